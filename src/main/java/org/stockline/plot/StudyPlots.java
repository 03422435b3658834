package org.stockline.plot;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.stockline.evaluation.StageStock;
import org.stockline.internal.Text;
import org.stockline.solve.Method;
import org.stockline.solve.Solution;
import org.stockline.study.Comparison;
import org.stockline.study.DemandFit;
import org.stockline.study.Problem;
import org.stockline.study.Sweep;
import org.stockline.study.WhatIf;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;
import tech.tablesaw.plotly.components.Axis;
import tech.tablesaw.plotly.components.Figure;
import tech.tablesaw.plotly.components.Layout;

/** Figures of many solutions, of fits, and of any table. */
final class StudyPlots {
  private StudyPlots() {}

  static Figure cost(Sweep sweep) {
    Table table = sweep.toTable();
    if (table.containsColumn("order_cost") && table.containsColumn("total_cost")) {
      return Chart.of(
              lines(
                  "Costs against " + sweep.name().replace('_', ' '),
                  table,
                  sweep.name(),
                  Style.axis("Cost", sweep),
                  "total_cost",
                  "holding_cost",
                  "order_cost"))
          .mark(
              sweep.best(),
              table.doubleColumn("total_cost").min(),
              "The best is " + Text.rounded(sweep.best()));
    }
    return Style.figure(
        "Holding cost against " + sweep.name().replace('_', ' '),
        Style.axis(Style.words(sweep.name()), sweep),
        Style.axis("Holding cost", sweep),
        List.of(
            Series.dottedLine(
                    "Holding cost",
                    sweep.values(),
                    sweep.solutions().stream().map(Solution::holdingCost).toList(),
                    Style.BLUE)
                .set(
                    "text",
                    sweep.solutions().stream()
                        .map(solution -> solution.policy().toString())
                        .toList())));
  }

  static Figure savings(WhatIf cases) {
    List<String> names = cases.solutions().keySet().stream().skip(1).toList();
    List<Double> savings = names.stream().map(cases::saving).toList();
    return Style.figure(
        "What each change saves; below 0, what it costs",
        Style.names("Change"),
        Style.axis("Saving", cases),
        List.of(
            Series.labelledBars("Saving", names, savings, Style.BLUE)
                .set(
                    "marker.color",
                    savings.stream().map(saving -> saving < 0 ? Style.RED : Style.BLUE).toList())));
  }

  static Figure stock(Sweep sweep) {
    return Style.figure(
        layout(sweep, "Stock levels", "Base-stock level").barMode(Layout.BarMode.STACK),
        byStage(sweep, StageStock::localLevel, Series::bars));
  }

  /** Marks the first stage whose shelf all but empties. */
  static Figure onHand(Sweep sweep) {
    Chart chart =
        Style.figure(
            layout(sweep, "Stock on hand", "Average units on hand"),
            byStage(sweep, StageStock::onHand, Series::dottedLine));
    List<StageStock> start = sweep.solutions().get(0).evaluation().stages();
    for (int i = 1; i < sweep.values().size(); i++) {
      for (int j = start.size() - 1; j >= 0; j--) {
        StageStock now = sweep.solutions().get(i).evaluation().stages().get(j);
        if (now.onHand() < start.get(j).onHand() / 10
            && start.get(j).cost() > sweep.solutions().get(0).holdingCost() / 10) {
          return chart.mark(
              sweep.values().get(i), now.onHand(), now.stage() + " is down to a tenth", 1, -95, -6);
        }
      }
    }
    return chart;
  }

  private static Layout.LayoutBuilder layout(Sweep sweep, String title, String yTitle) {
    return Style.layout(
        title + " against " + sweep.name().replace('_', ' '),
        Style.axis(Style.words(sweep.name()), sweep),
        Style.axis(yTitle));
  }

  private interface Shape {
    Series of(String name, List<?> x, List<?> y, String colour);
  }

  private static List<Series> byStage(
      Sweep sweep, Function<StageStock, Number> value, Shape shape) {
    List<String> names = sweep.solutions().get(0).chain().names();
    if (!sweep.solutions().stream().allMatch(solution -> solution.chain().names().equals(names))) {
      throw new IllegalArgumentException(
          "the chains of sweep "
              + Text.quote(sweep.name())
              + " have different stages, so they cannot be drawn by stage; use Plots.cost");
    }
    return IntStream.range(0, names.size())
        .mapToObj(
            j ->
                shape.of(
                    names.get(j),
                    sweep.values(),
                    sweep.solutions().stream()
                        .map(solution -> value.apply(solution.evaluation().stages().get(j)))
                        .toList(),
                    Style.colour(j, names.size())))
        .toList();
  }

