package org.stockline.jupyter;

import static org.assertj.core.api.Assertions.assertThat;

import java.text.NumberFormat;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.stockline.Examples;
import org.stockline.Stockline;
import org.stockline.model.Demand;
import org.stockline.model.Policy;
import org.stockline.model.SerialChain;
import org.stockline.model.Units;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.FloatColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class TableViewTest {
  @Test
  void textStaysText() {
    String html =
        new TableView(
                Table.create(StringColumn.create(Examples.HOSTILE_NAME, Examples.HOSTILE_NAME)))
            .html(Examples.HOSTILE_NAME, false);
    assertThat(html)
        .doesNotContain("<b>", "</script>")
        .contains("&lt;b&gt;R&amp;D&lt;/b&gt; &lt;/script&gt; 'β'");
  }

  @Test
  void aLongTableIsCutAndSaysSo() {
    String text = new TableView(Table.create(IntColumn.indexColumn("n", 5000, 1))).text("");
    assertThat(text).contains("first 15 and last 5 of 5,000 rows", "5000").doesNotContain("16");
  }

  @Test
  void roundingNeverShowsPerfectServiceOrNothing() {
    String text =
        new TableView(
                Table.create(
                    DoubleColumn.create("a", 0.9999994, 0.5),
                    DoubleColumn.create("b", 1e-9, 1234.56789)))
            .text("");
    assertThat(text).contains("0.9999994", "1.0e-09", "1234.5679");
  }

  @Test
  void aLargeNumberKeepsItsDecimalsAndAFloatGainsNone() {
    Table table =
        Table.create(
            DoubleColumn.create("a", 1234567.5),
            DoubleColumn.create("b", 16777215.25),
            FloatColumn.create("c", 1234.1f));
    assertThat(new TableView(table).text("")).endsWith("1234567.5  16777215.25  1234.1");
  }

  @Test
  void aPrintFormatterIsObeyed() {
    DoubleColumn shares = DoubleColumn.create("a", 0.256, Double.NaN);
    shares.setPrintFormatter(NumberFormat.getPercentInstance(Locale.US), "<none>");
    IntColumn counts = IntColumn.create("b", 1234, 5);
    counts.setPrintFormatter(NumberFormat.getIntegerInstance(Locale.US), "");
    DateColumn dates = DateColumn.create("c", LocalDate.of(2026, 3, 2)).appendMissing();
    dates.setPrintFormatter(DateTimeFormatter.ofPattern("dd.MM.yy", Locale.ROOT));
    BooleanColumn flags = BooleanColumn.create("d", true).appendMissing();
    assertThat(new TableView(Table.create(shares, counts, dates, flags)).html("", false))
        .contains(">26%<", "&lt;none&gt;", ">1,234<", ">02.03.26<", ">true<");
  }

  @Test
  void aResultReadsWellWithItsDiagramAndUnits() {
    SerialChain chain =
        SerialChain.of(Demand.poisson(3))
            .withUnits(Units.of("day", "<€>"))
            .stage(Examples.HOSTILE_NAME, 28, 3300);
    String html =
        String.valueOf(
            Views.result(Stockline.evaluate(chain, Policy.local(100)), new ShownNotes())
                .get("text/html"));
    assertThat(html)
        .contains("stockline-diagram", "28 days", "level 100", "cost<br>(&lt;€&gt; a day)")
        .containsPattern(">53,\\d{3}<")
        .doesNotContain("<b>", "<€>");
    assertThat(Views.anything(List.of(0.1 + 0.2, 10634.591712345678, 0.9999999412345678)))
        .containsValue("[0.3, 10634.59, 0.999999941235]");
    assertThat(Views.anything("3.14159265358979")).containsValue("3.14159265358979");
  }
}
