package org.stockline.study.plan;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.unit.TimeScale;
import org.stockline.internal.unit.UnitSystem;

/**
 * The sum of costs that each have their own units. All are converted to the period of the first
 * that names one, and each currency has a sum of its own.
 */
public final class CostTotal {
  private final @Nullable TimeScale period;
  private final Map<UnitSystem, Double> sums = new LinkedHashMap<>();
  private final List<String> notes = new ArrayList<>();

  /** Takes the sum of the costs in each of the units. */
  public CostTotal(Map<UnitSystem, Double> costs) {
    List<TimeScale> periods =
        costs.keySet().stream()
            .map(UnitSystem::costPeriod)
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    period = periods.isEmpty() ? null : periods.get(0);
    Map<String, String> currencies = new LinkedHashMap<>();
    costs.keySet().stream()
        .map(UnitSystem::currency)
        .filter(currency -> !currency.isEmpty())
        .forEach(currency -> currencies.putIfAbsent(UnitSystem.currencyCode(currency), currency));
    String only = currencies.size() == 1 ? currencies.values().iterator().next() : "";
    costs.forEach(
        (units, cost) -> {
          String currency =
              currencies.getOrDefault(UnitSystem.currencyCode(units.currency()), only);
          sums.merge(UnitSystem.of(period, null, currency), convert(cost, units), Double::sum);
        });
    if (periods.size() > 1) {
      notes.add(
          "The items count in different units of time, so the total converts their costs to a cost per "
              + period
              + ". Each row keeps its own item's unit.");
    }
    if (period != null && costs.keySet().stream().anyMatch(units -> units.costPeriod() == null)) {
      notes.add(
          "Some items name no unit of time. The total takes their costs to be per " + period + ".");
    }
    if (sums.size() > 1) {
      notes.add("The items have different currencies, so each currency has a total of its own.");
    } else if (!only.isEmpty()
        && costs.keySet().stream().anyMatch(units -> units.currency().isEmpty())) {
      notes.add("Some items name no currency. The total takes their costs to be in " + only + ".");
    }
  }

  /** Returns an amount per the period of some units' costs as one per the period of the total. */
  double convert(double amount, UnitSystem units) {
    TimeScale own = units.costPeriod();
    return own == null || period == null ? amount : period.convert(amount, own);
  }

  boolean isInOneCurrency() {
    return sums.size() <= 1;
  }

  /** Returns the one sum, or refuses if there are several currencies. */
  public double amount() {
    return sums.getOrDefault(units(), 0.0);
  }

  /** Returns the units of that sum, or refuses likewise. */
  public UnitSystem units() {
    if (!isInOneCurrency()) {
      throw new IllegalArgumentException(
          "the plan has no single holding cost, since its items have different currencies: "
              + this
              + "; give all holding costs in one currency, or add up summaryTable() by its currency column");
    }
    return sums.keySet().stream().findFirst().orElse(UnitSystem.NONE);
  }

  public List<String> notes() {
    return notes;
  }

  @Override
  public String toString() {
    return sums.isEmpty()
        ? "0"
        : sums.entrySet().stream()
            .map(sum -> sum.getKey().cost(sum.getValue()))
            .collect(Collectors.joining(" and "));
  }
}
