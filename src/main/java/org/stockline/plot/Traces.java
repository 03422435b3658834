package org.stockline.plot;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.stockline.internal.text.Text;
import org.stockline.plot.plotly.JsonTrace;

/** The kinds of trace that the figures are built from. */
final class Traces {
  /** With more bars than this, their labels would overlap. */
  private static final int MAX_LABELLED_BARS = 12;

  /** With more points than this, their markers would hide the line. */
  private static final int MAX_MARKERS_ON_A_LINE = 60;

  private Traces() {}

  static JsonTrace bars(String name, List<?> x, List<?> y, String colour) {
    return new JsonTrace("bar", name, x, y).set("marker.color", colour);
  }

  /** Returns bars with their values above them, if there is room. */
  static JsonTrace labelledBars(String name, List<?> x, List<? extends Number> y, String colour) {
    return labelledBars(name, x, y, colour, Traces::barLabel);
  }

  static JsonTrace labelledBars(
      String name,
      List<?> x,
      List<? extends Number> y,
      String colour,
      DoubleFunction<String> label) {
    List<String> labels = y.stream().map(value -> label.apply(value.doubleValue())).toList();
    JsonTrace bars = bars(name, x, y, colour);
    return x.size() > MAX_LABELLED_BARS
        ? bars
        : bars.set("text", labels).set("textposition", "outside").set("cliponaxis", false);
  }

  /** Keeps a label short: it has one decimal below 100, and none from there on. */
  private static String barLabel(double value) {
    return Math.abs(value) >= 100
        ? Text.count(Math.round(value))
        : Text.exact(Math.round(10 * value) / 10.0);
  }

  static JsonTrace line(String name, List<?> x, List<?> y, String colour) {
    return new JsonTrace("scatter", name, x, y).set("mode", "lines").set("line.color", colour);
  }

  /** Returns a line with a marker at each point, if there is room. */
  static JsonTrace lineWithMarkers(String name, List<?> x, List<?> y, String colour) {
    return line(name, x, y, colour)
        .set("mode", x.size() > MAX_MARKERS_ON_A_LINE ? "lines" : "lines+markers");
  }

  /** Returns a step function, which holds each y until the next x. */
  static JsonTrace stepLine(String name, List<?> x, List<?> y, String colour) {
    return line(name, x, y, colour).set("line.shape", "hv");
  }

  /** Returns a dashed straight line from (x0, y0) to (x1, y1). */
  static JsonTrace referenceLine(
      String name, Object x0, Object y0, Object x1, Object y1, String colour, String dash) {
    return line(name, List.of(x0, x1), List.of(y0, y1), colour)
        .set("line.dash", dash)
        .set("line.width", 1.5);
  }

  static JsonTrace markers(
      String name, List<?> x, List<?> y, String colour, String symbol, int size) {
    return new JsonTrace("scatter", name, x, y)
        .set("mode", "markers")
        .set("marker.color", colour)
        .set("marker.symbol", symbol)
        .set("marker.size", size);
  }

  static JsonTrace star(String name, Object x, Object y) {
    return markers(name, List.of(x), List.of(y), Style.RED, "star", 16)
        .set("marker.line.color", "white")
        .set("marker.line.width", 1);
  }

  /** Returns the integers from first up to last, thinned evenly if there are over maxCount. */
  static List<Integer> thinnedRange(int first, int last, int maxCount) {
    int step = (last - first) / maxCount + 1;
    return IntStream.iterate(first, k -> k <= last, k -> k + step).boxed().toList();
  }
}
