package org.stockline;

import static org.stockline.internal.text.Checks.given;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.stockline.common.Result;
import org.stockline.common.Settings;
import org.stockline.evaluation.ChainFigures;
import org.stockline.evaluation.Evaluation;
import org.stockline.evaluation.NetworkFigures;
import org.stockline.evaluation.TimeWindow;
import org.stockline.io.CsvExport;
import org.stockline.io.Export;
import org.stockline.io.FileOptions;
import org.stockline.io.Source;
import org.stockline.model.Assembly;
import org.stockline.model.Demand;
import org.stockline.model.Network;
import org.stockline.model.Policy;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.model.SupplyChain;
import org.stockline.model.promise.Criterion;
import org.stockline.model.promise.Promise;
import org.stockline.planning.Orders;
import org.stockline.planning.Prices;
import org.stockline.planning.StockCount;
import org.stockline.planning.order.OrderBook;
import org.stockline.simulation.Simulation;
import org.stockline.simulation.SimulationOptions;
import org.stockline.simulation.Simulator;
import org.stockline.solve.AssemblySolution;
import org.stockline.solve.BackorderSolution;
import org.stockline.solve.EnumerationSearch;
import org.stockline.solve.ExactSearch;
import org.stockline.solve.HeuristicSearch;
import org.stockline.solve.Method;
import org.stockline.solve.Mix;
import org.stockline.solve.Solution;
import org.stockline.solve.Solver;
import org.stockline.solve.TotalStockBounds;
import org.stockline.solve.TwoStageSearch;
import org.stockline.study.Agreement;
import org.stockline.study.Backtest;
import org.stockline.study.Catalog;
import org.stockline.study.Comparison;
import org.stockline.study.Curves;
import org.stockline.study.DemandFit;
import org.stockline.study.Forecast;
import org.stockline.study.Interval;
import org.stockline.study.Plan;
import org.stockline.study.Pooling;
import org.stockline.study.Problem;
import org.stockline.study.Replay;
import org.stockline.study.SalesHistory;
import org.stockline.study.Sweep;
import org.stockline.study.TestProblems;
import org.stockline.study.WhatIf;
import org.stockline.study.backtest.Scoreboard;
import org.stockline.study.catalog.HistoryCatalog;
import org.stockline.study.experiment.Steps;
import org.stockline.study.plan.PlanGoal;
import tech.tablesaw.api.Table;

/**
 * The one entry point: how much stock should each stage of a supply chain hold, to meet a service
 * target at the least holding cost?
 *
 * <pre>{@code
 * SerialChain chain = SerialChain.of(Demand.poisson(16)).stage("Plant", 0.5, 0.25).stage("Store", 0.5, 1.0);
 * Solution best = Stockline.solve(chain, ServiceTarget.fillRate(0.95));
 * }</pre>
 *
 * <p>The calls are grouped by task, in this order:
 *
 * <ul>
 *   <li>Start here: {@link #solve(SerialChain, ServiceTarget) solve}, {@link #evaluate evaluate},
 *       {@link #simulate(SerialChain, Policy) simulate} and {@link #save(Result, Path) save}.
 *   <li>Other ways to choose levels: {@code solve} with a {@link Method}, {@code solveForBudget},
 *       {@code solveBackorderCost} and {@code bestMix}.
 *   <li>One warehouse, many stores: {@code solve}, {@code solveOverall}, {@code evaluate} and
 *       {@code pooling}.
 *   <li>Assembly trees: {@code solve} and {@code equivalentChain}.
 *   <li>Check by simulation: {@code simulate} and {@code compare}.
 *   <li>Vary the question: {@code whatIf}, the sweeps and {@code curves}.
 *   <li>Follow the paper's working: the searches, {@code testProblems} and {@code timeWindow}.
 *   <li>Plan many items: {@code solve} and {@code solveForecast}.
 *   <li>Share one target or one budget: {@code solveOverall}, {@code solveForBudget} and {@code
 *       solveForStockValue}.
 *   <li>Place orders: {@code orders}.
 *   <li>Learn from past sales: {@code fit}, {@code forecast}, {@code replay} and {@code backtest}.
 *   <li>Read and write files: the readers, and {@code save}.
 * </ul>
 *
 * <p>Sections and equations are those of Boyaci and Gallego (2001), "Serial Production/Distribution
 * Systems Under Service Constraints", Manufacturing &amp; Service Operations Management 3(1),
 * 43-50.
 *
 * <p>Every call is safe from several threads. Bad input throws {@link IllegalArgumentException},
 * and an interrupt throws {@link java.util.concurrent.CancellationException}. A search stops at the
 * time limit of the current {@link Settings}, and returns the best feasible policy that it has.
 */
