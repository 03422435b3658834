package org.stockline.plot;

import java.util.ArrayList;
import java.util.Collections;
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
    return Style.figure(
        "Holding cost against " + sweep.name().replace('_', ' '),
        Style.axis(Style.words(sweep.name())),
        Style.axis("Holding cost"),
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

  static Figure stock(Sweep sweep) {
    return byStage(sweep, "Stock levels", "Base-stock level", StageStock::localLevel);
  }

  static Figure onHand(Sweep sweep) {
    return byStage(sweep, "Stock on hand", "Average units on hand", StageStock::onHand);
  }

  private static Figure byStage(
      Sweep sweep, String title, String yTitle, Function<StageStock, Number> value) {
    List<String> names = PolicyPlots.names(sweep.solutions().get(0).chain());
    if (!sweep.solutions().stream()
        .allMatch(solution -> PolicyPlots.names(solution.chain()).equals(names))) {
      throw new IllegalArgumentException(
          "the chains of sweep "
              + Text.quote(sweep.name())
              + " have different stages, so their levels cannot be stacked; use Plots.cost");
    }
    return Style.figure(
        Style.layout(
                title + " against " + sweep.name().replace('_', ' '),
                Style.axis(Style.words(sweep.name())),
                Style.axis(yTitle))
            .barMode(Layout.BarMode.STACK),
        IntStream.range(0, names.size())
            .mapToObj(
                j ->
                    Series.bars(
                        names.get(j),
                        sweep.values(),
                        sweep.solutions().stream()
                            .map(solution -> value.apply(solution.evaluation().stages().get(j)))
                            .toList(),
                        Style.colour(j, names.size())))
            .toList());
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
    return Style.figure(
        "Cost above the optimum, on " + Text.count(comparison.problems().size(), "problem"),
        Style.names("Method"),
        Style.axis("Penalty (%)"),
        series);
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
