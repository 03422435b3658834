package org.stockline.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.stockline.Stockline;
import org.stockline.common.Settings;
import org.stockline.model.Demand;
import org.stockline.model.Policy;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;

class FunctionCheckTest {
  private static final ServiceTarget TARGET = ServiceTarget.fillRate(0.9);

  private static Number mean(SerialChain chain, int factor) {
    return factor * chain.demand().mean() * chain.totalLeadTime();
  }

  private static String verdict(@Nullable BiFunction<SerialChain, Integer, Number> answer) {
    List<SerialChain> chains = new ArrayList<>(Check.chains(1, 4));
    Collections.reverse(chains);
    return Check.function(answer, FunctionCheckTest::mean, chains, (chain, random) -> 2).toString();
  }

  private static Policy best(SerialChain chain, ServiceTarget target) {
    return Stockline.solve(chain, target).policy();
  }

  @Test
  void aRightFunctionMayDifferByRounding() {
    assertThat(verdict((chain, k) -> mean(chain, k).doubleValue() * (1 + 1e-9)))
        .isEqualTo("Right, on 60 chains.");
    assertThat(verdict((chain, k) -> mean(chain, k).doubleValue() * 1.0001)).startsWith("Not yet");
    assertThat(verdict((chain, k) -> Double.NaN)).contains("gives NaN");
  }

  @Test
  void theVerdictShowsTheSmallestWrongChainWithBothAnswers() {
    List<SerialChain> chains =
        List.of(
            SerialChain.of(Demand.poisson(1)).stage("A", 1, 1).stage("B", 1, 1).stage("C", 1, 1),
            SerialChain.of(Demand.poisson(9)).stage("A", 1, 1).stage("B", 1, 1),
            SerialChain.of(Demand.poisson(4)).stage("A", 0.5, 0.2).stage("B", 1, 3),
            SerialChain.of(Demand.poisson(1)).stage("A", 1, 1));
    assertThat(
            Check.function(
                (chain, k) -> k * chain.demand().mean() * chain.last().leadTime(),
                FunctionCheckTest::mean,
                chains,
                (chain, random) -> 2))
        .hasToString(
            "Not yet: the smallest chain on which your function is wrong has Poisson demand at rate"
                + " 4, lead times [0.5, 1] and holding costs [0.2, 3], and the second argument is"
                + " 2. There it gives 8. The right answer is 12.");
  }

  @Test
  void onlyAFunctionThatAlwaysGivesNullIsNotAnswered() {
    assertThat(verdict(null)).startsWith("Not answered yet");
    assertThat(verdict((chain, k) -> null)).startsWith("Not answered yet");
    assertThat(verdict((chain, k) -> chain.size() == 1 ? null : mean(chain, k)))
        .contains("There it gives null");
  }

  @Test
  void anExceptionIsAVerdict() {
    assertThat(verdict((chain, k) -> chain.size() < 3 ? mean(chain, k) : k / (k - 2)))
        .containsPattern("lead times \\[[\\d.]+, [\\d.]+, [\\d.]+]")
        .contains("throws ArithmeticException: / by zero. The right answer is ");
  }

  @Test
  void anEndlessLoopIsAVerdictAndItsThreadEnds() {
    BiFunction<SerialChain, Integer, Number> endless =
        (chain, k) -> {
          while (k > 0) {
            best(chain, TARGET);
          }
          return k;
        };
    assertThat(
            Settings.defaults().withTimeLimit(Duration.ofMillis(200)).run(() -> verdict(endless)))
        .contains("has not ended after 0.2 s")
        .doesNotContain("restart");
  }

  @Test
  void aTeachersOwnErrorIsNotBlamedOnTheStudent() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Check.function(
                    FunctionCheckTest::best,
                    (chain, target) -> Policy.local(-1),
                    Check.chains(1, 1),
                    (chain, random) -> TARGET));
    assertThatIllegalArgumentException().isThrownBy(() -> Check.chains(3, 2));
    assertThatIllegalArgumentException().isThrownBy(() -> Check.chains(0, 2));
  }

  @Test
  void aPolicyThatTiesIsRightOnlyIfItIsFeasible() {
    // Stock costs nothing at the first stage, and never reaches the second.
    SerialChain free = SerialChain.of(Demand.poisson(2)).stage("A", 1, 0).stage("B", 0, 1);
    BiFunction<Policy, Policy, Check> against =
        (given, right) ->
            Check.rule((c, t) -> given, (c, t) -> right, List.of(free), (c, random) -> TARGET);
    assertThat(against.apply(Policy.local(9, 0), Policy.local(8, 0)).isRight()).isTrue();
    assertThat(against.apply(Policy.local(1, 0), Policy.local(8, 0)).toString())
        .contains("gives [1, 0] (cost 0, fill rate 13.53%)");
    assertThat(against.apply(Policy.local(9), Policy.local(8, 0)).toString())
        .contains("gives [9]. ");
  }

  @Test
  void theChainsAreTheSameOnEveryRunAndHaveEverySize() {
    assertThat(Check.chains(2, 5)).isEqualTo(Check.chains(2, 5)).hasSize(60);
    assertThat(Check.chains(2, 5).stream().map(SerialChain::size)).containsOnly(2, 3, 4, 5);
  }
}