public final class Stockline {

  private Stockline() {}

  // ---- Start here ----

  /** Returns the cheapest policy that meets the target, with a proof that none is cheaper. */
  public static Solution solve(SerialChain chain, ServiceTarget target) {
    return solve(chain, target, Method.OPTIMAL);
  }

  /** Returns the exact cost and service of a policy (section 3). */
  public static Evaluation evaluate(SerialChain chain, Policy policy) {
    return Evaluation.of(ChainFigures.of(given(chain).view(), given(policy), null));
  }

  /** Simulates a chain under a policy, with the default options. */
  public static Simulation simulate(SerialChain chain, Policy policy) {
    return simulate(chain, policy, SimulationOptions.defaults());
  }

  /**
   * Saves a result with its inputs and notes, whole or not at all, and returns the path. A name
   * that ends in .xlsx gives a workbook, and .tex a LaTeX table. One of another format, such as
   * .pdf, is refused, and any other gives a CSV file.
   */
  public static Path save(Result result, Path file) {
    return save(result, file, FileOptions.defaults());
  }

  // ---- Other ways to choose the levels of one chain ----

  /**
   * Returns a policy that meets the target, found by the exact solver or by one of the paper's
   * methods.
   */
  public static Solution solve(SerialChain chain, ServiceTarget target, Method method) {
    return Solver.solve(given(chain).view(), given(target), given(method));
  }

  /** Returns a policy that meets the target, found by this method within this time. */
  public static Solution solve(
      SerialChain chain, ServiceTarget target, Method method, Duration timeLimit) {
    return Settings.current()
        .withTimeLimit(given(timeLimit))
        .run(() -> solve(chain, target, method));
  }

  /** Returns the policy with the best fill rate whose holding cost is within a budget. */
  public static Solution solveForBudget(SerialChain chain, double budget) {
    return Solver.solveForBudget(given(chain).view(), Criterion.AT_ONCE, budget);
  }

  /**
   * Returns the policy with the best service whose holding cost is within a budget. The target
   * gives the measure and the window, and its level plays no part.
   */
  public static Solution solveForBudget(SerialChain chain, ServiceTarget target, double budget) {
    return Solver.solveForBudget(given(chain).view(), Criterion.of(given(target)), budget);
  }

  /**
   * Returns the policy with the least holding cost plus a penalty per unit backordered per unit of
   * time (section 6).
   */
  public static BackorderSolution solveBackorderCost(SerialChain chain, double penalty) {
    return Solver.solveBackorderCost(given(chain).view(), penalty);
  }

  /**
   * Returns the cheapest way to meet the target by running two policies in turn, and a lower bound
   * on policies of any form. Where the two are equal, that answers the question with which the
   * paper ends (section 9).
   */
  public static Mix bestMix(SerialChain chain, ServiceTarget target) {
    return Solver.bestMix(given(chain).view(), given(target));
  }

  // ---- One warehouse, many stores ----

  /**
   * Returns the cheapest levels with which every store meets the target, or its own, with a proof
   * that none are cheaper.
   */
  public static Solution solve(Network network, ServiceTarget target) {
    return solve(network, target, Method.OPTIMAL);
  }

  /** Does the same by one method. Only {@link Method#OPTIMAL} can take more than one store. */
  public static Solution solve(Network network, ServiceTarget target, Method method) {
    return Solver.solve(given(network).view(), given(target), given(method));
  }

