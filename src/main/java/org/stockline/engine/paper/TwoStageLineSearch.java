package org.stockline.engine.paper;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.stockline.engine.recursion.CostToGo;
import org.stockline.engine.recursion.Instance;
import org.stockline.engine.recursion.LastStageOnly;
import org.stockline.engine.recursion.Levels;
import org.stockline.engine.recursion.Mass;
import org.stockline.engine.recursion.PartialPolicy;
import org.stockline.internal.job.Job;
import org.stockline.internal.math.Bisection;
import org.stockline.probability.Distribution;

/**
 * Section 4's solution of problem (3), for stock at the last stage (s_2 units) and at one before it
 * (s_1 units). Any other stages are empty, and only add their lead times to D_1 or D_2.
 *
 * <pre>{@code
 * minimise   h_1 E(s_1 - D_1)+ + h_2 E(s_2 - D_2 - (D_1 - s_1)+)+
 * subject to P(D_2 + (D_1 - s_1)+ < s_2) >= beta
 * }</pre>
 *
 * <p>The least feasible s_2 is a falling staircase in s_1 (Lemma 1). By equation (4) only its
 * corners can be optimal, and by equation (5) only those with s_2 at least s_2^c.
 *
 * <p>Cost: the walk takes one step for each s_1 that can leave a unit on hand, so O(n) steps if
 * demand is spread over n values. Each is one sum of O(n) terms, and none takes a convolution. It
 * is safe to share between threads.
 */
public final class TwoStageLineSearch {
  private final Instance instance;
  private final int upstream;

  /** The distribution of -D_1. Shifted by s_1 + s_2, it is the net echelon stock upstream. */
  private final Mass negatedUpstreamDemand;

  /** The cost and the chance of failure downstream, for any stock that reaches it. */
  private final CostToGo downstream;

  /** An s_1 that D_1 passes with negligible probability, and that so stands for unlimited stock. */
  private final int unlimited;

  /** s_2^u, the least feasible s_2 with no stock upstream. */
  public final int upper;

  /** s_2^l, the least feasible s_2 with unlimited stock upstream. */
  public final int lower;

  /** A point where the staircase steps down. */
  public record Corner(int s1, int s2, double cost) {}

  /** Finds the bounds on s_2, for stock at the last stage and at this one. */
  public TwoStageLineSearch(Instance instance, int upstream) {
    this.instance = instance;
    this.upstream = upstream;
    double time = instance.demands.leadTime(0, upstream + 1);
    negatedUpstreamDemand = instance.demands.merged(0, upstream + 1).negated();
    upper = LastStageOnly.leastTotal(instance);
    downstream = CostToGo.allAtLast(instance, upstream + 1, upper + negatedUpstreamDemand.to());
    unlimited = Math.max(upper, (int) instance.chain.demand().highest(time)) + 2;
    lower = downstreamLevel(unlimited);
  }

  /**
   * The line search. It visits s_1 = 0, and then each corner of the staircase, as far as s_2 is
   * worth lowering.
   */
  public void walk(Consumer<Corner> visitor) {
    int floor = floor();
    int s1 = 0;
    int s2 = upper;
    visitor.accept(new Corner(s1, s2, cost(s1, s2)));
    while (s2 > floor && s1 < unlimited) {
      Job.poll();
      int next = after(s1);
      // By Lemma 1, one more unit upstream saves at most one downstream, so one test will do.
      int lowered = next > s1 + 1 ? downstreamLevel(next) : isFeasible(next, s2 - 1) ? s2 - 1 : s2;
      s1 = next;
      if (lowered < s2 && lowered >= floor) {
        visitor.accept(new Corner(s1, lowered, cost(s1, lowered)));
      }
      s2 = lowered;
    }
  }

  /** Returns s_2(s_1), the least feasible s_2. */
  public int downstreamLevel(int s1) {
    return Bisection.least(0, upper, s2 -> isFeasible(Math.min(s1, unlimited), s2));
  }

  /** Returns the least s_1 that is feasible with this s_2. */
  public int upstreamLevel(int s2) {
    return Bisection.least(0, unlimited, s1 -> isFeasible(s1, s2));
  }

  /**
   * Returns s_2^c = min {s : P(D_2 &le; s) &ge; h_1 / h_2}, below which moving a unit upstream
   * raises the cost; empty if it always does.
   */
  public OptionalInt costBound() {
    double upstreamCost = instance.holding(upstream);
    double downstreamCost = instance.holding(instance.stages - 1);
    if (upstreamCost >= downstreamCost) {
      return OptionalInt.empty();
    }
    Distribution demand =
        instance.chain.demand().during(instance.demands.leadTime(upstream + 1, instance.stages));
    return OptionalInt.of(upstreamCost == 0 ? 0 : demand.quantile(upstreamCost / downstreamCost));
  }

  /** Returns the least s_2 worth trying: max(s_2^l, s_2^c), and no more than s_2^u. */
  public int floor() {
    return Math.min(upper, Math.max(lower, costBound().orElse(upper)));
  }

  /** Returns the next s_1 after this one, skipping those too small ever to leave a unit on hand. */
  public int after(int s1) {
    return Math.max(s1 + 1, -negatedUpstreamDemand.to());
  }

  /** Returns the cost of a point on the staircase. */
  public double cost(int s1, int s2) {
    return upstreamFixed(s1, s2).cost(downstream, s2);
  }

  /** Returns the echelon levels of all the stages, for a point on the staircase. */
  public int[] levels(int s1, int s2) {
    int[] levels = Levels.allAtLast(instance.stages, s2);
    Arrays.fill(levels, 0, upstream + 1, s1 + s2);
    return levels;
  }

  /** Returns whether two levels meet the target. A total below s_2^u cannot, by equation (6). */
  private boolean isFeasible(int s1, int s2) {
    return s1 + s2 >= upper
        && instance.feasibility.meets(
            upstreamFixed(s1, s2).failure(downstream.failure(), s2), () -> levels(s1, s2));
  }

  private PartialPolicy upstreamFixed(int s1, int s2) {
    return PartialPolicy.suppliedBy(negatedUpstreamDemand.shifted(s1 + s2), instance, upstream + 1);
  }
}
