package org.stockline.probability.demand;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stockline.model.Demand;
import org.stockline.probability.Distribution;

/** What every law of demand must do. The timeout only catches hangs. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DemandLawContractTest {
  static final List<Demand> DEMANDS =
      List.of(
          Demand.poisson(0.02),
          Demand.poisson(16),
          Demand.poisson(2e5),
          Demand.compoundPoisson(3, 0, 1),
          Demand.compoundPoisson(40, 0.7, 0, 0, 0.2, 0, 0, 0, 0, 0.1),
          Demand.compoundPoisson(30, IntStream.range(0, 200).mapToDouble(i -> 0.005).toArray()),
          Demand.ofMeanAndVariance(0.5, 40),
          Demand.ofMeanAndVariance(3800, 8e5),
          Demand.normal(100, 30),
          Demand.normal(1, 40),
          Demand.normal(3, 2),
          Demand.normal(2000, 0),
          Demand.normal(2e4, 2000));
  private static final double[] TIMES = {0, 0.01, 1, 3.5};
  private static final double[] SHARES = {0, 1e-9, 0.001, 0.05, 0.5, 0.95, 1 - 1e-9, 1};

  /** Rounding a flow to whole units moves its mean by up to half a unit. */
  private static double rounding(Demand demand) {
    return demand.isNormal() ? 0.5 : 0;
  }

  @Test
  void everyLawIsAmongThem() {
    assertThat(
            DEMANDS.stream()
                .map(demand -> demand.process().randomTime().law().getClass().getName()))
        .hasSameElementsAs(
            new ClassFileImporter()
                    .withImportOption(new ImportOption.DoNotIncludeTests())
                    .importPackagesOf(DemandLaw.class)
                    .get(DemandLaw.class)
                    .getAllSubclasses()
                    .stream()
                    .map(JavaClass::getName)
                    .toList());
  }

  @ParameterizedTest
  @FieldSource("DEMANDS")
  void itsDistributionHasItsMomentsAndStaysInItsRange(Demand demand) {
    for (double time : TIMES) {
      Distribution found = demand.during(time);
      double mean = demand.mean() * time;
      double variance = demand.variance() * time;
      assertThat(found.masses()).doesNotContain(Double.NaN);
      assertThat(
              IntStream.rangeClosed(found.min(), found.max()).mapToDouble(found::probability).sum())
          .isCloseTo(1, within(1e-12));
      assertThat(found.mean()).isCloseTo(mean, within(1e-8 * mean + rounding(demand)));
      assertThat(found.variance())
          .isCloseTo(variance, within(1e-8 * variance + rounding(demand) / 2));
      assertThat(found.above((int) Math.ceil(demand.process().highest(time)))).isLessThan(1e-15);
      assertThat(found.atMost((int) Math.floor(demand.process().lowest(time)) - 1))
          .isLessThan(1e-15);
      assertThat(found.toTable().rowCount()).isEqualTo(found.max() - found.min() + 1);
    }
  }

  @ParameterizedTest
  @FieldSource("DEMANDS")
  void itsQuantilesInvertItsDistributionFunction(Demand demand) {
    for (double time : TIMES) {
      Distribution found = demand.during(time);
      for (double share : SHARES) {
        int k = found.quantile(share);
        assertThat(found.atMost(k)).isGreaterThanOrEqualTo(share);
        assertThat(k == found.min() || found.atMost(k - 1) < share).isTrue();
        assertThat(found.atMost(k) + found.above(k)).isCloseTo(1, within(1e-12));
        double scale = 1e-9 * (1 + found.max() - found.min());
        assertThat(found.expectedExcess(k) - found.expectedLeftover(k))
            .isCloseTo(found.mean() - k, within(scale));
        assertThat(found.excessOver(Math.max(0, k)).mean())
            .isCloseTo(found.expectedExcess(Math.max(0, k)), within(scale));
      }
      assertThat(found.atMost(Integer.MIN_VALUE)).isZero();
      assertThat(found.atMost(Integer.MAX_VALUE)).isOne();
    }
  }

  @ParameterizedTest
  @FieldSource("DEMANDS")
  void demandInTwoTimesAddsUpToThatInTheirSum(Demand demand) {
    Distribution whole = demand.during(3);
    Distribution parts = demand.during(1).plus(demand.during(2));
    for (double share : SHARES) {
      int k = whole.quantile(share);
      assertThat(parts.atMost(k))
          .isCloseTo(whole.atMost(k), within(demand.isNormal() ? 1e-3 : 1e-10));
    }
  }

  private static List<RandomTime> randomTimes(Demand demand) {
    return List.of(
        demand.process().randomTime().at(0.8),
        demand.process().randomTime().between(0.3, 1.3),
        demand.process().randomTime().gamma(0.8, 0.1),
        demand.process().randomTime().gamma(0.05, 0.15));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.5, 1, 3})
  void aFlowWithNoSpreadTakesTheShapeOfItsTime(double sd) {
    double rate = 4000 / (1 + sd * sd);
    Distribution found = Demand.normal(rate, 0).process().randomTime().gamma(1, sd).demand();
    for (int k = 0; k < 3 * rate; k += 1 + k / 50) {
      assertThat(found.atMost(k))
          .isCloseTo(
              Gamma.regularizedGammaP(1 / (sd * sd), (k + 0.5) / rate / (sd * sd)), within(3e-4));
    }
  }

  /** Two ways that share nothing: a sum over times, and the inverse of the transform. */
  @ParameterizedTest
  @FieldSource("DEMANDS")
  void itsTransformGivesTheSameDistributionInCellsOfAnyWidth(Demand demand) {
    for (RandomTime time :
        randomTimes(demand.mean() > 1e4 ? Demand.of(demand.process().inUnitsOf(20)) : demand)) {
      Distribution exact = time.demand();
      for (double share : new double[] {0.8, 0.9, 0.97}) {
        int k = exact.quantile(share);
        for (int cells : new int[] {1 << 9, 1 << 13}) {
          Histogram coarse = new LaplaceInversion(List.of(time), false).upTo(1.02 * k + 1, cells);
          int blur = 5 * coarse.blur();
          assertThat(coarse.above(k))
              .isBetween(0.97 * exact.above(k + blur) - 1e-8, 1.03 * exact.above(k - blur) + 1e-8);
          assertThat(coarse.excess(k))
              .isCloseTo(exact.expectedExcess(k), within(blur + 1e-5 * (1 + Math.abs(k))));
        }
      }
    }
  }
}
