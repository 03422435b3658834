package org.stockline.study;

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
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Internal;
import org.stockline.internal.job.Job;
import org.stockline.internal.table.SavedColumn;
import org.stockline.internal.table.Tables;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Notes;
import org.stockline.internal.text.Spellings;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.TimeScale;
import org.stockline.model.ChainView;
import org.stockline.model.report.DescribedResult;
import org.stockline.model.report.Description;
import org.stockline.model.report.InputColumns;
import org.stockline.planning.Prices;
import org.stockline.planning.price.CarryingCost;
import org.stockline.planning.price.PriceList;
import org.stockline.study.history.HistoryColumns;
import org.stockline.study.history.Periods;
import org.stockline.study.history.Sales;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * Past sales, as dated order lines or as totals per period. It runs from the first date in its file
 * to the last, unless {@link #between} says otherwise. Immutable.
 */
public final class SalesHistory extends DescribedResult {
  private static final int MOST_ITEMS_NAMED = 10;

  /** Follows "the history" in an error. */
  static final String NO_STORES =
      ", which names no stores; if a column does, read it with FileOptions.defaults().withColumn(\"store\", ...)";

  final Sales sales;
  private final long first;
  private final long last;
  private final @Nullable Interval interval;

  /** The items in view, and the rows of each. */
  private final Map<String, int[]> rows;

  /** The one store in view, or null for all. */
  private final @Nullable String store;

  final Worth worth;

  /**
   * What the items are worth.
   *
   * @param prices gives their prices, or throws the reason that there are none
   * @param yearlyRate the carrying rate, or NaN while the prices play no part
   */
  record Worth(Supplier<PriceList> prices, double yearlyRate) {
    boolean setsCosts() {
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
   * What a row stands for.
   *
   * @hidden
   */
  @Internal
  public enum Kind {
    ORDER_LINES,
    DATED_TOTALS,
    NUMBERED_TOTALS
  }

  /**
   * A row. Its time is an epoch day or a period's number.
   *
   * @hidden
   */
  @Internal
  public record Sale(String item, long time, int quantity) {}

  private SalesHistory(
      Sales sales,
      Map<String, int[]> rows,
      long first,
      long last,
      @Nullable Interval interval,
      @Nullable String store,
      Worth worth) {
    this.worth = worth;
    this.store = store;
    this.sales = sales;
    this.rows = rows;
    this.first = first;
    this.last = last;
    this.interval = interval;
  }

  /**
   * Returns the history of all that a reader found.
   *
   * @hidden
   */
  @Internal
  public static SalesHistory of(Sales sales) {
    return of(
        sales,
        () -> {
          throw new IllegalArgumentException(
              "the history has no prices; pass some, as in history.withCarryingRate(0.25, Prices.of(...))");
        },
        sales.first(),
        sales.last());
  }

  /**
   * Does the same over a span that holds all the rows, with a function that gives the file's own
   * prices, or throws the reason that it has none.
   *
   * @hidden
   */
  @Internal
  public static SalesHistory of(Sales sales, Supplier<PriceList> prices, long first, long last) {
    return new SalesHistory(
        sales, sales.rowsByItem(), first, last, null, null, new Worth(prices, Double.NaN));
  }

  /**
   * Returns the history of rows that came from no file.
   *
   * @hidden
   */
  @Internal
  public static SalesHistory of(Kind kind, List<Sale> rows) {
    Map<String, Integer> ids = new LinkedHashMap<>();
    int[] items =
        rows.stream().mapToInt(row -> ids.computeIfAbsent(row.item, name -> ids.size())).toArray();
    return of(
        new Sales(
            new Sales.Calendar(
                Sales.Kind.valueOf(kind.name()),
                rows.stream().map(Sale::time).distinct().sorted().toList(),
                null,
                false),
            List.copyOf(ids.keySet()),
            items,
            rows.stream().mapToInt(row -> Math.toIntExact(row.time)).toArray(),
            rows.stream().mapToDouble(Sale::quantity).toArray(),
            Sales.Stores.NONE,
            "",
            List.of()));
  }

  /**
   * Returns the items' names, in order of appearance; one empty name if there is no item column.
   */
  public List<String> items() {
    return List.copyOf(rows.keySet());
  }

  /**
   * Returns the sales of one item, still over the whole file's span. Only where a file has a cell
   * for each item and period do blanks at either end shorten it.
   */
  public SalesHistory item(String name) {
    int[] own = rows.get(name);
    if (own == null) {
      throw new IllegalArgumentException(
          "item "
              + Text.quote(name)
              + " is not in the history; use one of "
              + rows.keySet().stream().limit(MOST_ITEMS_NAMED).toList());
    }
    long from = first;
    long to = last;
    if (sales.wide && own.length > 0) {
      IntSummaryStatistics span =
          Arrays.stream(own).map(row -> sales.time[row]).summaryStatistics();
      from = span.getMin() == sales.first() ? first : span.getMin();
      to = span.getMax() == sales.last() ? last : span.getMax();
    }
    return new SalesHistory(sales, Map.of(name, own), from, to, interval, store, worth);
  }

  /** Returns the stores' names, in order of appearance; none if there is no store column. */
  public List<String> stores() {
    return store == null ? sales.stores.names() : List.of(store);
  }

  /**
   * Returns the sales of one store, still over the whole span. Only the items that have a row there
   * stay.
   */
  public SalesHistory store(String name) {
    if (!stores().contains(name)) {
      throw new IllegalArgumentException(
          "store "
              + Text.quote(name)
              + " is not in the history"
              + (stores().isEmpty()
                  ? NO_STORES
                  : "; use one of " + Text.quote(stores(), MOST_ITEMS_NAMED)));
    }
    return byStore(Set.of(name))
        .getOrDefault(name, new SalesHistory(sales, Map.of(), first, last, interval, name, worth));
  }

  /** Returns the sales of each of some stores that has a row, in one pass over the rows. */
  Map<String, SalesHistory> byStore(Set<String> wanted) {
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
    Map<String, SalesHistory> all = new LinkedHashMap<>();
    rowsByStore.forEach(
        (name, own) ->
            all.put(name, new SalesHistory(sales, own, first, last, interval, name, worth)));
    return all;
  }

  /**
   * Returns the history over these days, both included. Widen it to count quiet days at its ends.
   */
  public SalesHistory between(LocalDate firstDay, LocalDate lastDay) {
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
    return new SalesHistory(sales, inside, from, to, interval, store, worth);
  }

  /**
   * Returns the history counted by day, week or month, which fits and plans then take as their unit
   * of time.
   */
  public SalesHistory by(Interval period) {
    return new SalesHistory(sales, rows, first, last, period, store, worth);
  }

  /**
   * Returns the history with holding costs that follow from each item's value, in the file's own
   * column of unit costs, prices or amounts. At the dearest stage, a unit then costs this share of
   * its value in a year. The other stages keep their ratio to that one, so a chain's own holding
   * costs count only as proportions. Plans also show what their stock is worth.
   *
   * @param yearlyRate such as 0.25
   */
  public SalesHistory withCarryingRate(double yearlyRate) {
    return withCarryingRate(yearlyRate, Prices.of(worth.prices.get()));
  }

  /** Does the same with the prices of a second table. */
  public SalesHistory withCarryingRate(double yearlyRate, Prices prices) {
    PriceList matched = Checks.given(prices).list().spelledAs(sales.names);
    return new SalesHistory(
        sales,
        rows,
        first,
        last,
        interval,
        store,
        new Worth(() -> matched, CarryingCost.checked(yearlyRate)));
  }

  /**
   * Returns this history with its items and stores spelled as a plan's, where only one can be
   * meant.
   */
  SalesHistory spelledAs(Collection<String> items, Collection<String> sites) {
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
      return new SalesHistory(sales, rows, first, last, interval, store, matched);
    }
    Map<String, String> newNames = new HashMap<>();
    IntStream.range(0, names.size()).forEach(i -> newNames.put(sales.names.get(i), names.get(i)));
    Map<String, int[]> renamed = new LinkedHashMap<>();
    rows.forEach((item, own) -> renamed.put(newNames.getOrDefault(item, item), own));

    return new SalesHistory(
        sales.renamed(names, stores, notes),
        renamed,
        first,
        last,
        interval,
        store == null ? null : stores.get(oldStores.indexOf(store)),
        matched);
  }

  /** Returns a chain with the holding costs of this history's one item, if its value sets them. */
  ChainView withCosts(ChainView chain, Periods periods) {
    if (!worth.setsCosts()) {
      return chain;
    }
    PriceList prices = worth.prices.get();
    return chain.withHoldingCosts(
        new CarryingCost(worth.yearlyRate, periods.scale)
            .inProportion(chain, prices, items().get(0)),
        prices.currency());
  }

  boolean hasItem(String name) {
    return rows.containsKey(name);
  }

  /** Returns one item's sales over this whole span. */
  SalesHistory itemOverWholeSpan(String item) {
    return new SalesHistory(
        sales,
        Map.of(item, Objects.requireNonNull(rows.get(item))),
        first,
        last,
        interval,
        store,
        worth);
  }

  /**
   * Returns all that was sold before a day or a numbered period. Every item stays, even with no
   * row.
   */
  SalesHistory before(long time) {
    Map<String, int[]> past = new LinkedHashMap<>();
    rows.forEach(
        (name, own) ->
            past.put(name, Arrays.stream(own).filter(row -> sales.time[row] < time).toArray()));
    return new SalesHistory(sales, past, first, time - 1, interval, store, worth);
  }

  /** Cuts this history into periods, of which it must have at least so many. */
  Periods periods(int fewest) {
    return new Periods(view(), fewest);
  }

  private Periods.View view() {
    TimeScale asked = interval == null ? null : TimeScale.valueOf(interval.name());
    return new Periods.View(sales, rows(), first, last, asked, this::summary);
  }

  /** Cuts each item's sales into periods. */
  Map<String, Periods> periodsByItem() {
    Map<String, Periods> all = new LinkedHashMap<>();
    for (String name : rows.keySet()) {
      Job.poll();
      all.put(name, item(name).periods(0));
    }
    return all;
  }

  /** Refuses a history of several items, and names the call that takes them all. */
  void checkOneItem(String forAll) {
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

  IllegalArgumentException noSales() {
    return new IllegalArgumentException(
        "the history ("
            + summary()
            + ") has no sales, so there is no demand to fit; use a longer one");
  }

  /** Returns this in words, with the name of its item if it has just one. */
  String inWords() {
    return (rows.size() == 1 && !items().get(0).isEmpty() ? "Item " + items().get(0) + ": " : "")
        + summary();
  }

  /** Returns the rows in view, in the file's order. */
  private int[] rows() {
    return rows.size() == 1
        ? rows.values().iterator().next()
        : rows.values().stream().flatMapToInt(Arrays::stream).sorted().toArray();
  }

  @Override
  public List<String> notes() {
    return Notes.join(
        sales.notes,
        Notes.when(store == null && !sales.stores.note().isEmpty(), sales.stores.note()));
  }

  /**
   * Columns: date, or period if periods are numbered; item, if the file names items; quantity, as
   * integers unless some are fractions; store, if the file names stores.
   */
  @Override
  public Table toTable() {
    int[] shown = rows();
    Table table = Table.create("Sales");
    if (sales.numbered) {
      table.addColumns(
          LongColumn.create(
              "period", Arrays.stream(shown).mapToLong(row -> sales.time[row]).toArray()));
    } else {
      DateColumn dates = DateColumn.create("date");
      Arrays.stream(shown).forEach(row -> dates.append(LocalDate.ofEpochDay(sales.time[row])));
      table.addColumns(dates);
    }
    if (!items().equals(List.of(""))) {
      StringColumn items = StringColumn.create("item");
      Arrays.stream(shown).forEach(row -> items.append(sales.names.get(sales.item[row])));
      table.addColumns(items);
    }
    DoubleStream quantities = Arrays.stream(shown).mapToDouble(row -> sales.quantity[row]);
    table.addColumns(
        sales.whole
            ? IntColumn.create("quantity", quantities.mapToInt(units -> (int) units).toArray())
            : DoubleColumn.create("quantity", quantities.toArray()));
    return stores().isEmpty()
        ? table
        : table.addColumns(
            StringColumn.create(
                "store",
                Arrays.stream(shown)
                    .mapToObj(row -> sales.stores.names().get(sales.stores.ofRow()[row]))));
  }

  @Override
  protected Description description() {
    return Description.ofStudy(this::addInputs).withNotKept(this::notesOnSaving);
  }

  private void addInputs(InputColumns saved) {
    Periods.View view = view();
    worth
        .known()
        .ifPresent(
            prices -> {
              double[] byItem =
                  sales.names.stream()
                      .mapToDouble(
                          name -> prices.items().contains(name) ? prices.priceOf(name) : Double.NaN)
                      .toArray();
              saved
                  .add(
                      Tables.indexed("", view.rows().length)
                          .money("unit_cost", row -> byItem[sales.item[view.rows()[row]]]))
                  .add(Tables.indexed("", 1).textUnlessBlank("currency", row -> prices.currency()));
            });
    if (worth.setsCosts()) {
      saved.share(SavedColumn.HISTORY_CARRYING_RATE.toString(), worth.yearlyRate);
    }
    // A reader might take an item with no name for a total, or the stores for the items.
    boolean unnamed = hasItem("") && (rows.size() > 1 || !stores().isEmpty());
    saved.add(
        SavedColumn.UNNAMED.addTo(HistoryColumns.of(view), row -> unnamed ? SavedColumn.YES : ""));
  }

  private List<String> notesOnSaving() {
    Set<String> named = Set.copyOf(sales.names);
    return Notes.join(
        Notes.on(
            "item",
            rows.entrySet().stream()
                .filter(item -> item.getValue().length == 0)
                .map(Map.Entry::getKey)
                .toList(),
            "Has no sale to save, and so does not read back."),
        Notes.on(
            "item",
            worth.known().stream()
                .flatMap(prices -> prices.items().stream())
                .filter(item -> !named.contains(item))
                .toList(),
            "Is not in the history, so its price is not saved."));
  }

  /** Returns the totals, and the columns of the file that were taken as date, item and quantity. */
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

  /** Returns the number of rows and items, and the span. */
  String summary() {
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
}
