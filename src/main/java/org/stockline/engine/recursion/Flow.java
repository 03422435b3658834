package org.stockline.engine.recursion;

/**
 * What the levels fixed so far imply, seen from the entrance of a stage.
 *
 * @param stage the first stage whose level is open
 * @param supply the net stock of the stage before it
 * @param cost the holding cost of the stages whose stock is settled
 * @param failure the probability that service fails, once the deciding stage is passed; else 0
 */
public record Flow(int stage, Mass supply, double cost, double failure) {
  /** Returns the flow into the first stage, from a supplier that can fill any level up to this. */
  public static Flow start(int total) {
    return new Flow(0, Mass.at(total), 0, 0);
  }

  /** Returns the flow into the given stage, when the stages before it have these levels. */
  public static Flow into(int stage, Instance instance, int[] levels, int total) {
    Flow flow = start(total);
    while (flow.stage < stage) {
      flow = flow.next(instance, levels[flow.stage]);
    }
    return flow;
  }

  /** Fixes this stage's echelon level. */
  public Flow next(Instance instance, int level) {
    Mass position = supply.cappedAt(level);
    return new Flow(
        stage + 1,
        position.plus(instance.minusDemand(stage), instance.negligible, instance.sums),
        cost + instance.holding(stage - 1) * supply.excess(level),
        stage == instance.deciding ? position.mean(instance.failure(stage)) : failure);
  }

  /** Returns the whole chain's cost for each level of this stage from lo to hi. */
  public double[] costs(Instance instance, Outlook rest, int lo, int hi) {
    return plus(cost, supply.splits(instance.holding(stage - 1), rest.cost(), lo, hi));
  }

  /** Returns the probability of failure for each level of this stage from lo to hi. */
  public double[] failures(Curve rest, int lo, int hi) {
    return plus(failure, supply.splits(0, rest, lo, hi));
  }

  public double cost(Instance instance, Outlook rest, int level) {
    return costs(instance, rest, level, level)[0];
  }

  public double failure(Curve rest, int level) {
    return failure + supply.split(0, rest, level);
  }

  private static double[] plus(double constant, double[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] += constant;
    }
    return values;
  }
}
