package org.stockline.probability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stockline.model.Demand;

class DistributionTest {
  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 0.3, 16, 900, 1e6})
  void poissonMatchesCommonsMath(double mean) {
    Distribution found = Demand.poisson(mean).during(1);
    PoissonDistribution expected = new PoissonDistribution(mean);
    for (int k = found.min(); k <= found.max(); k++) {
      assertThat(found.probability(k)).isCloseTo(expected.probability(k), withinPercentage(1e-8));
    }
    assertThat(found.max() - found.min()).isLessThan((int) (20 * Math.sqrt(mean)) + 20);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 700, 5000, 300_000})
  void compoundPoissonSurvivesManyOrders(double orders) {
    // Orders of 1 and of 3 units are independent Poisson streams.
    Distribution found = Demand.compoundPoisson(orders, 0.75, 0, 0.25).during(1);
    PoissonDistribution ones = new PoissonDistribution(0.75 * orders);
    PoissonDistribution threes = new PoissonDistribution(0.25 * orders);
    for (double share : new double[] {1e-9, 0.5, 1 - 1e-9}) {
      int k = found.quantile(share);
      double expected =
          IntStream.rangeClosed(0, k / 3)
              .mapToDouble(n -> threes.probability(n) * ones.probability(k - 3 * n))
              .sum();
      assertThat(found.probability(k)).isCloseTo(expected, withinPercentage(1e-7));
    }
    assertThat(found.variance()).isCloseTo(3 * orders, withinPercentage(1e-7));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1.001, 3, 400})
  void meanAndVarianceAreAsGiven(double ratio) {
    Distribution found = Demand.ofMeanAndVariance(50, 50 * ratio).during(1);
    assertThat(found.mean()).isCloseTo(50, withinPercentage(1e-7));
    assertThat(found.variance()).isCloseTo(50 * ratio, withinPercentage(1e-7));
  }

  @Test
  void aUsersDistributionIsChecked() {
    double[] thirds = {0.3333333, 0.3333333, 0.3333333};
    assertThat(Distribution.of(-1, thirds).mean()).isCloseTo(0, within(1e-15));
    assertThat(thirds).containsOnly(0.3333333);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Distribution.of(0, 3, 5, 2))
        .withMessageContainingAll("add up to 10", "divided by their sum");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Distribution.of(4, 1.5, -0.5))
        .withMessageContaining("probability of 5: -0.5");
    assertThatIllegalArgumentException().isThrownBy(() -> Distribution.of(0, Double.NaN));
    assertThatIllegalArgumentException().isThrownBy(() -> Distribution.of(1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Distribution.of(Integer.MAX_VALUE, 0.5, 0.5));
  }

  @Test
  void anExpectedValueLeavesOutWhatCannotHappen() {
    Distribution sign = Distribution.of(-1, 0.25, 0, 0.75);
    assertThat(sign.expectedValue(x -> 1.0 / x)).isEqualTo(0.5);
    assertThat(sign.expectedValue(x -> Math.max(0, 3 - x))).isEqualTo(sign.expectedLeftover(3));
  }
}
