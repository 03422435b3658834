package org.stockline.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.stockline.engine.forecast.ReplayRun;
import org.stockline.internal.Checks;
import org.stockline.internal.Internal;
import org.stockline.internal.Job;
import org.stockline.internal.Notes;
import org.stockline.internal.Text;
import org.stockline.model.Description;
import org.stockline.model.Policy;
import org.stockline.model.Question;
import org.stockline.model.SelfDescribing;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.study.history.Periods;
import tech.tablesaw.api.Table;

/**
 * What a policy would have done on real sales. It moves the actual units, and uses no distribution.
 * A period's sales come at its start, after the deliveries due then, and every stage begins at its
 * level. Immutable.
 */
public final class Replay implements SelfDescribing {
  /** A period is cut into up to this many steps, to fit times that are not whole periods. */
  private static final int MOST_STEPS_PER_PERIOD = 32;

  private static final int MOST_STEPS = 20_000_000;

  /** A time this close to a whole number of steps is that number. */
  private static final double STEP_ROUNDING = 1e-6;

  private final SerialChain chain;
  private final SalesHistory history;
  private final Periods periods;
  private final int firstPeriod;
  private final int periodCount;
  private final IntFunction<Policy> policies;
  private final int stepsPerPeriod;
  private final ReplayRun run;

  /** Replays from one period on, under the policy of each period. */
  Replay(
      SerialChain chain,
      SalesHistory history,
      Periods periods,
      int firstPeriod,
      IntFunction<Policy> policies) {
    this.chain = chain;
    this.history = history;
    this.periods = periods;
    this.firstPeriod = firstPeriod;
    this.policies = policies;
    periodCount = periods.totals.length - firstPeriod;
    stepsPerPeriod = stepsPerPeriod(chain, periods);
    double length = (periodCount + periods.horizon(chain) + chain.size()) * stepsPerPeriod;
    if (length > MOST_STEPS) {
      throw Checks.bad(
          "total lead time",
          chain.totalLeadTime(),
          "makes the replay longer than "
              + Text.count(MOST_STEPS)
              + " steps; check its unit of time");
    }
    double[] sold = new double[periodCount * stepsPerPeriod];
    Arrays.setAll(sold, step -> periods.totals[period(step)] / stepsPerPeriod);
    List<ReplayRun.Timing> timings =
        IntStream.range(0, chain.size()).mapToObj(this::timing).toList();
    run =
        new ReplayRun(
            sold,
            timings,
            (stage, step) -> policies.apply(period(step)).echelonLevels().get(stage),
            (int) length);
  }

  /**
   * Replays a whole history under one policy.
   *
   * @hidden
   */
  @Internal
  public static Replay of(SerialChain chain, Policy policy, SalesHistory history) {
    chain.checkLevels(policy);
    history.checkOneItem("Stockline.backtest");
    Periods periods = history.periods(1);
    if (StatUtils.sum(periods.totals) == 0) {
      throw history.noSales();
    }
    return Job.run(
        "Replaying", () -> new Replay(chain.withoutDemand(), history, periods, 0, t -> policy));
  }

  /**
   * Returns the fewest steps per period in which all of a chain's times are whole, or else the most
   * allowed.
   */
  private static int stepsPerPeriod(SerialChain chain, Periods periods) {
    return IntStream.range(1, MOST_STEPS_PER_PERIOD)
        .filter(steps -> areTimesWhole(chain, periods, steps))
        .findFirst()
        .orElse(MOST_STEPS_PER_PERIOD);
  }

  private static boolean areTimesWhole(SerialChain chain, Periods periods, int stepsPerPeriod) {
    return IntStream.range(0, chain.size())
        .boxed()
        .flatMapToDouble(
            j -> DoubleStream.of(chain.stages().get(j).leadTime(), chain.ordering().review(j)))
        .map(time -> periods.inPeriods(chain, time) * stepsPerPeriod)
        .allMatch(steps -> Math.abs(steps - Math.rint(steps)) < STEP_ROUNDING);
  }

