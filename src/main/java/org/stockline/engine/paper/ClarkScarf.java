package org.stockline.engine.paper;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.stockline.engine.recursion.Curve;
import org.stockline.engine.recursion.Instance;
import org.stockline.engine.recursion.Mass;
import org.stockline.engine.recursion.Outlook;
import org.stockline.internal.Bisection;
import org.stockline.internal.Fourier;
import org.stockline.internal.Job;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.model.Stage;

/**
 * The backorder-cost model, equation (9) of section 6, by the recursion of Clark and Scarf (1960),
 * on marginal costs. With g the cost of one more unit in a stage's position, the last stage has
 * g(y) = (h + b) P(D &le; y) - b. A stage passes units on while that is cheaper than holding them,
 * so its own marginal cost is E min(h, g_next(y - D)). Costs are convex in the position whether or
 * not holding costs rise.
 */
public final class ClarkScarf {
  /** Marginal costs this close, relative to the holding costs, are equal. */
  private static final double TIE = 1e-12;

  private ClarkScarf() {}

  /** Returns the optimal echelon levels, which never rise. */
  public static int[] levels(SerialChain chain, double penalty) {
    if (!chain.ordering().isPlain()) {
      return inBatches(chain, penalty);
    }
    List<Stage> stages = chain.stages();
    int last = stages.size() - 1;
    double dearest = stages.stream().mapToDouble(Stage::holdingCost).max().orElseThrow();
    double tie = TIE * (dearest > 0 ? Math.min(dearest, penalty) : penalty);
    double negligible = 1e-3 * tie / (penalty + dearest);
    // Transforms would drown the tail that so lopsided a penalty reaches into.
    Fourier sums =
        new Fourier(
            penalty > 1e6 * dearest || penalty < 1e-6 * dearest ? Double.POSITIVE_INFINITY : 0);
    int[] levels = new int[last + 1];
    Map<Double, Mass> demands = new HashMap<>();
    Curve marginal = new Curve(-1, new double[] {-penalty, stages.get(last).holdingCost()});
    for (int k = last; k >= 0; k--) {
      Job.advance((last - k) / (last + 1.0));
      double holding = stages.get(k).holdingCost();
      Mass demand =
          demands.computeIfAbsent(
              stages.get(k).leadTime(), time -> Mass.of(chain.demand().during(time), negligible));
      int first = marginal.from - demand.p.length + 1;
      double[] net =
          new double
              [Math.min(marginal.to(), k == last ? 0 : levels[k + 1]) + demand.p.length - first];
      for (int i = 0; i < net.length; i++) {
        net[i] = Math.min(holding, marginal.at(first + i));
      }
      Curve next =
          withoutFlatEnd(
              Curve.averaged(net, demand, marginal.from + demand.from, 0, sums), 1e-3 * tie);
      double threshold = (k == 0 ? 0 : stages.get(k - 1).holdingCost()) - tie;
      int level =
          Bisection.least(
              Math.max(0, next.from), Math.max(0, next.to()), y -> next.at(y) >= threshold);
      boolean dearerBefore = k > 0 && next.at(next.to()) < threshold;
      levels[k] = dearerBefore ? Outlook.PASS_ALL : level;
      marginal = next;
    }
    for (int k = 1; k <= last; k++) {
      levels[k] = Math.min(levels[k], levels[k - 1]);
    }
    return levels;
  }

  /**
   * The same with reviews, batches and varying lead times (Chen 2000; van Houtum, Scheller-Wolf and
   * Yi 2007). A batch's marginal cost is not one unit's, so this works on the costs themselves.
   * Backorders are the stock on hand less the net stock, so a penalty b is b more on every holding
   * cost, and b less for each unit of total stock.
   */
  private static int[] inBatches(SerialChain chain, double penalty) {
    Instance instance = new Instance(chain, ServiceTarget.poni(1 - 1e-7));
    int last = instance.stages - 1;
    int top = instance.highestFrom(0) + instance.batch(0);
    int[] levels = new int[instance.stages];
    Curve cost = Curve.leftover(instance.holding(last) + penalty, instance.demand(last), top);
    for (int k = last; k >= 0; k--) {
      Job.advance((last - k) / (last + 1.0));
      double before = instance.holding(k - 1) + penalty;
      // Of levels that tie, take the lowest.
      levels[k] = cost.bestLevel(before * (1 - TIE), instance.batch(k) - 1, top, instance.batch(k));
      if (k > 0) {
        cost =
            cost.upstream(
                before,
                levels[k],
                levels[k],
                instance.batch(k),
                instance.demand(k - 1),
                top,
                0,
                instance.sums);
      }
    }
    return Instance.policy(levels).echelonLevels().stream().mapToInt(level -> level).toArray();
  }

  private static Curve withoutFlatEnd(Curve curve, double tolerance) {
    double[] values = curve.values;
    int length = values.length;
    while (length > 1 && values[values.length - 1] - values[length - 2] <= tolerance) {
      length--;
    }
    return new Curve(curve.from, Arrays.copyOf(values, length));
  }
}
