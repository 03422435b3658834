package org.stockline.evaluation.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.stockline.probability.Binomial;
import org.stockline.probability.Distribution;

/**
 * Shares out a site's backlog among its receivers. An order in line is for a receiver with the
 * chance lambda_i / lambda_j, its share of the rate of orders, so what is owed to it is a binomial
 * thinning (Simon 1971; Graves 1985).
 */
final class Sharing {
  private final OrderLine line;

  /** The orders that are draws from the mix: all but an oldest whose kind is known. */
  private final Thinning draws;

  private final Map<Integer, Thinning> behindOldest = new HashMap<>();

  /**
   * Thins one count by many chances. Each starts from the count thinned by the next power of two,
   * which is far shorter and is worked out once.
   */
  private static final class Thinning {
    private final Distribution count;
    private final Map<Double, Distribution> byPowerOfTwo = new HashMap<>();

    Thinning(Distribution count) {
      this.count = count;
    }

    Distribution by(double chance) {
      if (chance >= 1) {
        return count;
      }
      double power = Math.scalb(2.0, Math.getExponent(chance));
      Distribution start =
          byPowerOfTwo.computeIfAbsent(
              power, key -> Binomial.thinned(count.shifted(-count.min()), key));
      Distribution kept = Binomial.thinned(start, chance / power);
      return count.min() == 0 ? kept : kept.plus(Binomial.of(count.min(), chance));
    }
  }

  Sharing(OrderLine line) {
    this.line = line;
    draws =
        new Thinning(
            line.behindOldest().stream()
                .reduce(line.drawn(), (sum, more) -> sum.withAdded(1, more)));
  }

  OrderLine line() {
    return line;
  }

  /** Returns the line of the orders that are owed to the receiver with this mix. */
  OrderLine owedTo(OrderMix receiver) {
    OrderMix mix = line.mix();
    double chance = receiver.orderRate / mix.orderRate;
    Distribution drawn = draws.by(chance);
    List<Distribution> behind = new ArrayList<>();
    for (int k = 0; k < receiver.kinds() && !line.behindOldest().isEmpty(); k++) {
      // If the oldest order is this receiver's, it stays at the head of the line.
      int kind = receiver.kindIn(mix, k);
      Distribution thinned =
          behindOldest
              .computeIfAbsent(kind, key -> new Thinning(line.behindOldest().get(key)))
              .by(chance);
      behind.add(thinned.times(chance * receiver.shares[k] / mix.shares[kind]));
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