  /**
   * Returns the cheapest levels that meet the target over all units, with a proof. A store whose
   * stock is dear or whose demand is small may get less, or nothing, unless it has a target of its
   * own, which holds by its own measure and window.
   */
  public static Solution solveOverall(Network network, ServiceTarget target) {
    return Solver.solve(Promise.overAllUnits(given(network).view(), given(target)));
  }

  /** Returns the exact cost and service of a local level for each site. */
  public static Evaluation evaluate(Network network, Map<String, ? extends Number> localLevels) {
    return Evaluation.of(
        NetworkFigures.of(given(network).view(), network.view().levels(given(localLevels))));
  }

  /**
   * Shows what the warehouse is worth: the optimum, against holding nothing there, and against
   * planning each site alone.
   */
  public static Pooling pooling(Network network, ServiceTarget target) {
    return Pooling.of(given(network).view(), given(target));
  }

  // ---- Assembly trees ----

  /** Returns the cheapest balanced policy for an assembly tree. */
  public static AssemblySolution solve(Assembly assembly, ServiceTarget target) {
    return solve(assembly, target, Method.OPTIMAL);
  }

  /** Returns a balanced policy for an assembly tree, found by this method. */
  public static AssemblySolution solve(Assembly assembly, ServiceTarget target, Method method) {
    return Solver.solve(given(assembly), given(target), given(method));
  }

  /**
   * Returns the chain that has the same cost and service as a tree, by Rosling's transformation.
   */
  public static SerialChain equivalentChain(Assembly assembly) {
    return Solver.equivalentChain(given(assembly));
  }

  // ---- Check by simulation ----

  /** Simulates a chain under a policy. */
  public static Simulation simulate(SerialChain chain, Policy policy, SimulationOptions options) {
    return Simulator.simulate(given(chain).view(), given(policy), given(options));
  }

  /** Simulates a tree under a balanced policy, with the default options. */
  public static Simulation simulate(
      Assembly assembly, Map<String, ? extends Number> echelonLevels) {
    return simulate(assembly, echelonLevels, SimulationOptions.defaults());
  }

  /** Simulates a tree under a balanced policy, given each item's echelon level in pieces. */
  public static Simulation simulate(
      Assembly assembly, Map<String, ? extends Number> echelonLevels, SimulationOptions options) {
    return Simulator.simulate(given(assembly), given(echelonLevels), given(options));
  }

  /** Simulates a network with a local level for each site, with the default options. */
  public static Simulation simulate(Network network, Map<String, ? extends Number> localLevels) {
    return simulate(network, localLevels, SimulationOptions.defaults());
  }

  /** Simulates a network with a local level for each site. */
  public static Simulation simulate(
      Network network, Map<String, ? extends Number> localLevels, SimulationOptions options) {
    return Simulator.simulate(given(network).view(), given(localLevels), given(options));
  }

  /** Puts exact values beside simulated ones. */
  public static Agreement compare(Evaluation exact, Simulation simulated) {
    return Agreement.of(given(exact), given(simulated));
  }

  // ---- Vary the question ----

  /**
   * Starts a list of named changes, each to be solved and set against the optimum as things are.
   */
  public static WhatIf whatIf(SerialChain chain, ServiceTarget target) {
    return whatIf(solve(chain, target));
  }

  /** Does the same for a network, with the target at every store. */
  public static WhatIf whatIf(Network network, ServiceTarget target) {
    return whatIf(solve(network, target));
  }

  /**
   * Starts from an optimum that is at hand. If {@link #solveOverall} found it, it solves each case
   * too.
   */
  public static WhatIf whatIf(Solution optimum) {
    return WhatIf.of(given(optimum));
  }

  /** Solves at each value, using all cores. The name heads the values' column. */
  public static Sweep sweep(String name, DoubleFunction<Solution> solveAt, double... values) {
    return Sweep.of(given(name), given(solveAt), given(values));
  }

  /** Finds the optimum at each level of the target, keeping its measure and window. */
  public static Sweep sweepTarget(SerialChain chain, ServiceTarget target, double... levels) {
    return sweep("target", level -> solve(chain, given(target).withLevel(level)), levels);
  }

  /** Does the same for a network, with the target at every store that has none of its own. */
  public static Sweep sweepTarget(Network network, ServiceTarget target, double... levels) {
    return Sweep.ofTarget(given(network).view(), "target", given(target)::withLevel, given(levels));
  }

