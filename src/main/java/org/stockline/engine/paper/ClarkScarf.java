package org.stockline.engine.paper;

import java.util.Arrays;
import java.util.HashMap;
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
 *
 * <p>Cost: one convolution for each stage, which is the O(J) of section 6.
 */
public final class ClarkScarf {
  /** Marginal costs this close, relative to the holding costs, are equal. */
  private static final double TIE = 1e-12;

  /**
   * Dropping a tail may change a marginal cost by this share of {@link #TIE}. A smaller share keeps
   * longer tails, which take longer to convolve.
   */
  private static final double NEGLIGIBLE_SHARE = 1e-3;

  /**
   * Past this ratio of penalty to holding cost, either way, the optimum lies in tails that the
   * noise of a transform would hide.
   */
  private static final double WIDEST_RATIO_FOR_TRANSFORMS = 1e6;

  private final ChainView chain;
  private final double tie;
  private final double negligibleMass;
  private final Fourier fourier;

  /** Stages with the same lead time share one D_j, and so its transform. */
  private final Map<Double, Mass> demandByLeadTime = new HashMap<>();

  /**
   * Sets how accurate the sums must be, which depends on the ratio of the penalty to the holding
   * costs.
   */
  private ClarkScarf(ChainView chain, double penalty) {
    this.chain = chain;
    double highest = chain.stages().stream().mapToDouble(Stage::holdingCost).max().orElseThrow();
    tie = TIE * (highest > 0 ? Math.min(highest, penalty) : penalty);
    negligibleMass = NEGLIGIBLE_SHARE * tie / (penalty + highest);
    boolean needsFarTails =
        penalty > WIDEST_RATIO_FOR_TRANSFORMS * highest
            || penalty < highest / WIDEST_RATIO_FOR_TRANSFORMS;
    fourier = new Fourier(needsFarTails ? Double.POSITIVE_INFINITY : 0);
  }

  /** Returns the optimal echelon levels for a penalty b. They never rise downstream. */
  public static int[] levels(ChainView chain, double b) {
    ClarkScarf recursion = new ClarkScarf(chain, b);
    int last = chain.size() - 1;
    int[] levels = new int[last + 1];
    // After the last stage, one more unit saves b below a net stock of 0, and costs h_J from there
    // on.
    Curve g = new Curve(-1, new double[] {-b, chain.holdingCost(last)});
    for (int j = last; j >= 0; j--) {
      Job.advance((last - j) / (last + 1.0));
      g = recursion.marginalCost(j, g, j == last ? 0 : levels[j + 1]);
      levels[j] = recursion.level(j, g);
    }
    return Levels.of(Levels.policy(levels));
  }

  /** Returns g_j(y) = E min(h_j, g_{j+1}(y - D_j)). The minimum is constant from S_{j+1} on. */
  private Curve marginalCost(int j, Curve next, int nextLevel) {
    Mass demand =
        demandByLeadTime.computeIfAbsent(
            chain.leadTime(j), time -> Mass.of(chain.demand().during(time), negligibleMass));
    double holding = chain.holdingCost(j);
    int first = next.from - demand.p.length + 1;
    double[] cheaper = new double[Math.min(next.to(), nextLevel) + demand.p.length - first];
    for (int i = 0; i < cheaper.length; i++) {
      cheaper[i] = Math.min(holding, next.at(first + i));
    }
    return withoutFlatEnd(demand.average(cheaper, next.from + demand.from, 0, fourier));
  }

  /**
   * Returns S_j, the least y with g_j(y) &ge; h_{j-1}. If there is none, holding a unit at the
   * stage before always costs more, and that stage keeps nothing back.
   */
  private int level(int j, Curve g) {
    double holdingBefore = (j == 0 ? 0 : chain.holdingCost(j - 1)) - tie;
    return j > 0 && g.at(g.to()) < holdingBefore
        ? CostToGo.UNLIMITED
        : Bisection.least(Math.max(0, g.from), Math.max(0, g.to()), y -> g.at(y) >= holdingBefore);
  }

  /** Drops the values that no longer rise, so that the curves do not grow from stage to stage. */
  private Curve withoutFlatEnd(Curve curve) {
    double[] values = curve.values;
    int length = values.length;
    while (length > 1 && values[values.length - 1] - values[length - 2] <= NEGLIGIBLE_SHARE * tie) {
      length--;
    }
    return new Curve(curve.from, Arrays.copyOf(values, length));
  }
}
