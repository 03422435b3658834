package org.stockline.io;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.TimeScale;
import org.stockline.io.value.Currencies;
import org.stockline.io.value.Dates;
import org.stockline.io.value.Numbers;
import org.stockline.io.value.PeriodNumbers;
import org.stockline.io.value.Timeline;
import org.stockline.io.value.Words;

/**
 * Where a history keeps its items, times and quantities: in a row for each sale, a column for each
 * period, or a column for each item. The columns that hold quantities are those in use with no
 * other field.
 */
final class HistoryLayout {
  private static final List<Field> OPTIONAL =
      List.of(Field.ITEM, Field.YEAR, Field.MONTH, Field.STATUS);

  static final Format ORDER_LINES =
      new Format(
          List.of(Field.DATE, Field.QUANTITY),
          OPTIONAL,
          sheet -> new HistoryLayout(sheet, Field.DATE).choose());
  static final Format TOTALS =
      new Format(
          List.of(Field.PERIOD, Field.QUANTITY),
          OPTIONAL,
          sheet -> new HistoryLayout(sheet, Field.PERIOD).choose());

  /** Columns that never name an item or count its units. */
  private static final Pattern HARMLESS =
      Pattern.compile(
          "|unnamed\\d*|index|(row|line|order|invoice|transaction|receipt|ticket|document|salesorder|orderline)(id|no|nr|num|number|key)?|(grand)?total|sum|min|max|average|mean"
              + "|.*(price|cost|revenue|profit|margin|discount|tax|currency|amount|payment|umsatz|preis|betrag).*|.*(customer|client|kunde|contact|employee|address|phone|email|postal|zip|gender).*"
              + "|ship(ping)?(mode|method)|notes?|comments?|remarks?|hour|time|weekday(name)?|dayofweek|(is)?holiday");

  /** Columns that only describe an item that has a column of its own. */
  private static final Pattern DESCRIBING =
      Pattern.compile(
          ".*(description|name|title|category|brand|group|family|class|line|department|supplier|vendor|segment|bezeichnung)|country.*|region|city|state.*|territory|sales|"
              + Field.Names.THING);

  private static final Pattern CODE = Pattern.compile("sku|" + Field.Names.CODE);
  private static final Pattern MONEY = Pattern.compile(Field.Names.MAYBE_MONEY);

  private final Sheet sheet;
  private final Header header;
  private final Field time;

  private HistoryLayout(Sheet sheet, Field time) {
    this.sheet = sheet;
    this.header = sheet.header;
    this.time = time;
  }

  /** Returns the columns of a chosen layout that hold quantities. */
  static List<Integer> quantities(Header header) {
    Set<Integer> others =
        Arrays.stream(Field.values())
            .filter(f -> f != Field.QUANTITY)
            .map(header::column)
            .collect(Collectors.toSet());
    return IntStream.range(0, header.width())
        .filter(column -> header.isUsed(column) && !others.contains(column))
        .boxed()
        .toList();
  }

  private void choose() {
    List<Integer> periods =
        IntStream.range(0, header.width())
            .filter(c -> !header.isUsed(c) && isPeriod(header.heading(c).text))
            .filter(c -> !sheet.mayHaveValues(c) || isNumeric(c))
            .boxed()
            .toList();
    boolean plain =
        Stream.of(time, Field.QUANTITY)
            .allMatch(
                field -> !header.isOpen(field) || !header.find(field, column -> true).isEmpty());
    boolean dated =
        header.has(time)
            || header.has(Field.QUANTITY)
            || (isTimes(0)
                && header.heading(0).rank(time) < Field.NO_MATCH
                && header.heading(0).rank(Field.YEAR) == Field.NO_MATCH);
    if (periods.size() > (plain ? 3 : 1) && !dated) {
      periods.forEach(header::use);
      header.take(Field.YEAR, this::isNumeric);
      chooseItem();
      if (header.isOpen(Field.ITEM) && header.unused().contains(0)) {
        header.use(Field.ITEM, 0);
        sheet.messages.note(
            "Column " + header.heading(0) + " is taken as the item, since it comes first.");
      }
    } else {
      chooseTime();
      chooseItem();
      chooseQuantity();
      header.take(
          Field.STATUS,
          column -> !isNumeric(column) || header.heading(column).rank(Field.STATUS) >= 8);
    }
    noteUnused();
  }

  private static boolean isPeriod(String heading) {
    return Timeline.isTime(heading) || heading.matches("(19|20)\\d{4}");
  }

  private boolean isNumeric(int column) {
    return sheet.mostly(column, cell -> cell.equals("-") || Numbers.isNumber(cell));
  }

  private boolean isTimes(int column) {
    return sheet.mostly(column, Timeline::isTime);
  }

  private void chooseTime() {
    // A year is the time only if nothing finer is named, however that is spelled.
    IntPredicate finer = column -> header.heading(column).rank(Field.YEAR) == Field.NO_MATCH;
    if (!header.take(time, finer.and(this::isTimes))
        && !header.take(time, finer)
        && !header.take(time, column -> true)) {
      header.infer(
          time,
          column -> sheet.mostly(column, cell -> Dates.isDate(cell) && !Numbers.isNumber(cell)));
    }
    if (header.has(time) && sheet.mostly(header.column(time), PeriodNumbers::isNumbered)) {
      header.take(Field.YEAR, this::isNumeric);
      if (header.has(Field.YEAR) && hint(header.heading(header.column(time))) == TimeScale.DAY) {
        header.take(Field.MONTH, this::isTimes);
      }
    }
  }

