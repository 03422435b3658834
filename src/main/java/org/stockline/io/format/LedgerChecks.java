package org.stockline.io.format;

import java.time.LocalDate;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.stockline.internal.text.Spellings;
import org.stockline.internal.text.Text;
import org.stockline.io.column.Field;
import org.stockline.io.column.Header;
import org.stockline.io.column.HistoryLayout;
import org.stockline.io.column.ItemSearch;
import org.stockline.io.column.RowFilter;
import org.stockline.io.grid.Messages;

/** Looks for signs that a history is not what the user meant. It changes no entry. */
final class LedgerChecks {
  /** With fewer dates than this, their spacing shows nothing. */
  private static final int MIN_DATES = 5;

  /** A mistyped year leaves a gap of more days than this. */
  private static final int NEARLY_A_YEAR = 300;

  /**
   * A ledger's issues balance its receipts, and match none of them. Returns that match no order
   * stay below one in this many, both in rows and in units.
   */
  private static final int SALES_PER_UNMATCHED_RETURN = 4;

  private final Ledger ledger;
  private final Header header;
  private final Messages messages;

  LedgerChecks(Ledger ledger, Header header, Messages messages) {
    this.ledger = ledger;
    this.header = header;
    this.messages = messages;
  }

  /**
   * Notes a gap of over half the history. One mistyped year would make it, and lower every rate.
   */
  void noteLongGap(List<Long> days) {
    if (days.size() < MIN_DATES) {
      return;
    }
    long span = days.get(days.size() - 1) - days.get(0);
    for (int i = 1; i < days.size(); i++) {
      long gap = days.get(i) - days.get(i - 1);
      if (gap > NEARLY_A_YEAR && 2 * gap > span) {
        messages.note(
            "There are no rows between "
                + LocalDate.ofEpochDay(days.get(i - 1))
                + " and "
                + LocalDate.ofEpochDay(days.get(i))
                + ", which lowers every rate. If a date is wrong, mend it or use history.between(first, last).");
      }
    }
  }

  /** Asks about a file that has only negative rows, since they may be a list of returns. */
  void checkSomeArePositive() {
    if (header.has(Field.QUANTITY)
        && header.filter().isEmpty()
        && ledger.keptEntries().noneMatch(entry -> ledger.quantity(entry) > 0)
        && ledger.keptEntries().anyMatch(entry -> ledger.quantity(entry) < 0)) {
      int column = header.column(Field.QUANTITY);
      throw messages.gridError(
          "has only negative quantities in column "
              + header.heading(column)
              + ", as returns do; if they are a stock ledger's issues, pass "
              + header.rowsCall(column, List.of(RowFilter.NEGATIVE)));
    }
  }

  /** Asks whether the negative rows are the sales, if they are too many to pass for returns. */
  void checkReturns(LedgerCleaner.NegativeRows negative) {
    if (negative.count() < 2) {
      return;
    }
    DoubleSummaryStatistics sales =
        ledger.keptEntries().mapToDouble(ledger::quantity).summaryStatistics();
    boolean fewMatch =
        negative.unmatched() > 1
            && SALES_PER_UNMATCHED_RETURN * negative.unmatched() >= sales.getCount()
            && SALES_PER_UNMATCHED_RETURN * negative.unmatchedUnits() >= sales.getSum();
    if (fewMatch || negative.count() > sales.getCount()) {
      int column = header.column(Field.QUANTITY);
      throw messages.gridError(
          "has "
              + Text.count(negative.count(), "negative row")
              + " in column "
              + header.heading(column)
              + ", which is many for returns; if they are a stock ledger's issues, pass "
              + header.rowsCall(column, List.of(RowFilter.NEGATIVE))
              + "; if the positive rows are the sales, pass "
              + header.rowsCall(column, List.of(RowFilter.POSITIVE)));
    }
  }

