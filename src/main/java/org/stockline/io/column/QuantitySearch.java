package org.stockline.io.column;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.stockline.io.value.Numbers;
import org.stockline.io.value.Words;

/** Finds the column of a history that counts the units sold, or one such column for each item. */
final class QuantitySearch {
  /** Beside items that all sell this much in a period, "North promo" is no slow item. */
  private static final int MIN_SALES_BESIDE_FLAG = 10;

  /** Whole amounts are money if they are at least this many times a count beside them. */
  private static final int MIN_PRICE = 2;

  /**
   * With this many columns of numbers that are mostly empty, each row is an order of a few items.
   */
  private static final int MIN_SPARSE_COLUMNS = 5;

  /** Order lines of so much on average are more likely money than units. */
  private static final int MIN_MEAN_OF_MONEY = 100;

  /** So are those that are all multiples of at least this for each item, as of its price. */
  private static final int MIN_FACTOR_OF_MONEY = 4;

  /** From these means on, whole sales get a note that they may be money. */
  private static final int MIN_MEAN_OF_NOTED_LINES = 10;

  private static final int MIN_MEAN_OF_NOTED_TOTALS = 1000;

  private final Header header;
  private final ColumnKinds kinds;
  private final boolean orderLines;

  /** The columns of numbers whose headers do not rule them out. */
  private final List<Integer> numeric;

  QuantitySearch(Header header, ColumnKinds kinds) {
    this.header = header;
    this.kinds = kinds;
    orderLines = header.has(Field.DATE);
    List<Integer> all =
        header.unused().stream()
            .filter(
                column ->
                    kinds.isNumeric(column)
                        && !kinds.isIrrelevant(column)
                        && !header.heading(column).names(Field.DATE))
            .filter(column -> mayBeNamed(column) && !kinds.is(column, Synonyms.STATUS_WORDS))
            .filter(
                column ->
                    !kinds.isMeasurement(column) || header.heading(column).names(Field.QUANTITY))
            .toList();
    numeric = all.stream().filter(column -> !isFlag(column, all)).toList();
  }

  /** Even under a name such as "Quantity code" or "Qty in", these columns are not what was sold. */
  private boolean mayBeNamed(int column) {
    return !kinds.isIdentifier(column)
        && !kinds.holdsLongCodes(column)
        && !kinds.is(column, Synonyms.STOCK_OR_RECEIPTS);
  }

  /** A slow item has only zeros and ones too, so the header must give a sign as well. */
  private boolean isFlag(int column, List<Integer> all) {
    if (!kinds.holdsYesOrNo(column)) {
      return false;
    }
    String words = " " + Words.spaced(header.heading(column).text()) + " ";
    return header.heading(column).hasWords(Synonyms.FLAG_WORDS)
        || all.stream()
            .anyMatch(
                other ->
                    words.contains(" " + Words.spaced(header.heading(other).text()) + " ")
                        && kinds
                            .datedRows()
                            .always(
                                other,
                                cell ->
                                    !Numbers.isSmallInteger(cell)
                                        || Integer.parseInt(cell) >= MIN_SALES_BESIDE_FLAG)
                        && !kinds.holdsYesOrNo(other));
  }

  /**
   * Returns the columns that would be the items of a wide layout, or none if one is the quantity.
   */
  List<Integer> itemColumns() {
    // An item may be called Store or Fishing net, so a column's values must speak against it too.
    List<Integer> varying =
        numeric.stream()
            .filter(
                column ->
                    !kinds.is(column, Synonyms.CIRCUMSTANCES)
                        || header.sample().distinctValues(column) > 1)
            .toList();
    List<Integer> notMoney =
        varying.stream()
            .filter(
                column ->
                    !kinds.hasCurrency(column)
                        && !(kinds.isMoney(column) && kinds.hasSomeDecimals(column)))
            .toList();
    List<Integer> columns = notMoney.isEmpty() ? varying : notMoney;
    List<Integer> named = bestNamed();
    boolean oneIsQuantity =
        named.isEmpty() ? columns.stream().filter(kinds::isCount).count() == 1 : named.size() == 1;
    return columns.size() > 1 && !oneIsQuantity ? columns : List.of();
  }

  /** Returns whether these columns are those of an order form, on which a date may repeat. */
  boolean areSparse(List<Integer> columns) {
    long filled = columns.stream().flatMap(header.sample()::values).count();
    return columns.size() >= MIN_SPARSE_COLUMNS
        && 2 * filled < (long) columns.size() * header.sample().lines().size();
  }

  private List<Integer> bestNamed() {
    return header.bestNamed(
        Field.QUANTITY, column -> kinds.isNumericOrFormulas(column) && mayBeNamed(column));
  }

