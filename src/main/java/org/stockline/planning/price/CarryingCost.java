package org.stockline.planning.price;

import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.TimeScale;
import org.stockline.internal.unit.UnitSystem;
import org.stockline.model.Stage;
import org.stockline.model.SupplyChain;

/**
 * Turns what items are worth into holding costs.
 *
 * @param yearlyRate the share of its value that a unit costs in a year of stock
 * @param period the period to count costs in, for stages that name none
 */
public record CarryingCost(double yearlyRate, @Nullable TimeScale period) {
  /**
   * Returns a yearly carrying rate, and refuses one that would make stock free, or that cannot be
   * meant.
   */
  public static double checked(double yearlyRate) {
    if (UnitSystem.checkCarryingRate(yearlyRate) == 0) {
      throw Checks.bad(
          "yearly carrying rate",
          0,
          "would make all stock free; give a share, such as 0.25 for 25%"
              + Checks.INTEGER_DIVISION);
    }
    return yearlyRate;
  }

  /** Returns the note on costs that were set in proportion. */
  public String noteOnProportions() {
    return "At the dearest stage, a unit costs "
        + Text.percent(yearlyRate)
        + " of its value in a year. The other stages keep their ratio to that one.";
  }

  /** Returns whether the period of some stages' costs is known. */
  public boolean canCost(SupplyChain stages) {
    return period != null || stages.units().costPeriod() != null;
  }

  /** Returns what it costs to hold one unit of value for one period of some stages' costs. */
  public double perValue(SupplyChain stages) {
    TimeScale own = stages.units().costPeriod();
    return UnitSystem.of(own != null ? own : period, null, "").holdingCost(1, yearlyRate);
  }

  /**
   * Returns the holding cost of each stage for an item with a price. The dearest stage has the
   * whole carrying cost, and the others keep their ratio to it.
   */
  public IntToDoubleFunction inProportion(SupplyChain stages, PriceList prices, String item) {
    if (stages.units().conflictWith(UnitSystem.of(null, null, prices.currency()))
        && !mayBeOneDollar(stages.units().currency(), prices.currency())) {
      throw new IllegalArgumentException(
          "the prices are in "
              + prices.currency()
              + ", and the stages count in "
              + stages.units().currency()
              + "; give both the same currency");
    }
    return inProportion(stages, prices.priceOf(item));
  }

  /** Does the same for a unit of this value. */
  public IntToDoubleFunction inProportion(SupplyChain stages, double value) {
    double whole = perValue(stages) * value;
    double dearest = stages.stages().stream().mapToDouble(Stage::holdingCost).max().orElseThrow();
    return stage -> dearest == 0 ? whole : whole * (stages.holdingCost(stage) / dearest);
  }

  /**
   * Returns whether one is the sign that the dollars share, and the other the code of one, such as
   * USD.
   */
  private static boolean mayBeOneDollar(String one, String other) {
    return (one + " " + other).matches("\\$ [A-Z]{2}D|[A-Z]{2}D \\$");
  }
}
