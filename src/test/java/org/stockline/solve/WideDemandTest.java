package org.stockline.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.stockline.Examples;
import org.stockline.Stockline;
import org.stockline.common.Settings;
import org.stockline.internal.math.Convolution;
import org.stockline.internal.math.Fourier;
import org.stockline.model.Demand;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.probability.Distribution;
import org.stockline.study.Problem;

class WideDemandTest {
  private static final ServiceTarget TARGET = ServiceTarget.fillRate(0.95);
  private static final Settings PATIENT = Settings.defaults().withTimeLimit(Duration.ofMinutes(5));

  @Test
  void transformsStayWithinTheirErrorBound() {
    Random random = new Random(1);
    for (int length : new int[] {1500, 4000, 9000}) {
      double[] taps = Demand.ofMeanAndVariance(length / 4.0, length * 40.0).during(1).masses();
      double[] values = random.doubles(taps.length + length, 0, 1e6).toArray();
      Fourier sums = new Fourier(0);
      double[] means = sums.means(values, new Fourier.Filter(taps));
      assertThat(sums.transformed()).isTrue();
      assertThat(sums.error()).isLessThan(1e-11);
      assertThat(means)
          .containsExactly(
              Convolution.slice(values, taps, taps.length - 1, length + 1),
              within(sums.error() * 1e6));
      double[] masses = sums.masses(taps, new Fourier.Filter(taps));
      double[] direct = Convolution.slice(taps, taps, 0, 2 * taps.length - 1);
      assertThat(
              IntStream.range(0, direct.length)
                  .mapToDouble(i -> Math.abs(masses[i] - direct[i]))
                  .sum())
          .isLessThan(sums.error());
    }
  }

  @Test
  void theFastPathEqualsExhaustiveSearchAndDirectSums() {
    Random random = new Random(2);
    for (int i = 0; i < 4; i++) {
      SerialChain chain =
          Examples.chain(
              Demand.ofMeanAndVariance(300, 15_000 + 10_000 * random.nextDouble()),
              new double[] {1 + random.nextDouble(), 1},
              new double[] {0.1 + 0.8 * random.nextDouble(), 1});
      ServiceTarget target = ServiceTarget.poni(0.8 + 0.19 * random.nextDouble());
      double[] first = dense(chain.demand().during(chain.first().leadTime()));
      double[] second = dense(chain.demand().during(1));
      // The second stage's demand, for s_1 from the top down: each step moves one more outcome on.
      double optimum = Double.POSITIVE_INFINITY;
      double[] late = new double[first.length + second.length];
      double covered = 1;
      for (int s1 = first.length - 1; s1 >= 0; s1--) {
        double cost = 0;
        for (int x = 0; x < s1; x++) {
          cost += chain.first().holdingCost() * (s1 - x) * first[x];
        }
        double atMost = 0;
        for (int s2 = 0; atMost < target.level(); s2++) {
          cost += atMost;
          atMost += late[s2] + covered * second[s2];
        }
        optimum = Math.min(optimum, cost);
        for (int x = 0; x < second.length; x++) {
          late[x] += first[s1] * second[x];
        }
        System.arraycopy(late, 0, late, 1, late.length - 1);
        late[0] = 0;
        covered -= first[s1];
      }
      Solution proven = PATIENT.run(() -> Stockline.solve(chain, target));
      assertThat(proven.isOptimal()).isTrue();
      assertThat(proven.holdingCost()).isCloseTo(optimum, withinPercentage(1e-7));
      Solution near = PATIENT.withTolerance(1e-3).run(() -> Stockline.solve(chain, target));
      assertThat(optimum).isBetween(near.lowerBound(), near.holdingCost() * (1 + 1e-9));
      assertThat(near.holdingCost()).isLessThanOrEqualTo(optimum * 1.001);
    }
  }

  private static double[] dense(Distribution demand) {
    return IntStream.rangeClosed(0, demand.max()).mapToDouble(demand::probability).toArray();
  }

  @Test
  void aToleranceNeverClaimsAProofThatItLacks() {
    for (Problem problem : Stockline.testProblems(8, 64)) {
      double optimum = Stockline.solve(problem.chain(), problem.target()).holdingCost();
      Solution near =
          PATIENT.withTolerance(0.05).run(() -> Stockline.solve(problem.chain(), problem.target()));
      assertThat(near.lowerBound()).isLessThanOrEqualTo(optimum * (1 + 1e-12));
      assertThat(near.holdingCost())
          .isLessThanOrEqualTo(optimum * (near.isOptimal() ? 1 + 1e-9 : 1.05));
    }
  }

  @Test
  void pastTheLimitsDemandIsCountedInALargerUnit() {
    SerialChain small = Examples.twoStages().withDemand(Demand.ofMeanAndVariance(2e4, 4e7));
    SerialChain large = small.withDemand(Demand.ofMeanAndVariance(2e7, 4e13));
    Solution scaled = PATIENT.withTolerance(1e-4).run(() -> Stockline.solve(large, TARGET));
    Solution exact = PATIENT.withTolerance(1e-4).run(() -> Stockline.solve(small, TARGET));
    assertThat(scaled.holdingCost()).isCloseTo(1000 * exact.holdingCost(), withinPercentage(0.1));
    assertThat(scaled.service()).isGreaterThanOrEqualTo(0.95);
    assertThat(scaled.isOptimal()).isFalse();
    assertThat(scaled.notes()).anyMatch(note -> note.contains("counted in units of"));
  }

  @Test
  void aCatalogGivesUpOnlyTheLastDigitsOfAProof() {
    SerialChain chain =
        Examples.chain(
            Demand.ofMeanAndVariance(3800, 2500 * 2500),
            new double[] {3, 0.7, 0.3},
            new double[] {0.5, 0.57, 0.68});
    Solution item =
        Settings.defaults()
            .withTimeLimit(Duration.ofSeconds(20))
            .run(() -> Solver.solveOneOfMany(chain.view(), TARGET));
    assertThat(item.reachedTimeLimit()).isFalse();
    assertThat(item.gap()).isLessThanOrEqualTo(1e-4);
  }
}
