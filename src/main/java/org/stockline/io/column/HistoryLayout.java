package org.stockline.io.column;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.stockline.internal.table.SavedColumn;
import org.stockline.internal.unit.TimeScale;
import org.stockline.io.value.Dates;
import org.stockline.io.value.Numbers;
import org.stockline.io.value.PeriodNumbers;
import org.stockline.io.value.StatusColumn;
import org.stockline.io.value.Timeline;

/**
 * Assigns the columns of a history. In the long layout it has a row for each sale, and in the two
 * wide layouts a column for each period or for each item. The columns of quantities in a wide
 * layout are marked as used, and have no field.
 */
public final class HistoryLayout {
  public static final Schema ORDER_LINES = schema(Field.DATE);
  public static final Schema TOTALS = schema(Field.PERIOD);

  /** This many headers that are periods make a wide layout. */
  private static final int MIN_PERIOD_COLUMNS = 2;

  /** It takes this many if other headers name a time and a quantity, as in a long layout. */
  private static final int MIN_PERIOD_COLUMNS_DESPITE_NAMES = 4;

  private final Header header;
  private final Sample sample;
  private final ColumnKinds kinds;
  private final ItemSearch itemSearch;

  /** The field of the times: the date of an order line, or the period of a total. */
  private final Field time;

  private HistoryLayout(Header header, Field time) {
    this.header = header;
    this.sample = header.sample();
    this.kinds = new ColumnKinds(header);
    this.time = time;
    this.itemSearch = new ItemSearch(header, kinds);
  }

  private static Schema schema(Field time) {
    return Schema.of(
        List.of(time, Field.QUANTITY),
        List.of(
            Field.ITEM,
            Field.YEAR,
            Field.MONTH,
            Field.STATUS,
            Field.ORDER,
            Field.STORE,
            Field.UNIT_COST,
            Field.PRICE,
            Field.AMOUNT),
        header -> new HistoryLayout(header, time).assignColumns());
  }

  /** Returns whether the assigned columns make one of the wide layouts. */
  public static boolean isWide(Header header) {
    return header.isUnassigned(Field.QUANTITY);
  }

  /** Returns the columns that hold quantities, in any layout, once the columns are assigned. */
  public static List<Integer> quantityColumns(Header header) {
    List<Integer> others =
        header.columns(
            Arrays.stream(Field.values()).filter(field -> field != Field.QUANTITY).toList());
    return header.allColumns().stream()
        .filter(
            column -> header.isUsed(column) && !others.contains(column) && !header.isSaved(column))
        .toList();
  }

  private void assignColumns() {
    if (header.column(SavedColumn.UNNAMED) >= 0
        && header
            .bestNamed(Field.ITEM, column -> header.heading(column).match(Field.ITEM).isClose())
            .isEmpty()) {
      header.declareAbsent(Field.ITEM);
    }
    boolean namedAsLong = namesTimeAndQuantity();
    if (!namedAsLong) {
      header.messages().checkHeaderIsCalculated();
    }
    List<Integer> periods =
        header.allColumns().stream()
            .filter(column -> !header.isUsed(column) && isPeriod(header.heading(column).text()))
            .filter(column -> !header.mayHaveValues(column) || kinds.isNumericOrFormulas(column))
            .toList();
    int needed = namedAsLong ? MIN_PERIOD_COLUMNS_DESPITE_NAMES : MIN_PERIOD_COLUMNS;
    if (periods.size() >= needed && !hasTimeInEachRow()) {
      assignColumnPerPeriod(periods);
      assignStatusColumns(kinds::asLedgerType);
    } else {
      assignTime();
      ItemSearch.assignByName(header);
      assignQuantities();
      assignMainStatus();
    }
    // The store comes last, so that it takes no column from a field that every plan needs.
    header.assignFirstByName(
        Field.STORE, column -> header.mayHaveValues(column) && !kinds.hasSomeDecimals(column));
    if (!isWide(header)) {
      OrderColumns.assign(header);
    } else if (header.has(Field.ORDER)) {
      throw header.error(
          "its columns are periods or items, so it has no orders; leave out withColumn(\"order\", ...)");
    }
    GroupNames.assign(header, Field.ITEM);
    noteUnused();
  }

  /** The options may name the one status column, or say that there is none. */
  private void assignStatusColumns(IntFunction<Optional<StatusColumn>> asStatus) {
    Stream<Optional<StatusColumn>> found =
        header.isSettled(Field.STATUS)
            ? header.columns(List.of(Field.STATUS)).stream().map(kinds::asStatus)
            : header.allColumns().stream()
                .filter(column -> !header.isUsed(column) || column == header.column(Field.STATUS))
                .map(asStatus::apply);
    header.setStatusColumns(found.flatMap(Optional::stream).toList());
  }

