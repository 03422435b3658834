package org.stockline.engine.exact;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.stockline.engine.recursion.Incumbent;
import org.stockline.engine.recursion.Instance;
import org.stockline.engine.recursion.LastStageOnly;
import org.stockline.engine.recursion.Levels;

/**
 * The exact solver: a branch and bound over {@link Box}es of policies, best bound first. Each box
 * gets its own Lagrange multiplier from a {@link MultiplierSearch}. A {@link DepthFirstSearch} then
 * runs in <em>rounds</em>, under a ceiling on cost that rises from the box's bound, as in iterative
 * deepening. A box whose rounds take too many nodes is cut in two instead, so that each half gets a
 * multiplier that suits it.
 *
 * <p>A stage is <em>open</em> if the box gives it several levels, and a box is <em>short</em> if it
 * has few open stages. The constants here decide speed only; the proof holds for any values.
 */
public final class BranchAndBound {
  /**
   * Levels that cap a stage's position with at most this probability are searched as one group. A
   * higher value makes fewer children of a node, but weakens the group's bound. A box nested n deep
   * uses this value to the power n + 1.
   */
  private static final double RARELY_BINDS = 0.02;

  /**
   * With more open stages than this, the root box may be cut before it is searched. A cut costs a
   * second search for a multiplier, which pays only where the tree of levels is deep.
   */
  private static final int MANY_STAGES = 8;

  /**
   * The ceiling of the first round, as a share of the way from the box's bound to the incumbent's
   * cost. A lower ceiling makes that round cheaper, but more rounds are then needed.
   */
  private static final double FIRST_CEILING = 1.0 / 512;

  /**
   * A short box is searched in a single round if demand is spread over at most this many values,
   * since its nodes are then too few for rounds to save any. If demand is n times as wide, the
   * first ceiling is 1/n of the way from the box's bound to the incumbent's cost.
   */
  private static final double ONE_ROUND_SPREAD = 200;

  /**
   * The next ceiling is at least this many times as far from the box's first bound as the bound
   * that the last round proved, and at least twice as far as the last ceiling. A larger factor
   * saves rounds, but visits nodes that cost more than the optimum.
   */
  private static final double CEILING_OVERSHOOT = 1.25;

  /**
   * In a box that is not short, a round may take this many nodes per open stage before the
   * relaxation is also solved at nearby multipliers. Those tables prune more nodes, but each costs
   * a pass over the stages.
   */
  private static final long NODES_BEFORE_MORE_TABLES = 6;

  /**
   * The nodes per open stage that one round may take before its box is cut in two. A lower limit
   * cuts sooner, which tightens the bounds, but each half needs its own search for a multiplier.
   */
  private static final long NODES_PER_ROUND = 30;

  /** The same limit on all the rounds of a box together. */
  private static final long NODES_PER_BOX = 500;

  /**
   * A round may also take this many times the nodes of the round before, so that a box is not cut
   * merely because a higher ceiling lets more nodes through.
   */
  private static final long ROUND_GROWTH = 8;

  /**
   * The bounds of nested boxes are cached, so that a later round need not search them again. The
   * cache stops growing at this many levels (boxes times stages), to fit a small heap.
   */
  private static final int MOST_REMEMBERED_LEVELS = 250_000;

  /**
   * Once the queue holds this many levels (boxes times stages), boxes are searched to the end and
   * no longer cut. That is slower, but keeps the queue within a small heap.
   */
  private static final int MOST_QUEUED_LEVELS = 500_000;

  /**
   * Takes the place of {@link #RARELY_BINDS} to switch groups off, as no probability is negative.
   */
  private static final double NO_GROUPS = -1;

  private static final double NO_CEILING = Double.POSITIVE_INFINITY;

  private final Instance instance;
  private final Incumbent incumbent;
  private final @Nullable NodeLog log;
  private long nodes;
  private double rootBound;

  /** A box in the queue, with its bound so far and the multiplier to start from. */
  private record Queued(Box box, double bound, double multiplier) {}

  public BranchAndBound(Instance instance, Incumbent incumbent, @Nullable NodeLog log) {
    this.instance = instance;
    this.incumbent = incumbent;
    this.log = log;
  }

