package org.stockline.io;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.stockline.internal.Checks;
import org.stockline.internal.Notes;
import org.stockline.model.Assembly;
import org.stockline.model.Demand;
import org.stockline.model.SerialChain;
import org.stockline.model.Units;

/** A row for each item, in any order. The product is the one without a parent. */
final class AssemblyFormat {
  static final Format FORMAT =
      Format.ofStages(
          List.of(Field.ITEM, Field.PARENT, Field.LEAD_TIME, Field.HOLDING_COST),
          List.of(Field.PER_PARENT, Field.TIME_UNIT, Field.CURRENCY));

  private AssemblyFormat() {}

  static Assembly assembly(Sheet sheet, Demand demand) {
    StageColumns columns =
        new StageColumns(sheet, List.of(Field.PER_PARENT), Field.ITEM, Field.PARENT);
    columns.noteIfAssumed(demand.timeScale());
    if (sheet.header.unused().stream()
        .anyMatch(
            column ->
                ChainFormat.ORDERING.stream()
                    .anyMatch(
                        field -> sheet.header.heading(column).rank(field) != Field.NO_MATCH))) {
      sheet.messages.note(
          "A tree cannot take batches, review intervals or varying lead times, so it is solved without them. A chain or a catalog can.");
    }
    NumberReader numbers = columns.numbers;
    List<Row> rows = columns.withoutTotal(columns.rows, Field.ITEM);
    rows.forEach(Row::checkWidth);
    Map<String, List<Row>> byParent =
        rows.stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.name(Field.PARENT), LinkedHashMap::new, Collectors.toList()));
    List<Row> products = byParent.remove("");
    if (products == null) {
      throw rows.get(0)
          .error(Field.PARENT, "every item has a parent; leave the parent empty for the product");
    }
    if (products.size() > 1) {
      throw products
          .get(1)
          .error(
              Field.PARENT,
              "is empty, as on " + products.get(0).position() + "; only the product has no parent");
    }
    Row product = products.get(0);
    if (quantity(product, numbers) != 1) {
      throw product.error(
          Field.PER_PARENT, "the product goes into nothing; leave its quantity empty, or give 1");
    }
    double leadTime = columns.leadTime(product, columns.scale);
    double holdingCost = columns.holdingCost(product);
    Units units = columns.units(rows, columns.scale);
    Assembly tree =
        product.at(
            Field.ITEM,
            () ->
                Assembly.of(
                    SerialChain.of(demand).withUnits(units).demand(),
                    product.name(Field.ITEM),
                    leadTime,
                    holdingCost));
    for (int i = 0; i < tree.items().size(); i++) {
      for (Row row :
          Objects.requireNonNullElse(byParent.remove(tree.items().get(i).name()), List.<Row>of())) {
        tree = add(tree, row, columns);
      }
    }
    if (!byParent.isEmpty()) {
      Set<String> names =
          rows.stream().map(row -> row.name(Field.ITEM)).collect(Collectors.toSet());
      List<Row> orphans = byParent.values().stream().map(group -> group.get(0)).toList();
      throw orphans.stream()
          .filter(row -> !names.contains(row.name(Field.PARENT)))
          .findFirst()
          .map(
              row ->
                  row.error(
                      Field.PARENT, "is not an item; check its spelling, or add a row for it"))
          .orElseGet(
              () ->
                  orphans
                      .get(0)
                      .error(
                          Field.PARENT,
                          "leads round in a circle; every item must lead to the product"));
    }
    return tree.described(units, Notes.join(sheet.messages.notes(), columns.costNotes(rows)));
  }

  private static Assembly add(Assembly tree, Row row, StageColumns columns) {
    double leadTime = columns.leadTime(row, columns.scale);
    double holdingCost = columns.holdingCost(row);
    int quantity = quantity(row, columns.numbers);
    row.at(Field.PER_PARENT, () -> Checks.positive("quantity", quantity));
    return row.at(
        Field.ITEM,
        () ->
            tree.component(
                row.name(Field.ITEM), row.name(Field.PARENT), leadTime, holdingCost, quantity));
  }

  private static int quantity(Row row, NumberReader numbers) {
    return row.cell(Field.PER_PARENT).isEmpty() ? 1 : numbers.count(row, Field.PER_PARENT);
  }
}