  /** Notes order lines whose dates are those of weekly or monthly totals. */
  void noteIfSpacedLikeTotals(List<Long> days) {
    if (days.size() >= MIN_DATES
        && IntStream.range(1, days.size())
            .allMatch(i -> isWeekOrMonth(days.get(i) - days.get(i - 1)))) {
      messages.note(
          "The dates are all a week or a month apart, and are taken as the days of single orders. If the rows are totals, use readTotals.");
    }
  }

  private static boolean isWeekOrMonth(long days) {
    return days == 7 || (days >= 28 && days <= 31);
  }

  /**
   * Notes two totals for one item, store and period if something else may tell them apart, such as
   * an unused column or the time of day, and refuses them if nothing can.
   *
   * @param knownToDiffer whether the rows have times of day, or were saved from a history
   */
  void checkRepeatedPeriods(boolean knownToDiffer) {
    long[] keys = ledger.keptEntries().mapToLong(this::key).sorted().toArray();
    OptionalInt repeat =
        IntStream.range(1, keys.length).filter(i -> keys[i] == keys[i - 1]).findFirst();
    if (repeat.isEmpty()) {
      return;
    }
    long key = keys[repeat.getAsInt()];
    int[] lines =
        ledger
            .keptEntries()
            .filter(entry -> key(entry) == key)
            .limit(2)
            .map(ledger::line)
            .toArray();
    if (lines[0] == lines[1]) {
      throw messages.lineError(
          lines[0],
          "two columns are for the same period or item; give each its own header, with the year");
    }
    boolean mayDiffer =
        HistoryLayout.isWide(header)
            || knownToDiffer
            || header.isDeclaredAbsent(Field.ITEM)
            || header.has(Field.STORE)
            || !header.unused().isEmpty();
    if (!mayDiffer) {
      throw messages.lineError(
          lines[1],
          "its period already has a total on "
              + messages.position(lines[0])
              + "; give each period one row, or read single orders with readOrderLines");
    }
    messages.note(
        "Rows for the same item and period are added up, such as "
            + messages.position(lines[0])
            + " and "
            + messages.position(lines[1])
            + ".");
  }

  /**
   * Returns all three in one long, so that millions of them sort without boxing. A time is far
   * below 2^30 from any other.
   */
  private long key(int entry) {
    return (long) ledger.item(entry) << 45
        | (long) ledger.store(entry) << 30
        | (ledger.time(entry) & ((1 << 30) - 1));
  }

  /** Notes names that nearly match, and rows that name no item. Asks if most rows are such. */
  void checkItemNames() {
    List<String> names = ledger.keptItemNames();
    Spellings.nearMatches(names).forEach(messages::note);
    if (!header.has(Field.ITEM) || !names.contains("")) {
      return;
    }
    OptionalInt other = ItemSearch.unusedItemColumn(header);
    String option = other.isPresent() ? header.optionCall(Field.ITEM, other.getAsInt()) : "";
    int unnamed = ledger.itemNames().indexOf("");
    if (other.isPresent()
        && !header.isSettled(Field.ITEM)
        && 2 * ledger.keptEntries().filter(entry -> ledger.item(entry) == unnamed).count()
            > ledger.keptEntries().count()) {
      throw messages.cellError(
          ledger.firstLineOf(""),
          header.column(Field.ITEM),
          "",
          "is empty, as in most rows; name the item by another column, as in " + option);
    }
    if (names.size() > 1) {
      messages.note(
          "Rows that name no item, the first on "
              + messages.position(ledger.firstLineOf(""))
              + ", are taken together as one item with an empty name."
              + (other.isPresent() ? " To tell them apart, pass " + option + "." : ""));
    }
  }

  /** Notes how blanks count, if a wide layout lacks a quantity for some item and period. */
  void noteBlankCells(int periods) {
    if (ledger.keptEntries().count() < (long) ledger.keptItemNames().size() * periods) {
      messages.note(
          "Some cells are blank. Before an item's first number and after its last they count as no data, and between them as zero.");
    }
  }
}
