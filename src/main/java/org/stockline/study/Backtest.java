package org.stockline.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Checks;
import org.stockline.internal.Internal;
import org.stockline.internal.Notes;
import org.stockline.internal.Parallel;
import org.stockline.internal.Tables;
import org.stockline.internal.Text;
import org.stockline.internal.TimeScale;
import org.stockline.model.Demand;
import org.stockline.model.Description;
import org.stockline.model.Network;
import org.stockline.model.Question;
import org.stockline.model.SelfDescribing;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.model.SupplyChain;
import org.stockline.study.history.Periods;
import org.stockline.study.history.ReplaySteps;
import org.stockline.study.plan.Goal;
import org.stockline.study.plan.Planner;
import org.stockline.study.plan.TargetSearch;
import org.stockline.study.plan.Way;
import tech.tablesaw.api.Table;

/**
 * Ways of planning, each replanned at intervals from the past alone and replayed on what came next.
 * For a chain it starts with two: "Plain fit" and "Forecast". For a plan it starts with "This
 * plan". Immutable.
 *
 * <p>Nothing can be in stock for an item that has never sold. So an item is <em>new</em> until one
 * horizon plus one replanning interval after its first sale, and <em>known</em> from then on, and
 * the two are also reported apart.
 */
public final class Backtest implements SelfDescribing {
  private static final String THIS_PLAN = "This plan";
  private static final int DAYS_PER_WEEK = 7;

  /** A plan's backtest scores at most so many plans, so that it is about recent sales. */
  private static final int MOST_RECENT_PLANS = 52;

  private final Trial trial;
  private final List<Way> ways;

  /** The way whose planning {@link #targetFor} repeats. */
  private final Planning main;

  /** What a plan's backtest found, in words; else empty. */
  private final String finding;

  /** Gives an item that has sold its demand, from all the sales before some period. */
  private interface Fitter {
    UnaryOperator<Catalog.Item> before(int period);
  }

  /** Where demands come from, and what is asked of the plans. */
  private record Planning(boolean forecast, Goal goal) {}

  private Backtest(Trial trial, List<Way> ways, Planning main, String finding) {
    this.trial = trial;
    this.ways = ways;
    this.main = main;
    this.finding = finding;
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
    Periods periods = history.periods(2);
    Trial trial =
        new Trial(
            HistoryCatalog.given(chain, target, history, periods),
            history,
            periods,
            every,
            learning == null ? periods.totals.length / 2 : learning,
            new Question(periods.withDefaultUnit(chain.withoutDemand()), target)
                .withDemand(history.inWords()));
    Planning forecast = new Planning(true, Goal.eachItem(target));
    return new Backtest(trial, List.of(), forecast, "")
        .add("Plain fit", new Planning(false, forecast.goal))
        .add("Forecast", forecast);
  }

  /**
   * Repeats a plan's own planning, and looks for the target that keeps its promise.
   *
   * @hidden
   */
  @Internal
  public static Backtest of(Plan plan, @Nullable Integer interval) {
    Catalog.Past past = plan.catalog().past;
    if (past == null) {
      throw new IllegalArgumentException(
          "this plan takes no demand from sales, so there are none to test it on; make it with Stockline.solveForecast(catalog, history), from a catalog with no demand_rate");
    }
    Periods periods = past.history().periods(2);
    int every = interval != null ? interval : periods.scale == TimeScale.DAY ? DAYS_PER_WEEK : 1;
    int count = periods.totals.length;
    int learning = (int) Math.max(count / 2, count - (long) MOST_RECENT_PLANS * every);
    Map<String, String> failures = plan.failures();
    List<Catalog.Item> items =
        past.given().items.stream()
            .map(
                item ->
                    failures.containsKey(item.name())
                        ? new Catalog.Item(item.name(), null, null, "")
                        : item)
            .toList();
    Catalog given = Catalog.of(items, past.given().rows, false).described(past.given().sharedNotes);
    Trial trial =
        new Trial(
            given,
            past.history(),
            periods,
            every,
            learning,
            plan.inputs() + "; " + past.history().inWords());
    List<ServiceTarget> targets =
        items.stream().flatMap(item -> item.target().stream()).distinct().limit(2).toList();
    // Items that all have one target are planned just as a way with that target is.
    Planning own =
        new Planning(
            past.forecast(),
            plan.goal.isShared() || targets.size() != 1
                ? plan.goal
                : Goal.eachItem(targets.get(0)));
    Backtest test = new Backtest(trial, List.of(), own, "").add(THIS_PLAN, own);
    if (plan.goal.isShared()) {
      test =
          test.add(
              "Equal targets",
              new Planning(own.forecast, Goal.eachItem(plan.shared("").equalTarget)));
    }
    return test.withFinding();
  }

