package org.stockline.simulation;

import org.stockline.internal.job.Job;

/**
 * The stretch of one replication that is observed, after its warm-up, and what counts as on time in
 * it.
 */
final class ObservedSpan {
  private static final int MOST_PATH_POINTS = 10_000;

  /** The sample path covers this many cycles, or about this many orders if that takes longer. */
  private static final int PATH_CYCLES = 3;

  private static final int LEAST_PATH_ORDERS = 20;

  /** Times that differ by this share of the total lead time are the same moment. */
  private static final double TIME_ROUNDING = 1e-9;

  private static final int POLL_EVERY = 256;

  final double start;
  final double length;
  final double end;

  /** Times that differ by no more than this are the same moment. */
  final double rounding;

  private final double window;
  private final double pathEnd;

  /**
   * How fast a system moves.
   *
   * @param warmUp a time after which nothing depends on how a run began
   * @param cycle about how long its slowest cycle of ordering and delivery takes
   */
  record Pace(double warmUp, double cycle, double totalLeadTime, double orderRate) {}

  ObservedSpan(Pace pace, double orders, int stages, double window, boolean keepPath) {
    this.window = window;
    start = pace.warmUp;
    length = orders / pace.orderRate;
    end = start + length;
    pathEnd =
        keepPath
            ? start
                + Math.min(
                    length, Math.max(PATH_CYCLES * pace.cycle, LEAST_PATH_ORDERS / pace.orderRate))
            : -1;
    rounding = TIME_ROUNDING * pace.totalLeadTime + stages * Math.ulp(end + start);
  }

  static void poll(long step) {
    if (step % POLL_EVERY == 0) {
      Job.poll();
    }
  }

  /** Returns whether the state from one event to the next belongs in the sample path. */
  boolean wantsPathPoint(double now, double next, ReplicationCounts totals) {
    return next > now + rounding
        && next > start
        && now <= pathEnd
        && totals.path.size() < MOST_PATH_POINTS;
  }

  /** Returns how much of a stretch of time lies within the span. */
  double observed(double from, double to) {
    return Math.max(0, Math.min(to, end) - Math.max(from, start));
  }

  /**
   * Counts units that a stage hands to a customer now, if they were ordered within the span, and
   * returns whether they are on time.
   */
  boolean countServed(
      ReplicationCounts totals, int stage, double orderTime, double now, long units) {
    boolean onTime = now - orderTime <= window + rounding;
    if (orderTime >= start && orderTime < end) {
      totals.units[stage] += (double) units;
      totals.unitsOnTime[stage] += onTime ? (double) units : 0;
      totals.waitingTime += (double) units * (now - orderTime);
    }
    return onTime;
  }

  /**
   * Returns the observed time for which a late order was overdue, less what is already counted up
   * to some moment.
   */
  double overdueTime(double countedUntil, double orderTime, double now) {
    return observed(Math.max(countedUntil, orderTime + window), now);
  }
}
