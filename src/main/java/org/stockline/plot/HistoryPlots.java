package org.stockline.plot;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.util.Precision;
import org.stockline.internal.text.Text;
import org.stockline.model.Demand;
import org.stockline.plot.plotly.JsonTrace;
import org.stockline.study.Backtest;
import org.stockline.study.DemandFit;
import org.stockline.study.Forecast;
import org.stockline.study.Replay;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.plotly.components.Axis;
import tech.tablesaw.plotly.components.Figure;

/** Figures of a sales history: the demand fitted to it, forecasts, and policies replayed on it. */
final class HistoryPlots {
  private HistoryPlots() {}

  private static List<Double> values(Table table, String column) {
    return table.doubleColumn(column).asList();
  }

  private static Axis.AxisBuilder periodAxis(Table table) {
    return Style.axis(Style.label(table.column(0).name()))
        .type(table.column(0) instanceof DateColumn ? Axis.Type.DATE : Axis.Type.LINEAR);
  }

  static Figure fit(DemandFit fit) {
    Table table = fit.frequencyTable();
    List<Double> binCentres =
        table.intColumn("units_from").add(table.intColumn("units_to")).divide(2).asList();
    List<JsonTrace> traces = new ArrayList<>();
    traces.add(Traces.bars("Observed", binCentres, values(table, "observed"), Style.SKY));
    traces.add(
        Traces.lineWithMarkers("Poisson", binCentres, values(table, "poisson"), Style.ORANGE)
            .set("line.dash", "dash"));
    if (!fit.demand().isPoisson()) {
      traces.add(
          Traces.lineWithMarkers(
              "Compound Poisson", binCentres, values(table, "fitted"), Style.INK));
    }
    return Style.figure(
            "Observed and fitted demand",
            Style.axis("Units sold in a " + fit.period()),
            Style.axis("Share of " + fit.period() + "s"),
            traces)
        .inPercent("yaxis");
  }

  static Figure forecast(Forecast forecast) {
    Table table = forecast.toTable();
    List<?> times = table.column(0).asList();
    Demand demand = forecast.demand();
    // A hover label shows an error bar with all of its digits, so it is rounded below.
    double sd = Math.sqrt(demand.variance() / forecast.horizon());
    return Style.figure(
        "Sales, and what was forecast for the next " + Text.count(forecast.horizon(), "period"),
        periodAxis(table),
        Style.axis("Units per period"),
        Traces.bars("Sold", times, values(table, "sold"), "#CCCCCC"),
        Traces.line("Rate that came next", times, values(table, "sold_ahead"), Style.BLUE),
        Traces.line("Rate forecast", times, values(table, "forecast"), Style.ORANGE),
        Traces.star("Now, ± 1 sd", times.get(times.size() - 1), demand.mean())
            .set("error_y.array", List.of(Precision.round(sd, Text.decimalsFor(sd, 3))))
            .set("error_y.color", Style.RED));
  }

  static Figure replay(Replay replay) {
    Table table = replay.toTable();
    List<?> times = table.column(0).asList();
    return Style.figure(
        "The shelf and its shortages: " + Text.percent(replay.fillRate()) + " served at once",
        periodAxis(table),
        Style.axis("Units; below 0, owed to customers"),
        filledSteps("On the shelf", times, values(table, "on_shelf"), Style.BLUE),
        filledSteps(
            "Owed",
            times,
            values(table, "backorders").stream().map(owed -> -owed).toList(),
            Style.RED));
  }

  private static JsonTrace filledSteps(
      String name, List<?> times, List<Double> units, String colour) {
    return Traces.stepLine(name, times, units, colour)
        .set("hovernames.y", "Units")
        .set("line.width", 1)
        .set("fill", "tozeroy");
  }

  /** Draws each way of planning as a line at its cost, from promised to delivered service. */
  static Figure backtest(Backtest backtest) {
    Table table = backtest.toTable();
    List<JsonTrace> traces = new ArrayList<>();
    for (int i = 0; i < table.rowCount(); i++) {
      double cost = table.doubleColumn("holding_cost").get(i);
      traces.add(
          Traces.lineWithMarkers(
                  table.stringColumn("way").get(i),
                  List.of(
                      table.doubleColumn("promised").get(i),
                      table.doubleColumn("delivered").get(i)),
                  List.of(cost, cost),
                  Style.colour(i, table.rowCount()))
              .set("line.dash", "dot")
              .set("marker.size", 12)
              .set("marker.symbol", List.of("circle-open", "circle")));
    }
    return Style.figure(
            "Service promised (ring) and delivered (dot), and its cost",
            Style.axis("Service"),
            Style.costAxis("Holding cost", backtest).rangeMode(Axis.RangeMode.TO_ZERO),
            traces)
        .inPercent("xaxis")
        .inMoney("yaxis", Style.currency(backtest));
  }
}
