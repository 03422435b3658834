package org.stockline.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stockline.Examples;
import org.stockline.Stockline;
import org.stockline.common.Result;
import org.stockline.model.Demand;
import org.stockline.model.Network;
import org.stockline.model.ServiceTarget;
import org.stockline.model.Units;
import org.stockline.simulation.Simulation;
import org.stockline.simulation.SimulationOptions;
import org.stockline.solve.Solution;
import org.stockline.study.Catalog;
import org.stockline.study.Plan;
import org.stockline.study.SalesHistory;
import tech.tablesaw.api.Table;

/** Files with a supplier column, and histories with a store column. */
class NetworkReaderTest {
  private static final ServiceTarget TARGET = ServiceTarget.fillRate(0.95);
  private static final String HEADER = "site,supplier,lead_time,holding_cost,demand_rate";

  @TempDir private Path folder;

  private Path file(String... lines) {
    try {
      return Files.write(folder.resolve("file.csv"), List.of(lines));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void rowsComeInAnyOrderWithTheirOwnHeadersAndUnits() {
    Network network =
        Stockline.readNetwork(
            file(
                "Location;Supplied by;Lead time (days);Holding cost;Weekly demand;Review period (weeks);Lot size;Lead time sd;Service level;Window",
                "Oslo;North;2;0,01;63;1;;;;",
                "Web;Hamburg;0;0,008;14;;;;99%;0",
                "North;Hamburg;3;0,009;;;;;;",
                "Hamburg;Acme Ltd;35;0,008;;;48;6;;"));
    assertThat(network)
        .isEqualTo(
            Network.of("Hamburg", 35, 0.008)
                .site("North", "Hamburg", 3, 0.009)
                .store("Oslo", "North", 2, 0.01, Demand.poisson(9))
                .store("Web", "Hamburg", 0, 0.008, Demand.poisson(2))
                .withBatch("Hamburg", 48)
                .withLeadTimeSd("Hamburg", 6)
                .withReviewInterval("Oslo", 7)
                .withTarget("Web", ServiceTarget.fillRate(0.99)));
    assertThat(network.units().time()).isEqualTo("day");
    assertThat(network.notes()).anyMatch(note -> note.contains("taken as an outside one"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"saved.csv", "saved.xlsx"})
  void savedResultsReadBackAsTheirNetwork(String name) {
    Network network =
        Examples.shops()
            .store(Examples.HOSTILE_NAME, "Hamburg", 1, 1, Demand.poisson(1))
            .site("=North", "Hamburg", 1, 1)
            .store("007", "=North", 1, 1, Demand.poisson(1))
            .withUnits(Units.of("week", "€"))
            .withBatch("Hamburg", 6)
            .withReviewInterval("007", 1)
            .withTarget("Oslo", TARGET.withLevel(0.8));
    Solution best = Stockline.solve(network, TARGET);
    for (Result result :
        List.of(
            network,
            Stockline.solveOverall(network, TARGET),
            Stockline.evaluate(network, best.localLevels()))) {
      Network read = Stockline.readNetwork(Stockline.save(result, folder.resolve(name)));
      assertThat(read.toTable().print()).isEqualTo(network.toTable().print());
      assertThat(read.units()).isEqualTo(network.units());
      assertThat(read.notes()).isEmpty();
    }
    // Each store's target is saved on its row, and reads back as its own.
    Network read = Stockline.readNetwork(Stockline.save(best, folder.resolve(name)));
    assertThat(Stockline.solve(read, TARGET.withLevel(0.5)).localLevels())
        .isEqualTo(best.localLevels());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "W,,1,1, / A,B,1,1, / B,A,1,1, / C,W,1,1,2 | line 3 | circle, through \"A\", \"B\"",
        "W,W,1,1, / A,W,1,1,2 | line 2 | circle",
        "V,,1,1, / R,W,1,1, / A,R,1,1,2 | line 3 | \"W\": is not a site",
        "W,,1,1, / A,W,1,1,2 / B,X,1,1,2 | line 4 | is not a site, so site \"B\" has no supplier",
        "A,,1,1,2 / W,,1,1, / B,W,1,1,2 | line 2 | site \"A\" has no supplier",
        "W,,1,1, / A,W,1,1,2 / A,W,1,1,2 | line 4 | line 3 too",
        "W,,1,1, / A,W,1,1,2 / B,W,1,1, | line 4 | site \"B\" with no demand",
        "W,,1,1, / A,W,1,1,2 / B,W,1,1,0 | line 4 | site \"B\" with no demand",
        "W,,1,1,3 / A,W,1,1,2 | line 2 | with lead time 0",
        "W,,1,1, / ,W,1,1,2 | line 3 | name is empty"
      })
  void aFaultNamesItsLineAndItsSite(String rows, String line, String words) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stockline.readNetwork(file(HEADER, rows.replace(" / ", "\n"))))
        .withMessageContainingAll(line, words);
  }

