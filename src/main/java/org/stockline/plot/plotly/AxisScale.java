package org.stockline.plot.plotly;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The scale of one axis across several figures: numbers, dates or categories. It turns each value
 * into a coordinate as plotly.js does: the number, the date's milliseconds, or the category's
 * index.
 */
final class AxisScale {
  private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d(-\\d\\d([T ][\\d:.]+Z?)?)?");

  private static final Set<String> GAPS = Set.of("", "NaN", "Infinity", "-Infinity");

  /** The end of this text completes a date that lacks its day or its time. */
  private static final String START_OF_MONTH = "0000-00-01T00:00:00";

  private static final DateTimeFormatter DATE_FORMAT =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSS", Locale.ROOT).withZone(ZoneOffset.UTC);
  private static final double MILLISECONDS_IN_A_DAY = 86_400_000;

  /** Plotly's name for the type of the axis: "linear", "log", "date" or "category". */
  final String type;

  private final Map<String, Integer> categoryIndexes = new LinkedHashMap<>();

  /** Infers the scale of the axis at this path in the figures' layouts, such as "/yaxis2". */
  AxisScale(List<? extends JsonNode> figures, String axisPath) {
    JsonNode axis = figures.get(0).at("/layout" + axisPath);
    String dimension = axisPath.replaceAll(".*/|axis.*", "");
    List<JsonNode> values =
        figures.stream()
            .flatMap(figure -> figure.path("data").valueStream())
            .filter(trace -> axisPath(trace, dimension).equals(axisPath))
            .flatMap(trace -> trace.path(dimension).valueStream())
            .filter(value -> !value.isNull() && !GAPS.contains(value.asText()))
            .toList();
    String declared = axis.path("type").asText();
    if (declared.matches("linear|log|date|category")) {
      type = declared;
    } else if (values.stream().allMatch(value -> Double.isFinite(value.asDouble(Double.NaN)))) {
      type = "linear";
    } else if (values.stream().allMatch(value -> DATE.matcher(value.asText()).matches())) {
      type = "date";
    } else {
      type = "category";
    }
    if (isCategorical()) {
      Stream.concat(axis.path("categoryarray").valueStream(), values.stream())
          .forEach(name -> categoryIndexes.putIfAbsent(name.asText(), categoryIndexes.size()));
    }
  }

  /** Returns the path in the layout of a trace's axis for the dimension "x", "y" or "z". */
  static String axisPath(JsonNode trace, String dimension) {
    String axis = dimension + "axis";
    return trace.path("type").asText().endsWith("3d")
        ? "/scene/" + axis
        : "/" + axis + trace.path(axis).asText().replaceAll("\\D|^.1$", "");
  }

  boolean isCategorical() {
    return type.equals("category");
  }

  boolean isLogarithmic() {
    return type.equals("log");
  }

  /** Returns the categories in their order on the axis. */
  List<String> categories() {
    return List.copyOf(categoryIndexes.keySet());
  }

  /** Returns the spacing to assume when there is only one value: a day for dates, or else 1. */
  double defaultSpacing() {
    return type.equals("date") ? MILLISECONDS_IN_A_DAY : 1;
  }

  /** Returns a value's coordinate, or NaN if it has none. */
  double coordinate(JsonNode value) {
    if (value.isNull() || value.isMissingNode()) {
      return Double.NaN;
    }
    String text = value.asText();
    if (isCategorical()) {
      return categoryIndexes.containsKey(text) ? categoryIndexes.get(text) : Double.NaN;
    }
    return type.equals("date") && DATE.matcher(text).matches()
        ? epochMilliseconds(text)
        : value.asDouble(Double.NaN);
  }

  /** Returns where a value is drawn: its coordinate, or on a logarithmic axis the logarithm. */
  double position(JsonNode value) {
    return isLogarithmic() ? Math.log10(coordinate(value)) : coordinate(value);
  }

  private static double epochMilliseconds(String date) {
    String given = date.replace(' ', 'T').replace("Z", "");
    String complete =
        given + START_OF_MONTH.substring(Math.min(given.length(), START_OF_MONTH.length()));
    try {
      return (double) LocalDateTime.parse(complete).toInstant(ZoneOffset.UTC).toEpochMilli();
    } catch (DateTimeParseException e) {
      return Double.NaN;
    }
  }

  /** Returns the least and the greatest coordinate of those values that have one. */
  DoubleSummaryStatistics extent(Stream<JsonNode> values) {
    return values.mapToDouble(this::coordinate).filter(Double::isFinite).summaryStatistics();
  }

  /** Returns a coordinate as plotly.js expects it in an axis range or at the edge of a bin. */
  JsonNode toJson(double coordinate) {
    return type.equals("date")
        ? TextNode.valueOf(DATE_FORMAT.format(Instant.ofEpochMilli((long) coordinate)))
        : Json.MAPPER.getNodeFactory().numberNode(coordinate);
  }
}
