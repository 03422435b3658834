package org.stockline.engine.exact;

import org.jspecify.annotations.Nullable;
import org.stockline.engine.recursion.Incumbent;
import org.stockline.engine.recursion.Instance;
import org.stockline.model.Policy;

/**
 * A lower bound on policies of any form, for the question with which the paper ends. With no limit
 * on the levels, the {@link Relaxation} chooses each shipment freely, so its bound holds for them
 * all. At its best multiplier two base-stock policies tie, one on each side of the target.
 *
 * @param bound a cost that no policy of any form is below
 * @param lean the policy that misses the target, if any was needed
 * @param rich the policy that meets it, if one was found
 */
public record MixingBound(double bound, @Nullable Policy lean, @Nullable Policy rich) {
  public static MixingBound of(Instance instance) {
    if (instance.lastDeciding < 0) {
      return new MixingBound(0, null, null);
    }
    MultiplierSearch search =
        new MultiplierSearch(instance, Box.widest(instance), new Incumbent(instance));
    search.converge(MultiplierSearch.firstMultiplier(instance));
    return new MixingBound(
        Math.max(0, search.relaxation.bound()), search.failingPolicy(), search.meetingPolicy());
  }
}
