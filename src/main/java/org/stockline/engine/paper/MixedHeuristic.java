package org.stockline.engine.paper;

import java.util.function.IntFunction;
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
    double negligible = instance.errors.negligibleCost;
    Push.eachTotal(instance, trials, "MXH", (from, moveTo) -> cheapest(from, moveTo, negligible));
  }

  private static Push.Move cheapest(int from, IntFunction<Push.Move> moveTo, double negligible) {
    Push.Move best = moveTo.apply(from - 1);
    for (int stage = from - 2; stage >= 0; stage--) {
      Push.Move move = moveTo.apply(stage);
      if (move.cost() < best.cost() * (1 - TIE) - negligible) {
        best = move;
      }
    }
    return best;
  }
}
