package org.stockline.engine.exact;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.stockline.engine.recursion.Curve;
import org.stockline.engine.recursion.Instance;
import org.stockline.internal.Job;
import org.stockline.model.Demand;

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
    Demand demand = instance.chain.demand();
    int[] lo = new int[stages];
    int[] hi = new int[stages];
    int total = instance.failure(0).to();
    double cheapestLater = Double.POSITIVE_INFINITY;
    double dearestLater = 0;
    for (int k = stages - 1; k >= 0; k--) {
      Job.poll();
      cheapestLater = Math.min(cheapestLater, instance.holding(k));
      dearestLater = Math.max(dearestLater, instance.holding(k));
      Curve failure = instance.failure(k);
      double time = instance.time(k, stages);
      hi[k] = Math.max(0, instance.reach(k, total));
      if (k > 0 && instance.holding(k - 1) >= dearestLater) {
        lo[k] = hi[k]; // Stock kept at stage k - 1 would cost no more, and serve better, after it.
        continue;
      }
      if (k > 0 && instance.holding(k - 1) <= cheapestLater) {
        // A unit that no demand can reach is better kept at stage k - 1.
        int unreachable = instance.target.window() == 0 ? 0 : (int) demand.highest(time) + 1;
        hi[k] = Math.min(hi[k], Math.max(failure.to(), unreachable));
      }
      double allowance = instance.allowance * (1 + 1e-9) + Math.ulp(2.0);
      lo[k] =
          k > instance.deciding
              ? Math.min(hi[k], (int) demand.lowest(time))
              : Instance.least(0, hi[k], t -> failure.at(t) <= allowance);
    }
    return new Box(lo, hi);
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
