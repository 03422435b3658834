package org.stockline.evaluation.network;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.stockline.internal.job.Job;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Text;
import org.stockline.model.NetworkView;
import org.stockline.model.OrderingRule;
import org.stockline.model.promise.Criterion;
import org.stockline.model.promise.Promise;
import org.stockline.model.promise.StorePromise;
import org.stockline.probability.Distribution;
import org.stockline.probability.demand.DemandProcess;
import org.stockline.probability.demand.OrderAge;
import org.stockline.probability.demand.RandomTime;

/**
 * Says which queues of orders each site of a network has, and how each is built. A queue is the
 * backlog that the supplier owes, followed by the orders of a further span of time: the site's
 * {@link OrderAge}, which is its lead time plus any time since a review. Not for several threads.
 *
 * <p>A site usually has one queue, and needs more in two cases. Receivers with different review
 * intervals see it at different ages. And a window shortens the lead times on the path to a store,
 * for that store's service alone. Queues that are built alike are stored once.
 */
final class SitePaths {
  /**
   * Service jumps where a window equals a sum of lead times. So that rounding cannot decide the
   * side, a remainder below this share of the path's lead time counts as zero.
   */
  private static final double ROUNDING = 1e-9;

  final NetworkView network;
  final Promise promise;
  private final List<SiteQueues> sites = new ArrayList<>();

  /**
   * How one of a site's queues is built.
   *
   * @param owed the index, in {@link SiteQueues#sources}, of the backlog that stands at its head
   * @param age the span of time whose orders follow that backlog
   */
  record QueueSource(int owed, OrderAge age) {}

  /** The queues of one site. */
  static final class SiteQueues {
    final OrderMix mix;

    /**
     * The indexes of the supplier's queues whose backlog reaches this site. The first decides this
     * site's stock, and any others only the service of stores with a window.
     */
    final List<Integer> sources = new ArrayList<>();

    /** This site's queues. The first is the one that it has at a random moment. */
    final List<QueueSource> queues = new ArrayList<>();

    /** At a store, the index of the queue that decides its service by each measure and window. */
    final Map<Criterion, Integer> serviceQueues = new HashMap<>();

    private final Map<OrderAge, Distribution> orders = new HashMap<>();

    SiteQueues(OrderMix mix) {
      this.mix = mix;
    }

    /** Returns the distribution of the number of orders in an age. */
    Distribution orders(OrderAge age) {
      return orders.computeIfAbsent(
          age, key -> RandomTime.demand(DemandProcess.poisson(mix.orderRate).randomTimes(key)));
    }

    /**
     * Returns the index of the queue that follows one of the supplier's, and adds it if it is new.
     */
    private int queue(int source, OrderAge age) {
      return indexOrAdd(queues, new QueueSource(indexOrAdd(sources, source), age));
    }

    private static <T> int indexOrAdd(List<T> list, T value) {
      if (!list.contains(value)) {
        list.add(value);
      }
      return list.indexOf(value);
    }
  }

  /** Takes the promise of a network, which says how the service of each store is counted. */
  SitePaths(Promise promise) {
    this.promise = promise;
    network = promise.network().orElseThrow();
    network.checkUsable();
    for (int j = 0; j < network.size(); j++) {
      Job.poll();
      sites.add(new SiteQueues(OrderMix.of(network.demands(j))));
      NetworkLimits.check(network, j, sites.get(j).mix);
      sites.get(j).queue(stockSource(j), age(j, OrderingRule.ONE_FOR_ONE));
    }
    for (int store : promise.stores().toArray()) {
      StorePromise asked = promise.at(store);
      for (Criterion criterion :
          List.of(asked.counted(), asked.separate().map(Criterion::of).orElse(asked.counted()))) {
        int queue = serviceQueue(store, criterion, store, criterion.window());
        at(store).serviceQueues.put(criterion, queue);
      }
    }
  }

  SiteQueues at(int site) {
    return sites.get(site);
  }

  private OrderAge age(int site, OrderingRule receiver) {
    return network.rule(site).age(network.leadTime(site), receiver);
  }

  /** Returns the index of the supplier's queue at the moments when this site orders. */
  private int stockSource(int site) {
    int supplier = network.supplier(site);
    return supplier < 0
        ? 0
        : at(supplier).queue(at(supplier).sources.get(0), age(supplier, network.rule(site)));
  }

  /**
   * Returns the index of the queue at a site that decides a store's service. The window shortens
   * this site's lead time first, and any rest of it shortens those upstream (Proposition 2).
   */
  private int serviceQueue(int store, Criterion criterion, int site, double window) {
    double leadTime = network.leadTime(site);
    OrderingRule rule = network.rule(site);
    double negligible = ROUNDING * network.leadTimeTo(store);
    if (window == 0 || (site != store && window <= negligible)) {
      return 0;
    }
    SiteQueues own = sites.get(site);
    if (rule.leadTimeSd() > 0 || (rule.reviewInterval() > 0 && window > leadTime + negligible)) {
      throw reachesTooFar(store, criterion, site);
    }
    if (rule.reviewInterval() > 0 || leadTime - window > negligible) {
      return own.queue(
          own.sources.get(0),
          new OrderAge(Math.max(0, leadTime - window), 0, rule.reviewInterval(), 0));
    }
    int supplier = network.supplier(site);
    return own.queue(
        supplier < 0 ? 0 : serviceQueue(store, criterion, supplier, Math.max(0, window - leadTime)),
        OrderAge.NONE);
  }

  private IllegalArgumentException reachesTooFar(int store, Criterion criterion, int site) {
    boolean varies = network.rule(site).leadTimeSd() > 0;
    int end = varies ? site : network.supplier(site);
    double longest =
        IntStream.iterate(store, j -> j != end, network::supplier)
            .mapToDouble(network::leadTime)
            .sum();
    return Checks.bad(
        Text.named("site", network.name(store)) + ": window",
        criterion.window(),
        (varies ? "reaches into the varying lead time of " : "reaches past the review at ")
            + Text.quote(network.name(site))
            + ", so no formula gives the service; give at most "
            + Text.brief(longest, RoundingMode.FLOOR)
            + ", or use Stockline.simulate, which takes any window");
  }
}
