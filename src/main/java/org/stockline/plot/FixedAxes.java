package org.stockline.plot;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Gives several figures the same axes, wide enough for them all, so that only the data moves under
 * a slider.
 */
final class FixedAxes {
  private static final double PADDING = 0.06;

  /**
   * A violin reaches two bandwidths past its data. Silverman's rule makes one this times sd /
   * n^0.2.
   */
  private static final double BANDWIDTH = 1.06;

  /** The share of its room that a bar fills. */
  private static final double BAR_SHARE = 0.8;

  private final List<ObjectNode> frames;

  /** By the place of each axis in the layout: its scale, its bins, and all that must fit on it. */
  private final Map<String, Scale> scales = new HashMap<>();

  private final Map<String, Bins> bins = new HashMap<>();
  private final Map<String, DoubleSummaryStatistics> extents = new TreeMap<>();

  /** In the frame at hand, where each stack of bars ends. */
  private final Map<String, Double> stacks = new HashMap<>();

  private FixedAxes(List<ObjectNode> frames) {
    this.frames = frames;
  }

  static void apply(List<ObjectNode> frames) {
    FixedAxes axes = new FixedAxes(frames);
    frames.forEach(axes::gather);
    axes.extents.forEach(axes::fix);
    axes.colourAlike();
  }

  private Stream<ObjectNode> traces(String types) {
    return frames.stream()
        .flatMap(frame -> frame.path("data").valueStream())
        .filter(trace -> trace.path("type").asText().matches(types))
        .map(ObjectNode.class::cast);
  }

  private void colourAlike() {
    DoubleSummaryStatistics all =
        traces("heatmap|contour")
            .flatMap(trace -> trace.path("z").valueStream())
            .flatMap(JsonNode::valueStream)
            .filter(value -> !value.isNull())
            .mapToDouble(value -> value.asDouble(Double.NaN))
            .filter(Double::isFinite)
            .summaryStatistics();
    traces("heatmap|contour")
        .forEach(trace -> trace.put("zmin", all.getMin()).put("zmax", all.getMax()));
  }

  private Scale scale(String place) {
    return scales.computeIfAbsent(place, key -> new Scale(frames, key));
  }

  private double[] coordinates(JsonNode trace, String side, String attribute) {
    Scale scale = scale(Scale.place(trace, side));
    return trace.path(attribute).valueStream().mapToDouble(scale::coordinate).toArray();
  }

  /** Makes room on a trace's axis for some coordinates, and for so much on either side of each. */
  private void fit(JsonNode trace, String side, double room, double... coordinates) {
    String place = Scale.place(trace, side);
    boolean log = scale(place).type.equals("log");
    Arrays.stream(coordinates)
        .flatMap(coordinate -> Arrays.stream(new double[] {coordinate - room, coordinate + room}))
        .map(coordinate -> log ? Math.log10(coordinate) : coordinate)
        .filter(Double::isFinite)
        .forEach(
            coordinate ->
                extents
                    .computeIfAbsent(place, key -> new DoubleSummaryStatistics())
                    .accept(coordinate));
  }

  private void gather(ObjectNode frame) {
    boolean stacked = frame.at("/layout/barmode").asText().matches("stack|relative");
    stacks.clear();
    for (JsonNode trace : frame.path("data")) {
      String length = lengthSide(trace);
      String across = length.equals("x") ? "y" : "x";
      switch (trace.path("type").asText()) {
        case "bar" -> {
          double[] places = coordinates(trace, across, across);
          double[] lengths = coordinates(trace, length, length);
          for (int i = 0; i < Math.min(places.length, lengths.length); i++) {
            fitBar(trace, places[i], trace.path("base").path(i).asDouble(), lengths[i], stacked);
          }
          fitSideBySide(trace, across);
          // plotly.js makes a lone bar one unit wide, which among dates is a millisecond.
          if (places.length == 1 && frame.path("data").size() == 1 && !trace.has("width")) {
            ((ObjectNode) trace)
                .put("width", BAR_SHARE * scale(Scale.place(trace, across)).loneStep());
          }
        }
        case "histogram" -> {
          fitBins(trace, across)
              .bars(trace)
              .forEach((place, bar) -> fitBar(trace, place, 0, bar, stacked));
        }
        case "histogram2d" -> List.of("x", "y").forEach(side -> fitBins(trace, side));
        case "heatmap" -> List.of("x", "y").forEach(side -> fitCells(trace, side));
        case "box", "candlestick", "ohlc" -> {
          List.of(length, "high", "low")
              .forEach(attribute -> fit(trace, length, 0, coordinates(trace, length, attribute)));
          fitSideBySide(trace, across);
        }
        case "violin" -> {
          fitViolins(trace, length, across);
          fitSideBySide(trace, across);
        }
        default -> fitPoints(trace);
      }
    }
  }

  /** Returns the side along which a trace's bars grow. */
  private static String lengthSide(JsonNode trace) {
    return trace.path("orientation").asText().equals("h")
            || (trace.path("type").asText().equals("histogram") && !trace.has("x"))
        ? "x"
        : "y";
  }

