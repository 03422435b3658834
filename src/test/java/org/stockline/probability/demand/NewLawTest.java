package org.stockline.probability.demand;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.stockline.Stockline;
import org.stockline.model.Demand;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.probability.Distribution;
import org.stockline.simulation.SimulationOptions;
import org.stockline.solve.Method;
import org.stockline.solve.Solution;

/** A law that the library has never heard of works everywhere, by implementing one interface. */
class NewLawTest {
  private static final double RATE = 2.5;
  private static final Demand NEW = Demand.of(new DemandProcess(RATE, new Cases(3)));
  private static final Demand KNOWN = Demand.compoundPoisson(RATE, 0, 0, 1);
  private static final ServiceTarget TARGET = ServiceTarget.fillRate(0.93);

  /** Every order is for one case of so many units. */
  private record Cases(int units) implements DemandLaw {
    private static final DemandLaw ORDERS = Demand.poisson(1).process().law();

    @Override
    public double meanSize() {
      return units;
    }

    @Override
    public double meanSquare() {
      return (double) units * units;
    }

    @Override
    public double lowest(double orders) {
      return units * ORDERS.lowest(orders);
    }

    @Override
    public double highest(double orders) {
      return units * (ORDERS.highest(orders) + 1);
    }

    @Override
    public Distribution sum(double orders) {
      Distribution count = ORDERS.sum(orders);
      double[] mass = new double[units * (count.max() - count.min()) + 1];
      for (int n = count.min(); n <= count.max(); n++) {
        mass[units * (n - count.min())] = count.probability(n);
      }
      return Distribution.ofMasses(units * count.min(), mass);
    }

    @Override
    public IntFunction<Complex> exponents(Frequencies frequencies) {
      return frequencies.map(s -> Frequencies.expm1(s.multiply(units)));
    }

    @Override
    public Distribution unitsAhead() {
      return Distribution.ofMasses(
          0, DoubleStream.generate(() -> 1.0 / units).limit(units).toArray());
    }

    @Override
    public double[] sizeChances() {
      return IntStream.rangeClosed(1, units).mapToDouble(size -> size == units ? 1 : 0).toArray();
    }

    @Override
    public int size(double quantile) {
      return units;
    }

    @Override
    public String savedName() {
      return "cases";
    }

    @Override
    public String inWords(double mean, double variance) {
      return "Cases of " + units;
    }
  }

  private static SerialChain chain(Demand demand) {
    return SerialChain.of(demand).stage("Plant", 2, 0.3).stage("Store", 1, 1);
  }

  static Stream<UnaryOperator<SerialChain>> options() {
    return Stream.of(
        chain -> chain,
        chain -> chain.withBatch("Plant", 8).withReviewInterval("Store", 0.5),
        chain -> chain.withLeadTimeSd("Plant", 0.7),
        chain -> chain.withLeadTime("Plant", 4000).withLeadTimeSd("Plant", 40));
  }

  @ParameterizedTest
  @MethodSource("options")
  void itIsSolvedAsTheSameDemandUnderAKnownLawIs(UnaryOperator<SerialChain> option) {
    Solution found = Stockline.solve(option.apply(chain(NEW)), TARGET);
    Solution expected = Stockline.solve(option.apply(chain(KNOWN)), TARGET);
    assertThat(found.isOptimal()).isTrue();
    assertThat(found.holdingCost()).isCloseTo(expected.holdingCost(), withinPercentage(1e-6));
  }

  @Test
  void itIsSimulatedNamedAndSaved(@TempDir Path folder) throws IOException {
    Solution best = Stockline.solve(chain(NEW), TARGET, Method.ENUMERATION);
    SimulationOptions brief = SimulationOptions.defaults().withOrders(2000);
    assertThat(Stockline.simulate(chain(NEW), best.policy(), brief).fillRate())
        .isEqualTo(Stockline.simulate(chain(KNOWN), best.policy(), brief).fillRate());
    assertThat(best.inputs()).startsWith("Cases of 3; Plant");
    assertThat(Files.readString(Stockline.save(best, folder.resolve("best.csv"))))
        .contains(",distribution,", ",cases,");
  }
}