  /** Finds the optimum for each window, keeping the target's measure and level. */
  public static Sweep sweepWindow(SerialChain chain, ServiceTarget target, double... windows) {
    return sweep("window", window -> solve(chain, given(target).within(window)), windows);
  }

  /** Does the same for a network, with the target at every store that has none of its own. */
  public static Sweep sweepWindow(Network network, ServiceTarget target, double... windows) {
    return Sweep.ofTarget(given(network).view(), "window", given(target)::within, given(windows));
  }

  /** Starts a table of any functions of one number. The name heads the values' column. */
  public static Curves curves(String name, double... values) {
    return Curves.of(given(name), given(values));
  }

  /**
   * Returns first, first + step, and so on up to last, free of rounding error: values for a sweep.
   */
  public static double[] steps(double first, double last, double step) {
    return Steps.of(first, last, step);
  }

  // ---- Follow the paper's working, in the order of its sections ----

  /**
   * Solves a chain of two stages by section 4's line search, and keeps its bounds and candidates.
   */
  public static TwoStageSearch twoStageSearch(SerialChain chain, ServiceTarget target) {
    return Solver.twoStageSearch(given(chain).view(), given(target));
  }

  /** Returns the paper's range for the total stock (section 5.1). */
  public static TotalStockBounds totalStockBounds(SerialChain chain, ServiceTarget target) {
    return Solver.totalStockBounds(given(chain).view(), given(target));
  }

  /**
   * Solves by {@link Method#ENUMERATION} (section 5.1), and keeps the best policy for each total.
   */
  public static EnumerationSearch enumerationSearch(SerialChain chain, ServiceTarget target) {
    return Solver.enumerationSearch(given(chain).view(), given(target));
  }

  /** Solves by one of the heuristics (sections 5.2 and 7), and keeps its moves. */
  public static HeuristicSearch heuristicSearch(
      SerialChain chain, ServiceTarget target, Method method) {
    return Solver.heuristicSearch(given(chain).view(), given(target), given(method));
  }

  /**
   * Returns section 7's test problems: four cost shapes and two PONI targets at each rate. With no
   * rates given, they are the paper's 16, 32 and 64.
   */
  public static List<Problem> testProblems(int stages, double... rates) {
    return TestProblems.of(stages, given(rates));
  }

  /**
   * Compares methods with the optimum, using all cores. With none named, it takes the paper's five.
   * {@link Comparison#with} adds a rule of your own.
   */
  public static Comparison compare(List<Problem> problems, Method... methods) {
    return Comparison.of(given(problems), given(methods));
  }

  /** Returns the chain's lead times with a delivery window taken off them (section 8). */
  public static TimeWindow timeWindow(SerialChain chain, double window) {

    return TimeWindow.of(given(chain).view(), window);
  }

  /** Solves by {@link Method#OPTIMAL}, and keeps the search tree. */
  public static ExactSearch exactSearch(SerialChain chain, ServiceTarget target) {
    return Solver.exactSearch(given(chain).view(), given(target), true);
  }

  // ---- Plan many items ----

  /** Returns the cheapest policy for every item of a catalog, using all cores. */
  public static Plan solve(Catalog catalog) {
    return Plan.of(given(catalog), PlanGoal.OWN_TARGETS);
  }

  /**
   * Does the same with one target for every item, as {@link Catalog#withTarget} gives it. A plain
   * list of items needs that.
   */
  public static Plan solve(Catalog catalog, ServiceTarget target) {
    return solve(given(catalog).withTarget(target));
  }

  /**
   * Plans a catalog whose items take their demand from past sales, as {@link #fit(SalesHistory)}
   * finds it. An item that has a demand of its own keeps it.
   */
  public static Plan solve(Catalog catalog, SalesHistory history) {
    return solve(
        Catalog.of(HistoryCatalog.of(given(catalog).contents(), given(history).view(), false)));
  }

