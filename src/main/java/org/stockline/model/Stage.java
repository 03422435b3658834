package org.stockline.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Text;

/**
 * One stocking point of a chain: stage j of section 3 of Boyaci and Gallego (2001).
 *
 * @param name any text, unique in its chain
 * @param leadTime L_j, the time a unit takes to arrive here once the stage before has shipped it
 * @param holdingCost h_j, the cost of keeping one unit on hand here for one unit of time
 */
public record Stage(String name, double leadTime, double holdingCost) {
  /** Checks the values. */
  public Stage {
    String where = Text.named("stage", Checks.name("stage", name));
    leadTime = Checks.notNegative(where + ": lead time", leadTime);
    holdingCost = Checks.notNegative(where + ": holding cost", holdingCost);
  }

  Stage withHoldingCost(double other) {
    return new Stage(name, leadTime, other);
  }

  /** Returns the position of each of some stages, by its name. */
  static Map<String, Integer> indexes(List<Stage> stages) {
    Map<String, Integer> indexes = new HashMap<>();
    stages.forEach(stage -> indexes.put(stage.name, indexes.size()));
    return indexes;
  }
}
