package org.stockline.io;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.temporal.IsoFields;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.stockline.internal.Job;
import org.stockline.internal.Text;

/**
 * Reads a column of dates. Whether the day or the month comes first is taken from the options, or
 * else from the cells that can be read only one way. A time of day is ignored.
 */
final class Dates {
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)(?:T|,?\\h+)\\d{1,2}:\\d{2}(?::\\d{2}(?:[.,]\\d+)?)?\\h*(?:[ap]m)?\\h*(?:Z|UTC|GMT|[-+]\\d{2}(?::?\\d{2})?)?$");
  private static final Pattern WEEKDAY =
      Pattern.compile("(?i)^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,?\\h+");
  private static final Pattern YEAR_FIRST =
      Pattern.compile("(\\d{4})[-/.](\\d{1,2})(?:[-/.](\\d{1,2}))?");
  private static final Pattern COMPACT = Pattern.compile("((?:19|20)\\d{2})(\\d{2})(\\d{2})");
  private static final Pattern ISO_WEEK = Pattern.compile("(?i)(\\d{4})-?W(\\d{1,2})");
  private static final Pattern YEAR_LAST =
      Pattern.compile("(\\d{1,2})([-/.]) ?(\\d{1,2})\\2 ?(\\d{4}|\\d{2})");
  private static final Pattern MONTH_YEAR =
      Pattern.compile("(\\d{1,2}|\\p{L}{3,9})\\.?[-/.\\h](\\d{4})");
  private static final Pattern DAY_NAME =
      Pattern.compile(
          "(\\d{1,2})(?:st|nd|rd|th|\\.)?[-/\\h]?(\\p{L}{3,9})\\.?,?[-/\\h]?(\\d{4}|\\d{2})");
  private static final Pattern NAME_DAY =
      Pattern.compile("(\\p{L}{3,9})\\.?[-/\\h](\\d{1,2})(?:st|nd|rd|th)?,?[-/\\h](\\d{4}|\\d{2})");

  private final Field field;
  private final boolean monthsAllowed;
  private final boolean dayFirst;

  /** With {@code monthsAllowed}, a month or an ISO week stands for its first day. */
  Dates(Sheet sheet, Field field, boolean monthsAllowed) {
    this.field = field;
    this.monthsAllowed = monthsAllowed;
    dayFirst = sheet.options.dayFirst != null ? sheet.options.dayFirst : infer(sheet, field);
  }

  private static boolean infer(Sheet sheet, Field field) {
    Sheet.Row dayFirst = null;
    Sheet.Row monthFirst = null;
    Sheet.Row doubt = null;
    for (Sheet.Row row : sheet.rows()) {
      Job.poll();
      Matcher date = YEAR_LAST.matcher(bare(row.cell(field)));
      if (date.matches()) {
        int a = number(date, 1);
        int b = number(date, 3);
        if (a > 12 && b <= 12) {
          dayFirst = row;
        } else if (b > 12 && a <= 12) {
          monthFirst = row;
        } else if (doubt == null && a != b && a <= 12 && !date.group(2).equals(".")) {
          doubt = row; // Dates with dots put the day first wherever they are written.
        }
      }
    }
    if (dayFirst != null && monthFirst != null) {
      throw monthFirst.error(
          field,
          "has the month first, but "
              + Text.quote(dayFirst.cell(field))
              + " on "
              + dayFirst.position()
              + " has the day first; write all dates one way");
    }
    if (dayFirst == null && monthFirst == null && doubt != null) {
      throw doubt.error(
          field,
          "could have the day or the month first, and the other dates do not settle it; pass FileOptions.defaults().withDayFirst() or .withMonthFirst()");
    }
    return monthFirst == null;
  }

  private static String bare(String cell) {
    return cell.length() > 60
        ? ""
        : WEEKDAY.matcher(TIME.matcher(cell).replaceFirst("")).replaceFirst("");
  }

  LocalDate date(Sheet.Row row) {
    try {
      return parse(bare(row.cell(field)));
    } catch (DateTimeException e) {
      throw row.error(
          field,
          "is not a date; write it as 2026-04-03, or give the column a date format before saving");
    }
  }

  private LocalDate parse(String text) {
    Matcher m = YEAR_FIRST.matcher(text);
    if ((m.matches() && (m.group(3) != null || monthsAllowed)) || m.usePattern(COMPACT).matches()) {
      return LocalDate.of(number(m, 1), number(m, 2), m.group(3) == null ? 1 : number(m, 3));
    }
    if (m.usePattern(YEAR_LAST).matches()) {
      return LocalDate.of(year(m, 4), number(m, dayFirst ? 3 : 1), number(m, dayFirst ? 1 : 3));
    }
    if (m.usePattern(DAY_NAME).matches()) {
      return LocalDate.of(year(m, 3), month(m.group(2)), number(m, 1));
    }
    if (m.usePattern(NAME_DAY).matches()) {
      return LocalDate.of(year(m, 3), month(m.group(1)), number(m, 2));
    }
    if (monthsAllowed && m.usePattern(MONTH_YEAR).matches()) {
      return LocalDate.of(year(m, 2), month(m.group(1)), 1);
    }
    if (monthsAllowed && m.usePattern(ISO_WEEK).matches()) {
      LocalDate inFirstWeek = LocalDate.of(number(m, 1), 1, 4);
      long week =
          inFirstWeek
              .range(IsoFields.WEEK_OF_WEEK_BASED_YEAR)
              .checkValidValue(number(m, 2), IsoFields.WEEK_OF_WEEK_BASED_YEAR);
      return inFirstWeek.plusWeeks(week - 1).with(DayOfWeek.MONDAY);
    }
    throw new DateTimeException(text);
  }

  private static int number(Matcher match, int group) {
    return Integer.parseInt(match.group(group));
  }

  private static int year(Matcher match, int group) {
    int year = number(match, group);
    return match.group(group).length() == 4 ? year : year + (year < 70 ? 2000 : 1900);
  }

  private static int month(String text) {
    if (Character.isDigit(text.charAt(0))) {
      return Integer.parseInt(text);
    }
    return Arrays.stream(Month.values())
        .filter(month -> month.name().startsWith(text.toUpperCase(Locale.ROOT)))
        .findFirst()
        .orElseThrow(() -> new DateTimeException(text))
        .getValue();
  }
}