  /** Says what the plan delivered, and adds the way whose target delivers its promise. */
  private Backtest withFinding() {
    Way own = ways.get(0);
    double known = own.service(Way.Outcome::known);
    String delivered =
        "Such plans promised "
            + Text.percent(own.promised())
            + " and delivered "
            + Text.percent(own.service(Way.Outcome::all))
            + (!Double.isNaN(known)
                    && !Text.percent(known).equals(Text.percent(own.service(Way.Outcome::all)))
                ? ", or " + Text.percent(known) + " for known items"
                : "")
            + ". ";
    if (main.goal.isBudget() || Double.isNaN(known)) {
      return new Backtest(trial, ways, main, delivered);
    }
    double level = leastTarget(own.promised());
    Way found = trial.run(atLevel(level));
    String advice =
        (found.service(Way.Outcome::known) >= own.promised()
                ? "The least target that would have delivered "
                    + Text.percent(own.promised())
                    + " is "
                    + Text.percent(level)
                : "Even a target of "
                    + Text.percent(level)
                    + " would have delivered only "
                    + Text.percent(found.service(Way.Outcome::known)))
            + ", at a holding cost of "
            + found.cost()
            + " against "
            + own.cost()
            + ". ";
    return new Backtest(trial, ways, main, delivered + advice)
        .add("Target " + Text.percent(level), atLevel(level));
  }

  private Planning atLevel(double level) {
    return new Planning(main.forecast, main.goal.atLevel(level));
  }

  private double leastTarget(double wanted) {
    return TargetSearch.least(
        wanted, level -> trial.run(atLevel(level)).service(Way.Outcome::known));
  }

  /**
   * Returns the least target with which known items would have got a wanted service, in whole
   * percent or in finer steps from 96%. It is a target over all units if the plan shares one, or a
   * budget, and else one for each item. It refuses if even 99.9% would not have been enough.
   */
  public double targetFor(double wanted) {
    if (!(wanted > 0 && wanted < 1)) {
      throw Checks.bad(
          "wanted service", wanted, "is not between 0 and 1; give a share such as 0.95");
    }
    if (Double.isNaN(ways.get(0).service(Way.Outcome::known))) {
      throw new IllegalArgumentException(
          "every scored sale is of a new item, so no target can be judged; use a longer history");
    }
    double level = leastTarget(wanted);
    double delivered = trial.run(atLevel(level)).service(Way.Outcome::known);
    if (delivered < wanted) {
      throw Checks.bad(
          "wanted service",
          wanted,
          "is out of reach, as a target of "
              + Text.percent(level)
              + " would have delivered "
              + Text.percent(delivered)
              + "; ask for no more than that, or replan more often");
    }
    return level;
  }

  /** Adds a way of your own, which makes a demand from one item's past. */
  public Backtest with(String name, Function<SalesHistory, Demand> demand) {
    if (trial.given.hasNetworks()) {
      throw Network.needsChain("a way of your own");
    }
    return add(name, () -> trial.run(main.goal, trial.ownFitter(demand)));
  }

  /**
   * Adds the forecast with another target for each item. Several of these trace the curve of cost
   * against service.
   */
  public Backtest with(String name, ServiceTarget other) {
    return add(name, new Planning(true, Goal.eachItem(other)));
  }

  /**
   * Adds the forecast with one target over all units. It trusts the forecast more than equal
   * targets do, so on real sales it is not always better.
   */
  public Backtest withOverall(String name, ServiceTarget target) {
    return add(name, new Planning(true, Goal.allUnits(target)));
  }

  private Backtest add(String name, Planning planning) {
    return add(name, () -> trial.run(planning));
  }

  private Backtest add(String name, Supplier<Way> run) {
    if (ways.stream().anyMatch(way -> way.name().equals(name))) {
      throw new IllegalArgumentException(
          "way " + Text.quote(name) + " appears twice; give each its own name");
    }
    Checks.name("way", name);
    return new Backtest(
        trial,
        Stream.concat(ways.stream(), Stream.of(run.get().withName(name))).toList(),
        main,
        finding);
  }

