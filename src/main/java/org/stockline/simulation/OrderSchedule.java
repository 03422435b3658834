package org.stockline.simulation;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.stockline.model.Ordering;

/**
 * When each item orders, how much, and how long that takes, in one run. Its cycles start at random
 * points.
 */
final class Rules {
  private final List<Network.Node> nodes;
  private final Ordering ordering;
  private final long offset;
  private final double[] phases;
  private final List<LeadTime> leadTimes;

  Rules(Network network, double mostJumps, SplittableRandom random) {
    nodes = network.nodes();
    ordering = network.ordering();
    offset = ordering.batch(0) > 1 ? random.nextInt(ordering.batch(0)) : 0;
    phases = new double[nodes.size()];
    phases[0] = ordering.review(0) > 0 ? random.nextDouble() * ordering.review(0) : 0;
    for (int i = 1; i < phases.length; i++) {
      phases[i] = phases[i - 1] + nodes.get(i - 1).leadTime();
    }
    leadTimes =
        IntStream.range(0, phases.length)
            .mapToObj(
                i ->
                    new LeadTime(
                        nodes.get(i).leadTime(), ordering.leadTimeSd(i), mostJumps, random))
            .toList();
  }

  /**
   * Returns all that an item has ordered, after a review at this cumulative demand: as many whole
   * batches as fit.
   */
  long ordered(int item, long demanded) {
    long most = demanded + nodes.get(item).level();
    return most - Math.floorMod(most - offset, ordering.batch(item));
  }

  double interval(int item) {
    return ordering.review(item);
  }

  /** Returns the time of an item's latest review. One falls on each delivery to the item before. */
  double lastReview(int item, double now) {
    double interval = interval(item);
    return interval == 0
        ? now
        : phases[item] + interval * Math.floor((now - phases[item]) / interval + 1e-7);
  }

  double leadTime(int item, double now) {
    return leadTimes.get(item).at(now);
  }
}
