package org.stockline.io;

import java.util.function.Supplier;
import org.stockline.internal.Text;
import org.stockline.io.grid.Cells;
import org.stockline.io.grid.Grid;

/** One row of a sheet, which knows its place for messages. */
record Row(Sheet sheet, Grid.Line source) {
  int line() {
    return source.number();
  }

  String position() {
    return sheet.messages.position(line());
  }

  String cell(int column) {
    return source.cell(column);
  }

  /** Returns a cell, which is empty if its column is absent. */
  String cell(Field field) {
    return cell(sheet.header.column(field));
  }

  /** Returns a name, without the apostrophe that keeps a CSV file's cell from being run. */
  String name(Field field) {
    return sheet.grid.origin() == Grid.Origin.WORKBOOK
        ? cell(field)
        : Cells.unescapeFormula(cell(field));
  }

  /**
   * Refuses a row of a text file that is wider than the header, since its cells have probably
   * shifted.
   */
  void checkWidth() {
    for (int i = sheet.header.width();
        i < source.cells().size() && sheet.grid.origin() == Grid.Origin.TEXT_FILE;
        i++) {
      if (!cell(i).isEmpty()) {
        throw error(
            -1,
            "value "
                + Text.quote(cell(i))
                + " lies past the header's "
                + sheet.header.width()
                + " columns; put quotes around any cell that contains the separator, such as a number with a decimal comma");
      }
    }
  }

  IllegalArgumentException error(int column, String problem) {
    return sheet.messages.cellError(line(), column, cell(column), problem);
  }

  IllegalArgumentException error(Field field, String problem) {
    return error(sheet.header.column(field), problem);
  }

  /** Builds something from a cell, and gives any complaint the cell's place. */
  <T> T at(Field field, Supplier<T> build) {
    try {
      return build.get();
    } catch (IllegalArgumentException e) {
      throw error(field, String.valueOf(e.getMessage()));
    }
  }
}
