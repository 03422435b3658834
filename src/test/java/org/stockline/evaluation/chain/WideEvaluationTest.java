package org.stockline.evaluation.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.stockline.Examples;
import org.stockline.Rounds;
import org.stockline.Sampler;
import org.stockline.Sampler.Law;
import org.stockline.Stockline;
import org.stockline.common.Settings;
import org.stockline.evaluation.Evaluation;
import org.stockline.model.Demand;
import org.stockline.model.Policy;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.solve.BackorderSolution;
import org.stockline.solve.Solution;

/** Demand that is too wide to count unit by unit, on chains whose stages differ widely in scale. */
@Timeout(600)
class WideEvaluationTest {
  private static final ServiceTarget TARGET = ServiceTarget.fillRate(0.95);
  private static final int DRAWS = 400_000;

  /** A search that is cut short must report its service rightly too. */
  private static final Settings HASTY = Settings.defaults().withTimeLimit(Duration.ofMillis(200));

  private static Solution solvedRightly(Law law, SerialChain chain, ServiceTarget target) {
    assertThat(chain.view().countingUnit()).isGreaterThan(1);
    Solution best = HASTY.run(() -> Stockline.solve(chain, target));
    assertThat(best.service()).isGreaterThanOrEqualTo(target.level());
    assertRight(law, best.evaluation(), target);
    return best;
  }

  private static void assertRight(Law law, Evaluation found, ServiceTarget target) {
    Sampler.Sample truth = new Sampler(law, found.chain()).sample(found.policy(), target, DRAWS);
    String what = found.inputs() + "; " + found.policy() + "; " + target;
    // That is within 0.1 of a point at a service of 95%, the sampling error included.
    assertThat(found.service(target))
        .as(what)
        .isCloseTo(truth.service(), within(Math.max(1e-3, 4 * truth.serviceError())));
    assertThat(found.holdingCost())
        .as(what)
        .isCloseTo(
            truth.cost(),
            within(
                5 * truth.costError() + 1e-3 * truth.cost() + found.chain().view().countingUnit()));
  }

  private static SerialChain late(Law law, double first, double second, double sd) {
    return Examples.chain(law.demand(), new double[] {first, second}, new double[] {0.25, 1})
        .withLeadTimeSd("S1", sd);
  }

  @Test
  void aLastStageThatIsSmallBesideTheUnitKeepsItsOwnService() {
    Law daily = Law.poisson(12_410);
    SerialChain slip = late(daily, 35 / 365.0, 2 / 365.0, 6);
    assertThat(Stockline.evaluate(slip, Policy.local(0, 0)).fillRate()).isCloseTo(0, within(1e-6));
    assertThat(solvedRightly(daily, slip, TARGET).policy().totalStock()).isBetween(80, 90);

    Law fast = Law.poisson(3000);
    assertThat(solvedRightly(fast, late(fast, 10, 0.01, 30), TARGET).service()).isLessThan(0.9501);
  }

  @Test
  void rareHugeOrdersDoNotBlurTheManySmallOnes() {
    Law law = Law.orders(1000, Map.of(1, 1 - 1e-5, 5_000_000, 1e-5));
    solvedRightly(law, late(law, 1, 0.5, 0), ServiceTarget.poni(0.9));
  }

