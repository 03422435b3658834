package org.stockline.io;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Job;
import org.stockline.internal.Text;
import org.stockline.internal.TimeScale;

/**
 * The times of a history. It collects their distinct texts while the rows stream past, and reads
 * them together at the end, since what one of them means can depend on all the others.
 */
final class Timeline {
  static final int UNREADABLE = Integer.MIN_VALUE;

  private static final int MOST = 1_000_000;

  private final Sheet sheet;
  private final Map<String, Integer> ids = new HashMap<>();
  private final List<String> texts = new ArrayList<>();
  private final IntArrayList lines = new IntArrayList();
  private final IntArrayList columns = new IntArrayList();

  /** The length of a period: as the header hints at it, and once the texts are read, as they do. */
  private @Nullable TimeScale unit;

  private boolean numbered;
  private boolean days;

  Timeline(Sheet sheet, @Nullable TimeScale hint) {
    this.sheet = sheet;
    unit = hint;
  }

  /** Returns whether a text is a time of any kind. */
  static boolean isTime(String text) {
    return Dates.isDate(text) || PeriodNumbers.isNumbered(text);
  }

  /** Returns the index of a text, and remembers where it first stood. */
  int add(String text, int line, int column) {
    Integer id = ids.get(text);
    if (id == null) {
      id = texts.size();
      if (id == MOST) {
        throw sheet.error(
            line,
            column,
            text,
            "is past the limit of "
                + Text.count(MOST)
                + " different dates; check that this is the column of dates");
      }
      ids.put(text, id);
      texts.add(text);
      lines.add(line);
      columns.add(column);
    }
    return id;
  }

  /** Returns each text's epoch day or period number, or {@link #UNREADABLE}. */
  int[] read() {
    long dated = texts.stream().limit(1000).filter(Dates::isDate).count();
    numbered = texts.stream().limit(1000).filter(PeriodNumbers::isNumbered).count() > dated;
    return numbered ? numbers() : dates();
  }

  boolean isNumbered() {
    return numbered;
  }

  /** Returns whether the texts name days, and not weeks or months. */
  boolean hasDays() {
    return days;
  }

  @Nullable TimeScale unit() {
    return numbered ? unit : null;
  }

  private int[] numbers() {
    List<PeriodNumbers.@Nullable Label> labels = texts.stream().map(PeriodNumbers::label).toList();
    List<PeriodNumbers.Label> known = labels.stream().filter(Objects::nonNull).toList();
    boolean withYears = known.get(0).year() > 0;
    unit = known.get(0).unit() != null ? known.get(0).unit() : unit;
    List<PeriodNumbers.Label> alike =
        known.stream().filter(label -> (label.year() > 0) == withYears).toList();
    ToIntFunction<PeriodNumbers.Label> number =
        withYears ? PeriodNumbers.throughTheYears(alike, unit) : PeriodNumbers.Label::number;
    int[] numbers =
        labels.stream()
            .mapToInt(
                label ->
                    label != null && (label.year() > 0) == withYears
                        ? number.applyAsInt(label)
                        : UNREADABLE)
            .toArray();
    int[] falls =
        IntStream.range(1, numbers.length).filter(i -> numbers[i] < numbers[i - 1]).toArray();
    if (!withYears
        && falls.length == 1
        && numbers.length > 2
        && numbers[numbers.length - 1] < numbers[0]) {
      sheet.note(
          "The period numbers start again at "
              + position(texts.get(falls[0]))
              + ", and are taken as they stand. If a new year begins there, add a column with the year.");
    }
    return numbers;
  }

  private int[] dates() {
    Dates.Order order = DateOrder.of(sheet, this, texts);
    checkShortMonths();
    int[] times = new int[texts.size()];
    int spans = 0;
    for (int i = 0; i < times.length; i++) {
      Job.poll();
      LocalDate date = Dates.day(texts.get(i), order);
      if (date == null) {
        date = Dates.span(texts.get(i), order);
        spans += date == null ? 0 : 1;
      }
      times[i] = date == null ? UNREADABLE : (int) date.toEpochDay();
    }
    days = 2 * spans < times.length;
    texts.stream()
        .filter(Dates::isSerial)
        .findFirst()
        .ifPresent(
            text ->
                sheet.note(
                    "Numbers are read as Excel's dates, so "
                        + text
                        + " is "
                        + Dates.day(text, order)
                        + "."));
    return times;
  }

  /** Jan-25 and Feb-25 are months. Jan-25 and Jan-26 are days, and lack their year. */
  private void checkShortMonths() {
    List<MatchResult> found =
        texts.stream()
            .map(Dates.SHORT_MONTH::matcher)
            .filter(Matcher::matches)
            .map(Matcher::toMatchResult)
            .filter(m -> Dates.month(m.group(1)) > 0)
            .toList();
    long sameMonth =
        IntStream.range(1, found.size())
            .filter(i -> found.get(i).group(1).equals(found.get(i - 1).group(1)))
            .count();
    long years = found.stream().map(m -> m.group(2)).distinct().count();
    if (2 * sameMonth >= found.size() - 1L && years > 1) {
      throw error(
          found.get(0).group(),
          "looks like a day without its year; write it as 2026-01-25, or a month as 2025-01");
    }
  }

  IllegalArgumentException unreadable(int id) {
    return error(
        texts.get(id),
        numbered
            ? "is not a period's number, as the others are; write it as they are written"
            : "is not a date; write it as 2026-04-03, or give the column a date format before saving");
  }

  IllegalArgumentException error(String text, String problem) {
    int id = ids.getOrDefault(text, 0);
    return sheet.error(lines.getInt(id), columns.getInt(id), text, problem);
  }

  String position(String text) {
    return sheet.position(lines.getInt(ids.getOrDefault(text, 0)));
  }
}
