package org.stockline.engine.forecast;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A test of whether sales shift from one level to another, by the range of their cumulative sum.
 */
final class LevelShift {
  /** Steady sales pass this statistic about one time in fifteen. */
  private static final double LIKELY = 1.65;

  /** Steady sales pass this once in a thousand histories. */
  private static final double CLEAR = 2.3;

  /** Sales that never vary are given this variance, so that their statistic is 0. */
  private static final double LEAST_VARIANCE = 1e-12;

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
    double[] roots = Arrays.stream(sold).map(Math::sqrt).toArray();
    double mean = StatUtils.mean(roots);
    double total = 0;
    double highest = 0;
    double lowest = 0;
    for (double root : roots) {
      total += root - mean;
      highest = Math.max(highest, total);
      lowest = Math.min(lowest, total);
    }
    return (highest - lowest)
        / Math.sqrt(Math.max(LEAST_VARIANCE, StatUtils.populationVariance(roots)) * roots.length);
  }
}
