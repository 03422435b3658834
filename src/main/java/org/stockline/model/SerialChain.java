package org.stockline.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Internal;
import org.stockline.internal.table.Tables;
import org.stockline.internal.text.Limits;
import org.stockline.internal.text.Text;
import tech.tablesaw.api.Table;

/**
 * Stages in a line, upstream first: the system of section 3 of Boyaci and Gallego (2001). Stage j
 * has a lead time L_j and a holding cost h_j. The first buys from a supplier who never runs out,
 * and the last serves customers. Immutable: each method returns a new chain.
 *
 * <pre>{@code
 * SerialChain.of(Demand.poisson(16)).stage("Plant", 0.5, 0.25).stage("Store", 0.5, 1.0)
 * }</pre>
 */
public final class SerialChain implements SupplyChain, SelfDescribing {
  private final @Nullable Demand demand;
  private final List<Stage> stages;
  private final Provenance provenance;
  private final Ordering ordering;
  private final int countingUnit;

  private SerialChain(
      @Nullable Demand demand,
      List<Stage> stages,
      Provenance provenance,
      List<OrderingRule> options) {
    this.demand = demand == null ? null : demand.per(provenance.units().scale());
    this.stages = List.copyOf(stages);
    this.provenance = provenance;
    ordering = new Ordering(this.stages, options);
    String where =
        stages.isEmpty() ? "" : "stage " + Text.quote(stages.get(stages.size() - 1).name()) + ": ";
    Limits.checkStages(where, stages.size());
    if (this.demand == null || stages.isEmpty()) {
      countingUnit = 1;
    } else {
      Coarsening.checkCountable(where, this.demand, ordering);
      countingUnit = Coarsening.toFitMemory(this.demand, ordering, stages.size());
    }
  }

  /** Starts a chain that faces this demand. Add at least one stage before using it. */
  public static SerialChain of(Demand demand) {
    return of().withDemand(demand);
  }

  /** Starts a chain whose demand comes later: from a sales history, or from {@link #withDemand}. */
  public static SerialChain of() {
    return new SerialChain(null, List.of(), Provenance.NONE, List.of());
  }

  /** Returns this chain with one more stage at its downstream end. */
  public SerialChain stage(String name, double leadTime, double holdingCost) {
    Stage added = new Stage(name, leadTime, holdingCost);
    if (stages.stream().anyMatch(stage -> stage.name().equals(name))) {
      throw new IllegalArgumentException(
          "stage " + Text.quote(name) + " appears twice; give each stage its own name");
    }
    List<Stage> longer = new ArrayList<>(stages);
    longer.add(added);
    return new SerialChain(demand, longer, provenance.withTypedNumbers(), ordering.given());
  }

  /** Returns this chain facing other demand. */
  public SerialChain withDemand(Demand other) {
    return new SerialChain(
        Objects.requireNonNull(other, "demand"), stages, provenance, ordering.given());
  }

  /**
   * Returns this chain with names for its unit of time and its currency. Its numbers stay as they
   * are, except that a demand fitted in another period is converted.
   */
  @Override
  public SerialChain withUnits(Units units) {
    return new SerialChain(demand, stages, provenance.with(units), ordering.given());
  }

  /** Returns this chain with another lead time at one stage. */
  public SerialChain withLeadTime(String stage, double leadTime) {
    return with(new Stage(stage, leadTime, stages.get(indexOf(stage)).holdingCost()));
  }

  /** Returns this chain with another holding cost at one stage. */
  public SerialChain withHoldingCost(String stage, double holdingCost) {
    return with(stages.get(indexOf(stage)).withHoldingCost(holdingCost));
  }

  /**
   * Returns this chain with a stage that orders only at this interval; 0 for continuously. It must
   * be a multiple of the next stage's, and an earlier stage with none of its own takes it too.
   * Neither holds for a stage whose lead time varies, so set that first.
   */
  public SerialChain withReviewInterval(String stage, double interval) {
    return with(stage, old -> old.withReviewInterval("stage " + Text.quote(stage), interval));
  }

  /**
   * Returns this chain with a stage that orders whole batches, as many as fit under its echelon
   * level. The batch must be a multiple of the next stage's, and an earlier stage with none of its
   * own takes it too.
   */
  public SerialChain withBatch(String stage, int batch) {
    return with(stage, old -> old.withBatch("stage " + Text.quote(stage), batch));
  }

  /**
   * Returns this chain with a lead time that varies about its mean, with this standard deviation.
   * It is gamma, and no order overtakes another. If the next stage has a review interval, it keeps
   * a calendar of its own, and a delivery waits for its next review.
   */
  public SerialChain withLeadTimeSd(String stage, double sd) {
    return with(stage, old -> old.withLeadTimeSd("stage " + Text.quote(stage), sd));
  }

  /**
   * Returns the stages up to and including one, which order as they do in this chain.
   *
   * @hidden
   */
  @Internal
  public SerialChain upTo(int stage) {
    return new SerialChain(
        demand,
        stages.subList(0, stage + 1),
        provenance,
        IntStream.rangeClosed(0, stage).mapToObj(ordering::rule).toList());
  }

