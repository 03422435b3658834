package org.stockline.study.history;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.stockline.internal.text.Notes;
import org.stockline.internal.text.Text;
import org.stockline.model.NetworkView;
import org.stockline.probability.demand.DemandProcess;

/** The sales of a history, store by store, as the demands of networks. */
public final class StoreSales {
  private static final int MOST_STORES_NAMED = 5;

  /**
   * A network's work grows with the number of different ratios of variance to mean. With more lumpy
   * stores than this, the ratios are rounded to powers of a step.
   */
  private static final int MOST_UNROUNDED = 50;

  private static final double RATIO_STEP = 1.04;
  private static final String ROUNDED =
      "With so many lumpy stores, each one's variance is rounded by up to 2%, so that stores can share their work.";

  private final SalesView history;

  /**
   * Whether the history's items are really the stores of one item, as when each store has a column
   * of totals.
   */
  private final boolean itemsAreStores;

  /** The stores that the networks have, in their order. */
  private final Set<String> planned = new LinkedHashSet<>();

  private final Set<String> sites = new HashSet<>();
  private final Map<String, SalesView> byStore;
  private final Map<String, Map<String, SalesForecast>> forecasts = new HashMap<>();
  private final boolean forecast;

  /** Takes each item's network. It refuses a history that has none of their stores. */
  public StoreSales(
      SalesView history, Map<String, NetworkView> networks, Periods periods, boolean forecast) {
    this.history = history;
    this.forecast = forecast;
    // Items often share one network, and comparing networks by value would take long.
    Set<NetworkView> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    for (NetworkView network : networks.values()) {
      if (seen.add(network)) {
        planned.addAll(network.storeNames());
        sites.addAll(network.names());
      }
    }
    itemsAreStores = namesStoresAsItems(history, planned);
    if (sold().stream().noneMatch(planned::contains)) {
      throw new IllegalArgumentException(
          "no store of the network ("
              + Text.quote(List.copyOf(planned), MOST_STORES_NAMED)
              + ") is in the history"
              + (sold().isEmpty()
                  ? SalesView.NO_STORES
                  : ", which has "
                      + Text.quote(sold(), MOST_STORES_NAMED)
                      + "; spell them alike, or name another column with FileOptions.defaults().withColumn(\"store\", ...)"));
    }
    byStore =
        itemsAreStores
            ? sold().stream().collect(Collectors.toMap(store -> store, history::item))
            : history.byStore(planned);
    if (forecast) {
      byStore.forEach(
          (store, sales) -> forecasts.put(store, forecastAt(store, sales, networks, periods)));
    }
  }

  /**
   * Only totals are read with a store in place of the item, and a few numbered items may match
   * stores by chance.
   */
  public static boolean namesStoresAsItems(SalesView history, Collection<String> stores) {
    return history.stores().isEmpty()
        && history.sales().kind != Sales.Kind.ORDER_LINES
        && 2 * history.items().stream().filter(stores::contains).count() > history.items().size();
  }

  private List<String> sold() {
    return itemsAreStores ? history.items() : history.stores();
  }

  /**
   * The items of one store learn from each other. Any that is not planned there takes the mean
   * horizon.
   */
  private Map<String, SalesForecast> forecastAt(
      String store, SalesView sales, Map<String, NetworkView> networks, Periods periods) {
    Map<String, Double> horizons = new HashMap<>();
    networks.forEach(
        (item, network) -> {
          if (network.hasSite(store)) {
            horizons.put(item, periods.horizon(network, network.indexOf(store)));
          }
        });
    return SalesForecast.ofAll(sales, horizons);
  }

  /** Returns an item's network with each store's demand. A store that has not sold it gets none. */
  public NetworkView withDemands(String item, NetworkView network) {
    NetworkView found = network.withDemands(store -> demand(itemsAreStores ? store : item, store));
    if (!found.hasDemand()) {
      throw new IllegalArgumentException(
          Text.named("item", item)
              + " has no sales at any store of its network; add the stores that sell it, or give it a demand_rate");
    }
    return found.demands(0).stream().filter(demand -> !demand.isPoisson()).count() > MOST_UNROUNDED
        ? found.withDemands(
            store ->
                found.demands(found.indexOf(store)).stream().findFirst().map(StoreSales::rounded))
        : found;
  }

  private static DemandProcess rounded(DemandProcess demand) {
    double steps = Math.rint(Math.log(demand.variance() / demand.mean()) / Math.log(RATIO_STEP));
    return demand
        .withVariance(demand.mean() * Math.pow(RATIO_STEP, steps))
        .described(demand.scale(), List.of(ROUNDED));
  }

  /** Order sizes are taken as geometric, since a network is exact for those. */
  private Optional<DemandProcess> demand(String item, String store) {
    if (forecast) {
      return Optional.ofNullable(forecasts.getOrDefault(store, Map.of()).get(item))
          .map(SalesForecast::demand);
    }
    return Optional.ofNullable(byStore.get(store))
        .filter(sales -> sales.hasItem(item))
        .map(sales -> sales.item(item))
        .flatMap(
            sales -> {
              Periods periods = new Periods(sales, 1);
              return !periods.hasSales()
                  ? Optional.empty()
                  : Optional.of(new PlainFit(sales, periods).demand().asGeometric());
            });
  }

  /** Names the stores that are only in the history, and those that are only in the networks. */
  public List<String> notes() {
    List<String> suppliers =
        sold().stream().filter(site -> !planned.contains(site) && sites.contains(site)).toList();
    List<String> unplanned = sold().stream().filter(store -> !sites.contains(store)).toList();
    List<String> unsold = planned.stream().filter(store -> !byStore.containsKey(store)).toList();
    return Notes.join(
        Notes.on(
            "site",
            suppliers,
            "Has sales but supplies other sites, so those sales are left out. Rename the warehouse, and add a store of this name that it supplies with lead time 0."),
        Notes.on(
            "store",
            unplanned,
            "In the history but not in the network, so their sales are left out."),
        Notes.on(
            "store",
            unsold,
            "In the network but not in the history, so they get no stock. If they are there, spell them alike."),
        Notes.when(
            itemsAreStores,
            "The history's items have the names of the network's stores, so they are taken as the stores of one item."));
  }
}
