package org.stockline.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Limits;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.UnitSystem;
import org.stockline.probability.demand.DemandProcess;

/**
 * A network's sites as the user gave them, each after its supplier. It keeps them a tree, finds
 * each by its name, and has all their demands in one unit of time. Immutable.
 */
final class Sites {
  private static final int MOST_SITES_NAMED = 10;

  final List<Site> all;
  final Provenance provenance;

  /** The units that were named, with the period of the first fitted demand if they name none. */
  final UnitSystem units;

  /**
   * Versions that differ only in their numbers share these: the sites by name, and those that
   * supply others.
   */
  private final Map<String, Integer> indexes;

  private final BitSet suppliers;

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
      @Nullable DemandProcess demand,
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

    Site withDemand(@Nullable DemandProcess other) {
      return new Site(stage, supplier, rule, forCustomers || other != null, other, target);
    }

    Site withTarget(ServiceTarget other) {
      return new Site(stage, supplier, rule, true, demand, other);
    }
  }

  private Sites(
      List<Site> given, Provenance provenance, Map<String, Integer> indexes, BitSet suppliers) {
    this.provenance = provenance;
    this.indexes = indexes;
    this.suppliers = suppliers;
    UnitSystem known = provenance.units();
    for (Site site : given) {
      known = site.demand == null ? known : known.withDefaultTime(site.demand.scale());
    }
    units = known;
    all = units.scale() == null ? given : given.stream().map(this::inCommonTime).toList();
  }

  private Site inCommonTime(Site site) {
    return site.demand == null ? site : site.withDemand(site.demand.per(units.scale()));
  }

  /** Starts with the site that buys from the outside supplier. */
  static Sites of(Stage first) {
    return of(
        List.of(new Site(first, -1, OrderingRule.ONE_FOR_ONE, false, null, null)), Provenance.NONE);
  }

  static Sites of(List<Site> sites, Provenance provenance) {
    BitSet suppliers = new BitSet();
    sites.subList(1, sites.size()).forEach(site -> suppliers.set(site.supplier));
    return new Sites(
        sites, provenance, Stage.indexes(sites.stream().map(Site::stage).toList()), suppliers);
  }

  /** Returns a site's figures as a stage. An error calls it a site. */
  static Stage stage(String name, double leadTime, double holdingCost) {
    String where = Text.named("site", Checks.name("site", name));
    return new Stage(
        name,
        Checks.notNegative(where + ": lead time", leadTime),
        Checks.notNegative(where + ": holding cost", holdingCost));
  }

  /** Returns these sites with one more, and refuses one that would not leave a tree. */
  Sites plus(Stage stage, String supplier, boolean forCustomers) {
    String where = Text.named("site", stage.name());
    int from = indexes.getOrDefault(supplier, -1);
    Checks.notTaken(
        has(stage.name()),
        "site",
        stage.name(),
        "give each site its own name, since it has one supplier");
    if (from < 0) {
      throw new IllegalArgumentException(
          where
              + ": supplier "
              + Text.quote(supplier)
              + (supplier.equals(stage.name())
                  ? " is the site itself, which makes a circle; use one of "
                  : " is not in the network; add it first, or use one of ")
              + someNames());
    }
    if (all.get(from).forCustomers()) {
      throw new IllegalArgumentException(
          where + ": supplier " + Text.quote(supplier) + " is a store. " + splitAdvice(supplier));
    }
    if (all.size() == Limits.MOST_SITES) {
      throw new IllegalArgumentException(
          where
              + " is past the limit of "
              + Text.count(Limits.MOST_SITES)
              + " sites; split the network, or merge small stores");
    }
    if (IntStream.iterate(from, j -> j >= 0, j -> all.get(j).supplier).count()
        == Limits.MOST_TIERS) {
      throw new IllegalArgumentException(
          where
              + " is past the limit of "
              + Limits.MOST_TIERS
              + " tiers; merge sites that follow one another");
    }
    List<Site> larger = new ArrayList<>(all);
    larger.add(new Site(stage, from, OrderingRule.ONE_FOR_ONE, forCustomers, null, null));
    Map<String, Integer> names = new HashMap<>(indexes);
    names.put(stage.name(), all.size());
    BitSet supplying = (BitSet) suppliers.clone();
    supplying.set(from);
    return new Sites(larger, provenance.withTypedNumbers(), names, supplying);
  }

  private static String splitAdvice(String site) {
    return "A site either has customers or supplies others; give the customers of "
        + Text.quote(site)
        + " a store of their own, supplied by it with lead time 0";
  }

  /** Returns these sites with a change to the figures of one. */
  Sites with(int index, UnaryOperator<Site> change) {
    Site site = change.apply(all.get(index));
    site.rule.checkLeadTime("site", site.stage);
    List<Site> changed = new ArrayList<>(all);
    changed.set(index, site);
    return new Sites(changed, provenance, indexes, suppliers);
  }

  /** Returns these sites with the figures that a function gives each, by its index. */
  Sites withEach(IntFunction<Site> site, Provenance other) {
    return new Sites(
        IntStream.range(0, all.size()).mapToObj(site).toList(), other, indexes, suppliers);
  }

  Sites with(Provenance other) {
    return new Sites(all, other, indexes, suppliers);
  }

  boolean has(String name) {
    return indexes.containsKey(name);
  }

  /** Returns the index of a site, and refuses an unknown name. */
  int indexOf(String site) {
    return Checks.lookUp(indexes, "site", site, () -> "the network; use one of " + someNames());
  }

  /** Returns the index of a store, and refuses a site that supplies others. */
  int storeIndex(String store) {
    int index = indexOf(store);
    if (suppliers.get(index)) {
      throw new IllegalArgumentException(
          Text.named("site", store) + " is not a store. " + splitAdvice(store));
    }
    return index;
  }

  private String someNames() {
    return Text.quote(all.stream().map(site -> site.stage.name()).toList(), MOST_SITES_NAMED);
  }
}
