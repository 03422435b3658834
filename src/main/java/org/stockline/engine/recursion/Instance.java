package org.stockline.engine.recursion;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.stockline.evaluation.Evaluation;
import org.stockline.evaluation.TimeWindow;
import org.stockline.model.Policy;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.model.Stage;
import org.stockline.probability.Distribution;

/**
 * A chain and a target in echelon terms, as all the searches see them. Stages count from 0. Stage k
 * has position Y_k = min(S_k, N_{k-1}) and net stock N_k = Y_k - D_k, and holds (N_k - S_{k+1})+.
 * Service fails when the position of the deciding stage falls short of its need.
 *
 * <p>Its caches make it the property of one thread; {@link #meets} alone is safe to share.
 */
public final class Instance {
  /** The tail mass that searches drop, relative to the smaller of the target and its complement. */
  private static final double TAIL = 1e-14;

  /** A search's own sums are trusted only this far from the target, relative to the allowance. */
  private static final double TOO_CLOSE = 1e-10;

  public final SerialChain chain;
  public final ServiceTarget target;
  public final int stages;

  /** The last stage with lead time left after the window, or -1 if service cannot fail. */
  public final int deciding;

  /** The allowed probability of failure. */
  public final double allowance;

  public final double negligible;
  public final double negligibleCost;

  private final List<Double> serviceLeadTimes;
  private final double[] holding;
  private final double[] timeBefore;
  private final Map<Double, Mass> demands = new HashMap<>();
  private final Map<Double, Mass> negatedDemands = new HashMap<>();
  private @Nullable Curve decidingFailure;
  private int leastTotal = -1;

  public Instance(SerialChain chain, ServiceTarget target) {
    TimeWindow window = TimeWindow.of(chain, target.window());
    this.chain = chain;
    this.target = target;
    stages = chain.size();
    deciding = window.decidingStage();
    serviceLeadTimes = window.shortenedLeadTimes();
    allowance = 1 - target.level();
    negligible = TAIL * Math.min(allowance, target.level());
    holding = chain.stages().stream().mapToDouble(Stage::holdingCost).toArray();
    negligibleCost = negligible * Arrays.stream(holding).max().orElseThrow();
    timeBefore = new double[stages + 1];
    for (int k = 0; k < stages; k++) {
      timeBefore[k + 1] = timeBefore[k] + leadTime(k);
    }
  }

  /** Returns the holding cost of stage k, and 0 for the outside supplier at -1. */
  public double holding(int k) {
    return k < 0 ? 0 : holding[k];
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
    return Mass.of(chain.demand().during(time), negligible);
  }

  public Mass demand(int k) {
    return demands.computeIfAbsent(leadTime(k), this::demandDuring);
  }

  public Mass minusDemand(int k) {
    return negatedDemands.computeIfAbsent(leadTime(k), time -> demand(k).negated());
  }

  /** Returns the most that stage k's position can be, under this total stock. */
  public int reach(int k, int total) {
    return total - (int) chain.demand().lowest(timeBefore[k]);
  }

  /** Returns y -> P(service fails | Y_k = y), when no stock is kept back after stage k. */
  public Curve failure(int k) {
    if (k > deciding) {
      return Curve.ZERO;
    }
    if (k == deciding && decidingFailure != null) {
      return decidingFailure;
    }
    Distribution need = chain.demand().during(time(k, deciding) + serviceLeadTimes.get(deciding));
    boolean perUnit = target.measure() == ServiceTarget.Measure.FILL_RATE;
    if (perUnit && !chain.demand().isPoisson()) {
      need = need.plus(chain.demand().unitsAhead());
    }
    Curve failure = Curve.tail(Mass.of(need, negligible).shifted(perUnit ? 1 : 0));
    if (k == deciding) {
      decidingFailure = failure;
    }
    return failure;
  }

  /** Returns the least feasible total stock, all of it at the last stage: equation (6). */
  public int leastTotal() {
    if (leastTotal < 0) {
      Curve failure = failure(0);
      leastTotal = least(0, failure.to(), t -> meets(failure.at(t), () -> allAtLast(t)));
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
    return least(
        0,
        failure.to() - position.from,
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
    if (Math.abs(failure - allowance) > TOO_CLOSE * allowance + Math.ulp(2.0)) {
      return failure < allowance;
    }
    return target.isMetBy(service(policy(levels.get())));
  }

  public double service(Policy policy) {
    return Evaluation.service(chain, policy, target.measure(), target.window());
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
    return spread(timeBefore[stages]);
  }

  private double spread(double time) {
    return chain.demand().highest(time) - chain.demand().lowest(time) + 1;
  }

  /** Returns about how many products one evaluation of a policy takes. */
  public double evaluationWork() {
    return spread() * stages * spread(timeBefore[stages] / stages);
  }

  /** Returns the least t from lo to hi that passes a monotone test, or hi if no lower one does. */
  public static int least(int lo, int hi, IntPredicate test) {
    int low = lo;
    int high = hi;
    while (low < high) {
      int middle = low + (high - low) / 2;
      if (test.test(middle)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
