package org.stockline.io.format;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.TimeScale;
import org.stockline.io.column.Field;
import org.stockline.io.column.Row;
import org.stockline.model.Network;
import org.stockline.model.Policy;
import org.stockline.model.SerialChain;
import org.stockline.planning.CarryingCost;
import org.stockline.study.Catalog;
import org.stockline.study.Problem;

/**
 * The rows of one item of a catalog, which make a chain or, if their suppliers say so, a network.
 */
final class CatalogItemRows {
  private final StageColumns columns;
  private final List<Row> rows;

  CatalogItemRows(StageColumns columns, List<Row> rows) {
    this.columns = columns;
    this.rows = rows;
  }

  /**
   * Returns the item. A fault does not stop the catalog, but is kept as the item's note.
   *
   * @param unnamedRow a stage with no item that follows this one's rows; it may belong here, so it
   *     is a fault of this item too
   * @param isOnlyItem whether the file has no other, so that it needs no name
   */
  Catalog.Item read(@Nullable Row unnamedRow, boolean isOnlyItem) {
    Catalog.Item item = readStages(unnamedRow, isOnlyItem);
    try {
      return item.stages().isEmpty() ? item : withValuesAndFloor(item);
    } catch (IllegalArgumentException e) {
      return new Catalog.Item(item.name(), null, null, String.valueOf(e.getMessage()));
    }
  }

  private Catalog.Item withValuesAndFloor(Catalog.Item item) {
    boolean lacksCosts =
        columns.valueField.isPresent()
            && rows.stream().allMatch(row -> row.cell(Field.HOLDING_COST).isEmpty());
    if (!lacksCosts && columns.valueField.isPresent()) {
      // Some row has a holding cost, so all must.
      rows.forEach(row -> columns.numbers.notNegative(row, Field.HOLDING_COST));
    }
    double floor =
        oneShare(Field.FLOOR, (row, share) -> row.at(Field.FLOOR, () -> Catalog.checkFloor(share)))
            .orElse(0.0);
    Catalog.Item valued =
        new Catalog.Item(
            item.name(),
            item.problem(),
            item.current(),
            item.note(),
            item.network(),
            values(item, lacksCosts),
            lacksCosts ? new Catalog.PendingCosts(Double.NaN) : null,
            floor);
    if (!lacksCosts) {
      if (rows.stream().anyMatch(row -> !row.cell(Field.CARRYING_RATE).isEmpty())) {
        columns
            .sheet
            .messages()
            .note(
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
  private List<Double> values(Catalog.Item item, boolean needed) {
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
      return item.stages().orElseThrow().names().stream()
          .map(stage -> Objects.requireNonNull(byStage.get(stage)))
          .toList();
    } catch (IllegalArgumentException e) {
      if (needed) {
        throw e;
      }
      columns
          .sheet
          .messages()
          .note(
              "Some items get no value, since their cells in column "
                  + columns.sheet.heading(field)
                  + " cannot be read.");
      return List.of();
    }
  }

  private Catalog.Item readStages(@Nullable Row unnamedRow, boolean isOnlyItem) {
    String name = rows.get(0).name(Field.ITEM);
    Problem problem = null;
    Catalog.NetworkItem network = null;
    try {
      if ((name.isEmpty() && !isOnlyItem) || unnamedRow != null) {
        throw Objects.requireNonNullElse(unnamedRow, rows.get(0))
            .error(
                Field.ITEM,
                "is empty, so this stage may belong to the item above; name the item on every row");
      }
      rows.forEach(Row::check);
      TimeScale timeUnit = columns.timeUnitOrThatOfDemand(rows.get(0));
      if (SiteRows.isNetwork(rows, Field.STAGE)) {
        SiteRows sites = new SiteRows(rows, Field.STAGE);
        network = new NetworkFormat(columns, sites, timeUnit).readItem();
        Network read = network.sites();
        return new Catalog.Item(
            name, null, currentPolicy(sites.inOrder, read::checkLevels), "", network);
      }
      DemandRows whole = new DemandRows(columns, rows);
      SerialChain start = whole.demand(timeUnit).map(SerialChain::of).orElseGet(SerialChain::of);
      problem =
          Catalog.problem(
              name,
              ChainFormat.addStages(rows, columns, start, timeUnit, List.of()),
              whole.target(timeUnit));
      return new Catalog.Item(name, problem, currentPolicy(rows, problem.chain()::checkLevels), "");
    } catch (IllegalArgumentException e) {
      // If only the current levels are at fault, the rest is there and can still be solved.
      return new Catalog.Item(name, problem, null, String.valueOf(e.getMessage()), network);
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
