package org.stockline.study.plan;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.stockline.common.Settings;
import org.stockline.internal.job.Parallel;
import org.stockline.internal.job.TimeBudget;
import org.stockline.solve.Solver;
import org.stockline.study.catalog.ItemSpec;

/**
 * Each item planned alone. For a shared goal that is the start of the search, and has a part of the
 * time that all the items share.
 *
 * @param plans the plans of the items that have one, in the order given
 * @param failures why each of the others has none, by its name
 */
record FirstPlans(List<ItemPlan> plans, Map<String, String> failures) {
  /** The first plans for a shared goal aim to take a quarter of the time that is left. */
  private static final int FIRST_PLANS_PER_TIME_LIMIT = 4;

  /**
   * The first guesses for large networks may take the whole time limit. The search then still gets
   * a third of the limit more, since it improves on them far more quickly than they were found.
   */
  private static final int TIME_LIMIT_PER_RESERVE = 3;

  private static final String PROGRESS_LABEL = "Solving the catalog";

  static FirstPlans of(List<ItemSpec> items, PlanGoal goal, TimeBudget time) {
    Map<String, String> failures = new ConcurrentHashMap<>();
    List<ItemProblem> problems =
        Parallel.map(
                PROGRESS_LABEL,
                items.size(),
                i -> attempt(items.get(i), failures, () -> prepared(items.get(i), goal, time)))
            .stream()
            .flatMap(Optional::stream)
            .toList();
    time.keepAtLeast(Settings.current().timeLimit().dividedBy(TIME_LIMIT_PER_RESERVE));
    IntFunction<Optional<ItemPlan>> plan =
        i -> attempt(problems.get(i).spec(), failures, () -> Planner.alone(goal, problems.get(i)));
    List<Optional<ItemPlan>> found =
        goal.isShared()
            ? time.shareOut(
                PROGRESS_LABEL,
                problems.size(),
                time.left().dividedBy(FIRST_PLANS_PER_TIME_LIMIT),
                plan,
                each -> each.filter(ItemPlan::stopped).isPresent())
            : Parallel.map(PROGRESS_LABEL, problems.size(), plan);
    List<ItemPlan> plans = found.stream().flatMap(Optional::stream).toList();
    return new FirstPlans(goal.isBudget() ? affordable(plans, goal) : plans, failures);
  }

  private static ItemProblem prepared(ItemSpec item, PlanGoal goal, TimeBudget time) {
    ItemProblem problem = ItemProblem.of(item, goal);
    if (goal.isShared() && problem.promise().chain().isEmpty()) {
      Solver.prepare(problem.promise(), problem.work(), time.left());
    }
    return problem;
  }

  private static <T> Optional<T> attempt(
      ItemSpec item, Map<String, String> failures, Supplier<T> work) {
    try {
      return Optional.of(work.get());
    } catch (IllegalArgumentException e) {
      failures.put(item.name(), String.valueOf(e.getMessage()));
      return Optional.empty();
    }
  }

  /**
   * Hurried plans for the floors may pass a budget that better ones would not. There is then no
   * feasible plan yet, so each of those gets a whole time limit of its own.
   */
  private static List<ItemPlan> affordable(List<ItemPlan> plans, PlanGoal goal) {
    return plans.stream().noneMatch(ItemPlan::stopped)
            || SharedPlan.isFeasible(new PlanTotals(plans), goal)
        ? plans
        : Parallel.map(
            PROGRESS_LABEL,
            plans.size(),
            i ->
                plans.get(i).stopped()
                    ? Planner.alone(goal, plans.get(i).problem())
                    : plans.get(i));
  }
}
