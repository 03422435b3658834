package org.stockline.plot;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import org.stockline.internal.job.Parallel;
import org.stockline.internal.unit.Dimension;
import org.stockline.plot.plotly.Chart;
import org.stockline.plot.plotly.JsonTrace;
import org.stockline.solve.TwoStageSearch;
import org.stockline.solve.TwoStageSearch.Candidate;
import tech.tablesaw.api.Table;
import tech.tablesaw.plotly.components.Axis;
import tech.tablesaw.plotly.components.Figure;

/**
 * Figures of the two-stage search (section 4), with the levels s_1 upstream and s_2 downstream. The
 * staircase is s_2(s_1), the least s_2 that meets the target for each s_1.
 */
final class TwoStagePlots {
  /** Each cell of the heatmap costs an evaluation, so each side has at most this many. */
  private static final int MAX_CELLS_PER_SIDE = 40;

  /** The plane shows this many levels of s_2 beyond its bounds, to keep them off the edge. */
  private static final int MARGIN = 2;

  /** A local minimum is marked only if it costs visibly more than the optimum, by this factor. */
  private static final double VISIBLY_COSTLIER = 1.001;

  private TwoStagePlots() {}

  static Figure plane(TwoStageSearch search) {
    Table staircase = search.toTable();
    List<Integer> s1 = staircase.intColumn("upstream_level").asList();
    List<Integer> s2 = staircase.intColumn("downstream_level").asList();
    int upperBound = search.downstreamUpperBound();
    int lowerBound = search.downstreamLowerBound();
    OptionalInt costBound = search.downstreamCostBound();
    int s1Bound = search.upstreamBound();
    int right = Collections.max(s1);
    int top = upperBound + MARGIN;
    int bottom = Math.max(0, Math.min(lowerBound, costBound.orElse(top)) - MARGIN);

    List<JsonTrace> traces = new ArrayList<>();
    traces.add(costHeatmap(search, right, bottom, top));
    traces.add(Traces.stepLine("Least feasible s₂", s1, s2, Style.INK));
    traces.add(boundOnS2("Upper", upperBound, right, Style.BLUE, "dash"));
    traces.add(boundOnS2("Lower", lowerBound, right, Style.GREEN, "dashdot"));
    costBound.ifPresent(
        bound -> traces.add(boundOnS2("Cost", bound, right, Style.PINK, "longdash")));
    traces.add(
        Traces.referenceLine(
            "Bound on s₁ = " + s1Bound, s1Bound, bottom, s1Bound, top, Style.INK, "dot"));
    traces.addAll(
        candidates(
            search, Candidate::downstreamLevel, search.solution().policy().localLevels().get(1)));
    return Style.figure(
        Style.layout(
                "Feasible policies lie on or above the staircase",
                levelAxis("s₁", search, 0),
                levelAxis("s₂", search, 1))
            .height(500),
        traces);
  }

  private static JsonTrace costHeatmap(TwoStageSearch search, int right, int bottom, int top) {
    List<Integer> columns = Traces.thinnedRange(0, right, MAX_CELLS_PER_SIDE);
    List<Integer> rows = Traces.thinnedRange(bottom, top, MAX_CELLS_PER_SIDE);
    List<List<Double>> costs =
        Parallel.map(
            "Drawing the plane",
            rows.size(),
            i -> columns.stream().map(s1 -> search.cost(s1, rows.get(i))).toList());
    return new JsonTrace("heatmap", "Holding cost", columns, rows)
        .set("z", costs)
        .set("colorscale", List.of(List.of(0, "#FFFFFF"), List.of(1, Style.SKY)))
        .set("colorbar.title.text", Style.withUnit("Holding cost", Dimension.COST, search))
        .set("colorbar.title.side", "right")
        .set("colorbar.title.font.size", 13)
        .set("colorbar.xpad", 2)
        .set("colorbar.thickness", 10);
  }

  private static JsonTrace boundOnS2(String kind, int s2, int right, String colour, String dash) {
    return Traces.referenceLine(kind + " bound on s₂ = " + s2, 0, s2, right, s2, colour, dash);
  }

  /** Draws C(s_1), and marks its first local minimum that is not the global one. */
  static Figure cost(TwoStageSearch search) {
    Table staircase = search.toTable();
    List<Integer> s1 = staircase.intColumn("upstream_level").asList();
    List<Double> costs = staircase.doubleColumn("holding_cost").asList();
    double optimum = search.solution().holdingCost();
    List<JsonTrace> traces = new ArrayList<>();
    traces.add(Traces.lineWithMarkers("Along the staircase", s1, costs, Style.BLUE));
    traces.addAll(candidates(search, Candidate::holdingCost, optimum));
    Chart chart =
        Style.figure(
                "The cost of each upstream level",
                levelAxis("s₁", search, 0),
                Style.costAxis("Holding cost", search),
                traces)
            .inMoney("yaxis", Style.currency(search));
    for (int i = 1; i < costs.size() - 1; i++) {
      double cost = costs.get(i);
      if (cost > optimum * VISIBLY_COSTLIER
          && cost < Math.min(costs.get(i - 1), costs.get(i + 1))) {
        return chart.mark(s1.get(i), cost, "A false bottom");
      }
    }
    return chart;
  }

  /** Returns a marker for each candidate and a star for the cheapest, with s_1 as their x. */
  private static List<JsonTrace> candidates(
      TwoStageSearch search, Function<Candidate, Number> y, Number cheapestY) {
    List<Candidate> candidates = search.candidates();
    return List.of(
        Traces.markers(
            "Candidates",
            candidates.stream().map(Candidate::upstreamLevel).toList(),
            candidates.stream().map(y).toList(),
            Style.ORANGE,
            "circle",
            10),
        Traces.star("Cheapest", search.solution().policy().localLevels().get(0), cheapestY));
  }

  private static Axis.AxisBuilder levelAxis(String symbol, TwoStageSearch search, int stage) {
    return Style.axis(symbol + ", the level at " + search.solution().chain().names().get(stage));
  }
}
