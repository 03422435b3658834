package org.stockline.plot;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.stockline.internal.Text;
import org.stockline.plot.plotly.Chart;
import org.stockline.plot.plotly.JsonTrace;
import org.stockline.solve.Method;
import org.stockline.study.Comparison;
import org.stockline.study.Problem;
import tech.tablesaw.plotly.components.Figure;

/**
 * A box plot of each method's cost penalty, in percent above the optimum (section 7, Table 1). A
 * penalty is infinite, and is not drawn, where the optimum costs nothing.
 */
final class PenaltyPlot {
  private PenaltyPlot() {}

  static Figure of(Comparison comparison) {
    List<Method> methods = comparison.methods();
    Method closest =
        Collections.min(
            methods, Comparator.comparing(method -> Collections.min(comparison.penalties(method))));
    double least = Collections.min(comparison.penalties(closest));
    if (Double.isInfinite(least)) {
      throw new IllegalArgumentException(
          "the optimum of every problem costs nothing, so no extra cost is a percentage of it; compare the holding costs in toTable()");
    }
    List<JsonTrace> traces = new ArrayList<>();
    for (Method method : methods) {
      traces.add(box(comparison, method, Style.colour(traces.size(), methods.size())));
    }
    traces.add(
        Traces.line(
                "Optimum",
                methods.stream().map(Method::label).toList(),
                Collections.nCopies(methods.size(), 0),
                Style.RED)
            .set("line.dash", "dash"));
    Chart chart =
        Style.figure(
            title(comparison), Style.categoryAxis("Method"), Style.axis("Extra cost (%)"), traces);
    return least == 0
        ? chart.mark(closest.label(), least, "Optimal here")
        : chart.mark(
            closest.label(), least, "The closest is " + Text.percent(least / 100) + " above");
  }

  /** Returns a method's box, with a point for each problem beside it. */
  private static JsonTrace box(Comparison comparison, Method method, String colour) {
    List<Double> penalties = comparison.penalties(method);
    List<String> x = Collections.nCopies(penalties.size(), method.label());
    return Traces.markers(method.label(), x, penalties, colour, "circle", 6)
        .set("type", "box")
        .set("boxpoints", "all")
        .set("hoveron", "points")
        .set("jitter", 0)
        .set("pointpos", -1.5)
        .set("showlegend", false)
        .set("text", comparison.problems().stream().map(Problem::name).toList());
  }

  private static String title(Comparison comparison) {
    long omitted =
        comparison.methods().stream()
            .flatMap(method -> comparison.penalties(method).stream())
            .filter(penalty -> penalty.isInfinite())
            .count();
    return "Cost above the optimum, on "
        + Text.count(comparison.problems().size(), "problem")
        + (omitted == 0
            ? ""
            : ", without " + Text.count(omitted, "solution") + " whose optimum costs nothing");
  }
}
