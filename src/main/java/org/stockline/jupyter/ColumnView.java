package org.stockline.jupyter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.stockline.internal.text.Text;
import org.stockline.io.write.ColumnText;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.columns.Column;

/**
 * A column as a reader sees it.
 *
 * @param unit what follows the name in the header; may be empty
 */
record ColumnView(String name, String unit, boolean numeric, List<String> cells) {
  /** Longer text would flood the notebook, and is cut. */
  private static final int MAX_CELL_LENGTH = 500;

  /** Text up to this length, such as a name or a date, stays on one line. */
  private static final int LONGEST_UNBROKEN = 22;

  /** Longer text gets the room to fit in this many lines, up to the greatest width. */
  private static final int LINES = 2;

  /** Two columns of this width still fit side by side, such as some rows' names and their note. */
  private static final int GREATEST_WIDTH = 28;

  /** Shows some rows of a column, as {@link ColumnText#of} writes them. */
  static ColumnView of(
      Column<?> column, String unit, List<Integer> rows, Function<double[], List<String>> numbers) {
    List<String> cells =
        ColumnText.of(column, rows, numbers).stream().map(ColumnView::cut).toList();
    return new ColumnView(column.name(), unit, column instanceof NumericColumn, cells);
  }

  static String cut(String text) {
    return text.length() > MAX_CELL_LENGTH ? text.substring(0, MAX_CELL_LENGTH) + "…" : text;
  }

  /** Returns this column with a mark for rows that are left out, before the given one. */
  ColumnView withGapAt(int row) {
    List<String> more = new ArrayList<>(cells);
    more.add(row, "⋮");
    return new ColumnView(name, unit, numeric, more);
  }

  /** Returns this column with commas in its whole numbers, as its neighbours have in theirs. */
  ColumnView withThousandsSeparated() {
    return new ColumnView(
        name,
        unit,
        numeric,
        cells.stream()
            .map(
                cell ->
                    numeric && cell.matches("-?\\d{4,18}")
                        ? Text.count(Long.parseLong(cell))
                        : cell)
            .toList());
  }

  String header() {
    return ColumnText.labelled(name, unit);
  }

  /**
   * Returns the least width in characters, at which the header breaks at each underscore and space.
   */
  int width() {
    return Math.max(
        cellWidth(),
        Arrays.stream(header().split("(?<=_)| ")).mapToInt(String::length).max().orElse(0));
  }

  private int cellWidth() {
    int longest = longestCell();
    return longest <= LONGEST_UNBROKEN
        ? longest
        : Math.min(GREATEST_WIDTH, Math.max(LONGEST_UNBROKEN, longest / LINES));
  }

  private int longestCell() {
    return cells.stream().mapToInt(String::length).max().orElse(0);
  }

  String headerHtml() {
    String html =
        Html.escape(name).replace("_", "_<wbr>")
            + (unit.isEmpty() ? "" : "<br>(" + Html.escape(unit) + ")");
    return Html.element(
        "th",
        alignment()
            + ";vertical-align:bottom"
            + (wraps() ? ";min-width:" + cellWidth() + "ch" : ""),
        html);
  }

  String cellHtml(int row) {
    return Html.element(
        "td",
        alignment() + (wraps() ? ";overflow-wrap:anywhere" : ";white-space:nowrap"),
        Html.escape(cells.get(row)));
  }

  private boolean wraps() {
    return longestCell() > LONGEST_UNBROKEN;
  }

  private String alignment() {
    return numeric ? "text-align:right" : "text-align:left";
  }
}
