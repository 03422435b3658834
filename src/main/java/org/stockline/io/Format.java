package org.stockline.io;

import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.stockline.io.value.Numbers;

/**
 * What a reader looks for in a header.
 *
 * @param required the columns that mark the header
 * @param optional the others that it can use
 * @param choice chooses the sheet's columns, or says what is wrong with them
 */
record Format(List<Field> required, List<Field> optional, Consumer<Sheet> choice) {
  /** Headers that cannot change a chain's answer, among them those of a saved result. */
  private static final Pattern HARMLESS =
      Pattern.compile(
          "|.*(description|name|notes?|comments?|remarks?|category|supplier|vendor|owner|currency)|(row|line)?(id|no|number|index)|stagenumber|totalleadtime"
              + "|(local|echelon)level|onhand|backorders|(item|currentitem|total)?cost|(current)?service|optimal|method|lowerbound|piecesperproduct|(safety|cycle)stock|rule|(daysof)?cover");

  /** Returns a format with a row for each stage or item, whose columns go by their names. */
  static Format ofStages(List<Field> required, List<Field> optional) {
    return new Format(
        required,
        optional,
        sheet -> {
          Header header = sheet.header;
          Stream.concat(required.stream(), optional.stream())
              .forEach(field -> header.take(field, column -> true));
          // Numbers cannot be told apart by their values, but a lone column of names can.
          for (Field field : required) {
            if (field == Field.STAGE || field == Field.ITEM) {
              header.infer(field, column -> !sheet.mostly(column, Numbers::isNumber));
            }
          }
          header.require(required);
          List<Integer> unused =
              header.unused().stream()
                  .filter(column -> !header.heading(column).matches(HARMLESS))
                  .toList();
          if (!unused.isEmpty()) {
            sheet.messages.note(
                header.notUsed(unused)
                    + " To use one, name it with FileOptions.defaults().withColumn(...).");
          }
        });
  }
}
