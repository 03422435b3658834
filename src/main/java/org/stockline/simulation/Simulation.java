package org.stockline.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stockline.internal.table.Tables;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.Dimension;
import org.stockline.model.Question;
import org.stockline.model.Stage;
import org.stockline.model.SupplyStructure;
import org.stockline.model.report.DescribedResult;
import org.stockline.model.report.Description;
import org.stockline.model.report.InputColumns;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Averages from 20 independent replications of an event simulation. Immutable. */
public final class Simulation extends DescribedResult {

  private static final int MOST_STORES_NAMED = 3;

  private final SupplyStructure structure;
  private final List<? extends Number> levels;
  private final SimulationOptions options;

  private final Map<String, Estimate> onHand = new LinkedHashMap<>();
  private final Map<String, Estimate> fillRates = new LinkedHashMap<>();
  private final Estimate holdingCost;
  private final Estimate fillRate;
  private final Estimate poni;
  private final Estimate expectedBackorders;
  private final Estimate meanWait;
  private final SamplePath samplePath;

  /**
   * Takes the averages of some replications.
   *
   * @param stages the stages or items, in the order in which a replication counts them
   * @param pieces gives how many pieces of each a unit stands for
   */
  Simulation(
      SupplyStructure structure,
      List<? extends Number> levels,
      SimulationOptions options,
      List<Stage> stages,
      IntToLongFunction pieces,
      List<ReplicationCounts> runs) {
    this.structure = structure;
    this.levels = levels;
    this.options = options;
    for (int i = 0; i < stages.size(); i++) {
      int item = i;
      onHand.put(
          stages.get(i).name(),
          Estimate.ratio(
              runs,
              run -> run.unitTimeOnHand[item] * (double) pieces.applyAsLong(item),
              run -> run.span));
      if (runs.stream().anyMatch(run -> run.units[item] > 0)) {
        fillRates.put(
            stages.get(i).name(),
            Estimate.ratio(runs, run -> run.unitsOnTime[item], run -> run.units[item]));
      }
    }
    holdingCost =
        Estimate.ratio(
            runs,
            run ->
                IntStream.range(0, stages.size())
                    .mapToDouble(
                        i ->
                            run.unitTimeOnHand[i]
                                * (double) pieces.applyAsLong(i)
                                * stages.get(i).holdingCost())
                    .sum(),
            run -> run.span);
    fillRate =
        Estimate.ratio(
            runs,
            run -> Arrays.stream(run.unitsOnTime).sum(),
            run -> Arrays.stream(run.units).sum());
    poni = Estimate.ratio(runs, run -> run.span - run.overdueTime, run -> run.span);
    expectedBackorders = Estimate.ratio(runs, run -> run.unitTimeOwed, run -> run.span);
    meanWait = Estimate.ratio(runs, run -> run.waitingTime, run -> Arrays.stream(run.units).sum());
    samplePath = new SamplePath(runs.get(0).path);
  }

  /** A network with a branch is simulated in orders, whatever its demand. */
  private boolean isFlow() {
    return structure.demand().isNormal();
  }

  private boolean isNetwork() {
    return structure.shape() == SupplyStructure.Shape.NETWORK;
  }

  @Override
  public String inputs() {
    return new Question(structure, null)
        + (isNetwork() ? "; local levels " : "; echelon levels ")
        + levels
        + "; seed "
        + options.seed();
  }

  /** Returns how it was run. */
  public SimulationOptions options() {
    return options;
  }

  /** Returns the cost of the stock on hand, per unit of time. */
  public Estimate holdingCost() {
    return holdingCost;
  }

  /** Returns the share of units that waited no longer than the options' window. */
  public Estimate fillRate() {
    return fillRate;
  }

  /** Returns the same for the customers of one store. */
  public Estimate fillRate(String store) {
    Estimate own = fillRates.get(store);
    if (own == null) {
      throw new IllegalArgumentException(
          Text.named("site", store)
              + " had no customers in this run; use a store that had, such as "
              + Text.quote(List.copyOf(fillRates.keySet()), MOST_STORES_NAMED));
    }
    return own;
  }

  /**
   * Returns the share of time in which no unit had waited longer than the options' window. In a
   * network, each store counts by its share of the units.
   */
  public Estimate poni() {
    return poni;
  }

  /** Returns the mean number of units that customers were waiting for. */
  public Estimate expectedBackorders() {
    return expectedBackorders;
  }

  /** Returns the mean wait of a unit. */
  public Estimate meanWait() {
    return meanWait;
  }

  /** Returns the mean stock on hand of each stage or item, upstream first. */
  public Map<String, Estimate> onHand() {
    return Collections.unmodifiableMap(onHand);
  }

  /** Returns a short stretch of the run, to plot. */
  public SamplePath samplePath() {
    return samplePath;
  }

  /**
   * Columns: measure, stage (for on_hand, and a network's store_fill_rate), estimate, low, high.
   */
  @Override
  public Table toTable() {
    record Row(String measure, String stage, Estimate estimate) {}
    List<Row> rows =
        new ArrayList<>(
            List.of(
                new Row("holding_cost", "", holdingCost),
                new Row("fill_rate", "", fillRate),
                new Row("poni", "", poni),
                new Row("expected_backorders", "", expectedBackorders),
                new Row("mean_wait", "", meanWait)));
    onHand.forEach((stage, estimate) -> rows.add(new Row("on_hand", stage, estimate)));
    if (isNetwork()) {
      fillRates.forEach((store, estimate) -> rows.add(new Row("store_fill_rate", store, estimate)));
    }
    return Tables.of("Simulation", rows)
        .measures(Dimension.OF_MEASURES)
        .text("measure", Row::measure)
        .text("stage", Row::stage)
        .number("estimate", row -> row.estimate.mean())
        .number("low", row -> row.estimate.low())
        .number("high", row -> row.estimate.high())
        .build();
  }

  @Override
  protected Description description() {
    return Description.ofAnswer(structure, null, this::addInputs);
  }

  /**
   * The rows are measures and not stages, so each column of a chain's or a tree's table becomes one
   * list. A network's would be too long for that, so each site's inputs stand on its own rows.
   */
  private void addInputs(InputColumns saved) {
    if (isNetwork()) {
      // A simulation has a window of its own, and no targets.
      Table sites =
          structure
              .toTable()
              .addColumns(
                  IntColumn.create(
                      "local_level", levels.stream().mapToInt(Number::intValue).toArray()));
      saved.addBy(
          "stage",
          sites.rejectColumns(
              Stream.of("measure", "target", "window")
                  .filter(sites::containsColumn)
                  .toArray(String[]::new)));
    } else {
      Table stages = structure.toTable();
      Tables<Integer> lists = Tables.indexed("", 1);
      for (Column<?> column : stages.columns()) {
        String plural = column.name() + (column.name().equals("batch") ? "es" : "s");
        lists.byStage(
            plural, column.name(), Tables.dimension(stages, column.name()), row -> column.asList());
      }
      saved.add(lists.byStage("echelon_levels", "echelon_level", Dimension.NONE, row -> levels));
    }
    saved
        .simulation(options.window(), options.orders(), options.seed())
        .demands(List.of(structure));
  }

  @Override
  public String toString() {
    return "About "
        + Text.count(options.orders())
        + (isFlow() ? " moments of a simulated flow" : " simulated orders")
        + ", with 95% confidence intervals"
        + (options.window() > 0 ? " and a window of " + Text.brief(options.window()) : "");
  }
}
