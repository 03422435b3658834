package org.stockline.io.format;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.stockline.internal.text.Text;
import org.stockline.io.column.Field;
import org.stockline.io.column.Header;
import org.stockline.io.column.Row;
import org.stockline.io.column.Sheet;
import org.stockline.io.column.StockLayout;
import org.stockline.io.grid.Cells;
import org.stockline.io.value.Dates;
import org.stockline.io.value.StockState;
import org.stockline.io.value.TimeTexts;
import org.stockline.io.value.Timeline;

/**
 * Tells which entries of today's stock can be sold, by their statuses and their dates of expiry.
 */
final class StockStates {
  /** A column with more different texts than this holds remarks, and not statuses. */
  private static final int MAX_STATUSES = 30;

  /** A bin or a lot with fewer letters than this is a code, and is spared the search for words. */
  private static final int MIN_LETTERS_OF_WORD = 4;

  private final Header header;

  /** What each text means, by its column and in the order of the file. */
  private final Map<Integer, Map<String, StockState>> states = new LinkedHashMap<>();

  private final Predicate<Row> isExpired;

  /** Takes the entries of each item at each site, and asks if it cannot tell. */
  StockStates(Sheet sheet, Collection<List<StockEntry>> stocks) {
    header = sheet.header();
    for (int column : header.columns(Field.STATUS)) {
      Map<String, StockState> byText = new LinkedHashMap<>();
      stocks.stream()
          .flatMap(List::stream)
          .forEach(
              entry ->
                  byText.computeIfAbsent(entry.row().cell(column), text -> stateOf(text, column)));
      states.put(column, byText);
      askAboutUnknownWords(column, byText, stocks);
    }
    isExpired = expiry(sheet, stocks);
  }

  /** What the user has picked counts, whatever it is called. */
  private StockState stateOf(String text, int column) {
    StockState state =
        Cells.isMissing(text)
            ? StockState.USABLE
            : StockState.of(text, header.heading(column).text());
    boolean isPicked = !header.filter().values(column).isEmpty();
    return isPicked && (state == StockState.UNUSABLE || state == StockState.UNKNOWN)
        ? StockState.USABLE
        : state;
  }

  /**
   * An unknown word does no harm if the column describes whole items or sites. It describes single
   * rows if one stock has several words in it, or if some of its words rule stock out.
   */
  private void askAboutUnknownWords(
      int column, Map<String, StockState> byText, Collection<List<StockEntry>> stocks) {
    boolean rulesOut = byText.containsValue(StockState.UNUSABLE) && byText.size() <= MAX_STATUSES;
    Optional<Row> doubtful =
        stocks.stream()
            .map(
                entries ->
                    entries.stream().filter(StockEntry::hasStock).map(StockEntry::row).toList())
            .filter(
                rows ->
                    rulesOut
                        || rows.stream()
                            .anyMatch(
                                row ->
                                    !row.cell(column).equalsIgnoreCase(rows.get(0).cell(column))))
            .flatMap(List::stream)
            .filter(row -> byText.get(row.cell(column)) == StockState.UNKNOWN)
            .findFirst();
    if (doubtful.isEmpty()) {
      return;
    }
    List<String> possible =
        byText.keySet().stream()
            .filter(text -> byText.get(text) != StockState.UNUSABLE)
            .limit(MAX_STATUSES)
            .toList();
    List<String> sure =
        possible.stream().filter(text -> byText.get(text) != StockState.UNKNOWN).toList();
    List<String> likely =
        byText.containsValue(StockState.USABLE) && !sure.isEmpty() ? sure : possible.subList(0, 1);
    throw doubtful
        .get()
        .error(
            column,
            "may or may not be stock that can be sold; name the values that count, as in "
                + header.rowsCall(column, likely)
                + (likely.equals(possible)
                    ? ""
                    : "; if they all do, pass "
                        + (rulesOut
                            ? header.rowsCall(column, possible)
                            : header.optionCall(Field.STATUS, -1))));
  }

