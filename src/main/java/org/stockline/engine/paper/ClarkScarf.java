package org.stockline.engine.paper;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.stockline.engine.recursion.CostToGo;
import org.stockline.engine.recursion.Curve;
import org.stockline.engine.recursion.Levels;
import org.stockline.engine.recursion.Mass;
import org.stockline.internal.job.Job;
import org.stockline.internal.math.Bisection;
import org.stockline.internal.math.Fourier;
import org.stockline.model.ChainView;
import org.stockline.model.Stage;

/**
 * The backorder-cost model, equation (9) of section 6, by the recursion of Clark and Scarf (1960).
 * It works on g_j(y), the marginal cost of raising stage j's position from y to y + 1:
 *
 * <pre>{@code
 * g_J(y) = (h_J + b) P(D_J <= y) - b
 * g_j(y) = E min(h_j, g_{j+1}(y - D_j))
 * S_j    = the least y with g_j(y) >= h_{j-1}, where h_0 = 0
 * }</pre>
 *
 * <p>A stage passes units on while that is cheaper than holding them, hence the minimum. Each g_j
 * rises with y, whether or not the holding costs rise along the chain.
 */
public final class ClarkScarf {
  /** Marginal costs this close, relative to the holding costs, are equal. */
  private static final double TIE = 1e-12;

  /** What is dropped from a tail changes a marginal cost by no more than this share of a tie. */
  private static final double NEGLIGIBLE_SHARE = 1e-3;

  /**
   * Past this ratio of penalty to holding cost, either way, the optimum lies in tails that the
   * noise of a transform would hide.
   */
  private static final double WIDEST_RATIO_FOR_TRANSFORMS = 1e6;

  private ClarkScarf() {}

  /** Returns the optimal echelon levels, which never rise downstream. */
  public static int[] levels(ChainView chain, double penalty) {
    List<Stage> stages = chain.stages();
    int last = stages.size() - 1;
    double highestHolding = stages.stream().mapToDouble(Stage::holdingCost).max().orElseThrow();
    double tie = TIE * (highestHolding > 0 ? Math.min(highestHolding, penalty) : penalty);
    double negligibleMass = NEGLIGIBLE_SHARE * tie / (penalty + highestHolding);
    boolean needsFarTails =
        penalty > WIDEST_RATIO_FOR_TRANSFORMS * highestHolding
            || penalty < highestHolding / WIDEST_RATIO_FOR_TRANSFORMS;
    Fourier fourier = new Fourier(needsFarTails ? Double.POSITIVE_INFINITY : 0);
    Map<Double, Mass> demandByLeadTime = new HashMap<>();

    int[] levels = new int[last + 1];
    // For the customers, one more unit saves a backorder below a net stock of 0, and is held above
    // it.
    Curve marginal = new Curve(-1, new double[] {-penalty, stages.get(last).holdingCost()});
    for (int j = last; j >= 0; j--) {
      Job.advance((last - j) / (last + 1.0));
      Mass demand =
          demandByLeadTime.computeIfAbsent(
              stages.get(j).leadTime(),
              time -> Mass.of(chain.demand().during(time), negligibleMass));
      int nextLevel = j == last ? 0 : levels[j + 1];
      marginal =
          withoutFlatEnd(
              upstream(marginal, nextLevel, stages.get(j).holdingCost(), demand, fourier),
              NEGLIGIBLE_SHARE * tie);
      levels[j] =
          j == 0
              ? firstReaching(marginal, -tie)
              : levelAfter(marginal, stages.get(j - 1).holdingCost() - tie);
    }
    return Levels.of(Levels.policy(levels));
  }

  /** Returns g_j from g_{j+1}. The minimum is constant from the next stage's level on. */
  private static Curve upstream(
      Curve next, int nextLevel, double holding, Mass demand, Fourier fourier) {
    int first = next.from - demand.p.length + 1;
    double[] cheaper = new double[Math.min(next.to(), nextLevel) + demand.p.length - first];
    for (int i = 0; i < cheaper.length; i++) {
      cheaper[i] = Math.min(holding, next.at(first + i));
    }
    return demand.average(cheaper, next.from + demand.from, 0, fourier);
  }

  /**
   * Returns S_j. If holding a unit at the stage before always costs more, that stage keeps nothing
   * back.
   */
  private static int levelAfter(Curve marginal, double holdingBefore) {
    return marginal.at(marginal.to()) < holdingBefore
        ? CostToGo.UNLIMITED
        : firstReaching(marginal, holdingBefore);
  }

  private static int firstReaching(Curve rising, double value) {
    return Bisection.least(
        Math.max(0, rising.from), Math.max(0, rising.to()), y -> rising.at(y) >= value);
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
