package org.stockline.plot;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.function.DoubleFunction;
import org.stockline.evaluation.Evaluation;
import org.stockline.evaluation.TimeWindow;
import org.stockline.model.Assembly;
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
import org.stockline.study.Replay;
import org.stockline.study.Sweep;
import org.stockline.study.WhatIf;
import tech.tablesaw.api.Table;
import tech.tablesaw.plotly.components.Axis;
import tech.tablesaw.plotly.components.Figure;

/** Figures of results, in one colour-blind-safe style. In a notebook, end a cell with one. */
public final class Plots {
  private Plots() {}

  /** Draws each stage's level and average stock. */
  public static Figure stock(Solution solution) {
    return stock(solution.evaluation());
  }

  /** Draws each stage's level and average stock. */
  public static Figure stock(Evaluation evaluation) {
    return PolicyPlots.stock(evaluation);
  }

  /** Draws each item's echelon level and average stock. */
  public static Figure stock(AssemblySolution solution) {
    return PolicyPlots.stock(solution);
  }

  /** Draws the levels and the average stock of two policies side by side. */
  public static Figure stock(
      String firstName, Evaluation first, String secondName, Evaluation second) {
    return PolicyPlots.stock(firstName, first, secondName, second);
  }

  /** Draws the levels at each value of a sweep. */
  public static Figure stock(Sweep sweep) {
    return StudyPlots.stock(sweep);
  }

  /** Draws the best levels for each total stock. */
  public static Figure stock(EnumerationSearch search) {
    return SearchPlots.stock(search);
  }

  /** Draws the levels after each of a heuristic's moves. */
  public static Figure stock(HeuristicSearch search) {
    return SearchPlots.stock(search);
  }

  /** Draws each stage's average stock on hand at each value of a sweep. */
  public static Figure onHand(Sweep sweep) {
    return StudyPlots.onHand(sweep);
  }

  /** Draws the holding cost at each value of a sweep. */
  public static Figure cost(Sweep sweep) {
    return StudyPlots.cost(sweep);
  }

  /**
   * Draws cost against service: the staircase of fixed policies, and the line of the mix below it.
   */
  public static Figure cost(Mix mix) {
    return MixPlot.of(mix);
  }

  /** Draws C(s_1), the cost along the feasible staircase, with the candidates. */
  public static Figure cost(TwoStageSearch search) {
    return SearchPlots.cost(search);
  }

  /** Draws the (s_1, s_2) plane: cost, the feasible staircase, the bounds and the candidates. */
  public static Figure plane(TwoStageSearch search) {
    return SearchPlots.plane(search);
  }

  /** Draws the exact solver's nodes by stage and lower bound. */
  public static Figure tree(ExactSearch search) {
    return SearchPlots.tree(search);
  }

  /** Draws a stage's modified lead-time demand, and how much of it the stage's level covers. */
  public static Figure leadTimeDemand(Evaluation evaluation, String stage) {
    return PolicyPlots.leadTimeDemand(evaluation, stage);
  }

  /** Draws the distribution of each stage's backorders. */
  public static Figure backorders(Evaluation evaluation) {
    return PolicyPlots.backorders(evaluation);
  }

  /** Draws the share of units served within each wait. */
  public static Figure waits(Evaluation evaluation) {
    return PolicyPlots.waits(evaluation.waitDistribution());
  }

  /** Draws each stage's stock over a simulated stretch of time. */
  public static Figure samplePath(Simulation simulation) {
    return PathPlots.samplePath(simulation);
  }

  /** Draws how much of each lead time a window covers. */
  public static Figure leadTimes(TimeWindow window) {
    return PolicyPlots.leadTimes(window);
  }

  /** Draws when each item of a tree must be released. */
  public static Figure leadTimes(Assembly assembly) {
    return PolicyPlots.leadTimes(assembly);
  }

  /** Draws each method's penalty on each problem. */
  public static Figure penalties(Comparison comparison) {
    return StudyPlots.penalties(comparison);
  }

  /** Draws observed demand per period against Poisson demand and the fitted demand. */
  public static Figure fit(DemandFit fit) {
    return StudyPlots.fit(fit);
  }

  /** Draws past sales, what was forecast from each period on, and what came. */
  public static Figure forecast(Forecast forecast) {
    return HistoryPlots.forecast(forecast);
  }

  /** Draws the shelf and its shortages over time. */
  public static Figure stock(Replay replay) {
    return HistoryPlots.replay(replay);
  }

  /** Draws each way's cost against the service that it promised and delivered. */
  public static Figure cost(Backtest backtest) {
    return HistoryPlots.backtest(backtest);
  }

  /** Draws what each named change saves. */
  public static Figure savings(WhatIf cases) {
    return StudyPlots.savings(cases);
  }

  /** Draws a heuristic's moves, one at a time on a slider. */
  public static Figure steps(HeuristicSearch search) {
    return SearchPlots.steps(search);
  }

  /** Draws the enumeration's totals, one at a time on a slider. */
  public static Figure steps(EnumerationSearch search) {
    return SearchPlots.steps(search);
  }

  /**
   * Makes a slider from any function of a number to a figure. All the figures are drawn now, on the
   * same axes, so it moves without a kernel.
   *
   * @param name what the number is
   * @param start the value that it opens at, and that a saved picture shows
   * @param values the others, up to 200, as from {@code Stockline.steps}
   * @param draw the figure for a value
   */
  public static Figure slider(
      String name, double start, double[] values, DoubleFunction<Figure> draw) {
    return Slider.of(name, start, values, draw);
  }

  /**
   * Returns a figure with an arrow and some text, pointing at a place on it. On an axis of names,
   * give the name.
   */
  public static Figure mark(Figure figure, Object x, Object y, String text) {
    JsonNode json = FigureJson.withNamedMarks(figure);
    return Chart.of(figure).mark(Marks.place(json, "x", x), Marks.place(json, "y", y), text);
  }

  /**
   * Saves a figure as a web page (.html) or as plotly's data (.json), and returns the path. From a
   * notebook the page needs no network.
   */
  public static Path save(Figure figure, Path file) {
    return FigureFile.save(figure, file);
  }

  /** Draws each curve as a line. */
  public static Figure lines(String title, String yTitle, Curves curves) {
    return StudyPlots.lines(title, curves.toTable(), Style.axis(yTitle));
  }

  /** Draws the same, with a logarithmic vertical axis. */
  public static Figure logLines(String title, String yTitle, Curves curves) {
    return StudyPlots.lines(title, curves.toTable(), Style.axis(yTitle).type(Axis.Type.LOG));
  }

  /** Draws columns of any table as lines against its column x. */
  public static Figure lines(
      String title, String yTitle, Table table, String x, String... columns) {
    return StudyPlots.lines(title, table, x, Style.axis(yTitle), columns);
  }

  /** Draws the same, with a logarithmic vertical axis. */
  public static Figure logLines(
      String title, String yTitle, Table table, String x, String... columns) {
    return StudyPlots.lines(title, table, x, Style.axis(yTitle).type(Axis.Type.LOG), columns);
  }
}
