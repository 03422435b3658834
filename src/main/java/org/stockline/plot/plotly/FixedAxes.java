package org.stockline.plot.plotly;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * Gives all the frames of a slider the same axis ranges and colour range, wide enough for them all,
 * so that only the data moves.
 */
final class FixedAxes {
  /** This share of the data's span is added at each end, to keep markers off the edge. */
  private static final double PADDING = 0.06;

  private static final String TYPES_WITH_COLOUR_SCALE = "heatmap|contour";

  private FixedAxes() {}

  static void apply(Frames frames) {
    Extents.of(frames).forEach((axisPath, extent) -> fixRange(frames, axisPath, extent));
    fixColourRange(frames);
  }

  private static void fixRange(Frames frames, String axisPath, DoubleSummaryStatistics extent) {
    AxisScale scale = frames.scale(axisPath);
    List<ObjectNode> axes =
        frames.all.stream().map(frame -> frame.withObject("/layout" + axisPath)).toList();
    DoubleSummaryStatistics explicit =
        scale.extent(axes.stream().flatMap(axis -> axis.path("range").valueStream()));
    ArrayNode range = Json.MAPPER.createArrayNode();
    if (scale.isCategorical()) {
      range.add(-0.5).add(scale.categories().size() - 0.5);
      for (ObjectNode axis : axes) {
        ArrayNode order = axis.put("categoryorder", "array").putArray("categoryarray");
        scale.categories().forEach(order::add);
      }
    } else if (explicit.getCount() > 0) {
      // If the figures set ranges of their own, the axis spans those, whatever the data.
      range.add(scale.toJson(explicit.getMin())).add(scale.toJson(explicit.getMax()));
    } else {
      double span = extent.getMax() - extent.getMin();
      double padding = span > 0 ? PADDING * span : scale.defaultSpacing();
      boolean barsStartAtZero =
          extent.getMin() == 0 && frames.traces("bar|histogram").findAny().isPresent();
      range.add(scale.toJson(barsStartAtZero ? 0 : rounded(extent.getMin() - padding, padding)));
      range.add(scale.toJson(rounded(extent.getMax() + padding, padding)));
    }
    if (axes.get(0).path("autorange").asText().equals("reversed")) {
      range.add(range.remove(0));
    }
    axes.forEach(axis -> axis.put("type", scale.type).put("autorange", false).set("range", range));
  }

  /** Rounds to about a hundredth of the padding, so that every JVM gives the same digits. */
  private static double rounded(double value, double padding) {
    return BigDecimal.valueOf(value)
        .setScale(2 - (int) Math.floor(Math.log10(padding)), RoundingMode.HALF_UP)
        .doubleValue();
  }

  private static void fixColourRange(Frames frames) {
    DoubleSummaryStatistics extent =
        frames
            .traces(TYPES_WITH_COLOUR_SCALE)
            .flatMap(trace -> trace.path("z").valueStream())
            .flatMap(JsonNode::valueStream)
            .filter(value -> !value.isNull())
            .mapToDouble(value -> value.asDouble(Double.NaN))
            .filter(Double::isFinite)
            .summaryStatistics();
    frames
        .traces(TYPES_WITH_COLOUR_SCALE)
        .forEach(trace -> trace.put("zmin", extent.getMin()).put("zmax", extent.getMax()));
  }
}
