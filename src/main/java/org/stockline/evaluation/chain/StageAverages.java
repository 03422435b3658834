package org.stockline.evaluation.chain;

import org.stockline.model.ChainView;

/** The mean units on hand at a stage, and the mean units that it owes. */
public record StageAverages(double onHand, double backorders) {
  /**
   * Takes the stock on hand when the next stage has just ordered, and adds what then waits for an
   * untimed review.
   */
  static StageAverages of(ChainView chain, int stage, double keptBack, double backorders) {
    return new StageAverages(keptBack + chain.waitingStock(stage), backorders);
  }
}
