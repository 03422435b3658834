package org.stockline.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.stockline.Examples;
import org.stockline.Plain;
import org.stockline.Stockline;
import org.stockline.evaluation.Evaluation;
import org.stockline.model.Demand;
import org.stockline.model.Policy;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;

class PaperMethodsTest {
  private final Random random = new Random(2001);

  private SerialChain chain(int stages, double mean) {
    return Examples.randomChain(
        random, stages, Examples.demand(random, mean * (0.1 + random.nextDouble())));
  }

  @Test
  void lemmaOneAndTheBounds() {
    for (int i = 0; i < 150; i++) {
      SerialChain chain = chain(2, 20);
      ServiceTarget target = Examples.randomTarget(random, chain);
      TwoStageSearch search = Stockline.twoStageSearch(chain, target);
      assertThat(search.downstreamLevel(0)).isEqualTo(search.downstreamUpperBound());
      assertThat(search.downstreamLevel(Integer.MAX_VALUE))
          .isEqualTo(search.downstreamLowerBound());
      for (int s1 = 0; s1 < 30; s1++) {
        int s2 = search.downstreamLevel(s1);
        assertThat(search.downstreamLevel(s1 + 1)).isBetween(s2 - 1, s2);
        assertThat(Stockline.evaluate(chain, Policy.local(s1, s2)).service(target))
            .isGreaterThanOrEqualTo(target.level());
        if (s2 > 0) {
          assertThat(Stockline.evaluate(chain, Policy.local(s1, s2 - 1)).service(target))
              .isLessThan(target.level());
        }
      }
      assertThat(search.candidates())
          .allMatch(
              c ->
                  c.upstreamLevel() <= search.upstreamBound()
                      && (c.upstreamLevel() == 0
                          || search.downstreamLevel(c.upstreamLevel() - 1)
                              == c.downstreamLevel() + 1));
    }
  }

  @Test
  void equationsFourAndFive() {
    for (int i = 0; i < 200; i++) {
      TwoStageSearch search = Stockline.twoStageSearch(chain(2, 20), ServiceTarget.fillRate(0.9));
      int s1 = random.nextInt(20);
      int s2 = 1 + random.nextInt(20);
      assertThat(search.costOfAdding(s1, s2))
          .isCloseTo(search.cost(s1 + 1, s2) - search.cost(s1, s2), within(1e-11));
      assertThat(search.costOfMoving(s1, s2))
          .isCloseTo(search.cost(s1 + 1, s2 - 1) - search.cost(s1, s2), within(1e-11));
    }
  }

  @Test
  void twoStageSearchEqualsTheExactSolver() {
    for (int i = 0; i < 400; i++) {
      SerialChain chain = chain(2, i % 4 == 0 ? 1500 : 25);
      ServiceTarget target = Examples.randomTarget(random, chain);
      Solution found = Stockline.twoStageSearch(chain, target).solution();
      assertThat(found.isOptimal()).isTrue();
      assertThat(found.holdingCost())
          .as("%s %s %s", chain, chain.stages(), target)
          .isCloseTo(Stockline.solve(chain, target).holdingCost(), within(1e-8));
    }
  }

