package org.stockline.engine.paper;

import org.stockline.engine.recursion.Instance;
import org.stockline.engine.recursion.LastStageOnly;

/**
 * The range in which the paper looks for the total stock s_T (section 5.1).
 *
 * @param lower equation (6): the least feasible total, with all of it at the last stage
 * @param upper equation (7), whose misprint docs/paper.md explains: the least s_J that is feasible
 *     under unlimited supply, plus the least s_{J-1} that then makes it feasible
 */
public record TotalStock(int lower, int upper) {
  public static TotalStock of(Instance instance) {
    int lower = LastStageOnly.leastTotal(instance);
    if (instance.stages == 1) {
      return new TotalStock(lower, lower);
    }
    TwoStageLineSearch lastTwo = new TwoStageLineSearch(instance, instance.stages - 2);
    return new TotalStock(lower, lastTwo.lower + lastTwo.upstreamLevel(lastTwo.lower));
  }
}
