package org.stockline.study.plan;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stockline.evaluation.Evaluation;
import org.stockline.evaluation.NetworkEvaluation;
import org.stockline.evaluation.StageStock;
import org.stockline.model.Policy;
import org.stockline.model.SupplyChain;
import org.stockline.solve.Solution;

/**
 * What a plan keeps of one item's solution. A bad item has no task, and NaN for numbers.
 *
 * @param stocks the averages of each stage through which the item is sold
 * @param services in a network, the service of each store; else empty
 * @param service the service, or in a network with a target at every store, the lowest
 * @param lowerBound a cost that no levels with the item's own target are below
 */
public record ItemPlan(
    @Nullable Task task,
    List<StageStock> stocks,
    Map<String, Double> services,
    double cost,
    double service,
    double lowerBound,
    boolean optimal,
    boolean stopped,
    Today today,
    String note) {
  /** An item with less service than this has no stock to speak of. */
  private static final double NO_SERVICE = 1e-6;

  /** The cost and the service of an item's current levels. */
  public record Today(double cost, double service) {
    static final Today UNKNOWN = new Today(Double.NaN, Double.NaN);
  }

  /** Returns a plan, or else one that has the reason why there is none. */
  public static ItemPlan attempt(Supplier<ItemPlan> plan) {
    try {
      return plan.get();
    } catch (IllegalArgumentException e) {
      return new ItemPlan(
          null,
          List.of(),
          Map.of(),
          Double.NaN,
          Double.NaN,
          Double.NaN,
          false,
          false,
          Today.UNKNOWN,
          String.valueOf(e.getMessage()));
    }
  }

  /** Keeps an item's solution, and evaluates any current levels. */
  static ItemPlan of(Task task, Solution best) {
    String note = task.facts.note();
    return new ItemPlan(
        task,
        best.evaluation().stages(),
        services(best.evaluation()),
        best.holdingCost(),
        best.service(),
        best.lowerBound(),
        best.isOptimal(),
        best.reachedTimeLimit(),
        today(task),
        best.isOptimal() ? note : best + (note.isEmpty() ? "" : ". " + note));
  }

  /**
   * Evaluates the levels that were chosen for an item as a part of the whole, which may be proven
   * optimal.
   */
  static ItemPlan of(Task task, int[] levels, boolean optimal) {
    Evaluation found = task.evaluate(levels);
    double service =
        found
            .sites()
            .map(sites -> task.stages().meanOverStores(sites::service))
            .orElseGet(() -> found.service(task.target));
    return new ItemPlan(
        task,
        found.stages(),
        services(found),
        found.holdingCost(),
        service,
        0,
        optimal,
        false,
        today(task),
        task.facts.note());
  }

  private static Map<String, Double> services(Evaluation found) {
    SupplyChain stages = found.subject();
    return found
        .sites()
        .map(
            sites ->
                IntStream.range(0, stages.stages().size())
                    .filter(stages::isStore)
                    .boxed()
                    .collect(
                        Collectors.toMap(
                            j -> stages.stages().get(j).name(), j -> sites.service(j))))
        .orElse(Map.of());
  }

  /** Today's stock at a site that does not sell the item just lies there. */
  private static Today today(Task task) {
    Policy current = task.facts.current();
    if (current == null) {
      return Today.UNKNOWN;
    }
    List<Integer> levels = current.localLevels();
    double idleCost =
        IntStream.range(0, levels.size())
            .filter(j -> task.all.rate(j) == 0)
            .mapToDouble(j -> levels.get(j) * task.all.stages().get(j).holdingCost())
            .sum();
    Evaluation found =
        task.evaluate(
            IntStream.range(0, levels.size())
                .filter(j -> task.all.rate(j) > 0)
                .map(levels::get)
                .toArray());
    return new Today(
        found.holdingCost() + idleCost,
        found.sites().map(NetworkEvaluation::service).orElseGet(() -> found.service(task.target)));
  }

  public boolean isSolved() {
    return task != null;
  }

  /** Returns the task of an item that is solved. */
  public Task solved() {
    return Objects.requireNonNull(task);
  }

  int[] levels() {
    return stocks.stream().mapToInt(StageStock::localLevel).toArray();
  }

  /** Returns the echelon level of each of all the item's stages. */
  public int[] echelonLevels() {
    return solved().echelonLevels(levels());
  }

  /** Returns the mean demand in the period that the item's costs are counted in. */
  double unitsPerCostPeriod() {
    return solved().all.units().perCostPeriod(solved().all.rate(0));
  }

  /** Returns the service over all the item's units. */
  public double meanService() {
    return services.isEmpty()
        ? service
        : solved()
            .stages()
            .meanOverStores(j -> Objects.requireNonNull(services.get(stocks.get(j).stage())));
  }

  /** Returns what the mean stock on hand is worth, or NaN if that is not known. */
  public double value() {
    return task == null
        ? Double.NaN
        : stocks.stream().mapToDouble(stock -> stock.onHand() * task.value(stock.stage())).sum();
  }

  public boolean getsNoStock() {
    return isSolved() && (stocks.get(0).echelonLevel() == 0 || meanService() < NO_SERVICE);
  }
}
