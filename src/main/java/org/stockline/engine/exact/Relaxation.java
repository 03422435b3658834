package org.stockline.engine.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stockline.engine.recursion.Curve;
import org.stockline.engine.recursion.Flow;
import org.stockline.engine.recursion.Incumbent;
import org.stockline.engine.recursion.Instance;
import org.stockline.engine.recursion.Outlook;
import org.stockline.internal.Bisection;
import org.stockline.model.Policy;

/**
 * The Lagrangian relaxation of a box. A service failure costs a price, and levels may depend on the
 * state. For any price, the relaxed optimum less price * allowance bounds the cost of every
 * feasible policy in the box.
 */
final class Relaxation {
  /** The numbers that all kept tables may hold together: 24 MB. */
  private static final int TABLE_CELLS = 3_000_000;

  private static final int MOST_PASSES = 60;
  private static final double LEAST_STEP = 0.03;
  private static final double HIGHEST_PRICE = 1e200;

  /** The price search ends when it could close no more than this share of the gap. */
  private static final double CLOSE_ENOUGH = 0.001;

  /** With this few open stages, nodes are cheaper than a better price, so a rough one will do. */
  private static final int FEW_STAGES = 4;

  private static final double ROUGHLY_ENOUGH = 0.05;
  private static final double ROUGH_WIDTH = 20;

  /** The best price is multiplied and divided by each of these. */
  private static final double[] NEARBY_PRICES = {1.015, 1.05, 1.2, 2};

  final Instance instance;
  final Box box;
  final int first;
  final int last;

  /** The fixed stages before the first open one, and after the last. */
  final Flow head;

  final Outlook tail;

  private final Incumbent incumbent;
  private final List<Priced> tables = new ArrayList<>();
  private double bound = Double.NEGATIVE_INFINITY;
  private double bestPrice;
  private @Nullable Point failing;
  private @Nullable Point meeting;

  /** The value of each open stage's position, at one price. */
  record Priced(double price, List<Curve> values, double bound) {}

  /** A real policy, with its cost and its probability of failure. */
  private static final class Point {
    final int[] levels;
    final double cost;
    final double failure;

    Point(int[] levels, double cost, double failure) {
      this.levels = levels;
      this.cost = cost;
      this.failure = failure;
    }
  }

  Relaxation(Instance instance, Box box, Incumbent incumbent) {
    this.instance = instance;
    this.box = box;
    this.incumbent = incumbent;
    first = box.firstOpen();
    last = box.lastOpen();
    head = Flow.into(first, instance, box.hi, box.hi[0]);
    int end = instance.stages - 1;
    Outlook rest = Outlook.passingAll(instance, end, box.hi[end]);
    while (rest.stage() > last) {
      rest = rest.upstream(instance, box.hi[rest.stage()], box.hi[rest.stage() - 1]);
    }
    tail = rest;
  }

  /** Returns a first price: the one at which a single stage would just meet the target. */
  static double guessPrice(Instance instance) {
    if (instance.deciding < 0) {
      return 0;
    }
    Curve failure = instance.failure(0);
    int total =
        Bisection.least(
            0,
            failure.to() + instance.batch(0) - 1,
            t -> instance.atLevel(failure, 0, t) < instance.allowance);
    double holding =
        IntStream.range(0, instance.stages).mapToDouble(instance::holding).average().orElseThrow();
    double gain =
        (instance.atLevel(failure, 0, total - 1) - instance.atLevel(failure, 0, total + 1)) / 2;
    return holding * instance.target.level() / Math.max(gain, instance.negligible);
  }

  /** Returns the number of stages from the first open one to the last. */
  int span() {
    return last - first + 1;
  }

  boolean isShort() {
    return span() <= FEW_STAGES;
  }

  /**
   * Returns the share of the gap that is not worth another pass. Wide demand has more nodes in it.
   */
  private double closeEnough() {
    return isShort() ? Math.min(ROUGHLY_ENOUGH, ROUGH_WIDTH / instance.spread()) : CLOSE_ENOUGH;
  }

  double bound() {
    return bound;
  }

  double bestPrice() {
    return bestPrice;
  }

