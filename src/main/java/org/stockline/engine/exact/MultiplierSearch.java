package org.stockline.engine.exact;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stockline.engine.exact.Subproblem.Candidate;
import org.stockline.engine.recursion.Curve;
import org.stockline.engine.recursion.ErrorBudget;
import org.stockline.engine.recursion.Incumbent;
import org.stockline.engine.recursion.Instance;
import org.stockline.engine.recursion.Levels;
import org.stockline.engine.recursion.PartialPolicy;
import org.stockline.internal.math.Bisection;
import org.stockline.model.Coarsening;
import org.stockline.model.Policy;

/**
 * Finds the Lagrange multiplier with the best bound on a box. The bound is concave in the
 * multiplier, and the Lagrangian of each policy is a straight line that lies above it. One
 * <em>pass</em> solves the relaxation at one multiplier. So the search steps until it has one
 * policy that meets the target and one that fails it, tries the multiplier at which their two lines
 * cross, and repeats: a cutting-plane method. The constants decide speed only, since every
 * multiplier gives a valid bound.
 */
final class MultiplierSearch {
  /** The limits on passes. They only end a search that rounding keeps from settling. */
  private static final int MOST_PASSES = 60;

  private static final int MOST_PASSES_TO_CONVERGE = 180;

  /**
   * The least change in the multiplier's logarithm. A smaller step may give the same policy again,
   * and a larger one overshoots the target.
   */
  private static final double LEAST_STEP = 0.08;

  /** Wide demand starts from a close estimate, and its service changes in finer steps. */
  private static final double LEAST_STEP_IF_WIDE = LEAST_STEP / 80;

  /**
   * Steps multiply or divide, so they can neither reach 0 nor leave it. A step down by more than
   * this factor therefore goes to 0, and a step up starts from at least the first guess divided by
   * it.
   */
  private static final double LARGEST_FACTOR = 1e6;

  /** The search gives up here, before a product with the multiplier can overflow. */
  private static final double HIGHEST_MULTIPLIER = 1e200;

  /**
   * The search ends once a better multiplier could close no more than this share of the gap between
   * the bound and the incumbent. A smaller share takes more passes, and leaves fewer nodes to
   * search.
   */
  private static final double CLOSE_ENOUGH = 0.001;

  /** The same share for a box with few open stages, whose nodes are cheaper than another pass. */
  private static final double CLOSE_ENOUGH_IF_SHORT = 0.3;

  /**
   * Wider demand has more nodes within the same gap, so that share times the number of values that
   * demand is spread over is at most this.
   */
  private static final double CLOSE_ENOUGH_TIMES_SPREAD = 60;

  final Relaxation relaxation;
  private final Subproblem subproblem;
  private final Instance instance;
  private final Incumbent incumbent;

  /** The latest policy on each side of the target. */
  private @Nullable Candidate failing;

  private @Nullable Candidate meeting;

  MultiplierSearch(Instance instance, Box box, Incumbent incumbent) {
    this.instance = instance;
    this.incumbent = incumbent;
    subproblem = new Subproblem(instance, box, incumbent);
    relaxation = new Relaxation(subproblem);
  }

  /**
   * Returns a multiplier to start from. For wide demand it is the best one in a larger unit, which
   * is quick to find.
   */
  static double firstMultiplier(Instance instance) {
    if (instance.floor == 0) {
      return 0;
    }
    int unit = Coarsening.toEstimateMultiplier(instance.spread, instance.stages);
    if (unit == 1) {
      return guess(instance);
    }
    Instance coarse = instance.inUnitsOf(unit);
    MultiplierSearch search = new MultiplierSearch(coarse, Box.root(coarse), new Incumbent(coarse));
    search.converge(guess(coarse));
    return search.relaxation.bestMultiplier();
  }

  /**
   * Returns the multiplier at which a single stage would just meet the target: the cost of one more
   * unit, over the service that it adds.
   */
  private static double guess(Instance instance) {
    if (instance.lastDeciding < 0) {
      return 0;
    }
    Curve byPosition = instance.demands.failureFrom(0);
    IntToDoubleFunction failure = total -> instance.shipping(0).valueAt(byPosition, total);
    int total =
        Bisection.least(
            0,
            byPosition.to() + instance.lowestLevel(0),
            t -> failure.applyAsDouble(t) < instance.allowedFailure);
    double holding =
        IntStream.range(0, instance.stages).mapToDouble(instance::holding).average().orElseThrow();
    double gain = (failure.applyAsDouble(total - 1) - failure.applyAsDouble(total + 1)) / 2;
    return holding * instance.floor / Math.max(gain, instance.errors.negligibleMass);
  }

  /**
   * Searches until the bound reaches a ceiling or the incumbent's cutoff, or until another pass
   * would raise it too little.
   */
  void tighten(double start, double ceiling, DoubleConsumer onBound) {
    search(start, ceiling, false, onBound);
  }

  /** Searches until no multiplier is better. */
  void converge(double start) {
    search(start, Double.POSITIVE_INFINITY, true, bound -> {});
  }

