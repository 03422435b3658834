package org.stockline.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.stockline.io.Samples.assertOneNote;
import static org.stockline.io.Samples.levels;
import static org.stockline.io.Samples.numbered;
import static org.stockline.io.Samples.rates;
import static org.stockline.io.Samples.units;

import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stockline.Examples;
import org.stockline.Stockline;
import org.stockline.internal.text.Notes;
import org.stockline.model.Demand;
import org.stockline.model.ServiceTarget;
import org.stockline.model.Stage;
import org.stockline.study.DemandFit;
import org.stockline.study.Plan;
import org.stockline.study.SalesHistory;
import tech.tablesaw.api.Table;

/** Each of these small files stands for a kind of fault that real files have. */
class FaultyFilesTest {
  private static final Demand DEMAND = Demand.poisson(4);

  private static Plan plan(int number) {
    return Stockline.solve(Stockline.readCatalog(numbered(number)));
  }

  @Test
  void clusteredOrdersKeepTheirVariance() {
    DemandFit fit = Stockline.fit(Stockline.readOrderLines(numbered(1)));
    assertThat(fit.demand().mean()).isCloseTo(1, within(1e-12));
    assertThat(fit.demand().variance()).isCloseTo(90 / 11.0, within(1e-9));
  }

  @Test
  void aTrendIsNotedAllTheWayToTheSolution() {
    DemandFit fit = Stockline.fit(Stockline.readTotals(numbered(2)));
    assertThat(fit.rate()).isEqualTo(38.25);
    assertOneNote(fit, "rising trend");
    assertOneNote(
        Stockline.solve(Examples.twoStages().withDemand(fit.demand()), ServiceTarget.fillRate(0.9)),
        "rising trend");
  }

  @ParameterizedTest
  @CsvSource({"3, BOLT=30x4 LAMP=1x4 day", "6, K1=3x4 K2=0.25x4 day"})
  void anExportsHeadersNeedNoNote(int number, String expected) {
    SalesHistory history = Stockline.readOrderLines(numbered(number));
    assertThat(rates(history)).isEqualTo(expected);
    assertThat(history.notes()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "7, P1=1x6 P2=2x6 P3=3x2 P4=1x4 month",
    "8, =3x6 month",
    "10, =12x5 period",
    "11, =14000x6 month",
    "12, Old=1x6 Live=1.3333x6 month",
    "18, =10x6 month"
  })
  void totalsInAnyLayout(int number, String expected) {
    assertThat(rates(Stockline.readTotals(numbered(number)))).isEqualTo(expected);
  }

  @Test
  void aStandardDeviationIsUsed() {
    assertThat(plan(4).catalog().item("Gasket").chain().demand().variance())
        .isCloseTo(225, within(1e-7));
    assertThat(levels(plan(4), "Gasket")).containsExactly(102, 69);
    assertThat(plan(4).notes()).isEmpty();
  }

  @Test
  void unitsInHeadersAreConverted() {
    assertThat(levels(plan(5), "Gasket")).containsExactly(16, 14);
    assertOneNote(plan(5), "per week", "per day");
  }

  @Test
  void aReturnCancelsAnEqualEarlierOrder() {
    SalesHistory history = Stockline.readOrderLines(numbered(9));
    assertThat(rates(history)).isEqualTo("=3x5 day");
    assertOneNote(history, "2 returns", "1 cancelled", "1 matched none");
  }

  @Test
  void rowsThatStopEarlyAreNoted() {
    SalesHistory history = Stockline.readTotals(numbered(12));
    assertOneNote(Stockline.fit(history.item("Old")), "stop early");
    assertThat(Stockline.fit(history.item("Live")).notes()).isEmpty();
  }

  @Test
  void whatLooksWrongInACatalogIsNoted() {
    assertThat(plan(13).catalog().size()).isEqualTo(3);
    assertOneNote(plan(13), "\"Gasket\" and \"gasket\"");
    assertOneNote(plan(14), "1 item (\"Gasket\")", "side by side");
    assertThat(levels(plan(16), "Flour")).containsExactly(254, 56);
    assertOneNote(plan(16), "Flour", "cautious");
    assertThat(plan(16).summaryTable().stringColumn("note").asList())
        .containsExactly(Notes.STEADIER_THAN_POISSON, "");
  }

  @Test
  void aReversedChainIsNoted() {
    assertOneNote(
        Stockline.solve(Stockline.readChain(numbered(15), DEMAND), ServiceTarget.fillRate(0.9)),
        "reversed");
  }