  /** Returns this chain with a rule for each stage. */
  SerialChain withRules(List<OrderingRule> rules) {
    return new SerialChain(demand, stages, provenance, rules);
  }

  private SerialChain with(String stage, UnaryOperator<OrderingRule> change) {
    return new SerialChain(demand, stages, provenance, ordering.with(indexOf(stage), change));
  }

  /**
   * Returns the batches, review intervals and spreads of lead times in use.
   *
   * @hidden
   */
  @Internal
  public Ordering ordering() {
    return ordering;
  }

  /**
   * Returns about how many values a position less the demand that it faces is likely to take.
   *
   * @hidden
   */
  @Internal
  public double spread() {
    return ordering.spread(demand());
  }

  /**
   * Returns a policy with its echelon levels multiplied by a factor, as when it was found in a
   * larger unit. No level is left below the least that its batch allows, Q_j - 1.
   *
   * @hidden
   */
  @Internal
  public Policy scaled(Policy policy, double factor) {
    return Policy.echelon(
        IntStream.range(0, size())
            .map(
                j ->
                    (int)
                        Math.max(
                            ordering.batch(j) - 1,
                            Math.round(policy.echelonLevels().get(j) * factor)))
            .toArray());
  }

  /**
   * Refuses reviews, batches and varying lead times, for something that cannot take them.
   *
   * @hidden
   */
  @Internal
  public void checkPlain(String what) {
    if (!ordering.isPlain()) {
      throw new IllegalArgumentException(
          what
              + " cannot take review intervals, batches or varying lead times, since it rests on the paper's way of ordering; solve with Method.OPTIMAL, solveBackorderCost, evaluate and simulate can");
    }
  }

  /**
   * Refuses a stage whose modified lead-time demand has too many values to list.
   *
   * @hidden
   */
  @Internal
  public void checkListable(int stage) {
    if (!(ordering.upTo(stage).spread(demand()) <= Limits.MOST_LISTED_VALUES)) {
      throw Limits.tooWideToList(
          "the demand that stage " + Text.quote(stages.get(stage).name()) + " faces");
    }
  }

  private SerialChain with(Stage changed) {
    List<Stage> copy = new ArrayList<>(stages);
    copy.set(indexOf(changed.name()), changed);
    return new SerialChain(demand, copy, provenance.withTypedNumbers(), ordering.given());
  }

  /** Returns the customers' demand. */
  @Override
  public Demand demand() {
    if (demand == null) {
      throw new IllegalArgumentException(
          "the chain has no demand; give it one with .withDemand(...), or take it from past sales with Stockline.solve(chain, target, history)");
    }
    return demand;
  }

  /**
   * Returns whether the chain has been given a demand.
   *
   * @hidden
   */
  @Internal
  @Override
  public boolean hasDemand() {
    return demand != null;
  }

  /**
   * Returns this chain without its demand.
   *
   * @hidden
   */
  @Internal
  @Override
  public SerialChain withoutDemand() {
    return new SerialChain(null, stages, provenance, ordering.given());
  }

  /**
   * Returns this chain as one that was read or derived, with its units and notes to pass on.
   *
   * @hidden
   */
  @Internal
  public SerialChain described(Units units, List<String> more) {
    return new SerialChain(demand, stages, provenance.read(units, more), ordering.given());
  }

  /**
   * Returns this chain with a sentence on the columns that it was read from.
   *
   * @hidden
   */
  @Internal
  public SerialChain readFrom(String source) {
    return new SerialChain(demand, stages, provenance.readFrom(source), ordering.given());
  }

  /**
   * Returns this chain with other holding costs.
   *
   * @hidden
   */
  @Internal
  @Override
  public SerialChain withHoldingCosts(IntToDoubleFunction cost, String currency) {
    return new SerialChain(
        demand,
        IntStream.range(0, size())
            .mapToObj(j -> stages.get(j).withHoldingCost(cost.applyAsDouble(j)))
            .toList(),
        provenance.inCurrency(currency),
        ordering.given());
  }

  /**
   * Returns the unit that this chain's searches count in: 1, unless its demand is too wide for
   * that.
   *
   * @hidden
   */
  @Internal
  public int countingUnit() {
    return countingUnit;
  }

  /**
   * Returns this chain counted in a larger unit. Holding costs are per larger unit, so a policy
   * costs the same.
   *
   * @hidden
   */
  @Internal
  public SerialChain inUnitsOf(int unit) {
    if (unit == 1) {
      return this;
    }
    return new SerialChain(
        demand().inUnitsOf(unit),
        stages.stream().map(stage -> stage.withHoldingCost(stage.holdingCost() * unit)).toList(),
        Provenance.NONE,
        ordering.inUnitsOf(unit));
  }

  /** Returns the units, as far as they were named or came with a file or a fitted demand. */
  @Override
  public Units units() {
    return provenance.unitsFor(demand);
  }

