package org.stockline.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.stockline.study.RealSalesTest.draw;
import static org.stockline.study.RealSalesTest.history;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.stockline.Stockline;
import org.stockline.model.Demand;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;

/** What the forecast learns from its own errors, and its note on an outlier, on made-up sales. */
class ForecastTest {
  private static final ServiceTarget TARGET = ServiceTarget.fillRate(0.95);
  private static final SerialChain CHAIN = SerialChain.of().stage("Hub", 2, 1).stage("Shop", 1, 2);
  private static final String OUTLIER = "correct it in the history";

  private static SalesHistory items(int count, IntFunction<int[]> sold) {
    return history(IntStream.range(0, count).mapToObj(sold).toArray(int[][]::new));
  }

  private static Demand forecast(SalesHistory history, String item) {
    return Stockline.solveForecast(CHAIN, TARGET, history).catalog().item(item).chain().demand();
  }

  @Test
  void rareLargeOrdersGetTheirService() {
    Random random = new Random(1);
    SalesHistory sales = items(150, i -> draw(random, 60, t -> 0.1, 0.9));
    assertThat(Stockline.backtest(CHAIN, TARGET, sales, 10).delivered("Forecast"))
        .isBetween(0.9, 0.97);
  }

  @Test
  void swingsThatCancelWithinAHorizonNarrowTheSpread() {
    Random random = new Random(2);
    SalesHistory sales = history(draw(random, 300, t -> t % 3 == 0 ? 160 : 70, 0));
    DemandFit fit = Stockline.fit(sales);
    assertThat(fit.forecast(3).variance()).isLessThan(0.6 * fit.demand().variance());
  }

  @Test
  void otherItemsSurprisesWidenAnItemsSpread() {
    Random random = new Random(3);
    int[][] sold =
        IntStream.range(0, 40).mapToObj(i -> draw(random, 60, t -> 2, 0.7)).toArray(int[][]::new);
    int[][] surprising =
        IntStream.range(0, 40).mapToObj(i -> sold[i].clone()).toArray(int[][]::new);
    int[][] early = IntStream.range(0, 40).mapToObj(i -> sold[i].clone()).toArray(int[][]::new);
    // Both have the same large orders, but only the late ones surprised a recent forecast.
    for (int i = 1; i < sold.length; i++) {
      surprising[i][50 + i % 10] += 80;
      early[i][i % 5] += 80;
    }
    assertThat(forecast(history(surprising), "I0").variance())
        .isGreaterThan(2 * forecast(history(early), "I0").variance());
  }

  @Test
  void theHalfLifeSuitsHowFastTheLevelMoves() {
    Random random = new Random(4);
    SalesHistory quick = history(draw(random, 200, t -> 200 + t + 100 * Math.sin(t / 11.0), 0));
    SalesHistory slow = history(draw(random, 600, t -> 6 - t / 200.0, 0.5));
    assertThat(Stockline.forecast(quick, 2).toString()).contains("halve every 1 period");
    assertThat(Stockline.forecast(slow, 2).toString()).contains("halve every 27 periods");
  }

  @Test
  void aFirstSaleIsNotTakenForTheRate() {
    int[] rising = IntStream.range(0, 60).map(t -> 10 + t).toArray();
    int[] once = IntStream.range(0, 60).map(t -> t == 59 ? 12 : 0).toArray();
    assertThat(forecast(history(rising, rising, once), "I2").mean())
        .isCloseTo(4, withinPercentage(1));
  }

  @Test
  void oneHugeMonthIsNamedWithItsEffect() {
    SalesHistory sales = Stockline.readTotals(Path.of("src/test/resources/files/45-one-spike.csv"));
    for (List<String> notes :
        List.of(
            Stockline.fit(sales).notes(),
            Stockline.forecast(sales, 3).notes(),
            Stockline.solve(CHAIN, TARGET, sales).notes(),
            Stockline.solveForecast(CHAIN, TARGET, sales).notes())) {
      assertThat(notes)
          .filteredOn(note -> note.contains(OUTLIER))
          .singleElement()
          .asString()
          .contains("2024-12 sold 100 units", "from 20.4 to 23.8", "times as large");
    }
  }

  @Test
  void ordinaryLumpySalesHaveNoOutlier() {
    Random random = new Random(5);
    SalesHistory sales = items(400, i -> draw(random, 60, t -> 0.05 * (1 + i % 40), 0.9));
    for (String item : sales.items()) {
      assertThat(Stockline.fit(sales.item(item)).notes()).noneMatch(note -> note.contains(OUTLIER));
    }
  }

  @Test
  void manyItemsOutliersShareOneNote() {
    SalesHistory sales =
        items(30, i -> IntStream.range(0, 30).map(t -> t == i ? 200 + i : 20 + t % 5).toArray());
    assertThat(Stockline.solve(CHAIN, TARGET, sales).notes())
        .filteredOn(note -> note.contains(" sold "))
        .singleElement()
        .asString()
        .startsWith("30 items");
    assertThat(Stockline.fit(sales.item("I7")).notes())
        .anyMatch(note -> note.startsWith("Period 8 sold 207 units"));
  }
}