  /**
   * Plans every item of a history with the same stages and target. Each item's fitted demand takes
   * the place of the chain's, so give lead times in the history's periods: days for order lines.
   */
  public static Plan solve(SerialChain chain, ServiceTarget target, SalesHistory history) {
    return solve(itemsOf(history, given(chain).view(), target, false));
  }

  /**
   * Plans every item of a history from its {@link #forecast}, which also learns from the other
   * items. Use it for real sales.
   */
  public static Plan solveForecast(SerialChain chain, ServiceTarget target, SalesHistory history) {
    return solve(itemsOf(history, given(chain).view(), target, true));
  }

  /**
   * Plans every item of a history at every site of a network. The history's store column says where
   * each sale was made, and each store's fitted demand takes the place of any that it has. A store
   * that has not sold an item gets none of it.
   */
  public static Plan solve(Network network, ServiceTarget target, SalesHistory history) {
    return solve(itemsOf(history, given(network).view(), target, false));
  }

  /** Does the same from a {@link #forecast} for each item and store. Use it for real sales. */
  public static Plan solveForecast(Network network, ServiceTarget target, SalesHistory history) {
    return solve(itemsOf(history, given(network).view(), target, true));
  }

  /**
   * Plans a catalog whose items take their demand from a {@link #forecast} of past sales. An item
   * that has a demand of its own keeps it.
   */
  public static Plan solveForecast(Catalog catalog, SalesHistory history) {
    return solve(
        Catalog.of(HistoryCatalog.of(given(catalog).contents(), given(history).view(), true)));
  }

  /**
   * Returns the items of a history at the same stages, each with its fitted or its forecast demand.
   */
  private static Catalog itemsOf(
      SalesHistory history, SupplyChain stages, ServiceTarget target, boolean forecast) {
    return Catalog.of(HistoryCatalog.of(stages, given(target), given(history).view(), forecast));
  }

  // ---- Share one target or one budget among many items ----

  /**
   * Returns the cheapest plan that meets the target over all units, with a lower bound. Cheap and
   * steady items then give more service, and dear or lumpy ones less, or none unless they have a
   * {@linkplain Catalog#withFloor(double) floor}. The items' own targets play no part, but those of
   * single stores hold. All the items share one time limit.
   */
  public static Plan solveOverall(Catalog catalog, ServiceTarget target) {
    return Plan.of(given(catalog), PlanGoal.of(PlanGoal.Kind.ALL_UNITS, given(target)));
  }

  /**
   * Does the same for every item of a history, each from its {@link #forecast}. For floors, a
   * network or a plain fit, pass the {@link Plan#catalog} of any plan to {@link
   * #solveOverall(Catalog, ServiceTarget)}.
   */
  public static Plan solveOverall(SerialChain chain, ServiceTarget target, SalesHistory history) {
    return solveOverall(itemsOf(history, given(chain).view(), target, true), target);
  }

  /** Does the same for every item of a history at every store of a network. */
  public static Plan solveOverall(Network network, ServiceTarget target, SalesHistory history) {
    return solveOverall(itemsOf(history, given(network).view(), target, true), target);
  }

  /**
   * Returns the plan with the best service over all units whose holding cost, per unit of time, is
   * within a budget, with a bound on that service. The items' targets give the measure and the
   * window, and their floors hold.
   */
  public static Plan solveForBudget(Catalog catalog, double budget) {
    return Plan.of(
        catalog, PlanGoal.budget(PlanGoal.Kind.HOLDING_COST, given(catalog).contents(), budget));
  }

  /** Does the same for a budget on what the mean stock on hand is worth. */
  public static Plan solveForStockValue(Catalog catalog, double budget) {
    return Plan.of(
        catalog, PlanGoal.budget(PlanGoal.Kind.STOCK_VALUE, given(catalog).contents(), budget));
  }

  // ---- Place orders ----

  /**
   * Returns the orders to place now, in whole batches, and the stock that is in excess. A row of
   * the stock that matches no item, and an item with no row, are named and never taken as 0.
   */
  public static Orders orders(Plan plan, StockCount stock) {
    return Orders.of(plan, given(plan).items().levels(), given(stock));
  }

