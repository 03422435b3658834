package org.stockline.simulation;

import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.stockline.internal.Job;

/**
 * One run under normal demand, which has no orders to follow. Cumulative demand is a Brownian path,
 * drawn exactly at the moments that matter. At random moments, the run follows the shipments that
 * lead up to that moment, from the first release to the shelf, and counts the stock that they pass.
 */
final class FlowReplication {
  private static final int LOOKS_PER_CYCLE = 8;
  private static final int PATH_LOOKS = 240;

  private final Network.Node[] nodes;
  private final double mean;
  private final double variance;
  private final double window;
  private final double cycle;
  private final double memory;
  private final double leadTime;
  private final Rules rules;
  private final SplittableRandom random;
  private final NavigableMap<Double, Double> demanded = new TreeMap<>(Map.of(0.0, 0.0));

  FlowReplication(Network network, double window, long seed) {
    nodes = network.nodes().toArray(Network.Node[]::new);
    mean = network.demand().mean();
    variance = network.demand().variance();
    this.window = window;
    cycle = network.cycle() > 0 ? network.cycle() : 1;
    memory = network.warmUp() + window + cycle;
    leadTime = network.warmUp();
    random = new SplittableRandom(seed);
    rules = new Rules(network, LOOKS_PER_CYCLE / cycle, random);
  }

  Totals run(int looks, boolean keepPath) {
    Totals totals = new Totals(looks, nodes.length);
    double now = memory;
    if (keepPath) {
      Totals unused = new Totals(1, nodes.length);
      for (int i = 0; i < PATH_LOOKS; i++) {
        look(now + i * 4 * cycle / PATH_LOOKS, unused, now);
      }
      unused.path.stream()
          .filter(point -> point.time() >= 0 && point.time() <= 3 * cycle)
          .sorted(Comparator.comparingDouble(SamplePath.Point::time))
          .forEach(totals.path::add);
      now += 4 * cycle;
    }
    for (int i = 0; i < looks; i++) {
      Job.poll();
      now += 2 * random.nextDouble() * cycle / LOOKS_PER_CYCLE;
      look(now, totals, Double.NaN);
      while (demanded.size() > 2
          && Objects.requireNonNull(demanded.higherKey(demanded.firstKey())) < now - memory) {
        demanded.pollFirstEntry();
      }
    }
    return totals;
  }

  /** Counts what one moment shows, and records a path from this origin unless it is NaN. */
  private void look(double now, Totals totals, double origin) {
    int product = nodes.length - 1;
    double[] releasedAt = new double[nodes.length];
    for (int i = product; i >= 0; i--) {
      releasedAt[i] =
          rules.lastReview(
              i, (i == product ? now : releasedAt[nodes[i].parent()]) - rules.leadTime(i, now));
    }
    // Each item waits for the one before it in release order: its component, or its partner.
    long[] released = new long[nodes.length];
    for (int i = 0; i <= product; i++) {
      released[i] =
          Math.min(i == 0 ? Long.MAX_VALUE : released[i - 1], rules.ordered(i, by(releasedAt[i])));
    }
    for (int i = 0; i <= product; i++) {
      int parent = nodes[i].parent();
      double time = parent < 0 ? now : releasedAt[parent];
      long onHand = Math.max(0, released[i] - (parent < 0 ? by(now) : released[parent]));
      totals.stockTime[i] += (double) onHand;
      if (!Double.isNaN(origin)) {
        long wanted = parent < 0 ? by(time) : rules.ordered(parent, by(time));
        totals.path.add(
            new SamplePath.Point(
                time - origin,
                nodes[i].name(),
                onHand * nodes[i].pieces(),
                Math.max(0, wanted - released[i]) * nodes[i].pieces()));
      }
    }
    double owed = (double) Math.max(0, by(now) - released[product]);
    boolean overdue = window < leadTime * (1 - 1e-9) && by(now - window) > released[product];
    totals.backorderTime += owed;
    totals.waitingTime += owed / mean;
    totals.overdueTime += overdue ? 1 : 0;
    totals.units++;
    double interval = rules.interval(product);
    if (interval == 0 || window >= leadTime) {
      totals.unitsOnTime += overdue ? 0 : 1;
    } else {
      // The units that fall overdue between one delivery and the next.
      double due = releasedAt[product] + rules.leadTime(product, now) - window;
      long late =
          Math.max(0, by(due + interval) - released[product])
              - Math.max(0, by(due) - released[product]);
      totals.unitsOnTime += 1 - (double) late / (mean * interval);
    }
  }

  /** Returns the cumulative demand at a time, drawn to fit all that was drawn around it. */
  private long by(double time) {
    Map.Entry<Double, Double> before =
        Objects.requireNonNull(demanded.floorEntry(Math.max(demanded.firstKey(), time)));
    Map.Entry<Double, Double> after = demanded.higherEntry(before.getKey());
    double since = time - before.getKey();
    double value = before.getValue();
    if (since > 0) {
      double share = after == null ? 0 : since / (after.getKey() - before.getKey());
      value += after == null ? mean * since : share * (after.getValue() - value);
      value += Math.sqrt(variance * since * (1 - share)) * random.nextGaussian();
      demanded.put(time, value);
    }
    return Math.round(value);
  }
}
