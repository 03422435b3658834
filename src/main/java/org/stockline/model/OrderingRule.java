package org.stockline.model;

import java.util.List;
import java.util.stream.Stream;
import org.stockline.internal.Internal;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Limits;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.UnitSystem;
import org.stockline.probability.demand.OrderAge;

/**
 * How one stage orders: the echelon (R, nQ) policy of Chen (2000), perhaps under periodic review.
 *
 * @param batch Q, the units that every order is a multiple of
 * @param reviewInterval T, the time between orders; 0 for continuous review
 * @param leadTimeSd the standard deviation of the stage's lead time; 0 if that is fixed
 * @hidden
 */
@Internal
public record OrderingRule(int batch, double reviewInterval, double leadTimeSd) {
  /** The paper's rule: order one unit for each that is demanded, with a fixed lead time. */
  public static final OrderingRule ONE_FOR_ONE = new OrderingRule(1, 0, 0);

  /** Returns this rule with another batch. An error starts with the words for its stage. */
  OrderingRule withBatch(String where, int other) {
    if (other < 1 || other > Limits.MOST_UNITS) {
      throw Checks.bad(
          where + ": batch",
          other,
          "is not from 1 to "
              + Text.count(Limits.MOST_UNITS)
              + "; give a number of units, or 1 for no batches");
    }
    return new OrderingRule(other, reviewInterval, leadTimeSd);
  }

  OrderingRule withReviewInterval(String where, double other) {
    return new OrderingRule(
        batch, Checks.notNegative(where + ": review interval", other), leadTimeSd);
  }

  OrderingRule withLeadTimeSd(String where, double other) {
    return new OrderingRule(
        batch, reviewInterval, Checks.notNegative(where + ": lead time sd", other));
  }

  /** Refuses a lead time that varies about a mean of 0. The noun is the word for the stage. */
  void checkLeadTime(String noun, Stage stage) {
    if (leadTimeSd > 0 && stage.leadTime() == 0) {
      throw Checks.bad(
          Text.named(noun, stage.name()) + ": lead time sd",
          leadTimeSd,
          "needs a mean lead time above 0; give the " + noun + " one, or an sd of 0");
    }
  }

  /**
   * Returns whether deliveries come at known moments, to which the next stage can time its own
   * reviews.
   */
  public boolean hasTimetable() {
    return reviewInterval > 0 && leadTimeSd == 0;
  }

  /**
   * Returns the next stage's review interval if its reviews are timed to this stage's deliveries,
   * and else 0.
   */
  public double timedInterval(OrderingRule next) {
    return hasTimetable() ? next.reviewInterval : 0;
  }

  /**
   * Returns the next stage's review interval if its reviews keep a calendar of their own, and else
   * 0.
   */
  public double untimedInterval(OrderingRule next) {
    return hasTimetable() ? 0 : next.reviewInterval;
  }

  /**
   * Returns the age of the latest order to have arrived, at a moment when the next stage orders.
   */
  public OrderAge age(double leadTime, OrderingRule next) {
    return new OrderAge(leadTime, leadTimeSd, reviewInterval, timedInterval(next));
  }

  /** Returns when and how much to order, as a planner would enter it. */
  public String instruction(int echelonLevel, UnitSystem units) {
    String when = reviewInterval > 0 ? "every " + units.span(reviewInterval) + ", " : "";
    return batch == 1
        ? when + "order up to an echelon position of " + Text.count(echelonLevel)
        : when
            + "order batches of "
            + Text.count(batch)
            + " when the echelon position is "
            + Text.count(echelonLevel - (long) batch)
            + " or less";
  }

  /** Returns a phrase for each way in which this differs from the paper's rule. */
  public List<String> phrases(UnitSystem units) {
    return Stream.of(
            leadTimeSd > 0 ? "lead time sd " + units.span(leadTimeSd) : "",
            reviewInterval > 0 ? "review every " + units.span(reviewInterval) : "",
            batch > 1 ? "batch " + Text.count(batch) : "")
        .filter(words -> !words.isEmpty())
        .toList();
  }
}
