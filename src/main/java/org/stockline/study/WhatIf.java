package org.stockline.study;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Internal;
import org.stockline.internal.table.Tables;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Notes;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.UnitSystem;
import org.stockline.model.Network;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.model.SupplyChain;
import org.stockline.model.promise.Promise;
import org.stockline.model.report.DescribedResult;
import org.stockline.model.report.Description;
import org.stockline.model.report.InputColumns;
import org.stockline.solve.Method;
import org.stockline.solve.Solution;
import org.stockline.solve.SolutionInputs;
import org.stockline.solve.Solver;
import tech.tablesaw.api.Table;

/**
 * Named changes to a chain, a network or a target, each solved and set against the optimum as
 * things are. Immutable: each method returns a longer list.
 *
 * <pre>{@code
 * Stockline.whatIf(chain, target)
 *     .with("A faster truck", chain.withLeadTime("Store", 0.25))
 *     .with("Deliver within a day", target.within(1))
 *     .withCost("A faster truck", 0.05, 0)
 * }</pre>
 */
public final class WhatIf extends DescribedResult {
  private static final String BASE = "As it is";

  private final Map<String, Solution> solutions;

  /** The other costs of the cases that have any. */
  private final Map<String, Charge> charges;

  /** Gives what a unit on its way from the outside supplier costs, if stock in transit counts. */
  private final @Nullable ToDoubleFunction<SupplyChain> inboundCost;

  private record Charge(double perUnit, double perPeriod) {
    static final Charge NONE = new Charge(0, 0);
  }

  private WhatIf(
      Map<String, Solution> solutions,
      Map<String, Charge> charges,
      @Nullable ToDoubleFunction<SupplyChain> inboundCost) {
    this.solutions = Collections.unmodifiableMap(solutions);
    this.charges = charges;
    this.inboundCost = inboundCost;
  }

  /**
   * Starts from the optimum as things are.
   *
   * @hidden
   */
  @Internal
  public static WhatIf of(Solution base) {
    if (base.method() != Method.OPTIMAL || base.outcome().isForBudget()) {
      throw new IllegalArgumentException(
          "a what-if compares optima for a target, so it cannot start from a heuristic's solution or a budget's; pass that of Stockline.solve or solveOverall");
    }
    return new WhatIf(Map.of(BASE, base), Map.of(), null);
  }

  /** Adds a case with another chain. */
  public WhatIf with(String name, SerialChain chain) {
    return with(name, chain, base().target());
  }

  /** Adds a case with another target. */
  public WhatIf with(String name, ServiceTarget target) {
    return base().outcome().promise().network().isPresent()
        ? with(name, base().network(), target)
        : with(name, base().chain(), target);
  }

  /** Adds a case with another chain and another target. */
  public WhatIf with(String name, SerialChain chain, ServiceTarget target) {
    return add(
        name, chain.view().units(), () -> Solver.solve(chain.view(), target, Method.OPTIMAL));
  }

  /**
   * Adds a case with another network. Its target is for all units if the unchanged one's is, and
   * else for every store.
   */
  public WhatIf with(String name, Network network) {
    return with(name, network, base().target());
  }

  /** Adds a case with another network and another target. */
  public WhatIf with(String name, Network network, ServiceTarget target) {
    return add(
        name,
        network.view().units(),
        () ->
            base().outcome().isOverall()
                ? Solver.solve(Promise.overAllUnits(network.view(), target))
                : Solver.solve(network.view(), target, Method.OPTIMAL));
  }

  private WhatIf add(String name, UnitSystem units, Supplier<Solution> solve) {
    Checks.notTaken(
        solutions.containsKey(Checks.name("case", name)),
        "case",
        name,
        "give each case its own name");
    for (Solution earlier : solutions.values()) {
      UnitSystem known = earlier.outcome().stages().units();
      if (units.conflictWith(known)) {
        throw new IllegalArgumentException(
            Text.named("case", name)
                + " has other units ("
                + units
                + ") than an earlier one ("
                + known
                + "), so their costs cannot be compared; use the same");
      }
    }
    Map<String, Solution> more = new LinkedHashMap<>(solutions);
    more.put(name, solve.get());
    return new WhatIf(more, charges, inboundCost);
  }

  /**
   * Gives a case other costs, such as freight and rent, in place of any that it had. Cases are then
   * compared by their total cost. The unchanged case is called "As it is".
   *
   * @param perUnit the cost for each unit sold; below 0 it is a saving
   * @param perPeriod the cost for each of the periods that holding costs are counted in
   */
  public WhatIf withCost(String name, double perUnit, double perPeriod) {
    solution(name);
    Map<String, Charge> more = new HashMap<>(charges);
    more.put(
        name,
        new Charge(
            finite(name, "cost per unit", perUnit), finite(name, "cost per period", perPeriod)));
    return new WhatIf(solutions, more, inboundCost);
  }

  private static double finite(String name, String what, double amount) {
    if (!Double.isFinite(amount)) {
      throw Checks.bad(
          Text.named("case", name) + ": " + what, amount, "is not finite; give an amount, or 0");
    }
    return amount;
  }

  /**
   * Adds the stock in transit to the total cost of every case, also of later ones. What is on its
   * way from the outside supplier costs as much as at the first stage, and what is between two
   * stages as much as at the sender.
   */
  public WhatIf withTransitCost() {
    return new WhatIf(solutions, charges, stages -> stages.holdingCost(0));
  }

