package org.stockline.study;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.stockline.common.Result;
import org.stockline.internal.Checks;
import org.stockline.internal.Internal;
import org.stockline.internal.Notes;
import org.stockline.internal.Tables;
import org.stockline.internal.Text;
import org.stockline.model.Demand;
import org.stockline.model.Network;
import org.stockline.model.OrderingRule;
import org.stockline.model.Policy;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.model.Stage;
import org.stockline.model.SupplyChain;
import org.stockline.model.Units;
import org.stockline.planning.CarryingCost;
import tech.tablesaw.api.Table;

/**
 * Many items, each with its own chain or network and its target, as read from a file. Bad items are
 * kept.
 */
public final class Catalog implements Result {
  private static final String NO_DEMAND =
      "the item has no demand_rate; give one, or take it from past sales with Stockline.solve(catalog, history)";

  final List<Item> items;
  final List<Row> rows;
  final boolean hasCurrentLevels;

  /** The notes on the whole catalog, and not on one item. */
  final List<String> sharedNotes;

  /** Where the demands came from, if any came from sales. */
  final @Nullable Past past;

  /**
   * The sales from which a catalog took its demands.
   *
   * @param given the catalog before it took them
   * @param forecast whether they are forecasts, and not plain fits
   */
  record Past(Catalog given, SalesHistory history, boolean forecast) {}

  /**
   * An item: a problem or a network, which may still lack a demand; or the reason that there is
   * neither.
   *
   * @param current today's local levels, in the order of the stages or the sites
   * @param note what is wrong with the item, or only with its current levels; else empty
   * @param values what one unit is worth at each stage or site, in their order; empty if unknown
   * @param pending if its holding costs are still to come from those values, what is known for that
   * @param floor the least service that any plan must give the item; 0 for none
   * @hidden
   */
  @Internal
  public record Item(
      String name,
      @Nullable Problem problem,
      @Nullable Policy current,
      String note,
      @Nullable NetworkItem network,
      List<Double> values,
      @Nullable PendingCosts pending,
      double floor) {
    public Item(String name, @Nullable Problem problem, @Nullable Policy current, String note) {
      this(name, problem, current, note, null);
    }

    public Item(
        String name,
        @Nullable Problem problem,
        @Nullable Policy current,
        String note,
        @Nullable NetworkItem network) {
      this(name, problem, current, note, network, List.of(), null, 0);
    }

    /** Returns the chain or the network, if the item has one. */
    public Optional<SupplyChain> stages() {
      return Optional.ofNullable(
          problem != null ? problem.chain() : network != null ? network.sites : null);
    }

    Optional<ServiceTarget> target() {
      return Optional.ofNullable(
          problem != null ? problem.target() : network != null ? network.target : null);
    }

    /** Throws the reason that the item cannot be solved, if there is one. */
    void checkComplete() {
      if (stages().isEmpty() || lacksDemand()) {
        throw new IllegalArgumentException(note.isEmpty() ? NO_DEMAND : note);
      }
      if (pending != null) {
        throw new IllegalArgumentException(pending.toString());
      }
    }

    boolean lacksDemand() {
      return stages().filter(stages -> !stages.hasDemand()).isPresent();
    }

    Item withNote(String other) {
      return new Item(name, problem, current, other, network, values, pending, floor);
    }

    Item withFloor(double other) {
      return new Item(name, problem, current, note, network, values, pending, other);
    }

    /**
     * Returns this item with holding costs that its values set, as far as the period of its costs
     * is known.
     */
    public Item withCosts(CarryingCost cost) {
      SupplyChain stages = stages().orElseThrow();
      return cost.canCost(stages)
          ? withCosts(j -> values.get(j) * cost.perValue(stages), "", values)
          : new Item(
              name,
              problem,
              current,
              note,
              network,
              values,
              new PendingCosts(cost.yearlyRate()),
              floor);
    }

    Item withCosts(IntToDoubleFunction cost, String currency, List<Double> worth) {
      Item costed =
          problem != null
              ? with(problem.chain().withHoldingCosts(cost, currency))
              : with(Objects.requireNonNull(network).sites.withHoldingCosts(cost, currency));
      return new Item(name, costed.problem, current, note, costed.network, worth, null, floor);
    }

    /** Returns this item with another chain, and the same target. */
    Item with(SerialChain chain) {
      Problem old = Objects.requireNonNull(problem);
      return new Item(
          name,
          new Problem(old.name(), chain, old.target()),
          current,
          note,
          null,
          values,
          pending,
          floor);
    }

    /** Returns this item with another network, and the same target. */
    Item with(Network sites) {
      return new Item(
          name,
          null,
          current,
          note,
          new NetworkItem(sites, target().orElseThrow()),
          values,
          pending,
          floor);
    }
  }

