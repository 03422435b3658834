package org.stockline.io.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.stockline.internal.job.Job;
import org.stockline.internal.text.Notes;
import org.stockline.internal.text.Spellings;
import org.stockline.io.column.Field;
import org.stockline.io.column.Header;
import org.stockline.io.column.ItemSearch;
import org.stockline.io.column.Row;
import org.stockline.io.column.Sheet;
import org.stockline.io.column.SiteColumns;
import org.stockline.io.column.StockLayout;
import org.stockline.io.grid.Cells;
import org.stockline.io.grid.Messages;
import org.stockline.io.value.StockState;
import org.stockline.planning.StockCount;
import org.stockline.planning.order.StockRow;

/**
 * Reads today's stock, which has a row for each item and site, or for each of their bins, lots or
 * open orders. {@link StockDoubts} checks that an item's rows can be added up.
 */
public final class StockFormat {
  private final Sheet sheet;
  private final Header header;
  private final NumberReader numbers;
  private final StockDoubts doubts;

  /** The entries of each item at each site, and of each item at all its sites. */
  private final Map<List<String>, List<StockEntry>> stocks = new LinkedHashMap<>();

  private final Map<String, List<StockEntry>> items = new LinkedHashMap<>();

  /** The entries that each note is about. */
  private final Map<String, List<String>> notes = new LinkedHashMap<>();

  private StockFormat(Sheet sheet) {
    this.sheet = sheet;
    header = sheet.header();
    doubts = new StockDoubts(sheet);
    List<SiteColumns> sites = SiteColumns.of(header);
    List<Integer> figures = sites.stream().flatMap(site -> site.all().stream()).toList();
    sheet.skipUnitsRow(header.column(header.has(Field.ITEM) ? Field.ITEM : Field.SITE), figures);
    sheet.noteNumericItems();
    StockLayout.FIGURES.stream()
        .filter(field -> header.columns(field).size() == 1)
        .forEach(sheet::noteRemark);
    List<Row> rows =
        sheet.loadRows(
            Sheet.MAX_STREAMED_ROWS, ItemSearch.variantColumns(header), Field.ITEM, Field.SITE);
    numbers = NumberReader.lazily(sheet, rows, figures);
    for (Row row : rows) {
      Job.poll();
      row.check();
      sites.forEach(site -> enter(row, site));
    }
  }

  public static StockCount read(Sheet sheet) {
    return new StockFormat(sheet).count();
  }

  private void note(StockEntry entry, String note) {
    notes.computeIfAbsent(note, key -> new ArrayList<>()).add(entry.label());
  }

  private void enter(Row row, SiteColumns columns) {
    boolean wide = SiteColumns.isWide(header);
    StockEntry entry =
        new StockEntry(
            row.name(Field.ITEM),
            wide ? columns.site() : row.name(Field.SITE),
            row,
            columns,
            new double[columns.all().size()]);
    int onHand = columns.onHand().get(0);
    if (Cells.isTotal(entry.item())
        || Cells.isTotal(entry.site())
        || header.columns(Field.LOT).stream().map(row::cell).anyMatch(Cells::isTotal)) {
      note(entry, "Taken as a total, and left out.");
    } else if ((header.has(Field.ITEM) && entry.item().isEmpty())
        || (header.has(Field.SITE) && entry.site().isEmpty())) {
      note(entry, "Lacks its item or its site, and is left out.");
    } else if (StockState.isNotStocked(row.cell(onHand))) {
      note(entry, "Is marked as not stocked or not tracked, and is left out.");
    } else if (!row.cell(onHand).equals(header.heading(onHand).text())) {
      Arrays.setAll(entry.figures(), i -> figure(entry, columns.all().get(i)));
      if (!entry.isCounted()
          && entry.has(header.column(Field.AVAILABLE))
          && entry.sum(columns.available()) != 0) {
        entry.figures()[columns.all().indexOf(onHand)] =
            entry.sum(columns.available()) + entry.sum(columns.owed());
        note(
            entry,
            "Has no figure for the stock on hand, which is taken as what is available plus what is owed.");
      }
      if (entry.isCounted() || entry.sum(columns.all()) != 0) {
        stocks
            .computeIfAbsent(List.of(entry.item(), entry.site()), key -> new ArrayList<>(1))
            .add(entry);
        items.computeIfAbsent(entry.item(), key -> new ArrayList<>(1)).add(entry);
      } else {
        note(
            entry,
            "Has no figure for the stock on hand, and is left out. If there is none, write 0.");
      }
    }
  }

  /**
   * Returns a cell's number, or NaN. A stock below 0 stays so, since it is what has been sold and
   * not yet delivered.
   */
  private double figure(StockEntry entry, int column) {
    Row row = entry.row();
    String cell = row.cell(column);
    boolean isStock =
        entry.columns().onHand().contains(column) || entry.columns().available().contains(column);
    // An error or an unknown figure in place of an order must not pass for no order.
    if ((Cells.isMissing(cell) && (isStock || !cell.matches("(?i)#.*|\\?|unknown|error")))
        || StockState.isNotStocked(cell)) {
      return Double.NaN;
    }
    double figure = Cells.isDash(cell) ? 0 : numbers.valueOrNaN(row, column);
    if (Double.isNaN(figure)) {
      throw numbers.notANumber(row, column);
    }
    if (!Double.isFinite(figure) || (figure < 0 && !isStock)) {
      throw row.error(column, "is negative or not finite; give a number of units");
    }
    return figure;
  }

  private StockCount count() {
    Messages messages = sheet.messages();
    if (stocks.isEmpty()) {
      throw messages.gridError("has no row with a stock on hand; check its columns");
    }
    doubts.checkOneDay(stocks.values());
    doubts.checkVariants(stocks.values());
    StockStates states = new StockStates(sheet, stocks.values());
    doubts.checkPacks(items.values());
    doubts.checkReasons(stocks.values());
    doubts.checkRepeats(stocks.values());
    doubts.noteRepeatsAtEverySite(items.values());
    Set<String> inSeveralUnits =
        items.entrySet().stream()
            .filter(item -> doubts.differInUnit(item.getValue()))
            .map(Map.Entry::getKey)
            .collect(Collectors.toSet());
    List<StockRow> rows =
        new StockSums(sheet, states, inSeveralUnits, this::note).of(stocks.values());
    if (!header.has(Field.ON_ORDER)
        && !header.isSettled(Field.ON_ORDER)
        && rows.stream().allMatch(row -> row.onOrder() == 0)) {
      messages.note(
          "No column gives what is on order, so nothing is taken to be. Anything that is on its way would be ordered again.");
    }
    Spellings.nearMatches(List.copyOf(items.keySet())).forEach(messages::note);
    List<String> onRows =
        Notes.join(notes.entrySet(), note -> Notes.on("row", note.getValue(), note.getKey()));
    return StockCount.of(rows, sheet.source(), Notes.join(messages.notes(), onRows));
  }
}
