package org.stockline.engine.network;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.stockline.evaluation.network.SiteBacklog;
import org.stockline.model.NetworkView;
import org.stockline.model.Stage;
import org.stockline.model.promise.Promise;

/**
 * What one pass over a tree minimises, and what its sites' searches share. It is the holding cost,
 * plus a price for the share of all units that is short, with some stores held to a target. A
 * target at every store is the case with no price.
 */
final class Objective {
  /** Marks a site whose level is not fixed. */
  static final int FREE = -1;

  /** How hard the free levels are searched. */
  enum Effort {
    /** Each takes a first guess. */
    GUESS,
    /** Each goes downhill to a local minimum. */
    DESCEND,
    /** Every level is either tried or ruled out by a bound. */
    PROVE
  }

  final SiteBacklog first;
  final Promise promise;
  final NetworkView network;
  final double price;

  /** Gives the least service that a store must have, which may be 0. */
  final IntToDoubleFunction floors;

  final Effort effort;

  /** The level of each site that supplies others, or {@link #FREE}. A store's is always free. */
  final int[] fixed;

  /**
   * For each site, the safety stock of its last best level: how far that was above the mean demand
   * that it faced. Its next search starts from the same safety stock.
   */
  final double[] hints;

  /**
   * For each site, a bound on the value of all below it when it never runs out; NaN until one is
   * needed.
   */
  final double[] ampleValues;

  /** For each site, the highest holding cost at it or below it. */
  final double[] dearest;

  Objective(
      SiteBacklog first,
      Promise promise,
      double price,
      IntToDoubleFunction floors,
      Effort effort,
      int[] fixed,
      double[] hints) {
    this.first = first;
    this.promise = promise;
    this.price = price;
    this.floors = floors;
    this.effort = effort;
    this.fixed = fixed;
    this.hints = hints;
    network = promise.network().orElseThrow();
    ampleValues = new double[fixed.length];
    Arrays.fill(ampleValues, Double.NaN);
    dearest = network.stages().stream().mapToDouble(Stage::holdingCost).toArray();
    for (int j = dearest.length - 1; j > 0; j--) {
      dearest[network.supplier(j)] = Math.max(dearest[network.supplier(j)], dearest[j]);
    }
  }

  static int[] allFree(NetworkView network) {
    int[] levels = new int[network.size()];
    Arrays.fill(levels, FREE);
    return levels;
  }

  /** Returns the lowest level that each site may have. */
  static int[] allLowest(NetworkView network) {
    return IntStream.range(0, network.size()).map(network::lowestLevel).toArray();
  }
}
