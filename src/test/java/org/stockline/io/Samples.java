package org.stockline.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stockline.Stockline;
import org.stockline.common.Result;
import org.stockline.internal.text.Text;
import org.stockline.io.grid.Cells;
import org.stockline.study.DemandFit;
import org.stockline.study.Plan;
import org.stockline.study.SalesHistory;
import tech.tablesaw.api.Table;

/** Made-up files for the readers' tests. */
final class Samples {
  static final Path FOLDER = Path.of("src/test/resources/files");

  private Samples() {}

  /** Returns the sample whose name starts with this number. */
  static Path numbered(int number) {
    String prefix = (number < 10 ? "0" : "") + number;
    return all().stream()
        .filter(file -> file.getFileName().toString().startsWith(prefix))
        .findFirst()
        .orElseThrow();
  }

  static List<Path> all() {
    try (Stream<Path> files = Files.list(FOLDER)) {
      return files.sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes a file whose lines are separated by " / ". */
  static Path write(Path folder, String lines) {
    try {
      return Files.writeString(folder.resolve("sample.csv"), lines.replace(" / ", "\n"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the sample of a number, or else writes these lines. */
  static Path numberedOrWritten(Path folder, String lines) {
    return lines.matches("\\d+") ? numbered(Integer.parseInt(lines)) : write(folder, lines);
  }

  /** Returns each item's rate and number of periods, and the period: "A=2x3 B=1x3 day". */
  static String rates(SalesHistory history) {
    List<DemandFit> fits =
        history.items().stream().map(item -> Stockline.fit(history.item(item))).toList();
    return IntStream.range(0, fits.size())
            .mapToObj(
                i ->
                    history.items().get(i)
                        + "="
                        + Text.rounded(fits.get(i).rate()).replace(",", "")
                        + "x"
                        + fits.get(i).periodCount()
                        + " ")
            .collect(Collectors.joining())
        + fits.get(0).period();
  }

  /** Returns each item's units in all: "A=6 B=3". */
  static String units(SalesHistory history) {
    return history.items().stream()
        .map(
            item ->
                item
                    + "="
                    + Text.exact(history.item(item).toTable().numberColumn("quantity").sum()))
        .collect(Collectors.joining(" "));
  }

  /** Returns a table's cells, with no decimals on whole numbers: "A 5 2; B 1 0". */
  static String rows(Table table) {
    return IntStream.range(0, table.rowCount())
        .mapToObj(
            row ->
                table.columns().stream()
                    .map(column -> Cells.text(column, row))
                    .collect(Collectors.joining(" ")))
        .collect(Collectors.joining("; "));
  }

  static List<Integer> levels(Plan plan, String item) {
    Table table = plan.toTable();
    return table
        .where(table.stringColumn("item").isEqualTo(item))
        .intColumn("local_level")
        .asList();
  }

  /** Checks that some note has these words, or that there is none if they are null. */
  static void assertNoted(Result result, @Nullable String words) {
    if (words == null) {
      assertThat(result.notes()).isEmpty();
    } else {
      assertThat(String.join(" ", result.notes())).contains(words);
    }
  }

  static void assertOneNote(Result result, String... words) {
    assertThat(result.notes()).singleElement().asString().contains(words);
  }
}
