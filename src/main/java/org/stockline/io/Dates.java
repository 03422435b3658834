package org.stockline.io;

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

/** The spellings of one date, month or week. */
final class Dates {
  /** How three numbers make a date. */
  enum Order {
    DAY_FIRST,
    MONTH_FIRST,
    YEAR_FIRST
  }

  /** A date as three numbers, the first of which is not plainly a year. */
  static final Pattern TRIPLE =
      Pattern.compile("(\\d{1,2})([-/.]) ?(\\d{1,2})\\2 ?(\\d{4}|\\d{1,2})\\.?");

  /** Jan-25, which is a month in some files and a day in others. */
  static final Pattern SHORT_MONTH = Pattern.compile("(\\p{L}{3,10})\\.?[-/\\h]?'?(\\d{2})");

  private static final Pattern WEEKDAY =
      Pattern.compile("(?i)^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,?\\h+");
  private static final Pattern YEAR_FIRST =
      Pattern.compile("(\\d{4})[-/.年] ?(\\d{1,2}|\\p{L}{3,10})[-/.月] ?(\\d{1,2})[.日]?");
  private static final Pattern COMPACT = Pattern.compile("((?:19|20)\\d{2})(\\d{2})(\\d{2})");
  private static final Pattern DAY_NAME =
      Pattern.compile(
          "(\\d{1,2})(?:st|nd|rd|th|\\.)?[-/\\h]?(\\p{L}{3,10})\\.?,?[-/\\h]?(\\d{4}|\\d{2})");
  private static final Pattern NAME_DAY =
      Pattern.compile(
          "(\\p{L}{3,10})\\.?[-/\\h](\\d{1,2})(?:st|nd|rd|th)?,?[-/\\h](\\d{4}|\\d{2})");
  private static final Pattern YEAR_MONTH =
      Pattern.compile("(\\d{4})(?:[-/.年\\h]M?|M)(\\d{1,2}|\\p{L}{3,10})月?");
  private static final Pattern SHORT_YEAR_MONTH =
      Pattern.compile("(\\d{2})[-/.\\h](\\d{1,2}|\\p{L}{3,10})");
  private static final Pattern MONTH_YEAR =
      Pattern.compile("(\\d{1,2}(?=\\D)|\\p{L}{3,10})\\.?,?[-/.\\h]?(\\d{4})");
  private static final Pattern ISO_WEEK = Pattern.compile("(?i)(\\d{4})[-\\h]?W(\\d{1,2})");

  /**
   * Excel counts days from the end of 1899. These are 1982 to 2064, and few other numbers lie among
   * them.
   */
  private static final Pattern SERIAL = Pattern.compile("[345]\\d{4}");

  private static final LocalDate SERIAL_ZERO = LocalDate.of(1899, 12, 30);

  private static final Set<String> PLACEHOLDERS =
      Set.of("0000", "0001", "1899", "1900", "2999", "9999");

  private Dates() {}

  /**
   * Months by name, in English and the larger European languages. Loaded only when a file has a
   * name.
   */
  private static final class Months {
    static final Map<String, Integer> BY_NAME = new HashMap<>();

    static {
      for (String language : List.of("en", "de", "fr", "es", "it", "pt", "nl")) {
        DateFormatSymbols symbols = DateFormatSymbols.getInstance(Locale.forLanguageTag(language));
        for (int month = 0; month < 12; month++) {
          String name = Heading.key(symbols.getMonths()[month]);
          for (int length = name.startsWith("jui") ? 4 : 3; length <= name.length(); length++) {
            BY_NAME.putIfAbsent(name.substring(0, length), month + 1);
          }
        }
      }
      BY_NAME.putAll(Map.of("mrz", 3, "mrt", 3));
    }

    private Months() {}
  }