  /** Reports each improvement of the root's bound, without looking for the optimum. */
  public static void bound(Instance instance, DoubleConsumer onBound) {
    if (instance.lastDeciding >= 0) {
      new MultiplierSearch(instance, Box.root(instance), new Incumbent(instance))
          .tighten(MultiplierSearch.firstMultiplier(instance), NO_CEILING, onBound);
    }
  }

  /** Runs until the incumbent is proven optimal, or within the tolerance. */
  public void run() {
    if (instance.emptyStagesMerge) {
      int total = LastStageOnly.leastTotal(instance);
      double failure = instance.demands.failureFrom(0).at(total);
      incumbent.offer(
          Levels.allAtLast(instance.stages, total),
          LastStageOnly.cost(instance, total) + incumbent.price * failure,
          failure);
    }
    incumbent.raiseLowerBound(
        solve(new Queued(Box.root(instance), 0, firstMultiplier()), 0, NO_CEILING));
  }

  /**
   * The relaxation adds any price of failure to the multiplier, so the multiplier starts that much
   * lower.
   */
  private double firstMultiplier() {
    return Math.max(0, MultiplierSearch.firstMultiplier(instance) - incumbent.price);
  }

  /**
   * Offers every policy that is cheaper than the cutoff to an {@link Incumbent#listing} incumbent.
   * Returns false if that would take more than {@code mostNodes} nodes.
   */
  public boolean list(long mostNodes) {
    MultiplierSearch search = new MultiplierSearch(instance, Box.root(instance), incumbent);
    search.tighten(firstMultiplier(), NO_CEILING, bound -> {});
    return new DepthFirstSearch(search.relaxation, NO_CEILING, mostNodes, NO_GROUPS, box -> 0, null)
        .run();
  }

  /**
   * Returns a lower bound on the policies that the root box omits because they are sure to fail, or
   * infinity if it omits none. Each of them pays the whole price of failure, so none is better than
   * holding no stock.
   */
  public static double leftOutBound(Instance instance, double price) {
    return Box.leavesOutSureFailures(instance)
        ? price * Box.sureFailure(instance)
        : Double.POSITIVE_INFINITY;
  }

  public long nodes() {
    return nodes;
  }

  public double rootBound() {
    return rootBound;
  }

  /**
   * Searches a box for policies that cost less than a ceiling, and returns a lower bound on the
   * cost of all those that it pruned.
   *
   * @param depth how many boxes this one is nested in; at 0 it is the whole problem, so its bounds
   *     hold for the optimum
   */
  private double solve(Queued start, int depth, double ceiling) {
    PriorityQueue<Queued> queue = new PriorityQueue<>(Comparator.comparingDouble(Queued::bound));
    queue.add(start);
    double leastPruned = Double.POSITIVE_INFINITY;
    for (boolean root = depth == 0; isWorthSearching(leastBound(queue), ceiling); root = false) {
      Queued next = queue.remove();
      double others = leastBound(queue);
      DoubleConsumer onBound =
          bound -> {
            if (depth == 0) {
              incumbent.raiseLowerBound(Math.min(others, bound));
            }
          };
      MultiplierSearch search = new MultiplierSearch(instance, next.box, incumbent);
      if (!root && search.relaxation.subproblem.isInfeasible()) {
        continue;
      }
      search.tighten(next.multiplier, ceiling, onBound);
      if (root) {
        rootBound = incumbent.lowerBound();
        if (areTransformsTooRough(search.relaxation)) {
          instance.errors.fourier.stopTransforms();
          search = new MultiplierSearch(instance, next.box, incumbent);
          search.tighten(next.multiplier, ceiling, onBound);
        }
      }
      Relaxation relaxation = search.relaxation;
      int openStages = relaxation.subproblem.openStages();
      double bound = Math.max(next.bound, relaxation.bound());
      // If the policies on either side of the target differ in total stock, no single multiplier
      // bounds both totals well.
      boolean cutAtOnce = root && openStages > MANY_STAGES && search.sidesDifferInFirstLevel();
      if (!cutAtOnce) {
        boolean mayCut =
            openStages > 1 && (long) queue.size() * instance.stages < MOST_QUEUED_LEVELS;
        bound = searchInRounds(relaxation, bound, mayCut, depth, ceiling, onBound);
      }
      if (isWorthSearching(bound, ceiling)) {
        for (Box half : search.branches()) {
          queue.add(new Queued(half, bound, relaxation.bestMultiplier()));
        }
      } else {
        leastPruned = Math.min(leastPruned, bound);
      }
    }
    return Math.min(leastPruned, leastBound(queue));
  }

