package org.stockline.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.file.Path;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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
      item,stock,on order / A,2,- / B,,1 / Total,2,1 | A 2.0 0.0 | no figure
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
      date,item,stock / 2026-03-01,A,4 / 2026-03-02,A,3 | withRows("date", "2026-03-02")
      item,warehouse,location,stock / A,Hub,B-12,4 | withColumn("site", "warehouse")
      """)
  void aDoubtIsRefusedWithItsFix(String lines, String advice) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stockline.readStock(Samples.write(folder, lines)))
        .withMessageContaining(advice);
  }
}
