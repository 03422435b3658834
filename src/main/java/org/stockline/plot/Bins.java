package org.stockline.plot;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The bins that all the histograms on one axis share, and the bars that plotly.js draws for them.
 *
 * @param scale the axis that is binned
 * @param side "x" or "y"
 * @param start where the first bin begins
 * @param size the width of each
 */
record Bins(Scale scale, String side, double start, double size) {
  private static final int USUAL_COUNT = 30;

  /**
   * Gives the traces the same bins, which cover all their values. Each name is a bin of its own.
   */
  static Bins share(List<ObjectNode> traces, Scale scale, String side) {
    if (scale.hasNames()) {
      traces.forEach(trace -> trace.remove(List.of("autobin" + side, "nbins" + side)));
      return new Bins(scale, side, -0.5, 1);
    }
    DoubleSummaryStatistics all =
        traces.stream()
            .flatMap(trace -> trace.path(side).valueStream())
            .mapToDouble(scale::coordinate)
            .filter(Double::isFinite)
            .summaryStatistics();
    int asked =
        traces.stream().mapToInt(trace -> trace.path("nbins" + side).asInt()).max().orElse(0);
    double span = all.getMax() - all.getMin();
    double size =
        span > 0
            ? span * (1 + 1e-6) / Math.max(2, asked > 0 ? asked : USUAL_COUNT)
            : scale.loneStep();
    Bins bins = new Bins(scale, side, all.getCount() > 0 ? all.getMin() : 0, size);
    for (ObjectNode trace : traces) {
      trace.remove(List.of("autobin" + side, "nbins" + side));
      ObjectNode json = trace.putObject(side + "bins").put("size", size);
      json.set("start", scale.value(bins.start));
      json.set("end", scale.value(bins.start + Math.max(0, span) + size));
    }
    return bins;
  }

  /** Returns the middle of the bin that a value falls in. */
  double centre(JsonNode value) {
    return start + (Math.floor((scale.coordinate(value) - start) / size) + 0.5) * size;
  }

  /**
   * Returns the length of each bar of a histogram by its centre, after its function and its norm.
   */
  Map<Double, Double> bars(JsonNode trace) {
    JsonNode weights = trace.path(side.equals("x") ? "y" : "x");
    String function = weights.isArray() ? trace.path("histfunc").asText() : "count";
    Map<Double, DoubleSummaryStatistics> bins = new TreeMap<>();
    for (int i = 0; i < trace.path(side).size(); i++) {
      double centre = centre(trace.path(side).path(i));
      double weight =
          function.matches("sum|avg|min|max") ? weights.path(i).asDouble(Double.NaN) : 1;
      if (Double.isFinite(centre + weight)) {
        bins.computeIfAbsent(centre, key -> new DoubleSummaryStatistics()).accept(weight);
      }
    }
    Map<Double, Double> bars = new TreeMap<>();
    bins.forEach(
        (centre, bin) ->
            bars.put(
                centre,
                switch (function) {
                  case "avg" -> bin.getAverage();
                  case "min" -> bin.getMin();
                  case "max" -> bin.getMax();
                  default -> bin.getSum();
                }));
    String norm = trace.path("histnorm").asText();
    double total = bars.values().stream().mapToDouble(length -> length).sum();
    double factor =
        (norm.equals("percent") ? 100 : 1)
            / (norm.matches("percent|probability.*") ? total : 1)
            / (norm.contains("density") ? size : 1);
    bars.replaceAll((centre, length) -> length * factor);
    return bars;
  }
}
