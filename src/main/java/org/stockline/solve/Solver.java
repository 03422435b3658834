package org.stockline.solve;

import java.util.ArrayList;
import java.util.List;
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

  private Solver() {}

  public static Solution solve(SerialChain chain, ServiceTarget target, Method method) {
    return switch (method) {
      case OPTIMAL -> exactSearch(chain, target, false).solution();
      case ENUMERATION -> enumerationSearch(chain, target).solution();
      default -> heuristicSearch(chain, target, method).solution();
    };
  }

  public static AssemblySolution solve(Assembly assembly, ServiceTarget target, Method method) {
    return new AssemblySolution(assembly, solve(equivalentChain(assembly), target, method));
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
          NodeLog log = new NodeLog(search.instance);
          BranchAndBound solver =
              new BranchAndBound(search.instance, search.incumbent, keepNodes ? log : null);
          Solution solution = search.prove(Method.OPTIMAL, solver::run);
          return new ExactSearch(solution, solver.rootBound(), solver.nodes(), log.nodes());
        });
  }

  public static TwoStageSearch twoStageSearch(SerialChain chain, ServiceTarget target) {
    chain.checkUsable();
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
          Staircase staircase = new Staircase(search.instance, 0);
          List<TwoStageSearch.Candidate> candidates = new ArrayList<>();
          Solution solution =
              search.prove(
                  Method.TWO_STAGE,
                  () ->
                      staircase.walk(
                          candidate -> {
                            candidates.add(candidate);
                            search.incumbent.offer(
                                staircase.levels(
                                    candidate.upstreamLevel(), candidate.downstreamLevel()),
                                candidate.holdingCost());
                          }));
          return new TwoStageSearch(solution, staircase, candidates);
        });
  }

  public static TotalStockBounds totalStockBounds(SerialChain chain, ServiceTarget target) {
    return Job.run(
        "Bounding the total stock", () -> TotalStockBounds.of(new Instance(chain, target)));
  }

  public static EnumerationSearch enumerationSearch(SerialChain chain, ServiceTarget target) {
    return TimedSearch.run(
        chain,
        target,
        search -> {
          Proc proc = new Proc(search.instance, search.incumbent);
          return new EnumerationSearch(
              search.attempt(Method.ENUMERATION, proc::run), proc.totals());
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
    Stage last = chain.stages().get(chain.size() - 1);
    if (method == Method.BACKORDER_COST && last.holdingCost() == 0) {
      throw Checks.bad(
          "stage " + Text.quote(last.name()) + ": holding cost",
          0,
          "gives Method.BACKORDER_COST no penalty to work with; use Method.OPTIMAL, which solves any chain");
    }
    return TimedSearch.run(
        chain,
        target,
        search -> {
          Heuristics heuristics = new Heuristics(search.instance, search.incumbent);
          Solution solution = search.attempt(method, () -> heuristics.run(method));
          return new HeuristicSearch(solution, heuristics.steps(), heuristics.trials());
        });
  }

  public static BackorderSolution solveBackorderCost(SerialChain chain, double penalty) {
    chain.checkUsable();
    Checks.positive("backorder cost", penalty);
    double holding = chain.stages().get(chain.size() - 1).holdingCost();
    if (holding > 0 && (penalty > holding * WIDEST_RATIO || penalty < holding / WIDEST_RATIO)) {
      throw Checks.bad(
          "backorder cost",
          penalty,
          "is too far from the last holding cost "
              + Text.exact(holding)
              + " to compute; stay within a factor of 1e13");
    }
    return Job.run(
        "Solving",
        () ->
            new BackorderSolution(
                Evaluation.of(chain, Policy.echelon(ClarkScarf.levels(chain, penalty))), penalty));
  }
}