  private static double leastBound(PriorityQueue<Queued> queue) {
    return queue.isEmpty() ? Double.POSITIVE_INFINITY : queue.element().bound;
  }

  private boolean isWorthSearching(double bound, double ceiling) {
    return bound < Math.min(ceiling, incumbent.cutoff());
  }

  /**
   * Returns whether the search must go on with direct sums. Every bound is lowered by the possible
   * error of the Fourier transforms, and if that error exceeds the tolerance, no proof can close.
   */
  private boolean areTransformsTooRough(Relaxation relaxation) {
    double error =
        instance.errors.costError()
            + relaxation.bestMultiplier() * instance.stages * instance.errors.fourier.error();
    return error > incumbent.cost() - incumbent.cutoff() && relaxation.bound() < incumbent.cutoff();
  }

  /**
   * Raises the ceiling round by round, until the box is settled or has used up its nodes, and
   * returns its bound.
   */
  private double searchInRounds(
      Relaxation relaxation,
      double firstBound,
      boolean mayCut,
      int depth,
      double ceiling,
      DoubleConsumer onBound) {
    Map<Box, Double> nestedBounds = new HashMap<>();
    NodeLog shown = depth == 0 ? log : null;
    int loggedBefore = shown == null ? 0 : shown.size();
    int openStages = relaxation.subproblem.openStages();
    boolean isShort = relaxation.subproblem.isShort();
    double bound = firstBound;
    double headroom =
        (incumbent.cost() - firstBound)
            * (isShort ? Math.min(1, ONE_ROUND_SPREAD / instance.spread) : FIRST_CEILING);
    boolean hasNearbyTables = false;
    long nodesLeft = NODES_PER_BOX * openStages;
    long lastRoundNodes = 0;
    while (isWorthSearching(bound, ceiling)) {
      if (shown != null) {
        shown.truncate(loggedBefore);
      }
      long mostNodes = (isShort ? NODES_PER_ROUND : NODES_BEFORE_MORE_TABLES) * openStages;
      if (hasNearbyTables) {
        mostNodes =
            mayCut
                ? Math.min(nodesLeft, NODES_PER_ROUND * openStages + ROUND_GROWTH * lastRoundNodes)
                : Long.MAX_VALUE;
      }
      double roundCeiling = Math.min(ceiling, firstBound + headroom);
      ToDoubleFunction<Box> solveNested =
          box -> {
            double known = nestedBounds.getOrDefault(box, firstBound);
            if (isWorthSearching(known, roundCeiling)) {
              known =
                  solve(
                      new Queued(box, known, relaxation.bestMultiplier()), depth + 1, roundCeiling);
              if (nestedBounds.size() * instance.stages < MOST_REMEMBERED_LEVELS) {
                nestedBounds.put(box, known);
              }
            }
            return known;
          };
      DepthFirstSearch round =
          new DepthFirstSearch(
              relaxation,
              roundCeiling,
              mostNodes,
              Math.pow(RARELY_BINDS, depth + 1),
              solveNested,
              shown);
      boolean finished = round.run();
      nodes += round.nodes();
      nodesLeft -= round.nodes();
      if (finished) {
        lastRoundNodes = round.nodes();
        bound = Math.max(bound, round.leastPruned());
        onBound.accept(bound);
        headroom = Math.max(2 * headroom, CEILING_OVERSHOOT * (bound - firstBound));
      } else if (hasNearbyTables) {
        break;
      } else {
        relaxation.addNearbyTables();
        hasNearbyTables = true;
      }
    }
    return bound;
  }
}
