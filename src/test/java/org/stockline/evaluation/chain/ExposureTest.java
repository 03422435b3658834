package org.stockline.evaluation.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.stockline.model.Demand;
import org.stockline.model.Policy;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget.Measure;

class ExposureTest {
  private static final SerialChain CHAIN =
      SerialChain.of(Demand.ofMeanAndVariance(9, 30))
          .stage("Plant", 2, 0.3)
          .stage("Store", 1, 1)
          .withReviewInterval("Store", 0.5);

  @Test
  void eachDistributionIsWorkedOutOnce() {
    Exposure exposure = new Exposure(CHAIN.view(), 0);
    assertThat(exposure.within(0.3).demand(0)).isSameAs(exposure.demand(0));
    assertThat(exposure.need(1, Measure.FILL_RATE)).isSameAs(exposure.need(1, Measure.FILL_RATE));
    assertThat(exposure.need(1, Measure.PONI).units()).isSameAs(exposure.demand(1));
  }

  /**
   * With no window the need is taken from the stage's own demand, and with any it is worked out
   * afresh.
   */
  @ParameterizedTest
  @EnumSource(Measure.class)
  void theSharedNeedIsTheLimitOfASmallWindow(Measure measure) {
    Policy policy = Policy.local(20, 22);
    assertThat(new Evaluator(CHAIN.view(), 0).service(policy, measure))
        .isCloseTo(new Evaluator(CHAIN.view(), 1e-8).service(policy, measure), within(1e-7))
        .isBetween(0.5, 0.99);
  }
}
