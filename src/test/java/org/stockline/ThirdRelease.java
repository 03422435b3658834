package org.stockline;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.stockline.common.Result;
import org.stockline.io.FileOptions;
import org.stockline.model.Demand;
import org.stockline.model.Network;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.model.Units;
import org.stockline.planning.Orders;
import org.stockline.planning.Prices;
import org.stockline.planning.StockCount;
import org.stockline.simulation.SimulationOptions;
import org.stockline.solve.Solution;
import org.stockline.study.Catalog;
import org.stockline.study.Plan;
import org.stockline.study.SalesHistory;
import tech.tablesaw.api.Table;

/**
 * Describes what the third release promised, using only its calls. Its own output under that
 * release is the fixture.
 */
final class ThirdRelease {
  static final Path FOLDER = Path.of("src/test/resources/released/3");

  private static final ServiceTarget TARGET = ServiceTarget.fillRate(0.95);
  private static final SerialChain STAGES =
      SerialChain.of().stage("Hub", 21, 0.8).stage("Shop", 2, 1);
  private static final Network NETWORK =
      Network.of("=Hub, \"007\"", 7, 0.5)
          .withUnits(Units.of("day", "€"))
          .site("North", "=Hub, \"007\"", 2, 0.6)
          .store("Tromsø", "North", 2, 1, Demand.poisson(2))
          .store("Bergen", "North", 1, 1, Demand.ofMeanAndVariance(1, 3))
          .store("Web shop", "=Hub, \"007\"", 0, 0.7, Demand.poisson(3))
          .withBatch("=Hub, \"007\"", 6)
          .withLeadTimeSd("=Hub, \"007\"", 1)
          .withReviewInterval("Tromsø", 2)
          .withTarget("Web shop", TARGET.withLevel(0.99));
  private static final Network SITES =
      Network.of("Hub", 7, 0.5)
          .store("Oslo", "Hub", 3, 1)
          .store("Bergen", "Hub", 3, 1)
          .store("Berlin", "Hub", 3, 1)
          .store("Web shop", "Hub", 0, 1);

  private ThirdRelease() {}

  /** Returns one result of each kind, by the name that it is saved under. */
  static Map<String, Result> results() {
    Map<String, Result> results = new LinkedHashMap<>(SecondRelease.results());
    Solution best = Stockline.solve(NETWORK, TARGET);
    results.put("network", NETWORK);
    results.put("network-solution", best);
    results.put("network-overall", Stockline.solveOverall(NETWORK, TARGET));
    results.put("network-evaluation", best.evaluation());
    results.put(
        "network-simulation",
        Stockline.simulate(
            NETWORK, best.localLevels(), SimulationOptions.defaults().withOrders(1000)));
    results.put("network-sweep", Stockline.sweepTarget(NETWORK, TARGET, 0.9, 0.95));
    results.put("pooling", Stockline.pooling(NETWORK, TARGET));

    SalesHistory byStore = Stockline.readOrderLines(FOLDER.resolve("data/store-sales.csv"));
    Prices prices = Stockline.readPrices(FOLDER.resolve("data/prices.csv"));
    results.put("store-sales", byStore);
    results.put("prices", prices);
    results.put("network-plan", Stockline.solve(SITES, TARGET, byStore));
    results.put(
        "shared-network-plan",
        Stockline.solveOverall(SITES, TARGET, byStore.withCarryingRate(0.25, prices)));

    SalesHistory sales =
        Stockline.readOrderLines(FOLDER.resolve("data/bike-parts.csv"))
            .between(LocalDate.of(2025, 1, 6), LocalDate.of(2025, 5, 4))
            .withCarryingRate(0.25);
    Plan shared = Stockline.solveOverall(STAGES, TARGET, sales);
    Catalog floored = shared.catalog().withFloor(0.6).withFloor("Tyre", 0.9);
    StockCount stock = Stockline.readStock(FOLDER.resolve("data/bike-stock.csv"));
    SerialChain bySea = floored.item("Tyre").chain();
    results.put("priced-catalog", floored);
    results.put("shared-plan", shared);
    results.put("budget-plan", Stockline.solveForBudget(floored, 2));
    results.put("stock-value-plan", Stockline.solveForStockValue(floored, 2500));
    results.put("plan-backtest", Stockline.backtest(shared, 28));
    results.put("stock", stock);
    results.put("order-list", Stockline.orders(shared, stock));
    results.put(
        "freight",
        Stockline.whatIf(bySea, TARGET)
            .with("Air", bySea.withLeadTime("Hub", 3))
            .withCost("Air", 0.9, 0)
            .withTransitCost());
    return results;
  }

  /** Returns a line for each column of each kind of table, with its position and its type. */
  static List<String> columns(Map<String, Result> results) {
    Orders orders = (Orders) result(results, "order-list");
    Map<String, Table> tables = new LinkedHashMap<>();
    tables.put("order-list.orders", orders.orderTable());
    tables.put("order-list.min-max", orders.minMaxTable());
    tables.put("shared-plan.curve", ((Plan) result(results, "shared-plan")).curveTable(0.9));
    return Stream.concat(SecondRelease.columns(results).stream(), Released.columns(tables).stream())
        .toList();
  }

  /** Saves each result as a CSV file and as a workbook, and then several in one workbook. */
  static void save(Map<String, Result> results, Path folder) {
    SecondRelease.save(results, folder);
    Stockline.save(
        NETWORK,
        folder.resolve("network-with-commas.csv"),
        FileOptions.defaults().withDecimalComma());
    Stockline.save(
        Stream.of("freight", "budget-plan", "order-list", "network-solution", "prices", "stock")
            .map(name -> result(results, name))
            .toList(),
        folder.resolve("several.xlsx"));
  }

  private static Result result(Map<String, Result> results, String name) {
    return Objects.requireNonNull(results.get(name), name);
  }

  /** Returns a line for each column of what each stored file reads as. */
  static List<String> readings() {
    Map<String, Function<Path, Result>> readers = SecondRelease.savedFileReaders();
    Function<Path, Result> solvedNetwork =
        file -> Stockline.solve(Stockline.readNetwork(file), TARGET);
    readers.put("data/network.csv", Stockline::readNetwork);
    readers.put("data/prices.csv", Stockline::readPrices);
    for (String name : List.of("store-sales", "bike-parts", "coffee-gear")) {
      readers.put("data/" + name + ".csv", Stockline::readOrderLines);
    }
    readers.put("data/bike-stock.csv", Stockline::readStock);
    readers.put("data/coffee-stock.csv", Stockline::readStock);
    readers.put("saved/network-with-commas.csv", Stockline::readNetwork);
    readers.put("saved/several.xlsx", Stockline::readCatalog);
    for (String ending : List.of(".csv", ".xlsx")) {
      readers.put("saved/network" + ending, Stockline::readNetwork);
      for (String name : List.of("solution", "overall", "evaluation")) {
        readers.put("saved/network-" + name + ending, solvedNetwork);
      }
      for (String name : List.of("network", "shared-network", "shared", "budget", "stock-value")) {
        readers.put("saved/" + name + "-plan" + ending, Stockline::readCatalog);
      }
      readers.put("saved/priced-catalog" + ending, Stockline::readCatalog);
      readers.put("saved/store-sales" + ending, Stockline::readOrderLines);
      readers.put("saved/prices" + ending, Stockline::readPrices);
      readers.put("saved/stock" + ending, Stockline::readStock);
      readers.put("saved/order-list" + ending, Stockline::readStock);
    }
    return Released.readings(FOLDER, readers);
  }
}
