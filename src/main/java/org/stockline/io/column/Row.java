package org.stockline.io.column;

import java.util.function.Supplier;
import org.stockline.internal.Text;
import org.stockline.io.grid.Cells;
import org.stockline.io.grid.Grid;

/** One row of a sheet. Its cells can be found by field, and its errors say where it stands. */
public record Row(Grid.Line source, Header header, Grid.Origin origin) {
  public int line() {
    return source.number();
  }

  public String position() {
    return header.messages().position(line());
  }

  public String cell(int column) {
    return source.cell(column);
  }

  /** Returns a cell, which is empty if its column is absent. */
  public String cell(Field field) {
    return cell(header.column(field));
  }

  /**
   * Returns a name, without the apostrophe that keeps a CSV file's cell from running as a formula.
   */
  public String name(Field field) {
    return origin == Grid.Origin.WORKBOOK ? cell(field) : Cells.unescapeFormula(cell(field));
  }

  /**
   * Refuses a row of a text file that is wider than the header, since its cells have probably
   * shifted.
   */
  public void checkWidth() {
    if (origin != Grid.Origin.TEXT_FILE) {
      return;
    }
    for (int i = header.width(); i < source.cells().size(); i++) {
      if (!cell(i).isEmpty()) {
        throw error(
            "value "
                + Text.quote(cell(i))
                + " lies past the header's "
                + header.width()
                + " columns; put quotes around any cell that contains the separator, such as a number with a decimal comma");
      }
    }
  }

  public IllegalArgumentException error(String problem) {
    return header.messages().lineError(line(), problem);
  }

  public IllegalArgumentException error(int column, String problem) {
    return header.messages().cellError(line(), column, cell(column), problem);
  }

  public IllegalArgumentException error(Field field, String problem) {
    return error(header.column(field), problem);
  }

  /** Builds something from a cell. If the model refuses it, the error gains the cell's place. */
  public <T> T at(Field field, Supplier<T> build) {
    try {
      return build.get();
    } catch (IllegalArgumentException e) {
      throw error(field, String.valueOf(e.getMessage()));
    }
  }
}
