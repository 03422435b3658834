package org.stockline.plot;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.Map;
import org.stockline.internal.Internal;
import tech.tablesaw.plotly.components.Figure;
import tech.tablesaw.plotly.traces.Trace;

/**
 * Turns any jsplot figure into the JSON that plotly.js takes. Tablesaw gives only JavaScript, in
 * the dialect of an old plotly.js, and lets text act as markup.
 *
 * @hidden
 */
@Internal
public final class FigureJson {
  static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .enable(
              JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .build();

  private static final String DEFAULTS =
      """
      {layout: {
        font: {family: "Helvetica, Arial, sans-serif", size: 13, color: "#222222"},
        title: {x: 0.02, font: {size: 16}},
        legend: {traceorder: "normal"},
        hoverlabel: {namelength: -1},
        xaxis: {automargin: true, ticklabelstandoff: 5, title: {standoff: 10}},
        yaxis: {automargin: true, ticklabelstandoff: 5, title: {standoff: 10}}}}""";

  /** Where the notebook bundle has plotly.js. */
  public static final String PLOTLY_JS =
      "/META-INF/resources/webjars/plotly.js-dist/2.35.3/plotly.js";

  private FigureJson() {}

  /** Returns the figure's data, layout and config, with all text made literal. */
  public static ObjectNode of(Figure figure) {
    ObjectNode json = withNamedMarks(figure);
    Marks.index(json);
    return json;
  }

  /** Returns the same for more work on it: a mark on an axis of names still has its name. */
  static ObjectNode withNamedMarks(Figure figure) {
    ObjectNode root = MAPPER.createObjectNode();
    ArrayNode data = root.putArray("data");
    for (Trace trace : figure.getTraces()) {
      data.add(
          trace instanceof Series series ? series.json().deepCopy() : modern(Scripts.parse(trace)));
    }
    ObjectNode layout =
        figure.getLayout() == null
            ? MAPPER.createObjectNode()
            : (ObjectNode) modern(Scripts.parse(figure.getLayout().asJavascript()));
    layout.putIfAbsent("height", MAPPER.valueToTree(450));
    layout.set("template", Scripts.parse(DEFAULTS));
    if (figure instanceof Chart chart) {
      merge(layout, chart.extra);
    }
    root.set("layout", layout);
    root.set(
        "config",
        Scripts.parse(
            figure.getConfig() == null
                ? "{displaylogo: false, responsive: true}"
                : figure.getConfig().asJavascript()));
    // Newer versions of plotly.js otherwise offer a button that uploads the figure's data.
    root.withObjectProperty("config").put("showSendToCloud", false);
    return root;
  }

  private static void merge(ObjectNode into, JsonNode more) {
    for (Map.Entry<String, JsonNode> entry : more.properties()) {
      if (into.get(entry.getKey()) instanceof ObjectNode inner && entry.getValue().isObject()) {
        merge(inner, entry.getValue());
      } else {
        into.set(entry.getKey(), entry.getValue().deepCopy());
      }
    }
  }

  /** Returns text that plotly.js shows as it is, and not as tags or a formula. */
  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("$", "&#36;");
  }

  /** Escapes text, turns NaN into a gap, and gives titles the form that every plotly.js reads. */
  private static JsonNode modern(JsonNode node) {
    if (node instanceof ArrayNode array) {
      for (int i = 0; i < array.size(); i++) {
        array.set(i, modern(array.get(i)));
      }
    } else if (node instanceof ObjectNode object) {
      object.properties().stream()
          .filter(entry -> !entry.getKey().equals("tickformat"))
          .forEach(entry -> entry.setValue(modern(entry.getValue())));
      JsonNode title = object.path("title");
      JsonNode font = object.remove("titlefont");
      if (title.isTextual()) {
        ObjectNode full = object.putObject("title").set("text", title);
        if (font != null) {
          full.set("font", font);
        }
      }
    } else if (node.isTextual()) {
      return TextNode.valueOf(escape(node.asText()));
    } else if (node.isDouble() && !Double.isFinite(node.asDouble())) {
      return NullNode.getInstance();
    }
    return node;
  }
}
