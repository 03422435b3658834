package org.stockline.probability.demand;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.special.Gamma;
import org.stockline.internal.job.Job;
import org.stockline.internal.math.Bulk;
import org.stockline.probability.Distribution;

/**
 * Weighted points that stand for a random time, so that the demand during it is a weighted sum of
 * the demands at the points. A continuous time is cut into panels over which neither its density
 * nor the distribution of demand changes much, and Gauss-Legendre quadrature on each is then right
 * to the last digits.
 */
final class Quadrature {
  private static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(12, 0, 1);

  /** Over one panel, the distribution of demand moves by this many standard deviations. */
  private static final double SDS_PER_PANEL = 2;

  /** Demand with next to no spread would need endless panels; this many resolve it well enough. */
  private static final int MOST_PANELS = 4000;

  /**
   * Where demand changes steeply near a time of 0, a panel may still be as short as this share of
   * its start.
   */
  private static final double SHORTEST_SHARE = 0.01;

  /**
   * A gamma density can be infinite at 0, so the times below this share of its mean may be taken as
   * one point.
   */
  private static final double EARLY_SHARE = 1e-6;

  /** Points with less than this share of the weight add nothing that a distribution would keep. */
  private static final double NEGLIGIBLE_WEIGHT = 1e-26;

  private final DemandLaw law;
  private final double rate;

  /** The spread of a flow grows as the square root of time, which no polynomial follows near 0. */
  private final boolean steepNearZero;

  /** Each point's time, as a mean number of orders, and its weight. */
  private final DoubleArrayList orders = new DoubleArrayList();

  private final DoubleArrayList weights = new DoubleArrayList();
  private boolean underResolved;

  Quadrature(DemandLaw law, double rate) {
    this.law = law;
    this.rate = rate;
    steepNearZero = !law.hasOrders();
  }

  void addPoint(double time, double weight) {
    orders.add(rate * time);
    weights.add(weight);
  }

  /** Adds all the times from one to another, with their length as their weight. */
  void addUniform(double from, double to) {
    double start = steepNearZero ? Math.min(to, Math.max(from, negligibleTime())) : from;
    addPoint((from + start) / 2, start - from);
    addPanels(start, to, steepNearZero ? 1 : 0, time -> 1);
  }

  /** Adds a gamma time that is all but sure to lie between two values, with weight 1. */
  void addGamma(double mean, double shape, double shortest, double longest) {
    double from = Math.max(Math.min(negligibleTime(), EARLY_SHARE * mean), shortest);
    double early =
        from > EARLY_SHARE * mean ? 0 : Gamma.regularizedGammaP(shape, from / (mean / shape));
    int first = weights.size();
    addPanels(
        from, longest, Math.sqrt(Math.max(1, shape)), time -> gammaDensity(time, mean, shape));
    double total = weights.subList(first, weights.size()).doubleStream().sum();
    for (int i = first; i < weights.size(); i++) {
      weights.set(i, weights.getDouble(i) * (1 - early) / total);
    }
    addPoint(from * shape / (shape + 1), early);
  }

  /**
   * Returns the gamma density up to a constant factor, in a form that neither overflows nor cancels
   * for a large shape.
   */
  private static double gammaDensity(double time, double mean, double shape) {
    double deviation = (time - mean) / mean;
    double logRatio = deviation < -0.5 ? Math.log(time / mean) : Math.log1p(deviation);
    return Math.exp(shape * (logRatio - deviation)) / time;
  }

  private double negligibleTime() {
    return law.negligibleOrders() / rate;
  }

  /**
   * Adds panels that cover a range. With a steepness above 0, none is longer than its start divided
   * by that.
   */
  private void addPanels(double from, double to, double steepness, DoubleUnaryOperator density) {
    for (double start = from; start < to; ) {
      double wanted = SDS_PER_PANEL * law.ordersPerSd(rate * start) / rate;
      double shortest =
          Math.min(
              (to - from) / MOST_PANELS,
              steepNearZero ? start * SHORTEST_SHARE : Double.POSITIVE_INFINITY);
      underResolved |= shortest > wanted;
      double length = Math.max(wanted, shortest);
      if (steepness > 0) {
        length = Math.min(length, start / steepness);
      }
      double end = Math.min(to, Math.max(Math.nextUp(start), start + length));
      for (int i = 0; i < GAUSS.getNumberOfPoints(); i++) {
        double time = start + (end - start) * GAUSS.getPoint(i);
        addPoint(time, (end - start) * GAUSS.getWeight(i) * density.applyAsDouble(time));
      }
      start = end;
    }
  }

  /** Returns whether the cap on the panels left some of them too long for the last digits. */
  boolean isUnderResolved() {
    return underResolved;
  }

  /** Returns each point's time, as a mean number of orders. */
  DoubleStream orders() {
    return orders.doubleStream();
  }

  /** Returns the probability that the time is one of so many orders that they pass a test. */
  double chance(DoublePredicate test) {
    return IntStream.range(0, orders.size())
            .filter(i -> test.test(orders.getDouble(i)))
            .mapToDouble(weights::getDouble)
            .sum()
        / weights.doubleStream().sum();
  }

  /**
   * Returns the weighted sum of the demands at the points, which lies within so many values from a
   * first one.
   */
  Distribution demand(int from, int count) {
    double[] mass = new double[count];
    double leastWeight = NEGLIGIBLE_WEIGHT * weights.doubleStream().sum();
    for (int i = 0; i < orders.size(); i++) {
      Job.poll();
      double weight = weights.getDouble(i);
      if (weight > leastWeight) {
        Distribution part = law.sum(orders.getDouble(i));
        double[] chances = part.masses();
        for (int x = 0, offset = part.min() - from; x < chances.length; x++) {
          mass[offset + x] += weight * chances[x];
        }
      }
    }
    return Distribution.ofMasses(from, Bulk.normalised(mass));
  }
}
