package org.stockline.io.grid;

import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;

/**
 * Rows of cells from a text file, a workbook's sheet or a table. They can be scanned repeatedly.
 */
public interface Grid {
  /** Where the rows come from. */
  enum Origin {
    TEXT_FILE,
    WORKBOOK,
    TABLE
  }

  /**
   * A row that is not blank.
   *
   * @param number its line or row number, for messages
   * @param cells its cells, trimmed
   * @param numeric the cells that were stored as numbers, so that their decimal mark is a point
   */
  record Line(int number, List<String> cells, BitSet numeric) {
    private static final BitSet NO_CELLS = new BitSet();

    /** Returns a line in which no cell is known to be a number. */
    public static Line ofText(int number, List<String> cells) {
      return new Line(number, cells, NO_CELLS);
    }

    /** Returns a cell, or the empty text if the line has no such column. */
    public String cell(int column) {
      return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    public long filledCells() {
      return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }
  }

  Origin origin();

  /** Returns the name that messages use for this grid. */
  String name();

  /** Returns the name of the workbook's sheet, or the empty text if this is no workbook. */
  default String sheetName() {
    return "";
  }

  /** Gives each line in turn to a visitor, for as long as the visitor returns true. */
  void scan(Predicate<Line> visitor);

  /** Returns whether 1.250 can only mean one and a quarter. */
  boolean pointIsDecimal();

  /**
   * Returns a note if a name from this grid depends on a guessed encoding, and otherwise nothing.
   *
   * @throws IllegalArgumentException if the name is garbled
   */
  default List<String> checkEncoding(String name) {
    return List.of();
  }
}
