package org.stockline.engine.network;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.stockline.engine.knapsack.Choice;
import org.stockline.engine.knapsack.Frontier;
import org.stockline.engine.knapsack.PricedSearch;
import org.stockline.evaluation.network.SiteBacklog;
import org.stockline.internal.job.Job;

/**
 * Chooses the level of a site that supplies others, and all the levels below it. At any one level
 * its receivers are independent, and each has a search of its own. The value is not convex in the
 * level, so this is a branch and bound over the gaps between the levels that have been tried.
 */
final class SiteSearch implements PricedSearch {
  /**
   * The first step away from the starting level, in standard deviations of Poisson demand with the
   * mean of the queue. A short step suits a good start, and a long one reaches a distant optimum in
   * fewer trials.
   */
  private static final double FIRST_STEP = 0.25;

  /**
   * A bound is a difference of large means, so it may be off by this share of the cost of holding
   * them.
   */
  private static final double ROUNDING = 1e-12;

  private final Objective objective;
  private final SiteBacklog backlog;
  private final List<Integer> receivers;

  /**
   * The share of the cost by which the answer may miss the best. Half of it is left to the
   * receivers' searches.
   */
  private final double tolerance;

  private final double meanUnits;
  private final int start;
  private final NavigableMap<Integer, TriedLevel> trials = new TreeMap<>();
  private @Nullable Choice best;
  private int bestLevel;

  /**
   * What is known of one level.
   *
   * @param ownCost the cost of the site's own stock
   * @param owedCost what the units that it owes would cost at most, if they were on hand below it
   * @param bounds a bound on the value of each receiver
   * @param bound their sum
   * @param boundBelow a bound on that sum at every lower level, or minus infinity
   * @param clearsAll whether a higher level would change nothing below the site
   */
  @SuppressWarnings(
      "ArrayRecordComponent") // The array never changes, and trials are never compared.
  private record TriedLevel(
      int level,
      double ownCost,
      double owedCost,
      double[] bounds,
      double bound,
      double boundBelow,
      boolean clearsAll) {}

  /**
   * The untried levels between two trials, or beyond the outermost, with a bound on their value.
   */
  private record Gap(@Nullable TriedLevel below, @Nullable TriedLevel above, double bound) {}

  SiteSearch(Objective objective, SiteBacklog backlog, double tolerance) {
    this.objective = objective;
    this.backlog = backlog;
    this.tolerance = tolerance;
    receivers = objective.network.receivers(backlog.site);
    meanUnits = backlog.meanUnits();
    start =
        isFixed()
            ? objective.fixed[backlog.site]
            : backlog.lowestLevel()
                + (int) Math.max(0, Math.round(meanUnits + objective.hints[backlog.site]));
  }

  private boolean isFixed() {
    return objective.fixed[backlog.site] != Objective.FREE;
  }

  private PricedSearch searchOf(SiteBacklog receiver) {
    return objective.network.isStore(receiver.site)
        ? new StoreSearch(objective, receiver)
        : new SiteSearch(objective, receiver, tolerance / 2);
  }

  /** Returns the best choice so far, if any level has been tried. */
  Optional<Choice> best() {
    return Optional.ofNullable(best);
  }

  @Override
  public Choice solve() {
    if (best == null) {
      tryLevel(start, false);
      if (!isFixed() && objective.effort != Objective.Effort.GUESS) {
        descend();
        objective.hints[backlog.site] = bestLevel - backlog.lowestLevel() - meanUnits;
      }
      if (objective.effort == Objective.Effort.PROVE) {
        splitGapsBelow(this::cutoff);
      }
    }
    return Objects.requireNonNull(best);
  }

  /** Returns the value from which no choice is worth finding. */
  private double cutoff() {
    Choice known = Objects.requireNonNull(best);
    return known.value(objective.price)
        - tolerance * known.cost()
        - ROUNDING * objective.dearest[backlog.site] * (1 + meanUnits);
  }