  static IntStream seeds() {
    return IntStream.range(0, Rounds.of(6));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void serviceAgreesWithSamplingAtEveryScale(int seed) {
    Random random = new Random(7919L * seed);
    Law law;
    SerialChain chain;
    do {
      law = law(seed, random);
      chain = wideOrEmpty(random, law.demand());
    } while (chain.size() == 0);
    double window =
        random.nextInt(3) > 0 || chain.view().ordering().leadTimeSd(chain.size() - 1) > 0
            ? 0
            : 0.999 * chain.last().leadTime();
    ServiceTarget target =
        new ServiceTarget(
            random.nextBoolean() ? ServiceTarget.Measure.PONI : ServiceTarget.Measure.FILL_RATE,
            0.9 + 0.09 * random.nextDouble(),
            window);
    Policy best = solvedRightly(law, chain, target).policy();
    Policy other = chain.view().scaled(best, 0.9 + 0.2 * random.nextDouble());
    assertRight(law, Stockline.evaluate(chain, other), target);
  }

  private static Law law(int kind, Random random) {
    double mean = Math.pow(10, 2 + 5 * random.nextDouble());
    double size = Math.pow(10, 0.5 + 5 * random.nextDouble());
    return switch (kind % 4) {
      case 0 -> Law.poisson(mean);
      case 1 -> Law.geometric(mean, mean * size);
      case 2 -> Law.normal(mean, mean * Math.pow(10, -0.7 - 3 * random.nextDouble()));
      default ->
          Law.orders(
              mean / size * 30, Map.of(1, 0.8, (int) size / 2 + 2, 0.15, (int) size + 3, 0.05));
    };
  }

  /** Returns a chain with lead times over six orders of size, or none if it is not that wide. */
  private static SerialChain wideOrEmpty(Random random, Demand demand) {
    int stages = 2 + random.nextInt(3);
    double[] leadTimes = random.doubles(stages, -4, 2).map(power -> Math.pow(10, power)).toArray();
    try {
      SerialChain chain =
          Examples.chain(demand, leadTimes, random.doubles(stages, 0.1, 1).sorted().toArray());
      int stage = random.nextInt(stages);
      String name = chain.names().get(stage);
      if (random.nextBoolean()) {
        chain =
            chain.withLeadTimeSd(
                name, leadTimes[stage] * Math.pow(10, 2 * random.nextDouble() - 1.3));
      }
      if (random.nextInt(3) == 0) {
        chain = chain.withReviewInterval(name, Math.pow(10, 4 * random.nextDouble() - 3));
      }
      if (random.nextInt(3) == 0) {
        chain =
            chain.withBatch(
                chain.names().get(random.nextInt(stages)),
                (int) Math.pow(10, 7 * random.nextDouble()));
      }
      return chain.view().countingUnit() > 1 ? chain : SerialChain.of();
    } catch (IllegalArgumentException pastTheLimits) {
      return SerialChain.of();
    }
  }

  /** These chains are narrow enough for both ways, and wide enough for cells of several units. */
  @Test
  void itAgreesWithTheExactRecursionWhereBothCanRun() {
    for (Demand demand :
        List.of(
            Demand.poisson(9000),
            Demand.ofMeanAndVariance(4000, 2e6),
            Demand.compoundPoisson(3000, 0.5, 0.2, 0, 0, 0.3),
            Demand.normal(8000, 2500))) {
      SerialChain chain =
          Examples.chain(demand, new double[] {5, 0.01, 1}, new double[] {0.2, 0.5, 1})
              .withBatch("S1", 6000)
              .withBatch("S2", 50);
      for (SerialChain each :
          List.of(
              chain.withLeadTimeSd("S1", 0.6),
              chain.withReviewInterval("S1", 4).withReviewInterval("S3", 2))) {
        assertThat(each.view().countingUnit()).isOne();
        int unit = (int) demand.mean();
        Evaluation exact = Stockline.evaluate(each, Policy.local(7 * unit, 30, 2 * unit));
        for (ServiceTarget.Measure measure : ServiceTarget.Measure.values()) {
          WideEvaluation wide =
              new WideEvaluation(each.view(), new Exposure(each.view(), 0.5), measure);
          assertThat(wide.service(exact.policy()))
              .isCloseTo(exact.service(new ServiceTarget(measure, 0.5, 0.5)), within(1e-4));
          assertThat(wide.stocks(exact.policy()))
              .usingRecursiveComparison()
              .withEqualsForType((a, b) -> Math.abs(a - b) < 0.02 + 1e-4 * b, Double.class)
              .isEqualTo(exact.stages());
        }
      }
    }
  }

  @Test
  @Tag("limits")
  void whereServiceJumpsInsideACellItRefusesAndTheSolverStepsClear() {
    Law pallets = Law.orders(4, Map.of(1_000_000, 1.0));
    SerialChain chain = SerialChain.of(pallets.demand()).stage("Port", 1, 1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stockline.evaluate(chain, Policy.local(7_000_000)).poni())
        .withMessageContainingAll("0.1 of a point", "too wide", "Stockline.simulate");
    assertThat(solvedRightly(pallets, chain, ServiceTarget.poni(0.9)).policy().totalStock())
        .isBetween(7_000_000, 7_010_000);
  }

  @Test
  void aBackorderCostKeepsItsGuaranteeAndClaimsNoProof() {
    Law law = Law.poisson(3000);
    BackorderSolution found = Stockline.solveBackorderCost(late(law, 10, 0.01, 30), 19);
    assertThat(found.evaluation().poni()).isBetween(0.95, 0.96);
    assertRight(law, found.evaluation(), ServiceTarget.poni(0.95));
    assertThat(found.toString()).contains("not proven optimal");
  }
}
