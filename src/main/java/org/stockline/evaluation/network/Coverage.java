package org.stockline.evaluation.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stockline.probability.Distribution;
import org.stockline.probability.demand.Binomial;

/**
 * The backlog that each level of stock leaves of one queue of orders: the paper's B = (D~ - s)+.
 * With one {@linkplain OrderMix kind} of order, s units cover Binomial(s, p) orders. With several
 * kinds, {@link UnitWalk} has to go unit by unit.
 *
 * <p>The first units of a long queue are sure to be used. For those there is a <em>shortcut</em>:
 * walk a queue of known length, whose distribution is narrower, and convolve the result once.
 */
final class Coverage {
  /**
   * The shortcut ends this many standard deviations below the mean of the queue. A search spends
   * its time on the levels above that, where a step of the walk is cheaper than a convolution per
   * level.
   */
  private static final double BUSY_SDS = 6;

  /**
   * The shortcut takes a convolution for each level, so it is used only if it saves this many
   * steps.
   */
  private static final int LEAST_SHORTCUT = 500;

  /**
   * The blocks of a {@link Thinning}. More of them take more memory, and less time for each level.
   */
  private static final int BLOCKS = 16;

  private final int batch;

  /** The fewest units between two checkpoints for which all of them fit in the room given. */
  private final double stride;

  /** The queue that is left by the lowest level. */
  private final OrderQueue longest;

  /** Under Poisson demand a level only shifts that queue, so one thinning serves them all. */
  private final Thinning poissonCount;

  /** The units up to which the shortcut is taken, which may be 0. */
  private final int shortcut;

  /** The walk of a queue that has exactly {@code shortcut + 1} orders. */
  private final QueueCheckpoints ofKnownLength;

  /** The walk of the real queue, from the end of the shortcut on. */
  private @Nullable QueueCheckpoints afterShortcut;

  /**
   * Prepares a queue for any level s. With a batch Q, the position is uniform on s - Q + 1 .. s. So
   * the queue is first covered by the lowest level, which is uniform on 0 .. Q - 1, and later by
   * the other s - Q + 1 units.
   *
   * @param room the memory for checkpoints, in doubles
   */
  Coverage(OrderQueue queue, int batch, double room) {
    this.batch = batch;
    OrderMix mix = queue.mix();
    if (batch == 1) {
      longest = queue;
    } else if (mix.kinds() == 1) {
      double[] uniform = new double[batch];
      Arrays.fill(uniform, 1.0 / batch);
      longest = queue.minus(Binomial.thinned(Distribution.ofMasses(0, uniform), mix.endChances[0]));
    } else {
      longest = UnitWalk.afterPartOf(queue, batch);
    }
    Distribution counts = queue.draws();
    poissonCount = new Thinning(longest.drawn(), BLOCKS);
    double numbers = mix.kinds() * (counts.masses().length + batch / mix.meanSize);
    stride = (counts.max() + 1.0) * mix.meanSize * numbers / room;
    int quiet = (int) ((counts.mean() - BUSY_SDS * Math.sqrt(counts.variance())) * mix.meanSize);
    shortcut = quiet >= LEAST_SHORTCUT && longest.isUntouched() ? quiet : 0;
    ofKnownLength =
        new QueueCheckpoints(
            OrderQueue.none(mix).plus(Distribution.ofMasses(shortcut + 1, 1.0)), stride);
  }

  /** Returns the queue that is left by the lowest level. */
  OrderQueue longest() {
    return longest;
  }

  /** Returns what a level leaves, to be shared out among the receivers. */
  Sharing sharing(int level) {
    return longest.mix().isPoisson()
        ? new Sharing(leftBy(level), poissonCount, level - (batch - 1))
        : new Sharing(leftBy(level));
  }

  OrderQueue leftBy(int level) {
    int units = level - (batch - 1);
    OrderMix mix = longest.mix();
    if (mix.kinds() == 1) {
      return longest.minus(Binomial.of(units, mix.endChances[0]));
    }
    if (units < shortcut) {
      return byShortcut(units);
    }
    if (afterShortcut == null) {
      afterShortcut = new QueueCheckpoints(shortcut == 0 ? longest : byShortcut(shortcut), stride);
    }
    return afterShortcut.after(units - shortcut);
  }

  /**
   * How many orders some units cover, and the kind of the next, do not depend on how many orders
   * are in the queue. So what they leave of a queue of known length gives what they leave of any
   * other.
   */
  private OrderQueue byShortcut(int units) {
    OrderMix mix = longest.mix();
    List<Distribution> behindOldest = new ArrayList<>();
    double[] testAlone = new double[mix.kinds()];
    double empty = 0;
    for (Distribution ofKnown : ofKnownLength.after(units).behindOldest()) {
      // With -1 behind it, the oldest order is the test order. With fewer, that is covered too.
      Distribution behind = longest.drawn().plus(ofKnown.shifted(-shortcut - 1));
      testAlone[behindOldest.size()] = behind.probability(-1) / mix.shares[behindOldest.size()];
      empty += behind.expectedValue(count -> count < 0 ? 1 : 0);
      int fewest = Math.max(0, behind.min());
      behindOldest.add(
          Distribution.ofMasses(
              fewest,
              IntStream.rangeClosed(fewest, Math.max(fewest, behind.max()))
                  .mapToDouble(behind::probability)
                  .toArray()));
    }
    return new OrderQueue(mix, Distribution.ofMasses(0, empty), behindOldest, testAlone);
  }
}
