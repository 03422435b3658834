package org.stockline.jupyter;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stockline.common.Result;
import org.stockline.internal.Tables;
import org.stockline.internal.Text;
import org.stockline.model.Units;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.FloatColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A table as a reader sees it: rounded, aligned, and truncated if it is large. */
final class TableView {
  /** A longer table would flood the notebook, so only its first and last rows are shown. */
  private static final int MAX_ROWS = 40;

  private static final int FIRST_ROWS = 15;
  private static final int LAST_ROWS = 5;

  // For the same reason, further columns and further characters of a cell are left out.
  private static final int MAX_COLUMNS = 30;
  private static final int MAX_CELL_LENGTH = 500;

  /** Numbers show at most this many decimals, unless that would round them up to 1. */
  private static final int DECIMALS = 4;

  // A column that reaches this size shows fewer decimals, since they then matter little.
  private static final double LARGE_IN_A_RESULT = 10;
  private static final double LARGE_IN_A_USERS_TABLE = 10_000;

  // A value's digits after the 13th, and a distance from 1 below 1e-12, are rounding error.
  private static final MathContext RELIABLE_DIGITS = new MathContext(13);
  private static final double ROUNDING_ERROR = 1e-12;

  /** From here on a double's digits soon run out, so it is shown in scientific notation. */
  private static final double HUGE = 1e15;

  private final List<String> header = new ArrayList<>();
  private final List<Boolean> numeric = new ArrayList<>();
  private final List<String> styles = new ArrayList<>();
  private final List<List<String>> columns = new ArrayList<>();
  private final int shownRows;
  private final String footer;

  /** Shows a user's own table, with all the digits that it may need. */
  TableView(Table table) {
    this(table, table.columns(), column -> "", false);
  }

  /** Shows a result's table, with fewer decimals, units in its header, and any note column last. */
  TableView(Result result, Units units) {
    this(result.toTable(), units);
  }

  private TableView(Table table, Units units) {
    this(
        table,
        table.columns().stream()
            .sorted(Comparator.comparing(column -> column.name().equals("note")))
            .toList(),
        column -> units.label(Tables.dimension(table, column)),
        true);
  }

  private TableView(
      Table table,
      List<Column<?>> orderedColumns,
      UnaryOperator<String> unitOfColumn,
      boolean isResult) {
    int count = table.rowCount();
    boolean truncated = count > MAX_ROWS;
    List<Integer> rows =
        IntStream.concat(
                IntStream.range(0, truncated ? FIRST_ROWS : count),
                IntStream.range(truncated ? count - LAST_ROWS : count, count))
            .boxed()
            .toList();
    for (Column<?> column : orderedColumns.stream().limit(MAX_COLUMNS).toList()) {
      List<String> cells = new ArrayList<>(cells(column, rows, isResult));
      if (truncated) {
        cells.add(FIRST_ROWS, "⋮");
      }
      header.add(
          column.name()
              + (unitOfColumn.apply(column.name()).isEmpty()
                  ? ""
                  : " (" + unitOfColumn.apply(column.name()) + ")"));
      numeric.add(column instanceof NumericColumn);
      styles.add(
          column instanceof NumericColumn
              ? "text-align:right"
              : "text-align:left" + (isResult ? wrapping(column.name(), cells) : ""));
      columns.add(cells);
    }
    shownRows = rows.size() + (truncated ? 1 : 0);
    String rowNote =
        truncated
            ? "Showing the first "
                + FIRST_ROWS
                + " and last "
                + LAST_ROWS
                + " of "
                + Text.count(count)
                + " rows. "
            : count == 0 ? "No rows. " : "";
    footer =
        (rowNote
                + (table.columnCount() > MAX_COLUMNS
                    ? "Showing the first "
                        + MAX_COLUMNS
                        + " of "
                        + Text.count(table.columnCount())
                        + " columns."
                    : ""))
            .strip();
  }

  private static List<String> cells(Column<?> column, List<Integer> rows, boolean isResult) {
    boolean formatted = hasPrintFormatter(column, rows);
    if (formatted || !(column instanceof DoubleColumn || column instanceof FloatColumn)) {
      return rows.stream()
          .map(
              row ->
                  formatted
                      ? column.getString(row)
                      : column.isMissing(row) ? "" : String.valueOf(column.get(row)))
          .map(
              text ->
                  text.length() > MAX_CELL_LENGTH ? text.substring(0, MAX_CELL_LENGTH) + "…" : text)
          .toList();
    }
    // A float is converted through its text, since widening it would add spurious digits.
    List<Double> values =
        rows.stream()
            .map(
                row ->
                    column.isMissing(row)
                        ? Double.NaN
                        : Double.parseDouble(String.valueOf(column.get(row))))
            .toList();
    int decimals =
        values.stream()
            .filter(Double::isFinite)
            .mapToInt(TableView::decimalsNeeded)
            .max()
            .orElse(0);
    double largest =
        values.stream().filter(Double::isFinite).mapToDouble(Math::abs).max().orElse(0);
    int shownDecimals =
        largest < (isResult ? LARGE_IN_A_RESULT : LARGE_IN_A_USERS_TABLE)
            ? decimals
            : Math.min(decimals, isResult ? Text.decimals(largest) : 2);
    return values.stream().map(value -> format(value, shownDecimals, isResult)).toList();
  }