  /** Does the same for one chain or network, whose stock needs no item column. */
  public static Orders orders(Solution solution, StockCount stock) {
    return Orders.of(
        solution, OrderBook.Levels.ofOnlyItem(given(solution).outcome().figures()), given(stock));
  }

  // ---- Learn from past sales ----

  /** Fits demand in the history's own periods: days for order lines. */
  public static DemandFit fit(SalesHistory history) {
    return DemandFit.of(given(history).view());
  }

  /** Fits demand per day, week or month. Lead times must then be in the same unit. */
  public static DemandFit fit(SalesHistory history, Interval interval) {
    return fit(interval == null ? history : given(history).by(interval));
  }

  /**
   * Forecasts one item's demand over a horizon, in the history's periods: usually the total lead
   * time.
   */
  public static Forecast forecast(SalesHistory history, double horizon) {
    return Forecast.of(given(history).view(), horizon);
  }

  /** Runs one item's real sales through a policy. The chain's own demand plays no part. */
  public static Replay replay(SerialChain chain, Policy policy, SalesHistory history) {
    return Replay.of(given(chain).view(), given(policy), given(history).view());
  }

  /**
   * Shows what a plan from a history would have delivered on those sales, and which target would
   * have delivered what it promises. The same planning is repeated from the past alone, every week
   * for daily sales and else every period, and scored on the second half of the history, or on its
   * last 52 plans if those are fewer. A shared target or budget is set beside equal targets.
   */
  public static Backtest backtest(Plan plan) {
    return Backtest.of(Scoreboard.ofPlan(given(plan).items(), null));
  }

  /** Does the same with a new plan every so many periods. */
  public static Backtest backtest(Plan plan, int every) {
    return Backtest.of(Scoreboard.ofPlan(given(plan).items(), every));
  }

  /**
   * Plans from the past alone, again every so many periods, and replays the second half of a
   * history under those plans. It takes one item or many, and the chain's own demand plays no part.
   */
  public static Backtest backtest(
      SerialChain chain, ServiceTarget target, SalesHistory history, int every) {
    return Backtest.of(
        Scoreboard.ofChain(given(chain).view(), given(target), given(history).view(), every, null));
  }

  /** Backtests from the past alone, with the first plan made after {@code learning} periods. */
  public static Backtest backtest(
      SerialChain chain, ServiceTarget target, SalesHistory history, int every, int learning) {
    return Backtest.of(
        Scoreboard.ofChain(
            given(chain).view(), given(target), given(history).view(), every, learning));
  }

  // ---- Read and write files ----

  /**
   * Reads single orders, with a date, a quantity, and perhaps an item and a store. Like every
   * reader, it takes a CSV file or an .xlsx workbook, and knows the headers that exports commonly
   * have. The result's text names the columns that were read, and its notes say what was assumed.
   * If it is in doubt which columns or rows are the sales, it refuses, and its message has the
   * options to pass.
   */
  public static SalesHistory readOrderLines(Path file) {
    return readOrderLines(file, FileOptions.defaults());
  }

  /**
   * Reads single orders as {@link #readOrderLines(Path)} does, with options that settle what the
   * file leaves ambiguous.
   */
  public static SalesHistory readOrderLines(Path file, FileOptions options) {
    return Source.of(file, options).orderLines();
  }

  /** Reads single orders from a table with the columns of {@link #readOrderLines(Path)}. */
  public static SalesHistory readOrderLines(Table table) {
    return readOrderLines(table, FileOptions.defaults());
  }

  /** Reads single orders from a table, with options that settle what it leaves ambiguous. */
  public static SalesHistory readOrderLines(Table table, FileOptions options) {
    return Source.of(table, options).orderLines();
  }

  /**
   * Reads sales per period, with columns period (a date or a number), quantity and an optional
   * item; or with a column for each period, or for each item.
   */
  public static SalesHistory readTotals(Path file) {
    return readTotals(file, FileOptions.defaults());
  }

  /**
   * Reads sales per period as {@link #readTotals(Path)} does, with options that settle what the
   * file leaves ambiguous.
   */
  public static SalesHistory readTotals(Path file, FileOptions options) {
    return Source.of(file, options).totals();
  }

