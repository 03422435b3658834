package org.stockline.study.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.stockline.internal.Dimension;
import org.stockline.internal.Notes;
import org.stockline.internal.Parallel;
import org.stockline.internal.Tables;
import org.stockline.internal.Text;
import org.stockline.model.InputColumns;
import org.stockline.model.ServiceTarget;
import org.stockline.model.Units;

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

  public final SharedPlan plan;

  public final ServiceTarget equalTarget;

  /** Each item under the equal target. */
  public final List<ItemPlan> equal;

  private final Goal goal;
  private final Totals totals;

  /**
   * Solves, from what {@link Planner#alone} gave. Under a budget, the equal target is the service
   * that it buys.
   */
  public SharedGains(List<ItemPlan> first, Goal goal) {
    this.goal = goal;
    plan = SharedPlan.allocate(first, goal);
    totals = new Totals(plan.items());
    equalTarget =
        goal.isBudget()
            ? goal.commonTarget()
                .withLevel(Math.max(LEAST_MARGIN, Math.min(1 - LEAST_MARGIN, totals.service())))
            : goal.commonTarget();
    equal =
        !goal.isBudget()
            ? first
            : Parallel.map(
                "Solving for equal targets",
                first.size(),
                i ->
                    first.get(i).isSolved()
                        ? Planner.withEqualTarget(first.get(i).solved(), equalTarget)
                        : first.get(i));
  }

  public double equalCost() {
    return new Totals(equal).cost.amount();
  }

  /** Returns how much more service an item gets than under the equal target. */
  public double serviceChange(int item) {
    return plan.items().get(item).meanService() - equal.get(item).meanService();
  }

  /** Returns the indexes of the solved items, by what the equal target costs for each unit sold. */
  public int[] byCostPerUnit() {
    return IntStream.range(0, equal.size())
        .filter(i -> equal.get(i).isSolved())
        .boxed()
        .sorted(
            Comparator.comparingDouble(
                i -> equal.get(i).cost() / equal.get(i).unitsPerCostPeriod()))
        .mapToInt(i -> i)
        .toArray();
  }

  /** Adds the goal and what is known of the optimum to every row of a saved table. */
  public void addInputs(InputColumns saved) {
    ServiceTarget target = goal.commonTarget();
    saved
        .text("overall_measure", target.measure().name().toLowerCase(Locale.ROOT))
        .add(
            Tables.indexed("", 1)
                .number(
                    goal.isByValue()
                        ? "value_budget"
                        : goal.isBudget() ? "cost_budget" : "overall_target",
                    goal.isByValue()
                        ? Dimension.MONEY
                        : goal.isBudget() ? Dimension.COST : Dimension.SHARE,
                    row -> goal.isBudget() ? goal.budget() : target.level())
                .time("overall_window", row -> target.window())
                .share("overall_service", row -> totals.service()));
  }

  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (plan.timedOut()) {
      notes.add(Notes.TIME_LIMIT);
    }
    if (totals.items.size() < equal.size()) {
      notes.add("The items that could not be solved have no part in the service or in the cost.");
    }
    if (goal.isByValue()) {
      notes.add(
          "A budget for the stock's value takes no account of holding costs, so stock goes wherever it serves best for what it is worth.");
    }
    if (goal.isBudget() && 1 - totals.service() < BUDGET_BEYOND_NEED) {
      notes.add(
          "The budget is far beyond what any service needs."
              + (goal.isByValue()
                  ? ""
                  : " It is a holding cost per unit of time; Stockline.solveForStockValue takes the value of the stock."));
    }
    return notes;
  }

  /** Returns the goal in words. */
  public String goalInWords() {
    Units units = totals.cost.units();
    return goal.isBudget()
        ? "a budget of "
            + (goal.isByValue()
                ? units.money(goal.budget()) + " in stock"
                : units.cost(goal.budget()))
        : "a target of " + Text.percent(equalTarget.level()) + " over all units";
  }

  @Override
  public String toString() {
    Units units = totals.cost.units();
    double cost = totals.cost.amount();
    double saving = 1 - cost / equalCost();
    long gain = IntStream.range(0, equal.size()).filter(i -> serviceChange(i) > NO_CHANGE).count();
    long lose = IntStream.range(0, equal.size()).filter(i -> serviceChange(i) < -NO_CHANGE).count();
    return "For "
        + goalInWords()
        + ": "
        + equalTarget.describe(totals.service(), units)
        + ", "
        + (plan.proven()
            ? "proven optimal"
            : goal.isBudget()
                ? "and no plan gives more than "
                    + Text.percent(Math.min(1, plan.bound() + PERCENT_ROUNDING))
                : "and no plan is cheaper by more than "
                    + Text.smallPercent(cost == 0 ? 0 : 1 - plan.bound() / cost))
        + ". A target of "
        + Text.percent(equalTarget.level())
        + " for each item costs "
        + units.cost(equalCost())
        + (saving > NO_CHANGE ? ", so this saves " + Text.smallPercent(saving) : "")
        + ". Service rises for "
        + Text.count(gain, "item")
        + ", and falls for "
        + Text.count(lose);
  }
}
