package org.stockline.plot.plotly;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import tech.tablesaw.plotly.components.HoverLabel;
import tech.tablesaw.plotly.traces.Trace;

/** A trace that is held as JSON, so that it can have attributes that Tablesaw's own traces lack. */
public final class JsonTrace implements Trace {
  private final String name;
  private final ObjectNode json;

  /** Wraps JSON whose text is already escaped. */
  JsonTrace(ObjectNode json) {
    this.name = json.path("name").asText();
    this.json = json;
  }

  /** Starts a trace of one of plotly's types, such as "bar" or "scatter". */
  public JsonTrace(String type, String name, List<?> x, List<?> y) {
    this.name = name;
    json = Json.MAPPER.createObjectNode();
    set("type", type).set("name", name).set("x", x).set("y", y);
  }

  /**
   * Sets an attribute, such as "marker.color", and returns this trace. Text is escaped, doubles are
   * rounded, and NaN is drawn as a gap.
   */
  public JsonTrace set(String path, Object value) {
    Json.set(json, path, value);
    return this;
  }

  JsonNode json() {
    return json;
  }

  @Override
  public String asJavascript(int i) {
    return "var trace" + i + " = " + json + ";";
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public HoverLabel hoverLabel() {
    return HoverLabel.builder().build();
  }

  @Override
  public boolean showLegend() {
    return json.path("showlegend").asBoolean(true);
  }
}
