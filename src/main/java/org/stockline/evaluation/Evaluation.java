package org.stockline.evaluation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Internal;
import org.stockline.internal.Job;
import org.stockline.internal.Tables;
import org.stockline.internal.Text;
import org.stockline.model.Policy;
import org.stockline.model.Question;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.model.Stage;
import org.stockline.model.Units;
import org.stockline.probability.Distribution;
import tech.tablesaw.api.Table;

/**
 * The exact long-run cost and service of a policy: equations (1) and (2) of Boyaci and Gallego
 * (2001). Stage j faces the modified lead-time demand D~_j = D_j + (D~_{j-1} - s_{j-1})+ and holds
 * (s_j - D~_j)+. Immutable.
 */
public final class Evaluation implements Question.Answer {
  private final SerialChain chain;
  private final Policy policy;
  private final List<StageStock> stages;

  /**
   * The target that the policy was judged by, if any, and its service by that target's measure and
   * window.
   */
  private final @Nullable ServiceTarget target;

  private final double service;

  private Evaluation(SerialChain chain, Policy policy, @Nullable ServiceTarget target) {
    this.chain = chain;
    this.policy = policy;
    this.target = target;
    int unit = chain.grain();
    SerialChain counted = unit == 1 ? chain : chain.inUnitsOf(unit);
    Policy levels = unit == 1 ? policy : policy.times(1.0 / unit);
    TimeWindow window = TimeWindow.of(counted, target == null ? 0 : target.window());
    int deciding = window.decidingStage();
    Backlog backlog = new Backlog(counted.demand());
    List<StageStock> stocks = new ArrayList<>();
    double served = 1;
    for (int j = 0; j < chain.size(); j++) {
      Job.advance(j / (double) chain.size());
      if (target != null && j == deciding) {
        served = service(backlog, levels, target.measure(), window);
      }
      Stage stage = chain.stages().get(j);
      int level = policy.localLevels().get(j);
      double onHand = unit * backlog.pass(stage.leadTime(), levels.localLevels().get(j));
      stocks.add(
          new StageStock(
              stage.name(),
              level,
              policy.echelonLevels().get(j),
              onHand,
              unit * backlog.mean(),
              onHand * stage.holdingCost()));
    }
    stages = List.copyOf(stocks);
    service = served;
  }

  /**
   * Evaluates the policy.
   *
   * @hidden
   */
  @Internal
  public static Evaluation of(SerialChain chain, Policy policy) {
    return of(chain, policy, null);
  }

  /**
   * Evaluates the policy, and finds its service under a target on the way.
   *
   * @hidden
   */
  @Internal
  public static Evaluation of(SerialChain chain, Policy policy, @Nullable ServiceTarget target) {
    chain.checkUsable(policy);
    return Job.run("Evaluating", () -> new Evaluation(chain, policy, target));
  }

  /**
   * Returns a policy's service. Every method's feasibility rests on this one computation.
   *
   * @hidden
   */
  @Internal
  public static double service(
      SerialChain chain, Policy policy, ServiceTarget.Measure measure, double window) {
    if (chain.grain() > 1) {
      return service(
          chain.inUnitsOf(chain.grain()), policy.times(1.0 / chain.grain()), measure, window);
    }
    TimeWindow shortened = TimeWindow.of(chain, window);
    int stage = shortened.decidingStage();
    if (stage < 0) {
      return 1;
    }
    return Job.run(
        "Evaluating",
        () -> service(Backlog.before(stage, chain, policy), policy, measure, shortened));
  }

  /** Returns the service, given the backlog just before the stage that decides it. */
  private static double service(
      Backlog backlog, Policy policy, ServiceTarget.Measure measure, TimeWindow window) {
    int stage = window.decidingStage();
    Distribution owed = backlog.facing(window.shortenedLeadTimes().get(stage));
    int level = policy.echelonLevels().get(stage);
    return measure == ServiceTarget.Measure.PONI
        ? owed.atMost(level)
        : window.chain().demand().neededByAUnit(owed).atMost(level);
  }

  /** Returns the chain. */
  public SerialChain chain() {
    return chain;
  }

  /** Returns the policy. */
  public Policy policy() {
    return policy;
  }

  /** Returns the stock, backorders and cost of each stage, upstream first. */
  public List<StageStock> stages() {
    return stages;
  }

