package org.stockline.plot;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.stockline.evaluation.Evaluation;
import org.stockline.internal.Parallel;
import org.stockline.internal.Text;
import org.stockline.model.Policy;
import org.stockline.model.SerialChain;
import org.stockline.solve.EnumerationSearch;
import org.stockline.solve.ExactSearch;
import org.stockline.solve.HeuristicSearch;
import org.stockline.solve.Solution;
import org.stockline.solve.TwoStageSearch;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.plotly.components.Axis;
import tech.tablesaw.plotly.components.Figure;
import tech.tablesaw.plotly.components.Layout;

/** Figures of the searches' working. They draw what the searches return. */
final class SearchPlots {
  private static final int MOST_CELLS_ACROSS = 40;

  private SearchPlots() {}

  static Figure plane(TwoStageSearch search) {
    Table stairs = search.toTable();
    List<Integer> upstream = stairs.intColumn("upstream_level").asList();
    int right = Collections.max(upstream);
    int top = search.downstreamUpperBound() + 2;
    int bottom =
        Math.max(
            0,
            Math.min(search.downstreamLowerBound(), search.downstreamCostBound().orElse(top)) - 2);
    List<Integer> columns = grid(0, right);
    List<Integer> rows = grid(bottom, top);
    List<List<Double>> costs =
        Parallel.map(
            "Drawing the plane",
            rows.size(),
            i -> columns.stream().map(s1 -> search.cost(s1, rows.get(i))).toList());
    List<Series> series = new ArrayList<>();
    series.add(
        Series.heatmap("Holding cost", columns, rows, costs)
            .set("colorscale", List.of(List.of(0, "#FFFFFF"), List.of(1, Style.SKY)))
            .set("colorbar.title.text", "Holding cost")
            .set("colorbar.len", 0.45)
            .set("colorbar.y", 0.2)
            .set("colorbar.thickness", 14));
    series.add(
        Series.line(
                "Least feasible s₂",
                upstream,
                stairs.intColumn("downstream_level").asList(),
                Style.INK)
            .set("line.shape", "hv"));
    BiFunction<String, Integer, String> label = (name, value) -> name + " = " + value;
    series.add(
        level(
            label.apply("Upper bound on s₂", search.downstreamUpperBound()),
            search.downstreamUpperBound(),
            right,
            Style.BLUE,
            "dash"));
    series.add(
        level(
            label.apply("Lower bound on s₂", search.downstreamLowerBound()),
            search.downstreamLowerBound(),
            right,
            Style.GREEN,
            "dashdot"));
    search
        .downstreamCostBound()
        .ifPresent(
            bound ->
                series.add(
                    level(
                        label.apply("Cost bound on s₂", bound),
                        bound,
                        right,
                        Style.PINK,
                        "longdash")));
    series.add(
        Series.guide(
            label.apply("Bound on s₁", search.upstreamBound()),
            search.upstreamBound(),
            bottom,
            search.upstreamBound(),
            top,
            Style.INK,
            "dot"));
    addCandidates(
        series,
        search,
        TwoStageSearch.Candidate::downstreamLevel,
        search.solution().policy().localLevels().get(1));
    List<String> names = search.solution().chain().names();
    return Style.figure(
        Style.layout(
                "Feasible policies lie on or above the staircase",
                Style.axis("s₁, the level at " + names.get(0)),
                Style.axis("s₂, the level at " + names.get(1)))
            .height(500),
        series);
  }

  private static Series level(String name, int s2, int right, String colour, String dash) {
    return Series.guide(name, 0, s2, right, s2, colour, dash);
  }

  private static List<Integer> grid(int from, int to) {
    return IntStream.iterate(from, k -> k <= to, k -> k + (to - from) / MOST_CELLS_ACROSS + 1)
        .boxed()
        .toList();
  }

  private static void addCandidates(
      List<Series> series,
      TwoStageSearch search,
      Function<TwoStageSearch.Candidate, Number> y,
      Number best) {
    List<TwoStageSearch.Candidate> candidates = search.candidates();
    series.add(
        Series.points(
            "Candidates",
            candidates.stream().map(TwoStageSearch.Candidate::upstreamLevel).toList(),
            candidates.stream().map(y).toList(),
            Style.ORANGE,
            "circle",
            10));
    series.add(Series.star("Cheapest", search.solution().policy().localLevels().get(0), best));
  }

