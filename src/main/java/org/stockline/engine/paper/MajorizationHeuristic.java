package org.stockline.engine.paper;

import org.stockline.engine.recursion.Instance;

/**
 * MH (section 5.2): for each total between the bounds (6) and (7), move as much stock as stays
 * feasible one stage upstream, then one more, and so on. Keep the cheapest total.
 */
public final class MajorizationHeuristic {
  private MajorizationHeuristic() {}

  public static void run(Instance instance, Trials trials) {
    Push.eachTotal(instance, trials, "MH", (from, largestMoveTo) -> largestMoveTo.apply(from - 1));
  }
}
