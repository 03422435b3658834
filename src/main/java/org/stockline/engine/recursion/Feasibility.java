package org.stockline.engine.recursion;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.stockline.evaluation.chain.Evaluator;
import org.stockline.model.ServiceTarget;

/**
 * The one test of whether a policy meets its target, which all methods share. Safe for several
 * threads.
 *
 * @param judge the exact evaluation, which settles close calls. An instance in a larger unit is
 *     only an estimate, and has none
 * @param floor the least service that is feasible
 * @param wide whether demand is wide, so that the evaluation has errors of its own
 */
public record Feasibility(
    ServiceTarget.Measure measure,
    double floor,
    ErrorBudget errors,
    boolean wide,
    @Nullable Evaluator judge) {

  /**
   * Returns whether a policy with this probability of failure is feasible. A close call goes to the
   * exact evaluation, so that all methods agree to the last bit. The levels are needed only for
   * that.
   */
  public boolean meets(double failure, Supplier<int[]> levels) {
    double allowed = 1 - floor;
    if (floor == 0) {
      return true;
    }
    if (judge == null || Math.abs(failure - allowed) > errors.closeCall(allowed, wide)) {
      return failure < allowed;
    }
    return judge.service(Levels.policy(levels.get()), measure) >= floor;
  }

  /** Returns whether a policy with this probability of failure is feasible beyond any doubt. */
  public boolean surelyMeets(double failure) {
    double allowed = 1 - floor;
    return failure < allowed - errors.closeCall(allowed, wide);
  }
}
