package org.stockline.engine.recursion;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stockline.evaluation.Evaluator;
import org.stockline.evaluation.Exposure;
import org.stockline.internal.Bisection;
import org.stockline.internal.Fourier;
import org.stockline.model.Demand;
import org.stockline.model.Ordering;
import org.stockline.model.Policy;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.probability.Distribution;

/**
 * A chain and a target in echelon terms, as all the searches see them. Stages count from 0. Stage k
 * has position Y_k = min(S_k, N_{k-1}) and net stock N_k = Y_k - D_k, and holds (N_k - S_{k+1})+.
 * Service fails when the position of the deciding stage falls short of its need. Under review,
 * which stage that is depends on the moment.
 *
 * <p>Its caches make it the property of one thread; {@link #meets} alone is safe to share.
 */
public final class Instance {
  /** The tail mass that searches drop, relative to the smaller of the target and its complement. */
  private static final double TAIL = 1e-14;

  /** A search's own sums are trusted only this far from the target, relative to the allowance. */
  private static final double TOO_CLOSE = 1e-10;

  /** Nearer to 0 or 1 than this, a target lies in the noise of Fourier transforms. */
  private static final double LEAST_FOR_TRANSFORMS = 1e-9;

  /** Demand is wide once it is spread over this many values. */
  private static final int WIDE = 2000;

  /** What the evaluation's own transforms may be off by, at each stage of a wide chain. */
  private static final double EVALUATION_ERROR = 1e-14;

  public final SerialChain chain;
  public final ServiceTarget target;
  public final int stages;

  /** The last stage that can decide service, or -1 if service cannot fail. */
  public final int deciding;

  /** The allowed probability of failure. */
  public final double allowance;

  public final double negligible;
  public final double negligibleCost;

  /** The share of the optimum within which an answer will do; 0 for a proof. */
  public final double tolerance;

  /** Whether stages that hold nothing can be taken as one with their summed lead time. */
  public final boolean merges;

  /**
   * Whether demand in a lead time can be negative, so that even a level equal to the one before can
   * bind.
   */
  public final boolean mayFall;

  public final Fourier sums;

  /**
   * The unit that all is counted in. Above 1, this is only a sketch of another instance, and proves
   * nothing.
   */
  private final int unit;

  private final @Nullable Instance fine;

  /**
   * The tail mass that is dropped beyond what a proof drops, and that every bound must allow for.
   */
  private final double loose;

  private final double dearest;
  private final double spread;
  public final Evaluator evaluator;
  private final Exposure exposure;
  private final boolean plain;
  private final boolean[] decides;
  private final int[] batches;
  private final double[] holding;
  private final double[] timeBefore;
  private final Map<Double, Mass> demands = new HashMap<>();

  private final @Nullable Mass[] stageDemands;
  private final @Nullable Mass[] negatedDemands;
  private final @Nullable Curve[] ownFailures;
  private final @Nullable Curve[] failures;
  private int leastTotal = -1;

  public Instance(SerialChain chain, ServiceTarget target) {
    this(chain, target, 0);
  }

  public Instance(SerialChain chain, ServiceTarget target, double tolerance) {
    this(chain, target, tolerance, 1, null);
  }

  private Instance(
      SerialChain chain,
      ServiceTarget target,
      double tolerance,
      int unit,
      @Nullable Instance fine) {
    evaluator = fine == null ? new Evaluator(chain, target.window()) : fine.evaluator;
    exposure = evaluator.exposure();
    this.chain = chain;
    this.target = target;
    this.tolerance = tolerance;
    this.unit = unit;
    this.fine = fine;
    stages = chain.size();
    deciding = exposure.lastDeciding();
    Ordering ordering = chain.ordering();
    plain = ordering.isPlain();
    decides = new boolean[stages];
    batches = new int[stages + 1];
    for (int k = 0; k <= stages; k++) {
      batches[k] = Math.max(1, ordering.batch(k) / unit);
    }
    for (int k = 0; k <= deciding; k++) {
      decides[k] = exposure.decides(k);
    }
    stageDemands = new Mass[stages];
    negatedDemands = new Mass[stages];
    ownFailures = new Curve[stages];
    failures = new Curve[stages];
    allowance = 1 - target.level();
    Demand demand = chain.demand();
    merges = plain && !demand.isNormal();
    mayFall =
        demand.isNormal()
            && IntStream.range(0, stages)
                .anyMatch(
                    k ->
                        demand.lowest(leadTime(k)) < 0
                            || ordering.leadTimeSd(k) > 0
                            || (leadTime(k) == 0 && ordering.review(k) > 0));
    spread = chain.spread() / unit + 1;
    double smaller = Math.min(allowance, target.level());
    loose = isWide() || unit > 1 ? smaller * Math.min(tolerance, 1e-3) / (200 * stages) : 0;
    negligible = TAIL * smaller + loose;
    sums = new Fourier(smaller < LEAST_FOR_TRANSFORMS ? Double.POSITIVE_INFINITY : 0);
    holding = new double[stages];
    double most = 0;
    for (int k = 0; k < stages; k++) {
      holding[k] = chain.stages().get(k).holdingCost() * unit;
      most = Math.max(most, holding[k]);
    }
    dearest = most;
    negligibleCost = TAIL * smaller * dearest;
    timeBefore = new double[stages + 1];
    for (int k = 0; k < stages; k++) {
      timeBefore[k + 1] = timeBefore[k] + leadTime(k);
    }
  }

