package org.stockline.engine.paper;

import java.util.ArrayList;
import java.util.List;
import org.stockline.engine.recursion.ErrorBudget;
import org.stockline.engine.recursion.Incumbent;
import org.stockline.engine.recursion.Instance;
import org.stockline.engine.recursion.Levels;
import org.stockline.model.Policy;

/**
 * The enumeration of section 5.1. For each total stock s_T between the bounds (6) and (7), Proc
 * gives each stage in turn every local level from 0 to its dynamic bound (8), and the last stage
 * what is left. It therefore evaluates all the feasible policies with that total, and no others.
 *
 * <p>Cost: for each total, up to (s_T + J - 1) choose s_T policies, which is exponential in J.
 * {@link PartialAllocation} shares the work among policies that start with the same levels.
 */
public final class Enumeration {
  private final Instance instance;
  private final Incumbent incumbent;
  private final List<Total> totals = new ArrayList<>();

  /** s(s_T) as echelon levels, C(s_T), and the policies evaluated, for the current total. */
  private int[] best = {};

  private double bestCost;
  private long evaluated;

  /**
   * The best policy with one total, C(s_T) and s(s_T), and how many policies were evaluated for it.
   */
  public record Total(int total, Policy policy, double cost, long evaluated, boolean finished) {}

  public Enumeration(Instance instance, Incumbent incumbent) {
    this.instance = instance;
    this.incumbent = incumbent;
  }

  /** Returns the result for each total. The time limit may have cut the last one short. */
  public List<Total> totals() {
    return totals;
  }

  /** Calls Proc once for each total. */
  public void run() {
    TotalStock bounds = TotalStock.of(instance);
    PartialAllocation s = new PartialAllocation(instance, bounds.upper());
    for (int total = bounds.lower(); total <= bounds.upper(); total++) {
      s.start(total);
      bestCost = Double.POSITIVE_INFINITY;
      evaluated = 0;
      boolean finished = false;
      try {
        proc(s, 0);
        finished = true;
      } finally {
        if (evaluated > 0) {
          totals.add(new Total(total, Levels.policy(best), bestCost, evaluated, finished));
        }
      }
    }
  }

  /**
   * The paper's Proc(s_T, s, k). Stages count from 0 here, so its test k &lt; J - 1 is k &lt; J -
   * 2.
   */
  private void proc(PartialAllocation s, int k) {
    int bound = s.dynamicBound(k);
    if (k < instance.stages - 2) {
      for (int level = 0; level <= bound; level++) {
        s.set(k, level);
        proc(s, k + 1);
      }
    } else {
      keepCheapest(s, k, bound);
    }
  }

  /**
   * Proc's ELSE branch: each level of stage k, with the rest at the last stage, completes a policy.
   * The JVM compiles this loop better outside the recursive method.
   */
  private void keepCheapest(PartialAllocation s, int k, int bound) {
    for (int level = 0; level <= bound; level++) {
      double cost = s.costWithRestAtLastStage(k, level);
      if (cost < bestCost * (1 - ErrorBudget.COST_ROUNDING)) {
        s.set(k, level);
        bestCost = cost;
        best = s.echelonLevels();
        incumbent.offer(best, cost);
      }
      evaluated++;
    }
  }
}
