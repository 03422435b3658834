package org.stockline.simulation;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.TDistribution;
import org.stockline.internal.text.Text;

/**
 * A simulated average with its 95% confidence interval. An event too rare to occur in the run gives
 * an interval of no width.
 *
 * @param mean the estimate
 * @param halfWidth half the interval's width
 */
public record Estimate(double mean, double halfWidth) {
  /** A 95% interval leaves 2.5% on each side. */
  private static final double UPPER_QUANTILE = 0.975;

  private static final double ROUNDING = 1e-9;

  /**
   * Estimates a ratio of totals from n independent replications. By the delta method, its variance
   * is that of numerator - ratio * denominator, over n times the squared mean of the denominator.
   * The interval uses Student's t.
   */
  static <T> Estimate ratio(
      List<T> runs, ToDoubleFunction<T> numerator, ToDoubleFunction<T> denominator) {
    int n = runs.size();
    double total = runs.stream().mapToDouble(denominator).sum();
    double ratio = runs.stream().mapToDouble(numerator).sum() / total;
    double squares =
        runs.stream()
            .mapToDouble(
                run -> numerator.applyAsDouble(run) - ratio * denominator.applyAsDouble(run))
            .map(error -> error * error)
            .sum();
    double t = new TDistribution(null, n - 1.0).inverseCumulativeProbability(UPPER_QUANTILE);
    return new Estimate(ratio, t * Math.sqrt(squares * n / (n - 1)) / total);
  }

  /** Returns the interval's lower end. */
  public double low() {
    return mean - halfWidth;
  }

  /** Returns the interval's upper end. */
  public double high() {
    return mean + halfWidth;
  }

  /** Returns whether the interval holds a value, up to rounding. */
  public boolean contains(double value) {
    return Math.abs(value - mean) <= halfWidth + ROUNDING * Math.abs(mean);
  }

  @Override
  public String toString() {
    return Text.rounded(mean) + " ± " + Text.rounded(halfWidth);
  }
}
