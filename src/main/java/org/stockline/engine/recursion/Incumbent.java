package org.stockline.engine.recursion;

import org.jspecify.annotations.Nullable;
import org.stockline.internal.Text;
import org.stockline.model.Policy;

/** The best feasible policy that a search has found, and what it has proved about the optimum. */
public final class Incumbent {
  /** A policy is proven optimal when none can be cheaper by this share of its cost. */
  public static final double TOLERANCE = 1e-10;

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
    if (candidateCost >= cost * (1 - 1e-13)) {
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
    return Instance.policy(levels != null ? levels : instance.allAtLast(instance.leastTotal()));
  }

  /** Returns the cost from which a policy is of no interest. */
  public double cutoff() {
    // A tenth of the tolerance is left for the tails that were dropped from this cost.
    return Math.min(provenFrom(), cost / (1 + 0.9 * instance.tolerance));
  }

  private double provenFrom() {
    return cost * (1 - TOLERANCE) - 100 * instance.negligibleCost;
  }

  /** Returns whether the lower bound leaves no room for a cheaper policy. */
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
        : "best cost " + Text.rounded(cost) + ", lower bound " + Text.rounded(lowerBound);
  }
}
