package org.stockline.study.history;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.function.Function;
import org.stockline.engine.forecast.Outlier;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.TimeScale;
import org.stockline.probability.demand.DemandProcess;

/**
 * The note on one period whose sales stand far above the rest, and on what it does to a plan.
 *
 * @param periods those of one item
 * @param estimate the way in which their totals become a demand
 */
record OutlierNote(Sales sales, Periods periods, Function<double[], DemandProcess> estimate) {
  /** An outlier matters once it makes the standard deviation this many times as large. */
  private static final double LEAST_EFFECT = 1.5;

  /** The plans for a file of more items than this share one note, so that it can be counted. */
  private static final int MOST_ITEMS_WITH_FIGURES = 10;

  /** Returns the note that names the period and its effect, if there is one that matters. */
  List<String> inFull() {
    return Outlier.find(periods.totals).map(this::inFull).orElse(List.of());
  }

  /** Returns the note that a demand passes on to a plan, which may have many items. */
  List<String> forPlans() {
    List<String> full = inFull();
    return full.isEmpty() || sales.names.size() <= MOST_ITEMS_WITH_FIGURES
        ? full
        : List.of(
            "One "
                + periods.name
                + " sold far more than any other, which makes the plan much dearer. The notes of"
                + " Stockline.fit(history.item(name)) name it, with its effect.");
  }

  private List<String> inFull(Outlier outlier) {
    DemandProcess with = estimate.apply(periods.totals);
    DemandProcess without = estimate.apply(outlier.replacedIn(periods.totals));
    double effect = Math.sqrt(with.variance() / without.variance());
    if (effect < LEAST_EFFECT) {
      return List.of();
    }
    return List.of(
        name(outlier.period())
            + " sold "
            + Text.rounded(periods.totals[outlier.period()])
            + " units, where "
            + Text.rounded(outlier.usual())
            + " is usual. That one "
            + periods.name
            + " takes the rate from "
            + inTenths(without.mean())
            + " to "
            + inTenths(with.mean())
            + ", and makes the standard deviation, and so roughly the safety stock and its cost, "
            + inTenths(effect)
            + " times as large. If it is a mistake or will not recur, correct it in the history.");
  }

  private String name(int period) {
    long start = periods.start(period);
    if (sales.numbered) {
      return "Period " + start;
    }
    LocalDate day = LocalDate.ofEpochDay(start);
    return periods.scale == TimeScale.MONTH
        ? "The month " + YearMonth.from(day)
        : "The " + periods.name + " of " + day;
  }

  private static String inTenths(double value) {
    return Text.rounded(value < 1 ? value : Math.rint(10 * value) / 10);
  }
}
