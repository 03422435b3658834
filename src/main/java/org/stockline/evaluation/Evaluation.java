package org.stockline.evaluation;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.stockline.evaluation.chain.Evaluator;
import org.stockline.internal.Internal;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.UnitSystem;
import org.stockline.model.ChainView;
import org.stockline.model.Network;
import org.stockline.model.NetworkView;
import org.stockline.model.Policy;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.model.SupplyChain;
import org.stockline.model.promise.Criterion;
import org.stockline.model.report.DescribedResult;
import org.stockline.model.report.Description;
import org.stockline.probability.Distribution;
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
  private final PolicyFigures figures;
  private final SupplyChain supplyChain;

  private Evaluation(PolicyFigures figures) {
    this.figures = figures;
    supplyChain = figures.stages;
  }

  /** Returns the chain. A network is one only if it has no branch. */
  public SerialChain chain() {
    return SerialChain.from(figures.chain("chain()"));
  }

  /** Returns the network, if this is of one. */
  public Network network() {
    if (!(supplyChain instanceof NetworkView network)) {
      throw new IllegalArgumentException(
          "this result is for a chain, and not for a network; use chain()");
    }
    return Network.from(network);
  }

  /** Returns the policy of a chain. A network has {@link #localLevels}. */
  public Policy policy() {
    return figures.policy();
  }

  /** Returns the local level of each stage or site, by its name, upstream first. */
  public Map<String, Integer> localLevels() {
    return figures.levelsByName();
  }

  /** Returns the stock, backorders and cost of each stage, upstream first. */
  public List<StageStock> stages() {
    return figures.fulfilment.stocks();
  }

  /**
   * Returns the cost of all stock on hand, per unit of time, by equation (1): C(s) = the sum of h_j
   * E(s_j - D~_j)+. Stock in transit is not in it.
   */
  public double holdingCost() {
    return figures.fulfilment.cost();
  }

  /**
   * Returns the cost of stock in transit between stages, at the sender's holding cost: the sum of
   * h_{j-1} E[D_j]. It is the same for every policy. Add it to compare with sources that include
   * it.
   */
  public double transitCost() {
    return supplyChain.transitCost();
  }

  /**
   * Returns the sum of the levels less the mean demand over the total lead time, and less twice the
   * cycle stock: the stock held against chance.
   */
  public double safetyStock() {
    return IntStream.range(0, supplyChain.size())
        .mapToDouble(j -> supplyChain.safetyStock(j, stages().get(j).localLevel()))
        .sum();
  }

  /**
   * Returns the stock held, on average, because of batches and review intervals: half of what one
   * order brings.
   */
  public double cycleStock() {
    return IntStream.range(0, supplyChain.size()).mapToDouble(supplyChain::cycleStock).sum();
  }

  /**
   * Returns the mean number of orders that a stage places per unit of time. One order may be for
   * several batches.
   */
  public double orderRate(String stage) {
    return supplyChain.orderRate(supplyChain.indexOf(stage));
  }

  /**
   * Returns how many days of mean demand all the stock on hand would serve. The chain must have a
   * unit of time.
   */
  public double daysOfCover() {
    return stages().stream().mapToDouble(StageStock::onHand).sum()
        / supplyChain.rate(0)
        / supplyChain.units().days(1);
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
    return figures.ownFillRate(supplyChain.indexOf(site));
  }

  /** Returns the share of units that wait no longer than the window (section 8). */
  public double fillRateWithin(double window) {
    return figures.service(new Criterion(ServiceTarget.Measure.FILL_RATE, window));
  }

  /**
   * Returns the share of time with no customer waiting: P(D~_J &le; s_J), the PONI of section 6.
   */
  public double poni() {
    return poniWithin(0);
  }

  /** Returns the share of time in which no unit has waited longer than the window. */
  public double poniWithin(double window) {
    return figures.service(new Criterion(ServiceTarget.Measure.PONI, window));
  }

  /** Returns the service by the target's measure and window. The target's level plays no part. */
  public double service(ServiceTarget target) {
    return figures.service(target);
  }

  /** Returns the same for the customers of one store. */
  public double service(String store, ServiceTarget target) {
    return figures.service(supplyChain.storeIndex(store), target);
  }

  /** Returns the mean number of units that customers are waiting for: E(D~_J - s_J)+. */
  public double expectedBackorders() {
    return supplyChain.stores().mapToDouble(j -> stages().get(j).backorders()).sum();
  }

  /**
   * Returns the mean wait of a unit, counting those served at once. By Little's law it is the mean
   * backorders over the demand rate.
   */
  public double meanWait() {
    return expectedBackorders() / supplyChain.rate(0);
  }

  /** Returns the distribution of a unit's wait. */
  public WaitDistribution waitDistribution() {
    return new WaitDistribution(figures, meanWait());
  }

  /**
   * Returns the distribution of a stage's modified lead-time demand D~_j. It includes the wait for
   * a review, and the part of a batch not yet ordered.
   */
  public Distribution leadTimeDemand(String stage) {
    int index = supplyChain.indexOf(stage);
    ChainView chain = figures.chain("leadTimeDemand");
    chain.checkListable(index);
    return new Evaluator(chain, 0).modifiedDemand(policy(), index);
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
    return figures.toTable();
  }

  @Override
  protected Description description() {
    return figures.describe(figures::addInputs).withDiagram(figures::diagramStock);
  }

  @Override
  public String toString() {
    UnitSystem units = supplyChain.units();
    return "Holding cost "
        + units.cost(holdingCost())
        + ", "
        + figures.serviceInWords()
        + ", PONI "
        + Text.percent(poni())
        + ", mean wait "
        + units.span(meanWait())
        + " (stock in transit would add "
        + units.cost(transitCost())
        + ")";
  }

  /**
   * Returns the figures as the searches and the studies see them.
   *
   * @hidden
   */
  @Internal
  public PolicyFigures figures() {
    return figures;
  }

  /**
   * Returns the evaluation that has these figures.
   *
   * @hidden
   */
  @Internal
  public static Evaluation of(PolicyFigures figures) {
    return new Evaluation(figures);
  }
}
