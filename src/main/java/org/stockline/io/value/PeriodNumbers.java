package org.stockline.io.value;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.unit.TimeScale;

/** Periods that have a number and no date: 7, Week 7, July, 2026-Q3, or a week beside its year. */
public final class PeriodNumbers {
  private static final String PREFIX = "(?i:w|wk|week|kw|m|month|d|day|p|period|t|q|quarter)";

  /** Matches 7, 7.0, W7 or Week 7. */
  private static final Pattern WITHOUT_YEAR =
      Pattern.compile("(" + PREFIX + "|)[-_.\\h]?(\\d{1,9})(?:[.,]0+)?");

  /** Matches 2026-Q3, FY2026 P3, or 2026#3, in which # stands for a period of unknown length. */
  private static final Pattern YEAR_FIRST =
      Pattern.compile("(?:FY)?((?:19|20)\\d\\d)[-_/\\h]?(" + PREFIX + "|#)[-_\\h]?(\\d{1,3})");

  /** Matches Q3 2026 or W17-26. */
  private static final Pattern YEAR_LAST =
      Pattern.compile("(" + PREFIX + ")\\h?(\\d{1,2})[-_/\\h](?:FY|')?(\\d{4}|\\d\\d)");

  /** Matches 202604: a year and a month or a week, with nothing between them. */
  private static final Pattern COMPACT = Pattern.compile("(?:19|20)\\d{4}");

  /** Larger numbers are more likely to be dates without separators. */
  private static final int MAX_NUMBER = 9_999;

  /** A little over a year, so that rounding error cannot leave it with 11 months. */
  private static final double ONE_YEAR = 1.001;

  /**
   * A numbered period.
   *
   * @param year its year, or 0 if the numbers do not start again each year
   * @param unit its length, if its text tells that
   */
  public record NumberedPeriod(int year, int number, @Nullable TimeScale unit) {}

  private PeriodNumbers() {}

  /** Joins a year and a period from separate cells into a text that {@link #parse} reads. */
  public static String inYear(int year, String number) {
    Matcher m = WITHOUT_YEAR.matcher(number);
    if (!m.matches()) {
      return year + " " + number;
    }
    return year + (m.group(1).isEmpty() ? "#" : m.group(1)) + m.group(2);
  }

  /** Returns whether a text is a year and a month or a week run together, such as 202604. */
  public static boolean isCompact(String text) {
    return text.length() == "yyyymm".length() && COMPACT.matcher(text).matches();
  }

  /** Splits such a text so that it reads as a month, or else as a period's number in its year. */
  public static String splitCompact(String text, boolean isMonth) {
    return text.substring(0, 4) + (isMonth ? "-" : "#") + text.substring(4);
  }

  /** Returns whether a text is a period's number. */
  public static boolean isNumbered(String text) {
    NumberedPeriod period = parse(text);
    return period != null && period.number <= MAX_NUMBER;
  }

  /** Returns the period that a text names, or null. */
  public static @Nullable NumberedPeriod parse(String text) {
    Matcher m = WITHOUT_YEAR.matcher(text);
    if (m.matches()) {
      return new NumberedPeriod(0, Integer.parseInt(m.group(2)), unit(m.group(1)));
    }
    if (m.usePattern(YEAR_FIRST).matches()) {
      return new NumberedPeriod(
          Dates.year(m.group(1)), Integer.parseInt(m.group(3)), unit(m.group(2)));
    }
    if (m.usePattern(YEAR_LAST).matches()) {
      return new NumberedPeriod(
          Dates.year(m.group(3)), Integer.parseInt(m.group(2)), unit(m.group(1)));
    }
    return Dates.month(text) > 0 ? new NumberedPeriod(0, Dates.month(text), TimeScale.MONTH) : null;
  }

  private static @Nullable TimeScale unit(String prefix) {
    return switch (prefix.isEmpty() ? ' ' : Character.toLowerCase(prefix.charAt(0))) {
      case 'd' -> TimeScale.DAY;
      case 'w', 'k' -> TimeScale.WEEK;
      case 'm' -> TimeScale.MONTH;
      case 'q' -> TimeScale.QUARTER;
      default -> null;
    };
  }

  /** Returns a numbering of these periods that continues from each year into the next. */
  static ToIntFunction<NumberedPeriod> continuousNumbering(
      List<NumberedPeriod> periods, @Nullable TimeScale unit) {
    TreeMap<Integer, Integer> lastOfYear = new TreeMap<>();
    periods.forEach(period -> lastOfYear.merge(period.year, period.number, Math::max));
    int periodsPerYear =
        unit == null
            ? Collections.max(lastOfYear.values())
            : (int) TimeScale.YEAR.convert(ONE_YEAR, unit);
    Map<Integer, Integer> periodsBefore = new HashMap<>();
    int count = 0;
    for (int year = lastOfYear.firstKey(); year <= lastOfYear.lastKey(); year++) {
      periodsBefore.put(year, count);
      count += Math.max(periodsPerYear, lastOfYear.getOrDefault(year, 0));
    }
    return period -> periodsBefore.getOrDefault(period.year, 0) + period.number;
  }
}
