package org.stockline.benchmark;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.stockline.Stockline;
import org.stockline.model.SerialChain;
import org.stockline.solve.BackorderSolution;
import org.stockline.solve.Method;
import org.stockline.solve.Solution;
import org.stockline.study.Problem;
import tech.tablesaw.api.Table;

/** The searches, on the test problems. A solve that ends without its proof fails the benchmark. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgs = "-Xmx256m")
public class Solving {
  /** One of the eight test problems of a size, written stages:rate. */
  @State(Scope.Benchmark)
  public static class OneProblem {
    @Param({"4:64", "16:64", "32:1000", "64:64", "64:1000", "4:1000", "4:10000", "4:100000"})
    public String size = "";

    @Param({"0", "1", "2", "3", "4", "5", "6", "7"})
    public int index;

    @Param("false")
    public boolean ordering;

    List<Problem> problems = List.of();

    @Setup
    public void build() {
      String[] parts = size.split(":", -1);
      problems = Stockline.testProblems(Integer.parseInt(parts[0]), Double.parseDouble(parts[1]));
      if (ordering) {
        problems =
            problems.stream()
                .map(p -> new Problem(p.name(), withOrdering(p.chain()), p.target()))
                .toList();
      }
    }

    private static SerialChain withOrdering(SerialChain chain) {
      int n = chain.size();
      List<String> names = chain.names();
      return chain
          .withBatch(names.get(0), 16)
          .withBatch(names.get(n / 2), 4)
          .withReviewInterval(names.get(0), 0.25)
          .withReviewInterval(names.get(n / 4), 0.125)
          .withLeadTimeSd(names.get(n / 2), 0.5 / n)
          .withLeadTimeSd(names.get(n - 1), 0.3 / n);
    }
  }

  /** The four test problems with rate 16 and PONI 0.9, and a method. */
  @State(Scope.Benchmark)
  public static class Duel {
    @Param({"4", "5", "6", "7", "8"})
    public int stages;

    @Param({"OPTIMAL", "ENUMERATION"})
    public Method method = Method.OPTIMAL;

    List<Problem> problems = List.of();

    @Setup
    public void build() {
      problems = Stockline.testProblems(stages, 16).subList(0, 4);
    }
  }

  /** The linear four-stage chain. */
  @State(Scope.Benchmark)
  public static class Linear {
    @Param({"64", "1000"})
    public double rate;

    List<Problem> problems = List.of();

    @Setup
    public void build() {
      problems = Stockline.testProblems(4, rate);
    }
  }

  @Benchmark
  public Solution exact(OneProblem state) {
    return finish(state.problems.get(state.index), Method.OPTIMAL);
  }

  @Benchmark
  public List<Solution> duel(Duel state) {
    return state.problems.stream().map(problem -> finish(problem, state.method)).toList();
  }

  @Benchmark
  public BackorderSolution clarkScarf(Linear state) {
    return Stockline.solveBackorderCost(state.problems.get(0).chain(), Facts.PENALTY);
  }

  @Benchmark
  public Table tableOne() {
    return Stockline.compare(Stockline.testProblems(4), Method.values()).summaryTable();
  }

  private static Solution finish(Problem problem, Method method) {
    Solution solution = Stockline.solve(problem.chain(), problem.target(), method);
    if (solution.reachedTimeLimit()) {
      throw new IllegalStateException(problem.name() + ": " + solution);
    }
    return solution;
  }
}
