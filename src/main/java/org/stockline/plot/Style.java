package org.stockline.plot;

import java.util.List;
import java.util.Locale;
import org.stockline.common.Result;
import org.stockline.internal.unit.Dimension;
import org.stockline.model.report.Descriptions;
import org.stockline.plot.plotly.Chart;
import org.stockline.plot.plotly.JsonTrace;
import tech.tablesaw.plotly.components.Axis;
import tech.tablesaw.plotly.components.Figure;
import tech.tablesaw.plotly.components.Layout;
import tech.tablesaw.plotly.traces.Trace;

/** The colours, axes and layout that all figures share. */
final class Style {
  // This is the palette of Okabe and Ito, whose colours colour-blind readers can tell apart.
  static final String BLUE = "#0072B2";
  static final String ORANGE = "#E69F00";
  static final String GREEN = "#009E73";
  static final String PINK = "#CC79A7";
  static final String SKY = "#56B4E9";
  static final String RED = "#D55E00";

  static final String INK = Chart.INK;
  static final String GREY = "#999999";
  private static final String GRID = "#E8E8E8";

  private static final List<String> PALETTE = List.of(BLUE, ORANGE, GREEN, PINK, SKY, RED, INK);

  /** A panel fills this share of its height, and the rest separates it from the next. */
  private static final double PANEL_FILL = 0.9;

  private Style() {}

  /**
   * Returns the colour of one of several traces. If the palette has too few, they run from blue to
   * orange.
   */
  static String colour(int index, int count) {
    if (count <= PALETTE.size()) {
      return PALETTE.get(index);
    }
    double share = index / (count - 1.0);
    return String.format(
        Locale.ROOT,
        "#%02X%02X%02X",
        (int) (245 * share),
        (int) (60 + 120 * share),
        (int) (140 - 100 * share));
  }

  /** Returns black or white, whichever reads better on a colour. Plotly.js would take grey. */
  static String textOn(String colour) {
    int rgb = Integer.decode(colour);
    double luma = 0.3 * (rgb >> 16) + 0.59 * ((rgb >> 8) & 0xFF) + 0.11 * (rgb & 0xFF);
    return luma > 100 ? "black" : "white";
  }

  static Axis.AxisBuilder axis(String title) {
    return Axis.builder().title(title).gridColor(GRID).zeroLineColor("#BBBBBB");
  }

  /** Returns a title that ends in the result's unit for that dimension, if it has one. */
  static String withUnit(String title, Dimension dimension, Result result) {
    String unit = Descriptions.of(result).units().label(dimension);
    return unit.isEmpty() ? title : title + " (" + unit + ")";
  }

  static Axis.AxisBuilder axis(String title, Dimension dimension, Result result) {
    return axis(withUnit(title, dimension, result));
  }

  static String currency(Result result) {
    return Descriptions.of(result).units().currency();
  }

  static Axis.AxisBuilder costAxis(String title, Result result) {
    return axis(title, Dimension.COST, result);
  }

  static Axis.AxisBuilder timeAxis(String title, Result result) {
    return axis(title, Dimension.TIME, result);
  }

  /** Returns an axis of categories, on which even a name such as 007 is not read as a number. */
  static Axis.AxisBuilder categoryAxis(String title) {
    return axis(title).type(Axis.Type.CATEGORY).showGrid(false);
  }

  static Axis.AxisBuilder stageAxis() {
    return categoryAxis("Stage, upstream first");
  }

  static Layout.LayoutBuilder layout(String title, Axis.AxisBuilder x, Axis.AxisBuilder y) {
    return Layout.builder()
        .title(title)
        .xAxis(x.build())
        .yAxis(y.build())
        .autosize(true)
        .height(400);
  }

  static Chart figure(Layout.LayoutBuilder layout, List<JsonTrace> traces) {
    return Chart.of(
        new Figure(layout.showLegend(traces.size() > 1).build(), traces.toArray(Trace[]::new)));
  }

  static Chart figure(
      String title, Axis.AxisBuilder x, Axis.AxisBuilder y, List<JsonTrace> traces) {
    return figure(layout(title, x, y), traces);
  }

  static Chart figure(String title, Axis.AxisBuilder x, Axis.AxisBuilder y, JsonTrace... traces) {
    return figure(title, x, y, List.of(traces));
  }

  /** Stacks a panel for each title, the first on top, over one shared horizontal axis. */
  static Chart inPanels(Chart unsplit, List<String> titles) {
    Chart chart = unsplit.with("xaxis.anchor", Chart.axisName("y", titles.size()));
    for (int j = 0; j < titles.size(); j++) {
      String axis = Chart.axisName("yaxis", j + 1);
      chart =
          chart
              .with(
                  axis + ".domain",
                  List.of(1 - (j + PANEL_FILL) / titles.size(), 1 - j / (double) titles.size()))
              .with(axis + ".title.text", titles.get(j))
              .with(axis + ".gridcolor", GRID)
              .with(axis + ".zerolinecolor", GREY);
    }
    return chart;
  }

  /** Returns a column's name as a label: "Holding cost" for holding_cost. */
  static String label(String column) {
    String spaced = column.replace('_', ' ');
    return spaced.isEmpty()
        ? spaced
        : spaced.substring(0, 1).toUpperCase(Locale.ROOT) + spaced.substring(1);
  }
}
