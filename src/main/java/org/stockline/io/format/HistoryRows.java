package org.stockline.io.format;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Text;
import org.stockline.internal.TimeScale;
import org.stockline.io.column.Field;
import org.stockline.io.column.Header;
import org.stockline.io.column.HistoryLayout;
import org.stockline.io.column.Row;
import org.stockline.io.column.Sheet;
import org.stockline.io.grid.Cells;
import org.stockline.io.value.Dates;
import org.stockline.io.value.TimeTexts;
import org.stockline.io.value.Timeline;

/** Turns each row of a history into entries of a ledger, in one pass. */
final class HistoryRows {
  private static final int MAX_QUANTITY = Integer.MAX_VALUE;

  private final Sheet sheet;
  private final Header header;
  private final Ledger ledger;
  private final LeftOutRows leftOut;
  private final boolean wide;
  private final List<Integer> quantityColumns;

  /** The column of the times, or -1 if each period has a column of its own. */
  private final int timeColumn;

  /** The length of a period, if the header of the times tells it. */
  private final @Nullable TimeScale periodLength;

  /** If each period has a column of its own, the text of each one's time. */
  private final List<String> columnPeriods;

  private final NumberReader numbers;
  private final StatusColumn statuses;
  private final TimeTexts timeTexts;
  private boolean sawTimeOfDay;

  HistoryRows(Sheet sheet, Ledger ledger, LeftOutRows leftOut) {
    this.sheet = sheet;
    this.ledger = ledger;
    this.leftOut = leftOut;
    header = sheet.header();
    wide = HistoryLayout.isWide(header);
    quantityColumns = HistoryLayout.quantityColumns(header);
    timeColumn = header.column(header.has(Field.DATE) ? Field.DATE : Field.PERIOD);
    periodLength = hasTimeColumn() ? header.heading(timeColumn).periodLength() : null;
    columnPeriods = hasTimeColumn() ? List.of() : PeriodTexts.ofHeadings(header, quantityColumns);
    numbers = NumberReader.streaming(sheet, quantityColumns);
    statuses = new StatusColumn(header);
    timeTexts = new TimeTexts(sheet.messages());
  }

  /** Fills the ledger. Each entry's time is, for now, the index of its text. */
  void readAll() {
    sheet
        .skipUnitsRow(hasTimeColumn() ? timeColumn : header.column(Field.ITEM), quantityColumns)
        .ifPresent(line -> leftOut.skip(LeftOutRows.Reason.UNITS, line));
    sheet.noteRemark(Field.QUANTITY);
    sheet.noteNumericItems();
    sheet.forEach(this::read);
  }

  /** Reads the texts of the times that the rows held. */
  Timeline readTimes() {
    return new Timeline(timeTexts, periodLength, sheet.options().dateOrder(), sheet.messages());
  }

  /** Returns whether any row has a time of day other than midnight. */
  boolean sawTimeOfDay() {
    return sawTimeOfDay;
  }

  private boolean hasTimeColumn() {
    return timeColumn >= 0;
  }

  private void read(Row row) {
    String time = Dates.isPlaceholder(row.cell(timeColumn)) ? "" : row.cell(timeColumn);
    LeftOutRows.Reason reason = hasTimeColumn() ? reasonToSkip(row, time) : null;
    if (reason != null) {
      leftOut.skip(reason, row.line());
      return;
    }
    try {
      row.check();
    } catch (IllegalArgumentException e) {
      leftOut.unreadable(() -> e);
      return;
    }
    StatusColumn.Status status = statuses.of(row);
    if (header.isDeclaredAbsent(Field.QUANTITY)) {
      enter(row, row.name(Field.ITEM), header.column(Field.ITEM), time, timeColumn, 1, status);
    }
    boolean columnPerItem = wide && hasTimeColumn();
    for (int i = 0; i < quantityColumns.size(); i++) {
      int column = quantityColumns.get(i);
      String cell = row.cell(column);
      double units = cell.equals("-") || cell.equals("–") ? 0 : numbers.valueOrNaN(row, column);
      if (Math.abs(units) <= MAX_QUANTITY) {
        enter(
            row,
            columnPerItem ? header.heading(column).text() : row.name(Field.ITEM),
            columnPerItem ? column : header.column(Field.ITEM),
            hasTimeColumn() ? time : columnPeriods.get(i),
            hasTimeColumn() ? timeColumn : column,
            units,
            status);
      } else if (!Cells.isMissing(cell)) {
        leftOut.unreadable(
            () -> Double.isNaN(units) ? numbers.notANumber(row, column) : tooLarge(row, column));
      } else if (!wide) {
        leftOut.skip(LeftOutRows.Reason.NO_QUANTITY, row.line());
      }
    }
  }

  /** Returns why a row is no sale, going by its time, or null if it is one. */
  private LeftOutRows.@Nullable Reason reasonToSkip(Row row, String time) {
    if (hasDigitsAtBothEnds(time)
        && (!header.has(Field.YEAR) || hasDigitsAtBothEnds(row.cell(Field.YEAR)))) {
      return null; // Nearly every row ends here, which spares it the patterns below.
    }
    if (Cells.isMissing(time)) {
      return row.source().cells().stream().anyMatch(Cells::mentionsTotal)
          ? LeftOutRows.Reason.TOTAL
          : LeftOutRows.Reason.NO_DATE;
    }
    if (Cells.mentionsTotal(time + " " + row.cell(Field.YEAR))) {
      return LeftOutRows.Reason.TOTAL;
    }
    return time.equals(header.heading(timeColumn).text())
        ? LeftOutRows.Reason.REPEATED_HEADER
        : null;
  }

  private static boolean hasDigitsAtBothEnds(String cell) {
    return !cell.isEmpty()
        && Character.isDigit(cell.charAt(0))
        && Character.isDigit(cell.charAt(cell.length() - 1));
  }

  /** Adds an entry. The two columns say where the item and the time stand, for messages. */
  private void enter(
      Row row,
      String item,
      int columnOfItem,
      String time,
      int columnOfTime,
      double units,
      StatusColumn.Status status) {
    String day = Dates.withoutTime(time);
    sawTimeOfDay |= day.length() < time.length() && !time.endsWith(" 00:00:00");
    int itemIndex = ledger.itemIndex(item, row.line(), columnOfItem);
    int textIndex =
        timeTexts.add(PeriodTexts.withYear(row, day, periodLength), row.line(), columnOfTime);
    ledger.add(
        itemIndex,
        textIndex,
        status == StatusColumn.Status.RETURN ? -Math.abs(units) : units,
        row.line());
    // A cancelled order is entered too, since its item and its date still belong to the history.
    if (status == StatusColumn.Status.CANCELLED) {
      ledger.leaveOut(ledger.size() - 1);
      leftOut.skip(LeftOutRows.Reason.CANCELLED, row.line());
    }
  }

  private static IllegalArgumentException tooLarge(Row row, int column) {
    return row.error(
        column,
        "is past the limit of " + Text.count(MAX_QUANTITY) + " units; count in a larger unit");
  }
}
