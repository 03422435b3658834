package org.stockline.internal.math;

import java.util.function.IntPredicate;

/** Binary search over whole numbers. */
public final class Bisection {
  private Bisection() {}

  /**
   * Returns the least t from lo to hi that passes a test, or hi if no lower one does. Every number
   * above one that passes must pass too.
   */
  public static int least(int lo, int hi, IntPredicate test) {
    int low = lo;
    int high = hi;
    while (low < high) {
      int middle = low + (high - low) / 2;
      if (test.test(middle)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /**
   * Returns the same in fewer tests if it is near lo, by first stepping up in strides that double.
   */
  public static int leastNearLo(int lo, int hi, IntPredicate test) {
    int low = lo;
    long stride = 1;
    while (low + stride <= hi && !test.test((int) (low + stride - 1))) {
      low = (int) (low + stride);
      stride *= 2;
    }
    return least(low, (int) Math.min(hi, low + stride - 1), test);
  }
}
