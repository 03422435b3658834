package org.stockline.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stockline.Examples;
import org.stockline.Stockline;
import org.stockline.evaluation.Evaluation;
import org.stockline.model.Demand;
import org.stockline.model.Policy;
import org.stockline.model.ServiceTarget;
import org.stockline.solve.Solution;
import tech.tablesaw.api.Table;

class CatalogTest {
  @TempDir Path folder;

  private Plan plan(String rows) throws IOException {
    return Stockline.solve(
        Stockline.readCatalog(
            Files.writeString(
                folder.resolve("catalog.csv"),
                "item,stage,lead_time,holding_cost,demand_rate,target,window,demand_variance,measure,current_level\n"
                    + rows)));
  }

  @Test
  void rowsKeepTheirOrderAndBadItemsTheirReason() throws IOException {
    Plan plan =
        plan(
            """
        007,Plant,0.5,0.25,16,95%,,,,9
        bad,Plant,1,1,4,95
        NA,Plant,0.5,0.25,16,0.9,0.1,48,PONI
        007,Store,0.5,1,,0.95,,,,13
        bad,Store,1,2,4,95
        NA,Store,0.5,1,16,0.9
        torn,Plant,1,1,4,0.9
        torn,Store,1,2,5,0.9
        """);
    Table table = plan.toTable();
    Solution plain = Stockline.solve(Examples.twoStages(), ServiceTarget.fillRate(0.95));
    Solution lumpy =
        Stockline.solve(
            Examples.twoStages().withDemand(Demand.ofMeanAndVariance(16, 48)),
            ServiceTarget.poni(0.9).within(0.1));
    Evaluation today = Stockline.evaluate(Examples.twoStages(), Policy.local(9, 13));
    assertThat(table.stringColumn("item").asList())
        .containsExactly("007", "bad", "NA", "007", "bad", "NA", "torn", "torn");
    assertThat(table.rows(0, 3).intColumn("local_level").asList())
        .isEqualTo(plain.policy().localLevels());
    assertThat(table.rows(2, 5).intColumn("local_level").asList())
        .isEqualTo(lumpy.policy().localLevels());
    assertThat(table.row(3).getDouble("current_item_cost")).isEqualTo(today.holdingCost());
    assertThat(table.row(3).getDouble("current_service")).isEqualTo(today.fillRate());
    assertThat(table.intColumn("local_level").isMissing(4)).isTrue();
    assertThat(table.row(4).getString("note"))
        .contains("catalog.csv", "line 3", "did you mean 0.95?");
    assertThat(table.row(6).getString("note")).contains("line 9", "demand_rate", "differs");
    assertThat(plan.failures()).containsOnlyKeys("bad", "torn");
    assertThat(plan.holdingCost())
        .isCloseTo(plain.holdingCost() + lumpy.holdingCost(), within(1e-12));
    assertThat(plan.summaryTable().stringColumn("item").asList())
        .containsExactly("007", "bad", "NA", "torn");
  }

  @Test
  void aBadCurrentLevelStillGetsItsOptimum() throws IOException {
    Table table = plan("A,Plant,1,1,4,0.9,,,,many\n").toTable();
    assertThat(table.row(0).getBoolean("optimal")).isTrue();
    assertThat(table.row(0).getString("note")).contains("current_level", "many");
  }

  @Test
  void anItemIsNotSolvedWithoutAStageThatMayBeItsOwn() throws IOException {
    assertThat(plan("A,Plant,1,1,4,0.9\n,Store,1,2\nB,Store,1,1,4,0.9\n").failures())
        .containsOnlyKeys("A", "");
  }
}
