package org.stockline.io.column;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * What a format looks for in a header.
 *
 * @param required the fields by which the header is recognised
 * @param optional the other fields that the format can use
 * @param assignColumns gives the fields their columns, or refuses the header
 */
public record Schema(List<Field> required, List<Field> optional, Consumer<Header> assignColumns) {
  List<Field> fields() {
    return Stream.concat(required.stream(), optional.stream()).toList();
  }
}
