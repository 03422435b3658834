package org.stockline.jupyter;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stockline.internal.table.DescribedTable;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.Dimension;
import org.stockline.io.write.ColumnText;
import org.stockline.io.write.NumberStyle;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A table as a reader sees it: rounded, aligned, and truncated if it is large. */
final class TableView {
  /** A longer table would flood the notebook, so only its first and last rows are shown. */
  static final int MAX_ROWS = 40;

  private static final int FIRST_ROWS = 15;
  private static final int LAST_ROWS = 5;

  /** For the same reason, further columns are left out. */
  private static final int MAX_COLUMNS = 30;

  final Table table;
  final List<ColumnView> columns;

  /** Shows a table as plain data: every column in its order, with the digits that it may need. */
  TableView(Table table) {
    this(table, (column, rows) -> ColumnView.of(column, "", rows, NumberStyle::plain));
  }

  /** Shows each number as what it measures, with its unit in the header. */
  static TableView labelled(Table table, Function<Dimension, String> units) {
    DescribedTable facts = DescribedTable.factsOf(table);
    String currency = units.apply(Dimension.MONEY);
    return new TableView(
        table,
        (column, rows) -> {
          if (facts.measuresByRow()) {
            return byRow(table, column, rows, units);
          }
          Dimension dimension = facts.dimension(column.name());
          ColumnView view =
              ColumnView.of(
                  column,
                  units.apply(dimension),
                  rows,
                  values -> NumberStyle.of(values, dimension, currency, facts.listsAlternatives()));
          // A first column of whole numbers names the rows, and may hold years.
          return column.name().equals(table.column(0).name())
              ? view
              : view.withThousandsSeparated();
        });
  }

  /**
   * Shows a column of a table whose first column names each row's measure. A row's numbers share
   * their decimals.
   */
  private static ColumnView byRow(
      Table table, Column<?> column, List<Integer> rows, Function<Dimension, String> units) {
    IntFunction<Dimension> dimension =
        row -> DescribedTable.factsOf(table).dimensionOfRow(table.getString(row, 0));
    if (column.name().equals(table.column(0).name())) {
      List<String> measures =
          rows.stream()
              .map(
                  row ->
                      ColumnText.labelled(column.getString(row), units.apply(dimension.apply(row))))
              .toList();
      return new ColumnView(column.name(), "", false, measures);
    }
    List<String> reals =
        table.columns().stream().filter(ColumnText::isReal).map(Column::name).toList();
    IntFunction<List<String>> numbersOfRow =
        row ->
            NumberStyle.of(
                reals.stream()
                    .mapToDouble(name -> ColumnText.real(table.column(name), row))
                    .toArray(),
                dimension.apply(row),
                units.apply(Dimension.MONEY),
                true);
    return ColumnView.of(
        column,
        "",
        rows,
        values ->
            rows.stream()
                .map(row -> numbersOfRow.apply(row).get(reals.indexOf(column.name())))
                .toList());
  }

  private TableView(Table table, BiFunction<Column<?>, List<Integer>, ColumnView> view) {
    this.table = table;
    int count = table.rowCount();
    boolean truncated = count > MAX_ROWS;
    List<Integer> rows =
        IntStream.concat(
                IntStream.range(0, truncated ? FIRST_ROWS : count),
                IntStream.range(truncated ? count - LAST_ROWS : count, count))
            .boxed()
            .toList();
    columns =
        table.columns().stream()
            .limit(MAX_COLUMNS)
            .map(column -> view.apply(column, rows))
            .map(column -> truncated ? column.withGapAt(FIRST_ROWS) : column)
            .toList();
  }

  /** Says what is left out, if anything is. */
  private String footer() {
    int count = table.rowCount();
    String rows =
        count > MAX_ROWS
            ? "Showing the first "
                + FIRST_ROWS
                + " and last "
                + LAST_ROWS
                + " of "
                + Text.count(count)
                + " rows. "
            : count == 0 ? "No rows. " : "";
    return (rows
            + (table.columnCount() > MAX_COLUMNS
                ? "Showing the first "
                    + MAX_COLUMNS
                    + " of "
                    + Text.count(table.columnCount())
                    + " columns."
                : ""))
        .strip();
  }

  /** Returns all the columns as one table, under a caption. */
  String html(String caption, boolean warning) {
    return Html.block(Html.caption(caption, warning) + html(columns) + footerHtml());
  }

  String footerHtml() {
    return footer().isEmpty() ? "" : "<p><em>" + footer() + "</em></p>\n";
  }

  /** Returns columns of one length as a table. */
  static String html(List<ColumnView> columns) {
    StringBuilder html = new StringBuilder("<table style=\"margin:0 0 8px\">\n<thead><tr>");
    columns.forEach(column -> html.append(column.headerHtml()));
    html.append("</tr>\n</thead>\n<tbody>\n");
    for (int row = 0; row < rowCount(columns); row++) {
      html.append("<tr>");
      for (ColumnView column : columns) {
        html.append(column.cellHtml(row));
      }
      html.append("</tr>\n");
    }
    return html.append("</tbody></table>\n").toString();
  }

  private static int rowCount(List<ColumnView> columns) {
    return columns.isEmpty() ? 0 : columns.get(0).cells().size();
  }

  /** Returns the table as plain text, for a console. Any sentences come last. */
  String text(String caption) {
    StringBuilder[] lines =
        Stream.generate(StringBuilder::new)
            .limit(rowCount(columns) + 1L)
            .toArray(StringBuilder[]::new);
    DescribedTable facts = DescribedTable.factsOf(table);
    for (ColumnView column :
        columns.stream()
            .sorted(Comparator.comparing(each -> facts.hasSentences(each.name())))
            .toList()) {
      List<String> cells =
          Stream.concat(Stream.of(column.header()), column.cells().stream()).toList();
      int width = cells.stream().mapToInt(String::length).max().orElseThrow();
      for (int i = 0; i < lines.length; i++) {
        String padding = " ".repeat(width - cells.get(i).length());
        lines[i]
            .append(column.numeric() ? padding + cells.get(i) : cells.get(i) + padding)
            .append("  ");
      }
    }
    return (caption
            + "\n"
            + Arrays.stream(lines)
                .map(line -> line.toString().stripTrailing() + "\n")
                .collect(Collectors.joining())
            + footer())
        .stripTrailing();
  }
}