  /**
   * Marks an item whose file gives values in place of holding costs, until both a carrying rate and
   * a unit of time are known. Its stages' costs mean nothing until then.
   *
   * @param yearlyRate the carrying rate, or NaN
   * @hidden
   */
  @Internal
  public record PendingCosts(double yearlyRate) {
    @Override
    public String toString() {
      return Double.isNaN(yearlyRate)
          ? "the item has a unit cost and no holding cost; give a yearly rate in a column carrying_rate, or with catalog.withCarryingRate(0.25)"
          : "the item's carrying rate is per year, and its lead times name no unit; head them as in lead_time (days), or add a column time_unit";
    }
  }

  /**
   * The network of an item, and the target of the stores that have none of their own. If any store
   * has a demand, those that have none do not sell the item.
   *
   * @hidden
   */
  @Internal
  public record NetworkItem(Network sites, ServiceTarget target) {}

  /**
   * A row of the input: a stage of an item, by the item's index and the row's place among that
   * item's.
   *
   * @hidden
   */
  @Internal
  public record Row(int item, int stage, String stageName) {}

  private Catalog(
      List<Item> items,
      List<Row> rows,
      boolean hasCurrentLevels,
      List<String> sharedNotes,
      @Nullable Past past) {
    this.past = past;
    this.items = List.copyOf(items);
    this.rows = List.copyOf(rows);
    this.hasCurrentLevels = hasCurrentLevels;
    this.sharedNotes = List.copyOf(sharedNotes);
  }

  /**
   * Collects what a reader found.
   *
   * @hidden
   */
  @Internal
  public static Catalog of(List<Item> items, List<Row> rows, boolean hasCurrentLevels) {
    return new Catalog(items, rows, hasCurrentLevels, List.of(), null);
  }

  /**
   * Returns this catalog with more notes on the whole.
   *
   * @hidden
   */
  @Internal
  public Catalog described(List<String> notes) {
    return new Catalog(items, rows, hasCurrentLevels, Notes.join(sharedNotes, notes), past);
  }

  /** Returns this catalog as one whose demands came from sales. */
  Catalog takenFrom(Past source) {
    return new Catalog(items, rows, hasCurrentLevels, sharedNotes, source);
  }

  /**
   * Returns this catalog with holding costs that follow from its unit costs: in a year, a unit
   * costs this share of its value at each stage. They replace any that an item had.
   *
   * @param yearlyRate such as 0.25
   */
  public Catalog withCarryingRate(double yearlyRate) {
    CarryingCost cost =
        new CarryingCost(
            CarryingCost.checked(yearlyRate), past == null ? null : past.history.periods(0).scale);
    List<String> without =
        items.stream()
            .filter(item -> item.stages().isPresent() && item.values.isEmpty())
            .map(Item::name)
            .toList();
    if (items.stream().allMatch(item -> item.values.isEmpty())) {
      throw new IllegalArgumentException(
          "the catalog has no unit costs for a carrying rate to apply to; give it a column unit_cost");
    }
    return changing(item -> item.values.isEmpty() ? item : item.withCosts(cost))
        .described(
            without.isEmpty()
                ? List.of()
                : List.of(
                    Notes.some("item", without)
                        + ": Has no unit cost, and so keeps its holding cost."));
  }

  /** Changes each item, also in the catalog from which a backtest starts. */
  private Catalog changing(UnaryOperator<Item> change) {
    return new Catalog(
        items.stream().map(change).toList(),
        rows,
        hasCurrentLevels,
        sharedNotes,
        past == null ? null : new Past(past.given.changing(change), past.history, past.forecast));
  }

  /**
   * Returns this catalog with a floor under the service of every item, such as 0.8. A target over
   * all units or a budget then gives no item less, and nor does an item's own lower target. In a
   * network it holds at every store. A floor of 0 is none.
   */
  public Catalog withFloor(double floor) {
    return withFloor(item -> true, floor);
  }

