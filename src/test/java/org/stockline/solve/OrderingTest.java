package org.stockline.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Beta;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stockline.Examples;
import org.stockline.Rounds;
import org.stockline.Stockline;
import org.stockline.common.Settings;
import org.stockline.evaluation.Evaluation;
import org.stockline.internal.text.Notes;
import org.stockline.model.Demand;
import org.stockline.model.Policy;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.model.Stage;
import org.stockline.model.Units;
import org.stockline.probability.Distribution;
import org.stockline.simulation.Simulation;
import org.stockline.simulation.SimulationOptions;
import org.stockline.study.Plan;
import org.stockline.study.Sweep;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** Review intervals, batches and varying lead times. */
class OrderingTest {
  private static final ServiceTarget TARGET = ServiceTarget.fillRate(0.95);

  private static SerialChain withOptions(Random random, SerialChain plain) {
    SerialChain chain = plain;
    int batch = 1;
    double review = 0;
    for (int j = chain.size() - 1; j >= 0; j--) {
      Stage stage = chain.stages().get(j);
      if (stage.leadTime() > 0 && random.nextInt(4) == 0) {
        chain = chain.withLeadTimeSd(stage.name(), stage.leadTime() * (0.1 + random.nextDouble()));
        review = 0;
      }
      batch *= random.nextInt(3) == 0 && batch < 4 ? 2 + random.nextInt(2) : 1;
      review =
          random.nextInt(3) > 0
              ? review
              : review == 0 ? 0.1 + random.nextInt(4) / 10.0 : review * (2 + random.nextInt(2));
      chain = chain.withBatch(stage.name(), batch).withReviewInterval(stage.name(), review);
    }
    return chain;
  }

  private static ServiceTarget target(Random random, SerialChain chain) {
    ServiceTarget target = Examples.randomTarget(random, chain);
    double window = target.window() * (random.nextBoolean() ? 1 : 1.5);
    for (int j = 0; j < chain.size(); j++) {
      if (chain.view().ordering().leadTimeSd(j) > 0) {
        window =
            Math.min(
                window, chain.stages().stream().skip(j + 1L).mapToDouble(Stage::leadTime).sum());
      }
    }
    return target.withLevel(Math.min(0.97, target.level())).within(window);
  }

  private static Demand demand(Random random, double mean) {
    return random.nextInt(5) == 0
        ? Demand.normal(mean, 0.3 + random.nextDouble())
        : Examples.demand(random, mean);
  }

  private static int[] floors(SerialChain chain) {
    return IntStream.range(0, chain.size())
        .map(j -> chain.view().ordering().batch(j) - 1)
        .toArray();
  }

