package org.stockline.study;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stockline.internal.Internal;
import org.stockline.internal.Notes;
import org.stockline.internal.Parallel;
import org.stockline.internal.Tables;
import org.stockline.internal.Text;
import org.stockline.model.Description;
import org.stockline.model.SelfDescribing;
import org.stockline.solve.Method;
import org.stockline.solve.Solution;
import org.stockline.solve.Solver;
import tech.tablesaw.api.Table;

/**
 * Methods run side by side, as in section 7. A method's penalty is how far its cost lies above that
 * of {@link Method#OPTIMAL}, in percent.
 */
public final class Comparison implements SelfDescribing {
  private static final List<Method> HEURISTICS =
      List.of(
          Method.MAJORIZATION,
          Method.MIXED,
          Method.BEST_GREEDY,
          Method.TWO_STAGE,
          Method.BACKORDER_COST);

  /** A penalty below this is rounding. */
  private static final double TIE_PERCENT = 1e-7;

  private final List<Problem> problems;
  private final List<Method> methods;
  private final List<Row> rows;

  private record Row(Problem problem, Solution solution, Solution best) {
    double penalty() {
      double extra = solution.holdingCost() - best.holdingCost();
      double percent = extra == 0 ? 0 : 100 * extra / best.holdingCost();
      return Math.abs(percent) < TIE_PERCENT ? 0 : percent;
    }
  }

  private Comparison(List<Problem> problems, List<Method> methods) {
    this.problems = problems;
    this.methods = methods;
    List<Method> all =
        Stream.concat(Stream.of(Method.OPTIMAL), methods.stream()).distinct().toList();
    int methodCount = all.size();
    List<Solution> solutions =
        Parallel.map(
            "Comparing methods",
            problems.size() * methodCount,
            i -> solve(problems.get(i / methodCount), all.get(i % methodCount)));
    rows =
        IntStream.range(0, solutions.size())
            .mapToObj(
                i ->
                    new Row(
                        problems.get(i / methodCount),
                        solutions.get(i),
                        solutions.get(i - i % methodCount)))
            .toList();
  }

  /**
   * Runs the methods, or all heuristics if none is named.
   *
   * @hidden
   */
  @Internal
  public static Comparison of(List<Problem> problems, Method... methods) {
    if (problems.isEmpty()) {
      throw new IllegalArgumentException("there are no problems to compare on; give at least one");
    }
    return new Comparison(
        List.copyOf(problems),
        methods.length == 0 ? HEURISTICS : Arrays.stream(methods).distinct().toList());
  }

  private static Solution solve(Problem problem, Method method) {
    try {
      return Solver.solve(problem.chain(), problem.target(), method);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "problem " + Text.quote(problem.name()) + ": " + e.getMessage(), e);
    }
  }

  /** Returns the problems. */
  public List<Problem> problems() {
    return problems;
  }

  /** Returns the methods compared with the optimum. */
  public List<Method> methods() {
    return methods;
  }

  /** Returns a method's solution of each problem. */
  public List<Solution> solutions(Method method) {
    return rowsOf(method).map(Row::solution).toList();
  }

  /** Returns a method's penalty on each problem, in percent. */
  public List<Double> penalties(Method method) {
    return rowsOf(method).map(Row::penalty).toList();
  }

  private Stream<Row> rowsOf(Method method) {
    if (method != Method.OPTIMAL && !methods.contains(method)) {
      throw new IllegalArgumentException(
          "method " + method + " was not compared; use one of " + methods);
    }
    return rows.stream().filter(row -> row.solution.method() == method);
  }

  /**
   * The paper's Table 1. Columns: method, mean_penalty, max_penalty, min_penalty, times_optimal.
   */
  public Table summaryTable() {
    return Tables.of("Penalty over the optimum, in percent" + timeLimitWarning(), methods)
        .text("method", Method::label)
        .number(
            "mean_penalty",
            method -> rowsOf(method).mapToDouble(Row::penalty).average().orElseThrow())
        .number("max_penalty", method -> Collections.max(penalties(method)))
        .number("min_penalty", method -> Collections.min(penalties(method)))
        .integer(
            "times_optimal",
            method ->
                (int)
                    rowsOf(method)
                        .filter(row -> row.best.isOptimal() && row.penalty() == 0)
                        .count())
        .report(dimension -> "");
  }

  /**
   * A row for each problem and method. Columns: problem, method, local_levels, holding_cost,
   * service, penalty, optimal.
   */
  @Override
  public Table toTable() {
    return table("Comparison", rows).build();
  }

  /** The rows of {@link #toTable()} for one problem. */
  public Table toTable(String problem) {
    List<Row> chosen = rows.stream().filter(row -> row.problem.name().equals(problem)).toList();
    if (chosen.isEmpty()) {
      throw new IllegalArgumentException(
          "problem "
              + Text.quote(problem)
              + " was not compared; use a name such as "
              + Text.quote(problems.get(0).name()));
    }
    return table(problem, chosen).report(chosen.get(0).problem.chain().units()::label);
  }

  private static Tables<Row> table(String name, List<Row> rows) {
    return Tables.of(name, rows)
        .text("problem", row -> row.problem.name())
        .text("method", row -> row.solution.method().label())
        .localLevels(row -> row.solution.policy().localLevels())
        .cost("holding_cost", row -> row.solution.holdingCost())
        .share("service", row -> row.solution.service())
        .number("penalty", Row::penalty)
        .flag("optimal", row -> row.solution.isOptimal())
        .keys("problem", "method")
        .leading("holding_cost", "penalty", "local_levels", "service")
        .alternatives();
  }

  private String timeLimitWarning() {
    return Notes.stoppedSearches(
        rows.stream().filter(row -> row.solution.reachedTimeLimit()).count());
  }

  @Override
  public String inputs() {
    return problems.size() == 1
        ? problems.get(0).inputs()
        : Notes.some("problem", problems.stream().map(Problem::name).toList());
  }

  @Override
  public List<String> notes() {
    return Notes.counted(
        "solution",
        rows,
        row -> row.problem.name() + ", " + row.solution.method().label(),
        row -> row.solution.notes());
  }

  /**
   * Returns how this is labelled, displayed and saved.
   *
   * @hidden
   */
  @Internal
  @Override
  public Description description() {
    return Description.ofStudy(
        saved -> Solution.addInputs(saved, rows.stream().map(Row::solution).toList()));
  }

  @Override
  public String toString() {
    return Text.count(methods.size(), "method")
        + " against the optimum on "
        + Text.count(problems.size(), "problem")
        + "; penalties are in percent"
        + timeLimitWarning();
  }
}
