package org.stockline.plot.plotly;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.math3.util.Precision;
import org.stockline.internal.text.Text;

/**
 * Writes each trace's hover label: its name, a line for each of its figures, and any note that the
 * point has. A figure is named by the title of its axis, or by the trace's own "hovernames" for
 * that dimension, and is written in the manner of the axis's ticks.
 */
final class Hovers {
  /** A label stands beside its point, so it may be only about half as wide as a narrow plot. */
  private static final int WIDTH = 160;

  private static final int MOST_LINES = 8;
  private static final int DIGITS = 4;

  /** Money and percentages show this many decimals, or this many digits if they are small. */
  private static final int CENTS = 2;

  /** If no value has more decimals than this, they were typed or counted, and are shown in full. */
  private static final int MOST_TYPED_DECIMALS = 3;

  /** A title such as "Holding cost (€ a week)", whose sign the amount will carry. */
  private static final Pattern MONEY_TITLE = Pattern.compile("(.+) \\((?:\\p{Sc}|&#36;)( .+)?\\)");

  private static final String DAY = "\\d{4}-\\d\\d-\\d\\d";

  private Hovers() {}

  static void describe(Frames frames) {
    for (ObjectNode frame : frames.all) {
      for (JsonNode trace : frame.path("data")) {
        if (trace.path("type").asText().matches("scatter|bar|box|heatmap")
            && !trace.has("hoverinfo")) {
          describe((ObjectNode) trace, frame.path("layout"), frames);
        }
      }
    }
  }

  private static void describe(ObjectNode trace, JsonNode layout, Frames frames) {
    List<String> lines = new ArrayList<>();
    boolean horizontal = trace.path("orientation").asText().equals("h");
    for (String dimension : horizontal ? List.of("y", "x") : List.of("x", "y")) {
      JsonNode axis = layout.at(AxisScale.axisPath(trace, dimension));
      lines.add(line(trace, dimension, axis, frames.scale(trace, dimension).type));
    }
    if (trace.has("z")) {
      lines.add(line(trace, "z", trace.path("colorbar"), "linear"));
    }
    String name = literal(trace.path("name").asText());
    // A heatmap is named by its colour bar, and a box by its place on the axis.
    boolean isNamed = trace.has("z") || name.equals(literal(trace.at("/x/0").asText()));
    if (!name.isEmpty() && !isNamed && layout.path("showlegend").asBoolean(true)) {
      lines.add(0, name);
    }
    // A bar's text is drawn on it, and only repeats its length.
    String notes = trace.path("type").asText().equals("bar") ? "hovertext" : "text";
    if (trace.path(notes).isArray()) {
      trace.set(notes, wrapped(trace.path(notes)));
      lines.add("%{" + notes + "}");
    }
    trace.remove("hovernames");
    // The label holds the name already, which plotly.js would repeat beside it.
    trace.withObject("/hoverlabel").put("namelength", 0);
    trace.put("hovertemplate", String.join(Lettering.BREAK, lines));
  }

  private static String line(ObjectNode trace, String dimension, JsonNode axis, String type) {
    String title = trace.path("hovernames").path(dimension).asText(axis.at("/title/text").asText());
    String value = "%{" + dimension + "}";
    if (type.equals("category")) {
      // What follows a comma, as in "Stage, upstream first", is about the axis as a whole.
      title = title.replaceFirst(", .*", "");
      // Plotly.js would show the label on the axis, which may have lost its middle.
      if (!trace.has("z") && !trace.has("customdata") && trace.has(dimension)) {
        trace.set("customdata", wrapped(trace.path(dimension)));
        value = "%{customdata}";
      }
    } else if (type.equals("date")) {
      // Plotly.js would leave out the day wherever the axis spans years.
      if (trace.path(dimension).path(0).asText().matches(DAY)) {
        trace.put(dimension + "hoverformat", axis.path("hoverformat").asText("%b %-d, %Y"));
      }
    } else if (axis.path("hoverformat").asText().isEmpty()) {
      trace.put(dimension + "hoverformat", format(trace.path(dimension), axis, type.equals("log")));
      Matcher money = MONEY_TITLE.matcher(title);
      if (Currency.isSigned(axis) && money.matches()) {
        title = money.group(1);
        value += literal(money.group(2) == null ? "" : money.group(2));
      }
    }
    return literal(title.isEmpty() ? dimension : title) + ": " + value;
  }

  /** Returns a d3 format that gives the largest value a few digits, or on a log axis the least. */
  private static String format(JsonNode values, JsonNode axis, boolean logarithmic) {
    boolean share = axis.path("tickformat").asText().endsWith("%");
    boolean money = axis.has("tickformatstops");
    double[] sizes =
        values
            .valueStream()
            .flatMap(value -> value.isArray() ? value.valueStream() : Stream.of(value))
            .mapToDouble(value -> Math.abs(value.asDouble()) * (share ? 100 : 1))
            .filter(size -> size > 0 && Double.isFinite(size))
            .sorted()
            .toArray();
    if (!money
        && Arrays.stream(sizes).allMatch(each -> Text.exactDecimals(each) <= MOST_TYPED_DECIMALS)) {
      return ",." + MOST_TYPED_DECIMALS + (share ? "~%" : "~f");
    }
    double size = sizes.length == 0 ? 1 : sizes[logarithmic ? 0 : sizes.length - 1];
    // An amount that rounds up to 0.10 should not read 0.100.
    double rounded = Precision.round(size, Text.decimalsFor(size, CENTS));
    int decimals =
        share || (money && size < Text.LARGE_AMOUNT)
            ? Math.max(CENTS, Text.decimalsFor(rounded, CENTS))
            : Text.decimalsFor(size, DIGITS);
    return (Currency.isSigned(axis) ? "$,." : ",.") + decimals + (share ? "%" : "f");
  }

  private static ArrayNode wrapped(JsonNode texts) {
    ArrayNode array = Json.MAPPER.createArrayNode();
    texts.forEach(text -> array.add(Lettering.wrap(text.asText(), WIDTH, MOST_LINES)));
    return array;
  }

  /** Wraps escaped text, and keeps a template from reading any of it as a variable. */
  private static String literal(String text) {
    return Lettering.wrap(text, WIDTH, MOST_LINES).replace("%{", "%&#123;");
  }
}
