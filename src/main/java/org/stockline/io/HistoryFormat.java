package org.stockline.io;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Text;
import org.stockline.internal.TimeScale;
import org.stockline.io.grid.Cells;
import org.stockline.io.value.Dates;
import org.stockline.io.value.Numbers;
import org.stockline.io.value.PeriodNumbers;
import org.stockline.io.value.TimeTexts;
import org.stockline.io.value.Timeline;
import org.stockline.io.value.Words;
import org.stockline.study.SalesHistory;

/** Turns each row of a history into entries of a ledger, in one pass. */
final class HistoryFormat {
  private static final double LARGEST_QUANTITY = Integer.MAX_VALUE;
  private static final Pattern CANCELLED = Pattern.compile("(?i)\\W*(cancel|void|storn|annul).*");
  private static final Pattern RETURNED =
      Pattern.compile("(?i)\\W*(return|refund|credit ?(note|memo)|retour|gutschrift).*");
  private static final Pattern YES = Pattern.compile("(?i)y|yes|true|1|x");

  private final Header header;
  private final List<Integer> quantities;
  private final int timeColumn;
  private final @Nullable TimeScale hint;
  private final NumberReader numbers;
  private final TimeTexts timeline;
  private final Ledger ledger;

  /** With a column for each period, the texts of their times. */
  private final List<String> periods;

  private final Map<String, Integer> signs = new HashMap<>();

  private HistoryFormat(Sheet sheet) {
    header = sheet.header;
    quantities = HistoryLayout.quantities(header);
    timeColumn = Math.max(header.column(Field.DATE), header.column(Field.PERIOD));
    hint = timeColumn < 0 ? null : HistoryLayout.hint(header.heading(timeColumn));
    periods = timeColumn < 0 ? periods() : List.of();
    numbers = NumberReader.streaming(sheet, quantities);
    timeline = new TimeTexts(sheet.messages);
    ledger = new Ledger(sheet);
  }

  static SalesHistory history(Sheet sheet, boolean orderLines) {
    HistoryFormat format = new HistoryFormat(sheet);
    int units =
        sheet.skipUnits(
            format.timeColumn >= 0 ? format.timeColumn : sheet.header.column(Field.ITEM),
            format.quantities);
    if (units > 0) {
      format.ledger.skip(Ledger.Skip.UNITS, units);
    }
    sheet.noteRemark(sheet.header.column(Field.QUANTITY));
    sheet.noteNumericItems();
    sheet.forEach(format::add);
    return SalesHistory.of(
        format.ledger.close(
            () ->
                new Timeline(format.timeline, format.hint, sheet.options.dateOrder, sheet.messages),
            orderLines && !format.isGrid(),
            format.isGrid()));
  }

  private boolean isGrid() {
    return header.isOpen(Field.QUANTITY);
  }

  /** Headers that have no year run on when they start again: the Jan after Dec is month 13. */
  private List<String> periods() {
    List<String> texts =
        quantities.stream().map(column -> Dates.withoutTime(header.heading(column).text)).toList();
    if (texts.stream().allMatch(text -> text.matches("\\d{6}"))) {
      boolean months =
          texts.stream().allMatch(text -> Dates.month(text.substring(4)) <= 12)
              && !texts.get(0).startsWith(texts.get(texts.size() - 1).substring(0, 4));
      return texts.stream()
          .map(text -> text.substring(0, 4) + (months ? "-" : "#") + text.substring(4))
          .toList();
    }
    if (header.has(Field.YEAR)
        || !texts.stream().allMatch(text -> !Numbers.isNumber(text) && Dates.month(text) > 0)) {
      return texts;
    }
    List<String> running = new ArrayList<>();
    int month = 0;
    for (String text : texts) {
      month += Math.floorMod(Dates.month(text) - month - 1, 12) + 1;
      running.add("Month " + month);
    }
    return running;
  }

