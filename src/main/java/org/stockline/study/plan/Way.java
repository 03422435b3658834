package org.stockline.study.plan;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.stockline.internal.Notes;
import org.stockline.internal.Text;
import org.stockline.model.Units;

/**
 * One way of planning in a backtest, and what it did for each item.
 *
 * @param promised the service that it promised over all items
 * @param byUnits whether an item counts by its units, as it does for a fill rate, and not as one
 * @param plansOverBudget how many of its plans had floors and batches that took more than the
 *     budget
 */
public record Way(
    String name, double promised, boolean byUnits, List<Outcome> outcomes, int plansOverBudget) {
  /** A loss of service through new items is noted from this size on. */
  private static final double NOTED_LOSS = 0.01;

  /**
   * Some units that were sold, and the service that they got.
   *
   * @param service NaN if there is none to speak of
   */
  public record Served(double sold, double service) {
    double unitsShort() {
      return sold == 0 ? 0 : sold * (1 - service);
    }
  }

  /**
   * What one item got.
   *
   * @param plans the echelon levels of each plan
   * @param known the part from the period in which the item is known
   * @param fresh the part before that, while it is new
   */
  public record Outcome(
      String item,
      Units units,
      List<int[]> plans,
      double promised,
      double cost,
      Served all,
      Served known,
      Served fresh) {}

  /** Returns a way with no name yet, which promises the mean of what its items were promised. */
  public static Way of(boolean byUnits, List<Outcome> outcomes, int plansOverBudget) {
    // Counted from the lowest promise, equal promises have exactly that mean.
    double lowest = outcomes.stream().mapToDouble(Outcome::promised).min().orElseThrow();
    double above =
        new Way("", 0, byUnits, outcomes, plansOverBudget)
            .service(each -> new Served(each.all.sold, each.promised - lowest));
    return new Way(
        "", lowest + (Double.isNaN(above) ? 0 : above), byUnits, outcomes, plansOverBudget);
  }

  public Way withName(String other) {
    return new Way(other, promised, byUnits, outcomes, plansOverBudget);
  }

  /**
   * Returns the service over all items in one part of their sales, or NaN if that part is empty.
   */
  public double service(Function<Outcome, Served> part) {
    double sum = 0;
    double weights = 0;
    for (Outcome outcome : outcomes) {
      Served served = part.apply(outcome);
      if (!Double.isNaN(served.service)) {
        sum += (byUnits ? served.sold : 1) * served.service;
        weights += byUnits ? served.sold : 1;
      }
    }
    return sum / weights;
  }

  /** Returns the share of all units that were of new items. */
  public double newShare() {
    return outcomes.stream().mapToDouble(each -> each.fresh.sold).sum()
        / outcomes.stream().mapToDouble(each -> each.all.sold).sum();
  }

  public CostTotal cost() {
    return new CostTotal(
        outcomes.stream()
            .collect(
                Collectors.groupingBy(
                    Outcome::units, LinkedHashMap::new, Collectors.summingDouble(Outcome::cost))));
  }

  /** Returns how many items got less than was promised for them. */
  public int itemsShort() {
    return (int) outcomes.stream().filter(each -> each.all.service < each.promised).count();
  }

  public List<String> notes() {
    return Notes.join(
        noteOnNewItems().stream().toList(),
        plansOverBudget == 0
            ? List.of()
            : List.of(
                "In "
                    + Text.count(plansOverBudget, "plan")
                    + " the floors and the batches took more than the budget, and were kept."));
  }

  /**
   * Returns a note if new items took a point or more off the service, and names those that were
   * short most.
   */
  private Optional<String> noteOnNewItems() {
    List<Outcome> launched =
        outcomes.stream()
            .filter(each -> each.fresh.unitsShort() > 0)
            .sorted(Comparator.comparingDouble(each -> -each.all.unitsShort()))
            .toList();
    double known = service(Outcome::known);
    if (launched.isEmpty() || known - service(Outcome::all) < NOTED_LOSS) {
      return Optional.empty();
    }
    return Optional.of(
        Notes.some("new item", launched.stream().map(Outcome::item).toList())
            + ": No plan has stock for an item before it has sold, and its forecast then lags any growth. These items cause "
            + Text.percent(unitsShort(launched) / unitsShort(outcomes))
            + " of the shortage. While they were new they got "
            + Text.percent(service(Outcome::fresh))
            + ", on "
            + Text.percent(newShare())
            + " of all units. Give a launch its first stock from your own estimate.");
  }

  private static double unitsShort(List<Outcome> some) {
    return some.stream().mapToDouble(each -> each.all.unitsShort()).sum();
  }
}
