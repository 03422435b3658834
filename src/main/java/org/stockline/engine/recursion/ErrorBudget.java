package org.stockline.engine.recursion;

import org.stockline.internal.math.Fourier;
import org.stockline.model.ServiceTarget;

/**
 * What one search may drop or round, and how far its sums can therefore be off. Every bound allows
 * for these errors, as docs/why/numerical-tolerance.md argues.
 */
public final class ErrorBudget {
  /** Two costs this close, relatively, differ only by rounding. */
  public static final double COST_ROUNDING = 1e-13;

  /**
   * The tail mass that every search drops, as a share of the smaller of the target and 1 - target.
   * Dropping more would shorten the convolutions, but would show in the digits that a proof covers.
   */
  private static final double TAIL = 1e-14;

  /**
   * A search with a tolerance drops larger tails. Summed over the stages, their share is the
   * tolerance divided by this. A lower divisor shortens the convolutions, but weakens every bound.
   */
  private static final double TOLERANCE_PER_EXTRA_TAIL = 200;

  /**
   * The dropped tails grow with the tolerance only up to this, past which they save little time.
   */
  private static final double LARGEST_TOLERANCE = 1e-3;

  /**
   * If a search's probability of failure is within this share of the allowed one, rounding may have
   * put it on the wrong side, and the exact evaluation decides.
   */
  private static final double TOO_CLOSE = 1e-10;

  /**
   * A target nearer than this to 0 or 1 is lost in the rounding error of Fourier transforms, so its
   * search uses direct sums.
   */
  private static final double LEAST_FOR_TRANSFORMS = 1e-9;

  /** What the evaluation's own transforms may be off by, at each stage of a wide chain. */
  private static final double EVALUATION_ERROR = 1e-14;

  /** The mass that is dropped from each tail of a distribution. */
  public final double negligibleMass;

  /** A difference in cost that is too small to store or to search for. */
  public final double negligibleCost;

  /** Does the search's convolutions, and keeps a bound on their error. */
  public final Fourier fourier;

  /**
   * The part of the dropped mass that is beyond what a proof drops, and that bounds must allow for.
   */
  private final double extraTail;

  private final int stages;
  private final double highestHolding;
  private final double spread;

  /**
   * Sets the budget.
   *
   * @param tolerance the share of the optimum that larger tails may cost; 0 to drop only those that
   *     a proof can
   * @param spread the number of values that demand is likely to take
   */
  ErrorBudget(
      ServiceTarget target, double tolerance, int stages, double highestHolding, double spread) {
    this.stages = stages;
    this.highestHolding = highestHolding;
    this.spread = spread;
    double rarerSide = Math.min(1 - target.level(), target.level());
    extraTail =
        rarerSide * Math.min(tolerance, LARGEST_TOLERANCE) / (TOLERANCE_PER_EXTRA_TAIL * stages);
    negligibleMass = TAIL * rarerSide + extraTail;
    negligibleCost = TAIL * rarerSide * highestHolding;
    fourier = new Fourier(rarerSide < LEAST_FOR_TRANSFORMS ? Double.POSITIVE_INFINITY : 0);
  }

  /**
   * Returns how far a probability of failure may be off. Each stage drops both tails of two
   * distributions.
   */
  public double failureError() {
    return stages * (4 * extraTail + fourier.error());
  }

  /**
   * Returns how far the Fourier transforms may have put a cost off. No stage has more on hand than
   * twice the spread.
   */
  public double costError() {
    return stages * fourier.error() * highestHolding * 2 * spread;
  }

  /** Returns how much holding cost the dropped tails and the transforms can hide. */
  double hiddenCost() {
    return failureError() * highestHolding * 2 * spread;
  }

  /**
   * Returns the distance from the allowed failure within which a search and the exact evaluation
   * may disagree on whether a policy is feasible.
   */
  double closeCall(double allowedFailure, boolean wide) {
    return TOO_CLOSE * allowedFailure
        + Math.ulp(2.0)
        + failureError()
        + (wide ? stages * EVALUATION_ERROR : 0);
  }
}
