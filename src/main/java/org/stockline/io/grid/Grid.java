package org.stockline.io.grid;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Rows of cells from a text file, a workbook's sheet or a table. They can be scanned repeatedly.
 */
public interface Grid {
  /** What the rows are stored in. */
  enum Medium {
    TEXT_FILE,
    WORKBOOK,
    TABLE
  }

  /** What a cell's text does not show. */
  enum Mark {
    /** A formula that has no saved value. The cell's text is the formula. */
    UNCALCULATED,
    /** An error value, such as #N/A. */
    ERROR,
    /** A value from a row above, which the file gives once for several rows. */
    INHERITED,
    /** The row is hidden, as by a filter. This mark stands at {@link Line#WHOLE_ROW}. */
    HIDDEN
  }

  /**
   * A row that is not blank.
   *
   * @param number its line or row number, for messages
   * @param cells its cells, trimmed
   * @param numeric the cells that were stored as numbers, so that their decimal mark is a point
   * @param marks the marks of the few cells that have one, by column
   */
  record Line(int number, List<String> cells, BitSet numeric, Map<Integer, Mark> marks) {
    /** The column under which a mark on the whole row is kept. */
    public static final int WHOLE_ROW = Integer.MIN_VALUE;

    private static final BitSet NO_CELLS = new BitSet();

    /** Returns a line in which no cell is known to be a number. */
    public static Line ofText(int number, List<String> cells) {
      return new Line(number, cells, NO_CELLS, Map.of());
    }

    public boolean has(Mark mark, int column) {
      return !marks.isEmpty() && marks.get(column) == mark;
    }

    /** Returns whether a cell holds an error, or a formula that was never calculated. */
    public boolean lacksValue(int column) {
      return has(Mark.UNCALCULATED, column) || has(Mark.ERROR, column);
    }

    /** Returns a cell, or the empty text if its value is inherited from a row above. */
    public String ownCell(int column) {
      return has(Mark.INHERITED, column) ? "" : cell(column);
    }

    /** Returns this line with its empty cells in some columns filled from lines above it. */
    public Line inheriting(Map<Integer, Line> sourceByColumn) {
      Line filled =
          new Line(number, new ArrayList<>(cells), (BitSet) numeric.clone(), new HashMap<>(marks));
      sourceByColumn.forEach(
          (column, source) -> {
            if (cell(column).isEmpty() && !source.cell(column).isEmpty()) {
              filled.cells.addAll(
                  Collections.nCopies(Math.max(0, column + 1 - filled.cells.size()), ""));
              filled.cells.set(column, source.cell(column));
              filled.numeric.set(column, source.numeric.get(column));
              filled.marks.put(column, source.marks.getOrDefault(column, Mark.INHERITED));
            }
          });
      return filled;
    }

    /** Returns a cell, or the empty text if the line has no such column. */
    public String cell(int column) {
      return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    public long filledCells() {
      return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }
  }

  Medium medium();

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
   * @param options the code of the user's options, to which any advice adds its own
   * @throws IllegalArgumentException if the name is garbled
   */
  default List<String> checkEncoding(String name, String options) {
    return List.of();
  }
}
