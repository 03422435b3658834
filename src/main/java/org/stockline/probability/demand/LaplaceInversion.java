package org.stockline.probability.demand;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.math3.complex.Complex;
import org.stockline.internal.math.Fourier;

/**
 * The demand in a sum of independent random times, of any width, as a {@link Histogram}. It inverts
 * the demand's own transform E[exp(s D)] numerically, so no other law stands in for it.
 *
 * <p>Cells wider than one unit cannot hold the high frequencies, so a little normal noise is added,
 * which removes them. That blurs the distribution over a few cells, and moves no mass further. If
 * only the low end of the range matters, s gets a negative real part, which damps the rest
 * exponentially, and all the cells cover that end.
 */
public final class LaplaceInversion {
  /**
   * The standard deviation of the noise, in cells. It shrinks the highest frequency to 4e-11 of its
   * size.
   */
  private static final double NOISE_SD = 2.2;

  /** Cells left at each end of the range, for the noise to spread into. */
  private static final int PADDING = 24;

  /** A damped transform spans this many times the part of the range that matters. */
  private static final double DAMPED_SPANS = 4;

  /** Damping over the whole span shrinks the mass that wraps round to exp(-23), or 1e-10. */
  private static final double DAMPING = 23;

  /**
   * The part that matters is taken to be at least this share of its distance from 0, so that
   * undoing the damping cannot overflow.
   */
  private static final double LEAST_SHARE = 0.025;

  private final DemandLaw law;
  private final List<RandomTime> times;
  private final boolean byUnit;
  private final double lowest;
  private final double highest;

  /**
   * Takes the independent parts of the time.
   *
   * @param byUnit whether to add what a random unit needs beyond the demand before its order; for a
   *     flow, that gives the textbooks' fill rate under review
   */
  public LaplaceInversion(List<RandomTime> times, boolean byUnit) {
    this.times = times;
    this.byUnit = byUnit;
    law = times.get(0).law();
    lowest = Math.floor(times.stream().mapToDouble(RandomTime::lowest).sum());
    double ownOrder = byUnit && law.hasOrders() ? 1 : 0;
    double orders = times.stream().mapToDouble(RandomTime::mostOrders).sum() + ownOrder;
    highest = orders == 0 ? 0 : Math.ceil(law.highest(orders)) + 1;
  }

  /** Returns a value that the demand falls below with negligible probability. */
  public double lowest() {
    return lowest;
  }

  /**
   * Returns whether rounding matters to the demand, which a transform cannot do, and its values fit
   * in so many cells.
   */
  public boolean isBetterListed(int cells) {
    return law.isRounded() && highest - lowest < cells;
  }

  /**
   * Returns the distribution in about so many cells, a power of two. The values past a limit may be
   * lumped together.
   */
  public Histogram upTo(double limit, int cells) {

    double relevant = Math.max(Math.max(limit, 0) - lowest, LEAST_SHARE * Math.abs(lowest)) + 1;
    boolean damped = DAMPED_SPANS * relevant < highest - lowest;
    double range = damped ? DAMPED_SPANS * relevant : highest - lowest;
    int width = Histogram.widthFor(range, cells - 2 * PADDING);
    boolean blurred = width > 1 || law.isRounded();
    int padding = blurred ? PADDING : 0;
    int count = (int) Math.ceil(range / width) + 2 * padding + 1;
    int size = Math.max(Fourier.LEAST_SIZE, 2 * Integer.highestOneBit(Math.min(count, cells) - 1));
    double from = lowest - (double) padding * width;
    double damping = damped ? DAMPING / size / width : 0;

    double[] weights =
        invert(from, new Frequencies(size, width, damping), blurred ? NOISE_SD * width : 0);
    if (!damped) {
      return Histogram.ofSigned(
          from, width, Arrays.copyOf(weights, Math.min(count, size)), 0, blurred ? width : 0);
    }
    int last = (int) Math.ceil(relevant / width) + padding;
    double[] kept = new double[last + 1];
    double lumpedMean =
        law.meanSize() * times.stream().mapToDouble(RandomTime::meanOrders).sum() - from;
    kept[last] = 1;
    for (int i = 0; i < last; i++) {
      kept[i] = weights[i] * Math.exp(damping * i * width);
      kept[last] -= kept[i];
      lumpedMean -= kept[i] * i * width;
    }
    lumpedMean -= kept[last] * last * width;
    return Histogram.ofSigned(from, width, kept, Math.max(0, lumpedMean), blurred ? width : 0);
  }

  /** Returns the damped probabilities of the cells, with the first centred on {@code from}. */
  private double[] invert(double from, Frequencies frequencies, double noiseSd) {
    IntFunction<Complex> exponents = law.exponents(frequencies);
    return frequencies.invert(
        k -> {
          Complex s = frequencies.at(k);
          Complex exponent = exponents.apply(k);
          Complex value = s.multiply(s.multiply(noiseSd * noiseSd / 2).subtract(from)).exp();
          for (RandomTime time : times) {
            value = value.multiply(time.transform(exponent));
          }
          if (!byUnit || s.equals(Complex.ZERO)) {
            return value;
          }
          // With Z the units ahead of a unit, E[exp(s (Z + 1))] = exponent / (E[X] (1 - exp(-s))).
          // For a flow, whose units are vanishingly small, 1 - exp(-s) becomes s.
          Complex step = law.hasOrders() ? Frequencies.expm1(s.negate()).negate() : s;
          return value.multiply(exponent).divide(step.multiply(law.meanSize()));
        });
  }
}
