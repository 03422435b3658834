package org.stockline.model;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Internal;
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
public final class SerialChain implements ModelInput {
  private final ChainView view;

  private SerialChain(ChainView view) {
    this.view = view;
  }

  /** Starts a chain that faces this demand. Add at least one stage before using it. */
  public static SerialChain of(Demand demand) {
    return of().withDemand(demand);
  }

  /** Starts a chain whose demand comes later: from a sales history, or from {@link #withDemand}. */
  public static SerialChain of() {
    return from(ChainView.EMPTY);
  }

  /** Returns this chain with one more stage at its downstream end. */
  public SerialChain stage(String name, double leadTime, double holdingCost) {
    return from(view.plus(new Stage(name, leadTime, holdingCost)));
  }

  /** Returns this chain facing other demand. */
  public SerialChain withDemand(Demand other) {
    return from(view.withDemand(Objects.requireNonNull(other, "demand").process()));
  }

  /**
   * Returns this chain with names for its unit of time and its currency. Its numbers stay as they
   * are, except that a demand fitted in another period is converted.
   */
  public SerialChain withUnits(Units units) {
    return from(view.withUnits(units.system));
  }

  /** Returns this chain with another lead time at one stage. */
  public SerialChain withLeadTime(String stage, double leadTime) {
    return from(view.withStage(new Stage(stage, leadTime, view.holdingCost(indexOf(stage)))));
  }

  /** Returns this chain with another holding cost at one stage. */
  public SerialChain withHoldingCost(String stage, double holdingCost) {
    return from(view.withStage(new Stage(stage, view.leadTime(indexOf(stage)), holdingCost)));
  }

  /**
   * Returns this chain with a stage that orders only at this interval; 0 for continuously. It must
   * be a multiple of the next stage's, and an earlier stage with none of its own takes it too.
   * Neither holds for a stage whose lead time varies, so set that first.
   */
  public SerialChain withReviewInterval(String stage, double interval) {
    return from(
        view.withRule(
            stage, rule -> rule.withReviewInterval(Text.named("stage", stage), interval)));
  }

  /**
   * Returns this chain with a stage that orders whole batches, as many as fit under its echelon
   * level. The batch must be a multiple of the next stage's, and an earlier stage with none of its
   * own takes it too.
   */
  public SerialChain withBatch(String stage, int batch) {
    return from(view.withRule(stage, rule -> rule.withBatch(Text.named("stage", stage), batch)));
  }

  /**
   * Returns this chain with a lead time that varies about its mean, with this standard deviation.
   * It is gamma, and no order overtakes another. If the next stage has a review interval, it keeps
   * a calendar of its own, and a delivery waits for its next review.
   */
  public SerialChain withLeadTimeSd(String stage, double sd) {
    return from(view.withRule(stage, rule -> rule.withLeadTimeSd(Text.named("stage", stage), sd)));
  }

  /** Returns the customers' demand. */
  public Demand demand() {
    return Demand.of(view.demand());
  }

  /** Returns the units, as far as they were named or came with a file or a fitted demand. */
  public Units units() {
    return new Units(view.units());
  }

  @Override
  public List<String> notes() {
    return view.notes();
  }

  /** Returns the stages, upstream first. */
  public List<Stage> stages() {
    return view.stages();
  }

  /** Returns the stage furthest upstream. */
  public Stage first() {
    view.checkStages();
    return stages().get(0);
  }

  /** Returns the stage that serves customers. */
  public Stage last() {
    return view.last();
  }

  /** Returns the stages' names, upstream first. */
  public List<String> names() {
    return view.names();
  }

  /** Returns the number of stages. */
  public int size() {
    return view.size();
  }

  /** Returns the sum of the lead times. */
  public double totalLeadTime() {
    return view.totalLeadTime();
  }

  /** Returns the position of a stage in {@link #stages} and in a policy's lists. */
  public int indexOf(String stage) {
    return view.indexOf(stage);
  }

  /**
   * Columns: stage, lead_time, holding_cost; and if any is set, batch, review_interval and
   * lead_time_sd, as in use.
   */
  @Override
  public Table toTable() {
    return view.toTable();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SerialChain that && view.equals(that.view);
  }

  @Override
  public int hashCode() {
    return view.hashCode();
  }

  @Override
  public String toString() {
    return view.toString();
  }

  /**
   * Returns this chain as the engines see it.
   *
   * @hidden
   */
  @Internal
  @Override
  public ChainView view() {
    return view;
  }

  /**
   * Returns a chain that the library has read or derived.
   *
   * @hidden
   */
  @Internal
  public static SerialChain from(ChainView view) {
    return new SerialChain(view);
  }
}
