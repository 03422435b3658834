package org.stockline.jupyter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.stockline.Examples;
import org.stockline.Stockline;
import org.stockline.common.Result;
import org.stockline.model.Demand;
import org.stockline.model.Policy;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.model.Units;
import org.stockline.planning.Orders;
import org.stockline.planning.StockCount;
import org.stockline.solve.Solution;
import tech.tablesaw.api.Table;

/** Where a result's columns, rules and notes go. The browser tests measure whether they fit. */
class ResultLayoutTest {
  private static final ServiceTarget TARGET = ServiceTarget.fillRate(0.95);
  private static final SerialChain CHAIN = Examples.twoStages().withUnits(Units.of("week", "€"));

  private final ShownNotes shown = new ShownNotes();

  private String html(Result result) {
    return String.valueOf(Views.result(result, shown).get("text/html"));
  }

  /** Returns what can be read without a click. */
  private static String unfolded(String html) {
    return html.replaceAll("(?s)</summary>.*?</details>", "");
  }

  private static List<String> headers(String html) {
    return Pattern.compile("<th [^>]*>(.*?)(<br>|</th>)")
        .matcher(html)
        .results()
        .map(found -> found.group(1).replace("<wbr>", ""))
        .toList();
  }

  @Test
  void theRuleIsInViewAndEveryOtherColumnIsAClickAway() {
    Solution best =
        Stockline.solve(CHAIN.withBatch("Plant", 10).withReviewInterval("Store", 1), TARGET);
    String html = html(best);
    assertThat(headers(unfolded(html)))
        .startsWith("stage", "local_level")
        .contains("cost", "rule")
        .hasSizeLessThan(best.toTable().columnCount());
    assertThat(unfolded(html)).contains(best.toTable().stringColumn("rule").asList());
    assertThat(headers(html)).containsAll(best.toTable().columnNames());
  }

  @Test
  void theNoteColumnIsInViewWhereTheTextPointsToIt() {
    StockCount stock =
        Stockline.readStock(Table.read().csv("site,on_hand,on_order\nPlant,1,0", "Stock"));
    Orders orders = Stockline.orders(Stockline.solve(CHAIN, TARGET), stock);
    assertThat(orders.toString()).contains("note column");
    assertThat(headers(unfolded(html(orders)))).contains("note");
  }

  @Test
  void aResultsOwnTableStaysPlainDataWithEveryColumn() {
    Solution best = Stockline.solve(CHAIN, TARGET);
    String html = String.valueOf(Views.table(best.toTable()).get("text/html"));
    assertThat(headers(html)).isEqualTo(best.toTable().columnNames());
    assertThat(html).doesNotContain("<details", "€");
  }

  @Test
  void levelsHaveCommasAndNamesThatLookLikeNumbersDoNot() {
    SerialChain chain = SerialChain.of(Demand.poisson(2000)).stage("4711", 1, 1);
    assertThat(html(Stockline.evaluate(chain, Policy.local(2100))))
        .contains(">2,100<", ">4711<")
        .doesNotContain("4,711");
  }

  @Test
  void aCatalogShowsMoneyOnlyIfAllItsItemsHaveOneCurrency() {
    String rows =
        "item,stage,lead_time,holding_cost,demand_rate,target,time_unit,currency\n"
            + "Tea,Shop,2,0.5,3,0.9,day,€\nRice,Shop,2,1.5,3,0.9,day,";
    assertThat(html(Stockline.readCatalog(Table.read().csv(rows + "€", ""))))
        .contains("(€ a day)", ">€0.50<");
    assertThat(html(Stockline.readCatalog(Table.read().csv(rows + "£", ""))))
        .contains(">£<")
        .doesNotContain("€0.50", "€1.50");
  }

  @Test
  void aNoteShowsInFullUnderOneResultOnly() {
    SerialChain slipped = CHAIN.withLeadTime("Store", 0);
    Solution first = Stockline.solve(slipped, TARGET);
    Solution second = Stockline.solve(slipped, ServiceTarget.fillRate(0.99));
    String ending = "write 5.0/7.";
    assertThat(unfolded(html(first))).contains(ending);
    assertThat(html(second)).contains(ending);
    assertThat(unfolded(html(second)))
        .contains("1 note as before: Zero is given")
        .doesNotContain(ending);
    assertThat(unfolded(html(first))).as("its cell, run again").contains(ending);
    assertThat(second.notes()).isEqualTo(first.notes());
    shown.forget();
    assertThat(unfolded(html(second))).contains(ending);
  }

  @Test
  void theBoxesOfALongChainAndOfATreeNameTheirNeighbours() {
    SerialChain chain = SerialChain.of(Demand.poisson(4));
    for (int stage = 1; stage <= 4; stage++) {
      chain = chain.stage("S" + stage, 1, stage);
    }
    assertThat(html(chain)).contains("Customers").doesNotContain("<em>");
    assertThat(html(chain.stage("S5", 1, 5).stage("S6", 1, 6)))
        .containsSubsequence(">S5<", "from S4", ">S6<", "from S5", "Customers");
    assertThat(html(Examples.bike())).contains("into Bike");
  }

  @Test
  void withNoStylesEachStageOfADiagramIsOneLineOfText() {
    String lines =
        html(Stockline.evaluate(CHAIN, Policy.local(11, 14)))
            .replaceAll("<(li|/ul|br|div|p)\\b[^>]*>", "\n")
            .replaceAll("<[^>]*>", "");
    assertThat(lines.lines())
        .containsSequence(
            "lead time 0.5 weeks ⟶ Plant, holding cost €0.25 a week, level 11, 3.2 on hand",
            "lead time 0.5 weeks ⟶ Store, holding cost €1 a week, level 14, 5.8 on hand",
            " ⟶ Customers");
  }
}
