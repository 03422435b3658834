package org.stockline.plot;

import java.util.List;
import org.stockline.internal.unit.Dimension;
import org.stockline.model.Assembly;
import org.stockline.plot.plotly.JsonTrace;
import org.stockline.solve.AssemblySolution;
import tech.tablesaw.api.Table;
import tech.tablesaw.plotly.components.Axis;
import tech.tablesaw.plotly.components.Figure;

/** Figures of an assembly tree. */
final class AssemblyPlots {
  private AssemblyPlots() {}

  static Figure stock(AssemblySolution solution) {
    Table table = solution.toTable();
    List<String> items = table.stringColumn("item").asList();
    return Style.figure(
        "Where the stock sits",
        Style.categoryAxis("Item, in order of release"),
        Style.axis("Pieces"),
        Traces.labelledBars(
            "Echelon level", items, table.longColumn("echelon_level").asList(), Style.BLUE),
        Traces.labelledBars(
            "Average on hand", items, table.doubleColumn("on_hand").asList(), Style.ORANGE));
  }

  /** Draws a Gantt chart of the items' lead times, which ends when the product is finished. */
  static Figure leadTimes(Assembly assembly) {
    List<Assembly.Item> items = assembly.releaseOrder();
    JsonTrace bars =
        Traces.bars(
                "Lead time",
                items.stream().map(Assembly.Item::leadTime).toList(),
                items.stream().map(Assembly.Item::name).toList(),
                Style.BLUE)
            .set("orientation", "h")
            .set("base", items.stream().map(item -> -assembly.totalLeadTime(item.name())).toList())
            .set("text", items.stream().map(item -> into("", item)).toList())
            .set("textposition", "inside")
            .set("textangle", 0)
            .set("hovernames.x", Style.withUnit("Ready at time", Dimension.TIME, assembly))
            .set(
                "hovertext",
                items.stream()
                    .map(
                        item ->
                            "Lead time: "
                                + assembly.view().units().span(item.leadTime())
                                + into(", ", item))
                    .toList());
    return Style.figure(
        "When each item must be released",
        Style.axis(
            Style.withUnit("Time", Dimension.TIME, assembly) + ", with the product finished at 0"),
        Style.categoryAxis("Item").autoRange(Axis.AutoRange.REVERSED),
        bars);
  }

  private static String into(String separator, Assembly.Item item) {
    return item.parent().isEmpty() ? "" : separator + "into " + item.parent();
  }
}
