package org.stockline.evaluation.network;

import java.lang.ref.SoftReference;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * A queue of several kinds of order that is covered unit by unit, with the queues on the way kept.
 */
final class QueueCheckpoints {
  /**
   * Keeping a queue takes about as long as a few steps, so queues are at least this many units
   * apart.
   */
  private static final int LEAST_STRIDE = 32;

  private final OrderQueue start;
  private final int stride;

  /** The queues that are left by multiples of the stride. They give way if memory runs short. */
  private final NavigableMap<Integer, SoftReference<OrderQueue>> kept = new TreeMap<>();

  /** Takes the fewest units between two kept queues for which they all fit in memory. */
  QueueCheckpoints(OrderQueue start, double affordableStride) {
    this.start = start;
    stride = (int) Math.max(LEAST_STRIDE, affordableStride);
  }

  /** Returns what is left once so many units are covered. */
  OrderQueue after(int units) {
    OrderQueue queue = start;
    int reached = 0;
    for (Map.Entry<Integer, SoftReference<OrderQueue>> known :
        kept.headMap(units, true).descendingMap().entrySet()) {
      OrderQueue still = known.getValue().get();
      if (still != null) {
        queue = still;
        reached = known.getKey();
        break;
      }
    }
    while (units - reached >= stride && !queue.isCleared()) {
      queue = UnitWalk.after(queue, stride);
      reached += stride;
      kept.put(reached, new SoftReference<>(queue));
    }
    return queue.isCleared() ? queue : UnitWalk.after(queue, units - reached);
  }
}
