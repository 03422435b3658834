package org.stockline.plot;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.stockline.internal.Text;

/**
 * Where a figure's arrows point. plotly.js takes a name such as 1010 for an index, so it gets
 * indexes.
 */
final class Marks {
  private Marks() {}

  /**
   * Returns a user's value in the form in which a mark keeps it: a name, an exponent, or as it is.
   */
  static Object place(JsonNode figure, String side, Object value) {
    Scale scale = new Scale(List.of(figure), "/" + side + "axis");
    if (!scale.hasNames()) {
      return scale.type.equals("log") && value instanceof Number number
          ? Math.log10(number.doubleValue())
          : value;
    }
    if (scale.names().contains(FigureJson.escape(value.toString()))) {
      return value.toString();
    }
    if (value instanceof Number number) {
      String name = Text.exact(number.doubleValue());
      return scale.names().contains(name) ? name : value;
    }
    throw new IllegalArgumentException(
        side
            + " "
            + Text.quote(value.toString())
            + " is not on the figure's axis; give one of "
            + Text.quote(scale.names(), 10));
  }

  /** Replaces the names in a figure's marks, those of a slider's steps too, by their indexes. */
  static void index(ObjectNode figure) {
    for (JsonNode marks : figure.path("layout").findValues("annotations")) {
      for (JsonNode mark : marks) {
        for (String side : List.of("x", "y")) {
          if (mark.path(side).isTextual()) {
            String place =
                "/" + side + "axis" + mark.path(side + "ref").asText().replaceAll("\\D", "");
            Scale scale = new Scale(List.of(figure), place);
            // Under another order the index is unknown, and plotly.js must go by the name.
            boolean inOrder =
                figure.at("/layout" + place + "/categoryorder").asText().matches("|trace|array");
            if (inOrder && scale.names().contains(mark.path(side).asText())) {
              ((ObjectNode) mark).put(side, (int) scale.coordinate(mark.path(side)));
              figure.withObject("/layout" + place).put("type", scale.type);
            }
          }
        }
      }
    }
  }
}