  private void fitBar(JsonNode trace, double place, double base, double length, boolean stacked) {
    String side = lengthSide(trace);
    if (Double.isFinite(length)) {
      String stack = Scale.place(trace, side) + (length < 0) + place;
      fit(
          trace,
          side,
          0,
          base,
          base + (stacked ? stacks.merge(stack, length, Double::sum) : length));
    }
  }

  /** Bars and boxes are as wide as the least step between two of them. */
  private void fitSideBySide(JsonNode trace, String side) {
    double[] places = sorted(coordinates(trace, side, side));
    double step =
        IntStream.range(1, places.length)
            .mapToDouble(i -> places[i] - places[i - 1])
            .min()
            .orElse(scale(Scale.place(trace, side)).loneStep());
    fit(trace, side, step / 2, places);
  }

  /** A heatmap's outer cells reach half the way to their neighbours past their values. */
  private void fitCells(JsonNode trace, String side) {
    double[] places = sorted(coordinates(trace, side, side));
    int last = places.length - 1;
    if (last < 1) {
      fitSideBySide(trace, side);
    } else {
      fit(trace, side, (places[1] - places[0]) / 2, places[0]);
      fit(trace, side, (places[last] - places[last - 1]) / 2, places[last]);
    }
  }

  private void fitViolins(JsonNode trace, String length, String across) {
    double[] all = coordinates(trace, length, length);
    IntStream.range(0, all.length)
        .boxed()
        .collect(Collectors.groupingBy(i -> trace.path(across).path(i)))
        .forEach(
            (place, rows) -> {
              double[] values = finite(rows.stream().mapToDouble(i -> all[i]).toArray());
              double bandwidth =
                  BANDWIDTH * Math.sqrt(StatUtils.variance(values)) * Math.pow(values.length, -0.2);
              fit(trace, length, 2 * bandwidth, values);
            });
  }

  private Bins fitBins(JsonNode trace, String side) {
    String place = Scale.place(trace, side);
    Bins shared =
        bins.computeIfAbsent(
            place,
            key ->
                Bins.share(
                    traces("histogram|histogram2d")
                        .filter(each -> Scale.place(each, side).equals(place))
                        .filter(
                            each ->
                                each.path("type").asText().endsWith("2d")
                                    || !lengthSide(each).equals(side))
                        .toList(),
                    scale(place),
                    side));
    fit(
        trace,
        side,
        shared.size() / 2,
        trace.path(side).valueStream().mapToDouble(shared::centre).toArray());
    return shared;
  }

  private void fitPoints(JsonNode trace) {
    boolean solid = trace.path("type").asText().endsWith("3d");
    for (String side : solid ? List.of("x", "y", "z") : List.of("x", "y")) {
      double[] values = coordinates(trace, side, side);
      for (int i = 0; i < values.length; i++) {
        fit(trace, side, trace.at("/error_" + side + "/array").path(i).asDouble(), values[i]);
      }
      if (trace.path("fill").asText().equals("tozero" + side)) {
        fit(trace, side, 0, 0);
      }
    }
  }

  private static double[] finite(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite).toArray();
  }

  private static double[] sorted(double[] values) {
    return Arrays.stream(finite(values)).distinct().sorted().toArray();
  }

  private void fix(String place, DoubleSummaryStatistics extent) {
    Scale scale = scale(place);
    List<ObjectNode> axes =
        frames.stream().map(frame -> frame.withObject("/layout" + place)).toList();
    // Ranges that the figures set for themselves are kept, and joined.
    DoubleSummaryStatistics chosen =
        axes.stream()
            .flatMap(axis -> axis.path("range").valueStream())
            .mapToDouble(scale::coordinate)
            .filter(Double::isFinite)
            .summaryStatistics();
    ArrayNode range = FigureJson.MAPPER.createArrayNode();
    if (scale.hasNames()) {
      range.add(-0.5).add(scale.names().size() - 0.5);
      axes.forEach(
          axis ->
              scale
                  .names()
                  .forEach(axis.put("categoryorder", "array").putArray("categoryarray")::add));
    } else if (chosen.getCount() > 0) {
      range.add(scale.value(chosen.getMin())).add(scale.value(chosen.getMax()));
    } else {
      double span = extent.getMax() - extent.getMin();
      double padding = span > 0 ? PADDING * span : scale.loneStep();
      boolean fromZero = extent.getMin() == 0 && traces("bar|histogram").findAny().isPresent();
      range.add(scale.value(fromZero ? 0 : roundedLike(padding, extent.getMin() - padding)));
      range.add(scale.value(roundedLike(padding, extent.getMax() + padding)));
    }
    if (axes.get(0).path("autorange").asText().equals("reversed")) {
      range.add(range.remove(0));
    }
    axes.forEach(axis -> axis.put("type", scale.type).put("autorange", false).set("range", range));
  }

  /** Rounds to about a hundredth of the padding, so that every JVM gives the same digits. */
  private static double roundedLike(double padding, double value) {
    return BigDecimal.valueOf(value)
        .setScale(2 - (int) Math.floor(Math.log10(padding)), RoundingMode.HALF_UP)
        .doubleValue();
  }
}
