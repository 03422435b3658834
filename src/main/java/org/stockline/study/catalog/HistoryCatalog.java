package org.stockline.study.catalog;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.job.Job;
import org.stockline.internal.job.Parallel;
import org.stockline.internal.text.Notes;
import org.stockline.internal.text.Spellings;
import org.stockline.internal.text.Text;
import org.stockline.model.ChainView;
import org.stockline.model.NetworkView;
import org.stockline.model.ServiceTarget;
import org.stockline.model.SupplyChain;
import org.stockline.model.promise.Promise;
import org.stockline.planning.price.CarryingCost;
import org.stockline.planning.price.PriceList;
import org.stockline.probability.demand.DemandProcess;
import org.stockline.study.history.Periods;
import org.stockline.study.history.PlainFit;
import org.stockline.study.history.SalesForecast;
import org.stockline.study.history.SalesView;
import org.stockline.study.history.StoreSales;

/** Makes a catalog whose items take their demand from past sales. */
public final class HistoryCatalog {
  /**
   * Each item has a demand and a stock of its own at each site of a network, so their number is
   * capped.
   */
  private static final int MOST_ROWS = 500_000;

  private final CatalogContents catalog;
  private final SalesView history;
  private final CatalogContents.Past source;
  private final Periods periods;
  private final Set<String> sold;
  private final Map<String, String> spellings = new HashMap<>();

  /** The forecasts for the items with chains, if they are planned from forecasts. */
  private final Map<String, SalesForecast> forecasts;

  /** The sales by store, if any item with a network needs them. */
  private final @Nullable StoreSales storeSales;

  private HistoryCatalog(
      CatalogContents given, SalesView history, List<String> items, boolean forecast) {
    this.history = history;
    sold = new LinkedHashSet<>(items);
    if (sold.isEmpty()) {
      throw new IllegalArgumentException(
          "the history (" + history.summary() + ") has no sales; use a longer one");
    }
    sold.forEach(name -> spellings.put(Spellings.normalisedName(name), name));
    periods = new Periods(history, forecast ? 1 : 2);
    catalog = withCosts(given, history, periods);
    source = new CatalogContents.Past(catalog, history, forecast);
    Map<String, Double> horizons = new HashMap<>();
    Map<String, NetworkView> networks = new LinkedHashMap<>();
    for (ItemSpec item : catalog.stated().toList()) {
      if (!item.isNetwork()) {
        horizons.put(item.name(), periods.horizon(item.stages()));
      } else if (!item.stages().hasDemand()) {
        networks.put(item.name(), item.network());
      }
    }
    forecasts = forecast && !horizons.isEmpty() ? SalesForecast.ofAll(history, horizons) : Map.of();
    storeSales =
        networks.isEmpty()
            ? null
            : Job.run(
                "Sorting sales by store",
                () -> new StoreSales(history, networks, periods, forecast));
  }

  /** Gives every item of a history the same stages and target. */
  public static CatalogContents of(
      SupplyChain stages, ServiceTarget target, SalesView history, boolean forecast) {
    if (stages instanceof NetworkView network) {
      return ofNetwork(network, target, history, forecast);
    }
    ChainView chain = (ChainView) stages;

    chain.checkStages();
    return of(sameForAll(chain, target, history.items()), history, forecast);
  }

  /** Returns those items with their costs, and before they take any demand. */
  public static CatalogContents given(
      ChainView chain, ServiceTarget target, SalesView history, Periods periods) {
    return withCosts(sameForAll(chain, target, history.items()), history, periods);
  }

  private static CatalogContents ofNetwork(
      NetworkView network, ServiceTarget target, SalesView past, boolean forecast) {
    network.checkIntervals();
    // A file of totals with no column of stores may have the stores in place of its items.
    SalesView history =
        past.spelledAs(past.stores().isEmpty() ? network.storeNames() : List.of(), network.names());
    List<String> items =
        StoreSales.namesStoresAsItems(history, network.storeNames())
            ? List.of("")
            : history.items();
    if ((long) items.size() * network.size() > MOST_ROWS) {
      throw new IllegalArgumentException(
          Text.count(items.size(), "item")
              + " at "
              + Text.count(network.size(), "site")
              + " are past the limit of "
              + Text.count(MOST_ROWS)
              + " rows in a plan; read a part of the items at a time, with FileOptions.defaults().withRows(...)");
    }
    List<String> notes =
        Notes.join(
            Notes.when(
                network.hasDemand(),
                "Each store's sales are used, and not the demand that the network gives it."),
            Notes.when(
                Promise.atEveryStore(network, target, 0).hasOnlyOwnTargets(),
                "Every store has a target of its own, so the one that was passed counts only where it is over all units."));
    CatalogContents given = sameForAll(network, target, items).withNotes(List.of(), notes);
    return new HistoryCatalog(given, history, items, forecast).withDemands();
  }

  private static CatalogContents sameForAll(
      SupplyChain given, ServiceTarget target, List<String> names) {
    SupplyChain stages = given.withoutDemand();
    return CatalogContents.of(
            names.stream().map(name -> ItemSpec.of(name, stages, target)).toList())
        .withNotes(stages.notes(), List.of());
  }

