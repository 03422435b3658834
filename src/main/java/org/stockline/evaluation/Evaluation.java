package org.stockline.evaluation;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Internal;
import org.stockline.internal.Job;
import org.stockline.internal.Tables;
import org.stockline.internal.Text;
import org.stockline.model.Description;
import org.stockline.model.Ordering;
import org.stockline.model.Policy;
import org.stockline.model.SelfDescribing;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.model.Stage;
import org.stockline.model.Units;
import org.stockline.probability.Distribution;
import tech.tablesaw.api.Table;

/**
 * The exact long-run cost and service of a policy, by section 3 of Boyaci and Gallego (2001). Stage
 * j faces the modified lead-time demand D~_j = D_j + (D~_{j-1} - s_{j-1})+, and holds (s_j -
 * D~_j)+. Immutable.
 */
public final class Evaluation implements SelfDescribing {
  private final SerialChain chain;
  private final Policy policy;
  private final List<StageStock> stages;

  /**
   * The target that the policy was judged by, if any, and its service by that target's measure and
   * window.
   */
  private final @Nullable ServiceTarget target;

  private final double service;

  private Evaluation(
      SerialChain chain,
      Policy policy,
      List<StageStock> stages,
      @Nullable ServiceTarget target,
      double service) {
    this.chain = chain;
    this.policy = policy;
    this.stages = List.copyOf(stages);
    this.target = target;
    this.service = service;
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
    return of(new Evaluator(chain, target == null ? 0 : target.window()), policy, target);
  }

  /**
   * Does the same with an evaluator for the target's window, whose distributions may be at hand.
   *
   * @hidden
   */
  @Internal
  public static Evaluation of(Evaluator evaluator, Policy policy, @Nullable ServiceTarget target) {
    Evaluator.Performance found =
        evaluator.evaluate(policy, target == null ? null : target.measure());
    return new Evaluation(evaluator.chain(), policy, found.stages(), target, found.service());
  }

  /**
   * Evaluates a policy that was found in a larger unit, with its last local level set afresh to
   * just meet a target.
   *
   * @hidden
   */
  @Internal
  public static Evaluation meeting(SerialChain chain, Policy policy, ServiceTarget target) {
    WideEvaluation wide =
        new WideEvaluation(chain, new Exposure(chain, target.window()), target.measure());
    return Job.run(
        "Evaluating",
        () -> {
          WideEvaluation.Checked found = wide.meeting(policy, target);
          return new Evaluation(
              chain, found.policy(), wide.stocks(found.policy()), target, found.service());
        });
  }

  /**
   * Returns this evaluation as one that was judged by no target.
   *
   * @hidden
   */
  @Internal
  public Evaluation withoutTarget() {
    return new Evaluation(chain, policy, stages, null, 1);
  }

