package org.stockline.engine.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.stockline.engine.recursion.CostToGo;
import org.stockline.engine.recursion.Curve;
import org.stockline.engine.recursion.ErrorBudget;
import org.stockline.engine.recursion.Feasibility;
import org.stockline.engine.recursion.Incumbent;
import org.stockline.engine.recursion.Instance;
import org.stockline.engine.recursion.Levels;
import org.stockline.engine.recursion.PartialPolicy;
import org.stockline.internal.job.Job;
import org.stockline.internal.math.Bisection;
import org.stockline.model.Policy;

/**
 * The paper's Proc (section 5.1): for each total between the bounds (6) and (7), give each stage in
 * turn every level from 0 to its dynamic bound (8), and the last stage what is left.
 */
public final class Enumeration {
  /** Fast demand leaves the last stage millions of levels, whose costs would fill the heap. */
  private static final int LEVELS_AT_ONCE = 1 << 18;

  private final Instance instance;
  private final Incumbent incumbent;
  private final List<Total> totals = new ArrayList<>();
  private final Map<Integer, Curve> failuresFrom = new HashMap<>();
  private final int[] levels;
  private int[] best;
  private double bestCost;
  private long evaluated;

  /**
   * The best policy with one total, C(s_T) and s(s_T), and how many policies were evaluated for it.
   */
  public record Total(int total, Policy policy, double cost, long evaluated, boolean finished) {}

  public Enumeration(Instance instance, Incumbent incumbent) {
    this.instance = instance;
    this.incumbent = incumbent;
    levels = new int[instance.stages];
    best = levels;
  }

  public List<Total> totals() {
    return totals;
  }

  public void run() {
    TotalStock bounds = TotalStock.of(instance);
    int last = instance.stages - 1;
    CostToGo lastStage =
        CostToGo.allAtLast(instance, last, instance.highestPosition(last, bounds.upper()));
    for (int total = bounds.lower(); total <= bounds.upper(); total++) {
      bestCost = Double.POSITIVE_INFINITY;
      evaluated = 0;
      boolean finished = false;
      try {
        levels[0] = total;
        if (last == 0) {
          tryLast(PartialPolicy.before(0, instance, levels), lastStage, total, total);
        } else {
          allocate(PartialPolicy.before(1, instance, levels), lastStage, 0);
        }
        finished = true;
      } finally {
        if (evaluated > 0) {
          totals.add(new Total(total, Levels.policy(best), bestCost, evaluated, finished));
        }
      }
    }
  }

  /**
   * Proc(s_T, s, k). The stage before the first open one takes each local level from 0 up to its
   * dynamic bound, which fixes the open stage's echelon level.
   *
   * @param atLeast an echelon level below which the open stage is known to be infeasible
   * @return its least feasible echelon level
   */
  private int allocate(PartialPolicy fixed, CostToGo lastStage, int atLeast) {
    int k = fixed.stage();
    int most = levels[k - 1];
    Curve failure = failuresFrom.computeIfAbsent(k, instance.demands::failureFrom);
    int least = leastPassedOn(fixed, failure, levels, atLeast);
    if (k == lastStage.stage()) {
      tryLast(fixed, lastStage, least, most);
      return least;
    }
    // With less stock here, the next stage needs the same level or a little more.
    int leastNext = 0;
    for (int level = most; level >= least; level--) {
      levels[k] = level;
      leastNext = allocate(fixed.fix(level), lastStage, Math.min(level, leastNext));
    }
    return least;
  }

  /**
   * Returns the dynamic bound of equation (8): the most that a stage can hold and stay feasible,
   * with the rest of the total at the last stage. The policy gives the levels before it, and the
   * total.
   */
  public static int dynamicBound(Instance instance, Policy policy, int stage) {
    int[] levels = Levels.of(policy);
    PartialPolicy fixed = PartialPolicy.before(stage + 1, instance, levels);
    return levels[stage] - leastPassedOn(fixed, instance.demands.failureFrom(stage + 1), levels, 0);
  }

  /**
   * Equation (8) in echelon terms: the least echelon level of the first open stage that is feasible
   * when all of it is at the last stage.
   */
  private static int leastPassedOn(PartialPolicy fixed, Curve failure, int[] levels, int atLeast) {
    int k = fixed.stage();
    Feasibility feasibility = fixed.instance().feasibility;
    return Bisection.leastNearLo(
        atLeast,
        levels[k - 1],
        t ->
            feasibility.meets(
                fixed.failure(failure, t),
                () -> {
                  int[] completed = levels.clone();
                  Arrays.fill(completed, k, completed.length, t);
                  return completed;
                }));
  }

  /** Evaluates each level of the last stage in a range. All of them are feasible. */
  private void tryLast(PartialPolicy fixed, CostToGo lastStage, int least, int most) {
    for (int top = most; top >= least; top -= LEVELS_AT_ONCE) {
      Job.poll();
      tryLevels(fixed, lastStage, Math.max(least, top - LEVELS_AT_ONCE + 1), top);
    }
  }

  private void tryLevels(PartialPolicy fixed, CostToGo lastStage, int least, int most) {
    double[] costs = fixed.costs(lastStage, least, most);
    for (int level = most; level >= least; level--) {
      if (costs[level - least] < bestCost * (1 - ErrorBudget.COST_ROUNDING)) {
        levels[lastStage.stage()] = level;
        best = levels.clone();
        bestCost = costs[level - least];
        incumbent.offer(best, bestCost);
      }
    }
    evaluated += costs.length;
  }
}
