package org.stockline.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stockline.Rounds;
import org.stockline.Stockline;
import org.stockline.planning.StockCount;
import tech.tablesaw.api.Table;

/** Today's stock, as systems export it. */
class StockReaderTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      item,site,on_hand,on_order,owed / 007,Hub,5,2,1 | 007 Hub 5.0 2.0 1.0 |
      SKU,Name,Warehouse,Qty On Hand,Qty Available,Reorder Level,On PO,Committed / A,Axe,Hub,5,4,9,,1 | A Hub 5.0 0.0 1.0 |
      ProductID,UnitsInStock,UnitsOnOrder,UnitPrice / 1,39,40,18.5 | 1 39.0 40.0 |
      Product,Location,Available,Incoming,Reserved / A,Hub,4,0,1 | A Hub 5.0 0.0 1.0 | less what is owed
      item,store,lot,stock,on order / A,Oslo,x,2,0 / A,Oslo,y,3,1 | A Oslo 5.0 1.0 | is added
      item,stock,on order / A,2,- / B,, / Total,2,1 | A 2.0 0.0 | no figure
      Name,On hand (current),On hand (new),Qty On PO / Axe,3,,2 | Axe 3.0 2.0 | going by its values
      SKU,Product,Site,Stock,On order / ,Axe,,3,2 | Axe 3.0 2.0 |
      item,stock / A,-2 | A -2.0 0.0 | ordered again
      site,on hand,on order,in transit / Hub,1,4,3 | Hub 1.0 4.0 | "in transit" is not used
      """)
  void eachFigureIsFoundAndWhatIsAssumedIsNoted(
      String lines, String expected, @Nullable String note) {
    StockCount stock = Stockline.readStock(Samples.write(folder, lines));
    Table table = stock.toTable();
    assertThat(table.rowCount()).isEqualTo(1);
    assertThat(
            table.columns().stream()
                .map(column -> String.valueOf(column.get(0)))
                .collect(Collectors.joining(" ")))
        .isEqualTo(expected);
    if (note == null) {
      assertThat(stock.notes()).isEmpty();
    } else {
      assertThat(stock.notes()).anyMatch(each -> each.contains(note));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      item,colour / A,red | on_hand
      item,on hand,on order / A,1,-4 | line 2
      item,on hand,on order / A,1,0 / B,1,unknown | line 3
      date,item,stock / 2026-03-01,A,4 / 2026-03-02,A,3 | withRows("date", "2026-03-02")
      item,warehouse,location,stock / A,Hub,B-12,4 | withColumn("site", "warehouse")
      """)
  void aDoubtIsRefusedWithItsFix(String lines, String advice) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stockline.readStock(Samples.write(folder, lines)))
        .withMessageContaining(advice);
  }

  private static String rows(StockCount stock) {
    return Samples.rows(stock.toTable());
  }

  /** A file is a sample's number, or its lines. */
  private Path file(String lines) {
    return Samples.numberedOrWritten(folder, lines);
  }

  /** A line has the file, its rows as on hand, on order and owed, and words of a note. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      46 | Gasket Shop 10 0 | marked as damaged
      47 | Syrup 10 0 | Has expired
      49 | Pump 3 0 | is added
      50 | MUG Shop 20 5 2; PEN Shop 30 0 3 | not stocked
      51 | Tea 4 12; Jam 0 7 |
      52 | Scarf Main warehouse 50 0; Scarf Harbour shop 4 0; Shawl Main warehouse 20 0; Shawl Old town shop 3 0 | the stock of a site
      57 | Filter 50 0 40 | counts as owed
      58 | Filter 10 36 |
      item,on hand,available,reserved / A,,4,1 / B,3,3,0 | A 5 0 1; B 3 0 0 | what is available plus
      Item,Store,State,Size,Qty,On order / A,1,TX,900,5,0 / A,2,CA,400,3,0 | A 1 5 0; A 2 3 0 | "Size" is not used
      Item,Site,Qty,On order / A,X,1,5 / A,Y,2,5 / B,X,1,7 / B,Y,0,7 | A X 1 5; A Y 2 5; B X 1 7; B Y 0 7 | counts at each
      Item,On hand,Due 12 Oct,Due 19 Oct / A,4,3,9 | A 4 12 |
      Item,Lot,Exp. date,As of,Stock / S,L1,3/31/2026,10/15/2026,50 / S,L2,8/31/2027,10/15/2026,10 | S 10 0 | Has expired
      item,qty / Mug,1 / MUG,2 | Mug 1 0; MUG 2 0 | nearly match
      item,on hand,on order / A,,4 | A 0 4 | taken as 0
      item,qty,on order / A,10, / A,,36 / A,,36 | A 10 72 | both count
      Item,Status,Qty / A,Available,5 / A,In transit,7 / A,Reserved,2 / B,Quarantine,4 | A 7 7 2; B 0 0 0 | on its way
      Item,Status,Qty,On order / A,Active,5,0 / B,Seasonal,4,0 | A 5 0; B 4 0 |
      Item,Bin,Qty,Damaged? / A,X1,5,no / A,X2,3,yes | A 5 0 | marked as damaged
      Item,Bin,Qty / A,X1,5 / A,Quarantine,3 | A 5 0 | marked as damaged
      Item,Bin,Qty,Owner / A,X1,5,Us / A,X2,3,Them | A 8 0 | "Owner" is not used
      Item,Lot,Expiry,Qty / A,1,2198-01-31,5 / A,2,2199-01-31,3 | A 8 0 | is added
      Item,Lot,Expiry,Qty / A,1,soon,5 | A 5 0 | no dates
      Item,Pack size,Qty / A,6,5 | A 5 0 | count units
      Item,Lot,UoM,Qty / A,1,EA,5 / A,2,pcs,3 | A 8 0 | is added
      Item,Bin,On hand,Reserved / A,X,5,2 / A,Y,5,2 / B,X,1,1 / B,Y,1,0 | A 10 0 4; B 2 0 1 | both count
      Item,On hand,Committed,On order,Available / A,10,4,20,26 / B,50,30,20,40 | A 10 20 4; B 50 20 30 |
      Item,On hand,On order,Available / A,10,20,26 / B,50,20,40 | A 10 20 4; B 50 20 30 | counts as owed
      Item,On hand,Available,Backordered / A,10,0,5 / B,50,10,40 / C,0,-3,3 | A 10 0 15; B 50 0 40; C 0 0 3 | counts as owed
      Item,On hand,Available / A,10,1 / B,5,1 / C,0,0 | A 10 0; B 5 0; C 0 0 | "Available" is not used
      Item,On hand,Committed,Backorders,On order / A,4,4,3,0 | A 4 0 7 |
      Item,On hand,On order,In transit / A,1,4,9 | A 1 13 |
      Item,Stock,Delivery Mon,Delivery Thu,Delivery date / A,1,4,9,2026-03-01 | A 1 13 |
      Item,On hand,Quantity,On order / A,,4,0 | A 4 0 |
      SKU,In stock?,Stock,On order / A,1,7,0 | A 7 0 | "In stock?" is not used
      SKU,On hand (current),On hand (new) / A,not stocked, / B,not stocked, / C,4, | C 4 0 | not stocked
      SKU,Warehouse,Shop / A,50,4 | A Warehouse 50 0; A Shop 4 0 | the stock of a site
      SKU,On hand (N),On hand (S),Incoming (N),Incoming (S) / A,5,4,1,2 | A N 5 1; A S 4 2 | the stock of a site
      sku,track_inventory,inventory_Oslo,inventory_Bergen,On order / A,1,5,4,9 | A Oslo 5 9; A Bergen 4 0 | counts for the first
      Item,Site,Qty / A,Hub,1 / ,Shop,2 / B,Hub,3 / ,Shop,4 / ,,10 | A Hub 1 0; A Shop 2 0; B Hub 3 0; B Shop 4 0 | first row of each group
      Site,Item,Qty / Hub,A,1 / ,B,2 / Shop,A,3 / ,B,4 | A Hub 1 0; B Hub 2 0; A Shop 3 0; B Shop 4 0 | first row of each group
      SKU,Title,Site,Qty / A,Axe,Hub,1 / ,Bit,Hub,2 / C,Cup,Hub,3 / ,Die,Hub,4 | A Hub 1 0; C Hub 3 0 | Lacks its item
      """)
  void usesWhatTheFileSays(String lines, String expected, @Nullable String note) {
    StockCount stock = Stockline.readStock(file(lines));
    assertThat(rows(stock)).isEqualTo(expected);
    Samples.assertNoted(stock, note);
  }

  /** A line has the file, and then what each of the options that are offered gives. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      48 | Gauze 46 0, Gauze 10 0
      Item,Lot,UoM,Qty / A,1,EA,5 / A,2,Box of 12,3 / B,3,kg,2 | A 41 0; B 2 0, A 8 0; B 2 0
      Item,Lot,UoM,Units per case,Qty / A,1,EA,12,5 / A,2,CS,12,3 | A 41 0, A 8 0
      Item,Lot,UoM,Qty / A,1,EA,5 / A,2,Box,3 | A 8 0
      Item,Site,Pack size,Qty,On order / A,Hub,10,5,2 / A,Shop,1,3,0 | A Hub 50 20; A Shop 3 0, A Hub 5 2; A Shop 3 0
      Item,Lot,Packaging,Qty / A,1,Single,6 / A,2,Box of 10,4 | A 46 0, A 10 0
      Item,Lot,Type,Qty / A,1,Unrestricted,5 / A,2,Consignment,6 | A 5 0, A 11 0
      Item,Condition,Qty / A,New,5 / A,Used,3 | A 5 0, A 8 0
      Item,Status,Qty / A,OK,5 / A,Q7,3 / A,Damaged,9 | A 5 0, A 8 0
      Item,Lot,Status,Qty / A,1,F,5 / A,2,S,3 | A 5 0, A 8 0
      Item,Lot,Best before,Qty / A,1,2020-01-31,5 / A,2,2199-01-31,3 | A 3 0, A 8 0
      Item,Lot,Date,Expiry,Qty / A,1,2019-01-05,2020-01-31,5 / A,2,2019-02-05,2199-01-31,3 | A 3 0, A 8 0
      Item,Bin,On hand,Backorders / A,B1,5,7 / A,B2,3,7 / B,B1,1,0 | A 8 0 7; B 1 0 0, A 8 0 14; B 1 0 0
      Item,Bin,On hand,On order,Available / A,B1,5,6,7 / A,B2,3,6,7 | A 8 6 1, A 8 12 6
      Item,On hand,PO,On order / A,10,P1,20 / A,10,P2,16 | A 10 36, A P1 10 20; A P2 10 16, A 20 36, A 10 20
      Item,Qty / A,2 / A,2 | A 2 0, A 4 0
      Item,Qty / A,2 / A,3 | A 5 0
      Item,Date,Qty / A,2026-03-01,4 / A,2026-03-03,0 / A,2026-03-02,3 | A 0 0, A 7 0
      Item,Size,Bin,Qty / Shirt,S,X,1 / Shirt,L,Y,2 | Shirt S 1 0; Shirt L 2 0, Shirt 3 0
      SKU,Oslo,Bergen,Total / A,50,4,54 | A Oslo 50 0; A Bergen 4 0, A 50 0
      """)
  void asksInDoubtAndEachOfferCanBeFollowed(String lines, String expected) {
    Path file = file(lines);
    assertThat(Advice.followEach(options -> rows(Stockline.readStock(file, options))))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      46 | Gasket Shop 125 0
      Item,Pack size,Qty / A,6,5 | A 30 0
      site,on hand,on order,in transit / Hub,1,4,3 | Hub 1 7
      item,qty,on order / A,10, / A,,36 / A,,36 | A 10 36
      SKU,On hand,Oslo,Bergen / A,9,5,4 | A Oslo 5 0; A Bergen 4 0
      """)
  void theOfferInANoteCanBeFollowedToo(String lines, String expected) {
    Path file = file(lines);
    List<FileOptions> offered = Advice.in(String.join(" ", Stockline.readStock(file).notes()));
    assertThat(offered)
        .singleElement()
        .satisfies(
            options -> assertThat(rows(Stockline.readStock(file, options))).isEqualTo(expected));
  }

  @Test
  void anOptionNamesSeveralColumnsOrSaysThatItCannot() {
    Path file = file("Item,Shelf,Back room,Mon,Thu / A,1,2,3,4");
    FileOptions options =
        FileOptions.defaults()
            .withColumn("on_hand", "Shelf", "Back room")
            .withColumn("on_order", "Mon", "Thu");
    assertThat(Stockline.readStock(file, options))
        .hasToString(
            "1 row of stock, with 3 units on hand. Read with \"Shelf\", \"Back room\" as the stock on hand, \"Mon\", \"Thu\" as what is on order and the column \"Item\".");
    assertThat(rows(Stockline.readStock(file, options))).isEqualTo("A 3 7");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stockline.readStock(file, options.withColumn("expiry", "Mon", "Thu")))
        .withMessageContaining("names several columns");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stockline.readStock(file, options.withColumn("site", "Mon", "Thu")))
        .withMessageContaining("leave out one of the calls");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stockline.readStock(file, options.withColumn("repeated", "Item")))
        .withMessageContaining("read as figures");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> options.withColumn("owed", "Mon", ""))
        .withMessageContaining("empty header");
  }

  /** However a stock is spread over lots, statuses and open orders, the position is the same. */
  @Test
  void lotsInAnyOrderGiveTheUsableStock() {
    Random random = new Random(7);
    for (int round = 0; round < Rounds.of(40); round++) {
      List<String> lines = new ArrayList<>();
      int[] position = new int[3];
      for (int lot = 0; lot < 12; lot++) {
        int item = lot % 3;
        int units = 1 + random.nextInt(9);
        int reserved = random.nextInt(units + 1);
        int kind = lot < 3 ? 0 : random.nextInt(5);
        position[item] += kind < 2 ? units - reserved : kind == 4 ? units : 0;
        lines.add(
            kind == 4
                ? item + ",,,,2026-10-05,,," + units
                : String.join(
                    ",",
                    "" + item,
                    "L" + lot,
                    kind == 2 ? "Blocked" : "OK",
                    kind == 3 ? "2026-10-04" : "2026-10-05",
                    "2026-10-05",
                    "" + units,
                    "" + (units - reserved),
                    lot < 3 ? "0" : ""));
      }
      Collections.shuffle(lines, random);
      Path file =
          file(
              "SKU,Lot,Status,Expiry,Count date,On hand,Available,On order / "
                  + String.join(" / ", lines));
      Table table =
          Stockline.readStock(file, FileOptions.defaults().withColumn("repeated", ""))
              .toTable()
              .sortOn("item");
      assertThat(
              table
                  .doubleColumn("on_hand")
                  .add(table.doubleColumn("on_order"))
                  .subtract(table.doubleColumn("owed"))
                  .asDoubleArray())
          .as(lines.toString())
          .containsExactly(position[0], position[1], position[2]);
    }
  }
}
