package org.stockline.engine.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.stockline.engine.recursion.Curve;
import org.stockline.engine.recursion.Incumbent;
import org.stockline.engine.recursion.Instance;
import org.stockline.engine.recursion.Mass;
import org.stockline.engine.recursion.PartialPolicy;
import org.stockline.internal.math.Bisection;

/**
 * A depth-first search of one box for policies below a ceiling on cost. It fixes the levels
 * upstream first. The bound on a child is the cost of the fixed stages plus the mean of the
 * relaxation's G at the next position, so one sweep bounds all the children of a node.
 *
 * <p>Levels that rarely bind differ too little to be pruned, and their combinations would overwhelm
 * the search. They are taken together as one child, a <em>group</em>. The outcomes of demand in
 * which one of them would cap the position are set aside, and counted at the least value that the
 * relaxation gives them, which is their <em>credit</em>. A path through a group ends in a smaller,
 * <em>nested</em> box, which is searched on its own and gives back a bound.
 */
final class DepthFirstSearch {
  private final Relaxation relaxation;
  private final Subproblem problem;
  private final Instance instance;
  private final Incumbent incumbent;
  private final List<Relaxation.ValueTable> tables;
  private final double rarelyBinds;
  private final ToDoubleFunction<Box> solveNested;
  private final @Nullable NodeLog log;

  /** The range of levels that the current path gives each stage. */
  private final int[] lo;

  private final int[] hi;
  private final double ceiling;
  private final long mostNodes;
  private long nodes;
  private double leastPruned = Double.POSITIVE_INFINITY;

  /**
   * One level, or a group of levels with both ends included, and a bound on every policy that goes
   * on from there.
   */
  private record Child(int from, int to, double bound) {}

  DepthFirstSearch(
      Relaxation relaxation,
      double ceiling,
      long mostNodes,
      double rarelyBinds,
      ToDoubleFunction<Box> solveNested,
      @Nullable NodeLog log) {
    this.relaxation = relaxation;
    this.problem = relaxation.subproblem;
    this.instance = problem.instance;
    this.incumbent = problem.incumbent;
    this.tables = relaxation.tables();
    this.ceiling = ceiling;
    this.mostNodes = mostNodes;
    this.rarelyBinds = rarelyBinds;
    this.solveNested = solveNested;
    this.log = log;
    lo = problem.box.lo.clone();
    hi = problem.box.hi.clone();
  }

  /** Searches, and returns whether it finished within its budget of nodes. */
  boolean run() {
    PartialPolicy head = problem.head;
    visit(head, null, head.supply().to(), NodeLog.ROOT);
    return nodes <= mostNodes;
  }

  long nodes() {
    return nodes;
  }

  /** Returns, after a finished run, a bound on every policy that it did not rule out. */
  double leastPruned() {
    return leastPruned;
  }

  private double cutoff() {
    return Math.min(ceiling, incumbent.cutoff());
  }

  /**
   * Visits a node.
   *
   * @param credit for each table, the relaxed value of the outcomes that were set aside; null if
   *     none were
   * @param highestSupply the highest supply in any outcome, those set aside included
   */
  private void visit(PartialPolicy fixed, double @Nullable [] credit, int highestSupply, int node) {
    nodes++;
    int k = fixed.stage();
    int least = problem.box.lo[k];
    int reachable = instance.demandCanBeNegative && k > 0 ? hi[k - 1] : highestSupply;
    int most = Math.max(least, Math.min(problem.box.hi[k], reachable));
    if (k == problem.last && credit == null) {
      tryLastLevels(fixed, least, most, node);
      return;
    }
    ChildBounds bounds = new ChildBounds(fixed, credit, least, most, node);
    for (Child child : bounds.children()) {
      if (nodes > mostNodes) {
        return;
      }
      boolean pruned = child.bound >= cutoff();
      NodeLog.Outcome outcome = pruned ? NodeLog.Outcome.PRUNED : NodeLog.Outcome.EXPLORED;
      int id = log == null ? 0 : log.add(node, k, child.from, child.to, child.bound, outcome);
      if (pruned) {
        leastPruned = Math.min(leastPruned, child.bound);
        continue;
      }
      lo[k] = child.from;
      hi[k] = child.to;
      int nextHighest = Math.min(highestSupply, child.to) - instance.demands.of(k).from;
      if (k == problem.last) {
        leastPruned =
            Math.min(leastPruned, solveNested.applyAsDouble(new Box(lo, hi).falling(instance)));
        nodes += problem.openStages(); // A box costs at least a pass over the stages.
      } else if (child.from == child.to) {
        PartialPolicy next = fixed.fix(child.from);
        visit(next, credit, credit == null ? next.supply().to() : nextHighest, id);
      } else {
        PartialPolicy unbound = fixed.withSupplyUpTo(child.from);
        visit(unbound.fix(child.from), bounds.credit(child, unbound), nextHighest, id);
      }
    }
  }

