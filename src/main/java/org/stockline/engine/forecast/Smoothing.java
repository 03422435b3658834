package org.stockline.engine.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * One item's forecast by exponential smoothing, with a trend and a season where they help. Steady
 * sales get the plain mean instead. Every rate is worked out from the periods before it alone, so
 * its past errors are out-of-sample ones.
 */
public final class Smoothing {
  /** The half-life of the weights, in horizons. */
  private static final double HALF_LIFE_HORIZONS = 1.5;

  private static final double LEAST_HALF_LIFE_PERIODS = 4.5;

  /** A trend or a season is used only if it cuts the past squared errors to this share. */
  private static final double REQUIRED_ERROR_SHARE = 0.9;

  /**
   * A smoothed rate is extrapolated by this many times its lag, to reach the middle of the horizon.
   */
  private static final double TREND_LAGS = 1.5;

  /**
   * A seasonal factor is shrunk towards 1, as if this share of a year's sales had shown no season.
   */
  private static final double SEASON_PRIOR_YEARS = 0.25;

  /** A discontinued item keeps this share of its mean rate, since demand must be above 0. */
  private static final double LEAST_RATE_SHARE = 1e-6;

  private final double[] sold;
  private final int horizon;
  private final int count;
  private final double[] cumulative;
  private final boolean smoothed;
  private final double varianceToMean;

  /** The rate that was forecast at the start of each period, and last of all the one for now. */
  private double[] rates;

  private boolean hasTrend;
  private int season;

  /** The first period whose forecast is compared with the sales that followed. */
  private int firstScored;

  /**
   * Forecasts so many periods ahead.
   *
   * @param seasons the lengths of season to try, of which the first that helps is used
   * @param alwaysSmooth whether to smooth even if these sales show no shift in level
   */
  Smoothing(double[] sold, int horizon, List<Integer> seasons, boolean alwaysSmooth) {
    this.sold = sold;
    this.horizon = horizon;
    count = sold.length;
    cumulative = new double[count + 1];
    for (int t = 0; t < count; t++) {
      cumulative[t + 1] = cumulative[t] + sold[t];
    }
    smoothed = alwaysSmooth || LevelShift.isLikely(sold);
    // The periods before a new item's first sale say nothing about its rate.
    int firstSale = (int) Arrays.stream(sold).takeWhile(units -> units == 0).count();
    int start = smoothed ? Math.max(0, Math.min(firstSale, count - Math.max(2, horizon))) : 0;
    firstScored = start + horizon;
    rates = smooth(sold, start, smoothed ? halfLife() : Double.POSITIVE_INFINITY);
    if (smoothed) {
      double[] trending = withTrend(start);
      hasTrend = isBetter(trending, firstScored);
      rates = hasTrend ? trending : rates;
    }
    for (int length : seasons) {
      if (season == 0 && canScoreSeason(length)) {
        double[] seasonal = withSeason(length);
        if (isBetter(seasonal, firstScored + length)) {
          rates = seasonal;
          season = length;
          firstScored += length;
        }
      }
    }
    varianceToMean = Math.max(1, errorVarianceToMean(start));
  }

  /** Returns the forecast rate per period, from now on. */
  public double rate() {
    return Math.max(rates[count], LEAST_RATE_SHARE * cumulative[count] / count);
  }

  /** Returns the rate that was forecast at the start of a past period; 0 if there was none yet. */
  public double rateAt(int period) {
    return rates[period];
  }

  public int horizon() {
    return horizon;
  }

  /** Returns the number of periods in which a weight halves. */
  public double halfLife() {
    return Math.max(LEAST_HALF_LIFE_PERIODS, HALF_LIFE_HORIZONS * horizon);
  }

  /** Returns whether recent periods weigh more. If not, the rate is the plain mean. */
  public boolean isSmoothed() {
    return smoothed;
  }

  public boolean hasTrend() {
    return hasTrend;
  }