  @Test
  void codesThatWentThroughATableAreNoted() {
    assertOneNote(
        Stockline.readOrderLines(Table.read().csv(numbered(17).toFile())), "leading zeros");
    assertThat(Stockline.readOrderLines(numbered(17)).items()).containsExactly("007", "7");
  }

  @Test
  void theYearMayComeFirst() {
    SalesHistory history = Stockline.readOrderLines(numbered(19));
    assertThat(history.toString()).contains("2026-04-21 to 2026-04-23");
    assertOneNote(history, "year first");
  }

  @Test
  void aGarbledNameIsRefusedWithItsLikelyEncoding() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stockline.readChain(numbered(20), DEMAND))
        .withMessageContainingAll("withEncoding", "\"windows-1250\" gives \"Wrocław\"");
    FileOptions options = FileOptions.defaults().withEncoding(Charset.forName("windows-1250"));
    assertThat(Stockline.readChain(numbered(20), DEMAND, options).stages())
        .extracting(Stage::name)
        .containsExactly("Wrocław", "Gdańsk");
  }

  @Test
  void moneyInAnyCurrency() {
    assertThat(Stockline.readChain(numbered(21), DEMAND).stages())
        .extracting(Stage::holdingCost)
        .containsExactly(0.0, 0.5, 1.25);
  }

  @Test
  void serialDatesBetweenUnitsAndATotal() {
    SalesHistory history = Stockline.readOrderLines(numbered(22));
    assertThat(history.toString()).contains("2026-03-02 to 2026-03-05");
    assertThat(rates(history)).isEqualTo("=3x4 day");
    assertThat(String.join(" ", history.notes())).contains("units", "Excel", "totals (line 6)");
  }

  @ParameterizedTest
  @CsvSource({"23, Oats=3 Rice=2", "24, Bolt=31", "25, Bolt=31", "31, Bun=3 Pie=1"})
  void aFileInDoubtReadsRightlyWithTheOptionThatItsRefusalOffers(int number, String expected) {
    FileOptions offered = Advice.from(() -> Stockline.readOrderLines(numbered(number))).get(0);
    assertThat(units(Stockline.readOrderLines(numbered(number), offered))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "26, L1=3 B1=6, 2 rows marked as cancelled",
    "27, Lamp=3 Bulb=12 Shade=4, a quotation",
    "28, Lamp=3 Bulb=6 Shade=3 Cable=4, often empty",
    "29, Garden=10 Kitchen=16, Product line",
    "30, Cider=15 Tonic=6, Bottles Sold",
    "39, A=10, Only sheet",
    "42, A=5, 2 rows with an error"
  })
  void orderLinesOfShopsAndWorkbooks(int number, String expected, String note) {
    SalesHistory history = Stockline.readOrderLines(numbered(number));
    assertThat(units(history)).isEqualTo(expected);
    assertThat(String.join(" ", history.notes())).contains(note);
  }

  @ParameterizedTest
  @CsvSource({"32, North=410 South=259", "38, A=46 B=406", "40, A=10"})
  void flagsAreNoItemsAndWorkbookDatesAreDates(int number, String expected) {
    assertThat(units(Stockline.readTotals(numbered(number)))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"33, Mąka pszenna", "34, Vepřová pečeně"})
  void centralEuropeanNamesAreNotGarbled(int number, String name) {
    FileOptions named = FileOptions.defaults().withEncoding(Charset.forName("windows-1250"));
    assertThat(Stockline.readOrderLines(numbered(number)).items())
        .contains(name)
        .isEqualTo(Stockline.readOrderLines(numbered(number), named).items());
  }

  @ParameterizedTest
  @CsvSource({"35, B2", "36, D2"})
  void aFormulaThatWasNeverCalculatedIsRefused(int number, String cell) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stockline.readChain(numbered(number), DEMAND))
        .withMessageContainingAll("cell " + cell, "no saved value", "recalculate");
  }

  @Test
  void aBlankResultSetsNoBatchAndBinaryNoiseIsDropped() {
    assertThat(Stockline.readChain(numbered(37), DEMAND).toTable().intColumn("batch").asList())
        .containsExactly(50, 1);
    assertThat(Stockline.readChain(numbered(41), DEMAND).toTable().intColumn("batch").asList())
        .containsExactly(110);
  }

  @Test
  void durationsAreInTheUnitOfTheirHeader() {
    assertThat(Stockline.readChain(numbered(43), DEMAND).stages())
        .extracting(Stage::leadTime)
        .containsExactly(36.0, 12.0);
  }
}
