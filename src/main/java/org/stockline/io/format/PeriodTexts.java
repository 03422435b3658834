package org.stockline.io.format;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.unit.TimeScale;
import org.stockline.io.column.Field;
import org.stockline.io.column.Header;
import org.stockline.io.column.Row;
import org.stockline.io.value.Dates;
import org.stockline.io.value.Numbers;
import org.stockline.io.value.PeriodNumbers;

/** Completes the text of a period from the cells around it, so that it can be read on its own. */
final class PeriodTexts {
  private static final int MONTHS_IN_YEAR = 12;

  /** What may surround the digits of a year, as in FY26 or 2026.0. */
  private static final Pattern AROUND_YEAR = Pattern.compile("^FY\\h?|[.,]0+$");

  private static final Pattern YEAR = Pattern.compile("\\d{4}|\\d\\d");

  private PeriodTexts() {}

  /** Returns the periods that head these columns. */
  static List<String> ofHeadings(Header header, List<Integer> columns) {
    List<String> texts =
        columns.stream().map(column -> Dates.withoutTime(header.heading(column).text())).toList();
    if (texts.stream().allMatch(text -> text.matches("\\d{6}"))) {
      return splitYears(texts);
    }
    boolean monthNames =
        texts.stream().allMatch(text -> !Numbers.isNumber(text) && Dates.month(text) > 0);
    return monthNames && !header.has(Field.YEAR) ? numberMonths(texts) : texts;
  }

  /**
   * Texts such as 202604 may be weeks. They are months if they cross a year and none is above 12.
   */
  private static List<String> splitYears(List<String> texts) {
    boolean months =
        texts.stream().allMatch(text -> Dates.month(text.substring(4)) <= MONTHS_IN_YEAR)
            && !texts.get(0).startsWith(texts.get(texts.size() - 1).substring(0, 4));
    return texts.stream().map(text -> PeriodNumbers.splitCompact(text, months)).toList();
  }

  /** Numbers months that have no year continuously, so that the Jan after Dec is month 13. */
  private static List<String> numberMonths(List<String> names) {
    List<String> numbered = new ArrayList<>();
    int month = 0;
    for (String name : names) {
      month += Math.floorMod(Dates.month(name) - month - 1, MONTHS_IN_YEAR) + 1;
      numbered.add("Month " + month);
    }
    return numbered;
  }

  /**
   * Returns a time joined with any year and month in its row.
   *
   * @param length the length of a period, if the header tells it
   */
  static String withYear(Row row, String time, @Nullable TimeScale length) {
    if ((length == TimeScale.MONTH || length == TimeScale.WEEK) && PeriodNumbers.isCompact(time)) {
      return PeriodNumbers.splitCompact(time, length == TimeScale.MONTH);
    }
    if (!row.header().has(Field.YEAR)) {
      return time;
    }
    String digits = AROUND_YEAR.matcher(row.cell(Field.YEAR)).replaceFirst("");
    if (!YEAR.matcher(digits).matches()) {
      return digits + " " + time; // If this is unreadable, the error shows both cells.
    }
    int year = Dates.year(digits);
    if (row.header().has(Field.MONTH)) {
      return year + "-" + row.cell(Field.MONTH) + "-" + time;
    }
    PeriodNumbers.NumberedPeriod period = PeriodNumbers.parse(time);
    if (period != null && period.year() > 0) {
      return time;
    }
    if (period != null && (length == TimeScale.MONTH || period.unit() == TimeScale.MONTH)) {
      return year + "-" + period.number();
    }
    return PeriodNumbers.inYear(year, time);
  }
}
