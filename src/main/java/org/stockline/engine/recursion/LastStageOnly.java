package org.stockline.engine.recursion;

import org.stockline.internal.math.Bisection;

/**
 * The policy that holds all its stock at the last stage. No other policy gives better service with
 * the same total stock (section 5.1), so every search can start from it.
 */
public final class LastStageOnly {
  /**
   * An estimate that misses the target is first raised by this share of the range of demand, and
   * each later step is twice as long. Longer steps take fewer recursions, but overshoot by more
   * stock.
   */
  private static final double FIRST_STEP = 1e-3;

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
    // Outside the paper's model a stage with no stock can still hold back part of a batch, or round
    // its demand, so the recursion is run in full.
    int enough = Math.max(0, failure.to()) + instance.lowestLevel(0) + 1 + instance.stages;
    return Bisection.least(instance.lowestLevel(0), enough, total -> meetsInFull(instance, total));
  }

  /**
   * Returns a feasible total stock for a search that is out of time. With wide demand each full
   * recursion is slow, so it takes the first total that passes, from an estimate upwards.
   */
  static int quickTotal(Instance instance) {
    if (instance.emptyStagesMerge || !instance.isWide() || instance.lastDeciding < 0) {
      return leastTotal(instance);
    }
    Curve failure = instance.demands.failureFrom(0);
    int lowest = instance.lowestLevel(0);
    int estimate =
        Bisection.least(
            0, Math.max(0, failure.to()), total -> failure.at(total) <= instance.allowedFailure);
    int total = estimate == 0 ? lowest : estimate + lowest + instance.stages;
    for (int step = 1 + (int) (FIRST_STEP * instance.spread);
        !meetsInFull(instance, total);
        step *= 2) {
      total += step;
    }
    return total;
  }

  private static boolean meetsInFull(Instance instance, int total) {
    int[] levels = Levels.allAtLast(instance.stages, total);
    return meets(
        instance,
        total,
        PartialPolicy.before(instance.lastDeciding + 1, instance, levels).failure());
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
