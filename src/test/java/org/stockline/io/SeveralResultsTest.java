package org.stockline.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stockline.Examples;
import org.stockline.Stockline;
import org.stockline.common.Result;
import org.stockline.model.Demand;
import org.stockline.model.Policy;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.model.Units;
import org.stockline.planning.StockCount;
import org.stockline.planning.order.StockRow;
import org.stockline.simulation.Simulation;
import org.stockline.simulation.SimulationOptions;
import org.stockline.study.Catalog;
import org.stockline.study.Plan;
import org.stockline.study.WhatIf;
import org.stockline.study.catalog.ItemSpec;

/** Several results in one workbook. */
class SeveralResultsTest {
  private static final ServiceTarget TARGET = ServiceTarget.fillRate(0.9 + 0.1 / 3);
  private static final SerialChain CHAIN =
      SerialChain.of(Demand.poisson(16))
          .withUnits(Units.of("week", "€"))
          .stage("=Plant, [old]", 0.5, 0.25)
          .stage("Store", 0.5, 1);

  @TempDir Path folder;

  private static Plan plan() {
    return Stockline.solveOverall(
        Examples.catalog(List.of(ItemSpec.of("007", CHAIN.view(), TARGET))), TARGET.withLevel(0.9));
  }

  private static Map<String, List<Row>> sheets(Path file) throws IOException {
    Map<String, List<Row>> sheets = new LinkedHashMap<>();
    try (ReadableWorkbook book =
        new ReadableWorkbook(Files.newInputStream(file), new ReadingOptions(true, false))) {
      for (Sheet sheet : book.getSheets().toList()) {
        sheets.put(sheet.getName(), sheet.read());
      }
    }
    return sheets;
  }

  private static List<Cell> column(Map<String, List<Row>> sheets, String sheet, String name) {
    List<Row> rows = Objects.requireNonNull(sheets.get(sheet));
    int index = rows.get(0).stream().map(Cell::getText).toList().indexOf(name);
    return rows.stream().map(row -> row.getCell(index)).toList();
  }

  @Test
  void eachHasASheetWithFormatsAndOneValueInEachCell() throws IOException {
    WhatIf cases = Stockline.whatIf(CHAIN, TARGET).with("Truck", CHAIN.withLeadTime("Store", 0.25));
    Simulation run =
        Stockline.simulate(
            CHAIN, Policy.local(9, 13), SimulationOptions.defaults().withOrders(1000));
    Map<String, List<Row>> sheets =
        sheets(Stockline.save(List.of(cases, plan(), cases, run), folder.resolve("all.xlsx")));
    assertThat(sheets.keySet())
        .startsWith("What if", "Plan", "What if_1")
        .contains("What if by stage", "Plan by item")
        .endsWith("Notes");
    assertThat(
            sheets.values().stream()
                .flatMap(List::stream)
                .flatMap(Row::stream)
                .filter(Objects::nonNull))
        .noneMatch(cell -> cell.getText().startsWith("[") || cell.getType() == CellType.FORMULA);
    assertThat(column(sheets, "What if by stage", "stage").stream().map(Cell::getText))
        .containsExactly("stage", "=Plant, [old]", "Store", "=Plant, [old]", "Store");
    assertThat(
            column(sheets, "What if by stage", "local_level").stream()
                .skip(1)
                .map(cell -> cell.asNumber().intValueExact()))
        .containsExactlyElementsOf(
            cases.solutions().values().stream()
                .flatMap(each -> each.localLevels().values().stream())
                .toList());
    List<Cell> costs = column(sheets, "What if", "holding_cost");
    assertThat(costs.get(1).getDataFormatString()).isEqualTo("\"€\"#,##0.00");
    assertThat(Books.unzip(folder.resolve("all.xlsx")).get("xl/styles.xml")).contains("a week)");
    assertThat(costs.get(1).asNumber().doubleValue()).isEqualTo(cases.totalCost("As it is"));
    assertThat(column(sheets, "Plan", "service").get(1).getDataFormatString()).isEqualTo("0.00%");
  }

  @Test
  void aPlanReadsBackWhereverItStands() {
    Plan plan = plan();
    Result orders =
        Stockline.orders(
            plan, StockCount.of(List.of(new StockRow("007", "Store", 1, 0, 0)), "", List.of()));
    Catalog again =
        Stockline.readCatalog(
            Stockline.save(
                List.of(orders, Stockline.sweepTarget(CHAIN, TARGET, 0.8, 0.9), plan),
                folder.resolve("all.xlsx")));
    assertThat(again.item("007")).isEqualTo(plan.catalog().item("007"));
    assertThat(again.notes()).isEmpty();
  }

  @Test
  void aCurrencyOfAnyTextLeavesTheWorkbookWhole() throws IOException {
    Result result = Stockline.solve(CHAIN.withUnits(Units.of("day", "<\"d&y'>")), TARGET);
    Path file = Stockline.save(List.of(result), folder.resolve("odd.xlsx"));
    assertThat(sheets(file)).hasSize(2);
    assertThat(Stockline.readChain(file, CHAIN.demand())).isEqualTo(CHAIN);
  }

  @Test
  void aCsvFileIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stockline.save(List.of(CHAIN, CHAIN), folder.resolve("all.csv")))
        .withMessageContaining(".xlsx");
    assertThat(folder).isEmptyDirectory();
  }
}
