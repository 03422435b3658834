package org.stockline.study;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.stockline.common.Settings;
import org.stockline.evaluation.Evaluation;
import org.stockline.internal.Internal;
import org.stockline.internal.job.Job;
import org.stockline.internal.job.Parallel;
import org.stockline.internal.table.Tables;
import org.stockline.internal.text.Notes;
import org.stockline.internal.text.Text;
import org.stockline.model.ServiceTarget;
import org.stockline.model.report.DescribedResult;
import org.stockline.model.report.Description;
import org.stockline.model.report.InputColumns;
import org.stockline.study.plan.CatalogPlan;
import org.stockline.study.plan.ItemPlan;
import org.stockline.study.plan.PlanGoal;
import org.stockline.study.plan.PlanTable;
import tech.tablesaw.api.Table;

/**
 * The optimal levels for a whole catalog, row for row: for each item's own target, or for one
 * target or one budget that all share. An item that cannot be solved says why.
 */
public final class Plan extends DescribedResult {
  /** The targets of a curve, unless others are named. */
  private static final double[] CURVE_TARGETS = {0.8, 0.85, 0.9, 0.95, 0.98, 0.99};

  /** The points of a curve are this near to their bounds, which the eye cannot tell from 0. */
  private static final double CURVE_TOLERANCE = 1e-3;

  private final Catalog catalog;
  private final CatalogPlan items;

  private Plan(Catalog catalog, PlanGoal goal) {
    this.catalog = catalog;
    items = new CatalogPlan(catalog.contents(), goal);
  }

  /**
   * Solves every item for a goal, on all cores.
   *
   * @hidden
   */
  @Internal
  public static Plan of(Catalog catalog, PlanGoal goal) {
    return goal.isShared()
        ? Job.run(
            goal.isBudget() ? "Sharing the budget" : "Sharing the target",
            () -> new Plan(catalog, goal))
        : new Plan(catalog, goal);
  }

  /** Returns what was planned: each item's stages, demand and target. */
  public Catalog catalog() {
    return catalog;
  }

  @Override
  public List<String> notes() {
    return items.notes();
  }

  /**
   * Returns the holding cost of all solved items, per unit of time: that of the first, if they
   * differ. It refuses to add different currencies.
   */
  public double holdingCost() {
    return items.totals.cost.amount();
  }

  /**
   * Returns the service over all units of the solved items, in which each counts by its mean
   * demand.
   */
  public double service() {
    return items.service();
  }

  /** Returns what the mean stock on hand is worth. It refuses if an item has no value. */
  public double stockValue() {
    return items.totals.value();
  }

  /** Returns whether a finished proof shows that no plan is better. */
  public boolean isOptimal() {
    return !items.solved.isEmpty() && items.solved.values().stream().allMatch(ItemPlan::optimal);
  }

  /**
   * Returns a holding cost that no plan for the same targets is below. A plan for a budget has
   * {@link #serviceBound}.
   */
  public double lowerBound() {
    if (items.goal.isBudget()) {
      throw new IllegalArgumentException(
          "this plan is for a budget, so its bound is one on service; use plan.serviceBound()");
    }
    return items.lowerBound();
  }

  /**
   * Returns a service that no plan within the same budget is above. A plan for a target has {@link
   * #lowerBound}.
   */
  public double serviceBound() {
    if (!items.goal.isBudget()) {
      throw new IllegalArgumentException(
          "this plan is for a target, so its bound is one on cost; use plan.lowerBound()");
    }
    return items.shared.orElseThrow().bound();
  }

  /**
   * Returns how much less this costs than the same target for each item. Under a budget, that
   * target is the service that the budget buys. Under a budget for the stock's value, it is how
   * much less the stock is worth.
   */
  public double saving() {
    return items.shared("saving()").saving();
  }

  /** Returns the solved items that get no stock, in the input's order. */
  public List<String> unstockedItems() {
    return items.unstockedItems();
  }

