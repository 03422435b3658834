package org.stockline.plot;

import static org.stockline.internal.text.Checks.given;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.stockline.evaluation.Evaluation;
import org.stockline.evaluation.TimeWindow;
import org.stockline.model.Assembly;
import org.stockline.plot.plotly.Chart;
import org.stockline.plot.plotly.MarkPositions;
import org.stockline.plot.plotly.Slider;
import org.stockline.plot.plotly.Translator;
import org.stockline.simulation.Simulation;
import org.stockline.solve.AssemblySolution;
import org.stockline.solve.EnumerationSearch;
import org.stockline.solve.ExactSearch;
import org.stockline.solve.HeuristicSearch;
import org.stockline.solve.Mix;
import org.stockline.solve.Solution;
import org.stockline.solve.TwoStageSearch;
import org.stockline.study.Backtest;
import org.stockline.study.Comparison;
import org.stockline.study.Curves;
import org.stockline.study.DemandFit;
import org.stockline.study.Forecast;
import org.stockline.study.Plan;
import org.stockline.study.Replay;
import org.stockline.study.Sweep;
import org.stockline.study.WhatIf;
import tech.tablesaw.api.Table;
import tech.tablesaw.plotly.components.Axis;
import tech.tablesaw.plotly.components.Figure;

/** Figures of results, in one colour-blind-safe style. In a notebook, end a cell with one. */
public final class Plots {
  private Plots() {}

  /** Draws each stage's base-stock level and average stock. */
  public static Figure stock(Solution solution) {
    return stock(given(solution).evaluation());
  }

  /** Draws each stage's base-stock level and average stock. */
  public static Figure stock(Evaluation evaluation) {
    return PolicyPlots.stock(given(evaluation));
  }

  /** Draws each item's echelon level and average stock. */
  public static Figure stock(AssemblySolution solution) {
    return AssemblyPlots.stock(given(solution));
  }

  /** Draws the levels and the average stock of two policies side by side. */
  public static Figure stock(
      String firstName, Evaluation first, String secondName, Evaluation second) {
    return PolicyPlots.stock(given(firstName), given(first), given(secondName), given(second));
  }

  /** Draws the base-stock levels at each value of a sweep. */
  public static Figure stock(Sweep sweep) {
    return SweepPlots.stock(given(sweep));
  }

  /** Draws the best levels for each total stock (section 5.1). */
  public static Figure stock(EnumerationSearch search) {
    return SearchStepPlots.stock(given(search));
  }

  /** Draws the levels after each of a heuristic's moves (section 5.2). */
  public static Figure stock(HeuristicSearch search) {
    return SearchStepPlots.stock(given(search));
  }

  /** Draws each stage's average stock on hand at each value of a sweep. */
  public static Figure onHand(Sweep sweep) {
    return SweepPlots.onHand(given(sweep));
  }

  /** Draws the holding cost at each value of a sweep. */
  public static Figure cost(Sweep sweep) {
    return SweepPlots.cost(given(sweep));
  }

  /**
   * Draws cost against service: the staircase of fixed policies, and the line of the mix below it.
   */
  public static Figure cost(Mix mix) {
    return MixPlot.of(given(mix));
  }

  /**
   * Draws C(s_1), the cost of each upstream level s_1 with its least feasible s_2, and the search's
   * candidates (section 4).
   */
  public static Figure cost(TwoStageSearch search) {
    return TwoStagePlots.cost(given(search));
  }

  /**
   * Draws the (s_1, s_2) plane: the cost, the staircase of the least feasible s_2, the bounds and
   * the candidates (section 4).
   */
  public static Figure plane(TwoStageSearch search) {
    return TwoStagePlots.plane(given(search));
  }

  /** Draws the exact solver's branch-and-bound nodes by stage and lower bound. */
  public static Figure tree(ExactSearch search) {
    return SearchTreePlot.of(given(search));
  }

  /**
   * Draws a stage's modified lead-time demand (its own, plus its supplier's backorders), and how
   * much of it the stage's level covers (section 3).
   */
  public static Figure leadTimeDemand(Evaluation evaluation, String stage) {
    return PolicyPlots.leadTimeDemand(given(evaluation), given(stage));
  }

  /** Draws the distribution of each stage's backorders. */
  public static Figure backorders(Evaluation evaluation) {
    return PolicyPlots.backorders(given(evaluation));
  }

  /** Draws the share of units served within each wait. */
  public static Figure waits(Evaluation evaluation) {
    given(evaluation).figures().chain("Plots.waits");
    return TimeWindowPlots.waits(evaluation.waitDistribution());
  }

  /** Draws each stage's stock over a simulated stretch of time. */
  public static Figure samplePath(Simulation simulation) {
    return SamplePathPlot.of(given(simulation));
  }