  /** Returns a test for lots that had expired by the day of the count, or failing one by today. */
  private Predicate<Row> expiry(Sheet sheet, Collection<List<StockEntry>> stocks) {
    if (!header.has(Field.EXPIRY)) {
      return row -> false;
    }
    List<Row> rows =
        stocks.stream()
            .flatMap(List::stream)
            .filter(StockEntry::hasStock)
            .map(StockEntry::row)
            .toList();
    int column = header.column(Field.EXPIRY);
    Map<String, Integer> expiries = days(sheet, rows, column, /* needsDays= */ true);
    Collection<Integer> counted =
        expiries.isEmpty()
            ? List.of()
            : days(sheet, rows, header.column(Field.DATE), /* needsDays= */ true).values();
    // Several days under a bare "Date" may be those on which the lots arrived.
    boolean hasDayOfCount =
        Set.copyOf(counted).size() == 1
            || (!counted.isEmpty() && StockLayout.namesDayOfCount(header));
    long day =
        hasDayOfCount
            ? Collections.max(counted)
            : LocalDate.now(ZoneId.systemDefault()).toEpochDay();
    Predicate<Row> expired =
        row -> expiries.getOrDefault(row.cell(column), Integer.MAX_VALUE) < day;
    Optional<Row> first = rows.stream().filter(expired).findFirst();
    if (first.isPresent() && !hasDayOfCount && !header.isSettled(Field.EXPIRY)) {
      throw first
          .get()
          .error(
              column,
              "is past, and the file does not say on which day it was counted; to leave out what has expired by today, pass "
                  + header.optionCall(Field.EXPIRY, column)
                  + "; to count it all, pass "
                  + header.optionCall(Field.EXPIRY, -1));
    }
    rows.stream()
        .map(row -> row.cell(column))
        .filter(
            text ->
                !Cells.isMissing(text)
                    && !Cells.isDash(text)
                    && !Dates.isPlaceholder(text)
                    && !expiries.containsKey(text))
        .findFirst()
        .ifPresent(
            text ->
                sheet.note(
                    "Column "
                        + header.heading(column)
                        + " has texts that are no dates, such as "
                        + Text.quote(text)
                        + ". Their stock is taken not to have expired."));
    return expired;
  }

  /**
   * Returns the time of each text in a column that can be read as one.
   *
   * @param needsDays whether numbered periods are of no use
   */
  static Map<String, Integer> days(Sheet sheet, List<Row> rows, int column, boolean needsDays) {
    TimeTexts texts = new TimeTexts(sheet.messages());
    Map<String, Integer> indexes = new HashMap<>();
    for (Row row : rows) {
      String cell = row.cell(column);
      if (!indexes.containsKey(cell)
          && !Dates.isPlaceholder(cell)
          && (needsDays ? Dates.isDate(cell) : Timeline.isTime(cell))) {
        indexes.put(cell, texts.add(Dates.withoutTime(cell), row.line(), column));
      }
    }
    Timeline timeline = new Timeline(texts, null, sheet.options().dateOrder(), sheet.messages());
    indexes.replaceAll((text, index) -> timeline.time(index));
    indexes
        .values()
        .removeIf(time -> time == Timeline.UNREADABLE || (needsDays && timeline.isNumbered()));
    return indexes;
  }

  boolean isExpired(StockEntry entry) {
    return isExpired.test(entry.row());
  }

  /**
   * Returns the worst of an entry's states. A bin may be named for stock that is ruled out, too.
   */
  StockState of(StockEntry entry) {
    Row row = entry.row();
    boolean isSetAside =
        !header.isSettled(Field.STATUS)
            && header.columns(Field.LOT).stream()
                .filter(column -> header.filter().values(column).isEmpty())
                .map(row::cell)
                .anyMatch(
                    cell ->
                        cell.chars().filter(Character::isLetter).count() >= MIN_LETTERS_OF_WORD
                            && StockState.of(cell) == StockState.UNUSABLE);
    return isSetAside
        ? StockState.UNUSABLE
        : states.entrySet().stream()
            .map(
                column ->
                    column.getValue().getOrDefault(row.cell(column.getKey()), StockState.USABLE))
            .min(Comparator.naturalOrder())
            .orElse(StockState.USABLE);
  }
}
