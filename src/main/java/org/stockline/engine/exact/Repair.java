package org.stockline.engine.exact;

import java.util.List;
import org.stockline.engine.recursion.Flow;
import org.stockline.engine.recursion.Incumbent;
import org.stockline.engine.recursion.Instance;
import org.stockline.engine.recursion.Outlook;
import org.stockline.internal.Bisection;

/**
 * Turns a relaxed policy, which misses the target or passes it by a little, into one that just
 * meets it. With wide demand that is all but optimal, so a good answer is at hand after one pass,
 * before any search.
 */
final class Repair {
  private Repair() {}

  /**
   * Sets the last open level to its least feasible value. One unit there is still a coarse step, so
   * the level before it then takes up what is left, if that can matter.
   *
   * @param flows the flows into the last two open stages, or the only one
   */
  static void run(Relaxation relaxation, Incumbent incumbent, int[] levels, List<Flow> flows) {
    Instance instance = relaxation.instance;
    int last = relaxation.last;
    int[] tried = levels.clone();
    boolean found = least(relaxation, tried, flows.get(flows.size() - 1), relaxation.tail);
    for (int down = 0;
        down < 2 && flows.size() > 1 && incumbent.cutoff() > relaxation.bound();
        down++) {
      int[] finer = tried.clone();
      finer[last] = found ? Math.max(relaxation.box.lo[last], tried[last] - down) : levels[last];
      least(
          relaxation,
          finer,
          flows.get(flows.size() - 2),
          relaxation.tail.upstream(instance, finer[last], relaxation.box.hi[last - 1]));
    }
  }

  /**
   * Gives the flow's stage its least feasible level and offers the policy, if there is such a
   * level.
   */
  private static boolean least(Relaxation relaxation, int[] levels, Flow flow, Outlook rest) {
    Instance instance = relaxation.instance;
    int k = flow.stage();
    int lo =
        Math.max(
            relaxation.box.lo[k], k + 1 < levels.length && instance.mayFall ? levels[k + 1] : 0);
    int hi =
        Math.min(
            relaxation.box.hi[k], k > 0 && instance.mayFall ? levels[k - 1] : Integer.MAX_VALUE);
    if (lo > hi) {
      return false;
    }
    double[] failures = flow.failures(rest.failure(), lo, hi);
    int level = Bisection.least(lo, hi + 1, t -> instance.surelyMeets(failures[t - lo]));
    if (level > hi) {
      return false;
    }
    levels[k] = level;
    return relaxation.offer(levels, flow.cost(instance, rest, level), failures[level - lo]);
  }
}
