package org.stockline.io;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.stockline.internal.Checks;
import org.stockline.model.Assembly;
import org.stockline.model.Demand;

/** A row for each item, in any order. The product is the one without a parent. */
final class AssemblyFormat {
  private AssemblyFormat() {}

  static Assembly assembly(Sheet sheet, Demand demand) {
    Numbers numbers = new Numbers(sheet, Field.LEAD_TIME, Field.HOLDING_COST, Field.QUANTITY);
    sheet.rows().forEach(Sheet.Row::checkWidth);
    Map<String, List<Sheet.Row>> byParent =
        sheet.rows().stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.name(Field.PARENT), LinkedHashMap::new, Collectors.toList()));
    List<Sheet.Row> products = byParent.remove("");
    if (products == null) {
      throw sheet
          .rows()
          .get(0)
          .error(Field.PARENT, "every item has a parent; leave the parent empty for the product");
    }
    if (products.size() > 1) {
      throw products
          .get(1)
          .error(
              Field.PARENT,
              "is empty, as on " + products.get(0).position() + "; only the product has no parent");
    }
    Sheet.Row product = products.get(0);
    if (quantity(product, numbers) != 1) {
      throw product.error(
          Field.QUANTITY, "the product goes into nothing; leave its quantity empty, or give 1");
    }
    double leadTime = numbers.amount(product, Field.LEAD_TIME);
    double holdingCost = numbers.amount(product, Field.HOLDING_COST);
    Assembly tree =
        product.at(
            Field.ITEM, () -> Assembly.of(demand, product.name(Field.ITEM), leadTime, holdingCost));
    for (int i = 0; i < tree.items().size(); i++) {
      for (Sheet.Row row :
          Objects.requireNonNullElse(
              byParent.remove(tree.items().get(i).name()), List.<Sheet.Row>of())) {
        tree = add(tree, row, numbers);
      }
    }
    if (!byParent.isEmpty()) {
      Set<String> names =
          sheet.rows().stream().map(row -> row.name(Field.ITEM)).collect(Collectors.toSet());
      List<Sheet.Row> orphans = byParent.values().stream().map(rows -> rows.get(0)).toList();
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
    return tree;
  }

  private static Assembly add(Assembly tree, Sheet.Row row, Numbers numbers) {
    double leadTime = numbers.amount(row, Field.LEAD_TIME);
    double holdingCost = numbers.amount(row, Field.HOLDING_COST);
    int quantity = quantity(row, numbers);
    row.at(Field.QUANTITY, () -> Checks.positive("quantity", quantity));
    return row.at(
        Field.ITEM,
        () ->
            tree.component(
                row.name(Field.ITEM), row.name(Field.PARENT), leadTime, holdingCost, quantity));
  }

  private static int quantity(Sheet.Row row, Numbers numbers) {
    return row.cell(Field.QUANTITY).isEmpty() ? 1 : numbers.count(row, Field.QUANTITY);
  }
}
