package org.stockline.engine.recursion;

/**
 * The recursion of section 3 in echelon terms, as far as the levels before some stage. With the
 * echelon level S_j = s_j + ... + s_J, the net echelon stock is N_j = S_j - D~_j, and {@link #fix}
 * takes one step:
 *
 * <pre>{@code
 * Y_j = min(S_j, N_{j-1})        N_j = Y_j - D_j        I_{j-1} = (N_{j-1} - S_j)+
 * }</pre>
 *
 * <p>Policies that start with the same levels share this work, which is why the searches use it in
 * place of {@code Backlog}. With the {@link CostToGo} from that stage on, it gives the cost and the
 * service of a whole policy.
 *
 * <p>Cost: one convolution for each step. Joining a cost to go takes O(n + m) for m levels at once,
 * if demand is spread over n values.
 *
 * @param stage the first stage whose level is still open
 * @param supply the distribution of N, the net echelon stock of the stage before it
 * @param cost the holding cost of the stages before that one, whose stock is settled
 * @param failure the probability that service fails at one of the fixed stages
 */
public record PartialPolicy(
    Instance instance, int stage, Mass supply, double cost, double failure) {
  /**
   * Fixes the levels before a stage. The outside supplier can fill any first level up to {@code
   * levels[0]}.
   */
  public static PartialPolicy before(int stage, Instance instance, int[] levels) {
    return suppliedBy(instance.shipping(0).ampleSupply(levels[0]), instance, 0)
        .fixBefore(stage, levels);
  }

  /**
   * Starts at a stage whose supplier has this net stock, with no stock anywhere before the
   * supplier.
   */
  public static PartialPolicy suppliedBy(Mass supply, Instance instance, int stage) {
    return new PartialPolicy(instance, stage, supply, 0, 0);
  }

  /** Fixes this stage's echelon level, and moves on to the next stage. */
  public PartialPolicy fix(int level) {
    Shipping shipping = instance.shipping(stage);
    Mass position = shipping.position(supply, level);
    Mass netStock =
        position.plus(
            instance.demands.negated(stage),
            instance.errors.negligibleMass,
            instance.errors.fourier);
    double costBefore = instance.holding(stage - 1) * shipping.keptBack(supply, level);
    double failureHere =
        instance.decides(stage) ? position.mean(instance.demands.failureAt(stage)) : 0;
    return new PartialPolicy(
        instance, stage + 1, netStock, cost + costBefore, failure + failureHere);
  }

  /** Fixes these levels from this stage on, up to but not including another stage. */
  public PartialPolicy fixBefore(int end, int[] levels) {
    PartialPolicy partial = this;
    while (partial.stage < end) {
      partial = partial.fix(levels[partial.stage]);
    }
    return partial;
  }

  /** Returns this with only the outcomes in which the supply is at most some value. */
  public PartialPolicy withSupplyUpTo(int most) {
    return new PartialPolicy(instance, stage, supply.upTo(most), cost, failure);
  }

  /** Returns the whole chain's cost for each level of this stage from lo to hi. */
  public double[] costs(CostToGo rest, int lo, int hi) {
    return plus(cost, valueByLevel(rest.cost(), lo, hi));
  }

  public double cost(CostToGo rest, int level) {
    return costs(rest, level, level)[0];
  }

  /**
   * Returns the whole chain's probability of failure for each level from lo to hi. The curve gives
   * the probability of failure from this stage on, by its position.
   */
  public double[] failures(Curve rest, int lo, int hi) {
    return plus(failure, instance.shipping(stage).valueByLevel(supply, 0, rest, lo, hi));
  }

  public double failure(Curve rest, int level) {
    return failures(rest, level, level)[0];
  }

  /**
   * Returns h_{j-1} E[I_{j-1}] + E[G(Y_j)] for each level from lo to hi, where G is any value of
   * the position.
   */
  public double[] valueByLevel(Curve value, int lo, int hi) {
    return instance
        .shipping(stage)
        .valueByLevel(supply, instance.holding(stage - 1), value, lo, hi);
  }

  private static double[] plus(double constant, double[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] += constant;
    }
    return values;
  }
}
