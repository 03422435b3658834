package org.stockline.io;

import java.util.BitSet;
import java.util.function.Predicate;
import org.stockline.internal.Job;
import org.stockline.internal.Text;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.plotly.components.Line;

/** A Tablesaw table, with its column names as line 0 and its rows counted from 1. */
record TableGrid(Table table) implements Grid {
  @Override
  public String name() {
    return table.name() == null ? "the table" : "table " + Text.quote(table.name());
  }

  @Override
  public void scan(Predicate<Line> visitor) {
    BitSet typed = new BitSet();
    for (int column = 0; column < table.columnCount(); column++) {
      typed.set(column, table.column(column) instanceof NumericColumn);
    }
    boolean more = visitor.test(new Line(0, table.columnNames(), ALL_TEXT));
    for (int i = 0; more && i < table.rowCount(); i++) {
      Job.advance(i / (double) table.rowCount());
      int row = i;
      Line line =
          new Line(
              row + 1,
              table.columns().stream().map(column -> Cells.trim(Cells.text(column, row))).toList(),
              typed);
      more = line.filled() == 0 || visitor.test(line);
    }
  }
}
