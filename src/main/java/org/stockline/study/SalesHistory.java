package org.stockline.study;

import java.time.LocalDate;
import java.util.List;
import org.stockline.common.Result;
import org.stockline.internal.Internal;
import org.stockline.internal.Tables;
import org.stockline.internal.Text;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.Table;

/**
 * Past sales, as dated order lines or as totals per period. It runs from the first date in its file
 * to the last, unless {@link #between} says otherwise. Immutable.
 */
public final class SalesHistory implements Result {
  final Kind kind;
  final List<Sale> sales;
  final long first;
  final long last;

  /** The distinct times in the whole file, which show how long a period of totals is. */
  final List<Long> times;

  /**
   * What a row stands for.
   *
   * @hidden
   */
  @Internal
  public enum Kind {
    ORDER_LINES,
    DATED_TOTALS,
    NUMBERED_TOTALS
  }

  /**
   * A row. Its time is an epoch day or a period's number.
   *
   * @hidden
   */
  @Internal
  public record Sale(String item, long time, int quantity) {}

  private SalesHistory(Kind kind, List<Sale> sales, List<Long> times, long first, long last) {
    this.kind = kind;
    this.sales = List.copyOf(sales);
    this.times = times;
    this.first = first;
    this.last = last;
  }

  /**
   * Collects the rows that a reader found.
   *
   * @hidden
   */
  @Internal
  public static SalesHistory of(Kind kind, List<Sale> sales) {
    List<Long> times = sales.stream().map(Sale::time).distinct().sorted().toList();
    return new SalesHistory(kind, sales, times, times.get(0), times.get(times.size() - 1));
  }

  /**
   * Returns the items' names, in order of appearance; one empty name if there is no item column.
   */
  public List<String> items() {
    return sales.stream().map(Sale::item).distinct().toList();
  }

  /** Returns the sales of one item, still over the whole file's span. */
  public SalesHistory item(String name) {
    List<Sale> chosen = sales.stream().filter(sale -> sale.item.equals(name)).toList();
    if (chosen.isEmpty()) {
      throw new IllegalArgumentException(
          "item "
              + Text.quote(name)
              + " is not in the history; use one of "
              + items().stream().limit(10).toList());
    }
    return new SalesHistory(kind, chosen, times, first, last);
  }

  /**
   * Returns the history over these days, both included. Widen it to count quiet days at its ends.
   */
  public SalesHistory between(LocalDate firstDay, LocalDate lastDay) {
    if (kind == Kind.NUMBERED_TOTALS) {
      throw new IllegalArgumentException(
          "this history has numbered periods, not dates such as "
              + firstDay
              + "; add a row with quantity 0 for its first or last period");
    }
    if (lastDay.isBefore(firstDay)) {
      throw new IllegalArgumentException(
          "last day " + lastDay + " is before first day " + firstDay + "; swap them");
    }
    long from = firstDay.toEpochDay();
    long to = lastDay.toEpochDay();
    return new SalesHistory(
        kind,
        sales.stream().filter(sale -> sale.time >= from && sale.time <= to).toList(),
        times,
        from,
        to);
  }

  /** Columns: date, or period if periods are numbered; item, if the file names items; quantity. */
  @Override
  public Table toTable() {
    Tables<Sale> table = Tables.of("Sales", sales);
    if (!items().equals(List.of(""))) {
      table.text("item", Sale::item);
    }
    return table
        .integer("quantity", Sale::quantity)
        .build()
        .insertColumn(
            0,
            kind == Kind.NUMBERED_TOTALS
                ? LongColumn.create("period", sales.stream().mapToLong(Sale::time).toArray())
                : DateColumn.create(
                    "date", sales.stream().map(sale -> LocalDate.ofEpochDay(sale.time)).toList()));
  }

  @Override
  public String toString() {
    String span =
        kind == Kind.NUMBERED_TOTALS
            ? "period " + first + " to " + last
            : LocalDate.ofEpochDay(first) + " to " + LocalDate.ofEpochDay(last);
    return Text.count(sales.size(), kind == Kind.ORDER_LINES ? "order line" : "total")
        + " from "
        + span;
  }
}
