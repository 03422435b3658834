package org.stockline.io.value;

import java.text.DateFormatSymbols;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.IsoFields;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The spellings of one day, week or month. */
public final class Dates {
  /** Longer text is no date, and is not worth the time that the patterns would take. */
  private static final int MAX_LENGTH = 60;

  /** Matches 03/04/2026 or 26-04-03: three numbers, the first of which is not plainly a year. */
  static final Pattern THREE_NUMBERS =
      Pattern.compile("(\\d{1,2})([-/.]) ?(\\d{1,2})\\2 ?(\\d{4}|\\d{1,2})\\.?");

  /** Matches Jan-25, which is a month in some files and a day in others. */
  static final Pattern MONTH_SHORT_YEAR = Pattern.compile("(\\p{L}{3,10})\\.?[-/\\h]?'?(\\d{2})");

  /** Matches "Mon, " or "Monday " before a date. */
  private static final Pattern WEEKDAY =
      Pattern.compile("(?i)^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,?\\h+");

  /** Matches 2026-04-23, 2026-Apr-23 or 2026年4月23日. */
  private static final Pattern YEAR_MONTH_DAY =
      Pattern.compile("(\\d{4})[-/.年] ?(\\d{1,2}|\\p{L}{3,10})[-/.月] ?(\\d{1,2})[.日]?");

  /** Matches 20260423. */
  private static final Pattern COMPACT = Pattern.compile("((?:19|20)\\d{2})(\\d{2})(\\d{2})");

  /** Matches 23 Apr 2026 or 23rd April 26. */
  private static final Pattern DAY_MONTH_NAME_YEAR =
      Pattern.compile(
          "(\\d{1,2})(?:st|nd|rd|th|\\.)?[-/\\h]?(\\p{L}{3,10})\\.?,?[-/\\h]?(\\d{4}|\\d{2})");

  /** Matches April 23, 2026. */
  private static final Pattern MONTH_NAME_DAY_YEAR =
      Pattern.compile(
          "(\\p{L}{3,10})\\.?[-/\\h](\\d{1,2})(?:st|nd|rd|th)?,?[-/\\h](\\d{4}|\\d{2})");

  /** Matches 2026-04, 2026M04 or 2026 Apr. */
  private static final Pattern YEAR_MONTH =
      Pattern.compile("(\\d{4})(?:[-/.年\\h]M?|M)(\\d{1,2}|\\p{L}{3,10})月?");

  /** Matches 26-04 or 26-Apr, which is read only if the year is known to come first. */
  private static final Pattern SHORT_YEAR_MONTH =
      Pattern.compile("(\\d{2})[-/.\\h](\\d{1,2}|\\p{L}{3,10})");

  /** Matches 04/2026 or Apr 2026. */
  private static final Pattern MONTH_YEAR =
      Pattern.compile("(\\d{1,2}(?=\\D)|\\p{L}{3,10})\\.?,?[-/.\\h]?(\\d{4})");

  /** Matches 2026-W17. */
  private static final Pattern ISO_WEEK = Pattern.compile("(?i)(\\d{4})[-\\h]?W(\\d{1,2})");

  /**
   * Excel counts days from the end of 1899. These serial numbers are the years 1982 to 2064, a
   * range in which few other numbers lie.
   */
  private static final Pattern SERIAL = Pattern.compile("[345]\\d{4}");

  private static final int SERIAL_DIGITS = 5;
  private static final LocalDate SERIAL_ZERO = LocalDate.of(1899, 12, 30);

  /** A year of two digits is in the 1900s from this one on, and otherwise in the 2000s. */
  private static final int CENTURY_PIVOT = 70;

  /** The years of the dates that databases write when they have none. */
  private static final Set<String> PLACEHOLDER_YEARS =
      Set.of("0000", "0001", "1899", "1900", "2999", "9999");

  private Dates() {}

  /** Months by name, in English and the larger European languages. They load on first use. */
  private static final class Months {
    static final Map<String, Integer> BY_NAME = new HashMap<>();

    static {
      for (String language : List.of("en", "de", "fr", "es", "it", "pt", "nl")) {
        DateFormatSymbols symbols = DateFormatSymbols.getInstance(Locale.forLanguageTag(language));
        for (int month = 0; month < 12; month++) {
          String name = Words.key(symbols.getMonths()[month]);
          // Any abbreviation of three letters will do, but French needs four for juin and juillet.
          for (int length = name.startsWith("jui") ? 4 : 3; length <= name.length(); length++) {
            BY_NAME.putIfAbsent(name.substring(0, length), month + 1);
          }
        }
      }
      // These abbreviations of March, German and Dutch, are not the start of its name.
      BY_NAME.putAll(Map.of("mrz", 3, "mrt", 3));
    }

    private Months() {}
  }

