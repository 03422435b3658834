package org.stockline.probability;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.special.Gamma;
import org.stockline.internal.Internal;
import org.stockline.internal.Job;

/**
 * A random length of time, as weighted points, and the demand during it. Continuous times are cut
 * into panels over which neither their density nor the demand changes much, so Gauss's rule is
 * right to the last digits.
 *
 * @hidden
 */
@Internal
public final class RandomTime {
  private static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(12, 0, 1);

  /** Demand with next to no spread would need endless panels; this many resolve it well enough. */
  private static final int MOST_PANELS = 4000;

  private final DemandLaw law;
  private final double rate;
  private final DoubleArrayList orders = new DoubleArrayList();
  private final DoubleArrayList weights = new DoubleArrayList();

  /** Starts with no points, for demand whose orders come at this rate. */
  public RandomTime(DemandLaw law, double rate) {
    this.law = law;
    this.rate = rate;
  }

  /** Adds one time. Weights need not sum to 1. */
  public RandomTime at(double time, double weight) {
    orders.add(rate * time);
    weights.add(weight);
    return this;
  }

  /** Adds all the times from one to another, with their length as their weight. */
  public RandomTime between(double from, double to) {
    double start = law instanceof RoundedNormal ? Math.min(to, Math.max(from, instant())) : from;
    return at((from + start) / 2, start - from)
        .integrate(start, to, law instanceof RoundedNormal ? 1 : 0, time -> 1);
  }

  /** Adds a gamma time, with weight 1. */
  public RandomTime gamma(double mean, double sd) {
    double shape = Math.pow(mean / sd, 2);
    if (shape > 1e14) {
      return at(mean, 1);
    }
    double scale = mean / shape;
    double from = Math.max(Math.min(instant(), mean / 1e6), mean - 10 * sd);
    double early = from > mean / 1e6 ? 0 : Gamma.regularizedGammaP(shape, from / scale);
    int first = weights.size();
    integrate(
        from,
        mean + 10 * sd + 46 * scale,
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
    return at(from * shape / (shape + 1), early);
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
      double step = Math.max(smooth, (to - from) / MOST_PANELS);
      double end =
          Math.min(
              to,
              Math.max(
                  Math.nextUp(start),
                  start + (steepness == 0 ? step : Math.min(step, start / steepness))));
      for (int i = 0; i < GAUSS.getNumberOfPoints(); i++) {
        double time = start + (end - start) * GAUSS.getPoint(i);
        at(time, (end - start) * GAUSS.getWeight(i) * density.applyAsDouble(time));
      }
      start = end;
    }
    return this;
  }

  /** Returns the distribution of the demand during this time. */
  public Distribution demand() {
    int from = (int) Math.floor(orders.doubleStream().map(law::lowest).min().orElseThrow()) - 1;
    double[] mass =
        new double[(int) orders.doubleStream().map(law::highest).max().orElseThrow() + 4 - from];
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
}
