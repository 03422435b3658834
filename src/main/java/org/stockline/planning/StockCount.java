package org.stockline.planning;

import java.util.List;
import org.stockline.common.Result;
import org.stockline.internal.Internal;
import org.stockline.internal.table.Tables;
import org.stockline.internal.text.Notes;
import org.stockline.internal.text.Text;
import tech.tablesaw.api.Table;

/** Today's stock of each item at each site, as read from a file or a table. Immutable. */
public final class StockCount implements Result {

  final List<Row> rows;
  private final String source;
  private final List<String> notes;

  /**
   * The stock of one item at one site.
   *
   * @param item empty if the input names no items
   * @param site empty if the input names no sites
   * @param onOrder what the site has ordered and not yet received, whether it has been shipped or
   *     not
   * @param owed what has been ordered from the site and not yet shipped; NaN if the input has no
   *     such column
   * @hidden
   */
  @Internal
  public record Row(String item, String site, double onHand, double onOrder, double owed) {}

  private StockCount(List<Row> rows, String source, List<String> notes) {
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
  public static StockCount of(List<Row> rows, String source, List<String> notes) {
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
    Tables<Row> table =
        Tables.of("Stock", rows)
            .textUnlessBlank("item", Row::item)
            .textUnlessBlank("site", Row::site)
            .number("on_hand", Row::onHand)
            .number("on_order", Row::onOrder);
    return (rows.stream().allMatch(row -> Double.isNaN(row.owed))
            ? table
            : table.number("owed", Row::owed))
        .build();
  }

  /** Returns the totals, and the columns of the file that were read. */
  @Override
  public String toString() {
    return summary() + ". " + source + ".";
  }

  String summary() {
    double onHand = rows.stream().mapToDouble(Row::onHand).sum();
    return Text.count(rows.size(), "row")
        + " of stock, with "
        + Text.rounded(onHand)
        + (onHand == 1 ? " unit" : " units")
        + " on hand";
  }
}
