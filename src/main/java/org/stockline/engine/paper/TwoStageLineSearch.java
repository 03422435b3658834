package org.stockline.engine.paper;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.stockline.engine.recursion.Flow;
import org.stockline.engine.recursion.Instance;
import org.stockline.engine.recursion.Mass;
import org.stockline.engine.recursion.Outlook;
import org.stockline.internal.Bisection;
import org.stockline.internal.Job;
import org.stockline.probability.Distribution;

/**
 * Section 4's solution of problem (3), for stock at the last stage (s_2 units) and one before it
 * (s_1 units). The least feasible s_2 is a falling staircase in s_1 (Lemma 1). By equation (4) only
 * its corners can be optimal, and by equation (5) only those with s_2 at least s_2^c. Safe to share
 * between threads.
 */
public final class TwoStageLineSearch {
  private final Instance instance;
  private final int upstream;
  private final Mass minusDemand;
  private final Outlook rest;

  /** An s_1 that is as good as unlimited. */
  private final int plenty;

  /** s_2^u, the least feasible s_2 with no stock upstream. */
  public final int upper;

  /** s_2^l, the least feasible s_2 with unlimited stock upstream. */
  public final int lower;

  /** A point where the staircase steps down. */
  public record Corner(int s1, int s2, double cost) {}

  public TwoStageLineSearch(Instance instance, int upstream) {
    this.instance = instance;
    this.upstream = upstream;
    double time = instance.time(0, upstream + 1);
    minusDemand = instance.demandDuring(time).negated();
    upper = instance.leastTotal();
    rest = Outlook.passingAll(instance, upstream + 1, upper + minusDemand.to());
    plenty = Math.max(upper, (int) instance.chain.demand().highest(time)) + 2;
    lower = downstreamLevel(plenty);
  }

  /** Returns s_2(s_1), the least feasible s_2. */
  public int downstreamLevel(int s1) {
    return Bisection.least(0, upper, s2 -> isFeasible(Math.min(s1, plenty), s2));
  }

  /** Returns the least s_1 that is feasible with this s_2. */
  public int upstreamLevel(int s2) {
    return Bisection.least(0, plenty, s1 -> isFeasible(s1, s2));
  }

  /** Returns s_2^c, below which moving a unit upstream raises the cost; empty if it always does. */
  public OptionalInt costBound() {
    double upstreamCost = instance.holding(upstream);
    double downstreamCost = instance.holding(instance.stages - 1);
    if (upstreamCost >= downstreamCost) {
      return OptionalInt.empty();
    }
    Distribution demand =
        instance.chain.demand().during(instance.time(upstream + 1, instance.stages));
    return OptionalInt.of(upstreamCost == 0 ? 0 : demand.quantile(upstreamCost / downstreamCost));
  }

  /** Returns the least s_2 worth trying. */
  public int floor() {
    return Math.min(upper, Math.max(lower, costBound().orElse(upper)));
  }

  /** Returns the next s_1 after this one, skipping those too small ever to leave a unit on hand. */
  public int after(int s1) {
    return Math.max(s1 + 1, -minusDemand.to());
  }

  /** Visits s_1 = 0 and then each point where the staircase steps down, as far as the floor. */
  public void walk(Consumer<Corner> visitor) {
    int floor = floor();
    int s1 = 0;
    int s2 = upper;
    visitor.accept(new Corner(s1, s2, cost(s1, s2)));
    while (s2 > floor && s1 < plenty) {
      Job.poll();
      int next = after(s1);
      // By Lemma 1, one more unit upstream saves at most one downstream.
      int lowered = next > s1 + 1 ? downstreamLevel(next) : isFeasible(next, s2 - 1) ? s2 - 1 : s2;
      s1 = next;
      if (lowered < s2 && lowered >= floor) {
        visitor.accept(new Corner(s1, lowered, cost(s1, lowered)));
      }
      s2 = lowered;
    }
  }

  /** Returns the cost of a point on the staircase. */
  public double cost(int s1, int s2) {
    return flow(s1, s2).cost(instance, rest, s2);
  }

  public int[] levels(int s1, int s2) {
    int[] levels = instance.allAtLast(s2);
    Arrays.fill(levels, 0, upstream + 1, s1 + s2);
    return levels;
  }

  private boolean isFeasible(int s1, int s2) {
    return s1 + s2 >= upper
        && instance.meets(flow(s1, s2).failure(rest.failure(), s2), () -> levels(s1, s2));
  }

  private Flow flow(int s1, int s2) {
    return new Flow(upstream + 1, 1, minusDemand.shifted(s1 + s2), 0, 0);
  }
}
