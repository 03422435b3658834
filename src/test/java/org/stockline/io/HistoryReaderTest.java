package org.stockline.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.stockline.io.Samples.assertNoted;
import static org.stockline.io.Samples.assertOneNote;
import static org.stockline.io.Samples.rates;

import java.io.IOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stockline.Stockline;
import org.stockline.io.column.Sheet;
import org.stockline.study.SalesHistory;

class HistoryReaderTest {
  @TempDir Path folder;

  private SalesHistory read(String reader, String lines, FileOptions options) {
    Path file = Samples.write(folder, lines);
    return reader.equals("orders")
        ? Stockline.readOrderLines(file, options)
        : Stockline.readTotals(file, options);
  }

  private SalesHistory read(String reader, String lines) {
    return read(reader, lines, FileOptions.defaults());
  }

  /** A line has the reader, the file, the rates, and words of the notes if there should be any. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          orders | Product Name,Product ID,Sales,Quantity,Ship Date,Order Date / Bolt,B1,9.5,4,2026-04-01,2026-03-02 / Bolt,B1,1.5,2,2026-04-09,2026-03-03 | B1=3x2 day |
          orders | Product_Code,Warehouse,Date,Order_Demand / P,A,2012/7/27,100 / P,B,2012/7/28,(100) / P,B,2012/7/28,8 / P,A,NA,5 | P=4x2 day | Warehouse
          orders | Datum;Artikelnummer;Menge;Preis / 2. Mär 2026;007;1.250;0,5 / 3. Mär 2026;007;750;0,5 | 007=1000x2 day |
          orders | When,What,Shipped / 2026-03-02,A,4 / 2026-03-03,A,2 / 2026-03-03,B,2 | A=3x2 B=1x2 day | going by its values
          orders | 2026-03-02,4 / 2026-03-03,2 | =3x2 day | column 2
          orders | date,quantity,Thing / 2026-03-02,4,A / 2026-03-03,2,B | =3x2 day | withColumn("item", "Thing")
          orders | date,quantity,customer / 2026-03-02,4,A / 2026-03-03,2,B | =3x2 day |
          orders | date,item,Item code,quantity / 2026-03-02,Bolt,1,4 / 2026-03-03,Bolt,2,2 | Bolt=3x2 day | Item code
          orders | date,sales / 2026-03-02,$4.50 / 2026-03-03,$1.50 | =3x2 day | may be money
          orders | date,Quantity (thousands) / 2026-03-02,4 / 2026-03-03,2 | =3x2 day | thousands
          orders | date,qty,Status / 2026-03-02,4,Shipped / 2026-03-03,9,Cancelled / 2026-03-03,2,Shipped | =3x2 day | cancelled
          orders | date,qty,Type / 2026-03-02,6,Sale / 2026-03-02,9,Sale / 2026-03-03,9,Return | =3x2 day | 1 cancelled
          orders | date,qty / 2026-03-04,6 / 2026-03-03,6- / 2026-03-02,3 | =3x3 day | 1 matched none
          orders | Year,Month,Day,Qty / 2025,Dec,31,4 / 2026,Jan,1,2 | =3x2 day |
          orders | date,qty / 2026-03-02,4 / March total,4 / date,qty / 2026-03-03,2 / 9999-12-31,7 / ,13 / Printed today, | =3x2 day | no quantity
          orders | date,qty / 46083.5,4 / 46084.75,2 | =3x2 day | Excel
          orders | date,qty / Mon Mar 02 09:15:00 CET 2026,4 / 03MAR2026:09:15:00,2 | =3x2 day |
          orders | date,qty / 01/03/26,4 / 14/03/26,10 | =1x14 day |
          orders | month,qty / 2026-01,1 / 2026-01,3 / 2026-02,2 | =3x2 month |
          orders | date,qty / 2026-01-05,7 / 2026-01-12,7 / 2026-01-19,7 / 2026-01-26,7 / 2026-02-02,1 | =1x29 day | readTotals
          orders | date,qty / 2025-03-04,1 / 2026-03-01,1 / 2026-03-02,1 / 2026-03-03,1 / 2026-03-05,363 | =1x367 day | no rows between
          totals | Year,Month,Qty / 2025,12,4 / 2026,1,2 / Total,13,6 | =3x2 month | totals
          totals | Year,Week,Qty / 2025,52,4 / 2026,1,2 | =3x2 period |
          totals | Year,Period,Qty / 2025,12,4 / 2025,13,3 / 2026,1,2 | =3x3 period |
          totals | Quarter,Qty / Q4 2025,4 / 2026-Q1,2 | =3x2 period |
          totals | YearMonth,Qty / 202512,4 / 202601,2 | =3x2 month |
          totals | Month,Qty / 11,18 / 12,9 / 1,9 | =3x12 period | start again
          totals | month,qty / 2026-01,6 / 2026-02,-2 | =3x2 month | negative
          totals | month,qty / 2026-01,6 / 2026-02,$- | =3x2 month |
          totals | date,store,item,sales / 2026-03-02,1,A,1 / 2026-03-02,2,A,3 / 2026-03-03,1,A,2 | A=3x2 day | store
          totals | month,Widget,sales / 2026-01,A,4 / 2026-01,B,1 / 2026-02,A,2 | A=3x2 B=0.5x2 month | taken as the item
          totals | month,item,qty / 2026-01,A,4 / 2026-01,Total,4 / 2026-02,A,2 / 2026-02,Total,2 | A=3x2 month | 2 rows of totals
          totals | month,item,qty / 2026-01,A,4 / 2026-02,Total,2 | A=2x2 Total=1x2 month | not the sum
          totals | datum,M01,R03,Total,Year / 2026-01-31,4,1,5,2026 / 2026-02-28,2,1,3,2026 | M01=3x2 R03=1x2 month | Each column
          totals | Report / Code,Name,W0,W1,W2,MAX / P1,Bolt,1,2,6,6 / P2,Nut,0,3,0,3 / ,,1,5,6, | P1=3x3 P2=1x3 period | totals
          totals | SKU,Nov,Dec,Jan,Total / A,1,2,6,9 | A=3x3 period |
          totals | SKU,2023,2024,2025 / A,1,2,6 / B,1,,2 | A=3x3 B=1x3 period | blank
          totals | SKU,46023,46054,46082 / A,1,2,6 | A=3x3 month | Excel
          totals | SKU;202511;202512;202601 / A;1,5;1,5;6 | A=3x3 month |
          totals | Year,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec / 2025,,,,,,,,,,,1,2 / 2026,6,,,,,,,,,,, | =3x3 month |
          """)
  void readsRightlyAndSaysWhatItAssumed(
      String reader, String lines, String expected, @Nullable String note) {
    SalesHistory history = read(reader, lines);
    assertThat(rates(history)).isEqualTo(expected);
    assertNoted(history, note);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          orders | date,Revenue / 2026-03-02,4.5 | withColumn("quantity"
          orders | date,Alpha,Beta / 2026-03-02,4,1 / 2026-03-02,4,2 | "date", "Alpha", "Beta"
          orders | Ship date,Delivery date,qty / 2026-03-02,2026-03-04,1 | withColumn("date", "Ship date")
          orders | date,qty / 25-01-15,4 / 25-02-15,4 | withYearFirst
          orders | date,qty / 2026-03-02,4 / 2026-03-03,many | line 3, column "qty", value "many"
          orders | date,qty / 2026-03-02,1e12 | past the limit
          totals | Year,Month,Qty / 2025,1.2E1,4 / 2026,1E0,2 | column "Month"
          totals | date,qty / Jan-25,1 / Jan-26,1 / Jan-27,1 | without its year
          totals | date,qty / 01/01/2026,1 / 01/02/2026,1 | withDayFirst
          totals | SKU,Jan-25,Jan-25,Feb-25 / A,1,2,3 | same period
          """)
  void refusesWhatItCannotTell(String reader, String lines, String words) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read(reader, lines))
        .withMessageContaining(words);
  }

  @ParameterizedTest
  @CsvSource({
    "yy-MM-dd, 1",
    "dd-MM-yy, 1",
    "MM/dd/yy, 7",
    "yy/MM/dd, 7",
    "dd/MM/yy, 0",
    "dd.MM.yy, 0",
    "yy.MM.dd, 0",
    "dd/MM/yyyy, -1",
    "M/d/yyyy, -1"
  })
  void longRunsOfDatesAreNeverReadAsOthers(String pattern, int step) {
    // A step of 0 is the 15th of each month, and -1 the first.
    List<LocalDate> dates =
        IntStream.range(0, 70)
            .mapToObj(
                i ->
                    step > 0
                        ? LocalDate.of(2014, 1, 5).plusDays((long) i * step)
                        : LocalDate.of(2014, 1, step == 0 ? 15 : 1).plusMonths(i))
            .toList();
    DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.ROOT);
    String rows =
        dates.stream()
            .map(date -> " / " + format.format(date) + ",1")
            .collect(Collectors.joining());
    assertThat(read("totals", "date,qty" + rows).toTable().dateColumn("date").asList())
        .isEqualTo(dates);
  }

  @Test
  void optionsNameColumnsOrSayThatThereIsNone() {
    String lines = "Title / At,Product,Alpha,Beta / 26-03-02,A,4,1 / 26-03-03,B,2,1";
    FileOptions options = FileOptions.defaults().withColumn("date", "at").withYearFirst();
    assertThat(
            rates(
                read(
                    "orders",
                    lines,
                    options.withColumn("quantity", "Alpha").withColumn("item", ""))))
        .isEqualTo("=3x2 day");
    assertThat(rates(read("orders", lines, options.withColumn("quantity", ""))))
        .isEqualTo("A=0.5x2 B=0.5x2 day");
    Map.of(
            "not among", options.withColumn("quantity", "Gamma"),
            "does not apply", options.withColumn("lead time", "Alpha"),
            "not a workbook", options.withSheet("Sales"))
        .forEach(
            (words, bad) ->
                assertThatIllegalArgumentException()
                    .isThrownBy(() -> read("orders", lines, bad))
                    .withMessageContaining(words));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> options.withColumn("Alpha", "quantity"))
        .withMessageContaining("give first");
  }

  @Test
  void aRareBadRowIsLeftOutAndNamed() {
    SalesHistory history =
        read(
            "orders",
            "date,qty" + " / 2026-03-02,1 / 2026-03-03,1".repeat(100) + " / 2026-03-03,lots");
    assertThat(rates(history)).isEqualTo("=100x2 day");
    assertOneNote(history, "1 row", "line 202", "lots");
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1251, Молоко пастеризованное;Хлеб ржаной нарезанный;Масло сливочное;Сыр твёрдый;Чай чёрный;Сахар песок",
    "windows-1250, Mleko świeże;Chleb żytni;Masło śmietankowe;Ser żółty;Jabłka;Mąka;Kiełbasa śląska",
    "Shift_JIS, りんごのジュース;みかんのゼリー;お茶とおにぎり;食パン;牛乳とバター;チョコレート;しょうゆ;みそ汁のもと;うどん",
    "windows-1252, Crème brûlée;Bière;Müsli;Jalapeño;Café;Pâté;Smørrebrød;Açaí;Soufflé"
  })
  void codePagesAreToldApartWhenThereIsEnoughText(String charset, String names) throws IOException {
    List<String> items = List.of(names.split(";", -1));
    String text =
        "date,qty,item\n"
            + items.stream()
                .map(item -> "2026-03-02,1," + item + "\n")
                .collect(Collectors.joining());
    SalesHistory history =
        Stockline.readOrderLines(
            Files.writeString(folder.resolve("a.csv"), text, Charset.forName(charset)));
    assertThat(history.items()).isEqualTo(items);
    assertOneNote(history, charset);
  }

  @Test
  void garbledTextInAColumnThatIsNotUsedDoesNoHarm() throws IOException {
    String text = "date,qty,sku,description\n2026-03-02,4,A,Склад\n2026-03-03,2,A,Склад\n";
    SalesHistory history =
        Stockline.readOrderLines(
            Files.writeString(folder.resolve("a.csv"), text, Charset.forName("windows-1251")));
    assertThat(rates(history)).isEqualTo("A=3x2 day");
    assertThat(history.notes()).isEmpty();
  }

  /** The tests' heap is 256 MB. */
  @Test
  @Tag("limits")
  void twoMillionLinesFitAndOneMoreIsRefused() throws IOException {
    Path file = folder.resolve("large.csv");
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("sku,date,qty\n");
      for (int i = 0; i < Sheet.MAX_STREAMED_ROWS; i++) {
        out.write("S" + i % 5000 + "," + LocalDate.ofEpochDay(20_000 + i / 5000) + ",3\n");
      }
    }
    assertThat(rates(Stockline.readOrderLines(file).item("S7"))).isEqualTo("S7=3x400 day");
    Files.writeString(file, "S1,2026-01-01,1\n", StandardOpenOption.APPEND);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stockline.readOrderLines(file))
        .withMessageContaining("2,000,000 rows");
  }
}
