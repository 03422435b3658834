package org.stockline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.stockline.common.Result;
import org.stockline.io.FileOptions;
import org.stockline.model.Assembly;
import org.stockline.model.Demand;
import org.stockline.model.Policy;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.model.Units;
import org.stockline.simulation.Simulation;
import org.stockline.simulation.SimulationOptions;
import org.stockline.solve.Method;
import org.stockline.solve.Solution;
import org.stockline.study.Backtest;
import org.stockline.study.Catalog;
import org.stockline.study.Check;
import org.stockline.study.Plan;
import org.stockline.study.SalesHistory;
import tech.tablesaw.api.Table;

/**
 * Describes what the second release promised, using only its calls. Its own output under that
 * release is the fixture.
 */
final class SecondRelease {
  static final Path FOLDER = Path.of("src/test/resources/released/2");

  private static final SerialChain PLAIN =
      SerialChain.of(Demand.poisson(16))
          .withUnits(Units.of("week", "€"))
          .stage("=Plant, \"007\"", 0.5, 0.25)
          .stage("Café", 0.5, 1);
  private static final SerialChain ORDERING =
      PLAIN
          .withBatch(PLAIN.first().name(), 12)
          .withReviewInterval("Café", 1)
          .withLeadTimeSd("Café", 0.1);
  private static final ServiceTarget TARGET = ServiceTarget.fillRate(0.95);

  private SecondRelease() {}

  /** Returns one result of each kind, by the name that it is saved under. */
  static Map<String, Result> results() {
    Solution best = Stockline.solve(PLAIN, TARGET);
    Assembly tree = Stockline.readAssembly(FOLDER.resolve("data/assembly.csv"), Demand.poisson(4));
    Catalog catalog = Stockline.readCatalog(FOLDER.resolve("data/catalog.csv"));
    Catalog wide = Stockline.readCatalog(FOLDER.resolve("data/every-column.csv"));
    SalesHistory totals = Stockline.readTotals(FOLDER.resolve("data/weekly-sales.csv"));
    Simulation simulation =
        Stockline.simulate(PLAIN, best.policy(), SimulationOptions.defaults().withOrders(1000));
    Map<String, Result> results = new LinkedHashMap<>();
    results.put("chain", ORDERING);
    results.put("solution", Stockline.solve(ORDERING, TARGET));
    results.put("normal-solution", Stockline.solve(PLAIN.withDemand(Demand.normal(80, 9)), TARGET));
    results.put("budget", Stockline.solveForBudget(PLAIN, 6.7));
    results.put("evaluation", best.evaluation());
    results.put("waits", best.evaluation().waitDistribution());
    results.put("window", Stockline.timeWindow(PLAIN, 0.1));
    results.put("assembly", tree);
    results.put("assembly-solution", Stockline.solve(tree, TARGET));
    results.put("backorder-solution", Stockline.solveBackorderCost(PLAIN, 9));
    results.put("mix", Stockline.bestMix(PLAIN, TARGET));
    results.put("exact-search", Stockline.exactSearch(PLAIN, TARGET));
    results.put("two-stage-search", Stockline.twoStageSearch(PLAIN, TARGET));
    results.put("enumeration", Stockline.enumerationSearch(PLAIN, TARGET));
    results.put("heuristic", Stockline.heuristicSearch(PLAIN, TARGET, Method.NEWSVENDOR));
    results.put("simulation", simulation);
    results.put("agreement", Stockline.compare(best.evaluation(), simulation));
    results.put("comparison", Stockline.compare(Stockline.testProblems(2, 4), Method.MIXED));
    results.put(
        "sweep", Stockline.sweepTarget(ORDERING, TARGET, 0.9, 0.95).withOrderCost("Café", 3));
    results.put("what-if", Stockline.whatIf(PLAIN, TARGET).with("Pallets", ORDERING, TARGET));
    results.put("curves", Stockline.curves("x", 1, 2).with("square", x -> x * x));
    results.put("check", Check.number(1, 1));
    results.put("catalog", wide);
    results.put("plan", Stockline.solve(catalog));
    results.put("wide-plan", Stockline.solve(wide));
    results.put("orders", Stockline.readOrderLines(FOLDER.resolve("data/orders.csv")));
    results.put("totals", totals);
    results.put("fit", Stockline.fit(totals));
    results.put("forecast", Stockline.forecast(totals, 2));
    results.put("replay", Stockline.replay(PLAIN, Policy.local(30, 30), totals));
    results.put("backtest", Stockline.backtest(PLAIN, TARGET, totals, 12));
    return results;
  }

