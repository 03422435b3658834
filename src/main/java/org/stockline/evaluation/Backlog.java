package org.stockline.evaluation;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.stockline.model.Demand;
import org.stockline.model.Ordering;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.probability.Distribution;

/**
 * The recursion of section 3, walked downstream: a stage faces its own lead-time demand plus the
 * shortfall of its position, which without batches is the backorders of the stage before. In the
 * paper's model, stages without stock only lengthen the lead time, so a run of them costs one
 * convolution.
 */
final class Backlog {
  private final SerialChain chain;
  private final Demand demand;
  private final Ordering ordering;
  private final Exposure exposure;
  private int stage;
  private Distribution shortfall;
  private double pendingTime;

  /** The last answer of {@link #facing(double)}, since service and cost often ask the same. */
  private @Nullable Distribution faced;

  private double facedTime;

  Backlog(SerialChain chain, Exposure exposure) {
    this.chain = chain;
    this.exposure = exposure;
    demand = chain.demand();
    ordering = chain.ordering();
    double[] even = new double[ordering.batch(0)];
    Arrays.fill(even, 1.0 / even.length);
    shortfall = Distribution.of(0, even);
  }

  /** Returns the modified lead-time demand of the next stage. */
  Distribution facing() {
    return ordering.isPlain()
        ? facing(chain.stages().get(stage).leadTime())
        : shortfall.plus(exposure.demand(stage));
  }

  private Distribution facing(double leadTime) {
    if (faced == null || facedTime != pendingTime + leadTime) {
      facedTime = pendingTime + leadTime;
      faced = shortfall.plus(demand.during(facedTime));
    }
    return faced;
  }

  /**
   * Returns the service, given the next stage's echelon level and the service that the stages
   * before it leave.
   */
  double serve(double service, int level, ServiceTarget.Measure measure) {
    if (!exposure.decides(stage)) {
      return service;
    }
    if (ordering.isPlain()) {
      Distribution owed = facing(exposure.timeLeft(stage));
      return (measure == ServiceTarget.Measure.PONI ? owed : demand.neededByAUnit(owed))
          .atMost(level);
    }
    Exposure.Need need = exposure.need(stage, measure);
    return Math.max(0, service - need.chance() * shortfall.plus(need.units()).above(level));
  }

  /** Moves past a stage, and returns its mean stock on hand. */
  double pass(int level) {
    if (level == 0 && !demand.isNormal() && ordering.isPlain()) {
      pendingTime += chain.stages().get(stage++).leadTime();
      return 0;
    }
    Distribution owed = facing();
    int batch = ordering.batch(++stage);
    pendingTime = 0;
    faced = null;
    if (batch == 1) {
      shortfall = owed.excessOver(level);
      return owed.expectedLeftover(level);
    }
    // Stock stays back in whole batches, which leaves the next position short by less than one.
    int least = Math.max(0, owed.min() - level);
    double[] mass = new double[Math.max(batch, owed.max() - level + 1) - least];
    double onHand = 0;
    for (int x = owed.min(); x <= owed.max(); x++) {
      int lacking = x >= level ? x - level : Math.floorMod(x - level, batch);
      mass[lacking - least] += owed.probability(x);
      onHand += owed.probability(x) * ((double) lacking + level - x);
    }
    shortfall = Distribution.of(least, mass);
    return onHand;
  }

  /** Returns the mean backorders at the stage last passed. */
  double mean() {
    // The remainder of a shortfall is even over one batch, and is not yet ordered.
    return Math.max(0, shortfall.mean() - (ordering.batch(stage) - 1) / 2.0)
        + demand.mean() * pendingTime;
  }
}
