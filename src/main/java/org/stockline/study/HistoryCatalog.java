package org.stockline.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Internal;
import org.stockline.internal.Job;
import org.stockline.internal.Notes;
import org.stockline.internal.Parallel;
import org.stockline.internal.Text;
import org.stockline.model.Demand;
import org.stockline.model.Network;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.model.SupplyChain;
import org.stockline.planning.CarryingCost;
import org.stockline.planning.Prices;
import org.stockline.study.history.Periods;

/**
 * Makes a catalog whose items take their demand from past sales.
 *
 * @hidden
 */
@Internal
public final class HistoryCatalog {
  /**
   * Each item has a demand and a stock of its own at each site of a network, so their number is
   * capped.
   */
  private static final int MOST_ROWS = 500_000;

  private final Catalog catalog;
  private final SalesHistory history;
  private final Catalog.Past source;
  private final Periods periods;
  private final Set<String> sold;
  private final Map<String, String> spellings = new HashMap<>();

  /** The forecasts for the items with chains, if they are planned from forecasts. */
  private final Map<String, Forecast> forecasts;

  /** The sales by store, if any item with a network needs them. */
  private final @Nullable StoreSales storeSales;

  private HistoryCatalog(
      Catalog given, SalesHistory history, List<String> items, boolean forecast) {
    this.history = history;
    sold = new LinkedHashSet<>(items);
    if (sold.isEmpty()) {
      throw new IllegalArgumentException(
          "the history (" + history.summary() + ") has no sales; use a longer one");
    }
    sold.forEach(name -> spellings.put(Notes.normalisedName(name), name));
    periods = history.periods(forecast ? 1 : 2);
    catalog = withCosts(given, history, periods);
    source = new Catalog.Past(catalog, history, forecast);
    Map<String, Double> horizons = new HashMap<>();
    Map<String, Network> networks = new LinkedHashMap<>();
    for (Catalog.Item item : catalog.items) {
      if (item.problem() != null) {
        horizons.put(item.name(), periods.horizon(item.problem().chain()));
      } else if (item.network() != null && item.lacksDemand()) {
        networks.put(item.name(), item.network().sites());
      }
    }
    forecasts = forecast && !horizons.isEmpty() ? Forecast.ofAll(history, horizons) : Map.of();
    storeSales =
        networks.isEmpty()
            ? null
            : Job.run(
                "Sorting sales by store",
                () -> new StoreSales(history, networks, periods, forecast));
  }

  /** Gives every item of a history the same stages and target. */
  public static Catalog of(
      SerialChain chain, ServiceTarget target, SalesHistory history, boolean forecast) {
    return of(sameForAll(chain, target, history), history, forecast);
  }

  /** Returns those items with their costs, and before they take any demand. */
  static Catalog given(
      SerialChain chain, ServiceTarget target, SalesHistory history, Periods periods) {
    return withCosts(sameForAll(chain, target, history), history, periods);
  }

  private static Catalog sameForAll(SerialChain chain, ServiceTarget target, SalesHistory history) {
    SerialChain stages = chain.withoutDemand();
    return sameForAll(
        stages,
        history.items(),
        name -> new Catalog.Item(name, Catalog.problem(name, stages, target), null, ""));
  }

  /** Gives every item of a history the same sites and target. */
  public static Catalog of(
      Network network, ServiceTarget target, SalesHistory history, boolean forecast) {
    network.checkIntervals();
    Catalog.NetworkItem sites = new Catalog.NetworkItem(network.withoutDemand(), target);
    List<String> items =
        StoreSales.namesStoresAsItems(history, network.stores()) ? List.of("") : history.items();
    if ((long) items.size() * network.stages().size() > MOST_ROWS) {
      throw new IllegalArgumentException(
          Text.count(items.size(), "item")
              + " at "
              + Text.count(network.stages().size(), "site")
              + " are past the limit of "
              + Text.count(MOST_ROWS)
              + " rows in a plan; read a part of the items at a time, with FileOptions.defaults().withRows(...)");
    }
    Catalog catalog =
        sameForAll(sites.sites(), items, name -> new Catalog.Item(name, null, null, "", sites));
    return new HistoryCatalog(catalog, history, items, forecast)
        .withDemands()
        .described(
            network.hasDemand()
                ? List.of(
                    "Each store's sales are used, and not the demand that the network gives it.")
                : List.of());
  }

