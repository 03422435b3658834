package org.stockline.engine.knapsack;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.stockline.common.Settings;

/**
 * What the searches so far have shown of one item: its policies, and bounds on its least value.
 * That value is concave and rising in the price, so the line between two bounds is a bound too. An
 * item whose best policy is near that line needs no further search.
 */
final class ItemOptions {

  private final PricedItem item;
  private final double tolerance;
  private final NavigableMap<Double, Double> bounds = new TreeMap<>(Map.of(0.0, 0.0));

  /** The prices at which a search has run to its end. */
  private final Set<Double> settled = new HashSet<>();

  /** The known policies. Each keeps its index. */
  final List<PricedItem.Option> known = new ArrayList<>();

  ItemOptions(PricedItem item, PricedItem.Option first, double tolerance) {
    this.item = item;
    this.tolerance = tolerance;
    known.add(first);
  }

  /** Returns whether the best known policy at a price needs no further search. */
  boolean isCovered(double price) {
    return settled.contains(price)
        || bound(price) >= known.get(best(price)).value(price) * (1 - tolerance);
  }

  /**
   * Searches at a price unless that was done or no time is left, and returns whether it gave a new
   * policy.
   */
  boolean search(double price) {
    if (settled.contains(price) || isOutOfTime()) {
      return false;
    }
    PricedItem.Priced found = item.solve(price);
    if (!found.wasCutShort()) {
      settled.add(price);
    }
    return learn(price, found);
  }

  boolean hasEstimates() {
    return item instanceof PricedItem.WithEstimates;
  }

  /**
   * Takes a quick estimate at a price, and returns whether it gave a new policy. With no time left,
   * only an item that has no bound yet gets one.
   */
  boolean estimate(double price) {
    return item instanceof PricedItem.WithEstimates quick
        && !(isOutOfTime() && bounds.size() > 1)
        && learn(price, quick.estimate(price, known.get(best(price))));
  }

  /** A spent {@code TimeBudget} runs its searches with a time limit of zero. */
  private static boolean isOutOfTime() {
    return Settings.current().timeLimit().isZero();
  }

  /** Returns whether the policy is a new one. */
  private boolean learn(double price, PricedItem.Priced found) {
    bounds.put(price, Math.max(found.bound(), bound(price)));
    keepUpperHull();
    int count = known.size();
    return indexOf(found.best()) == count;
  }

  /**
   * Adds the policies whose value is within a ceiling to those known, and returns their indexes. Of
   * the policies of one kind it keeps only the first in the order {@code bestFirst}, and only if
   * that also comes before those of every lower kind.
   *
   * @param kind groups the policies, such as by the step of cost that each falls in; lower is
   *     better
   */
  IntStream within(
      double price,
      double ceiling,
      ToDoubleFunction<PricedItem.Option> kind,
      Comparator<PricedItem.Option> bestFirst) {
    Map<Double, PricedItem.Option> kept = new TreeMap<>();
    item.list(
        price,
        ceiling,
        option -> {
          kept.merge(kind.applyAsDouble(option), option, BinaryOperator.minBy(bestFirst));
          if (kept.size() > Frontier.MOST_CHOICES) {
            throw new Frontier.TooLong();
          }
        });
    // A policy is added even if it is known, since looking it up would take longer than keeping a
    // duplicate.
    int first = known.size();
    PricedItem.Option last = null;
    for (PricedItem.Option option : kept.values()) {
      if (last == null || bestFirst.compare(option, last) < 0) {
        known.add(option);
        last = option;
      }
    }
    return IntStream.range(first, known.size());
  }

  private int indexOf(PricedItem.Option option) {
    for (int i = 0; i < known.size(); i++) {
      if (Arrays.equals(known.get(i).levels(), option.levels())) {
        return i;
      }
    }
    known.add(option);
    return known.size() - 1;
  }

  /** Returns the index of the known policy with the least value. */
  int best(double price) {
    int best = 0;
    for (int i = 1; i < known.size(); i++) {
      best = known.get(i).value(price) < known.get(best).value(price) ? i : best;
    }
    return best;
  }

  /** Returns a value that no policy is below. */
  double bound(double price) {
    Map.Entry<Double, Double> below = Objects.requireNonNull(bounds.floorEntry(price));
    Map.Entry<Double, Double> above = bounds.higherEntry(price);
    return above == null ? below.getValue() : onLine(below, above, price);
  }

  private static double onLine(
      Map.Entry<Double, Double> below, Map.Entry<Double, Double> above, double price) {
    return below.getValue()
        + Math.max(0, above.getValue() - below.getValue())
            * (price - below.getKey())
            / (above.getKey() - below.getKey());
  }

  /**
   * Drops each bound that the others imply, such as an estimate's between those of two searches.
   */
  private void keepUpperHull() {
    List<Map.Entry<Double, Double>> hull = new ArrayList<>();
    for (Map.Entry<Double, Double> point : new TreeMap<>(bounds).entrySet()) {
      int size = hull.size();
      while (size > 1
          && hull.get(size - 1).getValue()
              < onLine(hull.get(size - 2), point, hull.get(size - 1).getKey())) {
        bounds.remove(hull.remove(--size).getKey());
      }
      if (size > 0 && point.getValue() < hull.get(size - 1).getValue()) {
        bounds.remove(point.getKey());
      } else {
        hull.add(point);
      }
    }
  }
}
