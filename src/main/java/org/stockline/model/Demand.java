package org.stockline.model;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Internal;
import org.stockline.internal.text.Checks;
import org.stockline.probability.Distribution;
import org.stockline.probability.demand.DemandProcess;

/**
 * Customer demand: orders that arrive as a Poisson process, with independent sizes, or a normal
 * flow. The paper's demand is {@link #poisson}, with D_j ~ Poisson(rate L_j). An order may be
 * filled in part. Rates use the same unit of time as lead times.
 */
public final class Demand {
  /** Chances that were typed with a few decimals may miss a sum of 1 by this much. */
  private static final double CHANCES_ROUNDING = 1e-6;

  private final DemandProcess process;

  private Demand(DemandProcess process) {
    this.process = process;
  }

  /** Returns demand for one unit at a time, at this mean rate. */
  public static Demand poisson(double rate) {
    return of(DemandProcess.poisson(rate));
  }

  /**
   * Returns demand in orders of several units.
   *
   * @param orderRate the mean number of orders per unit of time
   * @param sizeChances the chances that an order is for 1, 2, 3, ... units, which sum to 1
   */
  public static Demand compoundPoisson(double orderRate, double... sizeChances) {
    Checks.positive("order rate", orderRate);
    Map<Double, Double> sizes = new TreeMap<>();
    for (int i = 0; i < sizeChances.length; i++) {
      if (sizeChances[i] != 0) {
        sizes.put(
            i + 1.0, Checks.notNegative("chance of order size " + (i + 1) + ":", sizeChances[i]));
      }
    }
    double total = Arrays.stream(sizeChances).sum();
    if (Math.abs(total - 1) > CHANCES_ROUNDING) {
      throw Checks.bad(
          "order size chances sum to",
          total,
          "and not 1; give the chances of 1, 2, ... units, such as 0.8, 0.2");
    }
    return of(DemandProcess.ofOrders(orderRate, sizes));
  }

  /**
   * Returns demand with this mean and variance per unit of time. Order sizes are geometric, with
   * mean (1 + variance / mean) / 2. Equal mean and variance give Poisson demand.
   */
  public static Demand ofMeanAndVariance(double mean, double variance) {
    return of(DemandProcess.ofMeanAndVariance(mean, variance));
  }

  /**
   * Returns normal demand, as in the textbooks. In a time t it has mean {@code mean * t} and
   * variance {@code sd * sd * t}, is rounded to whole units, and may be negative. Its fill rate
   * equals its PONI, unless the last stage has a review interval.
   *
   * @param mean the mean per unit of time
   * @param sd the standard deviation in one unit of time
   */
  public static Demand normal(double mean, double sd) {
    return of(DemandProcess.normal(mean, sd));
  }

  /** Returns the mean number of orders per unit of time. Normal demand has none. */
  public double orderRate() {
    return process.orderRate();
  }

  /** Returns the chances that an order is for 1, 2, 3, ... units. */
  public List<Double> sizeChances() {
    return process.sizeChances();
  }

  /** Returns the mean number of units per unit of time. */
  public double mean() {
    return process.mean();
  }

  /** Returns the variance of the units in one unit of time. */
  public double variance() {
    return process.variance();
  }

  /** Returns whether every order is for one unit. */
  public boolean isPoisson() {
    return process.isPoisson();
  }

  /** Returns whether this is {@link #normal} demand. */
  public boolean isNormal() {
    return process.isNormal();
  }

  /** Returns the distribution of the units demanded in a span of time. */
  public Distribution during(double time) {
    return process.during(time);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Demand that && process.equals(that.process);
  }

  @Override
  public int hashCode() {
    return process.hashCode();
  }

  @Override
  public String toString() {
    return process.toString();
  }

  /**
   * Returns this demand as the engines see it.
   *
   * @hidden
   */
  @Internal
  public DemandProcess process() {
    return process;
  }

  /**
   * Returns a demand that the library has read or fitted.
   *
   * @hidden
   */
  @Internal
  public static Demand of(DemandProcess process) {
    return new Demand(process);
  }
}
