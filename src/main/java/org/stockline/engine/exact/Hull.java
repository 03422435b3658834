package org.stockline.engine.exact;

import org.jspecify.annotations.Nullable;
import org.stockline.engine.recursion.Incumbent;
import org.stockline.engine.recursion.Instance;
import org.stockline.model.Policy;

/**
 * The paper's open question. With no limit on the levels, the relaxation bounds every policy of any
 * form. At its best price two base-stock policies tie, one on each side of the target.
 *
 * @param bound a cost that no policy of any form is below
 * @param lean the policy that misses the target, if any was needed
 * @param rich the policy that meets it, if one was found
 */
public record Hull(double bound, @Nullable Policy lean, @Nullable Policy rich) {
  public static Hull of(Instance instance) {
    Relaxation relaxation = new Relaxation(instance, Box.open(instance), new Incumbent(instance));
    relaxation.converge(BranchAndBound.startPrice(instance));
    return new Hull(Math.max(0, relaxation.bound()), relaxation.side(false), relaxation.side(true));
  }
}