  /**
   * Returns what one way did for one item, period by period. A history with no item column has the
   * item "".
   */
  public Replay replay(String way, String item) {
    for (int i = 0; i < trial.items.size(); i++) {
      if (trial.items.get(i).name().equals(item)) {
        return trial.replay(trial.items.get(i), way(way).outcomes().get(i).plans());
      }
    }
    trial.history.item(item);
    throw new IllegalArgumentException(
        "item "
            + Text.quote(item)
            + " is not planned, and so not in the backtest; use one such as "
            + Text.quote(trial.items.get(0).name()));
  }

  private Way way(String name) {
    return ways.stream()
        .filter(way -> way.name().equals(name))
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
    return way(way).service(Way.Outcome::all);
  }

  /** Returns the service that one way delivered for known items alone, or NaN if none was known. */
  public double deliveredKnown(String way) {
    return way(way).service(Way.Outcome::known);
  }

  /** Returns what one way's stock cost, over all items, per unit of time. */
  public double holdingCost(String way) {
    return way(way).cost().amount();
  }

  /**
   * A row for each way. Columns: way, promised, delivered, holding_cost; items_short, of the
   * promise; delivered_known and delivered_new; and new_share, of all units.
   */
  @Override
  public Table toTable() {
    return Tables.of("Backtest", ways)
        .text("way", Way::name)
        .share("promised", Way::promised)
        .share("delivered", way -> way.service(Way.Outcome::all))
        .cost("holding_cost", way -> way.cost().amount())
        .integer("items_short", Way::itemsShort)
        .share("delivered_known", way -> way.service(Way.Outcome::known))
        .share("delivered_new", way -> way.service(Way.Outcome::fresh))
        .share("new_share", Way::newShare)
        .leading("promised", "delivered", "delivered_known", "holding_cost", "items_short")
        .alternatives()
        .build();
  }

  /**
   * A row for each way and item. Columns: way, item, sold, promised, delivered, holding_cost,
   * sold_known, delivered_known.
   */
  public Table itemTable() {
    record Row(Way way, Way.Outcome outcome) {}
    return Tables.of(
            "Backtest by item",
            ways.stream()
                .flatMap(way -> way.outcomes().stream().map(each -> new Row(way, each)))
                .toList())
        .text("way", row -> row.way.name())
        .text("item", row -> row.outcome.item())
        .number("sold", row -> row.outcome.all().sold())
        .share("promised", row -> row.outcome.promised())
        .share("delivered", row -> row.outcome.all().service())
        .cost("holding_cost", row -> row.outcome.cost())
        .number("sold_known", row -> row.outcome.known().sold())
        .share("delivered_known", row -> row.outcome.known().service())
        .keys("way", "item")
        .report(description().units()::label);
  }

  /**
   * Returns how this is labelled, displayed and saved.
   *
   * @hidden
   */
  @Internal
  @Override
  public Description description() {
    return Description.ofStudy(saved -> saved.text("inputs", inputs()))
        .withUnits(ways.get(0).cost().units());
  }

  @Override
  public String inputs() {
    return trial.inputs;
  }

  @Override
  public List<String> notes() {
    return Notes.join(trial.notes(), trial.run(main).notes());
  }

  @Override
  public String toString() {
    Periods periods = trial.periods;
    return finding
        + "Replanned every "
        + (trial.every == 1 ? periods.name : Text.count(trial.every, periods.name))
        + " from the past alone, and scored on the last "
        + Text.count(periods.totals.length - trial.learning, periods.name);
  }

  /** The items, their sales and the timetable that all the ways share. */
  private static final class Trial {
    final Catalog given;
    final SalesHistory history;
    final Periods periods;
    final int every;
    final int learning;
    final String inputs;

    /** The items that can be planned, and that the history has. */
    final List<Catalog.Item> items;

    /** Each item's sales, over its own span. */
    private final Map<String, Periods> periodsByItem;

    /** The sales of each store, if any item has a network. */
    private final Function<String, Optional<SalesHistory>> store;

    private final boolean itemsAreStores;

    /** The networks that take their demands from the sales, by item. */
    private final Map<String, Network> networks = new LinkedHashMap<>();

    /** The period of each item's first sale. */
    private final int[] firstSales;

    /** The ways so far, since the search for a target may ask for one again. */
    private final Map<Planning, Way> known = new ConcurrentHashMap<>();

