package org.stockline.io.format;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.stockline.internal.job.Job;
import org.stockline.internal.table.SavedColumn;
import org.stockline.internal.text.Spellings;
import org.stockline.io.column.Field;
import org.stockline.io.column.Header;
import org.stockline.io.column.Row;
import org.stockline.io.column.Schema;
import org.stockline.io.column.Sheet;
import org.stockline.io.column.StageLayout;
import org.stockline.io.value.Words;
import org.stockline.study.Catalog;
import org.stockline.study.catalog.CatalogContents;
import org.stockline.study.catalog.CatalogItem;
import org.stockline.study.catalog.CatalogRow;

/**
 * Reads a catalog, which has a row for each item and stage. An item's stages stand upstream first,
 * unless a column names their suppliers. A plain list has no stages, and each of its items has one.
 */
public final class CatalogFormat {
  private static final List<Field> NUMERIC =
      Stream.concat(NetworkFormat.NUMERIC.stream(), Stream.of(Field.CURRENT_LEVEL)).toList();

  public static final Schema SCHEMA =
      StageLayout.catalog(
          List.of(
              Field.DEMAND_RATE,
              Field.DEMAND_VARIANCE,
              Field.DEMAND_SD,
              Field.DISTRIBUTION,
              Field.MEASURE,
              Field.WINDOW,
              Field.CURRENT_LEVEL,
              Field.TIME_UNIT,
              Field.CURRENCY,
              Field.BATCH,
              Field.REVIEW_INTERVAL,
              Field.LEAD_TIME_SD,
              Field.SUPPLIER));

  /** Most items have few stages, and a list of the default size for each would waste memory. */
  private static final int TYPICAL_STAGES = 4;

  private CatalogFormat() {}

  public static Catalog read(Sheet sheet) {
    StageColumns columns = new StageColumns(sheet, NUMERIC, Field.ITEM, Field.STAGE);
    columns.noteUnitsOfDemandAndWindow();
    columns.noteIfServiceLevel();
    noteIfStockOnHand(sheet);
    Map<String, Integer> itemIndexes = new HashMap<>();
    Map<String, String> internedStageNames = new HashMap<>();
    List<List<Row>> rowsByItem = new ArrayList<>();
    List<CatalogRow> fileOrder = new ArrayList<>();
    Map<Integer, Row> unnamedRowAfterItem = new HashMap<>();
    int previous = -1;
    for (Row row : withoutTotals(columns)) {
      Job.poll();
      int item = itemIndexes.computeIfAbsent(row.name(Field.ITEM), name -> rowsByItem.size());
      if (item == rowsByItem.size()) {
        rowsByItem.add(new ArrayList<>(TYPICAL_STAGES));
      }
      boolean unnamed =
          row.cell(Field.ITEM).isEmpty()
              && !row.cell(Field.STAGE).isEmpty()
              && row.cell(SavedColumn.UNNAMED).isEmpty();
      if (unnamed && previous >= 0 && previous != item) {
        unnamedRowAfterItem.putIfAbsent(previous, row);
      }
      previous = item;
      String stage = internedStageNames.computeIfAbsent(row.name(Field.STAGE), name -> name);
      fileOrder.add(new CatalogRow(item, rowsByItem.get(item).size(), stage));
      rowsByItem.get(item).add(row);
    }
    List<CatalogItem> items = new ArrayList<>();
    for (int i = 0; i < rowsByItem.size(); i++) {
      Job.advance(i / (double) rowsByItem.size());
      items.add(
          new CatalogItemRows(columns, rowsByItem.get(i))
              .read(unnamedRowAfterItem.get(i), rowsByItem.size() == 1));
    }
    Spellings.nearMatches(items.stream().map(CatalogItem::name).toList()).forEach(sheet::note);
    return Catalog.of(
        new CatalogContents(
                items, fileOrder, sheet.header().has(Field.CURRENT_LEVEL), sheet.source())
            .withNotes(sheet.messages().notes(), List.of()));
  }

  private static void noteIfStockOnHand(Sheet sheet) {
    Header header = sheet.header();
    if (header.has(Field.CURRENT_LEVEL)
        && !header.isSettled(Field.CURRENT_LEVEL)
        && Words.key(sheet.heading(Field.CURRENT_LEVEL).text()).contains("stock")) {
      sheet.note(
          "Column "
              + header.heading(header.column(Field.CURRENT_LEVEL))
              + " is read as today's base-stock level, which covers stock on order as well as stock on hand. If it is only the stock on hand, the comparison with today is wrong; to leave it out, pass "
              + header.optionCall(Field.CURRENT_LEVEL, -1)
              + ".");
    }
  }

  /** Returns the rows without the grand total and each item's subtotal. */
  private static List<Row> withoutTotals(StageColumns columns) {
    List<Row> all = columns.rows;
    if (all.get(all.size() - 1).cell(Field.STAGE).isEmpty()) {
      all = columns.withoutTotal(all, Field.ITEM);
    }
    List<Row> kept = new ArrayList<>();
    int start = 0;
    for (int end = 1; end <= all.size(); end++) {
      if (end == all.size()
          || !all.get(end).cell(Field.ITEM).equals(all.get(start).cell(Field.ITEM))) {
        kept.addAll(columns.withoutTotal(all.subList(start, end), Field.STAGE));
        start = end;
      }
    }
    return kept;
  }
}
