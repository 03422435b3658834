package org.stockline.study.plan;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.stockline.common.Settings;
import org.stockline.internal.Checks;
import org.stockline.model.ServiceTarget;
import org.stockline.solve.Solver;

/**
 * What a plan is to achieve.
 *
 * @param target the target that replaces each item's own, if any. Under a budget, only its measure
 *     and its window count
 * @param budget the most that the stock may cost or be worth, or NaN
 */
public record Goal(Kind kind, @Nullable ServiceTarget target, double budget) {
  public static final Goal OWN_TARGETS = new Goal(Kind.EACH_ITEM, null, Double.NaN);

  /** Under a budget, the searches' errors are kept small enough for this service. */
  private static final double USUAL_SERVICE = 0.99;

  /** Whose target it is, or what a budget limits. */
  public enum Kind {
    EACH_ITEM,
    ALL_UNITS,
    HOLDING_COST,
    STOCK_VALUE
  }

  public static Goal eachItem(ServiceTarget target) {
    return new Goal(Kind.EACH_ITEM, target, Double.NaN);
  }

  public static Goal allUnits(ServiceTarget target) {
    return new Goal(Kind.ALL_UNITS, target, Double.NaN);
  }

  /** Returns a budget of one of the two kinds, for the measure and the window of a target. */
  public static Goal budget(Kind kind, ServiceTarget measure, double budget) {
    if (!(budget > 0 && Double.isFinite(budget))) {
      throw Checks.bad(
          "budget",
          budget,
          "is not above 0 and finite; give the most that the stock may "
              + (kind == Kind.STOCK_VALUE ? "be worth" : "cost per unit of time"));
    }
    return new Goal(kind, measure.withLevel(USUAL_SERVICE), budget);
  }

  /** Returns whether the items share it. */
  public boolean isShared() {
    return kind != Kind.EACH_ITEM;
  }

  public boolean isBudget() {
    return !Double.isNaN(budget);
  }

  boolean isByValue() {
    return kind == Kind.STOCK_VALUE;
  }

  /** Returns the target of a goal that has one. */
  public ServiceTarget commonTarget() {
    return Objects.requireNonNull(target);
  }

  private Task applyTo(Task task) {
    return target == null ? task : task.withTarget(target);
  }

  /**
   * Plans one item alone. For a shared goal that is the start of the search: the same target for
   * each item, or under a budget the least stock that meets its floor.
   */
  public ItemPlan planAlone(Task item) {
    Task task = applyTo(item);
    if (!isShared()) {
      return ItemPlan.of(task, task.solve(0));
    }
    if (!isBudget()) {
      return SharedPlan.withEqualTarget(task, commonTarget());
    }
    if (isByValue() && task.facts.values().isEmpty()) {
      throw new IllegalArgumentException(SharedPlan.NO_VALUE);
    }
    return ItemPlan.of(task, task.priced(isByValue(), 0).solve(0).best().levels(), false);
  }

  /**
   * Returns the echelon levels of all the stages of each item, to within 1% of the best cost, and
   * the service that they promise.
   */
  public Rough planRoughly(List<Task> items) {
    if (!isShared() || items.isEmpty()) {
      return new Rough(
          items.stream().map(task -> task.echelonLevels(applyTo(task).solveRoughly())).toList(),
          Double.NaN);
    }
    List<ItemPlan> plans =
        Settings.current()
            .withTolerance(Solver.ROUGH_TOLERANCE_IF_WIDE)
            .run(
                () ->
                    SharedPlan.allocate(items.stream().map(this::planAlone).toList(), this)
                        .items());
    return new Rough(
        plans.stream().map(plan -> plan.solved().echelonLevels(plan.levels())).toList(),
        new Totals(plans).service());
  }

  /** Each item's echelon levels, and under a shared goal the model's service over all units. */
  public record Rough(List<int[]> levels, double service) {}
}
