package org.stockline.engine.recursion;

/**
 * What the levels fixed so far imply, seen from the entrance of a stage.
 *
 * @param stage the first stage whose level is open
 * @param batch its batch
 * @param supply the net stock of the stage before it
 * @param cost the holding cost of the stages whose stock is settled
 * @param failure the probability that service fails, through the stages that are passed
 */
public record Flow(int stage, int batch, Mass supply, double cost, double failure) {
  /** Returns the flow into the first stage, from a supplier that can fill any level up to this. */
  public static Flow start(int total) {
    return new Flow(0, 1, Mass.even(total, 1), 0, 0);
  }

  /** Returns the flow into the given stage, when the stages before it have these levels. */
  public static Flow into(int stage, Instance instance, int[] levels, int total) {
    // With batches, every remainder of the first position is as likely as any other.
    Flow flow = new Flow(0, instance.batch(0), Mass.even(total, instance.batch(0)), 0, 0);
    while (flow.stage < stage) {
      flow = flow.next(instance, levels[flow.stage]);
    }
    return flow;
  }

  /** Fixes this stage's echelon level. */
  public Flow next(Instance instance, int level) {
    Mass position = supply.cappedAt(level, batch);
    return new Flow(
        stage + 1,
        instance.batch(stage + 1),
        position.plus(instance.minusDemand(stage), instance.negligible, instance.sums),
        cost + instance.holding(stage - 1) * supply.excess(level, batch),
        instance.decides(stage) ? failure + position.mean(instance.failureAt(stage)) : failure);
  }

  /** Returns the whole chain's cost for each level of this stage from lo to hi. */
  public double[] costs(Instance instance, Outlook rest, int lo, int hi) {
    return plus(cost, splits(instance.holding(stage - 1), rest.cost(), lo, hi));
  }

  /** Returns the probability of failure for each level of this stage from lo to hi. */
  public double[] failures(Curve rest, int lo, int hi) {
    return plus(failure, splits(0, rest, lo, hi));
  }

  public double cost(Instance instance, Outlook rest, int level) {
    return costs(instance, rest, level, level)[0];
  }

  public double failure(Curve rest, int level) {
    return failures(rest, level, level)[0];
  }

  /**
   * Returns, for each level from lo to hi, the cost h of the stock that stays back plus the value
   * of the position.
   */
  public double[] splits(double h, Curve value, int lo, int hi) {
    return supply.splits(h, value, lo, hi, batch);
  }

  private static double[] plus(double constant, double[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] += constant;
    }
    return values;
  }
}
