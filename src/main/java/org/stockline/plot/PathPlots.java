package org.stockline.plot;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stockline.internal.Text;
import org.stockline.model.SerialChain;
import org.stockline.simulation.SamplePath;
import org.stockline.simulation.Simulation;
import tech.tablesaw.plotly.components.Figure;

/** Figures of stock over time. */
final class PathPlots {
  private static final int MOST_PANELS = 6;

  private PathPlots() {}

  static Figure samplePath(Simulation simulation) {
    Map<String, List<SamplePath.Point>> byStage =
        simulation.samplePath().points().stream()
            .collect(
                Collectors.groupingBy(
                    SamplePath.Point::stage, LinkedHashMap::new, Collectors.toList()));
    List<List<SamplePath.Point>> paths = List.copyOf(byStage.values());
    boolean panels =
        simulation.question().subject() instanceof SerialChain
            && paths.size() > 1
            && paths.size() <= MOST_PANELS;
    List<Series> series = new ArrayList<>();
    for (int j = 0; j < paths.size(); j++) {
      List<SamplePath.Point> path = paths.get(j);
      List<Double> times = path.stream().map(SamplePath.Point::time).toList();
      String axis = Chart.axis("y", panels ? j + 1 : 1);
      if (panels) {
        series.add(
            Series.line(
                    "Owed",
                    times,
                    path.stream().map(point -> -point.backorders()).toList(),
                    Style.RED)
                .set("line.shape", "hv")
                .set("line.width", 0)
                .set("fill", "tozeroy")
                .set("yaxis", axis)
                .set("showlegend", j == 0));
      }
      series.add(
          Series.line(
                  path.get(0).stage(),
                  times,
                  path.stream().map(PathPlots::net).toList(),
                  panels ? Style.BLUE : Style.colour(j, paths.size()))
              .set("line.shape", "hv")
              .set("line.width", panels || j > 0 ? 1.6 : 3.5)
              .set("yaxis", axis)
              .set("showlegend", !panels));
    }
    Chart chart =
        Style.figure(
            Style.layout(
                    "Units on hand in one simulated stretch; below 0, owed",
                    Style.axis("Time", simulation),
                    Style.axis("Units"))
                .height(panels ? 150 + 115 * paths.size() : 420),
            series);
    return panels
        ? withShortage(Style.inPanels(chart, List.copyOf(byStage.keySet())), paths)
        : withMatch(chart, paths);
  }

  private static long net(SamplePath.Point point) {
    return point.onHand() - point.backorders();
  }

  /** Marks the customers' longest queue, and the deepest debt upstream in the time before it. */
  private static Chart withShortage(Chart chart, List<List<SamplePath.Point>> paths) {
    List<SamplePath.Point> last = paths.get(paths.size() - 1);
    SamplePath.Point worst = Collections.min(last, Comparator.comparingLong(PathPlots::net));
    if (worst.backorders() == 0) {
      return chart;
    }
    double end = last.get(last.size() - 1).time();
    int side = worst.time() > end / 2 ? -110 : 110;
    Chart marked =
        chart.mark(
            worst.time(),
            net(worst),
            "Customers wait for " + Text.count(worst.backorders(), "unit"),
            paths.size(),
            side,
            0);
    return paths.get(0).stream()
        .filter(
            point ->
                point.time() <= worst.time()
                    && point.time() > worst.time() - end / 3
                    && point.backorders() > 0)
        .max(Comparator.comparingLong(SamplePath.Point::backorders))
        .map(
            cause ->
                marked.mark(
                    cause.time(),
                    net(cause),
                    "Earlier, " + cause.stage() + " owed " + cause.backorders(),
                    1,
                    side,
                    0))
        .orElse(marked);
  }

  /** Marks where a tree's first part is furthest ahead of its second, and where it is shortest. */
  private static Chart withMatch(Chart chart, List<List<SamplePath.Point>> paths) {
    if (paths.size() < 3) {
      return chart;
    }
    List<SamplePath.Point> first = paths.get(0);
    List<SamplePath.Point> second = paths.get(1);
    List<Integer> moments = IntStream.range(0, first.size()).boxed().toList();
    SamplePath.Point spare =
        first.get(
            Collections.max(
                moments, Comparator.comparingLong(i -> net(first.get(i)) - net(second.get(i)))));
    Chart marked = chart.mark(spare.time(), net(spare), spare.stage() + " waits on the shelf");
    return moments.stream()
        .filter(i -> net(first.get(i)) == net(second.get(i)))
        .map(first::get)
        .min(Comparator.comparingLong(PathPlots::net))
        .map(
            met ->
                marked.mark(
                    met.time(),
                    net(met),
                    met.stage() + " is short, so " + second.get(0).stage() + " is held back",
                    1,
                    0,
                    36))
        .orElse(marked);
  }
}
