package org.stockline.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.stockline.Examples;
import org.stockline.Rounds;
import org.stockline.Stockline;
import org.stockline.common.Settings;
import org.stockline.evaluation.Evaluation;
import org.stockline.model.Demand;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.probability.demand.DemandProcess;

/** The quick plans that a backtest makes. */
class RoughSolutionTest {
  private static final Settings PATIENT = Settings.defaults().withTimeLimit(Duration.ofMinutes(5));

  @Test
  void theyMeetTheTargetWithinOnePercentOfTheLeastCost() {
    Random random = new Random(1);
    for (int i = 0; i < Rounds.of(24); i++) {
      double mean = Math.pow(10, 1 + 2 * random.nextDouble());
      double size = 20 + random.nextInt(100);
      Demand demand =
          switch (i % 4) {
            case 0 ->
                Demand.of(
                    DemandProcess.ofOrders(
                        mean / size * 5, Map.of(1.0, 0.9, size, 0.09, 5 * size, 0.01)));
            case 1 -> Demand.ofMeanAndVariance(mean, mean * size);
            case 2 -> Demand.normal(mean, mean / 3);
            default -> Demand.poisson(10 * mean);
          };
      SerialChain chain =
          Examples.chain(
                  demand,
                  new double[] {
                    1 + 20 * random.nextDouble(), Math.pow(10, 2 * random.nextDouble() - 1.5)
                  },
                  new double[] {random.nextDouble(), 1})
              .withBatch("S1", i % 3 == 0 ? (int) (10 * mean) : 1);
      ServiceTarget target =
          new ServiceTarget(
              random.nextBoolean() ? ServiceTarget.Measure.PONI : ServiceTarget.Measure.FILL_RATE,
              0.8 + 0.19 * random.nextDouble(),
              0);
      Evaluation rough =
          Stockline.evaluate(chain, PATIENT.run(() -> Solver.solveRoughly(chain.view(), target)));
      double bound =
          PATIENT.withTolerance(1e-4).run(() -> Stockline.solve(chain, target)).lowerBound();
      assertThat(rough.service(target)).as(rough.inputs()).isGreaterThanOrEqualTo(target.level());
      assertThat(rough.holdingCost()).as(rough.inputs()).isLessThanOrEqualTo(1.01 * bound);
    }
  }
}
