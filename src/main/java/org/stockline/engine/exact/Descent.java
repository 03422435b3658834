package org.stockline.engine.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.stockline.engine.recursion.Curve;
import org.stockline.engine.recursion.Flow;
import org.stockline.engine.recursion.Incumbent;
import org.stockline.engine.recursion.Instance;
import org.stockline.engine.recursion.Mass;
import org.stockline.internal.Bisection;

/**
 * A depth-first search of one box below a trial ceiling on cost. It fixes the levels upstream
 * first, and bounds all the children of a node from the relaxation's tables.
 *
 * <p>Levels that rarely bind differ too little to prune, and their combinations would swamp the
 * search. They are taken together as one child: the outcomes that they would bind leave the flow,
 * and are credited with their relaxed value. A path with such a child ends in a smaller box, which
 * is searched on its own and gives back a bound.
 */
final class Descent {
  private final Relaxation relaxation;
  private final Instance instance;
  private final Incumbent incumbent;
  private final List<Relaxation.Priced> tables;
  private final double rarely;
  private final ToDoubleFunction<Box> onBox;
  private final @Nullable NodeLog log;
  private final int[] lo;
  private final int[] hi;
  private final double ceiling;
  private final long budget;
  private long nodes;
  private double leastPruned = Double.POSITIVE_INFINITY;

  /** The levels from one to another, inclusive, and the bound on all that follows from them. */
  private record Child(int from, int to, double bound) {}

  Descent(
      Relaxation relaxation,
      Incumbent incumbent,
      double ceiling,
      long budget,
      double rarely,
      ToDoubleFunction<Box> onBox,
      @Nullable NodeLog log) {
    this.relaxation = relaxation;
    this.instance = relaxation.instance;
    this.incumbent = incumbent;
    this.tables = relaxation.tables();
    this.ceiling = ceiling;
    this.budget = budget;
    this.rarely = rarely;
    this.onBox = onBox;
    this.log = log;
    lo = relaxation.box.lo.clone();
    hi = relaxation.box.hi.clone();
  }

  /** Searches, and returns whether it finished within its budget of nodes. */
  boolean run() {
    Flow head = relaxation.head;
    visit(head, null, head.supply().to(), NodeLog.ROOT);
    return nodes <= budget;
  }

  long nodes() {
    return nodes;
  }

  /** Returns, after a finished run, a bound on every policy that it did not rule out. */
  double leastPruned() {
    return leastPruned;
  }

  private double limit() {
    return Math.min(ceiling, incumbent.cutoff());
  }

  /**
   * Visits a node.
   *
   * @param credit for each table, the relaxed value of the outcomes that left the flow; null if
   *     none did
   * @param reach the greatest supply in any outcome
   */
  private void visit(Flow flow, double @Nullable [] credit, int reach, int node) {
    nodes++;
    int k = flow.stage();
    int least = relaxation.box.lo[k];
    int most =
        Math.max(
            least, Math.min(relaxation.box.hi[k], instance.mayFall && k > 0 ? hi[k - 1] : reach));
    if (k == relaxation.last && credit == null) {
      finish(flow, least, most, node);
      return;
    }
    Bounds bounds = new Bounds(flow, credit, least, most, node);
    for (Child child : bounds.children()) {
      if (nodes > budget) {
        return;
      }
      boolean pruned = child.bound >= limit();
      int id =
          log == null
              ? 0
              : log.add(
                  node,
                  k,
                  child.from,
                  child.to,
                  child.bound,
                  pruned ? NodeLog.Outcome.PRUNED : NodeLog.Outcome.EXPLORED);
      if (pruned) {
        leastPruned = Math.min(leastPruned, child.bound);
        continue;
      }
      lo[k] = child.from;
      hi[k] = child.to;
      int nextReach = Math.min(reach, child.to) - instance.demand(k).from;
      if (k == relaxation.last) {
        leastPruned = Math.min(leastPruned, onBox.applyAsDouble(new Box(lo, hi).falling(instance)));
        nodes += relaxation.span(); // A box costs at least a pass over the stages.
      } else if (child.from == child.to) {
        Flow next = flow.next(instance, child.from);
        visit(next, credit, credit == null ? next.supply().to() : nextReach, id);
      } else {
        Flow rest =
            new Flow(k, flow.batch(), flow.supply().upTo(child.from), flow.cost(), flow.failure());
        visit(rest.next(instance, child.from), bounds.credit(child, rest), nextReach, id);
      }
    }
  }

