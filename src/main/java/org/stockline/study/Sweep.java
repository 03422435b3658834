package org.stockline.study;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.stockline.internal.Checks;
import org.stockline.internal.Internal;
import org.stockline.internal.Notes;
import org.stockline.internal.Parallel;
import org.stockline.internal.Tables;
import org.stockline.internal.Text;
import org.stockline.model.Question;
import org.stockline.solve.Solution;
import tech.tablesaw.api.Table;

/** The solutions of a problem as one number in it varies. Immutable. */
public final class Sweep implements Question.Answer {
  private static final Set<String> OWN_COLUMNS =
      Set.of("holding_cost", "service", "total_stock", "local_levels", "optimal");

  private final String name;
  private final List<Double> values;
  private final List<Solution> solutions;

  private Sweep(String name, List<Double> values, List<Solution> solutions) {
    this.name = name;
    this.values = values;
    this.solutions = solutions;
  }

  /**
   * Solves at each value, on all cores.
   *
   * @hidden
   */
  @Internal
  public static Sweep of(String name, DoubleFunction<Solution> solveAt, double... values) {
    if (OWN_COLUMNS.contains(Checks.name("sweep", name).toLowerCase(Locale.ROOT))) {
      throw new IllegalArgumentException(
          "sweep name "
              + Text.quote(name)
              + " is taken by a column of the result; use another, such as "
              + Text.quote("plant_" + name));
    }
    List<Double> copy = Checks.values("sweep", name, values);
    return new Sweep(
        name, copy, Parallel.map("Sweeping " + name, copy.size(), i -> solveAt.apply(copy.get(i))));
  }

  /** Returns the name of what varies. */
  public String name() {
    return name;
  }

  /** Returns its values, in the order given. */
  public List<Double> values() {
    return values;
  }

  /** Returns the solution at each value. */
  public List<Solution> solutions() {
    return solutions;
  }

  /** Columns: the sweep's name, holding_cost, service, total_stock, local_levels, optimal. */
  @Override
  public Table toTable() {
    return Tables.indexed("Sweep", values.size())
        .number(name, values::get)
        .number("holding_cost", i -> solutions.get(i).holdingCost())
        .number("service", i -> solutions.get(i).service())
        .integer("total_stock", i -> solutions.get(i).policy().totalStock())
        .text("local_levels", i -> solutions.get(i).policy().localLevels().toString())
        .flag("optimal", i -> solutions.get(i).isOptimal())
        .build();
  }

  @Override
  public String inputs() {
    return "At " + name + " " + Text.exact(values.get(0)) + ": " + question();
  }

  @Override
  public List<String> notes() {
    return Notes.counted(
        "value",
        IntStream.range(0, values.size()).boxed().toList(),
        i -> Text.exact(values.get(i)),
        i -> solutions.get(i).notes());
  }

  /**
   * Returns what this answers.
   *
   * @hidden
   */
  @Internal
  @Override
  public Question question() {
    return solutions.get(0).question();
  }

  @Override
  public String toString() {
    return "Solved at "
        + Text.count(values.size(), "value")
        + " of "
        + name
        + TimeLimitNote.of(solutions.stream().filter(Solution::reachedTimeLimit).count());
  }
}
