package org.stockline.study.plan;

import java.util.List;
import org.stockline.common.Settings;
import org.stockline.engine.knapsack.PricedItem;
import org.stockline.engine.recursion.Levels;
import org.stockline.internal.TimeBudget;
import org.stockline.model.ServiceTarget;
import org.stockline.solve.Solver;
import org.stockline.study.catalog.ItemSpec;

/** Plans items for a goal: one alone, or all of them roughly, as a backtest does. */
public final class Planner {
  /** Beside a shared goal, an item with wide demand is solved to this share of its optimum. */
  private static final double TOLERANCE_IF_WIDE = 1e-4;

  private Planner() {}

  /**
   * Each item's echelon levels, under a shared goal the model's service over all units, and whether
   * the floors pass a budget.
   */
  public record Rough(List<int[]> levels, double service, boolean overBudget) {}

  /**
   * Plans one item alone. For a shared goal that is the start of the search: the same service for
   * each item, or under a budget the least stock that meets its floor.
   */
  static ItemPlan alone(PlanGoal goal, ItemSpec item) {
    if (goal.kind() == PlanGoal.Kind.ALL_UNITS) {
      return alone(goal.equalService(goal.level()), item);
    }
    if (goal.isByValue() && !item.hasValue()) {
      throw new IllegalArgumentException(ItemProblem.NO_VALUE);
    }
    ItemProblem problem = ItemProblem.of(item, goal);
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
        problem, settings.withTolerance(tolerance).run(() -> Solver.solve(problem.promise())));
  }

  /**
   * Returns the echelon levels of all the stages of each item, to within 1% of the best cost, and
   * the service that they promise.
   */
  public static Rough roughly(PlanGoal goal, List<ItemSpec> items) {
    return Settings.current()
        .withTolerance(Solver.ROUGH_TOLERANCE_IF_WIDE)
        .run(
            () ->
                goal.isShared() && !items.isEmpty()
                    ? roughlyShared(goal, items)
                    : new Rough(
                        items.stream().map(item -> roughly(goal, item)).toList(),
                        Double.NaN,
                        false));
  }

  /** A chain's levels are not evaluated, which would take as long as finding them. */
  private static int[] roughly(PlanGoal goal, ItemSpec item) {
    if (item.isNetwork()) {
      return alone(goal, item).echelonLevels();
    }
    ServiceTarget target = goal.promise(item, item.stages()).atLast().target().orElseThrow();
    return Levels.of(Solver.solveRoughly(item.chain(), target));
  }

  /**
   * A budget that suits today's demand may not cover the floors of an earlier day. They then come
   * first.
   */
  private static Rough roughlyShared(PlanGoal goal, List<ItemSpec> items) {
    TimeBudget time = new TimeBudget(Settings.current().timeLimit());
    List<ItemPlan> first =
        SharedPlan.start(time, items.size(), i -> alone(goal, items.get(i)), ItemPlan::stopped);
    boolean overBudget = goal.isBudget() && !SharedPlan.isFeasible(new PlanTotals(first), goal);
    List<ItemPlan> plans = overBudget ? first : SharedPlan.allocate(first, goal, time).items();
    return new Rough(
        plans.stream().map(ItemPlan::echelonLevels).toList(),
        new PlanTotals(plans).service(goal.commonCriterion()),
        overBudget);
  }
}
