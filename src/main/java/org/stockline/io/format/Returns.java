package org.stockline.io.format;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.stockline.internal.Text;
import org.stockline.io.grid.Messages;

/** Takes negative quantities out of a history, since the model has no returns. */
final class Returns {
  private Returns() {}

  /**
   * Lets each return cancel the latest equal order of its item up to its own day, and leaves out
   * the other returns.
   */
  static void cancelOrders(Ledger ledger, Messages messages) {
    int[] entries = returnsAndCandidateOrders(ledger);
    IntArrays.mergeSort(entries, (a, b) -> compare(ledger, a, b));
    // This stack holds the orders of the current item and size that are not cancelled yet.
    IntArrayList orders = new IntArrayList();
    int matched = 0;
    int unmatched = 0;
    for (int entry : entries) {
      if (!orders.isEmpty() && compareItemAndSize(ledger, orders.topInt(), entry) != 0) {
        orders.clear();
      }
      if (ledger.quantity(entry) > 0) {
        orders.add(entry);
        continue;
      }
      ledger.leaveOut(entry);
      if (orders.isEmpty()) {
        unmatched++;
      } else {
        ledger.leaveOut(orders.popInt());
        matched++;
      }
    }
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
  }

  /** Filters by a hash, so that only the orders that may have a return need to be sorted. */
  private static int[] returnsAndCandidateOrders(Ledger ledger) {
    BitSet returned = new BitSet();
    IntStream.range(0, ledger.size())
        .filter(entry -> ledger.quantity(entry) < 0)
        .forEach(entry -> returned.set(hashOfItemAndSize(ledger, entry)));
    return IntStream.range(0, ledger.size())
        .filter(entry -> size(ledger, entry) > 0 && returned.get(hashOfItemAndSize(ledger, entry)))
        .toArray();
  }

  /** A multiplicative hash of 24 bits, which keeps a bit set of them within 2 MB. */
  private static int hashOfItemAndSize(Ledger ledger, int entry) {
    return (ledger.item(entry) * 0x9E3779B1 + Double.hashCode(size(ledger, entry)) * 0x85EBCA6B)
        >>> 8;
  }

  /**
   * Sorts by item, size and day. A day's orders come before its returns, since an export may list
   * the newest first.
   */
  private static int compare(Ledger ledger, int a, int b) {
    int order = compareItemAndSize(ledger, a, b);
    if (order == 0) {
      order = Integer.compare(ledger.time(a), ledger.time(b));
    }
    return order != 0 ? order : Double.compare(ledger.quantity(b), ledger.quantity(a));
  }

  private static int compareItemAndSize(Ledger ledger, int a, int b) {
    int order = Integer.compare(ledger.item(a), ledger.item(b));
    return order != 0 ? order : Double.compare(size(ledger, a), size(ledger, b));
  }

  private static double size(Ledger ledger, int entry) {
    return Math.abs(ledger.quantity(entry));
  }

  /** Counts a period with more returns than sales as one that sold nothing. */
  static void zeroNegativeTotals(Ledger ledger, Messages messages) {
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
