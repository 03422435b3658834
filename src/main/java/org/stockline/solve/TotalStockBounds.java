package org.stockline.solve;

import java.util.List;
import org.stockline.common.Result;
import org.stockline.internal.table.Tables;
import tech.tablesaw.api.Table;

/**
 * The paper's range for the total stock (section 5.1).
 *
 * @param lower the least feasible total, with all of it at the last stage: equation (6)
 * @param upper the least last-stage level that is feasible with unlimited stock before it, plus the
 *     least level of the stage before that then makes it feasible: equation (7). With more than two
 *     stages the optimum can lie above it.
 */
public record TotalStockBounds(int lower, int upper) implements Result {
  /** Columns: lower, upper. */
  @Override
  public Table toTable() {
    return Tables.of("Total stock", List.of(this))
        .integer("lower", TotalStockBounds::lower)
        .integer("upper", TotalStockBounds::upper)
        .build();
  }

  @Override
  public String toString() {
    return "Total stock from " + lower + " to " + upper;
  }
}
