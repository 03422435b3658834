package org.stockline.engine.recursion;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stockline.evaluation.chain.Evaluator;
import org.stockline.evaluation.chain.Exposure;
import org.stockline.model.ChainView;
import org.stockline.model.ServiceTarget;
import org.stockline.probability.demand.DemandLaw;

/**
 * A chain and a target in echelon terms, as all the searches see them. Stages count from 0. With
 * echelon level S_k and lead-time demand D_k, stage k has
 *
 * <pre>{@code
 * position Y_k = min(S_k, N_{k-1})      net stock N_k = Y_k - D_k      on hand (N_k - S_{k+1})+
 * }</pre>
 *
 * <p>This is the paper's recursion, since N_k = S_k - D~_k. Service fails when the position of the
 * stage that decides it is too low for the demand that follows.
 *
 * <p>An instance belongs to one thread, apart from its {@link #feasibility}.
 */
public final class Instance {
  /**
   * Demand is <em>wide</em> once it is spread over more than this many values. Convolutions then
   * take most of a search's time, so it drops the tails that its tolerance allows, and repairs the
   * relaxation's policies to get a good answer early. For narrower demand neither would pay.
   */
  private static final int WIDE = 2000;

  /** An instance in a larger unit may drop the tails that this tolerance allows. */
  private static final double COARSE_TOLERANCE = 1e-5;

  public final ChainView chain;
  public final ServiceTarget target;
  public final int stages;

  /** The last stage that can decide service, or -1 if service cannot fail. */
  public final int lastDeciding;

  /** The least service that is feasible: the target's beta, or else a floor, which may be 0. */
  public final double floor;

  /** The probability of failure that this allows. */
  public final double allowedFailure;

  /** The share of the optimum within which an answer will do; 0 for a proof. */
  public final double tolerance;

  /** The number of values that demand over the total lead time is likely to take. */
  public final double spread;

  /** Whether a stage with a level of 0 only lengthens the next one's lead time, as in the paper. */
  public final boolean emptyStagesMerge;

  /** Whether some D_k can be negative, so that even a level equal to the one before it can bind. */
  public final boolean demandCanBeNegative;

  /**
   * The cost of the stock that waits for untimed reviews. No level changes it, so the searches
   * leave it out of their costs and bounds.
   */
  public final double waitingCost;

  public final Evaluator evaluator;
  public final StageDemands demands;
  public final ErrorBudget errors;
  public final Feasibility feasibility;

  private final double[] holding;
  private final int[] batches;
  private final Shipping[] shipping;
  private final boolean[] decides;

  public Instance(ChainView chain, ServiceTarget target) {
    this(chain, target, 0);
  }

  public Instance(ChainView chain, ServiceTarget target, double tolerance) {
    this(chain, target, target.level(), tolerance);
  }

  /**
   * Makes {@code floor} the least feasible service. The target then gives only the measure, the
   * window, and the scale against which errors must be small.
   */
  public Instance(ChainView chain, ServiceTarget target, double floor, double tolerance) {
    this(chain, target, floor, tolerance, null, 1);
  }

  /**
   * Takes the chain as it is, or else rounds the distributions of a finer instance to a larger
   * unit.
   */
  private Instance(
      ChainView chain,
      ServiceTarget target,
      double floor,
      double tolerance,
      @Nullable Instance fine,
      int unit) {
    this.chain = chain;
    this.target = target;
    this.tolerance = tolerance;
    evaluator = fine == null ? new Evaluator(chain, target.window()) : fine.evaluator;
    Exposure exposure = evaluator.exposure();
    stages = chain.size();
    waitingCost = chain.waitingCost();
    lastDeciding = exposure.lastDeciding();
    this.floor = floor;
    allowedFailure = 1 - floor;
    spread = chain.spread() / unit + 1;
    DemandLaw law = chain.demand().law();
    emptyStagesMerge = chain.ordering().isPlain() && !law.canBeNegative() && !law.isRounded();
    demandCanBeNegative =
        law.canBeNegative()
            && IntStream.range(0, stages).anyMatch(k -> mayFaceNegativeDemand(chain, k));

    holding = new double[stages];
    batches = new int[stages];
    shipping = new Shipping[stages];
    decides = new boolean[stages];
    double highestHolding = 0;
    for (int k = 0; k < stages; k++) {
      holding[k] = chain.holdingCost(k) * unit;
      highestHolding = Math.max(highestHolding, holding[k]);
      batches[k] = Math.max(1, chain.ordering().batch(k) / unit);
      shipping[k] = batches[k] == 1 ? Shipping.UNIT_BY_UNIT : new BatchShipping(batches[k]);
      decides[k] = exposure.decides(k);
    }

    boolean wide = spread > WIDE;
    errors =
        new ErrorBudget(
            target, wide || fine != null ? tolerance : 0, stages, highestHolding, spread);
    feasibility =
        new Feasibility(target.measure(), floor, errors, wide, fine == null ? evaluator : null);
    if (fine != null) {
      demands = new CoarseDemands(fine.demands, unit);
    } else if (chain.ordering().isPlain()) {
      demands = new PlainDemands(chain, target.measure(), exposure, errors);
    } else {
      demands = new OrderingDemands(chain, target.measure(), exposure, errors);
    }
  }

  /**
   * Normal demand is most likely to be negative over a short time. A varying lead time can be very
   * short, and so can the time since a review at a stage with no lead time.
   */
  private static boolean mayFaceNegativeDemand(ChainView chain, int k) {
    double leadTime = chain.leadTime(k);
    return chain.demand().lowest(leadTime) < 0
        || chain.ordering().leadTimeSd(k) > 0
        || (leadTime == 0 && chain.ordering().review(k) > 0);
  }

  /** Returns an approximation of this instance in a larger unit. A search on it proves nothing. */
  public Instance inUnitsOf(int unit) {
    return new Instance(chain, target, floor, COARSE_TOLERANCE, this, unit);
  }

  /** Returns the holding cost of stage k, and 0 for the outside supplier at -1. */
  public double holding(int k) {
    return k < 0 ? 0 : holding[k];
  }

  /** Returns how stage k is supplied. */
  public Shipping shipping(int k) {
    return shipping[k];
  }

  /** Returns the lowest level that stage k may have: 0, or with a batch Q, Q - 1. */
  public int lowestLevel(int k) {
    return batches[k] - 1;
  }

  /** Returns whether stage k's position can decide service. */
  public boolean decides(int k) {
    return decides[k];
  }

  /** Returns the most that stage k's position can be, under this total stock. */
  public int highestPosition(int k, int total) {
    return total - demands.lowest(0, k);
  }

  /** Returns whether holding nothing is allowed, and meets the target. */
  public boolean needsNoStock() {
    return lastDeciding < 0 && lowestLevel(0) == 0;
  }

  public String name(int k) {
    return chain.name(k);
  }

  public boolean isWide() {
    return spread > WIDE;
  }

  public static boolean isWide(ChainView chain) {
    return chain.spread() + 1 > WIDE;
  }
}
