package org.stockline.study.plan;

import org.stockline.evaluation.Fulfilment;
import org.stockline.model.promise.Criterion;
import org.stockline.model.promise.Promise;
import org.stockline.solve.Solution;
import org.stockline.study.catalog.ItemSpec;

/**
 * What a plan keeps of one item's solution.
 *
 * @param lowerBound a cost that no levels that keep the item's own promise are below
 * @param stopped whether the time limit ended the item's own search
 * @param note what to say of levels that are not proven optimal; else empty
 */
public record ItemPlan(
    ItemProblem problem,
    Fulfilment found,
    double lowerBound,
    boolean optimal,
    boolean stopped,
    String note) {
  /** An item with less service than this has no stock to speak of. */
  private static final double NO_SERVICE = 1e-6;

  /** Keeps an item's solution. */
  static ItemPlan of(ItemProblem problem, Solution best) {
    Fulfilment found = best.outcome().figures().fulfilment;
    return new ItemPlan(
        problem,
        problem.spec().isNetwork()
            ? found
            : Fulfilment.of(problem.promise(), found.stocks(), best.service()),
        best.lowerBound(),
        best.isOptimal(),
        best.reachedTimeLimit(),
        best.isOptimal() ? "" : best.toString());
  }

  /** Evaluates levels that were chosen for an item, and that have no bound of their own. */
  static ItemPlan of(ItemProblem problem, int[] levels, boolean optimal, boolean stopped) {
    return new ItemPlan(problem, problem.evaluate(levels), 0, optimal, stopped, "");
  }

  public ItemSpec spec() {
    return problem.spec();
  }

  double cost() {
    return found.cost();
  }

  int[] levels() {
    return found.localLevels();
  }

  /** Returns the echelon level of each of all the item's stages. */
  public int[] echelonLevels() {
    return problem.echelonLevels(levels());
  }

  /** Returns the mean demand in the period that the item's costs are counted in. */
  double unitsPerCostPeriod() {
    return spec().stages().units().perCostPeriod(spec().stages().rate(0));
  }

  /** Returns the service over all the item's units, if every store is counted in the same way. */
  double meanService(Criterion criterion) {
    Promise promise = problem.promise();
    return promise.stores().allMatch(store -> promise.at(store).counted().equals(criterion))
        ? found.meanService()
        : Fulfilment.of(Promise.none(promise.stages(), store -> criterion), levels()).meanService();
  }

  /** Returns what the mean stock on hand is worth, or NaN if that is not known. */
  double value() {
    return found.stocks().stream()
        .mapToDouble(stock -> stock.onHand() * spec().value(stock.stage()))
        .sum();
  }

  boolean getsNoStock() {
    return found.stocks().get(0).echelonLevel() == 0 || found.meanService() < NO_SERVICE;
  }
}
