package org.stockline.study.backtest;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.stockline.internal.text.Text;
import org.stockline.model.NetworkView;
import org.stockline.probability.demand.DemandProcess;
import org.stockline.study.catalog.HistoryCatalog;
import org.stockline.study.catalog.ItemSpec;
import org.stockline.study.history.Periods;
import org.stockline.study.history.PlainFit;
import org.stockline.study.history.SalesForecast;
import org.stockline.study.history.SalesView;
import org.stockline.study.history.StoreSales;

/** The sales of a backtest's items, and the demands that they would have been given at any time. */
public final class PastSales {
  final SalesView history;
  public final Periods periods;

  /** The items that the history has. */
  public final List<ItemSpec> items;

  /** Each item's sales, over its own span. */
  private final Map<String, Periods> periodsByItem;

  /** The sales of each store, if any item has a network. */
  private final Map<String, SalesView> byStore;

  private final boolean itemsAreStores;
  private final Map<String, Integer> indexes = new HashMap<>();

  /** The networks that take their demands from the sales, by item. */
  private final Map<String, NetworkView> networks = new LinkedHashMap<>();

  PastSales(List<ItemSpec> planned, SalesView history, Periods periods) {
    this.history = history;
    this.periods = periods;
    Set<String> stores =
        planned.stream()
            .filter(ItemSpec::isNetwork)
            .flatMap(item -> item.network().storeNames().stream())
            .collect(Collectors.toSet());
    itemsAreStores = !stores.isEmpty() && StoreSales.namesStoresAsItems(history, stores);
    byStore = history.stores().isEmpty() || stores.isEmpty() ? Map.of() : history.byStore(stores);
    items =
        planned.stream().filter(item -> itemsAreStores || history.hasItem(item.name())).toList();
    items.forEach(item -> indexes.put(item.name(), indexes.size()));
    periodsByItem = Periods.byItem(history);
    items.stream()
        .filter(item -> item.isNetwork() && !item.stages().hasDemand())
        .forEach(item -> networks.put(item.name(), item.network()));
  }

  /**
   * Takes demands as {@link HistoryCatalog} does, but for chains without going back to the rows.
   */
  public Backtester.Fitter fitter(boolean forecast) {
    Map<String, Double> horizons = new HashMap<>();
    items.stream()
        .filter(item -> !item.isNetwork())
        .forEach(item -> horizons.put(item.name(), periods.horizon(item.stages())));
    double mean = horizons.values().stream().mapToDouble(horizon -> horizon).average().orElse(0);
    return period -> {
      Map<String, Periods> past = horizons.isEmpty() ? Map.of() : periodsBefore(period);
      Map<String, SalesForecast> forecasts =
          forecast
              ? SalesForecast.ofAll(history, past, item -> horizons.getOrDefault(item, mean))
              : Map.of();
      Function<String, DemandProcess> demand =
          forecast
              ? item -> Objects.requireNonNull(forecasts.get(item)).bareDemand()
              : item -> new PlainFit(history, Objects.requireNonNull(past.get(item))).bareDemand();
      UnaryOperator<ItemSpec> chains = withDemand(past, demand);
      if (networks.isEmpty()) {
        return chains;
      }
      StoreSales stores =
          new StoreSales(history.before(periods.start(period)), networks, periods, forecast);
      return item ->
          item.isNetwork()
              ? item.withStages(stores.withDemands(item.name(), item.network()))
              : chains.apply(item);
    };
  }

  /** Takes each chain's demand from a user's function of the item's past. */
  public Backtester.Fitter fitter(Function<SalesView, DemandProcess> demand) {
    return period -> {
      SalesView past = history.before(periods.start(period));
      return withDemand(periodsBefore(period), item -> demand.apply(past.item(item)));
    };
  }

  private Map<String, Periods> periodsBefore(int period) {
    Map<String, Periods> past = new LinkedHashMap<>();
    periodsByItem.forEach((item, own) -> past.put(item, own.before(periods.start(period))));
    return past;
  }

  /** An item with only one period so far gets no demand. */
  private static UnaryOperator<ItemSpec> withDemand(
      Map<String, Periods> past, Function<String, DemandProcess> demand) {
    return item ->
        Objects.requireNonNull(past.get(item.name())).totals.length < 2
            ? item
            : item.withStages(item.chain().withDemand(demand.apply(item.name())));
  }

  /** Returns the place of an item among {@link #items}, and refuses one that is not there. */
  public int indexOf(String item) {
    Integer index = indexes.get(item);
    if (index == null) {
      history.item(item); // It refuses an item that was never sold.
      throw new IllegalArgumentException(
          Text.named("item", item)
              + " is not planned, and so not in the backtest; use one such as "
              + Text.quote(items.get(0).name()));
    }
    return index;
  }

  /** Returns an item's sales over the whole span. */
  public SalesView of(ItemSpec item) {
    return itemsAreStores ? history : history.itemOverWholeSpan(item.name());
  }

  /** Returns what an item sold at one of its stores, in every period. */
  double[] sold(ItemSpec item, int store) {
    if (!item.isNetwork()) {
      return new Periods(history.itemOverWholeSpan(item.name()), 0).totals;
    }
    String site = item.stages().name(store);
    String name = itemsAreStores ? site : item.name();
    return Optional.ofNullable(itemsAreStores ? history : byStore.get(site))
        .filter(sales -> sales.hasItem(name))
        .map(sales -> new Periods(sales.itemOverWholeSpan(name), 0).totals)
        .orElseGet(() -> new double[periods.totals.length]);
  }
}