  /**
   * Returns this catalog with a floor under the service of one item, in place of any that it had.
   */
  public Catalog withFloor(String item, double floor) {
    named(item);
    return withFloor(each -> each.name.equals(item), floor);
  }

  private Catalog withFloor(Predicate<Item> chosen, double floor) {
    checkFloor(floor);
    return changing(item -> chosen.test(item) ? item.withFloor(floor) : item);
  }

  /**
   * Returns a floor, and refuses one that is no share.
   *
   * @hidden
   */
  @Internal
  public static double checkFloor(double floor) {
    if (!(floor >= 0 && floor < 1)) {
      throw Checks.bad("floor", floor, "is not from 0 up to 1; give a share, such as 0.8 for 80%");
    }
    return floor == 0 ? 0 : ServiceTarget.fillRate(floor).level();
  }

  /**
   * Returns the problem of an item, which may have no name.
   *
   * @hidden
   */
  @Internal
  public static Problem problem(String item, SerialChain chain, ServiceTarget target) {
    return new Problem(item.isBlank() ? "The item" : item, chain, target);
  }

  /** Returns the number of items, bad ones included. */
  public int size() {
    return items.size();
  }

  /** Returns one item's chain and target, or throws the reason that it has none. */
  public Problem item(String name) {
    Problem problem = complete(name).problem;
    if (problem == null) {
      throw new IllegalArgumentException(
          "item "
              + Text.quote(name)
              + " has a network, and not a chain; use catalog.network("
              + Text.quote(name)
              + ")");
    }
    return problem;
  }

  /**
   * Returns the sites through which one item is sold, or throws the reason that it has no network.
   * A store has a target of its own where it differs from the lowest.
   */
  public Network network(String name) {
    NetworkItem network = complete(name).network;
    if (network == null) {
      throw new IllegalArgumentException(
          "item "
              + Text.quote(name)
              + " has a chain, and not a network; use catalog.item("
              + Text.quote(name)
              + ")");
    }
    return network.sites.withoutIdleSites();
  }

  private Item complete(String name) {
    Item item = named(name);
    item.checkComplete();
    return item;
  }

