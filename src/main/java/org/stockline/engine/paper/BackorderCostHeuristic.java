package org.stockline.engine.paper;

import java.util.ArrayList;
import java.util.List;
import org.stockline.engine.recursion.Curve;
import org.stockline.engine.recursion.Instance;
import org.stockline.engine.recursion.Levels;
import org.stockline.engine.recursion.Mass;
import org.stockline.engine.recursion.PartialPolicy;
import org.stockline.internal.math.Bisection;

/**
 * BCH (sections 6 and 7): solve the backorder-cost model (9) with b = h_J beta / (1 - beta). By
 * Proposition 1 that meets a PONI of beta. To meet any other kind of target too, the last stage is
 * then set to its least feasible level.
 */
public final class BackorderCostHeuristic {
  private BackorderCostHeuristic() {}

  public static void run(Instance instance, Trials trials) {
    double penalty = penalty(instance);
    String action = "Optimum for backorder cost " + instance.chain.units().backorderCost(penalty);
    finishAtLastStage(
        instance,
        trials,
        "BCH",
        List.of(Trials.Step.of(instance, action, ClarkScarf.levels(instance.chain, penalty))));
  }

  /** Returns b = h_J beta / (1 - beta). */
  static double penalty(Instance instance) {
    return instance.holding(instance.stages - 1)
        * instance.target.level()
        / instance.allowedFailure;
  }

  /**
   * Records an attempt that keeps the upstream local levels of its last step, and sets the last
   * stage to its least feasible level.
   */
  static void finishAtLastStage(
      Instance instance, Trials trials, String name, List<Trials.Step> steps) {
    int last = instance.stages - 1;
    int[] levels = Levels.of(steps.get(steps.size() - 1).policy());
    int[] lastEmpty = Levels.raised(levels, -levels[last]);
    List<Trials.Step> path = new ArrayList<>(steps);
    path.add(
        Trials.Step.of(
            instance,
            "Set " + instance.name(last) + " to its least feasible level",
            Levels.raised(lastEmpty, leastRaise(instance, lastEmpty))));
    trials.add(name, path);
  }

  /**
   * Returns the fewest units that make some levels feasible when they are added at the last stage.
   */
  private static int leastRaise(Instance instance, int[] levels) {
    int deciding = instance.lastDeciding;
    if (deciding < 0) {
      return 0;
    }
    Curve failure = instance.demands.failureFrom(deciding);
    Mass position =
        PartialPolicy.before(deciding, instance, levels).supply().cappedAt(levels[deciding]);
    return Bisection.least(
        0,
        Math.max(0, failure.to() - position.from),
        by ->
            instance.feasibility.meets(
                position.shifted(by).mean(failure), () -> Levels.raised(levels, by)));
  }
}
