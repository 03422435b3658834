package org.stockline.io.format;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.text.Notes;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.TimeScale;
import org.stockline.io.column.Field;
import org.stockline.io.column.Row;
import org.stockline.io.column.Schema;
import org.stockline.io.column.Sheet;
import org.stockline.io.column.StageLayout;
import org.stockline.io.grid.Cells;
import org.stockline.io.value.Words;
import org.stockline.model.ChainView;
import org.stockline.model.Demand;
import org.stockline.model.SerialChain;
import org.stockline.model.Stage;

/** Reads a serial chain, which has a row for each stage, upstream first. */
public final class ChainFormat {
  /** The fields that say how a stage orders. */
  static final List<Field> ORDERING_FIELDS =
      List.of(Field.BATCH, Field.LEAD_TIME_SD, Field.REVIEW_INTERVAL);

  public static final Schema SCHEMA =
      StageLayout.schema(
          List.of(Field.STAGE, Field.LEAD_TIME, Field.HOLDING_COST),
          List.of(
              Field.TIME_UNIT,
              Field.CURRENCY,
              Field.BATCH,
              Field.REVIEW_INTERVAL,
              Field.LEAD_TIME_SD,
              Field.SUPPLIER));

  private static final Pattern UPSTREAM_SITE =
      Pattern.compile(
          "warehouse|lager|\\b(hub|depot|[cr]?dc|wh?|cent(ral|er|re)|plant|factory|port)\\b");

  private ChainFormat() {}

  public static SerialChain read(Sheet sheet, Demand demand) {
    StageColumns columns = new StageColumns(sheet, ORDERING_FIELDS, Field.STAGE);
    columns.noteAssumedDemandUnit(demand.process().scale());
    List<Row> rows =
        StageColumns.resolved(
            columns.withoutTotal(columns.rows, Field.STAGE), Field.SUPPLIER, Field.STAGE);
    if (SiteRows.isNetwork(rows, Field.STAGE)) {
      throw sheet
          .messages()
          .gridError(
              "has suppliers that make a network, and not a chain in the order of its rows; use Stockline.readNetwork, or leave them out with "
                  + sheet.header().optionCall(Field.SUPPLIER, -1));
    }
    return SerialChain.from(
        addStages(
                rows,
                columns,
                SerialChain.of(demand),
                columns.leadTimeUnit,
                sheet.messages().notes())
            .readFrom(sheet.source()));
  }

  /** Adds these rows' stages to a chain that has none yet, with their times in this unit. */
  static ChainView addStages(
      List<Row> rows,
      StageColumns columns,
      SerialChain start,
      @Nullable TimeScale timeUnit,
      List<String> notes) {
    StageColumns.NotedUnits noted = columns.units(rows, timeUnit);
    SerialChain chain =
        SerialChain.from(start.view().described(noted.units(), Notes.join(notes, noted.notes())));
    for (Row row : rows) {
      row.check();
      double leadTime = columns.leadTime(row, timeUnit);
      double holdingCost = columns.holdingCost(row);
      if (chain.size() > 0
          && Cells.isTotal(row.cell(Field.STAGE))
          && leadTime >= StageColumns.MIN_SHARE_OF_TOTAL * chain.totalLeadTime()) {
        throw row.error(
            Field.STAGE,
            "looks like a row of totals and not a stage; delete the row, or rename the stage");
      }
      SerialChain upstream = chain;
      chain =
          row.at(Field.STAGE, () -> upstream.stage(row.name(Field.STAGE), leadTime, holdingCost));
    }
    checkNotSideBySide(rows, chain.stages());
    // Batches and review intervals must nest. They are added downstream first, so that the error
    // for a value that does not nest names its own row.
    for (int j = rows.size() - 1; j >= 0; j--) {
      String stage = rows.get(j).name(Field.STAGE);
      chain =
          columns.withOrdering(
              chain,
              rows.get(j),
              timeUnit,
              (all, batch) -> all.withBatch(stage, batch),
              (all, sd) -> all.withLeadTimeSd(stage, sd),
              (all, interval) -> all.withReviewInterval(stage, interval));
    }
    return chain
        .view()
        .described(
            noted.units(),
            Notes.join(
                Notes.when(hasTwins(chain.stages()), Notes.TWIN_STAGES),
                Notes.when(
                    SiteRows.hasUnknownSupplier(rows, Field.STAGE),
                    "Some supplier is none of the stages, so the rows are solved as a chain, in their order. If they are a network, spell each supplier as its own row does.")));
  }

  /**
   * Asks about rows that all name one supplier, which has no row. That may be a vendor's name
   * beside a chain, whose first stage is then a warehouse or the cheapest, or the warehouse of some
   * shops.
   */
  private static void checkNotSideBySide(List<Row> rows, List<Stage> stages) {
    String supplier = rows.get(0).name(Field.SUPPLIER);
    if (rows.size() < 2
        || supplier.isEmpty()
        || isUpstream(stages.get(0).name())
        || stages.stream().anyMatch(stage -> stage.name().equals(supplier))
        || !rows.stream().allMatch(row -> row.name(Field.SUPPLIER).equals(supplier))) {
      return;
    }
    if (isUpstream(supplier)
        || stages.get(0).holdingCost() >= stages.get(1).holdingCost()
        || rows.stream().noneMatch(row -> row.cell(Field.DEMAND_RATE).isEmpty())) {
      throw rows.get(1)
          .error(
              Field.SUPPLIER,
              "supplies "
                  + Text.quote(stages.get(0).name())
                  + " too, and has no row; if it is your warehouse, give it one, and if each shop buys for itself, make each an item. If the rows are a chain, pass "
                  + rows.get(0).header().optionCall(Field.SUPPLIER, -1));
    }
  }

  private static boolean isUpstream(String name) {
    return UPSTREAM_SITE.matcher(Words.spaced(name)).find();
  }

  /** Returns whether neighbouring stages have the same figures. */
  private static boolean hasTwins(List<Stage> stages) {
    return IntStream.range(1, stages.size())
        .anyMatch(
            j ->
                stages.get(j - 1).leadTime() == stages.get(j).leadTime()
                    && stages.get(j - 1).holdingCost() == stages.get(j).holdingCost());
  }
}
