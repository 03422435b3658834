package org.stockline.plot;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stockline.Stockline;
import org.stockline.evaluation.Evaluation;
import org.stockline.model.Demand;
import org.stockline.model.Policy;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.solve.Method;
import org.stockline.study.SalesHistory;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.plotly.components.Figure;

/** The layout as JSON. The browser's tests measure what plotly.js makes of it. */
class NarrowLayoutTest {
  /** Returns text without its line breaks, which are the only markup that a figure may have. */
  static String unwrapped(String text) {
    return text.replace("<br>", "");
  }

  private static Figure rising(String title) {
    return Plots.lines(title, "y", Stockline.curves("x", 0, 1, 2).with("y", x -> x));
  }

  private static JsonNode layout(Figure figure) {
    return FigureJson.of(figure).path("layout");
  }

  private static Evaluation ones(int stages, String name) {
    SerialChain chain = SerialChain.of(Demand.poisson(1));
    for (int j = 1; j <= stages; j++) {
      chain = chain.stage(name + j, 0.1, j);
    }
    return Stockline.evaluate(
        chain, Policy.local(IntStream.range(0, stages).map(j -> 1).toArray()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"some words ", "unbroken", "倉庫の在庫", "🚚📦"})
  void aLongTitleWrapsWholeAndLeavesTheDataItsHeight(String part) {
    JsonNode tall = layout(rising(part.repeat(20)));
    JsonNode usual = layout(rising("Short"));
    String title = tall.at("/title/text").asText();
    assertThat(title.split("<br>"))
        .hasSizeGreaterThan(1)
        .allMatch(line -> line.length() <= 48 && !Character.isLowSurrogate(line.charAt(0)));
    assertThat(unwrapped(title)).isEqualTo(part.repeat(20));
    assertThat(tall.path("height").asInt() - usual.path("height").asInt())
        .isPositive()
        .isEqualTo(tall.at("/margin/t").asInt() - usual.at("/margin/t").asInt());
  }

  @Test
  void anEndlessTitleLosesItsMiddleAndNoLineEndsInsideAnEntity() {
    String title = layout(rising("A" + "<".repeat(2000) + "Z")).at("/title/text").asText();
    assertThat(title.split("<br>")).hasSize(10);
    assertThat(unwrapped(title.replace("&lt;", ""))).isEqualTo("A…Z");
  }

  private static List<String> legend(Figure figure) {
    return FigureJson.of(figure)
        .path("data")
        .valueStream()
        .filter(trace -> trace.path("showlegend").asBoolean(true))
        .map(trace -> trace.path("name").asText())
        .toList();
  }

  @Test
  void aLegendTooLongToShowKeepsItsEndsAndSaysSo() {
    assertThat(legend(Plots.backorders(ones(14, "Regional distribution centre ")))).hasSize(14);
    Figure many = Plots.backorders(ones(64, "Stage "));
    assertThat(legend(many)).hasSize(10).startsWith("Stage 1").endsWith("Stage 64");
    assertThat(layout(many).at("/legend/title/text").asText()).startsWith("10 of 64");
  }

  @Test
  void aLongNameWrapsOnItsAxisAndStaysItselfInTheData() {
    JsonNode json = FigureJson.of(Plots.stock(ones(3, "Regional distribution centre ")));
    String name = json.at("/data/0/x/0").asText();
    assertThat(name).isEqualTo("Regional distribution centre 1");
    assertThat(json.at("/layout/xaxis/labelalias").path(name).asText())
        .isEqualTo("Regional <br>distribution <br>centre 1");
  }

  @Test
  void aMarksTextLeansTowardsTheMiddleAndStaysOffTheLine() {
    JsonNode marks =
        layout(Plots.mark(Plots.mark(rising("T"), 0, 0, "Lowest"), 2, 2, "Highest"))
            .path("annotations");
    assertThat(marks.at("/0/ax").asInt()).isGreaterThan(20);
    assertThat(marks.at("/1/ax").asInt()).isLessThan(-20);
    // In a narrow plot the line rises at about 45 degrees, so there the two offsets would cancel.
    for (JsonNode mark : marks) {
      assertThat(Math.abs(mark.path("ax").asInt() + mark.path("ay").asInt())).isGreaterThan(30);
    }
  }

  @Test
  void aMarksTextStaysOffALineOfManyPointsToo() {
    DoubleColumn x = DoubleColumn.create("x", IntStream.rangeClosed(0, 20_000).toArray());
    Figure line = Plots.lines("T", "y", Table.create(x, x.copy().setName("y")), "x", "y");
    JsonNode mark = layout(Plots.mark(line, 0, 0, "Lowest")).at("/annotations/0");
    assertThat(Math.abs(mark.path("ax").asInt() + mark.path("ay").asInt())).isGreaterThan(30);
  }

  @Test
  void aForecastsHoverLabelHasTheDayAndFewDigits() {
    SalesHistory sales = Stockline.readTotals(Path.of("notebooks/data/growing-sales.csv"));
    JsonNode traces = FigureJson.of(Plots.forecast(Stockline.forecast(sales, 5))).path("data");
    assertThat(traces.at("/0/xhoverformat").asText()).contains("%-d");
    assertThat(traces.at("/3/error_y/array/0").asText()).matches("\\d\\d\\.\\d");
  }

  @Test
  void textOnABarIsBlackOnPinkAndWhiteOnBlue() {
    Figure moves =
        Plots.stock(
            Stockline.heuristicSearch(
                ones(4, "Stage ").chain(), ServiceTarget.fillRate(0.9), Method.MIXED));
    assertThat(FigureJson.of(moves).findValues("insidetextfont"))
        .extracting(font -> font.path("color").asText())
        .containsExactly("white", "black", "black", "black");
  }
}
