package org.stockline.study.history;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.table.SavedColumn;
import org.stockline.internal.table.Tables;
import org.stockline.internal.unit.TimeScale;

/** The columns that let the rows of a history read back with the same periods. */
public final class HistoryColumns {
  private HistoryColumns() {}

  /** Returns one row with those that the rows in view need. */
  public static Tables<Integer> of(Periods.View view) {
    Sales sales = view.sales();
    IntSummaryStatistics rows =
        Arrays.stream(view.rows()).map(row -> sales.time[row]).summaryStatistics();
    boolean totals = sales.kind != Sales.Kind.ORDER_LINES;
    // Weeks are counted from the source's first date, and a wide layout's blanks from its ends.
    boolean needsSource =
        sales.wide || (totals && !sales.numbered && sales.first() != rows.getMin());
    Tables<Integer> table = Tables.indexed("", 1);
    if (needsSource || view.first() != rows.getMin() || view.last() != rows.getMax()) {
      SavedColumn.HISTORY_FIRST.addTo(table, row -> text(sales, view.first()));
      SavedColumn.HISTORY_LAST.addTo(table, row -> text(sales, view.last()));
    }
    SavedColumn.HISTORY_INTERVAL.addTo(table, row -> Objects.toString(view.interval(), ""));
    SavedColumn.TOTALS_PER.addTo(table, row -> totals ? period(sales, view.interval()) : "");
    if (needsSource) {
      SavedColumn.SOURCE_FIRST.addTo(table, row -> text(sales, sales.first()));
      SavedColumn.SOURCE_LAST.addTo(table, row -> text(sales, sales.last()));
    }
    return SavedColumn.SOURCE_IS_WIDE.addTo(table, row -> sales.wide ? SavedColumn.YES : "");
  }

  private static String text(Sales sales, long time) {
    return sales.numbered ? Long.toString(time) : LocalDate.ofEpochDay(time).toString();
  }

  /**
   * Returns the word for the time that each total covers, even if the interval does not suit it.
   */
  private static String period(Sales sales, @Nullable TimeScale interval) {
    try {
      return Objects.toString(
          sales.numbered ? sales.unit : Periods.spacing(sales, interval), SavedColumn.ANY_PERIOD);
    } catch (IllegalArgumentException unclear) {
      return interval == null ? SavedColumn.ANY_PERIOD : period(sales, null);
    }
  }
}
