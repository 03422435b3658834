package org.stockline.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.stockline.io.Samples.assertNoted;
import static org.stockline.io.Samples.assertOneNote;
import static org.stockline.io.Samples.units;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stockline.Stockline;
import org.stockline.model.Demand;
import org.stockline.model.Stage;
import org.stockline.study.Catalog;
import org.stockline.study.SalesHistory;
import tech.tablesaw.api.Table;

/** Ledgers and shop exports, in which only some rows and columns are the sales. */
class ExportsTest {
  private static final FileOptions DEFAULTS = FileOptions.defaults();

  @TempDir Path folder;

  /** Writes a file in which @2 stands for 2 March 2026, and so on. */
  private Path file(String lines) {
    return Samples.write(folder, lines.replace("@", "2026-03-0"));
  }

  private SalesHistory read(String lines, FileOptions options) {
    return Stockline.readOrderLines(file(lines), options);
  }

  /** A line has the file, each item's units, and words of the notes if there should be any. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          date,item,qty / @1,A,100 / @2,A,-7 / @3,A,-4 / @4,A,-100 | A=111 | 1 row of stock coming in
          Date,Item,Qty In,Qty Out,Balance / @1,A,50,,50 / @2,A,,7,43 / @3,A,,4,39 | A=11 | no quantity
          Date,Item,Received,Issued / @1,A,50,0 / @2,A,0,7 | A=7 | Received
          date,qty,Type / @1,4,Purchase / @2,2,Purchase / @3,2,Refund | =4 | 1 cancelled
          date,qty,Type / @1,4,Receipt / @2,2,Invoice | =6 | count as sales
          date,qty,Type / @1,4,Draft / @2,2,Bottle | =6 | Every row counts
          date,qty,Type / @1,4,Draft / @2,2,Invoice / @3,9,Estimate | =2 | a draft
          date,qty,Order Type / @1,4,Dine In / @2,2,Take Out / @3,1,Delivery | =7 |
          date,qty,Status / @1,4,Received / @2,2,Shipped / @3,1,Quote accepted | =7 |
          date,qty,Status / @1,4,wc-completed / @2,2,wc-failed / @3,1,wc-checkout-draft / @4,8,wc-cancelled | =4 | 2 rows marked as a draft
          date,qty,State / @1,4,sale / @2,2,draft / @3,1,cancel | =4 | a draft
          date,qty,Status,Payment Status / @1,4,Shipped,Paid / @2,4,Shipped,Refunded / @3,1,Open,Voided | =4 | 2 rows marked as cancelled
          date,qty,Status,Type / @1,4,Done,Sale / @1,3,Done,Sale / @2,4,Done,Return | =3 | 1 cancelled
          date,qty,Cancelled at / @1,4, / @2,2,@3 10:00 / @3,1,NULL / @4,1,0000-00-00 | =6 | 1 row marked as cancelled
          date,qty,Cancellation date / @1,4,@8 / @2,2,@9 | =6 | not used
          date,qty,Cancelled / @1,4,no / @2,2,@3 | =4 | cancelled
          Order,date,item,qty,Line status / 1,@1,A,4,Cancelled / 1,@1,B,2, / 2,@2,A,1, | A=1 B=2 | 1 row marked
          Order,date,item,qty,Cancelled at / 1,@1,A,4,@2 / 1,@1,B,2, / 2,@2,A,1, | A=1 B=0 | 2 rows marked
          Order,date,item,qty / 1,@1,A,4 / ,,B,2 / 2,@2,A,1 / ,,,7 / ,,Total,7 | A=5 B=2 | first line of each order
          date,item,qty / @1,A,4 / ,B,2 / @2,A,1 / ,B,3 | A=5 B=5 | first line of each order
          date,item,qty / @1,A,4 / ,B,2 / @2,A,1 | A=5 | 1 row with no date
          date,SKU,Product name,qty / @1,A,Apple,1 / @1,B,Bean,1 / @2,A,Apple,1 / @2,B,Bean,1 / @3,,Fee,1 | A=2 B=2 =1 | withColumn("item", "Product name")
          date,item,Quantity code,Boxes / @1,A,77,2 / @2,A,78,3 | A=5 | Boxes
          date,item,Amount,Boxes Shipped / @1,A,5320,180 / @2,A,960,20 | A=200 | Boxes Shipped
          date,item,Amount / @1,A,2.5 / @2,A,1.25 | A=3.75 | may be money
          date,item,Kartons,Customer No / @1,A,2,1044 / @2,A,3,1207 | A=5 | Kartons
          date,item,Number of cases / @1,A,2 / @2,A,3 | A=5 | Number of cases
          date,item,qty / @1,A,2 / @2,#REF!,3 / @2,#1,1 | A=2 #1=1 | an error
          date,Cod,Store,Allen key,Fishing net,Balance bike,ID 7 / @1,1,1,1,1,1,1 / @2,1,2,3,4,5,6 | Cod=2 Store=3 Allen key=4 Fishing net=5 Balance bike=6 ID 7=7 | Each column
          date,A,B,promo / ,pcs,pcs,flag / @1,4,3,1 / @2,5,2,1 / Total,9,5,2 | A=9 B=5 | totals
          date,item,Qty (no.) / @1,A,2 | A=2 |
          date,item,Movement / @1,A,20 / @2,A,-3 / @3,A,-2 | A=5 | coming in
          Order,date,item,qty / 1,@1,A,4 / ,,B,2 / Total,,,6 | A=4 B=2 | totals
          SKU,Description,Jan-26,Feb-26 / ,Tools,, / A,Awl,1,2 / B,Bit,3,4 | A=3 B=7 |
          date,qty,Status / @1,2,Shipped / @2,2,Returned / @3,2,Shipped | =4 | came back
          date,qty,Status / @1,2,Shipped / @2,2,Returned / @3,-2,Returned / @4,1,Shipped | =3 | came back
          date,qty,Status / @1,2,Shipped / @2,2,Return / @3,1,Shipped | =1 | 1 cancelled
          Order,date,qty,Status / 1,@1,2,Shipped / 1,@2,2,Returned / 2,@3,3,Shipped | =3 | 1 cancelled
          item,date,qty / A,@1,2 / ,@2,3 / A Total,,5 / B,@1,1 / ,@4,1 | A=5 B=2 | first row of each group
          item,store,Jan-26,Feb-26 / A,N,1,2 / ,S,3,4 / B,N,1,1 / ,S,1,1 | A=10 B=4 | first row of each group
          item,date,qty / A,@1,2 / ,@2,3 / A,@3,1 / ,@4,1 | A=3 =4 | name no item
          date,item,Sales / @1,A,2 / @2,A,3 | A=5 |
          date,item,Sales / @1,A,21 / @2,A,34 | A=55 | may be money
          date,A,Slow / @1,40,1 / @2,50,0 | A=90 Slow=1 | Each column
          date,A,B,is_holiday,A mailing,Temperature / @1,40,3,1,0,7 / @2,50,2,0,1,9 | A=90 B=5 | not used
          date,A,B,C,D,E / @1,1,,,, / @1,,2,,,1 / @2,1,,1,1, | A=2 B=2 E=1 C=1 D=1 | Each column
          """)
  void readsOnlyTheSales(String lines, String expected, @Nullable String note) {
    SalesHistory history = read(lines, DEFAULTS);
    assertThat(units(history)).isEqualTo(expected);
    assertNoted(history, note);
  }

  /** A line has the file, and then what each of the options that are offered gives. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          date,qty,Art / @1,90,Zugang / @2,7,Abgang / @3,4,Abgang | =11
          date,qty,Type / @1,90,Purchase / @2,7,Sale / @3,4,Sale / @4,4,Return / @5,2,Purchase Return | =7
          date,qty,Type / @1,90,Opening stock / @2,-7,Kommission | =7
          date,qty,Type / @1,90,Lorry / @2,7,Issue | =7
          date,qty,Entry Type / @1,-5,Sale / @2,-40,Transfer / @3,-2,Sale / @4,2,Sale | =5
          date,qty,Movement type / @1,90,101 / @2,7,261 / @3,4,601 / @4,30,311 | =11
          date,qty,TransactionType / @1,90,P / @2,7,S / @3,40,W | =7
          date,qty,From,To / @1,90,Partners/Vendors,WH/Stock / @2,7,WH/Stock,Partners/Customers | =7
          date,qty,Type / @1,9,Sale / @2,7,Return / @3,4,Return | =9
          date,qty / @1,10 / @2,-7 / @3,12 / @4,-9 / @5,5 | =16, =27
          date,qty / @1,1 / @2,-1 / @3,1 / @4,-1 / @5,1 | =2, =3
          date,item,qty / @1,A,1 / @1,B,1 / ,A,2 / ,B,2 | A=3 B=3, A=1 B=1
          date,item,Store ID / @1,A,3 / @2,A,4 | A=2
          date,item,Rating / @1,A,3 / @2,A,4 | A=2
          date,item,Kunnr / @1,A,2041 / @2,A,3317 | A=2, A=5358
          date,item,Sales / @1,A,$4 / @2,A,$6 | A=2, A=10
          date,hour_of_day,money,coffee_name / @1,9,3.75,A / @1,10,2.5,B / @2,9,3.75,A | A=2 B=1, =10
          date,item,Sales / @1,A,25 / @2,A,50 / @2,B,8 / @3,B,24 | A=2 B=2, A=75 B=32
          date,item,Sales / @1,A,251 / @2,A,1200 | A=2, A=1451
          date,Price,Sales / @1,7,14 / @2,3,9 | =2, =23
          date,item,Alpha,Beta / @1,A,3,1 / @2,A,4,1 | A=7, A=2
          date,qty,,item / @1,90,In,A / @2,7,Out,A | A=7
          date,qty,qty / @1,3,9 / @1,4,9 | =7
          date,item,qty / @1,A,-1 / @2,A,-7 | A=8
          Made,Sent,qty / @1,@2,3 / @2,@4,4 | =7
          date,qty,"a ""\\b"" type" / @1,90,In / @2,7,Out | =7
          """)
  void asksInDoubtAndEachOfferCanBeFollowed(String lines, String expected) {
    List<FileOptions> offered = Advice.from(() -> read(lines, DEFAULTS));
    assertThat(
            offered.stream()
                .map(options -> units(read(lines, options)))
                .collect(Collectors.joining(", ")))
        .isEqualTo(expected);
  }

  @Test
  void adviceKeepsTheOptionsThatWereGiven() {
    String lines =
        "date,Shop,Type,item / 03/04/2026,N,Receipt,A / 04/04/2026,N,Issue,A / 05/04/2026,S,Issue,A";
    FileOptions options = DEFAULTS.withRows("Shop", "N");
    for (int doubts = 0; doubts < 2; doubts++) {
      FileOptions given = options;
      options = Advice.from(() -> read(lines, given)).get(0);
    }
    assertThat(units(read(lines, options))).isEqualTo("A=1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Wert | 52.83 / 76.4 / 14.31
          Takings | $52 / $76 / $14
          Beleg | RE-1001 / RE-1002 / RE-1003
          Name | #1001 / #1001 / #1002
          Ref no | a / b / a
          Weight | 5 / 7 / 5
          Pack | 500 g / 1 kg / 500 g
          Branch | North / South / North
          Gift | yes / no / yes
          """)
  void adviceOffersOnlyWhatCouldBeAnItem(String header, String values) {
    List<String> cells = List.of(values.split(" / ", -1));
    String rows = " / @1,1,%s,Ale / @2,2,%s,Ale / @3,4,%s,Gin".formatted(cells.toArray());
    assertThat(
            Advice.in(
                String.join(
                    " ", read("date,qty," + header + ",Customer" + rows, DEFAULTS).notes())))
        .isEmpty();
    String lines = "date,qty," + header + ",Drink" + rows;
    assertThat(Advice.in(String.join(" ", read(lines, DEFAULTS).notes())))
        .singleElement()
        .satisfies(offered -> assertThat(units(read(lines, offered))).isEqualTo("Ale=3 Gin=4"));
  }

  @Test
  void theHeadingSaysWhatWasRead() {
    assertThat(
            read(
                "When,SKU,Qty,Shop / @1,A,1200,N / @2,B,2,N / @3,B,9,S",
                DEFAULTS.withRows("shop", "n")))
        .hasToString(
            "2 order lines of 2 items from 2026-03-01 to 2026-03-02, 1,202 units in all. Read with \"When\" as the date, \"SKU\" as the item and \"Qty\" as the quantity, from the rows in which \"Shop\" is \"n\".");
    SalesHistory wide =
        Stockline.readTotals(file("Part,Jan-25,Feb-25,Mar-25 / A,1,2,3 / B,1,1,0.5"));
    assertThat(wide.toString())
        .contains("8.5 units", "\"Part\" as the item", "\"Jan-25\" to \"Mar-25\"");
    assertThat(wide.item("A").toString()).contains(" 6 units");
  }

  @Test
  void rowsArePickedByEveryCall() {
    String lines =
        "date,qty,Shop,Status / @1,1,7.0,Paid / @2,2,7.0,Draft / @3,4,8.0,Paid / @4,8,,Paid";
    assertThat(units(read(lines, DEFAULTS.withRows("Shop", "7", "")))).isEqualTo("=9");
    assertThat(units(read(lines, DEFAULTS.withRows("Shop", "8").withRows("shop", "7"))))
        .isEqualTo("=1");
    assertThat(
            units(read(lines, DEFAULTS.withRows("Shop", "7").withRows("Status", "paid", "draft"))))
        .isEqualTo("=3");
    assertThat(units(read(lines, DEFAULTS.withColumn("status", "")))).isEqualTo("=15");
    assertOneNote(read(lines, DEFAULTS.withRows("Shop", "8", "9")), "No row has \"9\"");
    Table table = Table.read().csv(file(lines).toFile());
    assertThat(units(Stockline.readOrderLines(table, DEFAULTS.withRows("Shop", "8"))))
        .isEqualTo("=4");
    Map.of(
            "some of its values: \"7.0\", \"8.0\"", DEFAULTS.withRows("Shop", "9"),
            "not among the columns", DEFAULTS.withRows("Store", "7"),
            "has no row in which", DEFAULTS.withRows("Shop", "8").withRows("Status", "Draft"))
        .forEach(
            (words, bad) ->
                assertThatIllegalArgumentException()
                    .isThrownBy(() -> read(lines, bad))
                    .withMessageContaining(words));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DEFAULTS.withRows("Shop"))
        .withMessageContaining("names no value");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Stockline.writeCsv(
                    table, folder.resolve("out.csv"), DEFAULTS.withRows("Shop", "7")))
        .withMessageContaining("picks the rows to read");
  }

  @Test
  void pickedRowsKeepTheirLaterLinesAndPickedReturnsAreWhatIsWanted() {
    assertThat(
            units(
                Stockline.readOrderLines(
                    Samples.numbered(26), DEFAULTS.withRows("Financial Status", "paid"))))
        .isEqualTo("L1=3 B1=6");
    assertThat(
            units(
                Stockline.readOrderLines(
                    Samples.numbered(27), DEFAULTS.withRows("Order Lines/Product", "Bulb"))))
        .isEqualTo("Bulb=12");
    assertThat(
            units(
                read(
                    "date,qty,Type / @1,9,Sale / @2,-7,Return / @3,-4,Return",
                    DEFAULTS.withRows("Type", "Return"))))
        .isEqualTo("=11");
  }

  @Test
  void theColumnsAreJudgedByThePickedRowsHoweverFarDownTheyAre() {
    String lines = "date,Shop,A,B" + " / @1,N,1,1".repeat(1500) + " / @1,S,2,3 / @2,S,4,5";
    assertThat(units(Stockline.readTotals(file(lines), DEFAULTS.withRows("Shop", "S"))))
        .isEqualTo("A=6 B=8");
  }

  @Test
  void rowsOfAChainAndOfACatalogCanBePicked() {
    Path file =
        file(
            "Plan,item,stage,lead_time,holding_cost,demand_rate,target / old,A,Hub,9,1,4,0.9 / new,A,Hub,2,1,4,0.9 / new,A,Shop,1,2,4,0.9");
    FileOptions options = DEFAULTS.withRows("Plan", "new");
    List<Stage> expected = List.of(new Stage("Hub", 2, 1), new Stage("Shop", 1, 2));
    assertThat(Stockline.readChain(file, Demand.poisson(4), options).stages()).isEqualTo(expected);
    Catalog catalog = Stockline.readCatalog(file, options);
    assertThat(catalog.item("A").chain().stages()).isEqualTo(expected);
    assertThat(catalog.notes()).isEmpty();
  }

  @Test
  void aStatusColumnIsReadHoweverManyTextsItHas() {
    String rows =
        IntStream.range(0, 3000)
            .mapToObj(
                i ->
                    " / @1,1,"
                        + (i % 3 == 0 ? "Cancelled" : "Shipped")
                        + " by "
                        + Integer.toString(i, Character.MAX_RADIX))
            .collect(Collectors.joining());
    assertThat(units(read("date,qty,status" + rows, DEFAULTS))).isEqualTo("=2000");
  }

  @Test
  void ordersOfSeveralLinesAndMissingCodesMayComeLate() {
    String early =
        IntStream.range(0, 1200)
            .mapToObj(i -> " / " + i + ",@1,Paid,A,Apple,1")
            .collect(Collectors.joining());
    String header = "Order,date,Status,SKU,Product name,qty";
    assertThat(
            units(
                read(
                    header
                        + early
                        + " / x,@2,Paid,A,Apple,1 / ,,,B,Bean,5 / y,@2,Void,A,Apple,9 / y,@2,,B,Bean,9",
                    DEFAULTS)))
        .isEqualTo("A=1201 B=5");
    String lines = header + early + " / z,@2,Paid,,Bean,1".repeat(1300);
    assertThat(units(read(lines, Advice.from(() -> read(lines, DEFAULTS)).get(0))))
        .isEqualTo("Apple=1200 Bean=1300");
  }

  @Test
  void currentStockIsReadWithANoteThatCanBeFollowed() {
    String lines =
        "item,stage,lead_time,holding_cost,demand_rate,target,Current stock / A,Shop,1,1,4,0.9,7";
    Catalog catalog = Stockline.readCatalog(file(lines));
    assertOneNote(catalog, "\"Current stock\"", "base-stock level", "stock on hand");
    assertThat(Stockline.solve(catalog).toTable().intColumn("current_level").asList())
        .containsExactly(7);
    Catalog without = Stockline.readCatalog(file(lines), Advice.in(catalog.notes().get(0)).get(0));
    assertThat(Stockline.solve(without).toTable().columnNames()).doesNotContain("current_level");
    assertThat(Stockline.readCatalog(file(lines.replace("stock", "level"))).notes()).isEmpty();
  }
}
