package org.stockline.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.stockline.evaluation.Evaluation;
import org.stockline.internal.Job;
import org.stockline.internal.Text;

/** The heuristics of sections 5.2 and 6, with a record of their moves. */
final class Heuristics {
  private final Instance instance;
  private final Incumbent incumbent;
  private final int last;
  private final Map<Integer, Mass> minusDemandUpTo = new HashMap<>();
  private final List<HeuristicSearch.Step> trials = new ArrayList<>();
  private List<HeuristicSearch.Step> steps = List.of();

  /** Stock leaves a stage for one upstream, and the stages between pass on at most a level. */
  private record Move(int from, int to, int level, double cost, Outlook rest) {}

  Heuristics(Instance instance, Incumbent incumbent) {
    this.instance = instance;
    this.incumbent = incumbent;
    last = instance.stages - 1;
  }

  /** Returns the moves that led to the incumbent. */
  List<HeuristicSearch.Step> steps() {
    return steps;
  }

  /** Returns where each attempt ended. */
  List<HeuristicSearch.Step> trials() {
    return trials;
  }

  void run(Method method) {
    switch (method) {
      case MAJORIZATION -> push(false);
      case MIXED -> push(true);
      case BEST_GREEDY -> {
        push(false);
        push(true);
      }
      case TWO_STAGE -> twoStages();
      case BACKORDER_COST -> backorderCost();
      case OPTIMAL, ENUMERATION -> throw new IllegalStateException(method + " is no heuristic");
    }
  }

  /** MH, or MXH when stock may skip stages. */
  private void push(boolean maySkip) {
    TotalStockBounds bounds = TotalStockBounds.of(instance);
    for (int total = bounds.lower(); total <= bounds.upper(); total++) {
      int[] levels = instance.allAtLast(total);
      List<HeuristicSearch.Step> path = start(total);
      Outlook rest = Outlook.passingAll(instance, last, instance.reach(last, total));
      while (rest.stage() > 0) {
        Move move = bestMove(levels, rest, maySkip ? 0 : rest.stage() - 1);
        Arrays.fill(levels, move.to + 1, move.from + 1, move.level);
        path.add(step(moved(total - move.level, move.from, move.to), levels, move.cost));
        rest = move.rest.upstream(instance, move.level, instance.reach(move.to, total));
      }
      conclude((maySkip ? "MXH" : "MH") + " with " + Text.count(total, "unit"), levels, path);
    }
  }

  /** Moves as much as stays feasible to the cheapest destination, the nearest on a tie. */
  private Move bestMove(int[] levels, Outlook source, int farthest) {
    int from = source.stage();
    Move best = move(levels, from, source);
    Outlook rest = source;
    while (rest.stage() - 1 > farthest) {
      rest = rest.upstream(instance, Outlook.PASS_ALL, instance.reach(rest.stage() - 1, levels[0]));
      Move move = move(levels, from, rest);
      if (move.cost < best.cost * (1 - 1e-12) - instance.negligibleCost) {
        best = move;
      }
    }
    return best;
  }

  private Move move(int[] levels, int from, Outlook rest) {
    Job.poll();
    int total = levels[0];
    int to = rest.stage() - 1;
    Mass minusDemand =
        minusDemandUpTo.computeIfAbsent(
            to, k -> instance.demandDuring(instance.time(0, k + 1)).negated());
    Flow flow = new Flow(to + 1, minusDemand.shifted(total), 0, 0);
    int level =
        Instance.least(
            from == last ? 0 : levels[from + 1],
            total,
            t ->
                instance.meets(
                    flow.failure(rest.failure(), t),
                    () -> {
                      int[] moved = levels.clone();
                      Arrays.fill(moved, to + 1, from + 1, t);
                      return moved;
                    }));
    return new Move(from, to, level, flow.cost(instance, rest, level), rest);
  }

  /** TSH. */
  private void twoStages() {
    int total = instance.leastTotal();
    if (last == 0) {
      conclude("The only stage", instance.allAtLast(total), start(total));
    }
    for (int k = 0; k < last; k++) {
      Staircase staircase = new Staircase(instance, k);
      List<TwoStageSearch.Candidate> candidates = new ArrayList<>();
      staircase.walk(candidates::add);
      TwoStageSearch.Candidate best =
          Collections.min(
              candidates, Comparator.comparingDouble(TwoStageSearch.Candidate::holdingCost));
      int[] levels = staircase.levels(best.upstreamLevel(), best.downstreamLevel());
      List<HeuristicSearch.Step> path = start(total);
      String label = "Stock " + instance.name(k) + " and " + instance.name(last);
      path.add(step(label, levels, best.holdingCost()));
      conclude(label, levels, path);
    }
  }

  /** BCH. */
  private void backorderCost() {
    double penalty = instance.holding(last) * instance.target.level() / instance.allowance;
    int[] levels = ClarkScarf.levels(instance.chain, penalty);
    List<HeuristicSearch.Step> path = new ArrayList<>();
    path.add(step("Optimum for backorder cost " + Text.rounded(penalty), levels, cost(levels)));
    int[] emptied = raised(levels, -levels[last]);
    int level = 0;
    if (instance.deciding >= 0) {
      Curve failure = instance.failure(instance.deciding);
      Mass position =
          Flow.into(instance.deciding, instance, emptied, emptied[0])
              .supply()
              .cappedAt(emptied[instance.deciding]);
      level =
          Instance.least(
              0,
              failure.to() - position.from,
              s -> instance.meets(position.shifted(s).mean(failure), () -> raised(emptied, s)));
    }
    int[] adjusted = raised(emptied, level);
    path.add(
        step(
            "Set " + instance.name(last) + " to its least feasible level",
            adjusted,
            cost(adjusted)));
    conclude("BCH", adjusted, path);
  }

  private double cost(int[] levels) {
    return Evaluation.of(instance.chain, Instance.policy(levels)).holdingCost();
  }

  private static int[] raised(int[] levels, int by) {
    return Arrays.stream(levels).map(level -> level + by).toArray();
  }

  private List<HeuristicSearch.Step> start(int total) {
    int[] levels = instance.allAtLast(total);
    List<HeuristicSearch.Step> path = new ArrayList<>();
    path.add(step("All " + total + " at " + instance.name(last), levels, cost(levels)));
    return path;
  }

  private String moved(int units, int from, int to) {
    return "Move " + units + " from " + instance.name(from) + " to " + instance.name(to);
  }

  private void conclude(String label, int[] levels, List<HeuristicSearch.Step> path) {
    double cost = path.get(path.size() - 1).holdingCost();
    trials.add(step(label, levels, cost));
    if (incumbent.offer(levels, cost)) {
      steps = path;
    }
  }

  private static HeuristicSearch.Step step(String action, int[] levels, double cost) {
    return new HeuristicSearch.Step(action, Instance.policy(levels), cost);
  }
}
