package org.stockline.probability;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.stockline.common.Result;
import org.stockline.internal.Internal;
import org.stockline.internal.math.Bisection;
import org.stockline.internal.math.Bulk;
import org.stockline.internal.math.Fourier;
import org.stockline.internal.table.Tables;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Limits;
import org.stockline.internal.text.Text;
import tech.tablesaw.api.Table;

/**
 * The distribution of a count X, such as the demand during a lead time. Immutable.
 *
 * <p>Only the values that have mass are stored: a tail whose total probability is below 1e-20 is
 * dropped, so a Poisson distribution with mean m takes about 19 sqrt(m) numbers. A sum of two very
 * wide ones is right to about 1e-15, and not to its last digit, in its far tails.
 *
 * <p>With n values stored, a probability or a mean takes O(n). {@link #plus} is a convolution,
 * which takes O(n^2), or O(n log n) by Fourier transforms once that is faster.
 */
public final class Distribution implements Result {

  /** A convolution that would take more products than this may go by Fourier transforms. */
  private static final double DIRECT_PRODUCTS = 4e6;

  /** After a transform the tails are rounding noise, and this much of it is dropped. */
  private static final double NEGLIGIBLE_AFTER_TRANSFORM = Fourier.NOISE / 10;

  /** A user's probabilities may miss a total of 1 by this much, as rounded ones do. */
  private static final double TOTAL_ROUNDING = 1e-6;

  private final int min;
  private final double[] mass;

  private Distribution(int min, double[] mass) {
    this.min = min;
    this.mass = mass;
  }

  /**
   * Returns the distribution with these probabilities for min, min + 1, and so on. They must add up
   * to 1. So {@code Distribution.of(0, 1.0)} is always 0, and {@code Distribution.of(1, 0.5, 0.5)}
   * is 1 or 2.
   */
  public static Distribution of(int min, double... probabilities) {
    if (probabilities.length == 0) {
      throw new IllegalArgumentException(
          "the distribution has no probabilities; give its least value and then the probability of"
              + " each value, as in Distribution.of(0, 0.3, 0.7)");
    }
    if ((long) min + probabilities.length > Integer.MAX_VALUE) {
      throw Checks.bad("least value", min, "is too large; " + Limits.LARGER_UNIT);
    }
    for (int i = 0; i < probabilities.length; i++) {
      Checks.notNegative("probability of " + (min + i) + ":", probabilities[i]);
    }
    double total = Arrays.stream(probabilities).sum();
    if (Math.abs(total - 1) > TOTAL_ROUNDING) {
      throw Checks.bad(
          "the probabilities add up to",
          total,
          "and not 1; the first argument is the least value, and "
              + (total > 0
                  ? "counts or weights must be divided by their sum"
                  : "a fraction needs a decimal point: 1.0/3, as 1/3 is 0"));
    }
    return ofMasses(min, Bulk.normalised(probabilities.clone()));
  }

  /**
   * Returns these masses for min, min + 1, and so on, unchecked. As one part of a mixture, they may
   * add up to less than 1.
   *
   * @hidden
   */
  @Internal
  public static Distribution ofMasses(int min, double... mass) {
    Bulk bulk = Bulk.of(mass, Bulk.NEGLIGIBLE);
    return new Distribution(min + bulk.start(), bulk.mass());
  }

  /** Returns the least value with any stored mass. */
  public int min() {
    return min;
  }

  /** Returns the greatest value with any stored mass. */
  public int max() {
    return min + mass.length - 1;
  }

  /** Returns P(X = k). */
  public double probability(int k) {
    return k < min || k > max() ? 0 : mass[k - min];
  }

  /** Returns P(X &le; k). */
  public double atMost(int k) {
    double below = 0;
    for (int x = min; x <= Math.min(k, max()); x++) {
      below += mass[x - min];
    }
    // The smaller tail has the more accurate sum.
    return below < 0.5 ? below : 1 - above(k);
  }

  /** Returns P(X &gt; k), which stays accurate far into the tail. */
  public double above(int k) {
    double sum = 0;
    for (int x = max(); x > k && x >= min; x--) {
      sum += mass[x - min];
    }
    return Math.min(1, sum);
  }

