package org.stockline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stockline.common.Settings;
import org.stockline.engine.exact.BranchAndBound;
import org.stockline.engine.network.NetworkSearch;
import org.stockline.engine.recursion.Instance;
import org.stockline.evaluation.Evaluation;
import org.stockline.evaluation.network.SiteBacklog;
import org.stockline.model.Demand;
import org.stockline.model.Network;
import org.stockline.model.Policy;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.model.promise.Promise;
import org.stockline.simulation.Simulation;
import org.stockline.simulation.SimulationOptions;
import org.stockline.solve.AssemblySolution;
import org.stockline.solve.BackorderSolution;
import org.stockline.solve.Method;
import org.stockline.solve.Solution;
import org.stockline.solve.TotalStockBounds;
import org.stockline.study.Plan;
import org.stockline.study.Problem;
import tech.tablesaw.api.Table;

/** Answers from a separate implementation, and from the literature. */
class ReferenceTest {
  private static final double DIGITS = 1e-7;

  /** A search with this tolerance often ends above the optimum, and its bound must not. */
  private static final Settings ROUGHLY = Settings.defaults().withTolerance(0.2);

  record Row(Map<String, String> cells) {
    String text(String column) {
      return Objects.requireNonNull(cells.get(column));
    }

    double number(String column) {
      return Double.parseDouble(text(column));
    }

    double[] list(String column) {
      return Pattern.compile(" ")
          .splitAsStream(text(column))
          .mapToDouble(Double::parseDouble)
          .toArray();
    }

    SerialChain chain() {
      return Examples.chain(
          Demand.compoundPoisson(number("order_rate"), list("order_sizes")),
          list("lead_times"),
          list("holding_costs"));
    }

    /** A site with a mean is a store. */
    Network network() {
      Network network =
          Network.of("1", list("lead_times")[0], list("holding_costs")[0])
              .withBatch("1", (int) number("batch"));
      for (int j = 0; j < list("suppliers").length; j++) {
        String name = String.valueOf(j + 1);
        if (j > 0) {
          network =
              network.site(
                  name,
                  String.valueOf((int) list("suppliers")[j]),
                  list("lead_times")[j],
                  list("holding_costs")[j]);
        }
        if (list("means")[j] > 0) {
          network =
              network.withDemand(
                  name, Demand.ofMeanAndVariance(list("means")[j], list("variances")[j]));
        }
        network =
            network
                .withReviewInterval(name, list("review_intervals")[j])
                .withLeadTimeSd(name, list("lead_time_sds")[j]);
      }
      return network;
    }

    Map<String, Double> levels(String column) {
      return IntStream.range(0, list(column).length)
          .boxed()
          .collect(Collectors.toMap(j -> String.valueOf(j + 1), j -> list(column)[j]));
    }

    ServiceTarget target() {
      return new ServiceTarget(
          ServiceTarget.Measure.valueOf(text("measure").toUpperCase(Locale.ROOT)),
          number("target"),
          number("window"));
    }

    @Override
    public String toString() {
      return text("id");
    }
  }

