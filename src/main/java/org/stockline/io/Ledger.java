package org.stockline.io;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Notes;
import org.stockline.internal.Text;
import org.stockline.io.grid.Cells;
import org.stockline.io.value.Timeline;
import org.stockline.study.Sales;
import org.stockline.study.SalesHistory;

/**
 * A history's entries as they are read, and the tidying that needs to see them all. Whatever it
 * leaves out, it notes.
 */
final class Ledger {
  private static final int MOST_ITEMS = 500_000;
  private static final int MOST_ENTRIES = 4_000_000;

  /**
   * Up to one row in this many may be unreadable. More than that is no slip, but a misread file.
   */
  private static final int TOLERATED = 100;

  /** Why a row is no sale. */
  enum Skip {
    UNITS("of units"),
    TOTAL("of totals"),
    HEADER("repeating the header"),
    NO_DATE("with no date"),
    NO_QUANTITY("with no quantity"),
    CANCELLED("marked as cancelled or returned");

    private final String words;

    Skip(String words) {
      this.words = words;
    }
  }

  private final Sheet sheet;
  private Timeline timeline;
  private final Map<String, Integer> ids = new HashMap<>();
  private final List<String> names = new ArrayList<>();
  private final IntArrayList items = new IntArrayList();
  private final IntArrayList times = new IntArrayList();
  private final IntArrayList lines = new IntArrayList();

  /** NaN marks an entry that is left out. */
  private final DoubleArrayList quantities = new DoubleArrayList();

  /** For each reason, the count and the first line. */
  private final Map<Skip, int[]> skipped = new EnumMap<>(Skip.class);

  private boolean withinDays;
  private int rejected;
  private @Nullable IllegalArgumentException firstRejection;

  Ledger(Sheet sheet) {
    this.sheet = sheet;
  }

  /** Returns the index of an item. */
  int item(String name, int line, int column) {
    Integer id = ids.get(name);
    if (id == null) {
      id = names.size();
      if (id == MOST_ITEMS) {
        throw sheet.messages.cellError(
            line,
            column,
            name,
            "is past the limit of " + Text.count(MOST_ITEMS) + " items; split the file");
      }
      ids.put(name, id);
      sheet.messages.checkEncoding(name, line, column);
      names.add(name);
    }
    return id;
  }

  void add(int item, int time, double quantity, int line, boolean hasTimeOfDay) {
    if (items.size() == MOST_ENTRIES) {
      throw sheet.messages.cellError(
          line,
          -1,
          "",
          "the file is past the limit of " + Text.count(MOST_ENTRIES) + " quantities; split it");
    }
    items.add(item);
    times.add(time);
    quantities.add(quantity);
    lines.add(line);
    withinDays |= hasTimeOfDay;
  }

  void skip(Skip reason, int line) {
    skipped.computeIfAbsent(reason, key -> new int[] {0, line})[0]++;
  }

  /** Counts an unreadable row, and gives up as soon as there are more than any file may have. */
  void reject(Supplier<IllegalArgumentException> error) {
    if (firstRejection == null) {
      firstRejection = error.get();
    }
    if (++rejected > MOST_ENTRIES / TOLERATED) {
      throw firstRejection;
    }
  }

  /** Returns the sales, which are totals if their times are no days. */
  Sales close(Supplier<Timeline> read, boolean orderLines, boolean grid) {
    if (items.isEmpty()) {
      throw firstRejection != null ? firstRejection : nothingLeft();
    }
    timeline = read.get();
    List<Long> distinct = readTimes();
    Set<Integer> totalItems = dropTotalItems();
    noteSkipped();
    if (orderLines) {
      Returns.cancel(sheet, items.elements(), times.elements(), quantities);
      noteIfTotals(distinct);
    } else {
      checkRepeats(grid);
      Returns.zero(sheet, quantities);
    }
    int[] kept = kept().toArray();
    if (kept.length == 0) {
      throw nothingLeft();
    }
    int[] renumbered = new int[names.size()];
    List<String> shown = new ArrayList<>();
    for (int i = 0; i < renumbered.length; i++) {
      if (!totalItems.contains(i)) {
        renumbered[i] = shown.size();
        shown.add(names.get(i));
      }
    }
    noteNames(shown);
    if (grid && kept.length < (long) shown.size() * distinct.size()) {
      sheet.messages.note(
          "Some cells are blank. Before an item's first number and after its last they count as no data, and between them as zero.");
    }
    return new Sales(
        new Sales.Calendar(
            timeline.isNumbered()
                ? SalesHistory.Kind.NUMBERED_TOTALS
                : orderLines && timeline.hasDays()
                    ? SalesHistory.Kind.ORDER_LINES
                    : SalesHistory.Kind.DATED_TOTALS,
            distinct,
            timeline.unit(),
            grid),
        shown,
        Arrays.stream(kept).map(i -> renumbered[items.getInt(i)]).toArray(),
        Arrays.stream(kept).map(times::getInt).toArray(),
        Arrays.stream(kept).mapToDouble(quantities::getDouble).toArray(),
        sheet.messages.notes());
  }

  private void noteSkipped() {
    StringJoiner note = new StringJoiner(", ", "Left out ", ".");
    skipped.forEach(
        (reason, tally) ->
            note.add(
                Text.count(tally[0], "row")
                    + " "
                    + reason.words
                    + " ("
                    + sheet.messages.position(tally[1])
                    + (tally[0] > 1 ? ", ...)" : ")")));
    if (!skipped.isEmpty()) {
      sheet.messages.note(note.toString());
    }
  }

  private IntStream kept() {
    return IntStream.range(0, items.size()).filter(i -> !Double.isNaN(quantities.getDouble(i)));
  }

