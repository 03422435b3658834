package org.stockline.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.stockline.Examples;
import org.stockline.Stockline;
import org.stockline.evaluation.Evaluation;
import org.stockline.model.Demand;
import org.stockline.model.Policy;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;

/** Replay, backtest and forecast, on made-up sales. */
class RealSalesTest {
  private static final ServiceTarget TARGET = ServiceTarget.fillRate(0.95);
  private static final SerialChain CHAIN = SerialChain.of().stage("Hub", 14, 1).stage("Shop", 3, 2);

  static SalesHistory history(int[]... items) {
    Map<String, int[]> named = new LinkedHashMap<>();
    for (int[] sold : items) {
      named.put("I" + named.size(), sold);
    }
    return Examples.totals(named);
  }

  /** Draws orders at random, whose sizes are geometric with this chance of another unit. */
  static int[] draw(Random random, int periods, IntToDoubleFunction orders, double another) {
    int[] sold = new int[periods];
    for (int t = 0; t < periods; t++) {
      for (double used = random.nextExponential();
          used < orders.applyAsDouble(t);
          used += random.nextExponential()) {
        do {
          sold[t]++;
        } while (random.nextDouble() < another);
      }
    }
    return sold;
  }

  @Test
  void aCaseWorkedByHand() {
    // With D(t) the sales so far, the shop has had min(3 + D(t - 1), 6 + D(t - 3)). A share u into
    // each period, its net stock is 3 - 2u, 1 - 2u, min(4u - 1, 0), -u and 3u - 1.
    SerialChain chain = SerialChain.of().stage("Hub", 2, 1).stage("Shop", 1, 2);
    Replay replay = Stockline.replay(chain, Policy.local(3, 3), history(new int[] {2, 4, 0, 3, 1}));
    assertThat(replay.toTable().doubleColumn("served").asDoubleArray())
        .containsExactly(new double[] {2, 2, 0, 0, 2 / 3.0}, within(1e-12));
    assertThat(replay.toTable().doubleColumn("backorders").asDoubleArray())
        .containsExactly(new double[] {0, 1, 0, 1, 0}, within(1e-12));
    assertThat(replay.fillRate()).isCloseTo(14 / 30.0, within(1e-12));
    assertThat(replay.service(TARGET.within(1))).isEqualTo(1);
    assertThat(replay.service(ServiceTarget.poni(0.9)))
        .isCloseTo((1 + 0.5 + 0.75 + 2 / 3.0) / 5, within(1e-12));
    assertThat(replay.onHand().get(0)).isCloseTo((2 + 0.125) / 5, within(1e-12));
    assertThat(replay.onHand().get(1)).isCloseTo((2 + 0.25 + 2 / 3.0) / 5, within(1e-12));
    assertThat(replay.holdingCost()).isCloseTo(0.425 + 2 * 7 / 12.0, within(1e-12));
  }

  @Test
  void anOrderGetsNoMoreTimeThanItsLeadTime() {
    SerialChain shop = SerialChain.of().stage("Shop", 1, 1);
    SalesHistory steady = history(IntStream.range(0, 100).map(t -> 10).toArray());
    // Only the stock that the shop begins with is ever on its shelf.
    assertThat(Stockline.replay(shop, Policy.local(5), steady).fillRate())
        .isCloseTo(0.005, within(1e-12));
    assertThat(Stockline.replay(shop, Policy.local(11), steady).fillRate()).isEqualTo(1);
    // With a review each period, 15 units last for half of it.
    assertThat(
            Stockline.replay(shop.withReviewInterval("Shop", 1), Policy.local(15), steady)
                .fillRate())
        .isCloseTo(0.505, within(1e-12));
  }

  @Test
  void agreesWithTheEvaluationOnSteadySales() {
    Policy policy = Policy.local(38, 17);
    Evaluation exact =
        Stockline.evaluate(CHAIN.withDemand(Demand.ofMeanAndVariance(2.5, 10)), policy);
    Replay replay =
        Stockline.replay(CHAIN, policy, history(draw(new Random(1), 200_000, t -> 1, 0.6)));
    assertThat(replay.holdingCost()).isCloseTo(exact.holdingCost(), withinPercentage(2));
    assertThat(replay.service(ServiceTarget.poni(0.9))).isCloseTo(exact.poni(), within(0.006));
    assertThat(replay.fillRate()).isBetween(exact.fillRate(), exact.fillRateWithin(1));
  }

  @Test
  void partsOfPeriodsAreCutAndNoted() {
    Replay replay =
        Stockline.replay(
            SerialChain.of().stage("Shop", 0.5, 1), Policy.local(4), history(new int[] {8, 10}));
    assertThat(replay.fillRate()).isCloseTo(8 / 18.0, within(1e-12));
    assertThat(replay.notes()).anyMatch(note -> note.contains("12 steps"));
  }

