package org.stockline.jupyter;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stockline.Examples;
import org.stockline.Stockline;
import org.stockline.common.Result;
import org.stockline.internal.table.Tables;
import org.stockline.internal.unit.Dimension;
import org.stockline.internal.unit.UnitSystem;
import org.stockline.model.Assembly;
import org.stockline.model.Demand;
import org.stockline.model.ModelInput;
import org.stockline.model.Network;
import org.stockline.model.Policy;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.model.Stage;
import org.stockline.model.Units;
import org.stockline.model.report.ChainProblem;
import org.stockline.model.report.DescribedResult;
import org.stockline.model.report.Description;
import org.stockline.model.report.Descriptions;
import org.stockline.planning.Prices;
import org.stockline.planning.StockCount;
import org.stockline.planning.order.StockRow;
import org.stockline.probability.Distribution;
import org.stockline.simulation.SamplePath;
import org.stockline.simulation.Simulation;
import org.stockline.simulation.SimulationOptions;
import org.stockline.solve.Method;
import org.stockline.solve.Solution;
import org.stockline.solve.TotalStockBounds;
import org.stockline.study.Catalog;
import org.stockline.study.Check;
import org.stockline.study.Comparison;
import org.stockline.study.Curves;
import org.stockline.study.Problem;
import org.stockline.study.SalesHistory;
import org.stockline.study.catalog.CatalogContents;
import org.stockline.study.catalog.CatalogItem;
import org.stockline.study.catalog.CatalogRow;
import org.stockline.study.catalog.ItemSpec;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** Every kind of result is displayed, saved with its inputs and labelled with its units. */
class DescribedResultTest {
  /** These stand for themselves. They have no inputs to save, and no one chain's units. */
  private static final Set<Class<?>> PLAIN_VALUES =
      Set.of(
          Catalog.class,
          Curves.class,
          Distribution.class,
          Policy.class,
          Prices.class,
          StockCount.class,
          SalesHistory.class,
          SamplePath.class,
          TotalStockBounds.class);

  private static final ServiceTarget TARGET = ServiceTarget.fillRate(0.9);
  private static final Units UNITS = Units.of("week", "€");
  private static final List<Result> RESULTS = examples(1, 1);

  /**
   * Returns one result of each kind, with every time and every holding cost multiplied by a factor.
   */
  private static List<Result> examples(double time, double cost) {
    Demand demand = Demand.poisson(6 / time);
    SerialChain chain =
        SerialChain.of(demand)
            .withUnits(UNITS)
            .stage("Plant", time, 0.3 * cost)
            .stage("Store", 0.5 * time, cost);
    SerialChain weekly =
        chain.withReviewInterval("Store", time).withLeadTimeSd("Store", 0.1 * time);
    Assembly tree =
        Assembly.of(demand, "Bike", time, 4 * cost)
            .component("Frame", "Bike", 3 * time, cost)
            .withUnits(UNITS);
    Solution best = Stockline.solve(chain, TARGET);
    Simulation run =
        Stockline.simulate(chain, best.policy(), SimulationOptions.defaults().withOrders(1000));
    Problem problem = new Problem("One", weekly, TARGET);
    Catalog catalog =
        Catalog.of(
            new CatalogContents(
                List.of(
                    CatalogItem.of(
                        ItemSpec.of("One", weekly.view(), TARGET)
                            .withCurrent(Optional.of(Policy.local(9, 15)), ""))),
                List.of(new CatalogRow(0, 0, "Plant"), new CatalogRow(0, 1, "Store")),
                true,
                ""));
    SalesHistory sales =
        Examples.totals(
            Map.of("", IntStream.range(1, 20).map(week -> 3 + week * week % 7).toArray()));
    // The history's periods have one length, so this chain's times stay as they are.
    SerialChain shop = SerialChain.of().withUnits(UNITS).stage("Shop", 2, cost);
    Network network =
        Network.of("Hub", 2 * time, 0.3 * cost)
            .withUnits(UNITS)
            .store("Oslo", "Hub", time, cost, demand)
            .store("Rome", "Hub", 0.5 * time, cost, demand)
            .withReviewInterval("Rome", time)
            .withTarget("Rome", TARGET.withLevel(0.8));
    StockCount stock =
        StockCount.of(
            List.of(new StockRow("", "Plant", 1, 2, 0), new StockRow("", "Store", 3, 0, 1)),
            "",
            List.of());
    Solution overall = Stockline.solveOverall(network, TARGET);
    return List.of(
        network,
        overall,
        Stockline.solve(network, TARGET),
        Stockline.evaluate(network, overall.localLevels()),
        Stockline.simulate(
            network, overall.localLevels(), SimulationOptions.defaults().withOrders(1000)),
        Stockline.pooling(network, TARGET),
        weekly,
        tree,
        problem,
        best,
        best.policy(),
        best.evaluation(),
        best.evaluation().waitDistribution(),
        best.evaluation().leadTimeDemand("Store"),
        Stockline.timeWindow(chain, 0.75 * time),
        Stockline.solve(tree, TARGET),
        Stockline.solveBackorderCost(chain, 9 * cost),
        Stockline.bestMix(chain, TARGET),
        Stockline.exactSearch(chain, TARGET),
        Stockline.twoStageSearch(chain, TARGET),
        Stockline.enumerationSearch(chain, TARGET),
        Stockline.heuristicSearch(chain, TARGET, Method.MIXED),
        Stockline.totalStockBounds(chain, TARGET),
        run,
        run.samplePath(),
        Stockline.compare(best.evaluation(), run),
        Stockline.compare(List.of(new Problem("Plain", chain, TARGET))),
        Stockline.sweepWindow(chain, TARGET, 0.125 * time, 0.25 * time)
            .withOrderCost("Plant", cost * time),
        Stockline.whatIf(chain, TARGET).with("Higher", TARGET.withLevel(0.99)),
        Stockline.curves("x", 1, 2),
        Check.number(1, 2),
        catalog,
        Stockline.solve(catalog),
        Stockline.solveOverall(catalog, TARGET),
        stock,
        Stockline.orders(best, stock),
        Prices.of(Map.of("One", 4)),
        sales,
        Stockline.fit(sales),
        Stockline.forecast(sales, 2),
        Stockline.replay(shop, Policy.local(15), sales),
        Stockline.backtest(shop, TARGET, sales, 5));
  }

