package org.stockline.evaluation;

import java.util.List;
import org.stockline.internal.table.Tables;
import org.stockline.internal.unit.UnitSystem;
import org.stockline.model.SupplyChain;
import org.stockline.model.SupplyStructure;

/**
 * The long-run averages at one stage.
 *
 * @param stage the name of the stage or the site
 * @param localLevel its local base-stock level
 * @param echelonLevel its echelon base-stock level
 * @param onHand the mean units on hand
 * @param backorders the mean units owed to the stages that it supplies, or else to customers
 * @param cost the cost of the units on hand, per unit of time
 */
public record StageStock(
    String stage, int localLevel, int echelonLevel, double onHand, double backorders, double cost) {

  /**
   * Adds the columns local_level, echelon_level, on_hand, backorders and cost to a table with a row
   * for each stage.
   */
  static Tables<Integer> addLevelsAndStock(Tables<Integer> table, List<StageStock> stocks) {
    return table
        .integer("local_level", j -> stocks.get(j).localLevel)
        .integer("echelon_level", j -> stocks.get(j).echelonLevel)
        .number("on_hand", j -> stocks.get(j).onHand)
        .number("backorders", j -> stocks.get(j).backorders)
        .cost("cost", j -> stocks.get(j).cost);
  }

  /**
   * Adds safety_stock and the cover, and with ordering options cycle_stock and rule. A network
   * always has the rule.
   */
  static Tables<Integer> addSafetyAndRule(
      Tables<Integer> table, List<StageStock> stocks, SupplyChain stages) {
    UnitSystem units = stages.units();
    table
        .number("safety_stock", j -> stages.safetyStock(j, stocks.get(j).localLevel))
        .cover(units.scale(), j -> stocks.get(j).onHand / stages.rate(j));
    if (stages.hasOrdering()) {
      table.number("cycle_stock", stages::cycleStock);
    }
    return stages.hasOrdering() || stages.shape() == SupplyStructure.Shape.NETWORK
        ? table.sentences(
            "rule", j -> stages.rule(j).instruction(stocks.get(j).echelonLevel, units))
        : table;
  }
}
