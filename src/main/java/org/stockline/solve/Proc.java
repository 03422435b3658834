package org.stockline.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The paper's enumeration (section 5.1): every feasible way to share out each total. */
final class Proc {
  private final Instance instance;
  private final Incumbent incumbent;
  private final List<EnumerationSearch.Total> totals = new ArrayList<>();
  private final Map<Integer, Curve> failures = new HashMap<>();
  private final int[] levels;
  private int[] best;
  private double bestCost;
  private long evaluated;

  Proc(Instance instance, Incumbent incumbent) {
    this.instance = instance;
    this.incumbent = incumbent;
    levels = new int[instance.stages];
    best = levels;
  }

  List<EnumerationSearch.Total> totals() {
    return totals;
  }

  void run() {
    TotalStockBounds bounds = TotalStockBounds.of(instance);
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
          totals.add(
              new EnumerationSearch.Total(
                  total, Instance.policy(best), bestCost, evaluated, finished));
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

  /** Equation (8) in echelon terms: the least level that is feasible with the rest at the end. */
  static int leastPassedOn(Instance instance, Flow flow, Curve failure, int[] levels) {
    int k = flow.stage();
    return Instance.least(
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
