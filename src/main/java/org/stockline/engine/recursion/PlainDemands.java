package org.stockline.engine.recursion;

import java.util.HashMap;
import java.util.Map;
import org.stockline.evaluation.chain.Exposure;
import org.stockline.model.ChainView;
import org.stockline.model.ServiceTarget;

/**
 * The paper's model: a stage's demand is that of its lead time, and stages that keep no stock back
 * act as one with the sum of their lead times. For rounded demand that holds only to within a unit
 * a stage.
 */
final class PlainDemands extends StageDemands {

  private final ServiceTarget.Measure measure;
  private final double negligible;

  private final Map<Double, Mass> byLeadTime = new HashMap<>();

  PlainDemands(
      ChainView chain, ServiceTarget.Measure measure, Exposure exposure, ErrorBudget errors) {
    super(chain, exposure);
    this.measure = measure;
    negligible = errors.negligibleMass;
  }

  private Mass during(double time) {
    return Mass.of(chain.demand().during(time), negligible);
  }

  @Override
  Mass computeDemand(int k) {
    return byLeadTime.computeIfAbsent(chain.leadTime(k), this::during);
  }

  @Override
  public Mass merged(int from, int end) {
    Mass known = byLeadTime.get(leadTime(from, end));
    return known != null ? known : during(leadTime(from, end));
  }

  /** In the paper's model only one stage decides service, so no later stage adds a failure. */
  @Override
  Curve computeFailureAt(int k) {
    return computeFailureFrom(k);
  }

  @Override
  Curve computeFailureFrom(int k) {
    double time =
        leadTime(k, lastDeciding) + exposure.window().shortenedLeadTimes().get(lastDeciding);
    return Mass.of(chain.stockNeeded(chain.demand().during(time), measure), negligible).tail();
  }

  /**
   * Only the first stage's curve is cached. The others are quick to work out again, and on a long
   * chain they would fill the heap.
   */
  @Override
  boolean keepsFailureFrom(int k) {
    return k == 0;
  }

  @Override
  public int lowest(int from, int end) {
    return (int) Math.floor(chain.demand().lowest(leadTime(from, end)));
  }

  @Override
  public int highestFrom(int k) {
    return (int) chain.demand().highest(leadTime(k, stages)) + 1;
  }
}
