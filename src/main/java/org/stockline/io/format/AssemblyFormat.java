package org.stockline.io.format;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Notes;
import org.stockline.io.column.Field;
import org.stockline.io.column.Header;
import org.stockline.io.column.Row;
import org.stockline.io.column.Schema;
import org.stockline.io.column.Sheet;
import org.stockline.io.column.StageLayout;
import org.stockline.model.Assembly;
import org.stockline.model.Demand;

/**
 * Reads an assembly tree, which has a row for each item in any order. The product has no parent.
 */
public final class AssemblyFormat {
  public static final Schema SCHEMA =
      StageLayout.schema(
          List.of(Field.ITEM, Field.PARENT, Field.LEAD_TIME, Field.HOLDING_COST),
          List.of(Field.PER_PARENT, Field.TIME_UNIT, Field.CURRENCY));

  private AssemblyFormat() {}

  public static Assembly read(Sheet sheet, Demand demand) {
    StageColumns columns =
        new StageColumns(sheet, List.of(Field.PER_PARENT), Field.ITEM, Field.PARENT);
    columns.noteAssumedDemandUnit(demand.process().scale());
    noteOrderingColumns(sheet);
    List<Row> rows =
        StageColumns.resolved(
            columns.withoutTotal(columns.rows, Field.ITEM), Field.PARENT, Field.ITEM);
    rows.forEach(Row::check);
    Map<String, List<Row>> unplacedByParent =
        rows.stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.name(Field.PARENT), LinkedHashMap::new, Collectors.toList()));
    Row product = onlyProduct(unplacedByParent.remove(""), rows.get(0));
    if (quantity(product, columns) != 1) {
      throw product.error(
          Field.PER_PARENT, "the product goes into nothing; leave its quantity empty, or give 1");
    }
    double leadTime = columns.leadTime(product, columns.leadTimeUnit);
    double holdingCost = columns.holdingCost(product);
    StageColumns.NotedUnits noted = columns.units(rows, columns.leadTimeUnit);
    Assembly tree =
        product.at(
            Field.ITEM,
            () ->
                Assembly.of(
                    Demand.of(demand.process().per(noted.units().scale())),
                    product.name(Field.ITEM),
                    leadTime,
                    holdingCost));
    // The tree grows breadth first, so that each parent is there before its components.
    for (int i = 0; i < tree.items().size(); i++) {
      List<Row> components = unplacedByParent.remove(tree.items().get(i).name());
      for (Row row : Objects.requireNonNullElse(components, List.<Row>of())) {
        tree = addComponent(tree, row, columns);
      }
    }
    if (!unplacedByParent.isEmpty()) {
      throw notConnected(
          unplacedByParent.values().stream().map(group -> group.get(0)).toList(), rows);
    }
    return tree.readFrom(
        sheet.source(), noted.units(), Notes.join(sheet.messages().notes(), noted.notes()));
  }

  private static void noteOrderingColumns(Sheet sheet) {
    Header header = sheet.header();
    if (header.unused().stream()
        .map(header::heading)
        .anyMatch(heading -> ChainFormat.ORDERING_FIELDS.stream().anyMatch(heading::names))) {
      sheet.note(
          "A tree cannot take batches, review intervals or varying lead times, so it is solved without them. A chain or a catalog can.");
    }
  }

  private static Row onlyProduct(@Nullable List<Row> withoutParent, Row firstRow) {
    if (withoutParent == null) {
      throw firstRow.error(
          Field.PARENT, "every item has a parent; leave the parent empty for the product");
    }
    Row product = withoutParent.get(0);
    if (withoutParent.size() > 1) {
      throw withoutParent
          .get(1)
          .error(
              Field.PARENT,
              "is empty, as on " + product.position() + "; only the product has no parent");
    }
    return product;
  }

  private static Assembly addComponent(Assembly tree, Row row, StageColumns columns) {
    double leadTime = columns.leadTime(row, columns.leadTimeUnit);
    double holdingCost = columns.holdingCost(row);
    int quantity = quantity(row, columns);
    row.at(Field.PER_PARENT, () -> Checks.positive("quantity", quantity));
    return row.at(
        Field.ITEM,
        () ->
            tree.component(
                row.name(Field.ITEM), row.name(Field.PARENT), leadTime, holdingCost, quantity));
  }

  private static int quantity(Row row, StageColumns columns) {
    return row.cell(Field.PER_PARENT).isEmpty() ? 1 : columns.numbers.count(row, Field.PER_PARENT);
  }

  /** Returns the error for rows that do not lead to the product: an unknown parent, or a cycle. */
  private static IllegalArgumentException notConnected(List<Row> unplaced, List<Row> allRows) {
    Set<String> items =
        allRows.stream().map(row -> row.name(Field.ITEM)).collect(Collectors.toSet());
    for (Row row : unplaced) {
      if (!items.contains(row.name(Field.PARENT))) {
        return row.error(Field.PARENT, "is not an item; check its spelling, or add a row for it");
      }
    }
    return unplaced
        .get(0)
        .error(Field.PARENT, "leads round in a circle; every item must lead to the product");
  }
}