  /** Returns the holding cost of stage k, and 0 for the outside supplier at -1. */
  public double holding(int k) {
    return k < 0 ? 0 : holding[k];
  }

  /** Returns the batch of stage k, and 1 for the customer after the last. */
  public int batch(int k) {
    return batches[k];
  }

  public boolean decides(int k) {
    return decides[k];
  }

  /** Returns whether holding nothing is allowed, and meets the target. */
  public boolean needsNoStock() {
    return deciding < 0 && batch(0) == 1;
  }

  public String name(int k) {
    return chain.stages().get(k).name();
  }

  private double leadTime(int k) {
    return chain.stages().get(k).leadTime();
  }

  /**
   * Returns the sum of the lead times from stage {@code from} up to but not including {@code end}.
   */
  public double time(int from, int end) {
    return timeBefore[end] - timeBefore[from];
  }

  public Mass demandDuring(double time) {
    if (fine != null) {
      return fine.demands.computeIfAbsent(time, fine::demandDuring).inUnitsOf(unit);
    }
    Mass known = demands.get(time);
    return known != null ? known : Mass.of(chain.demand().during(time), negligible);
  }

  /** Returns a sketch of this instance in a larger unit, whose prices are close to this one's. */
  public Instance inUnitsOf(int larger) {
    return new Instance(chain, target, 1e-5, larger, this);
  }

  public static boolean isWide(SerialChain chain) {
    return chain.spread() + 1 > WIDE;
  }

  public boolean isWide() {
    return spread > WIDE;
  }

  /** Returns a value that demand in this time falls below with negligible probability. */
  public int lowest(double time) {
    return (int) Math.floor(chain.demand().lowest(time) / unit);
  }

  /** Returns a value that demand in this time exceeds with negligible probability. */
  public int highest(double time) {
    return (int) (chain.demand().highest(time) / unit) + 1;
  }

  /** Returns how far a probability of failure may be off, through dropped tails and transforms. */
  public double failureError() {
    return stages * (4 * loose + sums.error());
  }

  /**
   * Returns how far a cost may be off, through transforms. No stage has more on hand than twice the
   * spread.
   */
  public double costError() {
    return stages * sums.error() * dearest * 2 * spread;
  }

  public Mass demand(int k) {
    Mass known = stageDemands[k];
    if (known == null) {
      known =
          fine != null
              ? fine.demand(k).inUnitsOf(unit)
              : plain
                  ? demands.computeIfAbsent(leadTime(k), this::demandDuring)
                  : Mass.of(exposure.demand(k), negligible);
      stageDemands[k] = known;
    }
    return known;
  }

  public Mass minusDemand(int k) {
    Mass known = negatedDemands[k];
    if (known == null) {
      known =
          k > 0 && plain && leadTime(k) == leadTime(k - 1)
              ? minusDemand(k - 1)
              : demand(k).negated();
      negatedDemands[k] = known;
    }
    return known;
  }

  /** Returns the most that stage k's position can be, under this total stock. */
  public int reach(int k, int total) {
    return total
        - (plain ? lowest(timeBefore[k]) : IntStream.range(0, k).map(j -> demand(j).from).sum());
  }

  /**
   * Returns a value that the demand of all the stages from k on exceeds with negligible
   * probability.
   */
  public int highestFrom(int k) {
    return plain ? highest(time(k, stages)) : highest(chain.ordering().longestTime());
  }

  /** Returns y -> P(stage k decides service, and it fails | Y_k = y). */
  public Curve failureAt(int k) {
    Curve known = decides[k] ? ownFailures[k] : Curve.ZERO;
    if (known == null && fine != null) {
      known = fine.failureAt(k).inUnitsOf(unit);
    } else if (known == null) {
      Exposure.Need need = exposure.need(k, target.measure());
      known = Curve.tail(Mass.of(need.units(), negligible));
      known = need.chance() == 1 ? known : Curve.ZERO.plus(need.chance(), known, known.to());
    }
    ownFailures[k] = known;
    return known;
  }

