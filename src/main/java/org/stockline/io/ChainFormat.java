package org.stockline.io;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Notes;
import org.stockline.internal.TimeScale;
import org.stockline.io.grid.Cells;
import org.stockline.model.Demand;
import org.stockline.model.SerialChain;
import org.stockline.model.Stage;
import org.stockline.model.Units;

/** A row for each stage, upstream first. */
final class ChainFormat {
  static final List<Field> ORDERING =
      List.of(Field.BATCH, Field.REVIEW_INTERVAL, Field.LEAD_TIME_SD);

  static final Format FORMAT =
      Format.ofStages(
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

  static SerialChain chain(Sheet sheet, Demand demand) {
    StageColumns columns = new StageColumns(sheet, ORDERING, Field.STAGE);
    columns.noteIfAssumed(demand.timeScale());
    List<Row> rows = columns.withoutTotal(columns.rows, Field.STAGE);
    return chain(rows, columns, SerialChain.of(demand), columns.scale, sheet.messages.notes());
  }

  /** Adds these rows' stages to a chain that counts in this unit. */
  static SerialChain chain(
      List<Row> rows,
      StageColumns columns,
      SerialChain start,
      @Nullable TimeScale scale,
      List<String> notes) {
    Units units = columns.units(rows, scale);
    SerialChain chain = start.described(units, Notes.join(notes, columns.costNotes(rows)));
    for (Row row : rows) {
      row.checkWidth();
      double leadTime = columns.leadTime(row, scale);
      double holdingCost = columns.holdingCost(row);
      if (chain.size() > 0
          && Cells.isTotal(row.cell(Field.STAGE))
          && leadTime >= 0.99 * chain.totalLeadTime()) {
        throw row.error(
            Field.STAGE,
            "looks like a row of totals and not a stage; delete the row, or rename the stage");
      }
      SerialChain upstream = chain;
      chain =
          row.at(Field.STAGE, () -> upstream.stage(row.name(Field.STAGE), leadTime, holdingCost));
    }
    // Downstream first, so that a value that does not nest is blamed on its own row.
    for (int j = rows.size() - 1; j >= 0; j--) {
      for (Field field : ORDERING) {
        chain =
            rows.get(j).cell(field).isEmpty()
                ? chain
                : ordered(chain, rows.get(j), field, columns, scale);
      }
    }
    return chain.described(
        units,
        hasTwins(chain.stages())
            ? List.of(
                "Twin stages may be side by side, such as two shops, which the model does not cover. They are solved as a chain, in which one supplies the other.")
            : List.of());
  }

  private static SerialChain ordered(
      SerialChain chain, Row row, Field field, StageColumns columns, @Nullable TimeScale scale) {
    String stage = row.name(Field.STAGE);
    if (field == Field.BATCH) {
      int batch = Math.max(1, columns.numbers.count(row, field));
      return row.at(field, () -> chain.withBatch(stage, batch));
    }
    double time = columns.time(row, field, scale);
    return row.at(
        field,
        () ->
            field == Field.LEAD_TIME_SD
                ? chain.withLeadTimeSd(stage, time)
                : chain.withReviewInterval(stage, time));
  }

  private static boolean hasTwins(List<Stage> stages) {
    for (int j = 1; j < stages.size(); j++) {
      Stage a = stages.get(j - 1);
      Stage b = stages.get(j);
      if ((a.leadTime() == b.leadTime() && a.holdingCost() == b.holdingCost())
          || (j == stages.size() - 1
              && SHOP.matcher(b.name()).find()
              && SHOP.matcher(a.name()).find())) {
        return true;
      }
    }
    return false;
  }
}
