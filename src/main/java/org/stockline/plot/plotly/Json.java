package org.stockline.plot.plotly;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;

/** Writes Java values as JSON that plotly.js shows literally, and that is the same on every JVM. */
final class Json {
  /** This mapper is lenient, so that it also reads the object literals of JavaScript. */
  static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .enable(
              JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .build();

  /** Numbers are rounded to the significant digits that every JVM agrees on. */
  private static final MathContext PRECISION = new MathContext(7);

  /** A smaller number is rounding error, whose digits differ between JVMs, so it becomes 0. */
  private static final double NEGLIGIBLE = 1e-13;

  private Json() {}

  /** Sets the attribute at a dotted path, such as "marker.color", and creates its parents. */
  static void set(ObjectNode json, String path, Object value) {
    int dot = path.lastIndexOf('.');
    ObjectNode parent =
        dot < 0 ? json : json.withObject("/" + path.substring(0, dot).replace('.', '/'));
    parent.set(path.substring(dot + 1), of(value));
  }

  /**
   * Escapes text, rounds doubles, and turns NaN and infinity into null, which is drawn as a gap.
   */
  static JsonNode of(Object value) {
    if (value instanceof List<?> list) {
      ArrayNode array = MAPPER.createArrayNode();
      list.forEach(element -> array.add(element == null ? NullNode.getInstance() : of(element)));
      return array;
    }
    if (value instanceof Map<?, ?> map) {
      ObjectNode object = MAPPER.createObjectNode();
      map.forEach((key, element) -> object.set(String.valueOf(key), of(element)));
      return object;
    }
    if (value instanceof Double number) {
      return Double.isFinite(number)
          ? MAPPER.getNodeFactory().numberNode(rounded(number))
          : NullNode.getInstance();
    }
    return value instanceof Number || value instanceof Boolean
        ? MAPPER.valueToTree(value)
        : TextNode.valueOf(escape(value.toString()));
  }

  private static double rounded(double number) {
    return Math.abs(number) < NEGLIGIBLE
        ? 0
        : BigDecimal.valueOf(number).round(PRECISION).doubleValue();
  }

  /** Returns text that plotly.js shows as it is, and does not read as HTML tags or a formula. */
  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("$", "&#36;");
  }
}
