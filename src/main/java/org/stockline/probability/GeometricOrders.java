package org.stockline.probability;

import java.util.stream.DoubleStream;
import org.apache.commons.math3.complex.Complex;
import org.stockline.internal.Internal;
import org.stockline.internal.Job;

/**
 * Orders at random whose sizes are geometric: the Pólya-Aeppli distribution. Everything about it
 * takes time in proportion to its range, however large the orders.
 *
 * @param another the chance that an order goes on for one more unit
 * @hidden
 */
@Internal
public record GeometricOrders(double another) implements DemandLaw {
  private static final double RESCALE_AT = 1e150;

  @Override
  public double meanSize() {
    return 1 / (1 - another);
  }

  @Override
  public double meanSquare() {
    return (1 + another) * meanSize() * meanSize();
  }

  /**
   * Chernoff's bound, with E[z^X] - 1 = (z - 1) / (1 - another z), at the best of some z below 1 /
   * another.
   */
  @Override
  public double highest(double orders) {
    double steepest = Math.min(-Math.log(another), 20);
    double usual = Math.sqrt(2 * LOG_NEGLIGIBLE / (orders * meanSquare() + 1e-300));
    double highest = Double.POSITIVE_INFINITY;
    for (double share : new double[] {0.3, 0.6, 1, 2}) {
      double t = 1 / (1 / (share * usual) + 1.01 / steepest);
      highest =
          Math.min(
              highest, (orders * Math.expm1(t) / (1 - another * Math.exp(t)) + LOG_NEGLIGIBLE) / t);
    }
    return highest;
  }

  /**
   * Panjer's recursion, whose sum over order sizes is carried along in two running totals. It
   * starts from 1, rescales as it grows, and keeps only the range that has mass.
   */
  @Override
  public Distribution sum(double orders) {
    int from = (int) lowest(orders);
    double[] weights = new double[(int) highest(orders) + 2 - from];
    double pull = orders * (1 - another);
    double weight = 1;
    double plain = 0;
    double sized = 0;
    weights[0] = from == 0 ? 1 : 0;
    for (int n = 1; n < from + weights.length; n++) {
      plain = weight + another * plain;
      sized = plain + another * sized;
      weight = sized * (pull / n);
      if (n >= from) {
        weights[n - from] = weight;
      }
      if (weight > RESCALE_AT) {
        Job.poll();
        weight /= RESCALE_AT;
        plain /= RESCALE_AT;
        sized /= RESCALE_AT;
        for (int i = 0; i <= n - from; i++) {
          weights[i] /= RESCALE_AT;
        }
      }
    }
    return Distribution.normalised(from, weights);
  }

  @Override
  public Complex[] exponents(Frequencies points) {
    return points.map(
        s -> {
          Complex step = Frequencies.expm1(s);
          return step.divide(step.multiply(-another).add(1 - another));
        });
  }

  @Override
  public Distribution unitsAhead() {
    return plusUnitsAhead(Distribution.of(0, 1.0));
  }

  @Override
  public Distribution plusUnitsAhead(Distribution other) {
    double[] mass =
        new double[other.max() - other.min() + 1 + (int) (LOG_NEGLIGIBLE / -Math.log(another))];
    double carried = 0;
    for (int i = 0; i < mass.length; i++) {
      carried = (1 - another) * other.probability(other.min() + i) + another * carried;
      mass[i] = carried;
    }
    return Distribution.of(other.min(), mass);
  }

  /** The list ends where less than 1e-14 is left. */
  @Override
  public double[] sizeChances() {
    return DoubleStream.iterate(1 - another, p -> p * another)
        .limit((long) Math.ceil(Math.log(1e-14) / Math.log(another)) + 1)
        .toArray();
  }

  @Override
  public int size(double quantile) {
    return 1 + (int) (StrictMath.log1p(-quantile) / StrictMath.log(another));
  }
}
