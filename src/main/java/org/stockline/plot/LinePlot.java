package org.stockline.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.stockline.internal.text.Text;
import org.stockline.plot.plotly.Chart;
import org.stockline.plot.plotly.JsonTrace;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;
import tech.tablesaw.plotly.components.Axis;

/** The columns of any table, drawn as lines. */
final class LinePlot {
  private LinePlot() {}

  /** Draws a table's other columns against its first. */
  static Chart of(String title, String yTitle, Axis.Type yType, Table table) {
    return of(
        title,
        yTitle,
        yType,
        table,
        table.column(0).name(),
        table.columnNames().stream().skip(1).toArray(String[]::new));
  }

  /** Draws the named columns against the column x, on a vertical axis that a user has named. */
  static Chart of(
      String title, String yTitle, Axis.Type yType, Table table, String x, String... columns) {
    Chart chart = of(title, table, x, Style.axis(yTitle).type(yType), columns);
    List<?> values =
        Arrays.stream(columns).flatMap(name -> table.column(name).asList().stream()).toList();
    // On a logarithmic axis, plotly's own ticks suit the range better.
    return yType == Axis.Type.LOG ? chart : Ticks.suggestedBy(chart, "yaxis", yTitle, values);
  }

  /** Draws the named columns against the column x. */
  static Chart of(String title, Table table, String x, Axis.AxisBuilder yAxis, String... columns) {
    if (columns.length == 0) {
      throw new IllegalArgumentException(
          "there are no columns to plot; name one or more of " + table.columnNames());
    }
    Column<?> xColumn = column(table, x);
    List<JsonTrace> traces = new ArrayList<>();
    for (String name : columns) {
      traces.add(
          Traces.lineWithMarkers(
              Style.label(name),
              xColumn.asList(),
              column(table, name).asList(),
              Style.colour(traces.size(), columns.length)));
    }
    String xTitle = Style.label(x);
    return Ticks.suggestedBy(
        Style.figure(
            title,
            xColumn instanceof StringColumn ? Style.categoryAxis(xTitle) : Style.axis(xTitle),
            yAxis,
            traces),
        "xaxis",
        x,
        xColumn.asList());
  }

  private static Column<?> column(Table table, String name) {
    if (!table.containsColumn(name)) {
      throw new IllegalArgumentException(
          Text.named("column", name) + " is not in the table; use one of " + table.columnNames());
    }
    return table.column(name);
  }
}
