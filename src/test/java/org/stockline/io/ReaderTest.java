package org.stockline.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stockline.Examples;
import org.stockline.Stockline;
import org.stockline.io.column.Sheet;
import org.stockline.io.grid.FileBytes;
import org.stockline.model.Assembly;
import org.stockline.model.Demand;
import org.stockline.model.SerialChain;
import org.stockline.model.Stage;
import tech.tablesaw.api.FloatColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class ReaderTest {
  private static final Demand DEMAND = Demand.poisson(16);
  private static final SerialChain EXPECTED =
      SerialChain.of(DEMAND).stage("Café", 0.5, 0.25).stage("007", 2, 1.5).stage("NA", 1, 1250.5);
  private static final String CLEAN =
      "stage,lead_time,holding_cost\nCafé,0.5,0.25\n007,2,1.5\nNA,1,1250.5\n";
  private static final String HEADER = "stage,lead_time,holding_cost\n";

  @TempDir Path folder;

  private Path file(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("in put.csv"), bytes);
  }

  private Path file(String text) throws IOException {
    return file(text.getBytes(StandardCharsets.UTF_8));
  }

  private void refuses(Path file, String... words) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stockline.readChain(file, DEMAND))
        .withMessageContaining("in put.csv")
        .withMessageContainingAll(words);
  }

  static Stream<String> spellings() {
    return Stream.of(
        CLEAN,
        CLEAN.strip(),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(',', '\t'),
        CLEAN.replace(',', ';').replace('.', ','),
        "sep=;\n" + CLEAN.replace(',', ';'),
        "Our chain, as of May\n,,\n\n" + CLEAN.replace("\n007", "\n\n , ,\n007") + ",,\n",
        CLEAN.replace(",", " , ").replace("0.25", "25%").replace("1.5", "\u00a0$1.50"),
        CLEAN.replace("1250.5", "\"1,250.5\""),
        CLEAN.replace(',', ';').replace('.', ',').replace("1250", "1.250"),
        "Notes,Holding-Cost, LEAD TIME (days) ,Stage\n\"two\nlines\",.25,5E-1,Café\n#,1.5,2,\"007\"\n,1250.5,1,NA");
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void spellingsGiveTheSameChain(String text) throws IOException {
    assertThat(Stockline.readChain(file(text), DEMAND)).isEqualTo(EXPECTED);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "UTF-32LE, true",
    "windows-1252, false"
  })
  void encodingsGiveTheSameChain(String charset, boolean mark) throws IOException {
    assertThat(
            Stockline.readChain(
                file(((mark ? "\ufeff" : "") + CLEAN).getBytes(Charset.forName(charset))), DEMAND))
        .isEqualTo(EXPECTED);
  }

  @Test
  void otherEncodingsAreRefusedUntilNamed() throws IOException {
    Charset cyrillic = Charset.forName("windows-1251");
    Path file = file((HEADER + "Склад,1,1\n").getBytes(cyrillic));
    refuses(file, "line 2", "withEncoding");
    assertThat(
            Stockline.readChain(file, DEMAND, FileOptions.defaults().withEncoding(cyrillic))
                .indexOf("Склад"))
        .isZero();
    refuses(
        file((HEADER + "CafÃ©,1,1\nCafé,1,1\n").getBytes(StandardCharsets.ISO_8859_1)),
        "line 2",
        "UTF-8");
  }

  @Test
  void tablesGoThroughTheSameReader() {
    assertThat(Stockline.readChain(EXPECTED.toTable(), DEMAND)).isEqualTo(EXPECTED);
    Table typed =
        Table.create(
            "mine",
            StringColumn.create("Stage", "A"),
            FloatColumn.create("Lead time", 1.125f),
            StringColumn.create("Holding cost", "0,5"));
    assertThat(Stockline.readChain(typed, DEMAND).stages())
        .containsExactly(new Stage("A", 1.125, 0.5));
  }

  @Test
  void ambiguousNumbersAreRefusedUntilSettled() throws IOException {
    Path file = file("stage;lead_time;holding_cost\nA;1;1,250\n");
    refuses(file, "line 2", "holding_cost", "1,250", "withDecimalComma", "withDecimalPoint");
    assertThat(
            Stockline.readChain(file, DEMAND, FileOptions.defaults().withDecimalComma())
                .stages()
                .get(0)
                .holdingCost())
        .isEqualTo(1.25);
    assertThat(
            Stockline.readChain(file, DEMAND, FileOptions.defaults().withDecimalPoint())
                .stages()
                .get(0)
                .holdingCost())
        .isEqualTo(1250);
    refuses(file(HEADER + "A,1,\"1,250\"\n"), "1,250", "withDecimalComma");
    refuses(file("stage;lead_time;holding_cost\nA;1;1.250\n"), "1.250", "withDecimalComma");
    assertThat(
            Stockline.readChain(file(HEADER + "A,1,1.250\n"), DEMAND).stages().get(0).holdingCost())
        .isEqualTo(1.25);
  }

  @Test
  void errorsNameTheirPlace() throws IOException {
    refuses(
        file("Title\r\n\r\n" + HEADER + "\"A\r\nB\",1,1\r\n\r\nC,soon,1"),
        "line 7",
        "lead_time",
        "soon",
        "not a number");
    refuses(file(HEADER + "A,-1,1\n"), "line 2", "lead_time", "-1", "negative");
    refuses(file(HEADER + "A,1\n"), "line 2", "holding_cost", "empty");
    refuses(file(HEADER + "A,NaN,1\n"), "line 2", "NaN");
    refuses(file(HEADER + "A,1,1\nA,1,1\n"), "line 3", "twice");
    refuses(file(HEADER + "A,0,5,1\n"), "line 2", "quotes");
    refuses(file("stage,lead_time,holding_cost,note\nA,1,1,\"oops\nB,1,1,x\n"), "line 2", "quote");
    refuses(
        file("stage;lead;holding_cost\nA;1;1\n"), "line 1", "no column [lead_time]", "\"lead\"");
    refuses(file("stage,lead_time,Lead time,holding_cost\nA,1,2,1\n"), "keep one");
    refuses(file(HEADER), "no rows");
    refuses(file(HEADER + "A,1,1\nB,2,1\nTotal,3,2\nC,1,3\n"), "line 4", "row of totals");
    refuses(file(""), "empty");
    refuses(file(new byte[] {'P', 'K', 3, 4, 0}), "save it as CSV");
    refuses(folder.resolve("no/in put.csv"), "no file");
  }

  @Test
  @Tag("limits")
  void hugeFilesAreRefusedUnread() throws IOException {
    Path file = file(CLEAN);
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(FileBytes.MAX_SIZE + 1L);
    }
    refuses(file, "200 MB");
    refuses(file(HEADER + "A,1,1\n".repeat(Sheet.MAX_LOADED_ROWS + 1)), "1,000,000 rows");
  }

  @Test
  void treesComeInAnyOrder() throws IOException {
    String header = "item,parent,lead_time,holding_cost,quantity\n";
    assertThat(
            Stockline.readAssembly(
                file(header + "Spoke,Wheel,2,0.01,32\nBike,,1,9,\nWheel,Bike,1,1,2\n"), DEMAND))
        .isEqualTo(
            Assembly.of(DEMAND, "Bike", 1, 9)
                .component("Wheel", "Bike", 1, 1, 2)
                .component("Spoke", "Wheel", 2, 0.01, 32));
    Map.of(
            "A,,1,1,\nB,C,1,1,\nC,B,1,1,",
            "circle",
            "A,,1,1,\nB,X,1,1,",
            "not an item",
            "A,,1,1,\nB,,1,1,",
            "only the product",
            "A,,1,1,\nB,A,1,1,1.5",
            "whole number")
        .forEach(
            (rows, words) ->
                assertThatIllegalArgumentException()
                    .isThrownBy(() -> Stockline.readAssembly(file(header + rows), DEMAND))
                    .withMessageContainingAll("line 3", words));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2026-04-23",
        "2026/4/23",
        "23/04/2026",
        "4/23/26",
        "23.04.2026",
        "23 Apr 2026",
        "23-APR-26",
        "April 23, 2026",
        "Thu, 23rd April 2026",
        "20260423",
        "2026-04-23T23:59:00Z",
        "4/23/2026 1:05 PM"
      })
  void datesInCommonSpellings(String date) throws IOException {
    assertThat(
            Stockline.readOrderLines(file("date;quantity\n" + date + ";1\n"))
                .toTable()
                .dateColumn("date")
                .get(0))
        .isEqualTo(LocalDate.of(2026, 4, 23));
  }

  @Test
  void ambiguousDatesAreRefusedUntilSettled() throws IOException {
    Path file = file("date,quantity\n03/04/2026,1\n");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stockline.readOrderLines(file))
        .withMessageContainingAll("line 2", "03/04/2026", "withDayFirst");
    assertThat(Stockline.readOrderLines(file, FileOptions.defaults().withMonthFirst()).toString())
        .contains("2026-03-04");
    assertThat(
            Stockline.readOrderLines(file("date,quantity\n03/04/2026,1\n13/04/2026,1")).toString())
        .contains("2026-04-03");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> Stockline.readOrderLines(file("date,quantity\n13/04/2026,1\n04/13/2026,1")))
        .withMessageContaining("one way");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stockline.readOrderLines(file("date,quantity\n2026-02-30,1")))
        .withMessageContaining("not a date");
  }

  @Test
  void savedNamesStayTextAndReadBack() throws IOException {
    SerialChain chain = EXPECTED;
    for (String name :
        List.of(
            "=1+1", "+a", "-b", "@c", "'=d", "x;=y", "say \"hi\",\nok", Examples.HOSTILE_NAME)) {
      chain = chain.stage(name, 1, 1);
    }
    Path file = Stockline.save(chain, folder.resolve("out.csv"));
    assertThat(Files.readString(file))
        .startsWith("\ufeffstage,lead_time,holding_cost\r\nCafé,0.5,0.25\r\n")
        .contains("\n'=1+1,", "\n'+a,", "\n'-b,", "\n'@c,", "\"x;=y\"");
    assertThat(Stockline.readChain(file, DEMAND)).isEqualTo(chain);
    Stockline.writeCsv(chain.toTable(), file, FileOptions.defaults().withDecimalComma());
    assertThat(Files.readString(file)).contains("Café;0,5;0,25");
    assertThat(Stockline.readChain(file, DEMAND)).isEqualTo(chain);
  }

  @Test
  void aFailedSaveLeavesTheOldFile() throws IOException {
    Path file = file("old");
    Table table = EXPECTED.toTable();
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> Stockline.writeCsv(table, file, FileOptions.defaults()))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("in put.csv");
  }
}
