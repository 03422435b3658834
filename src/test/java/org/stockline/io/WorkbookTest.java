package org.stockline.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.stockline.io.Samples.assertOneNote;
import static org.stockline.io.Samples.rates;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stockline.Examples;
import org.stockline.Stockline;
import org.stockline.common.Result;
import org.stockline.io.grid.Cells;
import org.stockline.model.Assembly;
import org.stockline.model.Demand;
import org.stockline.model.Policy;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.model.Stage;
import org.stockline.simulation.SimulationOptions;
import org.stockline.solve.Method;
import org.stockline.solve.Solution;
import org.stockline.study.Catalog;
import org.stockline.study.Plan;
import org.stockline.study.Problem;
import org.stockline.study.SalesHistory;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class WorkbookTest {
  /**
   * Saved by LibreOffice, with a cover sheet, formulas, and cells formatted as dates, codes and
   * percentages.
   */
  private static final Path BOOK = Samples.FOLDER.resolve("libreoffice.xlsx");

  private static final Demand DEMAND = Demand.poisson(4);

  @TempDir Path folder;

  private void refuses(byte[] bytes, String words) throws IOException {
    Path file = Files.write(folder.resolve("bad.xlsx"), bytes);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stockline.readOrderLines(file))
        .withMessageContainingAll("bad.xlsx", words);
  }

  @Test
  void eachReaderFindsItsSheet() {
    SalesHistory history = Stockline.readOrderLines(BOOK);
    assertThat(rates(history)).isEqualTo("007=3x2 A-1=0.5625x2 day");
    assertOneNote(history, "Only sheet \"March\"", "\"April\"");
    assertThat(rates(Stockline.readTotals(BOOK, FileOptions.defaults().withSheet("by month"))))
        .isEqualTo("P1=3x3 month");
    Problem problem = Stockline.readCatalog(BOOK).item("007");
    assertThat(problem.target()).isEqualTo(ServiceTarget.fillRate(0.955));
    assertThat(problem.chain().stages())
        .containsExactly(new Stage("Hub", 1.125, 0.5), new Stage("Shop", 2, 1));
    assertThat(Stockline.readChain(BOOK, DEMAND).stages()).isEqualTo(problem.chain().stages());
  }

  @Test
  void anOptionForTextDoesNotChangeANumber() {
    assertThat(
            rates(
                Stockline.readOrderLines(
                    BOOK, FileOptions.defaults().withDecimalComma().withMonthFirst())))
        .isEqualTo("007=3x2 A-1=0.5625x2 day");
  }

  @Test
  void aFormulaThatWasNeverRunIsNoBlank() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "Test", null)) {
      Worksheet sheet = book.newWorksheet("Sales");
      sheet.value(0, 0, "date");
      sheet.value(0, 1, "quantity");
      sheet.value(1, 0, "2026-03-02");
      sheet.formula(1, 1, "1+1");
    }
    refuses(bytes.toByteArray(), "no saved value");
  }

  @Test
  void errorsNameTheSheets() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stockline.readOrderLines(BOOK, FileOptions.defaults().withSheet("May")))
        .withMessageContainingAll("no sheet \"May\"", "\"March\", \"April\"");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stockline.readOrderLines(BOOK, FileOptions.defaults().withSheet("April")))
        .withMessageContainingAll("sheet \"April\", row 2", "lots");
  }

  @Test
  void textStaysTextAndASavedPlanReadsBackAsItsCatalog() throws IOException {
    List<String> names =
        List.of("007", "=A1", "'=A1", "1E5", "a_x000D_\u0001b", Examples.HOSTILE_NAME);
    Table sales =
        Table.create(
            "sales",
            StringColumn.create("item"),
            StringColumn.create("date"),
            IntColumn.create("quantity"));
    for (String name : names) {
      for (String date : List.of("2026-03-02", "2026-03-04")) {
        sales.stringColumn(0).append(Cells.escapeFormula(name));
        sales.stringColumn(1).append(date);
        sales.intColumn(2).append(1);
      }
    }
    Plan plan =
        Stockline.solve(
            Examples.twoStages(),
            ServiceTarget.poni(0.9).within(0.1),
            Stockline.readOrderLines(sales));
    Path file = Stockline.save(plan, folder.resolve("plan.XLSX"));
    try (ReadableWorkbook book = new ReadableWorkbook(file.toFile())) {
      assertThat(book.getSheets().map(sheet -> sheet.getName()))
          .containsExactly("Plan", "Plan by item", "Notes");
      assertThat(book.getFirstSheet().read())
          .allMatch(row -> row.getCell(0).getType() == CellType.STRING);
    }
    for (Path saved : List.of(file, Stockline.save(plan, folder.resolve("plan.csv")))) {
      Catalog again = Stockline.readCatalog(saved);
      assertThat(again.notes()).isEmpty();
      for (String name : names) {
        assertThat(again.item(name)).isEqualTo(plan.catalog().item(name));
      }
    }
  }

  @SuppressWarnings("deprecation") // The older name must keep working.
  @Test
  void aSavedSolutionHasItsInputsUnderEitherName() throws IOException {
    Solution best = Stockline.solve(Examples.twoStages(), ServiceTarget.fillRate(0.95));
    Path book = Stockline.writeCsv(best, folder.resolve("best.xlsx"));
    assertThat(Files.readAllBytes(book)).startsWith('P', 'K');
    assertThat(Stockline.readChain(book, best.chain().demand())).isEqualTo(best.chain());
    List<String> lines = Files.readAllLines(Stockline.writeCsv(best, folder.resolve("best.csv")));
    assertThat(lines.get(0))
        .endsWith(
            "cost,safety_stock,cover,lead_time,holding_cost,demand_rate,demand_variance,measure,target,window,service,optimal");
    assertThat(lines.get(2)).endsWith(",0.5,1,16,16,fill_rate,0.95,0," + best.service() + ",true");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stockline.save(best, folder.resolve("best.xls")))
        .withMessageContaining(".xlsx or .csv");
  }

  @Test
  void everyKindOfAnswerIsSavedWithItsDemand() throws IOException {
    SerialChain chain = Examples.twoStages();
    ServiceTarget target = ServiceTarget.fillRate(0.9);
    Policy policy = Policy.local(9, 13);
    for (Result result :
        List.of(
            Stockline.evaluate(chain, policy),
            Stockline.solveBackorderCost(chain, 9),
            Stockline.solve(Assembly.of(DEMAND, "A", 1, 2).component("B", "A", 1, 1), target),
            Stockline.sweepTarget(chain, target, 0.8, 0.9),
            Stockline.compare(Stockline.testProblems(2, 4), Method.MIXED),
            Stockline.exactSearch(chain, target),
            Stockline.twoStageSearch(chain, target),
            Stockline.enumerationSearch(chain, target),
            Stockline.heuristicSearch(chain, target, Method.MIXED),
            Stockline.simulate(chain, policy, SimulationOptions.defaults().withOrders(1000)))) {
      List<String> lines = Files.readAllLines(Stockline.save(result, folder.resolve("any.csv")));
      assertThat(lines.get(0))
          .startsWith("\ufeff" + String.join(",", Examples.firstSavedColumns(result)))
          .contains("lead_time", "demand_rate");
      assertThat(lines).hasSize(result.toTable().rowCount() + 1);
    }
  }

  @Test
  void aLongHistorySurvivesAWorkbook() {
    SalesHistory history =
        Stockline.readOrderLines(
            Samples.write(
                folder, "sku,date,qty" + " / 007,2026-03-02,1.5 / B,2026-03-04,2".repeat(1500)));
    assertThat(
            rates(Stockline.readOrderLines(Stockline.save(history, folder.resolve("sales.xlsx")))))
        .isEqualTo("007=750x3 B=1000x3 day");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          notes | notes | Notes_1
          history | history_1 | Notes
          'Q1/Q2: [a]?' | Q1-Q2- -a-- | Notes
          Thirty letters and then a mark's end | Thirty letters and then a mark | Notes
          Thirty letters and then a face😀 | Thirty letters and then a face | Notes
          ''' | Table | Notes
          """)
  void savedSheetsHaveNamesThatExcelAccepts(String wanted, String first, String second)
      throws IOException {
    FileOptions options = FileOptions.defaults().withSheet(wanted);
    SerialChain chain = Examples.twoStages();
    Path file = Stockline.save(chain, folder.resolve("named.xlsx"), options);
    try (ReadableWorkbook book = new ReadableWorkbook(file.toFile())) {
      assertThat(book.getSheets().map(sheet -> sheet.getName())).containsExactly(first, second);
    }
    assertThat(Stockline.readChain(file, chain.demand(), options)).isEqualTo(chain);
  }

  @Test
  void savedSheetsStateTheirDimension() throws IOException {
    Table table = Table.create("wide");
    for (int column = 0; column < 28; column++) {
      table.addColumns(IntColumn.indexColumn("c" + column, 1500, 0));
    }
    assertThat(
            Books.unzip(
                    Stockline.writeCsv(table, folder.resolve("wide.xlsx"), FileOptions.defaults()))
                .get("xl/worksheets/sheet1.xml"))
        .contains("<dimension ref=\"A1:AB1501\"/>", "r=\"AB1501\"");
    assertThat(
            Books.unzip(Stockline.save(Examples.twoStages(), folder.resolve("chain.xlsx")))
                .get("xl/worksheets/sheet2.xml"))
        .contains("<dimension ref=\"A1:A2\"/>");
  }

  @Test
  void otherFilesSayWhatTheyAre() throws IOException {
    String old = "\u00d0\u00cf\u0011\u00e0";
    refuses(old.getBytes(StandardCharsets.ISO_8859_1), "old .xls");
    refuses(
        (old + "EncryptedPackage".replaceAll("\\w", "$0\0")).getBytes(StandardCharsets.ISO_8859_1),
        "protected by a password");
    refuses("<html><table>".getBytes(StandardCharsets.UTF_8), "web page");
    refuses(zip("sales.csv", 1), "not an .xlsx");
    refuses(zip("xl/workbook.xml", 201), "once unpacked, is larger than the limit of 200 MB");
    byte[] whole = Files.readAllBytes(BOOK);
    refuses(Arrays.copyOf(whole, whole.length / 2), "damaged");
    whole[whole.length / 3] ^= 1;
    refuses(whole, "damaged");
  }

  private static byte[] zip(String part, int megabytes) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(1);
      zip.putNextEntry(new ZipEntry(part));
      byte[] zeros = new byte[1 << 20];
      for (int i = 0; i < megabytes; i++) {
        zip.write(zeros);
      }
    }
    return bytes.toByteArray();
  }
}
