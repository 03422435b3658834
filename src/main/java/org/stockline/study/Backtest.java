package org.stockline.study;

import java.util.List;
import java.util.function.Function;
import org.stockline.internal.Internal;
import org.stockline.internal.table.Tables;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Notes;
import org.stockline.internal.text.Text;
import org.stockline.model.Demand;
import org.stockline.model.NetworkView;
import org.stockline.model.ServiceTarget;
import org.stockline.model.report.DescribedResult;
import org.stockline.model.report.Description;
import org.stockline.study.backtest.BacktestSetting;
import org.stockline.study.backtest.Backtester;
import org.stockline.study.backtest.ItemScore;
import org.stockline.study.backtest.PastSales;
import org.stockline.study.backtest.Scoreboard;
import org.stockline.study.catalog.ItemSpec;
import org.stockline.study.history.Periods;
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
  private final Scoreboard board;
  private final BacktestSetting setting;

  private Backtest(Scoreboard board) {
    this.board = board;
    setting = board.setting();
  }

  /**
   * Returns the backtest that has these scores.
   *
   * @hidden
   */
  @Internal
  public static Backtest of(Scoreboard board) {
    return new Backtest(board);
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
    if (Double.isNaN(setting.run(setting.main).service(ItemScore::known))) {
      throw new IllegalArgumentException(
          "every scored sale is of a new item, so no target can be judged; use a longer history");
    }
    double level = setting.leastTarget(wanted);
    double delivered = setting.run(setting.atLevel(level)).service(ItemScore::known);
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
    return of(
        board.add(
            name,
            () ->
                setting.runner.run(
                    setting.main.goal(),
                    setting.sales.fitter(past -> demand.apply(SalesHistory.of(past)).process()))));
  }

  /**
   * Adds the forecast with another target for each item. Several of these trace the curve of cost
   * against service.
   */
  public Backtest with(String name, ServiceTarget other) {
    return of(
        board.add(
            name, new BacktestSetting.Planning(true, PlanGoal.of(PlanGoal.Kind.EACH_ITEM, other))));
  }

  /**
   * Adds the forecast with one target over all units. It trusts the forecast more than equal
   * targets do, so on real sales it is not always better.
   */
  public Backtest withOverall(String name, ServiceTarget target) {
    return of(
        board.add(
            name,
            new BacktestSetting.Planning(true, PlanGoal.of(PlanGoal.Kind.ALL_UNITS, target))));
  }

  /**
   * Returns what one way did for one item, period by period. A history with no item column has the
   * item "".
   */
  public Replay replay(String way, String item) {
    PastSales sales = setting.sales;
    Backtester runner = setting.runner;
    int index = sales.indexOf(item);
    ItemSpec spec = sales.items.get(index);
    return new Replay(
        spec.stages().withoutDemand(),
        sales.of(spec),
        sales.periods,
        runner.learning,
        runner.scoredSales(spec),
        runner.levels(board.way(way).items().get(index).plans()));
  }

  /** Returns the service that one way delivered, over all items. */
  public double delivered(String way) {
    return board.way(way).service(ItemScore::all);
  }

  /** Returns the service that one way delivered for known items alone, or NaN if none was known. */
  public double deliveredKnown(String way) {
    return board.way(way).service(ItemScore::known);
  }

  /** Returns what one way's stock cost, over all items, per unit of time. */
  public double holdingCost(String way) {
    return board.way(way).cost().amount();
  }

  /**
   * A row for each way. Columns: way, promised, delivered, holding_cost; items_short, of the
   * promise; delivered_known and delivered_new; and new_share, of all units.
   */
  @Override
  public Table toTable() {
    return Tables.of("Backtest", List.copyOf(board.ways().keySet()))
        .text("way", name -> name)
        .share("promised", name -> board.way(name).promised())
        .share("delivered", this::delivered)
        .cost("holding_cost", this::holdingCost)
        .integer("items_short", name -> board.way(name).itemsShort())
        .share("delivered_known", this::deliveredKnown)
        .share("delivered_new", name -> board.way(name).service(ItemScore::fresh))
        .share("new_share", name -> board.way(name).newShare())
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
            board.ways().keySet().stream()
                .flatMap(way -> board.way(way).items().stream().map(each -> new Row(way, each)))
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
        .withUnits(setting.run(setting.main).cost().units());
  }

  @Override
  public String inputs() {
    return setting.inputs;
  }

  @Override
  public List<String> notes() {
    return Notes.join(setting.notes, setting.run(setting.main).notes());
  }

  @Override
  public String toString() {
    Periods periods = setting.sales.periods;
    int every = setting.runner.every;
    return board.finding()
        + "Replanned every "
        + (every == 1 ? periods.name : Text.count(every, periods.name))
        + " from the past alone, and scored on the last "
        + Text.count(setting.runner.scoredPeriods(), periods.name);
  }
}
