package org.stockline.engine.knapsack;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The levels of some sites, with their holding cost and their <em>shortage</em>: the units that
 * those sites fail to serve in time, as a share of the demand at all sites. Immutable.
 *
 * <p>Thousands of choices differ in only a few sites, so each keeps its levels as a tree of the
 * choices that it was made of. A later level overrides an earlier one.
 */
public record Choice(double cost, double shortage, Levels levels) {
  /** One site's level, or else two sets of levels. */
  public static final class Levels {
    private final int site;
    private final int level;
    private final @Nullable Levels earlier;
    private final @Nullable Levels later;

    private Levels(int site, int level, @Nullable Levels earlier, @Nullable Levels later) {
      this.site = site;
      this.level = level;
      this.earlier = earlier;
      this.later = later;
    }
  }

  public static Choice of(int site, int level, double cost, double shortage) {
    return new Choice(cost, shortage, new Levels(site, level, null, null));
  }

  /** Returns the Lagrangian: the cost, plus a price for the shortage. */
  public double value(double price) {
    return cost + price * shortage;
  }

  /** Returns this choice together with one for other sites. */
  public Choice and(Choice other) {
    return new Choice(cost + other.cost, shortage + other.shortage, followedBy(other));
  }

  /** Returns this choice with one of its parts replaced by another for the same sites. */
  public Choice replacing(Choice part, Choice other) {
    return new Choice(
        cost + (other.cost - part.cost),
        shortage + (other.shortage - part.shortage),
        followedBy(other));
  }

  private Levels followedBy(Choice other) {
    return new Levels(-1, 0, levels, other.levels);
  }

  /** Returns the levels by the index of their site, given the number of sites. */
  public int[] toArray(int sites) {
    int[] all = new int[sites];
    Deque<Levels> open = new ArrayDeque<>(List.of(levels));
    while (!open.isEmpty()) {
      Levels next = open.pop();
      if (next.earlier != null && next.later != null) {
        open.push(next.later);
        open.push(next.earlier);
      } else {
        all[next.site] = next.level;
      }
    }
    return all;
  }
}
