package org.stockline.io;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.stockline.internal.Text;

/**
 * Takes negative quantities out of a history, since the model has no returns. NaN marks what is
 * left out.
 */
final class Returns {
  private Returns() {}

  /**
   * Lets each return cancel the latest equal order of its item up to its own day, and leaves out
   * the other returns.
   */
  static void cancel(Sheet sheet, int[] item, int[] day, DoubleArrayList quantities) {
    double[] units = quantities.elements();
    BitSet returned = new BitSet();
    IntStream.range(0, quantities.size())
        .filter(i -> units[i] < 0)
        .forEach(i -> returned.set(hash(item[i], units[i])));
    int[] rows =
        IntStream.range(0, quantities.size())
            .filter(i -> Math.abs(units[i]) > 0 && returned.get(hash(item[i], units[i])))
            .toArray();
    // A day's orders come before its returns, since an export may list the newest first.
    IntArrays.mergeSort(
        rows,
        (a, b) ->
            item[a] != item[b]
                ? Integer.compare(item[a], item[b])
                : Math.abs(units[a]) != Math.abs(units[b])
                    ? Double.compare(Math.abs(units[a]), Math.abs(units[b]))
                    : day[a] != day[b]
                        ? Integer.compare(day[a], day[b])
                        : Double.compare(units[b], units[a]));
    IntArrayList open = new IntArrayList();
    int cancelling = 0;
    int others = 0;
    for (int row : rows) {
      if (!open.isEmpty()
          && (item[open.topInt()] != item[row] || units[open.topInt()] != Math.abs(units[row]))) {
        open.clear();
      }
      if (units[row] > 0) {
        open.add(row);
        continue;
      }
      units[row] = Double.NaN;
      if (open.isEmpty()) {
        others++;
      } else {
        units[open.popInt()] = Double.NaN;
        cancelling++;
      }
    }
    if (cancelling + others > 0) {
      sheet.messages.note(
          "Of "
              + Text.count(cancelling + (long) others, "return")
              + ", "
              + Text.count(cancelling)
              + " cancelled an equal earlier order, and "
              + Text.count(others)
              + " matched none and "
              + (others == 1 ? "is" : "are")
              + " left out.");
    }
  }

  /** A quick filter, so that only the orders that may have a return are sorted. */
  private static int hash(int item, double units) {
    return (item * 0x9E3779B1 + Double.hashCode(Math.abs(units)) * 0x85EBCA6B) >>> 8;
  }

  /** Counts a period with more returns than sales as one that sold nothing. */
  static void zero(Sheet sheet, DoubleArrayList quantities) {
    int[] negative =
        IntStream.range(0, quantities.size()).filter(i -> quantities.getDouble(i) < 0).toArray();
    Arrays.stream(negative).forEach(i -> quantities.set(i, 0));
    if (negative.length > 0) {
      sheet.messages.note(
          "Counted "
              + Text.count(negative.length, "negative total")
              + " as zero, since the model has no returns.");
    }
  }
}