  /** Returns a cell without its time of day. This runs for every row, so it avoids patterns. */
  public static String withoutTime(String cell) {
    int colon = cell.indexOf(':');
    if (colon < 0) {
      return isSerialWithFraction(cell) ? cell.substring(0, SERIAL_DIGITS) : cell;
    }
    int end = colon;
    while (end > 0 && Character.isDigit(cell.charAt(end - 1))) {
      end--;
    }
    if (colon - end > 2) {
      return cell.substring(0, colon); // The digits are a year, as in 02MAR2026:09:15:00.
    }
    while (end > 0 && " \u00a0T_,".indexOf(cell.charAt(end - 1)) >= 0) {
      end--;
    }
    if (end == 0) {
      return cell;
    }
    // The year may follow the time, as in Mon Mar 02 09:15:00 2026.
    int beforeYear = cell.length() - " 2026".length();
    boolean endsInYear =
        beforeYear > colon
            && cell.charAt(beforeYear) == ' '
            && Character.isDigit(cell.charAt(beforeYear + 1))
            && Character.isDigit(cell.charAt(cell.length() - 1));
    return endsInYear
        ? cell.substring(0, end) + cell.substring(beforeYear)
        : cell.substring(0, end);
  }

  /** Excel gives the time of day as the fraction of a serial number, as in 46135.5. */
  private static boolean isSerialWithFraction(String cell) {
    return cell.length() > SERIAL_DIGITS + 1
        && (cell.charAt(SERIAL_DIGITS) == '.' || cell.charAt(SERIAL_DIGITS) == ',')
        && isSerial(cell.substring(0, SERIAL_DIGITS))
        && cell.chars().skip(SERIAL_DIGITS + 1).allMatch(Character::isDigit);
  }

  /** Returns whether a cell is one of the dates that databases write when they have none. */
  public static boolean isPlaceholder(String cell) {
    return cell.length() >= "yyyymmdd".length() && PLACEHOLDER_YEARS.contains(cell.substring(0, 4));
  }

  static boolean isSerial(String text) {
    return SERIAL.matcher(text).matches();
  }

  /** Returns whether a cell is a day, a week or a month under any order. */
  public static boolean isDate(String cell) {
    String text = withoutTime(cell);
    return weekOrMonth(text, DateOrder.DAY_FIRST) != null
        || Arrays.stream(DateOrder.values()).anyMatch(order -> day(text, order) != null);
  }

  /** Returns the day that a text names, or null. */
  static @Nullable LocalDate day(String cell, DateOrder order) {
    String text = cell.length() > MAX_LENGTH ? "" : WEEKDAY.matcher(cell).replaceFirst("");
    Matcher m = YEAR_MONTH_DAY.matcher(text);
    if (m.matches() || m.usePattern(COMPACT).matches()) {
      return date(m.group(1), m.group(2), m.group(3));
    }
    if (m.usePattern(THREE_NUMBERS).matches()) {
      return switch (order) {
        case DAY_FIRST -> date(m.group(4), m.group(3), m.group(1));
        case MONTH_FIRST -> date(m.group(4), m.group(1), m.group(3));
        case YEAR_FIRST -> date(m.group(1), m.group(3), m.group(4));
      };
    }
    if (m.usePattern(DAY_MONTH_NAME_YEAR).matches()) {
      return order == DateOrder.YEAR_FIRST && m.group(3).length() == 2
          ? date(m.group(1), m.group(2), m.group(3))
          : date(m.group(3), m.group(2), m.group(1));
    }
    if (m.usePattern(MONTH_NAME_DAY_YEAR).matches()) {
      return date(m.group(3), m.group(1), m.group(2));
    }
    return isSerial(text) ? SERIAL_ZERO.plusDays(Integer.parseInt(text)) : null;
  }

  /** Returns the first day of the month or the ISO week that a text names, or null. */
  static @Nullable LocalDate weekOrMonth(String text, DateOrder order) {
    Matcher m = YEAR_MONTH.matcher(text.length() > MAX_LENGTH ? "" : text);
    if (m.matches()
        || (order == DateOrder.YEAR_FIRST && m.usePattern(SHORT_YEAR_MONTH).matches())) {
      return date(m.group(1), m.group(2), "1");
    }
    if (m.usePattern(MONTH_YEAR).matches() || m.usePattern(MONTH_SHORT_YEAR).matches()) {
      return date(m.group(2), m.group(1), "1");
    }
    if (m.usePattern(ISO_WEEK).matches()) {
      LocalDate inFirstWeek = LocalDate.of(Integer.parseInt(m.group(1)), 1, 4);
      long week = Integer.parseInt(m.group(2));
      if (inFirstWeek.range(IsoFields.WEEK_OF_WEEK_BASED_YEAR).isValidValue(week)) {
        return inFirstWeek.plusWeeks(week - 1).with(DayOfWeek.MONDAY);
      }
    }
    return null;
  }

  private static @Nullable LocalDate date(String year, String month, String day) {
    int number = month(month);
    if (year.length() < 2 || number < 1 || number > 12) {
      return null;
    }
    YearMonth named = YearMonth.of(year(year), number);
    return named.isValidDay(Integer.parseInt(day)) ? named.atDay(Integer.parseInt(day)) : null;
  }

  /** Returns the year that two or four digits stand for. */
  public static int year(String digits) {
    int year = Integer.parseInt(digits);
    return digits.length() == 4 ? year : year + (year < CENTURY_PIVOT ? 2000 : 1900);
  }

  /** Returns the number of a month that is given as a name or as up to two digits, or else 0. */
  public static int month(String text) {
    if (text.matches("\\d{1,2}")) {
      return Integer.parseInt(text);
    }
    return text.matches("\\p{L}{3,10}\\.?") ? Months.BY_NAME.getOrDefault(Words.key(text), 0) : 0;
  }
}
