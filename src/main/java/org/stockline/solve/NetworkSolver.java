package org.stockline.solve;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.stockline.common.Settings;
import org.stockline.engine.network.NetworkSearch;
import org.stockline.evaluation.NetworkFigures;
import org.stockline.evaluation.network.SiteBacklog;
import org.stockline.internal.job.Job;
import org.stockline.internal.text.Text;
import org.stockline.model.ChainView;
import org.stockline.model.ServiceTarget;
import org.stockline.model.promise.Promise;
import org.stockline.model.promise.StorePromise;

/**
 * Solves a network under the time limit, and checks the answer. One with no branch goes to the
 * chain's solver.
 */
final class NetworkSolver {
  private NetworkSolver() {}

  /**
   * Solves for the promise of a network.
   *
   * @param firstSiteAtLowest whether the first site is held at the lowest level that it may have
   * @param firstSite gives the first site of a network with a branch
   * @param solveChain solves a chain for a target
   */
  static Solution solve(
      Promise promise,
      boolean firstSiteAtLowest,
      Supplier<SiteBacklog> firstSite,
      BiFunction<ChainView, ServiceTarget, Solution> solveChain) {
    promise.network().orElseThrow().checkUsable();
    ChainView chain = promise.chain().orElse(null);
    if (chain == null) {
      return Job.run("Solving", () -> search(promise, firstSite.get(), firstSiteAtLowest));
    }
    Supplier<Solution> asChain = () -> solveChain.apply(chain, onlyTarget(promise));
    return Job.run("Solving", () -> new Solution(asChain.get().outcome().forNetwork(promise)));
  }

  /** Returns the one target that the chain's solver needs, or refuses if there are two. */
  static ServiceTarget onlyTarget(Promise promise) {
    StorePromise store = promise.atLast();
    if (store.separate().isPresent()) {
      throw new IllegalArgumentException(
          Text.named("site", promise.storesWithOwnTargets().get(0))
              + ": its own target, "
              + store.separate().get()
              + ", has another measure or window than the target for all units, "
              + promise.target().orElseThrow()
              + ", and it is the only store; give it the same, or use Stockline.solve");
    }
    return store
        .counted()
        .at(Math.max(store.least(), promise.overallTarget().map(ServiceTarget::level).orElse(0.0)));
  }

  private static Solution search(Promise promise, SiteBacklog first, boolean firstSiteAtLowest) {
    long start = System.nanoTime();
    ServiceTarget target = promise.target().orElseThrow();
    NetworkSearch search =
        new NetworkSearch(promise, first, firstSiteAtLowest, Settings.current().tolerance());
    Job.describe(search::toString);
    boolean finished = Job.finishes(start, Settings.current().timeLimit(), search::run);
    NetworkFigures sites = new NetworkFigures(promise, search.levels(), search.averages());
    if (!sites.fulfilment.isComplete()) {
      throw new IllegalStateException(
          "the levels "
              + Arrays.toString(search.levels())
              + " miss "
              + target
              + "; this is a bug in Stockline");
    }
    SearchOutcome.Ending ending =
        finished && !search.isComplete()
            ? SearchOutcome.Ending.TOO_MANY_TIES
            : SearchOutcome.Ending.of(
                search.isProven() && !promise.network().orElseThrow().isApproximated(), !finished);
    return new Solution(
        new SearchOutcome(
            Method.OPTIMAL,
            sites,
            sites.fulfilment.service(),
            ending,
            search.lowerBound(),
            Double.NaN));
  }
}
