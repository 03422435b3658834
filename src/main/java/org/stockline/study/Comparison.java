package org.stockline.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stockline.internal.Internal;
import org.stockline.internal.job.Job;
import org.stockline.internal.job.Parallel;
import org.stockline.internal.table.Tables;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Notes;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.Dimension;
import org.stockline.model.Policy;
import org.stockline.model.report.DescribedResult;
import org.stockline.model.report.Description;
import org.stockline.model.report.InputColumns;
import org.stockline.solve.Method;
import org.stockline.solve.Solution;
import org.stockline.solve.SolutionInputs;
import org.stockline.study.experiment.Attempt;
import org.stockline.study.experiment.Factors;
import tech.tablesaw.api.Table;

/**
 * Methods run side by side, as in section 7, with any rules of your own. A method's penalty is how
 * far its cost lies above that of {@link Method#OPTIMAL}, in percent. Immutable.
 *
 * <pre>{@code
 * Stockline.compare(Stockline.testProblems(4), Method.MAJORIZATION)
 *     .with("My rule", problem -> Policy.local(List.of(0, 0, 0, 30)))
 *     .summaryTable()
 * }</pre>
 */
public final class Comparison extends DescribedResult {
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

  /** The places of the problems that have each name, which need not be unique. */
  private final Map<String, List<Integer>> places;

  private final List<Method> methods;
  private final List<String> rules;
  private final Method benchmark;

  /** The attempts at each problem, by the label of the method or the name of the rule. */
  private final Map<String, List<Attempt>> attempts;

  private record Row(Problem problem, String name, Attempt own, Attempt benchmark, Attempt best) {
    double penalty() {
      return percentAbove(benchmark);
    }

    boolean hitsTheOptimum() {
      return best.isProven() && percentAbove(best) == 0;
    }

    private double percentAbove(Attempt other) {
      double extra = own.hasFailed() ? Double.NaN : own.holdingCost() - other.holdingCost();
      double percent = extra == 0 ? 0 : 100 * extra / other.holdingCost();
      return Math.abs(percent) < TIE_PERCENT ? 0 : percent;
    }
  }