  /** Returns the length of the season in periods, or 0 for none. */
  public int season() {
    return season;
  }

  /** Returns whether a single steady rate will not do. */
  public boolean drifts() {
    return smoothed || season > 0;
  }

  /**
   * Returns the variance of the forecast's error over one horizon, per unit of demand. It is at
   * least Poisson demand's 1.
   */
  double varianceToMean() {
    return varianceToMean;
  }

  /**
   * Returns, for each period, the exponentially weighted mean of the values from a start up to it.
   */
  private double[] smooth(double[] values, int start, double halfLife) {
    double decay = Math.pow(0.5, 1 / halfLife);
    double[] means = new double[count + 1];
    double sum = 0;
    double weight = 0;
    for (int t = start; t < count; t++) {
      sum = decay * sum + values[t];
      weight = decay * weight + 1;
      means[t + 1] = sum / weight;
    }
    return means;
  }

  /**
   * Brown's double smoothing. A smoothed rate lags behind a trend, and smoothing it again lags as
   * much more, so the difference of the two estimates that lag. A falling trend can at most halve
   * the rate.
   */
  private double[] withTrend(int start) {
    double[] twice = smooth(Arrays.copyOfRange(rates, 1, count + 1), start, halfLife());
    return IntStream.rangeClosed(0, count)
        .mapToDouble(t -> Math.max(rates[t] / 2, rates[t] + TREND_LAGS * (rates[t] - twice[t])))
        .toArray();
  }

  /** A season takes one year to learn, and then half a year or two horizons to test. */
  private boolean canScoreSeason(int length) {
    return horizon <= length && count >= firstScored + length + Math.max(2 * horizon, length / 2);
  }

  /** Multiplies each rate by the ratio of sales to forecasts at the same time of earlier years. */
  private double[] withSeason(int length) {
    double[] scaled = rates.clone();
    double[] actual = new double[length];
    double[] expected = new double[length];
    for (int t = firstScored + length; t <= count; t++) {
      int phase = t % length;
      int years = (t - firstScored) / length;
      actual[phase] += soldInHorizon(t - length);
      expected[phase] += horizon * rates[t - length];
      double prior = 1 + SEASON_PRIOR_YEARS * (actual[phase] + expected[phase]) / (2 * years);
      scaled[t] *= (actual[phase] + prior) / (expected[phase] + prior);
    }
    return scaled;
  }

  private double soldInHorizon(int from) {
    return cumulative[from + horizon] - cumulative[from];
  }

  private boolean isBetter(double[] forecasts, int from) {
    return squaredErrors(forecasts, from) < REQUIRED_ERROR_SHARE * squaredErrors(rates, from);
  }

  private double squaredErrors(double[] forecasts, int from) {
    double sum = 0;
    for (int t = from; t + horizon <= count; t++) {
      sum += Math.pow(soldInHorizon(t) - horizon * forecasts[t], 2);
    }
    return sum;
  }

  private double errorVarianceToMean(int start) {
    int periods = count - start;
    double mean = cumulative[count] / periods;
    double ofSales = periods < 2 ? mean : StatUtils.variance(sold, start, periods) / mean;
    double unitsScored = 0;
    for (int t = firstScored; t + horizon <= count; t++) {
      unitsScored += (soldInHorizon(t) + horizon * rates[t]) / 2;
    }
    if (!drifts() || unitsScored == 0) {
      // The mean of n periods is itself off, by the variance over n.
      return Math.max(1, ofSales) * (1 + horizon / (double) periods);
    }
    // Half the mean squared step between periods estimates the noise, whatever the drift.
    double ofNoise = 0;
    for (int t = start + 1; t < count; t++) {
      ofNoise += Math.pow(sold[t] - sold[t - 1], 2) / (2 * (periods - 1) * mean);
    }
    return Math.max(Math.min(ofSales, ofNoise), squaredErrors(rates, firstScored) / unitsScored);
  }
}
