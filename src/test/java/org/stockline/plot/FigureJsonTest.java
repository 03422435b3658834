package org.stockline.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stockline.plot.NarrowLayoutTest.unwrapped;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.stockline.Examples;
import org.stockline.Stockline;
import org.stockline.model.Policy;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.plotly.api.BoxPlot;
import tech.tablesaw.plotly.api.Heatmap;
import tech.tablesaw.plotly.api.Histogram;
import tech.tablesaw.plotly.api.PiePlot;
import tech.tablesaw.plotly.api.Scatter3DPlot;
import tech.tablesaw.plotly.api.ScatterPlot;
import tech.tablesaw.plotly.api.VerticalBarPlot;
import tech.tablesaw.plotly.components.Axis;
import tech.tablesaw.plotly.components.ColorBar;
import tech.tablesaw.plotly.components.Figure;
import tech.tablesaw.plotly.components.Layout;
import tech.tablesaw.plotly.components.Marker;
import tech.tablesaw.plotly.traces.ScatterTrace;

class FigureJsonTest {
  private static final String NAME = Examples.HOSTILE_NAME + " \"q\" \\ $1\n&amp;";
  private static final String LITERAL =
      "&lt;b&gt;R&amp;D&lt;/b&gt; &lt;/script&gt; 'β' \"q\" \\ &#36;1\n&amp;amp;";
  private static final Table TABLE =
      Table.create(
          "t",
          StringColumn.create("s", NAME, "b"),
          StringColumn.create("g", "u", "v"),
          DoubleColumn.create("x", 1, 2),
          DoubleColumn.create("y", 3, Double.NaN));

  static Stream<Figure> usersFigures() {
    return Stream.of(
        VerticalBarPlot.create(NAME, TABLE, "s", "y"),
        ScatterPlot.create(NAME, TABLE, "x", "y", "s"),
        PiePlot.create(NAME, TABLE, "s", "x"),
        Histogram.create(NAME, TABLE, "y"),
        BoxPlot.create(NAME, TABLE, "s", "x"),
        Heatmap.create(NAME, TABLE, "g", "s"),
        Scatter3DPlot.create(NAME, TABLE, "x", "x", "x"));
  }

  @ParameterizedTest
  @MethodSource("usersFigures")
  void usersFiguresBecomeLiteralJson(Figure figure) {
    ObjectNode json = FigureJson.of(figure);
    assertThat(unwrapped(json.at("/layout/title/text").asText())).isEqualTo(LITERAL);
    assertThat(json.at("/data/0/type").asText()).isNotEmpty();
    assertThat(unwrapped(json.toString())).doesNotContain("<", ":NaN", ",NaN");
  }

  @Test
  void ourOwnFiguresAreEscapedOnce() {
    Figure figure =
        Plots.leadTimeDemand(
            Stockline.evaluate(Examples.twoStages().stage(NAME, 1, 2), Policy.local(5, 5, 5)),
            NAME);
    assertThat(unwrapped(FigureJson.of(figure).at("/layout/title/text").asText()))
        .contains(LITERAL);
    Figure stock =
        Plots.stock(
            Stockline.evaluate(Examples.twoStages().stage(NAME, 1, 2), Policy.local(5, 6, 7)));
    assertThat(FigureJson.of(stock).at("/data/0/x/2").asText()).isEqualTo(LITERAL);
    assertThat(FigureJson.of(stock).at("/data/0/y").toString()).isEqualTo("[5,6,7]");
    assertThat(stock.getTraces()[0].asJavascript(0)).doesNotContain("</script>");
  }

  @Test
  void anAxisDomainSurvivesDecimalCommas() {
    Figure figure =
        new Figure(Layout.builder().xAxis(Axis.builder().domain(0, 0.5f).build()).build());
    assertThat(FigureJson.of(figure).at("/layout/xaxis/domain").toString()).isEqualTo("[0.0,0.5]");
  }

  @Test
  void aColourBarKeepsItsOutline() {
    Marker marker = Marker.builder().colorBar(ColorBar.builder().outlineWidth(3).build()).build();
    Figure figure =
        new Figure(ScatterTrace.builder(new double[] {1}, new double[] {1}).marker(marker).build());
    assertThat(FigureJson.of(figure).at("/data/0/marker/colorbar/outlinewidth").asInt())
        .isEqualTo(3);
  }
}
