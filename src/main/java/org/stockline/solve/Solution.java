package org.stockline.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stockline.evaluation.Evaluation;
import org.stockline.evaluation.NetworkEvaluation;
import org.stockline.evaluation.PlannedBackorders;
import org.stockline.internal.Internal;
import org.stockline.internal.job.TimeBudget;
import org.stockline.internal.math.Bounds;
import org.stockline.internal.table.Tables;
import org.stockline.internal.text.Notes;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.UnitSystem;
import org.stockline.model.ChainView;
import org.stockline.model.Network;
import org.stockline.model.Policy;
import org.stockline.model.Question;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.model.Stage;
import org.stockline.model.promise.Promise;
import org.stockline.model.report.DescribedResult;
import org.stockline.model.report.Description;
import org.stockline.model.report.InputColumns;
import tech.tablesaw.api.Table;

/**
 * A policy for a chain or a network that meets a target, and what is known of its distance from the
 * optimum. Immutable.
 */
public final class Solution extends DescribedResult {
  /**
   * No business buys a chance of failure below this on purpose, so a budget that does gets a note.
   */
  private static final double ABSURDLY_SMALL_FAILURE = 1e-8;

  private static final double NEGLIGIBLE_GAP = 1e-9;

  private final Method method;
  private final ServiceTarget target;
  private final Evaluation evaluation;
  private final double service;
  private final Ending ending;
  private final double lowerBound;

  /** The most that it was allowed to cost, or NaN. */
  private final double budget;

  /** How far a search got. */
  enum Ending {
    PROVEN,
    /** It ran to its end, and either had a tolerance or proves nothing. */
    UNPROVEN,
    TIMED_OUT,
    /** A knapsack had more choices near its bound than fit in memory. */
    TOO_MANY_TIES;

    static Ending of(boolean proven, boolean timedOut) {
      return timedOut ? TIMED_OUT : proven ? PROVEN : UNPROVEN;
    }
  }

