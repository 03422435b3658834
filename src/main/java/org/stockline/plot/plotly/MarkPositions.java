package org.stockline.plot.plotly;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.stockline.internal.text.Text;

/**
 * Converts the points that marks aim at into the coordinates that plotly.js expects. On a category
 * axis it would take a name such as 1010 for an index, so it is given indexes in place of names.
 */
public final class MarkPositions {
  /** The message for an unknown category lists at most this many, to stay readable. */
  private static final int MAX_CATEGORIES_LISTED = 10;

  private MarkPositions() {}

  /**
   * Returns a user's x or y as a mark stores it: the name on a category axis, the logarithm on a
   * logarithmic axis, and otherwise the value itself.
   *
   * @param dimension "x" or "y"
   */
  public static Object resolve(JsonNode figure, String dimension, Object value) {
    AxisScale scale = new AxisScale(List.of(figure), "/" + dimension + "axis");
    if (!scale.isCategorical()) {
      return scale.isLogarithmic() && value instanceof Number number
          ? Math.log10(number.doubleValue())
          : value;
    }
    if (scale.categories().contains(Json.escape(value.toString()))) {
      return value.toString();
    }
    if (value instanceof Number number) {
      String name = Text.exact(number.doubleValue());
      return scale.categories().contains(name) ? name : value;
    }
    throw new IllegalArgumentException(
        dimension
            + " "
            + Text.quote(value.toString())
            + " is not on the figure's axis; give one of "
            + Text.quote(scale.categories(), MAX_CATEGORIES_LISTED));
  }

  /** Replaces each category name in a figure's marks by its index, in a slider's steps too. */
  static void indexCategories(ObjectNode figure) {
    for (JsonNode marks : figure.path("layout").findValues("annotations")) {
      for (JsonNode mark : marks) {
        indexCategory(figure, mark, "x");
        indexCategory(figure, mark, "y");
      }
    }
  }

  private static void indexCategory(ObjectNode figure, JsonNode mark, String dimension) {
    JsonNode position = mark.path(dimension);
    if (!position.isTextual()) {
      return;
    }
    String axisNumber = mark.path(dimension + "ref").asText().replaceAll("\\D", "");
    String axisPath = "/" + dimension + "axis" + axisNumber;
    AxisScale scale = new AxisScale(List.of(figure), axisPath);
    // If plotly.js sorts the categories itself, the index is unknown, so the name must stay.
    boolean orderIsKnown =
        figure.at("/layout" + axisPath + "/categoryorder").asText().matches("|trace|array");
    if (orderIsKnown && scale.categories().contains(position.asText())) {
      ((ObjectNode) mark).put(dimension, (int) scale.coordinate(position));
      figure.withObject("/layout" + axisPath).put("type", scale.type);
    }
  }
}
