package org.stockline.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stockline.common.Settings;
import org.stockline.evaluation.Evaluation;
import org.stockline.evaluation.StageStock;
import org.stockline.internal.Internal;
import org.stockline.internal.Job;
import org.stockline.internal.Notes;
import org.stockline.internal.Parallel;
import org.stockline.internal.Tables;
import org.stockline.internal.Text;
import org.stockline.model.Description;
import org.stockline.model.InputColumns;
import org.stockline.model.Question;
import org.stockline.model.SelfDescribing;
import org.stockline.model.ServiceTarget;
import org.stockline.model.SupplyChain;
import org.stockline.planning.Orders;
import org.stockline.planning.StockCount;
import org.stockline.study.plan.Goal;
import org.stockline.study.plan.ItemPlan;
import org.stockline.study.plan.Planner;
import org.stockline.study.plan.SharedGains;
import org.stockline.study.plan.Task;
import org.stockline.study.plan.Totals;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.numbers.IntColumnType;

/**
 * The optimal levels for a whole catalog, row for row: for each item's own target, or for one
 * target or one budget that all share. An item that cannot be solved says why.
 */
public final class Plan implements SelfDescribing {
  /** The targets of a curve, unless others are named. */
  private static final double[] CURVE_TARGETS = {0.8, 0.85, 0.9, 0.95, 0.98, 0.99};

  /** The points of a curve are this near to their bounds, which the eye cannot tell from 0. */
  private static final double CURVE_TOLERANCE = 1e-3;

  private static final String NO_STOCK = "Gets no stock on its shelf, so every customer waits.";

  private final Catalog catalog;
  final Goal goal;
  private final List<ItemPlan> outcomes;
  private final Totals totals;

  /** What a shared target or budget gains, if there is one. */
  private final @Nullable SharedGains shared;

  private Plan(Catalog catalog, Goal goal) {
    this.catalog = catalog;
    this.goal = goal;
    List<ItemPlan> alone =
        Parallel.map(
            "Solving the catalog",
            catalog.size(),
            i -> ItemPlan.attempt(() -> Planner.alone(goal, task(catalog.items.get(i)))));
    shared = goal.isShared() ? new SharedGains(alone, goal) : null;
    outcomes = shared == null ? alone : shared.plan.items();
    totals = new Totals(outcomes);
  }

  /**
   * Solves every item, on all cores.
   *
   * @hidden
   */
  @Internal
  public static Plan of(Catalog catalog) {
    return new Plan(catalog, Goal.OWN_TARGETS);
  }

  /**
   * Solves for one target over all units.
   *
   * @hidden
   */
  @Internal
  public static Plan overall(Catalog catalog, ServiceTarget target) {
    return Job.run("Sharing the target", () -> new Plan(catalog, Goal.allUnits(target)));
  }

  /**
   * Solves for a budget, which limits the value of the stock or else its holding cost.
   *
   * @hidden
   */
  @Internal
  public static Plan forBudget(Catalog catalog, double budget, boolean byValue) {
    Goal goal =
        Goal.budget(
            byValue ? Goal.Kind.STOCK_VALUE : Goal.Kind.HOLDING_COST,
            commonMeasure(catalog),
            budget);
    return Job.run("Sharing the budget", () -> new Plan(catalog, goal));
  }

  /**
   * Returns a target with the measure and the window that all items have, or refuses if they
   * differ.
   */
  private static ServiceTarget commonMeasure(Catalog catalog) {
    List<Catalog.Item> items =
        catalog.items.stream().filter(item -> item.target().isPresent()).toList();
    ServiceTarget first =
        items.isEmpty()
            ? ServiceTarget.fillRate(CURVE_TARGETS[0])
            : items.get(0).target().orElseThrow();
    for (Catalog.Item item : items) {
      if (!item.target().orElseThrow().withLevel(first.level()).equals(first)) {
        throw new IllegalArgumentException(
            "item "
                + Text.quote(item.name())
                + ": its target, "
                + item.target().orElseThrow()
                + ", has another measure or window than that of "
                + Text.quote(items.get(0).name())
                + ", "
                + first
                + ", so their services do not add up; give all items the same");
      }
    }
    return first;
  }

