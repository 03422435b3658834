package org.stockline.study.backtest;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.TimeScale;
import org.stockline.model.ChainView;
import org.stockline.model.Question;
import org.stockline.model.ServiceTarget;
import org.stockline.study.backtest.BacktestSetting.Planning;
import org.stockline.study.catalog.CatalogContents;
import org.stockline.study.catalog.HistoryCatalog;
import org.stockline.study.history.Periods;
import org.stockline.study.history.SalesView;
import org.stockline.study.plan.CatalogPlan;
import org.stockline.study.plan.PlanGoal;

/**
 * The score of each way of planning in one backtest. A user meets it as {@code Backtest}.
 * Immutable.
 *
 * @param ways the scores by the names of their ways, in the order in which they were added
 * @param finding what the backtest of a plan found, in words; else empty
 */
public record Scoreboard(BacktestSetting setting, Map<String, Score> ways, String finding) {
  private static final String THIS_PLAN = "This plan";
  private static final int DAYS_PER_WEEK = 7;

  /** A plan's backtest scores at most so many plans, so that it is about recent sales. */
  private static final int MOST_RECENT_PLANS = 52;

  /** Runs the first two ways, learning from half of the history unless told otherwise. */
  public static Scoreboard ofChain(
      ChainView chain,
      ServiceTarget target,
      SalesView history,
      int every,
      @Nullable Integer learning) {
    chain.checkStages();
    Periods periods = new Periods(history, 2);
    PlanGoal goal = PlanGoal.of(PlanGoal.Kind.EACH_ITEM, target);
    CatalogContents.Past past =
        new CatalogContents.Past(
            HistoryCatalog.given(chain, target, history, periods), history, true);
    int learnt = learning == null ? periods.totals.length / 2 : learning;
    Question question = new Question(periods.withDefaultUnit(chain.withoutDemand()), target);
    String inputs = question.withDemand(history.inWords());
    BacktestSetting setting =
        new BacktestSetting(past, Map.of(), goal, every, learnt, inputs, history.notes());
    return new Scoreboard(setting, Map.of(), "")
        .add("Plain fit", new Planning(false, goal))
        .add("Forecast", new Planning(true, goal));
  }

  /** Repeats a plan's own planning, and looks for the target that keeps its promise. */
  public static Scoreboard ofPlan(CatalogPlan plan, @Nullable Integer interval) {
    CatalogContents.Past past = plan.catalog.past;
    if (past == null) {
      throw new IllegalArgumentException(
          "this plan takes no demand from sales, so there are none to test it on; make it with Stockline.solveForecast(catalog, history), from a catalog with no demand_rate");
    }
    Periods periods = new Periods(past.history(), 2);
    int every = interval != null ? interval : periods.scale == TimeScale.DAY ? DAYS_PER_WEEK : 1;
    int count = periods.totals.length;
    int learning = (int) Math.max(count / 2, count - (long) MOST_RECENT_PLANS * every);

    String inputs = plan.inputs() + "; " + past.history().inWords();
    BacktestSetting setting =
        new BacktestSetting(
            past, plan.failures, plan.goal, every, learning, inputs, plan.catalog.sharedNotes());
    Scoreboard own = new Scoreboard(setting, Map.of(), "").add(THIS_PLAN, setting.main);
    return plan.shared
        .map(gains -> own.add("Equal targets", new Planning(past.forecast(), gains.equalGoal)))
        .orElse(own)
        .withFinding();
  }

  /** Says what the plan delivered, and adds the way whose target delivers its promise. */
  private Scoreboard withFinding() {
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
    if (setting.main.goal().isBudget() || Double.isNaN(known)) {
      return new Scoreboard(setting, ways, delivered);
    }
    if (setting.hasNoTargetToVary()) {
      return new Scoreboard(
          setting,
          ways,
          delivered + "Every store has a target of its own, so no other was tried. ");
    }
    double level = setting.leastTarget(own.promised());
    if (level == TargetSearch.LOWEST) {
      return new Scoreboard(
          setting,
          ways,
          delivered
              + "Any target would have delivered "
              + promised
              + ", since what holds besides it is enough, such as a floor, a store's own target or a batch. ");
    }
    Score found = setting.run(setting.atLevel(level));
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
    return new Scoreboard(setting, ways, delivered + advice)
        .add("Target " + Text.percent(level), setting.atLevel(level));
  }

  public Scoreboard add(String name, Planning planning) {
    return add(name, () -> setting.run(planning));
  }

  public Scoreboard add(String name, Supplier<Score> run) {
    Checks.notTaken(ways.containsKey(name), "way", name, "give each its own name");
    Checks.name("way", name);
    Map<String, Score> more = new LinkedHashMap<>(ways);
    more.put(name, run.get());
    return new Scoreboard(setting, more, finding);
  }

  public Score way(String name) {
    return Checks.lookUp(ways, "way", name, () -> "the backtest; use one of " + ways.keySet());
  }
}
