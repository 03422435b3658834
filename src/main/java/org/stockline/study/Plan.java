package org.stockline.study;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stockline.evaluation.Evaluation;
import org.stockline.evaluation.StageStock;
import org.stockline.internal.Internal;
import org.stockline.internal.Notes;
import org.stockline.internal.Parallel;
import org.stockline.internal.Tables;
import org.stockline.internal.Text;
import org.stockline.model.Description;
import org.stockline.model.Question;
import org.stockline.model.SelfDescribing;
import org.stockline.model.ServiceTarget;
import org.stockline.model.SupplyChain;
import org.stockline.model.Units;
import org.stockline.study.plan.CostTotal;
import org.stockline.study.plan.ItemPlan;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.numbers.IntColumnType;

/** The optimal levels for a whole catalog, row for row. An item that cannot be solved says why. */
public final class Plan implements SelfDescribing {
  private final Catalog catalog;
  private final List<ItemPlan> outcomes;
  private final CostTotal total;

  /** Whether the solved items differ in their units, so that each row must name its own. */
  private final boolean unitsDiffer;

  private Plan(Catalog catalog) {
    this.catalog = catalog;
    outcomes =
        Parallel.map("Solving the catalog", catalog.size(), i -> solve(catalog.items.get(i)));
    Map<Units, Double> costs =
        IntStream.range(0, outcomes.size())
            .filter(i -> outcomes.get(i).isSolved())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    i -> catalog.items.get(i).stages().orElseThrow().units(),
                    LinkedHashMap::new,
                    Collectors.summingDouble(i -> outcomes.get(i).cost())));
    total = new CostTotal(costs);
    unitsDiffer = costs.size() > 1;
  }

  /**
   * Solves every item, on all cores.
   *
   * @hidden
   */
  @Internal
  public static Plan of(Catalog catalog) {
    return new Plan(catalog);
  }

  private static ItemPlan solve(Catalog.Item item) {
    try {
      item.checkComplete();
      Problem problem = item.problem();
      return problem != null
          ? ItemPlan.of(problem.chain(), problem.target(), item.current(), item.note())
          : ItemPlan.of(
              Objects.requireNonNull(item.network()).sites(),
              item.target().orElseThrow(),
              item.current(),
              item.note());
    } catch (IllegalArgumentException e) {
      return ItemPlan.failed(String.valueOf(e.getMessage()));
    }
  }

  /**
   * An item, and what was planned for it.
   *
   * @hidden
   */
  @Internal
  public record Planned(Catalog.Item item, ItemPlan plan) {}

  /**
   * Returns every item with its plan, in the catalog's order.
   *
   * @hidden
   */
  @Internal
  public List<Planned> planned() {
    return IntStream.range(0, outcomes.size())
        .mapToObj(i -> new Planned(catalog.items.get(i), outcomes.get(i)))
        .toList();
  }

  /** Returns what was planned: each item's stages, demand and target. */
  public Catalog catalog() {
    return catalog;
  }

  @Override
  public List<String> notes() {
    List<String> stopped =
        IntStream.range(0, outcomes.size())
            .filter(i -> outcomes.get(i).stopped())
            .mapToObj(i -> catalog.items.get(i).name())
            .toList();
    return Notes.join(
        Notes.join(catalog.notes(), total.notes()),
        stopped.isEmpty()
            ? List.of()
            : List.of(Notes.some("item", stopped) + ": " + Notes.TIME_LIMIT));
  }

  /**
   * Returns the holding cost of all solved items, per unit of time: that of the first, if they
   * differ. It refuses to add different currencies.
   */
  public double holdingCost() {
    return total.amount();
  }

  /** Returns each item that could not be solved, with the reason, in the input's order. */
  public Map<String, String> failures() {
    Map<String, String> failures = new LinkedHashMap<>();
    for (int i = 0; i < outcomes.size(); i++) {
      if (!outcomes.get(i).isSolved()) {
        failures.put(catalog.items.get(i).name(), outcomes.get(i).note());
      }
    }
    return Collections.unmodifiableMap(failures);
  }

  /**
   * A row for each row of the input, in its order. Columns: item, stage, local_level,
   * echelon_level, on_hand, cost, item_cost, service, target, optimal; then current_level,
   * current_item_cost and current_service if the catalog has current levels; then note, and the
   * columns of {@link Evaluation#toTable} from safety_stock on; then time_unit and currency, if the
   * items differ in them; then supplier, if any item has a network.
   *
   * <p>In a network, a store's row has its own service, and any other row the lowest of the item's
   * stores. A site through which the item is not sold has a level of 0.
   */
  @Override
  public Table toTable() {
    int missing = IntColumnType.missingValueIndicator();
    Tables<Catalog.Row> table =
        Tables.of("Plan", catalog.rows)
            .text("item", row -> catalog.items.get(row.item()).name())
            .text("stage", Catalog.Row::stageName)
            .integer("local_level", row -> stock(row).map(StageStock::localLevel).orElse(missing))
            .integer(
                "echelon_level", row -> stock(row).map(StageStock::echelonLevel).orElse(missing))
            .number("on_hand", row -> stock(row).map(StageStock::onHand).orElse(Double.NaN))
            .cost("cost", row -> stock(row).map(StageStock::cost).orElse(Double.NaN));
    addOptimum(table, this::service, catalog::target);
    if (catalog.hasCurrentLevels) {
      table.integer(
          "current_level",
          row ->
              Optional.ofNullable(catalog.items.get(row.item()).current())
                  .map(policy -> policy.localLevels().get(catalog.index(row)))
                  .orElse(missing));
    }
    addCurrentAndNote(table)
        .number("safety_stock", row -> figure(row, Stocked::safetyStock))
        .cover(catalog.units().scale(), row -> figure(row, Stocked::cover));
    if (catalog.hasOrdering()) {
      table.number("cycle_stock", row -> figure(row, Stocked::cycleStock));
    }
    if (catalog.hasOrdering() || catalog.hasNetworks()) {
      table.text("rule", row -> stocked(row).map(Stocked::rule).orElse(""));
    }
    return catalog.withSuppliers(withUnits(table)).build();
  }

  /** A stage through which a solved item is sold. */
  private record Stocked(SupplyChain stages, int index, StageStock stock) {
    double safetyStock() {
      return stages.safetyStock(index, stock.localLevel());
    }

    double cycleStock() {
      return stages.cycleStock(index);
    }

    double cover() {
      return stock.onHand() / stages.rate(index);
    }

    String rule() {
      return stages.rule(index).instruction(stock.echelonLevel(), stages.units());
    }
  }

  private Optional<Stocked> stocked(Catalog.Row row) {
    SupplyChain stages = outcome(row).stages();
    if (stages == null || catalog.stages(row).orElseThrow().rate(catalog.index(row)) == 0) {
      return Optional.empty();
    }
    int index = catalog.item(row).network() == null ? row.stage() : stages.indexOf(row.stageName());
    return Optional.of(new Stocked(stages, index, outcome(row).stocks().get(index)));
  }

  private double figure(Catalog.Row row, ToDoubleFunction<Stocked> figure) {
    return stocked(row).map(figure::applyAsDouble).orElse(Double.NaN);
  }

  private double service(Catalog.Row row) {
    return stocked(row).isEmpty()
        ? Double.NaN
        : outcome(row).services().getOrDefault(row.stageName(), outcome(row).service());
  }

  private Tables<Catalog.Row> withUnits(Tables<Catalog.Row> table) {
    return unitsDiffer
        ? table.text("time_unit", catalog::timeUnit).text("currency", catalog::currency)
        : table;
  }

  @Override
  public String inputs() {
    List<Question> distinct =
        catalog.items.stream()
            .flatMap(
                item ->
                    item
                        .stages()
                        .map(
                            stages ->
                                new Question(stages.withoutDemand(), item.target().orElseThrow()))
                        .stream())
            .distinct()
            .limit(2)
            .toList();
    return distinct.size() == 1
        ? distinct.get(0).withDemand("Each item's own demand")
        : "Each item's own stages, demand and target, which plan.catalog() shows";
  }

  /** A row for each item, with the columns of {@link #toTable} that describe a whole item. */
  public Table summaryTable() {
    List<Catalog.Row> firstRows = catalog.rows.stream().filter(row -> row.stage() == 0).toList();
    Tables<Catalog.Row> table =
        Tables.of("Plan by item", firstRows)
            .text("item", row -> catalog.items.get(row.item()).name());
    addOptimum(table, row -> outcome(row).service(), row -> catalog.item(row).target());
    return withUnits(addCurrentAndNote(table)).build();
  }

  private void addOptimum(
      Tables<Catalog.Row> table,
      ToDoubleFunction<Catalog.Row> service,
      Function<Catalog.Row, Optional<ServiceTarget>> target) {
    table
        .cost("item_cost", row -> outcome(row).cost())
        .number("service", service)
        .number("target", row -> target.apply(row).map(ServiceTarget::level).orElse(Double.NaN))
        .flag("optimal", row -> outcome(row).optimal());
  }

  private Tables<Catalog.Row> addCurrentAndNote(Tables<Catalog.Row> table) {
    if (catalog.hasCurrentLevels) {
      table
          .cost("current_item_cost", row -> outcome(row).today().cost())
          .number("current_service", row -> outcome(row).today().service());
    }
    Map<Integer, String> notes = new HashMap<>();
    return table.text(
        "note",
        row ->
            notes.computeIfAbsent(
                row.item(), i -> catalog.note(catalog.item(row), outcome(row).note())));
  }

  private ItemPlan outcome(Catalog.Row row) {
    return outcomes.get(row.item());
  }

  private Optional<StageStock> stock(Catalog.Row row) {
    return outcome(row).isSolved()
        ? Optional.of(
            stocked(row)
                .map(Stocked::stock)
                .orElseGet(() -> new StageStock(row.stageName(), 0, 0, 0, 0, 0)))
        : Optional.empty();
  }

  /**
   * Returns how this is labelled, displayed and saved.
   *
   * @hidden
   */
  @Internal
  @Override
  public Description
      description() { // The units stand among the catalog's columns, so that a saved plan reads
    // back as a catalog.
    return Description.ofStudy(
            saved -> saved.remove("time_unit", "currency").add(catalog.toTable()))
        .withUnits(catalog.units())
        .withExtraSheets(() -> List.of(summaryTable()));
  }

  @Override
  public String toString() {
    long failed = outcomes.stream().filter(outcome -> !outcome.isSolved()).count();
    long stopped = outcomes.stream().filter(ItemPlan::stopped).count();
    long unproven =
        outcomes.stream().filter(outcome -> !outcome.optimal()).count() - failed - stopped;
    return "Solved "
        + Text.count(catalog.size() - failed)
        + " of "
        + Text.count(catalog.size(), "item")
        + ", at a holding cost of "
        + total
        + (failed == 0 ? "" : "; the note column says what is wrong with the rest")
        + (unproven == 0
            ? ""
            : ". For "
                + Text.count(unproven, "item")
                + " the optimum is not proven, and the note column gives the small gap")
        + Notes.stoppedSearches(stopped);
  }
}
