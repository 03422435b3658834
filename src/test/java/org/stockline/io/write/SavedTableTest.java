package org.stockline.io.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stockline.Stockline;
import org.stockline.io.FileOptions;
import org.stockline.model.Demand;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.model.Units;
import org.stockline.solve.Solution;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.numbers.NumberColumnFormatter;

/** Any table can be saved, in the format that the file's name says. */
class SavedTableTest {
  @TempDir Path folder;

  private static Table table() {
    return Table.create(
        "Two\nlines",
        StringColumn.create("my_rule", "[R&D] 5%", "*\\input{x} $#~^<λ>--\n"),
        DoubleColumn.create("cost", -1.23456, Double.NaN));
  }

  @Test
  void aLatexTableKeepsTextAsText() throws IOException {
    assertThat(Files.readAllLines(Stockline.save(table(), folder.resolve("a.TEX"))))
        .containsExactly(
            "% Two lines",
            "\\begin{tabular}{lr}",
            "\\hline",
            "my\\_rule & cost \\\\",
            "\\hline",
            "{[}R\\&D] 5\\% & $-$1.2346 \\\\",
            "{*}\\textbackslash{}input\\{x\\} \\$\\#\\textasciitilde{}\\textasciicircum{}"
                + "\\textless{}$\\lambda$\\textgreater{}-{}-  &  \\\\",
            "\\hline",
            "\\end{tabular}");
  }

  @Test
  void aLatexTableObeysAPrintFormatterAndADecimalComma() throws IOException {
    Table table = table();
    Path file = folder.resolve("a.tex");
    Stockline.save(table, file, FileOptions.defaults().withDecimalComma());
    assertThat(Files.readString(file)).contains("$-$1,2346");
    table.doubleColumn("cost").setPrintFormatter(NumberColumnFormatter.fixedWithGrouping(1));
    assertThat(Files.readString(Stockline.save(table, file))).containsPattern("1[.,]2 ");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stockline.save(table, file, FileOptions.defaults().withSheet("A")));
  }

  @Test
  void aResultInLatexHasItsUnitsAndItsInputs() throws IOException {
    Solution best =
        Stockline.solve(
            SerialChain.of(Demand.poisson(4)).withUnits(Units.of("week", "$")).stage("A", 1, 2),
            ServiceTarget.fillRate(0.9));
    assertThat(Files.readString(Stockline.save(best, folder.resolve("best.tex"))))
        .startsWith("% " + best + "\n% " + best.inputs() + "\n\\begin")
        .contains("cost (\\$ a week)", "\\$8.07");
  }

  @Test
  void aTableNeedsNoOptions() {
    Table stages = Table.read().csv("stage,lead_time,holding_cost\nShop,2,0.5", "Stages");
    for (Path file :
        List.of(
            Stockline.save(stages, folder.resolve("a.csv")),
            Stockline.save(stages, folder.resolve("a.xlsx")),
            Stockline.writeCsv(stages, folder.resolve("a.txt")),
            Stockline.save(stages, folder.resolve("run-0.95")))) {
      assertThat(Stockline.readChain(file, Demand.poisson(1)).totalLeadTime()).isEqualTo(2);
    }
  }

  @Test
  void aFormatThatIsNotWrittenIsRefused() {
    for (String name :
        List.of("a.pdf", "a.PDF", "a.json", "a.html", "a.docx", "a.csv.gz", "a.xls")) {
      Path file = folder.resolve(name);
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Stockline.save(table(), file))
          .withMessageContainingAll(name, ".csv", ".tex");
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Stockline.save(Stockline.testProblems(1).get(0), file));
    }
    assertThat(folder).isEmptyDirectory();
  }
}
