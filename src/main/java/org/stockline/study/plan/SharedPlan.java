package org.stockline.study.plan;

import java.math.RoundingMode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.stockline.common.Settings;
import org.stockline.engine.knapsack.CatalogParts;
import org.stockline.engine.knapsack.Knapsack;
import org.stockline.engine.knapsack.PricedItem;
import org.stockline.engine.recursion.Incumbent;
import org.stockline.internal.job.Job;
import org.stockline.internal.job.Parallel;
import org.stockline.internal.job.TimeBudget;
import org.stockline.internal.math.Bounds;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.UnitSystem;

/**
 * The levels of items that share one target or one budget, found by a knapsack.
 * docs/why/shared-target-search.md explains the search and its bound.
 *
 * @param items the plan of each item, in the order given
 * @param bound under a target, a cost that no plan is below; under a budget, a service that none is
 *     above
 * @param timedOut whether the time limit ended the search before it came within its tolerance
 */
record SharedPlan(List<ItemPlan> items, double bound, boolean proven, boolean timedOut) {

  /**
   * The share of the optimum that will do, unless the settings name one; and that where some demand
   * is wide.
   */
  private static final double TOLERANCE = 1e-4;

  private static final double TOLERANCE_IF_WIDE = 1e-3;

  /**
   * Each item is solved to the plan's tolerance divided by this, which leaves the rest of it to the
   * knapsack. A larger divisor tightens the bound, and slows down every item's search.
   */
  private static final double TOLERANCE_PER_ITEM_TOLERANCE = 4;

  /** A budget's tolerance is a share of the shortage, which is smaller than the cost. */
  private static final double TOLERANCE_PER_ITEM_TOLERANCE_UNDER_A_BUDGET = 16;

  /** A plan of at most this many items then tries for a proof. A larger one would rarely finish. */
  private static final int MOST_ITEMS_TO_PROVE = 1000;

  /** That proof gets a fifth of the time limit, and so does any listing where demand is wide. */
  private static final int TIME_LIMIT_OVER_PROOF_TIME = 5;

  /** Starts from what {@code Planner.alone} gave, and ends once the time is spent. */
  static SharedPlan allocate(List<ItemPlan> first, PlanGoal goal, TimeBudget time) {
    // The listing's time limit needs a job, and a backtest's workers have none.
    return Job.run("Sharing", () -> search(new PlanTotals(first), goal, time));
  }

  private static SharedPlan search(PlanTotals start, PlanGoal goal, TimeBudget time) {
    check(start, goal);
    List<ItemProblem> problems =
        start.items.stream().map(item -> item.problem().under(goal)).toList();
    boolean wide = problems.stream().anyMatch(ItemProblem::isWide);
    double asked = Settings.current().tolerance();
    double tolerance = asked > 0 ? asked : wide ? TOLERANCE_IF_WIDE : TOLERANCE;
    CatalogParts parts = parts(start, problems, goal, tolerance, time);
    double allowance = goal.isBudget() ? 1 : 1 - goal.level();
    Knapsack knapsack = new Knapsack(parts, allowance, parts.first());
    Duration limit = Settings.current().timeLimit();
    Duration forProof = limit.dividedBy(TIME_LIMIT_OVER_PROOF_TIME);
    parts.allowListing(wide ? forProof : limit, tolerance / 2, /* mayMissMore= */ true);
    boolean nearEnough = knapsack.solve(Incumbent.USABLE_TOLERANCE * tolerance);
    boolean timedOut = !nearEnough && parts.timedOut();
    if (!timedOut && asked == 0 && !wide && start.items.size() <= MOST_ITEMS_TO_PROVE) {
      parts.allowListing(forProof, Incumbent.TOLERANCE / 2, /* mayMissMore= */ false);
      knapsack.solve(Incumbent.TOLERANCE);
    }

    double bound = Math.max(knapsack.lowerBound(), parts.boundAtAnyPrice(allowance));
    boolean exact = problems.stream().allMatch(ItemProblem::isExact);
    boolean proven = exact && bound >= knapsack.best().cost() * (1 - Incumbent.TOLERANCE);
    PlanTotals found = new PlanTotals(evaluate(problems, parts.levels(knapsack.best()), proven));
    if (!isFeasible(found, goal)
        || found.items.stream().anyMatch(item -> !item.found().isComplete())) {
      throw new IllegalStateException("the plan misses " + goal + "; this is a bug in Stockline");
    }
    // Under a budget the knapsack minimises the shortage, so its bound is one on minus the service.
    double reached = goal.isBudget() ? -found.service(goal.commonCriterion()) : found.cost.amount();
    bound = goal.isBudget() ? Math.max(-1, bound - CatalogParts.SHORTAGE_OFFSET - 1) : bound;
    bound =
        exact
            ? Bounds.withoutRounding(proven ? Math.max(bound, reached) : bound, reached)
            : Math.min(bound, reached);
    return new SharedPlan(found.items, Math.abs(bound), proven, timedOut && !proven);
  }

  private static void check(PlanTotals start, PlanGoal goal) {
    UnitSystem units = start.cost.units();
    double window = goal.commonCriterion().window();
    if (window > 0
        && start.items.stream()
                .map(item -> item.spec().stages().units().time())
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
      double least = start.spent(goal);
      throw Checks.bad(
          "budget",
          goal.budget(),
          "does not cover the floors and the batches, which take "
              + (goal.isByValue() ? units.money(least) : units.cost(least))
              + "; give at least "
              + Text.brief(least, RoundingMode.CEILING)
              + ", or lower the floors"
              + (start.items.stream().anyMatch(ItemPlan::stopped)
                  ? ", or give the search longer with Settings.withTimeLimit"
                  : ""));
    }
  }

  private static CatalogParts parts(
      PlanTotals start,
      List<ItemProblem> problems,
      PlanGoal goal,
      double tolerance,
      TimeBudget time) {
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
              problems.get(parts.size()).priced(goal.isByValue(), own),
              new PricedItem.Option(
                  item.levels(),
                  goal.isByValue() ? item.value() : item.cost(),
                  1 - item.found().meanService()),
              shares[parts.size()],
              goal.isByValue() ? 1 : start.costFactor(item)));
    }
    return new CatalogParts(
        parts,
        goal.budget(),
        own,
        time,
        levels -> isFeasible(new PlanTotals(evaluate(problems, levels, false)), goal));
  }

  private static List<ItemPlan> evaluate(
      List<ItemProblem> problems, List<int[]> levels, boolean proven) {
    return Parallel.map(
        "Evaluating the plan",
        levels.size(),
        i -> ItemPlan.of(problems.get(i), levels.get(i), proven, /* stopped= */ false));
  }

  static boolean isFeasible(PlanTotals plan, PlanGoal goal) {
    return goal.isBudget()
        ? plan.spent(goal) <= goal.budget()
        : plan.service(goal.commonCriterion()) >= goal.level();
  }
}
