package org.stockline.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stockline.Examples;
import org.stockline.Stockline;
import org.stockline.io.FileOptions;
import org.stockline.model.Demand;
import org.stockline.model.Network;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.model.Stage;
import org.stockline.solve.Solution;
import tech.tablesaw.api.Table;

/** Pooling, sweeps and what-ifs of distribution trees, and plans from sales by store. */
class NetworkStudiesTest {
  private static final ServiceTarget TARGET = ServiceTarget.fillRate(0.95);
  private static final Network SITES =
      Network.of("Hub", 6, 1)
          .site("North", "Hub", 2, 1.2)
          .store("Oslo", "North", 1, 2)
          .store("Bergen", "North", 2, 2)
          .store("Rome", "Hub", 3, 2);

  @Test
  void poolingSetsTheOptimumAgainstAnEmptyWarehouseAndSitesThatPlanAlone() {
    Network network = Examples.warehouse(6, 90, 1);
    Pooling pooling = Stockline.pooling(network, TARGET);
    // With nothing at the warehouse, each store is a single stage with both lead times.
    double unpooled = 0;
    for (int j = 1; j <= 6; j++) {
      Stage store = network.view().stages().get(j);
      SerialChain alone =
          SerialChain.of(Demand.of(network.view().demands(j).get(0)))
              .stage("S", store.leadTime(), store.holdingCost());
      unpooled +=
          Stockline.solve(alone.withLeadTime("S", 5 + store.leadTime()), TARGET).holdingCost();
      assertThat(pooling.eachSiteAlone().localLevels())
          .containsEntry(store.name(), Stockline.solve(alone, TARGET).policy().totalStock());
    }
    assertThat(pooling.withoutWarehouseStock().holdingCost()).isCloseTo(unpooled, within(1e-9));
    assertThat(pooling.eachSiteAlone().localLevels())
        .containsEntry("W", network.view().demand().during(5).quantile(0.95) + 1);
    Table table = pooling.toTable();
    assertThat(table.doubleColumn("extra_cost").asList().subList(1, 3))
        .allMatch(extra -> extra > 1);
    assertThat(table.doubleColumn("warehouse_fill_rate").get(0)).isBetween(0.1, 0.8);
    assertThat(table.intColumn("stores_short").get(2))
        .isEqualTo(
            network.stores().stream()
                .filter(store -> pooling.eachSiteAlone().fillRate(store) < 0.95)
                .count());
    assertThat(
            Stockline.pooling(network.withBatch("W", 12), TARGET)
                .withoutWarehouseStock()
                .localLevels())
        .containsEntry("W", 11);
  }

