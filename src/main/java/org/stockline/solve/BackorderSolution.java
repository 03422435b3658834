package org.stockline.solve;

import java.util.List;
import org.stockline.engine.exact.OrderingClarkScarf;
import org.stockline.engine.paper.ClarkScarf;
import org.stockline.evaluation.ChainFigures;
import org.stockline.evaluation.Evaluation;
import org.stockline.evaluation.chain.Evaluator;
import org.stockline.evaluation.chain.PlannedBackorders;
import org.stockline.internal.job.Job;
import org.stockline.internal.job.TimeBudget;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Notes;
import org.stockline.internal.text.Text;
import org.stockline.model.ChainView;
import org.stockline.model.Policy;
import org.stockline.model.ServiceTarget;
import org.stockline.model.report.DescribedResult;
import org.stockline.model.report.Description;
import org.stockline.model.report.Descriptions;
import tech.tablesaw.api.Table;

/**
 * The optimum of the backorder-cost model, in which a penalty b takes the place of a target. By
 * equation (9) of Boyaci and Gallego (2001), it minimises C(s) + b E(D~_J - s_J)+.
 */
public final class BackorderSolution extends DescribedResult {
  /**
   * Past this ratio of penalty to holding cost, either way, the optimum lies in the dropped tails.
   */
  private static final double WIDEST_RATIO = 1e13;

  /**
   * The same limit with batches, reviews or varying lead times, whose recursion drops larger tails.
   */
  private static final double WIDEST_RATIO_WITH_ORDERING = 1e6;

  /** Service in a larger unit has too few digits for a target nearer to 0 or 1 than this. */
  private static final double MARGIN_IN_A_LARGER_UNIT = 1e-9;

  private final ChainView chain;
  private final Evaluation evaluation;
  private final double penalty;

  private BackorderSolution(ChainView chain, double penalty) {
    this.chain = chain;
    evaluation = Evaluation.of(Job.run("Solving", () -> optimum(chain, penalty)));
    this.penalty = penalty;
  }

  static BackorderSolution solve(ChainView chain, double penalty) {
    chain.checkUsable();
    Checks.positive("backorder cost", penalty);
    double holding = chain.last().holdingCost();
    double widest = chain.ordering().isPlain() ? WIDEST_RATIO : WIDEST_RATIO_WITH_ORDERING;
    if (holding > 0 && (penalty > holding * widest || penalty < holding / widest)) {
      throw Checks.bad(
          "backorder cost",
          penalty,
          "is too far from the last holding cost "
              + Text.brief(holding)
              + " to compute; stay within a factor of 1e"
              + Math.round(Math.log10(widest)));
    }
    return new BackorderSolution(chain, penalty);
  }

  private static ChainFigures optimum(ChainView chain, double penalty) {
    int unit = chain.countingUnit();
    ChainView counted = chain.inUnitsOf(unit);
    Policy policy =
        Policy.echelon(
            counted.ordering().isPlain()
                ? ClarkScarf.levels(counted, penalty * unit)
                : OrderingClarkScarf.levels(
                    counted, penalty * unit, PlannedBackorders.canBeEvaluated(chain)));
    if (unit == 1) {
      return ChainFigures.of(chain, policy, null);
    }
    // By Proposition 1, one more unit at the last stage pays until the PONI reaches b / (b + h_J).
    double poni =
        Math.max(
            MARGIN_IN_A_LARGER_UNIT,
            Math.min(1 - MARGIN_IN_A_LARGER_UNIT, impliedPoni(chain, penalty)));
    return new ChainFigures(
        chain,
        new Evaluator(chain, 0)
            .meeting(
                chain.scaled(policy, unit), ServiceTarget.poni(poni), TimeBudget.start()::isSpent),
        null);
  }

  private static double impliedPoni(ChainView chain, double penalty) {
    return penalty / (penalty + chain.last().holdingCost());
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
    return impliedPoni(chain, penalty);
  }

  /** The columns of {@link Evaluation#toTable}. */
  @Override
  public Table toTable() {
    return evaluation.toTable();
  }

  @Override
  protected Description description() {
    return Descriptions.of(evaluation)
        .withSaved(saved -> saved.number("backorder_penalty", penalty));
  }

  /** Returns the stages at a reorder point of -1, if the search could go no lower. */
  private List<String> heldStages() {
    return PlannedBackorders.canBeEvaluated(chain)
        ? List.of()
        : evaluation.figures().fulfilment.stagesHeldByBatch();
  }

  @Override
  public List<String> notes() {
    return Notes.join(evaluation.notes(), Notes.on("stage", heldStages(), Notes.HELD_BY_BATCH));
  }

  @Override
  public String toString() {
    return (chain.countingUnit() > 1
            ? "Solved in a larger unit, not proven optimal,"
            : heldStages().isEmpty() ? "Optimal" : "The best with no reorder point below -1,")
        + " for backorder cost "
        + chain.units().backorderCost(penalty)
        + ": holding cost "
        + chain.units().cost(holdingCost())
        + " plus backorders "
        + chain.units().cost(backorderCost())
        + ", PONI "
        + Text.percent(evaluation.poni())
        + " (at least "
        + Text.percent(impliedPoni())
        + " is guaranteed), fill rate "
        + Text.percent(evaluation.fillRate());
  }
}
