package org.stockline.study;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stockline.common.Result;
import org.stockline.internal.Internal;
import org.stockline.internal.Notes;
import org.stockline.internal.Tables;
import org.stockline.internal.Text;
import org.stockline.model.Demand;
import org.stockline.model.OrderingRule;
import org.stockline.model.Policy;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.model.Stage;
import org.stockline.model.Units;
import tech.tablesaw.api.Table;

/** Many items, each with its own chain and target, as read from a file. Bad items are kept. */
public final class Catalog implements Result {
  private static final String NO_DEMAND =
      "the item has no demand_rate; give one, or take it from past sales with Stockline.solve(catalog, history)";

  final List<Item> items;
  final List<Row> rows;
  final boolean hasCurrentLevels;

  /** The notes on the whole catalog, and not on one item. */
  final List<String> sharedNotes;

  /**
   * An item: a problem, whose chain may still lack a demand, or the reason that there is none.
   *
   * @param note what is wrong with the item, or only with its current levels; else empty
   * @hidden
   */
  @Internal
  public record Item(
      String name, @Nullable Problem problem, @Nullable Policy current, String note) {
    /** Returns the item's problem, or throws the reason that it cannot be solved. */
    Problem complete() {
      if (problem == null || lacksDemand()) {
        throw new IllegalArgumentException(note.isEmpty() ? NO_DEMAND : note);
      }
      return problem;
    }

    boolean lacksDemand() {
      return problem != null && !problem.chain().hasDemand();
    }
  }

  /**
   * A row of the input: a stage of an item, each by its index.
   *
   * @hidden
   */
  @Internal
  public record Row(int item, int stage, String stageName) {}

  private Catalog(
      List<Item> items, List<Row> rows, boolean hasCurrentLevels, List<String> sharedNotes) {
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
    return new Catalog(items, rows, hasCurrentLevels, List.of());
  }

  /**
   * Returns this catalog with more notes on the whole.
   *
   * @hidden
   */
  @Internal
  public Catalog described(List<String> notes) {
    return new Catalog(items, rows, hasCurrentLevels, Notes.join(sharedNotes, notes));
  }

  /** Returns the number of items, bad ones included. */
  public int size() {
    return items.size();
  }

  /** Returns one item's chain and target, or throws the reason that it has none. */
  public Problem item(String name) {
    return items.stream()
        .filter(each -> each.name.equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "item "
                        + Text.quote(name)
                        + " is not in the catalog; use a name such as "
                        + Text.quote(items.get(0).name)))
        .complete();
  }

  @Override
  public List<String> notes() {
    return Notes.join(sharedNotes, Notes.counted("item", items, Item::name, this::notes));
  }

  /** Returns the notes that concern this item and not the whole. */
  List<String> notes(Item item) {
    return item.problem == null
        ? List.of()
        : item.problem.notes().stream().filter(note -> !sharedNotes.contains(note)).toList();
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
   * if any is set.
   */
  @Override
  public Table toTable() {
    Tables<Row> table =
        Tables.of("Catalog", rows)
            .text("item", row -> item(row).name)
            .text("stage", Row::stageName)
            .time("lead_time", row -> stage(row).map(Stage::leadTime).orElse(Double.NaN))
            .cost("holding_cost", row -> stage(row).map(Stage::holdingCost).orElse(Double.NaN))
            .number("demand_rate", row -> demand(row).map(Demand::mean).orElse(Double.NaN))
            .number("demand_variance", row -> demand(row).map(Demand::variance).orElse(Double.NaN))
            .text(
                "measure",
                row -> target(row).map(t -> t.measure().name().toLowerCase(Locale.ROOT)).orElse(""))
            .number("target", row -> target(row).map(ServiceTarget::level).orElse(Double.NaN))
            .time("window", row -> target(row).map(ServiceTarget::window).orElse(Double.NaN))
            .text("note", row -> note(item(row), item(row).note));
    table.textUnlessBlank("time_unit", this::timeUnit);
    table.textUnlessBlank("currency", this::currency);
    table.textUnlessBlank(
        "distribution", row -> demand(row).map(demand -> demand.law().savedName()).orElse(""));
    if (hasOrdering()) {
      OrderingRule.addColumns(
          table, row -> chain(row).map(chain -> chain.ordering().rule(row.stage)));
    }
    return table.build();
  }

  boolean hasOrdering() {
    return items.stream()
        .anyMatch(item -> item.problem != null && !item.problem.chain().ordering().isPlain());
  }

  Item item(Row row) {
    return items.get(row.item);
  }

  Optional<ServiceTarget> target(Row row) {
    return Optional.ofNullable(item(row).problem).map(Problem::target);
  }

  String timeUnit(Row row) {
    return chain(row).map(chain -> chain.units().time()).orElse("");
  }

  String currency(Row row) {
    return chain(row).map(chain -> chain.units().currency()).orElse("");
  }

  /** Returns the units of the items, if they all have the same. */
  Units units() {
    List<Units> all =
        items.stream()
            .filter(item -> item.problem != null && !item.lacksDemand())
            .map(item -> item.complete().chain().units())
            .distinct()
            .limit(2)
            .toList();
    return all.size() == 1 ? all.get(0) : SerialChain.of().units();
  }

  Optional<SerialChain> chain(Row row) {
    return Optional.ofNullable(item(row).problem).map(Problem::chain);
  }

  Optional<Stage> stage(Row row) {
    return chain(row).map(chain -> chain.stages().get(row.stage));
  }

  Optional<Demand> demand(Row row) {
    return chain(row).filter(SerialChain::hasDemand).map(SerialChain::demand);
  }

  @Override
  public String toString() {
    long bad = items.stream().filter(item -> !item.note.isEmpty()).count();
    long waiting = items.stream().filter(Item::lacksDemand).count();
    return "A catalog of "
        + Text.count(size(), "item")
        + (waiting == 0 ? "" : ", " + Text.count(waiting) + " without demand")
        + (bad == 0 ? "" : "; see the note on " + Text.count(bad) + " of them");
  }
}
