package org.stockline.solve;

import java.util.List;
import org.stockline.engine.paper.BackorderCostHeuristic;
import org.stockline.engine.paper.MajorizationHeuristic;
import org.stockline.engine.paper.MixedHeuristic;
import org.stockline.engine.paper.NewsvendorRule;
import org.stockline.engine.paper.Trials;
import org.stockline.engine.paper.TwoStageHeuristic;
import org.stockline.engine.recursion.Instance;
import org.stockline.internal.table.Tables;
import org.stockline.model.Policy;
import org.stockline.model.report.DescribedResult;
import org.stockline.model.report.Description;
import tech.tablesaw.api.Table;

/** The working of a heuristic: the attempts it made, and the moves of the one that won. */
public final class HeuristicSearch extends DescribedResult {
  private final Solution solution;
  private final List<Step> steps;
  private final List<Step> trials;

  /**
   * A policy on a heuristic's way.
   *
   * @param action what was done, in words
   * @param policy the levels after it
   * @param holdingCost their cost
   */
  public record Step(String action, Policy policy, double holdingCost) {}

  /** Runs a heuristic. */
  HeuristicSearch(TimedSearch search, Method method) {
    Trials attempts = new Trials(search.incumbent);
    solution = search.attempt(method, () -> run(method, search.instance, attempts));
    steps = publicSteps(attempts.winner());
    trials = publicSteps(attempts.ends());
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

  private static List<Step> publicSteps(List<Trials.Step> steps) {
    return steps.stream().map(step -> new Step(step.action(), step.policy(), step.cost())).toList();
  }

  /** Returns the answer. */
  public Solution solution() {
    return solution;
  }

  /** Returns the moves that led to the answer, from the starting policy on. */
  public List<Step> steps() {
    return steps;
  }

  /** Returns where each attempt ended: one per total for MH and MXH, one per stage for TSH. */
  public List<Step> trials() {
    return trials;
  }

  /** The steps. Columns: action, local_levels, holding_cost. */
  @Override
  public Table toTable() {
    return table("Steps", steps).build();
  }

  /** The trials, with the columns of {@link #toTable}. */
  public Table trialsTable() {
    return table("Trials", trials).report(solution.chain().view().units()::label);
  }

  private static Tables<Step> table(String name, List<Step> rows) {
    return Tables.of(name, rows)
        .text("action", Step::action)
        .localLevels(step -> step.policy().localLevels())
        .cost("holding_cost", Step::holdingCost)
        .alternatives();
  }

  @Override
  public List<String> notes() {
    return solution.notes();
  }

  @Override
  protected Description description() {
    return SolutionInputs.describe(List.of(solution.outcome()));
  }

  @Override
  public String toString() {
    return solution.toString();
  }
}
