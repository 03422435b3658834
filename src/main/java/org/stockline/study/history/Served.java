package org.stockline.study.history;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.stockline.model.ServiceTarget;

/**
 * Some replayed sales, and the service that they got.
 *
 * @param weight how much they count: their units, or for PONI the mean units in so long a time
 * @param good the part of that weight that had good service
 */
public record Served(double sold, double weight, double good) {
  public static final Served NOTHING = new Served(0, 0, 0);

  /** A store that sold nothing still has a PONI, which counts only if no other store has one. */
  private static final double LEAST_MEAN = 1e-100;

  /**
   * Scores one store, from one replayed period up to but not including another.
   *
   * @param inTime the share of each period in which no unit was overdue
   */
  public static Served of(
      ServiceTarget.Measure measure, double[] sold, double[] inTime, int from, int end) {
    double units = Arrays.stream(sold, from, end).sum();
    if (measure == ServiceTarget.Measure.FILL_RATE) {
      return new Served(
          units, units, IntStream.range(from, end).mapToDouble(t -> sold[t] * inTime[t]).sum());
    }
    double mean = Math.max(LEAST_MEAN, StatUtils.mean(sold));
    return new Served(units, mean * (end - from), mean * Arrays.stream(inTime, from, end).sum());
  }

  public Served plus(Served other) {
    return new Served(sold + other.sold, weight + other.weight, good + other.good);
  }

  /** Returns the service, or NaN if there is none to speak of. */
  public double service() {
    return good / weight;
  }

  public double unitsShort() {
    return sold == 0 ? 0 : sold * (1 - service());
  }
}
