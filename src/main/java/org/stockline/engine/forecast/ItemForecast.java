package org.stockline.engine.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.stockline.internal.job.Job;

/**
 * One item's forecast, with the variance to plan for. Each item has seen only a few of its own
 * errors, so the items share a half-life, pool their variances, and are calibrated together.
 *
 * @param smoothing the item's rate
 * @param varianceToMean the variance of its demand over the mean, with the forecast's error
 */
public record ItemForecast(Smoothing smoothing, double varianceToMean) {
  /**
   * One item's sales per period, the periods to forecast, and the lengths that its year may have.
   */
  @SuppressWarnings("ArrayRecordComponent") // The sales never change, and are never compared.
  public record Series(double[] sold, int horizon, List<Integer> seasons) {}

  /** One item's rates, with its own variance-to-mean ratios in the periods that are scored. */
  private static final class Item {
    final Smoothing smoothing;
    final int now;
    private final int first;
    private final double[] ratios;

    Item(Series series, double halfLife) {
      smoothing = new Smoothing(series.sold, series.horizon, series.seasons, halfLife);
      now = series.sold.length;
      first = Calibration.firstPeriod(smoothing);
      ratios = Spread.since(first, smoothing);
    }

    double ownRatio(int period) {
      return ratios[period - first];
    }
  }

  /** Forecasts items that each have a sale, and returns them in the same order. */
  public static List<ItemForecast> ofAll(List<Series> series) {
    List<Item> items = smoothed(series);
    ToDoubleBiFunction<Item, Integer> pooled = pooledRatios(items);
    Calibration calibration = new Calibration();
    for (Item item : items) {
      Job.poll();
      calibration.add(item.smoothing, period -> pooled.applyAsDouble(item, period));
    }
    List<ItemForecast> forecasts = new ArrayList<>();
    for (Item item : items) {
      Smoothing own = item.smoothing;
      double ratio = pooled.applyAsDouble(item, item.now) * calibration.factor(own.drifts());
      forecasts.add(
          new ItemForecast(own, Spread.limited(ratio, own.horizon() * own.rate(), own.drifts())));
    }
    return forecasts;
  }

  /**
   * Smooths the items whose level shifts, and gives the others their plain mean. If most of them
   * shift, all are smoothed.
   */
  private static List<Item> smoothed(List<Series> series) {
    boolean[] shifts = new boolean[series.size()];
    int shifting = 0;
    for (int i = 0; i < shifts.length; i++) {
      Job.poll();
      shifts[i] = LevelShift.isLikely(series.get(i).sold);
      shifting += shifts[i] ? 1 : 0;
    }
    if (2 * shifting > shifts.length) {
      Arrays.fill(shifts, true);
    }
    HalfLife halfLife = new HalfLife();
    for (int i = 0; i < shifts.length; i++) {
      if (shifts[i]) {
        halfLife.add(series.get(i).sold, series.get(i).horizon);
      }
    }
    List<Item> items = new ArrayList<>();
    for (int i = 0; i < shifts.length; i++) {
      Job.poll();
      Series own = series.get(i);
      items.add(
          new Item(own, shifts[i] ? halfLife.best() * own.horizon : Double.POSITIVE_INFINITY));
    }
    return items;
  }

  /**
   * Gives the geometric mean of an item's own ratio in a period, and that of items at its rate. By
   * Taylor's law, the logarithm of the ratio is about linear in that of the rate.
   */
  private static ToDoubleBiFunction<Item, Integer> pooledRatios(List<Item> items) {
    // Any two items lie on a line, so it takes three to learn from each other.
    if (items.size() <= 2) {
      return Item::ownRatio;
    }
    SimpleRegression line = new SimpleRegression();
    double meanLogRate = 0;
    double meanLogRatio = 0;
    for (Item item : items) {
      double logRate = Math.log(item.smoothing.rate());
      double logRatio = Math.log(item.ownRatio(item.now));
      line.addData(logRate, logRatio);
      meanLogRate += logRate / items.size();
      meanLogRatio += logRatio / items.size();
    }
    // Equal rates give no slope, and nearly equal ones an arbitrary slope, so it is limited. At a
    // slope of 1 the standard deviation is proportional to the mean.
    double slope = Double.isNaN(line.getSlope()) ? 0 : Math.max(-1, Math.min(1, line.getSlope()));
    double intercept = meanLogRatio - slope * meanLogRate;
    return (item, period) ->
        Math.sqrt(
            item.ownRatio(period)
                * Math.exp(intercept + slope * Math.log(item.smoothing.rateAt(period))));
  }
}
