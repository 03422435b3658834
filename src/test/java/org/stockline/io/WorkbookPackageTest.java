package org.stockline.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stockline.Stockline;
import org.stockline.io.grid.FileBytes;
import org.stockline.model.Demand;
import org.stockline.model.ServiceTarget;
import org.stockline.planning.Orders;
import org.stockline.planning.StockCount;
import org.stockline.study.Plan;

/** Number formats, hidden rows, and the parts of a workbook as other programs write them. */
class WorkbookPackageTest {
  private static final String STOCK = Books.sheet("item,on_hand,on_order / A,4,0");

  @TempDir Path folder;

  private Path withFormat(String format, String rows) throws IOException {
    Map<String, String> parts = Books.parts("", "Data", Books.sheet(rows));
    parts.computeIfPresent("xl/styles.xml", (name, xml) -> xml.replace("[h]:mm", format));
    return Books.write(folder, parts);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      "SKU-"00000 | 42 | SKU-00042
      "SKU-"000 | 12345 | SKU-12345
      \\A\\-000;@ | 7 | A-007
      "P"0 | 17 | P17
      "No#"General | 17 | No#17
      000\\-0000 | 12345 | 001-2345
      0000"-B" | 12 | 0012-B
      00000 | 7 | 00007
      0" pcs" | 7 | 7
      00" days" | 7 | 07
      "EUR"0 | 7 | 7
      "Qty: "0 | 7 | 7
      "$"#,##0 | 1200 | 1200
      '# ##0' | 5 | 5
      """)
  void aCodeKeepsTheTextOfItsFormat(String format, String number, String shown) throws IOException {
    Path file = withFormat(format, "item,on_hand / <c s='2'><v>" + number + "</v></c>,4");
    assertThat(Stockline.readStock(file).toTable().getString(0, "item")).isEqualTo(shown);
  }

  @Test
  void aBareDayIsANumberOfDaysUnlessItIsADate() throws IOException {
    Path chain =
        withFormat("d \"days\"", "stage,lead_time,holding_cost / Shop,<c s='2'><v>45</v></c>,1");
    assertThat(Stockline.readChain(chain, Demand.poisson(1)).first().leadTime()).isEqualTo(45);
    Path sales = withFormat("dd", "date,qty / <c s='2'><v>46083</v></c>,1");
    assertThat(Stockline.readOrderLines(sales).toString()).contains("2026-03-02");
  }

  @Test
  void hiddenRowsAreReadWithANote() throws IOException {
    String sheet =
        Books.sheet("item,on_hand,on_order / A,4,0 / B,5,0")
            .replace("<row><c t='inlineStr'><is><t>B", "<row hidden='1'><c t='inlineStr'><is><t>B");
    StockCount stock = Stockline.readStock(Books.write(folder, "", "Data", sheet));
    assertThat(stock.toTable().rowCount()).isEqualTo(2);
    Samples.assertOneNote(stock, "hides 1 row");
  }

  @Test
  void thePackageSaysWhereTheWorkbookIs() throws IOException {
    Map<String, String> parts = new LinkedHashMap<>();
    Books.parts("", "Data", STOCK)
        .forEach(
            (name, xml) ->
                parts.put(name.replace("xl/", "report/").replace("workbook", "main"), xml));
    parts.put("workbook.xml", "<workbook><sheets/></workbook>");
    parts.put(
        "_rels/.rels",
        "<Relationships><Relationship Id='a' Type='x/officeDocument' Target='./report/main.xml'/></Relationships>");
    assertThat(Samples.rows(Stockline.readStock(Books.write(folder, parts)).toTable()))
        .isEqualTo("A 4 0");
    parts.put("report/main.xml", "<document/>");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stockline.readStock(Books.write(folder, parts)))
        .withMessageContaining("another kind of document");
  }

  @Test
  void partsThatAreNeverReadCountTowardsNoLimit() throws IOException {
    Path file = folder.resolve("large.xlsx");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.setLevel(1);
      for (Map.Entry<String, String> part : Books.parts("", "Data", STOCK).entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
      zip.putNextEntry(new ZipEntry("xl/pivotCache/records.xml"));
      for (int megabytes = 0; megabytes <= FileBytes.MAX_SIZE >> 20; megabytes++) {
        zip.write(new byte[1 << 20]);
      }
    }
    assertThat(Samples.rows(Stockline.readStock(file).toTable())).isEqualTo("A 4 0");
  }

  @ParameterizedTest
  @CsvSource({
    "MIME-Version: 1.0, UTF-8",
    "'\n  <html><table>', UTF-16",
    "<meta charset=x><table>, UTF-8",
    "<?xml version=1?><Workbook>, UTF-16LE"
  })
  void aWebPageUnderTheNameXlsSaysWhatItIs(String start, String encoding) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("export.xls"), start + "\nitem,on_hand\nA,4", Charset.forName(encoding));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stockline.readStock(file))
        .withMessageContainingAll("web page", "SAP", "save it as .xlsx");
  }

  /** LibreOffice takes seconds to start, so the quick checks leave this out. */
  @Test
  @Tag("limits")
  void libreOfficeOpensASavedWorkbookAndKeepsItsValues() throws IOException, InterruptedException {
    Optional<Path> office =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getenv().getOrDefault("PATH", ""))
            .flatMap(place -> Stream.of(Path.of(place, "soffice"), Path.of(place, "soffice.com")))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(office.isPresent(), "LibreOffice is not installed");
    Path items =
        Samples.write(
            folder,
            "SKU,Unit cost (€),Lead time (days),Daily demand / 007,0.4,14,20 / =A1,3.1,21,4");
    Plan plan =
        Stockline.solve(
            Stockline.readCatalog(items).withCarryingRate(0.25), ServiceTarget.fillRate(0.95));
    Orders orders =
        Stockline.orders(
            plan, Stockline.readStock(Samples.write(folder, "SKU,Qty / 007,5 / =A1,6")));
    Path saved = Stockline.save(List.of(plan, orders), folder.resolve("meeting.xlsx"));
    Path log = folder.resolve("log.txt");
    Process converter =
        new ProcessBuilder(
                office.orElseThrow().toString(),
                "-env:UserInstallation=" + folder.resolve("profile").toUri(),
                "--headless",
                "--convert-to",
                "xlsx",
                "--outdir",
                folder.resolve("out").toString(),
                saved.toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(converter.waitFor(3, TimeUnit.MINUTES)).as("LibreOffice ends").isTrue();
    } finally {
      converter.destroyForcibly();
    }
    Path again = folder.resolve("out/meeting.xlsx");
    assertThat(again).as(Files.readString(log, StandardCharsets.ISO_8859_1)).exists();
    assertThat(Books.unzip(again).get("docProps/app.xml")).contains("LibreOffice");
    Plan back = Stockline.solve(Stockline.readCatalog(again));
    assertThat(Samples.levels(back, "007")).isEqualTo(Samples.levels(plan, "007")).hasSize(1);
    assertThat(back.holdingCost()).isCloseTo(plan.holdingCost(), withinPercentage(1e-9));
    assertThat(
            Samples.rows(
                Stockline.readStock(again, FileOptions.defaults().withSheet("Orders")).toTable()))
        .isEqualTo("007 All sites 5 0 0; =A1 All sites 6 0 0");
  }
}
