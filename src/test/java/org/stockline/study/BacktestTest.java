package org.stockline.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.stockline.Stockline;
import org.stockline.evaluation.Evaluation;
import org.stockline.internal.text.Text;
import org.stockline.model.Demand;
import org.stockline.model.Network;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.study.backtest.TargetSearch;
import org.stockline.study.history.Periods;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** What a plan would have delivered, on made-up sales. */
class BacktestTest {
  private static final ServiceTarget TARGET = ServiceTarget.fillRate(0.95);
  private static final SerialChain CHAIN = SerialChain.of().stage("Hub", 4, 1).stage("Shop", 2, 2);

  private static SalesHistory growing() {
    Random random = new Random(1);
    return RealSalesTest.history(
        IntStream.range(0, 6)
            .mapToObj(i -> RealSalesTest.draw(random, 120, t -> 0.5 + i + t / 60.0, 0.5))
            .toArray(int[][]::new));
  }

  @Test
  void aPlansBacktestFindsTheLeastTargetThatKeepsItsPromise() {
    SalesHistory history = growing();
    Plan plan = Stockline.solve(CHAIN, TARGET.withLevel(0.85), history);
    Backtest test = Stockline.backtest(plan, 10);
    double found = test.targetFor(0.85);
    assertThat(plan.toString()).contains("Stockline.backtest(plan)");
    assertThat(test.delivered("This plan"))
        .isEqualTo(
            Stockline.backtest(CHAIN, TARGET.withLevel(0.85), history, 10).delivered("Plain fit"))
        .isLessThan(0.85);
    assertThat(test.toString()).contains("would have delivered 85% is " + Text.percent(found));
    assertThat(test.deliveredKnown("Target " + Text.percent(found)))
        .isEqualTo(
            Stockline.backtest(CHAIN, TARGET.withLevel(found), history, 10)
                .deliveredKnown("Plain fit"))
        .isGreaterThanOrEqualTo(0.85);
    assertThat(
            Stockline.backtest(CHAIN, TARGET.withLevel(found - 0.01), history, 10)
                .deliveredKnown("Plain fit"))
        .isLessThan(0.85);
  }

  @Test
  void floorsComeFirstOnTheDaysWhenTodaysBudgetWouldNotHaveCoveredThem() {
    SalesHistory falling =
        RealSalesTest.history(
            new int[][] {RealSalesTest.draw(new Random(1), 120, t -> t < 70 ? 30 : 2, 0.5)});
    Plan today = Stockline.solveForecast(CHAIN, TARGET, falling);
    double budget = 1.01 * today.holdingCost();
    Backtest test =
        Stockline.backtest(Stockline.solveForBudget(today.catalog().withFloor(0.95), budget), 10);
    assertThat(test.holdingCost("This plan")).isGreaterThan(budget);
    assertThat(test.notes()).anyMatch(note -> note.contains("took more than the budget"));
    assertThat(Stockline.backtest(Stockline.solveForBudget(today.catalog(), budget), 10).notes())
        .noneMatch(note -> note.contains("took more than the budget"));
  }

  @Test
  void theSearchForATargetEndsAtTheLeastThatIsEnough() {
    for (double power : new double[] {0.05, 0.5, 1, 3, 30}) {
      double found = TargetSearch.least(0.9, level -> Math.pow(level, power));
      assertThat(Math.pow(found, power)).isGreaterThanOrEqualTo(0.9);
      assertThat(Math.pow(found - (found > 0.96 ? 0.005 : 0.01), power)).isLessThan(0.9);
    }
    assertThat(TargetSearch.least(0.9, level -> 0.5)).isEqualTo(0.999);
    assertThat(TargetSearch.least(0.9, level -> 1)).isEqualTo(0.01);
  }

  @Test
  void aSharedTargetOrBudgetIsSetBesideEqualTargets() {
    SalesHistory history = growing();
    Plan plan = Stockline.solveOverall(CHAIN, TARGET, history);
    Backtest test = Stockline.backtest(plan, 20);
    Backtest plain = Stockline.backtest(CHAIN, TARGET, history, 20).withOverall("Overall", TARGET);
    assertThat(test.holdingCost("This plan"))
        .isEqualTo(plain.holdingCost("Overall"))
        .isLessThan(plain.holdingCost("Forecast"));
    assertThat(test.holdingCost("Equal targets")).isEqualTo(plain.holdingCost("Forecast"));
    Backtest budget =
        Stockline.backtest(Stockline.solveForBudget(plan.catalog(), plan.holdingCost() / 2), 20);
    // Sales keep passing their forecasts, so less is on hand than the budget allows.
    assertThat(budget.holdingCost("This plan") / (plan.holdingCost() / 2)).isBetween(0.6, 1.0);
    assertThat(budget.toTable().doubleColumn("promised").get(0)).isBetween(0.6, 0.95);
  }

  @Test
  void aLaunchIsNamedAsTheCauseOfAShortfall() {
    SerialChain chain = SerialChain.of().stage("Hub", 14, 1).stage("Shop", 3, 2);
    Backtest test =
        Stockline.backtest(
            chain,
            TARGET,
            Stockline.readTotals(Path.of("src/test/resources/files/44-launch.csv")),
            7);
    assertThat(test.notes())
        .anySatisfy(note -> assertThat(note).startsWith("1 new item (\"New\")"));
    Row row = test.toTable().row(1);
    double share = row.getDouble("new_share");
    assertThat(row.getDouble("delivered"))
        .isLessThan(0.5)
        .isCloseTo(
            share * row.getDouble("delivered_new") + (1 - share) * row.getDouble("delivered_known"),
            within(1e-12));
  }

