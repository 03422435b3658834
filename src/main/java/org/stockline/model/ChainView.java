package org.stockline.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Internal;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Limits;
import org.stockline.internal.text.Notes;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.UnitSystem;
import org.stockline.probability.Distribution;
import org.stockline.probability.demand.DemandProcess;
import tech.tablesaw.api.Table;

/**
 * A {@code SerialChain} as the engines see it: numbered stages, the ordering rules in use, and the
 * unit that its demand is counted in. It may still lack a demand or stages. Immutable.
 *
 * @hidden
 */
@Internal
public final class ChainView extends SupplyChain {
  static final ChainView EMPTY = new ChainView(null, List.of(), Provenance.NONE, List.of());

  private final @Nullable DemandProcess demand;

  private final Provenance provenance;
  private final Ordering ordering;
  private final int countingUnit;

  /** Built on first use, since most of a catalog's chains are never asked for a stage by name. */
  private volatile @Nullable Map<String, Integer> indexes;

  ChainView(
      @Nullable DemandProcess demand,
      List<Stage> stages,
      Provenance provenance,
      List<OrderingRule> rules) {
    super(stages);
    this.demand = demand == null ? null : demand.per(provenance.units().scale());

    this.provenance = provenance;
    ordering = new Ordering(this.stages, rules);
    String where = stages.isEmpty() ? "" : Text.named("stage", name(size() - 1)) + ": ";
    Limits.checkStages(where, stages.size());
    if (this.demand == null || stages.isEmpty()) {
      countingUnit = 1;
    } else {
      Coarsening.checkCountable(where, this.demand, ordering);
      countingUnit = Coarsening.toFitMemory(this.demand, ordering, stages.size());
    }
  }

  // ---- The stages and their demand ----

  @Override
  public int indexOf(String stage) {
    Map<String, Integer> known = indexes;
    if (known == null) {
      known = Stage.indexes(stages);
      indexes = known;
    }
    return Checks.lookUp(known, "stage", stage, () -> "the chain; use one of " + names());
  }

  @Override
  public int storeIndex(String store) {
    if (indexOf(store) < size() - 1) {
      throw new IllegalArgumentException(
          Text.named("stage", store) + " has no customers; use the last stage");
    }
    return size() - 1;
  }

  @Override
  public boolean hasBranch() {
    return false;
  }

  @Override
  public Shape shape() {
    return Shape.CHAIN;
  }

  @Override
  public int supplier(int stage) {
    return stage - 1;
  }

  @Override
  public List<Integer> receivers(int stage) {
    return stage + 1 < size() ? List.of(stage + 1) : List.of();
  }

  @Override
  public OrderingRule rule(int stage) {
    return ordering.rule(stage);
  }

  /** Returns the batches, review intervals and spreads of lead times in use. */
  public Ordering ordering() {
    return ordering;
  }

  /** Returns the stage that serves customers. */
  public Stage last() {
    checkStages();
    return stages.get(size() - 1);
  }

  /** Returns L_1 + ... + L_J. */
  public double totalLeadTime() {
    double total = 0;
    for (Stage stage : stages) {
      total += stage.leadTime();
    }
    return total;
  }

  @Override
  public boolean hasDemand() {
    return demand != null;
  }

  @Override
  public DemandProcess demand() {
    if (demand == null) {
      throw new IllegalArgumentException(
          "the chain has no demand; give it one with .withDemand(...), or take it from past sales with Stockline.solve(chain, target, history)");
    }
    return demand;
  }

  @Override
  public List<DemandProcess> demands(int stage) {
    return List.of(demand());
  }

  @Override
  public double rate(int stage) {
    return demand().mean();
  }

  /** Returns about how many values a position less the demand that it faces is likely to take. */
  public double spread() {
    return ordering.spread(demand());
  }

  /**
   * Returns the unit that this chain's searches count in: 1, unless its demand is too wide for
   * that.
   */
  public int countingUnit() {
    return countingUnit;
  }

  /**
   * Returns the least stock that counts as good service, if so much is owed. PONI needs all of that
   * to be covered. The fill rate also needs the next unit demanded, and those ahead of it in its
   * order.
   */
  public Distribution stockNeeded(Distribution owed, ServiceTarget.Measure measure) {
    return measure == ServiceTarget.Measure.PONI ? owed : demand().law().neededByAUnit(owed);
  }

  // ---- Other versions of the chain ----

  /** Returns this chain with one more stage at its downstream end. */
  ChainView plus(Stage added) {
    Checks.notTaken(
        names().contains(added.name()), "stage", added.name(), "give each stage its own name");
    List<Stage> longer = new ArrayList<>(stages);
    longer.add(added);
    return new ChainView(demand, longer, provenance.withTypedNumbers(), ordering.given());
  }

  /** Returns this chain with a stage in place of the one that has its name. */
  ChainView withStage(Stage changed) {
    List<Stage> copy = new ArrayList<>(stages);
    copy.set(indexOf(changed.name()), changed);
    return new ChainView(demand, copy, provenance.withTypedNumbers(), ordering.given());
  }

  ChainView withRule(String stage, UnaryOperator<OrderingRule> change) {
    return withRules(ordering.with(indexOf(stage), change));
  }

  ChainView withRules(List<OrderingRule> rules) {
    return new ChainView(demand, stages, provenance, rules);
  }

