package org.stockline.study;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The arithmetic of one item's forecast, which docs/forecasting.md explains. Every rate in it is
 * worked out from the periods before it alone, so its past errors are real ones.
 */
final class Forecaster {
  /** Steady demand wanders further than this about one time in fifteen. */
  static final double DRIFTS = 1.65;

  /** The half-life of the weights, in horizons, and its least value in periods. */
  private static final double HALF_LIFE = 1.5;

  private static final double LEAST_HALF_LIFE = 4.5;

  /** A trend or a season is used if it cuts the past squared errors to this share. */
  private static final double WORTH_IT = 0.9;

  /** How many times its lag a smoothed rate is pushed on, to reach the middle of the horizon. */
  private static final double PUSH = 1.5;

  /** A season is shrunk towards none, as if this much of a year had shown none. */
  private static final double SHRINK = 0.25;

  final double[] sold;
  final int horizon;

  /** The rate that was forecast at the start of each period, and last of all now. */
  double[] rates;

  /** The variance over the mean, before the margin. */
  final double ratio;

  final boolean smoothed;
  boolean trend;
  int season;

  private final int count;
  private final double[] cumulative;

  /** The first period whose forecast is scored. */
  private int scored;

  /**
   * Forecasts, smoothing if the item drifts or if its fellows do, and trying seasons of these
   * lengths.
   */
  Forecaster(double[] sold, int horizon, List<Integer> seasons, boolean othersDrift) {
    this.sold = sold;
    this.horizon = horizon;
    count = sold.length;
    cumulative = new double[count + 1];
    for (int t = 0; t < count; t++) {
      cumulative[t + 1] = cumulative[t] + sold[t];
    }
    smoothed = othersDrift || wander(sold) > DRIFTS;
    // The silence before a new item's first sale is no evidence.
    int firstSale = (int) Arrays.stream(sold).takeWhile(units -> units == 0).count();
    int start = smoothed ? Math.max(0, Math.min(firstSale, count - Math.max(2, horizon))) : 0;
    scored = start + horizon;
    rates = smooth(sold, start, smoothed ? halfLife() : Double.POSITIVE_INFINITY);
    if (smoothed) {
      double[] pushed = pushed(start);
      trend = errors(pushed, scored) < WORTH_IT * errors(rates, scored);
      rates = trend ? pushed : rates;
    }
    for (int length : seasons) {
      if (season == 0
          && horizon <= length
          && count >= scored + length + Math.max(2 * horizon, length / 2)) {
        double[] seasonal = seasonal(length);
        if (errors(seasonal, scored + length) < WORTH_IT * errors(rates, scored + length)) {
          rates = seasonal;
          season = length;
          scored += length;
        }
      }
    }
    ratio = Math.max(1, ratio(start));
  }

  /**
   * Returns how far the running total strays from its straight line, in standard errors: Kuiper's
   * statistic. Square roots keep one huge order from hiding a drift.
   */
  static double wander(double[] sold) {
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
        / Math.sqrt(Math.max(1e-12, StatUtils.populationVariance(roots)) * roots.length);
  }

  double halfLife() {
    return Math.max(LEAST_HALF_LIFE, HALF_LIFE * horizon);
  }

  /** Returns whether a single steady rate will not do. */
  boolean drifts() {
    return smoothed || season > 0;
  }

  double rate() {
    return Math.max(rates[count], 1e-6 * cumulative[count] / count);
  }

  /** Returns the weighted mean of the values before each period. */
  private double[] smooth(double[] values, int start, double halfLife) {
    double keep = Math.pow(0.5, 1 / halfLife);
    double[] means = new double[count + 1];
    double sum = 0;
    double weight = 0;
    for (int t = start; t < count; t++) {
      sum = keep * sum + values[t];
      weight = keep * weight + 1;
      means[t + 1] = sum / weight;
    }
    return means;
  }

  /**
   * Smoothing lags a trend, and smoothing twice lags it as much again, which shows by how much .
   */
  private double[] pushed(int start) {
    double[] twice = smooth(Arrays.copyOfRange(rates, 1, count + 1), start, halfLife());
    return IntStream.rangeClosed(0, count)
        .mapToDouble(t -> Math.max(rates[t] / 2, rates[t] + PUSH * (rates[t] - twice[t])))
        .toArray();
  }

  /** Scales each rate by how far off it was at the same time of earlier years. */
  private double[] seasonal(int length) {
    double[] scaled = rates.clone();
    double[] came = new double[length];
    double[] expected = new double[length];
    for (int t = scored + length; t <= count; t++) {
      int phase = t % length;
      int years = (t - scored) / length;
      came[phase] += after(t - length);
      expected[phase] += horizon * rates[t - length];
      double prior = 1 + SHRINK * (came[phase] + expected[phase]) / (2 * years);
      scaled[t] *= (came[phase] + prior) / (expected[phase] + prior);
    }
    return scaled;
  }

  /** Returns the sales of one horizon, from this period on. */
  private double after(int t) {
    return cumulative[t + horizon] - cumulative[t];
  }

  private double errors(double[] forecasts, int from) {
    double sum = 0;
    for (int t = from; t + horizon <= count; t++) {
      sum += Math.pow(after(t) - horizon * forecasts[t], 2);
    }
    return sum;
  }

  private double ratio(int start) {
    int periods = count - start;
    double mean = cumulative[count] / periods;
    double plain = periods < 2 ? mean : StatUtils.variance(sold, start, periods) / mean;
    double volume = 0;
    for (int t = scored; t + horizon <= count; t++) {
      volume += (after(t) + horizon * rates[t]) / 2;
    }
    if (!drifts() || volume == 0) {
      // The mean of n periods is itself off, by the variance over n.
      return Math.max(1, plain) * (1 + horizon / (double) periods);
    }
    double noise = 0;
    for (int t = start + 1; t < count; t++) {
      noise += Math.pow(sold[t] - sold[t - 1], 2) / (2 * (periods - 1) * mean);
    }
    return Math.max(Math.min(plain, noise), errors(rates, scored) / volume);
  }
}
