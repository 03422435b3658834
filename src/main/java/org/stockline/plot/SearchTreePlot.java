package org.stockline.plot;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.stockline.plot.plotly.Chart;
import org.stockline.plot.plotly.JsonTrace;
import org.stockline.solve.ExactSearch;
import org.stockline.solve.ExactSearch.Node;
import org.stockline.solve.ExactSearch.Outcome;
import tech.tablesaw.plotly.components.Figure;

/** The exact solver's branch-and-bound tree, with each node at its stage and its lower bound. */
final class SearchTreePlot {
  // A pruned node's bound can be huge, so the view covers only the costs near the optimum. It is
  // measured in gaps, where a gap is the distance from the root's bound to the optimum.
  private static final double GAPS_SHOWN_ABOVE = 3;
  private static final double GAPS_SHOWN_BELOW = 1.3;

  // The gap has a floor, so that the view keeps a height when the root's bound is the optimum.
  private static final double MIN_RELATIVE_GAP = 1e-3;
  private static final double MIN_ABSOLUTE_GAP = 1e-12;

  private SearchTreePlot() {}

  static Figure of(ExactSearch search) {
    List<Node> nodes = search.nodes();
    List<String> depths = new ArrayList<>(search.solution().chain().names());
    String root = depths.contains("Start") ? "(start)" : "Start";
    depths.add(0, root);
    double best = search.solution().holdingCost();
    List<JsonTrace> traces =
        List.of(
            Traces.line(
                    "Best cost found", depths, Collections.nCopies(depths.size(), best), Style.RED)
                .set("line.dash", "dash"),
            branches(search, root),
            markers(nodes, Outcome.PRUNED, Style.ORANGE, "x", 8),
            markers(nodes, Outcome.EXPLORED, Style.BLUE, "circle", 9),
            markers(nodes, Outcome.FEASIBLE, Style.GREEN, "diamond", 12));
    double gap = Math.max(best - search.rootBound(), MIN_RELATIVE_GAP * best + MIN_ABSOLUTE_GAP);
    double bottom = best - GAPS_SHOWN_BELOW * gap;
    double top = best + GAPS_SHOWN_ABOVE * gap;
    Chart chart =
        Style.figure(
                Style.layout(
                        "The exact solver's tree",
                        Style.categoryAxis("Stage whose level is fixed"),
                        Style.costAxis("Lower bound on the cost", search).range(bottom, top))
                    .height(460),
                traces)
            .inMoney("yaxis", Style.currency(search))
            .mark(root, search.rootBound(), "Before any choice")
            .mark(depths.get(depths.size() - 1), best, "The optimum");
    // As an example of pruning, mark the shallowest pruned node that has room for text above it.
    return nodes.stream()
        .filter(node -> node.outcome() == Outcome.PRUNED)
        .filter(node -> node.lowerBound() > best && node.lowerBound() < top - gap / 2)
        .min(Comparator.comparingInt(node -> depths.indexOf(node.stage())))
        .map(
            node ->
                chart.mark(
                    node.stage(),
                    node.lowerBound(),
                    "Level " + node.echelonLevel() + " here: all ruled out"))
        .orElse(chart);
  }

  /** Returns one line that joins each node to its parent, with NaN to break it between branches. */
  private static JsonTrace branches(ExactSearch search, String root) {
    List<Node> nodes = search.nodes();
    List<Object> x = new ArrayList<>();
    List<Object> y = new ArrayList<>();
    for (Node node : nodes) {
      // Nodes are numbered from 1, and the root is 0.
      Node parent = node.parent() == 0 ? null : nodes.get(node.parent() - 1);
      String parentStage = parent == null ? root : parent.stage();
      double parentBound = parent == null ? search.rootBound() : parent.lowerBound();
      x.addAll(List.of(parentStage, node.stage(), Double.NaN));
      y.addAll(List.of(parentBound, node.lowerBound(), Double.NaN));
    }
    return Traces.line("Branches", x, y, "#C8C8C8")
        .set("line.width", 1)
        .set("showlegend", false)
        .set("hoverinfo", "skip");
  }

  private static JsonTrace markers(
      List<Node> all, Outcome outcome, String colour, String symbol, int size) {
    List<Node> nodes = all.stream().filter(node -> node.outcome() == outcome).toList();
    return Traces.markers(
            Style.label(outcome.name().toLowerCase(Locale.ROOT)),
            nodes.stream().map(Node::stage).toList(),
            nodes.stream().map(Node::lowerBound).toList(),
            colour,
            symbol,
            size)
        .set("text", nodes.stream().map(node -> "Echelon level: " + node.echelonLevel()).toList());
  }
}