  static Figure cost(TwoStageSearch search) {
    Table stairs = search.toTable();
    List<Series> series = new ArrayList<>();
    series.add(
        Series.dottedLine(
            "Along the staircase",
            stairs.intColumn("upstream_level").asList(),
            stairs.doubleColumn("holding_cost").asList(),
            Style.BLUE));
    addCandidates(
        series, search, TwoStageSearch.Candidate::holdingCost, search.solution().holdingCost());
    Chart chart =
        Style.figure(
            "The cost of each upstream level",
            Style.axis("s₁, the level at " + search.solution().chain().stages().get(0).name()),
            Style.axis("Holding cost", search),
            series);
    DoubleColumn costs = stairs.doubleColumn("holding_cost");
    double least = search.solution().holdingCost();
    return IntStream.range(1, costs.size() - 1)
        .filter(
            i ->
                costs.get(i) > least * 1.001
                    && costs.get(i) < Math.min(costs.get(i - 1), costs.get(i + 1)))
        .mapToObj(
            i ->
                chart.mark(
                    stairs.intColumn("upstream_level").get(i),
                    costs.get(i),
                    "A false bottom",
                    1,
                    30,
                    36))
        .findFirst()
        .orElse(chart);
  }

  static Figure steps(HeuristicSearch search) {
    List<HeuristicSearch.Step> steps = search.steps();
    return steps(
        "Move",
        search.solution(),
        steps.stream().map(HeuristicSearch.Step::action).toList(),
        steps.stream().map(HeuristicSearch.Step::policy).toList());
  }

  static Figure steps(EnumerationSearch search) {
    List<EnumerationSearch.Total> totals = search.totals();
    return steps(
        "Step",
        search.solution(),
        totals.stream().map(total -> "The best way to place " + total.totalStock()).toList(),
        totals.stream().map(EnumerationSearch.Total::policy).toList());
  }

  private static Figure steps(
      String name, Solution answer, List<String> actions, List<Policy> policies) {
    if (policies.isEmpty()) {
      return PolicyPlots.stock(answer.evaluation());
    }
    List<Figure> figures = new ArrayList<>();
    for (int i = 0; i < policies.size(); i++) {
      Evaluation step = Evaluation.of(answer.chain(), policies.get(i));
      figures.add(
          PolicyPlots.stock(
              actions.get(i) + ": cost " + answer.chain().units().cost(step.holdingCost()), step));
    }
    return Slider.of(
        name,
        IntStream.range(0, figures.size()).mapToObj(Integer::toString).toList(),
        Math.max(0, policies.lastIndexOf(answer.policy())),
        figures);
  }

  static Figure stock(EnumerationSearch search) {
    List<EnumerationSearch.Total> totals = search.totals();
    return bars(
        "The best policy for each total",
        "Total stock",
        search.solution(),
        totals.stream()
            .map(total -> total.totalStock() + " units: cost " + Text.rounded(total.holdingCost()))
            .toList(),
        totals.stream().map(EnumerationSearch.Total::policy).toList());
  }

  static Figure stock(HeuristicSearch search) {
    List<HeuristicSearch.Step> steps = search.steps();
    return bars(
        search.solution().method().label() + ", step by step",
        "Step",
        search.solution(),
        steps.stream()
            .map(step -> step.action() + ": cost " + Text.rounded(step.holdingCost()))
            .toList(),
        steps.stream().map(HeuristicSearch.Step::policy).toList());
  }

