package org.stockline.plot;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.stockline.common.Result;
import org.stockline.internal.unit.Dimension;
import org.stockline.internal.unit.UnitSystem;
import org.stockline.model.report.Descriptions;
import org.stockline.plot.plotly.Chart;

/**
 * Writes the ticks of an axis as what they measure: shares as percentages, and money with its sign.
 */
final class Ticks {
  /** Ticks that are this far apart, or further, need no cents. */
  private static final double WHOLE_STEP = 1;

  private static final double CENT = 0.01;

  /**
   * A title that starts with a currency sign, or has one in brackets: "€ a day", "Cost (€ a day)".
   */
  private static final Pattern SIGN_IN_TITLE = Pattern.compile("(?:^|\\()(\\p{Sc})(?:$|[ )])");

  private Ticks() {}

  /** Writes an axis, "xaxis" or "yaxis", in percent. */
  static Chart percent(Chart chart, String axis) {
    return chart.with(axis + ".tickformat", "~%");
  }

  /**
   * Writes an axis as money, if a result has a currency. One that is no sign stands in the title
   * alone.
   */
  static Chart money(Chart chart, String axis, Result result) {
    return money(chart, axis, Descriptions.of(result).units().currency());
  }

  private static Chart money(Chart chart, String axis, String currency) {
    if (currency.isEmpty()) {
      return chart;
    }
    // Plotly takes the first of these that suits the distance between ticks, also after a zoom.
    List<Map<String, Object>> formats =
        List.of(
            format(WHOLE_STEP, Double.NaN, ",.0f"),
            format(CENT, WHOLE_STEP, ",.2f"),
            format(Double.NaN, CENT, ",.6~f"));
    return chart
        .with(axis + ".tickprefix", UnitSystem.isSign(currency) ? currency : "")
        .with(axis + ".tickformatstops", formats);
  }

  private static Map<String, Object> format(double leastStep, double greatestStep, String pattern) {
    return new TreeMap<>(Map.of("dtickrange", List.of(leastStep, greatestStep), "value", pattern));
  }

  /** Writes an axis as its title and its values suggest, where a user gave both. */
  static Chart suggestedBy(Chart chart, String axis, String title, List<?> values) {
    if (Dimension.suggestedBy(title, values) == Dimension.SHARE) {
      return percent(chart, axis);
    }
    Matcher sign = SIGN_IN_TITLE.matcher(title);
    return sign.find() ? money(chart, axis, sign.group(1)) : chart;
  }
}
