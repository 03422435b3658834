package org.stockline.io;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stockline.internal.Text;

/** Works out whether dates such as 03/04/26 have the day, the month or the year first. */
final class DateOrder {
  /** With this many dates, their order and spacing are no accident. */
  private static final int TELLING = 13;

  private static final int NEARLY_A_YEAR = 300;

  private final Timeline timeline;
  private final Sheet sheet;

  /** The distinct texts whose reading depends on the order, as they first appear. */
  private final List<String> texts;

  private DateOrder(Sheet sheet, Timeline timeline, List<String> texts) {
    this.sheet = sheet;
    this.timeline = timeline;
    this.texts = texts;
  }

  static Dates.Order of(Sheet sheet, Timeline timeline, List<String> texts) {
    if (sheet.options.dateOrder != null) {
      return sheet.options.dateOrder;
    }
    List<String> open =
        texts.stream()
            .filter(
                text ->
                    Arrays.stream(Dates.Order.values())
                            .map(order -> Dates.day(text, order))
                            .distinct()
                            .count()
                        > 1)
            .filter(text -> Dates.TRIPLE.matcher(text).find())
            .toList();
    return open.isEmpty() ? Dates.Order.DAY_FIRST : new DateOrder(sheet, timeline, open).choose();
  }

  private Dates.Order choose() {
    Reading year = new Reading(Dates.Order.YEAR_FIRST);
    Reading day = new Reading(Dates.Order.DAY_FIRST);
    Reading month = new Reading(Dates.Order.MONTH_FIRST);
    List<Reading> rivals = Stream.of(day, month).filter(Reading::fits).toList();
    boolean yearFits =
        year.fits() && texts.stream().allMatch(text -> text.matches("\\d\\d\\D\\d\\d\\D\\d\\d"));
    if (yearFits && rivals.stream().allMatch(year::beats)) {
      return noted(Dates.Order.YEAR_FIRST, ".withDayFirst() or .withMonthFirst()");
    }
    Reading chosen = yearLast(day, month);
    if (!yearFits || chosen.beats(year)) {
      return chosen.order;
    }
    if (texts.get(0).contains("-")) {
      throw timeline.error(
          texts.get(0),
          "could have the year first or last, and the other dates do not settle it; pass FileOptions.defaults().withYearFirst(), .withDayFirst() or .withMonthFirst()");
    }
    return noted(chosen.order, ".withYearFirst()");
  }

  private Reading yearLast(Reading day, Reading month) {
    Optional<String> dayFirst =
        texts.stream().filter(text -> day.reads(text) && !month.reads(text)).findFirst();
    Optional<String> monthFirst =
        texts.stream().filter(text -> month.reads(text) && !day.reads(text)).findFirst();
    if (dayFirst.isPresent() && monthFirst.isPresent()) {
      throw timeline.error(
          monthFirst.get(),
          "has the month first, but "
              + Text.quote(dayFirst.get())
              + " on "
              + timeline.position(dayFirst.get())
              + " has the day first; write all dates one way");
    }
    if (dayFirst.isPresent() || monthFirst.isPresent()) {
      return dayFirst.isPresent() ? day : month;
    }
    // Dates with dots put the day first wherever they are written.
    Optional<String> doubt =
        texts.stream()
            .filter(
                text ->
                    !text.contains(".")
                        && !Objects.equals(
                            Dates.day(text, day.order), Dates.day(text, month.order)))
            .findFirst();
    if (doubt.isEmpty()) {
      return day;
    }
    if (texts.size() >= TELLING && day.fits() && month.fits()) {
      // The first of each month, read the wrong way, is a few days in each January.
      if (day.hasFewerHolesThan(month) || month.hasFewerHolesThan(day)) {
        Reading regular = day.hasFewerHolesThan(month) ? day : month;
        noted(regular.order, regular == day ? ".withMonthFirst()" : ".withDayFirst()");
        return regular;
      }
    }
    throw timeline.error(
        doubt.get(),
        "could have the day or the month first, and the other dates do not settle it; pass FileOptions.defaults().withDayFirst() or .withMonthFirst()");
  }

  private Dates.Order noted(Dates.Order order, String otherwise) {
    String example = texts.get(texts.size() - 1);
    sheet.note(
        "Dates are read with the "
            + order.name().toLowerCase(Locale.ROOT).replace('_', ' ')
            + ", so "
            + Text.quote(example)
            + " is "
            + Dates.day(example, order)
            + ". If that is wrong, pass FileOptions.defaults()"
            + otherwise
            + ".");
    return order;
  }

  /** The dates under one order. */
  private final class Reading {
    final Dates.Order order;
    private final long[] days;

    Reading(Dates.Order order) {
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

    boolean fits() {
      return days.length == texts.size();
    }

    /** A wrong reading shuffles the dates, or scatters them over many years. */
    boolean beats(Reading other) {
      if (days.length >= TELLING && isInOrder() != other.isInOrder()) {
        return isInOrder();
      }
      return (hasFewerHolesThan(other) && span() <= other.span())
          || (other.span() >= Math.max(NEARLY_A_YEAR, 3 * span())
              && widestGap() <= other.widestGap());
    }

    boolean hasFewerHolesThan(Reading other) {
      return other.widestGap() >= Math.max(NEARLY_A_YEAR, 3 * widestGap());
    }

    private boolean isInOrder() {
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
