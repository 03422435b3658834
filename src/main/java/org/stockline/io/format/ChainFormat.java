package org.stockline.io.format;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Notes;
import org.stockline.internal.TimeScale;
import org.stockline.io.column.Field;
import org.stockline.io.column.Row;
import org.stockline.io.column.Schema;
import org.stockline.io.column.Sheet;
import org.stockline.io.column.StageLayout;
import org.stockline.io.grid.Cells;
import org.stockline.model.Demand;
import org.stockline.model.SerialChain;
import org.stockline.model.Stage;

/** Reads a serial chain, which has a row for each stage, upstream first. */
public final class ChainFormat {
  /**
   * The fields that say how a stage orders. An interval need not nest if the lead time varies, so
   * it comes last.
   */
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
              Field.LEAD_TIME_SD));

  private static final Pattern SHOP =
      Pattern.compile("(?i)\\b(shop|store|branch|outlet|retailer)\\b");

  private ChainFormat() {}

  public static SerialChain read(Sheet sheet, Demand demand) {
    StageColumns columns = new StageColumns(sheet, ORDERING_FIELDS, Field.STAGE);
    columns.noteAssumedDemandUnit(demand.timeScale());
    List<Row> rows = columns.withoutTotal(columns.rows, Field.STAGE);
    return addStages(
        rows, columns, SerialChain.of(demand), columns.leadTimeUnit, sheet.messages().notes());
  }

  /** Adds these rows' stages to a chain that has none yet, with their times in this unit. */
  static SerialChain addStages(
      List<Row> rows,
      StageColumns columns,
      SerialChain start,
      @Nullable TimeScale timeUnit,
      List<String> notes) {
    StageColumns.NotedUnits noted = columns.units(rows, timeUnit);
    SerialChain chain = start.described(noted.units(), Notes.join(notes, noted.notes()));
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
    // Batches and review intervals must nest. They are added downstream first, so that the error
    // for a value that does not nest names its own row.
    for (int j = rows.size() - 1; j >= 0; j--) {
      for (Field field : ORDERING_FIELDS) {
        if (!rows.get(j).cell(field).isEmpty()) {
          chain = withOrdering(chain, rows.get(j), field, columns, timeUnit);
        }
      }
    }
    return chain.described(
        noted.units(),
        mayHaveParallelStages(chain.stages())
            ? List.of(
                "Twin stages may be side by side, such as two shops, which the model does not cover. They are solved as a chain, in which one supplies the other.")
            : List.of());
  }

  private static SerialChain withOrdering(
      SerialChain chain, Row row, Field field, StageColumns columns, @Nullable TimeScale timeUnit) {
    String stage = row.name(Field.STAGE);
    if (field == Field.BATCH) {
      int batch = Math.max(1, columns.numbers.count(row, field));
      return row.at(field, () -> chain.withBatch(stage, batch));
    }
    double time = columns.time(row, field, timeUnit);
    return row.at(
        field,
        () ->
            field == Field.LEAD_TIME_SD
                ? chain.withLeadTimeSd(stage, time)
                : chain.withReviewInterval(stage, time));
  }

  /**
   * Returns whether neighbouring stages have the same figures, or the last two are named as shops.
   */
  private static boolean mayHaveParallelStages(List<Stage> stages) {
    for (int j = 1; j < stages.size(); j++) {
      Stage a = stages.get(j - 1);
      Stage b = stages.get(j);
      boolean sameFigures = a.leadTime() == b.leadTime() && a.holdingCost() == b.holdingCost();
      if (sameFigures || (j == stages.size() - 1 && isShop(b) && isShop(a))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isShop(Stage stage) {
    return SHOP.matcher(stage.name()).find();
  }
}
