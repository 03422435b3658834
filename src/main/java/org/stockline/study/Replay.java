package org.stockline.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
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
import tech.tablesaw.api.Table;

/**
 * What a policy would have done on real sales. It moves the actual units, and uses no distribution.
 * A period's sales come at its start, after the deliveries due then, and every stage begins at its
 * level. Immutable.
 */
public final class Replay implements SelfDescribing {
  /** The most steps that a period is cut into, to fit times that are not whole periods. */
  private static final int FINEST = 32;

  private static final int MOST_STEPS = 20_000_000;
  private static final double ROUNDING = 1e-9;

  private final SerialChain chain;
  private final SalesHistory history;
  private final Periods periods;
  private final int first;
  private final int count;
  private final IntFunction<Policy> policies;
  private final int cuts;

  /**
   * By step, the units demanded and the units that have reached the shelf, both in all. The shelf
   * runs on for a lead time.
   */
  private final double[] demanded;

  private final double[] shelf;
  private final double[] onHand;

  /** Replays from one period on, under the policy of each period. */
  Replay(
      SerialChain chain,
      SalesHistory history,
      Periods periods,
      int first,
      IntFunction<Policy> policies) {
    this.chain = chain;
    this.history = history;
    this.periods = periods;
    this.first = first;
    this.policies = policies;
    count = periods.totals.length - first;
    cuts = IntStream.range(1, FINEST).filter(this::fits).findFirst().orElse(FINEST);
    double length = (count + periods.horizon(chain) + chain.size()) * cuts;
    if (length > MOST_STEPS) {
      throw Checks.bad(
          "total lead time",
          chain.totalLeadTime(),
          "makes the replay longer than "
              + Text.count(MOST_STEPS)
              + " steps; check its unit of time");
    }
    demanded = new double[count * cuts + 1];
    for (int t = 0; t < count * cuts; t++) {
      demanded[t + 1] = demanded[t] + periods.totals[first + t / cuts] / cuts;
    }
    onHand = new double[chain.size()];
    double[] arrived = new double[(int) length];
    Arrays.fill(arrived, Double.POSITIVE_INFINITY);
    for (int j = 0; j < chain.size(); j++) {
      Job.poll();
      arrived = pass(j, arrived);
    }
    shelf = arrived;
    onHand[chain.size() - 1] =
        IntStream.range(0, count * cuts)
            .mapToDouble(t -> Math.max(0, net(t)))
            .average()
            .orElseThrow();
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
    Periods periods = new Periods(history, 1);
    if (StatUtils.sum(periods.totals) == 0) {
      throw history.noSales();
    }
    return Job.run(
        "Replaying", () -> new Replay(chain.withoutDemand(), history, periods, 0, t -> policy));
  }

  private boolean fits(int steps) {
    return IntStream.range(0, chain.size())
        .boxed()
        .flatMapToDouble(
            j -> DoubleStream.of(chain.stages().get(j).leadTime(), chain.ordering().review(j)))
        .map(time -> periods.of(chain, time) * steps)
        .allMatch(time -> Math.abs(time - Math.rint(time)) < 1e-6);
  }

  private int steps(double time) {
    return (int) Math.round(periods.of(chain, time) * cuts);
  }

  /**
   * Given all that has reached the stage before, step by step, returns all that has reached this
   * one.
   */
  private double[] pass(int stage, double[] supply) {
    int leadTime = steps(chain.stages().get(stage).leadTime());
    double[] arrived = new double[supply.length];
    int review = Math.max(1, steps(chain.ordering().review(stage)));
    int phase =
        chain.stages().stream().limit(stage).mapToInt(before -> steps(before.leadTime())).sum();
    double ordered = inBatches(stage, level(stage, 0));
    Arrays.fill(
        arrived,
        IntStream.rangeClosed(0, stage)
            .mapToDouble(j -> inBatches(j, level(j, 0)))
            .min()
            .orElseThrow());
    for (int t = 0; t < supply.length; t++) {
      int now = Math.min(t, count * cuts - 1);
      if ((t - phase) % review == 0) {
        ordered = Math.max(ordered, inBatches(stage, demanded[now + 1] + level(stage, now)));
      }
      double sent = Math.min(ordered, supply[t]);
      if (stage > 0 && t == now) {
        onHand[stage - 1] += (supply[t] - sent) / (count * cuts);
      }
      if (t + leadTime < arrived.length) {
        arrived[t + leadTime] = sent;
      }
    }
    return arrived;
  }

