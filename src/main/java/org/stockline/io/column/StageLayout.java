package org.stockline.io.column;

import java.util.List;
import org.stockline.io.value.Numbers;

/** Assigns the columns of a chain, a tree or a catalog, which have a row for each stage or item. */
public final class StageLayout {
  private StageLayout() {}

  public static Schema schema(List<Field> required, List<Field> optional) {
    return new Schema(required, optional, header -> assignColumns(header, required, optional));
  }

  private static void assignColumns(Header header, List<Field> required, List<Field> optional) {
    required.forEach(header::assignByName);
    optional.forEach(header::assignByName);
    // Numbers cannot be told apart by their values, but a lone column of names can.
    for (Field field : required) {
      if (field == Field.STAGE || field == Field.ITEM) {
        header.assignByValues(field, column -> !header.sample().mostly(column, Numbers::isNumber));
      }
    }
    header.require(required);
    List<Integer> unused =
        header.unused().stream()
            .filter(column -> !header.heading(column).isIn(Synonyms.IRRELEVANT_TO_STAGES))
            .toList();
    header.noteUnused(
        unused, " To use one, name it with " + header.messages().optionsWith(".withColumn(...)."));
  }
}
