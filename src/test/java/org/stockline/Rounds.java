package org.stockline;

/** Scales the seeded tests: {@code -Drounds=20} for a long hunt, or 0.1 for a quick look. */
public final class Rounds {
  private static final double FACTOR = Double.parseDouble(System.getProperty("rounds", "1"));

  private Rounds() {}

  /** Returns how many cases to try, where a usual run tries this many. */
  public static int of(int usual) {
    return (int) Math.ceil(usual * FACTOR);
  }
}