  private ReplayRun.Timing timing(int stage) {
    return new ReplayRun.Timing(
        (int) Math.round(inSteps(chain.stages().get(stage).leadTime())),
        (int) Math.round(inSteps(chain.ordering().review(stage))),
        chain.ordering().batch(stage),
        stage > 0 && !chain.rule(stage - 1).hasTimetable());
  }

  private double inSteps(double time) {
    return periods.inPeriods(chain, time) * stepsPerPeriod;
  }

  private int period(int step) {
    return firstPeriod + step / stepsPerPeriod;
  }

  double sold() {
    return run.sold();
  }

  /** Returns the share of units served at once. */
  public double fillRate() {
    return run.fillRate(0);
  }

  /** Returns the service by the target's measure and window. The target's level plays no part. */
  public double service(ServiceTarget target) {
    long wait = (long) (inSteps(target.window()) + STEP_ROUNDING);
    return target.measure() == ServiceTarget.Measure.FILL_RATE
        ? run.fillRate(wait)
        : run.poni(wait);
  }

  /** Returns the mean stock on hand of each stage, upstream first. */
  public List<Double> onHand() {
    return IntStream.range(0, chain.size()).mapToObj(run::meanOnHand).toList();
  }

  /** Returns the mean cost of the stock on hand, per unit of time. */
  public double holdingCost() {
    return IntStream.range(0, chain.size())
        .mapToDouble(j -> run.meanOnHand(j) * chain.stages().get(j).holdingCost())
        .sum();
  }

  /**
   * A row for each period. Columns: date or period; sold; served, at once; on_shelf and backorders,
   * at its end; and local_levels.
   */
  @Override
  public Table toTable() {
    return periods
        .table("Replay", firstPeriod, periodCount)
        .number("sold", t -> periods.totals[firstPeriod + t])
        .number(
            "served",
            t ->
                IntStream.range(t * stepsPerPeriod, (t + 1) * stepsPerPeriod)
                    .mapToDouble(step -> run.served(step, 0))
                    .sum())
        .number("on_shelf", t -> Math.max(0, run.netStock((t + 1) * stepsPerPeriod - 1)))
        .number("backorders", t -> Math.max(0, -run.netStock((t + 1) * stepsPerPeriod - 1)))
        .text("local_levels", t -> policies.apply(firstPeriod + t).localLevels().toString())
        .build();
  }

  /**
   * Returns how this is labelled, displayed and saved.
   *
   * @hidden
   */
  @Internal
  @Override
  public Description description() {
    return Description.ofAnswer(
        periods.withDefaultUnit(chain), null, saved -> saved.text("inputs", inputs()));
  }

  @Override
  public String inputs() {
    return new Question(periods.withDefaultUnit(chain), null).withDemand(history.inWords());
  }

  @Override
  public List<String> notes() {
    return notes(chain, history, periods);
  }

  /**
   * Returns the notes of any replay of a chain on a history, which do not depend on its policies.
   */
  static List<String> notes(SerialChain chain, SalesHistory history, Periods periods) {
    int stepsPerPeriod = stepsPerPeriod(chain, periods);
    List<String> notes = new ArrayList<>(periods.notes(chain));
    if (IntStream.range(0, chain.size()).anyMatch(j -> chain.ordering().leadTimeSd(j) > 0)) {
      notes.add(
          "A replay cannot vary lead times, since the history does not record them, so each takes its mean and the service is flattered. Stockline.simulate varies them.");
    }
    if (stepsPerPeriod > 1) {
      notes.add(
          "Some times are not whole periods, so each period is cut into "
              + stepsPerPeriod
              + " steps"
              + (areTimesWhole(chain, periods, stepsPerPeriod) ? "" : ", to which they are rounded")
              + ". Its sales are spread evenly over them, which flatters the service.");
    }
    return Notes.join(Notes.join(history.notes(), chain.notes()), notes);
  }

  @Override
  public String toString() {
    return Text.percent(fillRate())
        + " of "
        + Text.count(Math.round(sold()), "unit")
        + " were served at once, at a holding cost of "
        + description().units().cost(holdingCost());
  }
}
