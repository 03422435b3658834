package org.stockline.engine.paper;

import org.stockline.engine.recursion.Instance;
import org.stockline.engine.recursion.LastStageOnly;

/**
 * The range in which the paper looks for the total stock s_T (section 5.1). For a fill rate:
 *
 * <pre>{@code
 * lower = min {s : P(D_1 + ... + D_J < s) >= beta}                                 (6)
 * upper = s_J + s_{J-1}, where                                                     (7)
 *     s_J     = min {s : P(D_J < s) >= beta}
 *     s_{J-1} = min {s : P((D_1 + ... + D_{J-1} - s)+ + D_J < s_J) >= beta}
 * }</pre>
 *
 * <p>The paper misprints the last line, as docs/why/paper-differences.md explains. Cost: three
 * bisections, each on sums of O(n) terms if demand is spread over n values.
 */
public record TotalStock(int lower, int upper) {
  public static TotalStock of(Instance instance) {
    int lower = LastStageOnly.leastTotal(instance);
    if (instance.stages == 1) {
      return new TotalStock(lower, lower);
    }
    TwoStageLineSearch lastTwo = new TwoStageLineSearch(instance, instance.stages - 2);
    int atLastStage = lastTwo.lower;
    return new TotalStock(lower, atLastStage + lastTwo.upstreamLevel(atLastStage));
  }
}
