package org.stockline.internal.text;

/** The sizes past which input is refused, so that no count overflows and memory never runs out. */
public final class Limits {
  public static final int MOST_STAGES = 256;

  public static final int MOST_SITES = 5000;

  /** The most sites on the way from a network's outside supplier to a customer. */
  public static final int MOST_TIERS = 32;

  /** Levels are ints, and this leaves room for their sums. */
  public static final int MOST_UNITS = 1_000_000_000;

  /** The most values that one distribution may list, which take 32 MB. */
  public static final int MOST_LISTED_VALUES = 4_000_000;

  public static final String LARGER_UNIT =
      "count demand in a larger unit, such as cases or pallets";

  private Limits() {}

  public static void checkStages(String where, int stages) {
    if (stages > MOST_STAGES) {
      throw new IllegalArgumentException(
          where
              + "number "
              + stages
              + " is past the limit of "
              + MOST_STAGES
              + " stages; use a larger unit of the chain, by merging neighbouring stages");
    }
  }

  /** Returns the error for a distribution that has too many values to list, or too large ones. */
  public static IllegalArgumentException tooWideToList(String what) {
    return new IllegalArgumentException(
        what
            + " is too wide to list value by value: it is spread over more than "
            + Text.count(MOST_LISTED_VALUES)
            + " of them, or lies past "
            + Text.count(MOST_UNITS)
            + "; "
            + LARGER_UNIT);
  }
}
