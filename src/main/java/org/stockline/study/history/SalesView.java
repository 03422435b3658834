package org.stockline.study.history;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.job.Job;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Notes;
import org.stockline.internal.text.Spellings;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.TimeScale;
import org.stockline.model.ChainView;
import org.stockline.planning.price.CarryingCost;
import org.stockline.planning.price.PriceList;

/**
 * A part of some sales: a span of time, some items, and one store or all. A user meets it as {@code
 * SalesHistory}. Immutable.
 *
 * @param rows the items in view, and the indexes of the rows of each
 * @param first the first epoch day or period number that it covers
 * @param last the last one
 * @param interval the length of period that the user asked for, if any
 * @param store the one store in view, or null for all
 */
public record SalesView(
    Sales sales,
    Map<String, int[]> rows,
    long first,
    long last,
    @Nullable TimeScale interval,
    @Nullable String store,
    Worth worth) {
  private static final int MOST_ITEMS_NAMED = 10;

  /** Follows "the history" in an error. */
  static final String NO_STORES =
      ", which names no stores; if a column does, read it with FileOptions.defaults().withColumn(\"store\", ...)";

  /**
   * What the items are worth.
   *
   * @param prices gives their prices, or throws the reason that there are none
   * @param yearlyRate the carrying rate, or NaN while the prices play no part
   */
  public record Worth(Supplier<PriceList> prices, double yearlyRate) {
    public boolean setsCosts() {
      return !Double.isNaN(yearlyRate);
    }

    Optional<PriceList> known() {
      try {
        return Optional.of(prices.get());
      } catch (IllegalArgumentException none) {
        return Optional.empty();
      }
    }
  }

  /**
   * Returns all of some sales, over a span that holds all their rows.
   *
   * @param prices gives the file's own prices, or throws the reason that it has none
   */
  public static SalesView of(Sales sales, Supplier<PriceList> prices, long first, long last) {
    return new SalesView(
        sales, sales.rowsByItem(), first, last, null, null, new Worth(prices, Double.NaN));
  }

  private SalesView part(Map<String, int[]> own, long from, long to) {
    return new SalesView(sales, own, from, to, interval, store, worth);
  }

  private SalesView withWorth(Worth other) {
    return new SalesView(sales, rows, first, last, interval, store, other);
  }

  public List<String> items() {
    return List.copyOf(rows.keySet());
  }

  public boolean hasItem(String name) {
    return rows.containsKey(name);
  }

  /**
   * Returns the sales of one item. Where a file has a cell for each item and period, blanks at
   * either end shorten its span.
   */
  public SalesView item(String name) {
    int[] own =
        Checks.lookUp(
            rows,
            "item",
            name,
            () ->
                "the history; use one of "
                    + rows.keySet().stream().limit(MOST_ITEMS_NAMED).toList());
    long from = first;
    long to = last;
    if (sales.wide && own.length > 0) {
      IntSummaryStatistics span =
          Arrays.stream(own).map(row -> sales.time[row]).summaryStatistics();
      from = span.getMin() == sales.first() ? first : span.getMin();
      to = span.getMax() == sales.last() ? last : span.getMax();
    }
    return part(Map.of(name, own), from, to);
  }

  /** Returns one item's sales over this whole span. */
  public SalesView itemOverWholeSpan(String item) {
    return part(Map.of(item, Objects.requireNonNull(rows.get(item))), first, last);
  }

  public List<String> stores() {
    return store == null ? sales.stores.names() : List.of(store);
  }

  public SalesView atStore(String name) {
    if (!stores().contains(name)) {
      throw new IllegalArgumentException(
          Text.named("store", name)
              + " is not in the history"
              + (stores().isEmpty()
                  ? NO_STORES
                  : "; use one of " + Text.quote(stores(), MOST_ITEMS_NAMED)));
    }
    return byStore(Set.of(name))
        .getOrDefault(name, new SalesView(sales, Map.of(), first, last, interval, name, worth));
  }

  /** Returns the sales of each of some stores that has a row, in one pass over the rows. */
  public Map<String, SalesView> byStore(Set<String> wanted) {
    List<String> names = sales.stores.names();
    Map<String, Map<String, int[]>> rowsByStore = new LinkedHashMap<>();
    rows.forEach(
        (item, own) -> {
          Job.poll();
          Map<String, IntStream.Builder> split = new LinkedHashMap<>();
          for (int row : own) {
            String name = names.get(sales.stores.ofRow()[row]);
            if (wanted.contains(name)) {
              split.computeIfAbsent(name, key -> IntStream.builder()).add(row);
            }
          }
          split.forEach(
              (name, found) ->
                  rowsByStore
                      .computeIfAbsent(name, key -> new LinkedHashMap<>())
                      .put(item, found.build().toArray()));
        });
    Map<String, SalesView> all = new LinkedHashMap<>();
    rowsByStore.forEach(
        (name, own) ->
            all.put(name, new SalesView(sales, own, first, last, interval, name, worth)));
    return all;
  }

  public SalesView between(LocalDate firstDay, LocalDate lastDay) {
    if (sales.numbered) {
      throw new IllegalArgumentException(
          "this history has numbered periods, not dates such as "
              + firstDay
              + "; add a row with quantity 0 for its first or last period");
    }
    if (lastDay.isBefore(firstDay)) {
      throw new IllegalArgumentException(
          "last day " + lastDay + " is before first day " + firstDay + "; swap them");
    }
    long from = firstDay.toEpochDay();
    long to = lastDay.toEpochDay();
    Map<String, int[]> inside = new LinkedHashMap<>();
    rows.forEach(
        (name, own) ->
            inside.put(
                name,
                Arrays.stream(own)
                    .filter(row -> sales.time[row] >= from && sales.time[row] <= to)
                    .toArray()));
    inside.values().removeIf(own -> own.length == 0);
    return part(inside, from, to);
  }

  /**
   * Returns all that was sold before a day or a numbered period. Every item stays, even with no
   * row.
   */
  public SalesView before(long time) {
    Map<String, int[]> past = new LinkedHashMap<>();
    rows.forEach(
        (name, own) ->
            past.put(name, Arrays.stream(own).filter(row -> sales.time[row] < time).toArray()));
    return part(past, first, time - 1);
  }

  public SalesView by(@Nullable TimeScale period) {
    return new SalesView(sales, rows, first, last, period, store, worth);
  }

  public SalesView withCarryingRate(double yearlyRate, PriceList prices) {
    PriceList matched = prices.spelledAs(sales.names);
    return withWorth(new Worth(() -> matched, CarryingCost.checked(yearlyRate)));
  }

  /**
   * Returns this history with its items and stores spelled as a plan's, where only one can be
   * meant.
   */
  public SalesView spelledAs(Collection<String> items, Collection<String> sites) {
    List<String> oldStores = sales.stores.names();
    List<String> names = new Spellings(items).resolveApart(sales.names);
    List<String> stores = new Spellings(sites).resolveApart(oldStores);
    List<String> notes =
        Notes.join(
            Spellings.notes(sales.names, names, "the history"),
            Spellings.notes(oldStores, stores, "the history"));
    PriceList prices = worth.setsCosts() ? worth.prices.get().spelledAs(items) : null;
    Worth matched = prices == null ? worth : new Worth(() -> prices, worth.yearlyRate);
    if (notes.isEmpty()) {
      return withWorth(matched);
    }
    Map<String, String> newNames = new HashMap<>();
    IntStream.range(0, names.size()).forEach(i -> newNames.put(sales.names.get(i), names.get(i)));
    Map<String, int[]> renamed = new LinkedHashMap<>();
    rows.forEach((item, own) -> renamed.put(newNames.getOrDefault(item, item), own));

    return new SalesView(
        sales.renamed(names, stores, notes),
        renamed,
        first,
        last,
        interval,
        store == null ? null : stores.get(oldStores.indexOf(store)),
        matched);
  }

  /** Returns a chain with the holding costs of this history's one item, if its value sets them. */
  public ChainView withCosts(ChainView chain, @Nullable TimeScale period) {
    if (!worth.setsCosts()) {
      return chain;
    }
    PriceList prices = worth.prices.get();
    return chain.withHoldingCosts(
        new CarryingCost(worth.yearlyRate, period).inProportion(chain, prices, items().get(0)),
        prices.currency());
  }

  /** Returns the rows in view, in the file's order. */
  int[] rowsInOrder() {
    return rows.size() == 1
        ? rows.values().iterator().next()
        : rows.values().stream().flatMapToInt(Arrays::stream).sorted().toArray();
  }

  /** Refuses a history of several items, and names the call that takes them all. */
  public void checkOneItem(String forAll) {
    if (rows.size() > 1) {
      throw new IllegalArgumentException(
          "the history has "
              + Text.count(rows.size(), "item")
              + "; choose one, as in history.item("
              + Text.quote(items().get(0))
              + "), or plan them all with "
              + forAll);
    }
  }

  public IllegalArgumentException noSales() {
    return new IllegalArgumentException(
        "the history ("
            + summary()
            + ") has no sales, so there is no demand to fit; use a longer one");
  }

  public List<String> notes() {
    return Notes.join(
        sales.notes,
        Notes.when(store == null && !sales.stores.note().isEmpty(), sales.stores.note()));
  }

  /** Returns this in words, with the name of its item if it has just one. */
  public String inWords() {
    return (rows.size() == 1 && !items().get(0).isEmpty() ? "Item " + items().get(0) + ": " : "")
        + summary();
  }

  /** Returns the number of rows and items, and the span. */
  public String summary() {
    String span =
        sales.numbered
            ? "period " + first + " to " + last
            : LocalDate.ofEpochDay(first) + " to " + LocalDate.ofEpochDay(last);
    long count = rows.values().stream().mapToLong(own -> own.length).sum();
    return Text.count(count, sales.kind == Sales.Kind.ORDER_LINES ? "order line" : "total")
        + (rows.size() > 1 ? " of " + Text.count(rows.size(), "item") : "")
        + (store == null ? "" : " at " + store)
        + " from "
        + span;
  }

  @Override
  public String toString() {
    double units =
        rows.values().stream()
            .flatMapToInt(Arrays::stream)
            .mapToDouble(row -> sales.quantity[row])
            .sum();
    String total =
        units == Math.rint(units)
            ? Text.count((long) units, "unit")
            : Text.rounded(units) + " units";
    return summary()
        + ", "
        + total
        + " in all"
        + (sales.source.isEmpty() ? "" : ". " + sales.source + ".")
        + (worth.setsCosts()
            ? " "
                + worth.prices.get()
                + " set the holding costs, at "
                + Text.percent(worth.yearlyRate)
                + " a year."
            : "");
  }
}
