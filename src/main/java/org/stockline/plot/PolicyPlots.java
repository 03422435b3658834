package org.stockline.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.stockline.evaluation.Evaluation;
import org.stockline.evaluation.Exposure;
import org.stockline.evaluation.StageStock;
import org.stockline.evaluation.TimeWindow;
import org.stockline.evaluation.WaitDistribution;
import org.stockline.internal.Text;
import org.stockline.model.Assembly;
import org.stockline.model.Question;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.probability.Distribution;
import org.stockline.solve.AssemblySolution;
import tech.tablesaw.api.Table;
import tech.tablesaw.plotly.components.Axis;
import tech.tablesaw.plotly.components.Figure;
import tech.tablesaw.plotly.components.Layout;

/** Figures of one policy, or a few, on one chain. */
final class PolicyPlots {
  private static final int MOST_POINTS = 400;

  private PolicyPlots() {}

  static Figure stock(Evaluation evaluation) {
    return stock("Where the stock sits", evaluation);
  }

  static Figure stock(String title, Evaluation evaluation) {
    List<String> names = evaluation.chain().names();
    return Style.figure(
        title,
        Style.names("Stage, upstream first"),
        Style.axis("Units"),
        List.of(
            Series.labelledBars(
                "Base-stock level", names, evaluation.policy().localLevels(), Style.BLUE),
            Series.labelledBars("Average on hand", names, onHand(evaluation), Style.ORANGE)));
  }

  private static List<Double> onHand(Evaluation evaluation) {
    return evaluation.stages().stream().map(StageStock::onHand).toList();
  }

  static Figure stock(AssemblySolution solution) {
    Table table = solution.toTable();
    List<String> names = table.stringColumn("item").asList();
    return Style.figure(
        "Where the stock sits",
        Style.names("Item, in order of release"),
        Style.axis("Pieces"),
        List.of(
            Series.labelledBars(
                "Echelon level", names, table.longColumn("echelon_level").asList(), Style.BLUE),
            Series.labelledBars(
                "Average on hand", names, table.doubleColumn("on_hand").asList(), Style.ORANGE)));
  }

  /** Draws the levels above, and the stock on hand that they lead to below. */
  static Figure stock(String firstName, Evaluation first, String secondName, Evaluation second) {
    List<Series> series = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      Evaluation each = i == 0 ? first : second;
      String name = i == 0 ? firstName : secondName;
      series.add(
          Series.labelledBars(
              name, each.chain().names(), each.policy().localLevels(), Style.colour(i, 2)));
      series.add(
          Series.labelledBars(name, each.chain().names(), onHand(each), Style.colour(i, 2))
              .set("yaxis", "y2")
              .set("showlegend", false));
    }
    return Style.inPanels(
        Style.figure(
            Style.layout(
                    "Two ways to place the stock",
                    Style.names("Stage, upstream first"),
                    Style.axis("Units"))
                .height(480),
            series),
        List.of("Base-stock level", "Average on hand"));
  }

  static Figure leadTimeDemand(Evaluation evaluation, String stage) {
    SerialChain chain = evaluation.chain();
    int index = chain.indexOf(stage);
    int level = evaluation.policy().localLevels().get(index);
    Distribution faced = evaluation.leadTimeDemand(stage);
    Distribution own = new Exposure(chain, 0).demand(index);
    List<Integer> units = range(own.quantile(1e-4), faced.quantile(1 - 1e-4));
    List<Integer> covered = units.stream().filter(k -> k <= level).toList();
    List<Integer> beyond = units.stream().filter(k -> k > level).toList();
    List<Series> series =
        new ArrayList<>(
            List.of(
                Series.bars(
                    "Within its level of " + level,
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
              chain.ordering().batch(index) > 1 ? "Its own demand alone" : "If never kept waiting",
              units,
              units.stream().map(own::probability).toList(),
              Style.INK));
    }
    return Style.figure(
        Style.layout(
                "The demand that "
                    + stage
                    + " must cover, which is within its level "
                    + Text.percent(faced.atMost(level))
                    + " of the time",
                Style.axis("Units"),
                Style.axis("Probability"))
            .barMode(Layout.BarMode.OVERLAY),
        series);
  }

  static Figure backorders(Evaluation evaluation) {
    List<Series> series = new ArrayList<>();
    for (StageStock stock : evaluation.stages()) {
      Distribution owed = evaluation.leadTimeDemand(stock.stage()).excessOver(stock.localLevel());
      int batch = evaluation.chain().ordering().batch(series.size() + 1);
      List<Integer> units =
          range(owed.quantile(1e-4) / batch, Math.max(1, owed.quantile(1 - 1e-3) / batch)).stream()
              .map(batches -> batches * batch)
              .toList();
      series.add(
          Series.dottedLine(
              stock.stage(),
              units,
              units.stream()
                  .map(k -> IntStream.range(k, k + batch).mapToDouble(owed::probability).sum())
                  .toList(),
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
    waits.checkCurve();
    Table table = waits.toTable();
    List<Double> shares = table.doubleColumn("cumulative").asList();
    double enough = 1 - (1 - shares.get(0)) / 500;
    int end =
        Math.min(shares.size(), (int) shares.stream().filter(share -> share < enough).count() + 2);
    Chart chart =
        Style.figure(
            "How long customers wait"
                + (shares.get(shares.size() - 1) < enough
                    ? ", as far as a varying lead time lets a formula tell"
                    : ""),
            Style.axis("Wait", waits),
            Style.axis("Share of units served by then"),
            List.of(
                Series.line(
                    "Served",
                    table.doubleColumn("wait").asList().subList(0, end),
                    shares.subList(0, end),
                    Style.BLUE)));
    ServiceTarget target = waits.question().target();
    double window = target == null ? 0 : target.window();
    Chart marked = chart.mark(0, shares.get(0), Text.percent(shares.get(0)) + " at once", 1, 70, 0);
    return window == 0
        ? marked
        : marked.mark(
            window,
            waits.atMost(window),
            Text.percent(waits.atMost(window))
                + " within the window of "
                + Question.unitsOf(waits).span(window),
            1,
            40,
            44);
  }

  static Figure leadTimes(TimeWindow window) {
    List<String> names = window.chain().names();
    List<Double> left = window.shortenedLeadTimes();
    List<Double> taken =
        IntStream.range(0, names.size())
            .mapToObj(j -> window.chain().stages().get(j).leadTime() - left.get(j))
            .toList();
    return Style.figure(
        Style.layout(
                "Lead times under a window of " + window.chain().units().span(window.window()),
                Style.names("Stage, upstream first"),
                Style.axis("Lead time", window))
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
        Style.axis(
            "Time"
                + (assembly.units().time().isEmpty() ? "" : " (" + assembly.units().time() + "s)")
                + ", with the product finished at 0"),
        Style.names("Item").autoRange(Axis.AutoRange.REVERSED),
        List.of(bars));
  }
}
