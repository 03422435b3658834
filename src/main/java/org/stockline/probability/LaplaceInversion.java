package org.stockline.probability;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.stockline.internal.Fourier;
import org.stockline.internal.Internal;
import org.stockline.internal.Job;

/**
 * The demand in a sum of independent random times, of any width, as a {@link Histogram}. It inverts
 * the demand's own transform E[exp(s X)], so no other law stands in for it.
 *
 * <p>Cells wider than one unit cannot hold the high frequencies, so a little normal noise is added,
 * which removes them. That blurs the distribution over a few cells, and moves no mass further. If
 * only the low end of the range matters, s gets a negative real part, which damps the rest, and the
 * cells are spent on that end alone.
 *
 * @hidden
 */
@Internal
public final class LaplaceInversion {
  /** The noise's standard deviation in cells, which leaves 4e-11 of the highest frequency. */
  private static final double NOISE_SD = 2.2;

  /** Cells left at each end of the range, for the noise to spread into. */
  private static final int PADDING = 24;

  /** A damped transform spans this many times the part of the range that matters. */
  private static final double SPANS = 4;

  /** Damping over the whole span shrinks the mass that wraps round to exp(-23), or 1e-10. */
  private static final double DAMPING = 23;

  /** The part that matters is at least this share of its distance from 0, against overflow. */
  private static final double LEAST_SHARE = 0.025;

  private final DemandLaw law;
  private final List<RandomTime> times;
  private final boolean byUnit;

  /**
   * Takes the parts of the time.
   *
   * @param byUnit whether to add what a random unit needs beyond the demand before its order; for
   *     normal demand, that gives the textbooks' fill rate under review
   */
  public LaplaceInversion(List<RandomTime> times, boolean byUnit) {
    this.times = times;
    this.byUnit = byUnit;
    law = times.get(0).law();
  }

  /** Returns a value that the demand falls below with negligible probability. */
  public double lowest() {
    return Math.floor(times.stream().mapToDouble(RandomTime::lowest).sum());
  }

  /** Returns a value that it exceeds with negligible probability. */
  public double highest() {
    double orders = times.stream().mapToDouble(RandomTime::mostOrders).sum();
    orders += byUnit && !(law instanceof RoundedNormal) ? 1 : 0;
    return orders == 0 ? 0 : Math.ceil(law.highest(orders)) + 1;
  }

  /** Returns the distribution in about so many cells, a power of two, lumped past a limit. */
  public Histogram upTo(double limit, int cells) {
    double lowest = lowest();
    double matters = Math.max(Math.max(limit, 0) - lowest, LEAST_SHARE * Math.abs(lowest)) + 1;
    boolean damped = SPANS * matters < highest() - lowest;
    double range = damped ? SPANS * matters : highest() - lowest;
    int width = Histogram.widthFor(range, cells - 2 * PADDING);
    boolean blurred = width > 1 || law instanceof RoundedNormal;
    int padding = blurred ? PADDING : 0;
    int count = (int) Math.ceil(range / width) + 2 * padding + 1;
    int size = Math.max(64, 2 * Integer.highestOneBit(Math.min(count, cells) - 1));
    double from = lowest - (double) padding * width;
    double damping = damped ? DAMPING / size / width : 0;

    double[] weights = transform(from, size, width, damping, blurred ? NOISE_SD * width : 0);
    Fourier.plan(size).realInverse(weights, true);
    if (!damped) {
      return Histogram.ofSigned(
          from, width, Arrays.copyOf(weights, Math.min(count, size)), 0, blurred ? width : 0);
    }
    int last = (int) Math.ceil(matters / width) + padding;
    double[] kept = new double[last + 1];
    double lostMean =
        law.meanSize() * times.stream().mapToDouble(RandomTime::meanOrders).sum() - from;
    kept[last] = 1;
    for (int i = 0; i < last; i++) {
      kept[i] = weights[i] * Math.exp(damping * i * width);
      kept[last] -= kept[i];
      lostMean -= kept[i] * i * width;
    }
    lostMean -= kept[last] * last * width;
    return Histogram.ofSigned(from, width, kept, Math.max(0, lostMean), blurred ? width : 0);
  }

  /** Returns the transform of the demand less {@code from}, packed as that of real data is. */
  private double[] transform(double from, int size, int width, double damping, double noiseSd) {
    Frequencies frequencies = new Frequencies(size, width, damping);
    Complex[] perOrder = law.exponents(frequencies);
    double[] packed = new double[size];
    for (int k = 0; k <= size / 2; k++) {
      if (k % 256 == 0) {
        Job.poll();
      }
      Complex s = frequencies.at(k);
      Complex value = s.multiply(s.multiply(noiseSd * noiseSd / 2).subtract(from)).exp();
      for (RandomTime time : times) {
        value = value.multiply(time.transform(perOrder[k]));
      }
      if (byUnit && !s.equals(Complex.ZERO)) {
        // With Z the units ahead of a unit, E[exp(s (Z + 1))] = exponent / (E[X] (1 - exp(-s))).
        Complex step = law instanceof RoundedNormal ? s : Frequencies.expm1(s.negate()).negate();
        value = value.multiply(perOrder[k]).divide(step.multiply(law.meanSize()));
      }
      packed[k < size / 2 ? 2 * k : 1] = value.getReal();
      if (k > 0 && k < size / 2) {
        packed[2 * k + 1] = value.getImaginary();
      }
    }
    return packed;
  }
}
