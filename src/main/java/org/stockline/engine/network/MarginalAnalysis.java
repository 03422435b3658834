package org.stockline.engine.network;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.Predicate;
import org.stockline.engine.knapsack.Choice;
import org.stockline.evaluation.network.SiteBacklog;
import org.stockline.internal.job.Job;

/**
 * Moves the stores' levels one unit at a time, until a choice just meets an allowed shortage. A
 * price moves all the stores that tie at once, so where many are alike, its choices are far from
 * the allowance on either side.
 */
final class MarginalAnalysis {
  private final int[] levels;
  private final List<StoreSearch> stores = new ArrayList<>();
  private Choice choice;

  /** One store's move from one level to the next. */
  private record Step(StoreSearch store, int level, Choice from, Choice to) {
    /** Returns the shortage that the higher level avoids, for each unit of its cost. */
    double gain() {
      return Math.abs(to.shortage() - from.shortage())
          / (Math.abs(to.cost() - from.cost()) + Double.MIN_NORMAL);
    }
  }

  private MarginalAnalysis(Objective objective, SiteBacklog first, Choice start) {
    choice = start;
    levels = start.toArray(objective.fixed.length);
    collectStores(objective, first);
  }

  /**
   * Raises the levels that gain most until the shortage is allowed, and then lowers those that gain
   * least while it stays so.
   */
  static Choice adjusted(Objective objective, SiteBacklog first, Choice start, double allowance) {
    MarginalAnalysis analysis = new MarginalAnalysis(objective, first, start);
    analysis.move(1, step -> analysis.choice.shortage() > allowance);
    analysis.move(
        -1, step -> analysis.choice.replacing(step.from, step.to).shortage() <= allowance);
    return analysis.choice;
  }

  private void collectStores(Objective objective, SiteBacklog backlog) {
    if (objective.network.isStore(backlog.site)) {
      stores.add(new StoreSearch(objective, backlog));
      return;
    }
    SiteBacklog.Allocation allocation = backlog.allocate(levels[backlog.site]);
    for (int i = 0; i < objective.network.receivers(backlog.site).size(); i++) {
      collectStores(objective, allocation.receiver(i));
    }
  }

  private void move(int direction, Predicate<Step> wanted) {
    PriorityQueue<Step> steps =
        new PriorityQueue<>(Comparator.comparingDouble(step -> -direction * step.gain()));
    stores.forEach(store -> next(store, direction).ifPresent(steps::add));
    while (!steps.isEmpty()) {
      Job.poll();
      Step step = steps.remove();
      if (wanted.test(step)) {
        choice = choice.replacing(step.from, step.to);
        levels[step.store.site] = step.level;
        next(step.store, direction).ifPresent(steps::add);
      }
    }
  }

  private Optional<Step> next(StoreSearch store, int direction) {
    int level = levels[store.site];
    return store.mayHave(level + direction)
        ? Optional.of(
            new Step(
                store, level + direction, store.choice(level), store.choice(level + direction)))
        : Optional.empty();
  }
}
