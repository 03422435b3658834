package org.stockline.probability.demand;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.stockline.internal.math.Bulk;
import org.stockline.internal.math.Fourier;
import org.stockline.probability.Distribution;

/**
 * A random length of time A, as a mixture of fixed, uniform and gamma parts, and the demand D
 * during it: P(D = k) = E[P(demand in A is k)]. That mean is found by {@link Quadrature}, or for
 * wide demand from the transform E[exp(s D)] = E[exp(c(s) rate A)], where c is the law's exponent.
 */
public final class RandomTime {
  // A gamma time passes its mean by more than so many sds, plus so many scales, less than once in
  // 1e20.
  private static final double TAIL_SDS = 10;
  private static final double TAIL_SCALES = 46;

  /**
   * With a larger shape, the sd of a gamma time is below 1e-7 of its mean, and the time is taken as
   * fixed.
   */
  private static final double LARGEST_SHAPE = 1e14;

  /**
   * Below this exponent, the transform of a uniform time is that of its midpoint, which avoids
   * cancellation.
   */
  private static final double SMALL_EXPONENT = 1e-5;

  /** One value of one part's transform takes as long as this many steps of a law's recursion. */
  private static final double TRANSFORM_STEPS = 30;

  /**
   * Quadrature keeps the digits of the far tails, so it is preferred even if it takes this many
   * steps more.
   */
  private static final double QUADRATURE_ALLOWANCE = 3e6;

  /**
   * With at least this variance, rounding to whole units is the same as averaging over one unit.
   */
  private static final double LEAST_SMOOTH_VARIANCE = 4;

  /** A transform of rounded demand may be wrong for this share of the probability. */
  private static final double MOST_ALIASED = 1e-4;

  /** The high frequencies are sampled as a transform of this size would sample them. */
  private static final int SAMPLE_SIZE = 16;

  /** A law rounds its bound outwards, so its distribution may reach a few values past it. */
  private static final int RANGE_MARGIN = 4;

  private final DemandLaw law;
  private final double rate;
  private final List<Part> parts = new ArrayList<>();

  /**
   * One part of the mixture, which is all but sure to lie between two times.
   *
   * @param transform u -> the part's weight times E[exp(u time)]
   * @param points adds the part to a quadrature
   */
  private record Part(
      double weight,
      double mean,
      double shortest,
      double longest,
      UnaryOperator<Complex> transform,
      Consumer<Quadrature> points) {}

  /** Starts with no parts, for demand whose orders come at this rate. */
  public RandomTime(DemandLaw law, double rate) {
    this.law = law;
    this.rate = rate;
  }

  /** Returns a value that a gamma time falls below with negligible probability. */
  public static double shortestGamma(double mean, double sd) {
    return Math.max(0, mean - TAIL_SDS * sd);
  }

  /**
   * Returns a value that a gamma time of this scale, sd^2 / mean, exceeds with negligible
   * probability.
   */
  public static double longestGamma(double mean, double sd, double scale) {
    return mean + TAIL_SDS * sd + TAIL_SCALES * scale;
  }

  /** Adds one fixed time, with weight 1. */
  public RandomTime at(double time) {
    parts.add(
        new Part(
            1, time, time, time, u -> u.multiply(time).exp(), points -> points.addPoint(time, 1)));
    return this;
  }

  /** Adds a time that is uniform from one value to another, with their distance as its weight. */
  public RandomTime between(double from, double to) {
    double middle = (from + to) / 2;
    UnaryOperator<Complex> transform =
        u ->
            u.abs() * (to - from) < SMALL_EXPONENT
                ? u.multiply(middle).exp().multiply(to - from)
                : u.multiply(to).exp().subtract(u.multiply(from).exp()).divide(u);
    parts.add(
        new Part(to - from, middle, from, to, transform, points -> points.addUniform(from, to)));
    return this;
  }

  /** Adds a gamma time, with weight 1. Its transform is (1 - scale u)^-shape. */
  public RandomTime gamma(double mean, double sd) {
    double shape = Math.pow(mean / sd, 2);
    if (shape > LARGEST_SHAPE) {
      return at(mean);
    }
    double scale = mean / shape;
    double shortest = shortestGamma(mean, sd);
    double longest = longestGamma(mean, sd, scale);
    parts.add(
        new Part(
            1,
            mean,
            shortest,
            longest,
            u -> log1p(u.multiply(-scale)).multiply(-shape).exp(),
            points -> points.addGamma(mean, shape, shortest, longest)));
    return this;
  }

  /** Returns log(1 + z), which keeps its digits for a small z. */
  private static Complex log1p(Complex z) {
    double x = z.getReal();
    double y = z.getImaginary();
    return new Complex(Math.log1p(x * (2 + x) + y * y) / 2, Math.atan2(y, 1 + x));
  }

