package org.stockline.io.column;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.jspecify.annotations.Nullable;
import org.stockline.io.grid.Grid;
import org.stockline.io.value.Currencies;
import org.stockline.io.value.Dates;
import org.stockline.io.value.Numbers;
import org.stockline.io.value.Status;
import org.stockline.io.value.StatusColumn;
import org.stockline.io.value.Timeline;

/** Judges what a history's columns hold, by their headers and their first values. */
final class ColumnKinds {
  /** A number with decimals, as money has. Exactly three digits may be a group of thousands. */
  private static final Pattern HAS_DECIMALS = Pattern.compile(".*[.,](?!0+$)(\\d\\d?|\\d{4,})");

  private static final Pattern MEASURE =
      Pattern.compile(
          "(?i)[\\d.,x× ]+\\h?(k?g|mg|lbs?|oz|[cmd]?l|[cmk]?m|in|ft|%|°[CF]?)|\\d+:\\d\\d.*");

  private static final Pattern YES_OR_NO =
      Pattern.compile("(?i)[01]([.,]0+)?|yes|no|true|false|y|n");

  /**
   * Numbers of one length are codes if they have this many digits and do not end in 0 more often
   * than chance.
   */
  private static final int MIN_DIGITS_OF_CODE = 4;

  /** It takes this many rows to show that a column counts upwards. */
  private static final int MIN_ROWS_FOR_PATTERN = 10;

  /** A column of types has at most this many distinct values. */
  private static final int MAX_TYPES = 20;

  private final Header header;
  private final Sample sample;
  private @Nullable Sample datedRows;

  ColumnKinds(Header header) {
    this.header = header;
    sample = header.sample();
  }

  /** Returns the rows that have a time, once that column is known. */
  Sample datedRows() {
    if (datedRows == null) {
      datedRows = sample.withTimeIn(header.timeColumn());
    }
    return datedRows;
  }

  boolean isNumeric(int column) {
    return sample.mostly(column, cell -> cell.equals("-") || Numbers.isNumber(cell));
  }

  /** Returns whether a column holds numbers, or would if its formulas had been calculated. */
  boolean isNumericOrFormulas(int column) {
    return isNumeric(column)
        || sample.lines().stream().anyMatch(line -> line.has(Grid.Mark.UNCALCULATED, column));
  }

  boolean holdsTimes(int column) {
    return sample.mostly(column, Timeline::isTime);
  }

  boolean isIrrelevant(int column) {
    return is(column, Synonyms.IRRELEVANT_TO_HISTORIES);
  }

  boolean is(int column, Pattern group) {
    return header.heading(column).isIn(group);
  }

  boolean isIdentifier(int column) {
    return header.heading(column).isIdentifier();
  }

  /** Returns whether a column is headed as a count of things. */
  boolean isCount(int column) {
    return header.heading(column).hasWords(Synonyms.COUNT_WORDS);
  }

  /** Returns whether a column's header or a currency says that it holds money. */
  boolean isMoney(int column) {
    return header.heading(column).hasWords(Synonyms.MONEY_WORDS) || hasCurrency(column);
  }

  boolean hasCurrency(int column) {
    // A code such as PEN or CUP outside brackets is more likely an item than a currency.
    String heading = header.heading(column).text().replaceAll("^[\\p{L} ]+", "");
    return Currencies.appearIn(heading)
        || sample.mostly(column, cell -> Numbers.isNumber(cell) && Currencies.appearIn(cell));
  }

  boolean hasSomeDecimals(int column) {
    return sample.values(column).anyMatch(HAS_DECIMALS.asMatchPredicate());
  }

  boolean hasMostlyDecimals(int column) {
    return sample.mostly(column, HAS_DECIMALS.asMatchPredicate());
  }

  /** Returns the mean of a column's whole numbers, whatever groups their thousands. */
  double mean(int column) {
    return sample
        .values(column)
        .map(cell -> cell.replaceAll("\\D(?=\\d{3})", ""))
        .filter(Numbers::isSmallInteger)
        .mapToInt(Integer::parseInt)
        .average()
        .orElse(Double.NaN);
  }