  @Override
  public List<String> notes() {
    List<String> all = provenance.notes(demand, stages);
    all.addAll(ChainNotes.onShops(stages));
    all.addAll(ChainNotes.onOrder(stages));
    if (demand != null) {
      all.addAll(ChainNotes.onDemand(demand, stages, ordering, countingUnit));
    }
    all.addAll(
        ChainNotes.onOrdering(ordering.given(), ordering.inherits(), stages, totalLeadTime()));
    return all.stream().distinct().toList();
  }

  /** Returns the stages, upstream first. */
  @Override
  public List<Stage> stages() {
    return stages;
  }

  /**
   * Returns the stages as the nodes of a diagram.
   *
   * @hidden
   */
  @Internal
  @Override
  public List<Node> nodes() {
    return IntStream.range(0, size())
        .mapToObj(
            j ->
                new Node(stages.get(j), j > 0 ? stages.get(j - 1).name() : "", 1, ordering.rule(j)))
        .toList();
  }

  /**
   * Returns the shape of a chain.
   *
   * @hidden
   */
  @Internal
  @Override
  public Shape shape() {
    return Shape.CHAIN;
  }

  /**
   * Returns the stage before.
   *
   * @hidden
   */
  @Internal
  @Override
  public int supplier(int stage) {
    return stage - 1;
  }

  /**
   * Returns the next stage, if there is one.
   *
   * @hidden
   */
  @Internal
  @Override
  public List<Integer> receivers(int stage) {
    return stage + 1 < size() ? List.of(stage + 1) : List.of();
  }

  /**
   * Returns a stage's rule, as in use.
   *
   * @hidden
   */
  @Internal
  @Override
  public OrderingRule rule(int stage) {
    return ordering.rule(stage);
  }

  /**
   * Returns the one demand, which every stage sees.
   *
   * @hidden
   */
  @Internal
  @Override
  public List<Demand> demands(int stage) {
    return List.of(demand());
  }

  /**
   * Returns the mean of that demand.
   *
   * @hidden
   */
  @Internal
  @Override
  public double rate(int stage) {
    return demand().mean();
  }

  /** Returns the stage furthest upstream. */
  public Stage first() {
    checkStages();
    return stages.get(0);
  }

  /** Returns the stage that serves customers. */
  public Stage last() {
    checkStages();
    return stages.get(size() - 1);
  }

  /** Returns the stages' names, upstream first. */
  @Override
  public List<String> names() {
    return stages.stream().map(Stage::name).toList();
  }

  /** Returns the number of stages. */
  public int size() {
    return stages.size();
  }

  /** Returns the sum of the lead times. */
  public double totalLeadTime() {
    double total = 0;
    for (Stage stage : stages) {
      total += stage.leadTime();
    }
    return total;
  }

  /** Returns the position of a stage in {@link #stages} and in a policy's lists. */
  @Override
  public int indexOf(String stage) {
    List<String> names = names();
    int index = names.indexOf(stage);
    if (index < 0) {
      throw new IllegalArgumentException(
          "stage " + Text.quote(stage) + " is not in the chain; use one of " + names);
    }
    return index;
  }

  /**
   * Refuses a chain with no stages.
   *
   * @hidden
   */
  @Internal
  public void checkStages() {
    if (stages.isEmpty()) {
      throw new IllegalArgumentException(
          "the chain has no stages; add one with .stage(name, leadTime, holdingCost)");
    }
  }

  /**
   * Refuses a chain with no stages or no demand.
   *
   * @hidden
   */
  @Internal
  public void checkUsable() {
    checkStages();
    demand();
  }

  /**
   * Refuses a policy that does not have one level for each stage.
   *
   * @hidden
   */
  @Internal
  public void checkUsable(Policy policy) {
    checkUsable();
    checkLevels(policy);
  }

  /**
   * Refuses the same, for a chain that may have no demand yet.
   *
   * @hidden
   */
  @Internal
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

  /**
   * Columns: stage, lead_time, holding_cost; and if any is set, batch, review_interval and
   * lead_time_sd, as in use.
   */
  @Override
  public Table toTable() {
    Tables<Integer> table =
        Tables.indexed("Chain", size())
            .text("stage", j -> stages.get(j).name())
            .time("lead_time", j -> stages.get(j).leadTime())
            .cost("holding_cost", j -> stages.get(j).holdingCost());
    if (!ordering.isPlain()) {
      OrderingRule.addColumns(table, j -> Optional.of(ordering.rule(j)));
    }
    return table.build();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SerialChain that
        && Objects.equals(demand, that.demand)
        && stages.equals(that.stages)
        && ordering.equals(that.ordering);
  }

  @Override
  public int hashCode() {
    return Objects.hash(demand, stages, ordering);
  }

  /**
   * Returns how this is labelled, displayed and saved.
   *
   * @hidden
   */
  @Internal
  @Override
  public Description description() {
    return Description.ofSubject(this);
  }

  @Override
  public String toString() {
    return "A chain of "
        + Text.count(size(), "stage")
        + (demand == null ? ", with no demand yet" : " facing " + demand + units().per())
        + provenance.sentence();
  }
}
