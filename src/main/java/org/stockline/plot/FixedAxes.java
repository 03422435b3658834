package org.stockline.plot;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Gives several figures the same axes, wide enough for them all, so that only the data moves under
 * a slider.
 */
final class FixedAxes {
  private static final double PADDING = 0.06;
  private static final int BINS = 30;

  /** For each axis, all that must fit on it. */
  private final Map<String, List<JsonNode>> values = new TreeMap<>();

  private final List<ObjectNode> frames;

  private FixedAxes(List<ObjectNode> frames) {
    this.frames = frames;
  }

  static void apply(List<ObjectNode> frames) {
    FixedAxes axes = new FixedAxes(frames);
    axes.binAlike();
    frames.forEach(axes::gather);
    axes.values.forEach(axes::fix);
    axes.colourAlike();
  }

  private Stream<ObjectNode> traces(String types) {
    return frames.stream()
        .flatMap(frame -> frame.path("data").valueStream())
        .filter(trace -> trace.path("type").asText().matches(types))
        .map(ObjectNode.class::cast);
  }

  private static DoubleStream numbers(Stream<JsonNode> values) {
    return values
        .mapToDouble(value -> value.isNull() ? Double.NaN : value.asDouble(Double.NaN))
        .filter(Double::isFinite);
  }

  private void binAlike() {
    for (String side : List.of("x", "y")) {
      DoubleSummaryStatistics all =
          numbers(traces("histogram").flatMap(trace -> trace.path(side).valueStream()))
              .summaryStatistics();
      traces("histogram")
          .filter(trace -> trace.has(side) && all.getCount() > 0)
          .forEach(
              trace -> {
                double size =
                    Math.max(all.getMax() - all.getMin(), 1e-9)
                        * (1 + 1e-9)
                        / Math.max(
                            2,
                            trace.path("nbins" + side).asInt(0) > 0
                                ? trace.path("nbins" + side).asInt()
                                : BINS);
                trace.remove(List.of("autobin" + side, "nbins" + side));
                trace
                    .putObject(side + "bins")
                    .put("start", all.getMin())
                    .put("end", all.getMax() + size)
                    .put("size", size);
              });
    }
  }

  private void colourAlike() {
    DoubleSummaryStatistics all =
        numbers(
                traces("heatmap|contour")
                    .flatMap(trace -> trace.path("z").valueStream())
                    .flatMap(JsonNode::valueStream))
            .summaryStatistics();
    traces("heatmap|contour")
        .forEach(trace -> trace.put("zmin", all.getMin()).put("zmax", all.getMax()));
  }

  private List<JsonNode> on(String axis) {
    return values.computeIfAbsent(axis, key -> new ArrayList<>());
  }

  /** Returns the place in the layout of a trace's axis on one side. */
  private static String axis(JsonNode trace, String side) {
    return trace.path("type").asText().endsWith("3d")
        ? "/scene/" + side + "axis"
        : "/" + side + "axis" + trace.path(side + "axis").asText().replaceAll("\\D|^.1$", "");
  }

  private void gather(ObjectNode frame) {
    boolean stacked = frame.at("/layout/barmode").asText().matches("stack|relative");
    Map<String, Double> stacks = new HashMap<>();
    for (JsonNode trace : frame.path("data")) {
      String type = trace.path("type").asText();
      String length =
          trace.path("orientation").asText().equals("h")
                  || (type.equals("histogram") && !trace.has("x"))
              ? "x"
              : "y";
      String across = length.equals("x") ? "y" : "x";
      if (type.equals("bar")) {
        for (int i = 0; i < trace.path(length).size(); i++) {
          double base = trace.path("base").path(i).asDouble();
          double own = trace.path(length).path(i).asDouble();
          double end =
              base
                  + (stacked
                      ? stacks.merge(
                          axis(trace, length) + (own < 0) + trace.path(across).path(i),
                          own,
                          Double::sum)
                      : own);
          on(axis(trace, length))
              .addAll(List.of(DoubleNode.valueOf(base), DoubleNode.valueOf(end)));
        }
      } else if (type.equals("histogram")) {
        on(axis(trace, length))
            .addAll(List.of(DoubleNode.valueOf(0), DoubleNode.valueOf(tallestBin(trace, across))));
      } else {
        Stream.of(length, "high", "low")
            .forEach(key -> trace.path(key).forEach(value -> on(axis(trace, length)).add(value)));
      }
      trace.path(across).forEach(value -> on(axis(trace, across)).add(value));
      if (type.endsWith("3d")) {
        trace.path("z").forEach(value -> on(axis(trace, "z")).add(value));
      }
      if (type.matches("bar|heatmap")) {
        // A bar or a cell reaches half a step past its value.
        double[] places = numbers(trace.path(across).valueStream()).sorted().toArray();
        double half = places.length > 1 ? (places[1] - places[0]) / 2 : 0.5;
        if (places.length > 0
            && !frame.at("/layout" + axis(trace, across) + "/type").asText().equals("category")) {
          on(axis(trace, across))
              .addAll(
                  List.of(
                      DoubleNode.valueOf(places[0] - half),
                      DoubleNode.valueOf(places[places.length - 1] + half)));
        }
      }
    }
  }

