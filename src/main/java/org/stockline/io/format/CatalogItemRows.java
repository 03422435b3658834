package org.stockline.io.format;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.table.SavedColumn;
import org.stockline.internal.unit.TimeScale;
import org.stockline.io.column.Field;
import org.stockline.io.column.Row;
import org.stockline.model.ChainView;
import org.stockline.model.Demand;
import org.stockline.model.Policy;
import org.stockline.model.SerialChain;
import org.stockline.planning.price.CarryingCost;
import org.stockline.study.catalog.CatalogItem;
import org.stockline.study.catalog.Floor;
import org.stockline.study.catalog.ItemSpec;
import org.stockline.study.catalog.Valuation;

/**
 * The rows of one item of a catalog, which make a chain or, if their suppliers say so, a network.
 */
final class CatalogItemRows {
  private final StageColumns columns;
  private final List<Row> rows;

  CatalogItemRows(StageColumns columns, List<Row> rows) {
    this.columns = columns;
    this.rows = StageColumns.resolved(rows, Field.SUPPLIER, Field.STAGE);
  }

  /**
   * Returns the item. A fault does not stop the catalog, but is kept as the item's note.
   *
   * @param unnamedRow a stage with no item that follows this one's rows; it may belong here, so it
   *     is a fault of this item too
   * @param isOnlyItem whether the file has no other, so that it needs no name
   */
  CatalogItem read(@Nullable Row unnamedRow, boolean isOnlyItem) {
    String name = rows.get(0).name(Field.ITEM);
    try {
      boolean lacksName =
          name.isEmpty()
              && !isOnlyItem
              && !rows.stream().allMatch(row -> row.isSet(SavedColumn.UNNAMED));
      if (lacksName || unnamedRow != null) {
        throw Objects.requireNonNullElse(unnamedRow, rows.get(0))
            .error(
                Field.ITEM,
                "is empty, so this stage may belong to the item above; name the item on every row");
      }
      return CatalogItem.of(withValues(readStages(name)).withFloor(floor()));
    } catch (IllegalArgumentException e) {
      return new CatalogItem.Failed(name, String.valueOf(e.getMessage()));
    }
  }

  /** A saved floor that is just that of the whole catalog is not the item's own. */
  private Floor floor() {
    double floor =
        oneShare(Field.FLOOR, (row, share) -> row.at(Field.FLOOR, () -> Floor.checked(share)))
            .orElse(0.0);
    int column = columns.sheet.header().column(SavedColumn.CATALOG_FLOOR);
    double common = column < 0 ? 0 : columns.extras.valueOrNaN(rows.get(0), column);
    return floor == common ? new Floor(0, common) : new Floor(floor, common < floor ? common : 0);
  }

  private ItemSpec withValues(ItemSpec item) {
    boolean lacksCosts =
        columns.valueField.isPresent()
            && rows.stream().allMatch(row -> row.cell(Field.HOLDING_COST).isEmpty());
    if (!lacksCosts && columns.valueField.isPresent()) {
      // Some row has a holding cost, so all must.
      rows.forEach(row -> columns.numbers.notNegative(row, Field.HOLDING_COST));
    }
    ItemSpec valued =
        item.withValuation(
            new Valuation(
                values(item, lacksCosts),
                lacksCosts ? Valuation.Costs.UNKNOWN : Valuation.Costs.REAL,
                Double.NaN));
    if (!lacksCosts) {
      if (rows.stream().anyMatch(row -> !row.cell(Field.CARRYING_RATE).isEmpty())) {
        columns.sheet.note(
            "Where an item has a holding cost, its carrying rate is not used. To use the rate, empty the holding cost.");
      }
      return valued;
    }
    TimeScale per =
        Objects.requireNonNullElse(columns.sheet.unit(Field.CARRYING_RATE), TimeScale.YEAR);
    return oneShare(
            Field.CARRYING_RATE,
            (row, rate) ->
                row.at(
                    Field.CARRYING_RATE,
                    () -> CarryingCost.checked(TimeScale.YEAR.convert(rate, per))))
        .map(rate -> valued.withCosts(new CarryingCost(rate, null)))
        .orElse(valued);
  }

  /** Returns the share that one row gives, or that several repeat. */
  private Optional<Double> oneShare(Field field, BiFunction<Row, Double, Double> check) {
    return new DemandRows(columns, rows)
        .rowWith(field, columns.extras::share)
        .map(row -> check.apply(row, columns.extras.share(row, field)));
  }

