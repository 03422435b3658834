package org.stockline.study;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stockline.evaluation.Evaluation;
import org.stockline.evaluation.NetworkEvaluation;
import org.stockline.evaluation.StageStock;
import org.stockline.model.Network;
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
record ItemPlan(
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
  record Today(double cost, double service) {
    static final Today UNKNOWN = new Today(Double.NaN, Double.NaN);
  }

  static ItemPlan of(Catalog.Item item) {
    try {
      item.checkComplete();
      Problem problem = item.problem();
      return problem != null
          ? ofChain(item, problem)
          : ofNetwork(item, Objects.requireNonNull(item.network()));
    } catch (IllegalArgumentException e) {
      return new ItemPlan(
          null,
          List.of(),
          Map.of(),
          Double.NaN,
          Double.NaN,
          false,
          false,
          Today.UNKNOWN,
          String.valueOf(e.getMessage()));
    }
  }

  private static ItemPlan ofChain(Catalog.Item item, Problem problem) {
    Solution best = Solver.solveOneOfMany(problem.chain(), problem.target());
    Today today =
        Optional.ofNullable(item.current())
            .map(policy -> Evaluation.of(problem.chain(), policy, problem.target()))
            .map(found -> new Today(found.holdingCost(), found.service(problem.target())))
            .orElse(Today.UNKNOWN);
    return of(item, best, Map.of(), today);
  }

  private static ItemPlan ofNetwork(Catalog.Item item, Catalog.NetworkItem network) {
    Network selling = network.sites().withoutIdleSites();
    Solution best = Solver.solveOneOfMany(selling, network.target());
    return of(
        item,
        best,
        selling.stores().stream().collect(Collectors.toMap(store -> store, best::service)),
        item.current() == null
            ? Today.UNKNOWN
            : today(network, selling, item.current().localLevels()));
  }

  /** Today's stock at a site that does not sell the item just lies there. */
  private static Today today(Catalog.NetworkItem network, Network selling, List<Integer> levels) {
    Network all = network.sites();
    double idleCost =
        IntStream.range(0, levels.size())
            .filter(j -> all.rate(j) == 0)
            .mapToDouble(j -> levels.get(j) * all.stages().get(j).holdingCost())
            .sum();
    int[] used =
        IntStream.range(0, levels.size()).filter(j -> all.rate(j) > 0).map(levels::get).toArray();
    NetworkEvaluation found =
        NetworkEvaluation.of(selling, used, network.target(), /* overall= */ false);
    return new Today(Evaluation.of(found).holdingCost() + idleCost, found.service());
  }

  private static ItemPlan of(
      Catalog.Item item, Solution best, Map<String, Double> services, Today today) {
    return new ItemPlan(
        best.evaluation().subject(),
        best.evaluation().stages(),
        services,
        best.holdingCost(),
        best.service(),
        best.isOptimal(),
        best.reachedTimeLimit(),
        today,
        best.isOptimal() ? item.note() : best + (item.note().isEmpty() ? "" : ". " + item.note()));
  }

  boolean isSolved() {
    return stages != null;
  }
}
