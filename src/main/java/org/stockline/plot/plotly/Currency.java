package org.stockline.plot.plotly;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/**
 * Puts a currency sign after the minus: −€0.10. A tick's prefix would stand before it, so the sign
 * becomes that of the figure's locale, which "$" stands for in a format.
 */
final class Currency {
  private Currency() {}

  /** A locale has one currency, so the axes of a figure that has several keep their prefixes. */
  static void moveSignIntoFormats(Frames frames) {
    List<JsonNode> axes =
        frames.layouts().stream()
            .flatMap(layout -> layout.findParents("tickformatstops").stream())
            .filter(axis -> !axis.path("tickprefix").asText().isEmpty())
            .toList();
    if (axes.stream().map(axis -> axis.path("tickprefix")).distinct().count() == 1) {
      for (JsonNode axis : axes) {
        ((ObjectNode) axis).put("showtickprefix", "none");
        for (JsonNode stop : axis.path("tickformatstops")) {
          ((ObjectNode) stop).put("value", "$" + stop.path("value").asText());
        }
      }
    }
  }

  static boolean isSigned(JsonNode axis) {
    return axis.at("/tickformatstops/0/value").asText().startsWith("$");
  }

  static void setLocale(ObjectNode figure) {
    for (JsonNode axis : figure.path("layout").findParents("tickformatstops")) {
      if (isSigned(axis)) {
        ObjectNode format = figure.withObject("/config/locales/en-US/format");
        format.putArray("currency").add(axis.path("tickprefix")).add("");
      }
    }
  }
}
