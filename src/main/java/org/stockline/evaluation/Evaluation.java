package org.stockline.evaluation;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Internal;
import org.stockline.internal.job.Job;
import org.stockline.internal.table.Tables;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.UnitSystem;
import org.stockline.model.ChainView;
import org.stockline.model.Network;
import org.stockline.model.NetworkView;
import org.stockline.model.Policy;
import org.stockline.model.Question;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.model.Stage;
import org.stockline.model.SupplyChain;
import org.stockline.model.report.DescribedResult;
import org.stockline.model.report.Description;
import org.stockline.probability.Distribution;
import org.stockline.probability.demand.DemandProcess;
import tech.tablesaw.api.Table;

/**
 * The exact long-run cost and service of a policy, by section 3 of Boyaci and Gallego (2001). Stage
 * j faces the modified lead-time demand D~_j = D_j + (D~_{j-1} - s_{j-1})+, and holds (s_j -
 * D~_j)+. Immutable.
 *
 * <p>In a network, each site is a stage, and a figure of service is over all units: each store
 * counts by its share of them.
 */
public final class Evaluation extends DescribedResult {
  private final SupplyChain subject;

  /** The subject as a chain, which a network with a branch is not. */
  private final @Nullable ChainView chain;

  private final @Nullable NetworkEvaluation sites;
  private final List<StageStock> stages;

  /**
   * The target that the policy was judged by, if any, and its service by that target's measure and
   * window.
   */
  private final @Nullable ServiceTarget target;

  private final double service;

  private Evaluation(
      ChainView chain, List<StageStock> stages, @Nullable ServiceTarget target, double service) {
    subject = chain;
    this.chain = chain;
    sites = null;
    this.stages = List.copyOf(stages);
    this.target = target;
    this.service = service;
  }

  private Evaluation(NetworkEvaluation sites) {
    subject = sites.network;
    chain = sites.network.asChain().orElse(null);
    this.sites = sites;
    stages = sites.fulfilment.stocks();
    target = sites.promise.target().orElse(null);
    service = Double.NaN;
  }

  /**
   * Returns the evaluation of a network.
   *
   * @hidden
   */
  @Internal
  public static Evaluation of(NetworkEvaluation sites) {
    return new Evaluation(sites);
  }

  /**
   * Evaluates the policy.
   *
   * @hidden
   */
  @Internal
  public static Evaluation of(ChainView chain, Policy policy) {
    return of(chain, policy, null);
  }

  /**
   * Evaluates the policy, and finds its service under a target on the way.
   *
   * @hidden
   */
  @Internal
  public static Evaluation of(ChainView chain, Policy policy, @Nullable ServiceTarget target) {
    chain.checkUsable();
    chain.checkLevels(policy);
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
    return new Evaluation(evaluator.chain(), found.stages(), target, found.service());
  }

  /**
   * Evaluates a policy that was found in a larger unit, with its last local level set afresh to
   * just meet a target.
   *
   * @hidden
   */
  @Internal
  public static Evaluation meeting(
      ChainView chain, Policy policy, ServiceTarget target, BooleanSupplier isHurried) {
    WideEvaluation wide =
        new WideEvaluation(chain, new Exposure(chain, target.window()), target.measure());
    return Job.run(
        "Evaluating",
        () -> {
          WideEvaluation.Checked found = wide.meeting(policy, target, isHurried);
          return new Evaluation(chain, wide.stocks(found.policy()), target, found.service());
        });
  }

  /**
   * Returns this evaluation as one that was judged by no target.
   *
   * @hidden
   */
  @Internal
  public Evaluation withoutTarget() {
    return new Evaluation(chain().view(), stages, null, 1);
  }

  /**
   * Returns a policy's service alone.
   *
   * @hidden
   */
  @Internal
  public static double service(
      ChainView chain, Policy policy, ServiceTarget.Measure measure, double window) {
    return new Evaluator(chain, window).service(policy, measure);
  }

  /**
   * Returns the chain or the network.
   *
   * @hidden
   */
  @Internal
  public SupplyChain subject() {
    return subject;
  }

  /**
   * Returns the figures that only a network has.
   *
   * @hidden
   */
  @Internal
  public Optional<NetworkEvaluation> sites() {
    return Optional.ofNullable(sites);
  }

