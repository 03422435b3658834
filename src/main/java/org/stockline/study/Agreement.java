package org.stockline.study;

import java.util.List;
import org.stockline.evaluation.Evaluation;
import org.stockline.internal.Internal;
import org.stockline.internal.table.Tables;
import org.stockline.internal.unit.Dimension;
import org.stockline.model.report.DescribedResult;
import org.stockline.model.report.Description;
import org.stockline.simulation.Estimate;
import org.stockline.simulation.Simulation;
import org.stockline.simulation.SimulationOptions;
import tech.tablesaw.api.Table;

/** Exact values beside simulated ones. About one interval in twenty misses by chance. */
public final class Agreement extends DescribedResult {
  private final Evaluation exact;
  private final SimulationOptions options;
  private final List<Row> rows;

  private record Row(String measure, double exact, Estimate simulated) {
    boolean inside() {
      return simulated.contains(exact);
    }
  }

  private Agreement(Evaluation exact, SimulationOptions options, List<Row> rows) {
    this.exact = exact;
    this.options = options;
    this.rows = rows;
  }

  /**
   * Pairs them, under the simulation's window.
   *
   * @hidden
   */
  @Internal
  public static Agreement of(Evaluation exact, Simulation simulated) {
    double window = simulated.options().window();
    return new Agreement(
        exact,
        simulated.options(),
        List.of(
            new Row("holding_cost", exact.holdingCost(), simulated.holdingCost()),
            new Row("fill_rate", exact.fillRateWithin(window), simulated.fillRate()),
            new Row("poni", exact.poniWithin(window), simulated.poni()),
            new Row(
                "expected_backorders", exact.expectedBackorders(), simulated.expectedBackorders()),
            new Row("mean_wait", exact.meanWait(), simulated.meanWait())));
  }

  /** Columns: measure, exact, simulated, low, high, inside. */
  @Override
  public Table toTable() {
    return Tables.of("Formulas against simulation", rows)
        .measures(Dimension.OF_MEASURES)
        .alternatives()
        .text("measure", Row::measure)
        .number("exact", Row::exact)
        .number("simulated", row -> row.simulated.mean())
        .number("low", row -> row.simulated.low())
        .number("high", row -> row.simulated.high())
        .flag("inside", Row::inside)
        .build();
  }

  @Override
  protected Description description() {
    return exact
        .figures()
        .describeDerived()
        .withSaved(saved -> saved.simulation(options.window(), options.orders(), options.seed()));
  }

  @Override
  public String toString() {
    return rows.stream().filter(Row::inside).count()
        + " of "
        + rows.size()
        + " exact values lie inside the simulation's 95% confidence intervals";
  }
}
