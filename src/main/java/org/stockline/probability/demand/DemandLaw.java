package org.stockline.probability.demand;

import java.util.Map;
import java.util.function.IntFunction;
import org.apache.commons.math3.complex.Complex;
import org.stockline.internal.math.Bulk;
import org.stockline.internal.text.Text;
import org.stockline.probability.Distribution;

/**
 * How demand adds up over time: a process with stationary, independent increments. Time is counted
 * as the mean number of orders in it, so a law has no rate of its own.
 *
 * <p>This is all that the evaluation, the solvers, the simulation and the writers know of a kind of
 * demand, so a new kind is one implementation of it. The defaults suit orders that arrive as a
 * Poisson process with independent sizes X, and a continuous flow overrides them.
 */
public interface DemandLaw {
  /** The natural logarithm of one over the probability that is dropped from each tail. */
  double LOG_NEGLIGIBLE = -Math.log(Bulk.NEGLIGIBLE);

  /** Returns the mean demand per order, E[X]. */
  double meanSize();

  /** Returns the variance of demand per order. With Poisson arrivals that is E[X^2]. */
  double meanSquare();

  /** Returns a value that demand falls below with negligible probability. */
  double lowest(double orders);

  /** Returns a value that demand exceeds with negligible probability. */
  double highest(double orders);

  /** Returns the distribution of demand, for this mean number of orders. */
  Distribution sum(double orders);

  /**
   * Returns, by the index of each frequency s, the exponent c for which the demand D of n orders on
   * average has E[exp(s D)] = exp(n c). With Poisson arrivals it is E[exp(s X)] - 1.
   */
  IntFunction<Complex> exponents(Frequencies frequencies);

  /**
   * Returns the distribution of Z, the units ahead of a random unit within its own order: P(Z = i)
   * = P(X &gt; i) / E[X].
   */
  Distribution unitsAhead();

  /** Returns the chances that an order is for 1, 2, 3, ... units. */
  double[] sizeChances();

  /** Returns the order size at a quantile, which a simulation draws at random. */
  int size(double quantile);

  /**
   * Returns whether an order ends after each unit with the same chance, 1 / E[X], as one of a
   * single unit does too. What is left of an order is then like a new one.
   */
  default boolean isGeometric() {
    return false;
  }

  /** Returns whether demand comes in orders, and not as a continuous flow. */
  default boolean hasOrders() {
    return true;
  }

  /**
   * Returns whether {@link #sum} rounds a continuous amount to whole units. The demands of two
   * times then add up to that of their sum only to within a unit.
   */
  default boolean isRounded() {
    return false;
  }

  /**
   * Returns whether demand can be negative, so that even a stage with a level of 0 can hold stock.
   */
  default boolean canBeNegative() {
    return false;
  }

  /**
   * Returns a value that a sum of orders, with this mean and variance, falls below with negligible
   * probability. No size is negative, so P(D &le; mean - t) &le; exp(-t^2 / (2 variance)).
   */
  static double lowestOfOrders(double mean, double variance) {
    return Math.max(0, mean - Math.sqrt(2 * LOG_NEGLIGIBLE * variance));
  }

  /**
   * Returns the stock that serves a random unit, if so much is owed before its order: that, the Z
   * units ahead of it, and one for the unit itself.
   */
  default Distribution neededByAUnit(Distribution owed) {
    return owed.plus(unitsAhead()).shifted(1);
  }

  /**
   * Returns whether {@link #sum} works up from a demand of 0, so that its time grows with the mean
   * as well as with the range.
   */
  default boolean countsUpFromZero() {
    return true;
  }

  /** Returns about how long {@link #sum} takes, in steps of a recursion with a few terms. */
  default double work(double orders) {
    return highest(orders) - (countsUpFromZero() ? 0 : lowest(orders));
  }

  /** Returns a mean number of orders so small that next to nothing is demanded. */
  default double negligibleOrders() {
    return 1e-6;
  }

  /**
   * Returns how many more orders it takes to move the distribution by about one standard deviation.
   */
  default double ordersPerSd(double orders) {
    return Math.sqrt(Math.max(1, orders));
  }

  /**
   * Returns the chance of each order size, counted in a larger unit; empty if the law keeps no list
   * of sizes.
   */
  default Map<Double, Double> sizesInUnitsOf(int unit) {
    return Map.of();
  }

  /**
   * Returns the word for this law in a file's distribution column; empty if the mean and the
   * variance are all that is saved.
   */
  default String savedName() {
    return "";
  }

  /** Returns demand with this mean and variance per unit of time in words. */
  default String inWords(double mean, double variance) {
    return "Lumpy demand with mean " + Text.about(mean) + " and variance " + Text.about(variance);
  }
}
