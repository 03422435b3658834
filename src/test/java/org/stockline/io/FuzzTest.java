package org.stockline.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stockline.Rounds;
import org.stockline.Stockline;
import org.stockline.common.Result;
import org.stockline.model.Demand;
import org.stockline.study.SalesHistory;

/** Every input gives a result or a clear error. Pass -Drounds=20 for a longer run. */
class FuzzTest {
  private static final List<String> PIECES =
      List.of(
          ",",
          ";",
          "\t",
          "\"",
          "\n",
          "\r",
          "-",
          ".",
          "/",
          ":",
          " ",
          "0",
          "1",
          "13",
          "99999999999",
          "1e999",
          "1e-320",
          "NaN",
          "(",
          ")",
          "%",
          "$",
          "Total",
          "Jan",
          "W",
          "Q1",
          "2026",
          "0000",
          "year",
          "month",
          "date",
          "item",
          "quantity",
          "(days)",
          "\0",
          "\u00ff",
          "<",
          ">",
          "=",
          "Issue",
          "Receipt",
          "Return",
          "voided",
          "Draft",
          "Type",
          "Status",
          "Cancelled at",
          "Order",
          "Lot",
          "Expiry",
          "Damaged",
          "Available",
          "Pack size",
          "not stocked",
          "Cost",
          "#N/A",
          "36:00:00",
          ",,",
          "\u00f8",
          "\u0081");

  /** What may take the place of a workbook's cell. */
  private static final List<String> CELLS =
      List.of(
          "<c/>",
          "<c><f>1+1</f></c>",
          "<c><f>1+1</f><v>0</v></c>",
          "<c t=\"str\"><f>1+1</f><v/></c>",
          "<c t=\"e\"><v>#REF!</v></c>",
          "<c t=\"d\"><v>2026-03-02T09:00:00</v></c>",
          "<c t=\"d\"><v>PT36H</v></c>",
          "<c t=\"b\"><v>1</v></c>",
          "<c t=\"s\"><v>99</v></c>",
          "<c s=\"1\"><v>-1</v></c>",
          "<c s=\"1\"><v>1e999</v></c>",
          "<c r=\"ZZ9\"><v>2.0000000000000004</v></c>");

  /** Following advice must lead to an end within this many steps. */
  private static final int MAX_DOUBTS = 6;

  private static final List<BiFunction<Path, FileOptions, Result>> READERS =
      List.of(
          (file, options) -> Stockline.readChain(file, Demand.poisson(1), options),
          (file, options) -> Stockline.readAssembly(file, Demand.poisson(1), options),
          Stockline::readCatalog,
          Stockline::readNetwork,
          Stockline::readStock,
          Stockline::readPrices,
          (file, options) -> fitted(Stockline.readOrderLines(file, options)),
          (file, options) -> fitted(Stockline.readTotals(file, options)));

  @TempDir Path folder;

  private static Result fitted(SalesHistory history) {
    history.toTable();
    try {
      return Stockline.fit(history.item(history.items().get(0)));
    } catch (IllegalArgumentException e) {
      assertThat(e.getMessage()).contains(";");
      return history;
    }
  }

