package org.stockline.study;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.stockline.model.Demand;

/** The sizes of an item's orders, and the compound Poisson demand that they make. */
final class OrderSizes {
  private final Map<Double, Integer> counts = new TreeMap<>();

  OrderSizes(double[] quantities) {
    Arrays.stream(quantities)
        .filter(size -> size > 0)
        .forEach(size -> counts.merge(size, 1, Integer::sum));
  }

  double largest() {
    return Collections.max(counts.keySet());
  }

  /** Returns the variance-to-mean ratio of orders like these that arrive independently. */
  double varianceToMean() {
    return varianceToMean(1);
  }

  /** Returns demand in the observed orders, which are for whole units. */
  Demand observed(int periods) {
    int orders = counts.values().stream().mapToInt(count -> count).sum();
    double[] chances = new double[(int) largest()];
    counts.forEach((size, count) -> chances[size.intValue() - 1] = count / (double) orders);
    return Demand.compoundPoisson(orders / (double) periods, chances);
  }

  /**
   * Returns demand with this mean and variance-to-mean ratio, in orders of the observed shape.
   * Orders that come in clusters act like fewer and larger ones, and regular orders like more and
   * smaller ones, so all sizes are stretched by one factor.
   */
  Demand stretched(double mean, double ratio) {
    double low = 1 / largest();
    double high = 2 * ratio / Collections.min(counts.keySet());
    for (int i = 0; i < 60; i++) {
      double middle = Math.sqrt(low * high);
      if (varianceToMean(middle) < ratio) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double[] weights = new double[(int) size(largest(), high) + 2];
    for (Map.Entry<Double, Integer> entry : counts.entrySet()) {
      // A size between two whole numbers is shared between them, which keeps its mean.
      double size = size(entry.getKey(), high);
      weights[(int) size] += entry.getValue() * (1 - size % 1);
      weights[(int) size + 1] += entry.getValue() * (size % 1);
    }
    double orders = Arrays.stream(weights).skip(1).sum();
    double meanSize =
        IntStream.range(1, weights.length).mapToDouble(i -> i * weights[i] / orders).sum();
    return Demand.compoundPoisson(
        mean / meanSize, Arrays.stream(weights).skip(1).map(weight -> weight / orders).toArray());
  }

  private double varianceToMean(double stretch) {
    double sum = 0;
    double squares = 0;
    for (Map.Entry<Double, Integer> entry : counts.entrySet()) {
      double size = size(entry.getKey(), stretch);
      sum += entry.getValue() * size;
      squares += entry.getValue() * (size * size + (size % 1) * (1 - size % 1));
    }
    return squares / sum;
  }

  private static double size(double observed, double stretch) {
    return Math.min(observed * stretch, Demand.largestOrder());
  }
}
