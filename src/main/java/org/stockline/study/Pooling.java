package org.stockline.study;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stockline.evaluation.Evaluation;
import org.stockline.evaluation.Fulfilment;
import org.stockline.evaluation.NetworkFigures;
import org.stockline.internal.Internal;
import org.stockline.internal.job.Job;
import org.stockline.internal.table.Tables;
import org.stockline.internal.text.Notes;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.UnitSystem;
import org.stockline.model.ChainView;
import org.stockline.model.Demand;
import org.stockline.model.NetworkView;
import org.stockline.model.OrderingRule;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.model.Stage;
import org.stockline.model.promise.Promise;
import org.stockline.model.report.DescribedResult;
import org.stockline.model.report.Description;
import org.stockline.probability.demand.DemandProcess;
import org.stockline.solve.Method;
import org.stockline.solve.Solution;
import org.stockline.solve.SolutionInputs;
import org.stockline.solve.Solver;
import tech.tablesaw.api.Table;

/**
 * What a network's warehouse is worth: the optimum, beside the best plan that holds nothing at the
 * first site, and beside levels that each site sets alone. All three are evaluated exactly.
 * Immutable.
 */
public final class Pooling extends DescribedResult {
  private final Solution optimum;
  private final Solution withoutStock;
  private final Evaluation alone;

  private record Row(String name, Evaluation plan) {
    Fulfilment sites() {
      return plan.figures().fulfilment;
    }
  }

  private Pooling(NetworkView network, ServiceTarget target) {
    Promise promise = Promise.atEveryStore(network, target, 0);
    optimum = Solver.solve(promise);
    withoutStock = Solver.solveWithoutFirstSite(promise);
    // Only customers grant a window.
    int[] levels =
        IntStream.range(0, network.size())
            .map(site -> levelAlone(network, site, promise.targetOf(site).orElse(target.within(0))))
            .toArray();
    alone = Evaluation.of(NetworkFigures.of(promise, levels));
  }

  /**
   * Makes the three plans.
   *
   * @hidden
   */
  @Internal
  public static Pooling of(NetworkView network, ServiceTarget target) {
    network.checkUsable();
    if (!network.hasBranch()) {
      throw new IllegalArgumentException(
          "the network has one store, "
              + Text.quote(network.storeNames().get(0))
              + ", so there is no risk to pool; add another, or compare its plans with Stockline.whatIf");
    }
    return Job.run("Comparing plans", () -> new Pooling(network, target));
  }

  /** Returns the least level that meets the target if the site's supplier never runs out. */
  private static int levelAlone(NetworkView network, int site, ServiceTarget target) {
    Stage stage = network.stages().get(site);
    OrderingRule rule = network.rule(site);
    ChainView chain =
        SerialChain.of(Demand.of(DemandProcess.pooled(network.demands(site)).asGeometric()))
            .stage(stage.name(), stage.leadTime(), 1)
            .withBatch(stage.name(), rule.batch())
            .withLeadTimeSd(stage.name(), rule.leadTimeSd())
            .withReviewInterval(stage.name(), rule.reviewInterval())
            .view();
    return Solver.solve(chain, target, Method.OPTIMAL).policy().totalStock();
  }

  /** Returns the cheapest levels that meet the target at every store. */
  public Solution optimum() {
    return optimum;
  }

  /**
   * Returns the cheapest levels that do so with the first site at a level of 0. With a batch Q, it
   * has the lowest level that it may, Q - 1.
   */
  public Evaluation withoutWarehouseStock() {
    return withoutStock.evaluation();
  }

  /**
   * Returns what comes of it if each site, warehouses too, takes the least level that would meet
   * the target were its supplier never short. The stores may then miss it.
   */
  public Evaluation eachSiteAlone() {
    return alone;
  }

  private String warehouse() {
    return optimum.network().names().get(0);
  }

  private List<Row> rows() {
    return List.of(
        new Row("The optimum", optimum.evaluation()),
        new Row("Nothing at " + warehouse(), withoutWarehouseStock()),
        new Row("Each site alone", alone));
  }

  /**
   * A row for each plan. Columns: plan, holding_cost, extra_cost over the optimum, lowest_service
   * of any store, stores_short of their target, and the first site's warehouse_level and
   * warehouse_fill_rate.
   */
  @Override
  public Table toTable() {
    return Tables.of("Pooling", rows())
        .leading("holding_cost", "extra_cost", "lowest_service", "warehouse_fill_rate")
        .alternatives()
        .text("plan", Row::name)
        .cost("holding_cost", row -> row.plan.holdingCost())
        .cost("extra_cost", row -> row.plan.holdingCost() - optimum.holdingCost())
        .share("lowest_service", row -> row.sites().service())
        .integer("stores_short", row -> row.sites().storesShort())
        .integer("warehouse_level", row -> row.plan.stages().get(0).localLevel())
        .share("warehouse_fill_rate", row -> row.plan.fillRate(warehouse()))
        .build();
  }

  @Override
  public List<String> notes() {
    return Notes.join(
        optimum.notes(),
        withoutStock.notes(),
        Notes.when(
            withoutWarehouseStock().stages().get(0).onHand() > 0,
            "Even at its lowest level the first site holds what is left of a batch, and what waits for a truck."));
  }

  @Override
  protected Description description() {
    return SolutionInputs.describe(
        optimum.outcome(),
        saved ->
            saved
                .add(Tables.of("", rows()).localLevels(row -> row.plan.localLevels().values()))
                .stageLists(List.of(optimum.outcome().stages()))
                .targets(List.of(optimum.target())));
  }

  @Override
  public String toString() {
    UnitSystem units = optimum.outcome().stages().units();
    double extra = alone.holdingCost() - optimum.holdingCost();
    int storesShort = alone.figures().fulfilment.storesShort();
    return "Stock at "
        + warehouse()
        + " saves "
        + units.cost(Math.max(0, withoutStock.holdingCost() - optimum.holdingCost()))
        + ". Planning each site alone costs "
        + units.cost(Math.abs(extra))
        + (extra < 0 ? " less" : " more")
        + " than the optimum, and "
        + (storesShort == 0
            ? "every store meets its target"
            : "misses the target at " + Text.count(storesShort, "store"))
        + Notes.stoppedSearches(
            Stream.of(optimum, withoutStock).filter(Solution::reachedTimeLimit).count());
  }
}
