package org.stockline.simulation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stockline.model.NetworkView;
import org.stockline.probability.demand.DemandProcess;

/**
 * One replication of a distribution tree. It follows each customer's units through every site on
 * their way, and knows nothing of their distributions. Every site hears of an order at once, and
 * allocates its stock in that order. The system begins full.
 */
final class NetworkReplication {
  private final NetworkView network;
  private final int sites;
  private final Draws draws;
  private final OrderSchedule schedule;
  private final ObservedSpan span;
  private final ReplicationCounts totals;

  /**
   * The stores, and for each one its demand, the sites on its way, and the rate of orders of the
   * stores up to it.
   */
  private final int[] stores;

  private final List<DemandProcess> demands;
  private final List<List<Integer>> paths;
  private final double[] cumulativeRates;

  private final PriorityQueue<Event> events = new PriorityQueue<>();
  private final List<Deque<Claim>> queues = new ArrayList<>();

  /** The units on hand at each site, and those of them that are not allocated yet. */
  private final long[] onHand;

  private final long[] free;

  /** The units that each site owes. */
  private final long[] owed;

  /** The units that each site's supplier has allocated to it, and not yet shipped. */
  private final long[] awaitingTruck;

  private final boolean[] reviewDue;
  private final double[] countedAt;
  private final double[] overdueUntil;

  /**
   * The first site's level plus all demand so far, and all that it has ordered, its starting stock
   * included.
   */
  private long wanted;

  private long ordered;

  /** The units that were ordered before the end of the observed span, and are still owed. */
  private long observedOwed;

  private double now;

  /** So many units arrive at a site; or with none, it has a review. */
  private record Event(double time, int site, long units) implements Comparable<Event> {
    @Override
    public int compareTo(Event other) {
      return Double.compare(time, other.time);
    }
  }

  /** What a site has still to allocate of one customer's order. */
  private static final class Claim {
    final double time;

    /** The next site on the order's way, or -1 at the store. */
    final int receiver;

    long units;

    Claim(double time, int receiver, long units) {
      this.time = time;
      this.receiver = receiver;
      this.units = units;
    }
  }

  NetworkReplication(NetworkView network, int[] levels, double orders, double window, Draws draws) {
    this.network = network;
    this.draws = draws;
    sites = levels.length;
    stores = IntStream.range(0, sites).filter(network::isStore).toArray();
    demands =
        Arrays.stream(stores).mapToObj(store -> withOrders(network.demands(store).get(0))).toList();
    paths = Arrays.stream(stores).mapToObj(network::path).toList();
    cumulativeRates = demands.stream().mapToDouble(DemandProcess::orderRate).toArray();
    for (int i = 1; i < stores.length; i++) {
      cumulativeRates[i] += cumulativeRates[i - 1];
    }
    schedule =
        new OrderSchedule(
            IntStream.range(0, sites)
                .mapToObj(
                    j ->
                        new OrderSchedule.Link(
                            network.supplier(j),
                            network.leadTime(j),
                            network.rule(j),
                            orderRate(network, j)))
                .toList(),
            draws);
    double longest = Arrays.stream(stores).mapToDouble(network::longestTime).max().orElseThrow();
    double horizon = Arrays.stream(stores).mapToDouble(network::horizon).max().orElseThrow();
    span =
        new ObservedSpan(
            new ObservedSpan.Pace(
                longest, horizon + network.lowestLevel(0) / network.rate(0), horizon, orderRate()),
            orders,
            sites,
            window,
            draws.keepsPath());
    totals = new ReplicationCounts(span.length, sites);
    wanted = levels[0];
    ordered = schedule.ordered(0, wanted);
    onHand = Arrays.stream(levels).asLongStream().toArray();
    onHand[0] = ordered;
    free = onHand.clone();
    owed = new long[sites];
    awaitingTruck = new long[sites];
    reviewDue = new boolean[sites];
    countedAt = new double[sites];
    overdueUntil = new double[sites];
    Stream.generate(ArrayDeque<Claim>::new).limit(sites).forEach(queues::add);
  }

  /**
   * Normal demand has no orders to follow, so it is replaced as in the evaluation. Any other keeps
   * its own order sizes.
   */
  private static DemandProcess withOrders(DemandProcess demand) {
    return demand.isNormal() ? demand.asGeometric() : demand;
  }

  private static double orderRate(NetworkView network, int site) {
    return network.demands(site).stream()
        .mapToDouble(demand -> withOrders(demand).orderRate())
        .sum();
  }