  private void search(double start, double ceiling, boolean converge, DoubleConsumer onBound) {
    double multiplier = start;
    double stride = 1;
    for (int pass = 0; pass < (converge ? MOST_PASSES_TO_CONVERGE : MOST_PASSES); pass++) {
      Relaxation.ValueTable table = relaxation.solve(multiplier);
      onBound.accept(relaxation.bound());
      if (!converge && relaxation.bound() >= Math.min(ceiling, incumbent.cutoff())) {
        return;
      }
      int[] levels = relaxation.levels(table);
      PartialPolicy beforeLastTwo = subproblem.head.fixBefore(subproblem.last - 1, levels);
      PartialPolicy beforeLast = beforeLastTwo.fixBefore(subproblem.last, levels);
      Candidate found = subproblem.evaluate(levels, beforeLast);
      boolean meets = subproblem.offer(found);
      if (multiplier == 0 && meets) {
        meeting = found;
        return;
      }
      if (instance.isWide() && !converge) {
        Repair.run(relaxation, levels, beforeLastTwo, beforeLast);
        if (relaxation.bound() >= incumbent.cutoff()) {
          return;
        }
      }
      Candidate replaced = meets ? meeting : failing;
      if (meets) {
        meeting = found;
      } else {
        failing = found;
      }

      if (failing == null || meeting == null) {
        multiplier = stepTowardsTarget(multiplier, found.failure(), meets, stride);
        stride *= 2;
      } else {
        multiplier = (meeting.cost() - failing.cost()) / (failing.failure() - meeting.failure());
        double bestPossible =
            meeting.cost() + multiplier * (meeting.failure() - instance.allowedFailure);
        double notWorthAPass =
            converge
                ? ErrorBudget.COST_ROUNDING * bestPossible
                : closeEnough() * (incumbent.cost() - relaxation.bound());
        boolean repeated = replaced != null && Arrays.equals(replaced.levels(), levels);
        if (repeated || bestPossible - relaxation.bound() <= notWorthAPass) {
          return;
        }
      }
      if (!(multiplier >= 0 && multiplier < HIGHEST_MULTIPLIER)) {
        return;
      }
    }
  }

  /**
   * Returns the next multiplier, while all the policies so far lie on one side of the target. The
   * probability of failure is about inversely proportional to the multiplier. The limits of the box
   * can keep it from changing, so the caller doubles the stride at each pass.
   */
  private double stepTowardsTarget(
      double multiplier, double failure, boolean meets, double stride) {
    double distance = Math.abs(Math.log(failure / instance.allowedFailure));
    double leastStep = instance.isWide() ? LEAST_STEP_IF_WIDE : LEAST_STEP;
    double factor = Math.exp(stride * Math.max(leastStep, failure > 0 ? Math.min(1, distance) : 1));
    if (meets) {
      return factor > LARGEST_FACTOR ? 0 : multiplier / factor;
    }
    double least = Math.max(guess(instance) / LARGEST_FACTOR, LEAST_STEP * incumbent.price);
    return Math.max(multiplier, least) * factor;
  }

  private double closeEnough() {
    return subproblem.isShort()
        ? Math.min(CLOSE_ENOUGH_IF_SHORT, CLOSE_ENOUGH_TIMES_SPREAD / instance.spread)
        : CLOSE_ENOUGH;
  }

  /** Returns the latest policy that meets the target, if there is one. */
  @Nullable Policy meetingPolicy() {
    return meeting == null ? null : Levels.policy(meeting.levels());
  }

  /** Returns the latest policy that fails the target, if there is one. */
  @Nullable Policy failingPolicy() {
    return failing == null ? null : Levels.policy(failing.levels());
  }

  /** Returns whether the policies on either side of the target differ in their first open level. */
  boolean sidesDifferInFirstLevel() {
    return failing != null
        && meeting != null
        && failing.levels()[subproblem.first] != meeting.levels()[subproblem.first];
  }

  /**
   * Cuts the box in two between the policies on either side of the target, at the stage where their
   * difference matters most to service.
   */
  List<Box> branches() {
    Box box = subproblem.box;
    int stage = subproblem.first;
    int cut = box.lo[stage] + (box.hi[stage] - box.lo[stage]) / 2;
    if (failing != null && meeting != null) {
      int[] fails = failing.levels();
      int[] meets = meeting.levels();
      int[] differing =
          IntStream.range(0, fails.length).filter(k -> fails[k] != meets[k]).toArray();
      double largestEffect = -1;
      for (int k : differing) {
        int[] swapped = meets.clone();
        swapped[k] = fails[k];
        double effect =
            differing.length == 1
                ? 0
                : Math.abs(subproblem.evaluate(swapped).failure() - meeting.failure());
        if (effect > largestEffect) {
          largestEffect = effect;
          stage = k;
          cut = (fails[k] + meets[k]) / 2;
        }
      }
    }
    return List.of(
        box.with(stage, box.lo[stage], cut).falling(instance),
        box.with(stage, cut + 1, box.hi[stage]).falling(instance));
  }
}
