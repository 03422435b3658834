package org.stockline.io.column;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.stockline.io.value.Numbers;

/** Assigns the columns of a chain, a tree or a catalog, which have a row for each stage or item. */
public final class StageLayout {
  private StageLayout() {}

  public static Schema schema(List<Field> required, List<Field> optional) {
    return Schema.of(required, optional, header -> assignColumns(header, required, optional));
  }

  /**
   * Returns the schema of a catalog with these further fields. It needs a holding cost or else a
   * value. With no stages it is a plain list of items, and with no targets a call must give one.
   */
  public static Schema catalog(List<Field> further) {
    List<Field> required = List.of(Field.ITEM, Field.LEAD_TIME);
    List<Field> usual = List.of(Field.STAGE, Field.TARGET);
    List<Field> optional = Stream.concat(usual.stream(), further.stream()).toList();
    List<Field> extras =
        List.of(Field.HOLDING_COST, Field.UNIT_COST, Field.PRICE, Field.CARRYING_RATE, Field.FLOOR);
    return new Schema(
        required,
        Stream.concat(optional.stream(), extras.stream()).toList(),
        usual,
        List.of(Field.ITEM),
        header -> {
          ValueColumns.assignInCatalog(header);
          assignColumns(header, required, optional);
          ValueColumns.requireInCatalog(header);
        });
  }

  private static void assignColumns(Header header, List<Field> required, List<Field> optional) {
    // A saved network has each site's fill rate beside its target, which may be empty.
    boolean namesTarget = header.hasHeading("target");
    IntPredicate isResult =
        column -> namesTarget && header.heading(column).text().equals("fill_rate");
    required.forEach(header::assignByName);
    optional.stream()
        .filter(field -> field != Field.SUPPLIER)
        .forEach(field -> header.assignByName(field, isResult.negate()));
    // Numbers cannot be told apart by their values, but a lone column of names can.
    IntPredicate holdsNames = column -> !header.sample().mostly(column, Numbers::isNumber);
    for (Field field : required) {
      if (field == Field.STAGE || field == Field.SITE || field == Field.ITEM) {
        header.assignByValues(field, holdsNames);
      }
    }
    if (optional.contains(Field.STAGE)) {
      header.assignByValues(Field.ITEM, column -> header.heading(column).isIn(Synonyms.NAMES));
      if (mayHaveStages(header)) {
        header.assignByValues(Field.STAGE, holdsNames);
      }
      if (header.has(Field.STAGE)) {
        GroupNames.assign(header, Field.ITEM);
      } else {
        header.assignByValues(
            Field.DEMAND_RATE,
            column ->
                header.heading(column).unit() != null
                    && header.heading(column).isIn(Synonyms.SALES_RATES));
      }
    }
    // An optional supplier is often only a vendor's name, so it takes no column from another field,
    // and several are no reason to ask. A parent may lie downstream.
    if (optional.contains(Field.SUPPLIER)) {
      header.assignFirstByName(
          Field.SUPPLIER, column -> !header.heading(column).names(Field.PARENT));
    }
    header.require(required);
    header.noteUnused(
        header.unused(
            column ->
                !header.heading(column).isIn(Synonyms.IRRELEVANT_TO_STAGES)
                    && !(header.has(Field.SITE) && isResult.test(column))),
        " To use one, name it with " + header.messages().optionsWith(".withColumn(...)."));
  }

  /**
   * In a plain list, which has one row for each item, a column of text only describes the items.
   */
  private static boolean mayHaveStages(Header header) {
    int item = header.column(Field.ITEM);
    return header.sample().hasRepeats(item)
        || header.sample().lines().stream().anyMatch(line -> line.cell(item).isEmpty())
        || (header.has(Field.TARGET)
            && header
                .unused(
                    column ->
                        header.heading(column).isIn(Synonyms.IRRELEVANT_TO_STAGES)
                            && !header.sample().mostly(column, Numbers::isNumber))
                .isEmpty());
  }
}
