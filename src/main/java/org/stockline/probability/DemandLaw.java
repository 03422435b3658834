package org.stockline.probability;

import org.apache.commons.math3.complex.Complex;
import org.stockline.internal.Internal;

/**
 * How demand adds up over time, which is counted in orders.
 *
 * @hidden
 */
@Internal
public interface DemandLaw {
  /** The natural logarithm of one over the probability that is dropped from each tail. */
  double LOG_NEGLIGIBLE = -Math.log(Distribution.NEGLIGIBLE);

  /** Returns the mean demand per order. */
  double meanSize();

  /** Returns the variance of demand per order: for orders at random, their mean squared size. */
  double meanSquare();

  /** Returns a value that demand falls below with negligible probability. */
  default double lowest(double orders) {
    return Math.max(0, orders * meanSize() - Math.sqrt(2 * LOG_NEGLIGIBLE * orders * meanSquare()));
  }

  /** Returns a value that demand exceeds with negligible probability. */
  double highest(double orders);

  /** Returns the distribution of demand, for this mean number of orders. */
  Distribution sum(double orders);

  /**
   * Returns at each point s the exponent c for which the demand of n orders, on average, has
   * E[exp(s D)] = exp(n c). For orders of size X it is E[exp(s X)] - 1.
   */
  Complex[] exponents(Frequencies points);

  /** Returns the distribution of the units ahead of a random unit within its own order. */
  Distribution unitsAhead();

  /** Returns the distribution of something plus those units. */
  default Distribution plusUnitsAhead(Distribution other) {
    return other.plus(unitsAhead());
  }

  /** Returns the chances that an order is for 1, 2, 3, ... units. */
  double[] sizeChances();

  default boolean countsUpFromZero() {
    return meanSize() > 1;
  }

  default String savedName() {
    return "";
  }

  /** Returns the order size at a quantile, which a simulation draws at random. */
  int size(double quantile);
}
