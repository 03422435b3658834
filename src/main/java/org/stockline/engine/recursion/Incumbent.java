package org.stockline.engine.recursion;

import org.stockline.internal.Text;
import org.stockline.model.Policy;

/** The best feasible policy that a search has found, and what it has proved about the optimum. */
public final class Incumbent {
  /** A policy is proven optimal when none can be cheaper by this share of its cost. */
  public static final double TOLERANCE = 1e-10;

  private final Instance instance;
  private int[] levels;
  private double cost = Double.POSITIVE_INFINITY;
  private double lowerBound;

  /** Starts from the policy with all stock at the last stage, which any offer replaces. */
  public Incumbent(Instance instance) {
    this.instance = instance;
    levels = instance.allAtLast(instance.leastTotal());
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
    return Instance.policy(levels);
  }

  /** Returns the cost from which a policy is of no interest. */
  public double cutoff() {
    return cost * (1 - TOLERANCE) - 100 * instance.negligibleCost;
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
