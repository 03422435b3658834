package org.stockline.plot;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * What one axis of some figures measures: numbers, dates or names. It turns each value into a
 * coordinate as plotly.js does: the number, the date's milliseconds, or the name's index.
 */
final class Scale {
  private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d(-\\d\\d([T ][\\d:.]+Z?)?)?");
  private static final String START_OF_MONTH = "0000-00-01T00:00:00";
  private static final DateTimeFormatter DATE_FORMAT =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSS", Locale.ROOT).withZone(ZoneOffset.UTC);
  private static final double MILLISECONDS_IN_A_DAY = 86_400_000;

  /** The type in plotly's words: "linear", "log", "date" or "category". */
  final String type;

  private final Map<String, Integer> indexes = new LinkedHashMap<>();

  /** Finds the scale of the axis at this place in the figures' layouts, such as "/yaxis2". */
  Scale(List<? extends JsonNode> figures, String place) {
    JsonNode axis = figures.get(0).at("/layout" + place);
    String side = place.replaceAll(".*/|axis.*", "");
    List<JsonNode> values =
        figures.stream()
            .flatMap(figure -> figure.path("data").valueStream())
            .filter(trace -> place(trace, side).equals(place))
            .flatMap(trace -> trace.path(side).valueStream())
            .filter(value -> !value.isNull() && !value.asText().matches("|NaN|-?Infinity"))
            .toList();
    String declared = axis.path("type").asText();
    if (declared.matches("linear|log|date|category")) {
      type = declared;
    } else if (values.stream().allMatch(value -> Double.isFinite(value.asDouble(Double.NaN)))) {
      type = "linear";
    } else {
      type =
          values.stream().allMatch(value -> DATE.matcher(value.asText()).matches())
              ? "date"
              : "category";
    }
    if (hasNames()) {
      axis.path("categoryarray")
          .forEach(name -> indexes.putIfAbsent(name.asText(), indexes.size()));
      values.forEach(name -> indexes.putIfAbsent(name.asText(), indexes.size()));
    }
  }

  /** Returns the place in the layout of a trace's axis on one side. */
  static String place(JsonNode trace, String side) {
    return trace.path("type").asText().endsWith("3d")
        ? "/scene/" + side + "axis"
        : "/" + side + "axis" + trace.path(side + "axis").asText().replaceAll("\\D|^.1$", "");
  }

  boolean hasNames() {
    return type.equals("category");
  }

  /** Returns the names in the axis's order. */
  List<String> names() {
    return List.copyOf(indexes.keySet());
  }

  /** Returns the room that a lone bar takes. */
  double loneStep() {
    return type.equals("date") ? MILLISECONDS_IN_A_DAY : 1;
  }

  /** Returns a value's coordinate, or NaN if it has none. */
  double coordinate(JsonNode value) {
    if (value.isNull() || value.isMissingNode()) {
      return Double.NaN;
    }
    String text = value.asText();
    if (hasNames()) {
      return indexes.containsKey(text) ? indexes.get(text) : Double.NaN;
    }
    if (!type.equals("date") || !DATE.matcher(text).matches()) {
      return value.asDouble(Double.NaN);
    }
    String start = text.replace(' ', 'T').replace("Z", "");
    String whole =
        start + START_OF_MONTH.substring(Math.min(start.length(), START_OF_MONTH.length()));
    try {
      return (double) LocalDateTime.parse(whole).toInstant(ZoneOffset.UTC).toEpochMilli();
    } catch (DateTimeParseException e) {
      return Double.NaN;
    }
  }

  /** Returns a coordinate as a range or a bin states it. */
  JsonNode value(double coordinate) {
    return type.equals("date")
        ? TextNode.valueOf(DATE_FORMAT.format(Instant.ofEpochMilli((long) coordinate)))
        : FigureJson.MAPPER.getNodeFactory().numberNode(coordinate);
  }
}
