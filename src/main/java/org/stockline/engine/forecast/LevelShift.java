package org.stockline.engine.forecast;

/**
 * A test of whether sales shift from one level to another, by the range of their cumulative sum.
 */
final class LevelShift {
  /**
   * The statistic of steady sales exceeds this about one time in fifteen. The test is lenient,
   * since smoothing steady sales costs less than missing a shift.
   */
  private static final double LIKELY = 1.65;

  /**
   * It exceeds this once in a thousand histories. The test is strict, since a false warning
   * misleads.
   */
  private static final double CLEAR = 2.3;

  /** Sales that never vary may seem to by this share, through rounding. */
  private static final double ROUNDING = 1e-9;

  private LevelShift() {}

  /** Returns whether there is enough evidence to forecast by smoothing. */
  static boolean isLikely(double[] sold) {
    return statistic(sold) > LIKELY;
  }

  /** Returns whether there is enough evidence to warn against a plain fit. */
  static boolean isClear(double[] sold) {
    return statistic(sold) > CLEAR;
  }

  /**
   * Kuiper's statistic: the range of the cumulative sum of the deviations from the mean, over sd
   * sqrt(n). It is taken on the square roots of the sales, so that one huge order cannot hide a
   * shift.
   */
  private static double statistic(double[] sold) {
    double sumOfRoots = 0;
    double sum = 0;
    for (double units : sold) {
      sumOfRoots += root(units);
      sum += units;
    }
    double mean = sumOfRoots / sold.length;
    double total = 0;
    double highest = 0;
    double lowest = 0;
    for (double units : sold) {
      total += root(units) - mean;
      highest = total > highest ? total : highest;
      lowest = total < lowest ? total : lowest;
    }
    double squares = sum - sumOfRoots * mean;
    return squares > ROUNDING * sum ? (highest - lowest) / Math.sqrt(squares) : 0;
  }

  /**
   * Most periods of a slow item have no sale, and a square root takes far longer than this test.
   */
  private static double root(double units) {
    return units == 0 ? 0 : Math.sqrt(units);
  }
}
