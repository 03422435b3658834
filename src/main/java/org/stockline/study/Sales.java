package org.stockline.study;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Internal;
import org.stockline.internal.TimeScale;

/**
 * All that a reader found in a history, a column at a time so that millions of rows stay small.
 * Every view of the history shares it, and nothing changes it.
 *
 * @hidden
 */
@Internal
public final class Sales {
  /**
   * The times of a file.
   *
   * @param times the distinct epoch days or period numbers, rising; they show how long a period is
   * @param unit the length of a numbered period, if the file tells it
   * @param grid whether each item has a cell for each period, so that nothing is known before its
   *     first row or after its last
   */
  public record Calendar(
      SalesHistory.Kind kind, List<Long> times, @Nullable TimeScale unit, boolean grid) {}

  final SalesHistory.Kind kind;
  final boolean grid;
  final List<Long> times;
  final boolean numbered;
  final @Nullable TimeScale unit;
  final List<String> names;
  final int[] item;
  final int[] time;
  final double[] quantity;
  final boolean whole;
  final List<String> notes;

  /** Takes over the arrays, which have each row's index in the names, its time and its quantity. */
  public Sales(
      Calendar calendar,
      List<String> names,
      int[] item,
      int[] time,
      double[] quantity,
      List<String> notes) {
    this.kind = calendar.kind;
    this.grid = calendar.grid;
    this.times = calendar.times;
    this.numbered = kind == SalesHistory.Kind.NUMBERED_TOTALS;
    this.unit = calendar.unit;
    this.names = List.copyOf(names);
    this.item = item;
    this.time = time;
    this.quantity = quantity;
    this.whole = Arrays.stream(quantity).allMatch(units -> units == (int) units);
    this.notes = List.copyOf(notes);
  }

  long first() {
    return times.get(0);
  }

  long last() {
    return times.get(times.size() - 1);
  }

  Map<String, int[]> rowsByItem() {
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