  /** Returns whether each row's whole number is a multiple of a price in that row, as money is. */
  boolean isMultipleOfPrice(int column) {
    return header.bestNamed(Field.PRICE, this::isNumeric).stream()
        .anyMatch(
            price ->
                mean(price) > 1
                    && datedRows().lines().stream()
                        .allMatch(
                            line ->
                                Sample.whole(line, price) > 0
                                    && Sample.whole(line, column) % Sample.whole(line, price)
                                        == 0));
  }

  /**
   * Returns the least, over all items, of the greatest number that divides each of an item's
   * numbers.
   */
  int leastCommonFactor(int column) {
    Map<String, Integer> factors = new HashMap<>();
    datedRows()
        .lines()
        .forEach(
            line ->
                factors.merge(
                    line.cell(header.column(Field.ITEM)),
                    Sample.whole(line, column),
                    ArithmeticUtils::gcd));
    // Items with one row each would show nothing.
    return 2 * factors.size() > datedRows().lines().size()
        ? 1
        : factors.values().stream().min(Integer::compare).orElse(1);
  }

  boolean isMeasurement(int column) {
    return is(column, Synonyms.MEASUREMENTS) || sample.mostly(column, MEASURE.asMatchPredicate());
  }

  boolean holdsYesOrNo(int column) {
    return sample.mostly(column, YES_OR_NO.asMatchPredicate())
        && datedRows().always(column, YES_OR_NO.asMatchPredicate());
  }

  /** Returns whether a column's numbers are too long for any quantity, as bar codes are. */
  boolean holdsLongCodes(int column) {
    return sample.mostly(column, cell -> cell.matches("\\d{11,}"));
  }

  /** Returns whether a column's whole numbers look like codes, or like a running number. */
  boolean holdsSerialNumbers(int column) {
    Sample rows = datedRows();
    if (!rows.always(column, cell -> cell.matches("\\d{1,18}"))) {
      return false;
    }
    List<String> cells = rows.values(column).toList();
    int digits = cells.get(0).length();
    boolean areCodes =
        digits >= MIN_DIGITS_OF_CODE
            && rows.always(column, cell -> cell.length() == digits)
            && !rows.mostly(column, cell -> cell.endsWith("0"));
    boolean rise =
        rows.distinctValues(column) >= MIN_ROWS_FOR_PATTERN
            && IntStream.range(1, cells.size())
                .allMatch(i -> Long.parseLong(cells.get(i - 1)) <= Long.parseLong(cells.get(i)));
    return areCodes || rise;
  }

  /**
   * Returns whether a column could name the item: not money, a reference, a measurement or a place.
   */
  boolean mayNameItem(int column) {
    Heading heading = header.heading(column);
    if (heading.isIn(Synonyms.ITEM_CODES)) {
      return true;
    }
    boolean isReference =
        heading.isIn(Synonyms.ITEM_HINTS)
            ? sample.mostly(column, cell -> cell.matches("#\\d+"))
            : isIdentifier(column) || heading.names(Field.ORDER) || holdsReferences(column);
    return !(isReference
        || isIrrelevant(column)
        || heading.names(Field.DATE)
        || is(column, Synonyms.CIRCUMSTANCES)
        || isMoney(column)
        || isMeasurement(column)
        || holdsYesOrNo(column)
        || (isNumeric(column) ? !isIdentifier(column) : holdsTimes(column))
        || asStatus(column).isPresent());
  }

  /** Unlike an item's code, the number of an order or an invoice belongs to a single date. */
  private boolean holdsReferences(int column) {
    Sample rows = datedRows();
    long withDates =
        rows.lines().stream()
            .map(
                line ->
                    List.of(line.cell(column), Dates.withoutTime(line.cell(header.timeColumn()))))
            .distinct()
            .count();
    return withDates > 2
        && withDates == rows.distinctValues(column)
        && rows.always(column, cell -> cell.matches(".*\\d{3}.*"));
  }

