package org.stockline.solve;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.stockline.common.Settings;
import org.stockline.engine.knapsack.PricedItem;
import org.stockline.engine.network.NetworkSearch;
import org.stockline.engine.network.PricedNetwork;
import org.stockline.engine.paper.TotalStock;
import org.stockline.engine.recursion.Instance;
import org.stockline.evaluation.network.NetworkWork;
import org.stockline.evaluation.network.SiteBacklog;
import org.stockline.internal.Internal;
import org.stockline.internal.job.Job;
import org.stockline.internal.job.TimeBudget;
import org.stockline.model.Assembly;
import org.stockline.model.ChainView;
import org.stockline.model.NetworkView;
import org.stockline.model.Policy;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.model.promise.Criterion;
import org.stockline.model.promise.Promise;

/**
 * Chooses and runs the search behind each call of {@code Stockline}, where those calls are
 * documented. It also solves the items of catalogs and studies, for which speed matters more than
 * the last digits of a proof.
 *
 * @hidden
 */
@Internal
public final class Solver {
  /**
   * The least tolerance of a search on demand that is rounded to a larger unit. Such a search
   * proves nothing about the real chain, so time spent on a smaller gap would be wasted.
   */
  private static final double TOLERANCE_IN_A_LARGER_UNIT = 1e-5;

  /**
   * About how long it takes, for each stage, to evaluate that search's answer on the real chain.
   * The search stops this much before the time limit, but always gets at least half of it.
   */
  private static final Duration CHECK_PER_STAGE = Duration.ofMillis(80);

  /**
   * One item among many gets a twentieth of the time limit for a full proof, and is then solved to
   * a tolerance instead. A longer try proves more items, but each that fails has wasted that time.
   */
  private static final int TIME_LIMIT_OVER_PROOF_TIME = 20;

  /** The tolerance that a chain of wide demand then falls back to. */
  private static final double TOLERANCE_AMONG_MANY = 1e-4;

  /**
   * The tolerance that a network falls back to, and that of {@link #solveRoughly}. Both close their
   * gaps slowly or are called very often, so they give up more cost for speed.
   */
  private static final double ROUGH_TOLERANCE = 1e-3;

  /** The tolerance of {@link #solveRoughly} for wide demand, where each step takes far longer. */
  public static final double ROUGH_TOLERANCE_IF_WIDE = 1e-2;

  private Solver() {}

  public static Solution solve(ChainView chain, ServiceTarget target, Method method) {
    if (chain.countingUnit() > 1) {
      Settings settings = Settings.current();
      TimeBudget time = TimeBudget.start();
      Duration reserve =
          Collections.min(
              List.of(
                  CHECK_PER_STAGE.multipliedBy(chain.size()), settings.timeLimit().dividedBy(2)));
      Solution coarse =
          settings
              .withTimeLimit(settings.timeLimit().minus(reserve))
              .withTolerance(Math.max(TOLERANCE_IN_A_LARGER_UNIT, settings.tolerance()))
              .run(() -> solve(chain.inUnitsOf(chain.countingUnit()), target, method));
      return new Solution(coarse.outcome().scaledTo(chain, time));
    }
    return switch (method) {
      case OPTIMAL -> exactSearch(chain, target, false).solution();
      case ENUMERATION -> enumerationSearch(chain, target).solution();
      default -> heuristicSearch(chain, target, method).solution();
    };
  }

  /**
   * Solves one item among many. For wide demand, the last digits of a proof can take far longer
   * than the answer, so they get a twentieth of the time limit, and after that 0.01% will do.
   */
  public static Solution solveOneOfMany(ChainView chain, ServiceTarget target) {
    Supplier<Solution> solve = () -> solve(chain, target, Method.OPTIMAL);
    return Instance.isWide(chain)
        ? provenIfQuick(solve, chain.countingUnit() == 1, TOLERANCE_AMONG_MANY)
        : solve.get();
  }

  /**
   * Does the same for a chain or a network with a service target for each store. A network falls
   * back to a tolerance of 0.1%.
   */
  public static Solution solveOneOfMany(Promise promise) {
    return promise.network().isEmpty()
        ? solveOneOfMany(promise.chain().orElseThrow(), NetworkSolver.onlyTarget(promise))
        : provenIfQuick(() -> solve(promise), true, ROUGH_TOLERANCE);
  }

  /**
   * Solves a chain or a network whose promise has a service target for each store, or one over all
   * units.
   */
  public static Solution solve(Promise promise) {
    return promise.network().isEmpty()
        ? solve(promise.chain().orElseThrow(), NetworkSolver.onlyTarget(promise), Method.OPTIMAL)
        : solve(promise, Method.OPTIMAL, /* firstSiteAtLowest= */ false);
  }

  /** Does the same, and keeps the distributions of a network with a branch for later searches. */
  public static Solution solve(Promise promise, NetworkWork work) {
    return promise.network().isEmpty()
        ? solve(promise)
        : NetworkSolver.solve(
            promise,
            /* firstSiteAtLowest= */ false,
            work::firstSite,
            (chain, own) -> solve(chain, own, Method.OPTIMAL));
  }

  /**
   * Works out the distributions of a network's first guess, as far as a time limit allows. A search
   * that is then given little time still starts from a sensible policy.
   */
  public static void prepare(Promise promise, NetworkWork work, Duration limit) {
    Job.finishes(
        "Solving", limit, () -> new NetworkSearch(promise, work.firstSite(), false, 0).guess());
  }

