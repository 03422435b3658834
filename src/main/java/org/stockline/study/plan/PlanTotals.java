package org.stockline.study.plan;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.stockline.internal.math.Bounds;
import org.stockline.internal.math.Means;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.UnitSystem;
import org.stockline.model.promise.Criterion;

/** The sums over the solved items of a plan, whose units may differ. */
public final class PlanTotals {
  final List<ItemPlan> items;

  public final CostTotal cost;

  /** Whether they differ in their units. */
  final boolean unitsDiffer;

  PlanTotals(List<ItemPlan> items) {
    this.items = items;
    Map<UnitSystem, Double> costs =
        items.stream()
            .collect(
                Collectors.groupingBy(
                    PlanTotals::units,
                    LinkedHashMap::new,
                    Collectors.summingDouble(ItemPlan::cost)));
    cost = new CostTotal(costs);
    unitsDiffer = costs.size() > 1;
  }

  private static UnitSystem units(ItemPlan item) {
    return item.spec().stages().units();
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
  double service(Criterion criterion) {
    return Means.weighted(
        items.stream().mapToDouble(item -> item.meanService(criterion)).toArray(), shares());
  }

  /** Returns the sum of the items' own bounds. */
  double lowerBound() {
    return Bounds.withoutRounding(
        items.stream().mapToDouble(item -> costFactor(item) * item.lowerBound()).sum(),
        cost.amount());
  }

  /** Returns what a goal limits or minimises: the value of the stock, or else its holding cost. */
  double spent(PlanGoal goal) {
    return goal.isByValue() ? value() : cost.amount();
  }

  /** Returns whether every item has a value, and all are in one currency. */
  public boolean hasValue() {
    return !items.isEmpty()
        && cost.isInOneCurrency()
        && items.stream().allMatch(item -> item.spec().hasValue());
  }

  /** Returns what the mean stock on hand is worth, or says why that is not known. */
  public double value() {
    cost.units();
    for (ItemPlan item : items) {
      if (!item.spec().hasValue()) {
        throw new IllegalArgumentException(
            Text.named("item", item.spec().name()) + ": " + ItemProblem.NO_VALUE);
      }
    }
    return items.stream().mapToDouble(ItemPlan::value).sum();
  }
}
