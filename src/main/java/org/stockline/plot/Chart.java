package org.stockline.plot;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.TreeMap;
import tech.tablesaw.plotly.components.Figure;

/**
 * A figure with more layout than Tablesaw can hold: marks, panels, or a slider. Each method returns
 * a new one.
 */
final class Chart extends Figure {
  /** Laid over Tablesaw's own layout. Its text is escaped already. */
  final ObjectNode extra;

  private Chart(Figure figure, ObjectNode extra) {
    super(figure.getLayout(), figure.getConfig(), figure.getTraces());
    this.extra = extra;
  }

  static Chart of(Figure figure) {
    return new Chart(
        figure,
        figure instanceof Chart chart
            ? chart.extra.deepCopy()
            : FigureJson.MAPPER.createObjectNode());
  }

  /** Sets an attribute of the layout, such as "yaxis2.domain". */
  Chart with(String path, Object value) {
    Chart chart = of(this);
    Series.set(chart.extra, path, value);
    return chart;
  }

  /** Points an arrow with some text at a place in the first panel. */
  Chart mark(Object x, Object y, String text) {
    return mark(x, y, text, 1, 0, -36);
  }

  /** The same in any panel, with the text this many pixels to the right and down. */
  Chart mark(Object x, Object y, String text, int panel, int right, int down) {
    Chart chart = of(this);
    ObjectNode mark = chart.extra.withArrayProperty("annotations").addObject();
    Map.of("x", x, "y", y, "text", text, "ax", right, "ay", down, "yref", axis("y", panel))
        .forEach((key, value) -> Series.set(mark, key, value));
    mark.put("arrowhead", 2)
        .put("arrowwidth", 1.2)
        .put("arrowcolor", Style.INK)
        .put("standoff", 3)
        .put("bgcolor", "rgba(255,255,255,0.85)");
    // The order of a map's keys changes from run to run, and a saved lesson must not.
    Map<String, JsonNode> sorted = new TreeMap<>();
    mark.properties().forEach(entry -> sorted.put(entry.getKey(), entry.getValue()));
    mark.removeAll().setAll(sorted);
    // A slider's step that has marks of its own replaces all the others.
    for (JsonNode step : chart.extra.at("/sliders/0/steps")) {
      if (step.at("/args/1/annotations") instanceof ArrayNode marks) {
        marks.add(mark.deepCopy());
      }
    }
    return chart;
  }

  /** Returns the name of a panel's axis: "y", "y2", and so on. */
  static String axis(String name, int panel) {
    return panel == 1 ? name : name + panel;
  }
}
