package org.stockline.solve;

import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Text;
import org.stockline.model.ChainView;

/** The checks that a method can take a chain. Each error says what to use instead. */
final class Requirements {
  private Requirements() {}

  /**
   * The paper's own searches need one-for-one ordering with fixed lead times. They also take a
   * stage with a level of 0 to hold nothing, which is not so if demand can be negative.
   */
  static void requirePapersModel(String what, ChainView chain) {
    chain.checkUsable();
    chain.checkPlain(what);
    if (chain.demand().law().canBeNegative()) {
      throw new IllegalArgumentException(
          what
              + " cannot take normal demand (or demand too large to count unit by unit), since it relies on a stage with no stock passing everything on, and negative demand leaves stock there; use Method.OPTIMAL, BACKORDER_COST or NEWSVENDOR, or Demand.ofMeanAndVariance");
    }
  }

  /**
   * The methods that derive a backorder cost from the target need a last holding cost to scale it
   * by.
   */
  static void requireImpliedPenalty(String what, ChainView chain) {
    chain.checkPlain(what);
    if (chain.last().holdingCost() == 0) {
      throw Checks.bad(
          Text.named("stage", chain.last().name()) + ": holding cost",
          0,
          "gives " + what + " no penalty to work with; use Method.OPTIMAL, which solves any chain");
    }
  }

  /** A search's working is shown in the chain's own units. */
  static void requireUnitByUnit(ChainView chain) {
    if (chain.countingUnit() > 1) {
      throw new IllegalArgumentException(
          "this chain's demand is too wide to show a search's working unit by unit; use Stockline.solve, or count demand in units of "
              + Text.count(chain.countingUnit()));
    }
  }
}
