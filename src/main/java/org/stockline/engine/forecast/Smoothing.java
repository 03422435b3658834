package org.stockline.engine.forecast;

import java.util.List;

/**
 * One item's rate by exponential smoothing, with a rising trend, and a season where it helps.
 * Steady sales get the plain mean instead. Every rate is worked out from the periods before it
 * alone, so its past errors are out-of-sample ones.
 */
public final class Smoothing {
  /**
   * A season is used only if it cuts the past squared errors to this share. A share nearer to 1
   * finds weaker seasons, and takes more noise for one.
   */
  private static final double REQUIRED_ERROR_SHARE = 0.9;

  /**
   * A seasonal factor is shrunk towards 1, as if this share of a year's sales had shown no season.
   * More shrinking steadies the factors of a slow item, and flattens a real peak.
   */
  private static final double SEASON_PRIOR_YEARS = 0.25;

  /** A discontinued item keeps this share of its mean rate, since demand must be above 0. */
  private static final double LEAST_RATE_SHARE = 1e-6;

  final double[] sold;
  final int firstSale;

  /** The first period that counts. Those before a new item's first sale say nothing of its rate. */
  final int start;

  private final int horizon;
  private final int count;
  private final double[] cumulative;
  private final double halfLife;

  /** The rate that was forecast at the start of each period, and last of all the one for now. */
  private double[] rates;

  private boolean hasTrend;
  private int season;

  /**
   * Forecasts sales that are not all 0, over a horizon that is given in periods.
   *
   * @param seasons the lengths of season to try, of which the first that helps is used
   * @param halfLife the periods in which a weight halves, which are infinite for the plain mean
   */
  Smoothing(double[] sold, int horizon, List<Integer> seasons, double halfLife) {
    this.sold = sold;
    this.horizon = horizon;
    this.halfLife = halfLife;
    count = sold.length;
    cumulative = new double[count + 1];
    double total = 0;
    for (int t = 0; t < count; t++) {
      total += sold[t];
      cumulative[t + 1] = total;
    }
    firstSale = firstSale(sold);
    start = isSmoothed() ? firstSale : 0;
    rates = smooth();
    if (isSmoothed()) {
      addRisingTrend();
      dampFirstHorizon();
    }
    for (int length : seasons) {
      if (season == 0 && canScoreSeason(length)) {
        double[] seasonal = withSeason(length);
        int from = firstScored() + length;
        if (squaredErrors(seasonal, from) < REQUIRED_ERROR_SHARE * squaredErrors(rates, from)) {
          rates = seasonal;
          season = length;
        }
      }
    }
  }

  static int firstSale(double[] sold) {
    int first = 0;
    while (sold[first] == 0) {
      first++;
    }
    return first;
  }

  /** Returns the forecast rate per period, from now on. */
  public double rate() {
    return rateAt(count);
  }

  /** Returns the rate that was forecast at the start of a past period; 0 if there was none yet. */
  public double rateAt(int period) {
    double least = period == 0 ? 0 : LEAST_RATE_SHARE * cumulative[period] / period;
    return rates[period] > least ? rates[period] : least;
  }

  public int horizon() {
    return horizon;
  }

  /** Returns the number of periods in which a weight halves. */
  public double halfLife() {
    return halfLife;
  }

  /** Returns whether recent periods weigh more. If not, the rate is the plain mean. */
  public boolean isSmoothed() {
    return halfLife < Double.POSITIVE_INFINITY;
  }

  /** Returns whether a rising trend adds to the rate from now on. */
  public boolean hasTrend() {
    return hasTrend;
  }

  /** Returns the length of the season in periods, or 0 for none. */
  public int season() {
    return season;
  }

  /** Returns whether a single steady rate will not do. */
  public boolean drifts() {
    return isSmoothed() || season > 0;
  }

  /** Returns the first period whose forecast had a horizon of sales, and any season, to go by. */
  int firstScored() {
    return start + horizon + season;
  }

  /** Returns the units that were sold in the horizon from the start of a period. */
  double soldInHorizon(int from) {
    return cumulative[from + horizon] - cumulative[from];
  }

  /** Returns, for each period, the exponentially weighted mean of the sales before it. */
  private double[] smooth() {
    double decay = Math.pow(0.5, 1 / halfLife);
    double[] means = new double[count + 1];
    double sum = 0;
    double weight = 0;
    for (int t = start; t < count; t++) {
      sum = decay * sum + sold[t];
      weight = decay * weight + 1;
      means[t + 1] = sum / weight;
    }
    return means;
  }

  /**
   * A first sale may be a launch or a slow item's rare order, so it is spread over a horizon that
   * reaches back before it. Each further sale makes a launch likelier, and shortens that reach.
   */
  private void dampFirstHorizon() {
    double periodsWithSales = 0;
    for (int age = 1; age < horizon && start + age <= count; age++) {
      periodsWithSales += sold[start + age - 1] > 0 ? 1 : 0;
      rates[start + age] *= age / (age + Math.min(start, horizon - age) / periodsWithSales);
    }
  }

  /**
   * Brown's double smoothing. A smoothed rate lags behind a trend, and smoothing it again lags by
   * as much again, so the difference of the two estimates that lag. A fall is not extrapolated,
   * since a dip that ends would leave the shelf empty for a whole horizon.
   */
  private void addRisingTrend() {
    double decay = Math.pow(0.5, 1 / halfLife);
    double sum = 0;
    double weight = 0;
    double lag = 0;
    for (int t = start + 1; t <= count; t++) {
      sum = decay * sum + rates[t];
      weight = decay * weight + 1;
      lag = rates[t] - sum / weight;
      rates[t] += lag > 0 ? lag : 0;
    }
    // A lag below this share of the rate is only rounding.
    hasTrend = lag > LEAST_RATE_SHARE * rates[count];
  }

  /** A season takes one year to learn, and then half a year or two horizons to test. */
  private boolean canScoreSeason(int length) {
    return horizon <= length && count >= firstScored() + length + Math.max(2 * horizon, length / 2);
  }

  /** Multiplies each rate by the ratio of sales to forecasts at the same time of earlier years. */
  private double[] withSeason(int length) {
    double[] scaled = rates.clone();
    double[] actual = new double[length];
    double[] expected = new double[length];
    for (int years = 1, t = firstScored() + length; t <= count; years++) {
      double priorShare = SEASON_PRIOR_YEARS / (2 * years);
      for (int phase = 0; phase < length && t <= count; phase++, t++) {
        actual[phase] += soldInHorizon(t - length);
        expected[phase] += horizon * rates[t - length];
        double prior = 1 + priorShare * (actual[phase] + expected[phase]);
        scaled[t] *= (actual[phase] + prior) / (expected[phase] + prior);
      }
    }
    return scaled;
  }

  private double squaredErrors(double[] forecasts, int from) {
    double sum = 0;
    for (int t = from; t + horizon <= count; t++) {
      double error = soldInHorizon(t) - horizon * forecasts[t];
      sum += error * error;
    }
    return sum;
  }
}