  /** Returns the cost of all stock on hand, per unit of time. Stock in transit is not in it. */
  public double holdingCost() {
    return stages.stream().mapToDouble(StageStock::cost).sum();
  }

  /**
   * Returns the cost of stock in transit between stages, at the sender's holding cost. It is the
   * same for every policy. Add it to compare with sources that include it.
   */
  public double transitCost() {
    List<Stage> all = chain.stages();
    return chain.demand().mean()
        * IntStream.range(1, all.size())
            .mapToDouble(j -> all.get(j - 1).holdingCost() * all.get(j).leadTime())
            .sum();
  }

  /**
   * Returns the sum of the levels less the mean demand over the total lead time: the stock held
   * against chance.
   */
  public double safetyStock() {
    return policy.totalStock() - chain.demand().mean() * chain.totalLeadTime();
  }

  /**
   * Returns how many days of mean demand all the stock on hand would serve. The chain must have a
   * unit of time.
   */
  public double daysOfCover() {
    return stages.stream().mapToDouble(StageStock::onHand).sum()
        / chain.demand().mean()
        / chain.units().days(1);
  }

  /** Returns the share of units served at once. */
  public double fillRate() {
    return fillRateWithin(0);
  }

  /** Returns the share of units that wait no longer than the window. */
  public double fillRateWithin(double window) {
    return service(chain, policy, ServiceTarget.Measure.FILL_RATE, window);
  }

  /** Returns the share of time with no customer waiting. */
  public double poni() {
    return poniWithin(0);
  }

  /** Returns the share of time in which no unit has waited longer than the window. */
  public double poniWithin(double window) {
    return service(chain, policy, ServiceTarget.Measure.PONI, window);
  }

  /** Returns the service by the target's measure and window. The target's level plays no part. */
  public double service(ServiceTarget target) {
    return target.equals(this.target)
        ? service
        : service(chain, policy, target.measure(), target.window());
  }

  /** Returns the mean number of units that customers are waiting for. */
  public double expectedBackorders() {
    return stages.get(stages.size() - 1).backorders();
  }

  /** Returns the mean wait of a unit, counting those served at once, by Little's law. */
  public double meanWait() {
    return expectedBackorders() / chain.demand().mean();
  }

  /** Returns the distribution of a unit's wait. */
  public WaitDistribution waitDistribution() {
    return new WaitDistribution(this);
  }

  /** Returns the distribution of a stage's modified lead-time demand D~_j. */
  public Distribution leadTimeDemand(String stage) {
    int index = chain.indexOf(stage);
    return Backlog.before(index, chain, policy).facing(chain.stages().get(index).leadTime());
  }

  /**
   * Columns: stage, local_level, echelon_level, on_hand, backorders, cost; safety_stock, the local
   * level less the mean demand over the stage's lead time; and days_of_cover, how long its stock on
   * hand lasts, or cover if the unit of time has no name.
   */
  @Override
  public Table toTable() {
    return Tables.of("Stock by stage", stages)
        .text("stage", StageStock::stage)
        .integer("local_level", StageStock::localLevel)
        .integer("echelon_level", StageStock::echelonLevel)
        .number("on_hand", StageStock::onHand)
        .number("backorders", StageStock::backorders)
        .number("cost", StageStock::cost)
        .number(
            "safety_stock",
            stock ->
                stock.localLevel()
                    - chain.demand().mean()
                        * chain.stages().get(chain.indexOf(stock.stage())).leadTime())
        .cover(chain.units().scale(), stock -> stock.onHand() / chain.demand().mean())
        .build();
  }

  /**
   * Returns what this answers.
   *
   * @hidden
   */
  @Internal
  @Override
  public Question question() {
    return new Question(chain, target);
  }

  @Override
  public String toString() {
    Units units = chain.units();
    return "Holding cost "
        + units.cost(holdingCost())
        + ", "
        + (target != null && target.window() > 0
            ? target.describe(service, units) + "; at once, "
            : "")
        + "fill rate "
        + Text.percent(fillRate())
        + ", PONI "
        + Text.percent(poni())
        + ", mean wait "
        + units.span(meanWait())
        + " (stock in transit would add "
        + units.cost(transitCost())
        + ")";
  }
}