  /**
   * Narrows the gaps on either side of the best level, the wider first, which finds a local minimum
   * in few trials.
   */
  private void descend() {
    while (true) {
      TriedLevel at = Objects.requireNonNull(trials.get(bestLevel));
      Optional<Gap> wider =
          Stream.of(gapBelow(at), gapAbove(at))
              .filter(gap -> gap.bound < cutoff())
              .max(Comparator.comparingDouble(SiteSearch::width));
      if (wider.isEmpty()) {
        return;
      }
      split(wider.get());
    }
  }

  private static double width(Gap gap) {
    return gap.below == null || gap.above == null
        ? Double.POSITIVE_INFINITY
        : gap.above.level - gap.below.level;
  }

  /** Splits the gap with the lowest bound, until none is below a ceiling. */
  private void splitGapsBelow(DoubleSupplier ceiling) {
    PriorityQueue<Gap> open = new PriorityQueue<>(Comparator.comparingDouble(Gap::bound));
    gaps().forEach(open::add);
    while (!open.isEmpty() && open.element().bound < ceiling.getAsDouble()) {
      TriedLevel middle = split(open.remove());
      open.add(gapBelow(middle));
      open.add(gapAbove(middle));
    }
  }

  /**
   * Tries the middle of a gap. Beyond the outermost trial, it doubles the distance from the start.
   */
  private TriedLevel split(Gap gap) {
    if (gap.below != null && gap.above != null) {
      return tryLevel((gap.below.level + gap.above.level) >>> 1, false);
    }
    int edge = Objects.requireNonNull(gap.below == null ? gap.above : gap.below).level;
    int step = (int) Math.max(Math.abs(edge - start), 1 + FIRST_STEP * Math.sqrt(meanUnits));
    return gap.below == null
        ? tryLevel(Math.max(backlog.lowestLevel(), edge - step), true)
        : tryLevel(edge + step, false);
  }

  private TriedLevel tryLevel(int level, boolean isLowest) {
    SiteBacklog.Allocation allocation = backlog.allocate(level);
    Choice choice = ownChoice(level, allocation);
    double ownCost = choice.cost();
    double owedCost = 0;
    double[] bounds = new double[receivers.size()];
    for (int i = 0; i < bounds.length; i++) {
      Job.poll();
      PricedSearch search = searchOf(allocation.receiver(i));
      choice = choice.and(search.solve());
      bounds[i] =
          objective.effort == Objective.Effort.PROVE
              ? search.lowerBound()
              : Double.NEGATIVE_INFINITY;
      owedCost += objective.dearest[receivers.get(i)] * allocation.meanOwed(i);
    }
    Map.Entry<Integer, TriedLevel> higher = trials.higherEntry(level);
    double boundBelow =
        Math.max(
            higher == null ? Double.NEGATIVE_INFINITY : higher.getValue().boundBelow,
            isLowest ? boundOnLowerLevels(level, allocation) : Double.NEGATIVE_INFINITY);
    TriedLevel trial =
        new TriedLevel(
            level,
            ownCost,
            owedCost,
            bounds,
            StatUtils.sum(bounds),
            boundBelow,
            allocation.clearsAll());
    trials.put(level, trial);
    if (best == null || choice.value(objective.price) < best.value(objective.price)) {
      best = choice;
      bestLevel = level;
    }
    return trial;
  }

  private Choice ownChoice(int level, SiteBacklog.Allocation allocation) {
    return Choice.of(
        backlog.site, level, objective.network.holdingCost(backlog.site) * allocation.onHand(), 0);
  }

  /**
   * Returns a bound on the value of the stores at every lower level of this site, or minus
   * infinity. Where Poisson demand surely leaves a backlog, a lower level only adds independent
   * noise to what each store is owed, which acts as if the store's level varied at random. This is
   * bound 4 of docs/why/network-search.md.
   */
  private double boundOnLowerLevels(int level, SiteBacklog.Allocation allocation) {
    if (objective.effort != Objective.Effort.PROVE
        || level > backlog.surelyShortUpTo()
        || !receivers.stream().allMatch(objective.network::isStore)) {
      return Double.NEGATIVE_INFINITY;
    }
    return IntStream.range(0, receivers.size())
        .mapToDouble(i -> new StoreSearch(objective, allocation.receiver(i)).boundOnMixtures())
        .sum();
  }