  /** Returns the chain. A network is one only if it has no branch. */
  public SerialChain chain() {
    return SerialChain.of(chain("chain()"));
  }

  /**
   * Returns the chain for something that needs one, and names that thing if there is none.
   *
   * @hidden
   */
  @Internal
  public ChainView chain(String what) {
    if (chain == null) {
      throw NetworkView.needsChain(what);
    }
    return chain;
  }

  /** Returns the network, if this is of one. */
  public Network network() {
    if (sites == null) {
      throw new IllegalArgumentException(
          "this result is for a chain, and not for a network; use chain()");
    }
    return Network.of(sites.network);
  }

  /** Returns the policy of a chain. A network has {@link #localLevels}. */
  public Policy policy() {
    chain("policy()");
    return Policy.local(stages.stream().mapToInt(StageStock::localLevel).toArray());
  }

  /** Returns the local level of each stage or site, by its name, upstream first. */
  public Map<String, Integer> localLevels() {
    Map<String, Integer> levels = new LinkedHashMap<>();
    stages.forEach(stock -> levels.put(stock.stage(), stock.localLevel()));
    return Collections.unmodifiableMap(levels);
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
    List<Stage> all = subject.stages();
    return IntStream.range(1, all.size())
        .mapToDouble(
            j ->
                all.get(subject.supplier(j)).holdingCost()
                    * all.get(j).leadTime()
                    * subject.rate(j))
        .sum();
  }

  /**
   * Returns the sum of the levels less the mean demand over the total lead time, and less twice the
   * cycle stock: the stock held against chance.
   */
  public double safetyStock() {
    return IntStream.range(0, stages.size())
        .mapToDouble(j -> subject.safetyStock(j, stages.get(j).localLevel()))
        .sum();
  }

  /**
   * Returns the stock held, on average, because of batches and review intervals: half of what one
   * order brings.
   */
  public double cycleStock() {
    return IntStream.range(0, stages.size()).mapToDouble(subject::cycleStock).sum();
  }

  /**
   * Returns the mean number of orders that a stage places per unit of time. One order may be for
   * several batches.
   */
  public double orderRate(String stage) {
    int index = subject.indexOf(stage);
    int batch = subject.rule(index).batch();
    double review = subject.rule(index).reviewInterval();
    List<DemandProcess> demands =
        subject.demands(index).stream()
            .map(demand -> chain == null ? demand.asGeometric() : demand)
            .toList();
    // The position is uniform over one batch, so a demand of d units sets off an order with
    // probability min(1, d / batch).
    if (review == 0) {
      return demands.stream()
              .mapToDouble(demand -> demand.mean() * demand.unitsAhead().atMost(batch - 1))
              .sum()
          / batch;
    }
    Distribution sold =
        demands.stream()
            .map(demand -> demand.during(review))
            .reduce(Distribution::plus)
            .orElseThrow();
    return (sold.expectedExcess(0) - sold.expectedExcess(batch)) / batch / review;
  }

  /**
   * Returns how many days of mean demand all the stock on hand would serve. The chain must have a
   * unit of time.
   */
  public double daysOfCover() {
    return stages.stream().mapToDouble(StageStock::onHand).sum()
        / subject.rate(0)
        / subject.units().days(1);
  }

  /**
   * Returns the share of units served at once. For Poisson demand it is equation (2): P(D~_J &lt;
   * s_J).
   */
  public double fillRate() {
    return fillRateWithin(0);
  }

  /**
   * Returns the share of the units asked of one stage or site that it has at once. For a warehouse
   * that is its own fill rate, which customers do not see.
   */
  public double fillRate(String site) {
    int index = subject.indexOf(site);
    return sites != null
        ? sites.fillRate(index)
        : Evaluator.ownService(chain().view(), policy(), index, ServiceTarget.Measure.FILL_RATE);
  }

  /** Returns the share of units that wait no longer than the window (section 8). */
  public double fillRateWithin(double window) {
    return service(ServiceTarget.Measure.FILL_RATE, window);
  }

