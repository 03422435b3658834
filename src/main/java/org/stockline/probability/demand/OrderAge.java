package org.stockline.probability.demand;

import java.util.List;

/**
 * The age A of a stage's latest order to have arrived, which is the time whose demand its stock
 * must cover. It is the lead time, plus the time since the stage's last review.
 *
 * @param leadTime the mean lead time
 * @param leadTimeSd its standard deviation, or 0 if it is fixed
 * @param review the stage's review interval, or 0 for continuous review
 * @param timedReview the interval of the next stage, if that looks at this one's stock only at
 *     reviews that are timed to its deliveries; 0 if any moment is as likely as another
 */
public record OrderAge(double leadTime, double leadTimeSd, double review, double timedReview) {
  /** No time at all. */
  public static final OrderAge NONE = new OrderAge(0, 0, 0, 0);

  public double mean() {
    return leadTime + (review - timedReview) / 2;
  }

  /**
   * The time since the last review is uniform, over the interval or over the timed reviews in it.
   */
  public double variance() {
    return leadTimeSd * leadTimeSd + (review * review - timedReview * timedReview) / 12;
  }

  /**
   * Returns independent times that add up to this age, for demand whose orders come at this rate.
   */
  public List<RandomTime> parts(DemandLaw law, double rate) {
    boolean varies = leadTimeSd > 0;
    if (!varies && review == timedReview) {
      return List.of(new RandomTime(law, rate).at(leadTime));
    }
    // Each time's demand may be rounded, so a fixed lead time then joins the time since the review.
    double joined = !varies && law.isRounded() ? leadTime : 0;
    RandomTime inTransit =
        varies
            ? new RandomTime(law, rate).gamma(leadTime, leadTimeSd)
            : new RandomTime(law, rate).at(leadTime - joined);
    if (review == 0) {
      return List.of(inTransit);
    }
    RandomTime sinceReview = new RandomTime(law, rate);
    if (timedReview == 0) {
      sinceReview.between(joined, joined + review);
    } else {
      for (int k = 0; k < Math.rint(review / timedReview); k++) {
        sinceReview.at(joined + k * timedReview);
      }
    }
    return List.of(inTransit, sinceReview);
  }
}
