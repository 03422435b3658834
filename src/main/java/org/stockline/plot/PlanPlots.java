package org.stockline.plot;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.stockline.study.Plan;
import tech.tablesaw.api.Table;
import tech.tablesaw.plotly.components.Figure;

/** Figures of a plan for many items. */
final class PlanPlots {
  /** With more items than this, their markers are drawn small. */
  private static final int MOST_LARGE_MARKERS = 60;

  private PlanPlots() {}

  /** Draws cost against service, for one target over all units and for that target at each item. */
  static Figure curve(Plan plan) {
    Table table = plan.curveTable();
    List<Double> targets = table.doubleColumn("target").asList();
    return Style.figure(
            "What service costs",
            Style.axis("Service target"),
            Style.costAxis("Holding cost", plan),
            Traces.lineWithMarkers(
                "For each item", targets, table.doubleColumn("equal_cost").asList(), Style.ORANGE),
            Traces.lineWithMarkers(
                "Over all units", targets, table.doubleColumn("holding_cost").asList(), Style.BLUE),
            Traces.star("This plan", plan.service(), plan.holdingCost()))
        .inPercent("xaxis")
        .inMoney("yaxis", Style.currency(plan))
        .with("yaxis.rangemode", "tozero");
  }

  /**
   * Draws each item's service beside that under equal targets, from the cheapest to serve to the
   * dearest.
   */
  static Figure service(Plan plan) {
    List<String> items = plan.items().shared("Plots.service").byCostPerUnit();
    Table summary = plan.summaryTable();
    Map<String, Integer> rows = new HashMap<>();
    summary.stringColumn("item").forEach(item -> rows.put(item, rows.size()));
    int[] order = items.stream().mapToInt(item -> Objects.requireNonNull(rows.get(item))).toArray();
    Table table = Table.create("", summary.columns().stream().map(column -> column.subset(order)));

    int size = items.size() > MOST_LARGE_MARKERS ? 4 : 9;
    return Style.figure(
            "Who gains and who loses, from the cheapest item to serve to the dearest",
            Style.categoryAxis("Item"),
            Style.axis("Service"),
            Traces.markers(
                "Equal targets",
                items,
                table.doubleColumn("equal_service").asList(),
                Style.ORANGE,
                "circle-open",
                size),
            Traces.markers(
                "This plan",
                items,
                table.doubleColumn("service").asList(),
                Style.BLUE,
                "circle",
                size))
        .inPercent("yaxis");
  }
}
