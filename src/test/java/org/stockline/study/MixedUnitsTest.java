package org.stockline.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stockline.Examples;
import org.stockline.Stockline;
import org.stockline.model.Demand;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.model.Units;

/**
 * Costs in different periods are converted before they are added, and currencies are never added.
 */
class MixedUnitsTest {
  private static final ServiceTarget TARGET = ServiceTarget.fillRate(0.95);

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("input.csv"), text);
  }

  /** Plans one item twice, counted by day and by week. */
  private Plan twins(String firstCurrency, String secondCurrency) throws IOException {
    return Stockline.solve(
        Stockline.readCatalog(
            file(
                "item,stage,lead_time,holding_cost,demand_rate,target,time_unit,currency\n"
                    + ("A,Shop,7,1,2,0.95,day," + firstCurrency)
                    + ("\nB,Shop,1,7,14,0.95,week," + secondCurrency))));
  }

  @Test
  void aPlanConvertsEachCostToTheFirstItemsPeriod() throws IOException {
    Plan plan = twins("€", "EUR");
    List<Double> costs = plan.summaryTable().doubleColumn("item_cost").asList();
    assertThat(costs.get(1)).isCloseTo(7 * costs.get(0), within(1e-9));
    assertThat(plan.holdingCost()).isCloseTo(2 * costs.get(0), within(1e-9));
    assertThat(plan.toString()).containsPattern("€[\\d.]+ a day$");
    assertThat(plan.notes()).singleElement().asString().contains("converts", "per day");
    assertThat(plan.toTable().stringColumn("time_unit").asList()).containsExactly("day", "week");
    assertThat(twins("€", "").notes()).anyMatch(note -> note.contains("name no currency"));
  }

  @Test
  void aPlanKeepsATotalForEachCurrency() throws IOException {
    Plan plan = twins("€", "USD");
    assertThat(plan.toString()).containsPattern("€([\\d.]+) a day and \\1 USD a day");
    assertThat(plan.notes()).anyMatch(note -> note.contains("different currencies"));
    assertThat(plan.summaryTable().stringColumn("currency").asList()).containsExactly("€", "USD");
    assertThatIllegalArgumentException()
        .isThrownBy(plan::holdingCost)
        .withMessageContainingAll("€", "USD");
    Path saved = Stockline.save(plan, folder.resolve("plan.xlsx"));
    assertThat(Stockline.solve(Stockline.readCatalog(saved))).hasToString(plan.toString());
  }

  @Test
  void theStagesOfOneChainShareACurrency() throws IOException {
    Path chain = file("stage,lead_time,holding_cost\nMine,1,0.1\nHub,1,€0.25\nShop,1,$1\n");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stockline.readChain(chain, Demand.poisson(4)))
        .withMessageContainingAll("line 4", "$1", "€", "one currency");
    Path tree =
        file("item,parent,lead_time,holding_cost,currency\nBike,,1,3,EUR\nFrame,Bike,1,1,USD\n");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stockline.readAssembly(tree, Demand.poisson(4)))
        .withMessageContainingAll("line 3", "USD", "one currency");
  }

  @Test
  void twoWaysOfWritingOneCurrencyAreStillRead() throws IOException {
    Path chain = file("stage,lead_time,holding_cost\nHub,1,USD 0.25\nShop,1,$1\n");
    assertThat(Stockline.readChain(chain, Demand.poisson(4)).notes())
        .anyMatch(note -> note.contains("all taken to mean the first"));
  }

  @Test
  void stagesInDifferentUnitsOfTimeSayHowTheirCostsAreTaken() throws IOException {
    Path chain = file("stage,lead_time,holding_cost,time_unit\nHub,2,1,week\nShop,3,2,day\n");
    assertThat(Stockline.readChain(chain, Demand.poisson(4)).notes())
        .anyMatch(note -> note.contains("holding costs are all taken to be per the first"));
  }

  @Test
  void aCostPerOrderIsCountedInThePeriodOfTheHoldingCosts() throws IOException {
    SerialChain yearly =
        Stockline.readChain(
            file("stage,lead time (days),holding cost (per year)\nShop,3,73\n"),
            Demand.poisson(10));
    Sweep lots =
        Stockline.sweep(
                "batch", q -> Stockline.solve(yearly.withBatch("Shop", (int) q), TARGET), 5, 50)
            .withOrderCost("Shop", 25);
    assertThat(lots.toTable().doubleColumn("order_cost").get(1))
        .isCloseTo(25 * 3650 / 50.0, within(1e-6));
    assertThat(lots.toString()).contains("The best is 50", "The EOQ at Shop is 50 units");
    assertThat(Stockline.solveBackorderCost(yearly, 900).toString())
        .contains("900 per unit, per year waited");
  }

  @Test
  void sweepsAndWhatIfsDoNotCompareCurrencies() throws IOException {
    SerialChain euros =
        Stockline.readChain(file("stage,lead_time,holding_cost\nShop,1,€1\n"), Demand.poisson(4));
    SerialChain dollars = Examples.twoStages().withUnits(Units.of("week", "$"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stockline.whatIf(euros, TARGET).with("Abroad", dollars))
        .withMessageContainingAll("Abroad", "other units");
    assertThat(
            Stockline.sweep("site", i -> Stockline.solve(i == 1 ? euros : dollars, TARGET), 1, 2)
                .notes())
        .singleElement()
        .asString()
        .contains("\"2\"", "other units");
  }
}
