package org.stockline.study.plan;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.stockline.internal.job.Parallel;
import org.stockline.internal.job.TimeBudget;
import org.stockline.internal.text.Notes;
import org.stockline.model.Question;
import org.stockline.model.promise.Criterion;
import org.stockline.planning.order.OrderBook;
import org.stockline.study.catalog.CatalogContents;
import org.stockline.study.catalog.CatalogItem;
import org.stockline.study.catalog.ItemSpec;

/** The plan of each item of a catalog for one goal, or the reason that it has none. Immutable. */
public final class CatalogPlan {
  static final String NO_STOCK = "Gets no stock on its shelf, so every customer waits.";

  public final CatalogContents catalog;
  public final PlanGoal goal;
  public final PlanTotals totals;

  /** What a shared target or budget gains, if there is one. */
  public final Optional<SharedGains> shared;

  /** These are by the item's name, in the input's order. */
  public final Map<String, ItemPlan> solved = new LinkedHashMap<>();

  public final Map<String, String> failures = new LinkedHashMap<>();

  /** The solved items' current levels, if the catalog has any. */
  final Map<String, CurrentLevels> current = new HashMap<>();

  /** Solves on all cores. Items that share a goal also share the time limit. */
  public CatalogPlan(CatalogContents catalog, PlanGoal goal) {
    this.catalog = catalog;
    this.goal = goal;
    TimeBudget time = TimeBudget.start();
    FirstPlans found =
        FirstPlans.of(
            catalog.items.stream()
                .filter(item -> item.obstacle().isEmpty())
                .map(CatalogItem::ready)
                .toList(),
            goal,
            time);
    for (CatalogItem item : catalog.items) {
      item.obstacle()
          .or(() -> Optional.ofNullable(found.failures().get(item.name())))
          .ifPresent(reason -> failures.put(item.name(), reason));
    }
    List<ItemPlan> first = found.plans();
    if (goal.isShared() && first.isEmpty()) {
      throw new IllegalArgumentException(
          "no item can be planned; the first says: " + failures.values().iterator().next());
    }
    shared = goal.isShared() ? Optional.of(new SharedGains(first, goal, time)) : Optional.empty();
    List<ItemPlan> items = shared.map(gains -> gains.plan.items()).orElse(first);
    items.forEach(item -> solved.put(item.spec().name(), item));
    totals = new PlanTotals(items);
    if (catalog.hasCurrentLevels) {
      List<CurrentLevels> today =
          Parallel.map(
              "Evaluating today's levels",
              items.size(),
              i -> CurrentLevels.of(items.get(i).problem()));
      IntStream.range(0, items.size())
          .forEach(i -> current.put(items.get(i).spec().name(), today.get(i)));
    }
  }

  /** Returns how the service over all units is counted. */
  public Criterion criterion() {
    return goal.isShared() ? goal.commonCriterion() : catalog.commonCriterion();
  }

  public double service() {
    return totals.service(criterion());
  }

  /** Returns a cost that no plan for the same targets is below. */
  public double lowerBound() {
    return shared.map(SharedGains::bound).orElseGet(totals::lowerBound);
  }

  /** Returns the names of the solved items that pass a test. */
  public List<String> names(Predicate<ItemPlan> wanted) {
    return solved.values().stream().filter(wanted).map(item -> item.spec().name()).toList();
  }

  /** Returns how many items were solved for their own targets only to within a tolerance. */
  public long unprovenItems() {
    return shared.isPresent() ? 0 : names(item -> !item.optimal() && !item.stopped()).size();
  }

  public List<String> unstockedItems() {
    return names(ItemPlan::getsNoStock);
  }

  /** Returns each item's levels, in the input's order. One that failed has none. */
  public Map<String, Optional<OrderBook.Levels>> levels() {
    Map<String, Optional<OrderBook.Levels>> levels = new LinkedHashMap<>();
    catalog.items.forEach(item -> levels.put(item.name(), Optional.empty()));
    solved.forEach(
        (name, plan) ->
            levels.put(
                name,
                Optional.of(
                    new OrderBook.Levels(
                        plan.spec().stages(), plan.echelonLevels(), plan.spec()::value))));
    return levels;
  }

  /** Returns the comparison with equal targets, and refuses the named call if there is none. */
  public SharedGains shared(String call) {
    return shared.orElseThrow(
        () ->
            new IllegalArgumentException(
                call
                    + " compares a shared target or budget with equal targets, and this plan has neither; use Stockline.solveOverall(plan.catalog(), target)"));
  }

  /** Returns the items' stages and the goal in words. */
  public String inputs() {
    boolean isShared = shared.isPresent();
    List<Question> distinct =
        catalog
            .stated()
            .map(
                item ->
                    new Question(
                        item.stages().withoutDemand(), isShared ? null : item.statedTarget()))
            .distinct()
            .limit(2)
            .toList();
    return (distinct.size() == 1
            ? distinct.get(0).withDemand("Each item's own demand")
            : "Each item's own stages"
                + (isShared ? " and demand" : ", demand and target")
                + ", which plan.catalog() shows")
        + shared.map(gains -> "; " + gains.goalInWords()).orElse("");
  }

  public List<String> notes() {
    return Notes.join(
        catalog.notes(),
        totals.cost.notes(),
        Notes.on("item", names(ItemPlan::stopped), Notes.TIME_LIMIT),
        Notes.on(
            "item",
            names(item -> !item.found().stagesHeldByBatch().isEmpty()),
            Notes.HELD_BY_BATCH),
        shared.map(this::notesOnSharing).orElse(List.of()));
  }

  private List<String> notesOnSharing(SharedGains gains) {
    long targets =
        catalog.stated().filter(ItemSpec::hasTarget).map(ItemSpec::target).distinct().count();
    return Notes.join(
        gains.notes(),
        Notes.when(
            !failures.isEmpty(),
            "The items that could not be solved have no part in the service or in the cost."),
        Notes.on(
            "item",
            unstockedItems(),
            NO_STOCK,
            "A floor, as in catalog.withFloor(0.5), prevents that."),
        Notes.when(
            targets > 1,
            "The items' own targets play no part. To keep one as a least service, use catalog.withFloor(item, floor), or a column floor."),
        Notes.on(
            "item",
            names(item -> item.problem().promise().hasOnlyOwnTargets()),
            "Every store has a target of its own, which holds as well. A target that stands only on the first site's row is the item's, and gives way."),
        Notes.join(solved.values(), item -> item.problem().promise().notes()));
  }
}