  @Test
  void laterSalesNeverChangeAnEarlierPlan() {
    Random random = new Random(2);
    int[][] items =
        IntStream.range(0, 22)
            .mapToObj(i -> draw(random, 80, t -> 0.2 + t * i / 200.0, 0.5))
            .toArray(int[][]::new);
    Backtest before = Stockline.backtest(CHAIN, TARGET, history(items), 10);
    Arrays.stream(items).forEach(item -> Arrays.fill(item, 60, 80, 50));
    Backtest after = Stockline.backtest(CHAIN, TARGET, history(items), 10);
    for (String way : List.of("Plain fit", "Forecast")) {
      List<String> was = before.replay(way, "I7").toTable().stringColumn("local_levels").asList();
      List<String> is = after.replay(way, "I7").toTable().stringColumn("local_levels").asList();
      assertThat(is.subList(0, 30)).isEqualTo(was.subList(0, 30));
      assertThat(is.get(30)).isNotEqualTo(was.get(30));
    }
  }

  @Test
  void onSteadySalesTheForecastCostsLittleMoreThanTheTruth() {
    Random random = new Random(3);
    int[][] items =
        IntStream.range(0, 100)
            .mapToObj(i -> draw(random, 400, t -> 0.5, 0.8))
            .toArray(int[][]::new);
    Backtest test =
        Stockline.backtest(CHAIN, TARGET, history(items), 28)
            .with("Truth", past -> Demand.ofMeanAndVariance(2.5, 22.5));
    assertThat(test.delivered("Forecast")).isBetween(0.94, 0.97);
    assertThat(test.holdingCost("Forecast")).isLessThan(1.15 * test.holdingCost("Truth"));
    assertThat(test.itemTable().rowCount()).isEqualTo(300);
  }

  @Test
  void trendsSeasonsAndShiftsAreFollowedAndNoted() {
    Random random = new Random(4);
    Map<String, IntToDoubleFunction> rates =
        Map.of(
            "trend",
            t -> 50 + 5 * t,
            "season",
            t -> t % 12 >= 9 ? 300 : 100,
            "shift",
            t -> t < 16 || t >= 36 ? 200 : 100);
    for (String kind : List.of("trend", "season", "shift")) {
      IntToDoubleFunction rate = Objects.requireNonNull(rates.get(kind));
      DemandFit fit = Stockline.fit(history(draw(random, 57, rate, 0)));
      assertThat(fit.forecast(3).mean())
          .as(kind)
          .isCloseTo(rate.applyAsDouble(58), withinPercentage(15));
      assertThat(fit.notes()).anyMatch(note -> note.contains(kind) && note.contains("forecast"));
    }
  }

  @Test
  void anyHistoryWithASaleGivesAPlan() {
    Random random = new Random(5);
    for (int i = 0; i < 300; i++) {
      int[] sold =
          random
              .ints(1 + random.nextInt(i % 3 == 0 ? 4 : 150), -30, 3)
              .map(units -> Math.max(0, units))
              .toArray();
      sold[i % 2 == 0 ? 0 : sold.length - 1] = 1 + random.nextInt(i % 5 == 0 ? 100_000 : 9);
      Demand demand = Stockline.fit(history(sold)).forecast(random.nextInt(40) / 2.0);
      assertThat(demand.variance()).isFinite().isGreaterThanOrEqualTo(demand.mean());
    }
    int[] stopped = IntStream.range(0, 300).map(t -> t < 60 ? 20 : 0).toArray();
    int[] begun = IntStream.range(0, 300).map(t -> t < 270 ? 0 : 20).toArray();
    Plan plan = Stockline.solveForecast(CHAIN, TARGET, history(stopped, begun));
    assertThat(plan.catalog().item("I0").chain().demand().mean()).isLessThan(0.1);
    assertThat(plan.catalog().item("I1").chain().demand().mean())
        .isCloseTo(20, withinPercentage(1));
    assertThat(plan.failures()).isEmpty();
  }

  @Test
  void mistakesAreNamed() {
    SalesHistory two = history(new int[] {1, 2, 3, 4}, new int[] {1, 2, 3, 4});
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stockline.replay(CHAIN, Policy.local(1, 1), two))
        .withMessageContaining("history.item(\"I0\")");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stockline.backtest(CHAIN, TARGET, two, 0))
        .withMessageContaining("interval 0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stockline.backtest(CHAIN, TARGET, two, 1, 4))
        .withMessageContaining("learn from 4");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stockline.forecast(two.item("I0"), -1))
        .withMessageContaining("horizon -1");
  }

  @Test
  void reviewsAndBatchesAreHonoured() {
    SerialChain chain =
        CHAIN.withReviewInterval("Hub", 7).withBatch("Hub", 20).withBatch("Shop", 5);
    Policy policy = Policy.local(55, 19);
    SalesHistory sales = history(draw(new Random(6), 200_000, t -> 1, 0.6));
    Evaluation exact =
        Stockline.evaluate(chain.withDemand(Demand.ofMeanAndVariance(2.5, 10)), policy);
    Replay replay = Stockline.replay(chain, policy, sales);
    assertThat(replay.holdingCost()).isCloseTo(exact.holdingCost(), withinPercentage(1.5));
    assertThat(replay.service(ServiceTarget.poni(0.9))).isCloseTo(exact.poni(), within(0.006));
    assertThat(
            Stockline.replay(chain.withLeadTimeSd("Hub", 2), policy, history(new int[] {1, 2}))
                .notes())
        .anyMatch(note -> note.contains("cannot vary"));
    assertThat(
            Stockline.backtest(
                    chain, TARGET, history(draw(new Random(7), 40_000, t -> 1, 0.6)), 2000)
                .delivered("Plain fit"))
        .isBetween(0.94, 0.97);
  }
}
