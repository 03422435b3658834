package org.stockline.evaluation.chain;

import java.util.Arrays;
import org.stockline.model.Ordering;
import org.stockline.model.ServiceTarget;
import org.stockline.probability.Distribution;

/**
 * The recursion of {@link Backlog} with batches, review intervals and varying lead times (Chen
 * 2000; Svoronos and Zipkin 1991; docs/why/ordering-recursion.md). The backorders give way to the
 * <em>shortfall</em> U_j = S_j - Y_j, by which a stage's position lies below its level, and D_j is
 * the demand in a random time:
 *
 * <pre>{@code
 * U_1 is uniform on 0 .. Q_1 - 1        D~_j = D_j + U_j
 * U_{j+1} = D~_j - s_j if that is not negative, and else (D~_j - s_j) mod Q_{j+1}
 * I_j = s_j - D~_j + U_{j+1}
 * }</pre>
 */
final class OrderingBacklog implements StageRecursion {
  private final Ordering ordering;
  private final Exposure exposure;
  private int stage;
  private Distribution shortfall;

  OrderingBacklog(Ordering ordering, Exposure exposure) {
    this.ordering = ordering;
    this.exposure = exposure;
    double[] uniform = new double[ordering.batch(0)];
    Arrays.fill(uniform, 1.0 / uniform.length);
    shortfall = Distribution.ofMasses(0, uniform);
  }

  @Override
  public Distribution modifiedDemand() {
    return shortfall.plus(exposure.demand(stage));
  }

  @Override
  public double pass(int localLevel) {
    Distribution modified = modifiedDemand();
    int batch = ordering.batch(++stage);
    if (batch == 1) {
      shortfall = modified.excessOver(localLevel);
      return modified.expectedLeftover(localLevel);
    }
    // Stock stays back in whole batches, which leaves the next position short by less than one.
    int least = Math.max(0, modified.min() - localLevel);
    double[] mass = new double[Math.max(batch, modified.max() - localLevel + 1) - least];
    double onHand = 0;
    for (int x = modified.min(); x <= modified.max(); x++) {
      int next = x >= localLevel ? x - localLevel : Math.floorMod(x - localLevel, batch);
      mass[next - least] += modified.probability(x);
      onHand += modified.probability(x) * ((double) next + localLevel - x);
    }
    shortfall = Distribution.ofMasses(least, mass);
    return onHand;
  }

  /** Less than one batch of the shortfall is not yet ordered, and that part is uniform. */
  @Override
  public double meanBackorders() {
    return Math.max(0, shortfall.mean() - (ordering.batch(stage) - 1) / 2.0);
  }

  /**
   * Under review, several stages can decide service, each at its own moments, so their failures add
   * up.
   */
  @Override
  public double serve(double service, int echelonLevel, ServiceTarget.Measure measure) {
    if (!exposure.decides(stage)) {
      return service;
    }
    Exposure.Need need = exposure.need(stage, measure);
    return Math.max(0, service - need.chance() * shortfall.plus(need.units()).above(echelonLevel));
  }
}
