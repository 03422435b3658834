package org.stockline.study.plan;

import java.util.List;
import java.util.stream.IntStream;
import org.stockline.evaluation.Fulfilment;
import org.stockline.model.Policy;
import org.stockline.model.SupplyChain;

/**
 * The cost and the service of an item's current levels, judged as its plan is.
 *
 * @param fault why they could not be evaluated; else empty
 */
record CurrentLevels(double cost, double service, String fault) {
  static final CurrentLevels UNKNOWN = new CurrentLevels(Double.NaN, Double.NaN, "");

  /** Today's stock at a site that does not sell the item just lies there. */
  static CurrentLevels of(ItemProblem item) {
    List<Integer> levels = item.spec().current().map(Policy::localLevels).orElse(null);
    if (levels == null) {
      return UNKNOWN;
    }
    SupplyChain all = item.spec().stages();
    double idleCost =
        IntStream.range(0, levels.size())
            .filter(j -> all.rate(j) == 0)
            .mapToDouble(j -> levels.get(j) * all.holdingCost(j))
            .sum();
    int[] sold =
        IntStream.range(0, levels.size()).filter(j -> all.rate(j) > 0).map(levels::get).toArray();
    try {
      Fulfilment found = Fulfilment.of(item.promise(), sold);
      return new CurrentLevels(found.cost() + idleCost, found.service(), "");
    } catch (IllegalArgumentException e) {
      return new CurrentLevels(Double.NaN, Double.NaN, "current_level: " + e.getMessage());
    }
  }
}
