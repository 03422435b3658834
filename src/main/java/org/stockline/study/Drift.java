package org.stockline.study;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** Signs that one steady rate does not describe a history. */
final class Drift {
  /** Steady demand shows a trend this clear once in a thousand histories. */
  private static final double SIGNIFICANCE = 0.001;

  /** A trend is worth a note once it moves the rate by this share of its mean. */
  private static final double MATERIAL = 0.3;

  /** After a row in every period, this many without one are no accident. */
  private static final int LONG_SILENCE = 3;

  private static final int FEWEST_PERIODS = 5;

  private Drift() {}

  /** Steady demand wanders this far once in a thousand histories. */
  private static final double CLEAR_SHIFT = 2.3;

  static List<String> notes(Periods periods) {
    return signs(periods).stream()
        .map(
            sign ->
                sign
                    + " Plan with fit.forecast(horizon) or Stockline.solveForecast, which follow that.")
        .toList();
  }

  private static List<String> signs(Periods periods) {
    int count = periods.totals.length;
    int first = periods.withRows.nextSetBit(0);
    int end = periods.withRows.length();
    int rows = periods.withRows.cardinality();
    boolean unbroken = rows > 1 && rows == end - first;
    IntPredicate isLong =
        silence ->
            5 * silence >= count
                && ((unbroken && silence >= LONG_SILENCE)
                    || chanceOfMissing(silence, rows, count) < SIGNIFICANCE);
    if (isLong.test(count - end)) {
      return List.of(
          "The rows stop early, and the periods after them count as zero. The item may be discontinued.");
    }
    if (isLong.test(first)) {
      return List.of(
          "The rows start late, and the periods before them count as zero. If the item is new, its rate is too low.");
    }
    SimpleRegression line = new SimpleRegression();
    IntStream.range(0, count).forEach(i -> line.addData(i, periods.totals[i]));
    if (count >= FEWEST_PERIODS
        && Math.abs(line.getSlope()) * count > MATERIAL * line.predict((count - 1) / 2.0)
        && line.getSignificance() < SIGNIFICANCE) {
      return List.of(
          line.getSlope() > 0
              ? "Sales have a rising trend, so today's rate is above the fitted mean, and the trend passes for lumpiness."
              : "Sales have a falling trend, so today's rate is below the fitted mean, and the trend passes for lumpiness.");
    }
    List<Integer> seasons =
        periods.seasons().stream().filter(length -> count >= 2 * length).toList();
    if (!seasons.isEmpty()
        && new Forecaster(periods.totals, Math.max(1, seasons.get(0) / 12), seasons, false).season
            > 0) {
      return List.of("Sales have a season, which passes for lumpiness.");
    }
    return Forecaster.wander(periods.totals) > CLEAR_SHIFT
        ? List.of("Sales shift from one level to another, which passes for lumpiness.")
        : List.of();
  }

  /** Returns the chance that rows scattered over all the periods miss some given ones. */
  private static double chanceOfMissing(int silence, int rows, int count) {
    double chance = 1;
    for (int i = 0; i < rows && chance >= SIGNIFICANCE; i++) {
      chance *= (count - silence - i) / (double) (count - i);
    }
    return chance;
  }
}