  /** From the tests of Rossetti's inventory book. */
  @ParameterizedTest
  @CsvSource({
    "5, 0, 12, 2.8854, 0.7492", "5, 0, 14, 4.6202, 0.8990", "5, 0, 16, 6.5302, 0.9683",
    "1, 1, 12, 3.0483, 0.7549", "1, 1, 14, 4.7751, 0.8928", "1, 1, 16, 6.6703, 0.9612"
  })
  void matchesThePublishedSingleStage(
      int batch, int months, int level, double onHand, double fillRate) {
    Evaluation exact =
        Stockline.evaluate(
            SerialChain.of(Demand.poisson(45))
                .stage("S", 1 / 6.0, 1)
                .withBatch("S", batch)
                .withReviewInterval("S", months / 12.0),
            Policy.local(level));
    assertThat(exact.holdingCost()).isCloseTo(onHand, within(1e-4));
    assertThat(exact.fillRate()).isCloseTo(fillRate, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"2, 0.01", "2, 0.7", "2, 9", "5000, 0.3", "40000, 0.5"})
  void demandInARandomTimeHasItsClosedForm(double rate, double sd) {
    Distribution gamma = Demand.poisson(rate).process().randomTime().gamma(1, sd).demand();
    Distribution even = Demand.poisson(rate).process().randomTime().between(1, 1 + sd).demand();
    for (double p : new double[] {0.01, 0.5, 0.99, 0.999999}) {
      int n = gamma.quantile(p);
      assertThat(gamma.atMost(n))
          .isCloseTo(
              Beta.regularizedBeta(1 / (1 + rate * sd * sd), 1 / (sd * sd), n + 1), within(1e-10));
      int k = even.quantile(p);
      assertThat(even.probability(k))
          .isCloseTo(
              (Demand.poisson(rate).during(1 + sd).above(k)
                      - Demand.poisson(rate).during(1).above(k))
                  / (rate * sd),
              within(1e-13));
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 6, 40", "2, 4, 70", "3, 2, 40", "4, 1, 8"})
  void equalsExhaustiveSearch(int stages, double mean, int cases) {
    Random random = new Random(stages);
    for (int i = 0; i < Rounds.of(cases); i++) {
      SerialChain chain =
          withOptions(random, Examples.randomChain(random, stages, demand(random, mean)));
      ServiceTarget target = target(random, chain);
      Solution best = Stockline.solve(chain, target);
      assertThat(best.isOptimal()).as(best.inputs()).isTrue();
      assertThat(best.holdingCost())
          .as("%s %s", best.inputs(), best.policy())
          .isCloseTo(
              Examples.exhaustive(chain, target, floors(chain), best.policy().totalStock() + 3),
              within(1e-9));
    }
  }

  @Test
  void theBackorderCostModelEqualsExhaustiveSearch() {
    Random random = new Random(5);
    for (int i = 0; i < Rounds.of(30); i++) {
      SerialChain chain =
          withOptions(random, Examples.randomChain(random, 1 + i % 3, Examples.demand(random, 2)));
      double b = 10 * random.nextDouble();
      BackorderSolution best = Stockline.solveBackorderCost(chain, b);
      double least =
          Examples.policies(
                  chain.last().leadTime() > 0 ? new int[chain.size()] : floors(chain),
                  best.policy().totalStock() + 2)
              .map(policy -> Stockline.evaluate(chain, policy))
              .mapToDouble(exact -> exact.holdingCost() + b * exact.expectedBackorders())
              .min()
              .orElseThrow();
      assertThat(best.totalCost()).as(best.inputs()).isCloseTo(least, within(1e-9));
      assertThat(best.evaluation().poni()).isGreaterThanOrEqualTo(best.impliedPoni() - 1e-9);
    }
  }

  @Test
  void aBackorderCostMayTakeTheReorderPointBelowMinusOne() {
    SerialChain shop =
        SerialChain.of(Demand.normal(800, 40)).stage("Shop", 4.0 / 365, 3.1).withBatch("Shop", 750);
    BackorderSolution best = Stockline.solveBackorderCost(shop, 45);
    Evaluation held = Stockline.evaluate(shop, Policy.local(749));
    assertThat(best.policy()).isEqualTo(Policy.local(710));
    assertThat(best.totalCost())
        .isLessThan(0.96 * (held.holdingCost() + 45 * held.expectedBackorders()));
    assertThat(best.toString()).startsWith("Optimal");
    assertThat(best.evaluation().waitDistribution().notes())
        .anyMatch(note -> note.contains("wait for a batch"));

    BackorderSolution bound = Stockline.solveBackorderCost(shop.stage("Counter", 0, 3.1), 45);
    assertThat(bound.toString()).doesNotContain("Optimal").contains("reorder point below -1");
    assertThat(Stockline.solve(shop, TARGET).notes())
        .anyMatch(note -> note.contains(Notes.HELD_BY_BATCH));
    assertThat(Stockline.solve(shop, TARGET.withLevel(0.999)).notes())
        .noneMatch(note -> note.contains(Notes.HELD_BY_BATCH));
  }

  @Test
  void simulationAgreesWhereCustomersWaitForABatch() {
    Random random = new Random(9);
    for (int i = 0; i < Rounds.of(20); i++) {
      SerialChain chain =
          SerialChain.of(Demand.ofMeanAndVariance(4, 4 + random.nextInt(8)))
              .stage("Hub", 1, 1)
              .stage("Shop", 0.5, 2)
              .withBatch("Hub", 24)
              .withBatch("Shop", i % 2 == 0 ? 12 : 1)
              .withReviewInterval("Shop", i % 3 == 2 ? 1 : 0);
      Policy policy = Policy.local(random.nextInt(12), 2 + random.nextInt(8));
      Table both =
          Stockline.compare(
                  Stockline.evaluate(chain, policy),
                  Stockline.simulate(
                      chain, policy, SimulationOptions.defaults().withOrders(100_000)))
              .toTable();
      for (Row row : both) {
        assertThat(row.getDouble("simulated"))
            .as("%s%n%s", policy, both)
            .isCloseTo(
                row.getDouble("exact"),
                within(1.2 * (row.getDouble("high") - row.getDouble("low")) + 2e-3));
      }
    }
  }

  @Test
  void onlyDemandThatVariesLittleInTheWholeTimeIsToldSo() {
    SerialChain steady = SerialChain.of(Demand.normal(100, 2)).stage("Shop", 1, 1);
    Predicate<String> saysSo = note -> note.contains("only a few units");
    assertThat(steady.notes()).anyMatch(saysSo);
    assertThat(steady.withLeadTimeSd("Shop", 0.001).notes()).anyMatch(saysSo);
    assertThat(steady.withLeadTimeSd("Shop", 0.3).notes()).noneMatch(saysSo);
    assertThat(steady.withReviewInterval("Shop", 1).notes()).noneMatch(saysSo);
  }

  @Test
  void simulationAgrees() {
    Random random = new Random(6);
    for (int i = 0; i < Rounds.of(18); i++) {
      SerialChain chain =
          withOptions(
              random,
              Examples.randomChain(
                  random,
                  1 + i % 3,
                  i % 4 == 3 ? Demand.normal(200, 30) : Examples.demand(random, 8)));
      ServiceTarget target = target(random, chain);
      Evaluation exact = Stockline.solve(chain, target).evaluation();
      Simulation run =
          Stockline.simulate(
              chain,
              exact.policy(),
              SimulationOptions.defaults().withOrders(100_000).withWindow(target.window()));
      Table both = Stockline.compare(exact, run).toTable();
      for (int row = 0; row < both.rowCount(); row++) {
        double width = both.doubleColumn("high").get(row) - both.doubleColumn("low").get(row);
        assertThat(both.doubleColumn("simulated").get(row))
            .as("%s%n%s", exact.inputs(), both)
            .isCloseTo(both.doubleColumn("exact").get(row), within(1.2 * width + 2e-3));
      }
    }
  }

  @Test
  void resultsStateTheRuleAndSplitTheStock() {
    SerialChain chain =
        SerialChain.of(Demand.poisson(10))
            .withUnits(Units.of("day"))
            .stage("Hub", 4, 1)
            .stage("Shop", 1, 2)
            .withBatch("Hub", 50)
            .withReviewInterval("Shop", 7);
    Evaluation exact = Stockline.evaluate(chain, Policy.echelon(180, 90));
    assertThat(exact.toTable().stringColumn("rule").asList())
        .containsExactly(
            "every 7 days, order batches of 50 when the echelon position is 130 or less",
            "every 7 days, order up to an echelon position of 90");
    assertThat(exact.toTable().doubleColumn("cycle_stock").asList()).containsExactly(24.5, 35.0);
    assertThat(exact.safetyStock()).isEqualTo(11);
    assertThat(exact.notes()).anyMatch(note -> note.contains("takes the next"));
    assertThat(exact.orderRate("Shop")).isCloseTo(1 / 7.0, within(1e-12));
    assertThat(exact.waitDistribution().atMost(12)).isEqualTo(1);
    assertThat(chain).isNotEqualTo(chain.withBatch("Hub", 1));
  }

  private static SerialChain importer(Demand demand) {
    return SerialChain.of(demand)
        .stage("Port", 20, 1)
        .stage("Shop", 2, 2)
        .withLeadTimeSd("Port", 1)
        .withReviewInterval("Shop", 7);
  }

  @Test
  void aLateDeliveryWaitsForTheNextTruck() {
    SerialChain chain = importer(Demand.poisson(10));
    Table table = Stockline.evaluate(chain, Policy.local(0, 300)).toTable();
    assertThat(chain.toTable().doubleColumn("review_interval").asList()).containsExactly(0.0, 7.0);
    assertThat(table.doubleColumn("on_hand").get(0)).isEqualTo(35);
    assertThat(table.doubleColumn("cycle_stock").asList()).containsExactly(35.0, 35.0);
    assertThat(table.doubleColumn("safety_stock").asList()).containsExactly(-200.0, 210.0);

    double optimum = Stockline.solve(chain, TARGET).holdingCost();
    Solution rough =
        Settings.defaults().withTolerance(0.01).run(() -> Stockline.solve(chain, TARGET));
    assertThat(rough.lowerBound()).isBetween(optimum / 1.01, optimum);
    assertThat(Stockline.exactSearch(chain, TARGET).rootBound()).isBetween(0.97 * optimum, optimum);
  }

  /**
   * Both stages review weekly, so the stock that waits depends on the offset between their
   * calendars.
   */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theSimulationAveragesOverTheOffsetBetweenCalendars(boolean normal) {
    SerialChain chain =
        importer(normal ? Demand.normal(30, 6) : Demand.poisson(3)).withReviewInterval("Port", 7);
    Solution best = Stockline.solve(chain, TARGET);
    Simulation run =
        Stockline.simulate(chain, best.policy(), SimulationOptions.defaults().withOrders(400_000));
    assertThat(run.holdingCost().mean()).isCloseTo(best.holdingCost(), withinPercentage(1.2));
    assertThat(run.fillRate().mean()).isCloseTo(best.service(), within(0.003));
  }

  @Test
  void aSweepFindsABatchNearTheEoq() {
    SerialChain shop = SerialChain.of(Demand.poisson(50)).stage("Shop", 1, 1);
    Sweep sweep =
        Stockline.sweep(
                "batch",
                batch ->
                    Stockline.solve(
                        shop.withBatch("Shop", (int) batch), ServiceTarget.fillRate(0.999)),
                Stockline.steps(20, 200, 20))
            .withOrderCost("Shop", 100);
    assertThat(sweep.best()).isEqualTo(100);
    assertThat(sweep.toString()).contains("EOQ at Shop is 100 units");
    assertThat(sweep.toTable().doubleColumn("order_cost").get(0)).isCloseTo(250, within(1e-9));
  }

  @Test
  void filesHaveColumnsForThem(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("c.csv"),
            "item,stage,Lead time (days),Lead time std dev,Review period (weeks),Lot size,holding_cost,demand_rate,target\nA,Hub,9,2,1,50,1,10,0.95\nA,Shop,2,,,10,2,,\nB,Hub,9,,,50,1,10,0.95\nB,Shop,2,,,20,2,,\n");
    SerialChain expected =
        SerialChain.of(Demand.poisson(10))
            .stage("Hub", 9, 1)
            .stage("Shop", 2, 2)
            .withBatch("Hub", 50)
            .withBatch("Shop", 10)
            .withReviewInterval("Hub", 7)
            .withLeadTimeSd("Hub", 2);
    Plan plan = Stockline.solve(Stockline.readCatalog(file));
    assertThat(plan.catalog().item("A").chain()).isEqualTo(expected);
    assertThat(plan.failures().get("B")).contains("line 4", "40 or 60");
    assertThat(
            Stockline.readCatalog(Stockline.save(plan, folder.resolve("p.xlsx"))).item("A").chain())
        .isEqualTo(expected);
    assertThat(
            Stockline.readChain(
                Stockline.save(Stockline.solve(expected, TARGET), folder.resolve("s.csv")),
                expected.demand()))
        .isEqualTo(expected);
    Path tree =
        Files.writeString(
            folder.resolve("t.csv"), "item,parent,lead_time,holding_cost,batch\nBike,,1,1,5\n");
    assertThat(Stockline.readAssembly(tree, expected.demand()).notes())
        .anyMatch(note -> note.contains("cannot take batches"));
  }

  private static void refuses(ThrowingCallable call, String... words) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContainingAll(words);
  }

