package org.stockline.model;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Internal;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Limits;
import org.stockline.internal.text.Notes;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.TimeScale;
import org.stockline.probability.Distribution;
import org.stockline.probability.demand.CompoundPoisson;
import org.stockline.probability.demand.DemandLaw;
import org.stockline.probability.demand.GeometricOrders;
import org.stockline.probability.demand.OrderAge;
import org.stockline.probability.demand.RandomTime;
import org.stockline.probability.demand.RoundedNormal;

/**
 * Customer demand: orders that arrive as a Poisson process, with independent sizes, or a normal
 * flow. The paper's demand is {@link #poisson}, with D_j ~ Poisson(rate L_j). An order may be
 * filled in part. Rates use the same unit of time as lead times.
 */
public final class Demand {
  private static final CompoundPoisson UNIT_ORDERS = new CompoundPoisson(new double[] {1});

  /** Chances that were typed with a few decimals may miss a sum of 1 by this much. */
  private static final double CHANCES_ROUNDING = 1e-6;

  /** A variance this close to the mean, relatively, is equal to it. */
  private static final double VARIANCE_ROUNDING = 1e-9;

  /** Geometric order sizes reach about this many times the variance-to-mean ratio. */
  private static final double LARGEST_ORDER_PER_RATIO = 25;

  /** Rounding the order sizes to a larger unit may raise the variance by this factor. */
  private static final double MOST_ADDED_VARIANCE = 1.001;

  /** The mean number of orders per unit of time; 1 for a flow. */
  private final double rate;

  private final DemandLaw law;
  private final @Nullable TimeScale scale;
  private final List<String> notes;

  private Demand(double rate, DemandLaw law) {
    this(rate, law, null, List.of());
  }

  private Demand(double rate, DemandLaw law, @Nullable TimeScale scale, List<String> notes) {
    this.rate = rate;
    this.law = law;
    this.scale = scale;
    this.notes = notes;
  }

  /**
   * Returns demand that follows any law, with this mean number of orders per unit of time.
   *
   * @hidden
   */
  @Internal
  public static Demand of(double orderRate, DemandLaw law) {
    return new Demand(Checks.positive("order rate", orderRate), law);
  }

  /** Returns demand for one unit at a time, at this mean rate. */
  public static Demand poisson(double rate) {
    return new Demand(Checks.positive("demand rate", rate), UNIT_ORDERS);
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
    return ofOrders(orderRate, sizes);
  }

  /**
   * Returns demand in orders whose sizes have these weights. A size between two whole numbers is
   * shared between them, which keeps the mean. Orders of size 0 are dropped, and the rate is
   * lowered to match.
   *
   * @hidden
   */
  @Internal
  public static Demand ofOrders(double orderRate, Map<Double, ? extends Number> weights) {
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
    return new Demand(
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
  public static Demand ofMeanAndVariance(double mean, double variance) {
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
    return new Demand(mean * (1 - oneMoreUnit), new GeometricOrders(oneMoreUnit));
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
    Checks.notNegative("standard deviation of demand", sd);
    return new Demand(1, new RoundedNormal(Checks.positive("mean demand", mean), sd * sd));
  }

  /**
   * Refuses an order size past the limit.
   *
   * @hidden
   */
  @Internal
  public static void checkOrderSize(int size) {
    if (size > Limits.MOST_UNITS) {
      throw Checks.bad(
          "order size",
          size,
          "is past the limit of " + Text.count(Limits.MOST_UNITS) + "; " + Limits.LARGER_UNIT);
    }
  }

  /**
   * Returns this demand with what is known of its source: its unit of time, and notes to pass on.
   *
   * @hidden
   */
  @Internal
  public Demand described(@Nullable TimeScale per, List<String> more) {
    return new Demand(rate, law, per, Notes.join(notes, more));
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
        other.convert(rate, scale),
        law,
        other,
        Notes.join(notes, TimeScale.conversionNotes(scale, other)));
  }

  /**
   * Returns this demand counted in a larger unit, with the same mean and, to within 0.1%, the same
   * variance. It keeps its order sizes if they can be rounded to that unit, and otherwise only
   * those two moments.
   *
   * @hidden
   */
  @Internal
  public Demand inUnitsOf(int unit) {
    if (unit == 1) {
      return this;
    }
    double mean = mean() / unit;
    double variance = variance() / unit / unit;
    Map<Double, Double> sizes = law.sizesInUnitsOf(unit);
    if (!sizes.isEmpty()) {
      Demand rounded = ofOrders(rate, sizes);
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
   *
   * @hidden
   */
  @Internal
  public Demand asGeometric() {
    return law.isGeometric() ? this : withVariance(variance());
  }

  /**
   * Returns geometric demand with this mean, and another variance unless that is below the mean.
   *
   * @hidden
   */
  @Internal
  public Demand withVariance(double variance) {
    return ofMeanAndVariance(mean(), Math.max(mean(), variance)).described(scale, notes);
  }

  /**
   * Returns the one demand of a list, or else the geometric demand that is nearest to their sum.
   *
   * @hidden
   */
  @Internal
  public static Demand pooled(List<Demand> demands) {
    double mean = demands.stream().mapToDouble(Demand::mean).sum();
    double variance = demands.stream().mapToDouble(Demand::variance).sum();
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

  /**
   * Returns the order size at a quantile.
   *
   * @hidden
   */
  @Internal
  public int orderSize(double quantile) {
    return law.size(quantile);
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

  /**
   * Returns the law by which this demand adds up over time.
   *
   * @hidden
   */
  @Internal
  public DemandLaw law() {
    return law;
  }

  /** Returns the distribution of the units demanded in a span of time. */
  public Distribution during(double time) {
    checkListable(Checks.notNegative("time", time));
    return law.sum(rate * time);
  }

  /**
   * Starts a random time, to find the demand during it.
   *
   * @hidden
   */
  @Internal
  public RandomTime randomTime() {
    return new RandomTime(law, rate);
  }

  /**
   * Returns independent times that add up to an order's age, to find the demand during it.
   *
   * @hidden
   */
  @Internal
  public List<RandomTime> randomTimes(OrderAge age) {
    return age.parts(law, rate);
  }

  /**
   * Returns the distribution of the units ahead of a random unit within its own order.
   *
   * @hidden
   */
  @Internal
  public Distribution unitsAhead() {
    checkListable(0);
    return law.unitsAhead();
  }

  /**
   * Returns the least stock that counts as good service, if so much is owed. PONI needs all of that
   * to be covered. The fill rate also needs the next unit demanded, and those ahead of it in its
   * order.
   *
   * @hidden
   */
  @Internal
  public Distribution stockNeeded(Distribution owed, ServiceTarget.Measure measure) {
    return measure == ServiceTarget.Measure.PONI ? owed : law.neededByAUnit(owed);
  }

  /**
   * Returns a value that demand in this time falls below with negligible probability.
   *
   * @hidden
   */
  @Internal
  public double lowest(double time) {
    return law.lowest(rate * time);
  }

  /**
   * Returns a value that demand in this time exceeds with negligible probability.
   *
   * @hidden
   */
  @Internal
  public double highest(double time) {
    return law.highest(rate * time);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Demand that && rate == that.rate && law.equals(that.law);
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
