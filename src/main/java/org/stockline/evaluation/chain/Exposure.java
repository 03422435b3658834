package org.stockline.evaluation.chain;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.stockline.model.ChainView;
import org.stockline.model.ServiceTarget;
import org.stockline.probability.Distribution;
import org.stockline.probability.demand.DemandProcess;
import org.stockline.probability.demand.RandomTime;

/**
 * The demand that each stage is exposed to during the times of {@link OrderAges}. Each distribution
 * is worked out once, so a search and the evaluation of its answer share them. Safe for several
 * threads.
 */
public final class Exposure {
  private final ChainView chain;
  private final DeliveryWindow window;
  private final OrderAges ages;
  private final Map<Integer, Distribution> demands;
  private final Map<NeedKey, Need> needs = new ConcurrentHashMap<>();

  /**
   * What service asks of one stage.
   *
   * @param chance the probability that this stage is the one that decides service
   * @param units the least position that then gives good service
   */
  public record Need(double chance, Distribution units) {}

  private record NeedKey(int stage, ServiceTarget.Measure measure) {}

  Exposure(ChainView chain, double window) {
    this(chain, window, new ConcurrentHashMap<>());
  }

  private Exposure(ChainView chain, double window, Map<Integer, Distribution> demands) {
    this.chain = chain;
    this.window = DeliveryWindow.of(chain, window);
    this.demands = demands;
    ages = new OrderAges(this.window);
  }

  /** Returns the exposure under another window. It shares each D_j, which no window changes. */
  Exposure within(double otherWindow) {
    return new Exposure(chain, otherWindow, demands);
  }

  public DeliveryWindow window() {
    return window;
  }

  OrderAges ages() {
    return ages;
  }

  /** Returns the last stage that can decide service, or -1 if service cannot fail. */
  public int lastDeciding() {
    return ages.lastDeciding();
  }

  /** Returns whether there are moments at which this stage's position decides service. */
  public boolean decides(int stage) {
    return ages.decides(stage);
  }

  /** Returns D_j, the demand that the stage's stock must cover. */
  public Distribution demand(int stage) {
    return demands.computeIfAbsent(stage, j -> RandomTime.demand(ages.age(j)));
  }

  /** Returns what service asks of a deciding stage. */
  public Need need(int stage, ServiceTarget.Measure measure) {
    return needs.computeIfAbsent(
        new NeedKey(stage, measure),
        key -> new Need(ages.chanceOfDeciding(stage), stockNeeded(stage, measure)));
  }

  private Distribution stockNeeded(int stage, ServiceTarget.Measure measure) {
    if (usesCycleFillRate(measure)) {
      return stockNeededInACycle(stage);
    }
    Distribution owed =
        ages.leavesWholeAge(stage) ? demand(stage) : RandomTime.demand(ages.timeLeft(stage));
    return chain.stockNeeded(owed, measure);
  }

  /**
   * Returns whether good service by this measure takes more stock than the demand that is already
   * owed. A fill rate does, since the stock must also cover the arriving order, or the demand of a
   * review cycle.
   */
  boolean needsMoreThanIsOwed(ServiceTarget.Measure measure) {
    return (measure == ServiceTarget.Measure.FILL_RATE && chain.demand().law().hasOrders())
        || usesCycleFillRate(measure);
  }

  private boolean usesCycleFillRate(ServiceTarget.Measure measure) {
    return measure == ServiceTarget.Measure.FILL_RATE
        && !chain.demand().law().hasOrders()
        && ages.isLastStageReviewed();
  }

  private Distribution stockNeededInACycle(int stage) {
    DemandProcess demand = chain.demand();
    if (ages.varies(stage)) {
      Distribution inLeadTime = ages.age(stage).get(0).demand();
      double review = chain.ordering().review(stage);
      return CycleFillRate.stockNeeded(
          List.of(inLeadTime),
          List.of(inLeadTime.plus(demand.during(review))),
          demand.mean() * review);
    }
    List<OrderAges.Span> spans = ages.decidingSpans(stage);
    return CycleFillRate.stockNeeded(
        spans.stream().map(span -> demand.during(span.from())).toList(),
        spans.stream().map(span -> demand.during(span.to())).toList(),
        demand.mean() * OrderAges.length(spans));
  }
}
