package org.stockline.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import org.stockline.engine.paper.TwoStageLineSearch;
import org.stockline.evaluation.ChainFigures;
import org.stockline.internal.job.Job;
import org.stockline.internal.table.Tables;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Text;
import org.stockline.model.Policy;
import org.stockline.model.report.DescribedResult;
import org.stockline.model.report.Description;
import org.stockline.probability.Distribution;
import tech.tablesaw.api.Table;

/**
 * The working of section 4's search, for a chain of two stages with local levels s_1 (upstream) and
 * s_2 (downstream).
 *
 * <p>With fast demand, a small s_1 never leaves a unit on hand, and so acts like s_1 = 0. Such
 * levels are left out of the candidates and the table.
 */
public final class TwoStageSearch extends DescribedResult {
  private final Solution solution;
  private final TwoStageLineSearch staircase;
  private final List<Candidate> candidates;

  /**
   * A corner of the feasible staircase.
   *
   * @param upstreamLevel s_1
   * @param downstreamLevel s_2(s_1)
   * @param holdingCost the cost of the two
   */
  public record Candidate(int upstreamLevel, int downstreamLevel, double holdingCost) {}

  /** Runs the line search. */
  TwoStageSearch(TimedSearch search) {
    TwoStageLineSearch line = new TwoStageLineSearch(search.instance, 0);
    List<Candidate> visited = new ArrayList<>();
    Consumer<TwoStageLineSearch.Corner> visit =
        corner -> {
          visited.add(new Candidate(corner.s1(), corner.s2(), corner.cost()));
          search.incumbent.offer(line.levels(corner.s1(), corner.s2()), corner.cost());
        };
    solution = search.prove(Method.TWO_STAGE, () -> line.walk(visit));
    staircase = line;
    candidates = List.copyOf(visited);
  }

  /** Returns the answer, which is optimal if the search finished. */
  public Solution solution() {
    return solution;
  }

  /** Returns the only policies whose cost the search computed. */
  public List<Candidate> candidates() {
    return candidates;
  }

  /** Returns s_2(s_1), the least feasible downstream level. */
  public int downstreamLevel(int s1) {
    Checks.notNegative("upstream level", s1);
    return staircase.downstreamLevel(s1);
  }

  /** Returns s_2^u = s_2(0). */
  public int downstreamUpperBound() {
    return staircase.upper;
  }

  /** Returns s_2^l, which is s_2(s_1) for an unlimited s_1. */
  public int downstreamLowerBound() {
    return staircase.lower;
  }

  /** Returns s_2^c, the least s with P(D_2 &le; s) &ge; h_1 / h_2; empty when h_1 &ge; h_2. */
  public OptionalInt downstreamCostBound() {
    return staircase.costBound();
  }

  /** Returns the bound on s_1: where s_2(s_1) reaches max(s_2^l, s_2^c), capped at s_2^u. */
  public int upstreamBound() {
    return staircase.upstreamLevel(staircase.floor());
  }

  /** Returns C(s_1, s_2), the holding cost of any two levels. */
  public double cost(int s1, int s2) {
    return ChainFigures.of(solution.chain().view(), Policy.local(s1, s2), null).fulfilment.cost();
  }

  /**
   * Returns C(s_1 + 1, s_2) - C(s_1, s_2), which is never negative. By equation (4) it is h_1 P(D_1
   * &le; s_1) + h_2 times the sum over k &ge; 1 of P(D_1 = s_1 + k) P(D_2 &le; s_2 - k).
   */
  public double costOfAdding(int s1, int s2) {
    Checks.notNegative("upstream level", s1);
    Checks.notNegative("downstream level", s2);
    Distribution first = demand(0);
    Distribution second = demand(1);
    double passedOn = 0;
    for (int d = first.min(); d <= first.max(); d++) {
      if (d > s1) {
        passedOn += first.probability(d) * second.atMost(s2 - (d - s1));
      }
    }
    return holding(0) * first.atMost(s1) + holding(1) * passedOn;
  }

  /**
   * Returns C(s_1 + 1, s_2 - 1) - C(s_1, s_2). By equation (5) it is P(D_1 &le; s_1) (h_1 - h_2
   * P(D_2 &le; s_2 - 1)).
   */
  public double costOfMoving(int s1, int s2) {
    Checks.notNegative("upstream level", s1);
    Checks.positive("downstream level", s2);
    return demand(0).atMost(s1) * (holding(0) - holding(1) * demand(1).atMost(s2 - 1));
  }

  private Distribution demand(int stage) {
    return solution.chain().demand().during(solution.chain().stages().get(stage).leadTime());
  }

  private double holding(int stage) {
    return solution.chain().stages().get(stage).holdingCost();
  }

  /**
   * The staircase, to two units past its last step. Columns: upstream_level, downstream_level,
   * holding_cost, candidate.
   */
  @Override
  public Table toTable() {
    int end = staircase.upstreamLevel(staircase.lower) + 2;
    List<Candidate> points = new ArrayList<>();
    for (int s1 = 0; s1 <= end; s1 = staircase.after(s1)) {
      Job.poll();
      int s2 = staircase.downstreamLevel(s1);
      points.add(new Candidate(s1, s2, staircase.cost(s1, s2)));
    }
    Set<Candidate> tried = Set.copyOf(candidates);
    return Tables.of("Staircase", points)
        .alternatives()
        .integer("upstream_level", Candidate::upstreamLevel)
        .integer("downstream_level", Candidate::downstreamLevel)
        .cost("holding_cost", Candidate::holdingCost)
        .flag("candidate", tried::contains)
        .build();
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
    return solution
        + ". "
        + solution.policy()
        + ", the best of "
        + Text.count(candidates.size(), "candidate");
  }
}
