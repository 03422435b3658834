package org.stockline.common;

import tech.tablesaw.api.Table;

/** An answer from Stockline. A notebook shows its {@code toString()} above its table. */
public interface Result {
  /** Returns a new table of this result, with stable snake_case column names. */
  Table toTable();
}
