package org.stockline.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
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
          "=");
  private static final List<Function<Path, Result>> READERS =
      List.of(
          file -> Stockline.readChain(file, Demand.poisson(1)),
          file -> Stockline.readAssembly(file, Demand.poisson(1)),
          Stockline::readCatalog,
          file -> fitted(Stockline.readOrderLines(file)),
          file -> fitted(Stockline.readTotals(file)));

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
    for (Function<Path, Result> reader : READERS) {
      try {
        Result result = reader.apply(file);
        assertThat(result.toTable().rowCount()).isPositive();
        assertThat(result.notes()).doesNotContain("");
        results++;
      } catch (RuntimeException e) {
        assertThat(e)
            .as(() -> new String(bytes, StandardCharsets.ISO_8859_1))
            .isExactlyInstanceOf(IllegalArgumentException.class)
            .hasMessageContainingAll("fuzzed", ";");
      }
    }
    return results;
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
  void workbooks() throws IOException {
    Random random = new Random(2);
    int results = 0;
    for (int i = 0; i < Rounds.of(40); i++) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (ZipInputStream in =
              new ZipInputStream(Files.newInputStream(Samples.FOLDER.resolve("libreoffice.xlsx")));
          ZipOutputStream out = new ZipOutputStream(bytes)) {
        for (ZipEntry part = in.getNextEntry(); part != null; part = in.getNextEntry()) {
          String xml = new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
          out.putNextEntry(new ZipEntry(part.getName()));
          out.write(
              (random.nextInt(10) == 0 ? mutated(xml, random) : xml)
                  .getBytes(StandardCharsets.ISO_8859_1));
        }
      }
      results += readEveryWay(bytes.toByteArray());
    }
    assertThat(results).isGreaterThan(Rounds.of(20));
  }
}
