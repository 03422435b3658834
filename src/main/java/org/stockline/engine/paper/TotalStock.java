package org.stockline.engine.paper;

import org.stockline.engine.recursion.Instance;

/**
 * The range in which the paper looks for the total stock (section 5.1).
 *
 * @param lower equation (6): the least feasible total, with all of it at the last stage
 * @param upper equation (7): the least level that serves the last stage under unlimited supply,
 *     plus the least level of the stage before that then makes it feasible
 */
public record TotalStock(int lower, int upper) {
  public static TotalStock of(Instance instance) {
    int lower = instance.leastTotal();
    if (instance.stages == 1) {
      return new TotalStock(lower, lower);
    }
    TwoStageLineSearch lastTwo = new TwoStageLineSearch(instance, instance.stages - 2);
    return new TotalStock(lower, lastTwo.lower + lastTwo.upstreamLevel(lastTwo.lower));
  }
}
