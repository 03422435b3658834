package org.stockline.engine.exact;

import org.stockline.engine.recursion.CostToGo;
import org.stockline.engine.recursion.Incumbent;
import org.stockline.engine.recursion.Instance;
import org.stockline.engine.recursion.PartialPolicy;

/**
 * The problem restricted to one box. The fixed stages at either end are worked out once, so that
 * evaluating a policy in the box takes only its open stages.
 */
final class Subproblem {
  /**
   * A box with at most this many open stages is <em>short</em>. Its tree of levels is small, so
   * visiting more nodes is cheaper than tightening its bound.
   */
  private static final int FEW_STAGES = 4;

  final Instance instance;
  final Incumbent incumbent;
  final Box box;

  /** The first and the last stage whose level is open. */
  final int first;

  final int last;

  /** The fixed stages before the first open one, and after the last. */
  final PartialPolicy head;

  final CostToGo tail;

  /**
   * A policy, with its cost and its probability of failure. Where failure has a price, the cost
   * includes it.
   */
  @SuppressWarnings(
      "ArrayRecordComponent") // The levels never change, and candidates are not compared whole.
  record Candidate(int[] levels, double cost, double failure) {}

  Subproblem(Instance instance, Box box, Incumbent incumbent) {
    this.instance = instance;
    this.box = box;
    this.incumbent = incumbent;
    first = box.firstOpen();
    last = box.lastOpen();
    head = PartialPolicy.before(first, instance, box.hi);
    int end = instance.stages - 1;
    CostToGo rest = CostToGo.allAtLast(instance, end, box.hi[end]);
    while (rest.stage() > last) {
      rest = rest.fix(box.hi[rest.stage()], box.hi[rest.stage() - 1]);
    }
    tail = rest;
  }

  /** Returns the number of stages from the first open one to the last. */
  int openStages() {
    return last - first + 1;
  }

  boolean isShort() {
    return openStages() <= FEW_STAGES;
  }

  /** Returns whether the box has no feasible policy. Its highest levels give its best service. */
  boolean isInfeasible() {
    return !offer(evaluate(box.hi));
  }

  Candidate evaluate(int[] levels) {
    return evaluate(levels, head);
  }

  /** Evaluates some levels, of which a partial policy has fixed the first few. */
  Candidate evaluate(int[] levels, PartialPolicy start) {
    PartialPolicy partial = start.fixBefore(last, levels);
    return candidate(
        levels, partial.cost(tail, levels[last]), partial.failure(tail.failure(), levels[last]));
  }

  Candidate candidate(int[] levels, double holdingCost, double failure) {
    return new Candidate(levels, holdingCost + incumbent.price * failure, failure);
  }

  /** Offers a policy to the incumbent if it is feasible, and returns whether it is. */
  boolean offer(Candidate candidate) {
    boolean feasible =
        instance.feasibility.meets(candidate.failure, () -> normalised(candidate.levels));
    if (feasible && candidate.cost < incumbent.cost()) {
      incumbent.offer(normalised(candidate.levels), candidate.cost, candidate.failure);
    }
    return feasible;
  }

  /**
   * Moves downstream the level of any stage that never has a unit on hand, which changes neither
   * cost nor service.
   */
  private int[] normalised(int[] levels) {
    int[] moved = levels.clone();
    int lastStocked = -1;
    for (int k = 1; k < moved.length && instance.emptyStagesMerge; k++) {
      if (moved[k - 1] - moved[k] <= instance.demands.lowest(lastStocked + 1, k)) {
        moved[k] = moved[k - 1];
      } else {
        lastStocked = k - 1;
      }
    }
    return moved;
  }
}
