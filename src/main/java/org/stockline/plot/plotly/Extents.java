package org.stockline.plot.plotly;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Works out how far the drawing reaches along each axis, over all the frames of a slider, by
 * following what plotly.js draws for each type of trace. Where plotly.js would choose differently
 * for each frame, as for a histogram's bins and a single bar's width, this writes one choice into
 * the traces.
 *
 * <p>Bars, boxes and violins stand side by side along their <em>position</em> dimension, and grow
 * along their <em>value</em> dimension. Each of those is "x" or "y".
 */
final class Extents {
  /** Silverman's rule sets the bandwidth of a density estimate to this times sd / n^(1/5). */
  private static final double SILVERMAN_FACTOR = 1.06;

  /** By default, plotly.js makes a bar this share of the spacing between bars. */
  private static final double BAR_WIDTH_SHARE = 0.8;

  private final Frames frames;
  private final Map<String, Bins> binsByAxisPath = new HashMap<>();
  private final Map<String, DoubleSummaryStatistics> extentsByAxisPath = new TreeMap<>();

  /** Where each stack of bars ends so far, in the frame that is being measured. */
  private final Map<Stack, Double> stackEnds = new HashMap<>();

  /** Bars stack up if they share an axis, a position and a sign. */
  private record Stack(String axisPath, double position, boolean negative) {}

  private Extents(Frames frames) {
    this.frames = frames;
  }

  /**
   * Returns the least and the greatest coordinate on each axis, keyed by its path in the layout. On
   * a logarithmic axis they are logarithms.
   */
  static Map<String, DoubleSummaryStatistics> of(Frames frames) {
    Extents extents = new Extents(frames);
    frames.all.forEach(extents::includeFrame);
    return extents.extentsByAxisPath;
  }

  private void includeFrame(ObjectNode frame) {
    boolean stacked = frame.at("/layout/barmode").asText().matches("stack|relative");
    stackEnds.clear();
    for (JsonNode trace : frame.path("data")) {
      switch (trace.path("type").asText()) {
        case "bar" -> {
          includeBars(trace, stacked);
          if (frame.path("data").size() == 1) {
            widenSingleBar((ObjectNode) trace);
          }
        }
        case "histogram" ->
            includeBins(trace, positionDimension(trace))
                .barLengths(trace)
                .forEach((position, length) -> includeBar(trace, position, 0, length, stacked));
        case "histogram2d" -> List.of("x", "y").forEach(dimension -> includeBins(trace, dimension));
        case "heatmap" -> List.of("x", "y").forEach(dimension -> includeCells(trace, dimension));
        case "box", "candlestick", "ohlc" -> includeBoxes(trace);
        case "violin" -> includeViolins(trace);
        default -> includePoints(trace);
      }
    }
  }

  /** Extends a trace's axis to take in some coordinates, with a margin on both sides of each. */
  private void include(JsonNode trace, String dimension, double margin, double... coordinates) {
    String axisPath = AxisScale.axisPath(trace, dimension);
    boolean logarithmic = frames.scale(axisPath).isLogarithmic();
    Arrays.stream(coordinates)
        .flatMap(coordinate -> DoubleStream.of(coordinate - margin, coordinate + margin))
        .map(coordinate -> logarithmic ? Math.log10(coordinate) : coordinate)
        .filter(Double::isFinite)
        .forEach(
            coordinate ->
                extentsByAxisPath
                    .computeIfAbsent(axisPath, key -> new DoubleSummaryStatistics())
                    .accept(coordinate));
  }

  private void includeBars(JsonNode trace, boolean stacked) {
    double[] positions = coordinates(trace, positionDimension(trace));
    double[] lengths = coordinates(trace, valueDimension(trace));
    for (int i = 0; i < Math.min(positions.length, lengths.length); i++) {
      includeBar(trace, positions[i], trace.path("base").path(i).asDouble(), lengths[i], stacked);
    }
    includeWidths(trace, positionDimension(trace));
  }

  private void includeBar(
      JsonNode trace, double position, double base, double length, boolean stacked) {
    if (Double.isFinite(length)) {
      String dimension = valueDimension(trace);
      Stack stack = new Stack(AxisScale.axisPath(trace, dimension), position, length < 0);
      double end = stacked ? stackEnds.merge(stack, length, Double::sum) : length;
      include(trace, dimension, 0, base, base + end);
    }
  }

  /** Plotly.js makes a single bar one unit wide, which on a date axis is a millisecond. */
  private void widenSingleBar(ObjectNode trace) {
    String dimension = positionDimension(trace);
    if (coordinates(trace, dimension).length == 1 && !trace.has("width")) {
      trace.put("width", BAR_WIDTH_SHARE * frames.scale(trace, dimension).defaultSpacing());
    }
  }