  private void add(Row row) {
    String when = Dates.isPlaceholder(row.cell(timeColumn)) ? "" : row.cell(timeColumn);
    if (timeColumn >= 0
        && !(isDigits(when) && (!header.has(Field.YEAR) || isDigits(row.cell(Field.YEAR))))) {
      boolean missing = Cells.isMissing(when);
      if (missing
          ? row.source().cells().stream().anyMatch(Cells::mentionsTotal)
          : Cells.mentionsTotal(when + " " + row.cell(Field.YEAR))) {
        ledger.skip(Ledger.Skip.TOTAL, row.line());
        return;
      }
      if (missing || when.equals(header.heading(timeColumn).text)) {
        ledger.skip(missing ? Ledger.Skip.NO_DATE : Ledger.Skip.HEADER, row.line());
        return;
      }
    }
    try {
      row.checkWidth();
    } catch (IllegalArgumentException e) {
      ledger.reject(() -> e);
      return;
    }
    int sign = sign(row);
    if (header.isAbsent(Field.QUANTITY)) {
      enter(row, row.name(Field.ITEM), header.column(Field.ITEM), when, timeColumn, 1, sign);
    }
    for (int i = 0; i < quantities.size(); i++) {
      int column = quantities.get(i);
      String cell = row.cell(column);
      double units = cell.equals("-") || cell.equals("–") ? 0 : numbers.valueOrNaN(row, column);
      if (Math.abs(units) <= LARGEST_QUANTITY) {
        boolean byItem = isGrid() && timeColumn >= 0;
        enter(
            row,
            byItem ? header.heading(column).text : row.name(Field.ITEM),
            byItem ? column : header.column(Field.ITEM),
            timeColumn >= 0 ? when : periods.get(i),
            timeColumn >= 0 ? timeColumn : column,
            units,
            sign);
      } else if (!Cells.isMissing(cell)) {
        ledger.reject(
            () ->
                Double.isNaN(units)
                    ? numbers.notANumber(row, column)
                    : row.error(
                        column,
                        "is past the limit of "
                            + Text.count(Integer.MAX_VALUE)
                            + " units; count in a larger unit"));
      } else if (!isGrid()) {
        ledger.skip(Ledger.Skip.NO_QUANTITY, row.line());
      }
    }
  }

  /** Returns whether a cell starts and ends with a digit, as nearly every time does. */
  private static boolean isDigits(String cell) {
    return !cell.isEmpty()
        && Character.isDigit(cell.charAt(0))
        && Character.isDigit(cell.charAt(cell.length() - 1));
  }

  private void enter(
      Row row, String item, int itemColumn, String when, int column, double units, int sign) {
    String day = Dates.withoutTime(when);
    if (sign == 0) {
      ledger.skip(Ledger.Skip.CANCELLED, row.line());
    }
    ledger.add(
        ledger.item(item, row.line(), itemColumn),
        timeline.add(withYear(row, day), row.line(), column),
        sign == 0 ? Double.NaN : sign < 0 ? -Math.abs(units) : units,
        row.line(),
        day.length() < when.length() && !when.endsWith(" 00:00:00"));
  }

  /** Returns the text of a time, joined with any year and month beside it. */
  private String withYear(Row row, String when) {
    if (when.length() == 6
        && (hint == TimeScale.MONTH || hint == TimeScale.WEEK)
        && when.matches("(19|20)\\d{4}")) {
      return when.substring(0, 4) + (hint == TimeScale.MONTH ? "-" : "#") + when.substring(4);
    }
    if (!header.has(Field.YEAR)) {
      return when;
    }
    String digits = row.cell(Field.YEAR).replaceFirst("^FY\\h?|[.,]0+$", "");
    if (!digits.matches("\\d{4}|\\d\\d")) {
      return digits + " " + when;
    }
    int year = Dates.year(digits);
    if (header.has(Field.MONTH)) {
      return year + "-" + row.cell(Field.MONTH) + "-" + when;
    }
    PeriodNumbers.NumberedPeriod label = PeriodNumbers.parse(when);
    return label != null
            && label.year() == 0
            && (hint == TimeScale.MONTH || label.unit() == TimeScale.MONTH)
        ? year + "-" + label.number()
        : label != null && label.year() > 0 ? when : PeriodNumbers.inYear(year, when);
  }

  /**
   * Returns 1 for a sale, -1 for a return and 0 for a cancelled order, going by the row's status.
   */
  private int sign(Row row) {
    String status = row.cell(Field.STATUS);
    if (status.isEmpty() || signs.size() > 1000) {
      return 1;
    }
    return signs.computeIfAbsent(
        status,
        text -> {
          String flag = Words.key(header.heading(header.column(Field.STATUS)).text);
          boolean flagged = YES.matcher(text).matches() && !flag.matches(".*(status|type)");
          return flagged || CANCELLED.matcher(text).matches()
              ? 0
              : RETURNED.matcher(text).matches() ? -1 : 1;
        });
  }
}