  /** Returns the least k with P(X &le; k) &ge; p. */
  public int quantile(double p) {
    Checks.probability(p);
    return Bisection.least(min, max(), k -> atMost(k) >= p);
  }

  /** Returns E[X]. */
  public double mean() {
    return min + expectedExcess(min);
  }

  /** Returns the variance of X. */
  public double variance() {
    double mean = mean();
    double sum = 0;
    for (int i = 0; i < mass.length; i++) {
      sum += mass[i] * (min + i - mean) * (min + i - mean);
    }
    return sum;
  }

  /** Returns E[f(X)]. The function is asked only for values that have some probability. */
  public double expectedValue(IntToDoubleFunction f) {
    double sum = 0;
    for (int i = 0; i < mass.length; i++) {
      if (mass[i] > 0) {
        sum += mass[i] * f.applyAsDouble(min + i);
      }
    }
    return sum;
  }

  /** Returns E(X - s)+: the mean backorders when s units face demand X. */
  public double expectedExcess(int s) {
    double sum = 0;
    for (int x = max(); x > s && x >= min; x--) {
      sum += mass[x - min] * ((double) x - s);
    }
    return sum;
  }

  /** Returns E(s - X)+: the mean stock left when s units face demand X. */
  public double expectedLeftover(int s) {
    double sum = 0;
    for (int x = min; x < s && x <= max(); x++) {
      sum += mass[x - min] * ((double) s - x);
    }
    return sum;
  }

  /** Returns the distribution of (X - s)+: the backorders when s units face demand X. */
  public Distribution excessOver(int s) {
    Checks.notNegative("stock level", s);
    if (s <= min) {
      return new Distribution(min - s, mass);
    }
    if (s >= max()) {
      return ofMasses(0, 1.0);
    }
    double[] excess = Arrays.copyOfRange(mass, s - min, mass.length);
    excess[0] = atMost(s);
    return new Distribution(0, excess);
  }

  /** Returns the distribution of X + Y, for an independent Y. */
  public Distribution plus(Distribution other) {
    Fourier fourier = new Fourier(DIRECT_PRODUCTS);
    boolean longer = mass.length >= other.mass.length;
    double[] sum =
        fourier.masses(longer ? mass : other.mass, new Fourier.Filter(longer ? other.mass : mass));
    Bulk bulk = Bulk.of(sum, fourier.transformed() ? NEGLIGIBLE_AFTER_TRANSFORM : Bulk.NEGLIGIBLE);
    return new Distribution(Math.addExact(min, other.min) + bulk.start(), bulk.mass());
  }

  /**
   * Returns these masses plus a multiple of those of another, as a step towards a mixture. Rounding
   * leaves none below 0.
   *
   * @hidden
   */
  @Internal
  public Distribution withAdded(double weight, Distribution other) {
    int from = Math.min(min, other.min);
    double[] sum = new double[Math.max(max(), other.max()) - from + 1];
    System.arraycopy(mass, 0, sum, min - from, mass.length);
    for (int i = 0, offset = other.min - from; i < other.mass.length; i++) {
      double value = sum[offset + i] + weight * other.mass[i];
      sum[offset + i] = value > 0 ? value : 0;
    }
    return ofMasses(from, sum);
  }

  /**
   * Returns the distribution of X + by.
   *
   * @hidden
   */
  @Internal
  public Distribution shifted(int by) {
    return new Distribution(min + by, mass);
  }

  /**
   * Returns the probabilities from {@link #min} on, which the caller must not change.
   *
   * @hidden
   */
  @Internal
  public double[] masses() {
    return mass;
  }

  /** Columns: units, probability, cumulative. */
  @Override
  public Table toTable() {
    double[] cumulative = mass.clone();
    for (int i = 1; i < cumulative.length; i++) {
      cumulative[i] += cumulative[i - 1];
    }
    return Tables.indexed("Distribution", mass.length)
        .integer("units", i -> min + i)
        .number("probability", i -> mass[i])
        .number("cumulative", i -> Math.min(1, cumulative[i]))
        .build();
  }

  @Override
  public String toString() {
    return "Distribution with mean "
        + Text.rounded(mean())
        + " and variance "
        + Text.rounded(variance());
  }
}
