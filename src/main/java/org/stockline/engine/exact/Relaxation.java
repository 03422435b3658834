package org.stockline.engine.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.stockline.engine.recursion.Curve;
import org.stockline.engine.recursion.Instance;
import org.stockline.engine.recursion.PartialPolicy;

/**
 * The Lagrangian relaxation of a box. The service constraint gives way to a multiplier mu on the
 * probability of failure, and each level may depend on the stock at hand. That leaves a dynamic
 * programme:
 *
 * <pre>{@code
 * G_J(y) = E[h_J (y - D_J)+] + mu P(service fails | Y_J = y)
 * G_j(y) = E[F_j(y - D_j)]
 * F_j(x) = the least of h_j (x - t)+ + G_{j+1}(min(x, t)) over the box's levels t
 * }</pre>
 *
 * <p>For any mu &ge; 0, its optimum less mu (1 - beta) is a lower bound on the cost of every
 * feasible policy in the box. If failure has a price of its own, that is added to mu in G.
 * docs/why/exact-solver.md has the proof.
 */
final class Relaxation {
  /**
   * The most numbers that the kept tables may hold together, which is 24 MB. More tables prune more
   * nodes, but the search must fit a small heap.
   */
  private static final int MOST_TABLE_CELLS = 3_000_000;

  /**
   * Further tables are made at the best multiplier times each of these, and divided by each. Close
   * ones suit the nodes near the best policy, and distant ones prune the nodes far from it.
   */
  private static final double[] NEARBY_FACTORS = {1.015, 1.05, 1.2, 2};

  /**
   * The allowed failure is raised by this share, against the rounding of a sum of probabilities.
   */
  private static final double FAILURE_ROUNDING = 1e-13;

  final Subproblem subproblem;
  private final Instance instance;
  private final Box box;

  /** No policy in the box takes a stage's position lower, so its G is not worked out there. */
  private final int[] lowestPositions;

  private final List<ValueTable> tables = new ArrayList<>();
  private double bound = Double.NEGATIVE_INFINITY;
  private double bestMultiplier;

  /** G_j for each open stage at one multiplier, and the bound that it gives on the whole box. */
  record ValueTable(double multiplier, List<Curve> values, double bound) {}

  Relaxation(Subproblem subproblem) {
    this.subproblem = subproblem;
    instance = subproblem.instance;
    box = subproblem.box;
    lowestPositions = new int[instance.stages];
    long supply = subproblem.head.supply().from;
    for (int k = subproblem.first; k < subproblem.last; k++) {
      lowestPositions[k] =
          (int) Math.max(Integer.MIN_VALUE, Math.min(supply, box.lo[k] - instance.lowestLevel(k)));
      supply = (long) lowestPositions[k] - instance.demands.of(k).to();
    }
  }

  /** Returns the best bound of any multiplier so far. */
  double bound() {
    return bound;
  }

  double bestMultiplier() {
    return bestMultiplier;
  }

  /** Returns the tables that were kept, the one with the best bound first. */
  List<ValueTable> tables() {
    return tables;
  }

  /** Runs the dynamic programme at one multiplier, and keeps its table if there is room. */
  ValueTable solve(double multiplier) {
    int first = subproblem.first;
    int last = subproblem.last;
    Curve[] values = new Curve[subproblem.openStages()];
    double weight = multiplier + subproblem.incumbent.price;
    Curve value = subproblem.tail.cost().plus(weight, subproblem.tail.failure(), box.hi[last]);
    values[last - first] = value;
    for (int k = last - 1; k >= first; k--) {
      value =
          instance
              .shipping(k + 1)
              .upstream(
                  value,
                  instance.holding(k),
                  box.lo[k + 1],
                  box.hi[k + 1],
                  instance.demands.of(k),
                  lowestPositions[k],
                  box.hi[k],
                  instance.errors.negligibleCost,
                  instance.errors.fourier);
      if (instance.decides(k)) {
        value = value.plus(weight, instance.demands.failureAt(k), box.hi[k]);
      }
      values[k - first] = value;
    }
    double[] byFirstLevel = subproblem.head.valueByLevel(value, box.lo[first], box.hi[first]);
    double least = Arrays.stream(byFirstLevel).min().orElseThrow();
    ValueTable table =
        new ValueTable(multiplier, List.of(values), fixedPart(subproblem.head, multiplier) + least);
    keep(table);
    return table;
  }

  private void keep(ValueTable table) {
    if (table.bound > bound) {
      bound = table.bound;
      bestMultiplier = table.multiplier;
    }
    tables.add(table);
    tables.sort(Comparator.comparingDouble(ValueTable::bound).reversed());
    while (tables.size() > mostTables()) {
      tables.remove(tables.size() - 1);
    }
  }

  private int mostTables() {
    int cells = tables.get(0).values.stream().mapToInt(curve -> curve.values.length).sum();
    return Math.max(1, MOST_TABLE_CELLS / cells);
  }

  /**
   * Keeps the table of the best multiplier, and replaces the others by tables at multipliers near
   * it. Once some levels are fixed, one of those may give the better bound.
   */
  void addNearbyTables() {
    tables.removeIf(table -> table.multiplier != bestMultiplier);
    double centre = bestMultiplier;
    for (double factor : NEARBY_FACTORS) {
      if (centre > 0 && tables.size() + 2 <= mostTables()) {
        solve(centre * factor);
        solve(centre / factor);
      }
    }
  }

  /**
   * Returns the part of a bound that comes from the fixed stages, cost + mu (failure - (1 - beta)),
   * lowered by all possible errors.
   */
  double fixedPart(PartialPolicy fixed, double multiplier) {
    double allowed =
        instance.allowedFailure * (1 + FAILURE_ROUNDING)
            + Math.ulp(0.5)
            + instance.errors.failureError();
    return fixed.cost()
        - instance.errors.costError()
        + multiplier * (fixed.failure() - allowed)
        + subproblem.incumbent.price * (fixed.failure() - instance.errors.failureError());
  }

  /**
   * Returns the base-stock policy that a table suggests: each stage's best level under ample
   * supply.
   */
  int[] levels(ValueTable table) {
    int[] levels = box.hi.clone();
    for (int k = subproblem.first; k <= subproblem.last; k++) {
      Curve value = table.values.get(k - subproblem.first);
      levels[k] =
          instance.shipping(k).bestLevel(value, instance.holding(k - 1), box.lo[k], box.hi[k]);
      if (instance.demandCanBeNegative && k > 0) {
        levels[k] = Math.min(levels[k], levels[k - 1]);
      }
    }
    return levels;
  }
}
