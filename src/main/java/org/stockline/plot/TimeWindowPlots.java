package org.stockline.plot;

import java.util.List;
import java.util.stream.IntStream;
import org.stockline.evaluation.TimeWindow;
import org.stockline.evaluation.WaitDistribution;
import org.stockline.internal.text.Text;
import org.stockline.model.ServiceTarget;
import org.stockline.model.report.Descriptions;
import org.stockline.plot.plotly.Chart;
import tech.tablesaw.api.Table;
import tech.tablesaw.plotly.components.Figure;
import tech.tablesaw.plotly.components.Layout;

/** Figures of service within a time window (section 8). */
final class TimeWindowPlots {
  /** The curve of waits looks flat, and ends, once only this share of late units still waits. */
  private static final double HIDDEN_TAIL = 0.002;

  private TimeWindowPlots() {}

  /** Draws the cumulative distribution of the wait, and marks it at 0 and at any target window. */
  static Figure waits(WaitDistribution waits) {
    waits.checkCurve();
    Table table = waits.toTable();
    List<Double> served = table.doubleColumn("cumulative").asList();
    double atOnce = served.get(0);
    double nearlyAll = 1 - (1 - atOnce) * HIDDEN_TAIL;
    int risingPoints = (int) served.stream().filter(share -> share < nearlyAll).count();
    // Two more points show the curve levelling off.
    int end = Math.min(served.size(), risingPoints + 2);
    boolean endsEarly = served.get(served.size() - 1) < nearlyAll;
    Chart chart =
        Style.figure(
                "How long customers wait"
                    + (endsEarly ? ", as far as a varying lead time lets a formula tell" : ""),
                Style.timeAxis("Wait", waits),
                Style.axis("Share of units served by then"),
                Traces.line(
                    "Served",
                    table.doubleColumn("wait").asList().subList(0, end),
                    served.subList(0, end),
                    Style.BLUE))
            .inPercent("yaxis")
            .mark(0, atOnce, Text.percent(atOnce) + " at once");
    ServiceTarget target = Descriptions.of(waits).question().orElseThrow().target();
    if (target == null || target.window() == 0) {
      return chart;
    }
    double inWindow = waits.atMost(target.window());
    String window = Descriptions.of(waits).units().span(target.window());
    return chart.mark(
        target.window(), inWindow, Text.percent(inWindow) + " within the window of " + window);
  }

  static Figure leadTimes(TimeWindow window) {
    List<String> stages = window.chain().names();
    List<Double> remaining = window.shortenedLeadTimes();
    List<Double> covered =
        IntStream.range(0, stages.size())
            .mapToObj(j -> window.chain().stages().get(j).leadTime() - remaining.get(j))
            .toList();
    return Style.figure(
        Style.layout(
                "Lead times under a window of "
                    + window.chain().view().units().span(window.window()),
                Style.stageAxis(),
                Style.timeAxis("Lead time", window))
            .barMode(Layout.BarMode.STACK),
        List.of(
            Traces.bars("Still needs stock", stages, remaining, Style.BLUE),
            Traces.bars("Covered by the window", stages, covered, Style.ORANGE)));
  }
}
