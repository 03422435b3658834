package org.stockline.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stockline.Examples;
import org.stockline.Stockline;
import org.stockline.plot.Plots;
import org.stockline.solve.Method;
import org.stockline.study.Problem;

/** Notes on likely slips, and the numbers and units in messages. */
class MessagesTest {
  private static final ServiceTarget TARGET = ServiceTarget.fillRate(0.95);
  private static final SerialChain IN_YEARS =
      SerialChain.of(Demand.poisson(50)).stage("Port", 35 / 365.0, 1).stage("Shop", 2 / 365.0, 2);

  @Test
  void daysTypedAmongYearsGetANote() {
    assertThat(IN_YEARS.withLeadTimeSd("Port", 6).notes())
        .anyMatch(note -> note.contains("lead time sd of \"Port\" is far larger"));
    assertThat(Stockline.solve(IN_YEARS.withReviewInterval("Shop", 7), TARGET).notes())
        .filteredOn(note -> note.contains("far longer"))
        .singleElement()
        .asString()
        .contains("review interval of \"Shop\"", "same unit");
    assertThat(IN_YEARS.withLeadTimeSd("Port", 6 / 365.0).withReviewInterval("Port", 0.25).notes())
        .isEmpty();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> IN_YEARS.withDemand(Demand.poisson(1e6)).withLeadTimeSd("Port", 6))
        .withMessageContaining("lead time sd");
  }

  @Test
  void aBackorderCostHasItsUnit() {
    SerialChain weekly = Examples.twoStages().withUnits(Units.of("week", "€"));
    assertThat(Stockline.solveBackorderCost(weekly, 9).toString())
        .contains("€9 per unit, per week waited");
    assertThat(Stockline.solveBackorderCost(Examples.twoStages(), 9).toString())
        .contains("9 per unit, per unit of time waited");
    assertThat(
            Stockline.heuristicSearch(weekly, TARGET, Method.BACKORDER_COST)
                .steps()
                .get(0)
                .action())
        .endsWith("€19 per unit, per week waited");
  }

  @ParameterizedTest
  @CsvSource({
    "-0.0958904109589041, -0.0958904",
    "-0.30000000000000004, -0.3",
    "-1234567.8912345678, -1234567.9",
    "-0.9999999123456789, -0.9999999",
    "-0.123456789, -0.123456789",
    "-3.0000000000000004, just under -3"
  })
  void aRefusedNumberIsShownAsTypedOrElseBriefly(double value, String shown) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TARGET.within(value))
        .withMessageStartingWith("window " + shown + " is negative");
  }

  @Test
  void penaltiesOverAnOptimumThatCostsNothingAreNotDrawnInSilence() {
    Problem free = new Problem("Free", Examples.twoStages(), TARGET.within(1));
    Problem usual = new Problem("Usual", Examples.twoStages(), TARGET);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Plots.penalties(Stockline.compare(List.of(free), Method.BACKORDER_COST)))
        .withMessageContaining("costs nothing");
    assertThat(
            Plots.penalties(Stockline.compare(List.of(free, usual), Method.BACKORDER_COST))
                .getLayout()
                .getTitle())
        .contains("without 1 solution");
  }

  @Test
  void theLongestWindowThatItAdvisesIsAccepted() {
    SerialChain late = IN_YEARS.withLeadTimeSd("Port", 6 / 365.0);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stockline.solve(late, TARGET.within(3 / 365.0)))
        .withMessageContainingAll("window 0.00821918 is", "at most 0.00547945,");
    assertThat(Stockline.solve(late, TARGET.within(0.00547945)).isOptimal()).isTrue();
  }
}
