package org.stockline.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stockline.Examples;
import org.stockline.Stockline;
import org.stockline.model.Policy;
import org.stockline.study.Curves;
import tech.tablesaw.plotly.api.Histogram;
import tech.tablesaw.plotly.components.Figure;

class SliderTest {
  private static Figure bars(double height) {
    return Plots.stock(Stockline.evaluate(Examples.twoStages(), Policy.local((int) height, 3)));
  }

  @Test
  void itOpensAtItsOwnValueAndEachStepHasItsOwnData() {
    ObjectNode json =
        FigureJson.of(Plots.slider("<s>", 25, new double[] {40, 10, 20}, SliderTest::bars));
    JsonNode slider = json.at("/layout/sliders/0");
    assertThat(slider.path("steps").findValuesAsText("label"))
        .containsExactly("10", "20", "25", "40");
    assertThat(slider.path("active").asInt()).isEqualTo(2);
    assertThat(json.at("/data/0/y").toString()).isEqualTo("[25,3]");
    assertThat(slider.at("/steps/3/args/0/y/0").toString()).isEqualTo("[40,3]");
    assertThat(json.at("/layout/yaxis/range/1").asDouble()).isBetween(40.0, 45.0);
    assertThat(slider.at("/steps/0/args/1").has("yaxis")).isFalse();
    assertThat(json.toString()).doesNotContain("<");
  }

  @Test
  void stackedBarsAndAUsersHistogramFitTheirAxes() {
    ObjectNode stacked =
        FigureJson.of(
            Plots.slider(
                "w",
                0,
                new double[] {0.75},
                w -> Plots.leadTimes(Stockline.timeWindow(Examples.twoStages(), w))));
    assertThat(stacked.at("/layout/yaxis/range/1").asDouble()).isBetween(0.5, 0.55);
    ObjectNode histogram =
        FigureJson.of(
            Plots.slider(
                "n",
                4,
                new double[] {9},
                n ->
                    Histogram.create(
                        "",
                        DoubleStream.concat(
                                DoubleStream.of(0, 1),
                                DoubleStream.generate(() -> n).limit((long) n))
                            .toArray())));
    assertThat(histogram.at("/layout/yaxis/range/1").asDouble()).isBetween(9.0, 10.0);
    assertThat(histogram.at("/layout/xaxis/range/1").asDouble()).isBetween(9.0, 10.0);
  }

  @Test
  void aTraceThatOnlySomeStepsHaveIsHiddenInTheOthers() {
    Curves one = Stockline.curves("x", 1, 2).with("a", x -> x);
    ObjectNode json =
        FigureJson.of(
            Plots.slider(
                "n",
                1,
                new double[] {2},
                n -> Plots.logLines("", "", n == 1 ? one : one.with("b", x -> 100))));
    assertThat(json.at("/data/1/visible").asBoolean(true)).isFalse();
    assertThat(json.at("/layout/sliders/0/steps/1/args/0/visible").toString())
        .isEqualTo("[null,null]");
    assertThat(json.at("/layout/yaxis/range/1").asDouble()).isBetween(2.0, 2.2);
  }

  @Test
  void whatCannotSlideSaysSo() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Plots.slider("s", 1, Stockline.steps(1, 500, 1), SliderTest::bars))
        .withMessageContaining("up to 200");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Plots.slider(
                    "s",
                    1,
                    new double[] {2},
                    s -> Plots.slider("t", 1, new double[] {2}, SliderTest::bars)))
        .withMessageContaining("only one");
  }

  @Test
  void aMarkedFigureIsSavedWithItsTextAsText(@TempDir Path folder) throws IOException {
    Figure marked = Plots.mark(bars(9), "Store", 3, Examples.HOSTILE_NAME);
    assertThat(Files.readString(Plots.save(marked, folder.resolve("a.json"))))
        .contains("&lt;b&gt;R&amp;D")
        .doesNotContain("<");
    assertThat(Files.readString(Plots.save(marked, folder.resolve("a.html"))))
        .contains("Plotly.newPlot(\"plot\"")
        .doesNotContain("<b>R&D");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Plots.save(marked, folder.resolve("a.png")))
        .withMessageContaining(".html");
  }
}