  /** Returns an item as something to solve, or throws the reason that it is not. */
  static Task task(Catalog.Item item) {
    item.checkComplete();
    Task.Facts facts =
        new Task.Facts(item.name(), item.floor(), item.values(), item.current(), item.note());
    Problem problem = item.problem();
    return problem != null
        ? Task.of(problem.chain(), problem.target(), facts)
        : Task.of(
            Objects.requireNonNull(item.network()).sites(), item.target().orElseThrow(), facts);
  }

  /**
   * Returns the orders that bring today's stock to these levels.
   *
   * @hidden
   */
  @Internal
  public Orders orders(StockCount stock) {
    Map<String, ItemPlan> items = new LinkedHashMap<>();
    IntStream.range(0, outcomes.size())
        .forEach(i -> items.put(catalog.items.get(i).name(), outcomes.get(i)));
    return Orders.of(this, items, stock);
  }

  /** Returns what was planned: each item's stages, demand and target. */
  public Catalog catalog() {
    return catalog;
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>(Notes.join(catalog.notes(), totals.cost.notes()));
    addNote(notes, names(ItemPlan::stopped), Notes.TIME_LIMIT);
    if (shared != null) {
      notes.addAll(shared.notes());
      addNote(
          notes,
          unstockedItems(),
          NO_STOCK + " A floor, as in catalog.withFloor(0.5), prevents that.");
      if (catalog.items.stream().flatMap(item -> item.target().stream()).distinct().limit(2).count()
          > 1) {
        notes.add(
            "The items' own targets play no part. To keep one as a least service, use catalog.withFloor(item, floor), or a column floor.");
      }
    }
    return List.copyOf(notes);
  }

  private static void addNote(List<String> notes, List<String> items, String note) {
    if (!items.isEmpty()) {
      notes.add(Notes.some("item", items) + ": " + note);
    }
  }

  private List<String> names(Predicate<ItemPlan> wanted) {
    return IntStream.range(0, outcomes.size())
        .filter(i -> wanted.test(outcomes.get(i)))
        .mapToObj(i -> catalog.items.get(i).name())
        .toList();
  }

  /**
   * Returns the holding cost of all solved items, per unit of time: that of the first, if they
   * differ. It refuses to add different currencies.
   */
  public double holdingCost() {
    return totals.cost.amount();
  }

  /**
   * Returns the service over all units of the solved items, in which each counts by its mean
   * demand.
   */
  public double service() {
    commonTarget();
    return totals.service();
  }

  private ServiceTarget commonTarget() {
    return goal.isShared() ? goal.commonTarget() : commonMeasure(catalog);
  }

  /** Returns what the mean stock on hand is worth. It refuses if an item has no value. */
  public double stockValue() {
    return totals.value();
  }

  /** Returns whether a finished proof shows that no plan is better. */
  public boolean isOptimal() {
    return !totals.items.isEmpty() && totals.items.stream().allMatch(ItemPlan::optimal);
  }

  /**
   * Returns a holding cost that no plan for the same targets is below. A plan for a budget has
   * {@link #serviceBound}.
   */
  public double lowerBound() {
    if (goal.isBudget()) {
      throw new IllegalArgumentException(
          "this plan is for a budget, so its bound is one on service; use plan.serviceBound()");
    }
    return shared == null ? totals.lowerBound() : shared.plan.bound();
  }

  /**
   * Returns a service that no plan within the same budget is above. A plan for a target has {@link
   * #lowerBound}.
   */
  public double serviceBound() {
    if (shared == null || !goal.isBudget()) {
      throw new IllegalArgumentException(
          "this plan is for a target, so its bound is one on cost; use plan.lowerBound()");
    }
    return shared.plan.bound();
  }

