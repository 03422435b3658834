package org.stockline.engine.exact;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.stockline.engine.recursion.Incumbent;
import org.stockline.engine.recursion.Instance;

/**
 * The exact solver. It takes boxes of policies best bound first. Each gets its own price for a
 * service failure, and then a {@link Descent} under a rising ceiling. A box whose descent blows up
 * is cut in two instead, so that each half gets a price that suits it.
 *
 * <p>The constants here decide speed only; the proof holds for any values.
 */
public final class BranchAndBound {
  /**
   * Levels that bind with at most this probability go together; each nested box raises the power.
   */
  private static final double RARELY = 0.02;

  /** With more open stages than this, a root that hinges on the total stock is cut unsearched. */
  private static final int MANY_STAGES = 8;

  /** The first ceiling, as a share of the way from the box's bound to the incumbent's cost. */
  private static final double FIRST_CEILING = 1.0 / 512;

  /** A short chain with demand this narrow goes the whole way in one round; a wider one, part. */
  private static final double ONE_ROUND_SPREAD = 200;

  // Budgets in nodes per open stage: before more prices are tabulated, for one round, and for a
  // box.
  private static final long NARROW_BUDGET = 6;
  private static final long ROUND_BUDGET = 30;
  private static final long BOX_BUDGET = 500;

  /** A round may also take this many times the nodes of the round before. */
  private static final long ROUND_GROWTH = 8;

  /** Remembered boxes are only a saving, so the memory for them is capped. */
  private static final int REMEMBERED_LEVELS = 250_000;

  /** Past this many waiting levels, boxes are searched to the end and no longer cut. */
  private static final int WAITING_LEVELS = 500_000;

  /**
   * A sketch spreads each stage's demand over about this many values, and pays from this unit on.
   */
  private static final double SKETCH_SPREAD = 400;

  private static final int LEAST_UNIT = 3;

  private static final double NO_CEILING = Double.POSITIVE_INFINITY;

  private final Instance instance;
  private final Incumbent incumbent;
  private final @Nullable NodeLog log;
  private long nodes;
  private double rootBound;

  /** A box waiting its turn, with the price to start from. */
  private record Waiting(Box box, double bound, double price) {}

  public BranchAndBound(Instance instance, Incumbent incumbent, @Nullable NodeLog log) {
    this.instance = instance;
    this.incumbent = incumbent;
    this.log = log;
  }

  /** Reports the root's bound, without looking for the optimum. */
  public static void bound(Instance instance, Consumer<Double> onBound) {
    if (instance.deciding >= 0) {
      new Relaxation(instance, Box.root(instance), new Incumbent(instance))
          .tighten(startPrice(instance), NO_CEILING, onBound);
    }
  }

  /**
   * Returns a first price. For wide demand it is the best one of a sketch in a larger unit, which
   * takes little time to find.
   */
  static double startPrice(Instance instance) {
    int unit = (int) (instance.spread() / (SKETCH_SPREAD * Math.sqrt(instance.stages)));
    if (unit < LEAST_UNIT) {
      return Relaxation.guessPrice(instance);
    }
    Instance sketch = instance.inUnitsOf(unit);
    Relaxation relaxation = new Relaxation(sketch, Box.root(sketch), new Incumbent(sketch));
    relaxation.converge(Relaxation.guessPrice(sketch));
    return relaxation.bestPrice();
  }

  /** Runs until the incumbent is proven optimal, or within the tolerance. */
  public void run() {
    if (instance.merges) {
      int total = instance.leastTotal();
      incumbent.offer(instance.allAtLast(total), instance.costAllAtLast(total));
    }
    Waiting root = new Waiting(Box.root(instance), 0, startPrice(instance));
    incumbent.raiseLowerBound(solve(root, 0, NO_CEILING));
  }

  public long nodes() {
    return nodes;
  }

  public double rootBound() {
    return rootBound;
  }

