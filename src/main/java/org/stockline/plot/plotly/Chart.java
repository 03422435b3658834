package org.stockline.plot.plotly;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.stockline.internal.unit.UnitSystem;
import tech.tablesaw.plotly.components.Figure;

/**
 * A figure with layout that Tablesaw cannot express: marks, panels, or a slider. Each method
 * returns a new chart.
 */
public final class Chart extends Figure {
  /** The colour of text and of arrows. */
  public static final String INK = "#222222";

  /** Ticks that are this far apart, or further, need no cents. */
  private static final double WHOLE_STEP = 1;

  private static final double CENT = 0.01;

  /** These attributes override Tablesaw's own layout. Their text is already escaped. */
  final ObjectNode extraLayout;

  Chart(Figure figure, ObjectNode extraLayout) {
    super(figure.getLayout(), figure.getConfig(), figure.getTraces());
    this.extraLayout = extraLayout;
  }

  /** Returns a copy of any figure as a chart. */
  public static Chart of(Figure figure) {
    return new Chart(
        figure,
        figure instanceof Chart chart
            ? chart.extraLayout.deepCopy()
            : Json.MAPPER.createObjectNode());
  }

  /** Sets an attribute of the layout, such as "yaxis2.domain". */
  public Chart with(String path, Object value) {
    Chart chart = of(this);
    Json.set(chart.extraLayout, path, value);
    return chart;
  }

  /** Writes the ticks of an axis, "xaxis" or "yaxis", in percent. */
  public Chart inPercent(String axis) {
    return with(axis + ".tickformat", "~%");
  }

  /**
   * Writes them as money, unless the currency is empty. One that is no sign stands in the title
   * alone.
   */
  public Chart inMoney(String axis, String currency) {
    if (currency.isEmpty()) {
      return this;
    }
    // Plotly takes the first of these that suits the distance between ticks, also after a zoom.
    List<Map<String, Object>> formats =
        List.of(
            format(WHOLE_STEP, Double.NaN, ",.0f"),
            format(CENT, WHOLE_STEP, ",.2f"),
            format(Double.NaN, CENT, ",.6~f"));
    return with(axis + ".tickprefix", UnitSystem.isSign(currency) ? currency : "")
        .with(axis + ".tickformatstops", formats);
  }

  private static Map<String, Object> format(double leastStep, double greatestStep, String pattern) {
    return new TreeMap<>(Map.of("dtickrange", List.of(leastStep, greatestStep), "value", pattern));
  }

  /** Points an arrow at (x, y) in the first panel. {@link MarkLabels} finds room for its text. */
  public Chart mark(Object x, Object y, String text) {
    return markInPanel(1, x, y, text);
  }

  /** Points an arrow at (x, y) in any panel. Panels are numbered from 1. */
  public Chart markInPanel(int panel, Object x, Object y, String text) {
    Chart chart = of(this);
    ObjectNode mark =
        chart
            .extraLayout
            .withArrayProperty("annotations")
            .addObject()
            .put("arrowcolor", INK)
            .put("arrowhead", 2)
            .put("arrowwidth", 1.2)
            .put("bgcolor", "rgba(255,255,255,0.85)")
            .put("standoff", 3);
    Json.set(mark, "text", text);
    Json.set(mark, "x", x);
    Json.set(mark, "y", y);
    mark.put("yref", axisName("y", panel));
    // A slider step that lists marks replaces all the others, so it must list this one too.
    for (JsonNode step : chart.extraLayout.at("/sliders/0/steps")) {
      if (step.at("/args/1/annotations") instanceof ArrayNode marks) {
        marks.add(mark.deepCopy());
      }
    }
    return chart;
  }

  /** Returns plotly's name for a panel's axis: "y", "y2" and so on, or "yaxis", "yaxis2". */
  public static String axisName(String prefix, int panel) {
    return panel == 1 ? prefix : prefix + panel;
  }
}
