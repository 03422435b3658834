package org.stockline.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Internal;
import org.stockline.internal.table.Tables;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Notes;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.TimeScale;
import org.stockline.model.ChainView;
import org.stockline.model.Demand;
import org.stockline.model.NetworkView;
import org.stockline.model.Question;
import org.stockline.model.ServiceTarget;
import org.stockline.model.report.DescribedResult;
import org.stockline.model.report.Description;
import org.stockline.study.backtest.Backtester;
import org.stockline.study.backtest.ItemScore;
import org.stockline.study.backtest.Score;
import org.stockline.study.backtest.TargetSearch;
import org.stockline.study.catalog.CatalogContents;
import org.stockline.study.catalog.CatalogItem;
import org.stockline.study.catalog.ItemSpec;
import org.stockline.study.history.Periods;
import org.stockline.study.history.ReplaySteps;
import org.stockline.study.plan.PlanGoal;
import tech.tablesaw.api.Table;

/**
 * Ways of planning, each replanned at intervals from the past alone and replayed on what came next.
 * For a chain it starts with two: "Plain fit" and "Forecast". For a plan it starts with "This
 * plan". Immutable.
 *
 * <p>Nothing can be in stock for an item that has never sold. So an item is <em>new</em> until one
 * horizon plus one replanning interval after its first sale, and <em>known</em> from then on, and
 * the two are also reported apart. In a network that holds at each store, from the item's first
 * sale there.
 *
 * <p>Each store is planned and scored by its own measure and window, and an item's promise is the
 * mean of its stores'.
 */
public final class Backtest extends DescribedResult {
  private static final String THIS_PLAN = "This plan";
  private static final int DAYS_PER_WEEK = 7;

  /** A plan's backtest scores at most so many plans, so that it is about recent sales. */
  private static final int MOST_RECENT_PLANS = 52;

  private final Setting setting;

  /** The ways by their names, in the order in which they were added. */
  private final Map<String, Score> ways;

  /** What a plan's backtest found, in words; else empty. */
  private final String finding;

  /** Where demands come from, and what is asked of the plans. */
  private record Planning(boolean forecast, PlanGoal goal) {}

  /**
   * What all the ways share.
   *
   * @param main the planning that {@link #targetFor} repeats
   * @param scores the plannings so far, since the search for a target may ask for one again
   */
  private record Setting(
      PastSales sales,
      Backtester runner,
      Planning main,
      String inputs,
      List<String> notes,
      Map<Planning, Score> scores) {}

  private Backtest(Setting setting, Map<String, Score> ways, String finding) {
    this.setting = setting;
    this.ways = ways;
    this.finding = finding;
  }

  /**
   * Starts with no way at all.
   *
   * @param failures why some of the items cannot be planned, by their names
   */
  private static Backtest start(
      Catalog.Past past,
      Map<String, String> failures,
      PlanGoal goal,
      int every,
      int learning,
      String inputs,
      List<String> sourceNotes) {
    Periods periods = past.history().periods(2);
    CatalogContents given = past.given();
    PastSales sales =
        new PastSales(
            given.stated().filter(item -> !failures.containsKey(item.name())).toList(),
            past.history(),
            periods);
    Backtester runner = new Backtester(sales.items, periods, every, learning, sales::sold);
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
    List<String> notes =
        Notes.join(
            sourceNotes,
            given.notes(),
            Notes.join(sales.items, item -> new ReplaySteps(item.stages(), periods).notes()),
            Notes.on(
                "item", leftOut, "Cannot be planned or is not in the history, and so is left out."),
            Notes.onOwnTargets(ownTargets, "whatever the target of a way"));
    Planning main = new Planning(past.forecast(), goal);
    return new Backtest(
        new Setting(sales, runner, main, inputs, notes, new ConcurrentHashMap<>()), Map.of(), "");
  }

