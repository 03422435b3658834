package org.stockline.study.plan;

import org.stockline.common.Settings;
import org.stockline.engine.knapsack.PricedItem;
import org.stockline.solve.Solver;

/** Plans one item alone, by the solver that suits its goal. */
final class Planner {
  /** Beside a shared goal, an item with wide demand is solved to this share of its optimum. */
  private static final double TOLERANCE_IF_WIDE = 1e-4;

  private Planner() {}

  /**
   * Plans one item alone. For a shared goal that is the start of the search: the same service for
   * each item, or under a budget the least stock that meets its floor.
   */
  static ItemPlan alone(PlanGoal goal, ItemProblem problem) {
    if (goal.kind() == PlanGoal.Kind.ALL_UNITS) {
      PlanGoal equal = goal.equalService(goal.level());
      return alone(equal, problem.under(equal));
    }
    if (goal.isByValue() && !problem.spec().hasValue()) {
      throw new IllegalArgumentException(ItemProblem.NO_VALUE);
    }
    if (goal.kind() == PlanGoal.Kind.EACH_ITEM) {
      return ItemPlan.of(problem, Solver.solveOneOfMany(problem.promise()));
    }
    Settings settings = Settings.current();
    double tolerance = Math.max(settings.tolerance(), problem.isWide() ? TOLERANCE_IF_WIDE : 0);
    if (goal.isBudget() || problem.hasTwoTargets()) {
      PricedItem.Priced least = problem.priced(goal.isByValue(), tolerance).solve(0);
      return ItemPlan.of(problem, least.best().levels(), /* optimal= */ false, least.wasCutShort());
    }
    return ItemPlan.of(
        problem,
        settings
            .withTolerance(tolerance)
            .run(() -> Solver.solve(problem.promise(), problem.work())));
  }
}