  /** Reads sales per period from a table with the columns of {@link #readTotals(Path)}. */
  public static SalesHistory readTotals(Table table) {
    return readTotals(table, FileOptions.defaults());
  }

  /** Reads sales per period from a table, with options that settle what it leaves ambiguous. */
  public static SalesHistory readTotals(Table table, FileOptions options) {
    return Source.of(table, options).totals();
  }

  /**
   * Reads a catalog, with columns item, lead_time and holding_cost, and optionally stage, target,
   * demand_rate, demand_variance or demand_sd, distribution, measure, window, current_level and
   * those of {@link #readChain(Path, Demand)}. With a column supplier, an item can have a network.
   * A column unit_cost gives the values, and with a carrying_rate or {@link
   * Catalog#withCarryingRate} can take the place of holding_cost. A column floor gives {@linkplain
   * Catalog#withFloor(double) floors}. With no stages it is a plain list, whose items have one
   * stage each, and with no targets {@link Catalog#withTarget} gives one.
   */
  public static Catalog readCatalog(Path file) {
    return readCatalog(file, FileOptions.defaults());
  }

  /**
   * Reads a catalog as {@link #readCatalog(Path)} does, with options that settle what the file
   * leaves ambiguous.
   */
  public static Catalog readCatalog(Path file, FileOptions options) {
    return Source.of(file, options).catalog();
  }

  /** Reads a catalog from a table with the columns of {@link #readCatalog(Path)}. */
  public static Catalog readCatalog(Table table) {
    return readCatalog(table, FileOptions.defaults());
  }

  /** Reads a catalog from a table, with options that settle what it leaves ambiguous. */
  public static Catalog readCatalog(Table table, FileOptions options) {
    return Source.of(table, options).catalog();
  }

  /**
   * Reads a chain, upstream first, with columns stage, lead_time and holding_cost, and optionally
   * batch, review_interval and lead_time_sd.
   */
  public static SerialChain readChain(Path file, Demand demand) {
    return readChain(file, demand, FileOptions.defaults());
  }

  /**
   * Reads a chain as {@link #readChain(Path, Demand)} does, with options that settle what the file
   * leaves ambiguous.
   */
  public static SerialChain readChain(Path file, Demand demand, FileOptions options) {
    return Source.of(file, options).chain(given(demand));
  }

  /** Reads a chain from a table with the columns of {@link #readChain(Path, Demand)}. */
  public static SerialChain readChain(Table table, Demand demand) {
    return readChain(table, demand, FileOptions.defaults());
  }

  /** Reads a chain from a table, with options that settle what it leaves ambiguous. */
  public static SerialChain readChain(Table table, Demand demand, FileOptions options) {
    return Source.of(table, options).chain(given(demand));
  }

  /**
   * Reads a network, with a row for each site in any order. It needs the columns site, supplier
   * (empty for the first site), lead_time and holding_cost. The stores' rows may have the demand
   * and the target of {@link #readCatalog(Path)}, and any row the options of {@link
   * #readChain(Path, Demand)}.
   */
  public static Network readNetwork(Path file) {
    return readNetwork(file, FileOptions.defaults());
  }

  /**
   * Reads a network as {@link #readNetwork(Path)} does, with options that settle what the file
   * leaves ambiguous.
   */
  public static Network readNetwork(Path file, FileOptions options) {
    return Source.of(file, options).network();
  }

  /** Reads a network from a table with the columns of {@link #readNetwork(Path)}. */
  public static Network readNetwork(Table table) {
    return readNetwork(table, FileOptions.defaults());
  }

  /** Reads a network from a table, with options that settle what it leaves ambiguous. */
  public static Network readNetwork(Table table, FileOptions options) {
    return Source.of(table, options).network();
  }

  /**
   * Reads a price list, with columns item and unit_cost or price, for {@link
   * SalesHistory#withCarryingRate(double, Prices)}.
   */
  public static Prices readPrices(Path file) {
    return readPrices(file, FileOptions.defaults());
  }

  /**
   * Reads as {@link #readPrices(Path)} does, with options that settle what the file leaves
   * ambiguous.
   */
  public static Prices readPrices(Path file, FileOptions options) {
    return Source.of(file, options).prices();
  }