  /** Returns the length of period that a heading such as "Week no." tells. */
  static @Nullable TimeScale hint(Heading heading) {
    String key = Words.key(heading.text);
    return key.matches(".*(week|woche).*|wk|kw")
        ? TimeScale.WEEK
        : key.contains("month") || heading.rank(Field.MONTH) < Field.NO_MATCH
            ? TimeScale.MONTH
            : heading.rank(Field.YEAR) < Field.NO_MATCH
                ? TimeScale.YEAR
                : TimeScale.in(key.replaceAll("no|id", ""));
  }

  private void chooseItem() {
    List<Integer> found =
        header.isOpen(Field.ITEM) ? header.find(Field.ITEM, sheet::mayHaveValues) : List.of();
    if (!found.isEmpty()) {
      header.use(Field.ITEM, found.get(0)); // Any rival code is named in a note.
    }
  }

  private void chooseQuantity() {
    List<Integer> numeric =
        header.unused().stream()
            .filter(
                c ->
                    isNumeric(c)
                        && !header.heading(c).matches(HARMLESS)
                        && header.heading(c).rank(Field.DATE) == Field.NO_MATCH)
            .toList();
    if (header.has(time)
        && header.isOpen(Field.QUANTITY)
        && !header.has(Field.ITEM)
        && numeric.size() > 1
        && header.find(Field.QUANTITY, this::isNumeric).size() != 1
        && isKey(List.of())) {
      numeric.forEach(header::use);
      sheet.messages.note(
          "Each column of numbers is taken as an item's sales: "
              + header.list(numeric)
              + ". If only one holds sales, pass "
              + header.option(Field.QUANTITY, numeric.get(0))
              + ".");
      return;
    }
    boolean guessed =
        !header.take(Field.QUANTITY, this::isNumeric)
            && !header.take(Field.QUANTITY, c -> !header.heading(c).matches(MONEY));
    header.infer(Field.QUANTITY, numeric::contains);
    header.require(
        header.isAbsent(Field.QUANTITY) && time == Field.DATE
            ? List.of(time)
            : List.of(time, Field.QUANTITY));
    if (time == Field.PERIOD && !isKey(List.of())) {
      header.infer(
          Field.ITEM,
          column ->
              isKey(List.of(column))
                  && repeats(column)
                  && (!isNumeric(column) || numeric.contains(column)));
    } else if (guessed) {
      header.infer(
          Field.ITEM,
          column ->
              !isNumeric(column)
                  && !isTimes(column)
                  && !header.heading(column).matches(HARMLESS)
                  && repeats(column));
    }
    int column = header.column(Field.QUANTITY);
    if (column >= 0
        && (guessed || header.heading(column).matches(MONEY))
        && (!Currencies.removeFrom(header.heading(column).text).equals(header.heading(column).text)
            || sheet
                .values(column)
                .anyMatch(
                    cell ->
                        !Currencies.removeFrom(cell).equals(cell)
                            || cell.matches(".*[.,](?!0+$)(\\d\\d?|\\d{4,})")))) {
      sheet.messages.note(
          "Column "
              + header.heading(column)
              + " is taken as units sold, but may be money. If another column counts units, name it with FileOptions.defaults().withColumn(\"quantity\", ...).");
    }
  }

  /** Returns whether the time and these columns tell the first rows apart. */
  private boolean isKey(List<Integer> more) {
    List<Integer> key =
        Stream.concat(Stream.of(time, Field.YEAR, Field.MONTH).map(header::column), more.stream())
            .toList();
    List<List<String>> keys =
        sheet.sample.stream()
            .filter(line -> Timeline.isTime(line.cell(key.get(0))))
            .map(line -> key.stream().map(line::cell).toList())
            .toList();
    return new HashSet<>(keys).size() == keys.size();
  }

  private boolean repeats(int column) {
    return sheet.values(column).distinct().count() < sheet.values(column).count();
  }

  /** Names every column that could have changed the answer. */
  private void noteUnused() {
    boolean pooled = !header.has(Field.ITEM) && header.has(Field.QUANTITY);
    boolean wholeDates = header.has(time) && sheet.mostly(header.column(time), Dates::isDate);
    List<Integer> unused =
        header.unused().stream()
            .filter(sheet::mayVary)
            .filter(
                column -> {
                  Heading heading = header.heading(column);
                  boolean isTime = heading.rank(Field.DATE) < Field.NO_MATCH;
                  return heading.matches(CODE)
                      || !(heading.matches(HARMLESS)
                          || (isTime && wholeDates)
                          || (!pooled && heading.matches(DESCRIBING)));
                })
            .toList();
    if (!unused.isEmpty() && !header.isAbsent(Field.ITEM)) {
      sheet.messages.note(
          header.notUsed(unused)
              + (pooled
                  ? " All rows are taken as one item; if a column names the item, pass "
                      + header.option(
                          Field.ITEM,
                          Collections.max(
                              unused,
                              Comparator.comparingLong(
                                  column -> sheet.values(column).distinct().count())))
                      + "."
                  : header.has(Field.ITEM)
                      ? " All rows with the same "
                          + header.heading(header.column(Field.ITEM))
                          + " are added up."
                      : ""));
    }
  }
}
