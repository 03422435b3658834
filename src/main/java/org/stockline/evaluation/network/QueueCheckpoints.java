package org.stockline.evaluation.network;

import java.lang.ref.SoftReference;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Covers a queue of several kinds of order unit by unit, and caches what is left at regular
 * intervals. Any later level then starts from the checkpoint below it.
 */
final class QueueCheckpoints {
  /**
   * The fewest units between checkpoints. Saving one takes as long as a few steps of the walk, so
   * closer ones would cost more time than they spare.
   */
  private static final int LEAST_STRIDE = 32;

  private final OrderQueue start;
  private final int stride;

  /** The queues that are left by multiples of the stride. They are dropped if memory runs short. */
  private final NavigableMap<Integer, SoftReference<OrderQueue>> kept = new TreeMap<>();

  /**
   * Takes the queue, and the fewest units between checkpoints for which all of them fit in memory.
   */
  QueueCheckpoints(OrderQueue start, double affordableStride) {
    this.start = start;
    stride = (int) Math.max(LEAST_STRIDE, affordableStride);
  }

  /** Returns what is left once the given number of units are covered. */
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
