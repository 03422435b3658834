package org.stockline.engine.paper;

import java.util.ArrayList;
import java.util.List;
import org.stockline.engine.recursion.Incumbent;
import org.stockline.engine.recursion.Instance;
import org.stockline.engine.recursion.LastStageOnly;
import org.stockline.engine.recursion.Levels;
import org.stockline.evaluation.ChainFigures;
import org.stockline.model.Policy;

/**
 * A heuristic's attempts. Each is offered to the incumbent, and the moves of the winner are kept.
 */
public final class Trials {
  private final Incumbent incumbent;
  private final List<Step> ends = new ArrayList<>();
  private List<Step> winner = List.of();

  /** What was done, the levels after it, and their cost. */
  public record Step(String action, Policy policy, double cost) {
    static Step of(String action, int[] levels, double cost) {
      return new Step(action, Levels.policy(levels), cost);
    }

    static Step of(Instance instance, String action, int[] levels) {
      return of(
          action,
          levels,
          ChainFigures.of(instance.chain, Levels.policy(levels), null).fulfilment.cost());
    }

    static Step allAtLast(Instance instance, int total) {
      return of(
          "All " + total + " at " + instance.name(instance.stages - 1),
          Levels.allAtLast(instance.stages, total),
          LastStageOnly.cost(instance, total));
    }
  }

  public Trials(Incumbent incumbent) {
    this.incumbent = incumbent;
  }

  /** Records an attempt, whose last step is feasible. */
  void add(String label, List<Step> path) {
    Step end = path.get(path.size() - 1);
    ends.add(new Step(label, end.policy, end.cost));
    if (incumbent.offer(Levels.of(end.policy), end.cost)) {
      winner = path;
    }
  }

  /** Returns where each attempt ended. */
  public List<Step> ends() {
    return ends;
  }

  /** Returns the moves that led to the incumbent. */
  public List<Step> winner() {
    return winner;
  }
}
