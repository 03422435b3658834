package org.stockline.io.grid;

import java.util.BitSet;
import java.util.Map;
import java.util.function.Predicate;
import org.stockline.internal.job.Job;
import org.stockline.internal.text.Text;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;

/** A Tablesaw table, with its column names as line 0 and its rows counted from 1. */
record TableGrid(Table table) implements Grid {
  @Override
  public Medium medium() {
    return Medium.TABLE;
  }

  @Override
  public boolean pointIsDecimal() {
    return true;
  }

  @Override
  public String name() {
    return table.name() == null ? "the table" : "table " + Text.quote(table.name());
  }

  @Override
  public void scan(Predicate<Line> visitor) {
    BitSet numeric = new BitSet();
    for (int column = 0; column < table.columnCount(); column++) {
      numeric.set(column, table.column(column) instanceof NumericColumn);
    }
    boolean more = visitor.test(Line.ofText(0, table.columnNames()));
    for (int i = 0; more && i < table.rowCount(); i++) {
      Job.advance(i / (double) table.rowCount());
      int row = i;
      Line line =
          new Line(
              row + 1,
              table.columns().stream().map(column -> Cells.trim(Cells.text(column, row))).toList(),
              numeric,
              Map.of());
      more = line.filledCells() == 0 || visitor.test(line);
    }
  }
}
