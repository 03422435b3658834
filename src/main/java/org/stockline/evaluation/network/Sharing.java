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
 * Shares out a site's backlog among its receivers. An order in line is for a receiver with the
 * chance lambda_i / lambda_j, its share of the rate of orders, so what is owed to it is a binomial
 * thinning (Simon 1971; Graves 1985).
 */
final class Sharing {
  private final OrderLine line;

  /** Thins the orders that are draws from the mix by any chance. */
  private final DoubleFunction<Distribution> draws;

  private final Map<Integer, Thinning> behindOldest = new HashMap<>();

  Sharing(OrderLine line) {
    this(line, new Thinning(line.draws(), 1), 0);
  }

  /**
   * Takes a line of Poisson orders that a level leaves of some count, so that all levels share
   * their work.
   */
  Sharing(OrderLine line, Thinning count, int level) {
    this.line = line;
    draws = chance -> count.of(level, chance);
  }

  OrderLine line() {
    return line;
  }

  /** Returns the line of the orders that are owed to the receiver with this mix. */
  OrderLine owedTo(OrderMix receiver) {
    OrderMix mix = line.mix();
    double chance = Math.min(1, receiver.orderRate / mix.orderRate);
    Distribution drawn = draws.apply(chance);
    List<Distribution> behind = new ArrayList<>();
    for (int k = 0; k < receiver.kinds() && !line.behindOldest().isEmpty(); k++) {
      // If the oldest order is this receiver's, it stays at the head of the line.
      int kind = receiver.kindIn(mix, k);
      Distribution thinned =
          behindOldest
              .computeIfAbsent(kind, key -> new Thinning(line.behindOldest().get(key), 1))
              .of(0, chance);
      double isOwn = chance * receiver.shares[k] / mix.shares[kind];
      behind.add(Distribution.ofMasses(thinned.min(), MathArrays.scale(isOwn, thinned.masses())));
      drawn = drawn.withAdded(-1, behind.get(k));
    }
    if (receiver.kinds() == 1 && !behind.isEmpty()) {
      drawn = drawn.withAdded(1, behind.remove(0).shifted(1));
    }
    // A test order is left alone also when all the orders before it were for other receivers.
    double emptied = Math.max(0, drawn.probability(0) - line.drawn().probability(0));
    double[] testAlone = new double[receiver.kinds()];
    Arrays.setAll(testAlone, k -> line.testAlone()[receiver.kindIn(mix, k)] + emptied);
    return new OrderLine(receiver, drawn, behind, testAlone);
  }
}
