package org.stockline.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stockline.Examples;
import org.stockline.Plain;
import org.stockline.Rounds;
import org.stockline.Stockline;
import org.stockline.common.Settings;
import org.stockline.evaluation.Evaluation;
import org.stockline.model.Demand;
import org.stockline.model.Policy;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.probability.Distribution;
import org.stockline.study.Comparison;
import org.stockline.study.Problem;

class ExactSolverTest {

  @ParameterizedTest
  @CsvSource({
    "1, 8, 40",
    "2, 10, 150",
    "3, 8, 150",
    "4, 6, 80",
    "5, 4, 30",
    "7, 1.5, 12",
    "10, 0.7, 6",
    "3, 60, 15",
    "4, 30, 6"
  })
  void equalsExhaustiveSearch(int stages, double mean, int cases) {
    Random random = new Random(31L * stages + cases);
    for (int i = 0; i < Rounds.of(cases); i++) {
      SerialChain chain =
          Examples.randomChain(
              random, stages, Examples.demand(random, mean * (0.2 + random.nextDouble())));
      ServiceTarget target = Examples.randomTarget(random, chain);
      Distribution total = chain.demand().during(chain.totalLeadTime());
      Plain plain = new Plain(chain, target, total.quantile(1 - 1e-14) + 8);
      Solution best = Stockline.solve(chain, target);
      double[] checked = plain.evaluate(best.policy());
      String name = chain.demand() + " " + chain.stages() + " " + target;
      assertThat(best.isOptimal()).as(name).isTrue();
      assertThat(best.holdingCost()).as(name).isCloseTo(checked[0], within(1e-9));
      assertThat(checked[1]).as(name).isGreaterThanOrEqualTo(target.level() - 1e-12);
      int most = stages <= 4 ? total.quantile(1 - 1e-7) + 4 : best.policy().totalStock() + 2;
      double optimum = plain.optimum(Math.max(most, best.policy().totalStock()));
      assertThat(best.holdingCost()).as(name).isCloseTo(optimum, within(1e-9 * (1 + optimum)));
    }
  }

  @Test
  void noNearbyPolicyBeatsTheOptimumOfALongChain() {
    for (Problem problem : Stockline.testProblems(12, 300)) {
      Solution best = Stockline.solve(problem.chain(), problem.target());
      Random random = new Random(5);
      for (int i = 0; i < 300; i++) {
        int[] levels = best.policy().localLevels().stream().mapToInt(Integer::intValue).toArray();
        for (int move = random.nextInt(3); move >= 0; move--) {
          int from = random.nextInt(12);
          int units = Math.min(levels[from], 1 + random.nextInt(3));
          levels[from] -= units;
          levels[Math.floorMod(from + (random.nextBoolean() ? 1 : -1), 12)] += units;
        }
        Evaluation other = Stockline.evaluate(problem.chain(), Policy.local(levels));
        assertThat(
                other.holdingCost() >= best.holdingCost() * (1 - 1e-9)
                    || other.poni() < problem.target().level())
            .as("%s: %s", problem.name(), other.policy())
            .isTrue();
      }
    }
  }

  @Test
  void provesSixtyFourStages() {
    Comparison comparison =
        Settings.defaults()
            .withTimeLimit(Duration.ofMinutes(5))
            .run(() -> Stockline.compare(Stockline.testProblems(64, 64), Method.MAJORIZATION));
    assertThat(comparison.solutions(Method.OPTIMAL)).allMatch(Solution::isOptimal);
    assertThat(comparison.penalties(Method.MAJORIZATION)).allMatch(penalty -> penalty >= 0);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void theLastBitOfTheTargetDecides(Method method) {
    for (Problem problem : Stockline.testProblems(3, 16)) {
      Solution first = Stockline.solve(problem.chain(), problem.target(), method);
      Solution same = Stockline.solve(problem.chain(), ServiceTarget.poni(first.service()), method);
      Solution above =
          Stockline.solve(
              problem.chain(), ServiceTarget.poni(Math.nextUp(first.service())), method);
      assertThat(same.service()).isGreaterThanOrEqualTo(first.service());
      assertThat(above.service()).isGreaterThan(first.service());
      if (method == Method.OPTIMAL) {
        assertThat(same.policy()).isEqualTo(first.policy());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-12, 1e-6, 0.999999999, 0.999999999999})
  void extremeTargetsAgreeWithTheTwoStageSearch(double level) {
    SerialChain chain = Examples.twoStages().withDemand(Demand.poisson(80));
    Solution best = Stockline.solve(chain, ServiceTarget.fillRate(level));
    assertThat(best.isOptimal()).isTrue();
    assertThat(best.holdingCost())
        .isCloseTo(
            Stockline.twoStageSearch(chain, best.target()).solution().holdingCost(),
            withinPercentage(1e-6));
    for (Method method : Method.values()) {
      assertThat(Stockline.solve(chain, best.target(), method).service())
          .isGreaterThanOrEqualTo(level);
    }
  }

  @Test
  void fallingCostsPutEverythingLastAtAnyRate() {
    SerialChain chain =
        Examples.chain(Demand.poisson(2000), new double[] {1, 1, 1}, new double[] {1, 2, 0.5});
    assertThat(Stockline.solve(chain, ServiceTarget.fillRate(0.95)).policy().localLevels())
        .startsWith(0, 0);
  }

  @Test
  void freeStockCostsNothing() {
    Solution best =
        Stockline.solve(
            Examples.chain(Demand.poisson(9), new double[] {1, 1}, new double[] {0, 0}),
            ServiceTarget.fillRate(0.9));
    assertThat(best.holdingCost()).isZero();
    assertThat(best.isOptimal()).isTrue();
  }

  @Test
  void theTreeShowsItsProof() {
    Problem problem = Stockline.testProblems(4, 16).get(1);
    ExactSearch search = Stockline.exactSearch(problem.chain(), problem.target());
    double cost = search.solution().holdingCost();
    assertThat(search.rootBound()).isBetween(0.9 * cost, cost);
    assertThat(search.nodes()).allMatch(node -> node.parent() < node.id());
    assertThat(search.nodes())
        .filteredOn(node -> node.outcome() == ExactSearch.Outcome.PRUNED)
        .isNotEmpty()
        .allMatch(node -> node.lowerBound() >= cost * (1 - 1e-9));
    assertThat(search.nodes())
        .anyMatch(
            node ->
                node.outcome() == ExactSearch.Outcome.FEASIBLE
                    && Math.abs(node.lowerBound() - cost) < 1e-9);
  }
}
