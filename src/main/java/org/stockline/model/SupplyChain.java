package org.stockline.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.stockline.internal.Internal;
import org.stockline.internal.math.Means;
import org.stockline.internal.unit.UnitSystem;
import org.stockline.probability.Distribution;
import org.stockline.probability.demand.DemandProcess;

/**
 * A chain or a network, as the evaluation, the searches and the studies see it: numbered stages
 * that each have one supplier, and through which one item flows to the customers. Stages count from
 * 0, and each comes after its supplier. Immutable.
 *
 * @hidden
 */
@Internal
public abstract class SupplyChain implements SupplyStructure {
  final List<Stage> stages;

  SupplyChain(List<Stage> stages) {
    this.stages = List.copyOf(stages);
  }

  public List<Stage> stages() {
    return stages;
  }

  public List<String> names() {
    return stages.stream().map(Stage::name).toList();
  }

  public int size() {
    return stages.size();
  }

  public String name(int stage) {
    return stages.get(stage).name();
  }

  public double leadTime(int stage) {
    return stages.get(stage).leadTime();
  }

  public double holdingCost(int stage) {
    return stages.get(stage).holdingCost();
  }

  /** Returns the name of a stage's supplier, or nothing for the outside supplier. */
  public String supplierName(int stage) {
    return stage == 0 ? "" : name(supplier(stage));
  }

  /** Returns the lowest level that a search may give a stage: 0, or with a batch Q, Q - 1. */
  public int lowestLevel(int stage) {
    return rule(stage).batch() - 1;
  }

  /** Returns the index of a stage, and refuses an unknown name. */
  public abstract int indexOf(String stage);

  /** Returns the same stages with no demand. */
  public abstract SupplyChain withoutDemand();

  /** Returns the same stages with other units. */
  public abstract SupplyChain withUnits(UnitSystem units);

  /** Returns the same stages with the holding cost that a function gives each, in a currency. */
  public abstract SupplyChain withHoldingCosts(IntToDoubleFunction cost, String currency);

  /** Returns the stage that supplies one, or -1 for the outside supplier. */
  public abstract int supplier(int stage);

  /** Returns the stages that one supplies, which are none if it serves customers. */
  public abstract List<Integer> receivers(int stage);

  /** Returns the rule by which a stage orders, with any batch or interval that it inherits. */
  public abstract OrderingRule rule(int stage);

  /** Returns the independent streams of customer demand that pass through a stage. */
  public abstract List<DemandProcess> demands(int stage);

  /** Returns the mean units per unit of time that pass through a stage. */
  public abstract double rate(int stage);

  /** Returns the target that a store has of its own, if any. */
  public Optional<ServiceTarget> ownTarget(int stage) {
    return Optional.empty();
  }

  public boolean isStore(int stage) {
    return receivers(stage).isEmpty();
  }

  /** Returns the indexes of the stages that serve customers. */
  public IntStream stores() {
    return IntStream.range(0, size()).filter(this::isStore);
  }

  /** Returns whether there is more than one of those. */
  public abstract boolean hasBranch();

  /** Returns the index of a stage that serves customers, and refuses any other. */
  public abstract int storeIndex(String store);

  /** Returns the mean of a figure of the stores, in which each counts by its share of the units. */
  public double meanOverStores(IntToDoubleFunction figure) {
    int[] stores = stores().toArray();
    return Means.weighted(
        Arrays.stream(stores).mapToDouble(figure).toArray(),
        Arrays.stream(stores).mapToDouble(this::rate).toArray());
  }

  /** Returns whether any stage has a batch, a review interval or a varying lead time. */
  public boolean hasOrdering() {
    return IntStream.range(0, size()).anyMatch(j -> !rule(j).equals(OrderingRule.ONE_FOR_ONE));
  }

  /**
   * Returns the mean stock that waits at a stage for a review that is not timed to its deliveries:
   * half the demand of that review's interval.
   */
  public double waitingStock(int stage) {
    double stock = 0;
    for (int next : receivers(stage)) {
      stock += rate(next) * rule(stage).untimedInterval(rule(next)) / 2;
    }
    return stock;
  }

  /**
   * Returns the mean stock that a stage holds because orders come in lots, even if demand is
   * certain.
   */
  public double cycleStock(int stage) {
    return lotDifference(stage) / 2 + waitingStock(stage);
  }

  /** Returns what is left of a local level, on average, just before a delivery. */
  public double safetyStock(int stage, int localLevel) {
    return localLevel - rate(stage) * leadTime(stage) - lotDifference(stage);
  }

  /**
   * Returns how much more a stage takes in at a time than it passes on at once: Q_j - Q_{j+1} +
   * rate (T_j - T_{j+1}), where an untimed T_{j+1} counts as 0.
   */
  private double lotDifference(int stage) {
    OrderingRule own = rule(stage);
    double difference = own.batch() - 1 + rate(stage) * own.reviewInterval();
    for (int next : receivers(stage)) {
      difference -= rule(next).batch() - 1 + rate(next) * own.timedInterval(rule(next));
    }
    return Math.max(0, difference);
  }

  /**
   * Returns the holding cost of all the stock that waits for untimed reviews. It is the same under
   * every policy.
   */
  public double waitingCost() {
    return IntStream.range(0, size()).mapToDouble(j -> holdingCost(j) * waitingStock(j)).sum();
  }

  /** Returns the cost of the stock in transit between stages, at the sender's holding cost. */
  public double transitCost() {
    return IntStream.range(1, size())
        .mapToDouble(j -> holdingCost(supplier(j)) * leadTime(j) * rate(j))
        .sum();
  }

  /** Returns the mean number of orders that a stage places per unit of time. */
  public double orderRate(int stage) {
    int batch = rule(stage).batch();
    double review = rule(stage).reviewInterval();
    List<DemandProcess> demands =
        demands(stage).stream().map(demand -> hasBranch() ? demand.asGeometric() : demand).toList();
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

  /** Returns the stages from the first down to one. */
  public List<Integer> path(int stage) {
    List<Integer> path = new ArrayList<>();
    for (int j = stage; j >= 0; j = supplier(j)) {
      path.add(0, j);
    }
    return path;
  }

  /** Returns the sum of the lead times down to a stage, or 0 for the outside supplier. */
  public double leadTimeTo(int stage) {
    double time = 0;
    for (int j : path(stage)) {
      time += leadTime(j);
    }
    return time;
  }

  /**
   * Returns how far ahead the first stage must provide for a stage: those lead times, and the
   * longest waits for reviews on the way.
   */
  public double horizon(int stage) {
    List<Integer> path = path(stage);
    return leadTimeTo(stage) + Ordering.longestReviewWait(path.size(), j -> rule(path.get(j)));
  }

  /** Returns the same, if the lead times that vary are as long as they are likely to get. */
  public double longestTime(int stage) {
    List<Integer> path = path(stage);
    return Ordering.longestTime(path.stream().map(stages::get).toList(), j -> rule(path.get(j)));
  }
}
