package org.stockline.evaluation.chain;

import java.util.stream.IntStream;
import org.stockline.probability.demand.Histogram;

/**
 * U_{j+1} of {@link OrderingBacklog}, from a histogram: how far the next stage's position falls
 * short of its level. It is the backorders of stage j, or else the remainder that whole batches
 * leave unordered.
 *
 * @param faced the stage's modified lead-time demand
 * @param level its local level
 * @param batch the next stage's batch
 * @param holds whether the stage can ever have stock; if not, it passes all demand on
 */
record Shortfall(Histogram faced, double level, int batch, boolean holds) {
  /**
   * The probability of a remainder is a sum over the batches that the stage may hold. This many are
   * summed exactly, and the rest are approximated by an integral. More terms are more accurate
   * where the histogram is uneven, but slow down every cell.
   */
  private static final int NEAREST_BATCHES = 16;

  /**
   * The remainders of a larger batch are sampled at this many points. More points give a more exact
   * mean, and each takes a sum over the batches.
   */
  private static final int MOST_REMAINDERS = 2048;

  /** Returns the first stage's shortfall, which is uniform over its batch. */
  static Shortfall ofFirst(int batch) {
    return new Shortfall(Histogram.uniform(batch), 0, 1, false);
  }

  /** Returns the stage's mean stock on hand. */
  double onHand() {
    return holds ? faced.leftover(level) + remainderExcess(0) : 0;
  }

  /** Returns its mean backorders. A remainder is uniform over one batch, and is not yet ordered. */
  double backorders() {
    return Math.max(0, excess(0) - (batch - 1) / 2.0);
  }

  /**
   * Returns the shortfall as a histogram of at most {@code cells} cells, each at least {@code
   * leastWidth} units wide. The values past the limit are lumped together.
   */
  Histogram upTo(double limit, int cells, int leastWidth) {
    double from = holds ? Math.max(0, faced.min() - level) : faced.min() - level;
    double to = Math.max(from, Math.min(limit, Math.max(batch - 1, faced.max() - level)));
    return Histogram.binned(
        x -> faced.above(level + x) + remainderAbove(x),
        this::excess,
        from,
        to,
        Math.max(leastWidth, Histogram.widthFor(to - from, cells)));
  }

  private double excess(double x) {
    return faced.excess(level + x) + remainderExcess(x);
  }

  /**
   * Returns the probability that the stage has stock, and yet the next position is short by more
   * than x.
   */
  private double remainderAbove(double x) {
    if (!holds || x >= batch - 1) {
      return 0;
    }
    double chance = 0;
    double start = level;
    for (int k = 0; k < NEAREST_BATCHES && start > faced.min(); k++) {
      chance += faced.above(start - batch + x) - faced.above(start - 1);
      start -= batch;
    }
    return start > faced.min()
        ? chance + (batch - 1 - x) / batch * (1 - faced.above(start + (x - 1) / 2))
        : chance;
  }

  /** Returns the mean excess of that remainder over x, by the midpoint rule for a large batch. */
  private double remainderExcess(double x) {
    double span = batch - 1 - x;
    int count = (int) Math.min(MOST_REMAINDERS, span);
    return IntStream.range(0, count)
        .mapToDouble(i -> remainderAbove(x - 0.5 + (i + 0.5) * span / count) * span / count)
        .sum();
  }
}
