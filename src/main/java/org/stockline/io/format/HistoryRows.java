package org.stockline.io.format;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.TimeScale;
import org.stockline.io.column.Field;
import org.stockline.io.column.Header;
import org.stockline.io.column.HistoryLayout;
import org.stockline.io.column.Row;
import org.stockline.io.column.Sheet;
import org.stockline.io.grid.Cells;
import org.stockline.io.grid.Grid;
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

  /** The column of the items, or -1 if there is none. */
  private final int itemColumn;

  /** The column of the times, or -1 if each period has a column of its own. */
  private final int timeColumn;

  /** The length of a period, if the header of the times tells it. */
  private final @Nullable TimeScale periodLength;

  /** If each period has a column of its own, the text of each one's time. */
  private final List<String> columnPeriods;

  private final NumberReader numbers;
  private final List<StatusReader> statuses;

  final PriceFormat.OfHistory prices;
  private final TimeTexts timeTexts;
  private boolean sawTimeOfDay;

  HistoryRows(Sheet sheet, Ledger ledger, LeftOutRows leftOut) {
    this.sheet = sheet;
    this.ledger = ledger;
    this.leftOut = leftOut;
    header = sheet.header();
    wide = HistoryLayout.isWide(header);
    quantityColumns = HistoryLayout.quantityColumns(header);
    itemColumn = header.column(Field.ITEM);
    timeColumn = header.timeColumn();
    periodLength = hasTimeColumn() ? header.heading(timeColumn).periodLength() : null;
    columnPeriods = hasTimeColumn() ? List.of() : PeriodTexts.ofHeadings(header, quantityColumns);
    numbers = NumberReader.streaming(sheet, quantityColumns);
    statuses =
        header.statusColumns().stream().map(column -> new StatusReader(sheet, column)).toList();

    prices = new PriceFormat.OfHistory(sheet);
    timeTexts = new TimeTexts(sheet.messages());
  }

  /** Fills the ledger. Each entry's time is, for now, the index of its text. */
  void readAll() {
    sheet
        .skipUnitsRow(hasTimeColumn() ? timeColumn : itemColumn, quantityColumns)
        .ifPresent(line -> leftOut.skip(LeftOutRows.Reason.UNITS, line));
    sheet.noteRemark(Field.QUANTITY);
    sheet.noteNumericItems();
    sheet.forEach(this::read);
    statuses.forEach(StatusReader::checkAllAreSales);
  }

  /** Returns whether the user has said which kinds of row are the sales. */
  boolean arePickedByType() {
    return statuses.stream().anyMatch(StatusReader::picksTypes);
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
    LeftOutRows.Reason reason = reasonToSkip(row, time);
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
    for (StatusReader status : statuses) {
      status.read(row);
    }
    if (header.isDeclaredAbsent(Field.QUANTITY)) {
      enter(row, row.name(Field.ITEM), itemColumn, time, timeColumn, 1);
    }
    boolean columnPerItem = wide && hasTimeColumn();
    for (int i = 0; i < quantityColumns.size(); i++) {
      int column = quantityColumns.get(i);
      // A quantity that is merged over several rows counts once.
      String cell = row.source().ownCell(column);
      double units = cell.isEmpty() ? Double.NaN : quantity(row, column);
      if (Math.abs(units) <= MAX_QUANTITY) {
        enter(
            row,
            columnPerItem ? header.heading(column).text() : row.name(Field.ITEM),
            columnPerItem ? column : itemColumn,
            hasTimeColumn() ? time : columnPeriods.get(i),
            hasTimeColumn() ? timeColumn : column,
            units);
      } else if (!Cells.isMissing(cell)) {
        leftOut.unreadable(
            () -> Double.isNaN(units) ? numbers.notANumber(row, column) : tooLarge(row, column));
      } else if (!wide) {
        leftOut.skip(LeftOutRows.Reason.NO_QUANTITY, row.line());
      }
    }
  }

  /** Returns a cell's number, 0 for a dash, or NaN. */
  private double quantity(Row row, int column) {
    return Cells.isDash(row.cell(column)) ? 0 : numbers.valueOrNaN(row, column);
  }

  /** Returns why a row is no sale, going by its item and its time, or null if it is one. */
  private LeftOutRows.@Nullable Reason reasonToSkip(Row row, String time) {
    String item = row.cell(itemColumn);
    if (Cells.isError(item) || row.source().has(Grid.Mark.ERROR, itemColumn)) {
      return LeftOutRows.Reason.ERROR;
    }
    // A total that was never calculated cannot be checked against the sum of the items.
    if (!row.source().marks().isEmpty()
        && Cells.isTotal(item)
        && quantityColumns.stream().anyMatch(row.source()::lacksValue)) {
      return LeftOutRows.Reason.TOTAL;
    }
    return hasTimeColumn() && !row.source().has(Grid.Mark.UNCALCULATED, timeColumn)
        ? reasonInTime(row, time)
        : null;
  }

  private LeftOutRows.@Nullable Reason reasonInTime(Row row, String time) {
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
      Row row, String item, int columnOfItem, String time, int columnOfTime, double units) {
    String day = Dates.withoutTime(time);
    sawTimeOfDay |= day.length() < time.length() && !time.endsWith(" 00:00:00");
    int itemIndex = ledger.itemIndex(item, row.line(), columnOfItem);
    int textIndex =
        timeTexts.add(PeriodTexts.withYear(row, day, periodLength), row.line(), columnOfTime);
    ledger.add(itemIndex, textIndex, units, row.line());
    if (header.has(Field.STORE)) {
      ledger.setStoreOfLast(row.name(Field.STORE));
    }
    applyStatuses(units, row.line());
    if (!Double.isNaN(ledger.quantity(ledger.size() - 1))) {
      prices.add(item, row, units);
    }
  }

  /**
   * Applies the row's statuses to the last entry. Its item and its date stay in the history anyway.
   */
  private void applyStatuses(double units, int line) {
    int entry = ledger.size() - 1;
    for (StatusReader status : statuses) {
      LeftOutRows.Reason reason = status.reasonToLeaveOut(units);
      if (reason != null) {
        if (status.cameBack(units)) {
          ledger.markAsRefunded(entry);
        }
        ledger.leaveOut(entry);
        leftOut.skip(reason, line);
        return;
      }
    }
    for (StatusReader status : statuses) {
      if (status.count(units)) {
        ledger.markAsReturn(entry);
      }
    }
  }

  private static IllegalArgumentException tooLarge(Row row, int column) {
    return row.error(
        column,
        "is past the limit of " + Text.count(MAX_QUANTITY) + " units; count in a larger unit");
  }
}
