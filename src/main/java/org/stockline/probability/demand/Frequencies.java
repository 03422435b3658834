package org.stockline.probability.demand;

import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.stockline.internal.job.Job;
import org.stockline.internal.math.Fourier;

/**
 * The points s at which a discrete Fourier transform samples E[exp(s X)].
 *
 * @param size the number of cells, a power of two
 * @param width the units in one cell
 * @param damping minus the real part of every s; above 0, the transform is a Laplace transform
 */
public record Frequencies(int size, int width, double damping) {
  private static final int POLL_EVERY = 256;

  /** Returns s_k = -damping - 2 pi i k / (size width), for k from 0 to half the size. */
  Complex at(int k) {
    return new Complex(0 - damping, 0 - 2 * Math.PI * k / size / width);
  }

  /** Returns a function's value at each point, by the point's index. */
  IntFunction<Complex> map(UnaryOperator<Complex> function) {
    return k -> function.apply(at(k));
  }

  /**
   * Returns the real sequence whose transform has these values. The transform of real data is
   * packed as complex pairs, except that the real value at the highest frequency stands at index 1.
   */
  double[] invert(IntFunction<Complex> transform) {
    double[] packed = new double[size];
    for (int k = 0; k <= size / 2; k++) {
      if (k % POLL_EVERY == 0) {
        Job.poll();
      }
      Complex value = transform.apply(k);
      packed[k < size / 2 ? 2 * k : 1] = value.getReal();
      if (k > 0 && k < size / 2) {
        packed[2 * k + 1] = value.getImaginary();
      }
    }
    Fourier.plan(size).realInverse(packed, true);
    return packed;
  }

  /** Transforms a real sequence in place, and returns the values by the point's index. */
  IntFunction<Complex> transform(double[] data) {
    Fourier.plan(size).realForward(data);
    return k ->
        new Complex(data[k < size / 2 ? 2 * k : 1], k > 0 && k < size / 2 ? data[2 * k + 1] : 0);
  }

  /** Returns exp(s) - 1, which keeps its digits for a small s. */
  static Complex expm1(Complex s) {
    double half = Math.sin(s.getImaginary() / 2);
    double growth = Math.exp(s.getReal());
    return new Complex(
        Math.expm1(s.getReal()) - 2 * growth * half * half, growth * Math.sin(s.getImaginary()));
  }
}
