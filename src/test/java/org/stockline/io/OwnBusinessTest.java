package org.stockline.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stockline.Stockline;
import org.stockline.common.Result;
import org.stockline.model.Demand;
import org.stockline.model.Network;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.planning.Orders;
import org.stockline.planning.Prices;
import org.stockline.study.Catalog;
import org.stockline.study.Plan;
import org.stockline.study.SalesHistory;

/** A small business's own files, from its list of items to its orders. */
class OwnBusinessTest {
  private static final ServiceTarget TARGET = ServiceTarget.fillRate(0.95);

  @TempDir Path folder;

  private Path file(String lines) {
    return Samples.write(folder, lines);
  }

  private static Catalog plainList() {
    return Stockline.readCatalog(Samples.numbered(56)).withCarryingRate(0.25);
  }

  @Test
  void aPlainListIsACatalogWhoseTargetComesFromTheCall() {
    int bolts =
        Stockline.solve(SerialChain.of(Demand.poisson(20)).stage("Shop", 14, 1), TARGET)
            .policy()
            .localLevels()
            .get(0);
    Plan plan = Stockline.solve(plainList(), TARGET);
    assertThat(Samples.levels(plan, "Bolt")).containsExactly(bolts);
    assertThat(plan.failures()).isEmpty();
    assertThat(plan.catalog().item("Hinge").chain().first().holdingCost())
        .isCloseTo(3.1 * 0.25 / 365, within(1e-15));
    assertThat(Stockline.solveOverall(plainList(), TARGET).service()).isBetween(0.95, 0.96);
    assertThat(Stockline.solveForBudget(plainList(), 0.03).holdingCost()).isBetween(0.02, 0.03);
    assertThat(
            Samples.levels(Stockline.solve(plan.catalog(), TARGET.withLevel(0.99)), "Bolt").get(0))
        .isGreaterThan(bolts);
  }

