package org.stockline.solve;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.stockline.engine.knapsack.Frontier;
import org.stockline.engine.knapsack.PricedItem;
import org.stockline.engine.recursion.Levels;
import org.stockline.evaluation.Fulfilment;
import org.stockline.internal.math.Bisection;
import org.stockline.internal.text.Limits;
import org.stockline.model.ServiceTarget;
import org.stockline.model.promise.Promise;

/**
 * An item of a catalog with one store, whose own target has another measure or window than the
 * plan's. The chain's solver takes one criterion at a time. So the optimum for either is a lower
 * bound, and raising its last level until both hold makes it feasible.
 */
final class ChainWithTwoTargets implements PricedItem {
  private final Promise promise;
  private final PricedChain withoutOwnTarget;
  private final Function<ServiceTarget, Solution> solve;
  private @Nullable Solution forOwnTarget;

  ChainWithTwoTargets(
      Promise promise, PricedChain withoutOwnTarget, Function<ServiceTarget, Solution> solve) {
    this.promise = promise;
    this.withoutOwnTarget = withoutOwnTarget;
    this.solve = solve;
  }

  @Override
  public Priced solve(double price) {
    if (forOwnTarget == null) {
      forOwnTarget = solve.apply(promise.atLast().separate().orElseThrow());
    }
    Priced relaxed = withoutOwnTarget.solve(price);
    Option best =
        Collections.min(
            List.of(raised(relaxed.best().levels()), raised(Levels.local(forOwnTarget.policy()))),
            Comparator.comparingDouble(option -> option.value(price)));
    return new Priced(
        best, Math.max(relaxed.bound(), forOwnTarget.lowerBound()), relaxed.wasCutShort());
  }

  private Option raised(int[] levels) {
    IntPredicate isEnough = by -> Fulfilment.of(promise, raised(levels, by)).isComplete();
    int[] feasible = raised(levels, Bisection.leastNearLo(0, Limits.MOST_UNITS, isEnough));
    Fulfilment found = Fulfilment.of(promise, feasible);
    return new Option(feasible, found.cost(), 1 - found.meanService());
  }

  private static int[] raised(int[] levels, int by) {
    int[] higher = levels.clone();
    higher[higher.length - 1] += by;
    return higher;
  }

  /**
   * Always refuses. The chain's solver would drop policies that are worse by one target alone, and
   * those may be needed for the other.
   */
  @Override
  public void list(double price, double ceiling, Consumer<Option> onEach) {
    throw new Frontier.TooLong();
  }
}
