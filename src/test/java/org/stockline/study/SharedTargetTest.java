package org.stockline.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.stockline.Examples;
import org.stockline.Rounds;
import org.stockline.Stockline;
import org.stockline.common.Settings;
import org.stockline.evaluation.ChainFigures;
import org.stockline.evaluation.Evaluation;
import org.stockline.evaluation.StageStock;
import org.stockline.internal.text.Notes;
import org.stockline.model.Demand;
import org.stockline.model.Network;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.model.Stage;
import org.stockline.model.Units;
import org.stockline.study.catalog.ItemSpec;
import org.stockline.study.catalog.Valuation;
import tech.tablesaw.api.Table;

/** One target or one budget for many items. */
class SharedTargetTest {
  private static final ServiceTarget TARGET = ServiceTarget.fillRate(0.95);
  private static final int MOST_STOCK = 17;

  /** A cost, and a share of all units that is short. */
  private record Point(double cost, double shortage) {}

  static Catalog catalog(ServiceTarget target, SerialChain... chains) {
    return Examples.catalog(
        IntStream.range(0, chains.length)
            .mapToObj(i -> ItemSpec.of("I" + i, chains[i].view(), target))
            .toList());
  }

  private static SerialChain shop(double rate, double holdingCost) {
    return SerialChain.of(Demand.poisson(rate))
        .stage("Hub", 2, holdingCost / 2)
        .stage("Shop", 1, holdingCost);
  }

  private static List<Point> frontier(Stream<Point> points) {
    List<Point> kept = new ArrayList<>();
    points
        .sorted(Comparator.comparingDouble(Point::shortage))
        .forEachOrdered(
            point -> {
              if (kept.isEmpty() || point.cost < kept.get(kept.size() - 1).cost) {
                kept.add(point);
              }
            });
    return kept;
  }

  private static List<Point> sums(List<List<Point>> items) {
    return items.stream()
        .reduce(
            (some, next) ->
                frontier(
                    some.stream()
                        .flatMap(
                            a ->
                                next.stream()
                                    .map(
                                        b -> new Point(a.cost + b.cost, a.shortage + b.shortage)))))
        .orElseThrow();
  }

  private static List<Point> everyPolicy(
      SerialChain chain, ServiceTarget target, double share, double floor) {
    int[] lowest =
        IntStream.range(0, chain.size()).map(j -> chain.view().ordering().batch(j) - 1).toArray();
    return frontier(
        Examples.policies(lowest, MOST_STOCK)
            .map(policy -> Evaluation.of(ChainFigures.of(chain.view(), policy, target)))
            .filter(found -> found.service(target) >= floor)
            .map(found -> new Point(found.holdingCost(), share * (1 - found.service(target)))));
  }

  private static double leastCost(List<Point> points, ServiceTarget target) {
    return points.stream()
        .filter(point -> point.shortage <= 1 - target.level())
        .mapToDouble(Point::cost)
        .min()
        .orElseThrow();
  }

  private static SerialChain randomItem(Random random) {
    double mean = 0.1 + random.nextDouble();
    SerialChain chain =
        Examples.randomChain(random, 1 + random.nextInt(2), Examples.demand(random, mean));
    double price = Math.exp(3 * random.nextDouble());
    for (Stage stage : chain.stages()) {
      chain = chain.withHoldingCost(stage.name(), price * (0.05 + stage.holdingCost()));
    }
    return switch (random.nextInt(5)) {
      case 0 -> chain.withBatch("S1", 2 + random.nextInt(2));
      case 1 -> chain.withReviewInterval("S1", 0.5);
      default -> chain;
    };
  }

