package org.stockline.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stockline.Stockline;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.solve.Solution;
import tech.tablesaw.api.Table;

class HistoryPlanTest {
  private static final SerialChain CHAIN = SerialChain.of().stage("Hub", 14, 1).stage("Shop", 3, 2);
  private static final ServiceTarget TARGET = ServiceTarget.fillRate(0.95);

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "input", ".csv"), text);
  }

  /**
   * Eight weeks of a steady item, a lumpy one, one that only came back, and some that soon stop.
   */
  private SalesHistory history() throws IOException {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("sku,date,qty\nBack,2026-01-09,-3\n");
    for (int day = 0; day < 56; day++) {
      LocalDate date = LocalDate.of(2026, 1, 5).plusDays(day);
      text.append(("007," + date + ",1\n").repeat(random.nextInt(5)));
      text.append("Lumpy," + date + "," + 6 * random.nextInt(3) + "\n");
      for (int old = 0; old < 5 && day < 9; old++) {
        text.append("Old " + old + "," + date + ",1\n");
      }
    }
    return Stockline.readOrderLines(file(text.toString()));
  }

  @Test
  void eachItemGetsTheSolutionOfItsOwnFit() throws IOException {
    SalesHistory history = history();
    Plan plan = Stockline.solve(CHAIN, TARGET, history);
    Table items = plan.summaryTable();
    assertThat(items.stringColumn("item").asList()).isEqualTo(history.items());
    for (String item : List.of("007", "Lumpy")) {
      Solution alone =
          Stockline.solve(CHAIN.withDemand(Stockline.fit(history.item(item)).demand()), TARGET);
      assertThat(items.row(history.items().indexOf(item)).getDouble("item_cost"))
          .isEqualTo(alone.holdingCost());
    }
    assertThat(plan.failures()).containsOnlyKeys("Back");
    assertThat(items.row(0).getString("note")).contains("no sales");
    assertThat(plan.notes())
        .hasSize(2)
        .anyMatch(note -> note.startsWith("5 items (") && note.contains("stop early"));
  }

  @Test
  void aCatalogTakesWhatDemandItLacks() throws IOException {
    Catalog catalog =
        Stockline.readCatalog(
            file(
                "item,stage,lead time (weeks),holding_cost,target,demand\nLumpy,S,2,1,0.9\n7,S,2,1,0.9\nOld 0,S,2,1,0.9,5\n"));
    assertThat(Stockline.solve(catalog).failures().get("Lumpy"))
        .contains("solve(catalog, history)");
    Plan plan = Stockline.solve(catalog, history());
    assertThat(plan.catalog().item("Lumpy").chain().demand().mean())
        .isCloseTo(7 * Stockline.fit(history().item("Lumpy")).rate(), within(1e-9));
    assertThat(plan.catalog().item("Old 0").chain().demand().mean()).isEqualTo(5);
    assertThat(plan.failures()).containsOnlyKeys("7");
    assertThat(plan.failures().get("7")).contains("which has \"007\"");
    assertThat(String.join(" ", plan.notes()))
        .contains("own demand", "6 items", "not planned", "converted");
  }

  @Test
  void anotherPeriodIsNamed() throws IOException {
    Plan plan = Stockline.solve(CHAIN, TARGET, history().item("Lumpy").by(Interval.WEEK));
    assertThat(plan.notes()).anyMatch(note -> note.contains("lead times are taken to be in weeks"));
    assertThat(plan.catalog().toTable().stringColumn("time_unit").asList()).containsOnly("week");
  }

  @Test
  void aChainWithNoDemandSaysHowToGiveOne() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stockline.solve(CHAIN, TARGET))
        .withMessageContaining("withDemand");
  }

  @Test
  void theDemandHasTheVarianceOfTheFitHoweverOrdersCluster() throws IOException {
    Random random = new Random(3);
    for (int round = 0; round < 60; round++) {
      StringBuilder text = new StringBuilder("date,qty\n");
      double scale = round % 3 == 0 ? 0.75 : 1;
      for (int day = 0; day < 40; day++) {
        int orders = round % 2 == 0 ? 2 : random.nextInt(5) == 0 ? 20 : 1;
        for (int i = 0; i < orders; i++) {
          text.append(
              LocalDate.ofEpochDay(20_000 + day)
                  + ","
                  + scale * (1 + random.nextInt(20 + round))
                  + "\n");
        }
      }
      DemandFit fit = Stockline.fit(Stockline.readOrderLines(file(text.toString())));
      assertThat(fit.demand().mean()).isCloseTo(fit.rate(), withinPercentage(1e-9));
      assertThat(fit.demand().variance())
          .isCloseTo(fit.rate() * fit.varianceToMean(), withinPercentage(1e-7));
    }
  }
}