  private Item named(String name) {
    return items.stream()
        .filter(each -> each.name.equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "item "
                        + Text.quote(name)
                        + " is not in the catalog; use a name such as "
                        + Text.quote(items.get(0).name)));
  }

  @Override
  public List<String> notes() {
    return Notes.join(sharedNotes, Notes.counted("item", items, Item::name, this::notes));
  }

  /** Returns the notes that concern this item and not the whole. */
  List<String> notes(Item item) {
    return item.stages().stream()
        .flatMap(stages -> stages.notes().stream())
        .filter(note -> !sharedNotes.contains(note))
        .toList();
  }

  /** Returns the text of an item's note column. */
  String note(Item item, String error) {
    String notes = String.join(" ", notes(item));
    return error.isEmpty() || notes.isEmpty() ? error + notes : error + ". " + notes;
  }

  /**
   * The input's rows, as understood. Columns: item, stage, lead_time, holding_cost, demand_rate,
   * demand_variance, measure, target, window, note; then time_unit and currency, if the input names
   * them, and distribution, if any demand is normal; then batch, review_interval and lead_time_sd,
   * if any is set; then supplier, if any item has a network; then unit_cost and floor, if any item
   * has them, and carrying_rate if one still waits for a unit of time. In a network, demand stands
   * on the rows of the stores, and is 0 where the item is not sold.
   */
  @Override
  public Table toTable() {
    Tables<Row> table =
        Tables.of("Catalog", rows)
            .keys("item", "stage")
            .leading(
                "lead_time",
                "unit_cost",
                "holding_cost",
                "demand_rate",
                "target",
                "time_unit",
                "currency",
                "note")
            .text("item", row -> item(row).name)
            .text("stage", Row::stageName)
            .time("lead_time", row -> stage(row).map(Stage::leadTime).orElse(Double.NaN))
            .cost(
                "holding_cost",
                row ->
                    stage(row)
                        .filter(stage -> item(row).pending == null)
                        .map(Stage::holdingCost)
                        .orElse(Double.NaN))
            .number(
                "demand_rate",
                row -> demand(row).map(Demand::mean).orElse(isIdleStore(row) ? 0 : Double.NaN))
            .number("demand_variance", row -> demand(row).map(Demand::variance).orElse(Double.NaN));
    Map<Integer, String> notes = new HashMap<>();
    ServiceTarget.addColumns(table, this::target)
        .sentences(
            "note", row -> notes.computeIfAbsent(row.item, i -> note(item(row), item(row).note)));
    table.textUnlessBlank("time_unit", this::timeUnit);
    table.textUnlessBlank("currency", this::currency);
    table.textUnlessBlank(
        "distribution", row -> demand(row).map(demand -> demand.law().savedName()).orElse(""));
    if (hasOrdering()) {
      OrderingRule.addColumns(table, row -> stages(row).map(stages -> stages.rule(index(row))));
    }
    withSuppliers(table);
    if (hasValues()) {
      table.money(
          "unit_cost",
          row -> item(row).values.isEmpty() ? Double.NaN : item(row).values.get(index(row)));
    }
    if (items.stream().anyMatch(item -> pendingRate(item) > 0)) {
      table.share("carrying_rate", row -> pendingRate(item(row)));
    }
    if (items.stream().anyMatch(item -> item.floor > 0)) {
      table.share("floor", row -> item(row).floor);
    }
    return table.build();
  }

  private static double pendingRate(Item item) {
    return item.pending == null ? Double.NaN : item.pending.yearlyRate;
  }

  boolean hasValues() {
    return items.stream().anyMatch(item -> !item.values.isEmpty());
  }

  /** Adds the column supplier, if any item has a network. */
  Tables<Row> withSuppliers(Tables<Row> table) {
    return !hasNetworks()
        ? table
        : table.text(
            "supplier",
            row ->
                stages(row)
                    .filter(stages -> index(row) > 0)
                    .map(stages -> stages.stages().get(stages.supplier(index(row))).name())
                    .orElse(""));
  }

  boolean hasNetworks() {
    return items.stream().anyMatch(item -> item.network != null);
  }

  boolean hasOrdering() {
    return items.stream()
        .anyMatch(item -> item.stages().filter(SupplyChain::hasOrdering).isPresent());
  }

  Item item(Row row) {
    return items.get(row.item);
  }

  Optional<ServiceTarget> target(Row row) {
    NetworkItem network = item(row).network;
    return network == null
        ? item(row).target()
        : network.sites.ownTarget(index(row)).or(item(row)::target);
  }

  /** Returns the index of a row's stage. A network's rows may come in any order. */
  int index(Row row) {
    NetworkItem network = item(row).network;
    return network == null ? row.stage : network.sites.indexOf(row.stageName);
  }

  private boolean isIdleStore(Row row) {
    return stages(row)
        .filter(
            stages ->
                stages.hasDemand() && stages.isStore(index(row)) && stages.rate(index(row)) == 0)
        .isPresent();
  }

  String timeUnit(Row row) {
    return stages(row).map(stages -> stages.units().time()).orElse("");
  }

  String currency(Row row) {
    return stages(row).map(stages -> stages.units().currency()).orElse("");
  }

  /** Returns the units of the items, if they all have the same. */
  Units units() {
    List<Units> all =
        items.stream()
            .flatMap(item -> item.stages().stream())
            .filter(SupplyChain::hasDemand)
            .map(SupplyChain::units)
            .distinct()
            .limit(2)
            .toList();
    return all.size() == 1 ? all.get(0) : SerialChain.of().units();
  }

  Optional<SupplyChain> stages(Row row) {
    return item(row).stages();
  }

  private Optional<Stage> stage(Row row) {
    return stages(row).map(stages -> stages.stages().get(index(row)));
  }

  private Optional<Demand> demand(Row row) {
    return stages(row)
        .filter(
            stages ->
                stages.hasDemand() && (item(row).network == null || stages.isStore(index(row))))
        .flatMap(stages -> stages.demands(index(row)).stream().findFirst());
  }

  @Override
  public String toString() {
    long bad = items.stream().filter(item -> !item.note.isEmpty()).count();
    long uncosted = items.stream().filter(item -> item.pending != null).count();
    long waiting = items.stream().filter(Item::lacksDemand).count();
    return "A catalog of "
        + Text.count(size(), "item")
        + (waiting == 0 ? "" : ", " + Text.count(waiting) + " without demand")
        + (uncosted == 0
            ? ""
            : ", " + Text.count(uncosted) + " with a unit cost and no holding cost yet")
        + (bad == 0 ? "" : "; see the note on " + Text.count(bad) + " of them");
  }
}
