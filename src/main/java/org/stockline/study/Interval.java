package org.stockline.study;

/** The period in which a sales history is counted, and so the unit of time of the fitted demand. */
public enum Interval {
  /** A calendar day. Days without sales, weekends too, count as zero. */
  DAY,
  /** Seven days, counted from the history's first day. */
  WEEK,
  /** A calendar month. */
  MONTH
}
