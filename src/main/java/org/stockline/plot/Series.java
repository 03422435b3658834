package org.stockline.plot;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.stockline.internal.Text;
import tech.tablesaw.plotly.components.HoverLabel;
import tech.tablesaw.plotly.traces.Trace;

/**
 * A trace that is written as JSON, for the attributes that Tablesaw's own traces lack. Its text is
 * escaped when set, and its numbers are cut to the digits that every JVM agrees on.
 */
final class Series implements Trace {
  private static final MathContext DIGITS = new MathContext(7);

  private final String name;
  private final ObjectNode json;

  /** Takes a trace that is JSON already. */
  Series(ObjectNode json) {
    this.name = json.path("name").asText();
    this.json = json;
  }

  private Series(String type, String name, List<?> x, List<?> y) {
    this.name = name;
    json = FigureJson.MAPPER.createObjectNode();
    set("type", type).set("name", name).set("x", x).set("y", y);
  }

  static Series bars(String name, List<?> x, List<?> y, String colour) {
    return new Series("bar", name, x, y).set("marker.color", colour);
  }

  /** Returns bars with their values above them, if there is room. */
  static Series labelledBars(String name, List<?> x, List<? extends Number> y, String colour) {
    List<String> labels =
        y.stream()
            .map(Number::doubleValue)
            .map(
                v ->
                    Math.abs(v) >= 100
                        ? Text.count(Math.round(v))
                        : Text.exact(Math.round(10 * v) / 10.0))
            .toList();
    Series bars = bars(name, x, y, colour);
    return x.size() > 12
        ? bars
        : bars.set("text", labels).set("textposition", "outside").set("cliponaxis", false);
  }

  static Series line(String name, List<?> x, List<?> y, String colour) {
    return new Series("scatter", name, x, y).set("mode", "lines").set("line.color", colour);
  }

  static Series dottedLine(String name, List<?> x, List<?> y, String colour) {
    return line(name, x, y, colour).set("mode", x.size() > 60 ? "lines" : "lines+markers");
  }

  /** Returns a dashed guide from one point to another. */
  static Series guide(
      String name, Object x0, Object y0, Object x1, Object y1, String colour, String dash) {
    return line(name, List.of(x0, x1), List.of(y0, y1), colour)
        .set("line.dash", dash)
        .set("line.width", 1.5);
  }

  static Series points(String name, List<?> x, List<?> y, String colour, String symbol, int size) {
    return new Series("scatter", name, x, y)
        .set("mode", "markers")
        .set("marker.color", colour)
        .set("marker.symbol", symbol)
        .set("marker.size", size);
  }

  static Series star(String name, Object x, Object y) {
    return points(name, List.of(x), List.of(y), Style.RED, "star", 16)
        .set("marker.line.color", "white")
        .set("marker.line.width", 1);
  }

  static Series heatmap(String name, List<?> x, List<?> y, List<? extends List<?>> z) {
    return new Series("heatmap", name, x, y).set("z", z);
  }

  /** Sets an attribute, such as "marker.color". NaN is a gap. */
  Series set(String path, Object value) {
    set(json, path, value);
    return this;
  }

  static void set(ObjectNode json, String path, Object value) {
    int dot = path.lastIndexOf('.');
    ObjectNode parent =
        dot < 0 ? json : json.withObject("/" + path.substring(0, dot).replace('.', '/'));
    parent.set(path.substring(dot + 1), node(value));
  }

  static JsonNode node(Object value) {
    if (value instanceof List<?> list) {
      ArrayNode array = FigureJson.MAPPER.createArrayNode();
      list.forEach(element -> array.add(element == null ? NullNode.getInstance() : node(element)));
      return array;
    }
    if (value instanceof Double number) {
      return Double.isFinite(number)
          ? FigureJson.MAPPER
              .getNodeFactory()
              .numberNode(
                  Math.abs(number) < 1e-13
                      ? 0
                      : BigDecimal.valueOf(number).round(DIGITS).doubleValue())
          : NullNode.getInstance();
    }
    return value instanceof Number || value instanceof Boolean
        ? FigureJson.MAPPER.valueToTree(value)
        : TextNode.valueOf(FigureJson.escape(value.toString()));
  }

  JsonNode json() {
    return json;
  }

  @Override
  public String asJavascript(int i) {
    return "var trace" + i + " = " + json + ";";
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public HoverLabel hoverLabel() {
    return HoverLabel.builder().build();
  }

  @Override
  public boolean showLegend() {
    return json.path("showlegend").asBoolean(true);
  }
}
