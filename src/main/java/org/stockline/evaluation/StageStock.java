package org.stockline.evaluation;

import org.stockline.model.Policy;
import org.stockline.model.SerialChain;

/**
 * The long-run averages at one stage.
 *
 * @param stage the stage's name
 * @param localLevel its local base-stock level
 * @param echelonLevel its echelon base-stock level
 * @param onHand the mean units on hand
 * @param backorders the mean units owed to the next stage or, at the last, to customers
 * @param cost the cost of the units on hand, per unit of time
 */
public record StageStock(
    String stage, int localLevel, int echelonLevel, double onHand, double backorders, double cost) {
  /**
   * Takes the stock on hand when the next stage has just ordered, and adds what then waits for an
   * untimed review.
   */
  static StageStock of(
      SerialChain chain, Policy policy, int stage, double keptBack, double backorders) {
    double onHand = keptBack + chain.waitingStock(stage);
    return new StageStock(
        chain.stages().get(stage).name(),
        policy.localLevels().get(stage),
        policy.echelonLevels().get(stage),
        onHand,
        backorders,
        onHand * chain.stages().get(stage).holdingCost());
  }
}