  /**
   * Returns the share of time with no customer waiting: P(D~_J &le; s_J), the PONI of section 6.
   */
  public double poni() {
    return poniWithin(0);
  }

  /** Returns the share of time in which no unit has waited longer than the window. */
  public double poniWithin(double window) {
    return service(ServiceTarget.Measure.PONI, window);
  }

  /** Returns the service by the target's measure and window. The target's level plays no part. */
  public double service(ServiceTarget target) {
    return sites == null && target.equals(this.target)
        ? service
        : service(target.measure(), target.window());
  }

  /** Returns the same for the customers of one store. */
  public double service(String store, ServiceTarget target) {
    int index = subject.storeIndex(store);
    return sites == null
        ? service(target)
        : sites.services(target.measure(), target.window(), j -> j == index).applyAsDouble(index);
  }

  private double service(ServiceTarget.Measure measure, double window) {
    return sites == null
        ? service(chain().view(), policy(), measure, window)
        : subject.meanOverStores(sites.services(measure, window, store -> true));
  }

  /** Returns the mean number of units that customers are waiting for: E(D~_J - s_J)+. */
  public double expectedBackorders() {
    return IntStream.range(0, stages.size())
        .filter(subject::isStore)
        .mapToDouble(j -> stages.get(j).backorders())
        .sum();
  }

  /**
   * Returns the mean wait of a unit, counting those served at once. By Little's law it is the mean
   * backorders over the demand rate.
   */
  public double meanWait() {
    return expectedBackorders() / subject.rate(0);
  }

  /** Returns the distribution of a unit's wait. */
  public WaitDistribution waitDistribution() {
    return new WaitDistribution(
        chain("waitDistribution"), policy(), meanWait(), this::describeDerived);
  }

  /**
   * Returns the distribution of a stage's modified lead-time demand D~_j. It includes the wait for
   * a review, and the part of a batch not yet ordered.
   */
  public Distribution leadTimeDemand(String stage) {
    int index = subject.indexOf(stage);
    chain("leadTimeDemand").checkListable(index);
    return new Evaluator(chain().view(), 0).modifiedDemand(policy(), index);
  }

  /**
   * Columns: stage, local_level, echelon_level, on_hand, backorders, cost; safety_stock, the local
   * level less the mean demand over the stage's lead time; and days_of_cover, how long its stock on
   * hand lasts, or cover if the unit of time has no name. With reviews, batches or varying lead
   * times, safety_stock is also less twice the cycle_stock, which follows, and then the rule in
   * words.
   *
   * <p>A network has site and supplier in place of stage, and always has the rule. After cost come
   * fill_rate, the share of the units asked of the site that it has at once; and in a solution,
   * each store's service and target.
   */
  @Override
  public Table toTable() {
    if (sites != null) {
      return sites.toTable();
    }
    Tables<Integer> table =
        Tables.indexed("Stock by stage", stages.size()).text("stage", j -> stages.get(j).stage());
    return StageStock.addSafetyAndRule(StageStock.addLevelsAndStock(table, stages), stages, subject)
        .leading(
            "local_level", "on_hand", "backorders", "cost", "safety_stock", "cycle_stock", "rule")
        .build();
  }

  @Override
  protected Description description() {
    return Description.ofAnswer(
            subject,
            target,
            sites != null
                ? sites::addInputs
                : saved ->
                    saved
                        .add(subject.toTable())
                        .demands(List.of(subject))
                        .share("fill_rate", fillRate())
                        .share("poni", poni()))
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
        subject,
        target,
        saved ->
            saved
                .stageLists(List.of(subject))
                .add(Tables.indexed("", 1).localLevels(row -> localLevels().values())));
  }

  @Override
  public String toString() {
    UnitSystem units = subject.units();
    return "Holding cost "
        + units.cost(holdingCost())
        + ", "
        + (sites == null && target != null && target.window() > 0
            ? Question.inWords(target, service, units) + "; at once, "
            : "")
        + "fill rate "
        + Text.percent(fillRate())
        + (chain == null ? " over all units" : "")
        + ", PONI "
        + Text.percent(poni())
        + ", mean wait "
        + units.span(meanWait())
        + " (stock in transit would add "
        + units.cost(transitCost())
        + ")";
  }
}