  @Test
  void everyMethodMeetsTheTargetAndBracketsTheOptimum() {
    for (int i = 0; i < 250; i++) {
      int stages = 1 + random.nextInt(5);
      SerialChain chain = chain(stages, stages < 4 && i % 3 == 0 ? 400 : 12);
      ServiceTarget target = Examples.randomTarget(random, chain);
      double optimum = Stockline.solve(chain, target).holdingCost();
      for (Method method : Method.values()) {
        Solution solution = Stockline.solve(chain, target, method);
        assertThat(Stockline.evaluate(chain, solution.policy()).service(target))
            .isGreaterThanOrEqualTo(target.level());
        assertThat(optimum)
            .as("%s %s %s", method, chain.stages(), target)
            .isBetween(solution.lowerBound() - 1e-9, solution.holdingCost() + 1e-8);
        assertThat(solution.isOptimal()).isEqualTo(method == Method.OPTIMAL);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(
      names = {"OPTIMAL", "ENUMERATION"},
      mode = EnumSource.Mode.EXCLUDE)
  void stepsAreRealPoliciesEndingInTheAnswer(Method method) {
    for (int i = 0; i < 60; i++) {
      SerialChain chain = chain(1 + random.nextInt(6), i % 3 == 0 ? 600 : 15);
      HeuristicSearch search =
          Stockline.heuristicSearch(chain, Examples.randomTarget(random, chain), method);
      assertThat(search.steps().get(search.steps().size() - 1).policy())
          .isEqualTo(search.solution().policy());
      for (HeuristicSearch.Step step : search.steps()) {
        assertThat(step.holdingCost())
            .isCloseTo(Stockline.evaluate(chain, step.policy()).holdingCost(), within(1e-9));
      }
    }
  }

  @Test
  void enumerationPricesExactlyTheFeasiblePolicies() {
    for (int i = 0; i < 25; i++) {
      SerialChain chain = chain(3, 8);
      ServiceTarget target = Examples.randomTarget(random, chain);
      EnumerationSearch search = Stockline.enumerationSearch(chain, target);
      for (EnumerationSearch.Total total : search.totals()) {
        int sum = total.totalStock();
        List<Evaluation> all =
            IntStream.rangeClosed(0, sum)
                .boxed()
                .flatMap(
                    a ->
                        IntStream.rangeClosed(0, sum - a)
                            .mapToObj(
                                b -> Stockline.evaluate(chain, Policy.local(a, b, sum - a - b))))
                .toList();
        List<Evaluation> feasible =
            all.stream().filter(each -> target.isMetBy(each.service(target))).toList();
        assertThat(total.allocations()).isEqualTo(all.size());
        assertThat(total.evaluated()).isEqualTo(feasible.size());
        assertThat(total.holdingCost())
            .isCloseTo(
                feasible.stream().mapToDouble(Evaluation::holdingCost).min().orElseThrow(),
                within(1e-10));
        assertThat(search.dynamicBound(sum))
            .isEqualTo(
                feasible.stream()
                    .mapToInt(each -> each.policy().localLevels().get(0))
                    .max()
                    .orElseThrow());
      }
    }
  }

  @Test
  void theUpperBoundAndMajorizationCanMiss() {
    SerialChain chain =
        Examples.chain(
            Demand.poisson(16),
            new double[] {0.25, 0.25, 0.25, 0.25},
            new double[] {0.0625, 0.125, 0.5625, 1});
    assertThat(Stockline.solve(chain, ServiceTarget.poni(0.9), Method.ENUMERATION).holdingCost())
        .isCloseTo(3.9439, within(5e-5));
    assertThat(Stockline.solve(chain, ServiceTarget.poni(0.9)).policy())
        .isEqualTo(Policy.local(5, 6, 4, 8));
    SerialChain flat = Examples.twoStages().withHoldingCost("Plant", 1);
    assertThat(
            Stockline.solve(flat, ServiceTarget.fillRate(0.9), Method.MAJORIZATION).holdingCost())
        .isCloseTo(6.1498, within(5e-5));
    assertThat(Stockline.twoStageSearch(flat, ServiceTarget.fillRate(0.9)).downstreamCostBound())
        .isEmpty();
  }

  @Test
  void propositionOne() {
    for (int i = 0; i < 300; i++) {
      BackorderSolution best =
          Stockline.solveBackorderCost(
              chain(1 + random.nextInt(6), 100), Math.exp(8 * random.nextDouble() - 3));
      assertThat(best.evaluation().poni()).isGreaterThanOrEqualTo(best.impliedPoni() - 1e-11);
    }
  }

  @Test
  void clarkScarfEqualsExhaustiveSearch() {
    for (int i = 0; i < 40; i++) {
      SerialChain chain = chain(3, 3);
      double penalty = Math.exp(5 * random.nextDouble() - 2);
      Plain plain =
          new Plain(
              chain,
              ServiceTarget.poni(0.5),
              chain.demand().during(chain.totalLeadTime()).quantile(1 - 1e-14) + 8);
      BackorderSolution best = Stockline.solveBackorderCost(chain, penalty);
      double least =
          IntStream.range(0, 12 * 12 * 12)
              .mapToObj(n -> plain.evaluate(Policy.local(n % 12, n / 12 % 12, n / 144)))
              .mapToDouble(figures -> figures[0] + penalty * figures[2])
              .min()
              .orElseThrow();
      assertThat(best.totalCost())
          .as("%s b=%s", chain.stages(), penalty)
          .isLessThanOrEqualTo(least + 1e-9);
    }
  }

  @Test
  void methodsSayWhatTheChainLacks() {
    ServiceTarget target = ServiceTarget.fillRate(0.9);
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> Stockline.twoStageSearch(Examples.twoStages().stage("Shelf", 1, 2), target))
        .withMessageContainingAll("two stages", "3", "Method.OPTIMAL");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Stockline.solve(
                    Examples.twoStages().withHoldingCost("Store", 0),
                    target,
                    Method.BACKORDER_COST))
        .withMessageContainingAll("Store", "Method.OPTIMAL");
  }
}
