package org.stockline.engine.forecast;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.stockline.probability.demand.DemandProcess;

/** The sizes of an item's orders, and the compound Poisson demand that they make. */
public final class OrderSizes {
  /** This many halvings of its logarithm find a factor to the last digit. */
  private static final int BISECTIONS = 60;

  private final Map<Double, Integer> counts = new TreeMap<>();

  public OrderSizes(double[] quantities) {
    Arrays.stream(quantities)
        .filter(size -> size > 0)
        .forEach(size -> counts.merge(size, 1, Integer::sum));
  }

  public double largest() {
    return Collections.max(counts.keySet());
  }

  /**
   * Returns the variance-to-mean ratio of orders like these that arrive independently: E[X^2] /
   * E[X].
   */
  public double varianceToMean() {
    return varianceToMean(1);
  }

  /** Returns demand in the observed orders, which are for whole units. */
  public DemandProcess observed(int periods) {
    int orders = counts.values().stream().mapToInt(count -> count).sum();
    return DemandProcess.ofOrders(orders / (double) periods, counts);
  }

  /**
   * Returns demand with this mean and variance-to-mean ratio, in orders of the observed shape.
   * Orders that come in clusters act like fewer and larger ones, and regular orders like more and
   * smaller ones, so all sizes are stretched by one factor.
   */
  public DemandProcess stretched(double mean, double ratio) {
    double low = 1 / largest();
    double high = 2 * ratio / Collections.min(counts.keySet());
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = Math.sqrt(low * high);
      if (varianceToMean(middle) < ratio) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double stretch = high;
    Map<Double, Integer> sizes = new TreeMap<>();
    counts.forEach((size, count) -> sizes.merge(size * stretch, count, Integer::sum));
    return DemandProcess.ofOrders(mean / DemandProcess.ofOrders(1, sizes).mean(), sizes);
  }

  /**
   * Rounding a size to the whole numbers on either side adds f (1 - f) to its square, where f is
   * its fraction.
   */
  private double varianceToMean(double stretch) {
    double sum = 0;
    double squares = 0;
    for (Map.Entry<Double, Integer> entry : counts.entrySet()) {
      double size = entry.getKey() * stretch;
      sum += entry.getValue() * size;
      squares += entry.getValue() * (size * size + (size % 1) * (1 - size % 1));
    }
    return squares / sum;
  }
}
