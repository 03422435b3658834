package org.stockline.common;

import java.util.List;
import tech.tablesaw.api.Table;

/**
 * An answer from Stockline. A notebook shows its {@code toString()} and its notes with its table.
 */
public interface Result {
  /** Returns a new table of this result, with stable snake_case column names. */
  Table toTable();

  /**
   * Returns short notes on what was assumed, was left out or looks wrong, including those of the
   * inputs. An ordinary clean input gives none. They are for people to read, and their wording may
   * change.
   */
  default List<String> notes() {
    return List.of();
  }

  /** Returns the inputs that this answers, in one line; empty if it is itself an input. */
  default String inputs() {
    return "";
  }
}
