package org.stockline.plot.plotly;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The JSON of one figure, or of a slider's with a frame for each step, and their axes' scales. */
final class Frames {
  final List<ObjectNode> all;
  private final Map<String, AxisScale> scalesByAxisPath = new HashMap<>();

  Frames(List<ObjectNode> all) {
    this.all = all;
  }

  List<ObjectNode> layouts() {
    return all.stream().map(frame -> frame.withObjectProperty("layout")).toList();
  }

  /** Returns the traces of every frame whose type matches a regular expression. */
  Stream<ObjectNode> traces(String typePattern) {
    return all.stream()
        .flatMap(frame -> frame.path("data").valueStream())
        .filter(trace -> trace.path("type").asText().matches(typePattern))
        .map(ObjectNode.class::cast);
  }

  AxisScale scale(String axisPath) {
    return scalesByAxisPath.computeIfAbsent(axisPath, path -> new AxisScale(all, path));
  }

  /** Returns the scale of a trace's axis for the dimension "x", "y" or "z". */
  AxisScale scale(JsonNode trace, String dimension) {
    return scale(AxisScale.axisPath(trace, dimension));
  }
}