  /** Returns a cell without its time of day. It uses no pattern, since it sees every row. */
  static String withoutTime(String cell) {
    int colon = cell.indexOf(':');
    if (colon < 0) {
      boolean serial =
          cell.length() > 6
              && (cell.charAt(5) == '.' || cell.charAt(5) == ',')
              && isSerial(cell.substring(0, 5));
      return serial && cell.chars().skip(6).allMatch(Character::isDigit)
          ? cell.substring(0, 5)
          : cell;
    }
    int end = colon;
    while (end > 0 && Character.isDigit(cell.charAt(end - 1))) {
      end--;
    }
    if (colon - end > 2) {
      return cell.substring(0, colon); // 02MAR2026:09:15:00
    }
    while (end > 0 && " \u00a0T_,".indexOf(cell.charAt(end - 1)) >= 0) {
      end--;
    }
    int last = cell.length() - 5;
    boolean yearLast =
        last > colon
            && cell.charAt(last) == ' '
            && Character.isDigit(cell.charAt(last + 1))
            && Character.isDigit(cell.charAt(last + 4));
    return end == 0
        ? cell
        : yearLast ? cell.substring(0, end) + cell.substring(last) : cell.substring(0, end);
  }

  /** Returns whether a cell is one of the dates that databases write for none. */
  static boolean isPlaceholder(String cell) {
    return cell.length() >= 8 && PLACEHOLDERS.contains(cell.substring(0, 4));
  }

  static boolean isSerial(String text) {
    return SERIAL.matcher(text).matches();
  }

  /** Returns whether a cell is a day, a week or a month under any order. */
  static boolean isDate(String cell) {
    String text = withoutTime(cell);
    return span(text, Order.DAY_FIRST) != null
        || Arrays.stream(Order.values()).anyMatch(order -> day(text, order) != null);
  }

  /** Returns the day that a text names, or null. */
  static @Nullable LocalDate day(String cell, Order order) {
    String text = cell.length() > 60 ? "" : WEEKDAY.matcher(cell).replaceFirst("");
    Matcher m = YEAR_FIRST.matcher(text);
    if (m.matches() || m.usePattern(COMPACT).matches()) {
      return date(m.group(1), m.group(2), m.group(3));
    }
    if (m.usePattern(TRIPLE).matches()) {
      return switch (order) {
        case DAY_FIRST -> date(m.group(4), m.group(3), m.group(1));
        case MONTH_FIRST -> date(m.group(4), m.group(1), m.group(3));
        case YEAR_FIRST -> date(m.group(1), m.group(3), m.group(4));
      };
    }
    if (m.usePattern(DAY_NAME).matches()) {
      return order == Order.YEAR_FIRST && m.group(3).length() == 2
          ? date(m.group(1), m.group(2), m.group(3))
          : date(m.group(3), m.group(2), m.group(1));
    }
    if (m.usePattern(NAME_DAY).matches()) {
      return date(m.group(3), m.group(1), m.group(2));
    }
    return isSerial(text) ? SERIAL_ZERO.plusDays(Integer.parseInt(text)) : null;
  }

  /** Returns the first day of the month or the ISO week that a text names, or null. */
  static @Nullable LocalDate span(String text, Order order) {
    Matcher m = YEAR_MONTH.matcher(text.length() > 60 ? "" : text);
    if (m.matches() || (order == Order.YEAR_FIRST && m.usePattern(SHORT_YEAR_MONTH).matches())) {
      return date(m.group(1), m.group(2), "1");
    }
    if (m.usePattern(MONTH_YEAR).matches() || m.usePattern(SHORT_MONTH).matches()) {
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

  /** Returns the year of two digits or four. */
  static int year(String digits) {
    int year = Integer.parseInt(digits);
    return digits.length() == 4 ? year : year + (year < 70 ? 2000 : 1900);
  }

  /** Returns the month of a number or a name, or 0. */
  static int month(String text) {
    return text.matches("\\d{1,2}")
        ? Integer.parseInt(text)
        : text.matches("\\p{L}{3,10}\\.?") ? Months.BY_NAME.getOrDefault(Heading.key(text), 0) : 0;
  }
}