  @Test
  void anItemWithNoTargetSaysHowToGiveItOneAndReadsBack() {
    Plan plan = Stockline.solve(plainList());
    assertThat(plan.failures().values())
        .hasSize(2)
        .allMatch(reason -> reason.contains("catalog.withTarget"));
    assertThat(plan.summaryTable().rowCount()).isEqualTo(2);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> plainList().item("Bolt"))
        .withMessageContaining("catalog.withTarget");
    for (Result result : List.of(plan, plainList(), Stockline.solveOverall(plainList(), TARGET))) {
      Catalog back = Stockline.readCatalog(Stockline.save(result, folder.resolve("saved.xlsx")));
      assertThat(back.toString()).contains("2 with no target yet");
      assertThat(Stockline.solve(back, TARGET).holdingCost())
          .isEqualTo(Stockline.solve(plainList(), TARGET).holdingCost());
    }
  }

  @Test
  void aPlainListTakesItsDemandFromSalesAndCanBeBacktested() {
    Catalog list =
        Stockline.readCatalog(
                file(
                    "Product,Category,Unit cost,Lead time (days) / TYRE,Wheels,19,7 / bell,Other,4,14"))
            .withCarryingRate(0.25);
    SalesHistory sales = Stockline.readOrderLines(Path.of("notebooks/data/bike-parts.csv"));
    Plan plan = Stockline.solve(list.withTarget(TARGET), sales);
    assertThat(plan.failures()).isEmpty();
    Samples.assertNoted(plan, "in the history is taken to mean");
    assertThat(Stockline.backtest(plan, 28).toTable().rowCount()).isPositive();
    Plan shared = Stockline.solveOverall(Stockline.solve(list, sales).catalog(), TARGET);
    assertThat(Stockline.backtest(shared, 28).toTable().rowCount()).isPositive();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      item,lead_time,holding_cost,demand_rate / A,1,1,1 / A,2,1,1 | column stage
      item,lead_time,holding_cost,demand_rate,window / A,1,1,1,2 | no target
      """)
  void whatAPlainListCannotMeanIsRefused(String lines, String fix) {
    assertThat(Stockline.solve(Stockline.readCatalog(file(lines)), TARGET).failures().get("A"))
        .contains(fix);
  }

  @Test
  void aBareCostIsAskedAboutAndACostComesBeforeAPrice() {
    Path file = file("Name,Cost,Lead time (days),Sales per day / A,4,2,7");
    assertThat(
            Advice.from(() -> Stockline.readCatalog(file)).stream()
                .map(options -> Stockline.readCatalog(file, options).toString()))
        .satisfiesExactly(
            text ->
                assertThat(text)
                    .contains("\"Cost\" as the unit cost", "\"Sales per day\" as the demand rate"),
            text -> assertThat(text).contains("\"Cost\" as the holding cost"));
    assertThat(
            Stockline.readCatalog(file("Item,Price,Cost,Lead time / A,9,4,2"))
                .toTable()
                .doubleColumn("unit_cost")
                .asList())
        .containsExactly(4.0);
  }

  @Test
  void aServiceLevelIsSolvedAsAFillRateAndSaysSo() {
    Plan plan = Stockline.solve(Stockline.readCatalog(Samples.numbered(54)));
    assertThat(plan.toTable().getString(0, "rule")).contains("180");
    Samples.assertNoted(plan, "cycle service level");
    String network =
        "site,supplier,lead_time,holding_cost,demand_rate,%s / W,,4,1,, / A,W,1,2,3,0.9";
    Samples.assertNoted(
        Stockline.readNetwork(file(network.formatted("Service level"))), "cycle service level");
    Samples.assertNoted(Stockline.readNetwork(file(network.formatted("Fill rate"))), null);
  }

  @Test
  void aReferenceFindsItsRowWhereOnlyOneCanBeMeant() {
    assertThat(Stockline.readAssembly(Samples.numbered(55), Demand.poisson(1)).items()).hasSize(3);
    String header = "site,supplier,lead_time,holding_cost,demand_rate / ";
    Network network =
        Stockline.readNetwork(
            file(header + "Hamburg,HAMBURG,4,1, / 7,HAMBURG,1,1, / A,7.0,1,2,3 / B,hamburg,1,2,3"));
    assertThat(network.toTable().stringColumn("supplier").asList())
        .containsExactly("", "Hamburg", "7", "Hamburg");
    assertThat(network.toString())
        .endsWith(
            "Read with the columns \"site\", \"supplier\", \"lead_time\", \"holding_cost\", \"demand_rate\".");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> Stockline.readNetwork(file(header + "Hub,,4,1, / hub,Hub,1,1,2 / A,HUB,1,2,3")))
        .withMessageContaining("is not a site");
  }

  @Test
  void aChainSaysWhatWasReadUntilItsNumbersChange() {
    SerialChain chain =
        Stockline.readChain(file("Location,LT,holding_cost / Shop,1,2"), Demand.poisson(1));
    assertThat(chain.toString())
        .endsWith(
            "Read with \"Location\" as the stage, \"LT\" as the lead time and the column \"holding_cost\".");
    assertThat(chain.withLeadTime("Shop", 3).toString()).doesNotContain("Read");
  }

  @Test
  void shopsWithNoRowForTheirSupplierAreNoChain() {
    Path file =
        file(
            "item,stage,supplier,lead_time,holding_cost,demand_rate,target / K,North,Kiel,3,1,3,0.9 / K,South,Kiel,2,1.2,3,0.9");
    String reason = Stockline.solve(Stockline.readCatalog(file)).failures().get("K");
    assertThat(reason).contains("has no row");
    assertThat(
            Stockline.readCatalog(file, Advice.in(String.valueOf(reason)).get(0))
                .item("K")
                .chain()
                .size())
        .isEqualTo(2);
  }

  @Test
  void salesPricesAndStockFindTheirItemsAndSitesInAnyCase() {
    SalesHistory sales =
        Stockline.readOrderLines(
            file(
                "date,sku,store,qty / 2026-03-02,Mug,OSLO,4 / 2026-03-09,7,OSLO,3 / 2026-03-30,Mug,bergen,2"));
    Prices prices = Stockline.readPrices(file("sku,cost / MUG,2 / 7.0,5"));
    Network sites = Network.of("Hub", 4, 1).store("Oslo", "Hub", 1, 1).store("Bergen", "Hub", 1, 1);
    Plan plan = Stockline.solve(sites, TARGET, sales.withCarryingRate(0.25, prices));
    assertThat(plan.failures()).isEmpty();
    String stock = "item,site,on_hand / Mug,Hub,0 / Mug,Oslo,1 / Mug,Bergen,0 / 7,Hub,0 / 7,Oslo,0";
    Orders exact = Stockline.orders(plan, Stockline.readStock(file(stock)));
    Orders loose =
        Stockline.orders(
            plan,
            Stockline.readStock(file(stock.replace("Mug,Oslo", "mug,OSLO").replace("7,", "7.0,"))));
    assertThat(exact.orderTable().rowCount()).isPositive();
    assertThat(loose.toTable().printAll()).isEqualTo(exact.toTable().printAll());
    Samples.assertNoted(loose, "\"mug\" in the stock is taken to mean \"Mug\"");
  }

  @Test
  void aPlainListCountsTheStockOfEverySite() {
    Plan plan = Stockline.solve(plainList(), TARGET);
    Orders orders =
        Stockline.orders(
            plan,
            Stockline.readStock(
                file("SKU,Location,Qty / Bolt,A-1,100 / Bolt,B-2,50 / Hinge,A-1,999")));
    assertThat(orders.orderTable().intColumn("order").asList())
        .containsExactly(Samples.levels(plan, "Bolt").get(0) - 150);
    Samples.assertNoted(orders, "all sites are added up");
    Samples.assertNoted(
        Stockline.orders(plan, Stockline.readStock(file("SKU,Qty / B-1,1 / H-2,3"))),
        "No item of the stock is in the plan");
  }

  @Test
  void aPlansWarningsReachItsOrders() {
    Plan plan = Stockline.solveForBudget(plainList(), 100);
    Samples.assertNoted(
        Stockline.orders(plan, Stockline.readStock(file("SKU,Qty / Bolt,1 / Hinge,3"))),
        "far beyond what any service needs");
  }
}
