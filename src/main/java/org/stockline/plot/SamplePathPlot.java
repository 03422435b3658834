package org.stockline.plot;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.stockline.internal.math.Bisection;
import org.stockline.internal.text.Text;
import org.stockline.model.SupplyStructure;
import org.stockline.model.report.Descriptions;
import org.stockline.plot.plotly.Chart;
import org.stockline.plot.plotly.JsonTrace;
import org.stockline.simulation.SamplePath.Point;
import org.stockline.simulation.Simulation;
import tech.tablesaw.plotly.components.Figure;
import tech.tablesaw.plotly.components.Layout;

/**
 * The net inventory of each stage over a stretch of simulated time. A small chain or network gets a
 * panel for each stage; a large one or an assembly tree gets one panel for all.
 */
final class SamplePathPlot {
  /** With more panels than this, the figure would not fit on a screen. */
  private static final int MAX_PANELS = 6;

  /** An upstream shortage counts as a cause only if it came within this share of the stretch. */
  private static final double LOOK_BACK_SHARE = 1 / 3.0;

  private SamplePathPlot() {}

  static Figure of(Simulation simulation) {
    Map<String, List<Point>> byStage = new LinkedHashMap<>();
    // Under normal demand the first points can be any stage's, so the order is taken from the
    // stages.
    simulation.onHand().keySet().forEach(stage -> byStage.put(stage, new ArrayList<>()));
    simulation
        .samplePath()
        .points()
        .forEach(point -> Objects.requireNonNull(byStage.get(point.stage())).add(point));
    byStage.values().removeIf(List::isEmpty);
    List<List<Point>> paths = List.copyOf(byStage.values());
    Layout.LayoutBuilder layout =
        Style.layout(
            "Units on hand in one simulated stretch; below 0, owed",
            Style.timeAxis("Time", simulation),
            Style.axis("Units"));
    SupplyStructure.Shape shape =
        Descriptions.of(simulation).question().orElseThrow().structure().shape();
    if (shape != SupplyStructure.Shape.ASSEMBLY && paths.size() > 1 && paths.size() <= MAX_PANELS) {
      Chart chart =
          Style.inPanels(
              Style.figure(layout.height(150 + 115 * paths.size()), panelTraces(paths)),
              List.copyOf(byStage.keySet()));
      return shape == SupplyStructure.Shape.CHAIN ? markWorstShortage(chart, paths) : chart;
    }
    Chart chart = Style.figure(layout.height(420), overlaidTraces(paths));
    return shape == SupplyStructure.Shape.ASSEMBLY ? markComponentWaits(chart, paths) : chart;
  }

  /** Returns a line for each stage in its own panel, with its backorders shaded. */
  private static List<JsonTrace> panelTraces(List<List<Point>> paths) {
    List<JsonTrace> traces = new ArrayList<>();
    for (int j = 0; j < paths.size(); j++) {
      List<Point> path = paths.get(j);
      String axis = Chart.axisName("y", j + 1);
      traces.add(
          stepLine("Owed", path, point -> -point.backorders(), Style.RED)
              .set("line.width", 0)
              .set("fill", "tozeroy")
              .set("yaxis", axis)
              .set("showlegend", j == 0));
      traces.add(
          stepLine(path.get(0).stage(), path, SamplePathPlot::netInventory, Style.BLUE)
              .set("line.width", 1.6)
              .set("yaxis", axis)
              .set("showlegend", false));
    }
    return traces;
  }

  /** Returns a line for each stage. The first is thick, so that it shows where others cover it. */
  private static List<JsonTrace> overlaidTraces(List<List<Point>> paths) {
    List<JsonTrace> traces = new ArrayList<>();
    for (int j = 0; j < paths.size(); j++) {
      List<Point> path = paths.get(j);
      String colour = Style.colour(j, paths.size());
      traces.add(
          stepLine(path.get(0).stage(), path, SamplePathPlot::netInventory, colour)
              .set("line.width", j == 0 ? 3.5 : 1.6)
              .set("yaxis", "y")
              .set("showlegend", true));
    }
    return traces;
  }

  private static JsonTrace stepLine(
      String name, List<Point> path, Function<Point, Number> y, String colour) {
    return Traces.stepLine(
            name, path.stream().map(Point::time).toList(), path.stream().map(y).toList(), colour)
        .set("hovernames.y", "Units");
  }

  private static long netInventory(Point point) {
    return point.onHand() - point.backorders();
  }

  /**
   * Returns a path's last point up to a time, or else its first. Under normal demand, each path has
   * times of its own.
   */
  private static Point latest(List<Point> path, double time) {
    return path.get(Bisection.least(0, path.size() - 1, i -> path.get(i + 1).time() > time));
  }

  /** Marks the peak of the customers' backorders, and the first stage's peak shortly before it. */
  private static Chart markWorstShortage(Chart chart, List<List<Point>> paths) {
    List<Point> lastStage = paths.get(paths.size() - 1);
    Point worst =
        Collections.min(lastStage, Comparator.comparingLong(SamplePathPlot::netInventory));
    if (worst.backorders() == 0) {
      return chart;
    }
    double end = lastStage.get(lastStage.size() - 1).time();
    Chart marked =
        chart.markInPanel(
            paths.size(),
            worst.time(),
            netInventory(worst),
            "Customers wait for " + Text.count(worst.backorders(), "unit"));
    double earliest = worst.time() - LOOK_BACK_SHARE * end;
    return paths.get(0).stream()
        .filter(point -> point.time() > earliest && point.time() <= worst.time())
        .filter(point -> point.backorders() > 0)
        .max(Comparator.comparingLong(Point::backorders))
        .map(
            cause ->
                marked.mark(
                    cause.time(),
                    netInventory(cause),
                    "Earlier, " + cause.stage() + " owed " + cause.backorders()))
        .orElse(marked);
  }

  /**
   * Marks how a tree's first two components wait for each other: where the first is furthest ahead
   * of the second, and where it is lowest while the two are equal.
   */
  private static Chart markComponentWaits(Chart chart, List<List<Point>> paths) {
    // It takes two components and the product that they go into.
    if (paths.size() < 3) {
      return chart;
    }
    List<Point> first = paths.get(0);
    List<Point> second = paths.get(1);
    List<Long> surplus =
        first.stream()
            .map(point -> netInventory(point) - netInventory(latest(second, point.time())))
            .toList();
    Point ahead = first.get(surplus.indexOf(Collections.max(surplus)));
    Chart marked =
        chart.mark(ahead.time(), netInventory(ahead), ahead.stage() + " waits on the shelf");
    return IntStream.range(0, first.size())
        .filter(i -> surplus.get(i) == 0)
        .mapToObj(first::get)
        .min(Comparator.comparingLong(SamplePathPlot::netInventory))
        .map(
            lowest ->
                marked.mark(
                    lowest.time(),
                    netInventory(lowest),
                    lowest.stage() + " is short, so " + second.get(0).stage() + " is held back"))
        .orElse(marked);
  }
}