  /**
   * Gives the items the holding costs that follow from their values. A catalog's own unit costs
   * come before a history's prices.
   */
  private static CatalogContents withCosts(
      CatalogContents catalog, SalesView history, Periods periods) {
    SalesView.Worth worth = history.worth();
    CatalogContents costed =
        catalog.withItems(
            catalog.items.stream().map(item -> withCosts(item, worth, periods)).toList());
    if (!worth.setsCosts()) {
      return costed;
    }
    PriceList prices = worth.prices().get();
    List<String> own = catalog.names(ItemSpec::hasValue);
    Set<String> sold = new HashSet<>(history.sales().names);
    List<String> unsold =
        prices.items().stream().filter(item -> !sold.contains(item) && !catalog.has(item)).toList();
    List<String> notes =
        Notes.join(
            prices.notes(),
            Notes.on(
                "item", own, "The catalog's own costs are used, and not the history's prices."),
            Notes.on("item", unsold, "Has a price, but is not in the history."));
    CatalogContents noted = costed.withNotes(List.of(), notes);
    return own.size() == catalog.items.size()
        ? noted
        : noted.withCostNotes(
            List.of(new CarryingCost(worth.yearlyRate(), periods.scale).noteOnProportions()));
  }

  private static CatalogItem withCosts(CatalogItem item, SalesView.Worth worth, Periods periods) {
    ItemSpec spec = item.stated().orElse(null);
    if (spec != null && spec.valuation().isPending()) {
      double own = spec.valuation().pendingRate();
      double rate = Double.isNaN(own) ? worth.yearlyRate() : own;
      return Double.isNaN(rate)
          ? item
          : CatalogItem.of(spec.withCosts(new CarryingCost(rate, periods.scale)));
    }
    if (spec == null || !worth.setsCosts() || spec.hasValue()) {
      return item;
    }
    PriceList prices = worth.prices().get();
    double price;
    try {
      price = prices.priceOf(item.name());
    } catch (IllegalArgumentException e) {
      return new CatalogItem.Failed(item.name(), String.valueOf(e.getMessage()));
    }
    SupplyChain stages = spec.stages();
    IntToDoubleFunction costs =
        new CarryingCost(worth.yearlyRate(), periods.scale)
            .inProportion(stages, prices, item.name());
    return CatalogItem.of(
        spec.withStages(stages.withHoldingCosts(costs, prices.currency()))
            .withValuation(Valuation.of(Collections.nCopies(stages.size(), price))));
  }

  /** Gives each item that has no demand the one fitted to its sales, or forecast from them. */
  public static CatalogContents of(CatalogContents catalog, SalesView history, boolean forecast) {
    SalesView matched =
        history.spelledAs(
            catalog.items.stream().map(CatalogItem::name).toList(),
            catalog
                .stated()
                .filter(ItemSpec::isNetwork)
                .flatMap(item -> item.stages().names().stream())
                .collect(Collectors.toSet()));
    return new HistoryCatalog(catalog, matched, matched.items(), forecast).withDemands();
  }

  private CatalogContents withDemands() {
    List<CatalogItem> items =
        Parallel.map("Fitting demand", catalog.items.size(), i -> withDemand(catalog.items.get(i)));
    boolean addsUpStores =
        catalog.stated().anyMatch(item -> !item.isNetwork()) || storeSales == null;
    return catalog
        .withItems(items)
        .withNotes(addsUpStores ? history.notes() : history.sales().notes, notes())
        .withPast(source);
  }

  private CatalogItem withDemand(CatalogItem item) {
    ItemSpec spec = item.stated().orElse(null);
    if (spec == null || spec.stages().hasDemand()) {
      return item;
    }
    try {
      if (!sold.contains(item.name())) {
        throw absent(item.name());
      }
      return CatalogItem.of(
          spec.withStages(
              spec.isNetwork()
                  ? Objects.requireNonNull(storeSales).withDemands(item.name(), spec.network())
                  : spec.chain().withDemand(demand(item.name()))));
    } catch (IllegalArgumentException e) {
      return new CatalogItem.Waiting(spec, String.valueOf(e.getMessage()));
    }
  }

  private DemandProcess demand(String item) {
    SalesForecast forecast = forecasts.get(item);
    return forecast != null ? forecast.demand() : PlainFit.of(history.item(item)).demand();
  }

  private IllegalArgumentException absent(String name) {
    String near = spellings.get(Spellings.normalisedName(name));
    return new IllegalArgumentException(
        Text.named("item", name)
            + " is not in the history"
            + (near != null
                ? ", which has " + Text.quote(near) + "; spell them alike"
                : sold.equals(Set.of(""))
                    ? ", which names no items; add an item column to it"
                    : "; check its spelling, or give it a demand_rate"));
  }

  private List<String> notes() {
    return Notes.join(
        Notes.join(
            catalog.stated().filter(item -> !item.stages().hasDemand()).toList(),
            item -> periods.notes(item.stages())),
        Notes.on(
            "item",
            catalog.names(item -> item.stages().hasDemand() && sold.contains(item.name())),
            "The catalog's own demand is used, and not the history's."),
        Notes.on(
            "item",
            sold.stream().filter(name -> !catalog.has(name)).toList(),
            "Sold, but not in the catalog, and so not planned."),
        storeSales == null ? List.of() : storeSales.notes());
  }
}
