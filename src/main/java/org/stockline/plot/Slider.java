package org.stockline.plot;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.stockline.internal.Checks;
import org.stockline.internal.Parallel;
import org.stockline.internal.Text;
import tech.tablesaw.plotly.components.Figure;
import tech.tablesaw.plotly.traces.Trace;

/**
 * Joins figures into one with a slider. Each step holds what differs from the others, and plotly.js
 * swaps that in by itself, so it needs no kernel.
 */
final class Slider {
  private static final int MOST_STEPS = 200;

  private static final int SLIDER_HEIGHT = 90;

  /** The types of axis whose values may look like those of another. */
  private static final Set<String> NOT_GUESSED = Set.of("category", "date");

  private Slider() {}

  static Figure of(String name, double start, double[] values, DoubleFunction<Figure> draw) {
    Checks.values("slider", name, values);
    List<Double> stops =
        DoubleStream.concat(Arrays.stream(values), DoubleStream.of(start))
            .map(value -> value + 0.0)
            .distinct()
            .sorted()
            .boxed()
            .toList();
    if (stops.size() > MOST_STEPS + 1 || !stops.stream().allMatch(Double::isFinite)) {
      throw new IllegalArgumentException(
          "slider "
              + Text.quote(name)
              + " has "
              + Text.count(stops.size(), "value")
              + "; give up to "
              + MOST_STEPS
              + ", all of them finite");
    }
    return of(
        name,
        labels(stops),
        stops.indexOf(start + 0.0),
        Parallel.map("Drawing " + name, stops.size(), i -> draw.apply(stops.get(i))));
  }

  /**
   * Returns a label for each value, with as many digits as tell them all apart, and a share from 1.
   */
  private static List<String> labels(List<Double> stops) {
    List<String> labels = stops.stream().map(Text::rounded).toList();
    for (int digits = 5;
        Set.copyOf(labels).size() < stops.size() || (labels.contains("1") && !stops.contains(1.0));
        digits++) {
      MathContext precision = new MathContext(digits);
      labels =
          stops.stream()
              .map(stop -> Text.exact(BigDecimal.valueOf(stop).round(precision).doubleValue()))
              .toList();
    }
    return labels;
  }

  static Figure of(String name, List<String> labels, int start, List<Figure> figures) {
    List<ObjectNode> frames = figures.stream().map(FigureJson::withNamedMarks).toList();
    if (frames.stream().anyMatch(frame -> frame.path("layout").has("sliders"))) {
      throw new IllegalArgumentException(
          "slider "
              + Text.quote(name)
              + " is given figures that have a slider already; a figure takes only one");
    }
    int traces = frames.stream().mapToInt(frame -> frame.path("data").size()).max().orElseThrow();
    for (ObjectNode frame : frames) {
      ArrayNode data = frame.withArrayProperty("data");
      while (data.size() < traces) {
        data.addObject().put("type", "scatter").put("visible", false);
      }
    }
    FixedAxes.apply(frames);
    List<ObjectNode> layouts =
        frames.stream().map(frame -> frame.withObjectProperty("layout")).toList();
    int height =
        layouts.stream().mapToInt(layout -> layout.path("height").asInt()).max().orElseThrow()
            + SLIDER_HEIGHT;
    layouts.forEach(layout -> layout.put("height", height));
    Set<String> layoutKeys = differing(layouts);
    // When its data changes, plotly.js guesses anew the type of an axis that the step does not
    // name.
    layouts.get(0).properties().stream()
        .filter(
            axis ->
                axis.getValue().findValuesAsText("type").stream().anyMatch(NOT_GUESSED::contains))
        .forEach(axis -> layoutKeys.add(axis.getKey()));
    Set<String> traceKeys = new TreeSet<>();
    IntStream.range(0, traces)
        .forEach(
            i ->
                traceKeys.addAll(
                    differing(frames.stream().map(frame -> frame.path("data").path(i)).toList())));

    ObjectNode slider =
        FigureJson.MAPPER
            .createObjectNode()
            .put("active", start)
            .put("ticklen", 4)
            .put("minorticklen", 2);
    slider.putObject("currentvalue").put("prefix", FigureJson.escape(name) + ": ");
    slider.putObject("pad").put("t", 50);
    for (int i = 0; i < frames.size(); i++) {
      ArrayNode arguments =
          slider
              .withArrayProperty("steps")
              .addObject()
              .put("method", "update")
              .put("label", FigureJson.escape(labels.get(i)))
              .putArray("args");
      ObjectNode data = arguments.addObject();
      for (String key : traceKeys) {
        ArrayNode byTrace = data.putArray(key);
        frames.get(i).path("data").forEach(trace -> byTrace.add(trace.get(key)));
      }
      ObjectNode layout = arguments.addObject();
      for (String key : layoutKeys) {
        layout.set(
            key,
            key.equals("annotations") && !layouts.get(i).has(key)
                ? layout.arrayNode()
                : layouts.get(i).get(key));
      }
    }
    List<Trace> shown = new ArrayList<>();
    frames.get(start).path("data").forEach(trace -> shown.add(new Series((ObjectNode) trace)));
    Chart chart =
        Chart.of(
            new Figure(
                figures.get(start).getLayout(),
                figures.get(start).getConfig(),
                shown.toArray(Trace[]::new)));
    chart.extra.setAll(layouts.get(start).deepCopy());
    chart.extra.withArrayProperty("sliders").add(slider);
    return chart;
  }

  /** Returns the attributes that are not the same in all of these. */
  private static Set<String> differing(List<? extends JsonNode> nodes) {
    Set<String> keys = new TreeSet<>();
    nodes.forEach(node -> node.fieldNames().forEachRemaining(keys::add));
    keys.removeIf(
        key -> nodes.stream().allMatch(node -> node.path(key).equals(nodes.get(0).path(key))));
    return keys;
  }
}
