package org.stockline.study.history;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.text.Notes;
import org.stockline.internal.unit.TimeScale;

/**
 * All that a reader found in a history, a column at a time so that millions of rows stay small.
 * Every view of the history shares it, and nothing changes it.
 */
public final class Sales {
  /**
   * The times of a file.
   *
   * @param times the distinct epoch days or period numbers, rising; they show how long a period is
   * @param unit the time that each total covers, if the file tells it
   * @param wide whether each item has a cell for each period, so that nothing is known before its
   *     first row or after its last
   */
  public record Calendar(Kind kind, List<Long> times, @Nullable TimeScale unit, boolean wide) {}

  /**
   * Where each row was sold.
   *
   * @param ofRow each row's index in the names; empty if the file names no stores
   * @param note says that their sales are added up, for a view that has them all; or the empty text
   */
  @SuppressWarnings("ArrayRecordComponent") // The rows never change, and are never compared.
  public record Stores(List<String> names, short[] ofRow, String note) {
    public static final Stores NONE = new Stores(List.of(), new short[0], "");
  }

  /** What a row stands for. */
  public enum Kind {
    ORDER_LINES,
    DATED_TOTALS,
    NUMBERED_TOTALS
  }

  public final Kind kind;
  public final boolean wide;
  public final List<Long> times;
  public final boolean numbered;
  public final @Nullable TimeScale unit;
  public final List<String> names;
  public final int[] item;
  public final int[] time;
  public final double[] quantity;
  public final Stores stores;

  /** Whether every quantity is a whole number. */
  public final boolean whole;

  /** Which columns and rows of a file were read, as a sentence; or the empty text. */
  public final String source;

  public final List<String> notes;

  /** Takes each row's index in the names, its time and its quantity. The arrays are not copied. */
  public Sales(
      Calendar calendar,
      List<String> names,
      int[] item,
      int[] time,
      double[] quantity,
      Stores stores,
      String source,
      List<String> notes) {
    this.kind = calendar.kind;
    this.wide = calendar.wide;
    this.times = calendar.times;
    this.numbered = kind == Kind.NUMBERED_TOTALS;
    this.unit = calendar.unit;
    this.names = List.copyOf(names);
    this.item = item;
    this.time = time;
    this.quantity = quantity;
    this.stores = stores;
    this.whole = Arrays.stream(quantity).allMatch(units -> units == (int) units);
    this.source = source;
    this.notes = List.copyOf(notes);
  }

  /** Returns these sales with other names for the same items and stores, and with more notes. */
  public Sales renamed(List<String> items, List<String> storeNames, List<String> more) {
    return new Sales(
        new Calendar(kind, times, unit, wide),
        items,
        item,
        time,
        quantity,
        new Stores(storeNames, stores.ofRow, stores.note),
        source,
        Notes.join(notes, more));
  }

  public long first() {
    return times.get(0);
  }

  public long last() {
    return times.get(times.size() - 1);
  }

  /** Returns the indexes of each item's rows, in the file's order. */
  public Map<String, int[]> rowsByItem() {
    int[] counts = new int[names.size()];
    Arrays.stream(item).forEach(i -> counts[i]++);
    int[][] rows = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    for (int row = item.length - 1; row >= 0; row--) {
      rows[item[row]][--counts[item[row]]] = row;
    }
    Map<String, int[]> byItem = new LinkedHashMap<>();
    for (int i = 0; i < rows.length; i++) {
      byItem.put(names.get(i), rows[i]);
    }
    return byItem;
  }
}
