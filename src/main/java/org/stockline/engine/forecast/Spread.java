package org.stockline.engine.forecast;

/**
 * The variance of one item's forecast error over a horizon, per unit of demand, as it could have
 * been estimated at the start of each period. It is at least Poisson demand's 1.
 */
final class Spread {
  /**
   * The most that the squared coefficient of variation may be, so that a discontinued item's stock
   * can run down.
   */
  private static final double LARGEST_SQUARED_VARIATION = 30;

  /** A larger variance-to-mean ratio would need orders past the library's limit. */
  private static final double LARGEST_RATIO = 1e7;

  private Spread() {}

  /** Keeps a ratio within its limits, given the mean demand over the horizon. */
  static double limited(double ratio, double mean, boolean drifts) {
    double most =
        drifts ? Math.min(LARGEST_RATIO, LARGEST_SQUARED_VARIATION * mean) : LARGEST_RATIO;
    return Math.max(1, Math.min(ratio, most));
  }

  /**
   * Returns the ratio at the start of each period from {@code first} on, and last of all the one
   * for now. The period {@code first} must come after the first sale.
   */
  static double[] since(int first, Smoothing forecast) {
    double[] sold = forecast.sold;
    int horizon = forecast.horizon();
    boolean drifts = forecast.drifts();
    double[] ratios = new double[sold.length + 1 - first];
    double sum = 0;
    double squares = 0;
    double squaredSteps = 0;
    double squaredErrors = 0;
    double unitsScored = 0;
    for (int t = forecast.start + 1; t <= sold.length; t++) {
      int periods = t - forecast.start;
      double step = periods == 1 ? 0 : sold[t - 1] - sold[t - 2];
      sum += sold[t - 1];
      squares += sold[t - 1] * sold[t - 1];
      squaredSteps += step * step;
      int made = t - horizon;
      if (drifts && made >= forecast.start + horizon) {
        // The errors from before a season was learnt count only until there are later ones.
        if (made == forecast.firstScored()) {
          squaredErrors = 0;
          unitsScored = 0;
        }
        double actual = forecast.soldInHorizon(made);
        double expected = horizon * forecast.rateAt(made);
        squaredErrors += (actual - expected) * (actual - expected);
        unitsScored += (actual + expected) / 2;
      }
      if (t >= first) {
        double ofSales = periods == 1 ? sum : (periods * squares / sum - sum) / (periods - 1);
        // Half the mean squared step between periods estimates the noise, whatever the drift.
        double ofNoise = Math.min(ofSales, squaredSteps / (2 * sum));
        // The plain mean of n periods is itself off, by the variance over n.
        ratios[t - first] =
            unitsScored == 0
                ? Math.max(1, ofSales) * (1 + horizon / (double) periods)
                : Math.max(1, Math.max(ofNoise, squaredErrors / unitsScored));
      }
    }
    return ratios;
  }
}
