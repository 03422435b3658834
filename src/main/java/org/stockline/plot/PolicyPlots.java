package org.stockline.plot;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stockline.evaluation.Evaluation;
import org.stockline.evaluation.StageStock;
import org.stockline.evaluation.TimeWindow;
import org.stockline.evaluation.WaitDistribution;
import org.stockline.internal.Text;
import org.stockline.model.Assembly;
import org.stockline.model.SerialChain;
import org.stockline.model.Stage;
import org.stockline.probability.Distribution;
import org.stockline.simulation.SamplePath;
import org.stockline.solve.AssemblySolution;
import tech.tablesaw.api.Table;
import tech.tablesaw.plotly.components.Axis;
import tech.tablesaw.plotly.components.Figure;
import tech.tablesaw.plotly.components.Layout;

/** Figures of one policy, or a few, on one chain. */
final class PolicyPlots {
  private static final int MOST_POINTS = 400;

  private PolicyPlots() {}

  static List<String> names(SerialChain chain) {
    return chain.stages().stream().map(Stage::name).toList();
  }

  static Figure stock(Evaluation evaluation) {
    List<String> names = names(evaluation.chain());
    return Style.figure(
        "Where the stock sits",
        Style.names("Stage, upstream first"),
        Style.axis("Units"),
        List.of(
            Series.bars("Base-stock level", names, evaluation.policy().localLevels(), Style.BLUE),
            Series.bars(
                "Average on hand",
                names,
                evaluation.stages().stream().map(StageStock::onHand).toList(),
                Style.ORANGE)));
  }

  static Figure stock(AssemblySolution solution) {
    Table table = solution.toTable();
    List<String> names = table.stringColumn("item").asList();
    return Style.figure(
        "Where the stock sits",
        Style.names("Item, in order of release"),
        Style.axis("Pieces"),
        List.of(
            Series.bars(
                "Echelon level", names, table.longColumn("echelon_level").asList(), Style.BLUE),
            Series.bars(
                "Average on hand", names, table.doubleColumn("on_hand").asList(), Style.ORANGE)));
  }

  static Figure stock(String firstName, Evaluation first, String secondName, Evaluation second) {
    return Style.figure(
        "Two ways to place the stock",
        Style.names("Stage, upstream first"),
        Style.axis("Base-stock level"),
        List.of(
            Series.bars(firstName, names(first.chain()), first.policy().localLevels(), Style.BLUE),
            Series.bars(
                secondName, names(second.chain()), second.policy().localLevels(), Style.ORANGE)));
  }

  static Figure leadTimeDemand(Evaluation evaluation, String stage) {
    SerialChain chain = evaluation.chain();
    int index = chain.indexOf(stage);
    int level = evaluation.policy().localLevels().get(index);
    Distribution faced = evaluation.leadTimeDemand(stage);
    Distribution own = chain.demand().during(chain.stages().get(index).leadTime());
    List<Integer> units = range(own.quantile(1e-4), faced.quantile(1 - 1e-4));
    List<Integer> covered = units.stream().filter(k -> k <= level).toList();
    List<Integer> beyond = units.stream().filter(k -> k > level).toList();
    List<Series> series =
        new ArrayList<>(
            List.of(
                Series.bars(
                    "Covered by its level of " + level,
                    covered,
                    covered.stream().map(faced::probability).toList(),
                    Style.SKY),
                Series.bars(
                    "Leaves backorders",
                    beyond,
                    beyond.stream().map(faced::probability).toList(),
                    Style.ORANGE)));
    if (index > 0) {
      series.add(
          Series.dottedLine(
              "If never kept waiting",
              units,
              units.stream().map(own::probability).toList(),
              Style.INK));
    }
    return Style.figure(
        Style.layout(
                "The demand that " + stage + " must cover",
                Style.axis("Units"),
                Style.axis("Probability"))
            .barMode(Layout.BarMode.OVERLAY),
        series);
  }

