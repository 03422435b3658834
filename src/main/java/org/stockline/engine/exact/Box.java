package org.stockline.engine.exact;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.stockline.engine.recursion.Curve;
import org.stockline.engine.recursion.Instance;
import org.stockline.internal.Bisection;
import org.stockline.internal.Job;

/** A set of policies: an interval for each stage's echelon level. Its arrays never change. */
final class Box {
  final int[] lo;
  final int[] hi;

  Box(int[] lo, int[] hi) {
    this.lo = lo.clone();
    this.hi = hi.clone();
  }

  /** Returns a box that holds an optimal policy. docs/exact-solver.md argues each limit. */
  static Box root(Instance instance) {
    int stages = instance.stages;
    int[] lo = new int[stages];
    int[] hi = open(instance).hi;
    // Taken over several stages at once, normal demand is rounded once, and may differ by this
    // much.
    int rounding = instance.chain.demand().isNormal() ? instance.stages : 0;
    double cheapestLater = Double.POSITIVE_INFINITY;
    double dearestLater = 0;
    for (int k = stages - 1; k >= 0; k--) {
      Job.poll();
      cheapestLater = Math.min(cheapestLater, instance.holding(k));
      dearestLater = Math.max(dearestLater, instance.holding(k));
      if (k > 0 && instance.holding(k - 1) >= dearestLater && !instance.mayFall) {
        lo[k] = hi[k]; // Stock kept at stage k - 1 would cost no more, and serve better, after it.
        continue;
      }
      int stage = k;
      Curve failure = instance.failure(k);
      double time = instance.time(k, stages);
      if (k > 0 && instance.holding(k - 1) <= cheapestLater && !instance.mayFall) {
        // A unit that no demand can reach is better kept at stage k - 1.
        int unreachable = instance.target.window() == 0 ? 0 : instance.highestFrom(k);
        hi[k] =
            Math.min(
                hi[k],
                Math.max(0, Math.max(failure.to(), unreachable))
                    + rounding
                    + instance.batch(k)
                    - 1);
      }
      double allowance = instance.allowance * (1 + 1e-9) + Math.ulp(2.0) + instance.failureError();
      int least =
          k > instance.deciding
              ? instance.mayFall || !instance.chain.ordering().isPlain()
                  ? 0
                  : Math.min(hi[k], instance.lowest(time))
              : Bisection.least(0, hi[k], t -> instance.atLevel(failure, stage, t) <= allowance);
      lo[k] = Math.max(instance.batch(k) - 1, least - rounding);
    }
    return new Box(lo, hi).falling(instance);
  }

  /**
   * Returns the box that leaves out only the levels that no position can reach, or that cannot
   * help.
   */
  static Box open(Instance instance) {
    int rounding = instance.chain.demand().isNormal() ? instance.stages : 0;
    int total = Math.max(0, instance.failure(0).to()) + rounding + instance.batch(0) - 1;
    int[] hi = new int[instance.stages];
    for (int k = hi.length - 1; k >= 0; k--) {
      int later = instance.mayFall && k + 1 < hi.length ? hi[k + 1] : 0;
      hi[k] =
          Math.max(
              instance.batch(k) - 1,
              Math.min(total, Math.max(later, instance.reach(k, total) + rounding)));
    }
    return new Box(new int[hi.length], hi);
  }

  /**
   * Where demand can be negative, a level above the one before it is not the same as an equal one,
   * and is no policy. This narrows the box to what falling levels can use.
   */
  Box falling(Instance instance) {
    if (!instance.mayFall) {
      return this;
    }
    Box part = new Box(lo, hi);
    for (int k = 1; k < lo.length; k++) {
      part.hi[k] = Math.min(part.hi[k], part.hi[k - 1]);
      part.lo[lo.length - 1 - k] = Math.max(part.lo[lo.length - 1 - k], part.lo[lo.length - k]);
    }
    return part;
  }

  /** Returns the first stage whose level is open, or the last stage if none is. */
  int firstOpen() {
    int k = 0;
    while (k < lo.length - 1 && lo[k] == hi[k]) {
      k++;
    }
    return k;
  }

  /** Returns the last stage whose level is open, and never one before {@link #firstOpen}. */
  int lastOpen() {
    int first = firstOpen();
    int k = lo.length - 1;
    while (k > first && lo[k] == hi[k]) {
      k--;
    }
    return k;
  }

  /** Returns this box with one stage's interval replaced. */
  Box with(int stage, int from, int to) {
    Box part = new Box(lo, hi);
    part.lo[stage] = from;
    part.hi[stage] = to;
    return part;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Box that && Arrays.equals(lo, that.lo) && Arrays.equals(hi, that.hi);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(lo) + Arrays.hashCode(hi);
  }
}