  @Test
  void everyKindOfResultHasAnExample() {
    assertThat(RESULTS.stream().map(result -> result.getClass().getName()))
        .hasSameElementsAs(
            new ClassFileImporter()
                    .withImportOption(new ImportOption.DoNotIncludeTests())
                    .importPackages("org.stockline")
                    .get(Result.class)
                    .getAllSubclasses()
                    .stream()
                    .filter(type -> !type.getModifiers().contains(JavaModifier.ABSTRACT))
                    .map(JavaClass::getName)
                    .toList());
  }

  @Test
  void eachDescribesItselfUnlessItIsAPlainValue() {
    assertThat(RESULTS)
        .allSatisfy(
            result -> {
              if (PLAIN_VALUES.contains(result.getClass())) {
                assertThat(result.inputs()).isEmpty();
              } else {
                assertThat(result)
                    .isInstanceOfAny(DescribedResult.class, ModelInput.class, ChainProblem.class);
              }
            });
  }

  @Test
  void eachIsSavedWithItsOwnColumnsAndThenItsInputs(@TempDir Path folder) throws IOException {
    for (Result result : RESULTS) {
      String header =
          Files.readAllLines(Stockline.save(result, folder.resolve("result.csv"))).get(0);
      List<String> saved = new ArrayList<>(List.of(header.substring(1).split(",", -1)));
      saved.remove("notes");
      List<String> own = result.toTable().columnNames();
      assertThat(saved)
          .as(name(result))
          .startsWith(Examples.firstSavedColumns(result).toArray(String[]::new))
          .containsAll(own);
      if (!PLAIN_VALUES.contains(result.getClass()) && !(result instanceof Check)) {
        assertThat(result.inputs()).as(name(result)).isNotEmpty();
        assertThat(saved).as(name(result)).hasSizeGreaterThan(own.size());
      }
    }
  }

  @Test
  void eachIsDisplayedWithItsTextAndItsInputs() {
    assertThat(RESULTS)
        .allSatisfy(
            result ->
                assertThat(text(result))
                    .contains(
                        result.toString(),
                        Descriptions.of(result).itself().isPresent() ? "" : result.inputs()));
  }

