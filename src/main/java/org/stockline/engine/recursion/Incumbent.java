package org.stockline.engine.recursion;

import org.jspecify.annotations.Nullable;
import org.stockline.internal.Text;
import org.stockline.model.Policy;

/** The best feasible policy that a search has found, and what it has proved about the optimum. */
public final class Incumbent {
  /** A policy is proven optimal when none can be cheaper by this share of its cost. */
  public static final double TOLERANCE = 1e-10;

  /**
   * A search aims at this share of its tolerance. The rest is left for the tails that were dropped
   * from the incumbent's cost.
   */
  public static final double USABLE_TOLERANCE = 0.9;

  /** A cost of about 0 is proven once the bound is within this many negligible costs of it. */
  private static final double NEGLIGIBLE_COSTS = 100;

  private final Instance instance;
  private int @Nullable [] levels;
  private double cost = Double.POSITIVE_INFINITY;
  private double lowerBound;

  /** Starts from the policy with all stock at the last stage, which any offer replaces. */
  public Incumbent(Instance instance) {
    this.instance = instance;
  }

  /** Takes a feasible policy if it is the cheapest so far, and returns whether it did. */
  public boolean offer(int[] candidate, double candidateCost) {
    if (candidateCost >= cost * (1 - ErrorBudget.COST_ROUNDING)) {
      return false;
    }
    levels = candidate.clone();
    cost = candidateCost;
    return true;
  }

  public double cost() {
    return cost;
  }

  public Policy policy() {
    return Levels.policy(
        levels != null
            ? levels
            : Levels.allAtLast(instance.stages, LastStageOnly.leastTotal(instance)));
  }

  /**
   * Returns the cost from which a policy cannot improve on the incumbent by more than the
   * tolerance.
   */
  public double cutoff() {

    return Math.min(provenFrom(), cost / (1 + USABLE_TOLERANCE * instance.tolerance));
  }

  private double provenFrom() {
    return cost * (1 - TOLERANCE) - NEGLIGIBLE_COSTS * instance.errors.negligibleCost;
  }

  /**
   * Returns whether the lower bound leaves no room for a cheaper policy. A wide search with a
   * tolerance drops tails too large for a proof.
   */
  public boolean isProven() {
    return lowerBound >= provenFrom() && !(instance.tolerance > TOLERANCE && instance.isWide());
  }

  public void raiseLowerBound(double bound) {
    lowerBound = Math.max(lowerBound, Math.min(bound, cost));
  }

  public double lowerBound() {
    return lowerBound;
  }

  @Override
  public String toString() {
    return Double.isInfinite(cost)
        ? ""
        : "best cost "
            + Text.rounded(cost + instance.waitingCost)
            + ", lower bound "
            + Text.rounded(lowerBound + instance.waitingCost);
  }
}
