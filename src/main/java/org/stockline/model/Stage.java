package org.stockline.model;

import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Text;

/**
 * One stocking point of a chain.
 *
 * @param name any text, unique in its chain
 * @param leadTime the time a unit takes to arrive here once the stage before has shipped it
 * @param holdingCost the cost of keeping one unit on hand here for one unit of time
 */
public record Stage(String name, double leadTime, double holdingCost) {
  /** Checks the values. */
  public Stage {
    String where = "stage " + Text.quote(Checks.name("stage", name));
    leadTime = Checks.notNegative(where + ": lead time", leadTime);
    holdingCost = Checks.notNegative(where + ": holding cost", holdingCost);
  }

  Stage withHoldingCost(double other) {
    return new Stage(name, leadTime, other);
  }
}
