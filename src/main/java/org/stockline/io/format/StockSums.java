package org.stockline.io.format;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.stockline.internal.job.Job;
import org.stockline.io.column.Field;
import org.stockline.io.column.Header;
import org.stockline.io.column.Sheet;
import org.stockline.io.column.SiteColumns;
import org.stockline.io.column.StockLayout;
import org.stockline.io.grid.Messages;
import org.stockline.io.value.Packs;
import org.stockline.io.value.StockState;
import org.stockline.planning.order.StockRow;

/** Adds up the entries of each item at each site, into what is on hand, on order and owed. */
final class StockSums {
  /** Two figures this close are the same but for the error of adding fractions. */
  private static final double ROUNDING = 1e-9;

  private final Header header;
  private final Messages messages;
  private final StockStates states;
  private final BiConsumer<StockEntry, String> note;

  /**
   * The items whose rows differ in their unit of measure, so that only some of them count packs.
   */
  private final Set<String> inSeveralUnits;

  /** Whether what is available includes what is on order, as it does in some systems. */
  private boolean availableHasOrders;

  StockSums(
      Sheet sheet,
      StockStates states,
      Set<String> inSeveralUnits,
      BiConsumer<StockEntry, String> note) {
    header = sheet.header();
    messages = sheet.messages();
    this.states = states;
    this.inSeveralUnits = inSeveralUnits;
    this.note = note;
  }

  /** Returns a row for each list of entries. */
  List<StockRow> of(Collection<List<StockEntry>> stocks) {
    if (header.has(Field.AVAILABLE)) {
      availableHasOrders =
          stocks.stream()
              .anyMatch(
                  entries -> {
                    SiteColumns columns = entries.get(0).columns();
                    double beyond =
                        sum(entries, columns.available())
                            - Math.max(0, sum(entries, columns.onHand()));
                    return beyond > ROUNDING
                        && beyond <= sum(entries, columns.onOrder()) + ROUNDING;
                  });
    }
    List<StockRow> rows = stocks.stream().map(this::add).toList();
    // Only some of a file's rows may say that they are reserved, and the others then owe nothing.
    return rows.stream().allMatch(row -> Double.isNaN(row.owed()))
        ? rows
        : rows.stream().map(StockSums::owingZeroIfUnstated).toList();
  }

  private static StockRow owingZeroIfUnstated(StockRow row) {
    return Double.isNaN(row.owed())
        ? new StockRow(row.item(), row.site(), row.onHand(), row.onOrder(), 0)
        : row;
  }

  private StockRow add(List<StockEntry> entries) {
    Job.poll();
    StockEntry first = entries.get(0);
    SiteColumns columns = first.columns();
    List<StockEntry> here = new ArrayList<>();
    List<StockEntry> coming = new ArrayList<>();
    List<StockEntry> reserved = new ArrayList<>();
    for (StockEntry entry : entries) {
      StockState state = entry.hasStock() ? states.of(entry) : StockState.USABLE;
      if (state == StockState.UNUSABLE) {
        note.accept(
            entry,
            "Is marked as damaged, blocked or the like, so its stock does not count. To count every row, pass "
                + header.optionCall(Field.STATUS, -1)
                + ".");
      } else if (entry.hasStock() && states.isExpired(entry)) {
        note.accept(entry, "Has expired, so its stock does not count.");
      } else if (state == StockState.ON_ORDER) {
        note.accept(entry, "Is marked as on its way, so it counts as on order.");
        coming.add(entry);
      } else {
        here.add(entry);
        if (state == StockState.RESERVED) {
          note.accept(entry, "Is marked as reserved, so it counts as on hand and as owed.");
          reserved.add(entry);
        }
      }
    }
    noteHowRowsAddUp(entries, here);
    double onHand = sum(here, columns.onHand());
    double onOrder = sum(entries, columns.onOrder());
    double stated = Math.max(sum(entries, columns.owed()), sum(reserved, columns.onHand()));
    int column = columns.onHand().get(0);
    boolean isNet = StockLayout.isAvailable(header, column);
    if (isNet) {
      messages.note(
          "Column " + header.heading(column) + " is taken as the stock on hand less what is owed.");
    } else if (onHand < 0) {
      note.accept(first, "Has less than nothing on hand, which counts as owed.");
    }
    boolean saysOwed =
        isNet || !reserved.isEmpty() || header.has(Field.OWED) || header.has(Field.AVAILABLE);
    return new StockRow(
        first.item(),
        first.site(),
        isNet ? onHand + stated : onHand,
        onOrder + sum(coming, columns.onHand()),
        saysOwed ? owed(here, onHand + (availableHasOrders ? onOrder : 0), stated) : Double.NaN);
  }

