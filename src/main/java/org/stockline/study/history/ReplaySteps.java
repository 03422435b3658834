package org.stockline.study.history;

import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.stockline.engine.forecast.ReplayRun;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Notes;
import org.stockline.internal.text.Text;
import org.stockline.model.SupplyChain;

/** Fits the times of a chain or a network to steps of a history's periods, for a replay. */
public final class ReplaySteps {
  /** A period has at least this many steps, unless the history is too long for that. */
  private static final int USUAL_STEPS_PER_PERIOD = 12;

  private static final int MOST_STEPS_WITH_USUAL_LENGTH = 1_000_000;

  /** It has up to this many, to fit times that are not whole periods. */
  private static final int MOST_STEPS_PER_PERIOD = 32;

  private static final int MOST_STEPS = 20_000_000;

  /** A time this close to a whole number of steps is that number. */
  private static final double STEP_ROUNDING = 1e-6;

  private final SupplyChain stages;
  private final Periods periods;
  private final int stepsPerPeriod;

  /** The number of periods by which every order has arrived. */
  private final double longestWait;

  /** It refuses times that would take too many steps. */
  public ReplaySteps(SupplyChain stages, Periods periods) {
    this.stages = stages;
    this.periods = periods;
    int fewest =
        IntStream.range(1, MOST_STEPS_PER_PERIOD)
            .filter(this::areTimesWhole)
            .findFirst()
            .orElse(MOST_STEPS_PER_PERIOD);
    int wanted =
        Math.min(USUAL_STEPS_PER_PERIOD, MOST_STEPS_WITH_USUAL_LENGTH / periods.totals.length);
    stepsPerPeriod = fewest * Math.max(1, (wanted + fewest - 1) / fewest);
    longestWait = periods.horizon(stages) + stages.size();
    if ((periods.totals.length + longestWait) * stepsPerPeriod > MOST_STEPS) {
      throw Checks.bad(
          "total lead time",
          IntStream.range(0, stages.size()).mapToDouble(stages::leadTimeTo).max().orElseThrow(),
          "makes the replay longer than "
              + Text.count(MOST_STEPS)
              + " steps; check its unit of time");
    }
  }

  private boolean areTimesWhole(int count) {
    return IntStream.range(0, stages.size())
        .boxed()
        .flatMapToDouble(j -> DoubleStream.of(stages.leadTime(j), stages.rule(j).reviewInterval()))
        .map(time -> periods.inPeriods(stages, time) * count)
        .allMatch(steps -> Math.abs(steps - Math.rint(steps)) < STEP_ROUNDING);
  }

  private double inSteps(double time) {
    return periods.inPeriods(stages, time) * stepsPerPeriod;
  }

  /**
   * Replays some sales.
   *
   * @param sold gives the units of each period at a stage that has customers
   * @param levels gives the echelon level of a stage in a period
   * @param window how long a unit may wait and still be in time, which is rounded down to steps
   */
  public ReplayRun run(IntFunction<double[]> sold, IntBinaryOperator levels, double window) {
    ReplayRun.Site[] sites = new ReplayRun.Site[stages.size()];
    for (int j = sites.length - 1; j >= 0; j--) {
      sites[j] =
          new ReplayRun.Site(
              stages.receivers(j),
              (int) Math.round(inSteps(stages.leadTime(j))),
              (int) Math.round(inSteps(stages.rule(j).reviewInterval())),
              stages.rule(j).batch(),
              stages.isStore(j)
                  ? sold.apply(j)
                  : stages.receivers(j).stream()
                      .map(i -> sites[i].sold())
                      .reduce(MathArrays::ebeAdd)
                      .orElseThrow());
    }
    int wait = (int) Math.min(inSteps(window) + STEP_ROUNDING, longestWait * stepsPerPeriod);
    return new ReplayRun(List.of(sites), levels, stepsPerPeriod, wait);
  }

  /** Returns the cost of the stock that a replay had on hand, per unit of time. */
  public double holdingCost(ReplayRun run) {
    return IntStream.range(0, run.meanOnHand.length)
        .mapToDouble(j -> run.meanOnHand[j] * stages.holdingCost(j))
        .sum();
  }

  /** Returns the notes of any such replay, which do not depend on its levels. */
  public List<String> notes() {
    return Notes.join(
        periods.notes(stages),
        Notes.when(
            IntStream.range(0, stages.size()).anyMatch(j -> stages.rule(j).leadTimeSd() > 0),
            "A replay cannot vary lead times, since the history does not record them, so each takes its mean and the service is flattered. Stockline.simulate varies them."),
        Notes.when(
            !areTimesWhole(1),
            "Some times are not whole periods, so each period is cut into "
                + stepsPerPeriod
                + " steps"
                + (areTimesWhole(stepsPerPeriod) ? "" : ", to which they are rounded")
                + ". Its sales are spread evenly over them, which flatters the service."));
  }
}
