package org.stockline.engine.paper;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.stockline.engine.recursion.CostToGo;
import org.stockline.engine.recursion.Curve;
import org.stockline.engine.recursion.Instance;
import org.stockline.engine.recursion.PartialPolicy;
import org.stockline.internal.job.Job;
import org.stockline.internal.math.Bisection;

/**
 * The partial allocation s = (s_1, ..., s_{k-1}, 0, ..., 0) of section 5.1, with the rest of a
 * total stock at the last stage. It makes {@link Enumeration}'s steps fast, and relies on their
 * order: each stage's levels are set from 0 upwards, after its bound has been asked for.
 */
public final class PartialAllocation {
  /**
   * The costs of up to this many levels are found in one sweep. A larger number takes fewer sweeps,
   * and more memory.
   */
  private static final int LEVELS_PER_SWEEP = 1 << 18;

  private final Instance instance;
  private final int last;
  private final CostToGo lastStage;

  /** The echelon levels. That of the first stage not yet set is the stock still to be placed. */
  private final int[] echelon;

  /** By stage k, the recursion as far as the levels before k, which all later levels share. */
  private final PartialPolicy[] fixedBefore;

  /**
   * By stage k, the chance of failure as a function of its position, if all its stock is at the
   * last stage.
   */
  private final Map<Integer, Curve> failureFrom = new HashMap<>();

  /** By stage k, the least feasible echelon level that was last found for it. */
  private final int[] leastFeasible;

  /** The costs of the last stage's levels from {@link #sweptFrom} up. */
  private double[] costs = {};

  private int sweptFrom;

  /** Prepares for totals up to some largest one. */
  public PartialAllocation(Instance instance, int largestTotal) {
    this.instance = instance;
    last = instance.stages - 1;
    lastStage = CostToGo.allAtLast(instance, last, instance.highestPosition(last, largestTotal));
    echelon = new int[last + 1];
    fixedBefore = new PartialPolicy[last + 1];
    leastFeasible = new int[last + 1];
  }

  /** Starts afresh, with no level set. */
  public void start(int total) {
    int second = Math.min(1, last);
    echelon[0] = total;
    fixedBefore[second] = PartialPolicy.before(second, instance, echelon);
    leastFeasible[second] = 0;
  }

  /**
   * Sets the local level of stage k. This takes one convolution, except at the stage before the
   * last.
   */
  public void set(int k, int level) {
    int next = Math.min(k + 1, last);
    echelon[next] = echelon[k] - level;
    if (next < last) {
      fixedBefore[next + 1] = fixedBefore[next].fix(echelon[next]);
      // With more held here and less passed on, the stage after the next needs as much as before
      // or a little more, so the search for its bound resumes where it was.
      leastFeasible[next + 1] = level == 0 ? 0 : Math.min(echelon[next], leastFeasible[next + 1]);
    }
  }

  /**
   * Returns the dynamic bound of equation (8): the most that stage k can hold and stay feasible,
   * with the rest of the total at the last stage. A chain's only stage has nothing to share out.
   */
  public int dynamicBound(int k) {
    sweptFrom = Integer.MAX_VALUE;
    if (k == last) {
      leastFeasible[last] = echelon[last];
      return 0;
    }
    int next = k + 1;
    Curve failure = failureFrom.computeIfAbsent(next, instance.demands::failureFrom);
    leastFeasible[next] =
        Bisection.leastNearLo(
            leastFeasible[next], echelon[k], rest -> isFeasible(next, rest, failure));
    return echelon[k] - leastFeasible[next];
  }

  /**
   * Returns whether it is feasible to pass {@code rest} units on to stage k, and to hold them all
   * at the last stage.
   */
  private boolean isFeasible(int k, int rest, Curve failure) {
    return instance.feasibility.meets(
        fixedBefore[k].failure(failure, rest),
        () -> {
          int[] completed = echelon.clone();
          Arrays.fill(completed, k, completed.length, rest);
          return completed;
        });
  }

  /**
   * Returns C(s) if stage k, which is the one before the last, holds this level. One sweep prices
   * many levels.
   */
  double costWithRestAtLastStage(int k, int level) {
    int rest = echelon[k] - level;
    if (rest < sweptFrom) {
      Job.poll();
      sweptFrom = Math.max(leastFeasible[last], rest - LEVELS_PER_SWEEP + 1);
      costs = fixedBefore[last].costs(lastStage, sweptFrom, rest);
    }
    return costs[rest - sweptFrom];
  }

  int[] echelonLevels() {
    return echelon.clone();
  }
}
