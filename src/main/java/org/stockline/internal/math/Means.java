package org.stockline.internal.math;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Means that rounding cannot take below the lowest of their values. */
public final class Means {
  private Means() {}

  /** Returns the weighted mean, which is NaN if there is no weight. */
  public static double weighted(double[] values, double[] weights) {
    double lowest = Arrays.stream(values).min().orElse(Double.NaN);
    return lowest
        + IntStream.range(0, values.length)
                .mapToDouble(i -> weights[i] * (values[i] - lowest))
                .sum()
            / Arrays.stream(weights).sum();
  }
}
