package org.stockline.engine.recursion;

import java.util.Arrays;
import org.stockline.model.Policy;

/** Echelon levels as the searches hold them: in an array, upstream first. */
public final class Levels {
  private Levels() {}

  public static int[] of(Policy policy) {
    return policy.echelonLevels().stream().mapToInt(level -> level).toArray();
  }

  public static int[] local(Policy policy) {
    return policy.localLevels().stream().mapToInt(level -> level).toArray();
  }

  /**
   * Returns the policy of these levels. A level above the one before it never binds, and is lowered
   * to it.
   */
  public static Policy policy(int[] levels) {
    int[] falling = levels.clone();
    for (int k = 1; k < falling.length; k++) {
      falling[k] = Math.min(falling[k], falling[k - 1]);
    }
    return Policy.echelon(falling);
  }

  /** Returns the levels that put a total stock all at the last stage. */
  public static int[] allAtLast(int stages, int total) {
    int[] levels = new int[stages];
    Arrays.fill(levels, total);
    return levels;
  }

  /**
   * Returns the levels with {@code by} more units at the last stage, which raises every echelon.
   */
  public static int[] raised(int[] levels, int by) {
    return Arrays.stream(levels).map(level -> level + by).toArray();
  }
}