  /**
   * The curve of cost against service. It solves the catalog for each of these targets over all
   * units, to within 0.1%, or with none named for six from 80% to 99%. Columns: target, service,
   * holding_cost, lower_bound, equal_cost, with that target for each item, and saving; then
   * stock_value, if the items have values.
   */
  public Table curveTable(double... targets) {
    record Point(
        double target, double service, double cost, double bound, double saving, double value) {}
    List<ServiceTarget> wanted =
        Arrays.stream(targets.length == 0 ? CURVE_TARGETS : targets)
            .mapToObj(items.criterion()::at)
            .toList();
    Settings settings =
        Settings.current().withTolerance(Math.max(CURVE_TOLERANCE, Settings.current().tolerance()));
    List<Point> points =
        Parallel.map(
            "Tracing the curve",
            wanted.size(),
            i -> {
              Plan plan =
                  settings
                      .withThreads(1)
                      .run(() -> of(catalog, PlanGoal.of(PlanGoal.Kind.ALL_UNITS, wanted.get(i))));
              return new Point(
                  wanted.get(i).level(),
                  plan.service(),
                  plan.holdingCost(),
                  plan.lowerBound(),
                  plan.saving(),
                  items.totals.hasValue() ? plan.stockValue() : 0);
            });
    Tables<Point> table =
        Tables.of("Cost against service", points)
            .share("target", Point::target)
            .share("service", Point::service)
            .cost("holding_cost", Point::cost)
            .cost("lower_bound", Point::bound)
            .cost("equal_cost", point -> point.cost + point.saving)
            .cost("saving", Point::saving);
    return (items.totals.hasValue() ? table.money("stock_value", Point::value) : table)
        .alternatives()
        .report(items.totals.cost.units()::label);
  }

  /** Returns each item that could not be solved, with the reason, in the input's order. */
  public Map<String, String> failures() {
    return Collections.unmodifiableMap(items.failures);
  }

  /**
   * A row for each row of the input, in its order. Columns: item, stage, local_level,
   * echelon_level, on_hand, cost, item_cost, service, target, optimal; then current_level,
   * current_item_cost and current_service if the catalog has current levels; then note, and the
   * columns of {@link Evaluation#toTable} from safety_stock on; then time_unit and currency, if the
   * items differ in them; then supplier, if any item has a network; then stock_value and
   * item_value, if any item has a value.
   *
   * <p>Under a shared target or budget, an item's target is its floor, if it has one. In a network,
   * a store's row has its own service and target. Any other row has those of the store with the
   * lowest service, or under a shared target or budget the stores' mean. A site through which the
   * item is not sold has a level of 0.
   */
  @Override
  public Table toTable() {
    return PlanTable.byStage(items);
  }

  @Override
  public String inputs() {
    return items.inputs();
  }

  /**
   * A row for each item, with the columns of {@link #toTable} that describe a whole item. Under a
   * shared target or budget, equal_item_cost and equal_service follow, for the same target at each
   * item, and service_change against that.
   */
  public Table summaryTable() {
    return PlanTable.byItem(items);
  }

  @Override
  protected Description description() {
    return Description.ofStudy(this::addInputs)
        .withUnits(catalog.contents().units())
        .withExtraSheets(() -> List.of(summaryTable()))
        .withNotKept(catalog.description()::notKept)
        .withNoteColumnCited(() -> items.failures.size() + items.unprovenItems() > 0);
  }

  /**
   * The units and the targets are the catalog's own, so that a saved plan reads back as its
   * catalog.
   */
  private void addInputs(InputColumns saved) {
    Table given = catalog.toTable();
    saved.remove("time_unit", "currency").replace(given.column("target")).add(given);
    items.shared.ifPresent(gains -> gains.addInputs(saved));
  }

  @Override
  public String toString() {
    long failed = items.failures.size();
    long stopped = items.names(ItemPlan::stopped).size();
    long unproven = items.unprovenItems();
    return "Solved "
        + Text.count(catalog.size() - failed)
        + " of "
        + Text.count(catalog.size(), "item")
        + ", at a holding cost of "
        + items.totals.cost
        + (items.totals.hasValue()
            ? ", with stock worth " + items.totals.cost.units().money(stockValue())
            : "")
        + (failed == 0 ? "" : "; the note column says what is wrong with the rest")
        + (unproven == 0
            ? ""
            : ". For "
                + Text.count(unproven, "item")
                + " the optimum is not proven, and the note column gives the small gap")
        + Notes.stoppedSearches(stopped)
        + items.shared.map(gains -> ". " + gains).orElse("")
        + (items.catalog.past == null
            ? ""
            : ". Stockline.backtest(plan) shows what such plans would have delivered on these sales");
  }

  /**
   * Returns the plan of each item, as orders, plots and backtests take it.
   *
   * @hidden
   */
  @Internal
  public CatalogPlan items() {
    return items;
  }
}
