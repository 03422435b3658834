package org.stockline.probability.demand;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Limits;
import org.stockline.internal.text.Notes;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.TimeScale;
import org.stockline.probability.Distribution;

/**
 * Demand as the engines see it: a {@link DemandLaw} at a rate of orders. It also carries the unit
 * of time that it was fitted in, and the notes of that fit. A user meets it as {@code Demand}.
 * Immutable.
 *
 * @param rate the mean number of orders per unit of time; 1 for a flow
 * @param scale the unit of time of the rate, if it is known
 */
public record DemandProcess(
    double rate, DemandLaw law, @Nullable TimeScale scale, List<String> notes) {
  private static final CompoundPoisson UNIT_ORDERS = new CompoundPoisson(new double[] {1});

  /** A variance this close to the mean, relatively, is equal to it. */
  private static final double VARIANCE_ROUNDING = 1e-9;

  /** Geometric order sizes reach about this many times the variance-to-mean ratio. */
  private static final double LARGEST_ORDER_PER_RATIO = 25;

  /** Rounding the order sizes to a larger unit may raise the variance by this factor. */
  private static final double MOST_ADDED_VARIANCE = 1.001;

  /** Takes demand that names no unit of time, and has no notes. */
  public DemandProcess(double rate, DemandLaw law) {
    this(rate, law, null, List.of());
  }

  /** Returns demand for one unit at a time, at this mean rate. */
  public static DemandProcess poisson(double rate) {
    return new DemandProcess(Checks.positive("demand rate", rate), UNIT_ORDERS);
  }

  /**
   * Returns demand in orders whose sizes have these weights. A size between two whole numbers is
   * shared between them, which keeps the mean. Orders of size 0 are dropped, and the rate is
   * lowered to match.
   */
  public static DemandProcess ofOrders(double orderRate, Map<Double, ? extends Number> weights) {
    TreeMap<Integer, Double> whole = new TreeMap<>();
    weights.forEach(
        (size, weight) -> {
          checkOrderSize(size.intValue());
          whole.merge(size.intValue(), weight.doubleValue() * (1 - size % 1), Double::sum);
          whole.merge(size.intValue() + 1, weight.doubleValue() * (size % 1), Double::sum);
        });
    whole.values().removeIf(weight -> weight == 0);
    double empty = Objects.requireNonNullElse(whole.remove(0), 0.0);
    double total = whole.values().stream().mapToDouble(weight -> weight).sum();
    return new DemandProcess(
        orderRate * (total / (total + empty)),
        whole.lastKey() == 1
            ? UNIT_ORDERS
            : new CompoundPoisson(
                whole.keySet().stream().mapToInt(size -> size).toArray(),
                whole.values().stream().mapToDouble(weight -> weight / total).toArray()));
  }

  /**
   * Returns demand with this mean and variance per unit of time. Order sizes are geometric, with
   * mean (1 + variance / mean) / 2. Equal mean and variance give Poisson demand.
   */
  public static DemandProcess ofMeanAndVariance(double mean, double variance) {
    double ratio =
        Checks.notNegative("demand variance", variance) / Checks.positive("mean demand", mean);
    if (ratio < 1 - VARIANCE_ROUNDING) {
      throw Checks.bad(
          "demand variance",
          variance,
          "is below the mean "
              + Text.brief(mean)
              + ", which orders that arrive at random cannot give; use Demand.normal for steadier demand, and check that this is not a standard deviation");
    }
    if (ratio < 1 + VARIANCE_ROUNDING) {
      return poisson(mean);
    }
    if (ratio > Limits.MOST_UNITS / LARGEST_ORDER_PER_RATIO) {
      throw Checks.bad(
          "demand variance",
          variance,
          "is "
              + Text.rounded(ratio)
              + " times the mean, which takes orders of over "
              + Text.count(Limits.MOST_UNITS)
              + " units; "
              + Limits.LARGER_UNIT);
    }
    double oneMoreUnit = (ratio - 1) / (ratio + 1);
    return new DemandProcess(mean * (1 - oneMoreUnit), new GeometricOrders(oneMoreUnit));
  }

  /** Returns a normal flow with this mean and standard deviation in one unit of time. */
  public static DemandProcess normal(double mean, double sd) {
    Checks.notNegative("standard deviation of demand", sd);
    return new DemandProcess(1, new RoundedNormal(Checks.positive("mean demand", mean), sd * sd));
  }

  /** Refuses an order size past the limit. */
  private static void checkOrderSize(int size) {
    if (size > Limits.MOST_UNITS) {
      throw Checks.bad(
          "order size",
          size,
          "is past the limit of " + Text.count(Limits.MOST_UNITS) + "; " + Limits.LARGER_UNIT);
    }
  }

  /**
   * Returns this demand with what is known of its source: its unit of time, and notes to pass on.
   */
  public DemandProcess described(@Nullable TimeScale per, List<String> more) {
    return new DemandProcess(rate, law, per, Notes.join(notes, more));
  }

  /** Returns the same demand per another unit of time, if both units are known. */
  public DemandProcess per(@Nullable TimeScale other) {
    if (scale == null || other == null || other == scale) {
      return this;
    }
    return new DemandProcess(
        other.convert(rate, scale),
        law,
        other,
        Notes.join(notes, TimeScale.conversionNotes(scale, other)));
  }

  /**
   * Returns this demand counted in a larger unit, with the same mean and, to within 0.1%, the same
   * variance. It keeps its order sizes if they can be rounded to that unit, and otherwise only
   * those two moments.
   */
  public DemandProcess inUnitsOf(int unit) {
    if (unit == 1) {
      return this;
    }
    double mean = mean() / unit;
    double variance = variance() / unit / unit;
    Map<Double, Double> sizes = law.sizesInUnitsOf(unit);
    if (!sizes.isEmpty()) {
      DemandProcess rounded = ofOrders(rate, sizes);
      if (rounded.variance() <= MOST_ADDED_VARIANCE * variance) {
        return rounded;
      }
    }
    // Orders much smaller than the unit are so many that their sum is normal.
    return !law.hasOrders() || variance < mean
        ? normal(mean, Math.sqrt(variance))
        : ofMeanAndVariance(mean, variance);
  }

  /**
   * Returns this demand if its orders are geometric or of one unit, and else the nearest such
   * demand in mean and variance.
   */
  public DemandProcess asGeometric() {
    return law.isGeometric() ? this : withVariance(variance());
  }

  /**
   * Returns geometric demand with this mean, and another variance unless that is below the mean.
   */
  public DemandProcess withVariance(double variance) {
    return ofMeanAndVariance(mean(), Math.max(mean(), variance)).described(scale, notes);
  }

  /**
   * Returns the one demand of a list, or else the geometric demand that is nearest to their sum.
   */
  public static DemandProcess pooled(List<DemandProcess> demands) {
    double mean = demands.stream().mapToDouble(DemandProcess::mean).sum();
    double variance = demands.stream().mapToDouble(DemandProcess::variance).sum();
    return demands.size() == 1 ? demands.get(0) : ofMeanAndVariance(mean, Math.max(mean, variance));
  }

  /** Returns the mean number of orders per unit of time. Normal demand has none. */
  public double orderRate() {
    if (!law.hasOrders()) {
      throw RoundedNormal.noOrders();
    }
    return rate;
  }

  /** Returns the chances that an order is for 1, 2, 3, ... units. */
  public List<Double> sizeChances() {
    checkListable(0);
    return Arrays.stream(law.sizeChances()).boxed().toList();
  }

  /** Returns the mean number of units per unit of time. */
  public double mean() {
    return rate * law.meanSize();
  }

  /** Returns the variance of the units in one unit of time. */
  public double variance() {
    return rate * law.meanSquare();
  }

  /** Returns whether every order is for one unit. */
  public boolean isPoisson() {
    return law == UNIT_ORDERS;
  }

  /** Returns whether this is {@link #normal} demand. */
  public boolean isNormal() {
    return law instanceof RoundedNormal;
  }

  /**
   * Refuses a time whose demand has too many values to list. At a time of 0 that is one order's.
   */
  private void checkListable(double time) {
    double highest = highest(time);
    if (!(highest - lowest(time) <= Limits.MOST_LISTED_VALUES && highest <= Limits.MOST_UNITS)) {
      throw Limits.tooWideToList(
          time == 0 ? "the size of an order" : "demand in a time of " + Text.brief(time));
    }
  }

  /** Returns the distribution of the units demanded in a span of time. */
  public Distribution during(double time) {
    checkListable(Checks.notNegative("time", time));
    return law.sum(rate * time);
  }

  /** Starts a random time, to find the demand during it. */
  public RandomTime randomTime() {
    return new RandomTime(law, rate);
  }

  /** Returns independent times that add up to an order's age, to find the demand during it. */
  public List<RandomTime> randomTimes(OrderAge age) {
    return age.parts(law, rate);
  }

  /** Returns the distribution of the units ahead of a random unit within its own order. */
  public Distribution unitsAhead() {
    checkListable(0);
    return law.unitsAhead();
  }

  /** Returns a value that demand in this time falls below with negligible probability. */
  public double lowest(double time) {
    return law.lowest(rate * time);
  }

  /** Returns a value that demand in this time exceeds with negligible probability. */
  public double highest(double time) {
    return law.highest(rate * time);
  }

  /** The same demand is equal, whatever is known of its source. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DemandProcess that && rate == that.rate && law.equals(that.law);
  }

  @Override
  public int hashCode() {
    return Objects.hash(rate, law);
  }

  @Override
  public String toString() {
    return law.inWords(mean(), variance());
  }
}
