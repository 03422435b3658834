package org.stockline.engine.forecast;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** The signs that one steady rate does not describe a history. */
public enum Drift {
  STOPS_EARLY(
      "The rows stop early, and the periods after them count as zero. The item may be discontinued."),
  STARTS_LATE(
      "The rows start late, and the periods before them count as zero. If the item is new, its rate is too low."),
  RISING(
      "Sales have a rising trend, so today's rate is above the fitted mean, and the trend passes for lumpiness."),
  FALLING(
      "Sales have a falling trend, so today's rate is below the fitted mean, and the trend passes for lumpiness."),
  SEASONAL("Sales have a season, which passes for lumpiness."),
  SHIFTING("Sales shift from one level to another, which passes for lumpiness.");

  /** Steady sales show a trend or a gap this clear once in a thousand histories. */
  private static final double SIGNIFICANCE = 0.001;

  /** A trend matters once it moves the rate by this share of its mean, over the whole history. */
  private static final double LEAST_TREND_SHARE = 0.3;

  private static final int FEWEST_PERIODS_FOR_A_TREND = 5;

  /**
   * A gap at either end is reported only if it takes up at least a fifth of the history. A shorter
   * one changes the rate too little to be worth a warning.
   */
  private static final int HISTORY_PER_GAP = 5;

  /** If every other period has a row, a gap of this many periods is not taken for chance. */
  private static final int LEAST_GAP_AFTER_UNBROKEN_ROWS = 3;

  /** A season is looked for with a horizon of about one month. */
  private static final int HORIZONS_PER_SEASON = 12;

  private final String description;

  Drift(String description) {
    this.description = description;
  }

  /** Returns the sign in a sentence, with what it does to a plain fit. */
  public String description() {
    return description;
  }

  /**
   * Returns the first of these signs that some sales show.
   *
   * @param withRows the periods that have a row in the file, even one of 0
   * @param seasons the lengths that a year may have
   */
  public static Optional<Drift> find(double[] sold, BitSet withRows, List<Integer> seasons) {
    int count = sold.length;
    if (isLongGap(count - withRows.length(), withRows, count)) {
      return Optional.of(STOPS_EARLY);
    }
    if (isLongGap(withRows.nextSetBit(0), withRows, count)) {
      return Optional.of(STARTS_LATE);
    }
    SimpleRegression line = new SimpleRegression();
    IntStream.range(0, count).forEach(t -> line.addData(t, sold[t]));
    if (count >= FEWEST_PERIODS_FOR_A_TREND
        && Math.abs(line.getSlope()) * count > LEAST_TREND_SHARE * line.predict((count - 1) / 2.0)
        && line.getSignificance() < SIGNIFICANCE) {
      return Optional.of(line.getSlope() > 0 ? RISING : FALLING);
    }
    List<Integer> seenTwice = seasons.stream().filter(length -> count >= 2 * length).toList();
    if (!seenTwice.isEmpty()) {
      int horizon = Math.max(1, seenTwice.get(0) / HORIZONS_PER_SEASON);
      // A level that moves no faster than this leaves the season to be seen.
      double halfLife =
          LevelShift.isLikely(sold) ? seenTwice.get(0) / 2.0 : Double.POSITIVE_INFINITY;
      if (new Smoothing(sold, horizon, seenTwice, halfLife).season() > 0) {
        return Optional.of(SEASONAL);
      }
    }
    return LevelShift.isClear(sold) ? Optional.of(SHIFTING) : Optional.empty();
  }

  private static boolean isLongGap(int gap, BitSet withRows, int count) {
    int rows = withRows.cardinality();
    boolean unbroken = rows > 1 && rows == withRows.length() - withRows.nextSetBit(0);
    return HISTORY_PER_GAP * gap >= count
        && ((unbroken && gap >= LEAST_GAP_AFTER_UNBROKEN_ROWS) || isUnlikelyGap(gap, rows, count));
  }

  /**
   * Returns whether rows that are scattered at random over all the periods would hardly ever leave
   * a given gap of this length empty.
   */
  private static boolean isUnlikelyGap(int gap, int rows, int count) {
    double chance = 1;
    for (int i = 0; i < rows && chance >= SIGNIFICANCE; i++) {
      chance *= (count - gap - i) / (double) (count - i);
    }
    return chance < SIGNIFICANCE;
  }
}
