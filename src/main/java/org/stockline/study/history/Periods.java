package org.stockline.study.history;

import java.math.BigInteger;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.job.Job;
import org.stockline.internal.table.Tables;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.TimeScale;
import org.stockline.internal.unit.UnitSystem;
import org.stockline.model.SupplyChain;

/** Sales cut into whole periods of a day, a week or a month, those without sales included. */
public final class Periods {
  private static final int MOST_PERIODS = 1_000_000;

  /** With this many dates, their even spacing is no accident. */
  private static final int LEAST_DATES_TO_TRUST_SPACING = 8;

  private static final int DAYS_PER_WEEK = 7;
  private static final int WEEKS_PER_YEAR = 52;
  private static final int MONTHS_PER_YEAR = 12;
  private static final int QUARTERS_PER_YEAR = 4;

  /** The word for one period: "day", "week", "month" or "period". */
  public final String name;

  /** The length of a period, unless the periods are only numbered. */
  public final @Nullable TimeScale scale;

  public final double[] totals;

  /** The periods that have a row, even one of 0. */
  public final BitSet withRows;

  /** The quantities of the rows that fall in whole periods. */
  public final double[] quantities;

  /** The period of each of those rows. */
  private final int[] periodOfRow;

  public final int rowsLeftOut;
  private final boolean numbered;

  /** The step between periods. Numbered ones are counted as days are. */
  private final TimeScale interval;

  /** The epoch day from which weeks are counted. */
  private final long origin;

  private final long firstIndex;

  /** Cuts sales that must have at least this many periods. */
  public Periods(SalesView view, int fewest) {
    Sales sales = view.sales();
    TimeScale asked = view.interval();
    TimeScale own =
        sales.numbered || sales.kind == Sales.Kind.ORDER_LINES
            ? TimeScale.DAY
            : spacing(sales, asked);
    numbered = sales.numbered;
    interval = asked == null || sales.numbered ? own : asked;
    scale = asked == null && sales.numbered ? sales.unit : Objects.requireNonNullElse(asked, own);
    name = scale == null || (sales.numbered && asked == null) ? "period" : scale.toString();
    origin = own == TimeScale.WEEK ? sales.first() : view.first();
    long from = index(interval, origin, view.first());
    long to = index(interval, origin, view.last());
    if (interval != own || own == TimeScale.WEEK) {
      // A period that the history covers only in part would look quieter than it was.
      from += index(interval, origin, view.first() - 1) == from ? 1 : 0;
      to -= interval != own && index(interval, origin, view.last() + 1) == to ? 1 : 0;
    }
    firstIndex = from;
    long count = Math.max(0, to - from + 1);
    if (count < fewest || count > MOST_PERIODS) {
      throw new IllegalArgumentException(
          "the history ("
              + view.summary()
              + ") has "
              + Text.count(count, "whole " + name)
              + "; a fit needs from "
              + fewest
              + " to "
              + Text.count(MOST_PERIODS)
              + ", so check the dates or choose another Interval");
    }
    totals = new double[(int) count];
    int[] rows = view.rowsInOrder();
    withRows = new BitSet();
    double[] inside = new double[rows.length];
    int[] periodOf = new int[rows.length];
    int kept = 0;
    for (int row : rows) {
      long index = index(interval, origin, sales.time[row]);
      if (index >= from && index <= to) {
        totals[(int) (index - from)] += sales.quantity[row];
        withRows.set((int) (index - from));
        periodOf[kept] = (int) (index - from);
        inside[kept++] = sales.quantity[row];
      }
    }
    quantities = Arrays.copyOf(inside, kept);
    periodOfRow = Arrays.copyOf(periodOf, kept);
    rowsLeftOut = rows.length - kept;
  }

  private Periods(Periods whole, int count) {
    name = whole.name;
    scale = whole.scale;
    numbered = whole.numbered;
    interval = whole.interval;
    origin = whole.origin;
    firstIndex = whole.firstIndex;
    rowsLeftOut = whole.rowsLeftOut;
    totals = Arrays.copyOf(whole.totals, count);
    withRows = whole.withRows.get(0, count);
    double[] earlier = new double[whole.quantities.length];
    int[] periodOf = new int[earlier.length];
    int kept = 0;
    for (int row = 0; row < earlier.length; row++) {
      if (whole.periodOfRow[row] < count) {
        periodOf[kept] = whole.periodOfRow[row];
        earlier[kept++] = whole.quantities[row];
      }
    }
    quantities = Arrays.copyOf(earlier, kept);
    periodOfRow = Arrays.copyOf(periodOf, kept);
  }

  /** Cuts the sales of each item, over its own span. */
  public static Map<String, Periods> byItem(SalesView view) {
    Map<String, Periods> all = new LinkedHashMap<>();
    for (String name : view.rows().keySet()) {
      Job.poll();
      all.put(name, new Periods(view.item(name), 0));
    }
    return all;
  }

  /** Returns whether anything was sold. */
  public boolean hasSales() {
    return Arrays.stream(quantities).anyMatch(units -> units > 0);
  }

  /** Returns the whole periods before an epoch day, or before a period's number. */
  public Periods before(long time) {
    return new Periods(
        this,
        (int) Math.max(0, Math.min(totals.length, index(interval, origin, time) - firstIndex)));
  }

