package org.stockline.solve;

import java.math.RoundingMode;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.stockline.common.Settings;
import org.stockline.engine.exact.BranchAndBound;
import org.stockline.engine.recursion.Incumbent;
import org.stockline.engine.recursion.Instance;
import org.stockline.evaluation.ChainFigures;
import org.stockline.evaluation.chain.Evaluator;
import org.stockline.internal.job.Job;
import org.stockline.internal.math.Fourier;
import org.stockline.internal.text.Text;
import org.stockline.model.ChainView;
import org.stockline.model.Policy;
import org.stockline.model.ServiceTarget;

/** One search under a time limit, from its first feasible policy to its checked solution. */
final class TimedSearch {
  /**
   * A search is large if its stages, times the values that its demand is spread over, exceed this.
   * Only as many large searches run at once as the heap has room for. A lower threshold is safer
   * for memory, but makes more searches wait for their turn.
   */
  private static final double LARGE_CELLS = 300_000;

  /** The heap that is allowed for each large search. */
  private static final long BYTES_PER_LARGE_SEARCH = 224L << 20;

  private static final int MOST_LARGE_SEARCHES = 1024;
  private static final long ROOM_IN_HEAP =
      Runtime.getRuntime().maxMemory() / BYTES_PER_LARGE_SEARCH;
  private static final Semaphore LARGE_SEARCHES =
      new Semaphore((int) Math.max(1, Math.min(MOST_LARGE_SEARCHES, ROOM_IN_HEAP)), true);

  /** How often a search that waits for its turn looks for an interrupt. */
  private static final long POLL_MILLIS = 50;

  /**
   * The multiplications that a slow machine does in a nanosecond. The search stops early by the
   * time that evaluating its answer takes at this speed. A lower figure is surer to keep the time
   * limit, but leaves less of it to the search.
   */
  private static final double PRODUCTS_PER_NANOSECOND = 2;

  /**
   * Apart from its convolutions, an evaluation takes about as long as this many multiplications for
   * each value of demand at each stage.
   */
  private static final double PRODUCTS_PER_VALUE = 100;

  /**
   * The same with reviews or varying lead times, where demand is an integral over a random time.
   */
  private static final double PRODUCTS_PER_VALUE_WITH_ORDERING = 1000;

  /**
   * A heuristic first spends up to a third of the time limit on a lower bound, from which its gap
   * is reported. More time can tighten that bound, and leaves less to the heuristic itself.
   */
  private static final int TIME_LIMIT_OVER_BOUND_TIME = 3;

  final Instance instance;
  final Incumbent incumbent;
  private final long start = System.nanoTime();
  private final Duration limit;

  /** Whether the time limit ended {@link #bestPolicy}. */
  boolean wasCutShort;

  private TimedSearch(Instance instance, double price) {
    this.instance = instance;
    Duration whole = Settings.current().timeLimit();
    Duration reserve =
        Duration.ofNanos((long) (evaluationWork(instance) / PRODUCTS_PER_NANOSECOND));
    limit = whole.minus(Collections.min(List.of(reserve, whole.dividedBy(2))));
    incumbent = new Incumbent(instance, price);
    Job.describe(incumbent::toString);
  }

  /**
   * Returns about how long one evaluation of a policy takes, in multiplications. For narrow demand
   * that is next to nothing.
   */
  private static double evaluationWork(Instance instance) {
    if (!instance.isWide()) {
      return 0;
    }
    ChainView chain = instance.chain;
    double meanLeadTime = chain.totalLeadTime() / chain.size();
    double stageSpread =
        chain.demand().highest(meanLeadTime) - chain.demand().lowest(meanLeadTime) + 1;
    double perValue =
        chain.ordering().isPlain() ? PRODUCTS_PER_VALUE : PRODUCTS_PER_VALUE_WITH_ORDERING;
    return chain.size() * (Fourier.work(instance.spread, stageSpread) + perValue * instance.spread);
  }

  /** Runs a search as a job. */
  static <T> T run(ChainView chain, ServiceTarget target, Function<TimedSearch, T> search) {
    Requirements.requireUnitByUnit(chain);
    return run(new Instance(chain, target, Settings.current().tolerance()), 0, search);
  }

  /** Does the same with a price on failure. */
  static <T> T run(Instance instance, double price, Function<TimedSearch, T> search) {
    return Job.run(
        "Solving",
        () -> {
          boolean large = instance.spread * instance.stages > LARGE_CELLS;
          try {
            while (large && !LARGE_SEARCHES.tryAcquire(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
              Job.poll();
            }
          } catch (InterruptedException e) {
            throw Job.cancelled();
          }
          try {
            return search.apply(new TimedSearch(instance, price));
          } finally {
            if (large) {
              LARGE_SEARCHES.release();
            }
          }
        });
  }

  /** Runs a method whose finishing proves the incumbent optimal. */
  Solution prove(Method method, Runnable search) {
    boolean finished = instance.needsNoStock() || Job.finishes(start, limit, search);
    boolean exact = method != Method.OPTIMAL || instance.tolerance == 0 || instance.needsNoStock();
    return solution(method, finished, finished && (exact || incumbent.isProven()));
  }

  /** Runs the exact solver for its policy alone, and saves the time of evaluating that. */
  Policy bestPolicy() {
    wasCutShort =
        !instance.needsNoStock()
            && !Job.finishes(start, limit, new BranchAndBound(instance, incumbent, null)::run);
    return incumbent.policy();
  }

  /** Runs a method that proves nothing, after giving up to a third of the time to a lower bound. */
  Solution attempt(Method method, Runnable search) {
    Job.finishes(
        start,
        limit.dividedBy(TIME_LIMIT_OVER_BOUND_TIME),
        () -> BranchAndBound.bound(instance, incumbent::raiseLowerBound));
    return solution(method, Job.finishes(start, limit, search), false);
  }

  private Solution solution(Method method, boolean finished, boolean optimal) {
    Policy policy = incumbent.policy();
    Evaluator.Performance found = instance.evaluator.evaluate(policy, instance.target.measure());
    double service = found.service();
    if (!instance.target.isMetBy(service)) {
      throw new IllegalStateException(
          method
              + " chose "
              + policy
              + ", whose service "
              + Text.brief(service, RoundingMode.FLOOR)
              + " misses "
              + instance.target
              + "; this is a bug in Stockline");
    }
    return new Solution(
        new SearchOutcome(
            method,
            new ChainFigures(instance.chain, found, instance.target),
            service,
            SearchOutcome.Ending.of(optimal, !finished),
            incumbent.lowerBound() + instance.waitingCost,
            Double.NaN));
  }
}
