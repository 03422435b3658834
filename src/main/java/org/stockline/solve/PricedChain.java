package org.stockline.solve;

import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.stockline.engine.exact.BranchAndBound;
import org.stockline.engine.knapsack.Frontier;
import org.stockline.engine.knapsack.PricedItem;
import org.stockline.engine.recursion.Incumbent;
import org.stockline.engine.recursion.Instance;
import org.stockline.evaluation.ChainFigures;
import org.stockline.internal.job.TimeBudget;
import org.stockline.model.ChainView;
import org.stockline.model.Policy;
import org.stockline.model.ServiceTarget;
import org.stockline.model.promise.Promise;

/**
 * A chain as one item of a catalog. It is searched by the exact solver, with a price on failure.
 */
final class PricedChain implements PricedItem {
  /**
   * A listing is given up once its nodes, times the number of values that demand is spread over,
   * exceed this. A higher limit proves more plans optimal, but lets one item use up the time of
   * all.
   */
  private static final double MOST_WORK = 3e7;

  /**
   * A plan with a budget has no target by which to scale the searches' errors, so this service
   * takes its place.
   */
  private static final double USUAL_SERVICE = 0.99;

  private final ChainView chain;

  /** This gives the measure and the window. Its level only sets how small an error must be. */
  private final ServiceTarget target;

  private final double floor;
  private final double tolerance;
  private @Nullable Option lowest;

  /** Takes a promise for this chain, and leaves out any separate target of its store. */
  PricedChain(ChainView chain, Promise promise, double tolerance) {
    this.chain = chain;
    this.tolerance = tolerance;
    floor = promise.atLast().least();
    target = promise.target().orElse(promise.atLast().counted().at(USUAL_SERVICE));
  }

  /**
   * The distributions are worked out afresh for each price, since keeping them for a whole catalog
   * would fill the heap.
   */
  @Override
  public Priced solve(double price) {
    int unit = chain.countingUnit();
    Instance instance = new Instance(chain.inUnitsOf(unit), target, floor, tolerance);
    return TimedSearch.run(
        instance,
        price,
        search -> {
          Policy policy = search.bestPolicy();
          Optional<Option> exact = search.incumbent.option().filter(found -> unit == 1);
          Option best = exact.orElseGet(() -> evaluated(policy));
          double leftOut = BranchAndBound.leftOutBound(instance, price);
          // The search omits the levels that serve almost nobody. If one of those could be as good
          // as its answer, holding no stock is tried in their place.
          if (best.value(price) >= leftOut * (1 - tolerance)
              && lowest().value(price) <= best.value(price) * (1 + tolerance)) {
            best = lowest();
          }
          double bound = Math.min(search.incumbent.lowerBound(), leftOut) + instance.waitingCost;
          double rounding = unit > 1 ? SearchOutcome.costOfOneUnitEach(instance.chain) : 0;
          return new Priced(best, bound - rounding, search.wasCutShort);
        });
  }

  private Option lowest() {
    if (lowest == null) {
      lowest = evaluated(Policy.local(new int[chain.size()]));
    }
    return lowest;
  }

  /** Takes a policy in the unit that the searches count in. */
  private Option evaluated(Policy counted) {
    Policy policy = chain.scaled(counted, chain.countingUnit());
    ChainFigures found = ChainFigures.of(chain, policy, target);
    if (found.service(target) < floor) {
      found =
          ChainFigures.meeting(chain, policy, target.withLevel(floor), TimeBudget.start()::isSpent);
    }
    return new Option(
        found.fulfilment.localLevels(), found.fulfilment.cost(), 1 - found.service(target));
  }

  @Override
  public void list(double price, double ceiling, Consumer<Option> onEach) {
    if (chain.countingUnit() > 1) {
      throw new Frontier.TooLong();
    }
    Instance instance = new Instance(chain, target, floor, 0);
    if (floor == 0 || instance.needsNoStock()) {
      onEach.accept(lowest());
    }
    Incumbent listing = Incumbent.listing(instance, price, ceiling - instance.waitingCost, onEach);
    if (!instance.needsNoStock()
        && !new BranchAndBound(instance, listing, null)
            .list((long) (MOST_WORK / instance.spread))) {
      throw new Frontier.TooLong();
    }
  }
}
