package org.stockline.io;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.TimeScale;

/** Periods that have a number and no date: 7, Week 7, July, 2026-Q3, or a week beside its year. */
final class PeriodNumbers {
  private static final String LABEL = "(?i:w|wk|week|kw|m|month|d|day|p|period|t|q|quarter)";
  private static final Pattern PLAIN =
      Pattern.compile("(" + LABEL + "|)[-_.\\h]?(\\d{1,9})(?:[.,]0+)?");
  private static final Pattern YEAR_FIRST =
      Pattern.compile("(?:FY)?((?:19|20)\\d\\d)[-_/\\h]?(" + LABEL + "|#)[-_\\h]?(\\d{1,3})");
  private static final Pattern YEAR_LAST =
      Pattern.compile("(" + LABEL + ")\\h?(\\d{1,2})[-_/\\h](?:FY|')?(\\d{4}|\\d\\d)");

  /**
   * A period.
   *
   * @param year its year, or 0 if the numbers run on
   */
  record Label(int year, int number, @Nullable TimeScale unit) {}

  private PeriodNumbers() {}

  /** Returns the text for a number beside its year. */
  static String inYear(int year, String number) {
    Matcher m = PLAIN.matcher(number);
    return year
        + (m.matches() ? (m.group(1).isEmpty() ? "#" : m.group(1)) + m.group(2) : " " + number);
  }

  /**
   * Returns whether a text is a period's number. Longer numbers are more likely dates in disguise.
   */
  static boolean isNumbered(String text) {
    Label label = label(text);
    return label != null && label.number < 10_000;
  }

  static @Nullable Label label(String text) {
    Matcher m = PLAIN.matcher(text);
    if (m.matches()) {
      return new Label(0, Integer.parseInt(m.group(2)), unit(m.group(1)));
    }
    if (m.usePattern(YEAR_FIRST).matches()) {
      return new Label(Dates.year(m.group(1)), Integer.parseInt(m.group(3)), unit(m.group(2)));
    }
    if (m.usePattern(YEAR_LAST).matches()) {
      return new Label(Dates.year(m.group(3)), Integer.parseInt(m.group(2)), unit(m.group(1)));
    }
    return Dates.month(text) > 0 ? new Label(0, Dates.month(text), TimeScale.MONTH) : null;
  }

  private static @Nullable TimeScale unit(String label) {
    return switch (label.isEmpty() ? ' ' : Character.toLowerCase(label.charAt(0))) {
      case 'd' -> TimeScale.DAY;
      case 'w', 'k' -> TimeScale.WEEK;
      case 'm' -> TimeScale.MONTH;
      case 'q' -> TimeScale.QUARTER;
      default -> null;
    };
  }

  /** Returns the numbering that runs on through the years of these periods. */
  static ToIntFunction<Label> throughTheYears(List<Label> labels, @Nullable TimeScale unit) {
    TreeMap<Integer, Integer> lastOfYear = new TreeMap<>();
    labels.forEach(label -> lastOfYear.merge(label.year, label.number, Math::max));
    int usual =
        unit == null
            ? Collections.max(lastOfYear.values())
            : (int) TimeScale.YEAR.convert(1.001, unit);
    Map<Integer, Integer> before = new HashMap<>();
    int count = 0;
    for (int year = lastOfYear.firstKey(); year <= lastOfYear.lastKey(); year++) {
      before.put(year, count);
      count += Math.max(usual, lastOfYear.getOrDefault(year, 0));
    }
    return label -> before.getOrDefault(label.year, 0) + label.number;
  }
}
