package org.stockline.io;

import java.util.List;
import java.util.Set;
import org.stockline.model.Demand;
import org.stockline.model.SerialChain;

/** A row for each stage, upstream first. */
final class ChainFormat {
  private static final Set<String> TOTALS = Set.of("total", "totals", "sum", "grandtotal");

  private ChainFormat() {}

  static SerialChain chain(List<Sheet.Row> rows, Numbers numbers, Demand demand) {
    SerialChain chain = SerialChain.of(demand);
    for (Sheet.Row row : rows) {
      row.checkWidth();
      double leadTime = numbers.amount(row, Field.LEAD_TIME);
      double holdingCost = numbers.amount(row, Field.HOLDING_COST);
      if (chain.size() > 0
          && TOTALS.contains(Field.key(row.cell(Field.STAGE)))
          && leadTime >= 0.99 * chain.totalLeadTime()) {
        throw row.error(
            Field.STAGE,
            "looks like a row of totals and not a stage; delete the row, or rename the stage");
      }
      SerialChain upstream = chain;
      chain =
          row.at(Field.STAGE, () -> upstream.stage(row.name(Field.STAGE), leadTime, holdingCost));
    }
    return chain;
  }
}
