package org.stockline.study.plan;

import org.stockline.engine.knapsack.PricedItem;
import org.stockline.engine.recursion.Instance;
import org.stockline.evaluation.Fulfilment;
import org.stockline.evaluation.network.NetworkWork;
import org.stockline.model.SupplyChain;
import org.stockline.model.promise.Promise;
import org.stockline.solve.Solver;
import org.stockline.study.catalog.ItemSpec;

/**
 * One item to plan, and what is asked of the stages through which it is sold.
 *
 * @param work what the searches for a shared goal keep of a network
 */
public record ItemProblem(ItemSpec spec, Promise promise, NetworkWork work) {
  static final String NO_VALUE =
      "the item has no value; give the catalog a unit_cost column, or the history prices, as in history.withCarryingRate(0.25)";

  static ItemProblem of(ItemSpec item, PlanGoal goal) {
    Promise promise = goal.promise(item, item.soldStages());
    return new ItemProblem(item, promise, new NetworkWork(promise));
  }

  /** Returns the item under another goal that counts service in the same way. */
  ItemProblem under(PlanGoal goal) {
    return new ItemProblem(spec, goal.promise(spec, stages()), work);
  }

  Fulfilment evaluate(int[] levels) {
    return Fulfilment.of(promise, levels, work::firstSite);
  }

  /** Returns the stages through which the item is sold. Levels are in their order. */
  SupplyChain stages() {
    return promise.stages();
  }

  /** Returns whether the searches take the demand as it is, and so can prove an optimum. */
  boolean isExact() {
    return promise
        .chain()
        .map(chain -> chain.countingUnit() == 1)
        .orElseGet(() -> !promise.network().orElseThrow().isApproximated());
  }

  /** Returns whether its demand is so wide that the last digits of a proof take too long. */
  boolean isWide() {
    return promise.chain().map(Instance::isWide).orElse(false);
  }

  /**
   * Returns whether its only store has two targets, which the chain's solver cannot take at once.
   */
  boolean hasTwoTargets() {
    return !stages().hasBranch() && promise.atLast().separate().isPresent();
  }

  /**
   * Returns the item as a part of a knapsack, whose costs are the holding costs or else the values.
   */
  PricedItem priced(boolean byValue, double tolerance) {
    return Solver.priced(
        byValue ? promise.withHoldingCosts(j -> spec.value(stages().name(j))) : promise,
        work,
        tolerance);
  }

  /** Returns the echelon level of each of all the item's stages, for these local levels. */
  int[] echelonLevels(int[] levels) {
    SupplyChain all = spec.stages();
    int[] local = new int[all.size()];
    for (int j = 0, next = 0; j < local.length; j++) {
      local[j] = all.rate(j) > 0 ? levels[next++] : 0;
    }
    return Fulfilment.echelonLevels(all, local);
  }
}