  /** Returns how a column would say that a row is no sale, if it may. */
  Optional<StatusColumn> asStatus(int column) {
    boolean isMain = column == header.column(Field.STATUS);
    if (is(column, Synonyms.CANCELLED_AT)) {
      // On every row, such a date is the deadline after which a customer may cancel.
      boolean isDeadline =
          !isMain
              && sample.lines().stream()
                  .allMatch(
                      line ->
                          Dates.isDate(line.cell(column))
                              && !Dates.isPlaceholder(line.cell(column)));
      return isDeadline
          ? Optional.empty()
          : Optional.of(new StatusColumn(column, StatusColumn.Kind.CANCELLED_AT, false));
    }
    if (is(column, Synonyms.MOVEMENT_TYPES)) {
      return Optional.of(new StatusColumn(column, StatusColumn.Kind.MOVEMENT, true));
    }
    StatusColumn.Kind kind;
    if (is(column, Synonyms.STATUS_FLAGS) || (isMain && !is(column, Synonyms.STATUS_WORDS))) {
      kind = StatusColumn.Kind.FLAG;
    } else if (isMain
        && !is(column, Synonyms.TYPES)
        && !header.isSettled(Field.STATUS)
        && !hasReturnsOnOwnRows(column)) {
      kind = StatusColumn.Kind.ORDER_STATUS;
    } else if (isMain || (is(column, Synonyms.TYPES) && !isNumeric(column))) {
      kind = StatusColumn.Kind.WORDS;
    } else if (is(column, Synonyms.ORDER_STATES)
        && (is(column, Synonyms.STATUS_WORDS)
            || hasAny(column, Status.CANCELLED, Status.NOT_ORDERED))) {
      kind = StatusColumn.Kind.OUTCOME;
    } else {
      return asLedgerType(column);
    }
    return Optional.of(
        new StatusColumn(
            column, kind, is(column, Synonyms.TYPES) || asLedgerType(column).isPresent()));
  }

  /** Returns whether a returned line has the order number and the item of a line that was not. */
  private boolean hasReturnsOnOwnRows(int status) {
    if (!hasAny(status, Status.RETURN)) {
      return false;
    }
    int order =
        header.has(Field.ORDER)
            ? header.column(Field.ORDER)
            : header.bestNamed(Field.ORDER, header::mayHaveValues).stream().findFirst().orElse(-1);
    Map<Boolean, Set<List<String>>> lines =
        sample.lines().stream()
            .filter(line -> !line.cell(order).isEmpty())
            .collect(
                Collectors.partitioningBy(
                    line -> Status.of(line.cell(status)) == Status.RETURN,
                    Collectors.mapping(
                        line -> List.of(line.cell(order), line.cell(header.column(Field.ITEM))),
                        Collectors.toSet())));
    return !Collections.disjoint(
        lines.getOrDefault(true, Set.of()), lines.getOrDefault(false, Set.of()));
  }

  /** Returns a column under any header whose few values name both receipts and issues. */
  Optional<StatusColumn> asLedgerType(int column) {
    boolean isType =
        !is(column, Synonyms.SOURCES)
            && sample.distinctValues(column) <= MAX_TYPES
            && hasAny(column, Status.RECEIPT)
            // An order may be Received and then Shipped, so those words are no sign in a status
            // column.
            && (hasAny(column, Status.ISSUE)
                || (hasAny(column, Status.SALE) && !is(column, Synonyms.ORDER_STATES)))
            && sample.mostly(column, cell -> Status.of(cell) != Status.UNKNOWN);
    return isType
        ? Optional.of(new StatusColumn(column, StatusColumn.Kind.WORDS, true))
        : Optional.empty();
  }

  private boolean hasAny(int column, Status... wanted) {
    return sample
        .values(column)
        .distinct()
        .limit(MAX_TYPES)
        .map(Status::of)
        .anyMatch(List.of(wanted)::contains);
  }
}
