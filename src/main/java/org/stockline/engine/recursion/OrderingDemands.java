package org.stockline.engine.recursion;

import java.util.stream.IntStream;
import org.stockline.evaluation.chain.Exposure;
import org.stockline.internal.math.Fourier;
import org.stockline.model.ChainView;
import org.stockline.model.ServiceTarget;

/**
 * Stages with batches, review intervals or varying lead times. Their random times do not add up as
 * lead times do, so the chance of failure from a stage on comes from the recursion itself.
 */
final class OrderingDemands extends StageDemands {

  private final ServiceTarget.Measure measure;
  private final ErrorBudget errors;

  OrderingDemands(
      ChainView chain, ServiceTarget.Measure measure, Exposure exposure, ErrorBudget errors) {
    super(chain, exposure);
    this.measure = measure;
    this.errors = errors;
  }

  @Override
  Mass computeDemand(int k) {
    return Mass.of(exposure.demand(k), errors.negligibleMass);
  }

  @Override
  Curve computeFailureAt(int k) {
    Exposure.Need need = exposure.need(k, measure);
    Curve tail = Mass.of(need.units(), errors.negligibleMass).tail();
    return need.chance() == 1 ? tail : Curve.ZERO.plus(need.chance(), tail, tail.to());
  }

  @Override
  Curve computeFailureFrom(int k) {
    Curve next = failureFrom(k + 1);
    int top = Math.max(failureAt(k).to(), next.to() + of(k).to());
    Curve later =
        Shipping.UNIT_BY_UNIT.upstream(
            next, 0, next.to(), next.to(), of(k), Shipping.ALL_POSITIONS, top, 0, errors.fourier);
    double noise = errors.fourier.transformed() ? Fourier.NOISE : 0;
    return later.plus(1, failureAt(k), top).withoutTail(Math.max(errors.negligibleMass, noise));
  }

  @Override
  public int lowest(int from, int end) {
    return IntStream.range(from, end).map(k -> of(k).from).sum();
  }

  @Override
  public int highestFrom(int k) {
    return (int) chain.demand().highest(chain.ordering().longestTime()) + 1;
  }
}
