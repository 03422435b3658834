package org.stockline.study.backtest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.stockline.engine.forecast.ReplayRun;
import org.stockline.internal.job.Parallel;
import org.stockline.internal.math.Means;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Text;
import org.stockline.model.ServiceTarget;
import org.stockline.model.SupplyChain;
import org.stockline.model.promise.Criterion;
import org.stockline.model.promise.Promise;
import org.stockline.study.catalog.ItemSpec;
import org.stockline.study.history.Periods;
import org.stockline.study.history.ReplaySteps;
import org.stockline.study.history.Served;
import org.stockline.study.plan.PlanGoal;
import org.stockline.study.plan.RoughPlan;

/** The items, their sales and the timetable that all the ways of one backtest share. */
public final class Backtester {
  public final List<ItemSpec> items;
  public final Periods periods;

  /** The periods between two plans, and those before the first. */
  public final int every;

  public final int learning;
  private final BiFunction<ItemSpec, Integer, double[]> soldAtStore;

  /** For each item, the period of its first sale at each of its stores, by the store's index. */
  private final List<Map<Integer, Integer>> firstSales = new ArrayList<>();

  /** Gives an item that has sold its demand, from all the sales before some period. */
  public interface Fitter {
    UnaryOperator<ItemSpec> before(int period);
  }

  /**
   * Refuses a timetable that leaves nothing to learn from, or nothing to score.
   *
   * @param soldAtStore gives what an item sold at one of its stores, in every period
   */
  public Backtester(
      List<ItemSpec> items,
      Periods periods,
      int every,
      int learning,
      BiFunction<ItemSpec, Integer, double[]> soldAtStore) {
    if (every < 1) {
      throw Checks.bad(
          "replanning interval",
          every,
          "is below 1; give a number of periods, such as 7 for a week of days");
    }
    double[] totals = periods.totals;
    if (learning < 2
        || learning >= totals.length
        || StatUtils.sum(totals, learning, totals.length - learning) == 0) {
      throw Checks.bad(
          "periods to learn from",
          learning,
          "must be at least 2, and leave some sales to score among the "
              + Text.count(totals.length, "period")
              + "; give another number, or a longer history");
    }
    this.items = items;
    this.periods = periods;
    this.every = every;
    this.learning = learning;
    this.soldAtStore = soldAtStore;
    for (ItemSpec item : items) {
      Map<Integer, Integer> byStore = new HashMap<>();
      for (int store : item.stages().stores().toArray()) {
        DoubleStream sold = Arrays.stream(soldAtStore.apply(item, store));
        byStore.put(store, (int) sold.takeWhile(units -> units == 0).count());
      }
      firstSales.add(byStore);
    }
  }

  private int firstSale(int item) {
    return Collections.min(firstSales.get(item).values());
  }

  /** Returns the number of periods that are scored. */
  public int scoredPeriods() {
    return periods.totals.length - learning;
  }

  /** Returns what gives an item's sales at a store in each scored period. */
  public IntFunction<double[]> scoredSales(ItemSpec item) {
    double[][] scored = new double[item.stages().size()][];
    item.stages()
        .stores()
        .forEach(
            j ->
                scored[j] =
                    Arrays.copyOfRange(
                        soldAtStore.apply(item, j), learning, periods.totals.length));
    return store -> scored[store];
  }

  /** Returns what gives the echelon level of a stage in a scored period, under an item's plans. */
  public IntBinaryOperator levels(List<int[]> plans) {
    return (stage, period) -> plans.get(period / every)[stage];
  }

  /** Plans for a goal at each interval, and replays every item under those plans. */
  public Score run(PlanGoal goal, Fitter fitter) {
    List<RoughPlan> plans =
        Parallel.map(
            "Backtesting",
            (scoredPeriods() - 1) / every + 1,
            i -> plan(goal, fitter, learning + i * every));
    double sharedPromise =
        goal.isBudget()
            ? plans.stream()
                .mapToDouble(RoughPlan::service)
                .filter(service -> service >= 0)
                .average()
                .orElse(0)
            : goal.level();
    List<ItemScore> scores =
        Parallel.map(
            "Replaying",
            items.size(),
            i ->
                score(
                    i,
                    plans.stream().map(plan -> plan.levels().get(i)).toList(),
                    goal,
                    sharedPromise));
    boolean byUnits =
        goal.isShared()
            || items.stream().anyMatch(item -> hasFillRate(goal.promise(item, item.stages())));
    return new Score(byUnits, scores, (int) plans.stream().filter(RoughPlan::overBudget).count());
  }

