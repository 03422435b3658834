package org.stockline.engine.forecast;

import org.stockline.internal.job.Job;

/**
 * Chooses how fast to smooth, by past errors. The items share one choice, since each has seen too
 * few horizons to make its own.
 */
final class HalfLife {
  /** The half-lives to choose from, in horizons. Of equals, the first is taken. */
  private static final double[] CHOICES = {13.5, 4.5, 1.5, 0.5};

  /** For each choice, the sum over the items of the root of their squared errors. */
  private final double[] errors = new double[CHOICES.length];

  /** Adds the errors that each choice would have made for one item. */
  void add(double[] sold, int horizon) {
    Job.poll();
    for (int i = 0; i < CHOICES.length; i++) {
      errors[i] += Math.sqrt(squaredErrors(sold, horizon, CHOICES[i] * horizon));
    }
  }

  /** Returns the half-life with the least errors, in horizons. */
  double best() {
    int best = 0;
    for (int i = 1; i < CHOICES.length; i++) {
      best = errors[i] < errors[best] ? i : best;
    }
    return CHOICES[best];
  }

  /** Scores the smoothed rate on each horizon that has one horizon of sales before it. */
  private static double squaredErrors(double[] sold, int horizon, double halfLife) {
    double decay = Math.pow(0.5, 1 / halfLife);
    int start = Smoothing.firstSale(sold);
    double ahead = 0;
    for (int t = start; t < Math.min(start + horizon, sold.length); t++) {
      ahead += sold[t];
    }
    double sum = 0;
    double weight = 0;
    double squares = 0;
    for (int t = start; t + horizon < sold.length; t++) {
      sum = decay * sum + sold[t];
      weight = decay * weight + 1;
      ahead += sold[t + horizon] - sold[t];
      if (t + 1 >= start + horizon) {
        double error = ahead - horizon * sum / weight;
        squares += error * error;
      }
    }
    return squares;
  }
}
