package org.stockline.io.format;

import java.util.ArrayList;
import java.util.List;
import org.stockline.internal.text.Text;
import org.stockline.io.column.Field;
import org.stockline.io.column.Header;
import org.stockline.io.column.HistoryLayout;
import org.stockline.io.column.Sheet;
import org.stockline.io.grid.Messages;
import org.stockline.io.value.Timeline;
import org.stockline.study.SalesHistory;
import org.stockline.study.history.Sales;

/**
 * Reads a sales history. Its rows pass once into a {@link Ledger}. Then its times are read
 * together, and the ledger is cleaned and checked. The notes appear in the order of these steps.
 */
public final class HistoryFormat {
  private HistoryFormat() {}

  public static SalesHistory readOrderLines(Sheet sheet) {
    // A wide layout can only hold totals.
    boolean totals = HistoryLayout.isWide(sheet.header()) || new SavedHistory(sheet).hasTotals();
    return read(sheet, /* orderLines= */ !totals);
  }

  public static SalesHistory readTotals(Sheet sheet) {
    return read(sheet, /* orderLines= */ false);
  }

  private static SalesHistory read(Sheet sheet, boolean orderLines) {
    Messages messages = sheet.messages();
    SavedHistory saved = new SavedHistory(sheet);
    Ledger ledger = new Ledger(messages);
    LeftOutRows leftOut = new LeftOutRows(messages);
    HistoryRows rows = new HistoryRows(sheet, ledger, leftOut);
    rows.readAll();
    if (ledger.size() == 0) {
      throw leftOut.firstUnreadable().orElseGet(() -> noSales(sheet));
    }

    Timeline timeline = rows.readTimes();
    List<Long> times = timeline.distinctTimes();
    LedgerCleaner cleaner = new LedgerCleaner(ledger, leftOut, messages);
    LedgerChecks checks = new LedgerChecks(ledger, sheet.header(), messages);
    cleaner.resolveTimes(timeline);
    leftOut.noteOrRefuseUnreadable(ledger.size());
    if (!timeline.isNumbered()) {
      checks.noteLongGap(times);
    }
    boolean wide = HistoryLayout.isWide(sheet.header());
    checks.checkSomeArePositive();
    cleaner.turnIssuesIntoSales(wide || rows.arePickedByType());
    if (!saved.hasUnnamedItem()) {
      cleaner.dropTotalItems();
    }
    leftOut.noteSkipped();
    if (orderLines) {
      checks.checkReturns(cleaner.cancelReturnedOrders());
      if (timeline.hasDays()) {
        checks.noteIfSpacedLikeTotals(times);
      }
    } else {
      checks.checkRepeatedPeriods(rows.sawTimeOfDay() || saved.hasTotals());
      cleaner.zeroNegativeTotals();
    }
    if (ledger.keptEntries().findAny().isEmpty()) {
      throw noSales(sheet);
    }
    checks.checkItemNames();
    if (wide) {
      checks.noteBlankCells(times.size());
    }
    Sales.Calendar calendar =
        saved.completed(
            new Sales.Calendar(kind(timeline, orderLines), times, timeline.unit(), wide), timeline);
    return saved.history(
        ledger.toSales(
            calendar, storeNote(sheet.header(), ledger), source(sheet), messages.notes()),
        rows.prices.finish(ledger.keptItemNames()),
        times,
        timeline);
  }

  private static String storeNote(Header header, Ledger ledger) {
    int stores = ledger.storeNames().size();
    if (!header.has(Field.STORE) || stores == 1) {
      return "";
    }
    return "Column "
        + header.heading(header.column(Field.STORE))
        + (stores == 0
            ? " has too many different values to be taken as the store, so its rows are added up."
            : " names "
                + Text.count(stores, "store")
                + ", whose sales are added up. To keep them apart, plan them with a Network, or pick one with history.store(name).");
  }

  /** Says which columns and rows were read. */
  private static String source(Sheet sheet) {
    Header header = sheet.header();
    List<String> parts = new ArrayList<>();
    List<Integer> times =
        header.columns(List.of(Field.DATE, Field.PERIOD, Field.MONTH, Field.YEAR));
    List<Integer> quantities = HistoryLayout.quantityColumns(header);
    boolean wide = HistoryLayout.isWide(header);
    boolean timeInRows = header.timeColumn() >= 0;
    if (timeInRows) {
      parts.add(header.list(times) + " as the " + (header.has(Field.DATE) ? "date" : "period"));
    }
    if (header.has(Field.ITEM)) {
      parts.add(header.list(header.columns(Field.ITEM)) + " as the item");
    } else if (!(wide && timeInRows)) {
      parts.add("all rows as one item");
    }
    if (wide) {
      parts.add(
          "each of "
              + Text.count(quantities.size(), "column")
              + ", "
              + header.heading(quantities.get(0))
              + " to "
              + header.heading(quantities.get(quantities.size() - 1))
              + ", as "
              + (timeInRows ? "an item's quantities" : "a period's quantities"));
    } else {
      parts.add(
          quantities.isEmpty()
              ? "each row as one unit"
              : header.list(quantities) + " as the quantity");
    }
    return sheet.source(parts);
  }

  /** Rows whose times are not days are totals, whichever reader was called. */
  private static Sales.Kind kind(Timeline timeline, boolean orderLines) {
    if (timeline.isNumbered()) {
      return Sales.Kind.NUMBERED_TOTALS;
    }
    return orderLines && timeline.hasDays() ? Sales.Kind.ORDER_LINES : Sales.Kind.DATED_TOTALS;
  }

  private static IllegalArgumentException noSales(Sheet sheet) {
    Header header = sheet.header();
    return sheet
        .messages()
        .gridError(
            "has no sales, but only returns, totals, cancelled orders, or rows without a date or a quantity; check its columns"
                + (header.statusColumns().isEmpty()
                    ? ""
                    : ". To count rows whatever their status, pass "
                        + header.optionCall(Field.STATUS, -1)));
  }
}