  /** Does the same with another holding cost for a unit on its way from the outside supplier. */
  public WhatIf withTransitCost(double holdingCost) {
    Checks.notNegative("holding cost in transit", holdingCost);
    return new WhatIf(solutions, charges, stages -> holdingCost);
  }

  /** Returns each case's solution by its name, the unchanged one first. */
  public Map<String, Solution> solutions() {
    return solutions;
  }

  private Solution solution(String name) {
    return Checks.lookUp(
        solutions, "case", name, () -> "the list; use one of " + solutions.keySet());
  }

  /** Returns the parts of a case's total cost that are in use, by the names of their columns. */
  private Map<String, Double> costs(String name) {
    Solution solution = solution(name);
    SupplyChain stages = solution.outcome().stages();
    Map<String, Double> parts = new LinkedHashMap<>();
    parts.put("holding_cost", solution.holdingCost());
    if (inboundCost != null) {
      parts.put(
          "inbound_cost", inboundCost.applyAsDouble(stages) * stages.rate(0) * stages.leadTime(0));
      parts.put("transit_cost", solution.evaluation().transitCost());
    }
    if (!charges.isEmpty()) {
      parts.put(
          "variable_cost", charge(name).perUnit * stages.units().perCostPeriod(stages.rate(0)));
      parts.put("fixed_cost", charge(name).perPeriod);
    }
    return parts;
  }

  private Charge charge(String name) {
    return charges.getOrDefault(name, Charge.NONE);
  }

  private boolean hasOtherCosts() {
    return inboundCost != null || !charges.isEmpty();
  }

  /**
   * Returns a case's holding cost, plus any that {@link #withCost} and {@link #withTransitCost()}
   * add.
   */
  public double totalCost(String name) {
    return costs(name).values().stream().mapToDouble(cost -> cost).sum();
  }

  /**
   * Returns how much less a case costs in total than the unchanged one; negative if it costs more.
   */
  public double saving(String name) {
    return totalCost(BASE) - totalCost(name);
  }

  /** Returns 1 for the cheapest case, 2 for the next, and so on. */
  private int rank(String name) {
    return 1
        + (int)
            solutions.keySet().stream().filter(other -> totalCost(other) < totalCost(name)).count();
  }

  private Solution base() {
    return Objects.requireNonNull(solutions.get(BASE));
  }

  @Override
  protected Description description() {
    return SolutionInputs.describe(solutions.values().stream().map(Solution::outcome).toList())
        .withSaved(this::addCostInputs);
  }

  private void addCostInputs(InputColumns saved) {
    Tables<String> table = Tables.of("", List.copyOf(solutions.keySet()));
    if (!charges.isEmpty()) {
      table.money("cost_per_unit", name -> charge(name).perUnit);
    }
    ToDoubleFunction<SupplyChain> inbound = inboundCost;
    if (inbound != null) {
      table.cost(
          "inbound_holding_cost", name -> inbound.applyAsDouble(solution(name).outcome().stages()));
    }
    saved.add(table);
  }

  @Override
  public List<String> notes() {
    return Notes.counted(
        "case",
        List.copyOf(solutions.entrySet()),
        Map.Entry::getKey,
        entry -> Notes.join(entry.getValue().notes(), notesOnOwnTargets(entry.getValue())));
  }

  private List<String> notesOnOwnTargets(Solution solution) {
    return solution.target().equals(base().target())
        ? List.of()
        : Notes.onOwnTargets(
            solution.outcome().promise().storesWithOwnTargets(), "whatever the target of the case");
  }

  /**
   * Columns: case, holding_cost, saving, service, local_levels, optimal. With other costs, the
   * saving is in the total, and these follow: total_cost; rank, from 1 for the cheapest;
   * inbound_cost and transit_cost, for the stock on its way from outside and between stages; and
   * variable_cost and fixed_cost.
   */
  @Override
  public Table toTable() {
    Tables<String> table =
        Tables.of("What if", List.copyOf(solutions.keySet()))
            .text("case", name -> name)
            .cost("holding_cost", name -> solution(name).holdingCost())
            .cost("saving", this::saving)
            .share("service", name -> solution(name).service())
            .localLevels(name -> solution(name).localLevels().values())
            .flag("optimal", name -> solution(name).isOptimal());
    if (hasOtherCosts()) {
      table.cost("total_cost", this::totalCost).integer("rank", this::rank);
      costs(BASE).keySet().stream()
          .skip(1)
          .forEach(part -> table.cost(part, name -> Objects.requireNonNull(costs(name).get(part))));
    }
    return table
        .leading("holding_cost", "total_cost", "saving", "service", "local_levels", "optimal")
        .alternatives()
        .build();
  }

  @Override
  public String toString() {
    String cheapest =
        Collections.min(solutions.keySet(), Comparator.comparingDouble(this::totalCost));
    return Text.count(solutions.size() - 1L, "change")
        + ", against the optimum as things are"
        + (!hasOtherCosts()
            ? ""
            : cheapest.equals(BASE)
                ? ". None lowers the total cost"
                : ". "
                    + Text.quote(cheapest)
                    + " has the least total cost, and saves "
                    + description().units().cost(saving(cheapest)));
  }
}