  /**
   * Returns about how many orders can be in the queue or on their way at once, counted once for
   * each site.
   */
  static double pendingEvents(NetworkView network) {
    return IntStream.range(0, network.size())
        .mapToDouble(j -> orderRate(network, j) * network.horizon(j))
        .sum();
  }

  private double orderRate() {
    return cumulativeRates[stores.length - 1];
  }

  /** Runs until every order of the observed span is filled. */
  ReplicationCounts run() {
    double nextOrder = draws.timeToNext(orderRate());
    for (long step = 0; now < span.end || observedOwed > 0; step++) {
      ObservedSpan.poll(step);
      boolean customer = events.isEmpty() || nextOrder < events.element().time;
      double next = customer ? nextOrder : events.element().time;
      if (span.wantsPathPoint(now, next, totals)) {
        recordPath();
      }
      now = next;
      if (customer) {
        takeOrder();
        nextOrder += draws.timeToNext(orderRate());
      } else {
        handle(events.remove());
      }
    }
    IntStream.range(0, sites).forEach(this::count);
    return totals;
  }

  private void takeOrder() {
    int found =
        Arrays.binarySearch(
            cumulativeRates, 0, stores.length - 1, draws.random().nextDouble() * orderRate());
    int store = found >= 0 ? found : -found - 1;
    int units = demands.get(store).law().size(draws.random().nextDouble());
    observedOwed += now < span.end ? units : 0;
    List<Integer> path = paths.get(store);
    for (int k = 0; k < path.size(); k++) {
      int site = path.get(k);
      count(site);
      owed[site] += units;
      queues.get(site).add(new Claim(now, k + 1 < path.size() ? path.get(k + 1) : -1, units));
      allocate(site);
    }
    wanted += units;
    shipAtNextChance(0);
  }

  private void handle(Event event) {
    if (event.units == 0) {
      reviewDue[event.site] = false;
      ship(event.site);
      return;
    }
    count(event.site);
    onHand[event.site] += event.units;
    free[event.site] += event.units;
    allocate(event.site);
  }

  /** Gives a site's free stock to the oldest claims. */
  private void allocate(int site) {
    Deque<Claim> queue = queues.get(site);
    while (free[site] > 0 && !queue.isEmpty()) {
      Claim claim = queue.getFirst();
      long units = Math.min(free[site], claim.units);
      free[site] -= units;
      owed[site] -= units;
      claim.units -= units;
      if (claim.units == 0) {
        queue.removeFirst();
      }
      if (claim.receiver < 0) {
        serve(site, claim.time, units);
      } else {
        awaitingTruck[claim.receiver] += units;
        shipAtNextChance(claim.receiver);
      }
    }
  }

  private void serve(int store, double orderTime, long units) {
    onHand[store] -= units;
    observedOwed -= orderTime < span.end ? units : 0;
    if (!span.countServed(totals, store, orderTime, now, units)) {
      totals.overdueTime +=
          span.overdueTime(overdueUntil[store], orderTime, now)
              * network.rate(store)
              / network.rate(0);
      overdueUntil[store] = now;
    }
  }

  /**
   * Ships to a site now if it orders continuously or this is the moment of its review, and else at
   * its next review.
   */
  private void shipAtNextChance(int site) {
    double lastReview = schedule.lastReview(site, now);
    if (now - lastReview <= span.rounding) {
      ship(site);
    } else if (!reviewDue[site]) {
      reviewDue[site] = true;
      events.add(new Event(lastReview + schedule.interval(site), site, 0));
    }
  }

  private void ship(int site) {
    long units = site == 0 ? schedule.ordered(0, wanted) - ordered : awaitingTruck[site];
    if (site == 0) {
      ordered += units;
    } else {
      count(network.supplier(site));
      onHand[network.supplier(site)] -= units;
      awaitingTruck[site] = 0;
    }
    if (units > 0) {
      events.add(new Event(now + schedule.leadTime(site, now), site, units));
    }
  }

  /**
   * Adds the stock and the backorders that a site has had since they were last counted. Call it
   * before they change.
   */
  private void count(int site) {
    double time = span.observed(countedAt[site], now);
    totals.unitTimeOnHand[site] += (double) onHand[site] * time;
    totals.unitTimeOwed += network.isStore(site) ? (double) owed[site] * time : 0;
    countedAt[site] = now;
  }

  private void recordPath() {
    for (int j = 0; j < sites; j++) {
      totals.path.add(
          new SamplePath.Point(Math.max(0, now - span.start), network.name(j), onHand[j], owed[j]));
    }
  }
}
