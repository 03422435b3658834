package org.stockline.study.plan;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.text.Checks;
import org.stockline.model.ServiceTarget;
import org.stockline.model.SupplyChain;
import org.stockline.model.promise.Criterion;
import org.stockline.model.promise.Promise;
import org.stockline.study.catalog.CatalogContents;
import org.stockline.study.catalog.ItemSpec;

/**
 * What a plan is to achieve.
 *
 * @param criterion how service is counted, or null for the way of each item's own target
 * @param level the level of service, or NaN for that of each item's own target, or under a budget
 * @param budget the most that the stock may cost or be worth, or NaN
 */
public record PlanGoal(Kind kind, @Nullable Criterion criterion, double level, double budget) {
  public static final PlanGoal OWN_TARGETS =
      new PlanGoal(Kind.EACH_ITEM, null, Double.NaN, Double.NaN);

  /** Whose target it is, or what a budget limits. */
  public enum Kind {
    EACH_ITEM,
    /** Every store reaches a level that could be shared, so all units together do too. */
    EQUAL_SERVICE,
    ALL_UNITS,
    HOLDING_COST,
    STOCK_VALUE
  }

  /** Returns a target of one of the first three kinds. */
  public static PlanGoal of(Kind kind, ServiceTarget target) {
    return new PlanGoal(kind, Criterion.of(target), target.level(), Double.NaN);
  }

  /** Returns a budget of one of the last two kinds. */
  public static PlanGoal budget(Kind kind, CatalogContents items, double budget) {
    Criterion criterion = items.commonCriterion();
    if (!(budget > 0 && Double.isFinite(budget))) {
      throw Checks.bad(
          "budget",
          budget,
          "is not above 0 and finite; give the most that the stock may "
              + (kind == Kind.STOCK_VALUE ? "be worth" : "cost per unit of time"));
    }
    return new PlanGoal(kind, criterion, Double.NaN, budget);
  }

  /** Returns whether the items share it. */
  public boolean isShared() {
    return kind == Kind.ALL_UNITS || isBudget();
  }

  public boolean isBudget() {
    return !Double.isNaN(budget);
  }

  boolean isByValue() {
    return kind == Kind.STOCK_VALUE;
  }

  /** Returns how service is counted, for a goal that says so. */
  Criterion commonCriterion() {
    return Objects.requireNonNull(criterion);
  }

  /** Returns this goal with another level of service. A budget becomes a target over all units. */
  public PlanGoal atLevel(double other) {
    return new PlanGoal(isBudget() ? Kind.ALL_UNITS : kind, criterion, other, Double.NaN);
  }

  /** Returns the goal of the same level of service for each item, counted as this one counts it. */
  PlanGoal equalService(double service) {
    return of(Kind.EQUAL_SERVICE, commonCriterion().at(service));
  }

  /** Returns whether this or the item says what is asked of it. */
  boolean covers(ItemSpec item) {
    return criterion != null || item.hasTarget();
  }

  /** Returns what this asks of an item, at all its stages or at those through which it is sold. */
  public Promise promise(ItemSpec item, SupplyChain stages) {
    double floor = item.floor().level();
    if (isBudget()) {
      return Promise.sharing(stages, commonCriterion(), floor);
    }
    ServiceTarget target =
        Objects.requireNonNullElseGet(criterion, () -> Criterion.of(item.target()))
            .at(Double.isNaN(level) ? item.target().level() : level);
    return kind == Kind.EACH_ITEM
        ? Promise.atEveryStore(stages, target, floor)
        : Promise.sharing(stages, target, kind == Kind.ALL_UNITS ? floor : Math.max(floor, level));
  }
}
