package org.stockline.study.plan;

import java.util.List;
import java.util.TreeMap;
import org.stockline.common.Settings;
import org.stockline.engine.recursion.Levels;
import org.stockline.internal.job.TimeBudget;
import org.stockline.model.ServiceTarget;
import org.stockline.solve.Solver;
import org.stockline.study.catalog.ItemSpec;

/**
 * A plan whose speed matters more than its last digits, as a backtest makes many of.
 *
 * @param levels the echelon levels of all the stages of each item
 * @param service under a shared goal, the model's service over all units
 * @param overBudget whether the floors pass a budget
 */
public record RoughPlan(List<int[]> levels, double service, boolean overBudget) {
  /** Plans some items to within 1% of the best cost. */
  public static RoughPlan of(PlanGoal goal, List<ItemSpec> items) {
    return Settings.current()
        .withTolerance(Solver.ROUGH_TOLERANCE_IF_WIDE)
        .run(
            () ->
                goal.isShared() && !items.isEmpty()
                    ? shared(goal, items)
                    : new RoughPlan(
                        items.stream().map(item -> levels(goal, item)).toList(),
                        Double.NaN,
                        false));
  }

  /** A chain's levels are not evaluated, which would take as long as finding them. */
  private static int[] levels(PlanGoal goal, ItemSpec item) {
    if (item.isNetwork()) {
      return Planner.alone(goal, ItemProblem.of(item, goal)).echelonLevels();
    }
    ServiceTarget target = goal.promise(item, item.stages()).atLast().target().orElseThrow();
    return Levels.of(Solver.solveRoughly(item.chain(), target));
  }

  /**
   * A budget that suits today's demand may not cover the floors of an earlier day. They then come
   * first.
   */
  private static RoughPlan shared(PlanGoal goal, List<ItemSpec> items) {
    TimeBudget time = TimeBudget.start();
    FirstPlans found = FirstPlans.of(items, goal, time);
    if (!found.failures().isEmpty()) {
      throw new IllegalArgumentException(new TreeMap<>(found.failures()).firstEntry().getValue());
    }
    List<ItemPlan> first = found.plans();
    boolean overBudget = goal.isBudget() && !SharedPlan.isFeasible(new PlanTotals(first), goal);
    List<ItemPlan> plans = overBudget ? first : SharedPlan.allocate(first, goal, time).items();
    return new RoughPlan(
        plans.stream().map(ItemPlan::echelonLevels).toList(),
        new PlanTotals(plans).service(goal.commonCriterion()),
        overBudget);
  }
}
