package org.stockline.internal.unit;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a number measures, and so which of a chain's units labels it. */
public enum Dimension {
  /** A count, a share or anything else that takes neither a unit of time nor a currency. */
  NONE,
  /** A length of time, such as a lead time. */
  TIME,
  /** An amount of money per unit of time, such as a holding cost. */
  COST,
  /** An amount of money, such as a price or the value of a stock. */
  MONEY,
  /** A share of a whole, such as a fill rate. It takes no unit. */
  SHARE,
  /** A figure that is in percent already, such as a heuristic's penalty. It takes no unit. */
  PERCENT;

  /** The dimension of each measure that a simulation estimates, unless it is a count of units. */
  public static final Map<String, Dimension> OF_MEASURES =
      Map.of(
          "holding_cost",
          COST,
          "fill_rate",
          SHARE,
          "store_fill_rate",
          SHARE,
          "poni",
          SHARE,
          "mean_wait",
          TIME);

  /**
   * Returns what a user's own name for some values suggests that they measure. The library's
   * columns need no such guess, since each states its dimension as it is added to a table.
   */
  public static Dimension suggestedBy(String label, List<?> values) {
    String name = label.toLowerCase(Locale.ROOT).replace(' ', '_');
    if (name.matches("(.*_)?(lead_time|lead_time_sd|review_interval|window|wait)|time")) {
      return TIME;
    }
    if (name.matches("(.*_)?(cost|saving|lower_bound|budget)")) {
      return COST;
    }
    boolean namesAShare =
        name.matches(
            "(.*_)?(target|fill_rate|poni|floor|share|carrying_rate)|service(_level|_wanted)?");
    return namesAShare && values.stream().allMatch(Dimension::couldBeAShare) ? SHARE : NONE;
  }

  private static boolean couldBeAShare(@Nullable Object value) {
    return value == null
        || (value instanceof Number number && !(Math.abs(number.doubleValue()) > 1));
  }
}