  /**
   * Returns y -> P(service fails at stage k or later | Y_k = y), when no stock is kept back after
   * stage k. For the paper's way of ordering it takes the stages as one, which for normal demand is
   * exact only up to rounding.
   */
  public Curve failure(int k) {
    if (k >= deciding) {
      return failureAt(k);
    }
    Curve known = failures[k];
    if (known != null) {
      return known;
    }
    if (fine != null) {
      known = fine.failure(k).inUnitsOf(unit);
    } else if (plain) {
      Distribution owed =
          chain
              .demand()
              .during(time(k, deciding) + exposure.window().shortenedLeadTimes().get(deciding));
      known = Curve.tail(Mass.of(chain.demand().stockNeeded(owed, target.measure()), negligible));
    } else {
      Curve next = failure(k + 1);
      int top = Math.max(failureAt(k).to(), next.to() + demand(k).to());
      known =
          next.upstream(0, next.to(), next.to(), 1, demand(k), top, 0, sums)
              .plus(1, failureAt(k), top)
              .upTo(Math.max(negligible, sums.transformed() ? Fourier.NOISE : 0));
    }
    failures[k] = k == 0 || !plain ? known : null;
    return known;
  }

  /**
   * Returns the mean of a function of stage k's position, when it has this level and is never kept
   * waiting.
   */
  public double atLevel(Curve value, int k, int level) {
    double sum = 0;
    for (int y = level - batch(k) + 1; y <= level; y++) {
      sum += value.at(y);
    }
    return sum / batch(k);
  }

  /** Returns the least feasible total stock, all of it at the last stage: equation (6). */
  public int leastTotal() {
    if (leastTotal < 0) {
      Curve failure = failure(0);
      leastTotal =
          merges
              ? Bisection.least(0, failure.to(), t -> meets(failure.at(t), () -> allAtLast(t)))
              : Bisection.least(
                  batch(0) - 1,
                  Math.max(0, failure.to()) + batch(0) + stages,
                  t ->
                      meets(
                          Flow.into(deciding + 1, this, allAtLast(t), t).failure(),
                          () -> allAtLast(t)));
    }
    return leastTotal;
  }

  /** Returns the cost of a total stock that is all at the last stage. */
  public double costAllAtLast(int total) {
    return Outlook.passingAll(this, 0, total).cost().at(total);
  }

  /**
   * Returns the least amount, from 0 up, that makes some levels feasible when it is added to them
   * all.
   */
  public int leastRaise(int[] levels) {
    if (deciding < 0) {
      return 0;
    }
    Curve failure = failure(deciding);
    Mass position =
        Flow.into(deciding, this, levels, levels[0]).supply().cappedAt(levels[deciding]);
    return Bisection.least(
        0,
        Math.max(0, failure.to() - position.from),
        by -> meets(position.shifted(by).mean(failure), () -> raised(levels, by)));
  }

  public static int[] raised(int[] levels, int by) {
    return Arrays.stream(levels).map(level -> level + by).toArray();
  }

  public int[] allAtLast(int total) {
    int[] levels = new int[stages];
    Arrays.fill(levels, total);
    return levels;
  }

  /**
   * Returns whether a policy with this failure probability is feasible. Close calls go to the exact
   * evaluation, so that all methods agree to the last bit.
   */
  public boolean meets(double failure, Supplier<int[]> levels) {
    if (fine != null || Math.abs(failure - allowance) > tooClose()) {
      return failure < allowance;
    }
    return target.isMetBy(service(policy(levels.get())));
  }

  /** Returns whether a policy with this failure probability is feasible beyond any doubt. */
  public boolean surelyMeets(double failure) {
    return failure < allowance - tooClose();
  }

  private double tooClose() {
    return TOO_CLOSE * allowance
        + Math.ulp(2.0)
        + failureError()
        + (isWide() ? stages * EVALUATION_ERROR : 0);
  }

  public double service(Policy policy) {
    return evaluator.service(policy, target.measure());
  }

  /** Returns the policy of these echelon levels. A level above the one before it never binds. */
  public static Policy policy(int[] levels) {
    int[] falling = levels.clone();
    for (int k = 1; k < falling.length; k++) {
      falling[k] = Math.min(falling[k], falling[k - 1]);
    }
    return Policy.echelon(falling);
  }

  /** Returns the number of values that demand over the total lead time is likely to take. */
  public double spread() {
    return spread;
  }

  /** Returns about how many products' worth of time one evaluation of a policy takes. */
  public double evaluationWork() {
    double time = timeBefore[stages] / stages;
    return isWide()
        ? stages
            * (Fourier.work(spread, highest(time) - lowest(time)) + (plain ? 100 : 1000) * spread)
        : 0;
  }
}