  /** Tries every level of the last open stage, for which cost and service are exact. */
  private void finish(Flow flow, int least, int most, int node) {
    int k = flow.stage();
    double[] costs = flow.costs(instance, relaxation.tail, least, most);
    double[] failures = flow.failures(relaxation.tail.failure(), least, most);
    for (int i = 0; i < costs.length; i++) {
      hi[k] = least + i;
      // Cost rises with the first stage's level but can fall with a later one, so all are tried.
      if (costs[i] < incumbent.cost() * (1 + Incumbent.TOLERANCE)
          && relaxation.offer(hi, costs[i], failures[i])
          && log != null) {
        log.add(node, k, hi[k], hi[k], costs[i], NodeLog.Outcome.FEASIBLE);
      }
    }
  }

  /** The bounds of one node's children, computed only for the levels that earlier tables left. */
  private final class Bounds {
    private final Flow flow;
    private final int least;
    private final double[] best;
    private final double[][] byTable = new double[tables.size()][];
    private final int[] starts = new int[tables.size()];
    private int from;
    private int to;

    Bounds(Flow flow, double @Nullable [] credit, int least, int most, int node) {
      this.flow = flow;
      this.least = least;
      int k = flow.stage();
      best = new double[most - least + 1];
      Arrays.fill(best, Double.NEGATIVE_INFINITY);
      from = least;
      to = most;
      double limit = limit();
      for (int i = 0; i < tables.size() && from <= to; i++) {
        double base =
            relaxation.settled(flow, tables.get(i).price()) + (credit == null ? 0 : credit[i]);
        double[] values = flow.splits(instance.holding(k - 1), value(i), from, to);
        for (int t = from; t <= to; t++) {
          values[t - from] += base;
          if (values[t - from] > best[t - least]) {
            best[t - least] = values[t - from];
          }
        }
        byTable[i] = values;
        starts[i] = from;
        while (from <= to && best[from - least] >= limit) {
          leastPruned = Math.min(leastPruned, best[from++ - least]);
        }
        while (from <= to && best[to - least] >= limit) {
          leastPruned = Math.min(leastPruned, best[to-- - least]);
        }
      }
      if (log != null) {
        log.addPruned(node, k, least, best, from, to);
      }
    }

    private Curve value(int table) {
      return tables.get(table).values().get(flow.stage() - relaxation.first);
    }

    /** Returns the surviving children, best first. */
    List<Child> children() {
      List<Child> children = new ArrayList<>();
      int group = to;
      if (from < to && flow.stage() < relaxation.last) {
        Mass supply = flow.supply();
        group = Bisection.least(from, to, t -> t >= supply.from && supply.above(t) <= rarely);
      }
      for (int t = from; t <= to && t <= group; t++) {
        int end = t == group ? to : t;
        children.add(new Child(t, end, min(best, t - least, end - least)));
      }
      children.sort(Comparator.comparingDouble(Child::bound));
      return children;
    }

    /** Returns each table's credit after a group, of which only {@code rest} flows on. */
    double[] credit(Child group, Flow rest) {
      double[] credit = new double[tables.size()];
      for (int i = 0; i < credit.length; i++) {
        credit[i] =
            min(byTable[i], group.from - starts[i], group.to - starts[i])
                - relaxation.settled(rest, tables.get(i).price())
                - rest.supply().mean(value(i));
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
