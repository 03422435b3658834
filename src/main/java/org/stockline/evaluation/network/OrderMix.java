package org.stockline.evaluation.network;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.stockline.probability.demand.DemandProcess;

/**
 * The customer orders that pass through one site. An order is geometric: it ends after each unit
 * with a chance p, which is 1 for Poisson demand. Stores with the same p make one <em>kind</em> of
 * order, and kinds count from 0.
 */
final class OrderMix {
  /** Chances that agree to these digits differ only by rounding, and are of one kind. */
  private static final MathContext DIGITS = new MathContext(13);

  /** Each kind's p, rising. */
  final double[] endChances;

  /** Each kind's share of the orders. */
  final double[] shares;

  final double orderRate;
  final double meanSize;

  /** Takes the rate of orders for each p. */
  private OrderMix(NavigableMap<Double, Double> rates) {
    double total = rates.values().stream().mapToDouble(rate -> rate).sum();
    orderRate = total;
    endChances = rates.keySet().stream().mapToDouble(chance -> chance).toArray();
    shares = rates.values().stream().mapToDouble(rate -> rate / total).toArray();
    meanSize = IntStream.range(0, kinds()).mapToDouble(k -> shares[k] / endChances[k]).sum();
  }

  static OrderMix of(List<DemandProcess> stores) {
    NavigableMap<Double, Double> rates = new TreeMap<>();
    for (DemandProcess demand : stores) {
      double chance = demand.asGeometric().orderRate() / demand.mean();
      chance = Math.min(1, new BigDecimal(chance, DIGITS).doubleValue());
      rates.merge(chance, demand.mean() * chance, Double::sum);
    }
    return new OrderMix(rates);
  }

  int kinds() {
    return endChances.length;
  }

  boolean isPoisson() {
    return endChances[0] == 1;
  }

  /** Returns the index that one of this mix's kinds has in the mix of a supplier. */
  int kindIn(OrderMix supplier, int kind) {
    return Arrays.binarySearch(supplier.endChances, endChances[kind]);
  }

  /** Returns a kind's share of the units. */
  double unitShare(int kind) {
    return shares[kind] / endChances[kind] / meanSize;
  }
}
