package org.stockline.evaluation.network;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.stockline.probability.Distribution;

/**
 * The distribution of the customer orders that stand in the queue at a site, oldest first. What is
 * left of an order that is partly covered is as large as a new one, so only their number and the
 * kind of the oldest matter. The others are independent draws from the mix.
 *
 * <p>Service is judged by a <em>test order</em>, which is put last in the queue. The fill rate is
 * the chance that it is covered in full, and the PONI the chance that all before it are.
 *
 * @param drawn the probability of each number of orders, in the cases where the oldest is a draw
 *     from the mix like any other, or there is none
 * @param behindOldest the other cases: for each kind, the probability that the oldest is of it and
 *     has each number of orders behind it. The list is empty if there are no such cases
 * @param testAlone for each kind, the probability that a test order of it is all that is left in
 *     the queue
 */
@SuppressWarnings("ArrayRecordComponent") // The array never changes, and queues are never compared.
record OrderQueue(
    OrderMix mix, Distribution drawn, List<Distribution> behindOldest, double[] testAlone) {
  /** A test order that is left with less than this probability counts as covered. */
  private static final double NEGLIGIBLE = 1e-15;

  /** Returns what a supplier owes who never runs out. */
  static OrderQueue none(OrderMix mix) {
    return new OrderQueue(mix, Distribution.ofMasses(0, 1.0), List.of(), new double[mix.kinds()]);
  }

  /** Returns this queue with a random number of later orders, and a new test order after them. */
  OrderQueue plus(Distribution orders) {
    Distribution longer = drawn.plus(orders);
    double[] alone = new double[mix.kinds()];
    Arrays.fill(alone, longer.probability(0));
    return new OrderQueue(
        mix, longer, behindOldest.stream().map(behind -> behind.plus(orders)).toList(), alone);
  }

  /**
   * Returns what is left of a queue of one kind, once the stock has covered a random number of
   * orders.
   */
  OrderQueue minus(Distribution covered) {
    double[] reversed = new double[covered.masses().length];
    Arrays.setAll(reversed, i -> covered.probability(covered.max() - i));
    Distribution left = drawn.plus(Distribution.ofMasses(-covered.max(), reversed));
    double coveredBefore = drawn.probability(0) - testAlone[0];
    double alone = left.probability(0) - coveredBefore * covered.probability(0);
    return new OrderQueue(mix, left.excessOver(0), List.of(), new double[] {Math.max(0, alone)});
  }

  /**
   * Returns the distribution of the number of orders that are draws from the mix: all but an oldest
   * whose kind is known.
   */
  Distribution draws() {
    return behindOldest.stream().reduce(drawn, (sum, behind) -> sum.withAdded(1, behind));
  }

  double meanUnits() {
    double units = drawn.expectedExcess(0) * mix.meanSize;
    for (int k = 0; k < behindOldest.size(); k++) {
      Distribution behind = behindOldest.get(k);
      units += behind.expectedExcess(0) * mix.meanSize + behind.above(-1) / mix.endChances[k];
    }
    return units;
  }

  /** Returns the probability that any order stands before the test order. */
  double chanceOfAny() {
    return drawn.above(0) + behindOldest.stream().mapToDouble(behind -> behind.above(-1)).sum();
  }

  /** Returns the probability that a random unit is not covered. */
  double chanceUnitWaits() {
    return chanceOfAny()
        + IntStream.range(0, mix.kinds()).mapToDouble(k -> mix.unitShare(k) * testAlone[k]).sum();
  }

  /**
   * Returns whether every order in the queue is a draw from the mix, and no unit of any is covered.
   */
  boolean isUntouched() {
    return behindOldest.isEmpty()
        && Arrays.stream(testAlone).allMatch(alone -> alone == drawn.probability(0));
  }

  /** Returns whether nothing is left that more stock could cover. */
  boolean isCleared() {
    return chanceOfAny() < NEGLIGIBLE
        && Arrays.stream(testAlone).allMatch(alone -> alone < NEGLIGIBLE);
  }
}