  static Stream<List<Row>> catalogs() {
    return rows("overall-optima.csv")
        .collect(
            Collectors.groupingBy(
                row -> row.text("catalog"), LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream();
  }

  @ParameterizedTest(name = "catalog {index}")
  @MethodSource("catalogs")
  void catalogsHaveTheirOptimaOverAllUnits(List<Row> items) {
    StringBuilder file =
        new StringBuilder("item,stage,lead_time,holding_cost,demand_rate,target\n");
    for (Row item : items) {
      for (int j = 0; j < item.list("lead_times").length; j++) {
        file.append(
                String.join(
                    ",",
                    item.text("item"),
                    "S" + j,
                    "" + item.list("lead_times")[j],
                    "" + item.list("holding_costs")[j],
                    item.text("demand_rate"),
                    item.text("target")))
            .append('\n');
      }
    }
    Row first = items.get(0);
    Plan plan =
        Stockline.solveOverall(
            Stockline.readCatalog(Table.read().csv(file.toString(), "Catalog")),
            ServiceTarget.fillRate(first.number("target")));
    assertThat(plan.holdingCost()).isCloseTo(first.number("cost_overall"), within(1e-9));
    assertThat(plan.holdingCost() + plan.saving())
        .isCloseTo(first.number("cost_each"), within(1e-9));
    assertThat(plan.isOptimal()).isTrue();
    assertThat(
            ROUGHLY
                .run(
                    () ->
                        Stockline.solveOverall(
                            plan.catalog(), ServiceTarget.fillRate(first.number("target"))))
                .lowerBound())
        .isBetween(first.number("cost_overall") / 1.2, first.number("cost_overall") + DIGITS);
  }

  static Stream<Row> rows(String file) {
    try {
      List<String> lines = Files.readAllLines(Path.of("src/test/resources/reference", file));
      String[] header = lines.get(0).split(",", -1);
      return lines.stream()
          .skip(1)
          .map(line -> line.split(",", -1))
          .map(
              cells ->
                  new Row(
                      IntStream.range(0, header.length)
                          .boxed()
                          .collect(Collectors.toMap(i -> header[i], i -> cells[i]))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Stream<Row> optima() {
    return Stream.of("optima.csv", "large-optima.csv", "compound-optima.csv")
        .flatMap(ReferenceTest::rows);
  }

  static Stream<Row> heuristics() {
    return rows("heuristics.csv");
  }

  @ParameterizedTest
  @MethodSource("optima")
  void solverFindsTheOptimum(Row row) {
    Solution best = Stockline.solve(row.chain(), row.target());
    assertThat(best.isOptimal()).isTrue();
    assertThat(best.holdingCost()).isCloseTo(row.number("cost"), within(DIGITS));
    assertThat(best.service()).isGreaterThanOrEqualTo(row.number("target"));
    assertThat(best.lowerBound()).isEqualTo(best.holdingCost());
  }

  /** These bounds come straight from the search, and have met no policy's cost on the way. */
  @ParameterizedTest
  @MethodSource("optima")
  void noBoundOfTheSearchPassesTheOptimum(Row row) {
    Instance instance = new Instance(row.chain().view(), row.target());
    DoubleSummaryStatistics bounds = new DoubleSummaryStatistics();
    BranchAndBound.bound(instance, bounds);
    assertThat(bounds.getCount() > 0).isEqualTo(instance.lastDeciding >= 0);
    assertThat(bounds.getMax() + instance.waitingCost)
        .isLessThanOrEqualTo(row.number("cost") + DIGITS);
    assertThat(ROUGHLY.run(() -> Stockline.solve(row.chain(), row.target())).lowerBound())
        .isBetween(row.number("cost") / 1.2 - DIGITS, row.number("cost") + DIGITS);
  }

  @ParameterizedTest
  @MethodSource("optima")
  void evaluationMatches(Row row) {
    Evaluation evaluation =
        Stockline.evaluate(
            row.chain(),
            Policy.local(
                Arrays.stream(row.list("policy")).mapToInt(level -> (int) level).toArray()));
    assertThat(evaluation.holdingCost()).isCloseTo(row.number("cost"), within(DIGITS));
    assertThat(evaluation.service(row.target())).isCloseTo(row.number("service"), within(1e-9));
  }

  @ParameterizedTest
  @MethodSource("heuristics")
  void everyMethodMatches(Row row) {
    assertThat(Stockline.totalStockBounds(row.chain(), row.target()))
        .isEqualTo(
            new TotalStockBounds((int) row.number("total_low"), (int) row.number("total_high")));
    for (Method method : EnumSet.complementOf(EnumSet.of(Method.NEWSVENDOR))) {
      double expected =
          method == Method.BEST_GREEDY
              ? Math.min(row.number("majorization"), row.number("mixed"))
              : row.number(method.name().toLowerCase(Locale.ROOT));
      assertThat(Stockline.solve(row.chain(), row.target(), method).holdingCost())
          .as("%s", method)
          .isCloseTo(expected, within(DIGITS));
    }
  }

  @Test
  void testProblemsAreTheReferenceProblems() {
    List<Problem> expected =
        heuristics().map(row -> new Problem(row.text("id"), row.chain(), row.target())).toList();
    Function<Problem, List<Object>> content =
        problem ->
            List.of(
                problem.name(),
                problem.target(),
                problem.chain().demand(),
                problem.chain().stages().stream()
                    .map(stage -> List.of(stage.leadTime(), stage.holdingCost()))
                    .toList());
    assertThat(Stockline.testProblems(4).stream().map(content))
        .containsExactlyElementsOf(expected.stream().map(content).toList());
  }

  @ParameterizedTest
  @CsvSource({
    "0.25, 0.5, 0.75, 1, 9, 22, 18, 13, 8, 12.688",
    "0.25, 2.75, 5.25, 5.5, 99, 26, 18, 14, 11, 74.564"
  })
  void backorderCostOptimaOfShangAndSong(
      double h1,
      double h2,
      double h3,
      double h4,
      double b,
      int s1,
      int s2,
      int s3,
      int s4,
      double cost) {
    BackorderSolution best =
        Stockline.solveBackorderCost(
            Examples.chain(
                Demand.poisson(16),
                new double[] {0.25, 0.25, 0.25, 0.25},
                new double[] {h1, h2, h3, h4}),
            b);
    assertThat(best.policy()).isEqualTo(Policy.echelon(s1, s2, s3, s4));
    assertThat(best.totalCost() + best.evaluation().transitCost()).isCloseTo(cost, within(5e-4));
  }

  @Test
  void assemblyExample() {
    AssemblySolution best = Stockline.solve(Examples.bike(), ServiceTarget.fillRate(0.95));
    assertThat(best.chainSolution().chain())
        .isEqualTo(
            SerialChain.of(Demand.poisson(4))
                .stage("Frame", 2, 1)
                .stage("Motor", 1, 3)
                .stage("Bike", 0.5, 4));
    assertThat(best.echelonLevels())
        .containsExactly(Map.entry("Frame", 22L), Map.entry("Motor", 12L), Map.entry("Bike", 7L));
    assertThat(best.holdingCost()).isCloseTo(23.6797, within(5e-5));
    assertThat(best.service()).isCloseTo(0.95635, within(5e-6));
    assertThat(best.toTable().doubleColumn("cost").sum())
        .isCloseTo(best.holdingCost(), within(1e-12));
  }

  @Test
  void tableOne() {
    Table summary =
        Stockline.compare(
                Stockline.testProblems(4),
                Method.MAJORIZATION,
                Method.MIXED,
                Method.TWO_STAGE,
                Method.BACKORDER_COST)
            .summaryTable();
    assertThat(summary.doubleColumn("mean_penalty").asDoubleArray())
        .containsExactly(new double[] {1.12, 2.37, 5.18, 6.32}, within(0.005));
    assertThat(summary.doubleColumn("max_penalty").asDoubleArray())
        .containsExactly(new double[] {4.16, 4.96, 8.78, 15.19}, within(0.005));
    assertThat(summary.doubleColumn("min_penalty").asDoubleArray())
        .containsExactly(new double[] {0, 0, 1.68, 1.58}, within(0.005));
    assertThat(summary.intColumn("times_optimal").get(0)).isEqualTo(6);
  }

  static Stream<Row> wideBounds() {
    return rows("wide-bounds.csv");
  }

  @ParameterizedTest
  @MethodSource("wideBounds")
  void wideDemandIsCertifiedWithinTheTolerance(Row row) {
    double sd = row.number("sd");
    Demand demand =
        row.text("demand").equals("normal")
            ? Demand.normal(row.number("mean"), sd)
            : Demand.ofMeanAndVariance(row.number("mean"), sd * sd);
    SerialChain chain = Examples.chain(demand, row.list("lead_times"), row.list("holding_costs"));
    Solution best =
        Settings.defaults()
            .withTolerance(1e-4)
            .withTimeLimit(Duration.ofMinutes(5))
            .run(() -> Stockline.solve(chain, ServiceTarget.fillRate(row.number("target"))));
    double bound = row.number("lower_bound");
    assertThat(best.holdingCost()).isBetween(bound - 1e-3, bound * 1.0001);
    assertThat(best.gap()).isBetween(0.0, 1e-4);
    assertThat(best.isOptimal()).isFalse();
    assertThat(best.reachedTimeLimit()).isFalse();
  }

  static Stream<Row> orderingOptima() {
    return Stream.of("ordering-optima.csv", "late-review-optima.csv").flatMap(ReferenceTest::rows);
  }

  @ParameterizedTest
  @MethodSource("orderingOptima")
  void reviewsBatchesAndVaryingLeadTimes(Row row) {
    SerialChain chain = row.chain();
    for (int j = 0; j < chain.size(); j++) {
      String name = chain.names().get(j);
      chain =
          chain
              .withBatch(name, (int) row.list("batches")[j])
              .withLeadTimeSd(name, row.list("lead_time_sds")[j])
              .withReviewInterval(name, row.list("review_intervals")[j]);
    }
    Evaluation given =
        Stockline.evaluate(
            chain,
            Policy.echelon(
                Arrays.stream(row.list("echelon_levels"))
                    .mapToInt(level -> (int) level)
                    .toArray()));
    assertThat(given.holdingCost()).isCloseTo(row.number("cost"), within(1e-9));
    assertThat(given.service(row.target())).isCloseTo(row.number("service"), within(1e-9));
    Solution best = Stockline.solve(chain, row.target());
    assertThat(best.isOptimal()).isTrue();
    assertThat(best.holdingCost()).isCloseTo(row.number("cost"), within(DIGITS));
  }

  static Stream<Row> networkOptima() {
    return rows("network-optima.csv");
  }

  @ParameterizedTest
  @MethodSource("networkOptima")
  void distributionTreesBothWays(Row row) {
    Network network = row.network();
    ServiceTarget target =
        ServiceTarget.fillRate(row.number("target")).within(row.number("window"));
    assertThat(
            network.toTable().containsColumn("review_interval")
                ? network.toTable().doubleColumn("review_interval").asDoubleArray()
                : new double[network.names().size()])
        .containsExactly(row.list("review_intervals"));
    Evaluation given = Stockline.evaluate(network, row.levels("local_levels"));
    assertThat(given.holdingCost()).isCloseTo(row.number("cost"), within(1e-9));
    assertThat(
            network.stores().stream().mapToDouble(store -> given.service(store, target)).toArray())
        .containsExactly(row.list("fill_rates"), within(1e-9));
    assertThat(Stockline.evaluate(network, row.levels("overall_levels")).holdingCost())
        .isCloseTo(row.number("overall_cost"), within(1e-9));

    Solution each = Stockline.solve(network, target);
    Solution overall = Stockline.solveOverall(network, target);
    assertThat(List.of(each, overall)).allMatch(Solution::isOptimal);
    assertThat(each.holdingCost()).isCloseTo(row.number("cost"), within(DIGITS));
    assertThat(overall.holdingCost()).isCloseTo(row.number("overall_cost"), within(DIGITS));

    Map.of(
            "cost",
            Promise.atEveryStore(network.view(), target, 0),
            "overall_cost",
            Promise.overAllUnits(network.view(), target))
        .forEach(
            (column, promise) -> {
              for (double tolerance : new double[] {0, 0.2}) {
                NetworkSearch search =
                    new NetworkSearch(
                        promise, SiteBacklog.ofFirstSite(promise, false), false, tolerance);
                assertThat(search.lowerBound()).isLessThanOrEqualTo(row.number(column) + DIGITS);
                search.run();
                assertThat(search.lowerBound())
                    .isBetween(
                        row.number(column) / (1 + tolerance) - DIGITS, row.number(column) + DIGITS);
              }
            });
  }

  @ParameterizedTest
  @ValueSource(strings = {"poisson-0", "lumpy-6", "deep-2", "deep-5"})
  void aWebShopIsServedFromItsSuppliersStockInASimulationToo(String id) {
    Row row = networkOptima().filter(each -> each.text("id").equals(id)).findFirst().orElseThrow();
    Solution best = Stockline.solve(row.network(), ServiceTarget.fillRate(row.number("target")));
    Simulation run =
        Stockline.simulate(
            row.network(), best.localLevels(), SimulationOptions.defaults().withOrders(600_000));
    assertThat(run.holdingCost().mean()).isCloseTo(best.holdingCost(), withinPercentage(0.5));
    for (String store : row.network().stores()) {
      assertThat(run.fillRate(store).mean())
          .isCloseTo(best.service(store), within(2 * run.fillRate(store).halfWidth()));
    }
  }

  static List<Map<String, String>> axsater() {
    return rows("axsater-1993.csv").map(Row::cells).toList();
  }

  /** Axsäter (1993), Tables II and III. Every lead time and holding cost is 1. */
  @ParameterizedTest
  @MethodSource("axsater")
  void publishedCostsOfAWarehouseWithIdenticalStores(Map<String, String> cells) {
    Row row = new Row(cells);
    Network network = Network.of("W", 1, 1).withBatch("W", (int) row.number("batch"));
    Map<String, Double> levels = new HashMap<>(Map.of("W", row.number("warehouse_level")));
    for (int i = 0; i < row.number("stores"); i++) {
      network = network.store("S" + i, "W", 1, 1, Demand.poisson(row.number("rate")));
      levels.put("S" + i, row.number("store_level"));
    }
    Evaluation exact = Stockline.evaluate(network, levels);
    assertThat(exact.holdingCost() + row.number("backorder_cost") * exact.expectedBackorders())
        .isCloseTo(row.number("cost"), within(0.005));
  }
}