  /**
   * A column is a cost exactly if it grows with the holding costs, and a time if it grows with the
   * lead times.
   */
  @ParameterizedTest
  @CsvSource({"1, 8, COST", "2, 1, TIME"})
  void eachColumnThatScalesWithAUnitIsLabelledWithIt(
      double time, double cost, Dimension dimension) {
    List<Result> scaled = examples(time, cost);
    for (int i = 0; i < RESULTS.size(); i++) {
      Result result = RESULTS.get(i);
      Table table = result.toTable();
      Table other = scaled.get(i).toTable();
      for (DoubleColumn column :
          table.columns().stream()
              .filter(DoubleColumn.class::isInstance)
              .map(DoubleColumn.class::cast)
              .toList()) {
        double ratio = other.doubleColumn(column.name()).sum() / column.sum();
        // Days of cover have their unit in their name.
        if (Double.isNaN(ratio) || column.name().equals("days_of_cover")) {
          continue;
        }
        boolean scales = Math.abs(ratio - time * cost) < 1e-6;
        assertThat(Tables.dimension(table, column.name()) == dimension)
            .as("%s: %s is a %s", name(result), column.name(), dimension)
            .isEqualTo(scales);
        // A comparison's problems may each have other units.
        if (scales
            && (result instanceof DescribedResult || Descriptions.of(result).question().isPresent())
            && !(result instanceof Comparison)) {
          assertThat(text(result))
              .contains(
                  column.name()
                      + " ("
                      + UnitSystem.named(UNITS.time(), UNITS.currency()).label(dimension)
                      + ")");
        }
      }
    }
  }

  @Test
  void aNetworkIsDrawnAsATreeAndALargeOneIsAbridged() {
    Network network =
        Examples.shops().store(Examples.HOSTILE_NAME, "North", 1, 1, Demand.poisson(1));
    String html =
        String.valueOf(
            Views.result(Stockline.solve(network, TARGET), new ShownNotes()).get("text/html"));
    assertThat(html.substring(0, html.indexOf("<table")))
        .containsSubsequence(
            "Hamburg", "North", "Oslo", "Bergen", "R&amp;D", "Web", "target fill rate 90%")
        .doesNotContain("</script>");
    assertThat(
            String.valueOf(
                Views.result(Examples.warehouse(100, 50, 1), new ShownNotes()).get("text/html")))
        .contains("stockline-diagram", "and 97 more");
  }

  /** A kind of result that nothing else in the library knows. */
  private static final class Rent extends DescribedResult {
    private final SerialChain chain;
    private final double perPallet;

    Rent(SerialChain chain, double perPallet) {
      this.chain = chain;
      this.perPallet = perPallet;
    }

    @Override
    public Table toTable() {
      return Tables.of("Rent", chain.stages())
          .text("stage", Stage::name)
          .time("notice", Stage::leadTime)
          .cost("rent", stage -> perPallet)
          .build();
    }

    @Override
    protected Description description() {
      return Description.ofAnswer(
              chain.view(),
              TARGET,
              saved ->
                  saved
                      .add(chain.toTable())
                      .demands(List.of(chain.view()))
                      .number("per_pallet", perPallet))
          .withDiagram(() -> List.of(new Description.Stock("Shop", "3 pallets", 7)));
    }
  }

  @Test
  void aNewKindOfResultNeedsOnlyItsOwnFile(@TempDir Path folder) throws IOException {
    Rent rent =
        new Rent(SerialChain.of(Demand.poisson(4)).withUnits(UNITS).stage("Shop", 2, 0), 12);
    assertThat(String.valueOf(Views.result(rent, new ShownNotes()).get("text/html")))
        .contains(
            "notice<br>(weeks)",
            "rent<br>(€ a week)",
            "stockline-diagram",
            "3 pallets",
            "target fill rate 90%",
            "Zero is given");
    assertThat(Files.readString(Stockline.save(rent, folder.resolve("rent.csv"))))
        .contains(
            "stage,notice,rent,lead_time,holding_cost,demand_rate,demand_variance,time_unit,currency,per_pallet,notes",
            "Shop,2,12,2,0,4,4,week,€,12,");
  }

  @Test
  void aSavedProblemStillReadsBackAsItsChain(@TempDir Path folder) {
    SerialChain chain =
        SerialChain.of(Demand.poisson(4)).stage("Plant", 2, 0.5).stage("Shop", 1, 1);
    Path file = Stockline.save(new Problem("One", chain, TARGET), folder.resolve("problem.csv"));
    assertThat(Stockline.readChain(file, chain.demand())).isEqualTo(chain);
  }

  private static String name(Result result) {
    return result.getClass().getSimpleName();
  }

  private static String text(Result result) {
    return String.valueOf(Views.result(result, new ShownNotes()).get("text/plain"));
  }
}
