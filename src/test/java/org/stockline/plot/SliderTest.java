package org.stockline.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.stockline.plot.NarrowLayoutTest.unwrapped;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stockline.Examples;
import org.stockline.Stockline;
import org.stockline.model.Demand;
import org.stockline.model.Policy;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.solve.EnumerationSearch;
import org.stockline.study.Curves;
import tech.tablesaw.plotly.api.Histogram;
import tech.tablesaw.plotly.components.Config;
import tech.tablesaw.plotly.components.Figure;
import tech.tablesaw.plotly.components.Layout;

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
    assertThat(unwrapped(json.toString())).doesNotContain("<");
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
  void valuesThatRoundAlikeGetLabelsOfTheirOwn() {
    Figure slider = Plots.slider("Target", 0.9999, new double[] {0.99, 0.99991}, level -> bars(3));
    assertThat(FigureJson.of(slider).at("/layout/sliders/0/steps").findValuesAsText("label"))
        .containsExactly("99%", "99.99%", "99.991%");
    assertThat(
            FigureJson.of(Plots.slider("Ratio", 0.9, new double[] {0.99999}, level -> bars(3)))
                .findValuesAsText("label"))
        .containsExactly("0.9", "0.99999");
  }

  private static Figure sales(String title, double perWeek) {
    return Plots.lines(
        title, "Units", Stockline.curves("week", 0, 1).with("sold", week -> week * perWeek));
  }

  @Test
  void namedStepsShowTheirNamesAndHaveAxesOfTheirOwn() {
    List<String> items = List.of("Water filter", "R&D kit", "1001");
    Figure slider =
        Plots.slider("Item", items, item -> sales("Sales", Math.pow(10, 2 - items.indexOf(item))));
    JsonNode steps = FigureJson.of(slider).at("/layout/sliders/0/steps");
    assertThat(steps.findValuesAsText("label"))
        .containsExactly("Water filter", "R&amp;D kit", "1001");
    assertThat(steps.at("/0/args/1/yaxis/range/1").asDouble()).isBetween(100.0, 110.0);
    assertThat(steps.at("/2/args/1/yaxis/range/1").asDouble()).isBetween(1.0, 1.1);
  }

  @Test
  void aSliderNeedsFromOneTo200Names() {
    for (int count : new int[] {0, 201}) {
      List<String> items = Collections.nCopies(count, "Tyre");
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Plots.slider("Item", items, item -> sales(item, 1)))
          .withMessage("slider \"Item\" has " + count + " names; give from 1 to 200");
    }
  }

  @Test
  void theStepsOfAnEnumerationAreItsTotals() {
    EnumerationSearch search =
        Stockline.enumerationSearch(Examples.twoStages(), ServiceTarget.fillRate(0.9));
    assertThat(
            FigureJson.of(Plots.steps(search))
                .at("/layout/sliders/0/steps")
                .findValuesAsText("label"))
        .isNotEmpty()
        .isEqualTo(search.totals().stream().map(total -> "" + total.totalStock()).toList());
  }

  private static Figure numbered(double level) {
    SerialChain chain = SerialChain.of(Demand.poisson(4)).stage("1010", 1, 1).stage("2020", 1, 2);
    return Plots.stock(Stockline.evaluate(chain, Policy.local((int) level, 3)));
  }

  @Test
  void namesThatLookLikeNumbersStayNames() {
    Figure slider =
        Plots.slider("s", 4, new double[] {8}, s -> Plots.mark(numbered(s), "1010", s, "Own"));
    JsonNode step =
        FigureJson.of(Plots.mark(slider, 2020, 3, "Added")).at("/layout/sliders/0/steps/1/args/1");
    assertThat(step.at("/xaxis/type").asText()).isEqualTo("category");
    assertThat(step.path("annotations").findValuesAsText("x")).containsExactly("0", "1");
    assertThat(
            FigureJson.of(Plots.mark(numbered(4), 0.5, 3, "Between"))
                .at("/layout/annotations/0/x")
                .asDouble())
        .isEqualTo(0.5);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Plots.mark(numbered(4), "3030", 3, "Nowhere"))
        .withMessageContainingAll("3030", "\"1010\", \"2020\"");
  }

  @Test
  void noFigureOffersToUploadItsData() {
    Figure own =
        new Figure(
            Layout.builder().build(),
            Config.builder().displayModeBar(true).build(),
            bars(3).getTraces());
    for (Figure figure : List.of(bars(3), own, Plots.slider("s", 1, new double[] {2}, s -> own))) {
      assertThat(FigureJson.of(figure).at("/config/showSendToCloud").asBoolean(true)).isFalse();
    }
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
    assertThat(unwrapped(Files.readString(Plots.save(marked, folder.resolve("a.json")))))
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
