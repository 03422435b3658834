package org.stockline.evaluation;

import org.jspecify.annotations.Nullable;
import org.stockline.model.Demand;
import org.stockline.model.Policy;
import org.stockline.model.SerialChain;
import org.stockline.probability.Distribution;

/**
 * The recursion of section 3, walked downstream: a stage faces its own lead-time demand plus the
 * backorders of the stage before. Stages without stock only lengthen the lead time, so a run of
 * them costs one convolution. That fails for normal demand, which is rounded at each stage and may
 * be negative.
 */
final class Backlog {
  private final Demand demand;
  private Distribution backorders = Distribution.of(0, 1.0);
  private double pendingTime;

  /** The last answer of {@link #facing}, since service and cost often ask the same. */
  private @Nullable Distribution faced;

  private double facedTime;

  Backlog(Demand demand) {
    this.demand = demand;
  }

  /** Returns the backlog just before a stage. */
  static Backlog before(int stage, SerialChain chain, Policy policy) {
    Backlog backlog = new Backlog(chain.demand());
    for (int j = 0; j < stage; j++) {
      backlog.pass(chain.stages().get(j).leadTime(), policy.localLevels().get(j));
    }
    return backlog;
  }

  /** Returns the modified lead-time demand of a next stage with this lead time. */
  Distribution facing(double leadTime) {
    if (faced == null || facedTime != pendingTime + leadTime) {
      facedTime = pendingTime + leadTime;
      faced = backorders.plus(demand.during(facedTime));
    }
    return faced;
  }

  /** Moves past a stage, and returns its mean stock on hand. */
  double pass(double leadTime, int level) {
    if (level == 0 && !demand.isNormal()) {
      pendingTime += leadTime;
      return 0;
    }
    Distribution owed = facing(leadTime);
    backorders = owed.excessOver(level);
    pendingTime = 0;
    faced = null;
    return owed.expectedLeftover(level);
  }

  /** Returns the mean backorders at the stage last passed. */
  double mean() {
    return backorders.mean() + demand.mean() * pendingTime;
  }
}
