package org.stockline.plot.plotly;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.stockline.internal.job.Parallel;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.Dimension;
import tech.tablesaw.plotly.components.Figure;
import tech.tablesaw.plotly.traces.Trace;

/**
 * Joins figures into one with a slider. Each step holds the attributes that differ between the
 * figures, and plotly.js swaps those in by itself, so the slider needs no kernel.
 */
public final class Slider {
  /** Every step is drawn in advance and stored in the figure, so their number is limited. */
  private static final int MAX_VALUES = 200;

  /** The figure grows by this many pixels to make room for the slider. */
  private static final int SLIDER_HEIGHT = 90;

  /** The slider starts this many pixels below the data, under the axis's ticks and title. */
  private static final int AXIS_HEIGHT = 50;

  /** A step's label may be this many pixels wide. */
  private static final int LABEL_WIDTH = 130;

  /** If the usual rounding makes labels ambiguous, they get at least this many digits. */
  private static final int MIN_LONG_LABEL_DIGITS = 5;

  /** Plotly.js may guess these types of axis wrongly, since their values can look like numbers. */
  private static final Set<String> AMBIGUOUS_AXIS_TYPES = Set.of("category", "date");

  private Slider() {}

  /** Draws a figure for each of the values and for the start, and opens the slider at the start. */
  public static Figure overValues(
      String name, double start, double[] values, DoubleFunction<Figure> draw) {
    Checks.values("slider", name, values);
    // Adding 0.0 turns -0.0 into 0.0, which would otherwise be a step of its own.
    List<Double> stops =
        DoubleStream.concat(Arrays.stream(values), DoubleStream.of(start))
            .map(value -> value + 0.0)
            .distinct()
            .sorted()
            .boxed()
            .toList();
    if (stops.size() > MAX_VALUES + 1 || !stops.stream().allMatch(Double::isFinite)) {
      throw wrongSteps(
          name, Text.count(stops.size(), "value"), "up to " + MAX_VALUES + ", all of them finite");
    }
    List<Figure> figures =
        Parallel.map("Drawing " + name, stops.size(), i -> draw.apply(stops.get(i)));
    boolean shares = Dimension.suggestedBy(name, stops) == Dimension.SHARE;
    List<String> labels = shares ? percentages(stops) : labels(stops, 1);
    return overFigures(name, labels, stops.indexOf(start + 0.0), figures);
  }

  /** Draws a figure for each of the names, on axes of its own. */
  public static Figure overChoices(
      String name, List<String> choices, Function<String, Figure> draw) {
    Checks.name("slider", name);
    if (choices.isEmpty() || choices.size() > MAX_VALUES) {
      throw wrongSteps(name, Text.count(choices.size(), "name"), "from 1 to " + MAX_VALUES);
    }
    List<Figure> figures =
        Parallel.map("Drawing " + name, choices.size(), i -> draw.apply(choices.get(i)));
    return join(name, choices, 0, figures, false);
  }

  private static IllegalArgumentException wrongSteps(String name, String given, String wanted) {
    return new IllegalArgumentException(
        "slider " + Text.quote(name) + " has " + given + "; give " + wanted);
  }

  /**
   * Returns a label for each value, with enough digits that no two are alike and that a service
   * level such as 0.99999 does not read as the whole, which is 1 or 100.
   */
  private static List<String> labels(List<Double> stops, double whole) {
    List<String> labels = stops.stream().map(Text::about).toList();
    for (int digits = MIN_LONG_LABEL_DIGITS;
        Set.copyOf(labels).size() < stops.size()
            || (labels.contains(Text.exact(whole)) && !stops.contains(whole));
        digits++) {
      MathContext precision = new MathContext(digits);
      labels =
          stops.stream()
              .map(stop -> Text.exact(BigDecimal.valueOf(stop).round(precision).doubleValue()))
              .toList();
    }
    return labels;
  }

  private static List<String> percentages(List<Double> shares) {
    List<Double> percents =
        shares.stream()
            .map(share -> BigDecimal.valueOf(share).movePointRight(2).doubleValue())
            .toList();
    return labels(percents, 100).stream().map(label -> label + "%").toList();
  }

  /** Gives each figure a labelled step, and opens the slider at the one with the index start. */
  public static Figure overFigures(
      String name, List<String> labels, int start, List<Figure> figures) {
    return join(name, labels, start, figures, true);
  }

