package org.stockline.probability;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.special.Gamma;
import org.stockline.internal.Fourier;
import org.stockline.internal.Internal;
import org.stockline.internal.Job;

/**
 * A random length of time, as weighted points, and the demand during it. Continuous times are cut
 * into panels over which neither their density nor the demand changes much, so Gauss's rule is
 * right to the last digits. Wide demand would take too many panels, and comes from its
 * characteristic function instead.
 *
 * @hidden
 */
@Internal
public final class RandomTime {
  private static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(12, 0, 1);

  /** Demand with next to no spread would need endless panels; this many resolve it well enough. */
  private static final int MOST_PANELS = 4000;

  /**
   * Near a time of 0, where a density can be steep, a panel may be as short as this share of its
   * start.
   */
  private static final double SHORTEST_SHARE = 0.01;

  /** One value of a transform takes as long as this many of a distribution. */
  private static final double TRANSFORM_COST = 30;

  private static final double QUICK_ENOUGH = 3e6;

  private static final double TAIL_SDS = 10;
  private static final double TAIL_SCALES = 46;

  private final DemandLaw law;
  private final double rate;
  private final DoubleArrayList orders = new DoubleArrayList();
  private final DoubleArrayList weights = new DoubleArrayList();

  /** For each part, u -> its weight times E[exp(u time)]. */
  private final List<UnaryOperator<Complex>> transforms = new ArrayList<>();

  private boolean tooFewPanels;
  private double totalWeight;
  private double fewestOrders = Double.POSITIVE_INFINITY;
  private double mostOrders;

  /** Starts with no points, for demand whose orders come at this rate. */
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

  /** Adds one time, with weight 1. */
  public RandomTime at(double time) {
    part(time, time, 1, u -> u.multiply(time).exp());
    return point(time, 1);
  }

  private void part(double from, double to, double weight, UnaryOperator<Complex> transform) {
    transforms.add(transform);
    totalWeight += weight;
    fewestOrders = Math.min(fewestOrders, rate * from);
    mostOrders = Math.max(mostOrders, rate * to);
  }

  private RandomTime point(double time, double weight) {
    orders.add(rate * time);
    weights.add(weight);
    return this;
  }

  /** Adds all the times from one to another, with their length as their weight. */
  public RandomTime between(double from, double to) {
    double start = law instanceof RoundedNormal ? Math.min(to, Math.max(from, instant())) : from;
    part(
        from,
        to,
        to - from,
        u ->
            u.abs() * (to - from) < 1e-5
                ? u.multiply((from + to) / 2).exp().multiply(to - from)
                : u.multiply(to).exp().subtract(u.multiply(from).exp()).divide(u));
    return point((from + start) / 2, start - from)
        .integrate(start, to, law instanceof RoundedNormal ? 1 : 0, time -> 1);
  }

  /** Adds a gamma time, with weight 1. */
  public RandomTime gamma(double mean, double sd) {
    double shape = Math.pow(mean / sd, 2);
    if (shape > 1e14) {
      return at(mean);
    }
    double scale = mean / shape;
    double to = mean + 10 * sd + 46 * scale;
    part(
        Math.max(0, mean - 10 * sd),
        to,
        1,
        u -> {
          double real = -scale * u.getReal();
          double imaginary = -scale * u.getImaginary();
          return new Complex(
                  Math.log1p(real * (2 + real) + imaginary * imaginary) / 2,
                  Math.atan2(imaginary, 1 + real))
              .multiply(-shape)
              .exp();
        });
    double from = Math.max(Math.min(instant(), mean / 1e6), mean - 10 * sd);
    double early = from > mean / 1e6 ? 0 : Gamma.regularizedGammaP(shape, from / scale);
    int first = weights.size();
    integrate(
        from,
        to,
        Math.sqrt(Math.max(1, shape)),
        time -> {
          double off = (time - mean) / mean;
          return Math.exp(shape * ((off < -0.5 ? Math.log(time / mean) : Math.log1p(off)) - off))
              / time;
        });
    double total = weights.subList(first, weights.size()).doubleStream().sum();
    for (int i = first; i < weights.size(); i++) {
      weights.set(i, weights.getDouble(i) * (1 - early) / total);
    }
    return point(from * shape / (shape + 1), early);
  }

  /** Returns a time in which next to nothing is demanded. */
  private double instant() {
    return (law instanceof RoundedNormal ? 1e-3 / (law.meanSize() + law.meanSquare()) : 1e-6)
        / rate;
  }

  /** Adds panels, none longer than its start over the steepness. */
  private RandomTime integrate(
      double from, double to, double steepness, DoubleUnaryOperator density) {
    for (double start = from; start < to; ) {
      double count = rate * start;
      double smooth =
          2
              * (law instanceof RoundedNormal
                  ? Math.sqrt(law.meanSquare() * count) / law.meanSize()
                  : Math.sqrt(Math.max(1, count)))
              / rate;
      double shortest =
          Math.min(
              (to - from) / MOST_PANELS,
              law instanceof RoundedNormal ? start * SHORTEST_SHARE : Double.POSITIVE_INFINITY);
      tooFewPanels |= shortest > smooth;
      double step = Math.max(smooth, shortest);
      double end =
          Math.min(
              to,
              Math.max(
                  Math.nextUp(start),
                  start + (steepness == 0 ? step : Math.min(step, start / steepness))));
      for (int i = 0; i < GAUSS.getNumberOfPoints(); i++) {
        double time = start + (end - start) * GAUSS.getPoint(i);
        point(time, (end - start) * GAUSS.getWeight(i) * density.applyAsDouble(time));
      }
      start = end;
    }
    return this;
  }

