package org.stockline.internal;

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
  SHARE;

  /**
   * Returns what a user's own name for a number suggests that it measures. The library's columns
   * need no such guess, since each states its dimension as it is added to a table.
   */
  public static Dimension suggestedBy(String name) {
    if (name.matches("(.*_)?(lead_time|lead_time_sd|review_interval|window|wait)|time")) {
      return TIME;
    }
    return name.matches("(.*_)?(cost|saving|lower_bound|budget)") ? COST : NONE;
  }
}
