package org.stockline.solve;

import java.math.RoundingMode;
import org.stockline.common.Settings;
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
  /** How near to 0 and to 1 a target can be set. */
  private static final double MARGIN = 1e-12;

  /** The same for demand in a larger unit, whose service has fewer digits. */
  private static final double WIDE_MARGIN = 1e-9;

  /** Where no proof is to be had, this share of the budget may stay unspent. */
  private static final double UNSPENT = 1e-4;

  private Budget() {}

  static Solution bestService(SerialChain chain, ServiceTarget measure, double budget) {
    Checks.notNegative("budget", budget);
    double margin = chain.countingUnit() > 1 ? WIDE_MARGIN : MARGIN;
    Solution best = null;
    boolean proven = true;
    boolean timedOut = false;
    double tooDear = 1;
    double level = 0.9;
    for (int round = 1; ; round++) {
      Job.advance(1 - 10.0 / (10 + round));
      Solution tried = Solver.solve(chain, measure.withLevel(level), Method.OPTIMAL);
      if (tried.holdingCost() <= budget) {
        best = tried;
      } else {
        tooDear = level;
        proven &= tried.lowerBound() > budget;
        timedOut |= tried.reachedTimeLimit() && tried.lowerBound() <= budget;
      }
      if (best == null && level <= margin) {
        throw Checks.bad(
            "budget",
            budget,
            "buys no service at all; give at least "
                + Text.brief(tried.holdingCost(), RoundingMode.CEILING));
      }
      // Service comes in steps, so asking for a hair more than the best so far often ends the
      // search.
      double better =
          best == null ? margin : best.service() + Math.max(1e-9 * (1 - best.service()), 1e-15);
      if (best != null && (better >= tooDear || better > 1 - margin)) {
        return best.within(budget, proven, timedOut);
      }
      if (best != null && isNearEnough(best, budget, tooDear, timedOut)) {
        return best.within(budget, false, timedOut);
      }
      level =
          best == null
              ? Math.max(margin, level * level / 2)
              : tooDear == 1
                  ? Math.min(1 - margin, 1 - (1 - better) / 30)
                  : round % 3 == 0 ? better : (better + tooDear) / 2;
    }
  }

  /**
   * Returns whether a search that will have no proof can end, as the best solution leaves next to
   * nothing of the budget, or next to no service between itself and a target that is too dear.
   */
  private static boolean isNearEnough(
      Solution best, double budget, double tooDear, boolean timedOut) {
    double tolerance = Settings.current().tolerance();
    if (timedOut || best.reachedTimeLimit() || best.chain().countingUnit() > 1) {
      return best.holdingCost() > budget * (1 - Math.max(tolerance, UNSPENT))
          || tooDear - best.service() < UNSPENT * (1 - tooDear);
    }
    return best.lowerBound() * (1 + tolerance) > budget;
  }
}
