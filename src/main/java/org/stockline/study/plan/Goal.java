package org.stockline.study.plan;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Checks;
import org.stockline.model.ServiceTarget;

/**
 * What a plan is to achieve.
 *
 * @param target the target that replaces each item's own, if any. Under a budget, only its measure
 *     and its window count
 * @param level if there is no such target, the level that replaces that of each item's own; or NaN
 * @param budget the most that the stock may cost or be worth, or NaN
 */
public record Goal(Kind kind, @Nullable ServiceTarget target, double level, double budget) {
  public static final Goal OWN_TARGETS = new Goal(Kind.EACH_ITEM, null, Double.NaN, Double.NaN);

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
    return new Goal(Kind.EACH_ITEM, target, Double.NaN, Double.NaN);
  }

  public static Goal allUnits(ServiceTarget target) {
    return new Goal(Kind.ALL_UNITS, target, Double.NaN, Double.NaN);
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
    return new Goal(kind, measure.withLevel(USUAL_SERVICE), Double.NaN, budget);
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

  /** Returns this goal with another level of service. A budget becomes a target over all units. */
  public Goal atLevel(double other) {
    return target == null
        ? new Goal(kind, null, other, Double.NaN)
        : isShared() ? allUnits(target.withLevel(other)) : eachItem(target.withLevel(other));
  }

  /** Returns what takes the place of an item's own target. */
  public ServiceTarget targetFor(ServiceTarget own) {
    return target != null ? target : Double.isNaN(level) ? own : own.withLevel(level);
  }
}
