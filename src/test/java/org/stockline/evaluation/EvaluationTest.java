package org.stockline.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.stockline.Examples;
import org.stockline.Plain;
import org.stockline.Stockline;
import org.stockline.model.Demand;
import org.stockline.model.Policy;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;

class EvaluationTest {
  private final Random random = new Random(7);

  @Test
  void equalsThePlainRecursion() {
    for (int i = 0; i < 300; i++) {
      SerialChain chain =
          Examples.randomChain(random, 1 + random.nextInt(6), Examples.demand(random, 10));
      ServiceTarget target = Examples.randomTarget(random, chain);
      Policy policy = Examples.randomPolicy(random, chain.size(), 6);
      Evaluation found = Stockline.evaluate(chain, policy);
      assertThat(
              new double[] {found.holdingCost(), found.service(target), found.expectedBackorders()})
          .containsExactly(new Plain(chain, target, 180).evaluate(policy), within(1e-10));
      for (StageStock stock : found.stages()) {
        assertThat(stock.onHand() - stock.backorders())
            .isCloseTo(
                stock.localLevel() - found.leadTimeDemand(stock.stage()).mean(), within(1e-10));
      }
    }
  }

  @Test
  void propositionTwo() {
    for (int i = 0; i < 200; i++) {
      SerialChain chain =
          Examples.randomChain(random, 1 + random.nextInt(5), Examples.demand(random, 10));
      double window = random.nextDouble() * chain.totalLeadTime();
      Policy policy = Examples.randomPolicy(random, chain.size(), 6);
      assertThat(Stockline.evaluate(chain, policy).fillRateWithin(window))
          .isCloseTo(
              Stockline.evaluate(Stockline.timeWindow(chain, window).shortenedChain(), policy)
                  .fillRate(),
              within(1e-12));
    }
  }

  @Test
  void theWaitDistributionHasTheMeanOfLittlesLaw() {
    for (Demand demand : List.of(Demand.poisson(16), Demand.compoundPoisson(8, 0.5, 0.2, 0.3))) {
      WaitDistribution wait =
          Stockline.evaluate(Examples.twoStages().withDemand(demand), Policy.local(9, 0))
              .waitDistribution();
      double mean =
          IntStream.range(0, 2000)
              .mapToDouble(i -> 1 - wait.atMost((i + 0.5) / 2000))
              .average()
              .orElseThrow();
      assertThat(mean).isCloseTo(wait.mean(), within(1e-6));
      assertThat(wait.quantile(0.1)).isCloseTo(0.5, within(1e-8));
      assertThat(wait.atMost(wait.quantile(0.99))).isCloseTo(0.99, within(1e-7));
    }
  }

  @Test
  void roundingDoesNotDecideAWindow() {
    SerialChain chain =
        Examples.chain(Demand.poisson(8), new double[] {1, 0.1, 0.2}, new double[] {1, 1, 1});
    assertThat(Stockline.timeWindow(chain, 0.3).shortenedLeadTimes())
        .containsExactly(1.0, 0.0, 0.0);
  }

  @Test
  void absurdLevelsAreCheap() {
    Evaluation evaluation =
        Stockline.evaluate(Examples.twoStages(), Policy.local(1_000_000_000, 1_000_000_000));
    assertThat(evaluation.holdingCost()).isCloseTo(1.25 * (1e9 - 8), within(1e-4));
    assertThat(evaluation.fillRate()).isEqualTo(1);
  }
}
