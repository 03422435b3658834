package org.stockline.solve;

import java.math.RoundingMode;
import java.util.function.DoubleFunction;
import org.stockline.common.Settings;
import org.stockline.internal.job.Job;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Text;
import org.stockline.model.ChainView;

/**
 * The reverse question: the best service for a holding cost. The optimal cost never falls as the
 * target rises, so this closes in on the highest target that the budget affords.
 */
final class Budget {
  /** How near to 0 and to 1 a target can be set. */
  private static final double MARGIN = 1e-12;

  /** The same for demand in a larger unit, whose service has fewer digits. */
  private static final double MARGIN_IN_A_LARGER_UNIT = 1e-9;

  /**
   * Where no proof is possible, the search may end with this share of the budget unspent. A smaller
   * share takes more rounds, each of which solves the chain.
   */
  private static final double UNSPENT = 1e-4;

  /** The target of the first round. It affects only how many rounds follow. */
  private static final double FIRST_LEVEL = 0.9;

  /**
   * Until some target is too costly, each round divides the allowed failure by this. A larger
   * divisor passes the budget sooner, but leaves a wider range to bisect.
   */
  private static final double FAILURE_DIVISOR = 30;

  /**
   * To ask for better service than a policy gives, the next target allows this share less failure,
   * and at least {@link #LEAST_GAIN} less. A smaller difference could be lost in rounding.
   */
  private static final double LEAST_RELATIVE_GAIN = 1e-9;

  private static final double LEAST_GAIN = 1e-15;

  /**
   * Service comes in steps, so asking for just more than the best so far often ends the search. One
   * round in this many does that, and the others bisect. Doing it more often would be slow where
   * the steps are small.
   */
  private static final int ROUNDS_PER_PROBE = 3;

  /** The number of rounds is not known in advance, so progress reaches a half after this many. */
  private static final double USUAL_ROUNDS = 10;

  private Budget() {}

  /** Takes the function that solves the chain for a level of service. */
  static Solution bestService(ChainView chain, double budget, DoubleFunction<Solution> solve) {
    Checks.notNegative("budget", budget);
    double margin = chain.countingUnit() > 1 ? MARGIN_IN_A_LARGER_UNIT : MARGIN;
    Solution best = null;
    boolean proven = true;
    boolean timedOut = false;
    double tooCostly = 1;
    double level = FIRST_LEVEL;
    for (int round = 1; ; round++) {
      Job.advance(1 - USUAL_ROUNDS / (USUAL_ROUNDS + round));
      Solution tried = solve.apply(level);
      if (tried.holdingCost() <= budget) {
        best = tried;
      } else {
        tooCostly = level;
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
      double better =
          best == null
              ? margin
              : best.service() + Math.max(LEAST_RELATIVE_GAIN * (1 - best.service()), LEAST_GAIN);
      if (best != null && (better >= tooCostly || better > 1 - margin)) {
        return new Solution(best.outcome().forBudget(budget, proven, timedOut));
      }
      if (best != null && isNearEnough(best, budget, tooCostly, timedOut)) {
        return new Solution(best.outcome().forBudget(budget, false, timedOut));
      }
      if (best == null) {
        level = Math.max(margin, level * level / 2);
      } else if (tooCostly == 1) {
        level = Math.min(1 - margin, 1 - (1 - better) / FAILURE_DIVISOR);
      } else {
        level = round % ROUNDS_PER_PROBE == 0 ? better : (better + tooCostly) / 2;
      }
    }
  }

  /**
   * Returns whether the search may end without a proof. It may if the best solution spends nearly
   * the whole budget, or if its service is very near a target that is known to be too costly.
   */
  private static boolean isNearEnough(
      Solution best, double budget, double tooCostly, boolean timedOut) {
    double tolerance = Settings.current().tolerance();
    if (timedOut || best.reachedTimeLimit() || best.outcome().isInALargerUnit()) {
      return best.holdingCost() > budget * (1 - Math.max(tolerance, UNSPENT))
          || tooCostly - best.service() < UNSPENT * (1 - tooCostly);
    }
    return best.lowerBound() * (1 + tolerance) > budget;
  }
}
