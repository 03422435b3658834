package org.stockline.io.column;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.stockline.io.grid.Cells;
import org.stockline.io.grid.Grid;
import org.stockline.io.value.Dates;
import org.stockline.io.value.Numbers;
import org.stockline.io.value.Timeline;

/** Finds the column that names the item. Prices and stock follow the rule of a history. */
public final class ItemSearch {
  /** A column of codes gives way to one of names if it is empty in one of this many named rows. */
  private static final int ROWS_PER_MISSING_CODE = 4;

  private final Header header;
  private final Sample sample;
  private final ColumnKinds kinds;

  ItemSearch(Header header, ColumnKinds kinds) {
    this.header = header;
    this.sample = header.sample();
    this.kinds = kinds;
  }

  /** Returns the unused column that is best headed as the item, if any has values. */
  public static OptionalInt unusedItemColumn(Header header) {
    return header.bestNamed(Field.ITEM, header::mayHaveValues).stream()
        .mapToInt(column -> column)
        .findFirst();
  }

  /** Takes the first of equally good columns. Another column of codes is named in a note later. */
  static void assignByName(Header header) {
    int best = unusedItemColumn(header).orElse(-1);
    if (best < 0 || !header.isUnassigned(Field.ITEM)) {
      return;
    }
    int fuller =
        header.bestNamed(Field.ITEM, column -> fillsGapsOf(header.sample(), column, best)).stream()
            .findFirst()
            .orElse(best);
    header.assign(Field.ITEM, fuller);
    if (fuller != best && header.sample().distinctValues(best) > 0) {
      header.note(
          "Column "
              + header.heading(fuller)
              + " is taken as the item, since "
              + header.heading(best)
              + " is often empty.");
    }
  }

  /**
   * Does the same for prices and stock. It asks about equally good columns, and takes no empty one.
   */
  static void assignInList(Header header) {
    List<Integer> filled = header.bestNamed(Field.ITEM, header.sample()::hasValues);
    if (header.isUnassigned(Field.ITEM) && !filled.isEmpty()) {
      header.refuseIfSeveral(Field.ITEM, filled);
      assignByName(header);
    }
  }

  /** Failing that, takes the only column of text that is left, or else one of bare names. */
  static void assignInListByValues(Header header) {
    header.assignByValues(
        Field.ITEM,
        column ->
            !header.sample().mostly(column, cell -> Numbers.isNumber(cell) || Dates.isDate(cell)));
    header.assignByValues(Field.ITEM, column -> header.heading(column).isIn(Synonyms.NAMES));
  }

  /** Returns the columns that may tell apart products that have one name. */
  public static List<Integer> variantColumns(Header header) {
    return header.allColumns().stream()
        .filter(
            column -> !header.columns(List.of(Field.ITEM, Field.LOT, Field.SITE)).contains(column))
        .filter(
            column ->
                (header.heading(column).isIn(Synonyms.VARIANTS)
                        || header.heading(column).isIn(Synonyms.CODES))
                    && header.mayHaveValues(column))
        .toList();
  }

  /**
   * Returns an unused column that has another code on each of the first rows, or -1. If the item is
   * a code already, or the rows have dates, such a column only numbers the rows.
   */
  public static int uniqueCode(Header header) {
    if (header.heading(header.column(Field.ITEM)).isIn(Synonyms.CODES)
        || !header
            .bestNamed(Field.DATE, column -> header.heading(column).match(Field.DATE).isClose())
            .isEmpty()) {
      return -1;
    }
    Sample sample = header.sample();
    ColumnKinds kinds = new ColumnKinds(header);
    return header
        .unused(
            column ->
                sample.distinctValues(column) == sample.lines().size()
                    && sample.always(column, cell -> cell.matches("[\\w-]*\\d[\\w-]*"))
                    && !kinds.isMoney(column)
                    && !kinds.is(column, Synonyms.COST_WORDS)
                    && !header.heading(column).hasWords(Synonyms.NO_MONEY)
                    && !header.heading(column).names(Field.DATE)
                    && !kinds.isMeasurement(column)
                    && !kinds.isIrrelevant(column))
        .stream()
        .findFirst()
        .orElse(-1);
  }

  private static boolean fillsGapsOf(Sample sample, int column, int other) {
    if (sample.lines().stream().noneMatch(line -> line.cell(other).isEmpty())) {
      return false;
    }
    List<Grid.Line> named =
        sample.lines().stream()
            .filter(
                line ->
                    !Cells.isMissing(line.cell(column)) && !Cells.mentionsTotal(line.cell(column)))
            // A row with no number is the title of a group of items.
            .filter(line -> line.cells().stream().anyMatch(Numbers::isNumber))
            .toList();
    long gaps = named.stream().filter(line -> line.cell(other).isEmpty()).count();
    return gaps > 0 && ROWS_PER_MISSING_CODE * gaps >= named.size();
  }

  /** Looks for the item by its values if totals repeat a period, or if the headers are unknown. */
  void assignByValues(boolean quantityNamed) {
    if (header.has(Field.PERIOD) && !isUniqueKey(List.of())) {
      // Totals for several stores are as good as those for several items, but prices are not.
      header.assignByValues(
          Field.ITEM,
          column ->
              isUniqueKey(List.of(column))
                  && sample.hasRepeats(column)
                  && kinds.asLedgerType(column).isEmpty()
                  && !kinds.isMeasurement(column)
                  && !(kinds.isNumeric(column)
                      && (kinds.isIrrelevant(column)
                          || kinds.isMoney(column)
                          || kinds.hasSomeDecimals(column)
                          || header.heading(column).names(Field.DATE))));
    } else if (!quantityNamed) {
      if (header.isUnassigned(Field.ITEM) && header.unused().size() > 1) {
        // Among several columns, the headers matter, and garbled ones would hide the right column.
        header.unused().forEach(header.messages()::checkEncodingOfHeading);
      }
      header.assignByValues(
          Field.ITEM,
          column ->
              !kinds.isNumeric(column) && kinds.mayNameItem(column) && sample.hasRepeats(column));
    }
    // A product line stands in for the item, unless a finer column may name it.
    header.assignByValues(
        Field.ITEM,
        column ->
            kinds.is(column, Synonyms.ITEM_GROUPS)
                && sample.distinctValues(column) > 1
                && likeliestItem().equals(Optional.of(column)));
  }

  /** Returns the unused column that most looks like the item, if any could be it. */
  Optional<Integer> likeliestItem() {
    return header.unused().stream()
        .filter(column -> sample.distinctValues(column) > 1 && kinds.mayNameItem(column))
        .max(
            Comparator.comparing((Integer column) -> kinds.is(column, Synonyms.ITEM_HINTS))
                .thenComparingLong(sample::distinctValues));
  }

  /** Returns whether the time and these other columns tell the sample's rows apart. */
  boolean isUniqueKey(List<Integer> otherColumns) {
    List<Integer> keyColumns =
        Stream.concat(
                header.columns(List.of(Field.DATE, Field.PERIOD, Field.YEAR, Field.MONTH)).stream(),
                otherColumns.stream())
            .toList();
    List<List<String>> keys =
        sample.lines().stream()
            .filter(line -> Timeline.isTime(line.cell(header.timeColumn())))
            .map(line -> keyColumns.stream().map(line::cell).toList())
            .toList();
    return new HashSet<>(keys).size() == keys.size();
  }
}