  /** Returns a line for each column of each kind of table, with its position and its type. */
  static List<String> columns(Map<String, Result> results) {
    Map<String, Table> tables = new LinkedHashMap<>();
    results.forEach(
        (name, result) -> {
          tables.put(name, result.toTable());
          if (result instanceof Plan plan) {
            tables.put(name + ".summary", plan.summaryTable());
          } else if (result instanceof Backtest backtest) {
            tables.put(name + ".items", backtest.itemTable());
          }
        });
    return Released.columns(tables);
  }

  /** Saves each result as a CSV file and as a workbook. */
  static void save(Map<String, Result> results, Path folder) {
    results.forEach(
        (name, result) -> {
          Stockline.save(result, folder.resolve(name + ".csv"));
          Stockline.save(result, folder.resolve(name + ".xlsx"));
        });
    Stockline.save(
        ORDERING,
        folder.resolve("chain-with-commas.csv"),
        FileOptions.defaults().withDecimalComma());
    Stockline.save(
        ORDERING, folder.resolve("named-sheet.xlsx"), FileOptions.defaults().withSheet("Stages"));
  }

  /** Returns a line for each column of a saved file, after the name of its sheet. */
  static List<String> headers(Path file) throws IOException {
    Map<String, List<String>> sheets = new LinkedHashMap<>();
    if (file.toString().endsWith(".csv")) {
      sheets.put("", List.of(Files.readAllLines(file).get(0).split("[,;]")));
    } else {
      try (ReadableWorkbook book = new ReadableWorkbook(file.toFile())) {
        for (Sheet sheet : book.getSheets().toList()) {
          sheets.put(
              sheet.getName(), sheet.read().get(0).stream().map(cell -> cell.getText()).toList());
        }
      }
    }
    List<String> lines = new ArrayList<>();
    sheets.forEach((sheet, names) -> names.forEach(name -> lines.add(sheet + " " + name)));
    return lines;
  }

  /** Returns a line for each column of what each stored file reads as. */
  static List<String> readings() {
    Map<String, Function<Path, Result>> readers = savedFileReaders();
    readers.put("data/chain.csv", SecondRelease::readChain);
    readers.put("data/assembly.csv", SecondRelease::readAssembly);
    for (String name : List.of("catalog", "stages", "every-column")) {
      readers.put("data/" + name + ".csv", Stockline::readCatalog);
    }
    readers.put("data/export.csv", Stockline::readOrderLines);
    readers.put("data/growing-sales.csv", Stockline::readTotals);
    return Released.readings(FOLDER, readers);
  }

  /** Returns the reader of each file that {@link #save} writes and that can be read back. */
  static Map<String, Function<Path, Result>> savedFileReaders() {
    Map<String, Function<Path, Result>> readers = new LinkedHashMap<>();
    readers.put("saved/chain-with-commas.csv", SecondRelease::readChain);
    readers.put("saved/named-sheet.xlsx", SecondRelease::readChain);
    for (String ending : List.of(".csv", ".xlsx")) {
      for (String name : List.of("chain", "solution", "evaluation", "backorder-solution")) {
        readers.put("saved/" + name + ending, SecondRelease::readChain);
      }
      readers.put("saved/assembly" + ending, SecondRelease::readAssembly);
      readers.put("saved/assembly-solution" + ending, SecondRelease::readAssembly);
      for (String name : List.of("catalog", "plan", "wide-plan")) {
        readers.put("saved/" + name + ending, Stockline::readCatalog);
      }
      readers.put("saved/orders" + ending, Stockline::readOrderLines);
      readers.put("saved/totals" + ending, Stockline::readTotals);
    }
    return readers;
  }

  private static Result readChain(Path file) {
    return Stockline.readChain(file, Demand.poisson(4));
  }

  private static Result readAssembly(Path file) {
    return Stockline.readAssembly(file, Demand.poisson(4));
  }
}
