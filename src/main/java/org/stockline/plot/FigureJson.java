package org.stockline.plot;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.regex.Pattern;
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

  /** Tablesaw prints an axis domain in the default locale: [0,00, 0,50] in German. */
  private static final Pattern LOCAL_DOMAIN =
      Pattern.compile("(?m)^( *domain: \\[\\d),(\\d\\d, \\d),(\\d\\d])");

  private static final String DEFAULTS =
      """
      {layout: {
        font: {family: "Helvetica, Arial, sans-serif", size: 13, color: "#222222"},
        title: {x: 0.02, font: {size: 16}},
        legend: {traceorder: "normal"},
        hoverlabel: {namelength: -1},
        xaxis: {automargin: true, ticklabelstandoff: 5, title: {standoff: 10}},
        yaxis: {automargin: true, ticklabelstandoff: 5, title: {standoff: 10}}}}""";

  private FigureJson() {}

  /** Returns the figure's data, layout and config, with all text made literal. */
  public static ObjectNode of(Figure figure) {
    ObjectNode root = MAPPER.createObjectNode();
    ArrayNode data = root.putArray("data");
    for (Trace trace : figure.getTraces()) {
      data.add(
          trace instanceof Series series ? series.json() : modern(parse(trace.asJavascript(0))));
    }
    ObjectNode layout =
        figure.getLayout() == null
            ? MAPPER.createObjectNode()
            : (ObjectNode) modern(parse(figure.getLayout().asJavascript()));
    layout.putIfAbsent("height", MAPPER.valueToTree(450));
    layout.set("template", parse(DEFAULTS));
    root.set("layout", layout);
    root.set(
        "config",
        parse(
            figure.getConfig() == null
                ? "{displaylogo: false, responsive: true}"
                : figure.getConfig().asJavascript()));
    return root;
  }

  /** Returns text that plotly.js shows as it is, and not as tags or a formula. */
  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("$", "&#36;");
  }

  /** Parses the object in "var name = {...};". */
  private static JsonNode parse(String script) {
    String source = LOCAL_DOMAIN.matcher(script).replaceAll("$1.$2.$3");
    StringBuilder json = new StringBuilder();
    int end = source.lastIndexOf('}');
    for (int i = source.indexOf('{'); i <= end; i++) {
      char c = source.charAt(i);
      int start = i;
      if (c == '\'') {
        // Tablesaw's templates escape these strings for HTML, and not at all for JavaScript.
        i = source.indexOf('\'', start + 1);
        if (i < 0) {
          throw new IllegalArgumentException(
              "cannot show this figure: a colour or option in it has a stray quote; remove the quote");
        }
        json.append(TextNode.valueOf(unescape(source.substring(start + 1, i))));
      } else if (c == '"') {
        do {
          i += source.charAt(i) == '\\' ? 2 : 1;
        } while (source.charAt(i) != '"');
        json.append(source, start, i + 1);
      } else {
        json.append(c);
      }
    }
    try {
      return MAPPER.readTree(json.toString());
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException(
          "cannot show this figure, whose script is not plain data ("
              + e.getOriginalMessage()
              + "); build it from Tablesaw's own traces",
          e);
    }
  }

  private static String unescape(String html) {
    return html.replace("&lt;", "<")
        .replace("&gt;", ">")
        .replace("&quot;", "\"")
        .replace("&#39;", "'")
        .replace("&amp;", "&");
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
