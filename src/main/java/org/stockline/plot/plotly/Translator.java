package org.stockline.plot.plotly;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import tech.tablesaw.plotly.components.Figure;
import tech.tablesaw.plotly.traces.Trace;

/**
 * Turns any Tablesaw figure into the JSON that plotly.js takes. Tablesaw gives only JavaScript,
 * written for an old plotly.js, and lets text act as markup.
 */
public final class Translator {
  /** The height in pixels that plotly.js gives a figure by default. */
  private static final int DEFAULT_HEIGHT = 450;

  /** A template holds the defaults for whatever a figure's own layout does not set. */
  private static final String TEMPLATE =
      """
      {layout: {
        font: {family: "Helvetica, Arial, sans-serif", size: FONT_SIZE, color: "INK"},
        title: {x: 0, yanchor: "bottom", pad: {l: 10}, font: {size: TITLE_SIZE}},
        margin: {l: 62, r: 20, b: 56},
        legend: {traceorder: "normal", orientation: "h", borderwidth: 3, bordercolor: "CLEAR",
          bgcolor: "CLEAR", title: {font: {size: 12}}},
        hoverlabel: {namelength: -1, align: "left", bgcolor: "white", bordercolor: "INK",
          font: {color: "INK"}},
        xaxis: {AXIS},
        yaxis: {AXIS}}}"""
          .replace(
              "AXIS",
              "automargin: true, ticklabelstandoff: 5, title: {standoff: 10, font: {size: FONT_SIZE}}")
          .replace("CLEAR", "rgba(0,0,0,0)")
          .replace("INK", Chart.INK)
          .replace("FONT_SIZE", String.valueOf(Lettering.FONT_SIZE))
          .replace("TITLE_SIZE", String.valueOf(NarrowLayout.TITLE_SIZE));

  private static final String HEATMAP =
      "{colorscale: [[0, '#FFFFFF'], [1, '#56B4E9']], textfont: {color: 'black'}, colorbar: {thickness: 12, xpad: 2}}";

  /** With more rows or columns than this, a heatmap's cells are too small for their values. */
  private static final int MOST_LABELLED_ROWS = 16;

  private static final int MOST_LABELLED_COLUMNS = 8;

  private static final String DEFAULT_CONFIG = "{displaylogo: false, responsive: true}";

  private Translator() {}

  /** Returns the figure's data, layout and config, laid out and ready to be drawn. */
  public static ObjectNode toDraw(Figure figure) {
    ObjectNode json = toJson(figure);
    JsonNode layout = json.path("layout");
    if (layout.has("sliders")) {
      // A slider's figures were laid out when they were joined, but it may have got marks since.
      layout.findValues("annotations").forEach(marks -> MarkLabels.place(json, marks));
    } else {
      NarrowLayout.apply(new Frames(List.of(json)), 0);
    }
    MarkPositions.indexCategories(json);
    // The camera above the plot then downloads a drawing, which stays sharp in print.
    json.withObject("/config/toImageButtonOptions").put("format", "svg");
    Currency.setLocale(json);
    return json;
  }

  /** Returns the figure's data, layout and config as they were given, with all text escaped. */
  public static ObjectNode toJson(Figure figure) {
    ObjectNode root = Json.MAPPER.createObjectNode();
    ArrayNode data = root.putArray("data");
    for (Trace trace : figure.getTraces()) {
      data.add(
          trace instanceof JsonTrace ours
              ? ours.json().deepCopy()
              : withDefaults((ObjectNode) normalised(TablesawScript.parse(trace))));
    }
    root.set("layout", layout(figure));
    root.set(
        "config",
        TablesawScript.parse(
            figure.getConfig() == null ? DEFAULT_CONFIG : figure.getConfig().asJavascript()));
    // Newer versions of plotly.js otherwise offer a button that uploads the figure's data.
    root.withObjectProperty("config").put("showSendToCloud", false);
    return root;
  }

  /**
   * Gives a heatmap what Tablesaw cannot set: colours that run one way, and in a small one the
   * value of each cell.
   */
  private static ObjectNode withDefaults(ObjectNode trace) {
    if (trace.path("type").asText().equals("heatmap")) {
      trace.setAll((ObjectNode) TablesawScript.parse(HEATMAP));
      JsonNode rows = trace.path("z");
      if (rows.size() <= MOST_LABELLED_ROWS && rows.path(0).size() <= MOST_LABELLED_COLUMNS) {
        trace.put("texttemplate", "%{z:.3~r}");
      }
    }
    return trace;
  }

  private static ObjectNode layout(Figure figure) {
    ObjectNode layout =
        figure.getLayout() == null
            ? Json.MAPPER.createObjectNode()
            : (ObjectNode) normalised(TablesawScript.parse(figure.getLayout().asJavascript()));
    layout.putIfAbsent("height", Json.of(DEFAULT_HEIGHT));
    layout.set("template", TablesawScript.parse(TEMPLATE));
    if (figure instanceof Chart chart) {
      merge(layout, chart.extraLayout);
    }
    return layout;
  }

  private static void merge(ObjectNode target, JsonNode overrides) {
    for (Map.Entry<String, JsonNode> entry : overrides.properties()) {
      if (target.get(entry.getKey()) instanceof ObjectNode inner && entry.getValue().isObject()) {
        merge(inner, entry.getValue());
      } else {
        target.set(entry.getKey(), entry.getValue().deepCopy());
      }
    }
  }

  /** Escapes text, turns NaN into a gap, and gives titles the form that every plotly.js reads. */
  private static JsonNode normalised(JsonNode node) {
    if (node instanceof ArrayNode array) {
      for (int i = 0; i < array.size(); i++) {
        array.set(i, normalised(array.get(i)));
      }
    } else if (node instanceof ObjectNode object) {
      // A tick format is a pattern, such as "$,.2f", which escaping would break.
      object.properties().stream()
          .filter(entry -> !entry.getKey().equals("tickformat"))
          .forEach(entry -> entry.setValue(normalised(entry.getValue())));
      JsonNode titleText = object.path("title");
      JsonNode font = object.remove("titlefont");
      if (titleText.isTextual()) {
        ObjectNode title = object.putObject("title").set("text", titleText);
        if (font != null) {
          title.set("font", font);
        }
      }
    } else if (node.isTextual()) {
      return Json.of(node.asText());
    } else if (node.isDouble() && !Double.isFinite(node.asDouble())) {
      return NullNode.getInstance();
    }
    return node;
  }
}