  /** Returns the most, up to some total, that a stage can have ordered in whole batches. */
  private double inBatches(int stage, double total) {
    int batch = chain.ordering().batch(stage);
    return batch == 1
        ? total
        : level(0, 0) + batch * Math.floor((total - level(0, 0)) / batch + ROUNDING);
  }

  private int level(int stage, int step) {
    return policies.apply(first + step / cuts).echelonLevels().get(stage);
  }

  private double net(int step) {
    return shelf[step] - demanded[step + 1];
  }

  /** Returns the units of one step that wait no more than so many steps. */
  private double served(int step, long wait) {
    double there = shelf[(int) Math.min(step + wait, shelf.length - 1)];
    return Math.max(0, Math.min(demanded[step + 1], there) - demanded[step]);
  }

  double sold() {
    return demanded[count * cuts];
  }

  /** Returns the share of units served at once. */
  public double fillRate() {
    return service(ServiceTarget.fillRate(0.5));
  }

  /** Returns the service by the target's measure and window. The target's level plays no part. */
  public double service(ServiceTarget target) {
    long wait = (long) Math.min(shelf.length, periods.of(chain, target.window()) * cuts + 1e-6);
    IntStream steps = IntStream.range(0, count * cuts);
    return target.measure() == ServiceTarget.Measure.FILL_RATE
        ? steps.mapToDouble(t -> served(t, wait)).sum() / sold()
        : steps
                .filter(
                    t -> t < wait || shelf[t] >= demanded[(int) (t + 1 - wait)] - ROUNDING * sold())
                .count()
            / (double) (count * cuts);
  }

  /** Returns the mean stock on hand of each stage, upstream first. */
  public List<Double> onHand() {
    return Arrays.stream(onHand).boxed().toList();
  }

  /** Returns the mean cost of the stock on hand, per unit of time. */
  public double holdingCost() {
    return IntStream.range(0, onHand.length)
        .mapToDouble(j -> onHand[j] * chain.stages().get(j).holdingCost())
        .sum();
  }

  /**
   * A row for each period. Columns: date or period; sold; served, at once; on_shelf and backorders,
   * at its end; and local_levels.
   */
  @Override
  public Table toTable() {
    return periods
        .table("Replay", first, count)
        .number("sold", t -> periods.totals[first + t])
        .number(
            "served",
            t ->
                IntStream.range(t * cuts, (t + 1) * cuts)
                    .mapToDouble(step -> served(step, 0))
                    .sum())
        .number("on_shelf", t -> Math.max(0, net((t + 1) * cuts - 1)))
        .number("backorders", t -> Math.max(0, -net((t + 1) * cuts - 1)))
        .text("local_levels", t -> policies.apply(first + t).localLevels().toString())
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
        periods.named(chain), null, saved -> saved.text("inputs", inputs()));
  }

  @Override
  public String inputs() {
    return new Question(periods.named(chain), null).withDemand(history.described());
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>(periods.notes(chain));
    if (IntStream.range(0, chain.size()).anyMatch(j -> chain.ordering().leadTimeSd(j) > 0)) {
      notes.add(
          "A replay cannot vary lead times, since the history does not record them, so each takes its mean and the service is flattered. Stockline.simulate varies them.");
    }
    if (cuts > 1) {
      notes.add(
          "Some times are not whole periods, so each period is cut into "
              + cuts
              + " steps"
              + (fits(cuts) ? "" : ", to which they are rounded")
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
