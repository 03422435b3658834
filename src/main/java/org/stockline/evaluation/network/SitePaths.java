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
 * The lengths of time whose orders stand in the queue at each site, for one network and its stores'
 * windows. Not for several threads.
 *
 * <p>A site can have several queues. Receivers with different review intervals see it at different
 * ages, and a window shortens the path of one store, for its service only. Each queue is one that
 * the supplier leaves owing, plus the orders of an age. SitePaths that agree so far share their
 * queues, so usually a site has just one.
 */
final class SitePaths {
  /**
   * Service jumps where a window equals a sum of lead times, so this share of the path's lead time
   * counts as no time.
   */
  private static final double ROUNDING = 1e-9;

  final NetworkView network;
  final Promise promise;
  private final List<SiteQueues> sites = new ArrayList<>();

  /**
   * One of a site's queues.
   *
   * @param owed the index among {@link SiteQueues#sources} of what the supplier owes
   */
  record QueueSource(int owed, OrderAge age) {}

  /** The queues of one site. */
  static final class SiteQueues {
    final OrderMix mix;

    /**
     * The queues of the supplier whose backlog reaches this site. The first is the one that its
     * stock faces.
     */
    final List<Integer> sources = new ArrayList<>();

    /** The first is the site's own, at a random moment. */
    final List<QueueSource> queues = new ArrayList<>();

    /** At a store, the queue that decides its service by each of its criteria. */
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
        sites
            .get(store)
            .serviceQueues
            .put(criterion, serviceQueue(store, criterion, store, criterion.window()));
      }
    }
  }

  SiteQueues at(int site) {
    return sites.get(site);
  }

  private OrderAge age(int site, OrderingRule receiver) {
    return network.rule(site).age(network.leadTime(site), receiver);
  }

  /** Returns the supplier's queue whose backlog a site's stock faces. */
  private int stockSource(int site) {
    int supplier = network.supplier(site);
    return supplier < 0
        ? 0
        : sites
            .get(supplier)
            .queue(sites.get(supplier).sources.get(0), age(supplier, network.rule(site)));
  }

  /**
   * Takes what is left of a store's window off a site's lead time, and the rest off those before it
   * (Proposition 2). Returns the site's queue.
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
    return Checks.bad(
        Text.named("site", network.name(store)) + ": window",
        criterion.window(),
        (varies ? "reaches into the varying lead time of " : "reaches past the review at ")
            + Text.quote(network.name(site))
            + ", so no formula gives the service; give at most "
            + Text.brief(
                IntStream.iterate(
                        store,
                        j -> j != (varies ? site : network.supplier(site)),
                        network::supplier)
                    .mapToDouble(network::leadTime)
                    .sum(),
                RoundingMode.FLOOR)
            + ", or use Stockline.simulate, which takes any window");
  }
}