  @Test
  void targetsAndBudgetsAgreeWithExhaustiveSearch() {
    Random random = new Random(1);
    for (int round = 0; round < Rounds.of(60); round++) {
      SerialChain[] chains =
          Stream.generate(() -> randomItem(random))
              .limit(1 + random.nextInt(4))
              .toArray(SerialChain[]::new);
      double level = 0.5 + 0.48 * random.nextDouble();
      ServiceTarget target =
          (random.nextBoolean() ? ServiceTarget.fillRate(level) : ServiceTarget.poni(level))
              .within(random.nextInt(4) == 0 ? 0.25 : 0);
      double floor = random.nextBoolean() ? 0 : 0.97 * random.nextDouble();
      double rate = Arrays.stream(chains).mapToDouble(chain -> chain.demand().mean()).sum();
      List<Point> all =
          sums(
              Arrays.stream(chains)
                  .map(chain -> everyPolicy(chain, target, chain.demand().mean() / rate, floor))
                  .toList());
      Catalog catalog = catalog(target, chains).withFloor(floor);

      Plan plan = Stockline.solveOverall(catalog, target);
      assertThat(plan.holdingCost())
          .as("round %d", round)
          .isCloseTo(leastCost(all, target), within(1e-8));
      assertThat(plan.isOptimal()).as("round %d", round).isTrue();
      assertThat(plan.service()).isGreaterThanOrEqualTo(level);
      assertThat(plan.summaryTable().doubleColumn("service").min()).isGreaterThanOrEqualTo(floor);

      double budget = 0.01 + plan.holdingCost() * (1 + 0.2 * random.nextDouble());
      Plan bought = Stockline.solveForBudget(catalog, budget);
      double best =
          1
              - all.stream()
                  .filter(point -> point.cost <= budget)
                  .mapToDouble(Point::shortage)
                  .min()
                  .orElseThrow();
      assertThat(bought.holdingCost()).isLessThanOrEqualTo(budget);
      assertThat(bought.service()).as("round %d", round).isCloseTo(best, within(1e-8));
      assertThat(bought.serviceBound()).isGreaterThanOrEqualTo(best - 1e-12);
    }
  }

  @Test
  void aNetworkIsAnItemLikeAnyOther() {
    Network network =
        Network.of("Hub", 1, 0.5)
            .store("A", "Hub", 0.5, 1, Demand.poisson(1))
            .store("B", "Hub", 0.25, 3, Demand.ofMeanAndVariance(0.5, 1));
    SerialChain chain = shop(0.5, 4);
    for (double floor : new double[] {0, 0.85}) {
      ServiceTarget target = TARGET.withLevel(0.88);
      List<Point> levels = new ArrayList<>();
      for (int code = 0; code < 9 * 9 * 9; code++) {
        Evaluation found =
            Stockline.evaluate(network, Map.of("Hub", code / 81, "A", code / 9 % 9, "B", code % 9));
        if (Math.min(found.fillRate("A"), found.fillRate("B")) >= floor) {
          levels.add(new Point(found.holdingCost(), 0.75 * (1 - found.fillRate())));
        }
      }
      Plan plan =
          Stockline.solveOverall(
              Examples.catalog(
                      List.of(
                          ItemSpec.of("Net", network.view(), TARGET),
                          ItemSpec.of("Chain", chain.view(), TARGET)))
                  .withFloor(floor),
              target);
      assertThat(plan.holdingCost())
          .isCloseTo(
              leastCost(
                  sums(List.of(frontier(levels.stream()), everyPolicy(chain, target, 0.25, floor))),
                  target),
              within(1e-8));
      assertThat(plan.isOptimal()).isTrue();
    }
  }

  @Test
  void aDearItemGetsNoStockAndIsNamedUnlessItHasAFloor() {
    Catalog catalog = catalog(TARGET, shop(20, 0.1), shop(0.2, 100));
    Plan plan = Stockline.solveOverall(catalog, TARGET);
    Plan equal = Stockline.solve(catalog);
    assertThat(plan.unstockedItems()).containsExactly("I1");
    assertThat(plan.notes()).singleElement().asString().contains("\"I1\"", "no stock", "withFloor");
    assertThat(plan.saving()).isEqualTo(equal.holdingCost() - plan.holdingCost());
    Table items = plan.summaryTable();
    assertThat(items.doubleColumn("equal_service").asList())
        .isEqualTo(equal.summaryTable().doubleColumn("service").asList());
    assertThat(items.doubleColumn("service_change").get(0)).isPositive();
    assertThat(items.doubleColumn("service_change").get(1)).isLessThan(-0.95);

    Plan floored = Stockline.solveOverall(catalog.withFloor("I1", 0.5), TARGET);
    assertThat(floored.unstockedItems()).isEmpty();
    assertThat(floored.summaryTable().doubleColumn("target").asList()).containsExactly(null, 0.5);
    assertThat(
            Stockline.solve(catalog.withFloor(0.999)).summaryTable().doubleColumn("service").min())
        .isGreaterThanOrEqualTo(0.999);
  }

