package org.stockline.io;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.stockline.internal.Text;

/** Where the wanted columns are, and what the user called them. */
final class Header {
  private final List<String> names;
  private final List<String> keys;
  private final List<Field> required;

  Header(List<String> names, List<Field> required) {
    this.names = names;
    this.keys = names.stream().map(Field::key).toList();
    this.required = required;
  }

  List<Field> missing() {
    return required.stream().filter(field -> field.find(keys).isEmpty()).toList();
  }

  int width() {
    return names.size();
  }

  String name(int column) {
    return names.get(column);
  }

  /** Returns the column of each field that is present, or says what is wrong with the header. */
  Map<Field, Integer> columns(String where, List<Field> optional) {
    if (!missing().isEmpty()) {
      throw new IllegalArgumentException(
          where
              + ": no column "
              + missing()
              + " among "
              + names.stream().limit(20).map(Text::quote).toList()
              + "; the header needs "
              + required
              + ", separated by commas, semicolons or tabs");
    }
    Map<Field, Integer> columns = new EnumMap<>(Field.class);
    for (Field field : Stream.concat(required.stream(), optional.stream()).toList()) {
      List<Integer> found = field.find(keys);
      if (found.size() > 1) {
        throw new IllegalArgumentException(
            where
                + ": columns "
                + found.stream().map(i -> Text.quote(names.get(i))).toList()
                + " are all "
                + field
                + "; keep one");
      }
      found.forEach(column -> columns.put(field, column));
    }
    return columns;
  }
}
