package org.stockline.planning.order;

import java.util.ArrayList;
import java.util.List;
import org.stockline.internal.text.Text;
import org.stockline.model.OrderingRule;
import org.stockline.model.SupplyChain;

/**
 * A site's rule for a system that knows only that site's own position: when it is at the minimum or
 * below, order as many whole batches as fit under the maximum. With no batches and no reviews below
 * the site, that is the echelon rule itself, with the local level as the maximum. Otherwise such a
 * system learns of a sale only when the next site orders (Axsäter and Rosling 1993).
 *
 * @param difference how this differs from the echelon rule; empty if it does not
 */
public record MinMax(String item, String site, int maximum, OrderingRule rule, String difference) {
  /** A time this close to a multiple of a review interval, as a share of it, is that multiple. */
  private static final double ROUNDING = 1e-9;

  /** Returns the rule of each stage of an item, for these echelon levels. */
  static List<MinMax> of(String item, SupplyChain stages, int[] levels) {
    MinMax[] rules = new MinMax[levels.length];
    // What each echelon has above its level, since a maximum was rounded up to whole batches.
    int[] surplus = new int[levels.length];
    for (int j = levels.length - 1; j >= 0; j--) {
      int local = levels[j];
      int lot = 1;
      double unseen = 0;
      for (int next : stages.receivers(j)) {
        local -= levels[next] + surplus[next];
        lot = Math.max(lot, stages.rule(next).batch());
        unseen += stages.rate(next) * delay(stages, j, next);
      }
      int wanted = local + (int) Math.ceil(unseen - ROUNDING);
      int maximum = -Math.floorDiv(-wanted, lot) * lot;
      surplus[j] = maximum - wanted;
      List<String> differences = new ArrayList<>();
      if (unseen > 0) {
        differences.add(
            "Sales reach it only at the reviews below it, so both figures are raised by "
                + Text.count(wanted - local, "unit")
                + ", the mean that it has not yet seen. The service will differ a little from the plan's.");
      }
      if (maximum != wanted) {
        differences.add(
            "Sales reach it only in batches of "
                + Text.count(lot)
                + ", so both figures are rounded up to such batches, by "
                + Text.count(maximum - wanted, "unit")
                + ". It orders earlier than the echelon rule, and holds more.");
      }
      if (maximum < stages.rule(j).batch()) {
        differences.add(
            "A minimum below 0 orders only once units are owed. If the system cannot take one, 0 holds more stock.");
      }
      rules[j] =
          new MinMax(item, stages.name(j), maximum, stages.rule(j), String.join(" ", differences));
    }
    return List.of(rules);
  }

  /**
   * Returns the mean time since a receiver's last order, at the moments when its supplier orders.
   */
  private static double delay(SupplyChain stages, int supplier, int receiver) {
    double interval = stages.rule(receiver).reviewInterval();
    if (interval == 0 || !stages.rule(supplier).hasTimetable()) {
      return interval / 2;
    }
    // The supplier orders one lead time before one of the receiver's reviews.
    double intervals = stages.leadTime(supplier) / interval;
    double share = Math.ceil(intervals - ROUNDING) - intervals;
    return share > ROUNDING ? share * interval : 0;
  }

  public int minimum() {
    return maximum - rule.batch();
  }
}
