package org.stockline.probability.demand;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.special.Erf;
import org.stockline.internal.math.Bulk;
import org.stockline.internal.text.Text;
import org.stockline.probability.Distribution;

/**
 * Normal demand, rounded to whole units: P(D = k) is the normal probability between k - 1/2 and k +
 * 1/2. It is a continuous flow, so one "order" stands for one unit of time.
 *
 * @param meanSize the mean in that time
 * @param meanSquare the variance in that time
 */
public record RoundedNormal(double meanSize, double meanSquare) implements DemandLaw {
  /** From this standard deviation on, four terms of a series give a unit's probability to 1e-14. */
  private static final double LEAST_SD_FOR_SERIES = 10;

  private double tailWidth(double time) {
    return Math.sqrt(2 * LOG_NEGLIGIBLE * time * meanSquare) + (time > 0 ? 0.5 : 0);
  }

  @Override
  public double lowest(double time) {
    return time * meanSize - tailWidth(time);
  }

  @Override
  public double highest(double time) {
    return time * meanSize + tailWidth(time);
  }

  @Override
  public Distribution sum(double time) {
    double mean = time * meanSize;
    double sd = Math.sqrt(time * meanSquare);
    if (sd == 0) {
      return Distribution.ofMasses((int) Math.round(mean), 1.0);
    }
    int from = (int) Math.floor(lowest(time));
    double[] weights = new double[(int) Math.ceil(highest(time)) - from + 1];
    if (sd >= LEAST_SD_FOR_SERIES) {
      Arrays.setAll(weights, i -> density(Math.pow((from + i - mean) / sd, 2), 1 / (sd * sd)));
      return Distribution.ofMasses(from, Bulk.normalised(weights));
    }
    // Each probability is a difference of two tails. Taking the tail away from the mean keeps its
    // digits.
    double lower = above((mean - from + 0.5) / sd);
    for (int i = 0; i < weights.length; i++) {
      double edge = from + i + 0.5 - mean;
      double upper = above(Math.abs(edge) / sd);
      weights[i] = edge > 0 && edge <= 1 ? 1 - lower - upper : Math.abs(upper - lower);
      lower = upper;
    }
    return Distribution.ofMasses(from, Bulk.normalised(weights));
  }

  private static double above(double z) {
    return Erf.erfc(z / Math.sqrt(2)) / 2;
  }

  /**
   * Returns the normal density averaged over one unit, up to a constant factor, by its series in
   * the Hermite polynomials of degree 2, 4 and 6.
   */
  private static double density(double zSquared, double inverseVariance) {
    double second = zSquared - 1;
    double fourth = (zSquared - 6) * zSquared + 3;
    double sixth = ((zSquared - 15) * zSquared + 45) * zSquared - 15;
    return Math.exp(-zSquared / 2)
        * (1
            + inverseVariance
                * (second * (1 / 24.0)
                    + inverseVariance
                        * (fourth * (1 / 1920.0) + inverseVariance * sixth * (1 / 322_560.0))));
  }

  @Override
  public IntFunction<Complex> exponents(Frequencies frequencies) {
    return frequencies.map(s -> s.multiply(s.multiply(meanSquare / 2).add(meanSize)));
  }

  @Override
  public Distribution unitsAhead() {
    return Distribution.ofMasses(0, 1.0);
  }

  @Override
  public double[] sizeChances() {
    throw noOrders();
  }

  @Override
  public int size(double quantile) {
    throw noOrders();
  }

  @Override
  public boolean hasOrders() {
    return false;
  }

  @Override
  public boolean isRounded() {
    return true;
  }

  @Override
  public boolean canBeNegative() {
    return true;
  }

  @Override
  public boolean countsUpFromZero() {
    return false;
  }

  /** A flow has no smallest unit, so it needs no more than is owed. */
  @Override
  public Distribution neededByAUnit(Distribution owed) {
    return owed;
  }

  /** In this time, the mean and the variance together are a thousandth of a unit. */
  @Override
  public double negligibleOrders() {
    return 1e-3 / (meanSize + meanSquare);
  }

  @Override
  public double ordersPerSd(double time) {
    return Math.sqrt(meanSquare * time) / meanSize;
  }

  @Override
  public String savedName() {
    return "normal";
  }

  @Override
  public String inWords(double mean, double variance) {
    return "Normal demand with mean "
        + Text.about(mean)
        + " and standard deviation "
        + Text.about(Math.sqrt(variance));
  }

  /** Returns the error for a question about the orders of a flow. */
  public static IllegalArgumentException noOrders() {
    return new IllegalArgumentException(
        "normal demand is a flow, and has no orders; use mean() and variance(), or Demand.ofMeanAndVariance");
  }
}