  @Test
  void whatCannotWorkSaysSo() {
    SerialChain chain = Examples.twoStages().withBatch("Plant", 50);
    refuses(() -> chain.withBatch("Store", 20), "Plant", "40 or 60", "\"Store\" 10 or 25");
    refuses(() -> chain.withReviewInterval("Store", 2).withReviewInterval("Plant", 7), "6 or 8");
    refuses(() -> chain.withBatch("Store", 0), "Store", "batch 0");
    refuses(
        () ->
            chain
                .withReviewInterval("Store", 2)
                .withLeadTimeSd("Plant", 0.1)
                .withReviewInterval("Plant", 7)
                .withLeadTimeSd("Plant", 0),
        "6 or 8");
    refuses(
        () -> Stockline.solve(chain.withLeadTimeSd("Plant", 0.1), TARGET.within(0.6)),
        "at most 0.5");
    refuses(
        () -> Stockline.evaluate(chain, Policy.local(10, 10)).fillRateWithin(0.1),
        "Plant",
        "at least 49");
    for (Method method : EnumSet.complementOf(EnumSet.of(Method.OPTIMAL))) {
      refuses(() -> Stockline.solve(chain, TARGET, method), method.name(), "OPTIMAL");
    }
    refuses(() -> Stockline.bestMix(chain, TARGET), "batches");
    refuses(() -> Stockline.timeWindow(chain, 1), "batches");
    refuses(() -> Stockline.twoStageSearch(chain, TARGET), "batches");
    refuses(() -> Stockline.totalStockBounds(chain, TARGET), "batches");
  }

  @Test
  void wideDemandInARandomTimeHasTheRightMoments() {
    for (Demand demand :
        List.of(
            Demand.ofMeanAndVariance(9000, 5e5),
            Demand.normal(9000, 700),
            Demand.compoundPoisson(3000, 0.5, 0, 0, 0, 0.5))) {
      double rounding = demand.isNormal() ? 1 / 12.0 : 0;
      Distribution gamma = demand.process().randomTime().gamma(3, 1).demand();
      Distribution even = demand.process().randomTime().between(0, 6).demand();
      assertThat(gamma.mean()).isCloseTo(27_000, within(1e-4));
      assertThat(even.mean()).isCloseTo(27_000, within(1e-2));
      assertThat(gamma.variance())
          .isCloseTo(3 * demand.variance() + 81e6 + rounding, withinPercentage(1e-6));
      assertThat(even.variance())
          .isCloseTo(3 * demand.variance() + 243e6 + rounding, withinPercentage(1e-4));
    }
  }
}
