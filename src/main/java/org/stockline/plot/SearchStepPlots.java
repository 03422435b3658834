package org.stockline.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.stockline.common.Result;
import org.stockline.evaluation.ChainFigures;
import org.stockline.evaluation.Evaluation;
import org.stockline.internal.text.Text;
import org.stockline.model.Policy;
import org.stockline.model.report.Descriptions;
import org.stockline.plot.plotly.JsonTrace;
import org.stockline.plot.plotly.Slider;
import org.stockline.solve.EnumerationSearch;
import org.stockline.solve.HeuristicSearch;
import org.stockline.solve.Solution;
import tech.tablesaw.plotly.components.Axis;
import tech.tablesaw.plotly.components.Figure;
import tech.tablesaw.plotly.components.Layout;

/**
 * Figures of the policies that a search passes through: the enumeration's best for each total stock
 * (section 5.1), or a heuristic's after each move (section 5.2).
 */
final class SearchStepPlots {
  private SearchStepPlots() {}

  static Figure stock(EnumerationSearch search) {
    return stackedBars(
        "The best policy for each total",
        "Total stock",
        search.solution(),
        search.totals().stream()
            .map(total -> label(total.totalStock() + " units", total.holdingCost(), search))
            .toList(),
        search.totals().stream().map(EnumerationSearch.Total::policy).toList());
  }

  static Figure stock(HeuristicSearch search) {
    return stackedBars(
        search.solution().method().label() + ", step by step",
        "Step",
        search.solution(),
        search.steps().stream()
            .map(step -> label(step.action(), step.holdingCost(), search))
            .toList(),
        search.steps().stream().map(HeuristicSearch.Step::policy).toList());
  }

  private static String label(String step, double cost, Result search) {
    return step + ": cost " + Descriptions.of(search).units().money(cost);
  }

  /** Draws each policy as a horizontal bar, with a segment for each stage's level. */
  private static Figure stackedBars(
      String title, String yTitle, Solution solution, List<String> labels, List<Policy> policies) {
    if (policies.isEmpty()) {
      return PolicyPlots.stock(
          "The time limit came before the first step, and left this stock", solution.evaluation());
    }
    List<String> stages = solution.chain().names();
    List<JsonTrace> traces = new ArrayList<>();
    for (int j = 0; j < stages.size(); j++) {
      int stage = j;
      List<Integer> levels =
          policies.stream().map(policy -> policy.localLevels().get(stage)).toList();
      String colour = Style.colour(j, stages.size());
      traces.add(
          Traces.bars(stages.get(j), levels, labels, colour)
              .set("orientation", "h")
              .set("hovernames.x", "Base-stock level")
              .set("text", levels)
              .set("textposition", "inside")
              .set("insidetextfont.color", Style.textOn(colour))
              .set("insidetextanchor", "middle")
              .set("textangle", 0));
    }
    return Style.figure(
        Style.layout(
                title,
                Style.axis("Base-stock levels, upstream on the left"),
                Style.categoryAxis(yTitle).autoRange(Axis.AutoRange.REVERSED))
            .barMode(Layout.BarMode.STACK)
            .height(300),
        traces);
  }

  static Figure steps(EnumerationSearch search) {
    List<EnumerationSearch.Total> totals = search.totals();
    return slider(
        "Total stock",
        totals.stream().map(total -> Text.count(total.totalStock())).toList(),
        search.solution(),
        totals.stream().map(total -> "The best way to place " + total.totalStock()).toList(),
        totals.stream().map(EnumerationSearch.Total::policy).toList());
  }

  static Figure steps(HeuristicSearch search) {
    List<HeuristicSearch.Step> steps = search.steps();
    return slider(
        "Move",
        IntStream.range(0, steps.size()).mapToObj(Integer::toString).toList(),
        search.solution(),
        steps.stream().map(HeuristicSearch.Step::action).toList(),
        steps.stream().map(HeuristicSearch.Step::policy).toList());
  }

  /** Draws each policy's stock as one step of a slider, which opens at the solution. */
  private static Figure slider(
      String name,
      List<String> labels,
      Solution solution,
      List<String> titles,
      List<Policy> policies) {
    if (policies.isEmpty()) {
      return PolicyPlots.stock(solution.evaluation());
    }
    List<Figure> figures = new ArrayList<>();
    for (int i = 0; i < policies.size(); i++) {
      Evaluation step =
          Evaluation.of(ChainFigures.of(solution.chain().view(), policies.get(i), null));
      String cost = solution.chain().view().units().cost(step.holdingCost());
      figures.add(PolicyPlots.stock(titles.get(i) + ": cost " + cost, step));
    }
    return Slider.overFigures(
        name, labels, Math.max(0, policies.lastIndexOf(solution.policy())), figures);
  }
}
