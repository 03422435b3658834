package org.stockline.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stockline.common.Result;
import org.stockline.internal.table.Tables;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Limits;
import org.stockline.internal.text.Text;
import tech.tablesaw.api.Table;

/**
 * Base-stock levels, upstream first. Stage j's <em>local</em> level s_j is the stock it would hold
 * if demand paused. Its <em>echelon</em> level S_j = s_j + ... + s_J adds the local levels of all
 * stages after it.
 */
public final class Policy implements Result {
  private final List<Integer> local;
  private final List<Integer> echelon;

  private Policy(int[] echelon) {
    this.echelon = Arrays.stream(echelon).boxed().toList();
    this.local =
        IntStream.range(0, echelon.length)
            .mapToObj(j -> echelon[j] - (j + 1 < echelon.length ? echelon[j + 1] : 0))
            .toList();
  }

  /** Returns the policy with these local levels. */
  public static Policy local(int... levels) {
    check("local", levels);
    long total = Arrays.stream(levels).asLongStream().sum();
    if (total > Integer.MAX_VALUE) {
      throw Checks.bad(
          "total stock",
          (double) total,
          "is past the limit of " + Text.count(Integer.MAX_VALUE) + "; " + Limits.LARGER_UNIT);
    }
    int[] echelon = levels.clone();
    for (int j = echelon.length - 2; j >= 0; j--) {
      echelon[j] += echelon[j + 1];
    }
    return new Policy(echelon);
  }

  /** Returns the policy with the local levels in this list. */
  public static Policy local(List<Integer> levels) {
    return local(unboxed(levels));
  }

  /** Returns the policy with these echelon levels, which never rise downstream. */
  public static Policy echelon(int... levels) {
    check("echelon", levels);
    for (int j = 1; j < levels.length; j++) {
      if (levels[j] > levels[j - 1]) {
        throw Checks.bad(
            "stage " + (j + 1) + ": echelon level",
            levels[j],
            "is above the "
                + levels[j - 1]
                + " of the stage before; list echelon levels upstream first, or use Policy.local");
      }
    }
    return new Policy(levels);
  }

  /** Returns the policy with the echelon levels in this list. */
  public static Policy echelon(List<Integer> levels) {
    return echelon(unboxed(levels));
  }

  private static int[] unboxed(List<Integer> levels) {
    int missing = new ArrayList<>(Checks.given(levels)).indexOf(null);
    if (missing >= 0) {
      throw new IllegalArgumentException(
          "stage " + (missing + 1) + ": the level is null; give 0 or more");
    }
    return levels.stream().mapToInt(Integer::intValue).toArray();
  }

  private static void check(String kind, int[] levels) {
    if (levels.length == 0) {
      throw new IllegalArgumentException("the policy has no levels; give one for each stage");
    }
    for (int j = 0; j < levels.length; j++) {
      if (levels[j] < 0) {
        throw Checks.bad(
            "stage " + (j + 1) + ": " + kind + " level", levels[j], "is negative; give 0 or more");
      }
    }
  }

  /** Returns the local levels s_1, ..., s_J. */
  public List<Integer> localLevels() {
    return local;
  }

  /** Returns the echelon levels S_j = s_j + ... + s_J. */
  public List<Integer> echelonLevels() {
    return echelon;
  }

  /**
   * Returns this policy with another local level at one stage, counted from 0 as {@link
   * SerialChain#indexOf} does.
   */
  public Policy withLevel(int stage, int level) {
    if (stage < 0 || stage >= local.size()) {
      throw Checks.bad(
          "stage index", stage, "is not in the policy; give 0 to " + (local.size() - 1));
    }
    return local(
        IntStream.range(0, local.size()).map(j -> j == stage ? level : local.get(j)).toArray());
  }

  /** Returns the sum of the local levels. */
  public int totalStock() {
    return echelon.get(0);
  }

  /** Columns: stage_number, local_level, echelon_level. */
  @Override
  public Table toTable() {
    return Tables.indexed("Policy", local.size())
        .integer("stage_number", j -> j + 1)
        .integer("local_level", local::get)
        .integer("echelon_level", echelon::get)
        .build();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Policy that && local.equals(that.local);
  }

  @Override
  public int hashCode() {
    return local.hashCode();
  }

  @Override
  public String toString() {
    return "Local levels " + local;
  }
}
