package org.stockline.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.stockline.Examples;
import org.stockline.Stockline;
import org.stockline.model.Policy;
import org.stockline.plot.FigureJson;
import org.stockline.plot.Plots;
import org.stockline.simulation.Estimate;
import org.stockline.simulation.SimulationOptions;
import tech.tablesaw.api.Table;

/** Waits where a lead time varies. */
class WaitDistributionTest {
  private static Evaluation varying(String stage) {
    return Stockline.evaluate(Examples.twoStages().withLeadTimeSd(stage, 0.3), Policy.local(6, 8));
  }

  @Test
  void theyAreGivenUpToTheLeadTimesAfterThatStage() {
    Evaluation evaluation = varying("Plant");
    WaitDistribution waits = evaluation.waitDistribution();
    Table table = waits.toTable();
    assertThat(table.doubleColumn("wait").max()).isEqualTo(0.5);
    Estimate simulated =
        Stockline.simulate(
                evaluation.chain(),
                evaluation.policy(),
                SimulationOptions.defaults().withWindow(0.25))
            .fillRate();
    assertThat(table.doubleColumn("cumulative").get(100))
        .isCloseTo(simulated.mean(), within(2 * simulated.halfWidth()));
    assertThat(waits.quantile(waits.atMost(0.25))).isCloseTo(0.25, within(1e-6));
    assertThat(waits.notes()).singleElement().asString().contains("\"Plant\" varies", "up to 0.5");
    assertThat(FigureJson.of(Plots.waits(evaluation)).at("/data/0/x").size()).isEqualTo(201);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> waits.quantile(0.99))
        .withMessageContainingAll("probability 0.99", "\"Plant\" varies", "Stockline.simulate");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> waits.atMost(0.6))
        .withMessageStartingWith("wait 0.6");
  }

  @Test
  void ifTheLastVariesOnlyTheShareThatDoesNotWaitIsKnown() {
    Evaluation evaluation = varying("Store");
    assertThat(evaluation.waitDistribution().toTable().doubleColumn("cumulative").asList())
        .containsExactly(evaluation.fillRate());
    assertThat(evaluation.waitDistribution().quantile(0.1)).isZero();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Plots.waits(evaluation))
        .withMessageContainingAll("\"Store\" varies", "Stockline.simulate");
  }
}
