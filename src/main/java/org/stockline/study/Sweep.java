package org.stockline.study;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.stockline.internal.Internal;
import org.stockline.internal.job.Parallel;
import org.stockline.internal.table.Tables;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Notes;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.Dimension;
import org.stockline.internal.unit.UnitSystem;
import org.stockline.model.NetworkView;
import org.stockline.model.ServiceTarget;
import org.stockline.model.SupplyChain;
import org.stockline.model.promise.Promise;
import org.stockline.model.report.DescribedResult;
import org.stockline.model.report.Description;
import org.stockline.solve.Method;
import org.stockline.solve.Solution;
import org.stockline.solve.SolutionInputs;
import org.stockline.solve.Solver;
import tech.tablesaw.api.Table;

/** The solutions of a problem as one number in it varies. Immutable. */
public final class Sweep extends DescribedResult {
  private static final Set<String> OWN_COLUMNS =
      Set.of("holding_cost", "service", "total_stock", "local_levels", "optimal");

  private final String name;
  private final List<Double> values;
  private final List<Solution> solutions;

  /** The cost of one order, by stage. */
  private final Map<String, Double> orderCosts;

  /** The notes on the sweep itself, and not on one of its solutions. */
  private final List<String> ownNotes;

  private Sweep(
      String name,
      List<Double> values,
      List<Solution> solutions,
      Map<String, Double> orderCosts,
      List<String> ownNotes) {
    this.ownNotes = ownNotes;
    this.orderCosts = orderCosts;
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
          Text.named("sweep name", name)
              + " is taken by a column of the result; use another, such as "
              + Text.quote("plant_" + name));
    }
    List<Double> copy = Checks.values("sweep", name, values);
    return new Sweep(
        name,
        copy,
        Parallel.map("Sweeping " + name, copy.size(), i -> solveAt.apply(copy.get(i))),
        Map.of(),
        List.of());
  }

  /**
   * Solves a network for the target that a function makes of each value.
   *
   * @hidden
   */
  @Internal
  public static Sweep ofTarget(
      NetworkView network, String name, DoubleFunction<ServiceTarget> targetAt, double... values) {
    Sweep sweep =
        of(name, value -> Solver.solve(network, targetAt.apply(value), Method.OPTIMAL), values);
    List<String> notes =
        Notes.onOwnTargets(
            Promise.atEveryStore(network, targetAt.apply(values[0]), 0).storesWithOwnTargets(),
            "whatever the " + name + " of the sweep");
    return new Sweep(name, sweep.values, sweep.solutions, Map.of(), notes);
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

  /**
   * Returns this sweep with a cost for each order that a stage places. Its table and {@code
   * Plots.cost} then show the total cost, and its text the best value beside the EOQ. Sweep a batch
   * or a review interval for this.
   */
  public Sweep withOrderCost(String stage, double costPerOrder) {
    solutions.forEach(solution -> solution.outcome().stages().indexOf(stage));
    if (Set.of("order_cost", "total_cost").contains(name.toLowerCase(Locale.ROOT))) {
      throw new IllegalArgumentException(
          Text.named("sweep name", name) + " is taken by a column of the result; use another");
    }
    Map<String, Double> costs = new LinkedHashMap<>(orderCosts);
    costs.put(
        stage, Checks.notNegative(Text.named("stage", stage) + ": cost per order", costPerOrder));
    return new Sweep(name, values, solutions, costs, ownNotes);
  }

  private double orderCost(int i) {
    return orderCosts.entrySet().stream()
        .mapToDouble(
            cost -> cost.getValue() * solutions.get(i).evaluation().orderRate(cost.getKey()))
        .map(units(i)::perCostPeriod)
        .sum();
  }

  private double totalCost(int i) {
    return solutions.get(i).holdingCost() + orderCost(i);
  }

  /** Returns the value with the least cost, orders included if they have one. */
  public double best() {
    return values.get(
        IntStream.range(0, values.size())
            .boxed()
            .min(Comparator.comparingDouble(this::totalCost))
            .orElseThrow());
  }

  /**
   * Returns the best value in words, and each stage's economic order quantity: sqrt(2 K rate / h),
   * for its cost per order K and its own holding cost h.
   */
  private String verdict() {
    int best = values.indexOf(best());
    SupplyChain chain = solutions.get(best).outcome().stages();
    StringBuilder words =
        new StringBuilder(
            ". The best is "
                + Text.rounded(best())
                + ", at a total cost of "
                + chain.units().cost(totalCost(best)));
    orderCosts.forEach(
        (stage, cost) -> {
          double holding = chain.stages().get(chain.indexOf(stage)).holdingCost();
          double rate = chain.rate(chain.indexOf(stage));
          double eoq = Math.sqrt(2 * cost * chain.units().perCostPeriod(rate) / holding);
          words.append(
              holding == 0
                  ? ""
                  : ". The EOQ at "
                      + stage
                      + " is "
                      + Text.about(eoq)
                      + " units, or an order every "
                      + chain.units().span(eoq / rate));
        });
    return words.toString();
  }

  /**
   * Columns: the sweep's name, holding_cost, service, total_stock, local_levels, optimal; and with
   * a cost per order, order_cost and total_cost.
   */
  @Override
  public Table toTable() {
    Tables<Integer> table =
        Tables.indexed("Sweep", values.size())
            .number(name, Dimension.suggestedBy(name, values), values::get)
            .cost("holding_cost", i -> solutions.get(i).holdingCost())
            .share("service", i -> solutions.get(i).service())
            .integer(
                "total_stock", i -> solutions.get(i).evaluation().stages().get(0).echelonLevel())
            .localLevels(i -> solutions.get(i).localLevels().values())
            .flag("optimal", i -> solutions.get(i).isOptimal());
    if (!orderCosts.isEmpty()) {
      table.cost("order_cost", this::orderCost).cost("total_cost", this::totalCost);
    }
    return table
        .leading("holding_cost", "order_cost", "total_cost", "service", "local_levels", "optimal")
        .alternatives()
        .build();
  }

  @Override
  public String inputs() {
    return "At " + name + " " + Text.brief(values.get(0)) + ": " + solutions.get(0).inputs();
  }

  @Override
  public List<String> notes() {
    List<Integer> indexes = IntStream.range(0, values.size()).boxed().toList();
    return Notes.join(
        ownNotes, Notes.counted("value", indexes, i -> Text.brief(values.get(i)), this::notesAt));
  }

  private List<String> notesAt(int value) {
    return Notes.join(
        solutions.get(value).notes(),
        Notes.when(
            units(value).conflictWith(units(0)),
            "The chain has other units than the first, so its cost is not in the heading's unit, and cannot be compared with the others."));
  }

  private UnitSystem units(int value) {
    return solutions.get(value).outcome().stages().units();
  }

  @Override
  protected Description description() {
    return SolutionInputs.describe(solutions.stream().map(Solution::outcome).toList());
  }

  @Override
  public String toString() {
    return "Solved at "
        + Text.count(values.size(), "value")
        + " of "
        + name
        + (orderCosts.isEmpty() ? "" : verdict())
        + Notes.stoppedSearches(solutions.stream().filter(Solution::reachedTimeLimit).count());
  }
}
