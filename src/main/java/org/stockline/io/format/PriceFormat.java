package org.stockline.io.format;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.table.SavedColumn;
import org.stockline.internal.text.Notes;
import org.stockline.internal.text.Text;
import org.stockline.io.column.Field;
import org.stockline.io.column.Heading;
import org.stockline.io.column.HistoryLayout;
import org.stockline.io.column.Row;
import org.stockline.io.column.Sheet;
import org.stockline.io.column.ValueColumns;
import org.stockline.io.grid.Cells;
import org.stockline.io.value.Currencies;
import org.stockline.io.value.Numbers;
import org.stockline.io.value.Packs;
import org.stockline.planning.Prices;
import org.stockline.planning.price.PriceList;

/**
 * Reads what items are worth, from a price list or from the lines of a history. An item with
 * several rows gets their mean, in which each counts by its units.
 */
public final class PriceFormat {
  /** Two amounts this close, as a share, are one price but for the rounding to cents. */
  private static final double SAME_PRICE = 0.002;

  private final Sheet sheet;
  private final ValueColumns.Money money;
  private final int currencyColumn;
  private final NumberReader numbers;
  private final Map<String, Sums> items = new LinkedHashMap<>();
  private String currency;
  private int rowsWithoutPrice;
  private int rowsWithoutItem;

  /**
   * Of an item's neighbouring lines with different quantities, how many have the same money in all,
   * and for each unit.
   */
  private int sameInAll;

  private int samePerUnit;

  /** The sums over one item's rows. */
  private static final class Sums {
    int rows;
    double units;
    double money;
    double moneyTimesUnits;
    double lastUnits;
    double lastMoney;
    boolean varies;
  }

  private PriceFormat(Sheet sheet) {
    this.sheet = sheet;
    money = ValueColumns.find(sheet.header());
    currencyColumn = ValueColumns.currency(sheet.header());
    numbers = NumberReader.streaming(sheet, List.of(money.column()));
    currency = Numbers.currency(heading().text());
  }

  private Heading heading() {
    return sheet.header().heading(money.column());
  }

  /** Reads a price list. */
  public static Prices read(Sheet sheet) {
    PriceFormat list = new PriceFormat(sheet);
    sheet.skipUnitsRow(sheet.header().column(Field.ITEM), List.of(list.money.column()));
    sheet.noteNumericItems();
    ValueColumns.FIELDS.forEach(sheet::noteRemark);
    PriceVariants variants = new PriceVariants(sheet);
    sheet.forEach(
        row -> {
          row.check();
          String item = row.name(Field.ITEM);
          sheet.messages().checkEncoding(item, row.line(), sheet.header().column(Field.ITEM));
          if (item.isEmpty() && !row.isSet(SavedColumn.UNNAMED)) {
            list.rowsWithoutItem += row.cell(list.money.column()).isEmpty() ? 0 : 1;
          } else if (!Cells.isTotal(item)) {
            list.add(item, row, 1);
            variants.add(item, row);
          }
        });
    variants.check(item -> list.items.containsKey(item) && list.items.get(item).varies);
    String others =
        ValueColumns.others(sheet.header(), list.money.column(), /* anyNumbers= */ true);
    if (!others.isEmpty()) {
      sheet.note("Column " + list.heading() + " gives each item's value." + others);
    }
    List<String> differ =
        list.items.entrySet().stream()
            .filter(item -> item.getValue().varies)
            .map(Map.Entry::getKey)
            .toList();
    List<String> notes =
        Notes.join(
            sheet.messages().notes(),
            Notes.when(
                list.rowsWithoutItem > 0,
                "No item is named in "
                    + Text.count(list.rowsWithoutItem, "row")
                    + " with a price, which the values leave out."),
            Notes.on("item", differ, "Has several prices, so their mean is taken."));
    return Prices.from(list.prices(false, sheet.source(), notes, item -> true));
  }

  /**
   * Gathers the prices of a history as its rows pass. A fault in them is raised only if they are
   * asked for.
   */
  static final class OfHistory {
    private @Nullable PriceFormat lines;
    private String fault = "";

    OfHistory(Sheet sheet) {
      try {
        lines = new PriceFormat(sheet);
        if (HistoryLayout.isWide(sheet.header())
            && (sheet.header().timeColumn() >= 0 || lines.money.perLine())) {
          throw sheet
              .messages()
              .gridError(
                  "has several quantities in a row, and no price for each; pass a price list, as in history.withCarryingRate(0.25, Stockline.readPrices(file))");
        }
      } catch (IllegalArgumentException e) {
        fail(e);
      }
    }

