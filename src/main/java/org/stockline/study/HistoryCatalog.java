package org.stockline.study;

import java.util.ArrayList;
import java.util.HashMap;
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
      Catalog catalog, SalesHistory history, List<String> items, boolean forecast) {
    this.catalog = catalog;
    this.history = history;
    source = new Catalog.Past(catalog, history, forecast);
    sold = new LinkedHashSet<>(items);
    if (sold.isEmpty()) {
      throw new IllegalArgumentException(
          "the history (" + history.summary() + ") has no sales; use a longer one");
    }
    sold.forEach(name -> spellings.put(Notes.normalisedName(name), name));
    periods = history.periods(forecast ? 1 : 2);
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
    SerialChain stages = chain.withoutDemand();
    return of(
        stages,
        history,
        history.items(),
        forecast,
        name ->
            new Catalog.Item(
                name, new Problem(name.isBlank() ? "The item" : name, stages, target), null, ""));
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
    return of(
            sites.sites(),
            history,
            items,
            forecast,
            name -> new Catalog.Item(name, null, null, "", sites))
        .described(
            network.hasDemand()
                ? List.of(
                    "Each store's sales are used, and not the demand that the network gives it.")
                : List.of());
  }

  private static Catalog of(
      SupplyChain stages,
      SalesHistory history,
      List<String> names,
      boolean forecast,
      Function<String, Catalog.Item> item) {
    List<Catalog.Row> rows = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      for (int j = 0; j < stages.stages().size(); j++) {
        rows.add(new Catalog.Row(i, j, stages.stages().get(j).name()));
      }
    }
    Catalog catalog =
        Catalog.of(names.stream().map(item).toList(), rows, false).described(stages.notes());
    return new HistoryCatalog(catalog, history, names, forecast).withDemands();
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
