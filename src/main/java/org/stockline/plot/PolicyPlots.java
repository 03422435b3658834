package org.stockline.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.stockline.evaluation.Evaluation;
import org.stockline.evaluation.StageStock;
import org.stockline.evaluation.chain.Evaluator;
import org.stockline.internal.text.Text;
import org.stockline.model.ChainView;
import org.stockline.model.SupplyStructure;
import org.stockline.plot.plotly.JsonTrace;
import org.stockline.probability.Distribution;
import tech.tablesaw.plotly.components.Axis;
import tech.tablesaw.plotly.components.Figure;
import tech.tablesaw.plotly.components.Layout;

/**
 * Figures of a policy on a chain (section 3): where its stock sits, the demand that each stage must
 * cover, and the backorders that result.
 */
final class PolicyPlots {
  /** A wider distribution is thinned to this many points, to keep its figure small. */
  private static final int MAX_POINTS = 400;

  /** A distribution's tail of this probability is too low to see, and is left off. */
  private static final double HIDDEN_TAIL = 1e-4;

  /** Backorders are mostly near 0, so more of their upper tail is left off. */
  private static final double HIDDEN_BACKORDER_TAIL = 1e-3;

  private PolicyPlots() {}

  static Figure stock(Evaluation evaluation) {
    return stock("Where the stock sits", evaluation);
  }

  static Figure stock(String title, Evaluation evaluation) {
    return Style.figure(
        title,
        axis(evaluation),
        Style.axis("Units"),
        levelBars("Base-stock level", evaluation, Style.BLUE),
        onHandBars("Average on hand", evaluation, Style.ORANGE));
  }

  /** Draws two policies' levels in the upper panel, and their stock on hand in the lower. */
  static Figure stock(String firstName, Evaluation first, String secondName, Evaluation second) {
    List<JsonTrace> traces =
        List.of(
            levelBars(firstName, first, Style.BLUE),
            onHandBars(firstName, first, Style.BLUE).set("yaxis", "y2").set("showlegend", false),
            levelBars(secondName, second, Style.ORANGE),
            onHandBars(secondName, second, Style.ORANGE)
                .set("yaxis", "y2")
                .set("showlegend", false));
    return Style.inPanels(
        Style.figure(
            Style.layout("Two ways to place the stock", axis(first), Style.axis("Units"))
                .height(480),
            traces),
        List.of("Base-stock level", "Average on hand"));
  }

  private static Axis.AxisBuilder axis(Evaluation evaluation) {
    return evaluation.figures().stages.shape() == SupplyStructure.Shape.NETWORK
        ? Style.categoryAxis("Site")
        : Style.stageAxis();
  }

  private static JsonTrace levelBars(String name, Evaluation evaluation, String colour) {
    return Traces.labelledBars(
        name,
        evaluation.figures().stages.names(),
        List.copyOf(evaluation.localLevels().values()),
        colour);
  }

  private static JsonTrace onHandBars(String name, Evaluation evaluation, String colour) {
    List<Double> onHand = evaluation.stages().stream().map(StageStock::onHand).toList();
    return Traces.labelledBars(name, evaluation.figures().stages.names(), onHand, colour);
  }

  /**
   * Draws a stage's modified lead-time demand, which is its own plus its supplier's backorders,
   * split at its base-stock level. A stage that has a supplier also shows its own demand alone.
   */
  static Figure leadTimeDemand(Evaluation evaluation, String stage) {
    Distribution modified = evaluation.leadTimeDemand(stage);
    ChainView chain = evaluation.chain().view();
    int index = chain.indexOf(stage);
    int level = evaluation.policy().localLevels().get(index);
    Distribution own = new Evaluator(chain, 0).exposure().demand(index);
    List<Integer> units =
        Traces.thinnedRange(
            own.quantile(HIDDEN_TAIL), modified.quantile(1 - HIDDEN_TAIL), MAX_POINTS);
    List<Integer> covered = units.stream().filter(k -> k <= level).toList();
    List<Integer> uncovered = units.stream().filter(k -> k > level).toList();
    List<JsonTrace> traces = new ArrayList<>();
    traces.add(
        Traces.bars(
            "Within its level of " + level, covered, probabilities(modified, covered), Style.SKY));
    traces.add(
        Traces.bars(
            "Leaves backorders", uncovered, probabilities(modified, uncovered), Style.ORANGE));
    if (index > 0) {
      traces.add(
          Traces.lineWithMarkers(
              chain.ordering().batch(index) > 1 ? "Its own demand alone" : "If never kept waiting",
              units,
              probabilities(own, units),
              Style.INK));
    }
    String title =
        "What "
            + stage
            + " must cover is within its level "
            + Text.percent(modified.atMost(level))
            + " of the time";
    return Style.figure(
            Style.layout(title, Style.axis("Units"), Style.axis("Probability"))
                .barMode(Layout.BarMode.OVERLAY),
            traces)
        .inPercent("yaxis");
  }

  private static List<Double> probabilities(Distribution distribution, List<Integer> units) {
    return units.stream().map(distribution::probability).toList();
  }

  static Figure backorders(Evaluation evaluation) {
    ChainView chain = evaluation.figures().chain("Plots.backorders");
    List<JsonTrace> traces = new ArrayList<>();
    for (int j = 0; j < evaluation.stages().size(); j++) {
      StageStock stock = evaluation.stages().get(j);
      Distribution owed = evaluation.leadTimeDemand(stock.stage()).excessOver(stock.localLevel());
      // The next stage orders whole batches, so each point sums the probabilities over one batch.
      int batch = chain.ordering().batch(j + 1);
      int fewestBatches = owed.quantile(HIDDEN_TAIL) / batch;
      int mostBatches = Math.max(1, owed.quantile(1 - HIDDEN_BACKORDER_TAIL) / batch);
      List<Integer> units =
          Traces.thinnedRange(fewestBatches, mostBatches, MAX_POINTS).stream()
              .map(batches -> batches * batch)
              .toList();
      traces.add(
          Traces.lineWithMarkers(
              stock.stage(),
              units,
              units.stream()
                  .map(k -> IntStream.range(k, k + batch).mapToDouble(owed::probability).sum())
                  .toList(),
              Style.colour(j, chain.size())));
    }
    return Style.figure(
            "What each stage owes to the next",
            Style.axis("Units on backorder"),
            Style.axis("Probability"),
            traces)
        .inPercent("yaxis");
  }
}
