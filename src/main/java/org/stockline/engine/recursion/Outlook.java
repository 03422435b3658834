package org.stockline.engine.recursion;

/**
 * The cost and the chance of failure from a stage on, as functions of its position, when all later
 * levels are fixed. With a {@link Flow} into the same stage it prices a whole policy.
 */
public record Outlook(int stage, Curve cost, Curve failure) {
  /** A level that keeps no stock back. */
  public static final int PASS_ALL = Integer.MAX_VALUE;

  /** Returns the outlook from a stage when only the last stage after it holds stock. */
  public static Outlook passingAll(Instance instance, int stage, int top) {
    Mass demand =
        stage == instance.stages - 1
            ? instance.demand(stage)
            : instance.demandDuring(instance.time(stage, instance.stages));
    Curve cost = Curve.leftover(instance.holding(instance.stages - 1), demand, top);
    return new Outlook(stage, cost, instance.failure(stage));
  }

  /** Gives this stage a level, and returns the outlook one stage upstream, up to position top. */
  public Outlook upstream(Instance instance, int level, int top) {
    int k = stage - 1;
    Mass demand = instance.demand(k);
    int batch = instance.batch(stage);
    Curve later =
        k >= instance.deciding
            ? Curve.ZERO
            : failure.upstream(0, level, level, batch, demand, top, 0, instance.sums);
    return new Outlook(
        k,
        cost.upstream(
            instance.holding(k),
            level,
            level,
            batch,
            demand,
            top,
            instance.negligibleCost,
            instance.sums),
        k >= instance.deciding
            ? instance.failureAt(k)
            : instance.decides(k) ? later.plus(1, instance.failureAt(k), top) : later);
  }
}
