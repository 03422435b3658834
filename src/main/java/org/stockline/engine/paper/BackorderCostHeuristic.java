package org.stockline.engine.paper;

import java.util.ArrayList;
import java.util.List;
import org.stockline.engine.recursion.Instance;

/**
 * BCH (sections 6 and 7): solve the backorder-cost model (9) with b = h_J beta / (1 - beta). By
 * Proposition 1 that meets a PONI of beta, so for any other target set the last stage to its least
 * feasible level.
 */
public final class BackorderCostHeuristic {
  private BackorderCostHeuristic() {}

  public static void run(Instance instance, Trials trials) {
    double penalty = penalty(instance);
    mend(
        instance,
        trials,
        "BCH",
        List.of(
            Trials.Step.of(
                instance,
                "Optimum for backorder cost " + instance.chain.units().backorderCost(penalty),
                ClarkScarf.levels(instance.chain, penalty))));
  }

  static double penalty(Instance instance) {
    return instance.holding(instance.stages - 1) * instance.target.level() / instance.allowance;
  }

  /** Keeps the upstream local levels, and sets the last stage to its least feasible level. */
  static void mend(Instance instance, Trials trials, String name, List<Trials.Step> steps) {
    int last = instance.stages - 1;
    int[] levels = steps.get(steps.size() - 1).levels();
    int[] emptied = Instance.raised(levels, -levels[last]);
    List<Trials.Step> path = new ArrayList<>(steps);
    path.add(
        Trials.Step.of(
            instance,
            "Set " + instance.name(last) + " to its least feasible level",
            Instance.raised(emptied, instance.leastRaise(emptied))));
    trials.add(name, path);
  }
}
