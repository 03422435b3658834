package org.stockline.study.catalog;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.stockline.internal.table.SavedColumn;
import org.stockline.internal.table.Tables;
import org.stockline.internal.text.Notes;
import org.stockline.model.InputTables;
import org.stockline.model.SupplyChain;
import org.stockline.model.report.InputColumns;
import org.stockline.probability.demand.DemandProcess;
import org.stockline.probability.demand.OrderSizeList;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.numbers.IntColumnType;

/** The table of a catalog, which reads back as that catalog. A plan's table shares some columns. */
public final class CatalogTable {
  private final CatalogContents catalog;
  private final Tables<CatalogRow> table;

  /** Takes a table that has the catalog's rows, to add columns to. */
  public CatalogTable(CatalogContents catalog, Tables<CatalogRow> table) {
    this.catalog = catalog;
    this.table = table;
  }

  public static Table of(CatalogContents catalog) {
    return new CatalogTable(catalog, Tables.of("Catalog", catalog.rows)).build();
  }

  /** Returns notes on what a saved table cannot keep. */
  public static List<String> notesOnSaving(CatalogContents catalog) {
    List<String> failed =
        catalog.items.stream()
            .filter(item -> item.stated().isEmpty())
            .map(CatalogItem::name)
            .toList();
    List<String> pending =
        catalog.names(item -> item.valuation().costs() == Valuation.Costs.PROPORTIONS);
    return Notes.join(
        Notes.on("item", failed, "Has a fault, so only its name and its stages' names are saved."),
        Notes.on(
            "item",
            pending,
            "Has no unit of time for its carrying rate, so the ratios of its holding costs are not saved."),
        OrderSizeList.notesOnSaving(
            catalog
                .stated()
                .filter(item -> item.stages().hasDemand())
                .flatMap(item -> item.stages().demands(0).stream())));
  }

  private Table build() {
    table
        .keys("item", "stage")
        .leading(
            "lead_time",
            "unit_cost",
            "holding_cost",
            "demand_rate",
            "target",
            "time_unit",
            "currency",
            "note")
        .text("item", row -> catalog.item(row).name())
        .text("stage", CatalogRow::stageName)
        .time("lead_time", number((item, j) -> item.stages().leadTime(j)))
        .cost("holding_cost", number(CatalogTable::holdingCost))
        .number("demand_rate", number(CatalogTable::demandRate))
        .number(
            "demand_variance",
            number((item, j) -> demand(item, j).map(DemandProcess::variance).orElse(Double.NaN)));
    Map<Integer, String> notes = new HashMap<>();
    InputTables.addTargets(
            table,
            row ->
                catalog
                    .stated(row)
                    .filter(ItemSpec::hasTarget)
                    .map(item -> item.stages().ownTarget(catalog.index(row)).orElse(item.target())))
        .sentences(
            "note",
            row ->
                notes.computeIfAbsent(
                    row.item(), i -> catalog.note(catalog.item(row), catalog.item(row).note())))
        .textUnlessBlank("time_unit", text((item, j) -> item.stages().units().time()))
        .textUnlessBlank("currency", text((item, j) -> item.stages().units().currency()))
        .textUnlessBlank(
            "distribution",
            text((item, j) -> demand(item, j).map(demand -> demand.law().savedName()).orElse("")));
    if (catalog.stated().anyMatch(item -> item.stages().hasOrdering())) {
      InputTables.addRules(table, cell((item, j) -> item.stages().rule(j)));
    }
    addSuppliers();
    addValuesAndFloors();
    addCurrentLevels();
    addWhatReadingBackNeeds();
    return table.build();
  }

  /** Adds the columns time_unit and currency. */
  public void addUnits() {
    table
        .text("time_unit", text((item, j) -> item.stages().units().time()))
        .text("currency", text((item, j) -> item.stages().units().currency()));
  }

  /** Adds the column supplier, if any item has a network. */
  public void addSuppliers() {
    if (catalog.stated().anyMatch(ItemSpec::isNetwork)) {
      table.text(
          "supplier",
          text(
              (item, j) ->
                  j == 0 ? "" : item.stages().stages().get(item.stages().supplier(j)).name()));
    }
  }

