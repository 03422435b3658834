package org.stockline.study.plan;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stockline.evaluation.Fulfilment;
import org.stockline.evaluation.StageStock;
import org.stockline.internal.table.Tables;
import org.stockline.model.ServiceTarget;
import org.stockline.model.SupplyChain;
import org.stockline.model.promise.Promise;
import org.stockline.study.catalog.CatalogContents;
import org.stockline.study.catalog.CatalogRow;
import org.stockline.study.catalog.CatalogTable;
import org.stockline.study.catalog.ItemSpec;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.numbers.IntColumnType;

/** The two tables of a plan: one with a row for each row of its catalog, and one for each item. */
public final class PlanTable {
  private final CatalogPlan plan;
  private final CatalogContents catalog;
  private final Tables<CatalogRow> table;
  private final CatalogTable inputs;

  /** These are by the item's index, since all its rows need them. */
  private final Map<Integer, String> notes = new HashMap<>();

  private final Map<Integer, Promise> promises = new HashMap<>();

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

  private PlanTable(CatalogPlan plan, String name, List<CatalogRow> rows) {
    this.plan = plan;
    catalog = plan.catalog;
    table = Tables.of(name, rows).text("item", this::name);
    inputs = new CatalogTable(catalog, table);
  }

  public static Table byStage(CatalogPlan plan) {
    return new PlanTable(plan, "Plan", plan.catalog.rows).byStage();
  }

  public static Table byItem(CatalogPlan plan) {
    List<CatalogRow> firstRows =
        plan.catalog.rows.stream().filter(row -> row.place() == 0).toList();
    return new PlanTable(plan, "Plan by item", firstRows).byItem();
  }

