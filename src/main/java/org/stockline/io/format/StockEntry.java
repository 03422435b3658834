package org.stockline.io.format;

import java.util.List;
import org.stockline.io.column.Row;
import org.stockline.io.column.SiteColumns;
import org.stockline.io.column.StockLayout;

/**
 * What one row says of one item at one site.
 *
 * @param figures the number in each of the site's columns, in their order; NaN for an empty cell
 */
@SuppressWarnings("ArrayRecordComponent") // The figures are never compared.
record StockEntry(String item, String site, Row row, SiteColumns columns, double[] figures) {
  /** Returns whether a column is one of the site's, and is filled in. */
  boolean has(int column) {
    int index = columns.all().indexOf(column);
    return index >= 0 && !Double.isNaN(figures[index]);
  }

  /** Returns a column's number, or else 0. */
  double figure(int column) {
    return has(column) ? figures[columns.all().indexOf(column)] : 0;
  }

  double sum(List<Integer> some) {
    double sum = 0;
    for (int column : some) {
      sum += figure(column);
    }
    return sum;
  }

  /**
   * Returns whether the stock on hand is filled in, which on the row of an open order it is not.
   */
  boolean isCounted() {
    return columns.onHand().stream().anyMatch(this::has);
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
