package org.stockline.solve;

import org.stockline.evaluation.ChainFigures;
import org.stockline.evaluation.NetworkFigures;
import org.stockline.evaluation.PolicyFigures;
import org.stockline.internal.Internal;
import org.stockline.internal.job.TimeBudget;
import org.stockline.internal.math.Bounds;
import org.stockline.model.ChainView;
import org.stockline.model.ServiceTarget;
import org.stockline.model.Stage;
import org.stockline.model.SupplyChain;
import org.stockline.model.promise.Promise;

/**
 * What a search found, and how far it got. A user meets it as a {@code Solution}.
 *
 * @param figures the figures of its policy, which was judged by a target
 * @param service the service by that target's measure and window
 * @param lowerBound a cost that no feasible policy is below
 * @param budget the most that the policy was allowed to cost, or NaN
 * @hidden
 */
@Internal
public record SearchOutcome(
    Method method,
    PolicyFigures figures,
    double service,
    Ending ending,
    double lowerBound,
    double budget) {
  /**
   * How far a search got.
   *
   * @hidden
   */
  public enum Ending {
    PROVEN,
    /** It ran to its end, and either had a tolerance or proves nothing. */
    UNPROVEN,
    TIMED_OUT,
    /** A knapsack had more choices near its bound than fit in memory. */
    TOO_MANY_TIES;

    static Ending of(boolean proven, boolean timedOut) {
      return timedOut ? TIMED_OUT : proven ? PROVEN : UNPROVEN;
    }
  }

  /** A proof puts the bound at the cost, and so does a difference that is only rounding. */
  public SearchOutcome {
    double cost = figures.fulfilment.cost();
    lowerBound =
        Bounds.withoutRounding(
            ending == Ending.PROVEN ? Math.max(lowerBound, cost) : lowerBound, cost);
  }

  public Promise promise() {
    return figures.fulfilment.promise();
  }

  public SupplyChain stages() {
    return figures.stages;
  }

  ServiceTarget target() {
    return promise().target().orElseThrow();
  }

  /** Returns whether the target is one for all the units of a network together. */
  public boolean isOverall() {
    return promise().overallTarget().isPresent();
  }

  public boolean isForBudget() {
    return !Double.isNaN(budget);
  }

  boolean isOptimal() {
    return ending == Ending.PROVEN;
  }

  boolean reachedTimeLimit() {
    return ending == Ending.TIMED_OUT;
  }

  boolean isInALargerUnit() {
    return figures.chain.filter(chain -> chain.countingUnit() > 1).isPresent();
  }

  double cost() {
    return figures.fulfilment.cost();
  }

  double gap() {
    return cost() == 0 ? 0 : 1 - lowerBound / cost();
  }

  /**
   * Returns this as the answer to a budget, which is proven only if every better service was shown
   * to cost more.
   */
  SearchOutcome forBudget(double limit, boolean proven, boolean othersTimedOut) {
    return new SearchOutcome(
        method,
        figures,
        service,
        Ending.of(isOptimal() && proven, reachedTimeLimit() || othersTimedOut),
        lowerBound,
        limit);
  }

  /**
   * Returns this outcome, for a chain in a larger unit, as one for the chain itself. For that chain
   * it proves nothing, and its bound is only an estimate, which is lowered by one larger unit at
   * each stage.
   */
  SearchOutcome scaledTo(ChainView fine, TimeBudget time) {
    // The larger unit can misjudge the service by any amount, so the last level is set afresh.
    boolean[] hurried = {false};
    ChainFigures scaled =
        ChainFigures.meeting(
            fine,
            fine.scaled(figures.policy(), fine.countingUnit()),
            target(),
            () -> hurried[0] = time.isSpent());
    return new SearchOutcome(
        method,
        scaled,
        scaled.service(target()),
        Ending.of(false, reachedTimeLimit() || hurried[0]),
        Math.max(0, Math.min(lowerBound - costOfOneUnitEach(stages()), scaled.fulfilment.cost())),
        budget);
  }

  /** Returns what it costs to hold one unit at each stage. */
  static double costOfOneUnitEach(SupplyChain stages) {
    return stages.stages().stream().mapToDouble(Stage::holdingCost).sum();
  }

  /** Returns this outcome, for a chain, as one for the network that has the same sites. */
  SearchOutcome forNetwork(Promise promise) {
    int[] levels = promise.network().orElseThrow().levels(figures.levelsByName());
    return new SearchOutcome(
        method, NetworkFigures.of(promise, levels), service, ending, lowerBound, budget);
  }
}
