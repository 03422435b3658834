package org.stockline.engine.exact;

import org.stockline.engine.recursion.CostToGo;
import org.stockline.engine.recursion.Instance;
import org.stockline.engine.recursion.PartialPolicy;
import org.stockline.internal.math.Bisection;

/**
 * Turns the relaxation's policy, which misses the target or passes it by a little, into one that
 * just meets it. With wide demand such a policy is very nearly optimal, so a good incumbent is at
 * hand after one pass, before any branching.
 */
final class Repair {
  private Repair() {}

  /**
   * Sets the last open level to its least feasible value. One unit at that stage changes service a
   * good deal, so the target may still be overshot. The level before it is therefore set in the
   * same way, once with that value and once with one unit less.
   *
   * @param beforeLastTwo the levels before the last two open stages, fixed; with only one open
   *     stage, those before it
   * @param beforeLast the levels before the last open stage, fixed
   */
  static void run(
      Relaxation relaxation, int[] levels, PartialPolicy beforeLastTwo, PartialPolicy beforeLast) {
    Subproblem problem = relaxation.subproblem;
    int last = problem.last;
    int[] repaired = levels.clone();
    boolean found = offerLeastFeasible(problem, repaired, beforeLast, problem.tail);
    for (int less = 0;
        less < 2 && problem.openStages() > 1 && problem.incumbent.cutoff() > relaxation.bound();
        less++) {
      int[] finer = repaired.clone();
      finer[last] = found ? Math.max(problem.box.lo[last], repaired[last] - less) : levels[last];
      offerLeastFeasible(
          problem, finer, beforeLastTwo, problem.tail.fix(finer[last], problem.box.hi[last - 1]));
    }
  }

  /**
   * Gives the first open stage of a partial policy its least feasible level and offers the result.
   * Returns whether there is such a level.
   */
  private static boolean offerLeastFeasible(
      Subproblem problem, int[] levels, PartialPolicy fixed, CostToGo rest) {
    Instance instance = problem.instance;
    int k = fixed.stage();
    boolean mustFall = instance.demandCanBeNegative;
    int lo = Math.max(problem.box.lo[k], mustFall && k + 1 < levels.length ? levels[k + 1] : 0);
    int hi = Math.min(problem.box.hi[k], mustFall && k > 0 ? levels[k - 1] : Integer.MAX_VALUE);
    if (lo > hi) {
      return false;
    }
    double[] failures = fixed.failures(rest.failure(), lo, hi);
    int level =
        Bisection.least(lo, hi + 1, t -> instance.feasibility.surelyMeets(failures[t - lo]));
    if (level > hi) {
      return false;
    }
    levels[k] = level;
    return problem.offer(problem.candidate(levels, fixed.cost(rest, level), failures[level - lo]));
  }
}
