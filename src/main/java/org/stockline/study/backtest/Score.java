package org.stockline.study.backtest;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.stockline.internal.math.Means;
import org.stockline.internal.text.Notes;
import org.stockline.internal.text.Text;
import org.stockline.study.history.Served;
import org.stockline.study.plan.CostTotal;

/**
 * What one way of planning did for each item.
 *
 * @param byUnits whether an item counts by its units, as it does for a fill rate, and not as one
 * @param plansOverBudget how many of its plans had floors and batches that took more than the
 *     budget
 */
public record Score(boolean byUnits, List<ItemScore> items, int plansOverBudget) {
  /** A loss of service through new items or stores is noted from this size on. */
  private static final double NOTED_LOSS = 0.01;

  /** Returns the mean of what the items were promised. */
  public double promised() {
    return Means.weighted(
        items.stream().mapToDouble(ItemScore::promised).toArray(),
        items.stream().mapToDouble(item -> weight(item.all())).toArray());
  }

  /** Returns the service over all items in one part of their sales, or NaN if that is empty. */
  public double service(Function<ItemScore, Served> part) {
    List<Served> parts = items.stream().map(part).filter(served -> served.weight() > 0).toList();
    return Means.weighted(
        parts.stream().mapToDouble(Served::service).toArray(),
        parts.stream().mapToDouble(this::weight).toArray());
  }

  private double weight(Served served) {
    return byUnits ? served.sold() : 1;
  }

  /** Returns the share of all units that were of items that were new at their store. */
  public double newShare() {
    return sum(items, ItemScore::fresh).sold() / sum(items, ItemScore::all).sold();
  }

  public CostTotal cost() {
    return new CostTotal(
        items.stream()
            .collect(
                Collectors.groupingBy(
                    ItemScore::units,
                    LinkedHashMap::new,
                    Collectors.summingDouble(ItemScore::cost))));
  }

  /** Returns how many items got less than was promised for them. */
  public int itemsShort() {
    return (int) items.stream().filter(item -> item.all().service() < item.promised()).count();
  }

  public List<String> notes() {
    boolean noneKnown = Double.isNaN(service(ItemScore::known));
    double reference = noneKnown ? promised() : service(ItemScore::known);
    return Notes.join(
        Notes.when(
            noneKnown,
            "No scored sale comes a horizon and a replanning interval after its item's first, so all count as new, and no target can be judged. Use a longer history."),
        reference - service(ItemScore::all) >= NOTED_LOSS
            ? onNewItemsAndStores(noneKnown)
            : List.of(),
        Notes.when(
            plansOverBudget > 0,
            "In "
                + Text.count(plansOverBudget, "plan")
                + " the floors and the batches took more than the budget, and were kept."));
  }

  private List<String> onNewItemsAndStores(boolean noneKnown) {
    Map<String, Served> launches = new LinkedHashMap<>();
    Map<String, Served> stores = new LinkedHashMap<>();
    for (ItemScore item : items) {
      if (!noneKnown || item.wasUnsold()) {
        launches.put(item.item(), item.launch());
      }
      item.lateStores().forEach((store, part) -> stores.merge(store, part, Served::plus));
    }
    return Notes.join(
        onCause(
            "new item",
            launches,
            "No plan has stock for an item before it has sold, and its forecast then lags any growth.",
            "Give a launch its first stock from your own estimate."),
        onCause(
            "store",
            stores,
            "Began to sell some items later than other stores did, as a new store does, and no plan has stock for an item at a store before it has sold there.",
            "Give a new store its first stock from your own estimate."));
  }

  /** Names those of some things that were short while they were new, the shortest first. */
  private List<String> onCause(
      String noun, Map<String, Served> whileNew, String cause, String advice) {
    List<Map.Entry<String, Served>> named =
        whileNew.entrySet().stream()
            .filter(each -> each.getValue().unitsShort() > 0)
            .sorted(Comparator.comparingDouble(each -> -each.getValue().unitsShort()))
            .toList();
    Served theirs = sum(named, Map.Entry::getValue);
    double shortage = items.stream().mapToDouble(item -> item.all().unitsShort()).sum();
    return named.isEmpty()
        ? List.of()
        : Notes.on(
            noun,
            named.stream().map(Map.Entry::getKey).toList(),
            cause
                + " While they were new they got "
                + Text.percent(theirs.service())
                + ", on "
                + Text.percent(theirs.sold() / sum(items, ItemScore::all).sold())
                + " of all units, which is "
                + Text.percent(Math.min(1, theirs.unitsShort() / shortage))
                + " of the shortage.",
            advice);
  }

  private static <T> Served sum(List<T> some, Function<T, Served> part) {
    return some.stream().map(part).reduce(Served.NOTHING, Served::plus);
  }
}