  /**
   * Returns whether the user gave a column a print formatter, in which case it prints differently
   * from a new column of the same values.
   */
  private static <T> boolean hasPrintFormatter(Column<T> column, List<Integer> rows) {
    Column<?> plain = column.type().create("");
    rows.forEach(row -> plain.appendObj(column.isMissing(row) ? null : column.get(row)));
    return IntStream.range(0, rows.size())
        .anyMatch(i -> !plain.getString(i).equals(column.getString(rows.get(i))));
  }

  /**
   * Returns how many decimals a value needs. A service level such as 0.99999 gets more than usual.
   */
  private static int decimalsNeeded(double value) {
    int maxDecimals = DECIMALS;
    while (value < 1 - ROUNDING_ERROR && 1 - value < Math.pow(10, -maxDecimals)) {
      maxDecimals++;
    }
    int exactDecimals =
        BigDecimal.valueOf(value).round(RELIABLE_DIGITS).stripTrailingZeros().scale();
    return Math.max(0, Math.min(maxDecimals, exactDecimals));
  }

  private static String format(double value, int decimals, boolean isResult) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "" : value > 0 ? "∞" : "-∞";
    }
    double magnitude = Math.abs(value);
    boolean roundsToZero = magnitude > 0 && magnitude < 0.5 * Math.pow(10, -decimals);
    // In a result, a column with few decimals shows a tiny value as 0.
    return magnitude >= HUGE || (roundsToZero && (!isResult || decimals >= DECIMALS))
        ? String.format(Locale.ROOT, "%.1e", value)
        : String.format(
            Locale.ROOT,
            isResult ? "%,." + decimals + "f" : "%." + decimals + "f",
            BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP));
  }

  /** Returns HTML that needs no script, so an untrusted notebook shows it too. */
  String html(String caption, boolean warning) {
    return block(caption(caption, warning) + tableHtml());
  }

  static String block(String html) {
    // The ignore classes keep MathJax away from dollar signs in users' text.
    return "<div class=\"stockline-table tex2jax_ignore mathjax_ignore\">\n" + html + "</div>";
  }

  static String caption(String text, boolean warning) {
    return text.isEmpty()
        ? ""
        : "<p style=\"margin:4px 0 8px;"
            + (warning ? "border-left:4px solid #E69F00;padding-left:8px" : "")
            + "\"><strong>"
            + escape(text)
            + "</strong></p>\n";
  }

  /** Returns some text with a coloured bar beside it. */
  static String callout(String cssClass, String colour, String text) {
    return "<p class=\""
        + cssClass
        + "\" style=\"margin:0 0 6px;border-left:4px solid "
        + colour
        + ";padding-left:8px\">"
        + escape(text)
        + "</p>\n";
  }

  String tableHtml() {
    StringBuilder html = new StringBuilder("<table style=\"margin-left:0\">\n<thead>");
    appendRow(html, "th", header::get);
    html.append("</thead>\n<tbody>\n");
    for (int i = 0; i < shownRows; i++) {
      int row = i;
      appendRow(html, "td", column -> columns.get(column).get(row));
    }
    html.append("</tbody></table>\n");
    return html.append(footer.isEmpty() ? "" : "<p><em>" + footer + "</em></p>\n").toString();
  }

  private void appendRow(StringBuilder html, String tag, IntFunction<String> cell) {
    html.append("<tr>");
    for (int column = 0; column < header.size(); column++) {
      html.append('<')
          .append(tag)
          .append(" style=\"" + styles.get(column) + "\">")
          .append(escape(cell.apply(column)))
          .append("</")
          .append(tag)
          .append('>');
    }
    html.append("</tr>\n");
  }

  /** Returns the table as plain text, for a console. */
  String text(String caption) {
    StringBuilder[] lines =
        Stream.generate(StringBuilder::new).limit(shownRows + 1L).toArray(StringBuilder[]::new);
    for (int column = 0; column < header.size(); column++) {
      List<String> cells =
          Stream.concat(Stream.of(header.get(column)), columns.get(column).stream()).toList();
      int width = cells.stream().mapToInt(String::length).max().orElseThrow();
      for (int i = 0; i < lines.length; i++) {
        String padding = " ".repeat(width - cells.get(i).length());
        lines[i]
            .append(numeric.get(column) ? padding + cells.get(i) : cells.get(i) + padding)
            .append("  ");
      }
    }
    return (caption
            + "\n"
            + Arrays.stream(lines)
                .map(line -> line.toString().stripTrailing() + "\n")
                .collect(Collectors.joining())
            + footer)
        .stripTrailing();
  }

  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  /** In a wide table, a rule or a note would wrap after every word, and make its row very tall. */
  private static String wrapping(String column, List<String> cells) {
    if (column.equals("rule")) {
      return ";white-space:nowrap";
    }
    return column.equals("note") && cells.stream().anyMatch(cell -> !cell.isEmpty())
        ? ";min-width:24em"
        : "";
  }
}