  /** In the best-named status column, a row marked Returned is the return of an earlier order. */
  private void assignMainStatus() {
    header.assignFirstByName(
        Field.STATUS,
        column -> !kinds.isNumeric(column) || kinds.is(column, Synonyms.STATUS_FLAGS));
    assignStatusColumns(kinds::asStatus);
  }

  private static boolean isPeriod(String heading) {
    return Timeline.isTime(heading) || PeriodNumbers.isCompact(heading);
  }

  private boolean namesTimeAndQuantity() {
    return Stream.of(time, Field.QUANTITY)
        .allMatch(
            field ->
                !header.isUnassigned(field) || !header.bestNamed(field, column -> true).isEmpty());
  }

  /** Returns whether the options imply it, or the first column holds times finer than years. */
  private boolean hasTimeInEachRow() {
    return header.has(time)
        || header.has(Field.QUANTITY)
        || (kinds.holdsTimes(0)
            && header.heading(0).names(time)
            && !header.heading(0).names(Field.YEAR));
  }

  private void assignColumnPerPeriod(List<Integer> periods) {
    periods.forEach(header::markUsed);
    header.assignByName(Field.YEAR, kinds::isNumeric);
    ItemSearch.assignByName(header);
    if (header.isUnassigned(Field.ITEM) && header.unused().contains(0)) {
      header.assign(Field.ITEM, 0);
      header.note("Column " + header.heading(0) + " is taken as the item, since it comes first.");
    }
  }

  private void assignTime() {
    // A year is the time only if nothing finer is named, however that is spelled.
    IntPredicate finer = column -> !header.heading(column).names(Field.YEAR);
    if (!header.assignByName(time, finer.and(kinds::holdsTimes))
        && !header.assignByName(time, finer)
        && !header.assignByName(time)) {
      IntPredicate holdsDates =
          column -> sample.mostly(column, cell -> Dates.isDate(cell) && !Numbers.isNumber(cell));
      header.assignByValues(time, holdsDates);
      if (header.isUnassigned(time)) {
        header.refuseIfSeveral(time, header.unused(holdsDates));
      }
      header.require(List.of(time));
    }
    // A period's number may need a year beside it, and a day's number a month as well.
    if (sample.mostly(header.column(time), PeriodNumbers::isNumbered)) {
      header.assignByName(Field.YEAR, kinds::isNumeric);
      if (header.has(Field.YEAR)
          && header.heading(header.column(time)).periodLength() == TimeScale.DAY) {
        header.assignByName(Field.MONTH, kinds::holdsTimes);
      }
    }
  }

  private void assignQuantities() {
    QuantitySearch search = new QuantitySearch(header, kinds);
    boolean mayBeWide = header.isUnassigned(Field.QUANTITY) && !header.has(Field.ITEM);
    List<Integer> items = mayBeWide ? search.itemColumns() : List.of();
    if (!items.isEmpty() && (itemSearch.isUniqueKey(List.of()) || search.areSparse(items))) {
      items.forEach(header::markUsed);
      header.note(
          "Each column of numbers is taken as an item's sales: "
              + header.list(items)
              + ". If only one holds sales, pass "
              + header.optionCall(Field.QUANTITY, items.get(0))
              + ".");
      return;
    }
    if (time == Field.PERIOD && header.isDeclaredAbsent(Field.QUANTITY)) {
      throw header.error(
          "totals need a column [quantity]; if each row is one unit, use readOrderLines");
    }
    boolean quantityNamed = search.assign();
    itemSearch.assignByValues(quantityNamed);
  }

  /** Names every column that could have changed the answer. */
  private void noteUnused() {
    boolean allOneItem = !header.has(Field.ITEM) && !isWide(header);
    boolean fullDates = header.has(time) && sample.mostly(header.column(time), Dates::isDate);
    List<Integer> unused =
        header.unused(
            column -> sample.mayVary(column) && couldMatter(column, allOneItem, fullDates));
    if (header.isDeclaredAbsent(Field.ITEM)) {
      return;
    }
    String advice = "";
    if (allOneItem) {
      advice =
          " All rows are taken as one item"
              + itemSearch
                  .likeliestItem()
                  .map(
                      column ->
                          "; if a column names the item, pass "
                              + header.optionCall(Field.ITEM, column))
                  .orElse("")
              + ".";
    } else if (header.has(Field.ITEM)) {
      advice =
          " All rows with the same " + header.heading(header.column(Field.ITEM)) + " are added up.";
    }
    header.noteUnused(unused, advice);
  }

  private boolean couldMatter(int column, boolean allOneItem, boolean fullDates) {
    Heading heading = header.heading(column);
    boolean redundantTime = fullDates && heading.names(Field.DATE);
    boolean describesItem = !allOneItem && heading.isIn(Synonyms.ITEM_ATTRIBUTES);
    boolean isStatus =
        header.statusColumns().stream().anyMatch(status -> status.column() == column);
    return heading.isIn(Synonyms.ITEM_CODES)
        || !(kinds.isIrrelevant(column) || redundantTime || describesItem || isStatus);
  }
}
