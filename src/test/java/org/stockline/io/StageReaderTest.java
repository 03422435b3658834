package org.stockline.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.stockline.io.Samples.assertOneNote;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stockline.Stockline;
import org.stockline.model.Assembly;
import org.stockline.model.Demand;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.study.Catalog;
import org.stockline.study.Problem;

/** Units, totals and spare columns in chains, trees and catalogs. */
class StageReaderTest {
  @TempDir Path folder;

  private SerialChain chain(String lines, Demand demand) {
    return Stockline.readChain(Samples.write(folder, lines), demand);
  }

  private Problem item(String lines) {
    return Stockline.readCatalog(Samples.write(folder, lines)).item("A");
  }

  private Demand sevenAWeek() {
    return Stockline.fit(
            Stockline.readTotals(Samples.write(folder, "week,qty / 2026-03-02,6 / 2026-03-09,8")))
        .demand();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "stage,lead time (days),holding_cost / A,14,1 / B,7,2",
        "stage,lead_time_days,holding_cost / A,14,1 / B,7,2",
        "stage,lead time,holding_cost / ,days,$ / A,14,1 / B,7,2 / Total,21,3",
        "stage,lead time,time unit,holding_cost / A,14,days,1 / B,1,week,2"
      })
  void fittedDemandIsConvertedToTheUnitOfTheLeadTimes(String lines) {
    SerialChain chain = chain(lines, sevenAWeek());
    assertThat(chain)
        .isEqualTo(SerialChain.of(Demand.poisson(1)).stage("A", 14, 1).stage("B", 7, 2));
    assertThat(chain.notes()).anyMatch(note -> note.contains("converted"));
    assertThat(chain.withDemand(sevenAWeek())).isEqualTo(chain);
  }

  @Test
  void aTreeConvertsToo() {
    Demand demand = sevenAWeek();
    Assembly tree =
        Stockline.readAssembly(
            Samples.write(folder, "item,parent,lead time (days),holding cost / A,,7,1"), demand);
    assertThat(tree.demand().mean()).isEqualTo(1);
    assertOneNote(Stockline.solve(tree, ServiceTarget.fillRate(0.9)), "converted");
  }

  @Test
  void aColumnThatMayMatterIsNamed() {
    assertOneNote(
        chain(
            "stage,lead_time,holding_cost,MOQ,Description,Shelf life / A,1,1,50,Big,9",
            Demand.poisson(1)),
        "\"MOQ\", \"Shelf life\"");
    assertOneNote(
        chain("Place,lead_time,holding_cost / A,1,1", Demand.poisson(1)),
        "\"Place\" is taken as the stage");
    assertOneNote(
        chain("stage,lead_time,holding_cost (% of value) / A,1,20", Demand.poisson(1)),
        "as they stand");
    assertOneNote(
        chain("stage,lead_time,holding_cost ($/unit/year) / A,1,20", Demand.poisson(1)),
        "per year");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "€ 1.234,50|1234.5",
        "1 234,5 zł|1234.5",
        "R$ 2,5|2.5",
        "₹1,00,000.5|100000.5",
        "kr. 12,-|12",
        "$-|0",
        "USD7|7",
        "１２|12"
      })
  void moneyAsItIsWritten(String cell, double cost) {
    assertThat(
            chain("stage;lead_time;holding_cost / A;1;" + cell, Demand.poisson(1))
                .stages()
                .get(0)
                .holdingCost())
        .isEqualTo(cost);
  }

  @Test
  void eachColumnOfACatalogMayHaveItsOwnUnit() {
    Problem problem =
        item(
            "item,stage,lead time (weeks),holding cost,Daily demand,Demand (std dev per week),Service level (%),Window (days) / A,S,2,1,3,10,95,7");
    assertThat(problem.chain().demand().mean()).isCloseTo(21, within(1e-9));
    assertThat(problem.chain().demand().variance()).isCloseTo(100, within(1e-7));
    assertThat(problem.target()).isEqualTo(ServiceTarget.fillRate(0.95).within(1));
  }

  @Test
  void aVarianceAndItsRootMustAgree() {
    String header = "item,stage,lead_time,holding_cost,demand,variance,sd,target / ";
    assertThat(item(header + "A,S,1,1,4,9,3,0.9").chain().demand().variance())
        .isCloseTo(9, within(1e-9));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> item(header + "A,S,1,1,4,9,9,0.9"))
        .withMessageContainingAll("line 2", "square root");
  }

  @Test
  void totalsInACatalogAreNoStages() {
    Catalog catalog =
        Stockline.readCatalog(
            Samples.write(
                folder,
                "item,stage,lead_time,holding_cost,demand,target / A,S,1,1,4,0.9 / A,T,2,2 / A,Total,3,3 / Total,,6,6"));
    assertThat(catalog.toTable().stringColumn("stage").asList()).containsExactly("S", "T");
    assertOneNote(catalog, "total");
  }
}
