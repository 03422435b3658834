package org.stockline.study;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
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
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.model.Units;
import org.stockline.solve.Solution;
import org.stockline.solve.Solver;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.numbers.IntColumnType;

/** The optimal levels for a whole catalog, row for row. An item that cannot be solved says why. */
public final class Plan implements SelfDescribing {
  private final Catalog catalog;
  private final List<Outcome> outcomes;
  private final CostTotal total;

  /** Whether the solved items differ in their units, so that each row must name its own. */
  private final boolean unitsDiffer;

  /** What is kept of one item's solution. A bad item has no stages, and NaN for numbers. */
  private record Outcome(
      List<StageStock> stages,
      double cost,
      double service,
      boolean optimal,
      boolean stopped,
      double currentCost,
      double currentService,
      String note) {}

  private Plan(Catalog catalog) {
    this.catalog = catalog;
    outcomes =
        Parallel.map("Solving the catalog", catalog.size(), i -> solve(catalog.items.get(i)));
    Map<Units, Double> costs =
        IntStream.range(0, outcomes.size())
            .filter(i -> !outcomes.get(i).stages.isEmpty())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    i -> catalog.items.get(i).complete().chain().units(),
                    LinkedHashMap::new,
                    Collectors.summingDouble(i -> outcomes.get(i).cost)));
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

  private static Outcome solve(Catalog.Item item) {
    try {
      return solve(item, item.complete());
    } catch (IllegalArgumentException e) {
      return new Outcome(
          List.of(),
          Double.NaN,
          Double.NaN,
          false,
          false,
          Double.NaN,
          Double.NaN,
          String.valueOf(e.getMessage()));
    }
  }

  private static Outcome solve(Catalog.Item item, Problem problem) {
    Solution best = Solver.solveOneOfMany(problem.chain(), problem.target());
    Optional<Evaluation> today =
        Optional.ofNullable(item.current())
            .map(policy -> Evaluation.of(problem.chain(), policy, problem.target()));
    return new Outcome(
        best.evaluation().stages(),
        best.holdingCost(),
        best.service(),
        best.isOptimal(),
        best.reachedTimeLimit(),
        today.map(Evaluation::holdingCost).orElse(Double.NaN),
        today.map(evaluation -> evaluation.service(problem.target())).orElse(Double.NaN),
        best.isOptimal() ? item.note() : best + (item.note().isEmpty() ? "" : ". " + item.note()));
  }

  /** Returns what was planned: each item's stages, demand and target. */
  public Catalog catalog() {
    return catalog;
  }

  @Override
  public List<String> notes() {
    List<String> stopped =
        IntStream.range(0, outcomes.size())
            .filter(i -> outcomes.get(i).stopped)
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
      if (outcomes.get(i).stages.isEmpty()) {
        failures.put(catalog.items.get(i).name(), outcomes.get(i).note);
      }
    }
    return Collections.unmodifiableMap(failures);
  }

  /**
   * A row for each row of the input, in its order. Columns: item, stage, local_level,
   * echelon_level, on_hand, cost, item_cost, service, target, optimal; then current_level,
   * current_item_cost and current_service if the catalog has current levels; then note, and the
   * columns of {@link Evaluation#toTable} from safety_stock on; then time_unit and currency, if the
   * items differ in them.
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
    addOptimum(table);
    if (catalog.hasCurrentLevels) {
      table.integer(
          "current_level",
          row ->
              Optional.ofNullable(catalog.items.get(row.item()).current())
                  .map(policy -> policy.localLevels().get(row.stage()))
                  .orElse(missing));
    }
    addCurrentAndNote(table)
        .number(
            "safety_stock",
            row ->
                ofSolved(row, (chain, stock) -> chain.safetyStock(row.stage(), stock.localLevel())))
        .cover(
            catalog.units().scale(),
            row -> ofSolved(row, (chain, stock) -> stock.onHand() / chain.demand().mean()));
    if (catalog.hasOrdering()) {
      table
          .number(
              "cycle_stock", row -> ofSolved(row, (chain, stock) -> chain.cycleStock(row.stage())))
          .text("rule", this::instruction);
    }
    return withUnits(table).build();
  }

  /** Returns a figure of a row's chain and stock, or NaN if its item could not be solved. */
  private double ofSolved(Catalog.Row row, ToDoubleBiFunction<SerialChain, StageStock> figure) {
    return stock(row)
        .map(stock -> figure.applyAsDouble(catalog.chain(row).orElseThrow(), stock))
        .orElse(Double.NaN);
  }

  private String instruction(Catalog.Row row) {
    return stock(row)
        .flatMap(
            stock ->
                catalog
                    .chain(row)
                    .map(
                        chain ->
                            chain
                                .rule(row.stage())
                                .instruction(stock.echelonLevel(), chain.units())))
        .orElse("");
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
            .map(Catalog.Item::problem)
            .filter(Objects::nonNull)
            .map(p -> new Question(p.chain().withoutDemand(), p.target()))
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
    addOptimum(table);
    return withUnits(addCurrentAndNote(table)).build();
  }

  private void addOptimum(Tables<Catalog.Row> table) {
    table
        .cost("item_cost", row -> outcome(row).cost)
        .number("service", row -> outcome(row).service)
        .number("target", row -> catalog.target(row).map(ServiceTarget::level).orElse(Double.NaN))
        .flag("optimal", row -> outcome(row).optimal);
  }

  private Tables<Catalog.Row> addCurrentAndNote(Tables<Catalog.Row> table) {
    if (catalog.hasCurrentLevels) {
      table
          .cost("current_item_cost", row -> outcome(row).currentCost)
          .number("current_service", row -> outcome(row).currentService);
    }
    return table.text("note", row -> catalog.note(catalog.item(row), outcome(row).note));
  }

  private Outcome outcome(Catalog.Row row) {
    return outcomes.get(row.item());
  }

  private Optional<StageStock> stock(Catalog.Row row) {
    List<StageStock> stages = outcome(row).stages;
    return stages.isEmpty() ? Optional.empty() : Optional.of(stages.get(row.stage()));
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
    long failed = outcomes.stream().filter(outcome -> outcome.stages.isEmpty()).count();
    long stopped = outcomes.stream().filter(Outcome::stopped).count();
    long unproven =
        outcomes.stream().filter(outcome -> !outcome.optimal).count() - failed - stopped;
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