  /**
   * Returns how much less this costs than the same target for each item. Under a budget, that
   * target is the service that the budget buys.
   */
  public double saving() {
    return shared("saving()").equalCost() - holdingCost();
  }

  /**
   * Returns the comparison with equal targets, and refuses the named call if there is none.
   *
   * @hidden
   */
  @Internal
  public SharedGains shared(String call) {
    if (shared == null) {
      throw new IllegalArgumentException(
          call
              + " compares a shared target or budget with equal targets, and this plan has neither; use Stockline.solveOverall(plan.catalog(), target)");
    }
    return shared;
  }

  /** Returns the solved items that get no stock, in the input's order. */
  public List<String> unstockedItems() {
    return names(ItemPlan::getsNoStock);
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
            .mapToObj(commonTarget()::withLevel)
            .toList();
    Settings settings =
        Settings.current().withTolerance(Math.max(CURVE_TOLERANCE, Settings.current().tolerance()));
    List<Point> points =
        Parallel.map(
            "Tracing the curve",
            wanted.size(),
            i -> {
              Plan plan = settings.withThreads(1).run(() -> overall(catalog, wanted.get(i)));
              return new Point(
                  wanted.get(i).level(),
                  plan.service(),
                  plan.holdingCost(),
                  plan.lowerBound(),
                  plan.saving(),
                  totals.hasValue() ? plan.stockValue() : 0);
            });
    Tables<Point> table =
        Tables.of("Cost against service", points)
            .share("target", Point::target)
            .share("service", Point::service)
            .cost("holding_cost", Point::cost)
            .cost("lower_bound", Point::bound)
            .cost("equal_cost", point -> point.cost + point.saving)
            .cost("saving", Point::saving);
    return (totals.hasValue() ? table.money("stock_value", Point::value) : table)
        .alternatives()
        .report(totals.cost.units()::label);
  }

