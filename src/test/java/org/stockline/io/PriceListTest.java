package org.stockline.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stockline.Stockline;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.planning.Prices;
import org.stockline.study.Plan;
import org.stockline.study.SalesHistory;

/** Price lists, in which several columns could give an item's name or its value. */
class PriceListTest {
  @TempDir Path folder;

  private Path file(String lines) {
    return Samples.numberedOrWritten(folder, lines);
  }

  private static String rows(Prices prices) {
    return Samples.rows(prices.toTable().selectColumns("item", "price"));
  }

  /** A line has the file, its prices, the column that was passed over, and the prices in that. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      60 | Olive oil 6.5; Honey 3.2 | Price | Olive oil 13; Honey 8
      Product,Price,Wholesale price / A,13,6.5 | A 6.5 | Price | A 13
      Product,Price,We pay / A,13,6 | A 6 | Price | A 13
      Product,Price,Weight,Einkauf / A,13,2,6 | A 13 | Einkauf | A 6
      Product,Cost,Price / A,,13 / B,0,8 / C,2,5 | A 13; B 8; C 5 | Cost | C 2
      Product,Pack size,Price / A,4,10 | A 10 | Pack size | A 2.5
      """)
  void aColumnThatCouldHaveBeenTheOneIsNamedWithItsOption(
      String lines, String expected, String other, String withOther) {
    Prices prices = Stockline.readPrices(file(lines));
    assertThat(rows(prices)).isEqualTo(expected);
    Samples.assertOneNote(prices, '"' + other + '"');
    assertThat(rows(Stockline.readPrices(file(lines), Advice.in(prices.notes().get(0)).get(0))))
        .isEqualTo(withOther);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      53 | 101 9.5; 102 18.2; 103 8.1, House gin 750mL 9.5; House gin 1.75L 18.2; House rum 750mL 8.1, House gin 13.85; House rum 8.1
      Ref,Description,Price / G1,Gin,9 / G2,Gin,18 | G1 9; G2 18, Gin 13.5
      Art,Description,Price / 101,Gin,9 / 102,Gin,18 | 101 9; 102 18, Gin 13.5
      Name,Size,Price / Gin,S,9 / Gin,L,18 | Gin S 9; Gin L 18, Gin 13.5
      Product,Pack size,Price / A,1,2 / A,10,20 | A 2, A 11
      Product,Pack size,Price / A,750 ml,2 / A,1 l,4 | A 750 ml 2; A 1 l 4, A 3
      Product,VK,EK / A,9,4 | A 9
      """)
  void asksInDoubtAndEachOfferCanBeFollowed(String lines, String expected) {
    Path file = file(lines);
    assertThat(Advice.followEach(options -> rows(Stockline.readPrices(file, options))))
        .isEqualTo(expected);
  }

  @Test
  void aCodeComesBeforeADescriptionAndTheTextSaysSo() {
    assertThat(Stockline.readPrices(file("Description,Code,Cost / Gin,1,9 / Gin,2,18")))
        .hasToString(
            "Prices of 2 items (read with \"Code\" (and not \"Description\") as the item and \"Cost\" as the unit cost)");
  }

  @Test
  void aHistoryTakesItsCostBeforeItsPriceToo() {
    SalesHistory sales =
        Stockline.readOrderLines(
            file("date,item,qty,Price,Cost / 2026-03-02,A,1,9,4 / 2026-03-30,A,3,9,4"));
    Plan plan =
        Stockline.solve(
            SerialChain.of().stage("Shop", 2, 1),
            ServiceTarget.fillRate(0.9),
            sales.withCarryingRate(0.25));
    assertThat(plan.catalog().toTable().doubleColumn("unit_cost").asList()).containsExactly(4.0);
    Samples.assertNoted(plan, "taken before \"Price\"");
  }
}
