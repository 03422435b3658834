package org.stockline.evaluation.chain;

import org.jspecify.annotations.Nullable;
import org.stockline.model.ChainView;
import org.stockline.model.ServiceTarget;
import org.stockline.probability.Distribution;

/**
 * The recursion of section 3 of Boyaci and Gallego (2001). Stage j faces its own lead-time demand
 * D_j plus the backorders B_{j-1} of the stage before:
 *
 * <pre>{@code
 * D~_j = D_j + B_{j-1}        B_j = (D~_j - s_j)+        I_j = (s_j - D~_j)+
 * }</pre>
 *
 * <p>The means of the stock on hand I_j give the cost, equation (1). The last stage gives the fill
 * rate P(D~_J &lt; s_J), equation (2), and the PONI P(D~_J &le; s_J). {@link Evaluator} calls
 * {@link #pass} for each stage in turn.
 *
 * <p>Cost: one convolution for each stage that holds stock.
 */
final class Backlog implements StageRecursion {
  private final ChainView chain;

  private final DeliveryWindow window;
  private final int decidingStage;
  private int stage;

  /** B_j of the last stage so far that holds stock. The outside supplier has no backorders. */
  private Distribution backorders = Distribution.ofMasses(0, 1.0);

  /**
   * The lead times of the stages after that one. A stage without stock passes all its demand on, so
   * it only lengthens the next one's lead time, and a run of them takes a single convolution.
   */
  private double unstockedTime;

  /**
   * The last result of {@link #owedAfter}, with its lead time. The service and the cost of a stage
   * both need it, and would each take a convolution.
   */
  private @Nullable Distribution owed;

  private double owedLeadTime;

  Backlog(DeliveryWindow window) {
    this.window = window;
    decidingStage = window.decidingStage();
    chain = window.chain();
  }

  /** Takes stage j from D~_j to B_j, and returns E[I_j]. */
  @Override
  public double pass(int localLevel) {
    double onHand = 0;
    if (localLevel == 0 && !chain.demand().law().canBeNegative()) {
      unstockedTime += chain.leadTime(stage);
    } else {
      Distribution modified = modifiedDemand();
      onHand = modified.expectedLeftover(localLevel);
      backorders = modified.excessOver(localLevel);
      unstockedTime = 0;
    }
    stage++;
    owed = null;
    return onHand;
  }

  /** Returns D~_j = D_j + B_{j-1}. */
  @Override
  public Distribution modifiedDemand() {
    return owedAfter(chain.leadTime(stage));
  }

  /** Returns D~_j for the current stage, if it had this lead time. */
  private Distribution owedAfter(double leadTime) {
    if (owed == null || owedLeadTime != leadTime) {
      owedLeadTime = leadTime;
      owed = backorders.plus(chain.demand().during(unstockedTime + leadTime));
    }
    return owed;
  }

  @Override
  public double meanBackorders() {
    return backorders.mean() + chain.demand().mean() * unstockedTime;
  }

  /**
   * Without a window, the last stage alone decides service. By Proposition 2, a window is taken off
   * the lead times, last stage first. The last stage with some lead time left then decides, and all
   * the stock from it on arrives in time, which is its echelon level.
   */
  @Override
  public double serve(double service, int echelonLevel, ServiceTarget.Measure measure) {
    if (stage != decidingStage) {
      return service;
    }
    Distribution modified = owedAfter(window.shortenedLeadTimes().get(stage));
    return chain.stockNeeded(modified, measure).atMost(echelonLevel);
  }
}