  /** Returns each item that could not be solved, with the reason, in the input's order. */
  public Map<String, String> failures() {
    Map<String, String> failures = new LinkedHashMap<>();
    for (int i = 0; i < outcomes.size(); i++) {
      if (!outcomes.get(i).isSolved()) {
        failures.put(catalog.items.get(i).name(), outcomes.get(i).note());
      }
    }
    return Collections.unmodifiableMap(failures);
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
   * a store's row has its own service, and any other row the lowest of the item's stores, or under
   * a shared target or budget their mean. A site through which the item is not sold has a level of
   * 0.
   */
  @Override
  public Table toTable() {
    int missing = IntColumnType.missingValueIndicator();
    Tables<Catalog.Row> table =
        Tables.of("Plan", catalog.rows)
            .text("item", row -> catalog.items.get(row.item()).name())
            .text("stage", Catalog.Row::stageName)
            .integer("local_level", row -> stock(row).map(StageStock::localLevel).orElse(missing))
            .integer(
                "echelon_level", row -> stock(row).map(StageStock::echelonLevel).orElse(missing))
            .number("on_hand", row -> stock(row).map(StageStock::onHand).orElse(Double.NaN))
            .cost("cost", row -> stock(row).map(StageStock::cost).orElse(Double.NaN));
    addOptimum(table, this::service, catalog::target);
    if (catalog.hasCurrentLevels) {
      table.integer(
          "current_level",
          row ->
              Optional.ofNullable(catalog.items.get(row.item()).current())
                  .map(policy -> policy.localLevels().get(catalog.index(row)))
                  .orElse(missing));
    }
    addCurrentAndNote(table)
        .number("safety_stock", row -> figure(row, Stocked::safetyStock))
        .cover(catalog.units().scale(), row -> figure(row, Stocked::cover));
    if (catalog.hasOrdering()) {
      table.number("cycle_stock", row -> figure(row, Stocked::cycleStock));
    }
    if (catalog.hasOrdering() || catalog.hasNetworks()) {
      table.sentences("rule", row -> stocked(row).map(Stocked::rule).orElse(""));
    }
    catalog.withSuppliers(withUnits(table));
    if (catalog.hasValues()) {
      table.money(
          "stock_value",
          row ->
              stock(row)
                  .map(stock -> stock.onHand() * outcome(row).solved().value(stock.stage()))
                  .orElse(Double.NaN));
    }
    return withItemValue(table)
        .keys("item", "stage")
        .leading(
            "local_level",
            "on_hand",
            "cost",
            "service",
            "current_level",
            "current_service",
            "time_unit",
            "currency",
            "note")
        .build();
  }

  private Tables<Catalog.Row> withItemValue(Tables<Catalog.Row> table) {
    return catalog.hasValues() ? table.money("item_value", row -> outcome(row).value()) : table;
  }

  /** A stage through which a solved item is sold. */
  private record Stocked(SupplyChain stages, int index, StageStock stock) {
    double safetyStock() {
      return stages.safetyStock(index, stock.localLevel());
    }

    double cycleStock() {
      return stages.cycleStock(index);
    }

    double cover() {
      return stock.onHand() / stages.rate(index);
    }

    String rule() {
      return stages.rule(index).instruction(stock.echelonLevel(), stages.units());
    }
  }

  private Optional<Stocked> stocked(Catalog.Row row) {
    if (!outcome(row).isSolved()
        || catalog.stages(row).orElseThrow().rate(catalog.index(row)) == 0) {
      return Optional.empty();
    }
    SupplyChain stages = outcome(row).solved().stages();
    int index = catalog.item(row).network() == null ? row.stage() : stages.indexOf(row.stageName());
    return Optional.of(new Stocked(stages, index, outcome(row).stocks().get(index)));
  }

  private double figure(Catalog.Row row, ToDoubleFunction<Stocked> figure) {
    return stocked(row).map(figure::applyAsDouble).orElse(Double.NaN);
  }

  private double service(Catalog.Row row) {
    return stocked(row).isEmpty()
        ? Double.NaN
        : outcome(row).services().getOrDefault(row.stageName(), outcome(row).service());
  }

  private Tables<Catalog.Row> withUnits(Tables<Catalog.Row> table) {
    return totals.unitsDiffer
        ? table.text("time_unit", catalog::timeUnit).text("currency", catalog::currency)
        : table;
  }

  @Override
  public String inputs() {
    List<Question> distinct =
        catalog.items.stream()
            .flatMap(
                item ->
                    item
                        .stages()
                        .map(
                            stages ->
                                new Question(
                                    stages.withoutDemand(),
                                    shared == null ? item.target().orElseThrow() : null))
                        .stream())
            .distinct()
            .limit(2)
            .toList();
    String items =
        distinct.size() == 1
            ? distinct.get(0).withDemand("Each item's own demand")
            : "Each item's own stages"
                + (shared == null ? ", demand and target" : " and demand")
                + ", which plan.catalog() shows";
    return shared == null ? items : items + "; " + shared.goalInWords();
  }

  /**
   * A row for each item, with the columns of {@link #toTable} that describe a whole item. Under a
   * shared target or budget, equal_item_cost and equal_service follow, for the same target at each
   * item, and service_change against that.
   */
  public Table summaryTable() {
    List<Catalog.Row> firstRows = catalog.rows.stream().filter(row -> row.stage() == 0).toList();
    Tables<Catalog.Row> table =
        Tables.of("Plan by item", firstRows)
            .text("item", row -> catalog.items.get(row.item()).name());
    addOptimum(table, row -> outcome(row).service(), row -> catalog.item(row).target());
    withItemValue(withUnits(addCurrentAndNote(table)));
    if (shared != null) {
      table
          .cost("equal_item_cost", row -> shared.equal.get(row.item()).cost())
          .share("equal_service", row -> shared.equal.get(row.item()).meanService())
          .share("service_change", row -> shared.serviceChange(row.item()));
    }
    return table
        .leading(
            "target",
            "service",
            "equal_service",
            "current_service",
            "item_cost",
            "equal_item_cost",
            "current_item_cost",
            "time_unit",
            "currency",
            "note")
        .report(catalog.units()::label);
  }

  private void addOptimum(
      Tables<Catalog.Row> table,
      ToDoubleFunction<Catalog.Row> service,
      Function<Catalog.Row, Optional<ServiceTarget>> target) {
    table
        .cost("item_cost", row -> outcome(row).cost())
        .share("service", service)
        .share(
            "target",
            row ->
                target
                    .apply(row)
                    .map(own -> leastService(row, own))
                    .filter(level -> level > 0)
                    .orElse(Double.NaN))
        .flag("optimal", row -> outcome(row).optimal());
  }

  /** Under a shared goal only a floor counts, and a store's own target is one. */
  private double leastService(Catalog.Row row, ServiceTarget target) {
    boolean replaced = shared != null && catalog.item(row).target().orElseThrow().equals(target);
    return Math.max(catalog.item(row).floor(), replaced ? 0 : target.level());
  }

  private Tables<Catalog.Row> addCurrentAndNote(Tables<Catalog.Row> table) {
    if (catalog.hasCurrentLevels) {
      table
          .cost("current_item_cost", row -> outcome(row).today().cost())
          .share("current_service", row -> outcome(row).today().service());
    }
    Map<Integer, String> notes = new HashMap<>();
    return table.sentences("note", row -> notes.computeIfAbsent(row.item(), i -> note(row)));
  }

  private String note(Catalog.Row row) {
    String note = catalog.note(catalog.item(row), outcome(row).note());
    return shared != null && outcome(row).getsNoStock() ? (NO_STOCK + " " + note).strip() : note;
  }

  private ItemPlan outcome(Catalog.Row row) {
    return outcomes.get(row.item());
  }

  private Optional<StageStock> stock(Catalog.Row row) {
    return outcome(row).isSolved()
        ? Optional.of(
            stocked(row)
                .map(Stocked::stock)
                .orElseGet(() -> new StageStock(row.stageName(), 0, 0, 0, 0, 0)))
        : Optional.empty();
  }

  /**
   * Returns how this is labelled, displayed and saved.
   *
   * @hidden
   */
  @Internal
  @Override
  public Description description() {
    return Description.ofStudy(this::addInputs)
        .withUnits(catalog.units())
        .withExtraSheets(() -> List.of(summaryTable()));
  }

  /**
   * The units and the targets are the catalog's own, so that a saved plan reads back as its
   * catalog.
   */
  private void addInputs(InputColumns saved) {
    Table given = catalog.toTable();
    saved.remove("time_unit", "currency").replace(given.column("target")).add(given);
    if (shared != null) {
      shared.addInputs(saved);
    }
  }

  @Override
  public String toString() {
    long failed = outcomes.stream().filter(outcome -> !outcome.isSolved()).count();
    long stopped = outcomes.stream().filter(ItemPlan::stopped).count();
    long unproven =
        shared != null
            ? 0
            : outcomes.stream().filter(outcome -> !outcome.optimal()).count() - failed - stopped;
    return "Solved "
        + Text.count(catalog.size() - failed)
        + " of "
        + Text.count(catalog.size(), "item")
        + ", at a holding cost of "
        + totals.cost
        + (totals.hasValue() ? ", with stock worth " + totals.cost.units().money(stockValue()) : "")
        + (failed == 0 ? "" : "; the note column says what is wrong with the rest")
        + (unproven == 0
            ? ""
            : ". For "
                + Text.count(unproven, "item")
                + " the optimum is not proven, and the note column gives the small gap")
        + Notes.stoppedSearches(stopped)
        + (shared == null ? "" : ". " + shared)
        + (catalog.past == null
            ? ""
            : ". Stockline.backtest(plan) shows what such plans would have delivered on these sales");
  }
}
