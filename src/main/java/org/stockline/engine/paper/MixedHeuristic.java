package org.stockline.engine.paper;

import org.stockline.engine.recursion.Instance;

/**
 * MXH (section 5.2): for each total between the bounds (6) and (7), move as much stock as stays
 * feasible to whichever upstream stage leaves the least cost, the nearest on a tie, and go on from
 * there.
 */
public final class MixedHeuristic {
  /** Costs this close, relatively, are equal. */
  private static final double TIE = 1e-12;

  private MixedHeuristic() {}

  public static void run(Instance instance, Trials trials) {
    Push.eachTotal(instance, trials, "MXH", push -> cheapest(push, instance.errors.negligibleCost));
  }

  private static Push.Move cheapest(Push push, double negligibleCost) {
    Push.Move best = push.to(push.source() - 1);
    for (int stage = push.source() - 2; stage >= 0; stage--) {
      Push.Move move = push.to(stage);
      if (move.cost() < best.cost() * (1 - TIE) - negligibleCost) {
        best = move;
      }
    }
    return best;
  }
}
