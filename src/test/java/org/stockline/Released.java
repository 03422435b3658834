package org.stockline;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.stockline.common.Result;
import org.stockline.model.Assembly;
import org.stockline.model.Demand;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.simulation.Simulation;
import org.stockline.simulation.SimulationOptions;
import org.stockline.solve.HeuristicSearch;
import org.stockline.solve.Method;
import org.stockline.solve.Solution;
import org.stockline.study.Catalog;
import org.stockline.study.Comparison;
import org.stockline.study.SalesHistory;
import tech.tablesaw.api.Table;

/**
 * Describes what the first release promised, using only its calls. Its own output under that
 * release is the fixture.
 */
final class Released {
  static final Path FOLDER = Path.of("src/test/resources/released/1");

  private static final SerialChain CHAIN =
      SerialChain.of(Demand.poisson(16)).stage("=Plant, \"007\"", 0.5, 0.25).stage("Café", 0.5, 1);
  private static final ServiceTarget TARGET = ServiceTarget.fillRate(0.95);

  private Released() {}

  /** Returns a line for each column of each kind of table, with its position and its type. */
  static List<String> columns() {
    Solution best = Stockline.solve(CHAIN, TARGET);
    Assembly tree = Stockline.readAssembly(FOLDER.resolve("data/assembly.csv"), Demand.poisson(4));
    Catalog catalog = Stockline.readCatalog(FOLDER.resolve("data/catalog.csv"));
    SalesHistory history = Stockline.readOrderLines(FOLDER.resolve("data/orders.csv"));
    Simulation simulation =
        Stockline.simulate(CHAIN, best.policy(), SimulationOptions.defaults().withOrders(1000));
    Comparison comparison = Stockline.compare(Stockline.testProblems(2, 4));
    HeuristicSearch heuristic = Stockline.heuristicSearch(CHAIN, TARGET, Method.MIXED);
    Map<String, Table> tables = new LinkedHashMap<>();
    Stream.of(
            CHAIN,
            best,
            best.policy(),
            best.evaluation(),
            best.evaluation().waitDistribution(),
            CHAIN.demand().during(1),
            Stockline.timeWindow(CHAIN, 0.1),
            tree,
            Stockline.solve(tree, TARGET),
            Stockline.solveBackorderCost(CHAIN, 9),
            Stockline.exactSearch(CHAIN, TARGET),
            Stockline.twoStageSearch(CHAIN, TARGET),
            Stockline.enumerationSearch(CHAIN, TARGET),
            heuristic,
            Stockline.totalStockBounds(CHAIN, TARGET),
            simulation,
            simulation.samplePath(),
            Stockline.compare(best.evaluation(), simulation),
            comparison,
            comparison.problems().get(0),
            Stockline.sweepTarget(CHAIN, TARGET, 0.9),
            catalog,
            Stockline.solve(catalog),
            history,
            Stockline.fit(history))
        .forEach(result -> tables.put(result.getClass().getSimpleName(), result.toTable()));
    tables.put("Plan.summary", Stockline.solve(catalog).summaryTable());
    tables.put("Comparison.summary", comparison.summaryTable());
    tables.put("HeuristicSearch.trials", heuristic.trialsTable());
    tables.put("DemandFit.frequency", Stockline.fit(history).frequencyTable());
    return columns(tables);
  }

  static List<String> columns(Map<String, Table> tables) {
    List<String> lines = new ArrayList<>();
    tables.forEach(
        (name, table) ->
            table
                .columns()
                .forEach(
                    column ->
                        lines.add(
                            name
                                + " "
                                + table.columnIndex(column.name())
                                + " "
                                + column.name()
                                + " "
                                + column.type().name())));
    return lines;
  }

  /** Returns a line for each column of what each stored file reads as. */
  static List<String> readings() {
    Demand demand = Demand.poisson(4);
    Map<String, Function<Path, Result>> readers = new LinkedHashMap<>();
    for (String folder : List.of("data/", "saved/")) {
      readers.put(folder + "chain.csv", file -> Stockline.readChain(file, demand));
      readers.put(folder + "assembly.csv", file -> Stockline.readAssembly(file, demand));
      readers.put(folder + "catalog.csv", Stockline::readCatalog);
      readers.put(folder + "orders.csv", Stockline::readOrderLines);
      readers.put(folder + "weekly-sales.csv", Stockline::readTotals);
    }
    readers.put("saved/chain-with-commas.csv", file -> Stockline.readChain(file, demand));
    readers.put("saved/chain.xlsx", file -> Stockline.readChain(file, demand));
    return readings(FOLDER, readers);
  }

  static List<String> readings(Path folder, Map<String, Function<Path, Result>> readers) {
    List<String> lines = new ArrayList<>();
    readers.forEach(
        (name, reader) -> {
          Result read = reader.apply(folder.resolve(name));
          describe(name, read.toTable(), lines);
          if (read instanceof Catalog catalog) {
            describe(name + " plan", Stockline.solve(catalog).toTable(), lines);
          } else if (read instanceof SalesHistory history && history.items().size() == 1) {
            describe(name + " fit", Stockline.fit(history).toTable(), lines);
            describe(name + " demand", Stockline.fit(history).frequencyTable(), lines);
          }
        });
    return lines;
  }

  private static void describe(String name, Table table, List<String> lines) {
    table.columns().stream()
        .filter(column -> !column.name().equals("note"))
        .forEach(
            column ->
                lines.add(
                    name
                        + " "
                        + column.name()
                        + " "
                        + column.asList().stream()
                            .map(
                                value ->
                                    value instanceof Double number
                                        ? String.format(Locale.ROOT, "%.7g", number)
                                        : String.valueOf(value))
                            .toList()));
  }
}
