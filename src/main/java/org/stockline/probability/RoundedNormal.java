package org.stockline.probability;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.special.Erf;
import org.stockline.internal.Internal;

/**
 * Normal demand, rounded to whole units. It has no orders, so one "order" is one unit of time.
 *
 * @param meanSize the mean in that time
 * @param meanSquare the variance in that time
 * @hidden
 */
@Internal
public record RoundedNormal(double meanSize, double meanSquare) implements DemandLaw {
  /** From this standard deviation on, four terms of a series give a unit's probability to 1e-14. */
  private static final double SMOOTH = 10;

  @Override
  public boolean countsUpFromZero() {
    return false;
  }

  @Override
  public String savedName() {
    return "normal";
  }

  private double reach(double time) {
    return Math.sqrt(2 * LOG_NEGLIGIBLE * time * meanSquare) + (time > 0 ? 0.5 : 0);
  }

  @Override
  public double lowest(double time) {
    return time * meanSize - reach(time);
  }

  @Override
  public double highest(double time) {
    return time * meanSize + reach(time);
  }

  @Override
  public Distribution sum(double time) {
    double mean = time * meanSize;
    double sd = Math.sqrt(time * meanSquare);
    if (sd == 0) {
      return Distribution.of((int) Math.round(mean), 1.0);
    }
    int from = (int) Math.floor(lowest(time));
    double[] weights = new double[(int) Math.ceil(highest(time)) - from + 1];
    if (sd >= SMOOTH) {
      Arrays.setAll(weights, i -> density(Math.pow((from + i - mean) / sd, 2), 1 / (sd * sd)));
      return Distribution.normalised(from, weights);
    }
    // Each edge between two values has the tail that lies beyond it, as seen from the mean.
    double lower = above((mean - from + 0.5) / sd);
    for (int i = 0; i < weights.length; i++) {
      double edge = from + i + 0.5 - mean;
      double upper = above(Math.abs(edge) / sd);
      weights[i] = edge > 0 && edge <= 1 ? 1 - lower - upper : Math.abs(upper - lower);
      lower = upper;
    }
    return Distribution.normalised(from, weights);
  }

  private static double above(double z) {
    return Erf.erfc(z / Math.sqrt(2)) / 2;
  }

  /**
   * Returns the density averaged over one unit, up to a constant factor, by its series in Hermite
   * polynomials.
   */
  private static double density(double zz, double step) {
    double second = zz - 1;
    double fourth = (zz - 6) * zz + 3;
    double sixth = ((zz - 15) * zz + 45) * zz - 15;
    return Math.exp(-zz / 2)
        * (1
            + step
                * (second * (1 / 24.0)
                    + step * (fourth * (1 / 1920.0) + step * sixth * (1 / 322_560.0))));
  }

  @Override
  public Complex[] exponents(Frequencies points) {
    return points.map(s -> s.multiply(s.multiply(meanSquare / 2).add(meanSize)));
  }

  @Override
  public Distribution unitsAhead() {
    return Distribution.of(0, 1.0);
  }

  @Override
  public double[] sizeChances() {
    throw noOrders();
  }

  @Override
  public int size(double quantile) {
    throw noOrders();
  }

  public static IllegalArgumentException noOrders() {
    return new IllegalArgumentException(
        "normal demand is a flow, and has no orders; use mean() and variance(), or Demand.ofMeanAndVariance");
  }
}
