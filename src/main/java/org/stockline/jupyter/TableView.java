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

/** A table as a reader sees it: rounded, aligned, and cut if it is long. */
final class TableView {
  private static final int MOST_ROWS = 40;
  private static final int LAST_ROWS = 5;
  private static final int FIRST_ROWS = 15;
  private static final int MOST_COLUMNS = 30;
  private static final int LONGEST_CELL = 500;
  private static final int DECIMALS = 4;

  private final List<String> header = new ArrayList<>();
  private final List<Boolean> numeric = new ArrayList<>();
  private final List<List<String>> columns = new ArrayList<>();
  private final int shownRows;
  private final String note;

  /** Shows a user's own table, with all the digits that it may need. */
  TableView(Table table) {
    this(table, table.columns(), column -> "", false);
  }

  /** Shows a result: rounded to be read, with its units, and with any remarks last. */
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
      Table table, List<Column<?>> ordered, UnaryOperator<String> unit, boolean brief) {
    int count = table.rowCount();
    boolean cut = count > MOST_ROWS;
    List<Integer> rows =
        IntStream.concat(
                IntStream.range(0, cut ? FIRST_ROWS : count),
                IntStream.range(cut ? count - LAST_ROWS : count, count))
            .boxed()
            .toList();
    for (Column<?> column : ordered.stream().limit(MOST_COLUMNS).toList()) {
      List<String> cells = new ArrayList<>(cells(column, rows, brief));
      if (cut) {
        cells.add(FIRST_ROWS, "⋮");
      }
      header.add(
          column.name()
              + (unit.apply(column.name()).isEmpty()
                  ? ""
                  : " (" + unit.apply(column.name()) + ")"));
      numeric.add(column instanceof NumericColumn);
      columns.add(cells);
    }
    shownRows = rows.size() + (cut ? 1 : 0);
    String rowNote =
        cut
            ? "Showing the first "
                + FIRST_ROWS
                + " and last "
                + LAST_ROWS
                + " of "
                + Text.count(count)
                + " rows. "
            : count == 0 ? "No rows. " : "";
    note =
        (rowNote
                + (table.columnCount() > MOST_COLUMNS
                    ? "Showing the first "
                        + MOST_COLUMNS
                        + " of "
                        + Text.count(table.columnCount())
                        + " columns."
                    : ""))
            .strip();
  }

  private static List<String> cells(Column<?> column, List<Integer> rows, boolean brief) {
    boolean formatted = isFormatted(column, rows);
    if (formatted || !(column instanceof DoubleColumn || column instanceof FloatColumn)) {
      return rows.stream()
          .map(
              row ->
                  formatted
                      ? column.getString(row)
                      : column.isMissing(row) ? "" : String.valueOf(column.get(row)))
          .map(text -> text.length() > LONGEST_CELL ? text.substring(0, LONGEST_CELL) + "…" : text)
          .toList();
    }
    // Through text, so that a float keeps its own digits and gains none.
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
    int shown =
        largest < 10 || (!brief && largest < 10_000)
            ? decimals
            : Math.min(decimals, brief ? Text.decimals(largest) : 2);
    return values.stream().map(value -> number(value, shown, brief)).toList();
  }

  /**
   * Returns whether the user gave a column a print formatter: it prints unlike a new column of the
   * same values.
   */
  private static <T> boolean isFormatted(Column<T> column, List<Integer> rows) {
    Column<?> plain = column.type().create("");
    rows.forEach(row -> plain.appendObj(column.isMissing(row) ? null : column.get(row)));
    return IntStream.range(0, rows.size())
        .anyMatch(i -> !plain.getString(i).equals(column.getString(rows.get(i))));
  }

  /** Returns the decimals that show a value, with more for a share that would round up to 1. */
  private static int decimalsNeeded(double value) {
    int most = DECIMALS;
    while (value < 1 - 1e-12 && 1 - value < Math.pow(10, -most)) {
      most++;
    }
    int exact = BigDecimal.valueOf(value).round(new MathContext(13)).stripTrailingZeros().scale();
    return Math.max(0, Math.min(most, exact));
  }

  private static String number(double value, int decimals, boolean brief) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "" : value > 0 ? "∞" : "-∞";
    }
    double size = Math.abs(value);
    return size >= 1e15
            || (size > 0
                && size < 0.5 * Math.pow(10, -decimals)
                && (!brief || (decimals >= DECIMALS)))
        ? String.format(Locale.ROOT, "%.1e", value)
        : String.format(
            Locale.ROOT,
            brief ? "%,." + decimals + "f" : "%." + decimals + "f",
            BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP));
  }

  /** Returns HTML that needs no script, so an untrusted notebook shows it too. */
  String html(String caption, boolean warning) {
    return block(caption(caption, warning) + table());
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
  static String line(String kind, String colour, String text) {
    return "<p class=\""
        + kind
        + "\" style=\"margin:0 0 6px;border-left:4px solid "
        + colour
        + ";padding-left:8px\">"
        + escape(text)
        + "</p>\n";
  }

  String table() {
    StringBuilder html = new StringBuilder("<table style=\"margin-left:0\">\n<thead>");
    appendRow(html, "th", header::get);
    html.append("</thead>\n<tbody>\n");
    for (int i = 0; i < shownRows; i++) {
      int row = i;
      appendRow(html, "td", column -> columns.get(column).get(row));
    }
    html.append("</tbody></table>\n");
    return html.append(note.isEmpty() ? "" : "<p><em>" + note + "</em></p>\n").toString();
  }

  private void appendRow(StringBuilder html, String tag, IntFunction<String> cell) {
    html.append("<tr>");
    for (int column = 0; column < header.size(); column++) {
      html.append('<')
          .append(tag)
          .append(
              numeric.get(column) ? " style=\"text-align:right\">" : " style=\"text-align:left\">")
          .append(escape(cell.apply(column)))
          .append("</")
          .append(tag)
          .append('>');
    }
    html.append("</tr>\n");
  }

  /** Returns the same as plain text, for a console. */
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
            + note)
        .stripTrailing();
  }

  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
