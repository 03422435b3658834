package org.stockline.solve;

import java.util.Arrays;
import java.util.function.BiFunction;
import org.stockline.common.Settings;
import org.stockline.engine.network.NetworkSearch;
import org.stockline.evaluation.Evaluation;
import org.stockline.evaluation.NetworkEvaluation;
import org.stockline.internal.Job;
import org.stockline.internal.Text;
import org.stockline.model.Network;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;

/**
 * Solves a network under the time limit, and checks the answer. One with no branch goes to the
 * chain's solver.
 */
final class NetworkSolver {
  private NetworkSolver() {}

  /** Takes the function that solves a chain. */
  static Solution solve(
      Network network,
      ServiceTarget target,
      NetworkSearch.Goal goal,
      BiFunction<SerialChain, ServiceTarget, Solution> solveChain) {
    network.checkUsable();
    boolean overall = goal == NetworkSearch.Goal.OVERALL;
    if (overall) {
      checkFloors(network, target);
    }
    return Job.run(
        "Solving",
        () ->
            network
                .asChain()
                .map(
                    chain -> {
                      ServiceTarget own =
                          network
                              .ownTarget(chain.size() - 1)
                              .filter(floor -> !overall || floor.level() > target.level())
                              .orElse(target);
                      return solveChain.apply(chain, own).asOneOf(network, target, overall);
                    })
                .orElseGet(() -> search(network, target, goal)));
  }

  /**
   * A store's own target is a floor under the target for all units, so both must count the same
   * thing.
   */
  private static void checkFloors(Network network, ServiceTarget target) {
    for (int j = 0; j < network.stages().size(); j++) {
      ServiceTarget own = network.ownTarget(j).orElse(target);
      if (!own.withLevel(target.level()).equals(target)) {
        throw new IllegalArgumentException(
            "site "
                + Text.quote(network.stages().get(j).name())
                + ": its own target, "
                + own
                + ", has another measure or window than the target for all units, "
                + target
                + "; give it the same, or use Stockline.solve");
      }
    }
  }

  private static Solution search(Network network, ServiceTarget target, NetworkSearch.Goal goal) {
    long start = System.nanoTime();
    NetworkSearch search = new NetworkSearch(network, target, goal, Settings.current().tolerance());
    Job.describe(search::toString);
    boolean finished = Job.finishes(start, Settings.current().timeLimit(), search::run);
    NetworkEvaluation sites =
        new NetworkEvaluation(
            network,
            search.levels(),
            search.averages(),
            target,
            goal == NetworkSearch.Goal.OVERALL);
    if (sites.storesShort() > 0 || (sites.overall && !target.isMetBy(sites.service()))) {
      throw new IllegalStateException(
          "the levels "
              + Arrays.toString(search.levels())
              + " miss "
              + target
              + "; this is a bug in Stockline");
    }
    Solution.Ending ending =
        finished && !search.isComplete()
            ? Solution.Ending.TOO_MANY_TIES
            : Solution.Ending.of(search.isProven() && !network.isApproximated(), !finished);
    return new Solution(
        Method.OPTIMAL,
        target,
        Evaluation.of(sites),
        sites.service(),
        ending,
        search.lowerBound(),
        Double.NaN);
  }
}