  private Table byStage() {
    int missing = IntColumnType.missingValueIndicator();
    table
        .text("stage", CatalogRow::stageName)
        .integer("local_level", row -> stock(row).map(StageStock::localLevel).orElse(missing))
        .integer("echelon_level", row -> stock(row).map(StageStock::echelonLevel).orElse(missing))
        .number("on_hand", row -> stock(row).map(StageStock::onHand).orElse(Double.NaN))
        .cost("cost", row -> stock(row).map(StageStock::cost).orElse(Double.NaN));
    addOptimum(this::service, row -> isStore(row) ? storeTarget(row) : itemTarget(row));
    inputs.addCurrentLevels();
    addCurrentAndNote();
    table
        .number("safety_stock", ofStage(Stocked::safetyStock))
        .cover(catalog.units().scale(), ofStage(Stocked::cover));
    boolean hasOrdering = catalog.stated().anyMatch(item -> item.stages().hasOrdering());
    if (hasOrdering) {
      table.number("cycle_stock", ofStage(Stocked::cycleStock));
    }
    if (hasOrdering || catalog.stated().anyMatch(ItemSpec::isNetwork)) {
      table.sentences("rule", row -> stocked(row).map(Stocked::rule).orElse(""));
    }
    addUnitsIfTheyDiffer();
    inputs.addSuppliers();
    if (catalog.stated().anyMatch(ItemSpec::hasValue)) {
      table
          .money(
              "stock_value",
              row ->
                  stock(row)
                      .map(
                          stock ->
                              stock.onHand()
                                  * catalog.stated(row).orElseThrow().value(stock.stage()))
                      .orElse(Double.NaN))
          .money("item_value", ofItem(ItemPlan::value));
    }
    return table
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

  private Table byItem() {
    addOptimum(ofItem(item -> item.found().service()), this::itemTarget);
    addCurrentAndNote();
    addUnitsIfTheyDiffer();
    if (catalog.stated().anyMatch(ItemSpec::hasValue)) {
      table.money("item_value", ofItem(ItemPlan::value));
    }
    plan.shared.ifPresent(this::addEqualTargets);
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

  private void addEqualTargets(SharedGains gains) {
    Map<String, Fulfilment> byName =
        gains.equal.stream().collect(Collectors.toMap(item -> item.spec().name(), ItemPlan::found));
    Function<ItemPlan, Fulfilment> equal =
        item -> Objects.requireNonNull(byName.get(item.spec().name()));
    table
        .cost("equal_item_cost", ofItem(item -> equal.apply(item).cost()))
        .share("equal_service", ofItem(item -> equal.apply(item).meanService()))
        .share(
            "service_change",
            ofItem(item -> item.found().meanService() - equal.apply(item).meanService()));
  }

  private void addOptimum(
      ToDoubleFunction<CatalogRow> service, ToDoubleFunction<CatalogRow> target) {
    table
        .cost("item_cost", ofItem(ItemPlan::cost))
        .share("service", service)
        .share("target", target)
        .flag("optimal", row -> solved(row).filter(ItemPlan::optimal).isPresent());
  }

  private void addCurrentAndNote() {
    if (catalog.hasCurrentLevels) {
      table
          .cost("current_item_cost", row -> current(row).cost())
          .share("current_service", row -> current(row).service());
    }
    table.sentences("note", row -> notes.computeIfAbsent(row.item(), item -> note(row)));
  }

  private void addUnitsIfTheyDiffer() {
    if (plan.totals.unitsDiffer) {
      inputs.addUnits();
    }
  }

  private String note(CatalogRow row) {
    String faults =
        solved(row)
            .map(
                item ->
                    Stream.of(item.note(), item.spec().note(), current(row).fault())
                        .filter(text -> !text.isEmpty())
                        .collect(Collectors.joining(". ")))
            .orElseGet(() -> plan.failures.getOrDefault(name(row), ""));
    String note = catalog.note(catalog.item(row), faults);
    return plan.shared.isPresent() && solved(row).filter(ItemPlan::getsNoStock).isPresent()
        ? (CatalogPlan.NO_STOCK + " " + note).strip()
        : note;
  }

  private double service(CatalogRow row) {
    return stocked(row)
        .map(
            stage -> {
              Fulfilment found = solved(row).orElseThrow().found();
              return isStore(row) ? found.shown().get(stage.index) : found.service();
            })
        .orElse(Double.NaN);
  }

  private double storeTarget(CatalogRow row) {
    ItemSpec item = catalog.stated(row).orElseThrow();
    return level(
        promises
            .computeIfAbsent(row.item(), index -> plan.goal.promise(item, item.stages()))
            .targetOf(catalog.index(row)));
  }

  /**
   * Returns the level to set beside a whole item's service. That is its floor if the service is
   * over all its units, and else the target of the store whose service it is.
   */
  private double itemTarget(CatalogRow row) {
    ItemSpec item = catalog.stated(row).filter(plan.goal::covers).orElse(null);
    if (item == null || plan.goal.isShared()) {
      return item == null || item.floor().level() == 0 ? Double.NaN : item.floor().level();
    }
    return solved(row)
        .map(each -> level(each.found().promise().targetOf(each.found().worstStore())))
        .orElse(Math.max(item.floor().level(), item.target().level()));
  }

  private static double level(Optional<ServiceTarget> target) {
    return target.map(ServiceTarget::level).orElse(Double.NaN);
  }

  private boolean isStore(CatalogRow row) {
    return catalog
        .stated(row)
        .filter(item -> plan.goal.covers(item) && item.stages().isStore(catalog.index(row)))
        .isPresent();
  }

  private String name(CatalogRow row) {
    return catalog.item(row).name();
  }

  private Optional<ItemPlan> solved(CatalogRow row) {
    return Optional.ofNullable(plan.solved.get(name(row)));
  }

  private CurrentLevels current(CatalogRow row) {
    return plan.current.getOrDefault(name(row), CurrentLevels.UNKNOWN);
  }

  private ToDoubleFunction<CatalogRow> ofItem(ToDoubleFunction<ItemPlan> figure) {
    return row -> solved(row).map(figure::applyAsDouble).orElse(Double.NaN);
  }

  private ToDoubleFunction<CatalogRow> ofStage(ToDoubleFunction<Stocked> figure) {
    return row -> stocked(row).map(figure::applyAsDouble).orElse(Double.NaN);
  }

  private Optional<Stocked> stocked(CatalogRow row) {
    return solved(row)
        .filter(item -> item.spec().stages().rate(catalog.index(row)) > 0)
        .map(
            item -> {
              SupplyChain stages = item.problem().stages();
              int index = item.spec().isNetwork() ? stages.indexOf(row.stageName()) : row.place();
              return new Stocked(stages, index, item.found().stocks().get(index));
            });
  }

  /** A site through which a solved item is not sold holds nothing. */
  private Optional<StageStock> stock(CatalogRow row) {
    return solved(row)
        .map(
            item ->
                stocked(row)
                    .map(Stocked::stock)
                    .orElseGet(() -> new StageStock(row.stageName(), 0, 0, 0, 0, 0)));
  }
}
