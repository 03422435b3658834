package org.stockline.io;

import java.util.List;
import org.stockline.model.Demand;
import org.stockline.model.SerialChain;

/** A row for each stage, upstream first. */
final class ChainFormat {
  private ChainFormat() {}

  static SerialChain chain(List<Sheet.Row> rows, Numbers numbers, Demand demand) {
    SerialChain chain = SerialChain.of(demand);
    for (Sheet.Row row : rows) {
      row.checkWidth();
      double leadTime = numbers.amount(row, Field.LEAD_TIME);
      double holdingCost = numbers.amount(row, Field.HOLDING_COST);
      SerialChain upstream = chain;
      chain =
          row.at(Field.STAGE, () -> upstream.stage(row.name(Field.STAGE), leadTime, holdingCost));
    }
    return chain;
  }
}