    Trial(
        Catalog given,
        SalesHistory history,
        Periods periods,
        int every,
        int learning,
        String inputs) {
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
      this.given = given;
      this.history = history;
      this.periods = periods;
      this.every = every;
      this.learning = learning;
      this.inputs = inputs;
      Set<String> stores =
          given.items.stream()
              .map(Catalog.Item::network)
              .filter(Objects::nonNull)
              .flatMap(network -> network.sites().stores().stream())
              .collect(Collectors.toSet());
      itemsAreStores = !stores.isEmpty() && StoreSales.namesStoresAsItems(history, stores);
      Map<String, SalesHistory> byStore =
          history.stores().isEmpty() || stores.isEmpty() ? Map.of() : history.byStore(stores);
      store = name -> Optional.ofNullable(itemsAreStores ? history : byStore.get(name));
      items =
          given.items.stream()
              .filter(
                  item ->
                      item.stages().isPresent() && (itemsAreStores || history.hasItem(item.name())))
              .toList();
      if (items.isEmpty()) {
        throw new IllegalArgumentException(
            "no item of the history can be planned"
                + given.items.stream()
                    .findFirst()
                    .map(item -> "; the first says: " + item.note())
                    .orElse(""));
      }
      periodsByItem = history.periodsByItem();
      firstSales = items.stream().mapToInt(this::firstSale).toArray();
      items.stream()
          .filter(item -> item.network() != null && item.lacksDemand())
          .forEach(
              item -> networks.put(item.name(), Objects.requireNonNull(item.network()).sites()));
    }

    Way run(Planning planning) {
      Way way = known.get(planning);
      if (way == null) {
        way = run(planning.goal, fitter(planning.forecast));
        known.put(planning, way);
      }
      return way;
    }

    /**
     * Takes demands as {@link HistoryCatalog} does, but for chains without going back to the rows.
     */
    private Fitter fitter(boolean forecast) {
      Map<String, Double> horizons = new HashMap<>();
      items.stream()
          .filter(item -> item.network() == null)
          .forEach(item -> horizons.put(item.name(), periods.horizon(item.stages().orElseThrow())));
      double mean = horizons.values().stream().mapToDouble(horizon -> horizon).average().orElse(0);
      return period -> {
        Map<String, Periods> past = horizons.isEmpty() ? Map.of() : periodsBefore(period);
        Map<String, Forecast> forecasts =
            forecast
                ? Forecast.ofAll(history, past, item -> horizons.getOrDefault(item, mean))
                : Map.of();
        UnaryOperator<Catalog.Item> chains =
            withDemand(
                past,
                item ->
                    forecast
                        ? Objects.requireNonNull(forecasts.get(item)).bareDemand()
                        : new DemandFit(history, Objects.requireNonNull(past.get(item)))
                            .bareDemand());
        if (networks.isEmpty()) {
          return chains;
        }
        StoreSales stores =
            new StoreSales(history.before(periods.start(period)), networks, periods, forecast);
        return item ->
            item.network() == null
                ? chains.apply(item)
                : item.with(stores.withDemands(item.name(), item.network().sites()));
      };
    }

    Fitter ownFitter(Function<SalesHistory, Demand> demand) {
      return period -> {
        SalesHistory past = history.before(periods.start(period));
        return withDemand(periodsBefore(period), item -> demand.apply(past.item(item)));
      };
    }

    private Map<String, Periods> periodsBefore(int period) {
      Map<String, Periods> past = new LinkedHashMap<>();
      periodsByItem.forEach((item, own) -> past.put(item, own.before(periods.start(period))));
      return past;
    }

    /** An item with only one period so far gets no demand. */
    private static UnaryOperator<Catalog.Item> withDemand(
        Map<String, Periods> past, Function<String, Demand> demand) {
      return item ->
          Objects.requireNonNull(past.get(item.name())).totals.length < 2
              ? item
              : item.with(
                  Objects.requireNonNull(item.problem())
                      .chain()
                      .withDemand(demand.apply(item.name())));
    }

    private int firstSale(Catalog.Item item) {
      SupplyChain stages = item.stages().orElseThrow();
      return (int)
          IntStream.range(0, stages.stages().size())
              .filter(stages::isStore)
              .mapToLong(j -> Arrays.stream(sold(item, j)).takeWhile(units -> units == 0).count())
              .min()
              .orElseThrow();
    }

    Way run(Goal goal, Fitter fitter) {
      List<Planner.Rough> plans =
          Parallel.map(
              "Backtesting",
              (periods.totals.length - learning - 1) / every + 1,
              i -> plan(goal, fitter, learning + i * every));
      double shared =
          goal.isBudget()
              ? plans.stream()
                  .mapToDouble(Planner.Rough::service)
                  .filter(service -> service >= 0)
                  .average()
                  .orElse(0)
              : Double.NaN;
      List<Way.Outcome> outcomes =
          Parallel.map(
              "Replaying",
              items.size(),
              i ->
                  score(
                      i, plans.stream().map(plan -> plan.levels().get(i)).toList(), goal, shared));
      boolean byUnits =
          goal.isShared()
              || items.stream()
                  .anyMatch(
                      item ->
                          goal.targetFor(item.target().orElseThrow()).measure()
                              == ServiceTarget.Measure.FILL_RATE);
      return Way.of(
          byUnits, outcomes, (int) plans.stream().filter(Planner.Rough::overBudget).count());
    }

