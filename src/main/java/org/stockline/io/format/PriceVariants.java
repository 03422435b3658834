package org.stockline.io.format;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.stockline.internal.text.Text;
import org.stockline.io.column.Field;
import org.stockline.io.column.Header;
import org.stockline.io.column.ItemSearch;
import org.stockline.io.column.Row;
import org.stockline.io.column.Sheet;
import org.stockline.io.value.Packs;

/**
 * Asks before a price list's rows for one name are averaged, if they differ in their pack size or
 * in a column such as the size, and so may not be the prices of one thing.
 */
final class PriceVariants {
  private final Sheet sheet;
  private final Header header;
  private final int packColumn;

  /** A column of codes that may name the items better, or -1. */
  private final int code;

  /** The columns to compare, and each item's first cells in them. */
  private final List<Integer> columns = new ArrayList<>();

  private final Map<String, List<String>> firstCells = new HashMap<>();

  /**
   * For each of those columns, the first row of each item that differs there from the item's first.
   */
  private final Map<Integer, Map<String, Row>> differing = new LinkedHashMap<>();

  private boolean hasPacks;

  PriceVariants(Sheet sheet) {
    this.sheet = sheet;
    header = sheet.header();
    code = ItemSearch.uniqueCode(header);
    packColumn = header.isSettled(Field.PACK_SIZE) ? -1 : header.column(Field.PACK_SIZE);
    if (packColumn >= 0) {
      columns.add(packColumn);
    }
    if (!header.isSettled(Field.ITEM)) {
      columns.addAll(ItemSearch.variantColumns(header));
      if (code >= 0 && !columns.contains(code)) {
        columns.add(code);
      }
    }
    columns.forEach(column -> differing.put(column, new LinkedHashMap<>()));
  }

  void add(String item, Row row) {
    if (columns.isEmpty()) {
      return;
    }
    hasPacks |= packColumn >= 0 && Packs.units(row.cell(packColumn)).orElse(1) > 1;
    List<String> cells = columns.stream().map(row::cell).toList();
    List<String> first = firstCells.computeIfAbsent(item, key -> cells);
    for (int i = 0; i < cells.size(); i++) {
      if (!cells.get(i).equalsIgnoreCase(first.get(i))) {
        differing
            .computeIfAbsent(columns.get(i), key -> new LinkedHashMap<>())
            .putIfAbsent(item, row);
      }
    }
  }

  /** Asks about the first such item whose prices differ too. */
  void check(Predicate<String> hasSeveralPrices) {
    differing.values().forEach(rows -> rows.keySet().removeIf(hasSeveralPrices.negate()));
    differing.values().removeIf(Map::isEmpty);
    // Packs such as "750 ml" hold no number of units, and so make variants, as sizes do.
    boolean countsUnits =
        differing.getOrDefault(packColumn, Map.of()).values().stream()
            .allMatch(row -> Packs.units(row.cell(packColumn)).isPresent());
    if (!countsUnits && header.isSettled(Field.ITEM)) {
      differing.remove(packColumn);
    }
    String forPacks = "are for whole packs, pass " + header.optionCall(Field.PACK_SIZE, packColumn);
    if (differing.isEmpty()) {
      if (hasPacks) {
        sheet.note(
            "Each price is taken to be for one unit, whatever column "
                + header.heading(packColumn)
                + " says. If they "
                + forPacks
                + ".");
      }
      return;
    }
    int column = differing.keySet().iterator().next();
    Row row = differing.values().iterator().next().values().iterator().next();
    String problem =
        "differs from an earlier row for "
            + Text.quote(row.name(Field.ITEM))
            + ", which has another price; ";
    if (column == packColumn && countsUnits) {
      throw row.error(
          column,
          problem
              + "if the prices "
              + forPacks
              + "; if they are for one unit, pass "
              + header.optionCall(Field.PACK_SIZE, -1));
    }

    List<Integer> parts =
        Stream.concat(
                header.columns(Field.ITEM).stream(),
                differing.keySet().stream().filter(part -> part != code))
            .toList();
    throw row.error(
        column,
        problem
            + (code < 0
                ? ""
                : "if column "
                    + header.heading(code)
                    + " has the items' codes, pass "
                    + header.optionCall(Field.ITEM, code)
                    + "; ")
            + (parts.size() == 1
                ? ""
                : "to tell the items apart by "
                    + header.list(parts)
                    + ", pass "
                    + header.optionCall(Field.ITEM, parts)
                    + "; ")
            + "for the mean of their prices, pass "
            + header.optionCall(Field.ITEM, header.column(Field.ITEM)));
  }
}
