package org.stockline.solve;

import java.util.List;
import java.util.Map;
import org.stockline.evaluation.Evaluation;
import org.stockline.internal.Internal;
import org.stockline.model.Network;
import org.stockline.model.Policy;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.model.report.DescribedResult;
import org.stockline.model.report.Description;
import tech.tablesaw.api.Table;

/**
 * A policy for a chain or a network that meets a target, and what is known of its distance from the
 * optimum. Immutable.
 */
public final class Solution extends DescribedResult {

  private final SearchOutcome outcome;
  private final Evaluation evaluation;

  Solution(SearchOutcome outcome) {
    this.outcome = outcome;
    evaluation = Evaluation.of(outcome.figures());
  }

  /** Returns the method that found the policy. */
  public Method method() {
    return outcome.method();
  }

  /** Returns the chain. A network is one only if it has no branch. */
  public SerialChain chain() {
    return evaluation.chain();
  }

  /** Returns the network, if this is the solution of one. */
  public Network network() {
    return evaluation.network();
  }

  /** Returns the target. */
  public ServiceTarget target() {
    return outcome.target();
  }

  /** Returns the stock levels of a chain. A network has {@link #localLevels}. */
  public Policy policy() {
    return evaluation.policy();
  }

  /** Returns the local level of each stage or site, by its name, upstream first. */
  public Map<String, Integer> localLevels() {
    return evaluation.localLevels();
  }

  /**
   * Returns everything else about the policy: stock by stage, waits, and other service measures.
   */
  public Evaluation evaluation() {
    return evaluation;
  }

  /** Returns the cost of the stock on hand, per unit of time. */
  public double holdingCost() {
    return evaluation.holdingCost();
  }

  /**
   * Returns the service by the target's measure and window. It is at least the target. In a network
   * it is the lowest of any store, which may have a lower target of its own; or from {@code
   * solveOverall}, that over all units.
   */
  public double service() {
    return outcome.service();
  }

  /** Returns one store's service, by the measure and the window of its target. */
  public double service(String store) {
    return outcome.figures().fulfilment.shown().get(outcome.stages().storeIndex(store));
  }

  /** Returns whether a finished proof shows that no feasible policy is cheaper. */
  public boolean isOptimal() {
    return outcome.isOptimal();
  }

  /** Returns whether the search was stopped by its time limit. */
  public boolean reachedTimeLimit() {
    return outcome.reachedTimeLimit();
  }

  /**
   * Returns a cost that no feasible policy is below. It is the holding cost when that is optimal.
   * For demand that is counted in a larger unit it is an estimate, and where a network replaces a
   * demand by another it holds only for that one. A note says so.
   */
  public double lowerBound() {
    return outcome.lowerBound();
  }

  /**
   * Returns the most that a better policy could save, as a share of this one's cost: 1 - lower
   * bound / cost.
   */
  public double gap() {
    return outcome.gap();
  }

  /** The columns of {@link Evaluation#toTable}. */
  @Override
  public Table toTable() {
    return evaluation.toTable();
  }

  @Override
  public List<String> notes() {
    return SolutionText.notes(outcome);
  }

  @Override
  protected Description description() {
    return SolutionInputs.describe(outcome);
  }

  @Override
  public String toString() {
    return SolutionText.of(outcome);
  }

  /**
   * Returns what the search found, as the studies see it.
   *
   * @hidden
   */
  @Internal
  public SearchOutcome outcome() {
    return outcome;
  }
}
