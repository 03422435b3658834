package org.stockline.model;

import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Internal;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.Dimension;
import org.stockline.internal.unit.TimeScale;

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
  /** No unit of time and no currency. */
  static final Units NONE = new Units(null, null, "");

  /** A higher yearly carrying rate is taken for a percentage that was typed as a share. */
  private static final double HIGHEST_CARRYING_RATE = 2;

  /** A fraction of a period that takes more characters than "0.25" reads better in days. */
  private static final int LONGEST_FRACTION = 4;

  private final @Nullable TimeScale time;

  /** A file may give its holding costs per another period than its lead times. */
  private final @Nullable TimeScale costsPer;

  private final String currency;

  private Units(@Nullable TimeScale time, @Nullable TimeScale costsPer, String currency) {
    this.time = time;
    this.costsPer = costsPer;
    this.currency = currency;
  }

  /** Returns a unit of time: "hour", "day", "working day", "week", "month", "quarter" or "year". */
  public static Units of(String time) {
    return of(time, "");
  }

  /** Returns a unit of time, and a currency such as "€" or "USD". */
  public static Units of(String time, String currency) {
    TimeScale scale = TimeScale.in(time.toLowerCase(Locale.ROOT));
    if (scale == null || !scale.removeFrom(time.toLowerCase(Locale.ROOT)).isBlank()) {
      throw new IllegalArgumentException(
          "unit of time "
              + Text.quote(time)
              + " is not known; use one of "
              + Arrays.toString(TimeScale.values()));
    }
    return new Units(scale, null, currency.strip());
  }

  /**
   * Returns the units that a file names.
   *
   * @hidden
   */
  @Internal
  public static Units read(
      @Nullable TimeScale time, @Nullable TimeScale costsPer, String currency) {
    return new Units(time, costsPer == time ? null : costsPer, currency);
  }

  /** Returns the unit of time, such as "week"; empty if none is known. */
  public String time() {
    return Objects.toString(time, "");
  }

  /** Returns the currency; empty if none is named. */
  public String currency() {
    return currency;
  }

  /** Returns a number of days as a length of time in this unit. A year has 365 days. */
  public double days(double count) {
    return TimeScale.DAY.convert(Checks.notNegative("days", count), namedTime());
  }

  /**
   * Returns the cost of keeping one unit for one unit of time: its value times the carrying rate
   * for that time.
   *
   * @param value what the unit is worth
   * @param yearlyRate the share of that which a year in stock costs, such as 0.25
   */
  public double holdingCost(double value, double yearlyRate) {
    checkCarryingRate(yearlyRate, ", after the value");
    return namedTime()
        .convert(Checks.notNegative("unit value", value) * yearlyRate, TimeScale.YEAR);
  }

  /**
   * Returns a yearly carrying rate, and refuses one that cannot be meant.
   *
   * @hidden
   */
  @Internal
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
    if (time == null) {
      throw new IllegalArgumentException(
          "the chain names no unit of time; give it one, as in chain.withUnits(Units.of(\"week\"))");
    }
    return time;
  }

  /**
   * Returns the unit of time, if one is known.
   *
   * @hidden
   */
  @Internal
  public @Nullable TimeScale scale() {
    return time;
  }

  /** Returns these units, with another unit of time if they name none. */
  Units withDefaultTime(@Nullable TimeScale other) {
    return time != null || other == null ? this : new Units(other, costsPer, currency);
  }

  /**
   * Returns a length of time in words: "1 week", "0.5 weeks", "5 days" in place of 0.7143 weeks, or
   * the bare number if the unit has no name.
   *
   * @hidden
   */
  @Internal
  public String span(double length) {
    boolean clearerInDays =
        time != null
            && time.compareTo(TimeScale.DAY) > 0
            && length < 1
            && Text.rounded(length).length() > LONGEST_FRACTION;
    if (clearerInDays) {
      return new Units(TimeScale.DAY, null, "").span(namedTime().convert(length, TimeScale.DAY));
    }
    String number = Text.about(length);
    return time == null ? number : number + " " + time + (number.equals("1") ? "" : "s");
  }

  /**
   * Returns " a week", or nothing.
   *
   * @hidden
   */
  @Internal
  public String per() {
    return per(time);
  }

  private static String per(@Nullable TimeScale scale) {
    return scale == null ? "" : (scale == TimeScale.HOUR ? " an " : " a ") + scale;
  }

  /**
   * Returns "€6.62 a week", as far as the units are known.
   *
   * @hidden
   */
  @Internal
  public String cost(double amount) {
    return money(amount) + per(costPeriod());
  }

  /**
   * Returns "€1,200" or "−€0.10". With no currency, a cost is a plain number, and keeps five
   * digits.
   *
   * @hidden
   */
  @Internal
  public String money(double amount) {
    String number =
        currency.isEmpty() ? Text.rounded(Math.abs(amount)) : Text.amount(Math.abs(amount));
    return (amount < 0 ? Text.MINUS : "")
        + (isSign(currency) ? currency + number : number + " " + currency);
  }

  /**
   * Returns whether a currency is a sign or nothing, and so stands before an amount.
   *
   * @hidden
   */
  @Internal
  public static boolean isSign(String currency) {
    return currency.matches("\\p{Sc}|");
  }

  /**
   * Returns "€9 per unit, per week waited", as far as the units are known.
   *
   * @hidden
   */
  @Internal
  public String backorderCost(double amount) {
    return money(amount)
        + " per unit, per "
        + Objects.toString(costPeriod(), "unit of time")
        + " waited";
  }

  /**
   * Returns the period that costs are counted per, if one is known.
   *
   * @hidden
   */
  @Internal
  public @Nullable TimeScale costPeriod() {
    return costsPer == null ? time : costsPer;
  }

  /**
   * Returns an amount per unit of time as one per the period of the costs.
   *
   * @hidden
   */
  @Internal
  public double perCostPeriod(double rate) {
    return time == null || costsPer == null ? rate : costsPer.convert(rate, time);
  }

  /**
   * Returns one spelling for all those of a currency, such as EUR for €. A sign that several
   * currencies share, as $ is, stays as it is.
   *
   * @hidden
   */
  @Internal
  public static String currencyCode(String currency) {
    return currency.toUpperCase(Locale.ROOT).replace("€", "EUR").replace("£", "GBP");
  }

  /**
   * Returns whether these are known to differ from other units, in time, in the period of costs or
   * in currency.
   *
   * @hidden
   */
  @Internal
  public boolean conflictWith(Units other) {
    return differ(time(), other.time())
        || differ(Objects.toString(costPeriod(), ""), Objects.toString(other.costPeriod(), ""))
        || differ(currencyCode(currency), currencyCode(other.currency));
  }

  private static boolean differ(String one, String other) {
    return !one.isEmpty() && !other.isEmpty() && !one.equals(other);
  }

  /**
   * Returns the unit of a dimension, such as "weeks" or "€ a week"; empty if none is known.
   *
   * @hidden
   */
  @Internal
  public String label(Dimension dimension) {
    return switch (dimension) {
      case NONE, SHARE, PERCENT -> "";
      case MONEY -> currency;
      case TIME -> time == null ? "" : time + "s";
      case COST ->
          currency.isEmpty() && costPeriod() != null
              ? "per " + costPeriod()
              : currency + per(costPeriod());
    };
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Units that
        && time == that.time
        && costsPer == that.costsPer
        && currency.equals(that.currency);
  }

  @Override
  public int hashCode() {
    return Objects.hash(time, costsPer, currency);
  }

  @Override
  public String toString() {
    return (time == null ? "No unit of time" : "Time in " + time + "s")
        + (costsPer == null ? "" : ", costs per " + costsPer)
        + (currency.isEmpty() ? "" : ", money in " + currency);
  }
}
