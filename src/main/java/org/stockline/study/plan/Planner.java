package org.stockline.study.plan;

import java.util.List;
import org.stockline.common.Settings;
import org.stockline.model.ServiceTarget;
import org.stockline.solve.Solver;

/** Plans items for a goal: one alone, or all of them roughly, as a backtest does. */
public final class Planner {
  /** Beside a shared goal, an item with wide demand is solved to this share of its optimum. */
  private static final double TOLERANCE_IF_WIDE = 1e-4;

  private Planner() {}

  private static Task applied(Goal goal, Task task) {
    return goal.equals(Goal.OWN_TARGETS) ? task : task.withTarget(goal.targetFor(task.target));
  }

  /**
   * Plans one item alone. For a shared goal that is the start of the search: the same target for
   * each item, or under a budget the least stock that meets its floor.
   */
  public static ItemPlan alone(Goal goal, Task item) {
    Task task = applied(goal, item);
    if (!goal.isShared()) {
      return ItemPlan.of(task, task.solve(0));
    }
    if (!goal.isBudget()) {
      return withEqualTarget(task, goal.commonTarget());
    }
    if (goal.isByValue() && task.facts.values().isEmpty()) {
      throw new IllegalArgumentException(Task.NO_VALUE);
    }
    return ItemPlan.of(
        task,
        task.priced(goal.isByValue(), task.isLarge() ? TOLERANCE_IF_WIDE : 0)
            .solve(0)
            .best()
            .levels(),
        false);
  }

  /**
   * Returns the echelon levels of all the stages of each item, to within 1% of the best cost, and
   * the service that they promise.
   */
  public static Rough roughly(Goal goal, List<Task> items) {
    if (!goal.isShared() || items.isEmpty()) {
      return new Rough(
          items.stream()
              .map(task -> task.echelonLevels(applied(goal, task).solveRoughly()))
              .toList(),
          Double.NaN,
          false);
    }
    return Settings.current()
        .withTolerance(Solver.ROUGH_TOLERANCE_IF_WIDE)
        .run(() -> roughlyShared(goal, items));
  }

  /**
   * A budget that suits today's demand may not cover the floors of an earlier day. They then come
   * first.
   */
  private static Rough roughlyShared(Goal goal, List<Task> items) {
    List<ItemPlan> first = items.stream().map(item -> alone(goal, item)).toList();
    boolean overBudget = goal.isBudget() && !SharedPlan.isFeasible(new Totals(first), goal);
    List<ItemPlan> plans = overBudget ? first : SharedPlan.allocate(first, goal).items();
    return new Rough(
        plans.stream().map(ItemPlan::echelonLevels).toList(),
        new Totals(plans).service(),
        overBudget);
  }

  /**
   * Each item's echelon levels, under a shared goal the model's service over all units, and whether
   * the floors pass a budget.
   */
  public record Rough(List<int[]> levels, double service, boolean overBudget) {}

  /** Plans an item for a target, as each would be without a shared goal. */
  static ItemPlan withEqualTarget(Task item, ServiceTarget target) {
    Task task = item.withTarget(target);
    Settings settings = Settings.current();
    return ItemPlan.of(
        task,
        (task.isLarge()
                ? settings.withTolerance(Math.max(settings.tolerance(), TOLERANCE_IF_WIDE))
                : settings)
            .run(() -> task.solve(target.level())));
  }
}
