package org.stockline.model;

import org.stockline.internal.Internal;
import org.stockline.internal.text.Limits;
import org.stockline.internal.text.Text;
import org.stockline.probability.demand.DemandProcess;

/**
 * Chooses a larger unit to count demand in. The work on a chain grows with the range of its demand,
 * so counting in cases of n units divides it by n, at the price of rounding. This is the one place
 * that decides when to do so, and each method returns 1 where counting unit by unit will do.
 *
 * @hidden
 */
@Internal
public final class Coarsening {
  /** The widest range of likely demand that is counted unit by unit. */
  private static final int MOST_VALUES = 600_000;

  /** The same for all stages together, since a search keeps a table for each. */
  private static final int MOST_VALUES_IN_ALL = 6_000_000;

  /** The largest mean that is reached by a recursion which starts from a demand of 0. */
  private static final int MOST_MEAN_FROM_ZERO = 20_000_000;

  /** The numbers that the tables of a bound on all policies may hold together. */
  private static final double MOST_BOUND_CELLS = 3e6;

  /** On average a table covers half of the range, but a short chain needs this many full ones. */
  private static final int LEAST_BOUND_TABLES = 3;

  /** A first multiplier is estimated with about this many values for each stage's demand. */
  private static final double ESTIMATE_VALUES = 400;

  /** With a smaller unit than this, that estimate takes longer than it saves. */
  private static final int LEAST_ESTIMATE_UNIT = 3;

  private Coarsening() {}

  /**
   * Refuses demand whose levels would overflow an int. Results are in single units, so only the
   * user can choose a larger one for it.
   */
  static void checkCountable(String where, DemandProcess demand, Ordering ordering) {
    double time = ordering.longestTime();
    double largest = Math.max(demand.highest(time), -demand.lowest(time)) + (ordering.batch(0) - 1);
    if (!(largest <= Limits.MOST_UNITS)) {
      throw new IllegalArgumentException(
          where
              + "demand over the total lead time, with mean "
              + Text.rounded(demand.mean() * time)
              + ", may pass the limit of "
              + Text.count(Limits.MOST_UNITS)
              + " units; "
              + Limits.LARGER_UNIT
              + (ordering.isPlain()
                  ? ""
                  : ", and check that each lead time sd and review interval is in the unit of the lead times"));
    }
  }

  /** Returns the unit in which a chain's distributions fit in memory. Every search counts in it. */
  static int toFitMemory(DemandProcess demand, Ordering ordering, int stages) {
    // A search with ordering options keeps more tables, so it is allowed half the range.
    double values = (ordering.isPlain() ? 1 : 2) * ordering.spread(demand);
    double byRange = values / Math.min(MOST_VALUES, MOST_VALUES_IN_ALL / stages);
    double byMean =
        demand.law().countsUpFromZero()
            ? demand.mean() * ordering.longestTime() / MOST_MEAN_FROM_ZERO
            : 0;
    return (int) Math.max(1, Math.ceil(Math.max(byRange, byMean)));
  }

  /**
   * Returns the unit for a bound on policies of any form, whose tables cover every position from 0
   * up to the highest likely demand.
   */
  public static int toBoundAllPolicies(double highestDemand, int stages) {
    double cells = highestDemand * Math.max(LEAST_BOUND_TABLES, stages / 2.0);
    return (int) Math.max(1, Math.ceil(cells / MOST_BOUND_CELLS));
  }

  /**
   * Returns the unit in which the exact solver estimates its first Lagrange multiplier. Any
   * multiplier gives a valid bound, so this rounding can cost time but never accuracy.
   */
  public static int toEstimateMultiplier(double spread, int stages) {
    int unit = (int) (spread / (ESTIMATE_VALUES * Math.sqrt(stages)));
    return unit < LEAST_ESTIMATE_UNIT ? 1 : unit;
  }
}