  /**
   * Tries for a full proof in a small share of the time limit, and otherwise solves to a tolerance.
   */
  private static Solution provenIfQuick(
      Supplier<Solution> solve, boolean canBeProven, double tolerance) {
    Settings settings = Settings.current();
    if (settings.tolerance() >= tolerance) {
      return solve.get();
    }
    if (canBeProven) {
      Solution proof =
          settings
              .withTimeLimit(settings.timeLimit().dividedBy(TIME_LIMIT_OVER_PROOF_TIME))
              .run(solve);
      if (!proof.reachedTimeLimit()) {
        return proof;
      }
    }
    return settings.withTolerance(tolerance).run(solve);
  }

  public static Solution solve(NetworkView network, ServiceTarget target, Method method) {
    if (method != Method.OPTIMAL && network.hasBranch()) {
      throw NetworkView.needsChain("Method." + method);
    }
    return solve(Promise.atEveryStore(network, target, 0), method, /* firstSiteAtLowest= */ false);
  }

  /**
   * Returns the best levels for a network with a branch, with its first site held at the lowest
   * level allowed: 0, or with a batch Q, Q - 1.
   */
  public static Solution solveWithoutFirstSite(Promise promise) {
    return solve(promise, Method.OPTIMAL, /* firstSiteAtLowest= */ true);
  }

  private static Solution solve(Promise promise, Method method, boolean firstSiteAtLowest) {
    return NetworkSolver.solve(
        promise,
        firstSiteAtLowest,
        () -> SiteBacklog.ofFirstSite(promise, /* keepsLevels= */ false),
        (chain, own) -> solve(chain, own, method));
  }

  /**
   * Returns a policy that meets the target and is certain to cost at most 1% more than the optimum,
   * unless the time limit stops the search or demand is too wide to count unit by unit.
   */
  public static Policy solveRoughly(ChainView chain, ServiceTarget target) {
    return Settings.current()
        .withTolerance(Instance.isWide(chain) ? ROUGH_TOLERANCE_IF_WIDE : ROUGH_TOLERANCE)
        .run(
            () ->
                chain.countingUnit() > 1
                    ? solve(chain, target, Method.OPTIMAL).policy()
                    : TimedSearch.run(chain, target, TimedSearch::bestPolicy));
  }

  /** Returns an item of a catalog as a part of a knapsack. */
  public static PricedItem priced(Promise promise, NetworkWork work, double tolerance) {
    ChainView chain = promise.chain().orElse(null);
    if (chain == null) {
      return new PricedNetwork(promise, work, tolerance);
    }
    PricedChain priced = new PricedChain(chain, promise, tolerance);
    return promise.atLast().separate().isEmpty()
        ? priced
        : new ChainWithTwoTargets(promise, priced, own -> solve(chain, own, Method.OPTIMAL));
  }

  public static AssemblySolution solve(Assembly assembly, ServiceTarget target, Method method) {
    return new AssemblySolution(assembly, solve(equivalentChain(assembly).view(), target, method));
  }

  public static SerialChain equivalentChain(Assembly assembly) {
    return AssemblySolution.equivalentChain(assembly);
  }

  public static Solution solveForBudget(ChainView chain, Criterion criterion, double budget) {
    return Job.run(
        "Spending the budget",
        () ->
            Budget.bestService(
                chain, budget, level -> solve(chain, criterion.at(level), Method.OPTIMAL)));
  }

  public static BackorderSolution solveBackorderCost(ChainView chain, double penalty) {
    return BackorderSolution.solve(chain, penalty);
  }

  public static Mix bestMix(ChainView chain, ServiceTarget target) {
    chain.checkPlain("bestMix");
    return Job.run("Mixing", () -> new Mix(solve(chain, target, Method.OPTIMAL)));
  }

  public static ExactSearch exactSearch(ChainView chain, ServiceTarget target, boolean keepNodes) {
    return TimedSearch.run(chain, target, search -> new ExactSearch(search, keepNodes));
  }

  public static TwoStageSearch twoStageSearch(ChainView chain, ServiceTarget target) {
    Requirements.requirePapersModel("the two-stage search", chain);
    if (chain.size() != 2) {
      throw new IllegalArgumentException(
          "the two-stage search needs two stages, and this chain has "
              + chain.size()
              + "; use Method.OPTIMAL, which solves any chain");
    }
    return TimedSearch.run(chain, target, TwoStageSearch::new);
  }

  public static TotalStockBounds totalStockBounds(ChainView chain, ServiceTarget target) {
    Requirements.requirePapersModel("the range of total stock", chain);
    Requirements.requireUnitByUnit(chain);
    TotalStock range =
        Job.run("Bounding the total stock", () -> TotalStock.of(new Instance(chain, target)));
    return new TotalStockBounds(range.lower(), range.upper());
  }

  public static EnumerationSearch enumerationSearch(ChainView chain, ServiceTarget target) {
    Requirements.requirePapersModel("Method.ENUMERATION", chain);
    return TimedSearch.run(chain, target, EnumerationSearch::new);
  }

  public static HeuristicSearch heuristicSearch(
      ChainView chain, ServiceTarget target, Method method) {
    chain.checkUsable();
    switch (method) {
      case OPTIMAL, ENUMERATION ->
          throw new IllegalArgumentException(
              "method "
                  + method
                  + " is not a heuristic; see its working with exactSearch or enumerationSearch");
      case BACKORDER_COST, NEWSVENDOR ->
          Requirements.requireImpliedPenalty("Method." + method, chain);
      default -> Requirements.requirePapersModel("Method." + method, chain);
    }
    return TimedSearch.run(chain, target, search -> new HeuristicSearch(search, method));
  }
}
