package org.stockline.jupyter;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.stockline.Examples;
import tech.tablesaw.api.DoubleColumn;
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
}
