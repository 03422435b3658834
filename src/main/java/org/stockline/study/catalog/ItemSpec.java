package org.stockline.study.catalog;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.stockline.model.ChainView;
import org.stockline.model.NetworkView;
import org.stockline.model.Policy;
import org.stockline.model.ServiceTarget;
import org.stockline.model.SupplyChain;
import org.stockline.model.SupplyStructure;
import org.stockline.planning.price.CarryingCost;

/**
 * All that was stated of one item.
 *
 * @param stages its chain or its network, which may still lack a demand. If any store has one,
 *     those that have none do not sell the item
 * @param statedTarget the target of the stores that have none of their own; null until a call gives
 *     one
 * @param current today's local levels, in the order of the stages
 * @param note what is wrong with those levels; else empty
 */
public record ItemSpec(
    String name,
    SupplyChain stages,
    @Nullable ServiceTarget statedTarget,
    Floor floor,
    Valuation valuation,
    Optional<Policy> current,
    String note) {
  public static ItemSpec of(String name, SupplyChain stages, @Nullable ServiceTarget target) {
    return new ItemSpec(name, stages, target, Floor.NONE, Valuation.NONE, Optional.empty(), "");
  }

  public boolean hasTarget() {
    return statedTarget != null;
  }

  /** Returns the item's target, and refuses if it still waits for one. */
  public ServiceTarget target() {
    if (statedTarget == null) {
      throw new IllegalArgumentException(
          "the item has no target; give one in a column target, or with catalog.withTarget(ServiceTarget.fillRate(0.95))");
    }
    return statedTarget;
  }

  public ItemSpec withTarget(ServiceTarget other) {
    return new ItemSpec(name, stages, other, floor, valuation, current, note);
  }

  public boolean isNetwork() {
    return stages.shape() == SupplyStructure.Shape.NETWORK;
  }

  /** Returns the chain of an item that has no network. */
  public ChainView chain() {
    return (ChainView) stages;
  }

  /** Returns the network of an item that has one. */
  public NetworkView network() {
    return (NetworkView) stages;
  }

  /** Returns the stages through which the item is sold. It must have a demand. */
  public SupplyChain soldStages() {
    return isNetwork() ? network().withoutIdleSites() : stages;
  }

  /** Returns what a unit is worth at a stage, or NaN. */
  public double value(String stage) {
    return hasValue() ? valuation.values().get(stages.indexOf(stage)) : Double.NaN;
  }

  public boolean hasValue() {
    return !valuation.values().isEmpty();
  }

  public ItemSpec withStages(SupplyChain other) {
    return new ItemSpec(name, other, statedTarget, floor, valuation, current, note);
  }

  public ItemSpec withFloor(Floor other) {
    return new ItemSpec(name, stages, statedTarget, other, valuation, current, note);
  }

  public ItemSpec withValuation(Valuation other) {
    return new ItemSpec(name, stages, statedTarget, floor, other, current, note);
  }

  public ItemSpec withCurrent(Optional<Policy> levels, String fault) {
    return new ItemSpec(name, stages, statedTarget, floor, valuation, levels, fault);
  }

  /**
   * Returns this item with the holding costs that its values set, or that wait for the period of
   * its costs to be known.
   */
  public ItemSpec withCosts(CarryingCost cost) {
    List<Double> values = valuation.values();
    boolean inProportion = valuation.keepsProportions();
    if (!cost.canCost(stages)) {
      return withValuation(
          new Valuation(
              values,
              inProportion ? Valuation.Costs.PROPORTIONS : Valuation.Costs.UNKNOWN,
              cost.yearlyRate()));
    }
    IntToDoubleFunction costs =
        inProportion
            ? cost.inProportion(stages, values.get(0))
            : j -> values.get(j) * cost.perValue(stages);
    return withStages(stages.withHoldingCosts(costs, "")).withValuation(Valuation.of(values));
  }
}
