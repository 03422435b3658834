package org.stockline.engine.knapsack;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.stockline.internal.job.Job;

/**
 * Moves items from one known policy to another, until their choice just meets an allowance. No
 * price can do that alone: an item may jump from no stock to a good deal of it, since its service
 * is not concave in its level.
 */
final class GreedyFit {
  /**
   * When a move would remove more shortage than it must, the item is searched for a policy in
   * between, at most this many times in all. More searches waste less of the allowance, but each
   * solves an item.
   */
  private static final int MOST_SEARCHES = 60;

  /**
   * The fit aims below the allowance by this share of it, so that rounding cannot make it
   * infeasible.
   */
  private static final double MARGIN = 1e-11;

  /** An item, and its known choices. */
  interface Item {
    /** Returns the index of the choice to start from. */
    int start();

    List<Choice> choices();

    /** Looks for its best choice at a price, and returns whether that is a new one. */
    boolean search(double price);
  }

  /** One item's move to another choice, with what it adds to the cost and to the shortage. */
  private record Step(int item, int to, double cost, double shortage, double rank) {}

  private final List<Item> items;
  private final int[] picks;
  private double excess;

  private GreedyFit(List<Item> items, double allowance) {
    this.items = items;
    picks = items.stream().mapToInt(Item::start).toArray();
    excess =
        items.stream().mapToDouble(item -> item.choices().get(item.start()).shortage()).sum()
            - allowance * (1 - MARGIN);
  }

  /**
   * Returns the index of each item's choice. A move that leaves at most {@code negligible} of the
   * allowance unused is taken without searching for a shorter one.
   */
  static int[] of(List<Item> items, double allowance, double negligible) {
    GreedyFit fit = new GreedyFit(items, allowance);
    fit.removeExcess(negligible);
    fit.useUpRoom();
    return fit.picks;
  }

  /** Takes the steps that cost least for each unit of the excess that they remove. */
  private void removeExcess(double negligible) {
    ToDoubleBiFunction<Double, Double> rank =
        (cost, shortage) -> shortage < 0 ? cost / Math.min(-shortage, excess) : Double.NaN;
    PriorityQueue<Step> steps = firstSteps(rank);
    for (int searches = 0; excess > 0 && !steps.isEmpty(); ) {
      Job.poll();
      Step step = steps.remove();
      // At the price at which the two ends of a step tie, any better choice lies between them.
      boolean foundShorter =
          excess + step.shortage < -negligible
              && step.cost > 0
              && searches++ < MOST_SEARCHES
              && items.get(step.item).search(step.cost / -step.shortage);
      if (!foundShorter && rank.applyAsDouble(step.cost, step.shortage) <= step.rank) {
        take(step);
      }
      bestStep(step.item, rank).ifPresent(steps::add);
    }
  }

  /**
   * Takes the steps that save most for each unit of the allowance that they use, while they fit.
   */
  private void useUpRoom() {
    ToDoubleBiFunction<Double, Double> rank =
        (cost, shortage) ->
            cost < 0 && shortage > 0 && shortage <= -excess ? cost / shortage : Double.NaN;
    PriorityQueue<Step> steps = firstSteps(rank);
    while (!steps.isEmpty()) {
      Job.poll();
      Step step = steps.remove();
      if (step.shortage <= -excess) {
        take(step);
      }
      bestStep(step.item, rank).ifPresent(steps::add);
    }
  }

  private void take(Step step) {
    picks[step.item] = step.to;
    excess += step.shortage;
  }

  private PriorityQueue<Step> firstSteps(ToDoubleBiFunction<Double, Double> rank) {
    PriorityQueue<Step> steps = new PriorityQueue<>(Comparator.comparingDouble(Step::rank));
    IntStream.range(0, picks.length).forEach(item -> bestStep(item, rank).ifPresent(steps::add));
    return steps;
  }

  /** Returns an item's step with the lowest rank. One that is of no use has a rank of NaN. */
  private Optional<Step> bestStep(int item, ToDoubleBiFunction<Double, Double> rank) {
    List<Choice> choices = items.get(item).choices();
    Choice from = choices.get(picks[item]);
    return IntStream.range(0, choices.size())
        .mapToObj(
            to -> {
              double cost = choices.get(to).cost() - from.cost();
              double shortage = choices.get(to).shortage() - from.shortage();
              return new Step(item, to, cost, shortage, rank.applyAsDouble(cost, shortage));
            })
        .filter(step -> !Double.isNaN(step.rank))
        .min(Comparator.comparingDouble(Step::rank));
  }
}