  /**
   * Returns a policy's service alone.
   *
   * @hidden
   */
  @Internal
  public static double service(
      SerialChain chain, Policy policy, ServiceTarget.Measure measure, double window) {
    return new Evaluator(chain, window).service(policy, measure);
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

  /**
   * Returns the cost of all stock on hand, per unit of time, by equation (1): C(s) = the sum of h_j
   * E(s_j - D~_j)+. Stock in transit is not in it.
   */
  public double holdingCost() {
    return stages.stream().mapToDouble(StageStock::cost).sum();
  }

  /**
   * Returns the cost of stock in transit between stages, at the sender's holding cost: the sum of
   * h_{j-1} E[D_j]. It is the same for every policy. Add it to compare with sources that include
   * it.
   */
  public double transitCost() {
    List<Stage> all = chain.stages();
    return chain.demand().mean()
        * IntStream.range(1, all.size())
            .mapToDouble(j -> all.get(j - 1).holdingCost() * all.get(j).leadTime())
            .sum();
  }

  /**
   * Returns the sum of the levels less the mean demand over the total lead time, and less twice the
   * cycle stock: the stock held against chance.
   */
  public double safetyStock() {
    return IntStream.range(0, stages.size())
        .mapToDouble(j -> chain.safetyStock(j, stages.get(j).localLevel()))
        .sum();
  }

  /**
   * Returns the stock held, on average, because of batches and review intervals: half of what one
   * order brings.
   */
  public double cycleStock() {
    return IntStream.range(0, chain.size()).mapToDouble(chain::cycleStock).sum();
  }

  /**
   * Returns the mean number of orders that a stage places per unit of time. One order may be for
   * several batches.
   */
  public double orderRate(String stage) {
    int batch = chain.ordering().batch(chain.indexOf(stage));
    double review = chain.ordering().review(chain.indexOf(stage));
    // The position is uniform over one batch, so a demand of d units sets off an order with
    // probability min(1, d / batch).
    if (review == 0) {
      return chain.demand().mean() * chain.demand().unitsAhead().atMost(batch - 1) / batch;
    }
    Distribution sold = chain.demand().during(review);
    return (sold.expectedExcess(0) - sold.expectedExcess(batch)) / batch / review;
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

  /**
   * Returns the share of units served at once. For Poisson demand it is equation (2): P(D~_J &lt;
   * s_J).
   */
  public double fillRate() {
    return fillRateWithin(0);
  }

  /** Returns the share of units that wait no longer than the window (section 8). */
  public double fillRateWithin(double window) {
    return service(chain, policy, ServiceTarget.Measure.FILL_RATE, window);
  }

  /**
   * Returns the share of time with no customer waiting: P(D~_J &le; s_J), the PONI of section 6.
   */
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

  /** Returns the mean number of units that customers are waiting for: E(D~_J - s_J)+. */
  public double expectedBackorders() {
    return stages.get(stages.size() - 1).backorders();
  }

  /**
   * Returns the mean wait of a unit, counting those served at once. By Little's law it is the mean
   * backorders over the demand rate.
   */
  public double meanWait() {
    return expectedBackorders() / chain.demand().mean();
  }

  /** Returns the distribution of a unit's wait. */
  public WaitDistribution waitDistribution() {
    return new WaitDistribution(chain, policy, meanWait(), describeDerived());
  }

  /**
   * Returns the distribution of a stage's modified lead-time demand D~_j. It includes the wait for
   * a review, and the part of a batch not yet ordered.
   */
  public Distribution leadTimeDemand(String stage) {
    int index = chain.indexOf(stage);
    chain.checkListable(index);
    return new Evaluator(chain, 0).modifiedDemand(policy, index);
  }

  /**
   * Columns: stage, local_level, echelon_level, on_hand, backorders, cost; safety_stock, the local
   * level less the mean demand over the stage's lead time; and days_of_cover, how long its stock on
   * hand lasts, or cover if the unit of time has no name. With reviews, batches or varying lead
   * times, safety_stock is also less twice the cycle_stock, which follows, and then the rule in
   * words.
   */
  @Override
  public Table toTable() {
    Ordering ordering = chain.ordering();
    double rate = chain.demand().mean();
    Tables<StageStock> table =
        Tables.of("Stock by stage", stages)
            .text("stage", StageStock::stage)
            .integer("local_level", StageStock::localLevel)
            .integer("echelon_level", StageStock::echelonLevel)
            .number("on_hand", StageStock::onHand)
            .number("backorders", StageStock::backorders)
            .cost("cost", StageStock::cost)
            .number(
                "safety_stock",
                stock -> chain.safetyStock(chain.indexOf(stock.stage()), stock.localLevel()))
            .cover(chain.units().scale(), stock -> stock.onHand() / rate);
    if (!ordering.isPlain()) {
      table
          .number("cycle_stock", stock -> chain.cycleStock(chain.indexOf(stock.stage())))
          .text(
              "rule",
              stock ->
                  ordering
                      .rule(chain.indexOf(stock.stage()))
                      .instruction(stock.echelonLevel(), chain.units()));
    }
    return table.build();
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
            chain,
            target,
            saved ->
                saved
                    .add(chain.toTable())
                    .demands(List.of(chain))
                    .number("fill_rate", fillRate())
                    .number("poni", poni()))
        .withDiagram(this::diagramStock);
  }

  /**
   * Returns each stage's stock, for a diagram.
   *
   * @hidden
   */
  @Internal
  public List<Description.Stock> diagramStock() {
    return stages.stream()
        .map(
            stock ->
                new Description.Stock(
                    stock.stage(), "level " + Text.count(stock.localLevel()), stock.onHand()))
        .toList();
  }

  /**
   * Describes a result that is derived from this policy, and whose rows are not its stages.
   *
   * @hidden
   */
  @Internal
  public Description describeDerived() {
    return Description.ofAnswer(
        chain,
        target,
        saved ->
            saved.stageLists(List.of(chain)).text("local_levels", policy.localLevels().toString()));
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
