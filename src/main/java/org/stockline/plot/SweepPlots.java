package org.stockline.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.stockline.evaluation.StageStock;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.Dimension;
import org.stockline.internal.unit.UnitSystem;
import org.stockline.model.report.Descriptions;
import org.stockline.plot.plotly.Chart;
import org.stockline.plot.plotly.JsonTrace;
import org.stockline.solve.Solution;
import org.stockline.study.Sweep;
import org.stockline.study.WhatIf;
import tech.tablesaw.api.Table;
import tech.tablesaw.plotly.components.Axis;
import tech.tablesaw.plotly.components.Figure;
import tech.tablesaw.plotly.components.Layout;

/** Figures of how the solution changes with its inputs: along a sweep, or in what-if cases. */
final class SweepPlots {
  /** The columns of a what-if's table that add up to its total cost. */
  private static final List<String> COST_PARTS =
      List.of("holding_cost", "inbound_cost", "transit_cost", "variable_cost", "fixed_cost");

  private SweepPlots() {}

  static Figure cost(Sweep sweep) {
    Table table = sweep.toTable();
    if (table.containsColumn("order_cost") && table.containsColumn("total_cost")) {
      return LinePlot.of(
              title("Costs", sweep),
              table,
              sweep.name(),
              Style.costAxis("Cost", sweep),
              "total_cost",
              "holding_cost",
              "order_cost")
          .inMoney("yaxis", Style.currency(sweep))
          .mark(
              sweep.best(),
              table.doubleColumn("total_cost").min(),
              "The best is " + Text.rounded(sweep.best()));
    }
    List<Double> costs = sweep.solutions().stream().map(Solution::holdingCost).toList();
    List<String> policies =
        sweep.solutions().stream()
            .map(solution -> "Local levels " + solution.localLevels().values())
            .toList();
    return figure(
            sweep,
            layout(sweep, "Holding cost", Style.costAxis("Holding cost", sweep)),
            List.of(
                Traces.lineWithMarkers("Holding cost", sweep.values(), costs, Style.BLUE)
                    .set("text", policies)))
        .inMoney("yaxis", Style.currency(sweep));
  }

  static Figure stock(Sweep sweep) {
    return figure(
        sweep,
        layout(sweep, "Stock levels", Style.axis("Base-stock level")).barMode(Layout.BarMode.STACK),
        tracesByStage(sweep, StageStock::localLevel, Traces::bars));
  }

  /**
   * Draws each stage's stock on hand, and marks the first place where one falls to a tenth of its
   * starting value. It ignores stages that began with no more than a tenth of the cost.
   */
  static Figure onHand(Sweep sweep) {
    Chart chart =
        figure(
            sweep,
            layout(sweep, "Stock on hand", Style.axis("Average units on hand")),
            tracesByStage(sweep, StageStock::onHand, Traces::lineWithMarkers));
    Solution first = sweep.solutions().get(0);
    for (int i = 1; i < sweep.values().size(); i++) {
      for (int j = first.evaluation().stages().size() - 1; j >= 0; j--) {
        StageStock start = first.evaluation().stages().get(j);
        StageStock now = sweep.solutions().get(i).evaluation().stages().get(j);
        if (now.onHand() < start.onHand() / 10 && start.cost() > first.holdingCost() / 10) {
          return chart.mark(
              sweep.values().get(i), now.onHand(), now.stage() + " is down to a tenth");
        }
      }
    }
    return chart;
  }

  static Figure savings(WhatIf cases) {
    // The first case is the baseline, which the others are compared with.
    List<String> names = cases.solutions().keySet().stream().skip(1).toList();
    List<Double> savings = names.stream().map(cases::saving).toList();
    Table table = cases.toTable();
    if (table.containsColumn("total_cost")) {
      return savingsFigure(cases, savingsByPart(table, names, savings)).with("barmode", "relative");
    }
    return savingsFigure(
        cases,
        List.of(
            Traces.labelledBars(
                    "Saving", names, savings, Style.BLUE, saving -> label(saving, cases))
                .set(
                    "marker.color",
                    savings.stream().map(saving -> saving < 0 ? Style.RED : Style.BLUE).toList())));
  }

  private static String label(double saving, WhatIf cases) {
    UnitSystem units = Descriptions.of(cases).units();
    return units.currency().isEmpty() ? Text.about(saving) : units.money(saving);
  }

  private static Chart savingsFigure(WhatIf cases, List<JsonTrace> traces) {
    return Style.figure(
            "What each change saves; below 0, what it costs",
            Style.categoryAxis("Change"),
            Style.costAxis("Saving", cases),
            traces)
        .inMoney("yaxis", Style.currency(cases));
  }

  /** Stacks what a change saves in each part of the cost that it moves, and marks their sum. */
  private static List<JsonTrace> savingsByPart(
      Table table, List<String> names, List<Double> totals) {
    List<String> parts = COST_PARTS.stream().filter(table::containsColumn).toList();
    List<JsonTrace> traces = new ArrayList<>();
    for (String part : parts) {
      List<Double> costs = table.doubleColumn(part).asList();
      List<Double> savings = costs.stream().skip(1).map(cost -> costs.get(0) - cost).toList();
      if (savings.stream().anyMatch(saving -> saving != 0)) {
        traces.add(
            Traces.bars(
                Style.label(part), names, savings, Style.colour(traces.size(), parts.size())));
      }
    }
    traces.add(Traces.markers("In total", names, totals, Style.INK, "diamond", 14));
    return traces;
  }

  private static String title(String quantity, Sweep sweep) {
    return quantity + " against " + sweep.name().replace('_', ' ');
  }

  private static Layout.LayoutBuilder layout(Sweep sweep, String quantity, Axis.AxisBuilder yAxis) {
    Axis.AxisBuilder xAxis = Style.axis(Style.label(sweep.name()), dimension(sweep), sweep);
    return Style.layout(title(quantity, sweep), xAxis, yAxis);
  }

  /**
   * The user names what is swept, so only that name can tell whether it is a time, a cost or a
   * share.
   */
  private static Dimension dimension(Sweep sweep) {
    return Dimension.suggestedBy(sweep.name(), sweep.values());
  }

  private static Chart figure(Sweep sweep, Layout.LayoutBuilder layout, List<JsonTrace> traces) {
    Chart chart = Style.figure(layout, traces);
    return switch (dimension(sweep)) {
      case SHARE -> chart.inPercent("xaxis");
      case COST -> chart.inMoney("xaxis", Style.currency(sweep));
      default -> chart;
    };
  }

  private interface TraceFactory {
    JsonTrace create(String name, List<?> x, List<?> y, String colour);
  }

  private static List<JsonTrace> tracesByStage(
      Sweep sweep, Function<StageStock, Number> quantity, TraceFactory factory) {
    List<String> stages = sweep.solutions().get(0).outcome().stages().names();
    if (!sweep.solutions().stream()
        .allMatch(solution -> solution.outcome().stages().names().equals(stages))) {
      throw new IllegalArgumentException(
          "the solutions of sweep "
              + Text.quote(sweep.name())
              + " have different stages or sites, so they cannot be drawn one by one; use Plots.cost");
    }
    return IntStream.range(0, stages.size())
        .mapToObj(
            j ->
                factory.create(
                    stages.get(j),
                    sweep.values(),
                    sweep.solutions().stream()
                        .map(solution -> quantity.apply(solution.evaluation().stages().get(j)))
                        .toList(),
                    Style.colour(j, stages.size())))
        .toList();
  }
}
