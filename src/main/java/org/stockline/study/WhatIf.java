package org.stockline.study;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.stockline.internal.Checks;
import org.stockline.internal.Internal;
import org.stockline.internal.Notes;
import org.stockline.internal.Tables;
import org.stockline.internal.Text;
import org.stockline.model.Description;
import org.stockline.model.Network;
import org.stockline.model.SelfDescribing;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.model.Units;
import org.stockline.solve.Method;
import org.stockline.solve.Solution;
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
 * }</pre>
 */
public final class WhatIf implements SelfDescribing {
  private static final String BASE = "As it is";

  private final Map<String, Solution> solutions;

  private WhatIf(Map<String, Solution> solutions) {
    this.solutions = Collections.unmodifiableMap(solutions);
  }

  /**
   * Starts from the optimum as things are.
   *
   * @hidden
   */
  @Internal
  public static WhatIf of(Solution base) {
    if (!base.isByExactSolver()) {
      throw new IllegalArgumentException(
          "a what-if compares optima for a target, so it cannot start from a heuristic's solution or a budget's; pass that of Stockline.solve or solveOverall");
    }
    return new WhatIf(Map.of(BASE, base));
  }

  /** Adds a case with another chain. */
  public WhatIf with(String name, SerialChain chain) {
    return with(name, chain, base().target());
  }

  /** Adds a case with another target. */
  public WhatIf with(String name, ServiceTarget target) {
    return base().evaluation().sites().isPresent()
        ? with(name, base().network(), target)
        : with(name, base().chain(), target);
  }

  /** Adds a case with another chain and another target. */
  public WhatIf with(String name, SerialChain chain, ServiceTarget target) {
    return add(name, chain.units(), () -> Solver.solve(chain, target, Method.OPTIMAL));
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
        network.units(),
        () ->
            base().isOverall()
                ? Solver.solveOverall(network, target)
                : Solver.solve(network, target, Method.OPTIMAL));
  }

  private WhatIf add(String name, Units units, Supplier<Solution> solve) {
    if (solutions.containsKey(Checks.name("case", name))) {
      throw new IllegalArgumentException(
          "case " + Text.quote(name) + " appears twice; give each case its own name");
    }
    for (Solution earlier : solutions.values()) {
      Units known = earlier.evaluation().subject().units();
      if (units.conflictWith(known)) {
        throw new IllegalArgumentException(
            "case "
                + Text.quote(name)
                + " has other units ("
                + units
                + ") than an earlier one ("
                + known
                + "), so their costs cannot be compared; use the same");
      }
    }
    Map<String, Solution> more = new LinkedHashMap<>(solutions);
    more.put(name, solve.get());
    return new WhatIf(more);
  }

  /** Returns each case's solution by its name, the unchanged one first. */
  public Map<String, Solution> solutions() {
    return solutions;
  }

  /** Returns how much less a case costs than the unchanged one; negative if it costs more. */
  public double saving(String name) {
    Solution solution = solutions.get(name);
    if (solution == null) {
      throw new IllegalArgumentException(
          "case " + Text.quote(name) + " is not in the list; use one of " + solutions.keySet());
    }
    return base().holdingCost() - solution.holdingCost();
  }

  private Solution base() {
    return Objects.requireNonNull(solutions.get(BASE));
  }

  /**
   * Returns how this is labelled, displayed and saved.
   *
   * @hidden
   */
  @Internal
  @Override
  public Description description() {
    return base().describe(saved -> Solution.addInputs(saved, List.copyOf(solutions.values())));
  }

  @Override
  public List<String> notes() {
    return Notes.counted(
        "case",
        List.copyOf(solutions.entrySet()),
        Map.Entry::getKey,
        entry -> entry.getValue().notes());
  }

  /** Columns: case, holding_cost, saving, service, local_levels, optimal. */
  @Override
  public Table toTable() {
    return Tables.of("What if", List.copyOf(solutions.entrySet()))
        .text("case", Map.Entry::getKey)
        .cost("holding_cost", entry -> entry.getValue().holdingCost())
        .cost("saving", entry -> saving(entry.getKey()))
        .number("service", entry -> entry.getValue().service())
        .text("local_levels", entry -> entry.getValue().localLevels().values().toString())
        .flag("optimal", entry -> entry.getValue().isOptimal())
        .build();
  }

  @Override
  public String toString() {
    return Text.count(solutions.size() - 1L, "change") + ", against the optimum as things are";
  }
}
