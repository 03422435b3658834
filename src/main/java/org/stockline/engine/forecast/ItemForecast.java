package org.stockline.engine.forecast;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.stockline.internal.Job;

/**
 * One item's forecast, with the variance to plan for. Where many items drift, that variance is
 * pooled with those of the other items, since each has seen only a few of its own errors.
 *
 * @param smoothing the item's own forecast
 * @param varianceToMean the variance of its demand over the mean, with the forecast's error and a
 *     margin
 */
public record ItemForecast(Smoothing smoothing, double varianceToMean) {
  /** Items are pooled if there are this many, and more than this share of them shift in level. */
  private static final int LEAST_ITEMS_TO_POOL = 20;

  private static final double LEAST_SHIFTING_SHARE = 0.25;

  /**
   * The margin on the variance, as a share of it, per unit of the horizon's coefficient of
   * variation.
   */
  private static final double MARGIN = 1.5;

  /** The most that the margin adds to the squared coefficient of variation. */
  private static final double LARGEST_MARGIN = 0.6;

  /**
   * The most that the squared coefficient of variation may be, so that a discontinued item's stock
   * can run down.
   */
  private static final double LARGEST_SQUARED_VARIATION = 30;

  /** A larger variance-to-mean ratio would need orders past the library's limit. */
  private static final double LARGEST_RATIO = 1e7;

  /**
   * One item's sales per period, the periods to forecast, and the lengths that its year may have.
   */
  @SuppressWarnings("ArrayRecordComponent") // The sales never change, and are never compared.
  public record Series(double[] sold, int horizon, List<Integer> seasons) {}

  /** Forecasts items that each have a sale, and returns them in the same order. */
  public static List<ItemForecast> ofAll(List<Series> items) {
    boolean pooled =
        items.size() >= LEAST_ITEMS_TO_POOL
            && items.stream().filter(item -> LevelShift.isLikely(item.sold)).count()
                > LEAST_SHIFTING_SHARE * items.size();
    List<Smoothing> all = new ArrayList<>();
    // Taylor's law: the logarithm of the variance-to-mean ratio is about linear in that of the
    // rate.
    SimpleRegression line = new SimpleRegression();
    for (Series item : items) {
      Job.poll();
      Smoothing own = new Smoothing(item.sold, item.horizon, item.seasons, pooled);
      all.add(own);
      line.addData(Math.log(own.rate()), Math.log(own.varianceToMean()));
    }
    return all.stream()
        .map(
            own ->
                withMargin(
                    own,
                    pooled
                        ? (own.varianceToMean() + usualRatio(line, own.rate())) / 2
                        : own.varianceToMean()))
        .toList();
  }

  /**
   * Returns the mean variance-to-mean ratio of items that sell at this rate, taking the ratios to
   * be lognormal about the line.
   */
  private static double usualRatio(SimpleRegression line, double rate) {
    return Math.exp(line.predict(Math.log(rate)) + line.getMeanSquareError() / 2);
  }

  /**
   * An error that was seen only a few times is itself uncertain, and the more so the lumpier the
   * sales are.
   */
  private static ItemForecast withMargin(Smoothing own, double estimated) {
    double ratio = estimated;
    double mean = own.rate() * own.horizon();
    if (own.drifts()) {
      ratio += Math.min(MARGIN * ratio * Math.sqrt(ratio / mean), LARGEST_MARGIN * mean);
      ratio = Math.min(ratio, LARGEST_SQUARED_VARIATION * mean);
    }
    return new ItemForecast(own, Math.max(1, Math.min(ratio, LARGEST_RATIO)));
  }
}
