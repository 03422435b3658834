package org.stockline.io.format;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.stockline.internal.text.Text;
import org.stockline.io.grid.Cells;
import org.stockline.io.grid.Messages;
import org.stockline.io.value.Timeline;

/**
 * Takes out of a full ledger what is no sale: entries whose time is unreadable, items that are
 * totals, and negative quantities, since the model has no returns.
 */
final class LedgerCleaner {
  /** A total may differ from the sum by this share, since the file may have rounded its figures. */
  private static final double TOTAL_TOLERANCE = 1e-4;

  /** The rows that only their sign makes returns, and those of them that cancelled no order. */
  record NegativeRows(int count, long unmatched, double unmatchedUnits) {}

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

  /**
   * If most quantities are negative, takes those as the sales, as a ledger's issues are.
   *
   * @param othersAreReturns whether the positive ones are returns, and not stock coming in
   */
  void turnIssuesIntoSales(boolean othersAreReturns) {
    long negative = 0;
    long positive = 0;
    for (int entry = 0; entry < ledger.size(); entry++) {
      negative += ledger.quantity(entry) < 0 && !ledger.isMarkedAsReturn(entry) ? 1 : 0;
      positive += ledger.quantity(entry) > 0 ? 1 : 0;
    }
    if (negative <= positive) {
      return;
    }
    messages.note(
        (positive == 0 ? "The" : "Most")
            + " quantities are negative, so they are taken as the sales, as a stock ledger's issues are.");
    for (int entry = 0; entry < ledger.size(); entry++) {
      if (ledger.quantity(entry) > 0 && othersAreReturns) {
        ledger.markAsReturn(entry);
      } else if (ledger.quantity(entry) > 0) {
        ledger.leaveOut(entry);
        leftOut.skip(LeftOutRows.Reason.RECEIPT, ledger.line(entry));
      } else if (ledger.quantity(entry) < 0 && !ledger.isMarkedAsReturn(entry)) {
        ledger.setQuantity(entry, -ledger.quantity(entry));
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

  /**
   * Lets each return cancel the latest equal order of its item up to its own day, in its own store
   * if there is one, and leaves out the other returns.
   */
  NegativeRows cancelReturnedOrders() {
    int[] returns =
        IntStream.range(0, ledger.size()).filter(entry -> ledger.quantity(entry) < 0).toArray();
    // The order of such a return is gone already, and no second one must go with it.
    Arrays.stream(returns).filter(ledger::takeRefund).forEach(ledger::leaveOut);
    if (ledger.hasStores()) {
      cancelWithin(ledger::store);
    }
    cancelWithin(entry -> 0);
    DoubleSummaryStatistics unexplained = new DoubleSummaryStatistics();
    int negativeRows = 0;
    int unmatched = 0;
    for (int entry : returns) {
      negativeRows += ledger.isMarkedAsReturn(entry) ? 0 : 1;
      if (ledger.quantity(entry) < 0) {
        unmatched++;
        if (!ledger.isMarkedAsReturn(entry)) {
          unexplained.accept(orderSize(entry));
        }
        ledger.leaveOut(entry);
      }
    }
    int matched = returns.length - unmatched;
    if (matched + unmatched > 0) {
      messages.note(
          "Of "
              + Text.count(matched + (long) unmatched, "return")
              + ", "
              + Text.count(matched)
              + " cancelled an equal earlier order, and "
              + Text.count(unmatched)
              + " matched none and "
              + (unmatched == 1 ? "is" : "are")
              + " left out.");
    }
    return new NegativeRows(negativeRows, unexplained.getCount(), unexplained.getSum());
  }

  /** Leaves out each return with the order that it cancels, among the entries of one group. */
  private void cancelWithin(IntUnaryOperator group) {
    IntComparator byKind =
        (a, b) -> {
          int order = Integer.compare(group.applyAsInt(a), group.applyAsInt(b));
          return order != 0 ? order : compareItemAndSize(a, b);
        };
    int[] entries = returnsAndCandidateOrders();
    IntArrays.mergeSort(entries, byKind.thenComparing((IntComparator) this::compareDays));
    // This stack holds the orders of the current kind that are not cancelled yet.
    IntArrayList orders = new IntArrayList();
    for (int entry : entries) {
      if (!orders.isEmpty() && byKind.compare(orders.topInt(), entry) != 0) {
        orders.clear();
      }
      if (ledger.quantity(entry) > 0) {
        orders.add(entry);
      } else if (!orders.isEmpty()) {
        ledger.leaveOut(entry);
        ledger.leaveOut(orders.popInt());
      }
    }
  }

  /** Filters by a hash, so that only the orders that may have a return need to be sorted. */
  private int[] returnsAndCandidateOrders() {
    BitSet returned = new BitSet();
    IntStream.range(0, ledger.size())
        .filter(entry -> ledger.quantity(entry) < 0)
        .forEach(entry -> returned.set(hashOfItemAndSize(entry)));
    return IntStream.range(0, ledger.size())
        .filter(entry -> orderSize(entry) > 0 && returned.get(hashOfItemAndSize(entry)))
        .toArray();
  }

  /** A multiplicative hash of 24 bits, which keeps a bit set of them within 2 MB. */
  private int hashOfItemAndSize(int entry) {
    return (ledger.item(entry) * 0x9E3779B1 + Double.hashCode(orderSize(entry)) * 0x85EBCA6B) >>> 8;
  }

  /** A day's orders come before its returns, since an export may list the newest first. */
  private int compareDays(int a, int b) {
    int order = Integer.compare(ledger.time(a), ledger.time(b));
    return order != 0 ? order : Double.compare(ledger.quantity(b), ledger.quantity(a));
  }

  private int compareItemAndSize(int a, int b) {
    int order = Integer.compare(ledger.item(a), ledger.item(b));
    return order != 0 ? order : Double.compare(orderSize(a), orderSize(b));
  }

  private double orderSize(int entry) {
    return Math.abs(ledger.quantity(entry));
  }

  /** Counts a period with more returns than sales as one that sold nothing. */
  void zeroNegativeTotals() {
    int[] negative =
        IntStream.range(0, ledger.size()).filter(entry -> ledger.quantity(entry) < 0).toArray();
    Arrays.stream(negative).forEach(entry -> ledger.setQuantity(entry, 0));
    if (negative.length > 0) {
      messages.note(
          "Counted "
              + Text.count(negative.length, "negative total")
              + " as zero, since the model has no returns.");
    }
  }
}