  public ChainView withDemand(DemandProcess other) {
    return new ChainView(other, stages, provenance, ordering.given());
  }

  @Override
  public ChainView withoutDemand() {
    return new ChainView(null, stages, provenance, ordering.given());
  }

  @Override
  public ChainView withUnits(UnitSystem units) {
    return new ChainView(demand, stages, provenance.with(units), ordering.given());
  }

  /** Returns this chain as one that was read or derived, with its units and notes to pass on. */
  public ChainView described(UnitSystem units, List<String> more) {
    return new ChainView(demand, stages, provenance.read(units, more), ordering.given());
  }

  /** Returns this chain with a sentence on the columns that it was read from. */
  public ChainView readFrom(String source) {
    return new ChainView(demand, stages, provenance.readFrom(source), ordering.given());
  }

  @Override
  public ChainView withHoldingCosts(IntToDoubleFunction cost, String currency) {
    return new ChainView(
        demand,
        IntStream.range(0, size())
            .mapToObj(j -> stages.get(j).withHoldingCost(cost.applyAsDouble(j)))
            .toList(),
        provenance.inCurrency(currency),
        ordering.given());
  }

  /** Returns the stages up to and including one, which order as they do in this chain. */
  public ChainView upTo(int stage) {
    return new ChainView(
        demand,
        stages.subList(0, stage + 1),
        provenance,
        IntStream.rangeClosed(0, stage).mapToObj(ordering::rule).toList());
  }

  /**
   * Returns this chain counted in a larger unit. Holding costs are per larger unit, so a policy
   * costs the same.
   */
  public ChainView inUnitsOf(int unit) {
    if (unit == 1) {
      return this;
    }
    return new ChainView(
        demand().inUnitsOf(unit),
        stages.stream().map(stage -> stage.withHoldingCost(stage.holdingCost() * unit)).toList(),
        Provenance.NONE,
        ordering.inUnitsOf(unit));
  }

  /**
   * Returns a policy with its echelon levels multiplied by a factor, as when it was found in a
   * larger unit. No level is left below the least that its batch allows, Q_j - 1.
   */
  public Policy scaled(Policy policy, double factor) {
    int[] levels = new int[size()];
    Arrays.setAll(
        levels,
        j -> (int) Math.max(lowestLevel(j), Math.round(policy.echelonLevels().get(j) * factor)));
    return Policy.echelon(levels);
  }

  // ---- Checks ----

  /** Refuses a chain with no stages. */
  public void checkStages() {
    if (stages.isEmpty()) {
      throw new IllegalArgumentException(
          "the chain has no stages; add one with .stage(name, leadTime, holdingCost)");
    }
  }

  /** Refuses a chain with no stages or no demand. */
  public void checkUsable() {
    checkStages();
    demand();
  }

  /** Refuses a chain with no stages, and a policy that does not have one level for each. */
  public void checkLevels(Policy policy) {
    checkStages();
    int levels = policy.localLevels().size();
    if (levels != size()) {
      throw new IllegalArgumentException(
          "policy "
              + policy.localLevels()
              + " has "
              + Text.count(levels, "level")
              + " but the chain has "
              + Text.count(size(), "stage")
              + "; give one level for each of "
              + names());
    }
  }

  /** Refuses reviews, batches and varying lead times, for something that cannot take them. */
  public void checkPlain(String what) {
    if (!ordering.isPlain()) {
      throw new IllegalArgumentException(
          what
              + " cannot take review intervals, batches or varying lead times, since it rests on the paper's way of ordering; solve with Method.OPTIMAL, solveBackorderCost, evaluate and simulate can");
    }
  }

  /** Refuses a stage whose modified lead-time demand has too many values to list. */
  public void checkListable(int stage) {
    if (!(ordering.upTo(stage).spread(demand()) <= Limits.MOST_LISTED_VALUES)) {
      throw Limits.tooWideToList("the demand that stage " + Text.quote(name(stage)) + " faces");
    }
  }

  // ---- Words and tables ----

  @Override
  public UnitSystem units() {
    return provenance.unitsFor(demand);
  }

  @Override
  public List<String> notes() {
    return Notes.join(
        provenance.notes(demand, stages),
        ChainNotes.onShops(stages),
        ChainNotes.onOrder(stages),
        demand == null ? List.of() : notesOnDemand(),
        ChainNotes.onOrdering(ordering.given(), ordering.inherits(), stages, totalLeadTime()));
  }

  List<String> notesOnDemand() {
    return ChainNotes.onDemand(demand(), stages, ordering, countingUnit);
  }

  @Override
  public List<Node> nodes() {
    return IntStream.range(0, size())
        .mapToObj(j -> new Node(stages.get(j), supplierName(j), 1, ordering.rule(j)))
        .toList();
  }

  @Override
  public Table toTable() {
    return InputTables.ofChain(this);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ChainView that
        && Objects.equals(demand, that.demand)
        && stages.equals(that.stages)
        && ordering.equals(that.ordering);
  }

  @Override
  public int hashCode() {
    return Objects.hash(demand, stages, ordering);
  }

  @Override
  public String toString() {
    return "A chain of "
        + Text.count(size(), "stage")
        + (demand == null ? ", with no demand yet" : " facing " + demand + units().per())
        + provenance.sentence();
  }
}