  @Test
  void anItemIsKnownAHorizonAndAnIntervalAfterItsFirstSale() {
    SalesHistory history =
        RealSalesTest.history(IntStream.range(0, 100).map(t -> t < 60 ? 0 : 2).toArray());
    assertThat(
            Stockline.backtest(CHAIN, TARGET, history, 5)
                .itemTable()
                .doubleColumn("sold_known")
                .asList())
        .containsOnly(2.0 * (100 - 60 - 6 - 5));
  }

  @Test
  void aNetworksReplayAgreesWithItsEvaluationOnSteadySales() {
    Network network =
        Network.of("Hub", 10, 1)
            .store("A", "Hub", 4, 2, Demand.poisson(12))
            .store("B", "Hub", 6, 2, Demand.poisson(6))
            .withBatch("Hub", 30)
            .withReviewInterval("B", 4);
    Random random = new Random(2);
    SalesHistory history =
        RealSalesTest.history(
            RealSalesTest.draw(random, 20_000, t -> 12, 0),
            RealSalesTest.draw(random, 20_000, t -> 6, 0));
    int[] levels = {190 + 62 + 66, 62, 66};
    Replay replay =
        new Replay(
            network.view(),
            history.view(),
            new Periods(history.view(), 1),
            0,
            store -> new Periods(history.view().item("I" + (store - 1)), 1).totals,
            (site, t) -> levels[site]);
    Evaluation exact = Stockline.evaluate(network, Map.of("Hub", 190, "A", 62, "B", 66));
    assertThat(replay.fillRate()).isCloseTo(exact.fillRate(), within(0.015));
    for (int j = 0; j < 3; j++) {
      assertThat(replay.onHand().get(j)).isCloseTo(exact.stages().get(j).onHand(), within(0.6));
    }
  }

  @Test
  void aPlanForANetworkIsBacktestedStoreByStore() {
    Random random = new Random(3);
    SalesHistory stores =
        RealSalesTest.history(
            RealSalesTest.draw(random, 2000, t -> 8, 0.5),
            RealSalesTest.draw(random, 2000, t -> 3, 0.5));
    Network network = Network.of("Hub", 10, 1).store("I0", "Hub", 4, 2).store("I1", "Hub", 6, 2);
    Plan plan = Stockline.solve(network, TARGET.withLevel(0.9), stores);
    Backtest test = Stockline.backtest(plan, 500);
    assertThat(test.delivered("This plan")).isBetween(0.86, 0.95);
    assertThat(test.holdingCost("This plan")).isCloseTo(plan.holdingCost(), withinPercentage(15));
    assertThat(test.replay("This plan", "").onHand()).hasSize(3);
  }

  @Test
  void aFloorThatIsEnoughByItselfIsNotCalledATargetOfOnePercent() {
    SalesHistory falling =
        RealSalesTest.history(
            new int[][] {RealSalesTest.draw(new Random(1), 120, t -> 20 - t / 8.0, 0.5)});
    Backtest test =
        Stockline.backtest(
            Stockline.solve(Stockline.solve(CHAIN, TARGET, falling).catalog().withFloor(0.97)), 10);
    assertThat(test.toString())
        .contains("Any target would have delivered 97%", "floor")
        .doesNotContain("least target");
    assertThat(test.toTable().rowCount()).isOne();
  }

  @Test
  void aShortHistoryBlamesANewItemOnlyForItsOwnUnits() {
    SerialChain slow = SerialChain.of().stage("Hub", 14, 1).stage("Shop", 3, 2);
    SalesHistory history =
        RealSalesTest.history(
            IntStream.range(0, 21).map(t -> 1).toArray(),
            IntStream.range(0, 21).map(t -> t == 15 ? 1 : 0).toArray());
    assertThat(Stockline.backtest(slow, TARGET, history, 7).notes())
        .anyMatch(note -> note.contains("all count as new"))
        .anyMatch(
            note ->
                note.startsWith("1 new item (\"I1\")")
                    && note.contains("on " + Text.percent(1.0 / 12) + " of all units"));
  }

  @Test
  void aStoreThatOpenedLateOrIsLeftOutIsNamed() {
    Table lines = Stockline.readOrderLines(Path.of("notebooks/data/store-sales.csv")).toTable();
    DateColumn dates = lines.dateColumn("date");
    SalesHistory history =
        Stockline.readOrderLines(
            lines.dropWhere(
                lines
                    .stringColumn("store")
                    .isEqualTo("Berlin")
                    .and(dates.isBefore(dates.max().minusDays(25)))));
    Network network =
        Network.of("Hub", 7, 0.5).store("Oslo", "Hub", 3, 1).store("Berlin", "Hub", 3, 1);
    Backtest test = Stockline.backtest(Stockline.solve(network, TARGET, history));
    assertThat(test.deliveredKnown("This plan")).isGreaterThan(test.delivered("This plan") + 0.05);
    assertThat(test.notes())
        .anyMatch(note -> note.startsWith("1 store (\"Berlin\"): Began to sell"))
        .anyMatch(note -> note.contains("\"Bergen\"") && note.contains("their sales are left out"));
  }

  @Test
  void mistakesAreNamed() {
    Catalog typed = SharedTargetTest.catalog(TARGET, CHAIN.withDemand(Demand.poisson(1)));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stockline.backtest(Stockline.solve(typed)))
        .withMessageContaining("no demand from sales");
    Backtest test =
        Stockline.backtest(
            CHAIN,
            TARGET,
            RealSalesTest.history(IntStream.range(0, 40).map(t -> t == 30 ? 500 : 1).toArray()),
            5);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> test.targetFor(95))
        .withMessageContaining("wanted service 95");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> test.targetFor(0.95))
        .withMessageContaining("out of reach");
  }
}
