package org.stockline.io.format;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.stockline.internal.Notes;
import org.stockline.io.column.Field;
import org.stockline.io.column.Header;
import org.stockline.io.column.Row;
import org.stockline.io.column.Sheet;
import org.stockline.io.column.ValueColumns;
import org.stockline.io.grid.Cells;
import org.stockline.io.grid.Messages;
import org.stockline.planning.StockCount;

/**
 * Reads today's stock, which has a row for each item and site, or for each of their bins or lots.
 */
public final class StockFormat {
  private final Sheet sheet;
  private final Header header;
  private final NumberReader numbers;
  private final int dayColumn;
  private final boolean isAvailable;
  private final Map<List<String>, StockCount.Row> rows = new LinkedHashMap<>();

  /** The day of each item's first row at each site, if the file has days. */
  private final Map<List<String>, String> days = new HashMap<>();

  /** The places of the rows that each note is about. */
  private final Map<String, List<String>> notes = new LinkedHashMap<>();

  private StockFormat(Sheet sheet) {
    this.sheet = sheet;
    header = sheet.header();
    List<Integer> figures = header.columns(ValueColumns.STOCK_FIGURES);
    numbers = NumberReader.streaming(sheet, figures);
    dayColumn = ValueColumns.dayOfCount(header);
    isAvailable = ValueColumns.isAvailable(header);
    sheet.skipUnitsRow(header.column(header.has(Field.ITEM) ? Field.ITEM : Field.SITE), figures);
  }

  public static StockCount read(Sheet sheet) {
    StockFormat stock = new StockFormat(sheet);
    sheet.noteNumericItems();
    ValueColumns.STOCK_FIGURES.forEach(sheet::noteRemark);
    sheet.forEach(stock::add);
    Messages messages = sheet.messages();
    if (stock.rows.isEmpty()) {
      throw messages.gridError("has no row with a stock on hand; check its columns");
    }
    if (!sheet.header().has(Field.ON_ORDER) && !sheet.header().isSettled(Field.ON_ORDER)) {
      messages.note(
          "No column gives what is on order, so nothing is taken to be. Anything that is on its way would be ordered again.");
    }
    stock.notes.forEach((note, places) -> messages.note(Notes.some("row", places) + ": " + note));
    return StockCount.of(List.copyOf(stock.rows.values()), messages.notes());
  }

  private void note(Row row, String note) {
    notes
        .computeIfAbsent(note, key -> new ArrayList<>())
        .add(
            (row.name(Field.ITEM) + " " + row.name(Field.SITE)).strip()
                + (row.name(Field.ITEM).isEmpty() && row.name(Field.SITE).isEmpty()
                    ? row.position()
                    : ""));
  }

  private void add(Row row) {
    row.check();
    List<String> key = List.of(name(row, Field.ITEM), name(row, Field.SITE));
    if (key.stream().anyMatch(Cells::isTotal)) {
      note(row, "Taken as a total, and left out.");
    } else if ((header.has(Field.ITEM) && key.get(0).isEmpty())
        || (header.has(Field.SITE) && key.get(1).isEmpty())) {
      note(row, "Lacks its item or its site, and is left out.");
    } else if (Cells.isMissing(row.cell(Field.ON_HAND)) && !Cells.isDash(row.cell(Field.ON_HAND))) {
      note(row, "Has no figure for the stock on hand, and is left out. If there is none, write 0.");
    } else if (!row.cell(Field.ON_HAND)
        .equals(header.heading(header.column(Field.ON_HAND)).text())) {
      checkOneDay(row, key);
      rows.merge(
          key,
          figures(row, key),
          (one, other) -> {
            note(row, "Repeats an item at a site, as a bin or a lot does, and is added to it.");
            if (other.onOrder() > 0 && other.onOrder() == one.onOrder()) {
              note(
                  row,
                  "Repeats what is on order too. If that is one order, it now counts twice; keep it on one row.");
            }
            return new StockCount.Row(
                one.item(),
                one.site(),
                one.onHand() + other.onHand(),
                one.onOrder() + other.onOrder(),
                one.owed() + other.owed());
          });
    }
  }

  private String name(Row row, Field field) {
    String name = row.name(field);
    sheet.messages().checkEncoding(name, row.line(), header.column(field));
    return name;
  }

  /** The counts of several days must not be added up. */
  private void checkOneDay(Row row, List<String> key) {
    String day = row.cell(dayColumn);
    if (!days.computeIfAbsent(key, unused -> day).equals(day)) {
      throw row.error(
          dayColumn,
          "is not the day of an earlier row for the same stock; pick today's rows, as in "
              + header.rowsCall(dayColumn, List.of(day)));
    }
  }

  /** A stock on hand below 0 stays so, since it is what has been sold and not yet delivered. */
  private StockCount.Row figures(Row row, List<String> key) {
    double onHand = Cells.isDash(row.cell(Field.ON_HAND)) ? 0 : numbers.value(row, Field.ON_HAND);
    double owed = header.has(Field.OWED) ? orZero(row, Field.OWED) : isAvailable ? 0 : Double.NaN;
    if (!Double.isFinite(onHand)) {
      throw row.error(Field.ON_HAND, "is not finite; give a number of units");
    }
    if (onHand < 0 && !isAvailable) {
      note(row, "Has less than nothing on hand, which counts as owed.");
    }
    return new StockCount.Row(
        key.get(0),
        key.get(1),
        isAvailable ? onHand + owed : onHand,
        orZero(row, Field.ON_ORDER),
        owed);
  }

  private double orZero(Row row, Field field) {
    return (row.cell(field).isEmpty() && !row.source().lacksValue(header.column(field)))
            || Cells.isDash(row.cell(field))
        ? 0
        : numbers.notNegative(row, field);
  }
}
