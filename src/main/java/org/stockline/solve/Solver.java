package org.stockline.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.stockline.common.Settings;
import org.stockline.engine.exact.BranchAndBound;
import org.stockline.engine.exact.NodeLog;
import org.stockline.engine.paper.BackorderCostHeuristic;
import org.stockline.engine.paper.ClarkScarf;
import org.stockline.engine.paper.Enumeration;
import org.stockline.engine.paper.MajorizationHeuristic;
import org.stockline.engine.paper.MixedHeuristic;
import org.stockline.engine.paper.NewsvendorRule;
import org.stockline.engine.paper.TotalStock;
import org.stockline.engine.paper.Trials;
import org.stockline.engine.paper.TwoStageHeuristic;
import org.stockline.engine.paper.TwoStageLineSearch;
import org.stockline.engine.recursion.Instance;
import org.stockline.evaluation.Evaluation;
import org.stockline.internal.Checks;
import org.stockline.internal.Internal;
import org.stockline.internal.Job;
import org.stockline.internal.Text;
import org.stockline.model.Assembly;
import org.stockline.model.Policy;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.model.Stage;

/**
 * The calls behind {@code Stockline}'s searches, which documents them.
 *
 * @hidden
 */
@Internal
public final class Solver {
  /**
   * Past this ratio of penalty to holding cost, either way, the optimum lies in the dropped tails.
   */
  private static final double WIDEST_RATIO = 1e13;

  private static final double WIDEST_RATIO_IN_BATCHES = 1e6;

  private static final double NEAR_ENOUGH = 1e-4;

  private static final double ROUGHLY = 1e-3;
  private static final double ROUGHLY_IF_WIDE = 1e-2;

  private Solver() {}