  /** Tries every level of the last open stage, for which cost and service are exact. */
  private void tryLastLevels(PartialPolicy fixed, int least, int most, int node) {
    int k = fixed.stage();
    double[] costs = fixed.costs(problem.tail, least, most);
    double[] failures = fixed.failures(problem.tail.failure(), least, most);
    for (int i = 0; i < costs.length; i++) {
      hi[k] = least + i;
      // Cost rises with the first stage's level but can fall with a later one, so all are tried.
      if (costs[i] + incumbent.price * failures[i] < incumbent.cost() * (1 + Incumbent.TOLERANCE)
          && problem.offer(problem.candidate(hi, costs[i], failures[i]))
          && log != null) {
        log.add(node, k, hi[k], hi[k], costs[i], NodeLog.Outcome.FEASIBLE);
      }
    }
  }

  /**
   * The bounds on one node's children. Each table is applied only to the range of levels that the
   * tables before it did not prune.
   */
  private final class ChildBounds {
    private final PartialPolicy fixed;
    private final int least;
    private final double[] best;
    private final double[][] byTable = new double[tables.size()][];
    private final int[] starts = new int[tables.size()];
    private int from;
    private int to;

    ChildBounds(PartialPolicy fixed, double @Nullable [] credit, int least, int most, int node) {
      this.fixed = fixed;
      this.least = least;
      int k = fixed.stage();
      best = new double[most - least + 1];
      Arrays.fill(best, Double.NEGATIVE_INFINITY);
      from = least;
      to = most;
      double cutoff = cutoff();
      for (int i = 0; i < tables.size() && from <= to; i++) {
        double base =
            relaxation.fixedPart(fixed, tables.get(i).multiplier())
                + (credit == null ? 0 : credit[i]);
        double[] values = fixed.valueByLevel(value(i), from, to);
        for (int t = from; t <= to; t++) {
          values[t - from] += base;
          if (values[t - from] > best[t - least]) {
            best[t - least] = values[t - from];
          }
        }
        byTable[i] = values;
        starts[i] = from;
        while (from <= to && best[from - least] >= cutoff) {
          leastPruned = Math.min(leastPruned, best[from++ - least]);
        }
        while (from <= to && best[to - least] >= cutoff) {
          leastPruned = Math.min(leastPruned, best[to-- - least]);
        }
      }
      if (log != null) {
        log.addPruned(node, k, least, best, from, to);
      }
    }

    private Curve value(int table) {
      return tables.get(table).values().get(fixed.stage() - problem.first);
    }

    /** Returns the surviving children, best first. */
    List<Child> children() {
      List<Child> children = new ArrayList<>();
      int group = to;
      if (from < to && fixed.stage() < problem.last) {
        Mass supply = fixed.supply();
        group = Bisection.least(from, to, t -> t >= supply.from && supply.above(t) <= rarelyBinds);
      }
      for (int t = from; t <= to && t <= group; t++) {
        int end = t == group ? to : t;
        children.add(new Child(t, end, min(best, t - least, end - least)));
      }
      children.sort(Comparator.comparingDouble(Child::bound));
      return children;
    }

    /**
     * Returns the credit of a group by each table: its least bound, less the value of the outcomes
     * that stay in the search. Those are in {@code unbound}, and no level of the group caps them.
     */
    double[] credit(Child group, PartialPolicy unbound) {
      double[] credit = new double[tables.size()];
      for (int i = 0; i < credit.length; i++) {
        credit[i] =
            min(byTable[i], group.from - starts[i], group.to - starts[i])
                - relaxation.fixedPart(unbound, tables.get(i).multiplier())
                - unbound.supply().mean(value(i));
      }
      return credit;
    }
  }

  private static double min(double[] values, int first, int last) {
    double min = values[first];
    for (int i = first + 1; i <= last; i++) {
      min = Math.min(min, values[i]);
    }
    return min;
  }
}
