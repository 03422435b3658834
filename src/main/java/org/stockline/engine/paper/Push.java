package org.stockline.engine.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.stockline.engine.recursion.Flow;
import org.stockline.engine.recursion.Instance;
import org.stockline.engine.recursion.Mass;
import org.stockline.engine.recursion.Outlook;
import org.stockline.internal.Bisection;
import org.stockline.internal.Job;
import org.stockline.internal.Text;

/**
 * The move that MH and MXH are made of (section 5.2). One total starts at the last stage. Each move
 * takes as much as stays feasible from the stage that last received stock to one further upstream.
 */
final class Push {
  private final Instance instance;
  private final Map<Integer, Mass> minusDemandUpTo;
  private final int total;
  private final int[] levels;
  private final List<Trials.Step> path = new ArrayList<>();

  /**
   * The outlook from the source, and then from each stage before it, with nothing kept back
   * between.
   */
  private final List<Outlook> outlooks = new ArrayList<>();

  /** Stock goes to a stage, and those after it up to the source pass on at most a level. */
  record Move(int to, int level, double cost) {}

  private Push(Instance instance, Map<Integer, Mass> minusDemandUpTo, int total) {
    this.instance = instance;
    this.minusDemandUpTo = minusDemandUpTo;
    this.total = total;
    levels = instance.allAtLast(total);
    path.add(Trials.Step.allAtLast(instance, total));
    int last = instance.stages - 1;
    outlooks.add(Outlook.passingAll(instance, last, instance.reach(last, total)));
  }

  /**
   * For each total between the bounds, makes the moves that a rule chooses until the first stage is
   * reached.
   */
  static void eachTotal(Instance instance, Trials trials, String name, Function<Push, Move> rule) {
    TotalStock bounds = TotalStock.of(instance);
    Map<Integer, Mass> minusDemandUpTo = new HashMap<>();
    for (int total = bounds.lower(); total <= bounds.upper(); total++) {
      Push push = new Push(instance, minusDemandUpTo, total);
      while (push.source() > 0) {
        push.make(rule.apply(push));
      }
      trials.add(name + " with " + Text.count(total, "unit"), push.path);
    }
  }

  /** Returns the stage that stock leaves next. */
  int source() {
    return outlooks.get(0).stage();
  }

  /** Returns the largest feasible move to a stage. */
  Move to(int stage) {
    Job.poll();
    Outlook rest = after(stage);
    Mass minusDemand =
        minusDemandUpTo.computeIfAbsent(
            stage, k -> instance.demandDuring(instance.time(0, k + 1)).negated());
    Flow flow = new Flow(stage + 1, 1, minusDemand.shifted(total), 0, 0);
    int level =
        Bisection.least(
            source() == instance.stages - 1 ? 0 : levels[source() + 1],
            total,
            t ->
                instance.meets(
                    flow.failure(rest.failure(), t), () -> moved(levels.clone(), stage, t)));
    return new Move(stage, level, flow.cost(instance, rest, level));
  }

  private Outlook after(int stage) {
    while (outlooks.size() < source() - stage) {
      Outlook nearest = outlooks.get(outlooks.size() - 1);
      outlooks.add(
          nearest.upstream(instance, Outlook.PASS_ALL, instance.reach(nearest.stage() - 1, total)));
    }
    return outlooks.get(source() - stage - 1);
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
    Outlook next = after(move.to).upstream(instance, move.level, instance.reach(move.to, total));
    outlooks.clear();
    outlooks.add(next);
  }
}