  private Stream<Gap> gaps() {
    return isFixed()
        ? Stream.of()
        : Stream.concat(
            Stream.of(gapBelow(trials.firstEntry().getValue())),
            trials.values().stream().map(this::gapAbove));
  }

  private Gap gapBelow(TriedLevel above) {
    Map.Entry<Integer, TriedLevel> lower = trials.lowerEntry(above.level);
    if (lower != null) {
      return gapAbove(lower.getValue());
    }
    double waitingCost =
        objective.network.holdingCost(backlog.site) * objective.network.waitingStock(backlog.site);
    return new Gap(
        null,
        above,
        above.level == backlog.lowestLevel()
            ? Double.POSITIVE_INFINITY
            : waitingCost + above.boundBelow);
  }

  /**
   * Returns the gap above a tried level, with bound 1 or 2 of docs/why/network-search.md. The
   * site's own cost rises with its level. A lower level saves the receivers at most the cost of
   * holding the further units that it owes them.
   */
  private Gap gapAbove(TriedLevel below) {
    Map.Entry<Integer, TriedLevel> higher = trials.higherEntry(below.level);
    TriedLevel above = higher == null ? null : higher.getValue();
    if (below.clearsAll || (above != null && above.level == below.level + 1)) {
      return new Gap(below, above, Double.POSITIVE_INFINITY);
    }
    double receiversAtLeast =
        above == null
            ? ampleValue() - below.owedCost
            : Math.max(above.bound + above.owedCost - below.owedCost, above.boundBelow);
    return new Gap(below, above, below.ownCost + receiversAtLeast);
  }

  /** Returns a bound on the value of the receivers at an infinite level. */
  private double ampleValue() {
    if (objective.effort != Objective.Effort.PROVE) {
      return Double.NEGATIVE_INFINITY;
    }
    if (Double.isNaN(objective.ampleValues[backlog.site])) {
      double value = 0;
      for (int receiver : receivers) {
        PricedSearch search = searchOf(objective.first.withAmpleSupply(receiver));
        search.solve();
        value += search.lowerBound();
      }
      objective.ampleValues[backlog.site] = value;
    }
    return objective.ampleValues[backlog.site];
  }

  @Override
  public double lowerBound() {
    // Without the value at an infinite level, which takes searches of its own, nothing is known.
    if (trials.isEmpty()
        || (!isFixed()
            && !trials.lastEntry().getValue().clearsAll
            && Double.isNaN(objective.ampleValues[backlog.site]))) {
      return Double.NEGATIVE_INFINITY;
    }
    return DoubleStream.concat(
            trials.values().stream().mapToDouble(trial -> trial.ownCost + trial.bound),
            gaps().mapToDouble(Gap::bound))
        .min()
        .orElseThrow();
  }

  @Override
  public Frontier within(double ceiling, OptionalDouble allowance) {
    solve();
    splitGapsBelow(() -> ceiling);
    Frontier found = Frontier.EMPTY;
    for (TriedLevel trial : trials.values()) {
      double slack = ceiling - trial.ownCost - trial.bound;
      if (slack >= 0) {
        SiteBacklog.Allocation allocation = backlog.allocate(trial.level);
        List<Frontier> parts = new ArrayList<>();
        for (int i = 0; i < receivers.size(); i++) {
          PricedSearch receiver = searchOf(allocation.receiver(i));
          parts.add(receiver.within(trial.bounds[i] + slack, OptionalDouble.empty()));
        }
        Choice own = ownChoice(trial.level, allocation);
        found = found.or(Frontier.sum(own, parts, objective.price, ceiling, allowance));
      }
    }
    return found;
  }
}
