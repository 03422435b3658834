package org.stockline.study.plan;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.stockline.internal.job.TimeBudget;
import org.stockline.internal.table.Tables;
import org.stockline.internal.text.Notes;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.Dimension;
import org.stockline.internal.unit.UnitSystem;
import org.stockline.model.Question;
import org.stockline.model.promise.Criterion;
import org.stockline.model.report.InputColumns;

/**
 * A plan whose items share a target or a budget, beside the plan that gives each the same target.
 */
public final class SharedGains {
  /** A service that differs by less than this is the same. */
  private static final double NO_CHANGE = 1e-9;

  /** An equal target stays this far from 0 and from 1. */
  private static final double LEAST_MARGIN = 1e-9;

  /** No business buys a shortage below this on purpose. */
  private static final double BUDGET_BEYOND_NEED = 1e-5;

  /** A bound is raised by this, so that rounding it for display leaves it valid. */
  private static final double PERCENT_ROUNDING = 0.499e-4;

  /** Under a budget, a fifth of the time that is left is kept for the plan with equal targets. */
  private static final int TIME_LIMIT_PER_RESERVE = 5;

  final SharedPlan plan;

  /** The goal that gives each item the same target, and each item's plan for it. */
  public final PlanGoal equalGoal;

  final List<ItemPlan> equal;
  private final PlanGoal goal;
  private final PlanTotals totals;
  private final PlanTotals equalTotals;
  private final double service;

  /**
   * Solves, from what {@link Planner#alone} gave. Under a budget, the equal target is the service
   * that it buys.
   */
  SharedGains(List<ItemPlan> first, PlanGoal goal, TimeBudget time) {
    this.goal = goal;
    Duration left = time.left();
    plan =
        SharedPlan.allocate(
            first,
            goal,
            goal.isBudget()
                ? new TimeBudget(left.minus(left.dividedBy(TIME_LIMIT_PER_RESERVE)))
                : time);
    totals = new PlanTotals(plan.items());
    service = totals.service(goal.commonCriterion());
    equalGoal =
        goal.equalService(
            goal.isBudget()
                ? Math.max(LEAST_MARGIN, Math.min(1 - LEAST_MARGIN, service))
                : goal.level());
    equal =
        !goal.isBudget()
            ? first
            : time.shareOut(
                "Solving for equal targets",
                first.size(),
                time.left(),
                i -> Planner.alone(equalGoal, first.get(i).problem().under(equalGoal)),
                ItemPlan::stopped);
    equalTotals = new PlanTotals(equal);
    first.forEach(item -> item.problem().work().forget());
  }

  /** Returns a cost that no plan is below, or under a budget a service that none is above. */
  public double bound() {
    return plan.bound();
  }

  /** Returns how much less this plan spends of what its goal limits or minimises. */
  public double saving() {
    return equalTotals.spent(goal) - totals.spent(goal);
  }

  /** Returns how much more service a solved item gets than under the equal target. */
  private double serviceChange(int item) {
    return plan.items().get(item).found().meanService() - equal.get(item).found().meanService();
  }

  /** Returns the names of the solved items, by what the equal target costs for each unit sold. */
  public List<String> byCostPerUnit() {
    return equal.stream()
        .sorted(Comparator.comparingDouble(item -> item.cost() / item.unitsPerCostPeriod()))
        .map(item -> item.spec().name())
        .toList();
  }

  /** Adds the goal and what is known of the optimum to every row of a saved table. */
  public void addInputs(InputColumns saved) {
    Criterion criterion = goal.commonCriterion();
    saved
        .text("overall_measure", criterion.measure().name().toLowerCase(Locale.ROOT))
        .add(
            Tables.indexed("", 1)
                .number(
                    goal.isByValue()
                        ? "value_budget"
                        : goal.isBudget() ? "cost_budget" : "overall_target",
                    goal.isByValue()
                        ? Dimension.MONEY
                        : goal.isBudget() ? Dimension.COST : Dimension.SHARE,
                    row -> goal.isBudget() ? goal.budget() : goal.level())
                .time("overall_window", row -> criterion.window())
                .share("overall_service", row -> service));
  }

  List<String> notes() {
    return Notes.join(
        Notes.when(plan.timedOut(), Notes.TIME_LIMIT),
        Notes.when(
            equal.stream().anyMatch(ItemPlan::stopped),
            "The time limit stopped the search for equal targets, so the saving against them may be overstated."),
        Notes.when(
            goal.isByValue(),
            "A budget for the stock's value takes no account of holding costs, so stock goes wherever it serves best for what it is worth."),
        Notes.when(
            goal.isBudget() && 1 - service < BUDGET_BEYOND_NEED,
            "The budget is far beyond what any service needs."
                + (goal.isByValue()
                    ? ""
                    : " It is a holding cost per unit of time; Stockline.solveForStockValue takes the value of the stock.")));
  }

  /** Returns the goal in words. */
  public String goalInWords() {
    UnitSystem units = totals.cost.units();
    return goal.isBudget()
        ? "a budget of "
            + (goal.isByValue()
                ? units.money(goal.budget()) + " in stock"
                : units.cost(goal.budget()))
        : "a target of " + Text.percent(equalGoal.level()) + " over all units";
  }

  @Override
  public String toString() {
    UnitSystem units = totals.cost.units();
    double cost = totals.cost.amount();
    double saving = saving() / equalTotals.spent(goal);
    long gain = IntStream.range(0, equal.size()).filter(i -> serviceChange(i) > NO_CHANGE).count();
    long lose = IntStream.range(0, equal.size()).filter(i -> serviceChange(i) < -NO_CHANGE).count();
    return "For "
        + goalInWords()
        + ": "
        + Question.inWords(goal.commonCriterion().at(equalGoal.level()), service, units)
        + ", "
        + (plan.proven()
            ? "proven optimal"
            : goal.isBudget()
                ? "and no plan gives more than "
                    + Text.percent(Math.min(1, plan.bound() + PERCENT_ROUNDING))
                : "and no plan is cheaper by more than "
                    + Text.smallPercent(cost == 0 ? 0 : 1 - plan.bound() / cost))
        + ". A target of "
        + Text.percent(equalGoal.level())
        + " for each item costs "
        + units.cost(equalTotals.cost.amount())
        + (goal.isByValue() ? ", with stock worth " + units.money(equalTotals.value()) : "")
        + (saving > NO_CHANGE
            ? ", so this saves "
                + Text.smallPercent(saving)
                + (goal.isByValue() ? " of that value" : "")
            : "")
        + ". Service rises for "
        + Text.count(gain, "item")
        + ", and falls for "
        + Text.count(lose);
  }
}