  @Test
  void aStoreTakesItsTargetFromTheNearestSiteAboveIt() {
    Network network =
        Stockline.readNetwork(
            file(
                HEADER + ",target,window",
                "W,,5,1,,0.9,",
                "N,W,1,1,,0.99,1",
                "S,W,1,1,,,",
                "A,N,1,2,3,,",
                "B,S,1,2,3,,",
                "C,N,1,2,3,0.8,"));
    Table stores = network.toTable().last(3);
    assertThat(stores.doubleColumn("target").asList()).containsExactly(0.99, 0.9, 0.8);
    assertThat(stores.doubleColumn("window").asList()).containsExactly(1.0, 0.0, 1.0);
  }

  @Test
  void aSavedSimulationHasEachSitesInputsOnItsOwnRows() {
    Network network = Examples.shops().withTarget("Oslo", TARGET);
    Simulation run =
        Stockline.simulate(
            network,
            Map.of("Hamburg", 30, "North", 4, "Oslo", 5, "Bergen", 6, "Web", 0),
            SimulationOptions.defaults().withOrders(1000).withWindow(0.25));
    Table saved = Table.read().csv(Stockline.save(run, folder.resolve("run.csv")).toFile());
    Table oslo = saved.where(saved.stringColumn("stage").isEqualTo("Oslo"));
    assertThat(oslo.stringColumn("supplier").asList()).containsExactly("North", "North");
    assertThat(oslo.intColumn("local_level").asList()).containsExactly(5, 5);
    assertThat(saved.doubleColumn("window").asList()).containsOnly(0.25);
  }

