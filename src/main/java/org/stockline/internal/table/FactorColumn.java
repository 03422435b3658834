package org.stockline.internal.table;

import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import tech.tablesaw.api.CategoricalColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.numbers.NumberColumnFormatter;

/**
 * A column of real numbers by which Tablesaw can group and pivot. It does so only by a categorical
 * column, and throws a ClassCastException for a plain DoubleColumn. Copies are of this kind too, so
 * a table can be filtered or sorted first.
 */
public final class FactorColumn extends DoubleColumn implements CategoricalColumn<Double> {
  /** Makes an empty column. */
  public FactorColumn(String name) {
    super(name);
    // Tablesaw prints each group's value and parses it back, which a decimal comma would spoil.
    DecimalFormat format = new DecimalFormat("0", DecimalFormatSymbols.getInstance(Locale.ROOT));
    format.setMaximumFractionDigits(Integer.MAX_VALUE);
    setPrintFormatter(new NumberColumnFormatter(format));
  }

  @Override
  public DoubleColumn createCol(String name) {
    return new FactorColumn(name);
  }

  @Override
  public DoubleColumn createCol(String name, int size) {
    return createCol(name).append(DoubleColumn.create(name, size));
  }

  @Override
  public DoubleColumn copy() {
    return emptyCopy().append(this);
  }

  /** Tablesaw's own version would cast a new plain column. */
  @Override
  public Table countByCategory() {
    return Table.create("Column: " + name(), copy().setName("Category")).countBy("Category");
  }
}
