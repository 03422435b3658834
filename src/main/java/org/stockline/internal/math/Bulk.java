package org.stockline.internal.math;

import java.util.Arrays;

/**
 * The part of an array of probabilities that is left once both tails are dropped.
 *
 * @param start its index in the array
 * @param mass its probabilities, at least one
 */
@SuppressWarnings("ArrayRecordComponent") // It is unpacked at once, and never compared.
public record Bulk(int start, double[] mass) {
  /** The probability that a distribution drops from each tail. */
  public static final double NEGLIGIBLE = 1e-20;

  /** Drops the longest tail from each end whose probability is below a negligible amount. */
  public static Bulk of(double[] mass, double negligible) {
    int first = 0;
    int last = mass.length - 1;
    for (double dropped = mass[first]; dropped < negligible && first < last; ) {
      dropped += mass[++first];
    }
    for (double dropped = mass[last]; dropped < negligible && first < last; ) {
      dropped += mass[--last];
    }
    return new Bulk(first, Arrays.copyOfRange(mass, first, last + 1));
  }

  /** Divides some weights by their sum, in place, and returns them. */
  public static double[] normalised(double[] weights) {
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    for (int i = 0; i < weights.length; i++) {
      weights[i] /= total;
    }
    return weights;
  }
}
