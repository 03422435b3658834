package org.stockline.io.column;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stockline.io.grid.Cells;
import org.stockline.io.grid.Grid;
import org.stockline.io.value.StatusColumn;

/**
 * Finds the columns that an export fills only on the first line of each order, such as its date and
 * its status, and fills them in on the other lines.
 */
final class OrderColumns {
  /** A column of the order is filled on at least this share of the first lines. */
  private static final double MIN_FILLED = 0.9;

  /** With no order number to go by, fewer lines without a date than this merely lack one. */
  private static final int MIN_UNDATED_LINES = 2;

  private static final double MIN_UNDATED_SHARE = 0.1;

  /** If this share of the lines lacks a date, leaving them out would change the answer a lot. */
  private static final double UNDATED_SHARE_TO_ASK = 1 / 3.0;

  private final Header header;
  private final int order;
  private final int time;
  private final int item;

  /** The first line of the current order. */
  private Grid.@Nullable Line firstLine;

  /** The lines of the sample that start an order, and those that continue one. */
  private final List<Grid.Line> firstLines = new ArrayList<>();

  private final List<Grid.Line> laterLines = new ArrayList<>();

  private OrderColumns(Header header, int order) {
    this.header = header;
    this.order = order;
    time = header.timeColumn();
    item = header.column(Field.ITEM);
  }

  /** Returns what completes each line of a sheet in turn. */
  static UnaryOperator<Grid.Line> filler(Header header) {
    return header.orderColumns().isEmpty()
        ? line -> line
        : new OrderColumns(header, header.column(Field.ORDER))::fill;
  }

  /** Finds the columns of a history whose date, item, quantity and status are assigned. */
  static void assign(Header header) {
    if (header.isSettled(Field.ORDER)) {
      if (header.has(Field.ORDER)) {
        sampled(header, header.column(Field.ORDER)).assign(column -> true);
      }
      return;
    }
    OrderColumns numbered =
        header.allColumns().stream()
            .filter(column -> !header.isUsed(column) && header.heading(column).names(Field.ORDER))
            .sorted(Comparator.comparing(column -> header.heading(column).match(Field.ORDER)))
            .map(column -> sampled(header, column))
            .max(Comparator.comparingInt(orders -> orders.laterLines.size()))
            .orElse(null);
    if (numbered != null && !numbered.laterLines.isEmpty()) {
      boolean hasOrderColumn = numbered.hasOrderColumn();
      numbered.assign(
          column ->
              numbered.isNeverOnLaterLines(column)
                  && (hasOrderColumn || header.heading(column).isIn(Synonyms.CANCELLED_AT)));
    } else if (!sampled(header, header.timeColumn()).assignByDates()
        && numbered != null
        && !header.firstRows().isComplete()) {
      // So far each order has one line. Those further down may have more.
      numbered.assign(
          column ->
              numbered.isOnFirstLines(column)
                  || header.heading(column).isIn(Synonyms.CANCELLED_AT));
    }
  }

  private static OrderColumns sampled(Header header, int order) {
    OrderColumns orders = new OrderColumns(header, order);
    for (Grid.Line line : header.firstRows().lines()) {
      if (orders.continuesOrder(line)) {
        orders.laterLines.add(line);
      } else if (!line.cell(order).isEmpty() && Sample.mayBeTime(line.cell(orders.time))) {
        orders.firstLines.add(line);
      }
    }
    return orders;
  }

  /** Lets each date start an order, if the lines between the dates do not merely lack one. */
  private boolean assignByDates() {
    double share = laterLines.size() / (double) header.firstRows().lines().size();
    if (laterLines.size() < MIN_UNDATED_LINES || share < MIN_UNDATED_SHARE) {
      return false;
    }
    boolean givesEachDateOnce =
        share >= UNDATED_SHARE_TO_ASK
            && IntStream.range(1, firstLines.size())
                .noneMatch(
                    i -> firstLines.get(i).cell(time).equals(firstLines.get(i - 1).cell(time)));
    if (hasOrderColumn() || givesEachDateOnce) {
      assign(this::isNeverOnLaterLines);
      return true;
    }
    if (share >= UNDATED_SHARE_TO_ASK) {
      throw header
          .messages()
          .cellError(
              laterLines.get(0).number(),
              time,
              "",
              "is empty, as in many rows; if they have the date of the row above, pass "
                  + header.optionCall(Field.ORDER, time)
                  + "; to leave them out, pass "
                  + header.optionCall(Field.ORDER, -1));
    }
    return false;
  }

  /**
   * Takes those that pass a test of the columns that say when, where and whether a line was sold.
   */
  private void assign(IntPredicate isOfOrder) {
    List<Integer> ofLine = header.columns(List.of(Field.ITEM, Field.QUANTITY));
    List<Integer> columns =
        Stream.of(
                header
                    .columns(
                        List.of(Field.DATE, Field.PERIOD, Field.YEAR, Field.MONTH, Field.STORE))
                    .stream(),
                header.statusColumns().stream().map(StatusColumn::column),
                header.allColumns().stream()
                    .filter(column -> !header.filter().values(column).isEmpty()))
            .flatMap(some -> some)
            .distinct()
            .filter(column -> !ofLine.contains(column) && isOfOrder.test(column))
            .toList();
    header.assign(Field.ORDER, order);
    header.setOrderColumns(columns);
    List<Integer> inUse =
        columns.stream()
            .filter(column -> firstLines.stream().anyMatch(line -> !line.cell(column).isEmpty()))
            .toList();
    if (!inUse.isEmpty() && !laterLines.isEmpty()) {
      header.note(
          "The first line of each order gives its other lines their " + header.list(inUse) + ".");
    }
  }

  private boolean hasOrderColumn() {
    return header.allColumns().stream()
        .anyMatch(
            column -> column != order && isOnFirstLines(column) && isNeverOnLaterLines(column));
  }

  private boolean isOnFirstLines(int column) {
    return firstLines.stream().filter(line -> !line.cell(column).isEmpty()).count()
        >= MIN_FILLED * firstLines.size();
  }

  private boolean isNeverOnLaterLines(int column) {
    return laterLines.stream().allMatch(line -> line.ownCell(column).isEmpty());
  }

  /** Returns whether a line belongs to the order above it. If not, it may start the next order. */
  private boolean continuesOrder(Grid.Line line) {
    String number = line.cell(order);
    if (number.isEmpty() && line.cell(time).isEmpty()) {
      // A row of totals has no number and no date either.
      return firstLine != null
          && (item < 0 ? line.filledCells() > 1 : !line.cell(item).isEmpty())
          && line.cells().stream().noneMatch(Cells::isTotal);
    }
    if (firstLine != null
        && order != time
        && !number.isEmpty()
        && number.equals(firstLine.cell(order))) {
      return true;
    }
    firstLine = line;
    return false;
  }

  private Grid.Line fill(Grid.Line line) {
    if (!continuesOrder(line)) {
      return line;
    }
    Map<Integer, Grid.Line> sources = new HashMap<>();
    for (int column : header.orderColumns()) {
      if (line.cell(column).isEmpty()) {
        sources.put(column, Objects.requireNonNull(firstLine));
      }
    }
    return sources.isEmpty() ? line : line.inheriting(sources);
  }
}