  private static Figure bars(
      String title, String what, Solution answer, List<String> labels, List<Policy> policies) {
    if (policies.isEmpty()) {
      return PolicyPlots.stock(
          "The time limit came before the first step, and left this stock", answer.evaluation());
    }
    SerialChain chain = answer.chain();
    List<Series> series = new ArrayList<>();
    for (int j = 0; j < chain.size(); j++) {
      int stage = j;
      List<Integer> levels =
          policies.stream().map(policy -> policy.localLevels().get(stage)).toList();
      series.add(
          Series.bars(chain.stages().get(j).name(), levels, labels, Style.colour(j, chain.size()))
              .set("orientation", "h")
              .set("text", levels)
              .set("textposition", "inside")
              .set("insidetextanchor", "middle")
              .set("textangle", 0));
    }
    return Style.figure(
        Style.layout(
                title,
                Style.axis("Base-stock levels, upstream on the left"),
                Style.names(what).autoRange(Axis.AutoRange.REVERSED))
            .barMode(Layout.BarMode.STACK)
            .height(Math.min(1200, Math.max(280, 130 + 36 * labels.size()))),
        series);
  }

  static Figure tree(ExactSearch search) {
    List<ExactSearch.Node> nodes = search.nodes();
    List<String> places = new ArrayList<>(search.solution().chain().names());
    String start = places.contains("Start") ? "(start)" : "Start";
    places.add(0, start);
    List<Object> x = new ArrayList<>();
    List<Object> y = new ArrayList<>();
    for (ExactSearch.Node node : nodes) {
      ExactSearch.Node parent = node.parent() == 0 ? null : nodes.get(node.parent() - 1);
      x.addAll(List.of(parent == null ? start : parent.stage(), node.stage(), Double.NaN));
      y.addAll(
          List.of(
              parent == null ? search.rootBound() : parent.lowerBound(),
              node.lowerBound(),
              Double.NaN));
    }
    double best = search.solution().holdingCost();
    List<Series> series = new ArrayList<>();
    series.add(
        Series.line("Best cost found", places, Collections.nCopies(places.size(), best), Style.RED)
            .set("line.dash", "dash"));
    series.add(
        Series.line("Branches", x, y, "#C8C8C8")
            .set("line.width", 1)
            .set("showlegend", false)
            .set("hoverinfo", "skip"));
    series.add(nodes(nodes, ExactSearch.Outcome.PRUNED, Style.ORANGE, "x", 8));
    series.add(nodes(nodes, ExactSearch.Outcome.EXPLORED, Style.BLUE, "circle", 9));
    series.add(nodes(nodes, ExactSearch.Outcome.FEASIBLE, Style.GREEN, "diamond", 12));
    // Pruned bounds can be huge, so the view is set to the part near the optimum.
    double gap = Math.max(best - search.rootBound(), 1e-3 * best + 1e-12);
    double top = best + 3 * gap;
    Chart chart =
        Style.figure(
                Style.layout(
                        "The exact solver's tree",
                        Style.names("Stage whose level is fixed"),
                        Style.axis("Lower bound on the cost").range(best - 1.3 * gap, top))
                    .height(460),
                series)
            .mark(start, search.rootBound(), "Before any choice", 1, 60, 26);
    String last = places.get(places.size() - 1);
    Chart found = chart.mark(last, best, "The optimum", 1, -20, 44);
    return nodes.stream()
        .filter(
            node ->
                node.outcome() == ExactSearch.Outcome.PRUNED
                    && node.lowerBound() > best
                    && node.lowerBound() < top - gap / 2)
        .min(Comparator.comparingInt(node -> places.indexOf(node.stage())))
        .map(
            node ->
                found.mark(
                    node.stage(),
                    node.lowerBound(),
                    "Level " + node.echelonLevel() + " here: all ruled out",
                    1,
                    -30,
                    -36))
        .orElse(found);
  }

  private static Series nodes(
      List<ExactSearch.Node> all,
      ExactSearch.Outcome outcome,
      String colour,
      String symbol,
      int size) {
    List<ExactSearch.Node> nodes = all.stream().filter(node -> node.outcome() == outcome).toList();
    return Series.points(
            Style.words(outcome.name().toLowerCase(Locale.ROOT)),
            nodes.stream().map(ExactSearch.Node::stage).toList(),
            nodes.stream().map(ExactSearch.Node::lowerBound).toList(),
            colour,
            symbol,
            size)
        .set("text", nodes.stream().map(node -> "echelon level " + node.echelonLevel()).toList());
  }
}
