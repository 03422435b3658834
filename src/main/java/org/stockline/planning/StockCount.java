package org.stockline.planning;

import java.util.List;
import org.stockline.common.Result;
import org.stockline.internal.Internal;
import org.stockline.internal.table.Tables;
import org.stockline.internal.text.Notes;
import org.stockline.internal.text.Text;
import org.stockline.planning.order.StockRow;
import tech.tablesaw.api.Table;

/** Today's stock of each item at each site, as read from a file or a table. Immutable. */
public final class StockCount implements Result {

  final List<StockRow> rows;
  private final String source;
  private final List<String> notes;

  private StockCount(List<StockRow> rows, String source, List<String> notes) {
    this.rows = List.copyOf(rows);
    this.source = source;
    this.notes = Notes.join(notes);
  }

  /**
   * Collects what a reader found, which is at most one row for each item and site.
   *
   * @hidden
   */
  @Internal
  public static StockCount of(List<StockRow> rows, String source, List<String> notes) {
    return new StockCount(rows, source, notes);
  }

  @Override
  public List<String> notes() {
    return notes;
  }

  /**
   * Columns: item and site, if the input names them; on_hand, on_order; and owed, if the input has
   * it.
   */
  @Override
  public Table toTable() {
    Tables<StockRow> table =
        Tables.of("Stock", rows)
            .textUnlessBlank("item", StockRow::item)
            .textUnlessBlank("site", StockRow::site)
            .number("on_hand", StockRow::onHand)
            .number("on_order", StockRow::onOrder);
    return (rows.stream().allMatch(row -> Double.isNaN(row.owed()))
            ? table
            : table.number("owed", StockRow::owed))
        .build();
  }

  /** Returns the totals, and the columns of the file that were read. */
  @Override
  public String toString() {
    return summary() + ". " + source + ".";
  }

  String summary() {
    double onHand = rows.stream().mapToDouble(StockRow::onHand).sum();
    return Text.count(rows.size(), "row")
        + " of stock, with "
        + Text.rounded(onHand)
        + (onHand == 1 ? " unit" : " units")
        + " on hand";
  }
}
