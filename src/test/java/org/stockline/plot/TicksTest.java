package org.stockline.plot;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import org.stockline.Examples;
import org.stockline.Stockline;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.model.Units;
import org.stockline.study.Curves;
import tech.tablesaw.plotly.components.Figure;

class TicksTest {
  private static JsonNode axis(Figure figure, String name) {
    return FigureJson.of(figure).path("layout").path(name);
  }

  private static Figure frontier(SerialChain chain) {
    return Plots.cost(Stockline.sweepTarget(chain, ServiceTarget.fillRate(0.9), 0.9, 0.95));
  }

  @Test
  void aSweepOfTargetsShowsPercentagesAgainstMoney() {
    Figure figure = frontier(Examples.twoStages().withUnits(Units.of("week", "€")));
    assertThat(axis(figure, "xaxis").path("tickformat").asText()).endsWith("%");
    assertThat(axis(figure, "yaxis").path("tickprefix").asText()).isEqualTo("€");
    assertThat(axis(frontier(Examples.twoStages()), "yaxis").has("tickprefix")).isFalse();
  }

  @Test
  void aUsersTitleSetsTheTicksOnlyWhereTheValuesAgree() {
    Curves shares = Stockline.curves("x", 1, 2).with("y", x -> x / 4);
    Curves percents = Stockline.curves("x", 1, 2).with("y", x -> 25 * x);
    assertThat(axis(Plots.lines("T", "Fill rate", shares), "yaxis").path("tickformat").asText())
        .endsWith("%");
    assertThat(axis(Plots.lines("T", "Fill rate", percents), "yaxis").path("tickformat").asText())
        .doesNotContain("%");
    assertThat(axis(Plots.lines("T", "Units", shares), "yaxis").path("tickformat").asText())
        .doesNotContain("%");
    assertThat(
            axis(Plots.lines("T", "Cost (£ a day)", shares), "yaxis").path("tickprefix").asText())
        .isEqualTo("£");
  }
}