  DemandLaw law() {
    return law;
  }

  /** Returns a value that the demand falls below with negligible probability. */
  double lowest() {
    return Math.min(
        law.lowest(fewestOrders), orders.doubleStream().map(law::lowest).min().orElseThrow());
  }

  /** Returns the mean number of orders in the longest that this time is likely to be. */
  double mostOrders() {
    return mostOrders;
  }

  double meanOrders() {
    return IntStream.range(0, orders.size())
            .mapToDouble(i -> orders.getDouble(i) * weights.getDouble(i))
            .sum()
        / weights.doubleStream().sum();
  }

  /** Returns E[exp(s D)] for the demand D during this time, given the law's exponent at s. */
  Complex transform(Complex exponent) {
    Complex value = Complex.ZERO;
    for (UnaryOperator<Complex> transform : transforms) {
      value = value.add(transform.apply(exponent.multiply(rate)));
    }
    return value.divide(totalWeight);
  }

  /** Returns the distribution of the demand during this time. */
  public Distribution demand() {
    if (orders.size() == 1) {
      return law.sum(orders.getDouble(0));
    }
    int from = (int) Math.floor(lowest()) - 1;
    double[] mass =
        new double[(int) orders.doubleStream().map(law::highest).max().orElseThrow() + 4 - from];
    double work =
        orders
            .doubleStream()
            .map(
                count ->
                    law.highest(count)
                        - (law instanceof RoundedNormal || law.meanSize() == 1
                            ? law.lowest(count)
                            : 0))
            .sum();
    // A transform cannot round normal demand that has next to no spread.
    boolean smooth =
        !(law instanceof RoundedNormal)
            || IntStream.range(0, orders.size())
                    .filter(i -> law.meanSquare() * orders.getDouble(i) < 4)
                    .mapToDouble(weights::getDouble)
                    .sum()
                < 1e-4 * weights.doubleStream().sum();
    if (isSmoothedByItsTime()
        || (smooth && work > QUICK_ENOUGH + TRANSFORM_COST * transforms.size() * mass.length)) {
      return transformed(from, mass);
    }
    double least = 1e-26 * weights.doubleStream().sum();
    for (int i = 0; i < orders.size(); i++) {
      Job.poll();
      double weight = weights.getDouble(i);
      if (weight > least) {
        Distribution part = law.sum(orders.getDouble(i));
        double[] chances = part.masses();
        for (int x = 0, at = part.min() - from; x < chances.length; x++) {
          mass[at + x] += weight * chances[x];
        }
      }
    }
    return Distribution.normalised(from, mass);
  }

  /**
   * Returns whether normal demand has too little spread for the panels, and the time has so much
   * that the transform has died away by the highest frequencies. It is then both faster and more
   * accurate.
   */
  private boolean isSmoothedByItsTime() {
    return tooFewPanels
        && law instanceof RoundedNormal
        && DoubleStream.of(2.4, 2.8, Math.PI)
            .allMatch(angle -> transform(normalExponent(angle)).abs() < 1e-4);
  }

  private Complex normalExponent(double angle) {
    return new Complex(-law.meanSquare() * angle * angle / 2, -law.meanSize() * angle);
  }

  /**
   * Fills the range from its transform, which wraps round harmlessly, as no mass lies outside the
   * range.
   */
  private Distribution transformed(int from, double[] mass) {
    int size = 2 * Integer.highestOneBit(mass.length);
    double[] data = new double[size];
    boolean normal = law instanceof RoundedNormal;
    if (!normal) {
      // The transform of the units ahead gives that of an order, less 1, without cancellation.
      double[] ahead = law.unitsAhead().masses();
      for (int i = 0; i < ahead.length; i++) {
        data[i % size] += ahead[i] * law.meanSize();
      }
      Fourier.plan(size).realForward(data);
    }
    double highest = data[1];
    for (int k = 1; k <= size / 2; k++) {
      if (k % 1024 == 0) {
        Job.poll();
      }
      double angle = 2 * Math.PI * k / size;
      double half = Math.sin(angle / 2);
      Complex perOrder =
          normal
              ? normalExponent(angle)
              : new Complex(-2 * half * half, -Math.sin(angle))
                  .multiply(
                      k < size / 2
                          ? new Complex(data[2 * k], data[2 * k + 1])
                          : new Complex(highest));
      Complex value = transform(perOrder);
      // Rounding to whole units averages over one unit.
      value = normal ? value.multiply(2 * half / angle) : value;
      data[k < size / 2 ? 2 * k : 1] = value.getReal();
      if (k < size / 2) {
        data[2 * k + 1] = value.getImaginary();
      }
    }
    data[0] = 1;
    Fourier.plan(size).realInverse(data, true);
    double noise = Fourier.NOISE * Fourier.largest(data);
    Arrays.setAll(
        mass,
        i -> data[Math.floorMod(from + i, size)] > noise ? data[Math.floorMod(from + i, size)] : 0);
    return Distribution.normalised(from, mass);
  }
}