  /** Adds the column current_level, if the input has one. */
  public void addCurrentLevels() {
    if (catalog.hasCurrentLevels) {
      table.integer(
          "current_level",
          row ->
              catalog
                  .stated(row)
                  .flatMap(ItemSpec::current)
                  .map(policy -> policy.localLevels().get(catalog.index(row)))
                  .orElse(IntColumnType.missingValueIndicator()));
    }
  }

  private void addValuesAndFloors() {
    if (catalog.stated().anyMatch(ItemSpec::hasValue)) {
      table.money(
          "unit_cost",
          number((item, j) -> item.hasValue() ? item.valuation().values().get(j) : Double.NaN));
    }
    if (catalog.stated().anyMatch(item -> item.valuation().pendingRate() > 0)) {
      table.share("carrying_rate", number((item, j) -> item.valuation().pendingRate()));
    }
    if (catalog.stated().anyMatch(item -> item.floor().level() > 0)) {
      table.share(
          "floor", row -> catalog.stated(row).map(item -> item.floor().level()).orElse(0.0));
    }
  }

  private void addWhatReadingBackNeeds() {
    if (catalog.stated().anyMatch(item -> item.floor().common() > 0)) {
      table.share(SavedColumn.CATALOG_FLOOR.toString(), number((item, j) -> item.floor().common()));
    }
    SavedColumn.COST_PERIOD.addTo(
        table, text((item, j) -> InputColumns.costPeriod(item.stages().units())));
    SavedColumn.ORDER_SIZES.addTo(
        table,
        text(
            (item, j) ->
                item.stages().isStore(j) ? OrderSizeList.of(demand(item, j).orElse(null)) : ""));
    SavedColumn.TARGET_IS_OWN.addTo(table, text(CatalogTable::whetherTargetIsOwn));
    SavedColumn.UNNAMED.addTo(
        table,
        text(
            (item, j) -> item.name().isEmpty() && catalog.items.size() > 1 ? SavedColumn.YES : ""));
  }

  /** Only a network's stores have a word here, which also tells one with no branch from a chain. */
  private static String whetherTargetIsOwn(ItemSpec item, int stage) {
    if (!item.isNetwork() || !item.stages().isStore(stage)) {
      return "";
    }
    return item.stages().ownTarget(stage).isPresent() ? SavedColumn.YES : SavedColumn.NO;
  }

  /**
   * Returns a function of a row, from one of its item and its stage. A failed item has no value.
   */
  private <V> Function<CatalogRow, Optional<V>> cell(BiFunction<ItemSpec, Integer, V> value) {
    return row -> catalog.stated(row).map(item -> value.apply(item, catalog.index(row)));
  }

  private ToDoubleFunction<CatalogRow> number(BiFunction<ItemSpec, Integer, Double> value) {
    return row -> cell(value).apply(row).orElse(Double.NaN);
  }

  private Function<CatalogRow, String> text(BiFunction<ItemSpec, Integer, String> value) {
    return row -> cell(value).apply(row).orElse("");
  }

  /** A chain's demand stands on all its rows, and a network's on those of the stores. */
  private static Optional<DemandProcess> demand(ItemSpec item, int stage) {
    SupplyChain stages = item.stages();
    return stages.hasDemand() && (!item.isNetwork() || stages.isStore(stage))
        ? stages.demands(stage).stream().findFirst()
        : Optional.empty();
  }

  private static double holdingCost(ItemSpec item, int stage) {
    return item.valuation().isPending() ? Double.NaN : item.stages().holdingCost(stage);
  }

  /** A store that does not sell an item has a rate of 0, where a missing demand is blank. */
  private static double demandRate(ItemSpec item, int stage) {
    boolean isStore = item.stages().hasDemand() && item.stages().isStore(stage);
    return demand(item, stage).map(DemandProcess::mean).orElse(isStore ? 0 : Double.NaN);
  }
}