    /**
     * Plans every item. One that has a demand of its own keeps it, and one with no sale yet holds
     * as little as it can.
     */
    private Planner.Rough plan(Goal goal, Fitter fitter, int period) {
      UnaryOperator<Catalog.Item> fit = fitter.before(period);
      List<Catalog.Item> fitted =
          IntStream.range(0, items.size())
              .mapToObj(
                  i ->
                      items.get(i).lacksDemand() && firstSales[i] < period
                          ? fit.apply(items.get(i))
                          : items.get(i))
              .toList();
      Planner.Rough found =
          Planner.roughly(
              goal, fitted.stream().filter(item -> !item.lacksDemand()).map(Plan::task).toList());
      Iterator<int[]> solved = found.levels().iterator();
      List<int[]> levels = new ArrayList<>();
      for (Catalog.Item item : fitted) {
        SupplyChain stages = item.stages().orElseThrow();
        levels.add(
            item.lacksDemand()
                ? IntStream.range(0, stages.stages().size())
                    .map(j -> stages.rule(j).batch() - 1)
                    .toArray()
                : solved.next());
      }
      return new Planner.Rough(levels, found.service(), found.overBudget());
    }

    private Way.Outcome score(int index, List<int[]> plans, Goal goal, double boughtByBudget) {
      Catalog.Item item = items.get(index);
      SupplyChain stages = item.stages().orElseThrow();
      ServiceTarget target = goal.targetFor(item.target().orElseThrow());
      Replay replay = replay(item, plans);
      int scored = periods.totals.length - learning;
      int knownFrom =
          (int)
              Math.max(
                  0,
                  Math.min(
                      scored,
                      firstSales[index] + Math.ceil(periods.horizon(stages)) + every - learning));
      BiFunction<Integer, Integer, Way.Served> served = replay.served(target);
      return new Way.Outcome(
          item.name(),
          periods.withDefaultUnit(stages).units(),
          plans,
          goal.isBudget()
              ? boughtByBudget
              : Math.max(target.level(), goal.isShared() ? 0 : item.floor()),
          replay.holdingCost(),
          served.apply(0, scored),
          served.apply(knownFrom, scored),
          served.apply(0, knownFrom));
    }

    /** Returns what an item sold at one of its stores, in every period. */
    private double[] sold(Catalog.Item item, int stage) {
      if (item.network() == null) {
        return history.itemOverWholeSpan(item.name()).periods(0).totals;
      }
      String site = item.stages().orElseThrow().stages().get(stage).name();
      String name = itemsAreStores ? site : item.name();
      return store
          .apply(site)
          .filter(sales -> sales.hasItem(name))
          .map(sales -> sales.itemOverWholeSpan(name).periods(0).totals)
          .orElseGet(() -> new double[periods.totals.length]);
    }

    Replay replay(Catalog.Item item, List<int[]> plans) {
      SupplyChain stages = item.stages().orElseThrow();
      double[][] scored = new double[stages.stages().size()][];
      IntStream.range(0, scored.length)
          .filter(stages::isStore)
          .forEach(
              j -> scored[j] = Arrays.copyOfRange(sold(item, j), learning, periods.totals.length));
      return new Replay(
          stages.withoutDemand(),
          itemsAreStores ? history : history.itemOverWholeSpan(item.name()),
          periods,
          learning,
          stage -> scored[stage],
          (stage, t) -> plans.get(t / every)[stage]);
    }

    List<String> notes() {
      Set<String> notes =
          new LinkedHashSet<>(given.hasNetworks() ? history.sales.notes : history.notes());
      notes.addAll(given.notes());
      items.forEach(
          item -> notes.addAll(new ReplaySteps(item.stages().orElseThrow(), periods).notes()));
      Set<String> tested = items.stream().map(Catalog.Item::name).collect(Collectors.toSet());
      List<String> others =
          given.items.stream()
              .map(Catalog.Item::name)
              .filter(name -> !tested.contains(name))
              .toList();
      if (!others.isEmpty()) {
        notes.add(
            Notes.some("item", others)
                + ": Cannot be planned or is not in the history, and so is left out.");
      }
      return List.copyOf(notes);
    }
  }
}
