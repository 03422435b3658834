package org.stockline.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static tech.tablesaw.aggregate.AggregateFunctions.mean;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stockline.Stockline;
import org.stockline.model.Policy;
import org.stockline.plot.FigureJson;
import org.stockline.plot.Plots;
import org.stockline.solve.Method;
import tech.tablesaw.api.ColumnType;
import tech.tablesaw.api.Table;

/** A user's own rules and factors in a comparison. */
class OwnRuleTest {
  private static final List<Problem> PROBLEMS = Stockline.testProblems(4);
  private static final Comparison MH = Stockline.compare(PROBLEMS, Method.MAJORIZATION);
  private static final Comparison THIRTY =
      MH.with("Thirty", problem -> Policy.local(List.of(0, 0, 0, 30)));

  private static Policy by(Method method, Problem problem) {
    return Stockline.solve(problem.chain(), problem.target(), method).policy();
  }

  private static Table rowsOf(String name, Table table) {
    return table.where(table.stringColumn("method").isEqualTo(name));
  }

  @Test
  void aRuleThatIsAMethodGetsThatMethodsRows() {
    Comparison both = MH.with("Copy", problem -> by(Method.MAJORIZATION, problem));
    for (Table table : List.of(both.toTable(), both.summaryTable())) {
      for (String column : table.columnNames().stream().filter(c -> !c.equals("method")).toList()) {
        assertThat(rowsOf("Copy", table).column(column).asList())
            .as(column)
            .isEqualTo(rowsOf("MH", table).column(column).asList());
      }
    }
    assertThat(both.summaryTable().intColumn("times_optimal").asList()).containsExactly(6, 6);
    assertThat(rowsOf("Copy", both.toTable()).booleanColumn("optimal").countTrue()).isZero();
    assertThat(MH.summaryTable().rowCount()).isOne();
  }

  @Test
  void aPolicyThatMissesTheTargetHasNoPenaltyAndIsCounted() {
    Table rows = rowsOf("Thirty", THIRTY.toTable());
    Table missed = rows.where(rows.doubleColumn("penalty").isMissing());
    assertThat(missed.doubleColumn("demand_rate").asSet()).containsOnly(32.0, 64.0);
    assertThat(missed.stringColumn("note").asSet()).containsOnly("The policy misses the target.");
    assertThat(missed.doubleColumn("service").max()).isLessThan(0.9);
    Table summary = rowsOf("Thirty", THIRTY.summaryTable());
    assertThat(summary.intColumn("times_failed").get(0)).isEqualTo(16);
    assertThat(summary.doubleColumn("mean_penalty").get(0))
        .isCloseTo(rows.doubleColumn("penalty").removeMissing().mean(), within(1e-9));
    assertThat(THIRTY.toString()).contains("2 methods", "leave out 16 cases");
  }

  private static Policy endless(Problem problem) {
    return problem.name().isEmpty() ? Policy.local(1) : endless(problem).withLevel(0, 1);
  }

  @Test
  void everyWayToFailHasItsNote(@TempDir Path folder) {
    Comparison failing =
        MH.with("Throws", problem -> Policy.local(Integer.parseInt(problem.name())))
            .with("Null", problem -> null)
            .with("Short", problem -> Policy.local(99))
            .with("Recurs", OwnRuleTest::endless)
            .with(
                "To do",
                problem -> {
                  throw new Error("not written");
                });
    List<String> notes = failing.toTable(PROBLEMS.get(0).name()).stringColumn("note").asList();
    assertThat(notes.get(2)).startsWith("The rule throws NumberFormatException: For input");
    assertThat(notes.get(3)).isEqualTo("The rule gives null.");
    assertThat(notes.get(4)).contains("one level for each");
    assertThat(notes.get(5)).contains("calls itself without end");
    assertThat(notes.get(6)).isEqualTo("The rule throws Error: not written.");
    assertThat(failing.summaryTable().intColumn("times_failed").asList())
        .containsExactly(0, 24, 24, 24, 24, 24);
    assertThat(failing.summaryTable().doubleColumn("max_penalty").countMissing()).isEqualTo(5);
    assertThat(FigureJson.of(Plots.penalties(failing)).at("/data/6/x")).hasSize(6);
    assertThat(Stockline.save(List.of(failing, THIRTY), folder.resolve("both.xlsx"))).exists();
  }

