package org.stockline.evaluation.network;

import org.stockline.internal.text.Limits;
import org.stockline.internal.text.Text;
import org.stockline.model.NetworkView;
import org.stockline.probability.demand.DemandProcess;
import org.stockline.probability.demand.RandomTime;

/**
 * Refuses a network whose queues of orders would not fit in memory, or would take too long to work
 * out even once.
 */
final class NetworkLimits {
  /** The widest range of the likely number of orders in the queue at a site. */
  private static final int MOST_COUNTS = 600_000;

  /** The most probabilities that a queue of several kinds may store: its kinds times that range. */
  private static final int MOST_NUMBERS = 1_500_000;

  /**
   * Such a queue is covered unit by unit, so its work is the number of those probabilities times
   * the units.
   */
  private static final double MOST_WORK = 5e10;

  private NetworkLimits() {}

  /**
   * Checks a site in its worst case, where no stock is held upstream, so that it faces the demand
   * of its whole path.
   */
  static void check(NetworkView network, int site, OrderMix mix) {
    double shortest =
        network.path(site).stream()
            .mapToDouble(
                j -> RandomTime.shortestGamma(network.leadTime(j), network.rule(j).leadTimeSd()))
            .sum();
    double longest = network.longestTime(site);
    double unordered = network.lowestLevel(0) * network.rate(site) / network.rate(0);
    DemandProcess orders = DemandProcess.poisson(mix.orderRate);
    double counts = orders.highest(longest) - orders.lowest(shortest) + unordered;
    double units =
        mix.kinds() == 1
            ? network.demands(site).get(0).asGeometric().law().highest(mix.orderRate * longest)
            : DemandProcess.pooled(network.demands(site)).highest(longest);
    if (!(counts <= MOST_COUNTS && units + unordered <= Limits.MOST_UNITS)) {
      throw new IllegalArgumentException(
          where(network, site)
              + ", is past a network's limit: a range of "
              + Text.count(MOST_COUNTS)
              + " orders, batch included, and "
              + Text.count(Limits.MOST_UNITS)
              + " units; "
              + Limits.LARGER_UNIT
              + (network.hasOrdering()
                  ? ", and check that each lead time sd and review interval is in the unit of the lead times"
                  : ""));
    }
    double numbers = mix.kinds() * counts;
    if (mix.kinds() > 1 && (numbers > MOST_NUMBERS || numbers * (units + unordered) > MOST_WORK)) {
      throw new IllegalArgumentException(
          where(network, site)
              + ", is past the limit for stores with "
              + Text.count(mix.kinds())
              + " different ratios of variance to mean; round those to fewer values, or "
              + Limits.LARGER_UNIT);
    }
  }

  private static String where(NetworkView network, int site) {
    return Text.named("site", network.name(site))
        + ": demand over its lead times, with mean "
        + Text.rounded(network.rate(site) * network.horizon(site));
  }
}
