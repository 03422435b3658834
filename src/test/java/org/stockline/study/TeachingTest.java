package org.stockline.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stockline.Examples;
import org.stockline.Stockline;
import org.stockline.evaluation.Evaluation;
import org.stockline.model.Assembly;
import org.stockline.model.Demand;
import org.stockline.model.Policy;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.model.Units;
import org.stockline.plot.FigureJson;
import org.stockline.plot.Plots;
import org.stockline.solve.AssemblySolution;
import org.stockline.solve.Solution;

/** Units, budgets and what-ifs. */
class TeachingTest {
  private static final SerialChain CHAIN = Examples.twoStages();
  private static final ServiceTarget TARGET = ServiceTarget.fillRate(0.95);
  private static final Units WEEKS = Units.of("weeks", "€");

  @Test
  void integerDivisionIsNotedOnlyWhereItCanHappen() {
    Solution slipped = Stockline.solve(CHAIN.withLeadTime("Store", 0), TARGET);
    assertThat(slipped.notes())
        .singleElement()
        .asString()
        .contains("lead time of \"Store\"", "integer division");
    assertThat(slipped.inputs())
        .contains("rate 16", "Store (lead time 0, holding cost 1)", "fill rate 95%");
    assertThat(Stockline.timeWindow(CHAIN, 0.5).shortenedChain().notes()).isEmpty();
  }

  @Test
  void unitsConvertAndReachEveryResult(@TempDir Path folder) throws IOException {
    assertThat(WEEKS.days(5)).isCloseTo(5.0 / 7, within(1e-15));
    assertThat(WEEKS.holdingCost(365, 0.2)).isCloseTo(1.4, within(1e-12));
    Solution best =
        Stockline.solve(CHAIN.withUnits(WEEKS), ServiceTarget.fillRate(0.99).within(1.0 / 4));
    assertThat(best.toString())
        .containsPattern("cost €[\\d.]+ a week, fill rate 99[.\\d]*% within 0.25 weeks");
    assertThat(best.evaluation().toString()).contains("within 0.25 weeks");
    assertThat(
            FigureJson.of(Plots.cost(Stockline.sweepWindow(best.chain(), TARGET, 0, 0.1)))
                .toString())
        .contains("Holding cost (€ a week)", "Window (weeks)");
    assertThat(
            Stockline.readChain(
                    Stockline.save(best, folder.resolve("best.xlsx")), Demand.poisson(16))
                .units())
        .isEqualTo(WEEKS);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Units.of("2 weeks"))
        .withMessageContaining("use one of");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> WEEKS.holdingCost(40, 25))
        .withMessageContaining("0.25 for 25%");
  }

  @Test
  void safetyStockAndCover() {
    Evaluation exact = Stockline.evaluate(CHAIN.withUnits(WEEKS), Policy.local(11, 14));
    assertThat(exact.toTable().doubleColumn("safety_stock").asList()).containsExactly(3.0, 6.0);
    assertThat(exact.safetyStock()).isEqualTo(9);
    assertThat(exact.daysOfCover())
        .isCloseTo(7 * (3.2417 + 5.8105) / 16, within(1e-4))
        .isCloseTo(exact.toTable().doubleColumn("days_of_cover").sum(), within(1e-12));
    Assembly tree =
        Assembly.of(Demand.poisson(4), "Bike", 0.5, 4).component("Wheel", "Bike", 1, 1, 2);
    AssemblySolution best = Stockline.solve(tree, TARGET);
    assertThat(best.toTable().doubleColumn("safety_stock").get(0))
        .isEqualTo(2 * (best.chainSolution().policy().localLevels().get(0) - 4.0));
  }

  @Test
  void aBudgetBuysTheBestServiceOfAnyPolicyThatItAffords() {
    Random random = new Random(4);
    for (int round = 0; round < 25; round++) {
      SerialChain chain =
          SerialChain.of(Demand.poisson(1 + 4 * random.nextDouble()))
              .stage("A", 1, 0.3 + random.nextDouble())
              .stage("B", 0.5, 1);
      ServiceTarget measure = round % 2 == 0 ? TARGET : ServiceTarget.poni(0.9).within(0.2);
      double budget = 0.3 + 6 * random.nextDouble();
      double most =
          IntStream.range(0, 900)
              .mapToObj(i -> Stockline.evaluate(chain, Policy.local(i / 30, i % 30)))
              .filter(each -> each.holdingCost() <= budget)
              .mapToDouble(each -> each.service(measure))
              .max()
              .orElseThrow();
      Solution best = Stockline.solveForBudget(chain, measure, budget);
      assertThat(best.service()).isCloseTo(most, within(1e-9));
      assertThat(best.holdingCost()).isLessThanOrEqualTo(budget);
      assertThat(best.isOptimal()).isTrue();
    }
    assertThat(Stockline.solveForBudget(CHAIN, 1e6).service()).isGreaterThan(1 - 1e-11);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stockline.solveForBudget(CHAIN.withDemand(Demand.poisson(1)), 0.01))
        .withMessageContaining("no service");
  }

  @Test
  void aWhatIfIsSetAgainstTheOptimum() {
    SerialChain faster = CHAIN.withLeadTime("Store", 0.1);
    WhatIf cases =
        Stockline.whatIf(CHAIN, TARGET).with("truck", faster).with("99", TARGET.withLevel(0.99));
    assertThat(cases.saving("truck"))
        .isEqualTo(
            Stockline.solve(CHAIN, TARGET).holdingCost()
                - Stockline.solve(faster, TARGET).holdingCost());
    assertThat(cases.toTable().doubleColumn("saving").get(2)).isNegative();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> cases.with("truck", faster))
        .withMessageContaining("twice");
  }
}
