package org.stockline.io.value;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stockline.internal.text.Text;
import org.stockline.io.grid.Messages;

/** Works out whether dates such as 03/04/26 have the day, the month or the year first. */
final class DateOrderInference {
  /** With this many dates, their order and spacing are no accident. */
  private static final int ENOUGH_DATES = 13;

  /** A misread date moves by about a year or more, so shorter gaps and spans are no evidence. */
  private static final int NEARLY_A_YEAR = 300;

  /** A gap or a span counts against a reading if it is this many times that of the other. */
  private static final int CLEAR_RATIO = 3;

  /** Only dates such as 26-04-23 are taken to have a short year first. */
  private static final Pattern TWO_DIGITS_EACH = Pattern.compile("\\d\\d\\D\\d\\d\\D\\d\\d");

  private final TimeTexts source;
  private final Messages messages;

  /** The distinct texts whose reading depends on the order, as they first appear. */
  private final List<String> texts;

  private DateOrderInference(TimeTexts source, Messages messages, List<String> texts) {
    this.source = source;
    this.messages = messages;
    this.texts = texts;
  }

  /** Returns the order, with a note if it is a guess, or refuses dates that do not settle it. */
  static DateOrder infer(TimeTexts source, Messages messages) {
    List<String> ambiguous =
        source.all().stream().filter(DateOrderInference::dependsOnOrder).toList();
    return ambiguous.isEmpty()
        ? DateOrder.DAY_FIRST
        : new DateOrderInference(source, messages, ambiguous).choose();
  }

  private static boolean dependsOnOrder(String text) {
    long readings =
        Arrays.stream(DateOrder.values()).map(order -> Dates.day(text, order)).distinct().count();
    return readings > 1 && Dates.THREE_NUMBERS.matcher(text).find();
  }

  private DateOrder choose() {
    Reading year = new Reading(DateOrder.YEAR_FIRST);
    Reading day = new Reading(DateOrder.DAY_FIRST);
    Reading month = new Reading(DateOrder.MONTH_FIRST);
    List<Reading> yearLast = Stream.of(day, month).filter(Reading::readsAll).toList();
    boolean yearCanBeFirst =
        year.readsAll() && texts.stream().allMatch(TWO_DIGITS_EACH.asMatchPredicate());
    if (yearCanBeFirst && yearLast.stream().allMatch(year::isLikelierThan)) {
      return noted(DateOrder.YEAR_FIRST, ".withDayFirst() or .withMonthFirst()");
    }
    Reading chosen = dayOrMonthFirst(day, month);
    if (!yearCanBeFirst || chosen.isLikelierThan(year)) {
      return chosen.order;
    }
    // With dashes the year often comes first; with slashes or dots it seldom does.
    if (texts.get(0).contains("-")) {
      throw source.error(
          texts.get(0),
          "could have the year first or last, and the other dates do not settle it; pass "
              + messages.optionsWith(".withYearFirst()")
              + ", .withDayFirst() or .withMonthFirst()");
    }
    return noted(chosen.order, ".withYearFirst()");
  }

  private Reading dayOrMonthFirst(Reading day, Reading month) {
    Optional<String> dayFirst =
        texts.stream().filter(text -> day.reads(text) && !month.reads(text)).findFirst();
    Optional<String> monthFirst =
        texts.stream().filter(text -> month.reads(text) && !day.reads(text)).findFirst();
    if (dayFirst.isPresent() && monthFirst.isPresent()) {
      throw source.error(
          monthFirst.get(),
          "has the month first, but "
              + Text.quote(dayFirst.get())
              + " on "
              + source.position(dayFirst.get())
              + " has the day first; write all dates one way");
    }
    if (dayFirst.isPresent() || monthFirst.isPresent()) {
      return dayFirst.isPresent() ? day : month;
    }
    // Dates with dots have the day first, in whichever country they are written.
    Optional<String> ambiguous =
        texts.stream()
            .filter(
                text ->
                    !text.contains(".")
                        && !Objects.equals(
                            Dates.day(text, day.order), Dates.day(text, month.order)))
            .findFirst();
    if (ambiguous.isEmpty()) {
      return day;
    }
    // The first of each month, read the wrong way, is a few days in each January.
    if (texts.size() >= ENOUGH_DATES
        && day.readsAll()
        && month.readsAll()
        && (day.hasMuchSmallerGapsThan(month) || month.hasMuchSmallerGapsThan(day))) {
      Reading regular = day.hasMuchSmallerGapsThan(month) ? day : month;
      noted(regular.order, regular == day ? ".withMonthFirst()" : ".withDayFirst()");
      return regular;
    }
    throw source.error(
        ambiguous.get(),
        "could have the day or the month first, and the other dates do not settle it; pass "
            + messages.optionsWith(".withDayFirst()")
            + " or .withMonthFirst()");
  }

  /** Returns an order, after noting it along with the options that would choose another. */
  private DateOrder noted(DateOrder order, String alternatives) {
    String example = texts.get(texts.size() - 1);
    messages.note(
        "Dates are read with the "
            + order.name().toLowerCase(Locale.ROOT).replace('_', ' ')
            + ", so "
            + Text.quote(example)
            + " is "
            + Dates.day(example, order)
            + ". If that is wrong, pass "
            + messages.optionsWith(alternatives)
            + ".");
    return order;
  }

  /** The dates as they read under one order. */
  private final class Reading {
    final DateOrder order;
    private final long[] days;

    Reading(DateOrder order) {
      this.order = order;
      days =
          texts.stream()
              .map(text -> Dates.day(text, order))
              .filter(Objects::nonNull)
              .mapToLong(LocalDate::toEpochDay)
              .toArray();
    }

    boolean reads(String text) {
      return Dates.day(text, order) != null;
    }

    boolean readsAll() {
      return days.length == texts.size();
    }

    /** A wrong reading shuffles the dates, or scatters them over many years. */
    boolean isLikelierThan(Reading other) {
      if (days.length >= ENOUGH_DATES && isMonotonic() != other.isMonotonic()) {
        return isMonotonic();
      }
      return (hasMuchSmallerGapsThan(other) && span() <= other.span())
          || (other.span() >= Math.max(NEARLY_A_YEAR, CLEAR_RATIO * span())
              && widestGap() <= other.widestGap());
    }

    boolean hasMuchSmallerGapsThan(Reading other) {
      return other.widestGap() >= Math.max(NEARLY_A_YEAR, CLEAR_RATIO * widestGap());
    }

    private boolean isMonotonic() {
      return IntStream.range(1, days.length)
              .map(i -> Long.signum(days[i] - days[i - 1]))
              .distinct()
              .count()
          == 1;
    }

    private long span() {
      return Arrays.stream(days).max().orElse(0) - Arrays.stream(days).min().orElse(0);
    }

    private long widestGap() {
      long[] sorted = Arrays.stream(days).sorted().toArray();
      return IntStream.range(1, sorted.length)
          .mapToLong(i -> sorted[i] - sorted[i - 1])
          .max()
          .orElse(0);
    }
  }
}
