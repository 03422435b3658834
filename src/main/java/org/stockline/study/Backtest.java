package org.stockline.study;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Checks;
import org.stockline.internal.Internal;
import org.stockline.internal.Notes;
import org.stockline.internal.Parallel;
import org.stockline.internal.Tables;
import org.stockline.internal.Text;
import org.stockline.model.Demand;
import org.stockline.model.Description;
import org.stockline.model.Policy;
import org.stockline.model.Question;
import org.stockline.model.SelfDescribing;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.solve.Solver;
import org.stockline.study.history.Periods;
import org.stockline.study.history.ReplaySteps;
import tech.tablesaw.api.Table;

/**
 * Ways of planning, each replanned at intervals from the past alone and replayed on what came next.
 * It starts with two: "Plain fit" and "Forecast". Immutable.
 */
public final class Backtest implements SelfDescribing {
  private final SerialChain chain;
  private final ServiceTarget target;
  private final SalesHistory history;
  private final Periods periods;
  private final int every;
  private final int learningPeriods;
  private final List<Way> ways;

  /** Gives the demand of each item, from all the sales before some period. */
  private interface Planner {
    Function<String, Demand> demands(SalesHistory past, Map<String, Periods> periodsByItem);
  }

  /** One way of planning, and what it did for each item. */
  private record Way(String name, ServiceTarget target, List<Outcome> outcomes) {
    double total(ToDoubleFunction<Outcome> value) {
      return outcomes.stream().mapToDouble(value).sum();
    }

    /** A fill rate counts each unit once, and PONI each item. */
    double delivered() {
      return target.measure() == ServiceTarget.Measure.PONI
          ? total(Outcome::delivered) / outcomes.size()
          : total(each -> each.sold == 0 ? 0 : each.sold * each.delivered) / total(Outcome::sold);
    }
  }

  private record Outcome(
      String item,
      List<Policy> plans,
      double sold,
      double delivered,
      double cost,
      double knownSold,
      double knownServed) {}

  private Backtest(
      SerialChain chain,
      ServiceTarget target,
      SalesHistory history,
      Periods periods,
      int every,
      int learningPeriods,
      List<Way> ways) {
    this.chain = chain;
    this.target = target;
    this.history = history;
    this.every = every;
    this.learningPeriods = learningPeriods;
    this.ways = ways;
    this.periods = periods;
  }

  /**
   * Runs the first two ways, learning from half of the history unless told otherwise.
   *
   * @hidden
   */
  @Internal
  public static Backtest of(
      SerialChain chain,
      ServiceTarget target,
      SalesHistory history,
      int every,
      @Nullable Integer learning) {
    chain.checkStages();
    if (every < 1) {
      throw Checks.bad(
          "replanning interval",
          every,
          "is below 1; give a number of periods, such as 7 for a week of days");
    }
    Periods periods = history.periods(2);
    double[] totals = periods.totals;
    int learningPeriods = learning == null ? totals.length / 2 : learning;
    if (learningPeriods < 2
        || learningPeriods >= totals.length
        || StatUtils.sum(totals, learningPeriods, totals.length - learningPeriods) == 0) {
      throw Checks.bad(
          "periods to learn from",
          learningPeriods,
          "must be at least 2, and leave some sales to score among the "
              + Text.count(totals.length, "period")
              + "; give another number, or a longer history");
    }
    return new Backtest(
            chain.withoutDemand(), target, history, periods, every, learningPeriods, List.of())
        .add("Plain fit", target, Backtest::plainFits)
        .with("Forecast", target);
  }

  private static Function<String, Demand> plainFits(
      SalesHistory past, Map<String, Periods> periodsByItem) {
    return item ->
        new DemandFit(past.item(item), Objects.requireNonNull(periodsByItem.get(item))).demand();
  }

  /** Adds a way of your own, which makes a demand from one item's past. */
  public Backtest with(String name, Function<SalesHistory, Demand> demand) {
    return add(name, target, (past, periodsByItem) -> item -> demand.apply(past.item(item)));
  }

  /**
   * Adds the forecast with another target. Several of these trace the curve of cost against
   * service.
   */
  public Backtest with(String name, ServiceTarget other) {
    return add(
        name,
        other,
        (past, periodsByItem) -> {
          Map<String, Forecast> forecasts =
              Forecast.ofAll(past, periodsByItem, item -> periods.horizon(chain));
          return item -> Objects.requireNonNull(forecasts.get(item)).demand();
        });
  }