  public static Solution solve(SerialChain chain, ServiceTarget target, Method method) {
    if (chain.countingUnit() > 1) {
      // The larger unit leaves nothing to prove, so the last digits are not worth their time.
      Settings near =
          Settings.current()
              .withTolerance(Math.max(NEAR_ENOUGH / 10, Settings.current().tolerance()));
      return Job.run(
          "Solving",
          () ->
              near.run(() -> solve(chain.inUnitsOf(chain.countingUnit()), target, method))
                  .scaledTo(chain));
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
  public static Solution solveOneOfMany(SerialChain chain, ServiceTarget target) {
    Settings settings = Settings.current();
    Supplier<Solution> solve = () -> solve(chain, target, Method.OPTIMAL);
    if (settings.tolerance() >= NEAR_ENOUGH || !Instance.isWide(chain)) {
      return solve.get();
    }
    if (chain.countingUnit() == 1) {
      Solution proof = settings.withTimeLimit(settings.timeLimit().dividedBy(20)).run(solve);
      if (!proof.reachedTimeLimit()) {
        return proof;
      }
    }
    return settings.withTolerance(NEAR_ENOUGH).run(solve);
  }

  /**
   * Returns a policy that meets the target and is certain to cost at most 1% more than the optimum,
   * unless the time limit stops the search or demand is too wide to count unit by unit.
   */
  public static Policy solveRoughly(SerialChain chain, ServiceTarget target) {
    return Settings.current()
        .withTolerance(Instance.isWide(chain) ? ROUGHLY_IF_WIDE : ROUGHLY)
        .run(
            () ->
                chain.countingUnit() > 1
                    ? solve(chain, target, Method.OPTIMAL).policy()
                    : TimedSearch.run(chain, target, TimedSearch::bestPolicy));
  }

  public static AssemblySolution solve(Assembly assembly, ServiceTarget target, Method method) {
    return new AssemblySolution(assembly, solve(equivalentChain(assembly), target, method));
  }

  public static Solution solveForBudget(SerialChain chain, ServiceTarget measure, double budget) {
    return Job.run("Spending the budget", () -> Budget.bestService(chain, measure, budget));
  }

  public static SerialChain equivalentChain(Assembly assembly) {
    return AssemblySolution.equivalentChain(assembly);
  }

  public static ExactSearch exactSearch(
      SerialChain chain, ServiceTarget target, boolean keepNodes) {
    return TimedSearch.run(
        chain,
        target,
        search -> {
          NodeLog log = new NodeLog();
          BranchAndBound solver =
              new BranchAndBound(search.instance, search.incumbent, keepNodes ? log : null);
          Solution solution = search.prove(Method.OPTIMAL, solver::run);
          return new ExactSearch(
              solution,
              solver.rootBound(),
              solver.nodes(),
              log.nodes().stream().map(node -> node(chain, node)).toList());
        });
  }

  private static ExactSearch.Node node(SerialChain chain, NodeLog.Node node) {
    return new ExactSearch.Node(
        node.id(),
        node.parent(),
        chain.stages().get(node.stage()).name(),
        node.from(),
        node.to(),
        node.bound(),
        ExactSearch.Outcome.valueOf(node.outcome().name()));
  }

  public static TwoStageSearch twoStageSearch(SerialChain chain, ServiceTarget target) {
    checkThePapersModel("the two-stage search", chain);
    if (chain.size() != 2) {
      throw new IllegalArgumentException(
          "the two-stage search needs two stages, and this chain has "
              + chain.size()
              + "; use Method.OPTIMAL, which solves any chain");
    }
    return TimedSearch.run(
        chain,
        target,
        search -> {
          TwoStageLineSearch staircase = new TwoStageLineSearch(search.instance, 0);
          List<TwoStageSearch.Candidate> candidates = new ArrayList<>();
          Solution solution =
              search.prove(
                  Method.TWO_STAGE,
                  () ->
                      staircase.walk(
                          corner -> {
                            candidates.add(
                                new TwoStageSearch.Candidate(
                                    corner.s1(), corner.s2(), corner.cost()));
                            search.incumbent.offer(
                                staircase.levels(corner.s1(), corner.s2()), corner.cost());
                          }));
          return new TwoStageSearch(solution, staircase, candidates);
        });
  }

  public static TotalStockBounds totalStockBounds(SerialChain chain, ServiceTarget target) {
    checkThePapersModel("the range of total stock", chain);
    TimedSearch.checkGrain(chain);
    TotalStock range =
        Job.run("Bounding the total stock", () -> TotalStock.of(new Instance(chain, target)));
    return new TotalStockBounds(range.lower(), range.upper());
  }

  public static EnumerationSearch enumerationSearch(SerialChain chain, ServiceTarget target) {
    checkThePapersModel("Method.ENUMERATION", chain);
    return TimedSearch.run(
        chain,
        target,
        search -> {
          Enumeration proc = new Enumeration(search.instance, search.incumbent);
          return new EnumerationSearch(
              search.attempt(Method.ENUMERATION, proc::run),
              proc.totals().stream()
                  .map(
                      t ->
                          new EnumerationSearch.Total(
                              t.total(), t.policy(), t.cost(), t.evaluated(), t.finished()))
                  .toList());
        });
  }

  public static HeuristicSearch heuristicSearch(
      SerialChain chain, ServiceTarget target, Method method) {
    chain.checkUsable();
    if (method == Method.OPTIMAL || method == Method.ENUMERATION) {
      throw new IllegalArgumentException(
          "method "
              + method
              + " is not a heuristic; see its working with exactSearch or enumerationSearch");
    }
    chain.checkPlain("Method." + method);
    Stage last = chain.stages().get(chain.size() - 1);
    boolean byPenalty = method == Method.BACKORDER_COST || method == Method.NEWSVENDOR;
    if (!byPenalty) {
      checkThePapersModel("Method." + method, chain);
    }
    if (byPenalty && last.holdingCost() == 0) {
      throw Checks.bad(
          "stage " + Text.quote(last.name()) + ": holding cost",
          0,
          "gives Method."
              + method
              + " no penalty to work with; use Method.OPTIMAL, which solves any chain");
    }
    return TimedSearch.run(
        chain,
        target,
        search -> {
          Trials trials = new Trials(search.incumbent);
          Solution solution = search.attempt(method, () -> run(method, search.instance, trials));
          return new HeuristicSearch(solution, steps(trials.winner()), steps(trials.ends()));
        });
  }

  private static void run(Method method, Instance instance, Trials trials) {
    switch (method) {
      case MAJORIZATION -> MajorizationHeuristic.run(instance, trials);
      case MIXED -> MixedHeuristic.run(instance, trials);
      case BEST_GREEDY -> {
        MajorizationHeuristic.run(instance, trials);
        MixedHeuristic.run(instance, trials);
      }
      case TWO_STAGE -> TwoStageHeuristic.run(instance, trials);
      case BACKORDER_COST -> BackorderCostHeuristic.run(instance, trials);
      case NEWSVENDOR -> NewsvendorRule.run(instance, trials);
      case OPTIMAL, ENUMERATION -> throw new IllegalStateException(method + " is no heuristic");
    }
  }

  private static List<HeuristicSearch.Step> steps(List<Trials.Step> steps) {
    return steps.stream()
        .map(step -> new HeuristicSearch.Step(step.action(), step.policy(), step.cost()))
        .toList();
  }

  /** Refuses what the paper's own searches cannot take. */
  private static void checkThePapersModel(String what, SerialChain chain) {
    chain.checkUsable();
    chain.checkPlain(what);
    if (chain.demand().isNormal()) {
      throw new IllegalArgumentException(
          what
              + " cannot take normal demand (or demand too large to count unit by unit), since it relies on a stage with no stock passing everything on, and negative demand leaves stock there; use Method.OPTIMAL, BACKORDER_COST or NEWSVENDOR, or Demand.ofMeanAndVariance");
    }
  }

  public static Mix bestMix(SerialChain chain, ServiceTarget target) {
    chain.checkPlain("bestMix");
    return Job.run("Mixing", () -> Mix.of(chain, target));
  }

  public static BackorderSolution solveBackorderCost(SerialChain chain, double penalty) {
    chain.checkUsable();
    Checks.positive("backorder cost", penalty);
    double holding = chain.stages().get(chain.size() - 1).holdingCost();
    double widest = chain.ordering().isPlain() ? WIDEST_RATIO : WIDEST_RATIO_IN_BATCHES;
    if (holding > 0 && (penalty > holding * widest || penalty < holding / widest)) {
      throw Checks.bad(
          "backorder cost",
          penalty,
          "is too far from the last holding cost "
              + Text.brief(holding)
              + " to compute; stay within a factor of 1e"
              + Math.round(Math.log10(widest)));
    }
    int unit = chain.countingUnit();
    return Job.run(
        "Solving",
        () -> {
          Policy policy =
              Policy.echelon(
                  ClarkScarf.levels(unit == 1 ? chain : chain.inUnitsOf(unit), penalty * unit));
          if (unit > 1) {
            // One more unit at the last stage pays until the PONI reaches b / (b + h_J).
            double poni = Math.max(1e-9, Math.min(1 - 1e-9, penalty / (penalty + holding)));
            policy =
                Evaluation.meeting(chain, chain.scaled(policy, unit), ServiceTarget.poni(poni))
                    .policy();
          }
          return new BackorderSolution(Evaluation.of(chain, policy), penalty);
        });
  }
}
