package org.stockline.evaluation.chain;

import org.stockline.model.ChainView;

/** The mean units on hand at a stage, and the mean units that it owes. */
public record StageAverages(double onHand, double backorders) {
  /**
   * The recursion gives the stock that a stage keeps back when the next stage has just ordered.
   * This adds the stock that waits for the next stage's review, where that review is not timed to
   * this stage's deliveries.
   */
  static StageAverages of(ChainView chain, int stage, double keptBack, double backorders) {
    return new StageAverages(keptBack + chain.waitingStock(stage), backorders);
  }
}
