package org.stockline.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stockline.Stockline;
import org.stockline.model.Demand;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class DemandFitTest {
  private static Table rows(String timeColumn, String times, int... quantities) {
    return Table.create(
        "sales",
        StringColumn.create(timeColumn, times.split(" ", -1)),
        IntColumn.create("quantity", quantities));
  }

  @Test
  void orderLinesCountQuietDays() {
    SalesHistory history =
        Stockline.readOrderLines(rows("date", "2026-01-05 2026-01-01 2026-01-01", 4, 1, 1));
    DemandFit fit = Stockline.fit(history);
    // The daily totals are 2, 0, 0, 0, 4. With 4 degrees of freedom, P(X > x) = exp(-x/2) (1 +
    // x/2).
    assertThat(fit.rate()).isCloseTo(1.2, within(1e-12));
    assertThat(fit.varianceToMean()).isCloseTo(3.2 / 1.2, within(1e-12));
    assertThat(fit.pValue()).isCloseTo(2 * Math.exp(-16 / 3.0) * (1 + 16 / 3.0), within(1e-12));
    assertThat(fit.demand()).isEqualTo(Demand.compoundPoisson(0.6, 2 / 3.0, 0, 0, 1 / 3.0));
    assertThat(fit.frequencyTable().doubleColumn("observed").get(0)).isCloseTo(0.6, within(1e-12));
    assertThat(
            Stockline.fit(history.between(LocalDate.of(2026, 1, 1), LocalDate.of(2026, 1, 12)))
                .rate())
        .isCloseTo(0.5, within(1e-12));
  }

  @Test
  void incompletePeriodsAreLeftOutAndSaidToBe() {
    DemandFit fit =
        Stockline.fit(
            Stockline.readOrderLines(rows("date", "2026-01-01 2026-01-09 2026-01-16", 2, 4, 50)),
            Interval.WEEK);
    assertThat(fit.rate()).isEqualTo(3);
    assertThat(fit.toString()).contains("1 row in an incomplete week");
  }

  @ParameterizedTest
  @CsvSource({
    "1 2 4, period",
    "2026-03-02 2026-03-09 2026-03-23, week",
    "2026-W52 2026-W53 2027-W02, week",
    "2025-11 2025-12 2026-02, month",
    "2026-01-31 2026-02-28 2026-04-30, month",
    "2026-03-02 2026-03-03 2026-03-05, day"
  })
  void totalsCountMissingPeriods(String times, String period) {
    DemandFit fit = Stockline.fit(Stockline.readTotals(rows("period", times, 30, 2, 8)));
    assertThat(fit.period()).isEqualTo(period);
    assertThat(fit.periodCount()).isEqualTo(4);
    assertThat(fit.isPoissonBelievable()).isFalse();
    assertThat(fit.demand().mean()).isCloseTo(10, within(1e-9));
    assertThat(fit.demand().variance()).isCloseTo(568 / 3.0, within(1e-7));
  }

  @Test
  void theTestRejectsTruePoissonDemandOneTimeInTwenty() {
    PoissonDistribution poisson = new PoissonDistribution(new Well19937c(1), 5, 1e-12, 1000);
    String periods =
        IntStream.rangeClosed(1, 60).mapToObj(Integer::toString).collect(Collectors.joining(" "));
    assertThat(
            IntStream.range(0, 600)
                .filter(
                    i ->
                        !Stockline.fit(
                                Stockline.readTotals(rows("period", periods, poisson.sample(60))))
                            .isPoissonBelievable())
                .count())
        .isBetween(15L, 45L);
  }

  @Test
  void unclearHistoriesAreRefused() {
    SalesHistory twoItems =
        Stockline.readOrderLines(
            rows("date", "2026-01-01 2026-01-04", 1, 8)
                .addColumns(StringColumn.create("item", "A", "B")));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stockline.fit(twoItems))
        .withMessageContaining("history.item(\"A\")");
    assertThat(Stockline.fit(twoItems.item("B")).rate()).isEqualTo(2);
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Stockline.fit(
                    Stockline.readTotals(
                        rows("period", "2026-01-01 2026-01-11 2026-01-21", 1, 2, 3))))
        .withMessageContaining("Interval");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stockline.readTotals(rows("period", "1 1", 1, 2)))
        .withMessageContaining("readOrderLines");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stockline.readTotals(rows("period", "202612 202701", 1, 2)))
        .withMessageContaining("not a date");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stockline.readOrderLines(rows("date", "2026-01-01", -1)))
        .withMessageContaining("returns");
  }
}
