package org.stockline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stockline.common.Result;
import org.stockline.study.Plan;

/** What was released keeps working. Additions are free; the fixtures are never regenerated. */
class ReleasedTest {
  @Test
  void everyColumnKeepsItsNameItsPlaceAndItsType() throws IOException {
    assertThat(Released.columns())
        .containsAll(Files.readAllLines(Released.FOLDER.resolve("columns.txt")));
  }

  @Test
  void storedFilesReadAsTheyDid() throws IOException {
    assertThat(Released.readings())
        .containsAll(Files.readAllLines(Released.FOLDER.resolve("readings.txt")));
  }

  @Test
  void theSecondReleasesStoredFilesReadAsTheyDid() throws IOException {
    assertThat(SecondRelease.readings())
        .containsAll(Files.readAllLines(SecondRelease.FOLDER.resolve("readings.txt")));
  }

  @Test
  void theSecondReleasesColumnsStayInTablesAndInSavedFiles(@TempDir Path folder)
      throws IOException {
    Map<String, Result> results = SecondRelease.results();
    assertThat(SecondRelease.columns(results))
        .containsAll(Files.readAllLines(SecondRelease.FOLDER.resolve("columns.txt")));
    SecondRelease.save(results, folder);
    assertKeepsTheHeaders(SecondRelease.FOLDER, folder, 2 * results.size() + 2);
  }

  @Test
  void theThirdReleasesStoredFilesReadAsTheyDid() throws IOException {
    assertThat(ThirdRelease.readings())
        .containsAll(Files.readAllLines(ThirdRelease.FOLDER.resolve("readings.txt")));
  }

  @Test
  void theThirdReleasesColumnsStayInTablesAndInSavedFiles(@TempDir Path folder) throws IOException {
    Map<String, Result> results = ThirdRelease.results();
    assertThat(ThirdRelease.columns(results))
        .containsAll(Files.readAllLines(ThirdRelease.FOLDER.resolve("columns.txt")));
    ThirdRelease.save(results, folder);
    assertKeepsTheHeaders(ThirdRelease.FOLDER, folder, 2 * results.size() + 4);
  }

  private static void assertKeepsTheHeaders(Path release, Path savedToday, int fileCount)
      throws IOException {
    try (Stream<Path> files = Files.list(release.resolve("saved"))) {
      List<Path> stored = files.toList();
      assertThat(stored).hasSize(fileCount);
      for (Path file : stored) {
        assertThat(SecondRelease.headers(savedToday.resolve(file.getFileName())))
            .as(file.toString())
            .containsSubsequence(SecondRelease.headers(file));
      }
    }
  }

  @SuppressWarnings("deprecation") // The older name must keep working.
  @Test
  void aSavedPlanStillStartsWithItsColumns(@TempDir Path folder) throws IOException {
    Plan plan = Stockline.solve(Stockline.readCatalog(Released.FOLDER.resolve("data/catalog.csv")));
    assertThat(Files.readAllLines(Stockline.writeCsv(plan, folder.resolve("plan.csv"))).get(0))
        .startsWith(Files.readAllLines(Released.FOLDER.resolve("saved/plan.csv")).get(0));
  }
}
