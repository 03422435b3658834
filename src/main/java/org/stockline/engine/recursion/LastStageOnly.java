package org.stockline.engine.recursion;

import org.stockline.internal.Bisection;

/**
 * The policy that holds all its stock at the last stage. No other policy gives better service with
 * the same total stock (section 5.1), so every search can start from it.
 */
public final class LastStageOnly {
  private LastStageOnly() {}

  /**
   * Returns the least feasible total stock, equation (6): min {s : P(D_1 + ... + D_J &lt; s) &ge;
   * beta}.
   */
  public static int leastTotal(Instance instance) {
    Curve failure = instance.demands.failureFrom(0);
    if (instance.emptyStagesMerge) {
      return Bisection.least(0, failure.to(), total -> meets(instance, total, failure.at(total)));
    }
    // Each stage can then keep some stock back, or add a unit of rounding, so the recursion is run
    // in full.
    int enough = Math.max(0, failure.to()) + instance.lowestLevel(0) + 1 + instance.stages;
    return Bisection.least(
        instance.lowestLevel(0),
        enough,
        total ->
            meets(
                instance,
                total,
                PartialPolicy.before(
                        instance.lastDeciding + 1,
                        instance,
                        Levels.allAtLast(instance.stages, total))
                    .failure()));
  }

  /**
   * Returns the holding cost of a total stock in the paper's model: h_J E(s - D_1 - ... - D_J)+.
   */
  public static double cost(Instance instance, int total) {
    return CostToGo.allAtLast(instance, 0, total).cost().at(total);
  }

  private static boolean meets(Instance instance, int total, double failure) {
    return instance.feasibility.meets(failure, () -> Levels.allAtLast(instance.stages, total));
  }
}
