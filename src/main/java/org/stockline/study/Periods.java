package org.stockline.study;

import java.math.BigInteger;
import java.time.LocalDate;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Notes;
import org.stockline.internal.Tables;
import org.stockline.internal.Text;
import org.stockline.internal.TimeScale;
import org.stockline.model.SerialChain;
import org.stockline.model.Units;

/** A sales history cut into whole periods, those without sales included. */
final class Periods {
  private static final int MOST = 1_000_000;

  /** With this many dates, their even spacing is no accident. */
  private static final int TELLING = 8;

  final String name;

  /** The length of a period, unless the periods are only numbered. */
  final @Nullable TimeScale scale;

  final double[] totals;
  final BitSet withRows = new BitSet();

  /** The quantities of the rows that fall in whole periods. */
  final double[] quantities;

  final int rowsLeftOut;

  private final boolean numbered;
  private final Interval interval;
  private final long origin;
  private final long firstIndex;

  Periods(SalesHistory history) {
    this(history, 2);
  }

  /** Cuts a history that must have at least this many periods. */
  Periods(SalesHistory history, int fewest) {
    Sales sales = history.sales;
    Interval asked = history.interval;
    Interval own =
        sales.numbered || sales.kind == SalesHistory.Kind.ORDER_LINES
            ? Interval.DAY
            : spacing(sales.times, asked);
    numbered = sales.numbered;
    interval = asked == null || sales.numbered ? own : asked;
    scale =
        asked == null && sales.numbered
            ? sales.unit
            : TimeScale.valueOf((asked == null ? own : asked).name());
    name = scale == null || (sales.numbered && asked == null) ? "period" : scale.toString();
    origin = own == Interval.WEEK ? sales.first() : history.first;
    long from = index(interval, origin, history.first);
    long to = index(interval, origin, history.last);
    if (interval != own || own == Interval.WEEK) {
      // A period that the history covers only in part would look quieter than it was.
      from += index(interval, origin, history.first - 1) == from ? 1 : 0;
      to -= interval != own && index(interval, origin, history.last + 1) == to ? 1 : 0;
    }
    firstIndex = from;
    long count = Math.max(0, to - from + 1);
    if (count < fewest || count > MOST) {
      throw new IllegalArgumentException(
          "the history ("
              + history
              + ") has "
              + Text.count(count, "whole " + name)
              + "; a fit needs from "
              + fewest
              + " to "
              + Text.count(MOST)
              + ", so check the dates or choose another Interval");
    }
    totals = new double[(int) count];
    int[] rows = history.rows();
    DoubleStream.Builder inside = DoubleStream.builder();
    for (int row : rows) {
      long index = index(interval, origin, sales.time[row]);
      if (index >= from && index <= to) {
        totals[(int) (index - from)] += sales.quantity[row];
        withRows.set((int) (index - from));
        inside.add(sales.quantity[row]);
      }
    }
    quantities = inside.build().toArray();
    rowsLeftOut = rows.length - quantities.length;
  }

  /** Returns the epoch day on which a period starts, or its number. */
  long start(int period) {
    long index = firstIndex + period;
    return switch (interval) {
      case DAY -> index;
      case WEEK -> origin + 7 * index;
      case MONTH -> LocalDate.of(0, 1, 1).plusMonths(index - 1).toEpochDay();
    };
  }

  /** Starts a table with a row for each of some periods, and their date or number. */
  Tables<Integer> table(String title, int first, int count) {
    Tables<Integer> table = Tables.indexed(title, count);
    return numbered
        ? table.large("period", t -> start(first + t))
        : table.date("date", t -> LocalDate.ofEpochDay(start(first + t)));
  }

  /** Returns the lengths that a year may have. */
  List<Integer> seasons() {
    return scale == null
        ? List.of(12, 52, 4)
        : switch (scale) {
          case DAY -> List.of(364);
          case WEEK -> List.of(52);
          case MONTH -> List.of(12);
          case QUARTER -> List.of(4);
          default -> List.of();
        };
  }

  /** Returns one of a chain's times, counted in these periods. */
  double of(SerialChain chain, double time) {
    TimeScale own = chain.units().scale();
    return own == null || scale == null ? time : own.convert(time, scale);
  }

  /** Returns how many periods ahead a chain's first stage must provide for. */
  double horizon(SerialChain chain) {
    return of(chain, chain.totalLeadTime() + chain.ordering().review(0));
  }

  /** Returns a chain that counts in these periods, unless it names its own unit. */
  SerialChain named(SerialChain chain) {
    return chain.units().scale() != null
        ? chain
        : chain.withUnits(Units.read(scale, chain.units().costPeriod(), chain.units().currency()));
  }

  /** Returns what is assumed or converted when a chain meets these periods. */
  List<String> notes(SerialChain chain) {
    TimeScale leadTimes = chain.units().scale();
    String unit = Objects.toString(scale, "period");
    return scale == null || (leadTimes == null && scale != TimeScale.DAY)
        ? List.of(
            "The history counts by "
                + unit
                + ", so lead times are taken to be in "
                + unit
                + "s too.")
        : Notes.converted(scale, leadTimes);
  }

  private static long index(Interval interval, long origin, long day) {
    return switch (interval) {
      case DAY -> day;
      case WEEK -> Math.floorDiv(day - origin, 7);
      case MONTH ->
          12L * LocalDate.ofEpochDay(day).getYear() + LocalDate.ofEpochDay(day).getMonthValue();
    };
  }

  /** Returns the period that each dated total covers. */
  private static Interval spacing(List<Long> days, @Nullable Interval asked) {
    if (days.size() == 1
        || IntStream.range(1, days.size()).anyMatch(i -> days.get(i) - days.get(i - 1) == 1)) {
      return Interval.DAY;
    }
    List<LocalDate> dates = days.stream().map(LocalDate::ofEpochDay).toList();
    boolean monthly =
        dates.stream().allMatch(date -> date.getDayOfMonth() == dates.get(0).getDayOfMonth())
            || dates.stream().allMatch(date -> date.getDayOfMonth() == date.lengthOfMonth());
    Interval evident = monthly ? Interval.MONTH : Interval.WEEK;
    boolean even =
        step(days.stream().map(day -> monthly ? index(Interval.MONTH, 0, day) : day).toList())
            == (monthly ? 1 : 7);
    String totals = "the totals from " + dates.get(0) + " on are ";
    if (asked == null) {
      if (even) {
        return evident;
      }
      throw new IllegalArgumentException(
          totals
              + "not a day, a week or a month apart, so the period that each covers is unclear; name it, as in history.by(Interval.WEEK), or number the periods");
    }
    if (even && asked != evident && (asked == Interval.MONTH || days.size() >= TELLING)) {
      throw new IllegalArgumentException(
          totals
              + "one "
              + evident.name().toLowerCase(Locale.ROOT)
              + " apart and cannot be counted by "
              + asked
              + "; use Interval."
              + evident);
    }
    return asked;
  }

  private static long step(List<Long> times) {
    BigInteger step = BigInteger.ZERO;
    for (long time : times) {
      step = step.gcd(BigInteger.valueOf(time - times.get(0)));
    }
    return step.longValue();
  }
}