  /** Runs the optimum, the methods and the benchmark, except where their attempts are known. */
  private Comparison(
      List<Problem> problems,
      List<Method> methods,
      List<String> rules,
      Method benchmark,
      Map<String, List<Attempt>> known) {
    this.problems = problems;
    places =
        IntStream.range(0, problems.size())
            .boxed()
            .collect(Collectors.groupingBy(i -> problems.get(i).name()));
    this.methods = methods;
    this.rules = rules;
    this.benchmark = benchmark;
    attempts = new HashMap<>(known);
    List<Method> toRun = allMethods().filter(each -> !known.containsKey(each.label())).toList();
    int count = toRun.size();
    List<Attempt> found =
        Parallel.map(
            "Comparing methods",
            problems.size() * count,
            i ->
                Attempt.of(
                    problems.get(i / count), problems.get(i / count).name(), toRun.get(i % count)));
    for (int i = 0; i < found.size(); i++) {
      attempts
          .computeIfAbsent(toRun.get(i % count).label(), label -> new ArrayList<>())
          .add(found.get(i));
    }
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
        methods.length == 0 ? HEURISTICS : Arrays.stream(methods).distinct().toList(),
        List.of(),
        Method.OPTIMAL,
        Map.of());
  }

  /**
   * Returns this comparison with a rule of your own, which is called once for each problem, in
   * their order. Where its policy misses the target, or it throws, the row has a note and no
   * penalty.
   */
  public Comparison with(String name, Function<Problem, Policy> rule) {
    Checks.name("rule", name);
    Checks.given(rule);
    if (attempts.containsKey(name)) {
      throw new IllegalArgumentException(
          Text.named("rule", name) + " is in the comparison already; give it another name");
    }
    List<Attempt> own = new ArrayList<>();
    Job.run(
        "Trying " + name,
        () -> {
          for (Problem problem : problems) {
            Job.advance(own.size() / (double) problems.size());
            own.add(Attempt.of(problem, () -> rule.apply(problem)));
          }
          return own;
        });
    Map<String, List<Attempt>> more = new HashMap<>(attempts);
    more.put(name, own);
    return new Comparison(problems, methods, Notes.join(rules, List.of(name)), benchmark, more);
  }

  /**
   * Returns this comparison with penalties over the cost of one method, as section 7 takes them
   * over BCH for long chains. A cheaper policy then has a negative penalty.
   */
  public Comparison against(Method method) {
    if (rules.contains(Checks.given(method).label())) {
      throw new IllegalArgumentException(
          Text.named("rule", method.label()) + " has the name of that method; rename the rule");
    }
    Map<String, List<Attempt>> kept = new HashMap<>(attempts);
    if (benchmark != Method.OPTIMAL && !methods.contains(benchmark)) {
      kept.remove(benchmark.label());
    }
    return new Comparison(problems, methods, rules, method, kept);
  }

  /** Returns the problems. */
  public List<Problem> problems() {
    return problems;
  }

  /** Returns the methods that are compared. Your own rules are in the tables alone. */
  public List<Method> methods() {
    return methods;
  }

  /** Returns the method over whose cost the penalties are taken. See {@link #against}. */
  public Method benchmark() {
    return benchmark;
  }

  /** Returns a method's solution of each problem. */
  public List<Solution> solutions(Method method) {
    return rowsOf(method).map(row -> row.own.solution().orElseThrow()).toList();
  }

  /** Returns a method's penalty on each problem, in percent. */
  public List<Double> penalties(Method method) {
    return rowsOf(method).map(Row::penalty).toList();
  }

  private Stream<Method> allMethods() {
    return Stream.of(List.of(Method.OPTIMAL), methods, List.of(benchmark))
        .flatMap(List::stream)
        .distinct();
  }

  private Stream<Row> rowsOf(Method method) {
    if (allMethods().noneMatch(each -> each == method)) {
      throw new IllegalArgumentException(
          "method " + method + " was not compared; use one of " + methods);
    }
    return rowsOf(method.label());
  }

  private Stream<Row> rowsOf(String name) {
    return IntStream.range(0, problems.size()).mapToObj(problem -> row(problem, name));
  }

  private List<Row> rows() {
    return rows(IntStream.range(0, problems.size()).boxed());
  }

  private List<Row> rows(Stream<Integer> chosen) {
    List<String> names = Notes.join(allMethods().map(Method::label).toList(), rules);
    return chosen.flatMap(problem -> names.stream().map(name -> row(problem, name))).toList();
  }

  private Row row(int problem, String name) {
    Function<String, Attempt> by = each -> Objects.requireNonNull(attempts.get(each)).get(problem);
    return new Row(
        problems.get(problem),
        name,
        by.apply(name),
        by.apply(benchmark.label()),
        by.apply(Method.OPTIMAL.label()));
  }

  /**
   * The paper's Table 1. Columns: method, mean_penalty, max_penalty, min_penalty, and
   * times_optimal, which counts the problems on which the method found the optimum. With a rule of
   * your own, times_failed counts those on which it missed the target or threw, and which its
   * penalties leave out.
   */
  public Table summaryTable() {
    Tables<String> table =
        Tables.of(
                "Penalty over " + benchmarkInWords() + ", in percent" + warnings(),
                Notes.join(methods.stream().map(Method::label).toList(), rules))
            .text("method", name -> name)
            .number(
                "mean_penalty",
                Dimension.PERCENT,
                name -> penaltiesOf(name).average().orElse(Double.NaN))
            .number(
                "max_penalty",
                Dimension.PERCENT,
                name -> penaltiesOf(name).max().orElse(Double.NaN))
            .number(
                "min_penalty",
                Dimension.PERCENT,
                name -> penaltiesOf(name).min().orElse(Double.NaN))
            .integer(
                "times_optimal", name -> (int) rowsOf(name).filter(Row::hitsTheOptimum).count());
    if (!rules.isEmpty()) {
      table.integer("times_failed", this::timesFailed);
    }
    return table.report(dimension -> "");
  }

  private DoubleStream penaltiesOf(String name) {
    return rowsOf(name).filter(row -> !row.own.hasFailed()).mapToDouble(Row::penalty);
  }

  private int timesFailed(String name) {
    return (int) rowsOf(name).filter(row -> row.own.hasFailed()).count();
  }

  /**
   * A row for each problem and method. Columns: problem, method, local_levels, holding_cost,
   * service, penalty, optimal, stages, demand_rate, target, and the problems' {@linkplain
   * Problem#withFactor factors}, such as the test problems' shape. Tablesaw can group and pivot by
   * all from stages on. With a rule of your own, a column note says why a row has no penalty.
   *
   * <p>The column optimal means <em>proven</em> optimal, so it is false for a heuristic even where
   * that finds the optimum. There, its penalty over the optimum is 0.
   */
  @Override
  public Table toTable() {
    return table("Comparison", rows()).build();
  }

  /** The rows of {@link #toTable()} for one problem. */
  public Table toTable(String problem) {
    List<Row> chosen = rows(places.getOrDefault(problem, List.of()).stream());
    if (chosen.isEmpty()) {
      throw new IllegalArgumentException(
          Text.named("problem", problem)
              + " was not compared; use a name such as "
              + Text.quote(problems.get(0).name()));
    }
    return table(problem, chosen).report(chosen.get(0).problem.chain().view().units()::label);
  }

  private Tables<Row> table(String name, List<Row> rows) {
    Tables<Row> table =
        Tables.of(name, rows)
            .text("problem", row -> row.problem.name())
            .text("method", Row::name)
            .localLevels(row -> row.own.levels())
            .cost("holding_cost", row -> row.own.holdingCost())
            .share("service", row -> row.own.service())
            .number("penalty", Dimension.PERCENT, Row::penalty)
            .flag("optimal", row -> row.own.isProven())
            .integer("stages", row -> row.problem.chain().size())
            .factor("demand_rate", Dimension.NONE, row -> row.problem.chain().demand().mean())
            .factor("target", Dimension.SHARE, row -> row.problem.target().level());
    Factors.addColumns(table.build(), rows.stream().map(row -> row.problem.factors()).toList());
    if (!rules.isEmpty()) {
      table.sentences("note", row -> row.own.failure());
    }
    return table
        .keys("problem", "method")
        .leading("holding_cost", "penalty", "local_levels", "service", "note")
        .alternatives();
  }

  private String benchmarkInWords() {
    return benchmark == Method.OPTIMAL ? "the optimum" : benchmark.label();
  }

  private String warnings() {
    int failed = rules.stream().mapToInt(this::timesFailed).sum();
    return (failed == 0
            ? ""
            : ". The penalties leave out " + Text.count(failed, "case") + " in which a rule failed")
        + Notes.stoppedSearches(
            rows().stream()
                .flatMap(row -> row.own.solution().stream())
                .filter(Solution::reachedTimeLimit)
                .count());
  }

  @Override
  public String inputs() {
    return problems.size() == 1
        ? problems.get(0).inputs()
        : Text.some("problem", problems.stream().map(Problem::name).toList());
  }

  @Override
  public List<String> notes() {
    return Notes.counted(
        "solution",
        rows(),
        row -> row.problem.name() + ", " + row.name,
        row -> row.own.solution().map(Solution::notes).orElse(List.of()));
  }

  @Override
  protected Description description() {
    return Description.ofStudy(this::addInputs);
  }

  /**
   * A saved file has the inputs of every saved result, in their usual order. Among them, stages
   * lists the stages' names, so their number is saved as stage_count. The factors follow.
   */
  private void addInputs(InputColumns saved) {
    List<Row> rows = rows();
    Table factors =
        Tables.of("", rows).integer("stage_count", row -> row.problem.chain().size()).build();
    Factors.addColumns(factors, rows.stream().map(row -> row.problem.factors()).toList());
    saved
        .remove("stages", "demand_rate", "target")
        .remove(factors.columnNames().toArray(String[]::new));
    SolutionInputs.addByRow(
        saved, rows.stream().map(row -> row.best.solution().orElseThrow().outcome()).toList());
    saved.addRenaming(factors, "factor_");
    if (benchmark != Method.OPTIMAL) {
      saved.text("against", benchmark.label());
    }
  }

  @Override
  public String toString() {
    return Text.count(methods.size() + (long) rules.size(), "method")
        + " against "
        + benchmarkInWords()
        + " on "
        + Text.count(problems.size(), "problem")
        + "; penalties are in percent, and the column optimal means proven"
        + warnings();
  }
}
