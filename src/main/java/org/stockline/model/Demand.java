package org.stockline.model;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Checks;
import org.stockline.internal.Internal;
import org.stockline.internal.Notes;
import org.stockline.internal.Text;
import org.stockline.internal.TimeScale;
import org.stockline.probability.CompoundPoisson;
import org.stockline.probability.Distribution;

/**
 * Customer demand: orders arrive as a Poisson process, with independent sizes. An order may be
 * filled in part. Rates use the same unit of time as lead times.
 */
public final class Demand {
  private static final double[] ONE_UNIT = {1};
  private static final CompoundPoisson UNIT_ORDERS = new CompoundPoisson(ONE_UNIT);

  private final double orderRate;
  private final Supplier<double[]> sizes;
  private final @Nullable TimeScale scale;
  private final List<String> notes;

  /**
   * Tables made from the sizes. They give way under memory pressure, as a catalog has very many.
   */
  private volatile SoftReference<CompoundPoisson> tables;

  private Demand(double orderRate, Supplier<double[]> sizes) {
    this(orderRate, sizes, null, List.of());
  }

  private Demand(
      double orderRate, Supplier<double[]> sizes, @Nullable TimeScale scale, List<String> notes) {
    this.scale = scale;
    this.notes = notes;
    this.orderRate = orderRate;
    this.sizes = sizes;
    this.tables = new SoftReference<>(null);
  }

  private CompoundPoisson orders() {
    CompoundPoisson orders = tables.get();
    if (orders == null) {
      double[] chances = sizes.get();
      orders = chances.length == 1 ? UNIT_ORDERS : new CompoundPoisson(chances);
      tables = new SoftReference<>(orders);
    }
    return orders;
  }

  /** Returns demand for one unit at a time, at this mean rate. */
  public static Demand poisson(double rate) {
    return new Demand(Checks.positive("demand rate", rate), () -> ONE_UNIT);
  }

  /**
   * Returns demand in orders of several units.
   *
   * @param orderRate the mean number of orders per unit of time
   * @param sizeChances the chances that an order is for 1, 2, 3, ... units, which sum to 1
   */
  public static Demand compoundPoisson(double orderRate, double... sizeChances) {
    Checks.positive("order rate", orderRate);
    int largest = 0;
    for (int i = 0; i < sizeChances.length; i++) {
      if (Checks.notNegative("chance of order size " + (i + 1) + ":", sizeChances[i]) > 0) {
        largest = i + 1;
      }
    }
    double total = Arrays.stream(sizeChances).sum();
    if (Math.abs(total - 1) > 1e-6) {
      throw Checks.bad(
          "order size chances sum to",
          total,
          "and not 1; give the chances of 1, 2, ... units, such as 0.8, 0.2");
    }
    checkOrderSize(largest);
    double[] chances = Arrays.stream(sizeChances, 0, largest).map(p -> p / total).toArray();
    return new Demand(orderRate, () -> chances);
  }

  /**
   * Returns demand with this mean and variance per unit of time. Order sizes are geometric, with
   * mean (1 + variance / mean) / 2. Equal mean and variance give Poisson demand.
   */
  public static Demand ofMeanAndVariance(double mean, double variance) {
    double ratio =
        Checks.notNegative("demand variance", variance) / Checks.positive("mean demand", mean);
    if (ratio < 1 - 1e-9) {
      throw Checks.bad(
          "demand variance",
          variance,
          "is below the mean "
              + Text.exact(mean)
              + ", which orders that arrive at random cannot give; use the mean as the variance (Poisson), and check that this is not a standard deviation");
    }
    if (ratio < 1 + 1e-9) {
      return poisson(mean);
    }
    double another = (ratio - 1) / (ratio + 1);
    double largest = Math.ceil(Math.log(1e-14) / Math.log(another)) + 1;
    if (another >= 1 || largest > Limits.ORDER_SIZE) {
      throw Checks.bad(
          "demand variance",
          variance,
          "is "
              + Text.rounded(ratio)
              + " times the mean, which takes orders of over "
              + Text.count(Limits.ORDER_SIZE)
              + " units; "
              + Limits.LARGER_UNIT);
    }
    double first = (1 - another) / (1 - Math.pow(another, largest));
    return new Demand(
        mean * (1 - another),
        () -> DoubleStream.iterate(first, p -> p * another).limit((long) largest).toArray());
  }