    private void fail(IllegalArgumentException e) {
      lines = null;
      fault = String.valueOf(e.getMessage());
    }

    /** Takes a line that counts, whatever its sign. */
    void add(String item, Row row, double units) {
      try {
        if (lines != null && units != 0) {
          lines.add(item, row, units);
        }
      } catch (IllegalArgumentException e) {
        fail(e);
      }
    }

    /**
     * Returns what gives the prices of the items that the history kept. It holds on to nothing of
     * the file.
     */
    Supplier<PriceList> finish(List<String> kept) {
      try {
        if (lines != null) {
          PriceList prices = lines.ofLines(Set.copyOf(kept));
          return () -> prices;
        }
      } catch (IllegalArgumentException e) {
        fail(e);
      }
      String reason = fault;
      return () -> {
        throw new IllegalArgumentException(reason);
      };
    }
  }

  private void add(String item, Row row, double signedUnits) {
    double units = Math.abs(signedUnits);
    double given = numbers.valueOrNaN(row, money.column());
    if (sheet.header().isSettled(Field.PACK_SIZE)) {
      given /= Packs.units(row.cell(Field.PACK_SIZE)).orElse(1);
    }
    // A return may have a negative amount.
    double amount = signedUnits < 0 ? Math.abs(given) : given;
    if (!(amount > 0 && Double.isFinite(amount))) {
      rowsWithoutPrice++;
      return;
    }
    checkCurrency(row);
    Sums sums = items.computeIfAbsent(item, name -> new Sums());
    if (sums.rows++ > 0) {
      sums.varies |= amount != sums.lastMoney;
      if (units != sums.lastUnits) {
        sameInAll += isSame(amount, sums.lastMoney) ? 1 : 0;
        samePerUnit += isSame(amount / units, sums.lastMoney / sums.lastUnits) ? 1 : 0;
      }
    }
    sums.units += units;
    sums.money += amount;
    sums.moneyTimesUnits += amount * units;
    sums.lastUnits = units;
    sums.lastMoney = amount;
  }

  private static boolean isSame(double one, double other) {
    return Math.abs(one - other) <= SAME_PRICE * one;
  }

  private void checkCurrency(Row row) {
    int column = row.cell(currencyColumn).isEmpty() ? money.column() : currencyColumn;
    String own = column == currencyColumn ? row.cell(column) : Numbers.currency(row.cell(column));
    if (currency.isEmpty()) {
      currency = own;
    } else if (!own.equals(currency) && Currencies.surelyDiffer(currency, own)) {
      throw row.error(
          column,
          "is not in "
              + Text.quote(currency)
              + ", as earlier prices are; give them in one currency, or pick the rows of one with withRows");
    }
  }

  /**
   * Exports head a line's amount "Price" too, so where a header leaves a doubt, the values have the
   * last word.
   */
  private PriceList ofLines(Set<String> kept) {
    boolean perLine =
        (money.isCertain() || samePerUnit == sameInAll) ? money.perLine() : samePerUnit > sameInAll;
    return prices(
        perLine,
        "",
        List.of(
            "Each item's value is its mean in column "
                + heading()
                + (perLine
                    ? ", which is taken as the money of a whole line."
                    : ", which is taken as the money for one unit.")
                + ValueColumns.others(sheet.header(), money.column(), /* anyNumbers= */ false)),
        kept::contains);
  }

  private PriceList prices(
      boolean perLine, String source, List<String> notes, Predicate<String> wanted) {
    Map<String, Double> prices = new LinkedHashMap<>();
    items.forEach(
        (item, sums) -> {
          if (wanted.test(item)) {
            prices.put(
                item,
                perLine
                    ? sums.money / sums.units
                    : sums.varies ? sums.moneyTimesUnits / sums.units : sums.lastMoney);
          }
        });
    if (prices.isEmpty()) {
      throw sheet
          .messages()
          .gridError(
              "has no price above 0 in column "
                  + heading()
                  + "; name another with "
                  + sheet.messages().optionsWith(".withColumn(\"price\", ...)"));
    }
    return new PriceList(
        prices,
        currency,
        source,
        Notes.join(
            notes,
            Notes.when(
                rowsWithoutPrice > 0,
                "No price above 0 is in "
                    + Text.count(rowsWithoutPrice, "row")
                    + ", which the values leave out.")));
  }
}