  private IllegalArgumentException nothingLeft() {
    return new IllegalArgumentException(
        sheet.grid.name()
            + " has no sales, but only returns, totals, or rows without a date or a quantity; check its columns, and give sales as positive numbers");
  }

  /** Replaces each entry's text by its time, and returns the distinct times. */
  private List<Long> readTimes() {

    for (int i = 0; i < times.size(); i++) {
      int id = times.set(i, timeline.time(times.getInt(i)));
      if (timeline.time(id) == Timeline.UNREADABLE) {
        quantities.set(i, Double.NaN);
        reject(() -> timeline.unreadable(id));
      }
    }
    if (firstRejection != null) {
      if ((long) rejected * TOLERATED > items.size()) {
        throw firstRejection;
      }
      sheet.messages.note(
          "Left out "
              + Text.count(rejected, "row")
              + " that cannot be read, such as "
              + firstRejection.getMessage()
              + ".");
    }
    List<Long> distinct = timeline.distinctTimes();
    noteStrays(distinct);
    return distinct;
  }

  /** One mistyped year would stretch the history, and thin every rate. */
  private void noteStrays(List<Long> days) {
    for (int i = 1; i < days.size() && days.size() > 4 && !timeline.isNumbered(); i++) {
      long gap = days.get(i) - days.get(i - 1);
      if (gap > 300 && 2 * gap > days.get(days.size() - 1) - days.get(0)) {
        sheet.messages.note(
            "There are no rows between "
                + LocalDate.ofEpochDay(days.get(i - 1))
                + " and "
                + LocalDate.ofEpochDay(days.get(i))
                + ", which lowers every rate. If a date is wrong, mend it or use history.between(first, last).");
      }
    }
  }

  /**
   * Drops each "item" that is named as a total, and is the sum of the others or of those just
   * before it.
   */
  private Set<Integer> dropTotalItems() {
    double[] sums = new double[names.size()];
    kept().forEach(i -> sums[items.getInt(i)] += quantities.getDouble(i));
    IntPredicate isNamedTotal = i -> names.get(i).isEmpty() || Cells.mentionsTotal(names.get(i));
    double all =
        IntStream.range(0, sums.length)
            .filter(isNamedTotal.negate())
            .mapToDouble(i -> sums[i])
            .sum();
    Set<Integer> totals = new HashSet<>();
    double group = 0;
    for (int i = 0; i < sums.length; i++) {
      double sum = sums[i];
      if (isNamedTotal.test(i)
          && DoubleStream.of(all, group)
              .anyMatch(other -> other > 0 && Math.abs(sum - other) <= 1e-4 * other)) {
        totals.add(i);
        group = 0;
      } else {
        group += sum;
        if (Cells.isTotal(names.get(i))) {
          sheet.messages.note(
              Text.quote(names.get(i))
                  + " is not the sum of the other items, so it is taken as an item itself.");
        }
      }
    }
    int previous = -1;
    for (int i = 0; i < items.size() && !totals.isEmpty(); i++) {
      if (totals.contains(items.getInt(i))) {
        quantities.set(i, Double.NaN);
        if (lines.getInt(i) != previous) {
          previous = lines.getInt(i);
          skip(Skip.TOTAL, previous);
        }
      }
    }
    return totals;
  }

  /**
   * Two totals for one period are added up if something else tells them apart, and refused if not.
   */
  private void checkRepeats(boolean grid) {
    IntToLongFunction key = i -> (long) items.getInt(i) << 32 | (times.getInt(i) & 0xffffffffL);
    long[] keys = kept().mapToLong(key).sorted().toArray();
    int[] repeats = IntStream.range(1, keys.length).filter(i -> keys[i] == keys[i - 1]).toArray();
    if (repeats.length == 0) {
      return;
    }
    int[] pair =
        kept()
            .filter(i -> key.applyAsLong(i) == keys[repeats[0]])
            .limit(2)
            .map(lines::getInt)
            .toArray();
    if (pair[0] == pair[1]) {
      throw sheet.messages.cellError(
          pair[0],
          -1,
          "",
          "two columns are for the same period or item; give each its own header, with the year");
    }
    if (!grid
        && !withinDays
        && !sheet.header.isAbsent(Field.ITEM)
        && sheet.header.unused().isEmpty()) {
      throw sheet.messages.cellError(
          pair[1],
          -1,
          "",
          "its period already has a total on "
              + sheet.messages.position(pair[0])
              + "; give each period one row, or read single orders with readOrderLines");
    }
    sheet.messages.note(
        "Rows for the same item and period are added up, such as "
            + sheet.messages.position(pair[0])
            + " and "
            + sheet.messages.position(pair[1])
            + ".");
  }

  private void noteIfTotals(List<Long> days) {
    if (timeline.hasDays()
        && days.size() > 4
        && IntStream.range(1, days.size())
            .mapToLong(i -> days.get(i) - days.get(i - 1))
            .allMatch(gap -> gap == 7 || (gap >= 28 && gap <= 31))) {
      sheet.messages.note(
          "The dates are all a week or a month apart, and are taken as the days of single orders. If the rows are totals, use readTotals.");
    }
  }

  private void noteNames(List<String> shown) {
    Notes.nearMatches(shown).forEach(sheet.messages::note);
    int nameless = shown.size() > 1 && shown.contains("") ? names.indexOf("") : -1;
    if (nameless >= 0) {
      sheet.messages.note(
          "Rows that name no item, the first on "
              + sheet.messages.position(lines.getInt(items.indexOf(nameless)))
              + ", are taken together as one item with an empty name.");
    }
  }
}
