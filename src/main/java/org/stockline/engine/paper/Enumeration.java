package org.stockline.engine.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.stockline.engine.recursion.Curve;
import org.stockline.engine.recursion.Flow;
import org.stockline.engine.recursion.Incumbent;
import org.stockline.engine.recursion.Instance;
import org.stockline.engine.recursion.Outlook;
import org.stockline.internal.Bisection;
import org.stockline.internal.Job;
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
  private final Map<Integer, Curve> failures = new HashMap<>();
  private final int[] levels;
  private int[] best;
  private double bestCost;
  private long evaluated;

  /** The best policy with one total, and how many were priced. */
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
    Outlook end = Outlook.passingAll(instance, last, instance.reach(last, bounds.upper()));
    for (int total = bounds.lower(); total <= bounds.upper(); total++) {
      bestCost = Double.POSITIVE_INFINITY;
      evaluated = 0;
      boolean finished = false;
      try {
        levels[0] = total;
        if (last == 0) {
          tryLast(Flow.start(total), end, total, total);
        } else {
          allocate(Flow.start(total).next(instance, total), end);
        }
        finished = true;
      } finally {
        if (evaluated > 0) {
          totals.add(new Total(total, Instance.policy(best), bestCost, evaluated, finished));
        }
      }
    }
  }

  /** Tries each local level for the stage before the flow's, from 0 up to its dynamic bound. */
  private void allocate(Flow flow, Outlook end) {
    int k = flow.stage();
    int most = levels[k - 1];
    int least =
        leastPassedOn(instance, flow, failures.computeIfAbsent(k, instance::failure), levels);
    if (k == end.stage()) {
      tryLast(flow, end, least, most);
      return;
    }
    for (int level = most; level >= least; level--) {
      levels[k] = level;
      allocate(flow.next(instance, level), end);
    }
  }

  /**
   * Equation (8): the most that a stage can hold, given a feasible policy that has all its stock
   * and the later stages' at the end.
   */
  public static int dynamicBound(Instance instance, Policy policy, int stage) {
    int[] levels = policy.echelonLevels().stream().mapToInt(level -> level).toArray();
    Flow flow = Flow.into(stage + 1, instance, levels, levels[0]);
    return levels[stage] - leastPassedOn(instance, flow, instance.failure(stage + 1), levels);
  }

  /** Equation (8) in echelon terms: the least level that is feasible with the rest at the end. */
  private static int leastPassedOn(Instance instance, Flow flow, Curve failure, int[] levels) {
    int k = flow.stage();
    return Bisection.least(
        0,
        levels[k - 1],
        t ->
            instance.meets(
                flow.failure(failure, t),
                () -> {
                  int[] completed = levels.clone();
                  Arrays.fill(completed, k, completed.length, t);
                  return completed;
                }));
  }

  private void tryLast(Flow flow, Outlook end, int least, int most) {
    for (int top = most; top >= least; top -= LEVELS_AT_ONCE) {
      Job.poll();
      tryLevels(flow, end, Math.max(least, top - LEVELS_AT_ONCE + 1), top);
    }
  }

  private void tryLevels(Flow flow, Outlook end, int least, int most) {
    double[] costs = flow.costs(instance, end, least, most);
    for (int level = most; level >= least; level--) {
      if (costs[level - least] < bestCost * (1 - 1e-13)) {
        levels[end.stage()] = level;
        best = levels.clone();
        bestCost = costs[level - least];
        incumbent.offer(best, bestCost);
      }
    }
    evaluated += costs.length;
  }
}
