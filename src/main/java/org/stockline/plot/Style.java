package org.stockline.plot;

import java.util.List;
import java.util.Locale;
import org.stockline.common.Result;
import org.stockline.model.Question;
import tech.tablesaw.plotly.components.Axis;
import tech.tablesaw.plotly.components.Figure;
import tech.tablesaw.plotly.components.Layout;
import tech.tablesaw.plotly.components.Margin;
import tech.tablesaw.plotly.traces.Trace;

/** The look that all figures share. The colours stay apart under colour blindness. */
final class Style {
  // The palette of Okabe and Ito.
  static final String BLUE = "#0072B2";
  static final String ORANGE = "#E69F00";
  static final String GREEN = "#009E73";
  static final String PINK = "#CC79A7";
  static final String SKY = "#56B4E9";
  static final String RED = "#D55E00";
  static final String INK = "#222222";
  static final String GRID = "#E8E8E8";
  static final String GREY = "#999999";

  private static final List<String> PALETTE = List.of(BLUE, ORANGE, GREEN, PINK, SKY, RED, INK);

  private Style() {}

  /**
   * Returns the colour of one of several series; when there are many, a ramp from blue to orange.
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

  static Axis.AxisBuilder axis(String title) {
    return Axis.builder().title(title).gridColor(GRID).zeroLineColor("#BBBBBB");
  }

  /** Returns an axis for a time or a cost, with the result's units for it. */
  static Axis.AxisBuilder axis(String title, Result result) {
    String unit =
        Question.unitsOf(result).ofColumn(title.toLowerCase(Locale.ROOT).replace(' ', '_'));
    return axis(unit.isEmpty() ? title : title + " (" + unit + ")");
  }

  /** Returns an axis of names, on which even 007 is a name. */
  static Axis.AxisBuilder names(String title) {
    return axis(title).type(Axis.Type.CATEGORY).showGrid(false);
  }

  static Layout.LayoutBuilder layout(String title, Axis.AxisBuilder x, Axis.AxisBuilder y) {
    return Layout.builder()
        .title(title)
        .xAxis(x.build())
        .yAxis(y.build())
        .autosize(true)
        .height(400)
        .margin(Margin.builder().top(56).bottom(56).left(70).right(30).build());
  }

  static Chart figure(Layout.LayoutBuilder layout, List<Series> series) {
    return Chart.of(
        new Figure(layout.showLegend(series.size() > 1).build(), series.toArray(Trace[]::new)));
  }

  static Chart figure(String title, Axis.AxisBuilder x, Axis.AxisBuilder y, List<Series> series) {
    return figure(layout(title, x, y), series);
  }

  /** Stacks a panel for each name, the first on top, over one horizontal axis. */
  static Chart inPanels(Chart whole, List<String> names) {
    Chart chart = whole.with("xaxis.anchor", Chart.axis("y", names.size()));
    for (int j = 0; j < names.size(); j++) {
      String axis = Chart.axis("yaxis", j + 1);
      chart =
          chart
              .with(
                  axis + ".domain",
                  List.of(1 - (j + 0.9) / names.size(), 1 - j / (double) names.size()))
              .with(axis + ".title.text", names.get(j))
              .with(axis + ".gridcolor", GRID)
              .with(axis + ".zerolinecolor", GREY);
    }
    return chart;
  }

  /** Returns a column's name as words: "Holding cost" for holding_cost. */
  static String words(String column) {
    String spaced = column.replace('_', ' ');
    return spaced.isEmpty()
        ? spaced
        : spaced.substring(0, 1).toUpperCase(Locale.ROOT) + spaced.substring(1);
  }
}
