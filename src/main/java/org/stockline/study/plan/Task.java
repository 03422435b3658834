package org.stockline.study.plan;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.stockline.common.Settings;
import org.stockline.engine.knapsack.PricedItem;
import org.stockline.engine.recursion.Instance;
import org.stockline.engine.recursion.Levels;
import org.stockline.evaluation.Evaluation;
import org.stockline.evaluation.NetworkEvaluation;
import org.stockline.model.Network;
import org.stockline.model.Policy;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.model.SupplyChain;
import org.stockline.solve.Solution;
import org.stockline.solve.Solver;

/** One item to plan: its chain or its network, with its demand and its target. Immutable. */
public final class Task {
  static final String NO_VALUE =
      "the item has no value; give the catalog a unit_cost column, or the history prices, as in history.withCarryingRate(0.25)";

  private final @Nullable SerialChain chain;

  /** The sites through which the item is sold. */
  private final @Nullable Network network;

  /** The same stages, with any sites through which it is not sold. */
  public final SupplyChain all;

  /** The target, which the floor may raise. */
  final ServiceTarget target;

  final Facts facts;

  /**
   * What else is known of an item. Its lists follow all its stages.
   *
   * @param floor the least service that it may get, or 0
   * @param values what a unit is worth at each stage; empty if that is not known
   * @param current today's local levels
   * @param note what is already to be said of it
   */
  public record Facts(
      String name, double floor, List<Double> values, @Nullable Policy current, String note) {}

  private Task(
      @Nullable SerialChain chain,
      @Nullable Network network,
      SupplyChain all,
      ServiceTarget target,
      Facts facts) {
    this.chain = chain;
    this.network = network;
    this.all = all;
    this.target = target;
    this.facts = facts;
  }

  public static Task of(SerialChain chain, ServiceTarget target, Facts facts) {
    return new Task(chain, null, chain, target, facts);
  }

  /** Takes a network in which a store with no demand does not sell the item. */
  public static Task of(Network network, ServiceTarget target, Facts facts) {
    return new Task(null, network.withoutIdleSites(), network, target, facts);
  }

  private <T> T either(Function<SerialChain, T> ifChain, Function<Network, T> ifNetwork) {
    return chain != null ? ifChain.apply(chain) : ifNetwork.apply(Objects.requireNonNull(network));
  }

  /** Returns the stages through which the item is sold. Levels are in their order. */
  public SupplyChain stages() {
    return either(own -> own, own -> own);
  }

  /**
   * Returns this task with another target. A store's own stays as a floor, in the new measure and
   * window.
   */
  Task withTarget(ServiceTarget other) {
    return new Task(
        chain,
        network == null ? null : withOwnTargets(network, own -> other.withLevel(own.level())),
        all,
        other,
        facts);
  }

  private static Network withOwnTargets(Network network, UnaryOperator<ServiceTarget> change) {
    Network changed = network;
    for (int j = 0; j < network.stages().size(); j++) {
      ServiceTarget own = network.ownTarget(j).orElse(null);
      if (own != null && !change.apply(own).equals(own)) {
        changed = changed.withTarget(network.stages().get(j).name(), change.apply(own));
      }
    }
    return changed;
  }

  /** Returns a target that is raised to a floor. */
  public static ServiceTarget atLeast(ServiceTarget target, double floor) {
    return target.level() < floor ? target.withLevel(floor) : target;
  }

  /**
   * Finds the cheapest levels that meet the target. No store gets less than a least service, or
   * than the floor.
   */
  Solution solve(double least) {
    double floor = Math.max(least, facts.floor);
    return either(
        own -> Solver.solveOneOfMany(own, atLeast(target, floor)),
        own ->
            Solver.solveOneOfMany(
                withOwnTargets(own, each -> atLeast(each, floor)), atLeast(target, floor)));
  }

  /** Does the same to within 1% of the cost, for the local levels alone. */
  int[] solveRoughly() {
    return either(
        own -> Levels.local(Solver.solveRoughly(own, atLeast(target, facts.floor))),
        own ->
            own.levels(
                Settings.current()
                    .withTolerance(Solver.ROUGH_TOLERANCE_IF_WIDE)
                    .run(() -> solve(0))
                    .localLevels()));
  }

  /** Returns whether the searches take the demand as it is, and so can prove an optimum. */
  boolean isExact() {
    return either(own -> own.countingUnit() == 1, own -> !own.isApproximated());
  }

  /** Returns whether its demand is so wide that the last digits of a proof take too long. */
  boolean isLarge() {
    return either(Instance::isWide, own -> own.asChain().map(Instance::isWide).orElse(false));
  }

  /**
   * Returns the item as a part of a knapsack, whose costs are the holding costs or else the values.
   */
  PricedItem priced(boolean byValue, double tolerance) {
    return either(
        own ->
            Solver.priced(
                byValue ? own.withHoldingCosts(this::valueAt, "") : own,
                target,
                facts.floor,
                tolerance),
        own ->
            Solver.priced(
                byValue ? own.withHoldingCosts(this::valueAt, "") : own,
                target,
                facts.floor,
                tolerance));
  }

  private double valueAt(int stage) {
    return value(stages().stages().get(stage).name());
  }

  /** Returns what a unit is worth at a stage, or NaN. */
  public double value(String stage) {
    return facts.values.isEmpty() ? Double.NaN : facts.values.get(all.indexOf(stage));
  }

  Evaluation evaluate(int[] levels) {
    return either(
        own -> Evaluation.of(own, Policy.local(levels), target),
        own -> Evaluation.of(NetworkEvaluation.of(own, levels, target, /* overall= */ false)));
  }

  /** Returns the echelon level of each of all the stages, for these local levels. */
  int[] echelonLevels(int[] levels) {
    int[] echelon = new int[all.stages().size()];
    for (int j = 0, next = 0; j < echelon.length; j++) {
      echelon[j] = all.rate(j) > 0 ? levels[next++] : 0;
    }
    for (int j = echelon.length - 1; j > 0; j--) {
      echelon[all.supplier(j)] += echelon[j];
    }
    return echelon;
  }
}
