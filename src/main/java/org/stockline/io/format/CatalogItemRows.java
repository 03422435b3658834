package org.stockline.io.format;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.TimeScale;
import org.stockline.io.column.Field;
import org.stockline.io.column.Row;
import org.stockline.model.Network;
import org.stockline.model.Policy;
import org.stockline.model.SerialChain;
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
   */
  Catalog.Item read(@Nullable Row unnamedRow) {
    String name = rows.get(0).name(Field.ITEM);
    Problem problem = null;
    Catalog.NetworkItem network = null;
    try {
      if (name.isEmpty() || unnamedRow != null) {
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
          new Problem(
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
