package org.stockline.io.format;

import java.util.List;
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
    return read(sheet, /* orderLines= */ !HistoryLayout.isWide(sheet.header()));
  }

  public static SalesHistory readTotals(Sheet sheet) {
    return read(sheet, /* orderLines= */ false);
  }

  private static SalesHistory read(Sheet sheet, boolean orderLines) {
    Messages messages = sheet.messages();
    Ledger ledger = new Ledger(messages);
    LeftOutRows leftOut = new LeftOutRows(messages);
    HistoryRows rows = new HistoryRows(sheet, ledger, leftOut);
    rows.readAll();
    if (ledger.size() == 0) {
      throw leftOut.firstUnreadable().orElseGet(() -> noSales(messages));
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
    cleaner.dropTotalItems();
    leftOut.noteSkipped();
    if (orderLines) {
      cleaner.cancelReturnedOrders();
      if (timeline.hasDays()) {
        checks.noteIfSpacedLikeTotals(times);
      }
    } else {
      checks.checkRepeatedPeriods(rows.sawTimeOfDay());
      cleaner.zeroNegativeTotals();
    }
    if (ledger.keptEntries().findAny().isEmpty()) {
      throw noSales(messages);
    }
    checks.noteItemNames();
    boolean wide = HistoryLayout.isWide(sheet.header());
    if (wide) {
      checks.noteBlankCells(times.size());
    }
    Sales.Calendar calendar =
        new Sales.Calendar(kind(timeline, orderLines), times, timeline.unit(), wide);
    return SalesHistory.of(ledger.toSales(calendar, messages.notes()));
  }

  /** Rows whose times are not days are totals, whichever reader was called. */
  private static Sales.Kind kind(Timeline timeline, boolean orderLines) {
    if (timeline.isNumbered()) {
      return Sales.Kind.NUMBERED_TOTALS;
    }
    return orderLines && timeline.hasDays() ? Sales.Kind.ORDER_LINES : Sales.Kind.DATED_TOTALS;
  }

  private static IllegalArgumentException noSales(Messages messages) {
    return messages.gridError(
        "has no sales, but only returns, totals, or rows without a date or a quantity; check its columns, and give sales as positive numbers");
  }
}
