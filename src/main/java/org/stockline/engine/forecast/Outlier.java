package org.stockline.engine.forecast;

import java.util.Arrays;
import java.util.Optional;

/**
 * One period that sold far more than all the others, of an item that sells in most periods. Where
 * most periods have no sale, a large order is ordinary lumpiness.
 *
 * @param period its index
 * @param usual the median of the units per period
 */
public record Outlier(int period, double usual) {
  /**
   * An outlier exceeds the median by more than this many times as much as the next largest period
   * does. A lower multiple finds more errors in the data, and flags more real orders.
   */
  private static final double LEAST_LEAD = 5;

  /** Fewer periods than this do not show what is usual. */
  private static final int FEWEST_PERIODS = 8;

  /** Returns the outlier of some sales, if they have one. */
  public static Optional<Outlier> find(double[] sold) {
    if (sold.length < FEWEST_PERIODS) {
      return Optional.empty();
    }
    double[] sorted = sold.clone();
    Arrays.sort(sorted);
    double median = sorted[(sold.length - 1) / 2];
    double largest = sorted[sold.length - 1];
    // Sales that happen to vary little are still allowed Poisson demand's standard deviation.
    double usualExcess = Math.max(sorted[sold.length - 2] - median, Math.sqrt(median));
    if (median == 0 || largest - median <= LEAST_LEAD * usualExcess) {
      return Optional.empty();
    }
    int period = 0;
    while (sold[period] != largest) {
      period++;
    }
    return Optional.of(new Outlier(period, median));
  }

  /** Returns a copy of the sales in which this period is a usual one. */
  public double[] replacedIn(double[] sold) {
    double[] replaced = sold.clone();
    replaced[period] = usual;
    return replaced;
  }
}
