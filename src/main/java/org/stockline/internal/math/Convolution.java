package org.stockline.internal.math;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.job.Job;

/**
 * The library's inner loop for narrow demand. It sums directly, so even the smallest tail
 * probabilities keep their digits.
 */
public final class Convolution {
  /** The terms of the shorter sequence that one pass over the longer one applies. */
  private static final int TAPS = 8;

  private static final int POLL_EVERY = 512;

  /**
   * Working rows kept between calls, since allocating them costs as much as a small convolution.
   */
  private static final ThreadLocal<@Nullable SoftReference<double[][]>> SPARE_ROWS =
      new ThreadLocal<>();

  private Convolution() {}

  /** Returns {@code count} terms of the convolution, from index {@code from}. */
  public static double[] slice(double[] a, double[] b, int from, int count) {
    if (b.length > a.length) {
      return slice(b, a, from, count);
    }
    double[] out = new double[count];
    if (b.length == 1) {
      Arrays.setAll(out, i -> a[from + i] * b[0]);
      return out;
    }
    // Java 17 vectorises a loop only if all its arrays share one index, hence the shifted copies.
    int length = a.length + TAPS - 1;
    // The rows leave the cache while in use, since a poll may call a listener that convolves too.
    SoftReference<double[][]> spare = SPARE_ROWS.get();
    SPARE_ROWS.set(null);
    double[][] shifted = spare == null ? null : spare.get();
    if (shifted == null || shifted[0].length < length) {
      shifted = new double[TAPS + 1][length + length / 4];
      spare = new SoftReference<>(shifted);
    }
    for (int k = 0; k < TAPS; k++) {
      Arrays.fill(shifted[k], 0, k, 0);
      System.arraycopy(a, 0, shifted[k], k, a.length);
      Arrays.fill(shifted[k], k + a.length, length, 0);
    }
    double[] taps = Arrays.copyOf(b, b.length + TAPS);
    double[] sums = shifted[TAPS];
    for (int j = 0; j < b.length; j += TAPS) {
      if (j % POLL_EVERY == 0) {
        Job.poll();
      }
      int first = Math.max(0, from - j);
      int end = Math.min(length, from + count - j);
      if (first < end) {
        System.arraycopy(out, first + j - from, sums, first, end - first);
        addFourTaps(shifted, 0, taps, j, sums, first, end);
        addFourTaps(shifted, 4, taps, j + 4, sums, first, end);
        System.arraycopy(sums, first, out, first + j - from, end - first);
      }
    }
    SPARE_ROWS.set(spare);
    return out;
  }

  private static void addFourTaps(
      double[][] shifted, int k, double[] taps, int j, double[] sums, int first, int end) {
    double t0 = taps[j];
    double t1 = taps[j + 1];
    double t2 = taps[j + 2];
    double t3 = taps[j + 3];
    if (t0 == 0 && t1 == 0 && t2 == 0 && t3 == 0) {
      return;
    }
    double[] a0 = shifted[k];
    double[] a1 = shifted[k + 1];
    double[] a2 = shifted[k + 2];
    double[] a3 = shifted[k + 3];
    for (int i = first; i < end; i++) {
      sums[i] += (t0 * a0[i] + t1 * a1[i]) + (t2 * a2[i] + t3 * a3[i]);
    }
  }
}
