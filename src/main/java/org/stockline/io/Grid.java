package org.stockline.io;

import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;

/**
 * Rows of cells, from a text file, a workbook's sheet or a table. They can be gone through again
 * and again.
 */
interface Grid {
  /** No cell of a text file is known to be a number. */
  BitSet ALL_TEXT = new BitSet();

  /**
   * A row that has some text.
   *
   * @param number where it stands, for messages
   * @param cells its cells, trimmed
   * @param typed the cells that came as numbers, and so have no spelling to work out
   */
  record Line(int number, List<String> cells, BitSet typed) {
    String cell(int column) {
      return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    long filled() {
      return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }
  }

  /** Returns its name in messages. */
  String name();

  /** Gives each line in turn to a visitor, for as long as that returns true. */
  void scan(Predicate<Line> visitor);

  /** Returns the word for a line in messages. */
  default String lineWord() {
    return "row";
  }

  /** Returns whether 1.250 can only mean one and a quarter. */
  default boolean pointIsDecimal() {
    return true;
  }

  /**
   * Returns a note on a name that was read from here, or nothing.
   *
   * @throws IllegalArgumentException if the name is garbled
   */
  default List<String> checkName(String name) {
    return List.of();
  }
}
