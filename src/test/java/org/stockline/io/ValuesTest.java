package org.stockline.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stockline.Stockline;
import org.stockline.model.Network;
import org.stockline.model.Policy;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.model.Stage;
import org.stockline.model.Units;
import org.stockline.planning.Prices;
import org.stockline.study.Catalog;
import org.stockline.study.Interval;
import org.stockline.study.Plan;
import org.stockline.study.SalesHistory;

/** What items are worth: in an export, in a price list and in a catalog. */
class ValuesTest {
  private static final ServiceTarget TARGET = ServiceTarget.fillRate(0.95);
  private static final SerialChain CHAIN = SerialChain.of().stage("Hub", 4, 3).stage("Shop", 1, 6);
  private static final double PER_DAY = 0.25 / 365;

  @TempDir Path folder;

  private Path file(String lines) {
    return Samples.write(folder, lines);
  }

  private static List<Double> unitCosts(SalesHistory history) {
    return Stockline.solve(SerialChain.of().stage("Shop", 1, 1), TARGET, history)
        .catalog()
        .toTable()
        .doubleColumn("unit_cost")
        .asList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Unit price | 2 | 6 | 5
      Price,Unit cost | 9,2 | 9,6 | 5
      Line total | 2 | 18 | 5
      Price | 5 | 15 | 5
      Amount | 5 | 5 | 5
      Price | 0 | €5 | 5
      """)
  void anExportsOwnMoneyGivesTheMeanValueOfAUnit(
      String header, String ofOne, String ofThree, double value) {
    SalesHistory history =
        Stockline.readOrderLines(
            file(
                "date,sku,qty,status,"
                    + header
                    + " / 2026-03-02,A,1,ok,"
                    + ofOne
                    + " / 2026-03-04,A,3,ok,"
                    + ofThree
                    + " / 2026-03-05,A,9,Cancelled,"
                    + ofOne));
    assertThat(unitCosts(history.withCarryingRate(0.25))).containsExactly(value);
  }

  @Test
  void theDearestStageHasTheWholeCarryingCost() {
    SalesHistory history =
        Stockline.readOrderLines(
                file(
                    "date,sku,qty,price / 2026-03-02,A,1,€40 / 2026-03-30,A,3,€40 / 2026-03-09,B,2,"))
            .withCarryingRate(0.25);
    Plan plan = Stockline.solveForecast(CHAIN, TARGET, history);
    assertThat(
            plan.catalog().item("A").chain().stages().stream()
                .mapToDouble(Stage::holdingCost)
                .toArray())
        .containsExactly(new double[] {20 * PER_DAY, 40 * PER_DAY}, within(1e-15));
    assertThat(plan.stockValue())
        .isCloseTo(40 * plan.toTable().doubleColumn("on_hand").removeMissing().sum(), within(1e-9));
    assertThat(plan.toString()).contains("stock worth €");
    assertThat(plan.failures().get("B")).contains("has no price");
    assertThat(
            Stockline.solve(CHAIN, TARGET, history.by(Interval.WEEK))
                .catalog()
                .item("A")
                .chain()
                .last()
                .holdingCost())
        .isCloseTo(7 * 40 * PER_DAY, within(1e-15));
    assertThat(Stockline.replay(CHAIN, Policy.local(0, 9), history.item("A")).holdingCost())
        .isCloseTo(
            40
                * PER_DAY
                / 6
                * Stockline.replay(
                        CHAIN,
                        Policy.local(0, 9),
                        Stockline.readOrderLines(history.toTable()).item("A"))
                    .holdingCost(),
            within(1e-12));
    for (String name : List.of("plan.csv", "plan.xlsx")) {
      Catalog again =
          Stockline.readCatalog(
              Stockline.save(
                  Stockline.solveForStockValue(plan.catalog().withFloor(0.5), 900),
                  folder.resolve(name)));
      assertThat(again.notes()).isEmpty();
      assertThat(Stockline.solve(again).stockValue()).isCloseTo(plan.stockValue(), within(1e-9));
      assertThat(again.toTable().doubleColumn("floor").get(0)).isEqualTo(0.5);
    }
  }

  @Test
  void aPriceListNamesItsItemsAsTheSameExportsHistoryDoes() {
    Path export =
        file(
            "Created at,Lineitem sku,Lineitem name,Lineitem quantity,Lineitem price / 2026-03-02,,Soap,1,4 / 2026-03-09,,Comb,2,3");
    assertThat(Stockline.readPrices(export).toTable().stringColumn("item").asList())
        .containsExactlyInAnyOrder("Soap", "Comb")
        .containsExactlyInAnyOrderElementsOf(Stockline.readOrderLines(export).items());
  }

  @Test
  void aPriceListSaysWhatItLeavesOutOrLacks() {
    assertThat(Stockline.readPrices(file("item,price / A,2 / ,3")).notes())
        .containsExactly("No item is named in 1 row with a price, which the values leave out.");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stockline.readPrices(file("item,price")))
        .withMessageContaining("has a header and no rows");
  }

  @Test
  void aPriceListNamesWhatDoesNotMatch() {
    SalesHistory history =
        Stockline.readOrderLines(
            file(
                "date,sku,store,qty / 2026-03-02,007,North,1 / 2026-03-30,B,South,3 / 2026-03-31,B,North,1"));
    Prices prices =
        Stockline.readPrices(
            file("SKU;Name;Value (EUR) / 7;Seven;1,5 / B;Bee;2 / B;Bee;4 / Total;;7,5"));
    Plan plan =
        Stockline.solve(
            Network.of("Hub", 4, 1).store("North", "Hub", 1, 1).store("South", "Hub", 1, 2),
            TARGET,
            history.withCarryingRate(0.25, prices));
    assertThat(plan.failures().get("007")).contains("\"7\" has; spell them alike");
    assertThat(String.join("\n", plan.notes()))
        .contains("(\"7\"): Has a price", "(\"B\"): Has several prices");
    assertThat(plan.catalog().network("B").units().currency()).isEqualTo("EUR");
    assertThat(plan.catalog().toTable().doubleColumn("holding_cost").get(5))
        .isCloseTo(3 * PER_DAY, within(1e-15));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      colour | red | blue | withColumn("price"
      price | €4 | £4 | one currency
      price | "1,250" | 4 | withDecimalPoint
      """)
  void aFaultInThePricesShowsOnlyWhenTheyAreUsed(
      String header, String first, String second, String advice) {
    SalesHistory history =
        Stockline.readOrderLines(
            file(
                "date,sku,qty,"
                    + header
                    + " / 2026-03-02,A,1,"
                    + first
                    + " / 2026-03-04,A,3,"
                    + second));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> history.withCarryingRate(0.25))
        .withMessageContaining(advice);
  }

  @Test
  void aCatalogMayGiveUnitCostsInPlaceOfHoldingCosts() {
    String rows =
        " / A,Hub,4,20,2,0.95, / A,Shop,1,40,2,0.95,25% / B,Hub,4,8,2,0.95, / B,Shop,1,,2,0.95,";
    Catalog catalog =
        Stockline.readCatalog(
            file("item,stage,lead_time (days),unit cost,demand_rate,target,carrying rate" + rows));
    assertThat(
            catalog.item("A").chain().stages().stream().mapToDouble(Stage::holdingCost).toArray())
        .containsExactly(new double[] {20 * PER_DAY, 40 * PER_DAY}, within(1e-15));
    assertThat(Stockline.solve(catalog).failures())
        .containsOnlyKeys("B")
        .allSatisfy((item, note) -> assertThat(note).contains("withCarryingRate"));
    Plan plan = Stockline.solve(catalog.withCarryingRate(0.5));
    assertThat(plan.failures()).isEmpty();
    assertThat(plan.holdingCost()).isCloseTo(2 * PER_DAY * plan.stockValue(), within(1e-12));
    assertThat(
            Stockline.solve(
                    Stockline.readCatalog(
                        file(
                            "item,stage,lead_time,unit cost,demand_rate,target,carrying rate"
                                + rows)))
                .failures()
                .get("A"))
        .contains("lead_time (days)");
  }

  @Test
  void aHistoryGivesACatalogItsUnitOfTime() {
    Catalog catalog =
        Stockline.readCatalog(
            file("item,stage,lead_time,unit_cost,carrying_rate,target / A,Shop,2,40,0.25,0.9"));
    SalesHistory history =
        Stockline.readOrderLines(file("date,sku,qty / 2026-03-02,A,1 / 2026-03-30,A,3"));
    assertThat(Stockline.solve(catalog, history).catalog().item("A").chain().last().holdingCost())
        .isCloseTo(40 * PER_DAY, within(1e-15));
  }

  @Test
  void columnsThatOnlyLookLikeValuesOrFloorsSpoilNothing() {
    Plan plan =
        Stockline.solve(
            Stockline.readCatalog(
                file(
                    "item,stage,lead_time,holding_cost,demand_rate,target,price,floor / A,Shop,1,1,2,0.9,ask,2 / B,Shop,1,1,2,0.9,4,1")));
    assertThat(plan.failures()).isEmpty();
    assertThat(plan.summaryTable().doubleColumn("item_value").countMissing()).isEqualTo(1);
    assertThatIllegalArgumentException()
        .isThrownBy(plan::stockValue)
        .withMessageContaining("\"A\"");
  }

  @Test
  void thePlanOfAHistoryWithNoItemColumnReadsBack() {
    Plan plan =
        Stockline.solveForecast(
            CHAIN,
            TARGET,
            Stockline.readOrderLines(file("date,qty / 2026-03-02,1 / 2026-03-30,3")));
    assertThat(
            Stockline.solve(Stockline.readCatalog(Stockline.save(plan, folder.resolve("one.csv"))))
                .holdingCost())
        .isCloseTo(plan.holdingCost(), within(1e-9));
  }

  @Test
  void mistakesAreNamed() {
    SalesHistory history =
        Stockline.readOrderLines(
            file("date,sku,qty,price / 2026-03-02,A,1,$4 / 2026-03-04,A,3,$4"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> history.withCarryingRate(25))
        .withMessageContaining("0.25 for 25%");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> history.withCarryingRate(0))
        .withMessageContaining("free");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Prices.of(Map.of("A", -1)))
        .withMessageContaining("price -1");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Stockline.solve(
                    CHAIN.withUnits(Units.of("day", "€")), TARGET, history.withCarryingRate(0.25)))
        .withMessageContaining("same currency");
  }
}
