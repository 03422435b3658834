package org.stockline.io.value;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.job.Job;
import org.stockline.internal.unit.TimeScale;
import org.stockline.io.grid.Messages;

/**
 * The times of a history, as epoch days or period numbers. Their texts are read together, since
 * what one of them means can depend on all the others.
 */
public final class Timeline {
  /** The time of a text that cannot be read. */
  public static final int UNREADABLE = Integer.MIN_VALUE;

  /** This many texts decide whether the times are dates or period numbers. */
  private static final int SAMPLE_SIZE = 1000;

  private final TimeTexts source;
  private final List<String> texts;
  private final Messages messages;
  private final boolean numbered;
  private final int[] times;
  private final @Nullable DateOrder dateOrder;
  private @Nullable TimeScale unit;
  private boolean hasDays;

  /**
   * Reads the texts.
   *
   * @param headerUnit the length of a period, if the header tells it
   * @param order the order within a date, or null to infer it
   */
  public Timeline(
      TimeTexts source,
      @Nullable TimeScale headerUnit,
      @Nullable DateOrder order,
      Messages messages) {
    this.source = source;
    this.texts = source.all();
    this.messages = messages;
    long dates = texts.stream().limit(SAMPLE_SIZE).filter(Dates::isDate).count();
    numbered = texts.stream().limit(SAMPLE_SIZE).filter(PeriodNumbers::isNumbered).count() > dates;
    dateOrder =
        numbered ? null : order != null ? order : DateOrderInference.infer(source, messages);
    times = dateOrder == null ? readNumbers(headerUnit) : readDates(dateOrder);
  }

  /** Returns whether a text is a date or a period's number. */
  public static boolean isTime(String text) {
    return Dates.isDate(text) || PeriodNumbers.isNumbered(text);
  }

  /** Returns the epoch day or the period number of a text, or {@link #UNREADABLE}. */
  public int time(int textIndex) {
    return times[textIndex];
  }

  /** Reads one more text as a day or a plain number, like the others; or else as unreadable. */
  public int timeOf(String text) {
    if (dateOrder == null) {
      return Numbers.isSmallInteger(text) ? Integer.parseInt(text) : UNREADABLE;
    }
    LocalDate day = Dates.day(Dates.withoutTime(text), dateOrder);
    return day == null ? UNREADABLE : (int) day.toEpochDay();
  }

  /** Returns the distinct times that could be read, in ascending order. */
  public List<Long> distinctTimes() {
    return Arrays.stream(times)
        .filter(time -> time != UNREADABLE)
        .distinct()
        .sorted()
        .asLongStream()
        .boxed()
        .toList();
  }

  public boolean isNumbered() {
    return numbered;
  }

  /** Returns whether most of the texts name days, and not weeks or months. */
  public boolean hasDays() {
    return hasDays;
  }

  /** Returns the length of a numbered period, if the texts or the header tell it. */
  public @Nullable TimeScale unit() {
    return unit;
  }

  /** Returns the error for a text that cannot be read. */
  public IllegalArgumentException unreadable(int textIndex) {
    return source.error(
        texts.get(textIndex),
        numbered
            ? "is not a period's number, as the others are; write it as they are written"
            : "is not a date; write it as 2026-04-03, or give the column a date format before saving");
  }

  /** The first period sets the unit, and whether all must have a year or none may. */
  private int[] readNumbers(@Nullable TimeScale headerUnit) {
    List<PeriodNumbers.@Nullable NumberedPeriod> periods =
        texts.stream().map(PeriodNumbers::parse).toList();
    PeriodNumbers.NumberedPeriod first =
        periods.stream().filter(Objects::nonNull).findFirst().orElseThrow();
    boolean withYears = first.year() > 0;
    unit = first.unit() != null ? first.unit() : headerUnit;
    List<PeriodNumbers.NumberedPeriod> readable =
        periods.stream()
            .filter(period -> period != null && (period.year() > 0) == withYears)
            .toList();
    ToIntFunction<PeriodNumbers.NumberedPeriod> numbering =
        withYears
            ? PeriodNumbers.continuousNumbering(readable, unit)
            : PeriodNumbers.NumberedPeriod::number;
    int[] numbers =
        periods.stream()
            .mapToInt(
                period ->
                    period != null && (period.year() > 0) == withYears
                        ? numbering.applyAsInt(period)
                        : UNREADABLE)
            .toArray();
    if (!withYears) {
      noteRestart(numbers);
    }
    return numbers;
  }

  /** Numbers such as 51, 52, 1, 2 have probably crossed into a new year. */
  private void noteRestart(int[] numbers) {
    int[] drops =
        IntStream.range(1, numbers.length).filter(i -> numbers[i] < numbers[i - 1]).toArray();
    if (drops.length == 1 && numbers.length > 2 && numbers[numbers.length - 1] < numbers[0]) {
      messages.note(
          "The period numbers start again at "
              + source.position(texts.get(drops[0]))
              + ", and are taken as they stand. If a new year begins there, add a column with the year.");
    }
  }

  private int[] readDates(DateOrder order) {
    refuseDaysWithoutYear();
    int[] epochDays = new int[texts.size()];
    int weeksOrMonths = 0;
    for (int i = 0; i < epochDays.length; i++) {
      Job.poll();
      LocalDate date = Dates.day(texts.get(i), order);
      if (date == null) {
        date = Dates.weekOrMonth(texts.get(i), order);
        weeksOrMonths += date == null ? 0 : 1;
      }
      epochDays[i] = date == null ? UNREADABLE : (int) date.toEpochDay();
    }
    hasDays = 2 * weeksOrMonths < epochDays.length;
    texts.stream()
        .filter(Dates::isSerial)
        .findFirst()
        .ifPresent(
            text ->
                messages.note(
                    "Numbers are read as Excel's dates, so "
                        + text
                        + " is "
                        + Dates.day(text, order)
                        + "."));
    return epochDays;
  }

  /**
   * Jan-25 followed by Feb-25 is two months, but followed by Jan-26 it is two days with no year.
   */
  private void refuseDaysWithoutYear() {
    List<MatchResult> found =
        texts.stream()
            .map(Dates.MONTH_SHORT_YEAR::matcher)
            .filter(Matcher::matches)
            .map(Matcher::toMatchResult)
            .filter(m -> Dates.month(m.group(1)) > 0)
            .toList();
    long stepsWithinMonth =
        IntStream.range(1, found.size())
            .filter(i -> found.get(i).group(1).equals(found.get(i - 1).group(1)))
            .count();
    long years = found.stream().map(m -> m.group(2)).distinct().count();
    if (2 * stepsWithinMonth >= found.size() - 1L && years > 1) {
      throw source.error(
          found.get(0).group(),
          "looks like a day without its year; write it as 2026-01-25, or a month as 2025-01");
    }
  }
}