  private static Figure join(
      String name, List<String> labels, int start, List<Figure> figures, boolean sharesAxes) {
    List<ObjectNode> frames = figures.stream().map(Translator::toJson).toList();
    Frames together = new Frames(frames);
    List<ObjectNode> layouts = together.layouts();
    if (layouts.stream().anyMatch(layout -> layout.has("sliders"))) {
      throw new IllegalArgumentException(
          "slider "
              + Text.quote(name)
              + " is given figures that have a slider already; a figure takes only one");
    }
    padWithHiddenTraces(frames);
    if (sharesAxes) {
      FixedAxes.apply(together);
    } else {
      frames.forEach(frame -> FixedAxes.apply(new Frames(List.of(frame))));
    }
    int tallest =
        layouts.stream().mapToInt(layout -> layout.path("height").asInt()).max().orElseThrow();
    layouts.forEach(layout -> layout.put("height", tallest));
    List<String> shown =
        labels.stream().map(label -> Lettering.wrap(Json.escape(label), LABEL_WIDTH, 1)).toList();
    double widest = shown.stream().mapToDouble(Lettering::width).max().orElseThrow();
    String prefix =
        Lettering.wrapEvenly(Json.escape(name), NarrowLayout.DATA_WIDTH - widest, 2) + ": ";
    double below = NarrowLayout.apply(together, SLIDER_HEIGHT);

    ObjectNode layout = layouts.get(start).deepCopy();
    ObjectNode slider = layout.putArray("sliders").addObject();
    slider.put("active", start).put("ticklen", 4).put("minorticklen", 2);
    slider.putObject("currentvalue").put("prefix", prefix);
    // The last step's label is centred on the rail's end, so a long one needs room beyond that.
    slider
        .putObject("pad")
        .put("t", AXIS_HEIGHT + (int) below)
        .put("r", (int) Math.max(0, widest / 2 - 25));
    Set<String> traceKeys = traceKeysToUpdate(frames);
    Set<String> layoutKeys = layoutKeysToUpdate(layouts);
    for (int i = 0; i < frames.size(); i++) {
      slider
          .withArrayProperty("steps")
          .addObject()
          .put("method", "update")
          .put("label", shown.get(i))
          .putArray("args")
          .add(traceUpdate(frames.get(i), traceKeys))
          .add(layoutUpdate(layouts.get(i), layoutKeys));
    }

    Trace[] traces =
        frames
            .get(start)
            .path("data")
            .valueStream()
            .map(trace -> new JsonTrace((ObjectNode) trace))
            .toArray(Trace[]::new);
    Figure opening = figures.get(start);
    return new Chart(new Figure(opening.getLayout(), opening.getConfig(), traces), layout);
  }

  /** A step can change traces but cannot add any, so all frames must have the same number. */
  private static void padWithHiddenTraces(List<ObjectNode> frames) {
    int count = frames.stream().mapToInt(frame -> frame.path("data").size()).max().orElseThrow();
    for (ObjectNode frame : frames) {
      ArrayNode traces = frame.withArrayProperty("data");
      while (traces.size() < count) {
        traces.addObject().put("type", "scatter").put("visible", false);
      }
    }
  }

  private static Set<String> traceKeysToUpdate(List<ObjectNode> frames) {
    Set<String> keys = new TreeSet<>();
    for (int i = 0; i < frames.get(0).path("data").size(); i++) {
      String trace = "/data/" + i;
      keys.addAll(differingKeys(frames.stream().map(frame -> frame.at(trace)).toList()));
    }
    return keys;
  }

  private static Set<String> layoutKeysToUpdate(List<ObjectNode> layouts) {
    Set<String> keys = differingKeys(layouts);
    // When the data changes, plotly.js guesses the type of an axis again unless the step sets it.
    for (Map.Entry<String, JsonNode> axis : layouts.get(0).properties()) {
      if (!Collections.disjoint(axis.getValue().findValuesAsText("type"), AMBIGUOUS_AXIS_TYPES)) {
        keys.add(axis.getKey());
      }
    }
    return keys;
  }

  /** Returns the attributes that are not the same in all of the nodes. */
  private static Set<String> differingKeys(List<? extends JsonNode> nodes) {
    Set<String> keys = new TreeSet<>();
    nodes.forEach(node -> node.fieldNames().forEachRemaining(keys::add));
    keys.removeIf(
        key -> nodes.stream().allMatch(node -> node.path(key).equals(nodes.get(0).path(key))));
    return keys;
  }

  /** Returns the data argument of {@code Plotly.update}: for each key, its value in each trace. */
  private static ObjectNode traceUpdate(ObjectNode frame, Set<String> keys) {
    ObjectNode update = Json.MAPPER.createObjectNode();
    for (String key : keys) {
      ArrayNode byTrace = update.putArray(key);
      frame.path("data").forEach(trace -> byTrace.add(trace.get(key)));
    }
    return update;
  }

  /** Returns its layout argument. A frame without marks gets an empty list, to clear the others. */
  private static ObjectNode layoutUpdate(ObjectNode layout, Set<String> keys) {
    ObjectNode update = Json.MAPPER.createObjectNode();
    for (String key : keys) {
      boolean noMarks = key.equals("annotations") && !layout.has(key);
      update.set(key, noMarks ? update.arrayNode() : layout.get(key));
    }
    return update;
  }
}
