package org.stockline.internal.unit;

import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Text;

/**
 * The unit of time and the currency of a chain, as far as they are known. It converts between
 * periods, and writes times and money in words. A user meets it as {@code Units}.
 *
 * @param scale the unit of the lead times
 * @param costsPer the period of the holding costs, if a file gives them per another one
 * @param currency empty if none is named
 */
public record UnitSystem(@Nullable TimeScale scale, @Nullable TimeScale costsPer, String currency) {
  /** No unit of time and no currency. */
  public static final UnitSystem NONE = new UnitSystem(null, null, "");

  /** A higher yearly carrying rate is taken for a percentage that was typed as a share. */
  private static final double HIGHEST_CARRYING_RATE = 2;

  /** A fraction of a period that takes more characters than "0.25" reads better in days. */
  private static final int LONGEST_FRACTION = 4;

  /** Returns these units. Costs that are per the unit of time need no period of their own. */
  public static UnitSystem of(
      @Nullable TimeScale scale, @Nullable TimeScale costsPer, String currency) {
    return new UnitSystem(scale, costsPer == scale ? null : costsPer, currency);
  }

  /** Returns the units that a user has named, and refuses an unknown unit of time. */
  public static UnitSystem named(String time, String currency) {
    TimeScale scale = TimeScale.in(time.toLowerCase(Locale.ROOT));
    if (scale == null || !scale.removeFrom(time.toLowerCase(Locale.ROOT)).isBlank()) {
      throw new IllegalArgumentException(
          Text.named("unit of time", time)
              + " is not known; use one of "
              + Arrays.toString(TimeScale.values()));
    }
    return new UnitSystem(scale, null, currency.strip());
  }

  /** Returns the unit of time, such as "week"; empty if none is known. */
  public String time() {
    return Objects.toString(scale, "");
  }

  /** Returns a number of days as a length of time in this unit. A year has 365 days. */
  public double days(double count) {
    return TimeScale.DAY.convert(Checks.notNegative("days", count), namedTime());
  }

  /** Returns the cost of keeping a unit of some value for one unit of time. */
  public double holdingCost(double value, double yearlyRate) {
    checkCarryingRate(yearlyRate, ", after the value");
    return namedTime()
        .convert(Checks.notNegative("unit value", value) * yearlyRate, TimeScale.YEAR);
  }

  /** Returns a yearly carrying rate, and refuses one that cannot be meant. */
  public static double checkCarryingRate(double yearlyRate) {
    return checkCarryingRate(yearlyRate, "");
  }

  private static double checkCarryingRate(double yearlyRate, String advice) {
    if (Checks.notNegative("yearly carrying rate", yearlyRate) > HIGHEST_CARRYING_RATE) {
      throw Checks.bad(
          "yearly carrying rate",
          yearlyRate,
          "is over 200% a year; give a share, such as 0.25 for 25%" + advice);
    }
    return yearlyRate;
  }

  private TimeScale namedTime() {
    if (scale == null) {
      throw new IllegalArgumentException(
          "the chain names no unit of time; give it one, as in chain.withUnits(Units.of(\"week\"))");
    }
    return scale;
  }

  /** Returns these units, with another unit of time if they name none. */
  public UnitSystem withDefaultTime(@Nullable TimeScale other) {
    return scale != null || other == null ? this : new UnitSystem(other, costsPer, currency);
  }

  /**
   * Returns a length of time in words: "1 week", "0.5 weeks", "5 days" in place of 0.7143 weeks, or
   * the bare number if the unit has no name.
   */
  public String span(double length) {
    boolean clearerInDays =
        scale != null
            && scale.compareTo(TimeScale.DAY) > 0
            && length < 1
            && Text.rounded(length).length() > LONGEST_FRACTION;
    if (clearerInDays) {
      return new UnitSystem(TimeScale.DAY, null, "")
          .span(namedTime().convert(length, TimeScale.DAY));
    }
    String number = Text.about(length);
    return scale == null ? number : number + " " + scale + (number.equals("1") ? "" : "s");
  }

  /** Returns " a week", or nothing. */
  public String per() {
    return per(scale);
  }

  private static String per(@Nullable TimeScale unit) {
    return unit == null ? "" : (unit == TimeScale.HOUR ? " an " : " a ") + unit;
  }

  /** Returns "€6.62 a week", as far as the units are known. */
  public String cost(double amount) {
    return money(amount) + per(costPeriod());
  }

  /**
   * Returns "€1,200" or "−€0.10". With no currency, a cost is a plain number, and keeps five
   * digits.
   */
  public String money(double amount) {
    String number =
        currency.isEmpty() ? Text.rounded(Math.abs(amount)) : Text.amount(Math.abs(amount));
    return (amount < 0 ? Text.MINUS : "")
        + (isSign(currency) ? currency + number : number + " " + currency);
  }

  /** Returns whether a currency is a sign or nothing, and so stands before an amount. */
  public static boolean isSign(String currency) {
    return currency.matches("\\p{Sc}|");
  }

  /** Returns "€9 per unit, per week waited", as far as the units are known. */
  public String backorderCost(double amount) {
    return money(amount)
        + " per unit, per "
        + Objects.toString(costPeriod(), "unit of time")
        + " waited";
  }

  /** Returns the period that costs are counted per, if one is known. */
  public @Nullable TimeScale costPeriod() {
    return costsPer == null ? scale : costsPer;
  }

  /** Returns an amount per unit of time as one per the period of the costs. */
  public double perCostPeriod(double rate) {
    return scale == null || costsPer == null ? rate : costsPer.convert(rate, scale);
  }

  /**
   * Returns one spelling for all those of a currency, such as EUR for €. A sign that several
   * currencies share, as $ is, stays as it is.
   */
  public static String currencyCode(String currency) {
    return currency.toUpperCase(Locale.ROOT).replace("€", "EUR").replace("£", "GBP");
  }

  /**
   * Returns whether these are known to differ from other units, in time, in the period of costs or
   * in currency.
   */
  public boolean conflictWith(UnitSystem other) {
    return differ(time(), other.time())
        || differ(Objects.toString(costPeriod(), ""), Objects.toString(other.costPeriod(), ""))
        || differ(currencyCode(currency), currencyCode(other.currency));
  }

  private static boolean differ(String one, String other) {
    return !one.isEmpty() && !other.isEmpty() && !one.equals(other);
  }

  /** Returns the unit of a dimension, such as "weeks" or "€ a week"; empty if none is known. */
  public String label(Dimension dimension) {
    return switch (dimension) {
      case NONE, SHARE, PERCENT -> "";
      case MONEY -> currency;
      case TIME -> scale == null ? "" : scale + "s";
      case COST ->
          currency.isEmpty() && costPeriod() != null
              ? "per " + costPeriod()
              : currency + per(costPeriod());
    };
  }

  @Override
  public String toString() {
    return (scale == null ? "No unit of time" : "Time in " + scale + "s")
        + (costsPer == null ? "" : ", costs per " + costsPer)
        + (currency.isEmpty() ? "" : ", money in " + currency);
  }
}