  /**
   * Searches a box below a ceiling, and returns a bound on what it leaves. At depth 0 it is the
   * whole problem, so its bounds are the incumbent's.
   */
  private double solve(Waiting start, int depth, double ceiling) {
    PriorityQueue<Waiting> queue = new PriorityQueue<>(Comparator.comparingDouble(Waiting::bound));
    queue.add(start);
    double setAside = Double.POSITIVE_INFINITY;
    for (boolean root = depth == 0;
        !queue.isEmpty() && queue.element().bound < Math.min(ceiling, incumbent.cutoff());
        root = false) {
      Waiting next = queue.remove();
      double others = queue.isEmpty() ? Double.POSITIVE_INFINITY : queue.element().bound;
      Consumer<Double> onBound =
          bound -> {
            if (depth == 0) {
              incumbent.raiseLowerBound(Math.min(others, bound));
            }
          };
      Relaxation relaxation = new Relaxation(instance, next.box, incumbent);
      if (!root && relaxation.isInfeasible()) {
        continue;
      }
      relaxation.tighten(next.price, ceiling, onBound);
      if (root) {
        rootBound = incumbent.lowerBound();
        double error =
            instance.costError() + relaxation.bestPrice() * instance.stages * instance.sums.error();
        if (error > incumbent.cost() - incumbent.cutoff()
            && relaxation.bound() < incumbent.cutoff()) {
          // No bound from transforms could close the last of the gap.
          instance.sums.stopTransforms();
          relaxation = new Relaxation(instance, next.box, incumbent);
          relaxation.tighten(next.price, ceiling, onBound);
        }
      }
      double bound = Math.max(next.bound, relaxation.bound());
      // One unit of total stock is a big step, so no single price suits the totals on both sides.
      boolean cutAtOnce =
          root && relaxation.span() > MANY_STAGES && relaxation.hingesOnFirstLevel();
      if (!cutAtOnce) {
        boolean mayCut =
            relaxation.span() > 1 && (long) queue.size() * instance.stages < WAITING_LEVELS;
        bound = descend(relaxation, bound, mayCut, depth, ceiling, onBound);
      }
      if (bound < Math.min(ceiling, incumbent.cutoff())) {
        for (Box half : relaxation.halves()) {
          queue.add(new Waiting(half, bound, relaxation.bestPrice()));
        }
      } else {
        setAside = Math.min(setAside, bound);
      }
    }
    return queue.isEmpty() ? setAside : Math.min(setAside, queue.element().bound);
  }

  /** Raises the ceiling until the box is settled or its budget spent, and returns its bound. */
  private double descend(
      Relaxation relaxation,
      double known,
      boolean mayCut,
      int depth,
      double ceiling,
      Consumer<Double> onBound) {
    Map<Box, Double> boxBounds = new HashMap<>();
    NodeLog shown = depth == 0 ? log : null;
    int logged = shown == null ? 0 : shown.size();
    int span = relaxation.span();
    double bound = known;
    double gap =
        (incumbent.cost() - known)
            * (relaxation.isShort()
                ? Math.min(1, ONE_ROUND_SPREAD / instance.spread())
                : FIRST_CEILING);
    boolean widened = false;
    long nodesLeft = BOX_BUDGET * span;
    long previous = 0;
    while (bound < Math.min(ceiling, incumbent.cutoff())) {
      if (shown != null) {
        shown.truncate(logged);
      }
      long budget = (relaxation.isShort() ? ROUND_BUDGET : NARROW_BUDGET) * span;
      if (widened) {
        budget =
            mayCut
                ? Math.min(nodesLeft, ROUND_BUDGET * span + ROUND_GROWTH * previous)
                : Long.MAX_VALUE;
      }
      double trial = Math.min(ceiling, known + gap);
      ToDoubleFunction<Box> onBox =
          box -> {
            double left = boxBounds.getOrDefault(box, known);
            if (left < Math.min(trial, incumbent.cutoff())) {
              left = solve(new Waiting(box, left, relaxation.bestPrice()), depth + 1, trial);
              if (boxBounds.size() * instance.stages < REMEMBERED_LEVELS) {
                boxBounds.put(box, left);
              }
            }
            return left;
          };
      Descent descent =
          new Descent(
              relaxation, incumbent, trial, budget, Math.pow(RARELY, depth + 1), onBox, shown);
      boolean finished = descent.run();
      nodes += descent.nodes();
      nodesLeft -= descent.nodes();
      if (finished) {
        previous = descent.nodes();
        bound = Math.max(bound, descent.leastPruned());
        onBound.accept(bound);
        gap = Math.max(2 * gap, 1.25 * (bound - known));
      } else if (widened) {
        break;
      } else {
        relaxation.widen();
        widened = true;
      }
    }
    return bound;
  }
}