  private static Catalog sameForAll(
      SupplyChain stages, List<String> names, Function<String, Catalog.Item> item) {
    List<Catalog.Row> rows = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      for (int j = 0; j < stages.stages().size(); j++) {
        rows.add(new Catalog.Row(i, j, stages.stages().get(j).name()));
      }
    }
    return Catalog.of(names.stream().map(item).toList(), rows, false).described(stages.notes());
  }

  /**
   * Gives the items the holding costs that follow from their values. A catalog's own unit costs
   * come before a history's prices.
   */
  private static Catalog withCosts(Catalog catalog, SalesHistory history, Periods periods) {
    SalesHistory.Worth worth = history.worth;
    List<Catalog.Item> items =
        catalog.items.stream().map(item -> withCosts(item, worth, periods)).toList();
    Catalog costed =
        Catalog.of(items, catalog.rows, catalog.hasCurrentLevels).described(catalog.sharedNotes);
    if (!worth.setsCosts()) {
      return costed;
    }
    Prices prices = worth.prices().get();
    List<String> notes = new ArrayList<>(prices.notes());
    List<String> own =
        catalog.items.stream()
            .filter(item -> !item.values().isEmpty())
            .map(Catalog.Item::name)
            .toList();
    if (own.size() < items.size()) {
      notes.add(
          "At the dearest stage, a unit costs "
              + Text.percent(worth.yearlyRate())
              + " of its value in a year. The other stages keep their ratio to that one.");
    }
    if (!own.isEmpty()) {
      notes.add(
          Notes.some("item", own)
              + ": The catalog's own costs are used, and not the history's prices.");
    }
    Set<String> sold = new HashSet<>(history.sales.names);
    catalog.items.forEach(item -> sold.add(item.name()));
    List<String> unsold = prices.items().stream().filter(item -> !sold.contains(item)).toList();
    if (!unsold.isEmpty()) {
      notes.add(Notes.some("item", unsold) + ": Has a price, but is not in the history.");
    }
    return costed.described(notes);
  }

  private static Catalog.Item withCosts(
      Catalog.Item item, SalesHistory.Worth worth, Periods periods) {
    SupplyChain stages = item.stages().orElse(null);
    Catalog.PendingCosts pending = item.pending();
    if (pending != null) {
      double rate = Double.isNaN(pending.yearlyRate()) ? worth.yearlyRate() : pending.yearlyRate();
      return Double.isNaN(rate) ? item : item.withCosts(new CarryingCost(rate, periods.scale));
    }
    if (stages == null || !worth.setsCosts() || !item.values().isEmpty()) {
      return item;
    }
    Prices prices = worth.prices().get();
    double price;
    try {
      price = prices.priceOf(item.name());
    } catch (IllegalArgumentException e) {
      return new Catalog.Item(item.name(), null, null, String.valueOf(e.getMessage()));
    }
    return item.withCosts(
        new CarryingCost(worth.yearlyRate(), periods.scale)
            .inProportion(stages, prices, item.name()),
        prices.currency(),
        Collections.nCopies(stages.stages().size(), price));
  }

  /** Gives each item that has no demand the one fitted to its sales, or forecast from them. */
  public static Catalog of(Catalog catalog, SalesHistory history, boolean forecast) {
    return new HistoryCatalog(catalog, history, history.items(), forecast).withDemands();
  }

  private Catalog withDemands() {
    List<Catalog.Item> items =
        Parallel.map("Fitting demand", catalog.size(), i -> withDemand(catalog.items.get(i)));
    boolean addsUpStores =
        catalog.items.stream().anyMatch(item -> item.problem() != null) || storeSales == null;
    return Catalog.of(items, catalog.rows, catalog.hasCurrentLevels)
        .described(addsUpStores ? history.notes() : history.sales.notes)
        .described(catalog.sharedNotes)
        .described(notes())
        .described(storeSales == null ? List.of() : storeSales.notes())
        .takenFrom(source);
  }

  private Catalog.Item withDemand(Catalog.Item item) {
    if (!item.lacksDemand()) {
      return item;
    }
    try {
      if (!sold.contains(item.name())) {
        throw absent(item.name());
      }
      Problem problem = item.problem();
      if (problem == null) {
        Catalog.NetworkItem network = Objects.requireNonNull(item.network());
        Network sites =
            Objects.requireNonNull(storeSales).withDemands(item.name(), network.sites());
        return item.with(sites);
      }
      Forecast forecast = forecasts.get(item.name());
      Demand demand =
          forecast != null
              ? forecast.demand()
              : DemandFit.of(history.item(item.name()), null).demand();
      return item.with(problem.chain().withDemand(demand));
    } catch (IllegalArgumentException e) {
      return item.withNote(String.valueOf(e.getMessage()));
    }
  }

  private IllegalArgumentException absent(String name) {
    String near = spellings.get(Notes.normalisedName(name));
    return new IllegalArgumentException(
        "item "
            + Text.quote(name)
            + " is not in the history"
            + (near != null
                ? ", which has " + Text.quote(near) + "; spell them alike"
                : sold.equals(Set.of(""))
                    ? ", which names no items; add an item column to it"
                    : "; check its spelling, or give it a demand_rate"));
  }

  private List<String> notes() {
    Set<String> notes = new LinkedHashSet<>();
    for (Catalog.Item item : catalog.items) {
      if (item.lacksDemand()) {
        notes.addAll(periods.notes(item.stages().orElseThrow()));
      }
    }
    List<String> own =
        catalog.items.stream()
            .filter(
                item ->
                    item.stages().isPresent() && !item.lacksDemand() && sold.contains(item.name()))
            .map(Catalog.Item::name)
            .toList();
    if (!own.isEmpty()) {
      notes.add(
          Notes.some("item", own) + ": The catalog's own demand is used, and not the history's.");
    }
    Set<String> listed = catalog.items.stream().map(Catalog.Item::name).collect(Collectors.toSet());
    List<String> others = sold.stream().filter(name -> !listed.contains(name)).toList();
    if (!others.isEmpty()) {
      notes.add(Notes.some("item", others) + ": Sold, but not in the catalog, and so not planned.");
    }
    return List.copyOf(notes);
  }
}
