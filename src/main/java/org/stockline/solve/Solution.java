package org.stockline.solve;

import java.util.List;
import java.util.function.Consumer;
import org.stockline.evaluation.Evaluation;
import org.stockline.internal.Internal;
import org.stockline.internal.Notes;
import org.stockline.internal.Tables;
import org.stockline.internal.Text;
import org.stockline.model.Description;
import org.stockline.model.InputColumns;
import org.stockline.model.Policy;
import org.stockline.model.SelfDescribing;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.model.Stage;
import org.stockline.model.Units;
import tech.tablesaw.api.Table;

/** A policy that meets a target, and what is known of its distance from the optimum. Immutable. */
public final class Solution implements SelfDescribing {
  /**
   * No business buys a chance of failure below this on purpose, so a budget that does gets a note.
   */
  private static final double ABSURDLY_SMALL_FAILURE = 1e-8;

  private final Method method;
  private final ServiceTarget target;
  private final Evaluation evaluation;
  private final double service;
  private final boolean optimal;
  private final boolean timedOut;
  private final double lowerBound;

  /** The most that it was allowed to cost, or NaN. */
  private final double budget;

  Solution(
      Method method,
      ServiceTarget target,
      Evaluation evaluation,
      double service,
      boolean optimal,
      boolean timedOut,
      double lowerBound,
      double budget) {
    this.budget = budget;
    this.method = method;
    this.target = target;
    this.evaluation = evaluation;
    this.service = service;
    this.optimal = optimal;
    this.timedOut = timedOut;
    this.lowerBound =
        optimal ? evaluation.holdingCost() : Math.min(lowerBound, evaluation.holdingCost());
  }

  /**
   * Returns this as the answer to a budget, which is proven only if every better service was shown
   * to cost more.
   */
  Solution forBudget(double limit, boolean proven, boolean othersTimedOut) {
    return new Solution(
        method,
        target,
        evaluation,
        service,
        optimal && proven,
        timedOut || othersTimedOut,
        lowerBound,
        limit);
  }

  /**
   * Returns this solution, of a chain in a larger unit, as one of the chain itself. For that chain
   * it proves nothing, and its bound is lowered by one larger unit at each stage.
   */
  Solution scaledTo(SerialChain fine) {
    // The larger unit can misjudge the service by any amount, so the last level is set afresh.
    Evaluation scaled =
        Evaluation.meeting(fine, fine.scaled(policy(), fine.countingUnit()), target);
    double oneUnitEach = chain().stages().stream().mapToDouble(Stage::holdingCost).sum();
    return new Solution(
        method,
        target,
        scaled,
        scaled.service(target),
        false,
        timedOut,
        Math.max(0, lowerBound - oneUnitEach),
        budget);
  }

  /** Returns the method that found the policy. */
  public Method method() {
    return method;
  }

  /** Returns the chain. */
  public SerialChain chain() {
    return evaluation.chain();
  }

  /** Returns the target. */
  public ServiceTarget target() {
    return target;
  }

  /** Returns the stock levels. */
  public Policy policy() {
    return evaluation.policy();
  }

  /**
   * Returns everything else about the policy: stock by stage, waits, and other service measures.
   */
  public Evaluation evaluation() {
    return evaluation;
  }

  /** Returns the cost of the stock on hand, per unit of time. */
  public double holdingCost() {
    return evaluation.holdingCost();
  }

  /** Returns the service by the target's measure and window. It is at least the target. */
  public double service() {
    return service;
  }

  /** Returns whether a finished proof shows that no feasible policy is cheaper. */
  public boolean isOptimal() {
    return optimal;
  }

  /** Returns whether the search was stopped by its time limit. */
  public boolean reachedTimeLimit() {
    return timedOut;
  }

  /**
   * Returns a cost that no feasible policy is below. It is the holding cost when that is optimal.
   * For demand so wide that it is counted in a larger unit it is an estimate, and a note says so.
   */
  public double lowerBound() {
    return lowerBound;
  }

  /**
   * Returns the most that a better policy could save, as a share of this one's cost: 1 - lower
   * bound / cost.
   */
  public double gap() {
    return holdingCost() == 0 ? 0 : 1 - lowerBound / holdingCost();
  }

  /** The columns of {@link Evaluation#toTable}. */
  @Override
  public Table toTable() {
    return evaluation.toTable();
  }

  @Override
  public List<String> notes() {
    return Notes.join(
        Notes.join(evaluation.notes(), timedOut ? List.of(Notes.TIME_LIMIT) : List.of()),
        budget > 0 && 1 - service < ABSURDLY_SMALL_FAILURE
            ? List.of(
                "The budget is far beyond what any service needs. It is a holding cost per unit of time, and not the value of the stock; Units.holdingCost turns a value into one.")
            : List.of());
  }

  /**
   * Returns how this is labelled, displayed and saved.
   *
   * @hidden
   */
  @Internal
  @Override
  public Description description() {
    return describe(saved -> saved.add(chain().toTable()).demands(List.of(chain())))
        .withSaved(this::addOutcome)
        .withDiagram(evaluation::diagramStock)
        .withTone(timedOut ? Description.Tone.WARNING : Description.Tone.NEUTRAL);
  }

  /** Describes the working of the search that found this solution. */
  Description describeSearch() {
    return describe(saved -> addInputs(saved, List.of(this)));
  }

  /**
   * Describes a result that answers the same question as this solution, and saves these inputs.
   *
   * @hidden
   */
  @Internal
  public Description describe(Consumer<InputColumns> savedInputs) {
    return Description.ofAnswer(chain(), Double.isNaN(budget) ? target : null, savedInputs);
  }

  /**
   * Adds each solution's chain, target and service to its own row of a saved table.
   *
   * @hidden
   */
  @Internal
  public static void addInputs(InputColumns saved, List<Solution> solutions) {
    addOutcomes(saved.stageLists(solutions.stream().map(Solution::chain).toList()), solutions);
  }

  /** Adds the target and how well it was met to every row of a saved table. */
  void addOutcome(InputColumns saved) {
    addOutcomes(saved, List.of(this));
  }

  private static void addOutcomes(InputColumns saved, List<Solution> solutions) {
    saved
        .targets(solutions.stream().map(Solution::target).toList())
        .add(
            Tables.of("", solutions)
                .number("service", Solution::service)
                .flag("optimal", Solution::isOptimal));
  }

  @Override
  public String toString() {
    Units units = chain().units();
    String figures =
        "holding cost "
            + units.cost(holdingCost())
            + ", "
            + target.describe(service, units)
            + (Double.isNaN(budget)
                ? " (target " + Text.percent(target.level()) + ")"
                : " (the best"
                    + (optimal ? "" : " found")
                    + " for a budget of "
                    + units.cost(budget)
                    + ")");
    if (optimal) {
      return "Proven optimal: " + figures;
    }
    return (timedOut
            ? "Stopped at the time limit"
            : method != Method.OPTIMAL
                ? method.label()
                : chain().countingUnit() > 1 ? "Solved in a larger unit" : "Within the tolerance")
        + ", not proven optimal: "
        + figures
        + (Double.isNaN(budget) ? ". The optimum costs " : ". Better service costs ")
        + (chain().countingUnit() > 1 ? "no less than about " : "at least ")
        + Text.rounded(lowerBound)
        + ", a gap of "
        + Text.smallPercent(gap());
  }
}