  /** Reads a table with the columns of {@link #readPrices(Path)}. */
  public static Prices readPrices(Table table) {
    return readPrices(table, FileOptions.defaults());
  }

  /** Reads such a table, with options that settle what it leaves ambiguous. */
  public static Prices readPrices(Table table, FileOptions options) {
    return Source.of(table, options).prices();
  }

  /**
   * Reads today's stock, with a column on_hand, and optionally item, site, on_order and owed. What
   * a site has on order includes what its supplier has not shipped yet, and the supplier owes that.
   * Each site may have a column of its own instead. Bins and lots add up, stock that is damaged or
   * has expired does not count, and about any other rows of one item the reader asks.
   */
  public static StockCount readStock(Path file) {
    return readStock(file, FileOptions.defaults());
  }

  /**
   * Reads as {@link #readStock(Path)} does, with options that settle what the file leaves
   * ambiguous.
   */
  public static StockCount readStock(Path file, FileOptions options) {
    return Source.of(file, options).stock();
  }

  /** Reads a table with the columns of {@link #readStock(Path)}. */
  public static StockCount readStock(Table table) {
    return readStock(table, FileOptions.defaults());
  }

  /** Reads such a table, with options that settle what it leaves ambiguous. */
  public static StockCount readStock(Table table, FileOptions options) {
    return Source.of(table, options).stock();
  }

  /** Reads a tree, with columns item, parent, lead_time, holding_cost and an optional quantity. */
  public static Assembly readAssembly(Path file, Demand demand) {
    return readAssembly(file, demand, FileOptions.defaults());
  }

  /**
   * Reads a tree as {@link #readAssembly(Path, Demand)} does, with options that settle what the
   * file leaves ambiguous.
   */
  public static Assembly readAssembly(Path file, Demand demand, FileOptions options) {
    return Source.of(file, options).assembly(given(demand));
  }

  /** Reads a tree from a table with the columns of {@link #readAssembly(Path, Demand)}. */
  public static Assembly readAssembly(Table table, Demand demand) {
    return readAssembly(table, demand, FileOptions.defaults());
  }

  /** Reads a tree from a table, with options that settle what it leaves ambiguous. */
  public static Assembly readAssembly(Table table, Demand demand, FileOptions options) {
    return Source.of(table, options).assembly(given(demand));
  }

  /**
   * Saves a result with its inputs and notes, with decimal commas in a CSV file or with a name for
   * the workbook's sheet.
   */
  public static Path save(Result result, Path file, FileOptions options) {
    return Export.write(given(result), given(file), given(options));
  }

  /**
   * Saves several results in one workbook, a sheet each, whole or not at all. What a result lists
   * by stage gets a sheet of its own, so every cell holds one value. The last sheet has their
   * texts, inputs and notes.
   */
  public static Path save(List<? extends Result> results, Path file) {
    return Export.write(given(results), given(file));
  }

  /** Saves any table, in the formats of {@link #save(Result, Path)}, and returns the path. */
  public static Path save(Table table, Path file) {
    return save(table, file, FileOptions.defaults());
  }

  /**
   * Saves any table, with decimal commas or with a name for the workbook's sheet. With a decimal
   * comma, the cells of a CSV file are separated by semicolons.
   */
  public static Path save(Table table, Path file, FileOptions options) {
    return CsvExport.write(given(table), given(file), given(options));
  }

  // ---- Older names ----

  /** Saves a table as {@link #save(Table, Path)} does. */
  public static Path writeCsv(Table table, Path file) {
    return save(table, file);
  }

  /** Saves a table as {@link #save(Table, Path, FileOptions)} does. */
  public static Path writeCsv(Table table, Path file, FileOptions options) {
    return save(table, file, options);
  }

  /**
   * Saves a result as {@link #save(Result, Path)} does.
   *
   * @deprecated Use {@link #save(Result, Path)}, since a name that ends in .xlsx gives a workbook
   *     and not CSV. This call will keep working.
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester") // That annotation would add a dependency.
  public static Path writeCsv(Result result, Path file) {
    return save(result, file);
  }
}
