package org.stockline.engine.recursion;

import org.jspecify.annotations.Nullable;
import org.stockline.evaluation.chain.Exposure;
import org.stockline.model.ChainView;

/**
 * The demand that each stage's position must cover, and the chance that service fails for lack of
 * it, in the form that searches use. Each is worked out when it is first asked for, and kept. Not
 * for several threads.
 */
public abstract class StageDemands {
  final ChainView chain;
  final int stages;
  final int lastDeciding;
  final Exposure exposure;
  private final double[] leadTimeBefore;
  private final @Nullable Mass[] demands;
  private final @Nullable Mass[] negatedDemands;
  private final @Nullable Curve[] failuresAt;
  private final @Nullable Curve[] failuresFrom;

  StageDemands(ChainView chain, Exposure exposure) {
    this.chain = chain;
    stages = chain.size();
    leadTimeBefore = new double[stages + 1];
    for (int k = 0; k < stages; k++) {
      leadTimeBefore[k + 1] = leadTimeBefore[k] + chain.leadTime(k);
    }
    this.exposure = exposure;
    lastDeciding = exposure.lastDeciding();
    demands = new Mass[stages];
    negatedDemands = new Mass[stages];
    failuresAt = new Curve[stages];
    failuresFrom = new Curve[stages];
  }

  /**
   * Returns the sum of the lead times from stage {@code from} up to but not including {@code end}.
   */
  public final double leadTime(int from, int end) {
    return leadTimeBefore[end] - leadTimeBefore[from];
  }

  /** Returns D_k. */
  public final Mass of(int k) {
    Mass known = demands[k];
    if (known == null) {
      known = computeDemand(k);
      demands[k] = known;
    }
    return known;
  }

  /**
   * Returns -D_k. Neighbouring stages with the same demand share one copy, so that its Fourier
   * transform is computed once.
   */
  final Mass negated(int k) {
    Mass known = negatedDemands[k];
    if (known == null) {
      known = k > 0 && of(k) == of(k - 1) ? negated(k - 1) : of(k).negated();
      negatedDemands[k] = known;
    }
    return known;
  }

  /** Returns y -> P(stage k decides service, and it fails | Y_k = y). */
  public final Curve failureAt(int k) {
    Curve known = failuresAt[k];
    if (known == null) {
      known = exposure.decides(k) ? computeFailureAt(k) : Curve.ZERO;
      failuresAt[k] = known;
    }
    return known;
  }

  /**
   * Returns y -> P(service fails at stage k or later | Y_k = y), when no stock is kept back after
   * stage k.
   */
  public final Curve failureFrom(int k) {
    Curve known = k >= lastDeciding ? failureAt(k) : failuresFrom[k];
    if (known == null) {
      known = computeFailureFrom(k);
      failuresFrom[k] = keepsFailureFrom(k) ? known : null;
    }
    return known;
  }

  /**
   * Returns the demand of the stages from {@code from} up to but not including {@code end}, taken
   * as one stage. Only the paper's model allows that.
   */
  public Mass merged(int from, int end) {
    throw new IllegalStateException("only the stages of the paper's model can be merged");
  }

  /**
   * Returns a value that the demand of the stages from {@code from} up to but not including {@code
   * end} falls below with negligible probability.
   */
  public abstract int lowest(int from, int end);

  /**
   * Returns a value that the demand of all the stages from k on exceeds with negligible
   * probability.
   */
  public abstract int highestFrom(int k);

  abstract Mass computeDemand(int k);

  abstract Curve computeFailureAt(int k);

  abstract Curve computeFailureFrom(int k);

  boolean keepsFailureFrom(int k) {
    return true;
  }
}
