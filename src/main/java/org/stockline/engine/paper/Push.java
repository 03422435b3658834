package org.stockline.engine.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.stockline.engine.recursion.CostToGo;
import org.stockline.engine.recursion.Instance;
import org.stockline.engine.recursion.Levels;
import org.stockline.engine.recursion.Mass;
import org.stockline.engine.recursion.PartialPolicy;
import org.stockline.internal.job.Job;
import org.stockline.internal.math.Bisection;
import org.stockline.internal.text.Text;

/**
 * The move that MH and MXH are made of (section 5.2). One total starts at the last stage. Each move
 * takes as much as stays feasible from the stage that last received stock to one further upstream.
 */
final class Push {
  private final Instance instance;

  /** By stage j, the distribution of -(D_1 + ... + D_j), which all totals share. */
  private final Map<Integer, Mass> negatedDemandUpTo;

  private final int total;
  private final int[] levels;
  private final List<Trials.Step> path = new ArrayList<>();

  /**
   * The cost to go from the source, and then from each stage before it, with no stock between that
   * stage and the source.
   */
  private final List<CostToGo> costsToGo = new ArrayList<>();

  /**
   * A move of stock from the source to a stage further upstream.
   *
   * @param to the stage that receives it
   * @param level the echelon level that is left to the source, and so to the empty stages between
   *     the two
   * @param cost the holding cost after the move
   */
  record Move(int to, int level, double cost) {}

  private Push(Instance instance, Map<Integer, Mass> negatedDemandUpTo, int total) {
    this.instance = instance;
    this.negatedDemandUpTo = negatedDemandUpTo;
    this.total = total;
    levels = Levels.allAtLast(instance.stages, total);
    path.add(Trials.Step.allAtLast(instance, total));
    int last = instance.stages - 1;
    costsToGo.add(CostToGo.allAtLast(instance, last, instance.highestPosition(last, total)));
  }

  /**
   * For each total between the bounds, makes the moves that a rule chooses until the first stage is
   * reached.
   */
  static void eachTotal(Instance instance, Trials trials, String name, Function<Push, Move> rule) {
    TotalStock bounds = TotalStock.of(instance);
    Map<Integer, Mass> negatedDemandUpTo = new HashMap<>();
    for (int total = bounds.lower(); total <= bounds.upper(); total++) {
      Push push = new Push(instance, negatedDemandUpTo, total);
      while (push.source() > 0) {
        push.make(rule.apply(push));
      }
      trials.add(name + " with " + Text.count(total, "unit"), push.path);
    }
  }

  /** Returns the stage that stock leaves next. */
  int source() {
    return costsToGo.get(0).stage();
  }

  /** Returns the largest feasible move to a stage. */
  Move to(int stage) {
    Job.poll();
    CostToGo rest = after(stage);
    Mass negatedDemand =
        negatedDemandUpTo.computeIfAbsent(stage, k -> instance.demands.merged(0, k + 1).negated());
    PartialPolicy fixed =
        PartialPolicy.suppliedBy(negatedDemand.shifted(total), instance, stage + 1);
    int level =
        Bisection.least(
            source() == instance.stages - 1 ? 0 : levels[source() + 1],
            total,
            t ->
                instance.feasibility.meets(
                    fixed.failure(rest.failure(), t), () -> moved(levels.clone(), stage, t)));
    return new Move(stage, level, fixed.cost(rest, level));
  }

  /** Returns the cost to go from the stage after this one. */
  private CostToGo after(int stage) {
    while (costsToGo.size() < source() - stage) {
      CostToGo nearest = costsToGo.get(costsToGo.size() - 1);
      costsToGo.add(
          nearest.fix(CostToGo.UNLIMITED, instance.highestPosition(nearest.stage() - 1, total)));
    }
    return costsToGo.get(source() - stage - 1);
  }

  private int[] moved(int[] target, int stage, int level) {
    Arrays.fill(target, stage + 1, source() + 1, level);
    return target;
  }

  private void make(Move move) {
    String action =
        "Move "
            + (total - move.level)
            + " from "
            + instance.name(source())
            + " to "
            + instance.name(move.to);
    path.add(Trials.Step.of(action, moved(levels, move.to, move.level), move.cost));
    CostToGo next = after(move.to).fix(move.level, instance.highestPosition(move.to, total));
    costsToGo.clear();
    costsToGo.add(next);
  }
}