  /** Assigns the quantity, or asks which column it is. Returns whether its header says so. */
  boolean assign() {
    if (!header.isUnassigned(Field.QUANTITY)) {
      noteIfMoney(true);
      return header.has(Field.QUANTITY);
    }
    List<Integer> counts = likelyCounts();
    List<Integer> named = bestNamed();
    boolean isNamed;
    if (named.size() == 1 && isRatherMoney(named.get(0), counts)) {
      isNamed = false;
      counts = counts.stream().filter(column -> !named.contains(column)).toList();
      if (counts.size() != 1 || !kinds.isCount(counts.get(0))) {
        throw ask(counts, named);
      }
    } else {
      isNamed =
          header.assignByName(Field.QUANTITY, named::contains)
              || header.assignByName(
                  Field.QUANTITY,
                  column -> mayBeNamed(column) && !kinds.is(column, Synonyms.MAYBE_MONEY));
    }
    header.assignByValues(Field.QUANTITY, counts::contains);
    if (!header.has(Field.QUANTITY)) {
      throw ask(counts, numeric);
    }
    noteIfMoney(isNamed);
    return isNamed;
  }

  /**
   * Returns the columns that may count units, or only those that are headed as counts if any is.
   */
  private List<Integer> likelyCounts() {
    List<Integer> possible =
        numeric.stream()
            .filter(column -> kinds.isCount(column) ? !kinds.isMoney(column) : !isDoubtful(column))
            .toList();
    List<Integer> counts = possible.stream().filter(kinds::isCount).toList();
    List<Integer> whole = counts.stream().filter(column -> !kinds.hasSomeDecimals(column)).toList();
    return Stream.of(whole, counts).filter(some -> !some.isEmpty()).findFirst().orElse(possible);
  }

  /** A lone series of totals is taken as it is. An order line has many other numbers. */
  private boolean isDoubtful(int column) {
    if (kinds.is(column, Synonyms.CIRCUMSTANCES)) {
      return numeric.size() > 1 || header.has(Field.ITEM);
    }
    if (orderLines && (header.has(Field.ITEM) || header.unused().size() > 1)) {
      return kinds.isMoney(column)
          || kinds.hasMostlyDecimals(column)
          || kinds.holdsSerialNumbers(column);
    }
    return numeric.size() > 1 && kinds.isMoney(column);
  }

  /** Returns whether a column such as "Sales" or "Amount" is too likely to be money to be taken. */
  private boolean isRatherMoney(int column, List<Integer> counts) {
    if (!kinds.is(column, Synonyms.MAYBE_MONEY)) {
      return false;
    }
    if (!kinds.hasCurrency(column) && !kinds.hasMostlyDecimals(column)) {
      return isWholeMoney(column)
          || counts.stream()
              .anyMatch(
                  other ->
                      kinds.isCount(other) && kinds.mean(column) >= MIN_PRICE * kinds.mean(other));
    }
    boolean hasOtherCount =
        counts.stream().anyMatch(other -> other != column && (orderLines || kinds.isCount(other)));
    // An amount with decimals may be a weight. An item's sales with decimals are money.
    boolean isSurelyMoney = kinds.hasCurrency(column) || kinds.is(column, Synonyms.SALES_OR_VALUE);
    return hasOtherCount || (orderLines && header.has(Field.ITEM) && isSurelyMoney);
  }

  /** Returns whether a column of whole numbers has the marks of money. */
  private boolean isWholeMoney(int column) {
    return kinds.is(column, Synonyms.WHOLE_MONEY)
        && (kinds.isMultipleOfPrice(column)
            || (orderLines
                && header.has(Field.ITEM)
                && (kinds.mean(column) >= MIN_MEAN_OF_MONEY
                    || kinds.leastCommonFactor(column) >= MIN_FACTOR_OF_MONEY)));
  }

  /** Returns the refusal that offers the likeliest option first. */
  private IllegalArgumentException ask(List<Integer> counts, List<Integer> doubtful) {
    List<String> choices = new ArrayList<>();
    counts.stream().limit(1).map(this::offer).forEach(choices::add);
    choices.add(
        "if each row is one unit, "
            + (orderLines ? "pass " : "use readOrderLines with ")
            + header.optionCall(Field.QUANTITY, -1));
    doubtful.stream().limit(counts.isEmpty() ? 1 : 0).map(this::offer).forEach(choices::add);
    return header.error(
        "no column [quantity] among "
            + header.list(header.allColumns())
            + "; "
            + String.join("; ", choices)
            + "; or name another column in the same way");
  }

  private String offer(int column) {
    return "if "
        + header.heading(column)
        + " counts the units sold, pass "
        + header.optionCall(Field.QUANTITY, column);
  }

  private boolean isLarge(int column) {
    return !header.isSettled(Field.QUANTITY)
        && kinds.is(column, Synonyms.WHOLE_MONEY)
        && kinds.mean(column) >= (orderLines ? MIN_MEAN_OF_NOTED_LINES : MIN_MEAN_OF_NOTED_TOTALS);
  }

  private void noteIfMoney(boolean isNamed) {
    int column = header.column(Field.QUANTITY);
    if (column >= 0
        && (!isNamed || kinds.is(column, Synonyms.MAYBE_MONEY))
        && (kinds.isMoney(column) || kinds.hasSomeDecimals(column) || isLarge(column))) {
      header.note(
          "Column "
              + header.heading(column)
              + " is taken as units sold, but may be money. If another column counts units, name it with "
              + header.messages().optionsWith(".withColumn(\"quantity\", ...)."));
    }
  }
}