  /** Draws how much of each lead time a delivery window covers (section 8). */
  public static Figure leadTimes(TimeWindow window) {
    return TimeWindowPlots.leadTimes(given(window));
  }

  /** Draws when each item of an assembly tree must be released. */
  public static Figure leadTimes(Assembly assembly) {
    return AssemblyPlots.leadTimes(given(assembly));
  }

  /** Draws each method's cost above the optimum, in percent, on each problem (section 7). */
  public static Figure penalties(Comparison comparison) {
    return PenaltyPlot.of(given(comparison));
  }

  /** Draws observed demand per period against Poisson demand and the fitted demand. */
  public static Figure fit(DemandFit fit) {
    return HistoryPlots.fit(given(fit));
  }

  /** Draws past sales, and at each period the rate that was forecast and the rate that followed. */
  public static Figure forecast(Forecast forecast) {
    return HistoryPlots.forecast(given(forecast));
  }

  /** Draws the stock on the shelf and the customers' backorders over time. */
  public static Figure stock(Replay replay) {
    return HistoryPlots.replay(given(replay));
  }

  /** Draws the cost of each way of planning against the service that it promised and delivered. */
  public static Figure cost(Backtest backtest) {
    return HistoryPlots.backtest(given(backtest));
  }

  /** Draws a plan on the curve of cost against service, which {@link Plan#curveTable} works out. */
  public static Figure cost(Plan plan) {
    return PlanPlots.curve(given(plan));
  }

  /**
   * Draws the service of each item under a shared target or budget, beside that under equal
   * targets.
   */
  public static Figure service(Plan plan) {
    return PlanPlots.service(given(plan));
  }

  /** Draws what each named change saves. */
  public static Figure savings(WhatIf cases) {
    return SweepPlots.savings(given(cases));
  }

  /** Draws a heuristic's moves, one at a time on a slider. */
  public static Figure steps(HeuristicSearch search) {
    return SearchStepPlots.steps(given(search));
  }

  /** Draws the enumeration's best policy for each total stock, one at a time on a slider. */
  public static Figure steps(EnumerationSearch search) {
    return SearchStepPlots.steps(given(search));
  }

  /**
   * Makes a slider from any function of a number to a figure. All the figures are drawn now, on the
   * same axes, so it moves without a kernel.
   *
   * @param name what the number is called
   * @param start the value that it opens at, and that a saved picture shows
   * @param values the other values, up to 200, as from {@code Stockline.steps}
   * @param draw the function that draws the figure for a value
   */
  public static Figure slider(
      String name, double start, double[] values, DoubleFunction<Figure> draw) {
    return Slider.overValues(given(name), start, given(values), given(draw));
  }

  /**
   * Makes a slider through named things, such as items, which opens at the first. Each step shows
   * its name and has axes of its own, so a slow item can be read beside a fast one.
   *
   * @param name what the things are called
   * @param choices their names, up to 200
   * @param draw the function that draws the figure for one of them
   */
  public static Figure slider(String name, List<String> choices, Function<String, Figure> draw) {
    return Slider.overChoices(given(name), given(choices), given(draw));
  }

  /**
   * Returns a figure with an arrow and some text, pointing at (x, y). On an axis of categories,
   * such as stages, give the name.
   */
  public static Figure mark(Figure figure, Object x, Object y, String text) {
    JsonNode json = Translator.toJson(given(figure));
    return Chart.of(figure)
        .mark(
            MarkPositions.resolve(json, "x", given(x)),
            MarkPositions.resolve(json, "y", given(y)),
            given(text));
  }

  /**
   * Saves a figure as a web page (.html) or as plotly's data (.json), and returns the path. From a
   * notebook the page needs no network.
   */
  public static Path save(Figure figure, Path file) {
    return FigureFile.save(given(figure), given(file));
  }

  /** Draws each curve as a line. */
  public static Figure lines(String title, String yTitle, Curves curves) {
    return LinePlot.of(given(title), given(yTitle), Axis.Type.DEFAULT, given(curves).toTable());
  }

  /** Draws each curve as a line, with a logarithmic vertical axis. */
  public static Figure logLines(String title, String yTitle, Curves curves) {
    return LinePlot.of(given(title), yTitle, Axis.Type.LOG, given(curves).toTable());
  }

  /** Draws columns of any table as lines against its column x. */
  public static Figure lines(
      String title, String yTitle, Table table, String x, String... columns) {
    return LinePlot.of(
        given(title), given(yTitle), Axis.Type.DEFAULT, given(table), given(x), given(columns));
  }

  /** Draws columns of any table as lines against its column x, with a logarithmic vertical axis. */
  public static Figure logLines(
      String title, String yTitle, Table table, String x, String... columns) {
    return LinePlot.of(given(title), yTitle, Axis.Type.LOG, given(table), given(x), given(columns));
  }
}
