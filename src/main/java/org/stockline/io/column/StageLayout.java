package org.stockline.io.column;

import java.util.List;
import java.util.stream.Stream;
import org.stockline.io.value.Numbers;

/** Assigns the columns of a chain, a tree or a catalog, which have a row for each stage or item. */
public final class StageLayout {
  private StageLayout() {}

  public static Schema schema(List<Field> required, List<Field> optional) {
    return new Schema(required, optional, header -> assignColumns(header, required, optional));
  }

  /**
   * Returns the schema of a catalog, which needs a holding cost or else a value, and may have a
   * floor.
   */
  public static Schema catalog(List<Field> required, List<Field> optional) {
    List<Field> others = required.stream().filter(field -> field != Field.HOLDING_COST).toList();
    return new Schema(
        others,
        Stream.concat(
                optional.stream(),
                Stream.of(
                    Field.HOLDING_COST,
                    Field.UNIT_COST,
                    Field.PRICE,
                    Field.CARRYING_RATE,
                    Field.FLOOR))
            .toList(),
        header -> {
          ValueColumns.assignInCatalog(header);
          assignColumns(
              header, header.columns(ValueColumns.FIELDS).isEmpty() ? required : others, optional);
        });
  }

  private static void assignColumns(Header header, List<Field> required, List<Field> optional) {
    required.forEach(header::assignByName);
    optional.stream().filter(field -> field != Field.SUPPLIER).forEach(header::assignByName);
    // Numbers cannot be told apart by their values, but a lone column of names can.
    for (Field field : required) {
      if (field == Field.STAGE || field == Field.SITE || field == Field.ITEM) {
        header.assignByValues(field, column -> !header.sample().mostly(column, Numbers::isNumber));
      }
    }
    // An optional supplier is often only a vendor's name, so it takes no column from another field,
    // and several are no reason to ask. A parent may lie downstream.
    if (optional.contains(Field.SUPPLIER)) {
      header.assignFirstByName(
          Field.SUPPLIER, column -> !header.heading(column).names(Field.PARENT));
    }
    header.require(required);
    List<Integer> unused =
        header.unused().stream()
            .filter(column -> !header.heading(column).isIn(Synonyms.IRRELEVANT_TO_STAGES))
            // A saved network has each site's fill rate beside its target.
            .filter(
                column ->
                    !(header.has(Field.SITE) && header.heading(column).text().equals("fill_rate")))
            .toList();
    header.noteUnused(
        unused, " To use one, name it with " + header.messages().optionsWith(".withColumn(...)."));
  }
}
