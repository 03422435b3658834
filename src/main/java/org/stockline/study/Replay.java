package org.stockline.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.stockline.engine.forecast.ReplayRun;
import org.stockline.internal.Internal;
import org.stockline.internal.job.Job;
import org.stockline.internal.text.Notes;
import org.stockline.internal.text.Text;
import org.stockline.model.ChainView;
import org.stockline.model.Policy;
import org.stockline.model.Question;
import org.stockline.model.ServiceTarget;
import org.stockline.model.SupplyChain;
import org.stockline.model.report.DescribedResult;
import org.stockline.model.report.Description;
import org.stockline.study.history.Periods;
import org.stockline.study.history.ReplaySteps;
import org.stockline.study.history.SalesView;
import org.stockline.study.history.Served;
import tech.tablesaw.api.Table;

/**
 * What a policy would have done on real sales. It moves the actual units, and uses no distribution.
 * A period's sales are spread evenly over it, and every stage begins at its level. Immutable.
 */
public final class Replay extends DescribedResult {
  private final SupplyChain stages;
  private final SalesView history;
  private final Periods periods;
  private final int firstPeriod;
  private final IntFunction<double[]> soldAtStore;
  private final IntBinaryOperator levels;
  private final ReplaySteps steps;
  private final ReplayRun atOnce;

  /** The units sold in each replayed period, at all stores. */
  private final double[] sold;

  /**
   * Replays from one period on.
   *
   * @param soldAtStore gives the units that a stage with customers sold in each replayed period
   * @param levels gives the echelon level of a stage in a replayed period
   */
  Replay(
      SupplyChain stages,
      SalesView history,
      Periods periods,
      int firstPeriod,
      IntFunction<double[]> soldAtStore,
      IntBinaryOperator levels) {
    this.stages = stages;
    this.history = history;
    this.periods = periods;
    this.firstPeriod = firstPeriod;
    this.soldAtStore = soldAtStore;
    this.levels = levels;
    steps = new ReplaySteps(stages, periods);
    atOnce = steps.run(soldAtStore, levels, 0);
    sold = stages.stores().mapToObj(soldAtStore).reduce(MathArrays::ebeAdd).orElseThrow();
  }

  /**
   * Replays a whole history under one policy.
   *
   * @hidden
   */
  @Internal
  public static Replay of(ChainView chain, Policy policy, SalesView history) {
    chain.checkLevels(policy);
    history.checkOneItem("Stockline.backtest");
    Periods periods = new Periods(history, 1);
    if (!periods.hasSales()) {
      throw history.noSales();
    }
    return Job.run(
        "Replaying",
        () ->
            new Replay(
                history.withCosts(chain.withoutDemand(), periods.scale),
                history,
                periods,
                0,
                store -> periods.totals,
                (stage, t) -> policy.echelonLevels().get(stage)));
  }

  /** Returns the share of units served at once. */
  public double fillRate() {
    return StatUtils.sum(atOnce.served) / StatUtils.sum(sold);
  }

  /** Returns the service by the target's measure and window. The target's level plays no part. */
  public double service(ServiceTarget target) {
    ReplayRun run = target.window() == 0 ? atOnce : steps.run(soldAtStore, levels, target.window());
    return stages
        .stores()
        .mapToObj(
            store ->
                Served.of(
                    target.measure(), soldAtStore.apply(store), run.inTime[store], 0, sold.length))
        .reduce(Served.NOTHING, Served::plus)
        .service();
  }

  /** Returns the mean stock on hand of each stage, upstream first. */
  public List<Double> onHand() {
    return Arrays.stream(atOnce.meanOnHand).boxed().toList();
  }

  /** Returns the mean cost of the stock on hand, per unit of time. */
  public double holdingCost() {
    return steps.holdingCost(atOnce);
  }

  /**
   * A row for each period. Columns: date or period; sold; served, at once; on_shelf and backorders,
   * at its end; and local_levels.
   */
  @Override
  public Table toTable() {
    return periods
        .table("Replay", firstPeriod, sold.length)
        .number("sold", t -> sold[t])
        .number("served", t -> atOnce.served[t])
        .number("on_shelf", t -> atOnce.onShelf[t])
        .number("backorders", t -> atOnce.backorders[t])
        .localLevels(t -> localLevels(t))
        .build();
  }

  private List<Integer> localLevels(int period) {
    List<Integer> local = new ArrayList<>();
    for (int j = 0; j < stages.size(); j++) {
      int passedOn = stages.receivers(j).stream().mapToInt(i -> levels.applyAsInt(i, period)).sum();
      local.add(levels.applyAsInt(j, period) - passedOn);
    }
    return local;
  }

  @Override
  protected Description description() {
    return Description.ofAnswer(
        periods.withDefaultUnit(stages),
        null,
        saved -> saved.text("inputs", inputs()).stageLists(List.of(stages)));
  }

  @Override
  public String inputs() {
    return new Question(periods.withDefaultUnit(stages), null).withDemand(history.inWords());
  }

  @Override
  public List<String> notes() {
    return Notes.join(history.notes(), stages.notes(), steps.notes());
  }

  @Override
  public String toString() {
    return Text.percent(fillRate())
        + " of "
        + Text.count(Math.round(StatUtils.sum(sold)), "unit")
        + " were served at once, at a holding cost of "
        + description().units().cost(holdingCost());
  }
}