  @Test
  void anOptionThatCannotApplyIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Stockline.readNetwork(
                    file(HEADER + ",batch", "W,,1,1,,", "A,W,1,1,2,6", "B,W,1,1,2,")))
        .withMessageContainingAll("line 3", "site \"A\": batch 6");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Stockline.readNetwork(
                    file(HEADER + ",window", "W,,1,1,,", "A,W,1,1,2,1", "B,W,1,1,2,")))
        .withMessageContainingAll("line 3", "no target");
  }

  @Test
  void aCatalogHasANetworkForEachItemWhoseRowsNameEachOther() {
    Catalog catalog =
        Stockline.readCatalog(
            file(
                "item,stage,supplier,lead_time,holding_cost,demand_rate,target,window,current_level",
                "Nut,A,W,1,2,3,0.95,,6",
                "Nut,B,W,0,2,2,0.99,1,0",
                "Nut,W,Acme,4,1,,,,25",
                "Nut,C,W,1,2,0,0.95,,4",
                "Bolt,W,Acme,4,1,5,0.9,,",
                "Bolt,A,Acme,1,2,,,,",
                "Pin,W,,4,1,5,0.9,,",
                "Pin,A,W,1,2,,,,",
                "Clip,W,,4,1,,0.9,,",
                "Clip,A,W,1,2,1,,,",
                "Clip,B,V,1,2,1,,,"));
    Network nuts =
        Network.of("W", 4, 1)
            .store("A", "W", 1, 2, Demand.poisson(3))
            .store("B", "W", 0, 2, Demand.poisson(2))
            .withTarget("A", TARGET)
            .withTarget("B", ServiceTarget.fillRate(0.99).within(1));
    assertThat(catalog.network("Nut")).isEqualTo(nuts);
    assertThat(catalog.item("Bolt").chain()).isEqualTo(catalog.item("Pin").chain());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> catalog.item("Nut"))
        .withMessageContaining("catalog.network");

    Plan plan = Stockline.solve(catalog);
    Solution best = Stockline.solve(nuts, TARGET);
    Table rows = plan.toTable().first(4);
    assertThat(rows.stringColumn("supplier").asList()).containsExactly("W", "W", "", "W");
    assertThat(rows.intColumn("local_level").asList())
        .containsExactly(
            best.localLevels().get("A"),
            best.localLevels().get("B"),
            best.localLevels().get("W"),
            0);
    assertThat(rows.intColumn("current_level").asList()).containsExactly(6, 0, 25, 4);
    assertThat(rows.doubleColumn("service").asList().subList(0, 2))
        .containsExactly(best.service("A"), best.service("B"));
    assertThat(rows.doubleColumn("current_item_cost").get(0))
        .isCloseTo(
            4 * 2 + Stockline.evaluate(nuts, Map.of("W", 25, "A", 6, "B", 0)).holdingCost(),
            within(1e-9));
    assertThat(plan.failures()).containsOnlyKeys("Clip");
    assertThat(plan.failures().get("Clip")).contains("line 12", "\"V\"");
  }

  @Test
  void shopsAreNotSolvedAsAChainInSilence() {
    Path file = file(HEADER, "W,,1,1,", "A,W,1,2,2", "B,W,2,2,2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stockline.readChain(file, Demand.poisson(4)))
        .withMessageContaining("readNetwork");
    assertThat(
            Stockline.readChain(
                    file, Demand.poisson(4), FileOptions.defaults().withColumn("supplier", ""))
                .size())
        .isEqualTo(3);
    assertThat(
            Stockline.readChain(
                    file(HEADER, "W,,1,1,", "A,V,1,2,2", "B,V,2,2,2"), Demand.poisson(4))
                .notes())
        .anyMatch(note -> note.contains("If they are a network"));
    assertThat(
            Stockline.readChain(
                    file(HEADER, "W,Acme,1,1,", "A,W,1,2,", "B,Truckers,2,3,"), Demand.poisson(4))
                .size())
        .isEqualTo(3);
    assertThat(Examples.twoStages().stage("Web shop", 1, 2).notes())
        .anyMatch(note -> note.contains("describe a Network"));
  }

  @Test
  void aReturnCancelsAnOrderOfItsOwnStoreFirst() {
    SalesHistory sales =
        Stockline.readOrderLines(
            file(
                "date,store,item,quantity",
                "2026-01-01,A,Nut,5",
                "2026-01-02,B,Nut,5",
                "2026-01-02,B,Nut,3",
                "2026-01-02,B,Nut,4",
                "2026-01-03,A,Nut,-5",
                "2026-01-04,A,Nut,-3",
                "2026-01-05,A,Nut,1"));
    assertThat(sales.store("A").toTable().intColumn("quantity").asList()).containsExactly(1);
    assertThat(sales.store("B").toTable().intColumn("quantity").asList()).containsExactly(5, 4);
  }

  @Test
  void totalsAndOrdersKeepTheirStores() {
    SalesHistory wide =
        Stockline.readTotals(file("item,store_id,2026-01,2026-02", "Nut,7,1,2", "Nut,8,10,20"));
    assertThat(wide.stores()).containsExactly("7", "8");
    assertThat(Stockline.fit(wide).rate()).isEqualTo(16.5);
    assertThat(Stockline.fit(wide.store("8")).rate()).isEqualTo(15);
    assertThat(wide.store("8").notes()).isEmpty();
    SalesHistory orders =
        Stockline.readOrderLines(
            file(
                "order,date,Location,item,quantity",
                "1,2026-01-01,A,Nut,1",
                "1,,,Pin,2",
                "2,2026-01-02,B,Nut,3",
                "2,,,Pin,4"));
    assertThat(orders.toTable().stringColumn("store").asList()).containsExactly("A", "A", "B", "B");
  }
}
