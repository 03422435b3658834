package org.stockline.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.stockline.io.Samples.assertOneNote;
import static org.stockline.io.Samples.units;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stockline.Stockline;
import org.stockline.model.Demand;
import org.stockline.model.SerialChain;
import org.stockline.model.Stage;
import org.stockline.study.SalesHistory;

/** What a workbook's cells hold besides plain text and numbers. */
class WorkbookCellsTest {
  private static final Demand DEMAND = Demand.poisson(4);
  private static final String ASKS_TO_CALCULATE = "<calcPr fullCalcOnLoad='1'/>";
  private static final String ZERO = "<c><f>B1-B1</f><v>0</v></c>";
  private static final String SALES = "date,item,qty / 2026-03-02,A,4 / 2026-03-03,A,2";

  @TempDir Path folder;

  private Path book(String rows, String... mergedRanges) throws IOException {
    return Books.write(folder, ASKS_TO_CALCULATE, "Data", Books.sheet(rows, mergedRanges));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          date,item,qty,Sales / 2026-03-02,A,#,5 | C2
          date,item,qty / 2026-03-02,#,1 | B2
          date,item,qty / 2026-03-02,A,1 / #,A,1 | A3
          date,item,qty,Payment status / 2026-03-02,A,1,# | D2
          item,2026-03-02,#,# / A,1,2,3 | C1
          item,Jan-26,Feb-26,Mar-26 / A,1,2,# | D2
          """)
  void aFormulaWithNoSavedValueIsRefusedWhereverItIsUsed(String rows, String cell)
      throws IOException {
    for (String formula :
        List.of(ZERO, "<c><f>SUM(A1)</f><v/></c>", "<c t='str'><f>IF(A1=\"\";\"\";1)</f></c>")) {
      Path file = book(rows.replace("#", formula));
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Stockline.readOrderLines(file))
          .withMessageContainingAll("cell " + cell, "no saved value");
    }
  }

  @Test
  void suchAFormulaDoesNoHarmInAColumnOrATotalThatIsNotUsed() throws IOException {
    assertThat(
            units(
                Stockline.readTotals(
                    book("item,Jan-26,Feb-26,Total / A,1,2,# / Total,#,#,#".replace("#", ZERO)))))
        .isEqualTo("A=3");
  }

  @Test
  void aZeroIsAResultIfItsWriterCalculated() throws IOException {
    String rows = "date,qty / 2026-03-02," + ZERO + " / 2026-03-03,";
    assertThat(units(Stockline.readOrderLines(book(rows + "<c><f>1+1</f><v>2</v></c>"))))
        .isEqualTo("=2");
    assertThat(
            units(
                Stockline.readOrderLines(Books.write(folder, "", "Data", Books.sheet(rows + "3")))))
        .isEqualTo("=3");
  }

  @Test
  void anErrorSpoilsOnlyItsOwnItemOfACatalog() throws IOException {
    Path file =
        book(
            "item,stage,lead_time,holding_cost,demand_rate,target / A,Shop,1,1,4,0.9 / B,<c t='e'><v>#REF!</v></c>,1,1,4,0.9");
    assertThat(
            Stockline.solve(Stockline.readCatalog(file))
                .summaryTable()
                .stringColumn("note")
                .asList())
        .satisfiesExactly(
            note -> assertThat(note).isEmpty(),
            note -> assertThat(note).contains("cell B3 holds an error"));
  }

  @Test
  void mergedNamesHoldForEachRowAndAMergedQuantityCountsOnce() throws IOException {
    Path file =
        book(
            "Report / date,item,qty / 2026-03-02,A,5 / ,,1 / 2026-03-03,,2 / ,B, / ,B,7",
            "A1:C1",
            "A3:A4",
            "B3:B5",
            "A5:A6",
            "C5:C6");
    SalesHistory history = Stockline.readOrderLines(file);
    assertThat(units(history)).isEqualTo("A=8");
    assertOneNote(history, "1 row with no date (row 7)", "1 row with no quantity (row 6)");
  }

  @Test
  void aHeaderMayBeMergedOverTheRowOfUnits() throws IOException {
    SerialChain chain =
        Stockline.readChain(
            book("Stage,Lead time,Holding cost / ,weeks, / Shop,2,1", "A1:A2", "C1:C2"), DEMAND);
    assertThat(chain.stages()).containsExactly(new Stage("Shop", 2, 1));
    assertOneNote(chain, "weeks");
  }

  @Test
  void durationsHaveTheirOwnUnit() throws IOException {
    String rows =
        ",holding_cost / Hub,<c s='2'><v>1.5</v></c>,1 / Shop,<c s='3'><v>0.333333333333333</v></c>,2 / Van,<c t='d'><v>PT6H</v></c>,3";
    assertThat(Stockline.readChain(book("stage,lead time (hours)" + rows), DEMAND).stages())
        .extracting(Stage::leadTime)
        .containsExactly(36.0, 8.0, 6.0);
    SerialChain inDays = Stockline.readChain(book("stage,lead time" + rows), DEMAND);
    assertThat(inDays.stages()).extracting(Stage::leadTime).containsExactly(1.5, 1 / 3.0, 0.25);
    assertOneNote(inDays, "days");
    Path mixed = book("stage,lead time" + rows + " / Till,2,4");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stockline.readChain(mixed, DEMAND))
        .withMessageContainingAll("36:00:00", "name no unit");
    Path catalog =
        Samples.write(
            folder,
            "item,stage,lead time (hours),holding_cost,demand_rate,target,window / A,Shop,36:00,1,4,0.9,0:30");
    assertThat(Stockline.readCatalog(catalog).item("A").target().window()).isEqualTo(0.5);
  }

  @Test
  void datesMayCountFrom1904() throws IOException {
    Path file =
        Books.write(
            folder,
            "<workbookPr date1904='1'/>",
            "Data",
            Books.sheet("date,qty / <c s='1'><v>44621.75</v></c>,1"));
    assertThat(Stockline.readOrderLines(file).toString()).contains("from 2026-03-02");
  }

  @Test
  void binaryNoiseIsDroppedExceptFromOurOwnNumbers() throws IOException {
    assertThat(
            Stockline.readChain(
                    book(
                        "stage,lead_time,holding_cost / Shop,0.30000000000000004,0.33333333333333331"),
                    DEMAND)
                .stages())
        .containsExactly(new Stage("Shop", 0.3, 1 / 3.0));
    SerialChain chain = SerialChain.of(DEMAND).stage("Shop", 0.1 + 0.2, 1);
    assertThat(Stockline.readChain(Stockline.save(chain, folder.resolve("chain.xlsx")), DEMAND))
        .isEqualTo(chain);
  }

  @Test
  void aDamagedSheetMattersOnlyIfItIsTheOneToRead() throws IOException {
    String broken = Books.sheet("a,b / <c t='s'><v>7</v></c>");
    SalesHistory history =
        Stockline.readOrderLines(
            Books.write(folder, "", "Odd", broken, "Data", Books.sheet(SALES)));
    assertThat(units(history)).isEqualTo("A=6");
    assertOneNote(history, "\"Odd\" is damaged");
    Path file =
        Books.write(
            folder,
            "",
            "Cut",
            Books.sheet(SALES).replace("</sheetData>", "<row><c></row>"),
            "Data",
            Books.sheet(SALES));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stockline.readOrderLines(file))
        .withMessageContaining("sheet \"Cut\" is damaged");
  }

  @Test
  void neitherReceiptsNorASummaryPassForTheSales() throws IOException {
    Path stockBook =
        Books.write(
            folder,
            "",
            "Purchases",
            Books.sheet(SALES.replace("4", "90")),
            "Sales",
            Books.sheet(SALES));
    assertThat(units(Stockline.readOrderLines(stockBook))).isEqualTo("A=6");
    Path file =
        Books.write(
            folder,
            "",
            "Pivot",
            Books.sheet("Takings,Jan-26,Feb-26 / A,40,50"),
            "Data",
            Books.sheet("date,item,Till / 2026-03-02,A,x / 2026-03-03,A,y"));
    assertThat(Advice.from(() -> Stockline.readOrderLines(file)))
        .map(options -> units(Stockline.readOrderLines(file, options)))
        .containsExactly("A=2", "A=90");
  }

  @Test
  void strictOpenXmlIsRead() throws IOException {
    Map<String, String> parts = Books.unzip(Samples.numbered(40));
    parts.replaceAll(
        (name, xml) ->
            xml.replaceAll(
                "schemas.openxmlformats.org/(spreadsheetml|officeDocument)/2006",
                "purl.oclc.org/ooxml/$1"));
    assertThat(parts.get("xl/workbook.xml"))
        .contains("ooxml/spreadsheetml/main", "ooxml/officeDocument/relationships");
    assertThat(
            units(
                Stockline.readOrderLines(
                    Files.write(folder.resolve("strict.xlsx"), Books.zip(parts)))))
        .isEqualTo("A=10");
  }

  @Test
  void aPhoneticGuideIsNoPartOfAName() throws IOException {
    String name =
        "<c t='inlineStr'><is><r><t>A</t></r><r><t>B</t></r><rPh><t>ay-bee</t></rPh></is></c>";
    assertThat(units(Stockline.readOrderLines(book("date,item,qty / 2026-03-02," + name + ",1"))))
        .isEqualTo("AB=1");
  }
}
