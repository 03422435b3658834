package org.stockline.simulation;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.stockline.probability.demand.DemandProcess;

/**
 * One replication of the discrete-event simulation. It moves units and counts them, and knows
 * nothing of their distributions. All counts are cumulative, and start at the echelon levels, so
 * the system begins full.
 */
final class Replication {
  private final ReplicationCounts totals;
  private final SimulatedSystem.Node[] nodes;
  private final int[][] components;
  private final DemandProcess demand;

  private final Draws draws;
  private final ObservedSpan span;
  private final PriorityQueue<Event> events = new PriorityQueue<>();
  private final Deque<Order> waiting = new ArrayDeque<>();
  private final OrderSchedule schedule;
  private final long[] ordered;
  private final boolean[] reviewDue;
  private final long[] released;
  private final long[] arrived;

  /**
   * For each item, how much the item before it in release order can match, which a balanced policy
   * never passes.
   */
  private final long[] matchable;

  private final double[] stockCountedAt;
  private long demanded;
  private long served;
  private double now;
  private double overdueUntil;

  private enum Kind {
    ARRIVAL,
    MATCH,
    REVIEW
  }

  /**
   * An item reviews its position; or its shipments arrive, or become matchable, up to a cumulative
   * count.
   */
  private record Event(double time, int item, long count, Kind kind) implements Comparable<Event> {
    @Override
    public int compareTo(Event other) {
      return Double.compare(time, other.time);
    }
  }

  /** A customer's order, and the cumulative demand with it. */
  private record Order(double time, long upTo) {}

  Replication(SimulatedSystem system, double orders, double window, Draws draws) {
    nodes = system.nodes().toArray(SimulatedSystem.Node[]::new);
    components =
        IntStream.range(0, nodes.length)
            .mapToObj(i -> IntStream.range(0, i).filter(c -> nodes[c].parent() == i).toArray())
            .toArray(int[][]::new);
    demand = system.demand();
    this.draws = draws;
    schedule = system.schedule(demand.orderRate(), draws);
    span =
        new ObservedSpan(
            new ObservedSpan.Pace(
                system.warmUp(), system.cycle(), system.longestLeadTime(), demand.orderRate()),
            orders,
            nodes.length,
            window,
            draws.keepsPath());
    ordered =
        IntStream.range(0, nodes.length)
            .mapToLong(i -> schedule.ordered(i, nodes[i].level()))
            .toArray();
    reviewDue = new boolean[nodes.length];
    released = ordered.clone();
    for (int i = 1; i < released.length; i++) {
      released[i] = Math.min(released[i], released[i - 1]);
    }
    arrived = released.clone();
    matchable = new long[nodes.length];
    Arrays.setAll(matchable, i -> nodes[i].lag() < 0 ? Long.MAX_VALUE : released[i - 1]);
    totals = new ReplicationCounts(span.length, nodes.length);
    stockCountedAt = new double[nodes.length];
  }

  /** Runs until every order of the observed span is filled. */
  ReplicationCounts run() {
    double nextOrder = draws.timeToNext(demand.orderRate());
    for (long step = 0;
        now < span.end || (!waiting.isEmpty() && waiting.getFirst().time < span.end);
        step++) {
      ObservedSpan.poll(step);
      boolean customer = events.isEmpty() || nextOrder < events.element().time;
      double next = customer ? nextOrder : events.element().time;
      if (span.wantsPathPoint(now, next, totals)) {
        recordPath();
      }
      totals.unitTimeOwed += (double) (demanded - served) * span.observed(now, next);
      now = next;
      if (customer) {
        takeOrder();
        nextOrder += draws.timeToNext(demand.orderRate());
      } else {
        handle(events.remove());
      }
    }
    IntStream.range(0, nodes.length).forEach(this::countStock);
    return totals;
  }

  private void takeOrder() {
    demanded += demand.law().size(draws.random().nextDouble());
    waiting.add(new Order(now, demanded));
    serve();
    for (int i = 0; i < nodes.length; i++) {
      if (schedule.interval(i) == 0) {
        review(i);
      } else {
        awaitReview(i);
      }
    }
  }

  /**
   * Schedules an item's next review. One with no demand or delivery since the last would change
   * nothing.
   */
  private void awaitReview(int i) {
    if (!reviewDue[i]) {
      reviewDue[i] = true;
      events.add(new Event(schedule.lastReview(i, now) + schedule.interval(i), i, 0, Kind.REVIEW));
    }
  }

  private void review(int i) {
    reviewDue[i] = false;
    ordered[i] = schedule.ordered(i, demanded + nodes[i].level());
    release(i);
  }

  private void handle(Event event) {
    int i = event.item;
    if (event.kind == Kind.REVIEW) {
      review(i);
      return;
    }
    if (event.kind == Kind.MATCH) {
      matchable[i] = Math.max(matchable[i], event.count);
      release(i);
      return;
    }
    countStock(i);
    arrived[i] = Math.max(arrived[i], event.count);
    if (nodes[i].parent() < 0) {
      serve();
    } else if (schedule.isUntimed(nodes[i].parent())) {
      awaitReview(nodes[i].parent());
    } else {
      release(nodes[i].parent());
    }
  }

  /** Starts as much of an item as it has ordered and its components and partners allow. */
  private void release(int i) {
    long target = Math.min(ordered[i], matchable[i]);
    for (int component : components[i]) {
      target = Math.min(target, arrived[component]);
    }
    if (target <= released[i]) {
      return;
    }
    for (int component : components[i]) {
      countStock(component);
    }
    released[i] = target;
    events.add(new Event(now + schedule.leadTime(i, now), i, target, Kind.ARRIVAL));
    if (i + 1 < nodes.length && nodes[i + 1].lag() >= 0) {
      events.add(new Event(now + nodes[i + 1].lag(), i + 1, target, Kind.MATCH));
    }
  }

  /** Hands finished units to customers, first come first served. */
  private void serve() {
    int product = nodes.length - 1;
    countStock(product);
    while (!waiting.isEmpty() && served < arrived[product]) {
      Order order = waiting.getFirst();
      long count = Math.min(order.upTo, arrived[product]) - served;
      served += count;
      if (!span.countServed(totals, product, order.time, now, count)) {
        totals.overdueTime += span.overdueTime(overdueUntil, order.time, now);
        overdueUntil = now;
      }
      if (served == order.upTo) {
        waiting.removeFirst();
      }
    }
  }

  private long onHand(int i) {
    return arrived[i] - (nodes[i].parent() < 0 ? served : released[nodes[i].parent()]);
  }

  /** Adds the stock held since it was last counted. Call it before the stock changes. */
  private void countStock(int i) {
    totals.unitTimeOnHand[i] += (double) onHand(i) * span.observed(stockCountedAt[i], now);
    stockCountedAt[i] = now;
  }

  private void recordPath() {
    for (int i = 0; i < nodes.length; i++) {
      SimulatedSystem.Node node = nodes[i];
      long wanted = node.parent() < 0 ? demanded : ordered[node.parent()];
      totals.path.add(
          new SamplePath.Point(
              Math.max(0, now - span.start),
              node.name(),
              onHand(i) * node.pieces(),
              Math.max(0, wanted - arrived[i]) * node.pieces()));
    }
  }
}
