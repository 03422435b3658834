package org.stockline.solve;

import java.util.List;
import org.stockline.evaluation.Evaluation;
import org.stockline.internal.Internal;
import org.stockline.internal.Text;
import org.stockline.model.Description;
import org.stockline.model.Policy;
import org.stockline.model.SelfDescribing;
import org.stockline.model.Stage;
import tech.tablesaw.api.Table;

/** The optimum of the backorder-cost model, equation (9): a penalty takes the place of a target. */
public final class BackorderSolution implements SelfDescribing {
  private final Evaluation evaluation;
  private final double penalty;

  BackorderSolution(Evaluation evaluation, double penalty) {
    this.evaluation = evaluation;
    this.penalty = penalty;
  }

  /** Returns the levels with the least sum of holding and backorder costs. */
  public Policy policy() {
    return evaluation.policy();
  }

  /** Returns everything else about the policy, such as the service that it gives. */
  public Evaluation evaluation() {
    return evaluation;
  }

  /** Returns b, the cost of one unit on backorder for one unit of time. */
  public double penalty() {
    return penalty;
  }

  /** Returns the cost of the stock on hand, per unit of time. */
  public double holdingCost() {
    return evaluation.holdingCost();
  }

  /** Returns the cost of customers' backorders, per unit of time. */
  public double backorderCost() {
    return penalty * evaluation.expectedBackorders();
  }

  /** Returns the holding cost plus the backorder cost. Stock in transit is not in it. */
  public double totalCost() {
    return holdingCost() + backorderCost();
  }

  /** Returns b / (b + h_J), the PONI that Proposition 1 guarantees. */
  public double impliedPoni() {
    List<Stage> stages = evaluation.chain().stages();
    return penalty / (penalty + stages.get(stages.size() - 1).holdingCost());
  }

  /** The columns of {@link Evaluation#toTable}. */
  @Override
  public Table toTable() {
    return evaluation.toTable();
  }

  /**
   * Returns how this is labelled, displayed and saved.
   *
   * @hidden
   */
  @Internal
  @Override
  public Description description() {
    return evaluation.description().withSaved(saved -> saved.number("backorder_penalty", penalty));
  }

  @Override
  public String toString() {
    return (evaluation.chain().countingUnit() > 1
            ? "Solved in a larger unit, not proven optimal,"
            : "Optimal")
        + " for backorder cost "
        + evaluation.chain().units().backorderCost(penalty)
        + ": holding cost "
        + evaluation.chain().units().cost(holdingCost())
        + " plus backorders "
        + evaluation.chain().units().cost(backorderCost())
        + ", PONI "
        + Text.percent(evaluation.poni())
        + " (at least "
        + Text.percent(impliedPoni())
        + " is guaranteed), fill rate "
        + Text.percent(evaluation.fillRate());
  }
}
