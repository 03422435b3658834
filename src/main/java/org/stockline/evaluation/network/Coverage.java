package org.stockline.evaluation.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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

  private final int batch;
  private final int stride;

  /**
   * The line that is left by the lowest level, and by every stride above it that has been reached.
   */
  private final List<OrderLine> kept = new ArrayList<>();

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
      kept.add(line);
    } else if (mix.kinds() == 1) {
      double[] even = new double[batch];
      Arrays.fill(even, 1.0 / batch);
      kept.add(line.minus(Binomial.thinned(Distribution.of(0, even), mix.endChances[0])));
    } else {
      kept.add(UnitWalk.afterPartOf(line, batch));
    }
    Distribution counts =
        line.behindOldest().stream().reduce(line.drawn(), (sum, more) -> sum.withAdded(1, more));
    double numbers = mix.kinds() * (counts.masses().length + batch / mix.meanSize);
    stride = (int) Math.max(LEAST_STRIDE, (counts.max() + 1.0) * mix.meanSize * numbers / room);
  }

  /** Returns the line that is left by the lowest level. */
  OrderLine longest() {
    return kept.get(0);
  }

  OrderLine leftBy(int level) {
    int units = level - (batch - 1);
    OrderMix mix = longest().mix();
    if (mix.kinds() == 1) {
      return longest().minus(Binomial.of(units, mix.endChances[0]));
    }
    while (kept.size() <= units / stride) {
      OrderLine last = kept.get(kept.size() - 1);
      if (last.isCleared()) {
        return last;
      }
      kept.add(UnitWalk.after(last, stride));
    }
    return UnitWalk.after(kept.get(units / stride), units % stride);
  }
}
