package org.stockline.probability;

import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.stockline.internal.Internal;

/**
 * The points s at which a discrete Fourier transform samples E[exp(s X)].
 *
 * @param size the number of cells, a power of two
 * @param width the units in one cell
 * @param damping minus the real part of every s
 * @hidden
 */
@Internal
public record Frequencies(int size, int width, double damping) {
  /** Returns s_k = -damping - 2 pi i k / (size width), for k from 0 to half the size. */
  Complex at(int k) {
    return new Complex(0 - damping, 0 - 2 * Math.PI * k / size / width);
  }

  /** Returns a function's value at each point. */
  Complex[] map(UnaryOperator<Complex> function) {
    return IntStream.rangeClosed(0, size / 2)
        .mapToObj(k -> function.apply(at(k)))
        .toArray(Complex[]::new);
  }

  /** Returns exp(s) - 1, which keeps its digits for a small s. */
  static Complex expm1(Complex s) {
    double half = Math.sin(s.getImaginary() / 2);
    double growth = Math.exp(s.getReal());
    return new Complex(
        Math.expm1(s.getReal()) - 2 * growth * half * half, growth * Math.sin(s.getImaginary()));
  }
}
