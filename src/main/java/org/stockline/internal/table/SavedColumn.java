package org.stockline.internal.table;

import java.util.Locale;
import java.util.function.Function;

/**
 * The columns that let a saved file read back as what was saved. Writers and readers share them,
 * and a reader knows each by this name, with no synonym.
 */
public enum SavedColumn {
  /** The chance of each size of order, as in "1=0.8 6=0.2". */
  ORDER_SIZES,
  /** The period of the holding costs, where it is not the unit of time. */
  COST_PERIOD,
  /** Whether a store's target is its own, and not its item's. */
  TARGET_IS_OWN,
  /** Says that an empty name is that of an item. */
  UNNAMED,
  /** The floor that was given for a whole catalog. */
  CATALOG_FLOOR,
  /** The span of a history. */
  HISTORY_FIRST,
  HISTORY_LAST,
  /** The interval that a history is counted by. */
  HISTORY_INTERVAL,
  HISTORY_CARRYING_RATE,
  /** The time that each total covers. */
  TOTALS_PER,
  /** The span of the file that some totals came from. */
  SOURCE_FIRST,
  SOURCE_LAST,
  /** Whether that file had a cell for each item and period. */
  SOURCE_IS_WIDE;

  /** The words of a flag. A spreadsheet would translate "true" and "false". */
  public static final String YES = "yes";

  public static final String NO = "no";

  /** The word in {@link #TOTALS_PER} for periods of no known length. */
  public static final String ANY_PERIOD = "period";

  /** Adds this column to a table, unless it would be empty in every row. */
  public <T> Tables<T> addTo(Tables<T> table, Function<T, String> value) {
    return table.textUnlessBlank(toString(), value);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