  private Backtest add(String name, ServiceTarget ownTarget, Planner planner) {
    if (ways.stream().anyMatch(way -> way.name.equals(name))) {
      throw new IllegalArgumentException(
          "way " + Text.quote(name) + " appears twice; give each its own name");
    }
    Checks.name("way", name);
    List<String> items = history.items();
    List<List<Policy>> plans =
        Parallel.map(
            "Backtesting " + name,
            (periods.totals.length - learningPeriods - 1) / every + 1,
            i ->
                plan(
                    history.before(periods.start(learningPeriods + i * every)),
                    ownTarget,
                    planner));
    List<Outcome> outcomes =
        Parallel.map(
            "Replaying " + name,
            items.size(),
            i -> {
              List<Policy> own = plans.stream().map(plan -> plan.get(i)).toList();
              Replay replay = replay(items.get(i), own);
              long firstSale =
                  Arrays.stream(history.itemOverWholeSpan(items.get(i)).periods(2).totals)
                      .takeWhile(units -> units == 0)
                      .count();
              int known =
                  (int)
                      Math.max(
                          0,
                          firstSale + Math.ceil(periods.horizon(chain)) + every - learningPeriods);
              return new Outcome(
                  items.get(i),
                  own,
                  replay.sold(0),
                  replay.service(ownTarget),
                  replay.holdingCost(),
                  replay.sold(known),
                  replay.served(known, ownTarget.window()));
            });
    return new Backtest(
        chain,
        target,
        history,
        periods,
        every,
        learningPeriods,
        Stream.concat(ways.stream(), Stream.of(new Way(name, ownTarget, outcomes))).toList());
  }

  /** Plans every item. One with no sale yet, or only one period, holds as little as it can. */
  private List<Policy> plan(SalesHistory past, ServiceTarget ownTarget, Planner planner) {
    Map<String, Periods> periodsByItem = past.periodsByItem();
    Function<String, Demand> demand = planner.demands(past, periodsByItem);
    return periodsByItem.entrySet().stream()
        .map(
            item -> {
              double[] sold = item.getValue().totals;
              return sold.length < 2 || StatUtils.sum(sold) == 0
                  ? chain.scaled(Policy.local(new int[chain.size()]), 1)
                  : Solver.solveRoughly(chain.withDemand(demand.apply(item.getKey())), ownTarget);
            })
        .toList();
  }

  private Replay replay(String item, List<Policy> plans) {
    SalesHistory own = history.itemOverWholeSpan(item);
    double[] totals = own.periods(2).totals;
    double[] sold = Arrays.copyOfRange(totals, learningPeriods, totals.length);
    return new Replay(
        chain,
        own,
        periods,
        learningPeriods,
        store -> sold,
        (stage, t) -> plans.get(t / every).echelonLevels().get(stage));
  }

  /**
   * Returns what one way did for one item, period by period. A history with no item column has the
   * item "".
   */
  public Replay replay(String way, String item) {
    history.item(item);
    return replay(item, way(way).outcomes.get(history.items().indexOf(item)).plans);
  }

  private Way way(String name) {
    return ways.stream()
        .filter(way -> way.name.equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "way "
                        + Text.quote(name)
                        + " is not in the backtest; use one of "
                        + ways.stream().map(Way::name).toList()));
  }

  /** Returns the service that one way delivered, over all items. */
  public double delivered(String way) {
    return way(way).delivered();
  }

  /** Returns what one way's stock cost, over all items, per unit of time. */
  public double holdingCost(String way) {
    return way(way).total(Outcome::cost);
  }

  /**
   * A row for each way. Columns: way, promised, delivered, holding_cost, and items_short, of the
   * promise.
   */
  @Override
  public Table toTable() {
    return Tables.of("Backtest", ways)
        .text("way", Way::name)
        .number("promised", way -> way.target.level())
        .number("delivered", Way::delivered)
        .cost("holding_cost", way -> way.total(Outcome::cost))
        .integer(
            "items_short",
            way -> (int) way.total(each -> each.delivered < way.target.level() ? 1 : 0))
        .share(
            "delivered_known",
            way -> way.total(Outcome::knownServed) / way.total(Outcome::knownSold))
        .build();
  }

  /** A row for each way and item. Columns: way, item, sold, promised, delivered, holding_cost. */
  public Table itemTable() {
    record Row(Way way, Outcome outcome) {}
    return Tables.of(
            "Backtest by item",
            ways.stream()
                .flatMap(way -> way.outcomes.stream().map(each -> new Row(way, each)))
                .toList())
        .text("way", row -> row.way.name)
        .text("item", row -> row.outcome.item)
        .number("sold", row -> row.outcome.sold)
        .number("promised", row -> row.way.target.level())
        .number("delivered", row -> row.outcome.delivered)
        .cost("holding_cost", row -> row.outcome.cost)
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
        periods.withDefaultUnit(chain), target, saved -> saved.text("inputs", inputs()));
  }

  @Override
  public String inputs() {
    return new Question(periods.withDefaultUnit(chain), target).withDemand(history.inWords());
  }

  @Override
  public List<String> notes() {
    return Notes.join(
        Notes.join(history.notes(), chain.notes()), new ReplaySteps(chain, periods).notes());
  }

  @Override
  public String toString() {
    return "Replanned every "
        + (every == 1 ? periods.name : Text.count(every, periods.name))
        + " from the past alone, and scored on the last "
        + Text.count(periods.totals.length - learningPeriods, periods.name);
  }
}
