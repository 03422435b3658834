package org.stockline.io.write;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.stockline.internal.table.FactorColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.FloatColumn;
import tech.tablesaw.columns.Column;

/** The cells of a column as text for a reader, in a notebook or in print. */
public final class ColumnText {
  private ColumnText() {}

  /**
   * Writes some rows of a column.
   *
   * @param numbers writes real numbers, unless the user gave the column a print formatter
   */
  public static List<String> of(
      Column<?> column, List<Integer> rows, Function<double[], List<String>> numbers) {
    boolean formatted = hasPrintFormatter(column, rows);
    return isReal(column) && !formatted
        ? numbers.apply(rows.stream().mapToDouble(row -> real(column, row)).toArray())
        : rows.stream().map(row -> formatted ? column.getString(row) : text(column, row)).toList();
  }

  /** Returns a name with its unit, if it has one. */
  public static String labelled(String name, String unit) {
    return unit.isEmpty() ? name : name + " (" + unit + ")";
  }

  public static boolean isReal(Column<?> column) {
    return column instanceof DoubleColumn || column instanceof FloatColumn;
  }

  /** A float is converted through its text, since widening it would add spurious digits. */
  public static double real(Column<?> column, int row) {
    return column.isMissing(row) ? Double.NaN : Double.parseDouble(text(column, row));
  }

  public static String text(Column<?> column, int row) {
    return column.isMissing(row) ? "" : String.valueOf(column.get(row));
  }

  /**
   * Returns whether the user gave a column a print formatter, in which case it prints differently
   * from a new column of the same values.
   */
  private static <T> boolean hasPrintFormatter(Column<T> column, List<Integer> rows) {
    Column<?> plain =
        column instanceof FactorColumn ? new FactorColumn("") : column.type().create("");
    rows.forEach(row -> plain.appendObj(column.isMissing(row) ? null : column.get(row)));
    return IntStream.range(0, rows.size())
        .anyMatch(i -> !plain.getString(i).equals(column.getString(rows.get(i))));
  }
}