  /** Returns the distribution of the demand during this time. */
  public Distribution demand() {
    if (parts.size() == 1 && parts.get(0).shortest == parts.get(0).longest) {
      return law.sum(rate * parts.get(0).mean);
    }
    Quadrature points = quadrature();
    int from = (int) Math.floor(lowest(points)) - 1;

    int count = (int) points.orders().map(law::highest).max().orElseThrow() + RANGE_MARGIN - from;
    return suitsTransform(points, count) ? byTransform(from, count) : points.demand(from, count);
  }

  /** Returns the distribution of the demand during the sum of independent times. */
  public static Distribution demand(List<RandomTime> times) {
    return times.stream().map(time -> time.demand()).reduce(Distribution::plus).orElseThrow();
  }

  private Quadrature quadrature() {
    Quadrature points = new Quadrature(law, rate);
    parts.forEach(part -> part.points.accept(points));
    return points;
  }

  /**
   * Returns whether the transform is accurate here, and either faster or more accurate than the
   * quadrature.
   */
  private boolean suitsTransform(Quadrature points, int count) {
    boolean faster =
        points.orders().map(law::work).sum()
            > QUADRATURE_ALLOWANCE + TRANSFORM_STEPS * parts.size() * count;
    if (!law.isRounded()) {
      return faster;
    }
    // A transform cannot round demand that has next to no spread, unless the time itself spreads
    // it.
    boolean smooth =
        points.chance(orders -> law.meanSquare() * orders < LEAST_SMOOTH_VARIANCE) < MOST_ALIASED;
    return (faster && smooth) || (points.isUnderResolved() && hasNoHighFrequencies());
  }

  /**
   * Returns whether the transform has died away in the top quarter of the frequencies that whole
   * units can hold.
   */
  private boolean hasNoHighFrequencies() {
    IntFunction<Complex> exponents = law.exponents(new Frequencies(SAMPLE_SIZE, 1, 0));
    int highest = SAMPLE_SIZE / 2;
    return IntStream.rangeClosed(highest - highest / 4, highest)
        .allMatch(k -> transform(exponents.apply(k)).abs() < MOST_ALIASED);
  }

  /**
   * Inverts the transform. That wraps round, which does no harm, since no mass lies outside the
   * range.
   */
  private Distribution byTransform(int from, int count) {
    int size = 2 * Integer.highestOneBit(count);
    Frequencies frequencies = new Frequencies(size, 1, 0);
    IntFunction<Complex> exponents = law.exponents(frequencies);
    double[] wrapped =
        frequencies.invert(
            k ->
                k == 0
                    ? Complex.ONE
                    : transform(exponents.apply(k)).multiply(rounding(Math.PI * k / size)));
    double noise = Fourier.NOISE * Fourier.largest(wrapped);
    double[] mass = new double[count];
    for (int i = 0; i < count; i++) {
      double value = wrapped[Math.floorMod(from + i, size)];
      mass[i] = value > noise ? value : 0;
    }
    return Distribution.ofMasses(from, Bulk.normalised(mass));
  }

  /**
   * Returns the factor by which rounding, an average over one unit, multiplies the transform at
   * twice this angle.
   */
  private double rounding(double halfAngle) {
    return law.isRounded() ? Math.sin(halfAngle) / halfAngle : 1;
  }

  /** Returns E[exp(s D)] for the demand D during this time, given the law's exponent at s. */
  Complex transform(Complex exponent) {
    Complex perTime = exponent.multiply(rate);
    Complex sum = Complex.ZERO;
    double weight = 0;
    for (Part part : parts) {
      sum = sum.add(part.transform.apply(perTime));
      weight += part.weight;
    }
    return sum.divide(weight);
  }

  DemandLaw law() {
    return law;
  }

  /** Returns a value that the demand falls below with negligible probability. */
  double lowest() {
    return lowest(quadrature());
  }

  /**
   * Demand that can be negative is not always lowest in the shortest time, so every point is tried.
   */
  private double lowest(Quadrature points) {
    return DoubleStream.concat(
            parts.stream().mapToDouble(part -> rate * part.shortest), points.orders())
        .map(law::lowest)
        .min()
        .orElseThrow();
  }

  /** Returns the mean number of orders in the longest that this time is likely to be. */
  double mostOrders() {
    return rate * parts.stream().mapToDouble(Part::longest).max().orElseThrow();
  }

  double meanOrders() {
    return rate
        * parts.stream().mapToDouble(part -> part.weight * part.mean).sum()
        / parts.stream().mapToDouble(Part::weight).sum();
  }
}
