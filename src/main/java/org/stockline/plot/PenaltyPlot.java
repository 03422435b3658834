package org.stockline.plot;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.stockline.internal.text.Text;
import org.stockline.plot.plotly.JsonTrace;
import org.stockline.solve.Method;
import org.stockline.study.Comparison;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.plotly.components.Figure;

/**
 * A box plot of the penalties of each method or rule, in percent (section 7, Table 1). A rule has
 * none where it failed. A penalty over a cost of nothing is infinite, and is not drawn either.
 */
final class PenaltyPlot {
  private PenaltyPlot() {}

  static Figure of(Comparison comparison) {
    boolean isAgainstOptimum = comparison.benchmark() == Method.OPTIMAL;
    String benchmark = isAgainstOptimum ? "the optimum" : comparison.benchmark().label();
    List<String> names = comparison.summaryTable().stringColumn("method").asList();
    Table all = comparison.toTable();
    Table rows = all.where(all.stringColumn("method").isIn(names));
    DoubleColumn penalties = rows.doubleColumn("penalty");
    Table drawn = rows.where(penalties.isLessThan(Double.POSITIVE_INFINITY));
    if (drawn.isEmpty()) {
      throw new IllegalArgumentException(
          benchmark
              + " of every problem costs nothing, so no extra cost is a percentage of it; compare the holding costs in toTable()");
    }
    List<JsonTrace> traces = new ArrayList<>();
    for (String name : names) {
      traces.add(box(name, rows, Style.colour(traces.size(), names.size())));
    }
    traces.add(
        Traces.line(
                isAgainstOptimum ? "Optimum" : benchmark,
                names,
                Collections.nCopies(names.size(), 0),
                Style.RED)
            .set("line.dash", "dash"));
    int failed = penalties.countMissing();
    int infinite = rows.rowCount() - drawn.rowCount() - failed;
    String title =
        "Cost above "
            + benchmark
            + ", on "
            + Text.count(comparison.problems().size(), "problem")
            + (infinite == 0
                ? ""
                : ", without "
                    + Text.count(infinite, "solution")
                    + (isAgainstOptimum ? " whose optimum" : " where " + benchmark)
                    + " costs nothing")
            + (failed == 0
                ? ""
                : ", without " + Text.count(failed, "case") + " in which a rule failed");
    double least = drawn.doubleColumn("penalty").min();
    String closest =
        names.stream()
            .filter(name -> rowsOf(name, drawn).doubleColumn("penalty").contains(least))
            .findFirst()
            .orElseThrow();
    return Style.figure(title, Style.categoryAxis("Method"), Style.axis("Extra cost (%)"), traces)
        .mark(closest, least, describe(least, isAgainstOptimum));
  }

  private static String describe(double least, boolean isAgainstOptimum) {
    if (least == 0) {
      return isAgainstOptimum ? "Optimal here" : "None is cheaper";
    }
    return least < 0
        ? "The best is " + Text.percent(-least / 100) + " below"
        : "The closest is " + Text.percent(least / 100) + " above";
  }

  private static Table rowsOf(String name, Table rows) {
    return rows.where(rows.stringColumn("method").isEqualTo(name));
  }

  /** Returns a method's box, with a point for each problem beside it. */
  private static JsonTrace box(String name, Table rows, String colour) {
    Table own = rowsOf(name, rows);
    List<String> x = Collections.nCopies(own.rowCount(), name);
    return Traces.markers(name, x, own.doubleColumn("penalty").asList(), colour, "circle", 6)
        .set("type", "box")
        .set("boxpoints", "all")
        .set("hoveron", "points")
        .set("jitter", 0)
        .set("pointpos", -1.5)
        .set("showlegend", false)
        .set("text", own.stringColumn("problem").asList());
  }
}
