package org.stockline.study.catalog;

import java.util.List;

/**
 * What an item is worth, and whether its holding costs still wait for that.
 *
 * @param values what one unit is worth at each stage or site, in their order; empty if unknown
 * @param pendingRate the carrying rate, while the costs wait for a unit of time; else NaN
 */
public record Valuation(List<Double> values, Costs costs, double pendingRate) {
  public static final Valuation NONE = of(List.of());

  /** What the holding costs of the item's stages mean. */
  public enum Costs {
    REAL,
    /** Only their ratios count, until a carrying rate can be applied. */
    PROPORTIONS,
    /** They mean nothing until then. */
    UNKNOWN
  }

  /** Returns the values of an item that has its holding costs. */
  public static Valuation of(List<Double> values) {
    return new Valuation(values, Costs.REAL, Double.NaN);
  }

  public boolean isPending() {
    return costs != Costs.REAL;
  }

  /** Returns whether a carrying rate keeps the ratios of the costs, since the values have none. */
  public boolean keepsProportions() {
    return costs != Costs.UNKNOWN && values.stream().distinct().count() == 1;
  }

  /** Returns what pending costs wait for. */
  String obstacle() {
    return Double.isNaN(pendingRate)
        ? "the item has a unit cost and no holding cost; give a yearly rate in a column carrying_rate, or with catalog.withCarryingRate(0.25)"
        : "the item's carrying rate is per year, and its lead times name no unit; head them as in lead_time (days), or add a column time_unit";
  }
}
