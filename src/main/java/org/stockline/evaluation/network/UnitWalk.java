package org.stockline.evaluation.network;

import java.util.Arrays;
import java.util.List;
import org.stockline.internal.job.Job;
import org.stockline.probability.Distribution;

/**
 * Covers a queue of several kinds of order, one unit at a time. Each unit ends the oldest order
 * with that order's chance p, and the next one, a fresh draw from the mix, then becomes the oldest.
 */
final class UnitWalk {
  /** A count at either end of the range is dropped once it has less than this probability. */
  private static final double NEGLIGIBLE = 1e-24;

  private final OrderMix mix;

  /**
   * By the kind of the oldest order, the probability of each number behind it, from {@link #base}
   * on.
   */
  private final double[][] rows;

  private final int base;

  /** For each number behind it, the probability that the next unit ends the oldest order. */
  private final double[] ended;

  /**
   * During a step, the probability that the next order becomes the oldest, by the number behind it.
   */
  private final double[] promoted;

  private final double[] testAlone;
  private double empty;

  /** The indexes between which the rows have mass. */
  private int low = Integer.MAX_VALUE;

  private int high = -1;

  /**
   * Allocates rows that are wide enough to cover a queue by this many units. They hold zeros until
   * {@link #add} is called.
   */
  private UnitWalk(OrderQueue queue, int units) {
    mix = queue.mix();
    Distribution drawn = queue.drawn();
    int fewest = drawn.above(0) > 0 ? drawn.min() - 1 : Integer.MAX_VALUE;
    int most = drawn.max();
    for (Distribution behind : queue.behindOldest()) {
      fewest = Math.min(fewest, behind.min());
      most = Math.max(most, behind.max());
    }
    base = Math.max(0, Math.min(fewest, most) - units);
    rows = new double[mix.kinds()][most - base + 2];
    ended = new double[most - base + 2];
    promoted = new double[ended.length];
    testAlone = new double[mix.kinds()];
  }

  /** Returns what is left of a queue once the given number of units are covered. */
  static OrderQueue after(OrderQueue queue, int units) {
    UnitWalk walk = new UnitWalk(queue, units);
    walk.add(queue, 1);
    for (int unit = 0; unit < units; unit++) {
      walk.step();
    }
    return walk.toQueue();
  }

  /** Does the same for a number of units that is uniform from 0 to one less than a batch. */
  static OrderQueue afterPartOf(OrderQueue queue, int batch) {
    UnitWalk walk = new UnitWalk(queue, batch);
    walk.add(queue, 1.0 / batch);
    for (int unit = 1; unit < batch; unit++) {
      walk.step();
      walk.add(queue, 1.0 / batch);
    }
    return walk.toQueue();
  }

  private void add(OrderQueue queue, double weight) {
    empty += weight * queue.drawn().probability(0);
    for (int k = 0; k < rows.length; k++) {
      testAlone[k] += weight * queue.testAlone()[k];
      addTo(k, queue.drawn().shifted(-1), weight * mix.shares[k]);
      if (!queue.behindOldest().isEmpty()) {
        addTo(k, queue.behindOldest().get(k), weight);
      }
    }
  }

  private void addTo(int kind, Distribution behind, double weight) {
    for (int count = Math.max(base, behind.min()); count <= behind.max(); count++) {
      rows[kind][count - base] += weight * behind.probability(count);
      ended[count - base] += mix.endChances[kind] * weight * behind.probability(count);
      low = Math.min(low, count - base);
      high = Math.max(high, count - base);
    }
  }

  private void step() {
    Job.poll();
    double emptied = base == 0 ? ended[0] : 0;
    dropNegligibleEnds();
    if (low <= high) {
      // Java 17 vectorises a loop only if all its arrays share one index, hence the shifted copy.
      low = Math.max(0, low - 1);
      System.arraycopy(ended, low + 1, promoted, low, high - low + 1);
      Arrays.fill(ended, low, high + 1, 0);
      for (int k = 0; k < rows.length; k++) {
        advance(rows[k], mix.endChances[k], mix.shares[k]);
      }
    }
    empty += emptied;
    for (int k = 0; k < rows.length; k++) {
      testAlone[k] = (1 - mix.endChances[k]) * testAlone[k] + emptied;
    }
  }

  private void advance(double[] row, double endChance, double share) {
    double goesOn = 1 - endChance;
    for (int i = low, end = high + 1; i < end; i++) {
      double chance = goesOn * row[i] + share * promoted[i];
      row[i] = chance;
      ended[i] += endChance * chance;
    }
  }

  /**
   * Narrows the rows to the counts that matter. An entry of {@link #ended} is at least the smallest
   * p times the probability of its count, so a tiny entry shows that the count is negligible.
   */
  private void dropNegligibleEnds() {
    double negligible = NEGLIGIBLE * mix.endChances[0];
    while (low <= high && (ended[low] < negligible || ended[high] < negligible)) {
      int dropped = ended[low] < negligible ? low++ : high--;
      ended[dropped] = 0;
      for (double[] row : rows) {
        row[dropped] = 0;
      }
    }
  }

  private OrderQueue toQueue() {
    List<Distribution> behindOldest =
        low > high
            ? List.of()
            : Arrays.stream(rows)
                .map(
                    row ->
                        Distribution.ofMasses(base + low, Arrays.copyOfRange(row, low, high + 1)))
                .toList();
    return new OrderQueue(mix, Distribution.ofMasses(0, empty), behindOldest, testAlone);
  }
}
