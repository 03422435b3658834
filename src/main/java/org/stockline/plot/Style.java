package org.stockline.plot;

import java.util.List;
import java.util.Locale;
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
    return Axis.builder().title(title).gridColor("#E8E8E8").zeroLineColor("#BBBBBB");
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

  static Figure figure(Layout.LayoutBuilder layout, List<Series> series) {
    return new Figure(layout.showLegend(series.size() > 1).build(), series.toArray(Trace[]::new));
  }

  static Figure figure(String title, Axis.AxisBuilder x, Axis.AxisBuilder y, List<Series> series) {
    return figure(layout(title, x, y), series);
  }

  /** Returns a column's name as words: "Holding cost" for holding_cost. */
  static String words(String column) {
    String spaced = column.replace('_', ' ');
    return spaced.isEmpty()
        ? spaced
        : spaced.substring(0, 1).toUpperCase(Locale.ROOT) + spaced.substring(1);
  }
}
