package org.stockline.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stockline.Examples;
import org.stockline.Stockline;
import org.stockline.common.Settings;

class ModelTest {
  private static final ServiceTarget TARGET = ServiceTarget.fillRate(0.9);

  private static void refuses(ThrowingCallable call, String... words) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContainingAll(words);
  }

  @Test
  void policiesConvert() {
    assertThat(Policy.local(9, 0, 13).echelonLevels()).containsExactly(22, 13, 13);
    assertThat(Policy.echelon(22, 13, 13).localLevels()).containsExactly(9, 0, 13);
  }

  @Test
  void modelsAreImmutable() {
    int[] levels = {22, 13};
    Policy policy = Policy.echelon(levels);
    levels[0] = 50;
    SerialChain chain = Examples.twoStages();
    assertThat(chain.stage("Shelf", 1, 1).size()).isEqualTo(3);
    assertThat(chain).isEqualTo(Examples.twoStages());
    assertThat(policy.totalStock()).isEqualTo(22);
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, -0.5})
  void badNumbersAreNamed(double bad) {
    String value = Double.toString(bad);
    refuses(() -> Examples.twoStages().stage("Shelf", bad, 1), "Shelf", "lead time", value, "give");
    refuses(
        () -> Examples.twoStages().stage("Shelf", 1, bad), "Shelf", "holding cost", value, "give");
    refuses(() -> Examples.bike().component("Bell", "Bike", bad, 1), "Bell", "lead time", value);
    refuses(() -> Demand.poisson(bad), "rate", value);
    refuses(() -> Demand.compoundPoisson(1, 1, bad), "size 2", value);
    refuses(() -> TARGET.within(bad), "window", value);
    refuses(() -> ServiceTarget.poni(bad), "target", value);
    refuses(() -> Stockline.solveBackorderCost(Examples.twoStages(), bad), "backorder cost", value);
  }

  @Test
  void badModelsAreNamed() {
    refuses(
        () -> ServiceTarget.fillRate(95), "target 95 is not between 0 and 1; did you mean 0.95?");
    refuses(() -> ServiceTarget.fillRate(1), "target 1 ", "0.999");
    refuses(() -> ServiceTarget.fillRate(0), "target 0 ");
    refuses(() -> Stockline.solve(SerialChain.of(Demand.poisson(1)), TARGET), "no stages");
    refuses(() -> Examples.twoStages().stage("Plant", 1, 1), "Plant", "twice");
    refuses(
        () -> Stockline.evaluate(Examples.twoStages(), Policy.local(1, 2, 3)),
        "3 levels",
        "2 stages",
        "Plant");
    refuses(() -> Policy.local(3, -1), "stage 2", "-1");
    refuses(() -> Policy.echelon(3, 5), "stage 2", "Policy.local");
    refuses(() -> Policy.local(Integer.MAX_VALUE, 1), "2147483648", "larger unit");
    refuses(() -> Demand.compoundPoisson(1, 0.5, 0.4), "0.9", "not 1");
    refuses(() -> Demand.ofMeanAndVariance(10, 3), "variance 3", "below the mean");
    refuses(() -> Examples.bike().component("Bell", "Car", 1, 1), "Bell", "Car");
  }

  @Test
  void limitsAreRefusedAtOnce() {
    refuses(() -> Stockline.testProblems(257, 1), "257", "256");
    refuses(
        () -> Examples.twoStages().withDemand(Demand.poisson(2e9)), "1,000,000,000", "larger unit");
    refuses(() -> Demand.ofMeanAndVariance(1, 1e12), "variance", "larger unit");
    refuses(() -> Demand.normal(5, -1), "standard deviation", "-1");
    refuses(() -> Settings.defaults().withTolerance(5), "tolerance 5", "1e-4");
  }

  @Test
  void aPolicyCanBeMadeFromAList() {
    assertThat(Policy.local(List.of(3, 4))).isEqualTo(Policy.echelon(List.of(7, 4)));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Policy.local(Arrays.asList(3, null)))
        .withMessageContaining("stage 2");
    assertThatIllegalArgumentException().isThrownBy(() -> Policy.local(List.of()));
  }
}
