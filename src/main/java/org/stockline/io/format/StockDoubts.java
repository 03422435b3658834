package org.stockline.io.format;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stockline.internal.text.Text;
import org.stockline.io.column.Field;
import org.stockline.io.column.Header;
import org.stockline.io.column.ItemSearch;
import org.stockline.io.column.Row;
import org.stockline.io.column.Sheet;
import org.stockline.io.column.SiteColumns;
import org.stockline.io.value.Numbers;
import org.stockline.io.value.Packs;

/**
 * Asks before the rows of an item's stock are added up, unless it is clear why they differ. Each
 * question offers the options that settle it.
 */
final class StockDoubts {
  private final Sheet sheet;
  private final Header header;

  /** Two entries that cannot simply be added. */
  private record Pair(StockEntry first, StockEntry second) {
    /** Returns the error for a column in which they differ. */
    IllegalArgumentException error(int column, String question) {
      return second
          .row()
          .error(
              column,
              "differs from "
                  + Text.quote(first.row().cell(column))
                  + " on "
                  + first.row().position()
                  + ", for the same item; "
                  + question);
    }
  }

  StockDoubts(Sheet sheet) {
    this.sheet = sheet;
    header = sheet.header();
  }

  /** Returns the first two entries of one group that pass a test and differ in a key. */
  private static Optional<Pair> differing(
      Collection<List<StockEntry>> groups,
      Predicate<StockEntry> counts,
      Function<Row, String> key) {
    for (List<StockEntry> group : groups) {
      List<StockEntry> entries =
          group.size() == 1 ? List.of() : group.stream().filter(counts).toList();
      for (StockEntry entry : entries) {
        if (!key.apply(entry.row()).equals(key.apply(entries.get(0).row()))) {
          return Optional.of(new Pair(entries.get(0), entry));
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Splits the entries of each item and site by their lots, and keeps the lots that have several.
   */
  private static List<List<StockEntry>> sameLots(
      Collection<List<StockEntry>> stocks, Predicate<StockEntry> counts) {
    return stocks.stream()
        .filter(entries -> entries.size() > 1)
        .flatMap(
            entries ->
                entries.stream()
                    .filter(counts)
                    .collect(
                        Collectors.groupingBy(
                            StockEntry::distinction, LinkedHashMap::new, Collectors.toList()))
                    .values()
                    .stream())
        .filter(entries -> entries.size() > 1)
        .toList();
  }

  /** Asks about the counts of several days. Different lots may well have different days. */
  void checkOneDay(Collection<List<StockEntry>> stocks) {
    int column = header.column(Field.DATE);
    Optional<Pair> found =
        column < 0
            ? Optional.empty()
            : differing(
                sameLots(stocks, StockEntry::isCounted), entry -> true, row -> row.cell(column));
    if (found.isPresent()) {
      List<Row> rows = stocks.stream().flatMap(List::stream).map(StockEntry::row).toList();
      Map<String, Integer> days = StockStates.days(sheet, rows, column, /* needsDays= */ false);
      String latest =
          days.keySet().stream()
              .max(
                  Comparator.comparing((String text) -> days.getOrDefault(text, 0))
                      .thenComparing(Comparator.naturalOrder()))
              .orElse(found.get().second.row().cell(column));
      throw found
          .get()
          .error(
              column,
              "to read only the latest count, pass "
                  + header.rowsCall(column, List.of(latest))
                  + "; if the rows are lots that arrived on those days, pass "
                  + asLot(column));
    }
  }

  /** Returns the option that makes one more column tell lots apart. */
  private String asLot(int column) {
    return header.optionCall(
        Field.LOT, Stream.concat(header.columns(Field.LOT).stream(), Stream.of(column)).toList());
  }

  /** Asks about the sizes or colours of one product, which are different items. */
  void checkVariants(Collection<List<StockEntry>> stocks) {
    if (header.isSettled(Field.LOT)) {
      return;
    }
    Map<Integer, Pair> pairs = new LinkedHashMap<>();
    for (int column : ItemSearch.variantColumns(header)) {
      differing(stocks, StockEntry::hasStock, row -> row.cell(column).toLowerCase(Locale.ROOT))
          .ifPresent(pair -> pairs.put(column, pair));
    }
    if (!pairs.isEmpty()) {
      Map.Entry<Integer, Pair> first = pairs.entrySet().iterator().next();
      List<Integer> parts =
          Stream.concat(header.columns(Field.ITEM).stream(), pairs.keySet().stream()).toList();
      throw first
          .getValue()
          .error(
              first.getKey(),
              "if they are different items, pass "
                  + header.optionCall(Field.ITEM, parts)
                  + "; to add them up, pass "
                  + asLot(first.getKey()));
    }
  }

  /** Returns two entries of one item whose packs or units of measure differ, if there are any. */
  private Optional<Pair> differingPacks(Collection<List<StockEntry>> items, Field field) {
    return header.has(field)
        ? differing(
            items,
            entry -> entry.sum(entry.columns().all()) != 0 && !entry.row().cell(field).isEmpty(),
            row -> Packs.key(row.cell(field)))
        : Optional.empty();
  }

  boolean differInUnit(List<StockEntry> entries) {
    return differingPacks(List.of(entries), Field.UNIT_OF_MEASURE).isPresent();
  }

  /** Asks whether the figures count packs or units, if an item comes in several kinds of pack. */
  void checkPacks(Collection<List<StockEntry>> items) {
    int sizes = header.column(Field.PACK_SIZE);
    int units = header.column(Field.UNIT_OF_MEASURE);
    if (header.isSettled(Field.PACK_SIZE)) {
      items.forEach(this::checkSizesAreKnown);
      return;
    }
    Optional<Pair> bySize = differingPacks(items, Field.PACK_SIZE);
    Pair pair = bySize.or(() -> differingPacks(items, Field.UNIT_OF_MEASURE)).orElse(null);
    if (pair == null) {
      notePackSizes(items);
      return;
    }
    int column = sizes >= 0 ? sizes : units;
    boolean tellsUnits =
        Stream.of(pair.first, pair.second)
            .allMatch(entry -> Packs.units(entry.row().cell(column)).isPresent());
    throw pair.error(
        bySize.isPresent() ? sizes : units,
        (tellsUnits
                ? "if the figures count packs, pass " + header.optionCall(Field.PACK_SIZE, column)
                : "if the figures count packs, give the number of units in each pack in a column pack_size")
            + "; if they all count units, pass "
            + header.optionCall(Field.PACK_SIZE, -1));
  }

  /** A pack of unknown size may stand for the item's own unit, unless the item has others too. */
  private void checkSizesAreKnown(List<StockEntry> entries) {
    if (differingPacks(List.of(entries), Field.PACK_SIZE).isEmpty()) {
      return;
    }
    for (StockEntry entry : entries) {
      if (Packs.units(entry.row().cell(Field.PACK_SIZE)).isEmpty()) {
        throw entry
            .row()
            .error(
                Field.PACK_SIZE,
                "does not say how many units a pack holds; write a number, such as 12");
      }
    }
  }

  private void notePackSizes(Collection<List<StockEntry>> items) {
    int column = header.column(Field.PACK_SIZE);
    if (column >= 0
        && items.stream()
            .flatMap(List::stream)
            .anyMatch(entry -> Packs.units(entry.row().cell(column)).orElse(1) > 1)) {
      sheet.note(
          "The figures are taken to count units, whatever column "
              + header.heading(column)
              + " says. If they count packs, pass "
              + header.optionCall(Field.PACK_SIZE, column)
              + ".");
    }
  }

  /** Asks about two rows with stock for which no column gives a reason, such as a bin or a lot. */
  void checkReasons(Collection<List<StockEntry>> stocks) {
    if (header.isSettled(Field.LOT)) {
      return;
    }
    for (List<StockEntry> lot : sameLots(stocks, StockEntry::hasStock)) {
      StockEntry first = lot.get(0);
      List<Integer> onHand = first.columns().onHand();
      boolean countsOnce = header.columns(Field.REPEATED).containsAll(onHand);
      Optional<StockEntry> second =
          lot.stream()
              .skip(1)
              .filter(entry -> !countsOnce || entry.sum(onHand) != first.sum(onHand))
              .findFirst();
      if (second.isPresent()) {
        throw second
            .get()
            .row()
            .error(
                (first.item().isEmpty() ? "the stock" : Text.named("item", first.item()))
                    + " is on "
                    + first.row().position()
                    + " too, and no bin, lot or serial number tells the two apart; "
                    + String.join("; ", offers(first, second.get())));
      }
    }
  }

  /** Returns the ways to read two such rows, the likeliest first. */
  private List<String> offers(StockEntry first, StockEntry second) {
    List<String> offers = new ArrayList<>();
    List<Integer> equal =
        first.columns().all().stream()
            .filter(
                column ->
                    first.figure(column) != 0 && first.figure(column) == second.figure(column))
            .toList();
    List<Row> whole = wholeRows(first, second);
    int column = tellingColumn(whole.get(0), whole.get(1));
    if (column >= 0 && !header.has(Field.ITEM)) {
      offers.add(
          "if column "
              + header.heading(column)
              + " names the item, pass "
              + header.optionCall(Field.ITEM, column));
    }
    if (equal.containsAll(first.columns().onHand())) {
      offers.add(
          "if the rows repeat one figure, pass "
              + header.optionCall(
                  Field.REPEATED,
                  Stream.concat(header.columns(Field.REPEATED).stream(), equal.stream())
                      .distinct()
                      .toList()));
    }
    if (column >= 0 && header.has(Field.ITEM) && !header.has(Field.SITE)) {
      offers.add(
          "if column "
              + header.heading(column)
              + " names the site, pass "
              + header.optionCall(Field.SITE, column));
    }
    offers.add(
        "to add the rows up, pass "
            + (column < 0 ? header.optionCall(Field.LOT, -1) : asLot(column)));
    if (column >= 0) {
      offers.add(
          "or pick the rows that count, as in "
              + header.rowsCall(column, List.of(whole.get(0).cell(column))));
    }
    return offers;
  }

  /** Returns an unused column in which two rows differ, text before numbers, or else -1. */
  private int tellingColumn(Row one, Row other) {
    return header.unused(column -> !one.cell(column).equals(other.cell(column))).stream()
        .min(Comparator.comparing(column -> Numbers.isNumber(one.cell(column))))
        .orElse(-1);
  }

  /** An entry keeps only the cells that are used, so this reads the file again. */
  private List<Row> wholeRows(StockEntry first, StockEntry second) {
    Map<Integer, Row> byLine = new HashMap<>();
    List<Integer> lines = List.of(first.row().line(), second.row().line());
    sheet.forEach(
        row -> {
          if (lines.contains(row.line())) {
            byLine.put(row.line(), row);
          }
        });
    return lines.stream().map(line -> Objects.requireNonNull(byLine.get(line))).toList();
  }

  /**
   * Asks about a figure beside the stock that every row of an item has alike. One item with
   * different figures in the column shows that they belong to the single rows.
   */
  void checkRepeats(Collection<List<StockEntry>> stocks) {
    if (header.isSettled(Field.REPEATED)) {
      return;
    }
    List<List<StockEntry>> several =
        stocks.stream()
            .filter(
                entries -> entries.size() > 1 && entries.stream().allMatch(StockEntry::isCounted))
            .toList();
    Map<Integer, StockEntry> repeats = new LinkedHashMap<>();
    for (int column : header.columns(List.of(Field.ON_ORDER, Field.OWED, Field.AVAILABLE))) {

      if (areAlike(several, column)) {
        several.stream()
            .flatMap(List::stream)
            // Each lot may have as much available as the next, but not more than it holds.
            .filter(
                entry ->
                    entry.figure(column)
                        > (column == header.column(Field.AVAILABLE)
                            ? entry.sum(entry.columns().onHand())
                            : 0))
            .findFirst()
            .ifPresent(entry -> repeats.put(column, entry));
      }
    }
    if (!repeats.isEmpty()) {
      List<Integer> columns = List.copyOf(repeats.keySet());
      throw repeats
          .values()
          .iterator()
          .next()
          .row()
          .error(
              columns.get(0),
              "stands on each of the item's rows; if it is one figure that counts once, pass "
                  + header.optionCall(Field.REPEATED, columns)
                  + "; if each row has its own, pass "
                  + header.optionCall(Field.REPEATED, -1));
    }
  }

  /**
   * Notes a figure that several items have alike at all their sites, and that none has otherwise.
   */
  void noteRepeatsAtEverySite(Collection<List<StockEntry>> items) {
    List<List<StockEntry>> spread =
        SiteColumns.isWide(header)
            ? List.of()
            : items.stream()
                .filter(
                    entries ->
                        entries.stream()
                            .anyMatch(entry -> !entry.site().equals(entries.get(0).site())))
                .toList();
    for (int column : header.columns(List.of(Field.ON_ORDER, Field.OWED))) {
      if (areAlike(spread, column)
          && spread.stream().filter(entries -> entries.get(0).figure(column) > 0).count() > 1) {
        sheet.note(
            "Column "
                + header.heading(column)
                + " has the same figure at all of an item's sites, and it counts at each. If it is the item's total, keep it on the row of one site.");
      }
    }
  }

  private static boolean areAlike(List<List<StockEntry>> groups, int column) {
    return groups.stream()
        .allMatch(
            entries ->
                entries.stream()
                    .allMatch(entry -> entry.figure(column) == entries.get(0).figure(column)));
  }
}
