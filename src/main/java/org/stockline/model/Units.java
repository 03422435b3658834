package org.stockline.model;

import org.jspecify.annotations.Nullable;
import org.stockline.internal.unit.UnitSystem;

/**
 * The unit of time and the currency that a chain counts in. They label its tables, plots and saved
 * files, and they convert the figures that a business has at hand. Immutable.
 *
 * <pre>{@code
 * var units = Units.of("week", "€");
 * SerialChain.of(Demand.poisson(16)).withUnits(units).stage("Store", units.days(5), units.holdingCost(40, 0.25))
 * }</pre>
 */
public final class Units {
  final UnitSystem system;

  Units(UnitSystem system) {
    this.system = system;
  }

  /** Returns a unit of time: "hour", "day", "working day", "week", "month", "quarter" or "year". */
  public static Units of(String time) {
    return of(time, "");
  }

  /** Returns a unit of time, and a currency such as "€" or "USD". */
  public static Units of(String time, String currency) {
    return new Units(UnitSystem.named(time, currency));
  }

  /** Returns the unit of time, such as "week"; empty if none is known. */
  public String time() {
    return system.time();
  }

  /** Returns the currency; empty if none is named. */
  public String currency() {
    return system.currency();
  }

  /** Returns a number of days as a length of time in this unit. A year has 365 days. */
  public double days(double count) {
    return system.days(count);
  }

  /**
   * Returns the cost of keeping one unit for one unit of time: its value times the carrying rate
   * for that time.
   *
   * @param value what the unit is worth
   * @param yearlyRate the share of that which a year in stock costs, such as 0.25
   */
  public double holdingCost(double value, double yearlyRate) {
    return system.holdingCost(value, yearlyRate);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Units that && system.equals(that.system);
  }

  @Override
  public int hashCode() {
    return system.hashCode();
  }

  @Override
  public String toString() {
    return system.toString();
  }
}