  @Test
  void anInterruptIsNoFailureOfTheRule() {
    assertThatThrownBy(
            () ->
                MH.with(
                    "Stopped",
                    problem -> {
                      Thread.currentThread().interrupt();
                      return by(Method.MIXED, problem);
                    }))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void aRuleIsCalledOnceForEachProblemInOrder() {
    List<Problem> seen = new ArrayList<>();
    Comparison comparison =
        MH.with("Mine", problem -> Policy.local(0, 0, 0, seen.add(problem) ? 99 : 0));
    assertThat(comparison.against(Method.MIXED).toTable().rowCount()).isEqualTo(4 * 24);
    assertThat(seen).isEqualTo(PROBLEMS);
  }

  @Test
  void namesStayApart() {
    for (String taken : List.of("MH", "Optimal", "Thirty", " ")) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> THIRTY.with(taken, problem -> Policy.local(1)));
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> MH.with("BCH", problem -> Policy.local(1)).against(Method.BACKORDER_COST))
        .withMessageContaining("rename");
  }

  @Test
  void aRuleIsPlottedWithoutItsFailures() {
    JsonNode figure = FigureJson.of(Plots.penalties(THIRTY));
    assertThat(figure.at("/data/1/name").asText()).isEqualTo("Thirty");
    assertThat(figure.at("/data/1/y").valueStream().filter(JsonNode::isNumber)).hasSize(8);
    assertThat(figure.at("/layout/title/text").asText().replace("<br>", "")).contains("16 cases");
  }

  @Test
  void penaltiesCanBeTakenOverOneMethod(@TempDir Path folder) {
    Comparison overBch = THIRTY.against(Method.BACKORDER_COST);
    for (int i = 0; i < PROBLEMS.size(); i++) {
      Problem problem = PROBLEMS.get(i);
      double bch =
          Stockline.solve(problem.chain(), problem.target(), Method.BACKORDER_COST).holdingCost();
      assertThat(overBch.penalties(Method.MAJORIZATION).get(i))
          .isCloseTo(
              100 * (MH.solutions(Method.MAJORIZATION).get(i).holdingCost() / bch - 1),
              within(1e-6));
    }
    assertThat(overBch.summaryTable().name()).startsWith("Penalty over BCH");
    assertThat(overBch.summaryTable().intColumn("times_optimal").get(0)).isEqualTo(6);
    assertThat(FigureJson.of(Plots.penalties(overBch)).toString()).contains("above BCH", "below");
    assertThat(saved(overBch, folder).stringColumn("against").asSet()).containsOnly("BCH");
    assertThat(overBch.against(Method.OPTIMAL).toTable().printAll())
        .isEqualTo(THIRTY.toTable().printAll());
  }

  @Test
  void tablesawGroupsAndPivotsByEveryFactor() {
    List<String> factors = List.of("stages", "demand_rate", "target", "shape");
    assertThat(MH.toTable().columnNames()).endsWith("optimal", factors.toArray(String[]::new));
    Table rows = rowsOf("MH", MH.toTable()).sortOn("penalty").copy();
    for (String factor : factors) {
      assertThat(rows.summarize("penalty", mean).by(factor).doubleColumn(1).mean())
          .isCloseTo(1.12, within(0.005));
      assertThat(rows.countBy(factor).intColumn(1).sum()).isEqualTo(24);
      assertThat(rows.categoricalColumn(factor).countByCategory().intColumn("Count").sum())
          .isEqualTo(24);
    }
    Table pivot = rows.pivot("demand_rate", "target", "penalty", mean).sortOn("demand_rate");
    assertThat(pivot.doubleColumn("demand_rate").asList()).containsExactly(16.0, 32.0, 64.0);
    assertThat(pivot.doubleColumn("0.975").get(0))
        .isCloseTo(
            MH.penalties(Method.MAJORIZATION).subList(4, 8).stream().mapToDouble(p -> p / 4).sum(),
            within(1e-9));
  }

  private static Table saved(Comparison comparison, Path folder) {
    return Table.read().csv(Stockline.save(comparison, folder.resolve("saved.csv")).toFile());
  }

  @Test
  void ownFactorsBecomeColumnsAndAreSaved(@TempDir Path folder) {
    Problem plain = new Problem("A", PROBLEMS.get(0).chain(), PROBLEMS.get(0).target());
    Comparison own =
        Stockline.compare(
            List.of(
                plain.withFactor("region", "NA").withFactor("window", 2).withFactor("ratio", 1),
                plain.withFactor("Ratio", 2.5).withFactor("window", 3)),
            Method.OPTIMAL);
    Table table = own.toTable();
    assertThat(table.columnNames()).endsWith("target", "region", "window", "ratio");
    assertThat(table.stringColumn("region").asList()).containsExactly("NA", "");
    assertThat(table.column("window").type()).isEqualTo(ColumnType.INTEGER);
    assertThat(table.countBy("ratio").doubleColumn("ratio").asList()).containsExactly(1.0, 2.5);
    Table saved = saved(own, folder);
    assertThat(saved.getString(0, "stages")).startsWith("[Stage 1, ");
    assertThat(saved.intColumn("stage_count").asSet()).containsOnly(4);
    assertThat(saved.intColumn("window").asSet()).containsOnly(0);
    assertThat(saved.intColumn("factor_window").asList()).containsExactly(2, 3);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> plain.withFactor("Stages", 4))
        .withMessageContaining("fills itself");
  }
}
