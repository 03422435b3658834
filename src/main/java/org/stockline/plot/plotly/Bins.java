package org.stockline.plot.plotly;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The bins that all the histograms on one axis share, and the bars that plotly.js draws for them.
 *
 * @param scale the scale of the binned axis
 * @param dimension "x" or "y"
 * @param start the lower edge of the first bin
 * @param width the width of each bin
 */
record Bins(AxisScale scale, String dimension, double start, double width) {
  /** The number of bins when no trace asks for a number. */
  private static final int DEFAULT_COUNT = 30;

  /** A bin excludes its upper edge, so the bins are stretched to take in the largest value. */
  private static final double STRETCH = 1 + 1e-6;

  /** Gives the traces the same bins, which cover all their values. Each category is one bin. */
  static Bins share(List<ObjectNode> traces, AxisScale scale, String dimension) {
    int requested =
        traces.stream().mapToInt(trace -> trace.path("nbins" + dimension).asInt()).max().orElse(0);
    traces.forEach(trace -> trace.remove(List.of("autobin" + dimension, "nbins" + dimension)));
    if (scale.isCategorical()) {
      return new Bins(scale, dimension, -0.5, 1);
    }
    DoubleSummaryStatistics extent =
        scale.extent(traces.stream().flatMap(trace -> trace.path(dimension).valueStream()));
    double span = extent.getMax() - extent.getMin();
    int count = Math.max(2, requested > 0 ? requested : DEFAULT_COUNT);
    double width = span > 0 ? span * STRETCH / count : scale.defaultSpacing();
    double start = extent.getCount() > 0 ? extent.getMin() : 0;
    for (ObjectNode trace : traces) {
      ObjectNode json = trace.putObject(dimension + "bins").put("size", width);
      json.set("start", scale.toJson(start));
      json.set("end", scale.toJson(start + Math.max(0, span) + width));
    }
    return new Bins(scale, dimension, start, width);
  }

  /** Returns the centre of the bin that a value falls in. */
  double centre(JsonNode value) {
    return start + (Math.floor((scale.coordinate(value) - start) / width) + 0.5) * width;
  }

  /**
   * Returns the length of each bar of a histogram, keyed by its centre. It applies the trace's
   * aggregate ({@code histfunc}) and normalisation ({@code histnorm}) as plotly.js does.
   */
  Map<Double, Double> barLengths(JsonNode trace) {
    JsonNode weights = trace.path(dimension.equals("x") ? "y" : "x");
    String aggregate = weights.isArray() ? trace.path("histfunc").asText() : "count";
    Map<Double, DoubleSummaryStatistics> bins = new TreeMap<>();
    for (int i = 0; i < trace.path(dimension).size(); i++) {
      double centre = centre(trace.path(dimension).path(i));
      double weight =
          aggregate.matches("sum|avg|min|max") ? weights.path(i).asDouble(Double.NaN) : 1;
      if (Double.isFinite(centre + weight)) {
        bins.computeIfAbsent(centre, key -> new DoubleSummaryStatistics()).accept(weight);
      }
    }
    Map<Double, Double> lengths = new TreeMap<>();
    bins.forEach(
        (centre, bin) ->
            lengths.put(
                centre,
                switch (aggregate) {
                  case "avg" -> bin.getAverage();
                  case "min" -> bin.getMin();
                  case "max" -> bin.getMax();
                  default -> bin.getSum();
                }));
    String normalisation = trace.path("histnorm").asText();
    double total = lengths.values().stream().mapToDouble(length -> length).sum();
    double factor =
        (normalisation.equals("percent") ? 100 : 1)
            / (normalisation.matches("percent|probability.*") ? total : 1)
            / (normalisation.contains("density") ? width : 1);
    lengths.replaceAll((centre, length) -> length * factor);
    return lengths;
  }
}