  /** Returns whether the box has no feasible policy; its highest levels give its best service. */
  boolean isInfeasible() {
    return !offer(assess(box.hi));
  }

  /**
   * Searches for the price with the best bound. It steps until it has one policy that meets the
   * target and one that fails, then tries the price at which those two cost the same, and so on.
   */
  void tighten(double startPrice, double ceiling, Consumer<Double> onBound) {
    search(startPrice, ceiling, false, onBound);
  }

  /** Searches on until no price is better. */
  void converge(double startPrice) {
    search(startPrice, Double.POSITIVE_INFINITY, true, bound -> {});
  }

  /** Returns the last policy found that meets the target, or that fails it. */
  @Nullable Policy side(boolean meets) {
    Point point = meets ? meeting : failing;
    return point == null ? null : Instance.policy(point.levels);
  }

  private void search(
      double startPrice, double ceiling, boolean toTheEnd, Consumer<Double> onBound) {
    double price = startPrice;
    double step = 1;
    for (int pass = 0; pass < (toTheEnd ? 3 : 1) * MOST_PASSES; pass++) {
      Priced priced = price(price);
      onBound.accept(bound);
      if (!toTheEnd && bound >= Math.min(ceiling, incumbent.cutoff())) {
        return;
      }
      int[] levels = levels(priced);
      List<Flow> flows = flows(levels);
      Point point = assess(levels, flows.get(flows.size() - 1));
      boolean meets = offer(point);
      if (instance.isWide() && !toTheEnd) {
        Repair.run(this, incumbent, levels, flows);
        if (bound >= incumbent.cutoff()) {
          return;
        }
      }
      Point rival = meets ? meeting : failing;
      if (meets) {
        meeting = point;
      } else {
        failing = point;
      }
      if (failing == null || meeting == null) {
        if (price == 0 && meets) {
          return;
        }
        // Failure is about inversely proportional to the price, until the box's limits bind.
        double distance = Math.abs(Math.log(Math.max(point.failure, 1e-300) / instance.allowance));
        double factor =
            Math.exp(
                step
                    * Math.max(
                        instance.isWide() ? LEAST_STEP / 30 : LEAST_STEP, Math.min(1, distance)));
        step *= 2;
        price =
            !meets
                ? Math.max(price, guessPrice(instance) * 1e-6) * factor
                : factor > 1e6 ? 0 : price / factor;
        if (price > HIGHEST_PRICE) {
          return;
        }
        continue;
      }
      if (rival != null && Arrays.equals(rival.levels, point.levels)) {
        return;
      }
      price = (meeting.cost - failing.cost) / (failing.failure - meeting.failure);
      double hull = meeting.cost + price * (meeting.failure - instance.allowance);
      if (!(price >= 0 && price < HIGHEST_PRICE)
          || hull - bound
              <= (toTheEnd ? 1e-13 * hull : closeEnough() * (incumbent.cost() - bound))) {
        return;
      }
    }
  }

  /** Adds tables at prices around the best, which prune once some levels are fixed. */
  void widen() {
    tables.removeIf(priced -> priced.price != bestPrice);
    double centre = bestPrice;
    for (double factor : NEARBY_PRICES) {
      if (centre > 0 && tables.size() + 2 <= capacity()) {
        price(centre * factor);
        price(centre / factor);
      }
    }
  }

  /** Returns the tables, the one with the best bound first. */
  List<Priced> tables() {
    return tables;
  }

  private int capacity() {
    int cells = tables.get(0).values.stream().mapToInt(curve -> curve.values.length).sum();
    return Math.max(1, TABLE_CELLS / cells);
  }

  private Priced price(double price) {
    Curve[] values = new Curve[span()];
    Curve value = tail.cost().plus(price, tail.failure(), box.hi[last]);
    values[last - first] = value;
    for (int k = last - 1; k >= first; k--) {
      value =
          value.upstream(
              instance.holding(k),
              box.lo[k + 1],
              box.hi[k + 1],
              instance.batch(k + 1),
              instance.demand(k),
              box.hi[k],
              instance.negligibleCost,
              instance.sums);
      if (instance.decides(k)) {
        value = value.plus(price, instance.failureAt(k), box.hi[k]);
      }
      values[k - first] = value;
    }
    double[] starts = head.splits(instance.holding(first - 1), value, box.lo[first], box.hi[first]);
    Priced priced =
        new Priced(
            price,
            List.of(values),
            settled(head, price) + Arrays.stream(starts).min().orElseThrow());
    if (priced.bound > bound) {
      bound = priced.bound;
      bestPrice = price;
    }
    tables.add(priced);
    tables.sort(Comparator.comparingDouble(Priced::bound).reversed());
    while (tables.size() > capacity()) {
      tables.remove(tables.size() - 1);
    }
    return priced;
  }

