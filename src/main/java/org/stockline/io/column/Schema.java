package org.stockline.io.column;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * What a format looks for in a header.
 *
 * @param required the fields by which the header is recognised
 * @param optional the other fields that the format can use
 * @param telling those of the optional fields for which a workbook's sheet is preferred
 * @param plural the fields that the options may give several columns
 * @param assignColumns gives the fields their columns, or refuses the header
 */
public record Schema(
    List<Field> required,
    List<Field> optional,
    List<Field> telling,
    List<Field> plural,
    Consumer<Header> assignColumns) {
  /** Returns a schema in which only an item's name may stand in several columns. */
  static Schema of(List<Field> required, List<Field> optional, Consumer<Header> assignColumns) {
    return new Schema(required, optional, List.of(), List.of(Field.ITEM), assignColumns);
  }

  List<Field> fields() {
    return Stream.concat(required.stream(), optional.stream()).toList();
  }
}
