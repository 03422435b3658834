package org.stockline.io.column;

import java.util.Comparator;

/**
 * How well a header names a field. Better matches sort first.
 *
 * @param tier the tier of {@code Synonyms} that holds the header
 * @param unitRemoved whether the header matches only without its unit of time
 * @param hasRemark whether the header has a remark in brackets, which may change its meaning
 */
record Match(int tier, boolean unitRemoved, boolean hasRemark) implements Comparable<Match> {
  static final Match PERFECT = new Match(0, false, false);
  static final Match NONE = new Match(Integer.MAX_VALUE, false, false);

  /** The first tiers hold a field's own name and its closest synonyms. */
  private static final int CLOSE_TIERS = 3;

  private static final Comparator<Match> BEST_FIRST =
      Comparator.comparingInt(Match::tier)
          .thenComparing(Match::unitRemoved)
          .thenComparing(Match::hasRemark);

  boolean exists() {
    return tier != NONE.tier;
  }

  /** Returns whether the match is so good that it is unlikely to be a chance word in the data. */
  boolean isClose() {
    return tier < CLOSE_TIERS;
  }

  boolean isBetterThan(Match other) {
    return compareTo(other) < 0;
  }

  @Override
  public int compareTo(Match other) {
    return BEST_FIRST.compare(this, other);
  }
}
