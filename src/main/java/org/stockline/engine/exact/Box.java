package org.stockline.engine.exact;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.stockline.engine.recursion.Curve;
import org.stockline.engine.recursion.Instance;
import org.stockline.internal.job.Job;
import org.stockline.internal.math.Bisection;

/** A set of policies: an interval for each stage's echelon level. Its arrays never change. */
final class Box {
  /**
   * A level is ruled out only if its probability of failure exceeds the allowed one by more than
   * this share, so that rounding never rules out a feasible level.
   */
  private static final double FAILURE_MARGIN = 1e-9;

  /** A probability of service below this counts as zero. */
  private static final double NO_SERVICE = 1e-12;

  final int[] lo;
  final int[] hi;

  Box(int[] lo, int[] hi) {
    this.lo = lo.clone();
    this.hi = hi.clone();
  }

  /** Returns a box that holds an optimal policy. docs/why/exact-solver.md argues each limit. */
  static Box root(Instance instance) {
    int[] lo = new int[instance.stages];
    int[] hi = widest(instance).hi;
    double lowestLaterHolding = Double.POSITIVE_INFINITY;
    double highestLaterHolding = 0;
    for (int k = instance.stages - 1; k >= 0; k--) {
      Job.poll();
      lowestLaterHolding = Math.min(lowestLaterHolding, instance.holding(k));
      highestLaterHolding = Math.max(highestLaterHolding, instance.holding(k));
      boolean canCompare = k > 0 && !instance.demandCanBeNegative;
      if (canCompare && instance.holding(k - 1) >= highestLaterHolding) {
        lo[k] = hi[k]; // Stock kept at stage k - 1 would cost no more, and serve better, after it.
        continue;
      }
      Curve failure = instance.demands.failureFrom(k);
      if (canCompare && instance.holding(k - 1) <= lowestLaterHolding) {
        // A unit that no demand can reach is better kept at stage k - 1.
        int reached =
            Math.max(
                failure.to(), instance.target.window() == 0 ? 0 : instance.demands.highestFrom(k));
        hi[k] =
            Math.min(hi[k], Math.max(0, reached) + rounding(instance) + instance.lowestLevel(k));
      }
      lo[k] =
          Math.max(
              instance.lowestLevel(k),
              leastUseful(instance, k, failure, hi[k]) - rounding(instance));
    }
    return new Box(lo, hi).falling(instance);
  }

  /** Returns a lower limit on the optimal level of stage k. It is at most {@code most}. */
  private static int leastUseful(Instance instance, int k, Curve failure, int most) {
    if (k > instance.lastDeciding) {
      // Units that are sure to be demanded are never held, so passing them on is free.
      boolean sure = instance.chain.ordering().isPlain() && !instance.demandCanBeNegative;
      return sure ? Math.min(most, instance.demands.lowest(k, instance.stages)) : 0;
    }
    // A lower level would miss the target even with ample supply.
    double allowed =
        leavesOutSureFailures(instance)
            ? sureFailure(instance)
            : instance.allowedFailure * (1 + FAILURE_MARGIN)
                + Math.ulp(2.0)
                + instance.errors.failureError();
    return Bisection.least(
        0, most, level -> instance.shipping(k).valueAt(failure, level) <= allowed);
  }

  /**
   * Returns whether the root box omits the levels that are too low to serve any customer. With no
   * floor on service those levels are feasible, but fast demand has too many of them to search.
   */
  static boolean leavesOutSureFailures(Instance instance) {
    return instance.floor == 0
        && instance.shipping(0).valueAt(instance.demands.failureFrom(0), instance.lowestLevel(0))
            > sureFailure(instance);
  }

  /** Returns the probability of failure that is as good as certain. */
  static double sureFailure(Instance instance) {
    return 1 - NO_SERVICE - instance.errors.failureError();
  }

  /**
   * Returns the largest box worth searching. It omits only the levels that no position can reach,
   * and those too high to improve service.
   */
  static Box widest(Instance instance) {
    int total =
        Math.max(0, instance.demands.failureFrom(0).to())
            + rounding(instance)
            + instance.lowestLevel(0);
    int[] hi = new int[instance.stages];
    for (int k = hi.length - 1; k >= 0; k--) {
      int later = instance.demandCanBeNegative && k + 1 < hi.length ? hi[k + 1] : 0;
      int reachable = Math.max(later, instance.highestPosition(k, total) + rounding(instance));
      hi[k] = Math.max(instance.lowestLevel(k), Math.min(total, reachable));
    }
    return new Box(new int[hi.length], hi);
  }

  /**
   * Returns the margin that a limit needs where demand is rounded to whole units at each stage. The
   * demand of several stages, rounded once, may differ from the sum of their own by a unit for
   * each.
   */
  private static int rounding(Instance instance) {
    return instance.chain.demand().law().isRounded() ? instance.stages : 0;
  }

  /**
   * Narrows the box to the levels that never rise downstream, if demand can be negative. Otherwise
   * a level above the one before it acts just like an equal one, and the box may keep it.
   */
  Box falling(Instance instance) {
    if (!instance.demandCanBeNegative) {
      return this;
    }
    Box part = new Box(lo, hi);
    for (int k = 1; k < lo.length; k++) {
      part.hi[k] = Math.min(part.hi[k], part.hi[k - 1]);
      part.lo[lo.length - 1 - k] = Math.max(part.lo[lo.length - 1 - k], part.lo[lo.length - k]);
    }
    return part;
  }

  /**
   * Returns the first stage whose level is open, as its interval has several values, or the last
   * stage if none is.
   */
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
