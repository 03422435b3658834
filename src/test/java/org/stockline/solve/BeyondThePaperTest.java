package org.stockline.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.stockline.Examples;
import org.stockline.Stockline;
import org.stockline.model.Demand;
import org.stockline.model.Policy;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;

/** The newsvendor rule, and mixes of two policies. */
class BeyondThePaperTest {
  private static List<Policy> newsvendor(double b, double... costs) {
    SerialChain chain =
        Examples.chain(Demand.poisson(16), new double[] {0.25, 0.25, 0.25, 0.25}, costs);
    return Stockline.heuristicSearch(
            chain, ServiceTarget.poni(b / (b + costs[3])), Method.NEWSVENDOR)
        .steps()
        .stream()
        .limit(2)
        .map(HeuristicSearch.Step::policy)
        .toList();
  }

  @Test
  void theNewsvendorBoundsAreThePublishedOnes() {
    assertThat(newsvendor(9, 0.25, 0.5, 0.75, 1))
        .containsExactly(Policy.echelon(21, 17, 13, 8), Policy.echelon(24, 19, 14, 8));
    assertThat(newsvendor(99, 0.25, 2.75, 5.25, 5.5))
        .containsExactly(Policy.echelon(23, 18, 14, 11), Policy.echelon(28, 19, 14, 11));
  }

  @Test
  void twoKnownMixes() {
    Mix mix = Stockline.bestMix(Examples.twoStages(), ServiceTarget.fillRate(0.95));
    assertThat(mix.holdingCost()).isCloseTo(6.501764, within(1e-6));
    assertThat(mix.richShare()).isCloseTo(0.6773, within(1e-4));
    assertThat(mix.lean().policy()).isEqualTo(Policy.local(10, 14));
    SerialChain slow =
        Examples.chain(Demand.poisson(0.5), new double[] {1, 1}, new double[] {0.25, 1});
    assertThat(Stockline.bestMix(slow, ServiceTarget.fillRate(0.92)).holdingCost())
        .isCloseTo(2.026299, within(1e-6));
  }

  @Test
  void theMixAttainsTheBoundOnTheTestProblems() {
    List<Mix> mixes =
        Stockline.testProblems(4).stream()
            .map(p -> Stockline.bestMix(p.chain(), p.target()))
            .toList();
    assertThat(mixes).allMatch(Mix::isOptimal);
    assertThat(
            mixes.stream()
                .mapToDouble(mix -> mix.bestFixed().holdingCost() / mix.holdingCost() - 1)
                .average()
                .orElseThrow())
        .isCloseTo(0.0075, within(1e-4));
  }

  @Test
  void noMixOfAnyTwoPoliciesIsBelowTheBound() {
    Random random = new Random(4);
    for (int i = 0; i < 40; i++) {
      SerialChain chain = Examples.randomChain(random, 2, Examples.demand(random, 3));
      ServiceTarget target = Examples.randomTarget(random, chain);
      Mix mix = Stockline.bestMix(chain, target);
      List<double[]> points =
          Examples.policies(new int[2], mix.bestFixed().policy().totalStock() + 24)
              .map(policy -> Stockline.evaluate(chain, policy))
              .map(exact -> new double[] {exact.service(target), exact.holdingCost()})
              .toList();
      double least = mix.bestFixed().holdingCost();
      for (double[] lean : points) {
        for (double[] rich : points) {
          if (lean[0] < target.level() && rich[0] >= target.level()) {
            least =
                Math.min(
                    least,
                    lean[1]
                        + (rich[1] - lean[1]) * (target.level() - lean[0]) / (rich[0] - lean[0]));
          }
        }
      }
      assertThat(mix.lowerBound()).as(mix.inputs()).isLessThanOrEqualTo(least + 1e-9);
      assertThat(mix.holdingCost()).as(mix.inputs()).isCloseTo(least, within(1e-7));
    }
  }
}
