package org.stockline.probability.demand;

import static org.stockline.probability.demand.CompoundPoisson.RESCALE_AT;

import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.complex.Complex;
import org.stockline.internal.job.Job;
import org.stockline.internal.math.Bulk;
import org.stockline.probability.Distribution;

/**
 * Compound Poisson demand with geometric order sizes, P(X = i) = (1 - q) q^(i - 1): the
 * Pólya-Aeppli distribution. Each of its distributions takes time in proportion to its range,
 * however large the orders.
 *
 * @param q the chance that an order goes on for one more unit
 */
public record GeometricOrders(double q) implements DemandLaw {
  /**
   * The values of t that Chernoff's bound tries, as multiples of the best one for a normal
   * distribution.
   */
  private static final double[] MULTIPLES_OF_NORMAL_T = {0.3, 0.6, 1, 2};

  /**
   * Each t stays below the pole by this factor, and below a value at which exp(t) would be huge.
   */
  private static final double POLE_MARGIN = 1.01;

  private static final double LARGEST_T = 20;

  /** The list of sizes ends where less than this probability is left. */
  private static final double UNLISTED = 1e-14;

  @Override
  public double meanSize() {
    return 1 / (1 - q);
  }

  @Override
  public double meanSquare() {
    return (1 + q) * meanSize() * meanSize();
  }

  @Override
  public boolean isGeometric() {
    return true;
  }

  @Override
  public double lowest(double orders) {
    return DemandLaw.lowestOfOrders(orders * meanSize(), orders * meanSquare());
  }

  /**
   * Chernoff's bound, with E[exp(t X)] - 1 = (exp(t) - 1) / (1 - q exp(t)). It tries a few t around
   * the one that is best for a normal distribution, each kept below the pole at -log q.
   */
  @Override
  public double highest(double orders) {
    double largestT = Math.min(-Math.log(q), LARGEST_T);
    double normalT = Math.sqrt(2 * LOG_NEGLIGIBLE / (orders * meanSquare()));
    double highest = Double.POSITIVE_INFINITY;
    for (double multiple : MULTIPLES_OF_NORMAL_T) {
      double t = 1 / (1 / (multiple * normalT) + POLE_MARGIN / largestT);
      highest =
          Math.min(highest, (orders * Math.expm1(t) / (1 - q * Math.exp(t)) + LOG_NEGLIGIBLE) / t);
    }
    return highest;
  }

  /**
   * Panjer's recursion. With geometric sizes, its sum over the order sizes can be carried along in
   * two running totals. It starts from 1, rescales as it grows, and keeps only the range that has
   * mass.
   */
  @Override
  public Distribution sum(double orders) {
    int from = (int) lowest(orders);
    double[] weights = new double[(int) highest(orders) + 2 - from];
    double factor = orders * (1 - q);
    double weight = 1;
    double weightSum = 0;
    double sizeWeightedSum = 0;
    weights[0] = from == 0 ? 1 : 0;
    for (int n = 1; n < from + weights.length; n++) {
      weightSum = weight + q * weightSum;
      sizeWeightedSum = weightSum + q * sizeWeightedSum;
      weight = sizeWeightedSum * (factor / n);
      if (n >= from) {
        weights[n - from] = weight;
      }
      if (weight > RESCALE_AT) {
        Job.poll();
        weight /= RESCALE_AT;
        weightSum /= RESCALE_AT;
        sizeWeightedSum /= RESCALE_AT;
        for (int i = 0; i <= n - from; i++) {
          weights[i] /= RESCALE_AT;
        }
      }
    }
    return Distribution.ofMasses(from, Bulk.normalised(weights));
  }

  @Override
  public IntFunction<Complex> exponents(Frequencies frequencies) {
    return frequencies.map(
        s -> {
          Complex step = Frequencies.expm1(s);
          return step.divide(step.multiply(-q).add(1 - q));
        });
  }

  @Override
  public Distribution unitsAhead() {
    return plusUnitsAhead(Distribution.ofMasses(0, 1.0));
  }

  @Override
  public Distribution neededByAUnit(Distribution owed) {
    return plusUnitsAhead(owed).shifted(1);
  }

  /** Z is geometric too, so convolving with it takes one running total. */
  private Distribution plusUnitsAhead(Distribution other) {
    double[] mass =
        new double[other.max() - other.min() + 1 + (int) (LOG_NEGLIGIBLE / -Math.log(q))];
    double carried = 0;
    for (int i = 0; i < mass.length; i++) {
      carried = (1 - q) * other.probability(other.min() + i) + q * carried;
      mass[i] = carried;
    }
    return Distribution.ofMasses(other.min(), mass);
  }

  @Override
  public double[] sizeChances() {
    return DoubleStream.iterate(1 - q, p -> p * q)
        .limit((long) Math.ceil(Math.log(UNLISTED) / Math.log(q)) + 1)
        .toArray();
  }

  @Override
  public int size(double quantile) {
    return 1 + (int) (StrictMath.log1p(-quantile) / StrictMath.log(q));
  }
}
