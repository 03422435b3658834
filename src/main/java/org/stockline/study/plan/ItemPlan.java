package org.stockline.study.plan;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stockline.evaluation.Evaluation;
import org.stockline.evaluation.NetworkEvaluation;
import org.stockline.evaluation.StageStock;
import org.stockline.model.Network;
import org.stockline.model.Policy;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.model.SupplyChain;
import org.stockline.solve.Solution;
import org.stockline.solve.Solver;

/**
 * What a plan keeps of one item's solution. A bad item has no stages, and NaN for numbers.
 *
 * @param stages the stages, or the sites through which the item is sold; null for a bad item
 * @param stocks the averages of each of them
 * @param services in a network, the service of each store; else empty
 */
public record ItemPlan(
    @Nullable SupplyChain stages,
    List<StageStock> stocks,
    Map<String, Double> services,
    double cost,
    double service,
    boolean optimal,
    boolean stopped,
    Today today,
    String note) {
  /** The cost and the service of an item's current levels. */
  public record Today(double cost, double service) {
    static final Today UNKNOWN = new Today(Double.NaN, Double.NaN);
  }

  public static ItemPlan failed(String reason) {
    return new ItemPlan(
        null, List.of(), Map.of(), Double.NaN, Double.NaN, false, false, Today.UNKNOWN, reason);
  }

  /**
   * Solves a chain, and evaluates any current levels. The note is what is already to be said of the
   * item.
   */
  public static ItemPlan of(
      SerialChain chain, ServiceTarget target, @Nullable Policy current, String note) {
    Solution best = Solver.solveOneOfMany(chain, target);
    Today today =
        Optional.ofNullable(current)
            .map(policy -> Evaluation.of(chain, policy, target))
            .map(found -> new Today(found.holdingCost(), found.service(target)))
            .orElse(Today.UNKNOWN);
    return of(best, Map.of(), today, note);
  }

  /** Does the same for a network, in which a store with no demand does not sell the item. */
  public static ItemPlan of(
      Network all, ServiceTarget target, @Nullable Policy current, String note) {
    Network selling = all.withoutIdleSites();
    Solution best = Solver.solveOneOfMany(selling, target);
    return of(
        best,
        selling.stores().stream().collect(Collectors.toMap(store -> store, best::service)),
        current == null ? Today.UNKNOWN : today(all, selling, target, current.localLevels()),
        note);
  }

  private static ItemPlan of(
      Solution best, Map<String, Double> services, Today today, String note) {
    return new ItemPlan(
        best.evaluation().subject(),
        best.evaluation().stages(),
        services,
        best.holdingCost(),
        best.service(),
        best.isOptimal(),
        best.reachedTimeLimit(),
        today,
        best.isOptimal() ? note : best + (note.isEmpty() ? "" : ". " + note));
  }

  /** Today's stock at a site that does not sell the item just lies there. */
  private static Today today(
      Network all, Network selling, ServiceTarget target, List<Integer> levels) {
    double idleCost =
        IntStream.range(0, levels.size())
            .filter(j -> all.rate(j) == 0)
            .mapToDouble(j -> levels.get(j) * all.stages().get(j).holdingCost())
            .sum();
    int[] used =
        IntStream.range(0, levels.size()).filter(j -> all.rate(j) > 0).map(levels::get).toArray();
    NetworkEvaluation found = NetworkEvaluation.of(selling, used, target, /* overall= */ false);
    return new Today(Evaluation.of(found).holdingCost() + idleCost, found.service());
  }

  public boolean isSolved() {
    return stages != null;
  }
}
