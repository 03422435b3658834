package org.stockline.study.plan;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stockline.internal.Text;
import org.stockline.model.Units;

/** The sums over the solved items of a plan, whose units may differ. */
public final class Totals {
  /** The items that are solved. */
  public final List<ItemPlan> items;

  public final CostTotal cost;

  /** Whether they differ in their units. */
  public final boolean unitsDiffer;

  public Totals(List<ItemPlan> all) {
    items = all.stream().filter(ItemPlan::isSolved).toList();
    Map<Units, Double> costs =
        items.stream()
            .collect(
                Collectors.groupingBy(
                    Totals::units, LinkedHashMap::new, Collectors.summingDouble(ItemPlan::cost)));
    cost = new CostTotal(costs);
    unitsDiffer = costs.size() > 1;
  }

  private static Units units(ItemPlan item) {
    return item.solved().all.units();
  }

  /** Returns what turns an item's figure per period of its costs into one of the total. */
  double costFactor(ItemPlan item) {
    return cost.convert(1, units(item));
  }

  /** Returns each item's share of all units. */
  double[] shares() {
    double[] rates =
        items.stream().mapToDouble(item -> costFactor(item) * item.unitsPerCostPeriod()).toArray();
    double sum = Arrays.stream(rates).sum();
    return Arrays.stream(rates).map(rate -> rate / sum).toArray();
  }

  /** Returns the service over all units. */
  public double service() {
    double[] shares = shares();
    // Counted from the lowest service, rounding cannot take the mean below it.
    double lowest = items.stream().mapToDouble(ItemPlan::meanService).min().orElse(Double.NaN);
    return lowest
        + IntStream.range(0, shares.length)
            .mapToDouble(i -> shares[i] * (items.get(i).meanService() - lowest))
            .sum();
  }

  /** Returns the sum of the items' own bounds. */
  public double lowerBound() {
    return Math.min(
        cost.amount(),
        items.stream().mapToDouble(item -> costFactor(item) * item.lowerBound()).sum());
  }

  /** Returns whether every item has a value, and all are in one currency. */
  public boolean hasValue() {
    return !items.isEmpty()
        && cost.isInOneCurrency()
        && items.stream().noneMatch(item -> item.solved().facts.values().isEmpty());
  }

  /** Returns what the mean stock on hand is worth, or says why that is not known. */
  public double value() {
    cost.units();
    for (ItemPlan item : items) {
      if (item.solved().facts.values().isEmpty()) {
        throw new IllegalArgumentException(
            "item " + Text.quote(item.solved().facts.name()) + ": " + Task.NO_VALUE);
      }
    }
    return items.stream().mapToDouble(ItemPlan::value).sum();
  }
}
