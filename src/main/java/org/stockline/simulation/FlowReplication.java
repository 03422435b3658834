package org.stockline.simulation;

import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.stockline.internal.job.Job;

/**
 * One replication under normal demand, which has no orders to follow. Cumulative demand is a
 * Brownian motion, drawn exactly at the times that are needed. The system is observed at random
 * moments. For each, the shipments that lead up to it are traced from the first release to the
 * shelf, and the stock at each stage is counted.
 */
final class FlowReplication {
  private static final int OBSERVATIONS_PER_CYCLE = 8;
  private static final int PATH_OBSERVATIONS = 240;

  /**
   * The sample path shows this many cycles. One more is observed, since upstream stock is counted
   * at earlier times.
   */
  private static final int PATH_CYCLES = 3;

  /** A window within this share of the total lead time covers it. */
  private static final double TIME_ROUNDING = 1e-9;

  private final SimulatedSystem.Node[] nodes;
  private final double mean;
  private final double variance;
  private final double window;
  private final double cycle;
  private final double historyKept;
  private final double leadTime;
  private final OrderSchedule schedule;
  private final SplittableRandom random;
  private final boolean keepsPath;
  private final NavigableMap<Double, Double> cumulativeDemand = new TreeMap<>(Map.of(0.0, 0.0));

  FlowReplication(SimulatedSystem system, double window, Draws draws) {
    nodes = system.nodes().toArray(SimulatedSystem.Node[]::new);
    mean = system.demand().mean();
    variance = system.demand().variance();
    this.window = window;
    cycle = system.cycle() > 0 ? system.cycle() : 1;
    historyKept = system.warmUp() + window + cycle;
    leadTime = system.warmUp();
    random = draws.random();
    keepsPath = draws.keepsPath();
    schedule = system.schedule(OBSERVATIONS_PER_CYCLE / cycle, draws);
  }

  ReplicationCounts run(int observations) {
    ReplicationCounts totals = new ReplicationCounts(observations, nodes.length);
    double now = historyKept;
    if (keepsPath) {
      ReplicationCounts unused = new ReplicationCounts(1, nodes.length);
      for (int i = 0; i < PATH_OBSERVATIONS; i++) {
        observe(now + i * (PATH_CYCLES + 1) * cycle / PATH_OBSERVATIONS, unused, now);
      }
      unused.path.stream()
          .filter(point -> point.time() >= 0 && point.time() <= PATH_CYCLES * cycle)
          .sorted(Comparator.comparingDouble(SamplePath.Point::time))
          .forEach(totals.path::add);
      now += (PATH_CYCLES + 1) * cycle;
    }
    for (int i = 0; i < observations; i++) {
      Job.poll();
      now += 2 * random.nextDouble() * cycle / OBSERVATIONS_PER_CYCLE;
      observe(now, totals, Double.NaN);
      while (cumulativeDemand.size() > 2
          && Objects.requireNonNull(cumulativeDemand.higherKey(cumulativeDemand.firstKey()))
              < now - historyKept) {
        cumulativeDemand.pollFirstEntry();
      }
    }
    return totals;
  }

  /**
   * Adds the state at one moment to the totals. Unless the origin is NaN, it also records points of
   * a sample path, timed from that origin.
   */
  private void observe(double now, ReplicationCounts totals, double origin) {
    int product = nodes.length - 1;
    double[] releasedAt = new double[nodes.length];
    for (int i = product; i >= 0; i--) {
      releasedAt[i] =
          schedule.lastReview(
              i, (i == product ? now : releasedAt[nodes[i].parent()]) - schedule.leadTime(i, now));
    }
    // Each item waits for the one before it in release order: its component, or its partner.
    long[] released = new long[nodes.length];
    for (int i = 0; i <= product; i++) {
      released[i] = Math.min(i == 0 ? Long.MAX_VALUE : released[i - 1], ordered(i, releasedAt[i]));
    }
    for (int i = 0; i <= product; i++) {
      int parent = nodes[i].parent();
      double time = parent < 0 ? now : releasedAt[parent];
      long onHand = Math.max(0, released[i] - (parent < 0 ? demandBy(now) : released[parent]));
      if (parent >= 0 && schedule.isUntimed(parent)) {
        // Deliveries go on until the parent's next review, and wait for it.
        double later = time + random.nextDouble() * schedule.interval(parent);
        totals.unitTimeOnHand[i] += (double) (arrivedInChain(i, later, now) - released[i]);
      }
      totals.unitTimeOnHand[i] += (double) onHand;
      if (!Double.isNaN(origin)) {
        long wanted = parent < 0 ? demandBy(time) : ordered(parent, time);
        totals.path.add(
            new SamplePath.Point(
                time - origin,
                nodes[i].name(),
                onHand * nodes[i].pieces(),
                Math.max(0, wanted - released[i]) * nodes[i].pieces()));
      }
    }
    double owed = (double) Math.max(0, demandBy(now) - released[product]);
    boolean overdue =
        window < leadTime * (1 - TIME_ROUNDING) && demandBy(now - window) > released[product];
    totals.unitTimeOwed += owed;
    totals.waitingTime += owed / mean;
    totals.overdueTime += overdue ? 1 : 0;
    totals.units[product]++;
    double interval = schedule.interval(product);
    if (interval == 0 || window >= leadTime) {
      totals.unitsOnTime[product] += overdue ? 0 : 1;
    } else {
      // The units that fall overdue between one delivery and the next.
      double due = releasedAt[product] + schedule.leadTime(product, now) - window;
      long late =
          Math.max(0, demandBy(due + interval) - released[product])
              - Math.max(0, demandBy(due) - released[product]);
      totals.unitsOnTime[product] += 1 - (double) late / (mean * interval);
    }
  }

  private long ordered(int item, double time) {
    return schedule.ordered(item, demandBy(time) + nodes[item].level());
  }

  /**
   * Returns all that has reached a stage of a chain by some time, with the lead times as they are
   * now.
   */
  private long arrivedInChain(int stage, double time, double now) {
    double releasedAt = schedule.lastReview(stage, time - schedule.leadTime(stage, now));
    return Math.min(
        ordered(stage, releasedAt),
        stage == 0 ? Long.MAX_VALUE : arrivedInChain(stage - 1, releasedAt, now));
  }

  /**
   * Returns the cumulative demand at a time. Between two values that were already drawn, it is
   * drawn from the Brownian bridge that joins them.
   */
  private long demandBy(double time) {
    Map.Entry<Double, Double> before =
        Objects.requireNonNull(
            cumulativeDemand.floorEntry(Math.max(cumulativeDemand.firstKey(), time)));
    Map.Entry<Double, Double> after = cumulativeDemand.higherEntry(before.getKey());
    double since = time - before.getKey();
    double value = before.getValue();
    if (since > 0) {
      double share = after == null ? 0 : since / (after.getKey() - before.getKey());
      value += after == null ? mean * since : share * (after.getValue() - value);
      value += Math.sqrt(variance * since * (1 - share)) * random.nextGaussian();
      cumulativeDemand.put(time, value);
    }
    return Math.round(value);
  }
}
