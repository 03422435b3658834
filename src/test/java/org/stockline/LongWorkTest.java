package org.stockline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.stockline.common.Progress;
import org.stockline.common.Settings;
import org.stockline.model.Policy;
import org.stockline.model.ServiceTarget;
import org.stockline.simulation.SimulationOptions;
import org.stockline.solve.Method;
import org.stockline.solve.Solution;
import org.stockline.study.Problem;

/** Time limits, interrupts, progress and threads. The timeouts only catch hangs. */
@Timeout(180)
class LongWorkTest {
  private static final Problem LONG = Stockline.testProblems(16, 64).get(0);
  private static final Settings PATIENT = Settings.defaults().withTimeLimit(Duration.ofDays(1));

  @ParameterizedTest
  @EnumSource(Method.class)
  void aStoppedSearchIsFeasibleAndBounded(Method method) {
    Problem problem = Stockline.testProblems(32, 1000).get(1);
    double optimum =
        PATIENT.run(() -> Stockline.solve(problem.chain(), problem.target())).holdingCost();
    assertThat(Stockline.solve(problem.chain(), problem.target(), method, Duration.ZERO).toString())
        .contains("time limit", "not proven optimal", "gap");
    for (int millis : new int[] {0, 1, 3, 10, 30, 60}) {
      Solution stopped =
          Stockline.solve(problem.chain(), problem.target(), method, Duration.ofMillis(millis));
      assertThat(stopped.service()).isGreaterThanOrEqualTo(0.9);
      assertThat(optimum).isBetween(stopped.lowerBound() - 1e-9, stopped.holdingCost() + 1e-9);
      assertThat(stopped.isOptimal() && stopped.reachedTimeLimit()).isFalse();
    }
  }

  @Test
  void longWorkReportsItsProgress() {
    List<Progress> reports = new ArrayList<>();
    Solution stopped;
    // A busy machine may need longer to get to a bound.
    Duration limit = Duration.ofMillis(400);
    do {
      reports.clear();
      limit = limit.multipliedBy(4);
      stopped =
          Settings.defaults()
              .withTimeLimit(limit)
              .withListener(reports::add)
              .run(() -> Stockline.solve(LONG.chain(), LONG.target(), Method.ENUMERATION));
    } while (limit.toSeconds() < 20 && (reports.size() < 2 || stopped.lowerBound() <= 8.9));
    assertThat(stopped.reachedTimeLimit()).isTrue();
    assertThat(stopped.lowerBound()).isGreaterThan(8.9);
    assertThat(reports.get(0).detail()).contains("lower bound");
    assertThat(reports).extracting(Progress::fraction).isSorted();
    assertThat(reports).extracting(Progress::finished).startsWith(false).endsWith(true);
  }

  static Stream<Supplier<?>> endless() {
    return Stream.of(
        () -> Stockline.solve(LONG.chain(), LONG.target(), Method.ENUMERATION),
        () -> Stockline.compare(Stockline.testProblems(16), Method.ENUMERATION),
        () ->
            Stockline.solveOverall(
                Examples.warehouse(100, 80_000, 8), ServiceTarget.fillRate(0.95)),
        () ->
            Stockline.simulate(
                Examples.twoStages(),
                Policy.local(9, 13),
                SimulationOptions.defaults().withOrders(1L << 40)));
  }

  @ParameterizedTest
  @MethodSource("endless")
  void anInterruptEndsTheWorkAndItsWorkers(Supplier<?> work) {
    Settings settings = PATIENT.withListener(progress -> Thread.currentThread().interrupt());
    assertThatThrownBy(() -> settings.run(work)).isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().startsWith("stockline-"));
    assertThat(Stockline.solve(LONG.chain(), LONG.target()).isOptimal()).isTrue();
  }

  @Test
  void threadsChangeNothing() {
    Supplier<List<List<Object>>> sweep =
        () ->
            Stockline.sweepTarget(LONG.chain(), LONG.target(), Stockline.steps(0.8, 0.99, 0.005))
                .solutions()
                .stream()
                .map(
                    solution ->
                        List.<Object>of(
                            solution.target(), solution.policy(), solution.holdingCost()))
                .toList();
    assertThat(PATIENT.withThreads(5).run(sweep))
        .hasSize(39)
        .isEqualTo(PATIENT.withThreads(1).run(sweep));
  }

  @Test
  void aSweepReportsItsFirstError() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stockline.sweepTarget(LONG.chain(), LONG.target(), 0.9, 95, 99))
        .withMessageContaining("target 95");
  }

  @Test
  @Tag("limits")
  void theLargestChainFitsTheHeapWithEveryMethod() {
    Problem largest = Stockline.testProblems(256, 1e6).get(0);
    for (Method method : Method.values()) {
      Solution solution =
          Stockline.solve(
              largest.chain(),
              largest.target(),
              method,
              Duration.ofSeconds(method == Method.OPTIMAL ? 6 : 1));
      assertThat(solution.service()).isGreaterThanOrEqualTo(0.9);
    }
  }
}
