package org.stockline.model;

import org.stockline.internal.Text;

/** The sizes that Stockline works within, so that it never runs out of memory. */
final class Limits {
  static final int STAGES = 256;

  /** Levels are ints, and this leaves room for their sums. */
  static final int UNITS = 1_000_000_000;

  /**
   * The widest range of likely demand that is worked out unit by unit, alone and times the stages.
   */
  private static final int SPREAD = 600_000;

  private static final int SPREAD_TIMES_STAGES = 6_000_000;

  /** Lumpy demand's recursion counts up from 0. */
  private static final int LUMPY_MEAN = 20_000_000;

  /** The widest distribution that is ever built. */
  private static final int DISTRIBUTION = 4_000_000;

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

  /** Refuses absurd sizes, and returns the unit, usually 1, in which the rest are worked out. */
  static int check(String where, Demand demand, int stages, Ordering ordering) {
    checkStages(where, stages);
    double leadTime = ordering.longest();
    if (!(Math.max(demand.highest(leadTime), -demand.lowest(leadTime)) + (ordering.batch(0) - 1)
        <= UNITS)) {
      throw new IllegalArgumentException(
          where
              + "demand over the total lead time, with mean "
              + Text.rounded(demand.mean() * leadTime)
              + ", may pass the limit of "
              + Text.count(UNITS)
              + " units; "
              + LARGER_UNIT
              + (ordering.isPlain()
                  ? ""
                  : ", and check that each lead time sd and review interval is in the unit of the lead times"));
    }
    double wide =
        (ordering.isPlain() ? 1 : 2)
            * spread(demand, ordering)
            / Math.min(SPREAD, SPREAD_TIMES_STAGES / Math.max(1, stages));
    double far =
        demand.isPoisson() || demand.isNormal() ? 0 : demand.mean() * leadTime / LUMPY_MEAN;
    return (int) Math.max(1, Math.ceil(Math.max(wide, far)));
  }

  static double spread(Demand demand, Ordering ordering) {
    double longest = ordering.longest();
    return demand.highest(longest)
        - Math.min(demand.lowest(ordering.shortest()), demand.lowest(longest))
        + (ordering.batch(0) - 1);
  }

  static void checkDistribution(Demand demand, double time) {
    double highest = demand.highest(time);
    if (!(highest - demand.lowest(time) <= DISTRIBUTION && highest <= UNITS)) {
      throw tooWide(time == 0 ? "the size of an order" : "demand in a time of " + Text.brief(time));
    }
  }

  static void checkDistribution(String what, double spread) {
    if (!(spread <= DISTRIBUTION)) {
      throw tooWide(what);
    }
  }

  private static IllegalArgumentException tooWide(String what) {
    return new IllegalArgumentException(
        what
            + " is too wide to list value by value: it is spread over more than "
            + Text.count(DISTRIBUTION)
            + " of them, or lies past "
            + Text.count(UNITS)
            + "; "
            + LARGER_UNIT);
  }
}
