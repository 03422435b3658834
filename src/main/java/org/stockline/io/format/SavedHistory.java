package org.stockline.io.format;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.table.SavedColumn;
import org.stockline.internal.unit.TimeScale;
import org.stockline.io.column.Row;
import org.stockline.io.column.Sheet;
import org.stockline.io.value.Timeline;
import org.stockline.planning.price.CarryingCost;
import org.stockline.planning.price.PriceList;
import org.stockline.study.Interval;
import org.stockline.study.SalesHistory;
import org.stockline.study.history.Sales;
import org.stockline.study.history.SalesView;

/**
 * What a saved history says of itself, besides its rows. Any other file says nothing, and so gets
 * what its rows show. Rows that were added since it was saved widen its span.
 */
final class SavedHistory {
  private final Sheet sheet;

  SavedHistory(Sheet sheet) {
    this.sheet = sheet;
  }

  /** Returns the first row that has a value in a column, which saving repeats on every row. */
  private Optional<Row> rowWith(SavedColumn kind) {
    return sheet.header().sample().lines().stream()
        .map(line -> new Row(line, sheet.header(), sheet.grid().medium()))
        .filter(row -> !row.cell(kind).isEmpty())
        .findFirst();
  }

  private int column(SavedColumn kind) {
    return sheet.header().column(kind);
  }

  boolean hasTotals() {
    return rowWith(SavedColumn.TOTALS_PER).isPresent();
  }

  /** Returns whether the rows that name no item are an item's, and so no total. */
  boolean hasUnnamedItem() {
    return rowWith(SavedColumn.UNNAMED).isPresent();
  }

  /** Returns a calendar with what the file adds to it. */
  Sales.Calendar completed(Sales.Calendar ofRows, Timeline timeline) {
    TreeSet<Long> times = new TreeSet<>(ofRows.times());
    time(SavedColumn.SOURCE_FIRST, timeline).ifPresent(times::add);
    time(SavedColumn.SOURCE_LAST, timeline).ifPresent(times::add);
    return new Sales.Calendar(
        ofRows.kind(),
        List.copyOf(times),
        rowWith(SavedColumn.TOTALS_PER)
            .filter(row -> !row.cell(SavedColumn.TOTALS_PER).equals(SavedColumn.ANY_PERIOD))
            .map(row -> periodOfTotals(row, timeline))
            .orElse(ofRows.unit()),
        ofRows.wide()
            || rowWith(SavedColumn.SOURCE_IS_WIDE)
                .filter(row -> row.isSet(SavedColumn.SOURCE_IS_WIDE))
                .isPresent());
  }

  private @Nullable TimeScale periodOfTotals(Row row, Timeline timeline) {
    return timeline.isNumbered()
        ? row.timeScale(column(SavedColumn.TOTALS_PER))
        : TimeScale.valueOf(interval(row, SavedColumn.TOTALS_PER).name());
  }

  /** Returns the history of some sales, whose rows have these times in rising order. */
  SalesHistory history(
      Sales sales, Supplier<PriceList> prices, List<Long> times, Timeline timeline) {
    SalesHistory spanned =
        SalesHistory.of(
            SalesView.of(
                sales,
                prices,
                Math.min(
                    times.get(0), time(SavedColumn.HISTORY_FIRST, timeline).orElse(Long.MAX_VALUE)),
                Math.max(
                    times.get(times.size() - 1),
                    time(SavedColumn.HISTORY_LAST, timeline).orElse(Long.MIN_VALUE))));
    SalesHistory counted =
        rowWith(SavedColumn.HISTORY_INTERVAL)
            .map(row -> spanned.by(interval(row, SavedColumn.HISTORY_INTERVAL)))
            .orElse(spanned);
    return rowWith(SavedColumn.HISTORY_CARRYING_RATE)
        .map(row -> withCarryingRate(counted, row))
        .orElse(counted);
  }

  private SalesHistory withCarryingRate(SalesHistory history, Row row) {
    int column = column(SavedColumn.HISTORY_CARRYING_RATE);
    NumberReader numbers = NumberReader.streaming(sheet, List.of(column));
    double rate = numbers.valueOrNaN(row, column);
    if (Double.isNaN(rate)) {
      throw numbers.notANumber(row, column);
    }
    return history.withCarryingRate(row.at(column, () -> CarryingCost.checked(rate)));
  }

  private Interval interval(Row row, SavedColumn kind) {
    return Arrays.stream(Interval.values())
        .filter(interval -> interval.name().equalsIgnoreCase(row.cell(kind)))
        .findFirst()
        .orElseThrow(() -> row.error(column(kind), "is not an interval; write day, week or month"));
  }

  private Optional<Long> time(SavedColumn kind, Timeline timeline) {
    return rowWith(kind)
        .map(
            row -> {
              int time = timeline.timeOf(row.cell(kind));
              if (time == Timeline.UNREADABLE) {
                throw row.error(
                    column(kind),
                    "is not a time like those of the rows; write it as they are, or empty the column");
              }
              return (long) time;
            });
  }
}
