package org.stockline.model;

import org.stockline.internal.Text;

/** The sizes that Stockline works within, so that it never runs out of memory. */
final class Limits {
  static final int STAGES = 256;
  static final int MEAN_UNITS = 1_000_000;
  static final int ORDER_SIZE = 10_000;

  /** The widest range of likely demand. Poisson demand within the mean limit stays inside both. */
  private static final int SPREAD = 250_000;

  private static final int SPREAD_TIMES_STAGES = 5_000_000;

  static final String LARGER_UNIT = "count demand in a larger unit, such as cases or pallets";

  private Limits() {}

  static void checkStages(String where, int stages) {
    if (stages > STAGES) {
      throw new IllegalArgumentException(
          where
              + "number "
              + stages
              + " is past the limit of "
              + STAGES
              + " stages; use a larger unit of the chain, by merging neighbouring stages");
    }
  }

  static void check(String where, Demand demand, int stages, double leadTime) {
    checkStages(where, stages);
    double mean = demand.mean() * leadTime;
    if (mean > MEAN_UNITS * (1 + 1e-9)) {
      throw new IllegalArgumentException(
          where
              + "mean demand "
              + Text.rounded(mean)
              + " over the total lead time is past the limit of "
              + Text.count(MEAN_UNITS)
              + " units; "
              + LARGER_UNIT);
    }
    double spread = demand.highest(leadTime) - demand.lowest(leadTime);
    int widest = Math.min(SPREAD, SPREAD_TIMES_STAGES / Math.max(1, stages));
    if (spread > widest) {
      throw new IllegalArgumentException(
          where
              + "demand over the total lead time is spread over "
              + Text.count((long) spread)
              + " possible values, past the limit of "
              + Text.count(widest)
              + " for "
              + Text.count(stages, "stage")
              + "; "
              + LARGER_UNIT);
    }
  }
}