  /** Bars and boxes are as wide as the smallest distance between two of them. */
  private void includeWidths(JsonNode trace, String dimension) {
    double[] positions = distinctSorted(coordinates(trace, dimension));
    double spacing =
        IntStream.range(1, positions.length)
            .mapToDouble(i -> positions[i] - positions[i - 1])
            .min()
            .orElse(frames.scale(trace, dimension).defaultSpacing());
    include(trace, dimension, spacing / 2, positions);
  }

  /** Includes the bins that hold a trace's values, and returns the bins of its axis. */
  private Bins includeBins(JsonNode trace, String dimension) {
    Bins bins =
        binsByAxisPath.computeIfAbsent(
            AxisScale.axisPath(trace, dimension), axisPath -> shareBins(axisPath, dimension));
    double[] centres = trace.path(dimension).valueStream().mapToDouble(bins::centre).toArray();
    include(trace, dimension, bins.width() / 2, centres);
    return bins;
  }

  private Bins shareBins(String axisPath, String dimension) {
    List<ObjectNode> binnedOnThisAxis =
        frames
            .traces("histogram|histogram2d")
            .filter(trace -> AxisScale.axisPath(trace, dimension).equals(axisPath))
            .filter(
                trace ->
                    trace.path("type").asText().endsWith("2d")
                        || positionDimension(trace).equals(dimension))
            .toList();
    return Bins.share(binnedOnThisAxis, frames.scale(axisPath), dimension);
  }

  /** A heatmap's outer cells reach outwards by half the distance to their neighbours. */
  private void includeCells(JsonNode trace, String dimension) {
    double[] centres = distinctSorted(coordinates(trace, dimension));
    int last = centres.length - 1;
    if (last < 1) {
      includeWidths(trace, dimension);
    } else {
      include(trace, dimension, (centres[1] - centres[0]) / 2, centres[0]);
      include(trace, dimension, (centres[last] - centres[last - 1]) / 2, centres[last]);
    }
  }

  private void includeBoxes(JsonNode trace) {
    String dimension = valueDimension(trace);
    for (String attribute : List.of(dimension, "high", "low")) {
      include(trace, dimension, 0, coordinates(trace, dimension, attribute));
    }
    includeWidths(trace, positionDimension(trace));
  }

  /** A violin is a kernel density estimate, which reaches two bandwidths past its data. */
  private void includeViolins(JsonNode trace) {
    double[] values = coordinates(trace, valueDimension(trace));
    JsonNode positions = trace.path(positionDimension(trace));
    Map<JsonNode, List<Integer>> rowsByViolin =
        IntStream.range(0, values.length).boxed().collect(Collectors.groupingBy(positions::path));
    for (List<Integer> rows : rowsByViolin.values()) {
      double[] sample =
          rows.stream().mapToDouble(i -> values[i]).filter(Double::isFinite).toArray();
      double bandwidth =
          SILVERMAN_FACTOR * Math.sqrt(StatUtils.variance(sample)) * Math.pow(sample.length, -0.2);
      include(trace, valueDimension(trace), 2 * bandwidth, sample);
    }
    includeWidths(trace, positionDimension(trace));
  }

  /** Includes each point with its error bar, and 0 if the area down to it is filled. */
  private void includePoints(JsonNode trace) {
    boolean is3d = trace.path("type").asText().endsWith("3d");
    for (String dimension : is3d ? List.of("x", "y", "z") : List.of("x", "y")) {
      double[] values = coordinates(trace, dimension);
      JsonNode errors = trace.at("/error_" + dimension + "/array");
      for (int i = 0; i < values.length; i++) {
        include(trace, dimension, errors.path(i).asDouble(), values[i]);
      }
      if (trace.path("fill").asText().equals("tozero" + dimension)) {
        include(trace, dimension, 0, 0);
      }
    }
  }

  private double[] coordinates(JsonNode trace, String dimension) {
    return coordinates(trace, dimension, dimension);
  }

  /** Returns the values of an attribute as coordinates on the trace's axis for a dimension. */
  private double[] coordinates(JsonNode trace, String dimension, String attribute) {
    AxisScale scale = frames.scale(trace, dimension);
    return trace.path(attribute).valueStream().mapToDouble(scale::coordinate).toArray();
  }

  private static double[] distinctSorted(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite).distinct().sorted().toArray();
  }

  private static String positionDimension(JsonNode trace) {
    return isHorizontal(trace) ? "y" : "x";
  }

  private static String valueDimension(JsonNode trace) {
    return isHorizontal(trace) ? "x" : "y";
  }

  private static boolean isHorizontal(JsonNode trace) {
    return trace.path("orientation").asText().equals("h")
        || (trace.path("type").asText().equals("histogram") && !trace.has("x"));
  }
}