  /** Returns the part of a bound that the fixed stages settle, with room for rounding. */
  double settled(Flow flow, double price) {
    double allowance = instance.allowance * (1 + 1e-13) + Math.ulp(0.5) + instance.failureError();
    return flow.cost() - instance.costError() + price * (flow.failure() - allowance);
  }

  private int[] levels(Priced priced) {
    int[] levels = box.hi.clone();
    for (int k = first; k <= last; k++) {
      levels[k] =
          priced
              .values
              .get(k - first)
              .bestLevel(instance.holding(k - 1), box.lo[k], box.hi[k], instance.batch(k));
      if (instance.mayFall && k > 0) {
        levels[k] = Math.min(levels[k], levels[k - 1]);
      }
    }
    return levels;
  }

  /** Returns the flows into the last two open stages. */
  private List<Flow> flows(int[] levels) {
    Flow before = head;
    Flow flow = head;
    while (flow.stage() < last) {
      before = flow;
      flow = flow.next(instance, levels[flow.stage()]);
    }
    return span() == 1 ? List.of(flow) : List.of(before, flow);
  }

  private Point assess(int[] levels) {
    return assess(levels, flows(levels).get(span() == 1 ? 0 : 1));
  }

  private Point assess(int[] levels, Flow flow) {
    return new Point(
        levels,
        flow.cost(instance, tail, levels[last]),
        flow.failure(tail.failure(), levels[last]));
  }

  private boolean offer(Point point) {
    return offer(point.levels, point.cost, point.failure);
  }

  /** Offers a policy to the incumbent if it is feasible, and returns whether it is. */
  boolean offer(int[] levels, double cost, double failure) {
    boolean feasible = instance.meets(failure, () -> tidied(levels));
    if (feasible && cost < incumbent.cost()) {
      incumbent.offer(tidied(levels), cost);
    }
    return feasible;
  }

  /** Moves downstream the stock of any stage that never has a unit on hand. */
  private int[] tidied(int[] levels) {
    int[] tidy = levels.clone();
    int since = 0;
    for (int k = 1; k < tidy.length; k++) {
      if (instance.merges && tidy[k - 1] - tidy[k] <= instance.lowest(instance.time(since, k))) {
        tidy[k] = tidy[k - 1];
      } else {
        since = k;
      }
    }
    return tidy;
  }

  /** Returns whether the first stage's level alone decides between meeting and failing. */
  boolean hingesOnFirstLevel() {
    return failing != null && meeting != null && failing.levels[first] != meeting.levels[first];
  }

  /**
   * Cuts the box in two between the policies on either side of the target, at the stage where their
   * difference matters most to service.
   */
  List<Box> halves() {
    int stage = first;
    int cut = box.lo[first] + (box.hi[first] - box.lo[first]) / 2;
    if (failing != null && meeting != null) {
      double largest = -1;
      int[] differing = differing(failing.levels, meeting.levels);
      for (int k : differing) {
        int[] swapped = meeting.levels.clone();
        swapped[k] = failing.levels[k];
        double effect =
            differing.length == 1 ? 0 : Math.abs(assess(swapped).failure - meeting.failure);
        if (effect > largest) {
          largest = effect;
          stage = k;
          cut = (failing.levels[k] + meeting.levels[k]) / 2;
        }
      }
    }
    return List.of(
        box.with(stage, box.lo[stage], cut).falling(instance),
        box.with(stage, cut + 1, box.hi[stage]).falling(instance));
  }

  private static int[] differing(int[] a, int[] b) {
    return IntStream.range(0, a.length).filter(k -> a[k] != b[k]).toArray();
  }
}