  /**
   * Refuses an order size past the limit.
   *
   * @hidden
   */
  @Internal
  public static void checkOrderSize(int size) {
    if (size > Limits.ORDER_SIZE) {
      throw Checks.bad(
          "order size",
          size,
          "is past the limit of " + Text.count(Limits.ORDER_SIZE) + "; " + Limits.LARGER_UNIT);
    }
  }

  /**
   * Returns the limit on an order's size.
   *
   * @hidden
   */
  @Internal
  public static int largestOrder() {
    return Limits.ORDER_SIZE;
  }

  /**
   * Returns this demand with what is known of its source: its unit of time, and notes to pass on.
   *
   * @hidden
   */
  @Internal
  public Demand described(@Nullable TimeScale per, List<String> more) {
    return new Demand(orderRate, sizes, per, Notes.join(notes, more));
  }

  /**
   * Returns the unit of time that the rates are in, if it is known.
   *
   * @hidden
   */
  @Internal
  public @Nullable TimeScale timeScale() {
    return scale;
  }

  List<String> notes() {
    return notes;
  }

  /** Returns the same demand per another unit of time, if both units are known. */
  Demand per(@Nullable TimeScale other) {
    if (scale == null || other == null || other == scale) {
      return this;
    }
    return new Demand(
        other.convert(orderRate, scale),
        sizes,
        other,
        Notes.join(notes, Notes.converted(scale, other)));
  }

  /** Returns the mean number of orders per unit of time. */
  public double orderRate() {
    return orderRate;
  }

  /** Returns the chances that an order is for 1, 2, 3, ... units. */
  public List<Double> sizeChances() {
    return Arrays.stream(sizes.get()).boxed().toList();
  }

  /** Returns the mean number of units per unit of time. */
  public double mean() {
    return orderRate * orders().meanSize();
  }

  /** Returns the variance of the units in one unit of time. */
  public double variance() {
    return orderRate * orders().meanSquare();
  }

  /** Returns whether every order is for one unit. */
  public boolean isPoisson() {
    return orders() == UNIT_ORDERS;
  }

  /** Returns the distribution of the units demanded in a span of time. */
  public Distribution during(double time) {
    Limits.check("", this, 1, Checks.notNegative("time", time));
    return orders().sum(orderRate * time);
  }

  /**
   * Returns the distribution of the units ahead of a random unit within its own order.
   *
   * @hidden
   */
  @Internal
  public Distribution unitsAhead() {
    return orders().unitsAhead();
  }

  /**
   * Returns a value that demand in this time falls below with negligible probability.
   *
   * @hidden
   */
  @Internal
  public double lowest(double time) {
    return orders().lowest(orderRate * time);
  }

  /**
   * Returns a value that demand in this time exceeds with negligible probability.
   *
   * @hidden
   */
  @Internal
  public double highest(double time) {
    return orders().highest(orderRate * time);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Demand that
        && orderRate == that.orderRate
        && Arrays.equals(sizes.get(), that.sizes.get());
  }

  @Override
  public int hashCode() {
    return 31 * Double.hashCode(orderRate) + Arrays.hashCode(sizes.get());
  }

  @Override
  public String toString() {
    return isPoisson()
        ? "Poisson demand at rate " + Text.rounded(orderRate)
        : "Lumpy demand with mean "
            + Text.rounded(mean())
            + " and variance "
            + Text.rounded(variance());
  }
}
