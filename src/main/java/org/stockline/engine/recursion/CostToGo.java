package org.stockline.engine.recursion;

/**
 * The backward recursion: the holding cost and the probability of failure from a stage on, as
 * functions of its position, when all later levels are fixed.
 */
public record CostToGo(Instance instance, int stage, Curve cost, Curve failure) {
  /** A level so high that it keeps no stock back. */
  public static final int UNLIMITED = Integer.MAX_VALUE;

  /**
   * Returns the cost to go from a stage, if all the stock from there on is at the last stage. It is
   * worked out for positions up to {@code top}.
   */
  public static CostToGo allAtLast(Instance instance, int stage, int top) {
    int last = instance.stages - 1;
    Mass demand =
        stage == last ? instance.demands.of(last) : instance.demands.merged(stage, last + 1);
    return new CostToGo(
        instance,
        stage,
        demand.leftoverCost(instance.holding(last), top),
        instance.demands.failureFrom(stage));
  }

  /**
   * Fixes this stage's echelon level, and returns the cost to go from the stage before it, for
   * positions up to {@code top}.
   */
  public CostToGo fix(int level, int top) {
    int k = stage - 1;
    Curve upstreamFailure = instance.demands.failureAt(k);
    if (k < instance.lastDeciding) {
      Curve later = upstream(failure, 0, level, top, 0);
      upstreamFailure = instance.decides(k) ? later.plus(1, upstreamFailure, top) : later;
    }
    return new CostToGo(
        instance,
        k,
        upstream(cost, instance.holding(k), level, top, instance.errors.negligibleCost),
        upstreamFailure);
  }

  private Curve upstream(Curve value, double holding, int level, int top, double negligible) {
    return instance
        .shipping(stage)
        .upstream(
            value,
            holding,
            level,
            level,
            instance.demands.of(stage - 1),
            Shipping.ALL_POSITIONS,
            top,
            negligible,
            instance.errors.fourier);
  }
}