  /**
   * Runs the first two ways, learning from half of the history unless told otherwise.
   *
   * @hidden
   */
  @Internal
  public static Backtest of(
      ChainView chain,
      ServiceTarget target,
      SalesHistory history,
      int every,
      @Nullable Integer learning) {
    chain.checkStages();
    Periods periods = history.periods(2);
    PlanGoal goal = PlanGoal.of(PlanGoal.Kind.EACH_ITEM, target);
    return start(
            new Catalog.Past(HistoryCatalog.given(chain, target, history, periods), history, true),
            Map.of(),
            goal,
            every,
            learning == null ? periods.totals.length / 2 : learning,
            new Question(periods.withDefaultUnit(chain.withoutDemand()), target)
                .withDemand(history.inWords()),
            history.notes())
        .add("Plain fit", new Planning(false, goal))
        .add("Forecast", new Planning(true, goal));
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

    Backtest empty =
        start(
            past,
            plan.failures(),
            plan.items().goal,
            every,
            learning,
            plan.inputs() + "; " + past.history().inWords(),
            plan.catalog().contents.sharedNotes());
    Backtest own = empty.add(THIS_PLAN, empty.setting.main);
    return plan.items()
        .shared
        .map(gains -> own.add("Equal targets", new Planning(past.forecast(), gains.equalGoal)))
        .orElse(own)
        .withFinding();
  }

  /** Says what the plan delivered, and adds the way whose target delivers its promise. */
  private Backtest withFinding() {
    Score own = way(THIS_PLAN);
    double known = own.service(ItemScore::known);
    String promised = Text.percent(own.promised());
    String all = Text.percent(own.service(ItemScore::all));
    String delivered =
        "Such plans promised "
            + promised
            + " and delivered "
            + all
            + (!Double.isNaN(known) && !Text.percent(known).equals(all)
                ? ", or " + Text.percent(known) + " for known items"
                : "")
            + ". ";
    if (setting.main.goal.isBudget() || Double.isNaN(known)) {
      return new Backtest(setting, ways, delivered);
    }
    if (hasNoTargetToVary()) {
      return new Backtest(
          setting,
          ways,
          delivered + "Every store has a target of its own, so no other was tried. ");
    }
    double level = leastTarget(own.promised());
    if (level == TargetSearch.LOWEST) {
      return new Backtest(
          setting,
          ways,
          delivered
              + "Any target would have delivered "
              + promised
              + ", since what holds besides it is enough, such as a floor, a store's own target or a batch. ");
    }
    Score found = run(atLevel(level));
    String advice =
        (found.service(ItemScore::known) >= own.promised()
                ? "The least target that would have delivered "
                    + promised
                    + " is "
                    + Text.percent(level)
                : "Even a target of "
                    + Text.percent(level)
                    + " would have delivered only "
                    + Text.percent(found.service(ItemScore::known)))
            + ", at a holding cost of "
            + found.cost()
            + " against "
            + own.cost()
            + ". ";
    return new Backtest(setting, ways, delivered + advice)
        .add("Target " + Text.percent(level), atLevel(level));
  }

  private boolean hasNoTargetToVary() {
    PlanGoal goal = setting.main.goal;
    return !goal.isShared()
        && setting.sales.items.stream()
            .allMatch(item -> goal.promise(item, item.stages()).hasOnlyOwnTargets());
  }

  private Planning atLevel(double level) {
    return new Planning(setting.main.forecast, setting.main.goal.atLevel(level));
  }

  private double leastTarget(double wanted) {
    return TargetSearch.least(wanted, level -> run(atLevel(level)).service(ItemScore::known));
  }

  private Score run(Planning planning) {
    Score score = setting.scores.get(planning);
    if (score == null) {
      score = setting.runner.run(planning.goal, setting.sales.fitter(planning.forecast));
      setting.scores.put(planning, score);
    }
    return score;
  }

  /**
   * Returns the least target with which known items would have got a wanted service, in whole
   * percent or in finer steps from 96%. It is a target over all units if the plan shares one, or a
   * budget, and else one for each item. Floors and the stores' own targets hold throughout, so
   * where they are enough by themselves it is 0.01. It refuses if even 99.9% would not have been
   * enough.
   */
  public double targetFor(double wanted) {
    if (!(wanted > 0 && wanted < 1)) {
      throw Checks.bad(
          "wanted service", wanted, "is not between 0 and 1; give a share such as 0.95");
    }
    if (Double.isNaN(run(setting.main).service(ItemScore::known))) {
      throw new IllegalArgumentException(
          "every scored sale is of a new item, so no target can be judged; use a longer history");
    }
    double level = leastTarget(wanted);
    double delivered = run(atLevel(level)).service(ItemScore::known);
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
    if (setting.sales.items.stream().anyMatch(ItemSpec::isNetwork)) {
      throw NetworkView.needsChain("a way of your own");
    }
    return add(name, () -> setting.runner.run(setting.main.goal, setting.sales.fitter(demand)));
  }

