package org.stockline.internal.unit;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A unit of time. */
public enum TimeScale {
  HOUR(1 / 24.0, "hours?|hrs?|hourly|stunden?"),
  /** Five of these make a week. */
  WORKING_DAY(7 / 5.0, "(?:working|business|work) ?days?"),
  DAY(1, "(?:calendar )?days?|daily|d|tage?|jours?"),
  WEEK(7, "weeks?|wks?|weekly|w|wochen?|semaines?"),
  MONTH(365 / 12.0, "months?|mo|mths?|monthly|monate?|mois"),
  QUARTER(365 / 4.0, "quarters?|qtrs?|quarterly"),
  YEAR(365, "years?|yrs?|yearly|annual|annum|p a|jahre?");

  private final double days;
  private final Pattern words;

  TimeScale(double days, String words) {
    this.days = days;
    this.words = Pattern.compile("\\b(?:" + words + ")\\b");
  }

  /** Returns the unit that some lower-case words name, if any does. */
  public static @Nullable TimeScale in(String text) {
    return Arrays.stream(values())
        .filter(u -> u.words.matcher(text).find())
        .findFirst()
        .orElse(null);
  }

  /** Returns lower-case words without those that name this unit. */
  public String removeFrom(String text) {
    return words.matcher(text).replaceAll("");
  }

  /** Returns a length of time in this unit, counted in another. */
  public double convert(double time, TimeScale other) {
    return other == this ? time : time * days / other.days;
  }

  /** Returns a note if demand in one unit of time meets lead times in another. */
  public static List<String> conversionNotes(
      @Nullable TimeScale demand, @Nullable TimeScale leadTimes) {
    return demand == null || leadTimes == null || demand == leadTimes
        ? List.of()
        : List.of(
            "Demand per "
                + demand
                + " is converted to demand per "
                + leadTimes
                + ", the unit of the lead times.");
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
