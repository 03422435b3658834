package org.stockline.plot;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.stockline.internal.unit.Dimension;
import org.stockline.plot.plotly.Chart;

/** Guesses what an axis measures from the title and the values that a user gave it. */
final class Ticks {

  /**
   * A title that starts with a currency sign, or has one in brackets: "€ a day", "Cost (€ a day)".
   */
  private static final Pattern SIGN_IN_TITLE = Pattern.compile("(?:^|\\()(\\p{Sc})(?:$|[ )])");

  private Ticks() {}

  /** Writes an axis as its title and its values suggest, where a user gave both. */
  static Chart suggestedBy(Chart chart, String axis, String title, List<?> values) {
    if (Dimension.suggestedBy(title, values) == Dimension.SHARE) {
      return chart.inPercent(axis);
    }
    Matcher sign = SIGN_IN_TITLE.matcher(title);
    return sign.find() ? chart.inMoney(axis, sign.group(1)) : chart;
  }
}
