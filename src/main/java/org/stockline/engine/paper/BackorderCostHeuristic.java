package org.stockline.engine.paper;

import java.util.List;
import org.stockline.engine.recursion.Instance;
import org.stockline.evaluation.Evaluation;
import org.stockline.internal.Text;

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
        "Optimum for backorder cost " + Text.rounded(penalty),
        ClarkScarf.levels(instance.chain, penalty));
  }

  static double penalty(Instance instance) {
    return instance.holding(instance.stages - 1) * instance.target.level() / instance.allowance;
  }

  /** Keeps the upstream local levels, and sets the last stage to its least feasible level. */
  static void mend(Instance instance, Trials trials, String name, String source, int[] levels) {
    int last = instance.stages - 1;
    int[] emptied = Instance.raised(levels, -levels[last]);
    int[] mended = Instance.raised(emptied, instance.leastRaise(emptied));
    trials.add(
        name,
        List.of(
            step(instance, source, levels),
            step(instance, "Set " + instance.name(last) + " to its least feasible level", mended)));
  }

  private static Trials.Step step(Instance instance, String action, int[] levels) {
    return Trials.Step.of(
        action, levels, Evaluation.of(instance.chain, Instance.policy(levels)).holdingCost());
  }
}
