package org.stockline.evaluation.network;

import java.lang.ref.SoftReference;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * A line of several kinds of order that is covered unit by unit, with the lines on the way kept.
 */
final class WalkedLine {
  /**
   * Keeping a line takes about as long as a few steps, so lines are at least this many units apart.
   */
  private static final int LEAST_STRIDE = 32;

  private final OrderLine start;
  private final int stride;

  /** The lines that are left by multiples of the stride. They give way if memory runs short. */
  private final NavigableMap<Integer, SoftReference<OrderLine>> kept = new TreeMap<>();

  /** Takes the fewest units between two kept lines for which they all fit in memory. */
  WalkedLine(OrderLine start, double affordableStride) {
    this.start = start;
    stride = (int) Math.max(LEAST_STRIDE, affordableStride);
  }

  /** Returns what is left once so many units are covered. */
  OrderLine after(int units) {
    OrderLine line = start;
    int reached = 0;
    for (Map.Entry<Integer, SoftReference<OrderLine>> known :
        kept.headMap(units, true).descendingMap().entrySet()) {
      OrderLine still = known.getValue().get();
      if (still != null) {
        line = still;
        reached = known.getKey();
        break;
      }
    }
    while (units - reached >= stride && !line.isCleared()) {
      line = UnitWalk.after(line, stride);
      reached += stride;
      kept.put(reached, new SoftReference<>(line));
    }
    return line.isCleared() ? line : UnitWalk.after(line, units - reached);
  }
}
