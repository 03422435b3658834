package org.stockline.engine.recursion;

import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.stockline.engine.knapsack.PricedItem;
import org.stockline.internal.text.Text;
import org.stockline.model.Policy;

/**
 * The best feasible policy that a search has found, and what it has proved about the optimum. Where
 * failure has a price, as for one item of a catalog, every cost here includes it.
 */
public final class Incumbent {
  /** A policy is proven optimal when none can be cheaper by this share of its cost. */
  public static final double TOLERANCE = 1e-10;

  /**
   * A search aims at this share of its tolerance. The rest is left for the tails that were dropped
   * from the incumbent's cost.
   */
  public static final double USABLE_TOLERANCE = 0.9;

  /**
   * An absolute margin for a proof, in units of {@link ErrorBudget#negligibleCost}. The relative
   * tolerance alone could never prove a cost that is nearly 0.
   */
  private static final double NEGLIGIBLE_COSTS = 100;

  private final Instance instance;

  /** What a probability of failure of 1 adds to the cost. */
  public final double price;

  /** If this is set, it takes every offer, and the cost to beat stays as it is. */
  private @Nullable Consumer<PricedItem.Option> listing;

  private int @Nullable [] levels;
  private double cost = Double.POSITIVE_INFINITY;
  private double failure;
  private double lowerBound;

  /** Starts from the policy with all stock at the last stage, which any offer replaces. */
  public Incumbent(Instance instance) {
    this(instance, 0);
  }

  public Incumbent(Instance instance, double price) {
    this.instance = instance;
    this.price = price;
  }

  /**
   * Returns an incumbent that never improves, so that a search hands every feasible policy within a
   * ceiling to {@code onEach}.
   */
  public static Incumbent listing(
      Instance instance, double price, double ceiling, Consumer<PricedItem.Option> onEach) {
    Incumbent incumbent = new Incumbent(instance, price);
    incumbent.listing = onEach;
    incumbent.cost = (ceiling + incumbent.errorMargin()) / (1 - 2 * TOLERANCE);
    return incumbent;
  }

  /** Takes a feasible policy if it is the cheapest so far, and returns whether it did. */
  public boolean offer(int[] candidate, double candidateCost) {
    return offer(candidate, candidateCost, Double.NaN);
  }

  /** Does the same with a policy whose probability of failure is known. */
  public boolean offer(int[] candidate, double candidateCost, double candidateFailure) {
    if (candidateCost >= cost * (1 - ErrorBudget.COST_ROUNDING)) {
      return false;
    }
    if (listing != null) {
      listing.accept(option(candidate, candidateCost, candidateFailure));
      return false;
    }
    levels = candidate.clone();
    cost = candidateCost;
    failure = candidateFailure;
    return true;
  }

  /** Returns the best policy with its holding cost and its failure, if any has been offered. */
  public Optional<PricedItem.Option> option() {
    return Optional.ofNullable(levels).map(best -> option(best, cost, failure));
  }

  /**
   * Returns a policy as an option for the knapsack. A search of wide demand with a tolerance drops
   * larger tails, which hide some failures and some stock, so both figures are raised by the most
   * that can be hidden. Other errors are so small that the knapsack takes them for rounding.
   */
  private PricedItem.Option option(int[] echelon, double pricedCost, double ownFailure) {
    boolean rough = instance.isWide() && instance.tolerance > 0;
    return new PricedItem.Option(
        Levels.local(Levels.policy(echelon)),
        Math.max(0, pricedCost - price * ownFailure)
            + instance.waitingCost
            + (rough ? instance.errors.hiddenCost() : 0),
        Math.min(1, ownFailure + (rough ? instance.errors.failureError() : 0)));
  }

  public double cost() {
    return cost;
  }

  public Policy policy() {
    return Levels.policy(
        levels != null
            ? levels
            : Levels.allAtLast(instance.stages, LastStageOnly.quickTotal(instance)));
  }

  /**
   * Returns the cost from which a policy cannot improve on the incumbent by more than the
   * tolerance.
   */
  public double cutoff() {
    return Math.min(provenFrom(), cost / (1 + USABLE_TOLERANCE * instance.tolerance));
  }

  private double provenFrom() {
    return cost * (1 - TOLERANCE) - errorMargin();
  }

  /**
   * Returns the part of the gap that no search could close, since every bound is lowered by the
   * errors that it may have.
   */
  private double errorMargin() {
    return NEGLIGIBLE_COSTS * instance.errors.negligibleCost
        + 2 * price * instance.errors.failureError();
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