  @Test
  void aPlansOwnCostAsTheBudgetBuysItsService() {
    Catalog catalog = catalog(TARGET, shop(3, 1), shop(1, 4), shop(7, 0.3));
    Plan plan = Stockline.solveOverall(catalog, TARGET);
    assertThat(Stockline.solveForBudget(catalog, plan.holdingCost()).service())
        .isCloseTo(plan.service(), within(1e-12));
    assertThat(Stockline.solveForBudget(catalog, Math.nextDown(plan.holdingCost())).service())
        .isLessThan(plan.service());
    assertThat(Stockline.solveForBudget(catalog, 1e6).notes())
        .anyMatch(note -> note.contains("solveForStockValue"));
  }

  @Test
  void aBudgetForTheStocksValueIgnoresHoldingCosts() {
    double[] values = {5, 40};
    SerialChain[] chains = {shop(1, 3), shop(0.6, 1)};
    Catalog catalog =
        Examples.catalog(
            IntStream.range(0, 2)
                .mapToObj(
                    i ->
                        ItemSpec.of("I" + i, chains[i].view(), TARGET)
                            .withValuation(Valuation.of(List.of(values[i] / 2, values[i]))))
                .toList());
    List<Point> all =
        sums(
            List.of(
                everyPolicy(shop(1, 5), TARGET, 1 / 1.6, 0),
                everyPolicy(shop(0.6, 40), TARGET, 0.6 / 1.6, 0)));
    Plan plan = Stockline.solveForStockValue(catalog, 90);
    assertThat(plan.stockValue())
        .isLessThanOrEqualTo(90)
        .isCloseTo(plan.toTable().doubleColumn("stock_value").sum(), within(1e-9));
    assertThat(1 - plan.service())
        .isCloseTo(
            all.stream()
                .filter(point -> point.cost <= 90)
                .mapToDouble(Point::shortage)
                .min()
                .orElseThrow(),
            within(1e-9));
    assertThat(plan.holdingCost())
        .isCloseTo(plan.toTable().doubleColumn("cost").sum(), within(1e-9))
        .isLessThan(30);
    assertThat(plan.saving())
        .isNotNegative()
        .isCloseTo(
            IntStream.range(0, 2)
                    .mapToDouble(
                        i -> {
                          List<StageStock> stocks =
                              Stockline.solve(chains[i], TARGET.withLevel(plan.service()))
                                  .evaluation()
                                  .stages();
                          return values[i] * (stocks.get(0).onHand() / 2 + stocks.get(1).onHand());
                        })
                    .sum()
                - plan.stockValue(),
            within(1e-9));
  }