  private void noteHowRowsAddUp(List<StockEntry> entries, List<StockEntry> here) {
    SiteColumns columns = entries.get(0).columns();
    if (entries.stream().noneMatch(StockEntry::isCounted)) {
      note.accept(
          entries.get(0),
          "Has an open order and no figure for the stock on hand, which is taken as 0.");
    }
    if (!header.columns(Field.REPEATED).containsAll(columns.onHand())) {
      here.stream()
          .filter(StockEntry::hasStock)
          .skip(1)
          .forEach(
              entry ->
                  note.accept(
                      entry,
                      "Repeats an item at a site, as a bin or a lot does, and is added to it."));
    }
    if (entries.size() == 1 || header.isSettled(Field.REPEATED)) {
      return;
    }
    for (List<Integer> figure : List.of(columns.onOrder(), columns.owed())) {
      Set<Double> seen = new HashSet<>();
      entries.stream()
          .filter(entry -> entry.sum(figure) > 0 && !seen.add(entry.sum(figure)))
          .forEach(
              entry ->
                  note.accept(
                      entry,
                      "Repeats an earlier row's figure in "
                          + header.list(figure)
                          + ", and both count. If such a figure counts once, pass "
                          + header.optionCall(Field.REPEATED, figure)
                          + "."));
    }
  }

  /**
   * Returns what is owed: what the file states, or what is not available if that is more.
   *
   * @param supply what would be available if nothing were owed
   */
  private double owed(List<StockEntry> here, double supply, double stated) {
    if (here.stream().noneMatch(entry -> entry.has(header.column(Field.AVAILABLE)))) {
      return stated;
    }
    SiteColumns columns = here.get(0).columns();
    List<StockEntry> silent =
        here.stream().filter(entry -> !entry.has(header.column(Field.AVAILABLE))).toList();
    double available = sum(here, columns.available()) + sum(silent, columns.onHand());
    double taken = supply - available;
    if (taken <= ROUNDING || Math.abs(taken - stated) <= ROUNDING) {
      return stated;
    }
    // Where what is available stops at 0, backorders come on top of the stock that is taken.
    boolean hasBacklogOnTop =
        available == 0
            && columns.owed().stream().allMatch(column -> StockLayout.isBacklog(header, column));
    if (hasBacklogOnTop || taken > stated) {
      note.accept(
          here.get(0),
          "Has less in column "
              + header.heading(header.column(Field.AVAILABLE))
              + " than in stock, and the difference counts as owed.");
    }
    return hasBacklogOnTop ? taken + stated : Math.max(taken, stated);
  }

  /**
   * Adds up some columns, in units. In a column of repeated figures each counts once, though a
   * stock on hand counts once for each lot.
   */
  private double sum(List<StockEntry> entries, List<Integer> columns) {
    double sum = 0;
    for (int column : columns) {
      boolean repeats = header.columns(Field.REPEATED).contains(column);
      Set<List<Object>> seen = new HashSet<>();
      for (StockEntry entry : entries) {
        double figure = entry.figure(column);
        if (!repeats
            || seen.add(
                List.of(
                    figure,
                    entry.columns().onHand().contains(column) ? entry.distinction() : ""))) {
          sum += figure * unitsInPack(entry);
        }
      }
    }
    return sum;
  }

  private int unitsInPack(StockEntry entry) {
    boolean countsPacks =
        header.isSettled(Field.PACK_SIZE)
            && !(inSeveralUnits.contains(entry.item())
                && Packs.units(entry.row().cell(Field.UNIT_OF_MEASURE)).orElse(0) == 1);
    return countsPacks ? Packs.units(entry.row().cell(Field.PACK_SIZE)).orElse(1) : 1;
  }
}