  /**
   * Adds the forecast with another target for each item. Several of these trace the curve of cost
   * against service.
   */
  public Backtest with(String name, ServiceTarget other) {
    return add(name, new Planning(true, PlanGoal.of(PlanGoal.Kind.EACH_ITEM, other)));
  }

  /**
   * Adds the forecast with one target over all units. It trusts the forecast more than equal
   * targets do, so on real sales it is not always better.
   */
  public Backtest withOverall(String name, ServiceTarget target) {
    return add(name, new Planning(true, PlanGoal.of(PlanGoal.Kind.ALL_UNITS, target)));
  }

  private Backtest add(String name, Planning planning) {
    return add(name, () -> run(planning));
  }

  private Backtest add(String name, Supplier<Score> run) {
    if (ways.containsKey(name)) {
      throw new IllegalArgumentException(
          "way " + Text.quote(name) + " appears twice; give each its own name");
    }
    Checks.name("way", name);
    Map<String, Score> more = new LinkedHashMap<>(ways);
    more.put(name, run.get());
    return new Backtest(setting, more, finding);
  }

  /**
   * Returns what one way did for one item, period by period. A history with no item column has the
   * item "".
   */
  public Replay replay(String way, String item) {
    PastSales sales = setting.sales;
    Backtester runner = setting.runner;
    for (int i = 0; i < sales.items.size(); i++) {
      ItemSpec spec = sales.items.get(i);
      if (spec.name().equals(item)) {
        return new Replay(
            spec.stages().withoutDemand(),
            sales.of(spec),
            sales.periods,
            runner.learning,
            runner.scoredSales(spec),
            runner.levels(way(way).items().get(i).plans()));
      }
    }
    sales.history.item(item);
    throw new IllegalArgumentException(
        "item "
            + Text.quote(item)
            + " is not planned, and so not in the backtest; use one such as "
            + Text.quote(sales.items.get(0).name()));
  }

  private Score way(String name) {
    Score score = ways.get(name);
    if (score == null) {
      throw new IllegalArgumentException(
          "way " + Text.quote(name) + " is not in the backtest; use one of " + ways.keySet());
    }
    return score;
  }

  /** Returns the service that one way delivered, over all items. */
  public double delivered(String way) {
    return way(way).service(ItemScore::all);
  }

  /** Returns the service that one way delivered for known items alone, or NaN if none was known. */
  public double deliveredKnown(String way) {
    return way(way).service(ItemScore::known);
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
    return Tables.of("Backtest", List.copyOf(ways.keySet()))
        .text("way", name -> name)
        .share("promised", name -> way(name).promised())
        .share("delivered", this::delivered)
        .cost("holding_cost", this::holdingCost)
        .integer("items_short", name -> way(name).itemsShort())
        .share("delivered_known", this::deliveredKnown)
        .share("delivered_new", name -> way(name).service(ItemScore::fresh))
        .share("new_share", name -> way(name).newShare())
        .leading("promised", "delivered", "delivered_known", "holding_cost", "items_short")
        .alternatives()
        .build();
  }

  /**
   * A row for each way and item. Columns: way, item, sold, promised, delivered, holding_cost,
   * sold_known, delivered_known.
   */
  public Table itemTable() {
    record Row(String way, ItemScore outcome) {}
    return Tables.of(
            "Backtest by item",
            ways.keySet().stream()
                .flatMap(way -> way(way).items().stream().map(each -> new Row(way, each)))
                .toList())
        .text("way", row -> row.way)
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

  @Override
  protected Description description() {
    return Description.ofStudy(saved -> saved.text("inputs", inputs()))
        .withUnits(run(setting.main).cost().units());
  }

  @Override
  public String inputs() {
    return setting.inputs;
  }

  @Override
  public List<String> notes() {
    return Notes.join(setting.notes, run(setting.main).notes());
  }

  @Override
  public String toString() {
    Periods periods = setting.sales.periods;
    int every = setting.runner.every;
    return finding
        + "Replanned every "
        + (every == 1 ? periods.name : Text.count(every, periods.name))
        + " from the past alone, and scored on the last "
        + Text.count(setting.runner.scoredPeriods(), periods.name);
  }
}