  Solution(
      Method method,
      ServiceTarget target,
      Evaluation evaluation,
      double service,
      Ending ending,
      double lowerBound,
      double budget) {
    this.budget = budget;
    this.method = method;
    this.target = target;
    this.evaluation = evaluation;
    this.service = service;
    this.ending = ending;
    double cost = evaluation.holdingCost();
    this.lowerBound =
        Bounds.withoutRounding(
            ending == Ending.PROVEN ? Math.max(lowerBound, cost) : lowerBound, cost);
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
        Ending.of(isOptimal() && proven, reachedTimeLimit() || othersTimedOut),
        lowerBound,
        limit);
  }

  /**
   * Returns this solution, of a chain in a larger unit, as one of the chain itself. For that chain
   * it proves nothing, and its bound is only an estimate, which is lowered by one larger unit at
   * each stage.
   */
  Solution scaledTo(ChainView fine, TimeBudget time) {
    // The larger unit can misjudge the service by any amount, so the last level is set afresh.
    boolean[] hurried = {false};
    Evaluation scaled =
        Evaluation.meeting(
            fine,
            fine.scaled(policy(), fine.countingUnit()),
            target,
            () -> hurried[0] = time.isSpent());

    return new Solution(
        method,
        target,
        scaled,
        scaled.service(target),
        Ending.of(false, reachedTimeLimit() || hurried[0]),
        Math.max(0, Math.min(lowerBound - oneUnitEach(chain().view()), scaled.holdingCost())),
        budget);
  }

  static double oneUnitEach(ChainView chain) {
    return chain.stages().stream().mapToDouble(Stage::holdingCost).sum();
  }

  /** Returns this solution, of a chain, as one of the network that has the same sites. */
  Solution asOneOf(Promise promise) {
    int[] levels = promise.network().orElseThrow().levels(localLevels());
    Evaluation ofSites = Evaluation.of(NetworkEvaluation.of(promise, levels));
    return new Solution(
        method, promise.target().orElseThrow(), ofSites, service, ending, lowerBound, budget);
  }

  /** Returns the method that found the policy. */
  public Method method() {
    return method;
  }

  /** Returns the chain. A network is one only if it has no branch. */
  public SerialChain chain() {
    return evaluation.chain();
  }

  /** Returns the network, if this is the solution of one. */
  public Network network() {
    return evaluation.network();
  }

  /** Returns the target. */
  public ServiceTarget target() {
    return target;
  }

  /** Returns the stock levels of a chain. A network has {@link #localLevels}. */
  public Policy policy() {
    return evaluation.policy();
  }

  /** Returns the local level of each stage or site, by its name, upstream first. */
  public Map<String, Integer> localLevels() {
    return evaluation.localLevels();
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

  /**
   * Returns the service by the target's measure and window. It is at least the target. In a network
   * it is the lowest of any store, which may have a lower target of its own; or from {@code
   * solveOverall}, that over all units.
   */
  public double service() {
    return service;
  }

  /** Returns one store's service, by the measure and the window of its target. */
  public double service(String store) {
    int index = evaluation.subject().storeIndex(store);
    return evaluation.sites().map(sites -> sites.fulfilment.shown().get(index)).orElse(service);
  }

  /**
   * Returns whether the target is one for all the units of a network together.
   *
   * @hidden
   */
  @Internal
  public boolean isOverall() {
    return evaluation.sites().flatMap(sites -> sites.promise.overallTarget()).isPresent();
  }

  /**
   * Returns whether this answers the call {@code solve} or {@code solveOverall}, by the exact
   * solver.
   *
   * @hidden
   */
  @Internal
  public boolean isByExactSolver() {
    return method == Method.OPTIMAL && Double.isNaN(budget);
  }

  /** Returns whether a finished proof shows that no feasible policy is cheaper. */
  public boolean isOptimal() {
    return ending == Ending.PROVEN;
  }

  /** Returns whether the search was stopped by its time limit. */
  public boolean reachedTimeLimit() {
    return ending == Ending.TIMED_OUT;
  }

  /**
   * Returns a cost that no feasible policy is below. It is the holding cost when that is optimal.
   * For demand that is counted in a larger unit it is an estimate, and where a network replaces a
   * demand by another it holds only for that one. A note says so.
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
    List<String> notes = new ArrayList<>(evaluation.notes());
    if (reachedTimeLimit()) {
      notes.add(Notes.TIME_LIMIT);
    }
    notes.addAll(
        Notes.on(
            "stage",
            PlannedBackorders.heldStages(evaluation.subject(), evaluation.stages()),
            Notes.HELD_BY_BATCH));
    if (budget > 0 && 1 - service < ABSURDLY_SMALL_FAILURE) {
      notes.add(
          "The budget is far beyond what any service needs. It is a holding cost per unit of time, and not the value of the stock; Units.holdingCost turns a value into one.");
    }
    if (evaluation.sites().isPresent()
        && !isOverall()
        && storeTargets().noneMatch(target::equals)) {
      notes.add(
          "Every store has a target of its own, so the one that was passed plays no part. Leave a file's targets out with FileOptions.defaults().withColumn(\"target\", \"\").");
    }
    evaluation.sites().ifPresent(sites -> notes.addAll(sites.promise.notes()));
    return List.copyOf(notes);
  }

  private Stream<ServiceTarget> storeTargets() {
    return IntStream.range(0, evaluation.stages().size())
        .mapToObj(evaluation.sites().orElseThrow().promise::targetOf)
        .flatMap(Optional::stream);
  }

  private boolean isBranched() {
    return evaluation.sites().isPresent() && network().view().hasBranch();
  }

  private boolean isInALargerUnit() {
    return !isBranched() && chain().view().countingUnit() > 1;
  }

  @Override
  protected Description description() {
    return describe(this::addOwnInputs)
        .withDiagram(evaluation::diagramStock)
        .withTone(reachedTimeLimit() ? Description.Tone.WARNING : Description.Tone.NEUTRAL)
        .withNotKept(this::notesOnSaving);
  }

  private List<String> notesOnSaving() {
    return evaluation
            .sites()
            .filter(sites -> !sites.promise.isPooled() && !sites.promise.hasOnlyOwnTargets())
            .isEmpty()
        ? List.of()
        : List.of(
            "Read back as a network, every store has its saved target as its own. To try other targets, save the network itself.");
  }

  private void addOwnInputs(InputColumns saved) {
    evaluation
        .sites()
        .ifPresentOrElse(
            sites -> {
              sites.addInputs(saved);
              saved.add(Tables.of("", List.of(this)).flag("optimal", Solution::isOptimal));
            },
            () -> addOutcome(saved.add(chain().toTable()).demands(List.of(chain().view()))));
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
    return Description.ofAnswer(
        evaluation.subject(), Double.isNaN(budget) ? target : null, savedInputs);
  }

  /**
   * Adds each solution's chain, target and service to its own row of a saved table.
   *
   * @hidden
   */
  @Internal
  public static void addInputs(InputColumns saved, List<Solution> solutions) {
    addOutcomes(
        saved.stageLists(solutions.stream().map(each -> each.evaluation.subject()).toList()),
        solutions);
    if (solutions.stream().anyMatch(each -> each.evaluation.sites().isPresent())) {
      saved.add(Tables.of("", solutions).flag("overall", Solution::isOverall));
    }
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
                .share("service", Solution::service)
                .flag("optimal", Solution::isOptimal));
  }

  @Override
  public String toString() {
    String figures =
        "holding cost "
            + evaluation.subject().units().cost(holdingCost())
            + ", "
            + serviceInWords();
    if (isOptimal()) {
      return "Proven optimal: " + figures;
    }
    boolean approximated = isBranched() && network().view().isApproximated();
    if (approximated && gap() < NEGLIGIBLE_GAP) {
      return "Optimal for approximate demand, not proven optimal: " + figures;
    }
    return whyNotProven(approximated)
        + ", not proven optimal: "
        + figures
        + (approximated
            ? ". For the approximate demand, the optimum costs "
            : Double.isNaN(budget) ? ". The optimum costs " : ". Better service costs ")
        + (isInALargerUnit() ? "no less than about " : "at least ")
        + evaluation.subject().units().money(lowerBound)
        + ", a gap of "
        + Text.smallPercent(gap());
  }

  private String serviceInWords() {
    UnitSystem units = evaluation.subject().units();
    if (!Double.isNaN(budget)) {
      return Question.inWords(target, service, units)
          + " (the best"
          + (isOptimal() ? "" : " found")
          + " for a budget of "
          + units.cost(budget)
          + ")";
    }
    if (evaluation.sites().isPresent()
        && !isOverall()
        && !storeTargets().allMatch(target::equals)) {
      return "and each store meets its target";
    }
    return Question.inWords(target, service, units)
        + (isOverall() ? " over all units" : isBranched() ? " at the worst-served store" : "")
        + " (target "
        + Text.percent(target.level())
        + ")";
  }

  private String whyNotProven(boolean approximated) {
    if (reachedTimeLimit()) {
      return "Stopped at the time limit";
    }
    if (method != Method.OPTIMAL) {
      return method.label();
    }
    if (approximated || isInALargerUnit()) {
      return approximated ? "Solved for approximate demand" : "Solved in a larger unit";
    }
    return ending == Ending.TOO_MANY_TIES
        ? "Too many policies nearly tie to compare them all"
        : "Within the tolerance";
  }
}