  private static String mutated(String original, Random random) {
    StringBuilder text = new StringBuilder(original);
    for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
      int from = random.nextInt(text.length() + 1);
      int to = Math.min(text.length(), from + random.nextInt(random.nextInt(8) == 0 ? 60 : 5));
      text.replace(
          from, to, random.nextInt(4) == 0 ? "" : PIECES.get(random.nextInt(PIECES.size())));
    }
    return text.toString();
  }

  /** Returns how many readers gave a result. */
  private int readEveryWay(byte[] bytes) throws IOException {
    Path file = Files.write(folder.resolve("fuzzed"), bytes);
    int results = 0;
    for (BiFunction<Path, FileOptions, Result> reader : READERS) {
      results += readFollowingAdvice(reader, file, FileOptions.defaults(), MAX_DOUBTS) ? 1 : 0;
    }
    return results;
  }

  /**
   * Returns whether a reader gave a result with these options. If not, every option that it offers
   * is followed too, but a result from those does not count.
   */
  private static boolean readFollowingAdvice(
      BiFunction<Path, FileOptions, Result> reader, Path file, FileOptions options, int stepsLeft)
      throws IOException {
    try {
      Result result = reader.apply(file, options);
      assertThat(result.toTable().rowCount()).isPositive();
      assertThat(result.notes()).doesNotContain("");
      return true;
    } catch (RuntimeException e) {
      String input = e + " for " + Files.readString(file, StandardCharsets.ISO_8859_1);
      assertThat(e)
          .as(input)
          .isExactlyInstanceOf(IllegalArgumentException.class)
          .hasMessageContainingAll("fuzzed", ";");
      assertThat(e).as(input).hasMessageNotContaining("is not among the columns");
      assertThat(stepsLeft).as(input).isPositive();
      for (FileOptions offered : Advice.in(String.valueOf(e.getMessage()))) {
        readFollowingAdvice(reader, file, offered, stepsLeft - 1);
      }
      return false;
    }
  }

  @Test
  void textFiles() throws IOException {
    Random random = new Random(1);
    List<Path> seeds =
        new ArrayList<>(
            Samples.all().stream().filter(file -> file.toString().endsWith(".csv")).toList());
    seeds.add(Path.of("notebooks/data/assembly.csv"));
    int results = 0;
    for (int i = 0; i < Rounds.of(300); i++) {
      String seed = Files.readString(seeds.get(i % seeds.size()), StandardCharsets.ISO_8859_1);
      results += readEveryWay(mutated(seed, random).getBytes(StandardCharsets.ISO_8859_1));
    }
    assertThat(results).isGreaterThan(Rounds.of(60));
  }

  @Test
  void networks() throws IOException {
    Random random = new Random(6);
    String network =
        Files.readString(Path.of("notebooks/data/network.csv"), StandardCharsets.ISO_8859_1);
    String catalog =
        network.replaceAll("(?m)^(.+)$", "A,0.9,$1").replaceFirst("A,0.9", "item,target");
    int results = 0;
    for (int i = 0; i < Rounds.of(100); i++) {
      results +=
          readEveryWay(
              mutated(i % 2 == 0 ? network : catalog, random)
                  .getBytes(StandardCharsets.ISO_8859_1));
    }
    assertThat(results).isGreaterThan(Rounds.of(20));
  }

  @Test
  void workbooks() throws IOException {
    Random random = new Random(2);
    int results = 0;
    for (int i = 0; i < Rounds.of(40); i++) {
      Map<String, String> parts = Books.unzip(Samples.FOLDER.resolve("libreoffice.xlsx"));
      parts.replaceAll((name, xml) -> random.nextInt(10) == 0 ? mutated(xml, random) : xml);
      results += readEveryWay(Books.zip(parts));
    }
    assertThat(results).isGreaterThan(Rounds.of(20));
  }

  @Test
  void oddCellsAndMergedRanges() throws IOException {
    Random random = new Random(3);
    Pattern cell = Pattern.compile("<c [^>]*[^/]>.*?</c>");
    int results = 0;
    for (int i = 0; i < Rounds.of(70); i++) {
      Map<String, String> parts = Books.unzip(Samples.numbered(35 + i % 9));
      String range =
          "ABC".charAt(random.nextInt(3)) + "" + random.nextInt(4) + ":C" + random.nextInt(6);
      parts.replaceAll(
          (name, xml) ->
              cell.matcher(xml)
                  .replaceAll(
                      found ->
                          random.nextInt(10) == 0 ? CELLS.get(random.nextInt(CELLS.size())) : "$0")
                  .replace(
                      "</sheetData>",
                      "</sheetData><mergeCells><mergeCell ref=\"" + range + "\"/></mergeCells>"));
      results += readEveryWay(Books.zip(parts));
    }
    assertThat(results).isGreaterThan(Rounds.of(20));
  }

  /** Whatever else a ledger has, the options that are offered lead to its issues and to no more. */
  @Test
  void ledgersGiveTheirIssues() {
    Random random = new Random(4);
    List<List<String>> words =
        List.of(
            List.of("Type", "Receipt", "Issue", "Transfer"),
            List.of("Voucher Type", "Purchase Invoice", "Sales Invoice", "Stock Reconciliation"),
            List.of("Was", "IN", "OUT", "Adjustment"));
    for (int round = 0; round < Rounds.of(40); round++) {
      List<String> kinds = words.get(random.nextInt(words.size()));
      int sign = random.nextBoolean() ? 1 : -1;
      StringBuilder text =
          new StringBuilder(
              "Date,Item,Qty," + kinds.get(0) + " / 2026-03-01,A,500," + kinds.get(1));
      int issued = 0;
      for (int row = random.nextInt(30); row >= 0; row--) {
        int kind = row == 0 ? 2 : 1 + random.nextInt(3);
        int units = 1 + random.nextInt(9);
        issued += kind == 2 ? units : 0;
        text.append(
            " / 2026-03-0"
                + (1 + random.nextInt(9))
                + ",A,"
                + (kind == 1 ? units : sign * units)
                + ","
                + kinds.get(kind));
      }
      Path file = Samples.write(folder, text.toString());
      FileOptions offered = Advice.from(() -> Stockline.readOrderLines(file)).get(0);
      assertThat(Samples.units(Stockline.readOrderLines(file, offered)))
          .as(text.toString())
          .isEqualTo("A=" + issued);
    }
  }

  /** An export that gives an order's fields once reads as one that repeats them on each line. */
  @Test
  void ordersMayGiveTheirFieldsOnce() {
    Random random = new Random(5);
    for (int round = 0; round < Rounds.of(40); round++) {
      String header = "Order,Date,Status,Item,Qty";
      StringBuilder repeated = new StringBuilder(header);
      StringBuilder once = new StringBuilder(header);
      int fieldsRepeated = random.nextInt(3);
      for (int order = random.nextInt(12); order >= 0; order--) {
        List<String> fields =
            List.of(
                "S" + order,
                "2026-03-0" + (1 + random.nextInt(9)),
                order == 0
                    ? "Paid"
                    : List.of("Paid", "Voided", "Quotation").get(random.nextInt(3)));
        for (int line = 0; line == 0 || random.nextBoolean(); line++) {
          String sale = "," + "ABC".charAt(random.nextInt(3)) + "," + (1 + random.nextInt(9));
          int shown = line == 0 ? fields.size() : fieldsRepeated;
          repeated.append(" / " + String.join(",", fields) + sale);
          once.append(
              " / "
                  + IntStream.range(0, fields.size())
                      .mapToObj(i -> i < shown ? fields.get(i) : "")
                      .collect(Collectors.joining(","))
                  + sale);
        }
      }
      String expected =
          Stockline.readOrderLines(Samples.write(folder, repeated.toString())).toTable().printAll();
      assertThat(
              Stockline.readOrderLines(Samples.write(folder, once.toString())).toTable().printAll())
          .as(once.toString())
          .isEqualTo(expected);
    }
  }
}
