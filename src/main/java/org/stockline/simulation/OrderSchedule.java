package org.stockline.simulation;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.stockline.model.Ordering;

/**
 * When each item orders, how much, and how long that takes, in one replication. The cycles of
 * batches and reviews start at random points, so that the run is in its long-run state.
 */
final class OrderSchedule {
  /** A time within this share of an interval before a review is the moment of that review. */
  private static final double REVIEW_ROUNDING = 1e-7;

  private final List<SimulatedSystem.Node> nodes;
  private final Ordering ordering;
  private final long batchOffset;
  private final double[] reviewPhases;
  private final List<VaryingLeadTime> leadTimes;

  OrderSchedule(SimulatedSystem system, double highestJumpRate, SplittableRandom random) {
    nodes = system.nodes();
    ordering = system.ordering();
    batchOffset = ordering.batch(0) > 1 ? random.nextInt(ordering.batch(0)) : 0;
    reviewPhases = new double[nodes.size()];
    reviewPhases[0] = ordering.review(0) > 0 ? random.nextDouble() * ordering.review(0) : 0;
    for (int i = 1; i < reviewPhases.length; i++) {
      reviewPhases[i] = reviewPhases[i - 1] + nodes.get(i - 1).leadTime();
    }
    leadTimes =
        IntStream.range(0, reviewPhases.length)
            .mapToObj(
                i ->
                    new VaryingLeadTime(
                        nodes.get(i).leadTime(), ordering.leadTimeSd(i), highestJumpRate, random))
            .toList();
  }

  /**
   * Returns all that an item has ordered, after a review at this cumulative demand: as many whole
   * batches as fit.
   */
  long ordered(int item, long demanded) {
    long most = demanded + nodes.get(item).level();
    return most - Math.floorMod(most - batchOffset, ordering.batch(item));
  }

  double interval(int item) {
    return ordering.review(item);
  }

  /**
   * Returns the time of an item's latest review. Reviews are timed so that one falls on each
   * delivery to the item before.
   */
  double lastReview(int item, double now) {
    double interval = interval(item);
    return interval == 0
        ? now
        : reviewPhases[item]
            + interval * Math.floor((now - reviewPhases[item]) / interval + REVIEW_ROUNDING);
  }

  double leadTime(int item, double now) {
    return leadTimes.get(item).at(now);
  }
}
