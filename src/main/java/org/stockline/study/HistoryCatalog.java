package org.stockline.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.stockline.internal.Internal;
import org.stockline.internal.Job;
import org.stockline.internal.Notes;
import org.stockline.internal.Parallel;
import org.stockline.internal.Text;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.study.history.Periods;

/**
 * Makes a catalog whose items take their demand from past sales.
 *
 * @hidden
 */
@Internal
public final class HistoryCatalog {
  private HistoryCatalog() {}

  /** Gives every item of a history the same stages and target. */
  public static Catalog of(
      SerialChain chain, ServiceTarget target, SalesHistory history, boolean forecast) {
    SerialChain stages = chain.withoutDemand();
    List<Catalog.Item> items = new ArrayList<>();
    List<Catalog.Row> rows = new ArrayList<>();
    for (String name : history.items()) {
      for (int j = 0; j < stages.size(); j++) {
        rows.add(new Catalog.Row(items.size(), j, stages.stages().get(j).name()));
      }
      items.add(
          new Catalog.Item(
              name, new Problem(name.isBlank() ? "The item" : name, stages, target), null, ""));
    }
    return of(Catalog.of(items, rows, false).described(stages.notes()), history, forecast);
  }

  /** Gives each item that has no demand the one fitted to its sales, or forecast from them. */
  public static Catalog of(Catalog catalog, SalesHistory history, boolean forecast) {
    Set<String> sold = new LinkedHashSet<>(history.items());
    if (sold.isEmpty()) {
      throw new IllegalArgumentException(
          "the history (" + history.summary() + ") has no sales; use a longer one");
    }
    Periods periods = history.periods(forecast ? 1 : 2);
    Map<String, Double> horizons = new HashMap<>();
    for (Catalog.Item item : catalog.items) {
      if (item.problem() != null) {
        horizons.put(item.name(), periods.horizon(item.problem().chain()));
      }
    }
    // Items outside the catalog are forecast too, at the mean horizon, for the others to learn
    // from.
    double meanHorizon =
        horizons.values().stream().mapToDouble(horizon -> horizon).average().orElse(1);
    Map<String, Forecast> forecasts =
        forecast
            ? Job.run(
                "Forecasting",
                () ->
                    Forecast.ofAll(
                        history,
                        history.periodsByItem(),
                        item -> horizons.getOrDefault(item, meanHorizon)))
            : Map.of();
    Map<String, String> spellings = new HashMap<>();
    sold.forEach(name -> spellings.put(Notes.normalisedName(name), name));
    List<Catalog.Item> items =
        Parallel.map(
            "Fitting demand",
            catalog.size(),
            i -> {
              Catalog.Item item = catalog.items.get(i);
              Problem problem = item.problem();
              if (problem == null || !item.lacksDemand()) {
                return item;
              }
              try {
                if (!sold.contains(item.name())) {
                  throw absent(item.name(), sold, spellings);
                }
                Forecast itemForecast = forecasts.get(item.name());
                SerialChain chain =
                    problem
                        .chain()
                        .withDemand(
                            itemForecast != null
                                ? itemForecast.demand()
                                : DemandFit.of(history.item(item.name()), null).demand());
                return new Catalog.Item(
                    item.name(),
                    new Problem(problem.name(), chain, problem.target()),
                    item.current(),
                    item.note());
              } catch (IllegalArgumentException e) {
                return new Catalog.Item(
                    item.name(), problem, item.current(), String.valueOf(e.getMessage()));
              }
            });
    return Catalog.of(items, catalog.rows, catalog.hasCurrentLevels)
        .described(history.notes())
        .described(catalog.sharedNotes)
        .described(notes(catalog, sold, periods));
  }

  private static IllegalArgumentException absent(
      String name, Set<String> sold, Map<String, String> spellings) {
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

  private static List<String> notes(Catalog catalog, Set<String> sold, Periods periods) {
    Set<String> notes = new LinkedHashSet<>();
    for (Catalog.Item item : catalog.items) {
      if (item.problem() != null && item.lacksDemand()) {
        notes.addAll(periods.notes(item.problem().chain()));
      }
    }
    List<String> own =
        catalog.items.stream()
            .filter(
                item -> item.problem() != null && !item.lacksDemand() && sold.contains(item.name()))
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
