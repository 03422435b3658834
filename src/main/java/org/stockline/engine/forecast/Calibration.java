package org.stockline.engine.forecast;

import java.util.function.IntToDoubleFunction;

/**
 * Finds the one factor on all items' variances with which their recent forecasts would have kept a
 * promise. The forecast knows neither the chain nor the target, so the promise is a typical one: a
 * fill rate of 95%, at one stage whose lead time is the horizon.
 *
 * <p>A unit counts as served if the sales in the horizon that ends with it are within the level
 * that was set at the start of that horizon. Stock left over from higher levels gets no credit,
 * since a new plan cannot count on having any.
 */
final class Calibration {
  /** The share of units that the promise leaves short, and the normal quantile for it. */
  private static final double SHORT_SHARE = 0.05;

  private static final double QUANTILE = 1.645;

  /**
   * The levels are set anew this many times in a horizon. Setting them in every period would follow
   * the forecast more closely, and take longer.
   */
  private static final double PLANS_PER_HORIZON = 3;

  /**
   * The weight of a past sale halves in this many horizons. A shorter half-life follows a change in
   * the errors sooner, but rests on fewer of them.
   */
  private static final double HALF_LIFE_HORIZONS = 4;

  /** Sales from more than this many half-lives ago are left out, to save time. */
  private static final int HALF_LIVES_KEPT = 4;

  /**
   * The past can multiply or divide a variance by at most this. A wider range corrects larger
   * errors, but also lets one unusual season move all the stock further.
   */
  private static final double LARGEST_FACTOR = 3;

  /**
   * This many factors are tried on either side of 1, evenly spaced in their logarithm, and the
   * answer is interpolated between them. Each takes a further comparison in every period.
   */
  private static final int STEPS = 3;

  private static final double STEP = Math.pow(LARGEST_FACTOR, 1.0 / STEPS);

  /** With no past to go by, this is the factor for sales that drift. For steady ones it is 1. */
  private static final double PRIOR_FACTOR = 2;

  /**
   * That prior weighs as much as this many horizons of one item's sales. A heavier prior steadies
   * the factor of a short history, and is slower to give way to evidence.
   */
  private static final double PRIOR_HORIZONS = 10;

  /** For each factor from the least, the weighted units that would have been short. */
  private final double[] shortUnits = new double[2 * STEPS + 1];

  private double units;

  /** The sum of the squares of the weighted units in each horizon of each item. */
  private double squaredUnits;

  /** Returns the first period whose forecast is scored. It is at most the number of periods. */
  static int firstPeriod(Smoothing forecast) {
    double kept = (1 + HALF_LIVES_KEPT * HALF_LIFE_HORIZONS) * forecast.horizon();
    return (int) Math.max(forecast.firstSale + 1, forecast.sold.length - kept);
  }

  /** Scores one item, given the variance-to-mean ratio that it had at the start of each period. */
  void add(Smoothing forecast, IntToDoubleFunction ratioAt) {
    int horizon = forecast.horizon();
    int first = firstPeriod(forecast);
    double decay = Math.pow(0.5, 1 / (HALF_LIFE_HORIZONS * horizon));
    int every = (int) Math.max(1, Math.rint(horizon / PLANS_PER_HORIZON));
    double[] levels = new double[shortUnits.length];
    int planned = Integer.MAX_VALUE;
    double weight = 1;
    for (int last = forecast.sold.length - horizon - 1; last >= first; last -= horizon) {
      double inHorizon = 0;
      for (int from = last; from > last - horizon && from >= first; from--, weight *= decay) {
        // A forecast that had only a share of today's history to go by counts for that share.
        double weighted = weight * from / forecast.sold.length * forecast.sold[from + horizon];
        if (weighted > 0) {
          if (from < planned) {
            planned = from - (from - first) % every;
            setLevels(levels, forecast, planned, ratioAt.applyAsDouble(planned));
          }
          addShort(
              levels, forecast.soldInHorizon(from), forecast.soldInHorizon(from + 1), weighted);
          inHorizon += weighted;
        }
      }
      units += inHorizon;
      squaredUnits += inHorizon * inHorizon;
    }
  }

  /**
   * Sets, for each factor, about the level that keeps the promise with geometric orders. To the
   * normal quantile, their skew adds 0.43 times the variance-to-mean ratio (Cornish-Fisher), and a
   * unit's own order half of that ratio.
   */
  private static void setLevels(double[] levels, Smoothing forecast, int period, double ownRatio) {
    double mean = forecast.horizon() * forecast.rateAt(period);
    double factor = 1 / LARGEST_FACTOR;
    for (int i = 0; i < levels.length; i++, factor *= STEP) {
      double ratio = Spread.limited(factor * ownRatio, mean, forecast.drifts());
      levels[i] = mean + QUANTILE * Math.sqrt(mean * ratio) + ratio;
    }
  }

  /**
   * Scores one period. With its sales spread evenly, those of the last horizon move in a straight
   * line from its start to its end.
   */
  private void addShort(double[] levels, double atStart, double atEnd, double weighted) {
    double least = Math.min(atStart, atEnd);
    double most = Math.max(atStart, atEnd);
    for (int i = 0; i < levels.length && levels[i] < most; i++) {
      shortUnits[i] += weighted * (levels[i] <= least ? 1 : (most - levels[i]) / (most - least));
    }
  }

  /**
   * Returns the factor for an item. The past's weight is Kish's effective number of horizons, which
   * is small if a few orders hold most of the units.
   */
  double factor(boolean drifts) {
    double horizons = units == 0 ? 0 : units * units / squaredUnits;
    double trust = horizons / (horizons + PRIOR_HORIZONS);
    return Math.pow(STEP, trust * stepsNeeded()) * Math.pow(drifts ? PRIOR_FACTOR : 1, 1 - trust);
  }

  /** Returns the least factor that would have kept the promise, as a power of {@link #STEP}. */
  private double stepsNeeded() {
    double allowed = SHORT_SHARE * units;
    for (int i = 0; i < shortUnits.length; i++) {
      if (shortUnits[i] <= allowed) {
        double spare = i == 0 ? 0 : (allowed - shortUnits[i]) / (shortUnits[i - 1] - shortUnits[i]);
        return i - spare - STEPS;
      }
    }
    return STEPS;
  }
}
