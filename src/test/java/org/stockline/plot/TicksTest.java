package org.stockline.plot;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import org.stockline.Examples;
import org.stockline.Stockline;
import org.stockline.internal.unit.UnitSystem;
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
  void aCurrencySignIsPartOfTheFormatSoThatItFollowsAMinus() {
    JsonNode json = FigureJson.of(frontier(Examples.twoStages().withUnits(Units.of("week", "€"))));
    assertThat(json.at("/config/locales/en-US/format/currency/0").asText()).isEqualTo("€");
    assertThat(json.at("/layout/yaxis/showtickprefix").asText()).isEqualTo("none");
    assertThat(json.at("/layout/yaxis/tickformatstops").findValuesAsText("value"))
        .containsExactly("$,.0f", "$,.2f", "$,.6~f");
    assertThat(UnitSystem.named("week", "€").money(-0.1)).isEqualTo("−€0.10");
    assertThat(UnitSystem.named("week", "CHF").money(-0.1)).isEqualTo("−0.10 CHF");
  }

  @Test
  void axesInTwoCurrenciesEachKeepTheirOwn() {
    Curves curves = Stockline.curves("Price (£)", 1, 2).with("y", x -> x);
    JsonNode json = FigureJson.of(Plots.lines("T", "Cost (€)", curves));
    assertThat(json.findValuesAsText("tickprefix")).containsExactly("£", "€");
    assertThat(json.findValues("showtickprefix")).isEmpty();
  }

  @Test
  void aHoverLabelNamesItsFiguresAndGivesThemFewDigits() {
    JsonNode trace =
        FigureJson.of(frontier(Examples.twoStages().withUnits(Units.of("week", "€"))))
            .at("/data/0");
    assertThat(trace.path("hovertemplate").asText())
        .isEqualTo("Target: %{x}<br>Holding cost: %{y} a week<br>%{text}");
    assertThat(trace.path("yhoverformat").asText()).isEqualTo("$,.2f");
    Curves tail = Stockline.curves("%{y}", 1, 6).with("p", x -> x == 1 ? 0.5 : 1.707918e-6);
    JsonNode own = FigureJson.of(Plots.lines("T", "<b>", tail)).at("/data/0");
    assertThat(own.path("hovertemplate").asText()).isEqualTo("%&#123;y}: %{x}<br>&lt;b&gt;: %{y}");
    assertThat(own.path("yhoverformat").asText()).isEqualTo(",.4f");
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