  /** Returns the epoch day on which a period starts, or its number. */
  public long start(int period) {
    long index = firstIndex + period;
    return switch (interval) {
      case WEEK -> origin + DAYS_PER_WEEK * index;
      case MONTH -> LocalDate.of(0, 1, 1).plusMonths(index - 1).toEpochDay();
      default -> index;
    };
  }

  /** Starts a table with a row for each of some periods, and their date or number. */
  public Tables<Integer> table(String title, int first, int count) {
    Tables<Integer> table = Tables.indexed(title, count);
    return numbered
        ? table.large("period", t -> start(first + t))
        : table.date("date", t -> LocalDate.ofEpochDay(start(first + t)));
  }

  /**
   * Returns the numbers of periods that a year may have. A year of days is whole weeks, so that
   * weekdays line up.
   */
  public List<Integer> seasons() {
    return scale == null
        ? List.of(MONTHS_PER_YEAR, WEEKS_PER_YEAR, QUARTERS_PER_YEAR)
        : switch (scale) {
          case DAY -> List.of(WEEKS_PER_YEAR * DAYS_PER_WEEK);
          case WEEK -> List.of(WEEKS_PER_YEAR);
          case MONTH -> List.of(MONTHS_PER_YEAR);
          case QUARTER -> List.of(QUARTERS_PER_YEAR);
          default -> List.of();
        };
  }

  /** Returns one of a chain's times, counted in these periods. */
  public double inPeriods(SupplyChain chain, double time) {
    TimeScale own = chain.units().scale();
    return own == null || scale == null ? time : own.convert(time, scale);
  }

  /** Returns how many periods ahead the first stage must provide for, at the furthest store. */
  public double horizon(SupplyChain stages) {
    return stages.stores().mapToDouble(store -> horizon(stages, store)).max().orElseThrow();
  }

  /** Returns the same for one store. */
  public double horizon(SupplyChain stages, int store) {
    return inPeriods(stages, stages.horizon(store));
  }

  /** Returns stages that count in these periods, unless they name their own unit. */
  public SupplyChain withDefaultUnit(SupplyChain stages) {
    UnitSystem own = stages.units();
    return own.scale() != null
        ? stages
        : stages.withUnits(UnitSystem.of(scale, own.costPeriod(), own.currency()));
  }

  /** Returns what is assumed or converted when a chain meets these periods. */
  public List<String> notes(SupplyChain chain) {
    TimeScale leadTimes = chain.units().scale();
    String unit = Objects.toString(scale, "period");
    return scale == null || (leadTimes == null && scale != TimeScale.DAY)
        ? List.of(
            "The history counts by "
                + unit
                + ", so lead times are taken to be in "
                + unit
                + "s too.")
        : TimeScale.conversionNotes(scale, leadTimes);
  }

  private static long index(TimeScale interval, long origin, long day) {
    return switch (interval) {
      case WEEK -> Math.floorDiv(day - origin, DAYS_PER_WEEK);
      case MONTH ->
          (long) MONTHS_PER_YEAR * LocalDate.ofEpochDay(day).getYear()
              + LocalDate.ofEpochDay(day).getMonthValue();
      default -> day;
    };
  }

  /** Returns the period that each dated total covers. */
  static TimeScale spacing(Sales sales, @Nullable TimeScale asked) {
    List<Long> days = sales.times;
    if (sales.unit == TimeScale.DAY
        || (sales.unit == null && days.size() == 1)
        || IntStream.range(1, days.size()).anyMatch(i -> days.get(i) - days.get(i - 1) == 1)) {
      return TimeScale.DAY;
    }
    List<LocalDate> dates = days.stream().map(LocalDate::ofEpochDay).toList();
    boolean monthly =
        dates.stream().allMatch(date -> date.getDayOfMonth() == dates.get(0).getDayOfMonth())
            || dates.stream().allMatch(date -> date.getDayOfMonth() == date.lengthOfMonth());
    TimeScale evident =
        sales.unit != null ? sales.unit : monthly ? TimeScale.MONTH : TimeScale.WEEK;
    boolean even =
        sales.unit != null
            || commonStep(
                    days.stream()
                        .map(day -> monthly ? index(TimeScale.MONTH, 0, day) : day)
                        .toList())
                == (monthly ? 1 : DAYS_PER_WEEK);
    String totals = "the totals from " + dates.get(0) + " on are ";
    if (asked == null) {
      if (even) {
        return evident;
      }
      throw new IllegalArgumentException(
          totals
              + "not a day, a week or a month apart, so the period that each covers is unclear; name it, as in history.by(Interval.WEEK), or number the periods");
    }
    if (even
        && asked != evident
        && (asked == TimeScale.MONTH
            || sales.unit != null
            || days.size() >= LEAST_DATES_TO_TRUST_SPACING)) {
      throw new IllegalArgumentException(
          totals
              + "one "
              + evident
              + " apart and cannot be counted by "
              + asked.name()
              + "; use Interval."
              + evident.name());
    }
    return asked;
  }

  private static long commonStep(List<Long> times) {
    BigInteger commonStep = BigInteger.ZERO;
    for (long time : times) {
      commonStep = commonStep.gcd(BigInteger.valueOf(time - times.get(0)));
    }
    return commonStep.longValue();
  }
}
