package org.stockline.evaluation.network;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.stockline.probability.Binomial;
import org.stockline.probability.Distribution;

/**
 * What any level of stock leaves of one line of orders: the paper's B = (D~ - s)+. With one kind of
 * order, s units cover Binomial(s, p) orders. With several, {@link UnitWalk} has to go unit by
 * unit, so the lines on the way are kept to start from.
 */
final class Coverage {
  /**
   * Keeping a line takes about as long as a few steps, so lines are at least this many units apart.
   */
  private static final int LEAST_STRIDE = 16;

  private static final int BLOCKS = 16;

  private final int batch;
  private final int stride;

  /** The line that is left by the lowest level. */
  private final OrderLine longest;

  /** Under Poisson demand a level only shifts that line, so one thinning serves them all. */
  private final Thinning poissonCount;

  /**
   * The lines left by multiples of the stride above the lowest level. They give way if memory runs
   * short.
   */
  private final NavigableMap<Integer, SoftReference<OrderLine>> kept = new TreeMap<>();

  /**
   * A batch Q makes the position uniform on s - Q + 1 .. s. That is the lowest level, Q - 1, and
   * then s - Q + 1 more units.
   *
   * @param room how many numbers the lines that are kept may hold
   */
  Coverage(OrderLine line, int batch, double room) {
    this.batch = batch;
    OrderMix mix = line.mix();
    if (batch == 1) {
      longest = line;
    } else if (mix.kinds() == 1) {
      double[] even = new double[batch];
      Arrays.fill(even, 1.0 / batch);
      longest = line.minus(Binomial.thinned(Distribution.ofMasses(0, even), mix.endChances[0]));
    } else {
      longest = UnitWalk.afterPartOf(line, batch);
    }
    Distribution counts = line.draws();
    poissonCount = new Thinning(longest.drawn(), BLOCKS);
    double numbers = mix.kinds() * (counts.masses().length + batch / mix.meanSize);
    stride = (int) Math.max(LEAST_STRIDE, (counts.max() + 1.0) * mix.meanSize * numbers / room);
  }

  /** Returns the line that is left by the lowest level. */
  OrderLine longest() {
    return longest;
  }

  /** Returns what a level leaves, to be shared out among the receivers. */
  Sharing sharing(int level) {
    return longest.mix().isPoisson()
        ? new Sharing(leftBy(level), poissonCount, level - (batch - 1))
        : new Sharing(leftBy(level));
  }

  OrderLine leftBy(int level) {
    int units = level - (batch - 1);
    OrderMix mix = longest.mix();
    if (mix.kinds() == 1) {
      return longest.minus(Binomial.of(units, mix.endChances[0]));
    }
    OrderLine line = longest;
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
