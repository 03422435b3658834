package org.stockline.evaluation.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.util.MathArrays;
import org.stockline.probability.Distribution;

/**
 * Shares out a site's backlog among its receivers. An order in the queue is for a receiver with the
 * chance lambda_i / lambda_j, its share of the rate of orders, so what is owed to it is a binomial
 * thinning (Simon 1971; Graves 1985).
 */
final class Sharing {
  private final OrderQueue queue;

  /** Thins the orders that are draws from the mix by any chance. */
  private final DoubleFunction<Distribution> draws;

  private final Map<Integer, Thinning> behindOldest = new HashMap<>();

  Sharing(OrderQueue queue) {
    this(queue, new Thinning(queue.draws(), 1), 0);
  }

  /**
   * Takes the queue (X - level)+ of Poisson orders, with a thinning of the count X. All levels use
   * the same thinning, and so share its work.
   */
  Sharing(OrderQueue queue, Thinning count, int level) {
    this.queue = queue;
    draws = chance -> count.of(level, chance);
  }

  OrderQueue queue() {
    return queue;
  }

  /** Returns the queue of the orders that are owed to the receiver with this mix. */
  OrderQueue owedTo(OrderMix receiver) {
    OrderMix mix = queue.mix();
    double chance = Math.min(1, receiver.orderRate / mix.orderRate);
    Distribution drawn = draws.apply(chance);
    List<Distribution> behind = new ArrayList<>();
    for (int k = 0; k < receiver.kinds() && !queue.behindOldest().isEmpty(); k++) {
      // If the oldest order is this receiver's, it stays at the head of the queue.
      int kind = receiver.kindIn(mix, k);
      Distribution thinned =
          behindOldest
              .computeIfAbsent(kind, key -> new Thinning(queue.behindOldest().get(key), 1))
              .of(0, chance);
      double isOwn = chance * receiver.shares[k] / mix.shares[kind];
      behind.add(Distribution.ofMasses(thinned.min(), MathArrays.scale(isOwn, thinned.masses())));
      drawn = drawn.withAdded(-1, behind.get(k));
    }
    if (receiver.kinds() == 1 && !behind.isEmpty()) {
      drawn = drawn.withAdded(1, behind.remove(0).shifted(1));
    }
    // A test order is left alone also when all the orders before it were for other receivers.
    double emptied = Math.max(0, drawn.probability(0) - queue.drawn().probability(0));
    double[] testAlone = new double[receiver.kinds()];
    Arrays.setAll(testAlone, k -> queue.testAlone()[receiver.kindIn(mix, k)] + emptied);
    return new OrderQueue(receiver, drawn, behind, testAlone);
  }
}
