package org.stockline.evaluation.chain;

import org.stockline.model.ServiceTarget;
import org.stockline.probability.Distribution;

/**
 * A walk down a chain, one stage at a time, that carries the distribution of what is owed to the
 * current stage.
 */
interface StageRecursion {
  /** Returns the current stage's modified lead-time demand D~_j. */
  Distribution modifiedDemand();

  /**
   * Returns the service once the current stage is counted in, given its echelon level and the
   * service that the stages before it leave.
   */
  double serve(double service, int echelonLevel, ServiceTarget.Measure measure);

  /** Moves past the current stage, and returns its mean stock on hand. */
  double pass(int localLevel);

  /** Returns the mean backorders at the stage last passed. */
  double meanBackorders();
}
