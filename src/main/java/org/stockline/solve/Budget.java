package org.stockline.solve;

import java.util.function.DoubleFunction;
import org.stockline.internal.Checks;
import org.stockline.internal.Job;
import org.stockline.internal.Text;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;

/**
 * The reverse question: the best service for a holding cost. The optimal cost never falls as the
 * target rises, so this closes in on the highest target that the budget affords.
 */
final class Budget {
  /** The least and the greatest target that can be set. */
  private static final double MARGIN = 1e-12;

  private Budget() {}

  static Solution bestService(SerialChain chain, ServiceTarget measure, double budget) {
    Checks.notNegative("budget", budget);
    DoubleFunction<Solution> at =
        level -> Solver.solve(chain, measure.withLevel(level), Method.OPTIMAL);
    Solution best = null;
    boolean proven = true;
    double tooDear = 1;
    double level = 0.9;
    for (int round = 1; ; round++) {
      Job.advance(1 - 10.0 / (10 + round));
      Solution tried = at.apply(level);
      if (tried.holdingCost() <= budget) {
        best = tried;
      } else {
        tooDear = level;
        proven &= tried.lowerBound() > budget;
      }
      if (best == null && level <= MARGIN) {
        throw Checks.bad(
            "budget",
            budget,
            "buys no service at all; give at least " + Text.exact(tried.holdingCost()));
      }
      // Service comes in steps, so asking for a hair more than the best so far often ends the
      // search.
      double better =
          best == null ? MARGIN : best.service() + Math.max(1e-9 * (1 - best.service()), 1e-15);
      if (best != null && (better >= tooDear || better > 1 - MARGIN)) {
        return best.within(budget, proven);
      }
      level =
          best == null
              ? Math.max(MARGIN, level * level / 2)
              : tooDear == 1
                  ? Math.min(1 - MARGIN, 1 - (1 - better) / 30)
                  : round % 3 == 0 ? better : (better + tooDear) / 2;
    }
  }
}
