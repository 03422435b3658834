package org.stockline.io.format;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.stockline.internal.Text;
import org.stockline.io.grid.Cells;
import org.stockline.io.grid.Messages;
import org.stockline.io.value.Timeline;

/**
 * Leaves out the entries that can be judged only once all are read. {@code Returns} does the rest.
 */
final class LedgerCleaner {
  /** A total may differ from the sum by this share, since the file may have rounded its figures. */
  private static final double TOTAL_TOLERANCE = 1e-4;

  private final Ledger ledger;
  private final LeftOutRows leftOut;
  private final Messages messages;

  LedgerCleaner(Ledger ledger, LeftOutRows leftOut, Messages messages) {
    this.ledger = ledger;
    this.leftOut = leftOut;
    this.messages = messages;
  }

  /** Replaces the index of each entry's text by its time, and leaves out those that have none. */
  void resolveTimes(Timeline timeline) {
    for (int entry = 0; entry < ledger.size(); entry++) {
      int textIndex = ledger.time(entry);
      int time = timeline.time(textIndex);
      ledger.setTime(entry, time);
      if (time == Timeline.UNREADABLE) {
        ledger.leaveOut(entry);
        leftOut.unreadable(() -> timeline.unreadable(textIndex));
      }
    }
  }

  /** Drops the items that are really a grand total or a subtotal. */
  void dropTotalItems() {
    BitSet totals = findTotalItems();
    if (totals.isEmpty()) {
      return;
    }
    int previousLine = -1;
    for (int entry = 0; entry < ledger.size(); entry++) {
      if (totals.get(ledger.item(entry))) {
        ledger.leaveOut(entry);
        // A row of a wide layout has many entries, and is counted once.
        if (ledger.line(entry) != previousLine) {
          previousLine = ledger.line(entry);
          leftOut.skip(LeftOutRows.Reason.TOTAL, previousLine);
        }
      }
    }
    ledger.dropItems(totals);
  }

  /**
   * Returns the items that have no name or are named as a total, and are the sum of all the others
   * or of those since the last total.
   */
  private BitSet findTotalItems() {
    List<String> names = ledger.itemNames();
    double[] sums = new double[names.size()];
    ledger.keptEntries().forEach(entry -> sums[ledger.item(entry)] += ledger.quantity(entry));
    IntPredicate mayBeTotal =
        item -> names.get(item).isEmpty() || Cells.mentionsTotal(names.get(item));
    double grandTotal =
        IntStream.range(0, sums.length)
            .filter(mayBeTotal.negate())
            .mapToDouble(item -> sums[item])
            .sum();
    BitSet totals = new BitSet();
    double subtotal = 0;
    for (int item = 0; item < sums.length; item++) {
      if (mayBeTotal.test(item)
          && (equalsTotal(sums[item], grandTotal) || equalsTotal(sums[item], subtotal))) {
        totals.set(item);
        subtotal = 0;
      } else {
        subtotal += sums[item];
        if (Cells.isTotal(names.get(item))) {
          messages.note(
              Text.quote(names.get(item))
                  + " is not the sum of the other items, so it is taken as an item itself.");
        }
      }
    }
    return totals;
  }

  private static boolean equalsTotal(double sum, double total) {
    return total > 0 && Math.abs(sum - total) <= TOTAL_TOLERANCE * total;
  }
}
