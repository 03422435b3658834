package org.stockline.engine.exact;

import org.stockline.engine.recursion.Curve;
import org.stockline.engine.recursion.Instance;
import org.stockline.engine.recursion.Levels;
import org.stockline.engine.recursion.Shipping;
import org.stockline.internal.job.Job;
import org.stockline.model.ChainView;
import org.stockline.model.ServiceTarget;

/**
 * The backorder-cost model with reviews, batches and varying lead times (Chen 2000; van Houtum,
 * Scheller-Wolf and Yi 2007). {@code ClarkScarf} works on the marginal cost of one unit. That is
 * not enough where stock moves in batches, so this class works on the cost functions themselves.
 * Backorders are the stock on hand less the net stock, so a penalty b is the same as b more on
 * every holding cost, and b less for each unit of total stock.
 */
public final class OrderingClarkScarf {
  /**
   * This model has no target, but an {@link Instance} takes one, and drops tails in proportion to
   * the failure that it allows. So a very high target keeps the dropped tails small.
   */
  private static final ServiceTarget SMALL_TAILS = ServiceTarget.poni(1 - 1e-7);

  /** The upstream holding cost is lowered by this share, so that the lowest level wins a tie. */
  private static final double TIE = 1e-12;

  private OrderingClarkScarf() {}

  /**
   * Returns the optimal echelon levels, which never rise downstream.
   *
   * @param mayPlanBackorders whether a reorder point may be below -1. Even then no level is
   *     negative, since raising such a level saves backorders and holds no stock
   */
  public static int[] levels(ChainView chain, double penalty, boolean mayPlanBackorders) {
    Instance instance = new Instance(chain, SMALL_TAILS);
    int last = instance.stages - 1;
    int top = instance.demands.highestFrom(0) + instance.lowestLevel(0) + 1;
    int[] levels = new int[instance.stages];
    Curve cost = instance.demands.of(last).leftoverCost(instance.holding(last) + penalty, top);
    for (int k = last; k >= 0; k--) {
      Job.advance((last - k) / (last + 1.0));
      Shipping shipping = instance.shipping(k);
      double holdingBefore = instance.holding(k - 1) + penalty;
      int lowest = mayPlanBackorders ? 0 : instance.lowestLevel(k);
      levels[k] = shipping.bestLevel(cost, holdingBefore * (1 - TIE), lowest, top);
      if (k > 0) {
        cost =
            shipping.upstream(
                cost,
                holdingBefore,
                levels[k],
                levels[k],
                instance.demands.of(k - 1),
                Shipping.ALL_POSITIONS,
                top,
                0,
                instance.errors.fourier);
      }
    }
    return Levels.of(Levels.policy(levels));
  }
}