  @Test
  void sweepsAndWhatIfsTakeNetworks() {
    Network network = Examples.shops();
    Network faster = network.withLeadTime("Hamburg", 1);
    Sweep sweep = Stockline.sweepTarget(network, TARGET, 0.9, 0.95);
    assertThat(sweep.solutions().get(1).localLevels())
        .isEqualTo(Stockline.solve(network, TARGET).localLevels());
    assertThat(sweep.toTable().intColumn("total_stock").get(1))
        .isEqualTo(
            sweep.solutions().get(1).localLevels().values().stream()
                .mapToInt(level -> level)
                .sum());
    assertThat(
            Stockline.sweep(
                    "batch",
                    batch -> Stockline.solve(network.withBatch("Hamburg", (int) batch), TARGET),
                    2,
                    20,
                    200)
                .withOrderCost("Hamburg", 10)
                .best())
        .isEqualTo(20);

    WhatIf cases =
        Stockline.whatIf(network, TARGET)
            .with("Faster", faster)
            .with("Lower", TARGET.withLevel(0.9));
    assertThat(cases.saving("Faster"))
        .isEqualTo(
            Stockline.solve(network, TARGET).holdingCost()
                - Stockline.solve(faster, TARGET).holdingCost());
    assertThat(cases.saving("Lower"))
        .isEqualTo(sweep.solutions().get(1).holdingCost() - sweep.solutions().get(0).holdingCost());
    Solution overall = Stockline.solveOverall(network, TARGET);
    assertThat(Stockline.whatIf(overall).with("Faster", faster).saving("Faster"))
        .isEqualTo(overall.holdingCost() - Stockline.solveOverall(faster, TARGET).holdingCost());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stockline.whatIf(Stockline.solveForBudget(Examples.twoStages(), 7)))
        .withMessageContaining("budget");
  }

  /** Nuts sell everywhere, bolts only in Oslo and Rome, and pins only in Paris. */
  private static SalesHistory export(Path folder) throws IOException {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("Date,Shop,SKU,Qty\n");
    for (int day = 0; day < 120; day++) {
      for (String sale :
          List.of("Oslo,Nut", "Bergen,Nut", "Rome,Nut", "Oslo,Bolt", "Rome,Bolt", "Paris,Pin")) {
        for (int line = random.nextInt(3); line > 0; line--) {
          text.append(
              LocalDate.of(2026, 1, 1).plusDays(day)
                  + ","
                  + sale
                  + ","
                  + (1 + random.nextInt(4))
                  + "\n");
        }
      }
    }
    return Stockline.readOrderLines(Files.writeString(folder.resolve("export.csv"), text));
  }

  private static List<Integer> levels(Plan plan, String item) {
    Table table = plan.toTable();
    return table
        .where(table.stringColumn("item").isEqualTo(item))
        .intColumn("local_level")
        .asList();
  }

  @Test
  void anExportWithStoresGivesAPlanForEveryItemAtEverySite(@TempDir Path folder)
      throws IOException {
    SalesHistory sales = export(folder);
    Plan plan = Stockline.solve(SITES, TARGET, sales);
    Network nuts = SITES;
    for (String store : SITES.stores()) {
      nuts = nuts.withDemand(store, Stockline.fit(sales.store(store).item("Nut")).demand());
    }
    assertThat(levels(plan, "Nut"))
        .containsExactlyElementsOf(Stockline.solve(nuts, TARGET).localLevels().values());
    assertThat(plan.catalog().network("Bolt").stores()).containsExactly("Oslo", "Rome");
    assertThat(levels(plan, "Bolt").get(3)).isZero();
    assertThat(plan.toTable().rowCount()).isEqualTo(15);
    assertThat(plan.toTable().doubleColumn("cost").sum())
        .isCloseTo(plan.holdingCost(), within(1e-9));
    assertThat(plan.failures()).containsOnlyKeys("Pin");
    assertThat(plan.notes())
        .anyMatch(note -> note.contains("\"Paris\"") && note.contains("left out"))
        .noneMatch(note -> note.contains("added up"));
    assertThat(sales.notes()).anyMatch(note -> note.contains("4 stores, whose sales are added up"));

    for (String name : List.of("plan.csv", "plan.xlsx")) {
      Plan again =
          Stockline.solve(Stockline.readCatalog(Stockline.save(plan, folder.resolve(name))));
      assertThat(levels(again, "Bolt")).isEqualTo(levels(plan, "Bolt"));
      assertThat(again.holdingCost()).isCloseTo(plan.holdingCost(), within(1e-9));
    }
  }

  @Test
  void aForecastPlansEachStoreForItsOwnHorizon(@TempDir Path folder) throws IOException {
    SalesHistory sales = export(folder);
    Network planned =
        Stockline.solveForecast(SITES.withReviewInterval("Bergen", 7), TARGET, sales)
            .catalog()
            .network("Nut");
    assertThat(planned.view().demands(planned.view().indexOf("Bergen")))
        .containsExactly(
            Stockline.forecast(sales.store("Bergen"), 6 + 2 + 2 + 7).demand().process());
  }

  @Test
  void aCatalogsNetworksTakeTheirDemandFromTheHistoryToo(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("catalog.csv"),
            "item,site,supplier,lead_time,holding_cost,target\nNut,Hub,,6,1,0.95\nNut,North,Hub,2,1.2,\nNut,Oslo,North,1,2,\nNut,Bergen,North,2,2,\nNut,Rome,Hub,3,2,\nPin,Shop,,3,2,0.9\n");
    SalesHistory sales = export(folder);
    Plan plan = Stockline.solve(Stockline.readCatalog(file), sales);
    assertThat(plan.failures()).isEmpty();
    assertThat(levels(plan, "Nut")).isEqualTo(levels(Stockline.solve(SITES, TARGET, sales), "Nut"));
  }

  @Test
  void aColumnOfTotalsForEachStoreIsOneItem(@TempDir Path folder) throws IOException {
    SalesHistory sales =
        Stockline.readTotals(
            Files.writeString(
                folder.resolve("wide.csv"), "week,Oslo,Bergen,Rome\n1,3,5,9\n2,4,4,2\n3,2,6,7\n"));
    Network planned = Stockline.solve(SITES, TARGET, sales).catalog().network("");
    assertThat(planned.toTable().doubleColumn("demand_rate").removeMissing().asDoubleArray())
        .containsExactly(new double[] {3, 5, 6}, within(1e-12));
  }

  @Test
  void aHistoryWithoutTheStoresSaysHowToNameThem(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("sales.csv"),
            "date,item,City,quantity\n2026-01-01,Nut,Oslo,2\n2026-01-03,Nut,Rome,3\n");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stockline.solve(SITES, TARGET, Stockline.readOrderLines(file)))
        .withMessageContainingAll("\"Oslo\"", "withColumn(\"store\"");
    Plan plan =
        Stockline.solve(
            SITES,
            TARGET,
            Stockline.readOrderLines(file, FileOptions.defaults().withColumn("store", "City")));
    assertThat(plan.notes())
        .anyMatch(note -> note.contains("\"Bergen\"") && note.contains("no stock"));
  }
}
