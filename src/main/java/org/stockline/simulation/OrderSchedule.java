package org.stockline.simulation;

import java.util.List;
import java.util.SplittableRandom;
import org.stockline.model.OrderingRule;

/**
 * When each stage orders, how much, and how long that takes, in one replication. The cycles of
 * batches and reviews start at random points, so that the run is in its long-run state.
 */
final class OrderSchedule {
  /** A time within this share of an interval before a review is the moment of that review. */
  private static final double REVIEW_ROUNDING = 1e-7;

  private final List<Link> links;
  private final long batchOffset;
  private final double[] reviewPhases;
  private final List<VaryingLeadTime> leadTimes;

  /**
   * How a stage is supplied.
   *
   * @param supplier the index of the stage that ships to it, or -1
   * @param eventRate about how many events per unit of time the simulation spends on it
   */
  record Link(int supplier, double leadTime, OrderingRule rule, double eventRate) {}

  OrderSchedule(List<Link> links, Draws draws) {
    this.links = links;
    SplittableRandom random = draws.random();
    int batch = links.get(0).rule.batch();
    batchOffset = batch > 1 ? random.nextInt(batch) : 0;
    reviewPhases = new double[links.size()];
    reviewPhases[0] = interval(0) > 0 ? random.nextDouble() * interval(0) : 0;
    for (int i = 1; i < reviewPhases.length; i++) {
      int supplier = links.get(i).supplier;
      reviewPhases[i] =
          reviewPhases[supplier]
              + links.get(supplier).leadTime
              + (isUntimed(i) ? draws.stratified(i) * interval(i) : 0);
    }
    leadTimes =
        links.stream()
            .map(
                link ->
                    new VaryingLeadTime(
                        link.leadTime, link.rule.leadTimeSd(), link.eventRate, random))
            .toList();
  }

  /**
   * Returns all that a stage has ordered once it would like to have ordered so much: as many whole
   * batches as fit.
   */
  long ordered(int stage, long wanted) {
    return wanted - Math.floorMod(wanted - batchOffset, links.get(stage).rule.batch());
  }

  double interval(int stage) {
    return links.get(stage).rule.reviewInterval();
  }

  /**
   * Returns whether a stage's reviews keep a calendar of their own, so that its supplier's
   * deliveries wait for them.
   */
  boolean isUntimed(int stage) {
    return stage > 0
        && interval(stage) > 0
        && !links.get(links.get(stage).supplier).rule.hasTimetable();
  }

  /**
   * Returns the time of a stage's latest review. If it is timed, one falls on each delivery to its
   * supplier.
   */
  double lastReview(int stage, double now) {
    double interval = interval(stage);
    return interval == 0
        ? now
        : reviewPhases[stage]
            + interval * Math.floor((now - reviewPhases[stage]) / interval + REVIEW_ROUNDING);
  }

  double leadTime(int stage, double now) {
    return leadTimes.get(stage).at(now);
  }
}
