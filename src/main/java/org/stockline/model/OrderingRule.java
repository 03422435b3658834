package org.stockline.model;

import org.stockline.internal.Internal;

/**
 * How one stage orders: the echelon (R, nQ) policy of Chen (2000), perhaps under periodic review.
 *
 * @param batch Q, the units that every order is a multiple of
 * @param reviewInterval T, the time between orders; 0 for continuous review
 * @param leadTimeSd the standard deviation of the stage's lead time; 0 if that is fixed
 * @hidden
 */
@Internal
public record OrderingRule(int batch, double reviewInterval, double leadTimeSd) {
  /** The paper's rule: order one unit for each that is demanded, with a fixed lead time. */
  static final OrderingRule ONE_FOR_ONE = new OrderingRule(1, 0, 0);
}
