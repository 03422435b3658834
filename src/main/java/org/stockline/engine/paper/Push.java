package org.stockline.engine.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.stockline.engine.recursion.Instance;
import org.stockline.internal.job.Job;
import org.stockline.internal.math.Bisection;
import org.stockline.internal.text.Text;

/**
 * The greedy procedure of section 5.2, which MH and MXH share. For each total stock between the
 * bounds (6) and (7), it starts with all of it at the last stage. It then moves as much as stays
 * feasible to a stage further upstream, and goes on from there until it reaches the first stage.
 * The two heuristics differ only in the stage that they move to.
 *
 * <p>Cost: for each total, MH tries J - 1 moves and MXH up to J (J - 1) / 2. {@link PushedPolicy}
 * prices each with about one convolution, and finds its size by bisection.
 */
final class Push {
  /** A move of some units to a stage, with the holding cost of the policy after it. */
  record Move(int to, int units, double cost) {}

  /** Chooses the next move from a stage, given the largest feasible one to each stage before it. */
  interface Rule {
    Move choose(int from, IntFunction<Move> largestMoveTo);
  }

  private Push() {}

  /**
   * Runs the procedure, and records the moves for each total as one trial of the named heuristic.
   */
  static void eachTotal(Instance instance, Trials trials, String name, Rule rule) {
    TotalStock bounds = TotalStock.of(instance);
    PushedPolicy s = new PushedPolicy(instance);
    for (int total = bounds.lower(); total <= bounds.upper(); total++) {
      s.putAllAtLastStage(total);
      List<Trials.Step> steps = new ArrayList<>(List.of(Trials.Step.allAtLast(instance, total)));
      while (s.source() > 0) {
        int from = s.source();
        Move move = rule.choose(from, to -> largestMove(s, to));
        s.move(move.to, move.units);
        String action =
            "Move " + move.units + " from " + instance.name(from) + " to " + instance.name(move.to);
        steps.add(Trials.Step.of(action, s.echelonLevels(), move.cost));
      }
      trials.add(name + " with " + Text.count(total, "unit"), steps);
    }
  }

  /**
   * Leaves the fewest units at the source that keep the policy feasible, and moves all the others.
   */
  private static Move largestMove(PushedPolicy s, int to) {
    Job.poll();
    int held = s.unitsAtSource();
    int units = held - Bisection.least(0, held, kept -> s.isFeasibleAfterMove(to, held - kept));
    return new Move(to, units, s.costAfterMove(to, units));
  }
}
