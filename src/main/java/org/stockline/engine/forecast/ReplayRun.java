package org.stockline.engine.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.stockline.internal.Job;

/**
 * Moves actual sales through a chain, one step of time after another. Every count is cumulative: a
 * stage has been sent the lesser of all that it ordered and all that reached the stage before. A
 * step's sales come after the deliveries due then, and every stage begins at its level.
 */
public final class ReplayRun {
  private static final double ROUNDING = 1e-9;

  private final List<Timing> stages;
  private final IntBinaryOperator levels;
  private final int steps;

  /** The units demanded before each step, and last of all in total. */
  private final double[] demanded;

  /**
   * The units that have reached the last stage by each step. It runs on past the sales, until all
   * orders have arrived.
   */
  private final double[] shelf;

  private final double[] meanOnHand;

  /**
   * How one stage orders. Its times are in steps, and a review interval of 0 is every step.
   *
   * @param untimed whether its supplier's deliveries can fall between its reviews, and then wait
   *     for the next
   */
  public record Timing(int leadTime, int reviewInterval, int batch, boolean untimed) {}

  /**
   * Runs the replay.
   *
   * @param sold the units demanded in each step
   * @param levels gives the echelon level of a stage at a step
   * @param length the number of steps by which every order has arrived
   */
  public ReplayRun(double[] sold, List<Timing> stages, IntBinaryOperator levels, int length) {
    this.stages = stages;
    this.levels = levels;
    steps = sold.length;
    demanded = new double[steps + 1];
    for (int t = 0; t < steps; t++) {
      demanded[t + 1] = demanded[t] + sold[t];
    }
    meanOnHand = new double[stages.size()];
    double[] arrived = new double[length];
    Arrays.fill(arrived, Double.POSITIVE_INFINITY);
    for (int j = 0; j < stages.size(); j++) {
      Job.poll();
      arrived = arrivals(j, arrived);
    }
    shelf = arrived;
    meanOnHand[stages.size() - 1] =
        IntStream.range(0, steps)
            .mapToDouble(t -> Math.max(0, netStock(t)))
            .average()
            .orElseThrow();
  }

  /**
   * Given all that has reached the stage before, step by step, returns all that has reached this
   * one.
   */
  private double[] arrivals(int stage, double[] supply) {
    int leadTime = stages.get(stage).leadTime;
    int review = Math.max(1, stages.get(stage).reviewInterval);
    // A review falls on each delivery to the stage before.
    int reviewPhase = stages.stream().limit(stage).mapToInt(Timing::leadTime).sum();
    double[] arrived = new double[supply.length];
    Arrays.fill(
        arrived,
        IntStream.rangeClosed(0, stage).mapToDouble(this::startingStock).min().orElseThrow());
    double ordered = startingStock(stage);
    double sent = arrived[0];
    for (int t = 0; t < supply.length; t++) {
      int now = Math.min(t, steps - 1);
      boolean reviews = (t - reviewPhase) % review == 0;
      if (reviews) {
        ordered =
            Math.max(ordered, inBatches(stage, demanded[now + 1] + levels.applyAsInt(stage, now)));
      }
      if (reviews || !stages.get(stage).untimed) {
        sent = Math.min(ordered, supply[t]);
      }
      if (stage > 0 && t == now) {
        meanOnHand[stage - 1] += (supply[t] - sent) / steps;
      }
      if (t + leadTime < arrived.length) {
        arrived[t + leadTime] = sent;
      }
    }
    return arrived;
  }

  private double startingStock(int stage) {
    return inBatches(stage, levels.applyAsInt(stage, 0));
  }

  /**
   * Returns the most, up to some total, that a stage can have ordered. It differs from the first
   * stage's starting level by whole batches.
   */
  private double inBatches(int stage, double total) {
    int batch = stages.get(stage).batch;
    if (batch == 1) {
      return total;
    }
    int origin = levels.applyAsInt(0, 0);
    return origin + batch * Math.floor((total - origin) / batch + ROUNDING);
  }

  /** Returns the stock on the shelf less the backorders, at the end of a step. */
  public double netStock(int step) {
    return shelf[step] - demanded[step + 1];
  }

  /** Returns the units of one step that wait no more than so many steps. */
  public double served(int step, long wait) {
    double arrived = shelf[(int) Math.min(step + Math.min(wait, shelf.length), shelf.length - 1)];
    return Math.max(0, Math.min(demanded[step + 1], arrived) - demanded[step]);
  }

  public double sold() {
    return demanded[steps];
  }

  /** Returns the share of units that wait no more than so many steps. */
  public double fillRate(long wait) {
    return IntStream.range(0, steps).mapToDouble(t -> served(t, wait)).sum() / sold();
  }

  /** Returns the share of steps in which no unit has waited more than so many steps. */
  public double poni(long wait) {
    return IntStream.range(0, steps)
            .filter(t -> t < wait || shelf[t] >= demanded[(int) (t + 1 - wait)] - ROUNDING * sold())
            .count()
        / (double) steps;
  }

  public double meanOnHand(int stage) {
    return meanOnHand[stage];
  }
}