  private static double tallestBin(JsonNode trace, String side) {
    JsonNode bins = trace.path(side + "bins");
    double size = bins.path("size").asDouble(1);
    Map<Object, Long> counts =
        trace
            .path(side)
            .valueStream()
            .collect(
                Collectors.groupingBy(
                    value ->
                        bins.isMissingNode()
                            ? value
                            : (Object)
                                Math.floor(
                                    (value.asDouble() - bins.path("start").asDouble()) / size),
                    Collectors.counting()));
    String norm = trace.path("histnorm").asText();
    return (double) counts.values().stream().mapToLong(count -> count).max().orElse(1)
        * (norm.equals("percent") ? 100 : 1)
        / (norm.matches("percent|probability.*") ? Math.max(1, trace.path(side).size()) : 1)
        / (norm.contains("density") ? size : 1);
  }

  private void fix(String place, List<JsonNode> all) {
    List<ObjectNode> axes =
        frames.stream().map(frame -> frame.withObject("/layout" + place)).toList();
    String type = axes.get(0).path("type").asText();
    boolean reversed = axes.get(0).path("autorange").asText().equals("reversed");
    List<JsonNode> given = all.stream().filter(value -> !value.isNull()).toList();
    ArrayNode range = FigureJson.MAPPER.createArrayNode();
    if (!type.equals("category") && 2 * numbers(given.stream()).count() > given.size()) {
      // Ranges that the figures set for themselves are kept, and joined.
      List<JsonNode> chosen =
          axes.stream().flatMap(axis -> axis.path("range").valueStream()).toList();
      DoubleSummaryStatistics span =
          (chosen.isEmpty()
                  ? numbers(given.stream())
                      .map(value -> type.equals("log") ? Math.log10(value) : value)
                      .filter(Double::isFinite)
                  : numbers(chosen.stream()))
              .summaryStatistics();
      double padding =
          !chosen.isEmpty()
              ? 0
              : span.getMax() > span.getMin() ? PADDING * (span.getMax() - span.getMin()) : 1;
      range
          .add(
              Series.node(
                  span.getMin() == 0 && traces("bar|histogram").findAny().isPresent()
                      ? 0
                      : span.getMin() - padding))
          .add(Series.node(span.getMax() + padding));
    } else if (!type.equals("category")
        && !given.isEmpty()
        && given.stream().allMatch(value -> value.asText().matches("\\d{4}-\\d\\d.*"))) {
      range
          .add(Collections.min(given, Comparator.comparing(JsonNode::asText)))
          .add(Collections.max(given, Comparator.comparing(JsonNode::asText)));
    } else {
      List<JsonNode> names = given.stream().distinct().toList();
      range.add(-0.5).add(names.size() - 0.5);
      axes.forEach(
          axis ->
              axis.put("type", "category")
                  .put("categoryorder", "array")
                  .putArray("categoryarray")
                  .addAll(names));
    }
    if (reversed) {
      range.add(range.remove(0));
    }
    axes.forEach(axis -> axis.put("autorange", false).set("range", range));
  }
}
