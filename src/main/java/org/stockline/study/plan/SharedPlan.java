package org.stockline.study.plan;

import java.math.RoundingMode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.stockline.common.Settings;
import org.stockline.engine.knapsack.CatalogParts;
import org.stockline.engine.knapsack.Knapsack;
import org.stockline.engine.knapsack.PricedItem;
import org.stockline.engine.recursion.Incumbent;
import org.stockline.internal.Checks;
import org.stockline.internal.Job;
import org.stockline.internal.Parallel;
import org.stockline.internal.Text;
import org.stockline.model.Units;

/**
 * The levels of items that share one target or one budget, found by a knapsack. docs/planning.md
 * explains the search and its bound.
 *
 * @param items the plan of each item, in the order given
 * @param bound under a target, a cost that no plan is below; under a budget, a service that none is
 *     above
 * @param timedOut whether the time limit ended the search before it came within its tolerance
 */
public record SharedPlan(List<ItemPlan> items, double bound, boolean proven, boolean timedOut) {

  /**
   * The share of the optimum that will do, unless the settings name one; and that where some demand
   * is wide.
   */
  private static final double TOLERANCE = 1e-4;

  private static final double TOLERANCE_IF_WIDE = 1e-3;

  /**
   * Each item is solved to the tolerance over this. A budget's tolerance is a share of the
   * shortage, which is less than the cost.
   */
  private static final double TOLERANCE_PER_ITEM_TOLERANCE = 4;

  private static final double TOLERANCE_PER_ITEM_TOLERANCE_UNDER_A_BUDGET = 16;

  /**
   * Up to so many items then get the time limit over this for a proof. With wide demand, no listing
   * gets longer.
   */
  private static final int MOST_ITEMS_TO_PROVE = 1000;

  private static final int PROOFS_PER_TIME_LIMIT = 5;

  /** Starts from what {@code Planner.alone} gave. Items that are not solved stay as they are. */
  public static SharedPlan allocate(List<ItemPlan> first, Goal goal) {
    // The listing's time limit needs a job, and a backtest's workers have none.
    return Job.run("Sharing", () -> search(first, goal));
  }

  private static SharedPlan search(List<ItemPlan> first, Goal goal) {
    Totals start = new Totals(first);
    if (start.items.isEmpty()) {
      throw new IllegalArgumentException(
          "no item can be planned"
              + first.stream()
                  .findFirst()
                  .map(item -> "; the first says: " + item.note())
                  .orElse(""));
    }
    check(start, goal);
    boolean wide = start.items.stream().anyMatch(item -> item.solved().isLarge());
    double asked = Settings.current().tolerance();
    double tolerance = asked > 0 ? asked : wide ? TOLERANCE_IF_WIDE : TOLERANCE;
    CatalogParts parts = parts(start, goal, tolerance);
    Knapsack knapsack =
        new Knapsack(parts, goal.isBudget() ? 1 : 1 - goal.commonTarget().level(), parts.first());
    Duration limit = Settings.current().timeLimit();
    Duration forProof = limit.dividedBy(PROOFS_PER_TIME_LIMIT);
    parts.allowListing(wide ? forProof : limit, tolerance / 2, /* mayMissMore= */ true);
    boolean nearEnough = knapsack.solve(Incumbent.USABLE_TOLERANCE * tolerance);
    boolean timedOut = !nearEnough && parts.timedOut();
    if (!timedOut && asked == 0 && !wide && start.items.size() <= MOST_ITEMS_TO_PROVE) {
      parts.allowListing(forProof, Incumbent.TOLERANCE / 2, /* mayMissMore= */ false);
      knapsack.solve(Incumbent.TOLERANCE);
    }
    boolean proven =
        knapsack.lowerBound() >= knapsack.best().cost() * (1 - Incumbent.TOLERANCE)
            && start.items.stream().allMatch(item -> item.solved().isExact());
    Totals found = new Totals(evaluate(start, parts.levels(knapsack.best()), proven));
    if (!isFeasible(found, goal)) {
      throw new IllegalStateException("the plan misses " + goal + "; this is a bug in Stockline");
    }
    double bound =
        goal.isBudget()
            ? proven
                ? found.service()
                : Math.max(
                    found.service(),
                    Math.min(1, 1 + CatalogParts.SHORTAGE_OFFSET - knapsack.lowerBound()))
            : proven ? found.cost.amount() : Math.min(found.cost.amount(), knapsack.lowerBound());
    Iterator<ItemPlan> solved = found.items.iterator();
    List<ItemPlan> items = new ArrayList<>();
    first.forEach(item -> items.add(item.isSolved() ? solved.next() : item));
    return new SharedPlan(items, bound, proven, timedOut);
  }

  private static void check(Totals start, Goal goal) {
    Units units = start.cost.units();
    double window = goal.commonTarget().window();
    if (window > 0
        && start.items.stream()
                .map(item -> item.solved().all.units().time())
                .filter(time -> !time.isEmpty())
                .distinct()
                .count()
            > 1) {
      throw Checks.bad(
          "window",
          window,
          "is unclear, since the items count in different units of time; give them all the same time_unit");
    }
    if (goal.isBudget() && !isFeasible(start, goal)) {
      double least = goal.isByValue() ? start.value() : start.cost.amount();
      throw Checks.bad(
          "budget",
          goal.budget(),
          "does not cover the floors and the batches, which take "
              + (goal.isByValue() ? units.money(least) : units.cost(least))
              + "; give at least "
              + Text.brief(least, RoundingMode.CEILING)
              + ", or lower the floors");
    }
  }

  private static CatalogParts parts(Totals start, Goal goal, double tolerance) {
    double own =
        tolerance
            / (goal.isBudget()
                ? TOLERANCE_PER_ITEM_TOLERANCE_UNDER_A_BUDGET
                : TOLERANCE_PER_ITEM_TOLERANCE);
    double[] shares = start.shares();
    List<CatalogParts.Part> parts = new ArrayList<>();
    for (ItemPlan item : start.items) {
      parts.add(
          new CatalogParts.Part(
              item.solved().priced(goal.isByValue(), own),
              new PricedItem.Option(
                  item.levels(),
                  goal.isByValue() ? item.value() : item.cost(),
                  1 - item.meanService()),
              shares[parts.size()],
              goal.isByValue() ? 1 : start.costFactor(item)));
    }
    return new CatalogParts(
        parts,
        goal.budget(),
        own,
        levels -> isFeasible(new Totals(evaluate(start, levels, false)), goal));
  }

  private static List<ItemPlan> evaluate(Totals start, List<int[]> levels, boolean proven) {
    return Parallel.map(
        "Evaluating the plan",
        levels.size(),
        i -> ItemPlan.of(start.items.get(i).solved(), levels.get(i), proven));
  }

  static boolean isFeasible(Totals plan, Goal goal) {
    return goal.isBudget()
        ? (goal.isByValue() ? plan.value() : plan.cost.amount()) <= goal.budget()
        : goal.commonTarget().isMetBy(plan.service());
  }
}
