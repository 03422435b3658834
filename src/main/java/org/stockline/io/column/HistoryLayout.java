package org.stockline.io.column;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.stockline.internal.TimeScale;
import org.stockline.io.value.Currencies;
import org.stockline.io.value.Dates;
import org.stockline.io.value.Numbers;
import org.stockline.io.value.PeriodNumbers;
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

  /** A number with decimals, as money has. Exactly three digits may be a group of thousands. */
  private static final Pattern HAS_DECIMALS = Pattern.compile(".*[.,](?!0+$)(\\d\\d?|\\d{4,})");

  private final Header header;
  private final Sample sample;

  /** The field of the times: the date of an order line, or the period of a total. */
  private final Field time;

  private HistoryLayout(Header header, Field time) {
    this.header = header;
    this.sample = header.sample();
    this.time = time;
  }

  private static Schema schema(Field time) {
    return new Schema(
        List.of(time, Field.QUANTITY),
        List.of(Field.ITEM, Field.YEAR, Field.MONTH, Field.STATUS),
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
        .filter(column -> header.isUsed(column) && !others.contains(column))
        .toList();
  }

  private void assignColumns() {
    List<Integer> periods =
        header.allColumns().stream()
            .filter(column -> !header.isUsed(column) && isPeriod(header.heading(column).text()))
            .filter(column -> !header.mayHaveValues(column) || isNumeric(column))
            .toList();
    int needed = namesTimeAndQuantity() ? MIN_PERIOD_COLUMNS_DESPITE_NAMES : MIN_PERIOD_COLUMNS;
    if (periods.size() >= needed && !hasTimeInEachRow()) {
      assignColumnPerPeriod(periods);
    } else {
      assignTime();
      assignItem();
      assignQuantities();
      header.assignByName(
          Field.STATUS,
          column -> !isNumeric(column) || header.heading(column).isIn(Synonyms.STATUS_FLAGS));
    }
    noteUnused();
  }

  private static boolean isPeriod(String heading) {
    return Timeline.isTime(heading) || PeriodNumbers.isCompact(heading);
  }

  private boolean isNumeric(int column) {
    return sample.mostly(column, cell -> cell.equals("-") || Numbers.isNumber(cell));
  }

  private boolean holdsTimes(int column) {
    return sample.mostly(column, Timeline::isTime);
  }

  private boolean isIrrelevant(int column) {
    return header.heading(column).isIn(Synonyms.IRRELEVANT_TO_HISTORIES);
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
        || (holdsTimes(0) && header.heading(0).names(time) && !header.heading(0).names(Field.YEAR));
  }

  private void assignColumnPerPeriod(List<Integer> periods) {
    periods.forEach(header::markUsed);
    header.assignByName(Field.YEAR, this::isNumeric);
    assignItem();
    if (header.isUnassigned(Field.ITEM) && header.unused().contains(0)) {
      header.assign(Field.ITEM, 0);
      header
          .messages()
          .note("Column " + header.heading(0) + " is taken as the item, since it comes first.");
    }
  }

  private void assignTime() {
    // A year is the time only if nothing finer is named, however that is spelled.
    IntPredicate finer = column -> !header.heading(column).names(Field.YEAR);
    if (!header.assignByName(time, finer.and(this::holdsTimes))
        && !header.assignByName(time, finer)
        && !header.assignByName(time)) {
      header.assignByValues(
          time,
          column -> sample.mostly(column, cell -> Dates.isDate(cell) && !Numbers.isNumber(cell)));
    }
    // A period's number may need a year beside it, and a day's number a month as well.
    if (header.has(time) && sample.mostly(header.column(time), PeriodNumbers::isNumbered)) {
      header.assignByName(Field.YEAR, this::isNumeric);
      if (header.has(Field.YEAR)
          && header.heading(header.column(time)).periodLength() == TimeScale.DAY) {
        header.assignByName(Field.MONTH, this::holdsTimes);
      }
    }
  }

  /** Takes the first of equally good columns. Another column of codes is named in a note later. */
  private void assignItem() {
    if (header.isUnassigned(Field.ITEM)) {
      header.bestNamed(Field.ITEM, header::mayHaveValues).stream()
          .findFirst()
          .ifPresent(column -> header.assign(Field.ITEM, column));
    }
  }

  private void assignQuantities() {
    List<Integer> candidates =
        header.unused().stream()
            .filter(
                column ->
                    isNumeric(column)
                        && !isIrrelevant(column)
                        && !header.heading(column).names(Field.DATE))
            .toList();
    if (hasColumnPerItem(candidates)) {
      candidates.forEach(header::markUsed);
      header
          .messages()
          .note(
              "Each column of numbers is taken as an item's sales: "
                  + header.list(candidates)
                  + ". If only one holds sales, pass "
                  + header.optionCall(Field.QUANTITY, candidates.get(0))
                  + ".");
      return;
    }
    boolean quantityNamed =
        header.assignByName(Field.QUANTITY, this::isNumeric)
            || header.assignByName(
                Field.QUANTITY, column -> !header.heading(column).isIn(Synonyms.MAYBE_MONEY));
    header.assignByValues(Field.QUANTITY, candidates::contains);
    boolean oneUnitPerLine = header.isDeclaredAbsent(Field.QUANTITY) && time == Field.DATE;
    header.require(oneUnitPerLine ? List.of(time) : List.of(time, Field.QUANTITY));
    inferItem(candidates, quantityNamed);
    noteIfMoney(quantityNamed);
  }

  /** Returns whether each time has one row, with several columns of numbers and no item column. */
  private boolean hasColumnPerItem(List<Integer> quantityCandidates) {
    return header.has(time)
        && header.isUnassigned(Field.QUANTITY)
        && !header.has(Field.ITEM)
        && quantityCandidates.size() > 1
        && header.bestNamed(Field.QUANTITY, this::isNumeric).size() != 1
        && isUniqueKey(List.of());
  }

  /** Looks for the item by its values if totals repeat a period, or if the headers are unknown. */
  private void inferItem(List<Integer> quantityCandidates, boolean quantityNamed) {
    if (time == Field.PERIOD && !isUniqueKey(List.of())) {
      header.assignByValues(
          Field.ITEM,
          column ->
              isUniqueKey(List.of(column))
                  && sample.hasRepeats(column)
                  && (!isNumeric(column) || quantityCandidates.contains(column)));
    } else if (!quantityNamed) {
      header.assignByValues(
          Field.ITEM,
          column ->
              !isNumeric(column)
                  && !holdsTimes(column)
                  && !isIrrelevant(column)
                  && sample.hasRepeats(column));
    }
  }

  /** Returns whether the time and these other columns tell the sample's rows apart. */
  private boolean isUniqueKey(List<Integer> otherColumns) {
    List<Integer> keyColumns =
        Stream.concat(
                Stream.of(time, Field.YEAR, Field.MONTH).map(header::column), otherColumns.stream())
            .toList();
    List<List<String>> keys =
        sample.lines().stream()
            .filter(line -> Timeline.isTime(line.cell(header.column(time))))
            .map(line -> keyColumns.stream().map(line::cell).toList())
            .toList();
    return new HashSet<>(keys).size() == keys.size();
  }

  private void noteIfMoney(boolean quantityNamed) {
    int column = header.column(Field.QUANTITY);
    if (column < 0) {
      return;
    }
    Heading heading = header.heading(column);
    boolean mayBeMoney = !quantityNamed || heading.isIn(Synonyms.MAYBE_MONEY);
    if (mayBeMoney
        && (Currencies.appearIn(heading.text())
            || sample.values(column).anyMatch(HistoryLayout::looksLikeMoney))) {
      header
          .messages()
          .note(
              "Column "
                  + heading
                  + " is taken as units sold, but may be money. If another column counts units, name it with FileOptions.defaults().withColumn(\"quantity\", ...).");
    }
  }

  private static boolean looksLikeMoney(String cell) {
    return Currencies.appearIn(cell) || HAS_DECIMALS.matcher(cell).matches();
  }

  /** Names every column that could have changed the answer. */
  private void noteUnused() {
    boolean allOneItem = !header.has(Field.ITEM) && header.has(Field.QUANTITY);
    boolean fullDates = header.has(time) && sample.mostly(header.column(time), Dates::isDate);
    List<Integer> unused =
        header.unused().stream()
            .filter(column -> sample.mayVary(column) && couldMatter(column, allOneItem, fullDates))
            .toList();
    if (unused.isEmpty() || header.isDeclaredAbsent(Field.ITEM)) {
      return;
    }
    String advice = "";
    if (allOneItem) {
      int likeliestItem = Collections.max(unused, Comparator.comparingLong(sample::distinctValues));
      advice =
          " All rows are taken as one item; if a column names the item, pass "
              + header.optionCall(Field.ITEM, likeliestItem)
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
    return heading.isIn(Synonyms.ITEM_CODES)
        || !(isIrrelevant(column) || redundantTime || describesItem);
  }
}