  static Figure backorders(Evaluation evaluation) {
    List<Series> series = new ArrayList<>();
    for (StageStock stock : evaluation.stages()) {
      Distribution owed = evaluation.leadTimeDemand(stock.stage()).excessOver(stock.localLevel());
      List<Integer> units = range(owed.quantile(1e-4), Math.max(1, owed.quantile(1 - 1e-3)));
      series.add(
          Series.dottedLine(
              stock.stage(),
              units,
              units.stream().map(owed::probability).toList(),
              Style.colour(series.size(), evaluation.chain().size())));
    }
    return Style.figure(
        "What each stage owes to the next",
        Style.axis("Units on backorder"),
        Style.axis("Probability"),
        series);
  }

  private static List<Integer> range(int from, int to) {
    int step = (to - from) / MOST_POINTS + 1;
    return IntStream.iterate(from, k -> k <= to, k -> k + step).boxed().toList();
  }

  static Figure waits(WaitDistribution waits) {
    Table table = waits.toTable();
    List<Double> shares = table.doubleColumn("cumulative").asList();
    double enough = 1 - (1 - shares.get(0)) / 500;
    int end =
        Math.min(shares.size(), (int) shares.stream().filter(share -> share < enough).count() + 2);
    return Style.figure(
        "How long customers wait",
        Style.axis("Wait"),
        Style.axis("Share of units served by then"),
        List.of(
            Series.line(
                "Served",
                table.doubleColumn("wait").asList().subList(0, end),
                shares.subList(0, end),
                Style.BLUE)));
  }

  static Figure samplePath(SamplePath path) {
    Map<String, List<SamplePath.Point>> byStage =
        path.points().stream()
            .collect(
                Collectors.groupingBy(
                    SamplePath.Point::stage, LinkedHashMap::new, Collectors.toList()));
    List<Series> series = new ArrayList<>();
    byStage.forEach(
        (stage, points) ->
            series.add(
                Series.line(
                        stage,
                        points.stream().map(SamplePath.Point::time).toList(),
                        points.stream().map(point -> point.onHand() - point.backorders()).toList(),
                        Style.colour(series.size(), byStage.size()))
                    .set("line.shape", "hv")
                    .set("line.width", 1.6)));
    return Style.figure(
        "One simulated stretch of time",
        Style.axis("Time"),
        Style.axis("Units on hand (below 0: owed)"),
        series);
  }

  static Figure leadTimes(TimeWindow window) {
    List<String> names = names(window.chain());
    List<Double> left = window.shortenedLeadTimes();
    List<Double> taken =
        IntStream.range(0, names.size())
            .mapToObj(j -> window.chain().stages().get(j).leadTime() - left.get(j))
            .toList();
    return Style.figure(
        Style.layout(
                "Lead times under a window of " + Text.exact(window.window()),
                Style.names("Stage, upstream first"),
                Style.axis("Lead time"))
            .barMode(Layout.BarMode.STACK),
        List.of(
            Series.bars("Still needs stock", names, left, Style.BLUE),
            Series.bars("Covered by the window", names, taken, Style.ORANGE)));
  }

  static Figure leadTimes(Assembly assembly) {
    List<Assembly.Item> items = assembly.releaseOrder();
    Series bars =
        Series.bars(
                "Lead time",
                items.stream().map(Assembly.Item::leadTime).toList(),
                items.stream().map(Assembly.Item::name).toList(),
                Style.BLUE)
            .set("orientation", "h")
            .set("base", items.stream().map(item -> -assembly.totalLeadTime(item.name())).toList())
            .set(
                "text",
                items.stream()
                    .map(item -> item.parent().isEmpty() ? "" : "into " + item.parent())
                    .toList());
    return Style.figure(
        "When each item must be released",
        Style.axis("Time, with the product finished at 0"),
        Style.names("Item").autoRange(Axis.AutoRange.REVERSED),
        List.of(bars));
  }
}