  static Figure penalties(Comparison comparison) {
    List<Series> series = new ArrayList<>();
    for (Method method : comparison.methods()) {
      List<Double> penalties = comparison.penalties(method);
      series.add(
          Series.points(
                  method.label(),
                  Collections.nCopies(penalties.size(), method.label()),
                  penalties,
                  Style.colour(series.size(), comparison.methods().size()),
                  "circle",
                  6)
              .set("type", "box")
              .set("boxpoints", "all")
              .set("jitter", 0)
              .set("pointpos", -1.5)
              .set("showlegend", false)
              .set("text", comparison.problems().stream().map(Problem::name).toList()));
    }
    Method closest =
        Collections.min(
            comparison.methods(),
            Comparator.comparing(method -> Collections.min(comparison.penalties(method))));
    double least = Collections.min(comparison.penalties(closest));
    if (Double.isInfinite(least)) {
      throw new IllegalArgumentException(
          "the optimum of every problem costs nothing, so no extra cost is a percentage of it; compare the holding costs in toTable()");
    }
    long undrawn =
        comparison.methods().stream()
            .flatMap(method -> comparison.penalties(method).stream())
            .filter(penalty -> penalty.isInfinite())
            .count();
    series.add(
        Series.line(
                "Optimum",
                comparison.methods().stream().map(Method::label).toList(),
                Collections.nCopies(series.size(), 0),
                Style.RED)
            .set("line.dash", "dash"));
    return Style.figure(
            "Cost above the optimum, on "
                + Text.count(comparison.problems().size(), "problem")
                + (undrawn == 0
                    ? ""
                    : ", without "
                        + Text.count(undrawn, "solution")
                        + " whose optimum costs nothing"),
            Style.names("Method"),
            Style.axis("Extra cost (%)"),
            series)
        .mark(
            closest.label(),
            least,
            least == 0 ? "Optimal here" : "The closest is " + Text.percent(least / 100) + " above",
            1,
            110,
            least == 0 ? 22 : -4);
  }

  static Figure fit(DemandFit fit) {
    Table table = fit.frequencyTable();
    List<Double> units =
        table.intColumn("units_from").add(table.intColumn("units_to")).divide(2).asList();
    List<Series> series =
        new ArrayList<>(
            List.of(
                Series.bars("Observed", units, table.doubleColumn("observed").asList(), Style.SKY),
                Series.dottedLine(
                        "Poisson", units, table.doubleColumn("poisson").asList(), Style.ORANGE)
                    .set("line.dash", "dash")));
    if (!fit.demand().isPoisson()) {
      series.add(
          Series.dottedLine(
              "Compound Poisson", units, table.doubleColumn("fitted").asList(), Style.INK));
    }
    return Style.figure(
        "Observed and fitted demand",
        Style.axis("Units sold in a " + fit.period()),
        Style.axis("Share of " + fit.period() + "s"),
        series);
  }

  /** Draws a table's other columns against its first. */
  static Figure lines(String title, Table table, Axis.AxisBuilder yAxis) {
    return lines(
        title,
        table,
        table.column(0).name(),
        yAxis,
        table.columnNames().stream().skip(1).toArray(String[]::new));
  }

  static Figure lines(
      String title, Table table, String x, Axis.AxisBuilder yAxis, String... columns) {
    if (columns.length == 0) {
      throw new IllegalArgumentException(
          "there are no columns to plot; name one or more of " + table.columnNames());
    }
    Column<?> across = column(table, x);
    List<Series> series = new ArrayList<>();
    for (String name : columns) {
      series.add(
          Series.dottedLine(
              Style.words(name),
              across.asList(),
              column(table, name).asList(),
              Style.colour(series.size(), columns.length)));
    }
    return Style.figure(
        title,
        across instanceof StringColumn ? Style.names(Style.words(x)) : Style.axis(Style.words(x)),
        yAxis,
        series);
  }

  private static Column<?> column(Table table, String name) {
    if (!table.containsColumn(name)) {
      throw new IllegalArgumentException(
          "column " + Text.quote(name) + " is not in the table; use one of " + table.columnNames());
    }
    return table.column(name);
  }
}
