package org.stockline.engine.network;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.stockline.evaluation.network.BacklogByCount;
import org.stockline.internal.job.Job;
import org.stockline.probability.Distribution;

/**
 * Bounds on the value of a whole tree that need no search, for when time is short. They are bounds
 * 4 and 5 of docs/why/network-search.md.
 */
final class QuickBounds {
  /**
   * The numbers of orders owed by the first site for which the stores are worked out, in standard
   * deviations of the orders in a lead time. More of them would give a closer bound, but each takes
   * half as long as trying a level.
   */
  private static final double[] COUNTS = {0, 0.5, 1, 1.6, 2.4};

  /**
   * The first site's levels are scanned this many standard deviations either side of its mean
   * demand.
   */
  private static final double REACH = 6;

  /**
   * The step of that scan, in standard deviations. A finer step gives a closer bound, and takes
   * longer.
   */
  private static final double STEP = 1.0 / 3;

  private QuickBounds() {}

  /** Returns a bound on the value: that of the stores, if their suppliers never ran out. */
  static double withAmpleSupply(Objective objective) {
    IntToDoubleFunction value =
        store ->
            new StoreSearch(objective, objective.first.withAmpleSupply(store)).boundOnMixtures();
    return objective.network.waitingCost() + objective.promise.stores().mapToDouble(value).sum();
  }

  /**
   * Returns the least value if each store could choose its level knowing how many orders the first
   * site owes. Between two levels, the site holds at least the stock of the lower, and owes at
   * least the orders of the higher.
   */
  static double knowingTheBacklog(Objective objective, BacklogByCount first) {
    int lowest = objective.first.lowestLevel();
    double sd = Math.sqrt(first.leftBy(lowest).orders().variance());
    int[] counts =
        Arrays.stream(COUNTS).mapToInt(sds -> (int) Math.round(sds * sd)).distinct().toArray();
    double[] values = valuesOfStores(objective, first, counts);
    double unit = sd * first.meanSize();
    double mean = lowest + objective.first.meanUnits();
    double least = Double.POSITIVE_INFINITY;
    int higher = (int) Math.max(lowest, mean - REACH * unit);
    for (int lower = lowest; ; lower = higher, higher += (int) Math.max(1, STEP * unit)) {
      double ownCost = objective.network.holdingCost(0) * first.leftBy(lower).onHand();
      if (ownCost + values[0] >= least || lower > mean + REACH * unit) {
        return Math.min(least, ownCost + values[0]);
      }
      Distribution owed = first.leftBy(higher).orders();
      double stores = values[0];
      for (int k = 1; k < counts.length; k++) {
        stores += (values[k] - values[k - 1]) * owed.above(counts[k] - 1);
      }
      least = Math.min(least, ownCost + stores);
    }
  }

  /**
   * Returns a bound on the value of all the stores, for each count of orders owed. A store must
   * meet its floor only on average over the counts, so one Lagrange multiplier replaces the floor
   * at all of them.
   */
  private static double[] valuesOfStores(Objective objective, BacklogByCount first, int[] counts) {
    double[] values = new double[counts.length];
    for (int i = 0; i < first.stores(0).size(); i++) {
      double price = new StoreSearch(objective, first.stores(0).get(i)).priceOfFloor();
      for (int k = 0; k < counts.length; k++) {
        Job.poll();
        values[k] +=
            new StoreSearch(objective, first.stores(counts[k]).get(i)).boundOnMixtures(price);
      }
    }
    return values;
  }
}
