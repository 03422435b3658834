package org.stockline.io.format;

import java.util.List;
import java.util.Map;
import org.stockline.io.column.Row;
import org.stockline.io.column.SiteColumns;
import org.stockline.io.column.StockLayout;

/**
 * What one row says of one item at one site.
 *
 * @param figures the number in each of the site's columns that is not empty, by column
 */
record StockEntry(
    String item, String site, Row row, SiteColumns columns, Map<Integer, Double> figures) {
  double sum(List<Integer> some) {
    return some.stream().mapToDouble(column -> figures.getOrDefault(column, 0.0)).sum();
  }

  /**
   * Returns whether the stock on hand is filled in, which on the row of an open order it is not.
   */
  boolean isCounted() {
    return columns.onHand().stream().anyMatch(figures::containsKey);
  }

  boolean hasStock() {
    return sum(columns.onHand()) != 0;
  }

  /** Returns the cells that tell this entry from the item's others at its site, such as its lot. */
  List<String> distinction() {
    return row.header().columns(StockLayout.DISTINCTIONS).stream().map(row::cell).toList();
  }

  /** Returns the item, the site and the row's place, for a note. */
  String label() {
    String names = item + (item.isEmpty() || site.isEmpty() ? "" : " at ") + site;
    return names + (names.isEmpty() ? "" : ", ") + row.position();
  }
}
