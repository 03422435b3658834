package org.stockline.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Text;

/**
 * What follows from a network's list of sites: whom each supplies, the demand that passes through
 * it, and the rule by which it orders. Immutable.
 */
final class Sites {
  private final List<Site> sites;
  final List<Stage> stages;
  final Map<String, Integer> indexes = new LinkedHashMap<>();
  final List<List<Integer>> receivers = new ArrayList<>();

  /** The mean demand of the stores at and below each site, as far as they have one. */
  final double[] rates;

  /** The rules in use. A site with no review interval may take that of its receivers. */
  final OrderingRule[] rules;

  /**
   * A site as the user gave it.
   *
   * @param supplier the index of an earlier site, or -1 for the first
   * @param forCustomers whether it was added as a store, or has been given a demand or a target
   *     since
   */
  record Site(
      Stage stage,
      int supplier,
      OrderingRule rule,
      boolean forCustomers,
      @Nullable Demand demand,
      @Nullable ServiceTarget target) {
    Site withStage(Stage other) {
      return new Site(other, supplier, rule, forCustomers, demand, target);
    }

    Site withSupplier(int other) {
      return new Site(stage, other, rule, forCustomers, demand, target);
    }

    Site withRule(OrderingRule other) {
      return new Site(stage, supplier, other, forCustomers, demand, target);
    }

    Site withDemand(@Nullable Demand other) {
      return new Site(stage, supplier, rule, forCustomers || other != null, other, target);
    }

    Site withTarget(ServiceTarget other) {
      return new Site(stage, supplier, rule, true, demand, other);
    }
  }

  Sites(List<Site> sites) {
    this.sites = sites;
    stages = sites.stream().map(Site::stage).toList();
    for (Site site : sites) {
      if (site.supplier >= 0) {
        receivers.get(site.supplier).add(receivers.size());
      }
      indexes.put(site.stage.name(), receivers.size());
      receivers.add(new ArrayList<>());
    }
    receivers.replaceAll(List::copyOf);
    rates = new double[sites.size()];
    rules = new OrderingRule[sites.size()];
    for (int j = sites.size() - 1; j >= 0; j--) {
      Demand own = sites.get(j).demand;
      rates[j] =
          own != null ? own.mean() : receivers.get(j).stream().mapToDouble(i -> rates[i]).sum();
      rules[j] = inherited(sites.get(j).rule, receivers.get(j));
    }
  }

  static String where(String site) {
    return "site " + Text.quote(site);
  }

  /** A site with a fixed lead time and no interval takes the one that all its receivers share. */
  private OrderingRule inherited(OrderingRule own, List<Integer> next) {
    double[] intervals =
        next.stream().mapToDouble(i -> rules[i].reviewInterval()).distinct().toArray();
    return own.reviewInterval() == 0 && own.leadTimeSd() == 0 && intervals.length == 1
        ? new OrderingRule(own.batch(), intervals[0], 0)
        : own;
  }

  /** Returns the stores at and below a site. */
  IntStream storesBelow(int site) {
    return receivers.get(site).isEmpty()
        ? IntStream.of(site)
        : receivers.get(site).stream().flatMapToInt(this::storesBelow);
  }

  /** Refuses a review interval that cannot be timed to the supplier's. */
  void checkNesting() {
    for (int i = 1; i < sites.size(); i++) {
      int supplier = sites.get(i).supplier;
      double own = rules[supplier].reviewInterval();
      double next = rules[supplier].timedInterval(rules[i]);
      if (next > 0
          && (own / next > Ordering.MOST_NESTED_REVIEWS || !Ordering.isMultiple(own, next))) {
        // An inherited interval is changed where it was set.
        int setter = i;
        while (sites.get(setter).rule.reviewInterval() == 0) {
          setter = receivers.get(setter).get(0);
        }
        String receiver = Text.quote(sites.get(setter).stage.name());
        throw Checks.bad(
            where(sites.get(supplier).stage.name()) + ": review interval",
            own,
            own / next > Ordering.MOST_NESTED_REVIEWS
                ? "is over "
                    + Text.count(Ordering.MOST_NESTED_REVIEWS)
                    + " times that of "
                    + receiver
                    + "; let that site order continuously, with an interval of 0"
                : "is not a multiple of the "
                    + Text.brief(next)
                    + " at "
                    + receiver
                    + "; give it "
                    + Text.rounded(Math.ceil(own / next) * next)
                    + " or none, or give "
                    + receiver
                    + " "
                    + Text.rounded(own / Math.ceil(own / next)));
      }
    }
  }
}