  @Test
  void itemsInOtherUnitsOfTimeAreConverted() {
    SerialChain daily = shop(1, 2).withUnits(Units.of("day"));
    SerialChain weekly =
        SerialChain.of(Demand.poisson(21))
            .withUnits(Units.of("week"))
            .stage("Hub", 2 / 7.0, 3.5)
            .stage("Shop", 1 / 7.0, 7);
    Plan mixed = Stockline.solveOverall(catalog(TARGET, daily, weekly), TARGET);
    Plan plain = Stockline.solveOverall(catalog(TARGET, daily, shop(3, 1)), TARGET);
    assertThat(mixed.holdingCost()).isCloseTo(plain.holdingCost(), within(1e-9));
    assertThat(mixed.service()).isCloseTo(plain.service(), within(1e-9));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stockline.solveOverall(catalog(TARGET, daily, weekly), TARGET.within(1)))
        .withMessageContaining("window 1");
  }

  @Test
  void wideDemandOfEveryLawComesWithinItsTolerance() {
    SerialChain stages = shop(1, 1);
    Catalog catalog =
        catalog(
            TARGET,
            stages.withDemand(Demand.ofMeanAndVariance(3000, 400_000)),
            shop(1, 3).withDemand(Demand.normal(5000, 300)),
            shop(1, 900).withDemand(Demand.poisson(40)),
            shop(1, 2)
                .withDemand(Demand.ofMeanAndVariance(100, 20_000))
                .withBatch("Hub", 50)
                .withReviewInterval("Shop", 1));
    for (Catalog each : List.of(catalog, catalog.withFloor(0.9))) {
      Plan plan = Stockline.solveOverall(each, TARGET);
      assertThat(plan.service()).isGreaterThanOrEqualTo(0.95);
      assertThat(plan.holdingCost()).isBetween(plan.lowerBound(), 1.001 * plan.lowerBound());
      // No budget below the bound can buy the target, and the plan's cost nearly does.
      assertThat(Stockline.solveForBudget(each, plan.lowerBound()).service())
          .isBetween(0.949, 0.95);
      assertThat(Stockline.solveForBudget(each, plan.holdingCost()).serviceBound())
          .isBetween(plan.service(), 0.9505);
    }
  }

  @Test
  void withNoTimeToListThePlanIsFeasibleAndItsBoundValid() {
    Catalog catalog = catalog(TARGET, shop(0.3, 1), shop(1, 4), shop(0.7, 0.3));
    Plan hurried =
        Settings.defaults()
            .withTimeLimit(Duration.ZERO)
            .run(() -> Stockline.solveOverall(catalog, TARGET));
    assertThat(hurried.service()).isGreaterThanOrEqualTo(0.95);
    assertThat(hurried.isOptimal()).isFalse();
    assertThat(hurried.notes()).contains(Notes.TIME_LIMIT);
    assertThat(Stockline.solveOverall(catalog, TARGET).holdingCost())
        .isBetween(hurried.lowerBound(), hurried.holdingCost());
  }

  @Test
  void withNoTimeAtAllNetworksStillGetAFeasiblePlanAndARealBound() {
    Catalog catalog =
        Examples.catalog(
            IntStream.range(0, 3)
                .mapToObj(
                    i -> ItemSpec.of("I" + i, Examples.warehouse(4, 10 + 5 * i, 3).view(), TARGET))
                .toList());
    Settings hurried = Settings.defaults().withTimeLimit(Duration.ZERO);
    Plan best = Stockline.solveOverall(catalog, TARGET);
    Plan plan = hurried.run(() -> Stockline.solveOverall(catalog, TARGET));
    assertThat(plan.service()).isGreaterThanOrEqualTo(0.95);
    assertThat(plan.lowerBound()).isBetween(0.5 * best.holdingCost(), best.holdingCost());
    assertThat(plan.notes())
        .contains(Notes.TIME_LIMIT)
        .anyMatch(note -> note.contains("saving against them may be overstated"));
    Plan bought = hurried.run(() -> Stockline.solveForBudget(catalog, best.holdingCost()));
    assertThat(bought.holdingCost()).isLessThanOrEqualTo(best.holdingCost());
    assertThat(bought.serviceBound()).isBetween(best.service(), 1.0);
  }

  @Test
  void theCurveRisesAndLiesUnderThatOfEqualTargets() {
    Catalog catalog = catalog(TARGET, shop(3, 1), shop(1, 4), shop(7, 0.3));
    Table curve = Stockline.solve(catalog).curveTable();
    assertThat(curve.doubleColumn("holding_cost").asList()).hasSize(6).isSorted();
    assertThat(curve.doubleColumn("saving").min()).isPositive();
    assertThat(curve.doubleColumn("holding_cost").get(3))
        .isCloseTo(Stockline.solveOverall(catalog, TARGET).holdingCost(), withinPercentage(0.1));
  }

  @Test
  void mistakesAreNamed() {
    Catalog catalog = catalog(TARGET, shop(3, 1), shop(1, 4));
    Map<String, Runnable> calls =
        Map.of(
            "budget -1", () -> Stockline.solveForBudget(catalog, -1),
            "give at least", () -> Stockline.solveForBudget(catalog.withFloor(0.9), 1),
            "unit_cost", () -> Stockline.solveForStockValue(catalog, 100),
            "floor 80", () -> catalog.withFloor(80),
            "\"I9\" is not in the catalog", () -> catalog.withFloor("I9", 0.8),
            "solveOverall", () -> Stockline.solve(catalog).saving(),
            "serviceBound()", () -> Stockline.solveForBudget(catalog, 10).lowerBound(),
            "different currencies",
                () ->
                    Stockline.solveOverall(
                        catalog(
                            TARGET,
                            shop(1, 1).withUnits(Units.of("day", "€")),
                            shop(1, 1).withUnits(Units.of("day", "USD"))),
                        TARGET));
    calls.forEach(
        (words, call) ->
            assertThatIllegalArgumentException()
                .isThrownBy(call::run)
                .withMessageContaining(words));
  }
}
