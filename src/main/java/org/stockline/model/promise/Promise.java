package org.stockline.model.promise;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.text.Notes;
import org.stockline.model.ChainView;
import org.stockline.model.NetworkView;
import org.stockline.model.ServiceTarget;
import org.stockline.model.SupplyChain;

/**
 * All that is asked of one chain or network. This class alone decides how the target of a call or
 * an item, the stores' own targets and a floor combine. Solving, evaluating, backtesting and the
 * tables of results all take its answer. Immutable.
 *
 * <ul>
 *   <li>A store's own target always holds, by its own measure and window.
 *   <li>A target at every store holds wherever a store has none of its own.
 *   <li>Where units are pooled, every store counts by one criterion, and need reach no level by it.
 *   <li>A floor holds at every store, by the criterion that the store is counted by.
 * </ul>
 */
public final class Promise {
  private final SupplyChain stages;
  private final Scope scope;
  private final @Nullable ServiceTarget target;

  /** By the index of each stage that has customers. */
  private final Map<Integer, StorePromise> stores;

  private enum Scope {
    EVERY_STORE,
    ALL_UNITS,
    /** The units are pooled with those of other items. */
    PART_OF_A_PLAN
  }

  private Promise(
      SupplyChain stages,
      Scope scope,
      @Nullable ServiceTarget target,
      IntFunction<StorePromise> store) {
    this.stages = stages;
    this.scope = scope;
    this.target = target;
    stores = new LinkedHashMap<>();
    stages.stores().forEach(j -> stores.put(j, store.apply(j)));
  }

  /** Asks each store for its own target, or else for this one, and for no less than a floor. */
  public static Promise atEveryStore(SupplyChain stages, ServiceTarget target, double floor) {
    return new Promise(
        stages,
        Scope.EVERY_STORE,
        target,
        store -> {
          ServiceTarget asked = stages.ownTarget(store).orElse(target);
          return new StorePromise(
              Criterion.of(asked), Math.max(floor, asked.level()), Optional.empty());
        });
  }

  /** Asks for a target over all the units of a network. */
  public static Promise overAllUnits(NetworkView network, ServiceTarget target) {
    return new Promise(network, Scope.ALL_UNITS, target, pooled(network, Criterion.of(target), 0));
  }

  /** Pools an item's units with those of others that share a target, and keeps a floor. */
  public static Promise sharing(SupplyChain stages, ServiceTarget target, double floor) {
    return new Promise(
        stages, Scope.PART_OF_A_PLAN, target, pooled(stages, Criterion.of(target), floor));
  }

  /** Does the same for items that share a budget, and so have no target. */
  public static Promise sharing(SupplyChain stages, Criterion counted, double floor) {
    return new Promise(stages, Scope.PART_OF_A_PLAN, null, pooled(stages, counted, floor));
  }

  private static IntFunction<StorePromise> pooled(
      SupplyChain stages, Criterion counted, double floor) {
    return store -> {
      Optional<ServiceTarget> own = stages.ownTarget(store);
      return own.isPresent() && Criterion.of(own.get()).equals(counted)
          ? new StorePromise(counted, Math.max(floor, own.get().level()), Optional.empty())
          : new StorePromise(counted, floor, own);
    };
  }

  /** Asks for nothing, and only says how to count the service of each store. */
  public static Promise none(SupplyChain stages, IntFunction<Criterion> counted) {
    return new Promise(
        stages,
        Scope.EVERY_STORE,
        null,
        store -> new StorePromise(counted.apply(store), 0, Optional.empty()));
  }

  /** Returns the same promise for the same stages with other holding costs. */
  public Promise withHoldingCosts(IntToDoubleFunction cost) {
    return new Promise(stages.withHoldingCosts(cost, ""), scope, target, this::at);
  }

  public SupplyChain stages() {
    return stages;
  }

  /** Returns the stages as a network, if they were given as one. */
  public Optional<NetworkView> network() {
    return stages instanceof NetworkView network ? Optional.of(network) : Optional.empty();
  }

  /** Returns the stages as a chain, unless they branch. */
  public Optional<ChainView> chain() {
    return network().map(NetworkView::asChain).orElseGet(() -> Optional.of((ChainView) stages));
  }

  /** Returns the target that the call or the item states, if there is one. */
  public Optional<ServiceTarget> target() {
    return Optional.ofNullable(target);
  }

  /** Returns the target that these stages' units must meet together, if there is one. */
  public Optional<ServiceTarget> overallTarget() {
    return target().filter(stated -> scope == Scope.ALL_UNITS);
  }

  /** Returns whether the stores' units are counted together. */
  public boolean isPooled() {
    return scope != Scope.EVERY_STORE;
  }

  /** Returns the indexes of the stages that have customers. */
  public IntStream stores() {
    return stores.keySet().stream().mapToInt(store -> store);
  }

  public StorePromise at(int store) {
    return Objects.requireNonNull(stores.get(store));
  }

  /** Returns what is asked of the last stage, which in a chain is the only one with customers. */
  public StorePromise atLast() {
    return at(stages.size() - 1);
  }

  /** Returns the target that a stage must meet by itself, if any. */
  public Optional<ServiceTarget> targetOf(int stage) {
    return stores.containsKey(stage) ? at(stage).target() : Optional.empty();
  }

  /** Returns the names of the stores whose own targets no other target replaces. */
  public List<String> storesWithOwnTargets() {
    return names(store -> stages.ownTarget(store).isPresent());
  }

  /** Returns whether the stated target is left with no store to hold at. */
  public boolean hasOnlyOwnTargets() {
    return stores().allMatch(store -> stages.ownTarget(store).isPresent());
  }

  /** Returns a note on the stores whose service is shown by another criterion than the whole's. */
  public List<String> notes() {
    return Notes.on(
        "store",
        names(store -> at(store).separate().isPresent()),
        "Its own target has another measure or window, by which it holds and its row is shown. The service over all units counts every store alike.");
  }

  private List<String> names(IntPredicate wanted) {
    return stores().filter(wanted).mapToObj(stages::name).toList();
  }
}