  /**
   * Returns each stage's unit cost. One that stands alone holds for all. Beside holding costs,
   * values that cannot be read are left out, with a note.
   */
  private List<Double> values(ItemSpec item, boolean needed) {
    Field field = columns.valueField.orElse(null);
    if (field == null || (!needed && rows.stream().allMatch(row -> row.cell(field).isEmpty()))) {
      return List.of();
    }
    List<Row> filled = rows.stream().filter(row -> !row.cell(field).isEmpty()).toList();
    try {
      Map<String, Double> byStage = new HashMap<>();
      for (Row row : rows) {
        byStage.put(
            row.name(Field.STAGE),
            columns.extras.notNegative(filled.size() == 1 ? filled.get(0) : row, field));
      }
      return item.stages().names().stream()
          .map(stage -> Objects.requireNonNull(byStage.get(stage)))
          .toList();
    } catch (IllegalArgumentException e) {
      if (needed) {
        throw e;
      }
      columns.sheet.note(
          "Some items get no value, since their cells in column "
              + columns.sheet.heading(field)
              + " cannot be read.");
      return List.of();
    }
  }

  private ItemSpec readStages(String name) {
    rows.forEach(Row::check);
    if (rows.size() > 1 && !columns.sheet.header().has(Field.STAGE)) {
      throw rows.get(1)
          .error(
              Field.ITEM,
              "is on "
                  + rows.get(0).position()
                  + " too; give each item one row, or name each row's stage in a column stage");
    }
    TimeScale timeUnit = columns.timeUnitOrThatOfDemand(rows.get(0));
    if (SiteRows.isNetwork(rows, Field.STAGE) || isNetworkWithOneStore(timeUnit)) {
      SiteRows sites = new SiteRows(rows, Field.STAGE);
      ItemSpec item = new NetworkFormat(columns, sites, timeUnit).readItem(name);
      return withCurrentLevels(item, sites.inOrder, item.network()::checkLevels);
    }
    DemandRows whole = new DemandRows(columns, rows);
    SerialChain start =
        whole.demand(timeUnit).map(Demand::of).map(SerialChain::of).orElseGet(SerialChain::of);
    ChainView chain = ChainFormat.addStages(rows, columns, start, timeUnit, List.of());
    return withCurrentLevels(
        ItemSpec.of(name, chain, whole.lacksTarget() ? null : whole.target(timeUnit)),
        rows,
        chain::checkLevels);
  }

  /**
   * Rows that each name the one before as their supplier are a chain, unless they were saved as a
   * network, or the demand is not on the first row and the last has a target of its own.
   */
  private boolean isNetworkWithOneStore(@Nullable TimeScale timeUnit) {
    Row first = rows.get(0);
    Row last = rows.get(rows.size() - 1);
    return !last.cell(SavedColumn.TARGET_IS_OWN).isEmpty()
        || (rows.size() > 1
            && last.name(Field.SUPPLIER).equals(rows.get(rows.size() - 2).name(Field.STAGE))
            && first.cell(Field.DEMAND_RATE).isEmpty()
            && new DemandRows(columns, List.of(first, last)).haveSeveralTargets(timeUnit));
  }

  /** If only the current levels are at fault, the rest is there and can still be solved. */
  private ItemSpec withCurrentLevels(ItemSpec item, List<Row> inOrder, Consumer<Policy> check) {
    try {
      return item.withCurrent(Optional.ofNullable(currentPolicy(inOrder, check)), "");
    } catch (IllegalArgumentException e) {
      return item.withCurrent(Optional.empty(), String.valueOf(e.getMessage()));
    }
  }

  private @Nullable Policy currentPolicy(List<Row> inOrder, Consumer<Policy> check) {
    if (rows.stream().allMatch(row -> row.cell(Field.CURRENT_LEVEL).isEmpty())) {
      return null;
    }
    int[] levels =
        inOrder.stream().mapToInt(row -> columns.numbers.count(row, Field.CURRENT_LEVEL)).toArray();
    return inOrder
        .get(0)
        .at(
            Field.CURRENT_LEVEL,
            () -> {
              Policy policy = Policy.local(levels);
              check.accept(policy);
              return policy;
            });
  }
}
