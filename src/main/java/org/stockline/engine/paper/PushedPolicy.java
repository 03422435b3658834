package org.stockline.engine.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.stockline.engine.recursion.CostToGo;
import org.stockline.engine.recursion.Instance;
import org.stockline.engine.recursion.Levels;
import org.stockline.engine.recursion.Mass;
import org.stockline.engine.recursion.PartialPolicy;

/**
 * A policy on its way through {@link Push}. The <em>source</em> is the stage that last received
 * stock. The stages after it are settled, so their cost and service are worked out once, backwards.
 * The stages before it are empty, so their demands merge into one. Trying a move joins the two.
 */
final class PushedPolicy {
  private final Instance instance;

  /** By stage j, the distribution of -(D_1 + ... + D_j), which all totals share. */
  private final Map<Integer, Mass> negatedDemandUpTo = new HashMap<>();

  /** The cost to go from the source, and then from each empty stage before it, as far as needed. */
  private final List<CostToGo> costsToGo = new ArrayList<>();

  private int[] echelon = {};
  private int total;

  PushedPolicy(Instance instance) {
    this.instance = instance;
  }

  void putAllAtLastStage(int units) {
    int last = instance.stages - 1;
    total = units;
    echelon = Levels.allAtLast(instance.stages, total);
    settle(CostToGo.allAtLast(instance, last, instance.highestPosition(last, total)));
  }

  int source() {
    return costsToGo.get(0).stage();
  }

  int unitsAtSource() {
    return total - (source() + 1 < echelon.length ? echelon[source() + 1] : 0);
  }

  int[] echelonLevels() {
    return echelon;
  }

  boolean isFeasibleAfterMove(int to, int units) {
    return instance.feasibility.meets(
        upTo(to).failure(after(to).failure(), total - units), () -> levelsAfterMove(to, units));
  }

  double costAfterMove(int to, int units) {
    return upTo(to).cost(after(to), total - units);
  }

  /** Moves some units from the source to an earlier stage, which becomes the source. */
  void move(int to, int units) {
    echelon = levelsAfterMove(to, units);
    settle(after(to).fix(total - units, instance.highestPosition(to, total)));
  }

  private void settle(CostToGo fromSource) {
    costsToGo.clear();
    costsToGo.add(fromSource);
  }

  private int[] levelsAfterMove(int to, int units) {
    int[] levels = echelon.clone();
    Arrays.fill(levels, to + 1, source() + 1, total - units);
    return levels;
  }

  /** Returns the stages up to and including one, of which only that one holds stock. */
  private PartialPolicy upTo(int stage) {
    Mass negatedDemand =
        negatedDemandUpTo.computeIfAbsent(stage, k -> instance.demands.merged(0, k + 1).negated());
    return PartialPolicy.suppliedBy(negatedDemand.shifted(total), instance, stage + 1);
  }

  /**
   * Returns the cost to go from the stage after one, with no stock between there and the source.
   */
  private CostToGo after(int stage) {
    while (costsToGo.size() < source() - stage) {
      CostToGo nearest = costsToGo.get(costsToGo.size() - 1);
      costsToGo.add(
          nearest.fix(CostToGo.UNLIMITED, instance.highestPosition(nearest.stage() - 1, total)));
    }
    return costsToGo.get(source() - stage - 1);
  }
}
