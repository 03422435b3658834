package org.stockline.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchIllegalArgumentException;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.stockline.Examples;
import org.stockline.Stockline;
import org.stockline.common.Settings;
import org.stockline.model.Demand;
import org.stockline.model.SerialChain;

/** What the answer to a budget says of itself. */
class BudgetTest {
  private static final Settings PATIENT = Settings.defaults().withTimeLimit(Duration.ofMinutes(5));

  @Test
  void aToleranceIsNotATimeLimit() {
    SerialChain chain = Examples.twoStages().withDemand(Demand.ofMeanAndVariance(900, 90_000));
    Solution near = PATIENT.withTolerance(0.01).run(() -> Stockline.solveForBudget(chain, 600));
    assertThat(near.reachedTimeLimit()).isFalse();
    assertThat(near.toString()).startsWith("Within the tolerance").doesNotContain("time limit");
    assertThat(near.notes()).isEmpty();
    assertThat(near.holdingCost()).isLessThanOrEqualTo(600);
    assertThat(near.service())
        .isGreaterThanOrEqualTo(
            PATIENT.run(() -> Stockline.solveForBudget(chain, 600 / 1.01)).service());
  }

  @Test
  void aTimeLimitIsStillNamed() {
    Solution stopped =
        Settings.defaults()
            .withTimeLimit(Duration.ZERO)
            .run(() -> Stockline.solveForBudget(Examples.twoStages(), 6.7));
    assertThat(stopped.toString()).startsWith("Stopped at the time limit");
  }

  @Test
  void aStockValueTypedAsABudgetGetsANote() {
    assertThat(Stockline.solveForBudget(Examples.twoStages(), 1000).notes())
        .singleElement()
        .asString()
        .contains("far beyond", "holding cost", "value of the stock");
    assertThat(Stockline.solveForBudget(Examples.twoStages(), 15).notes()).isEmpty();
  }

  @Test
  void theLeastBudgetThatItAdvisesIsEnough() {
    SerialChain slow = Examples.twoStages().withDemand(Demand.poisson(1));
    String advice =
        catchIllegalArgumentException(() -> Stockline.solveForBudget(slow, 0.01)).getMessage();
    assertThat(advice).endsWith("give at least 0.36788");
    assertThat(Stockline.solveForBudget(slow, 0.36788).service()).isPositive();
  }
}
