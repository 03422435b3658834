package org.stockline.study.backtest;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.stockline.internal.text.Notes;
import org.stockline.study.catalog.CatalogContents;
import org.stockline.study.catalog.CatalogItem;
import org.stockline.study.catalog.ItemSpec;
import org.stockline.study.history.Periods;
import org.stockline.study.history.ReplaySteps;
import org.stockline.study.plan.PlanGoal;

/**
 * What all the ways of planning in one backtest share: the sales, the timetable and the scores so
 * far.
 */
public final class BacktestSetting {
  public final PastSales sales;
  public final Backtester runner;

  /** The planning that the search for a target repeats. */
  public final Planning main;

  public final String inputs;
  public final List<String> notes;

  /** The search for a target may ask for a planning again. */
  private final Map<Planning, Score> scores = new ConcurrentHashMap<>();

  /** Whether demands are forecasts and not plain fits, and what is asked of the plans. */
  public record Planning(boolean forecast, PlanGoal goal) {}

  /**
   * Refuses sales that leave nothing to plan or to score.
   *
   * @param failures why some of the items cannot be planned, by their names
   */
  BacktestSetting(
      CatalogContents.Past past,
      Map<String, String> failures,
      PlanGoal goal,
      int every,
      int learning,
      String inputs,
      List<String> sourceNotes) {
    this.inputs = inputs;
    main = new Planning(past.forecast(), goal);
    Periods periods = new Periods(past.history(), 2);
    CatalogContents given = past.given();
    sales =
        new PastSales(
            given.stated().filter(item -> !failures.containsKey(item.name())).toList(),
            past.history(),
            periods);
    runner = new Backtester(sales.items, periods, every, learning, sales::sold);
    if (sales.items.isEmpty()) {
      throw new IllegalArgumentException(
          "no item of the history can be planned"
              + given.items.stream()
                  .findFirst()
                  .map(
                      item ->
                          "; the first says: " + failures.getOrDefault(item.name(), item.note()))
                  .orElse(""));
    }
    Set<String> tested = sales.items.stream().map(ItemSpec::name).collect(Collectors.toSet());
    List<String> leftOut =
        given.items.stream().map(CatalogItem::name).filter(name -> !tested.contains(name)).toList();
    List<String> ownTargets =
        sales.items.stream()
            .flatMap(item -> goal.promise(item, item.stages()).storesWithOwnTargets().stream())
            .distinct()
            .toList();
    notes =
        Notes.join(
            sourceNotes,
            given.notes(),
            Notes.join(sales.items, item -> new ReplaySteps(item.stages(), periods).notes()),
            Notes.on(
                "item", leftOut, "Cannot be planned or is not in the history, and so is left out."),
            Notes.onOwnTargets(ownTargets, "whatever the target of a way"));
  }

  boolean hasNoTargetToVary() {
    PlanGoal goal = main.goal;
    return !goal.isShared()
        && sales.items.stream()
            .allMatch(item -> goal.promise(item, item.stages()).hasOnlyOwnTargets());
  }

  public Planning atLevel(double level) {
    return new Planning(main.forecast, main.goal.atLevel(level));
  }

  public double leastTarget(double wanted) {
    return TargetSearch.least(wanted, level -> run(atLevel(level)).service(ItemScore::known));
  }

  public Score run(Planning planning) {
    Score score = scores.get(planning);
    if (score == null) {
      score = runner.run(planning.goal, sales.fitter(planning.forecast));
      scores.put(planning, score);
    }
    return score;
  }
}