  private static boolean hasFillRate(Promise promise) {
    return promise
        .stores()
        .anyMatch(
            store -> promise.at(store).counted().measure() == ServiceTarget.Measure.FILL_RATE);
  }

  /**
   * Plans every item. One that has a demand of its own keeps it, and one with no sale yet holds as
   * little as it can.
   */
  private RoughPlan plan(PlanGoal goal, Fitter fitter, int period) {
    UnaryOperator<ItemSpec> fit = fitter.before(period);
    List<ItemSpec> fitted =
        IntStream.range(0, items.size())
            .mapToObj(
                i ->
                    !items.get(i).stages().hasDemand() && firstSale(i) < period
                        ? fit.apply(items.get(i))
                        : items.get(i))
            .toList();
    RoughPlan found =
        RoughPlan.of(goal, fitted.stream().filter(item -> item.stages().hasDemand()).toList());
    Iterator<int[]> solved = found.levels().iterator();
    List<int[]> levels = new ArrayList<>();
    for (ItemSpec item : fitted) {
      SupplyChain stages = item.stages();
      levels.add(
          stages.hasDemand()
              ? solved.next()
              : IntStream.range(0, stages.size()).map(stages::lowestLevel).toArray());
    }
    return new RoughPlan(levels, found.service(), found.overBudget());
  }

  /** Replays an item once for each window that its stores have, and scores each by its own. */
  private ItemScore score(int index, List<int[]> plans, PlanGoal goal, double sharedPromise) {
    ItemSpec item = items.get(index);
    SupplyChain stages = item.stages().withoutDemand();
    Promise promise = goal.promise(item, stages);
    IntFunction<double[]> sold = scoredSales(item);
    ReplaySteps steps = new ReplaySteps(stages, periods);
    Map<Double, ReplayRun> runs = new HashMap<>();
    Function<Double, ReplayRun> run = window -> steps.run(sold, levels(plans), window);
    int end = scoredPeriods();
    int launchEnd = knownFrom(stages, firstSale(index));
    List<Served> all = new ArrayList<>();
    Served known = Served.NOTHING;
    Served launch = Served.NOTHING;
    Map<String, Served> late = new LinkedHashMap<>();
    for (int store : promise.stores().toArray()) {
      Criterion counted = promise.at(store).counted();
      double[] inTime = runs.computeIfAbsent(counted.window(), run).inTime[store];
      BiFunction<Integer, Integer, Served> served =
          (from, to) -> Served.of(counted.measure(), sold.apply(store), inTime, from, to);
      int firstSale = Objects.requireNonNull(firstSales.get(index).get(store));
      int knownFrom = firstSale == periods.totals.length ? launchEnd : knownFrom(stages, firstSale);
      all.add(served.apply(0, end));
      known = known.plus(served.apply(knownFrom, end));
      launch = launch.plus(served.apply(0, launchEnd));
      if (knownFrom > launchEnd) {
        late.put(stages.name(store), served.apply(launchEnd, knownFrom));
      }
    }
    return new ItemScore(
        item.name(),
        periods.withDefaultUnit(item.stages()).units(),
        plans,
        goal.isShared() ? sharedPromise : meanPromise(promise, all),
        steps.holdingCost(runs.computeIfAbsent(0.0, run)),
        all.stream().reduce(Served.NOTHING, Served::plus),
        known,
        launch,
        late,
        firstSale(index) >= learning);
  }

  /** Weights the stores as their service is weighted, or alike if none has sold anything. */
  private static double meanPromise(Promise promise, List<Served> stores) {
    boolean anyWeight = stores.stream().anyMatch(store -> store.weight() > 0);
    return Means.weighted(
        promise.stores().mapToDouble(store -> promise.at(store).least()).toArray(),
        stores.stream().mapToDouble(store -> anyWeight ? store.weight() : 1).toArray());
  }

  /** Returns the scored period that comes one horizon and one interval after a first sale. */
  private int knownFrom(SupplyChain stages, int firstSale) {
    double period = firstSale + Math.ceil(periods.horizon(stages)) + every - learning;
    return (int) Math.max(0, Math.min(scoredPeriods(), period));
  }
}
