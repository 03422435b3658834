package org.stockline.io;

import java.util.AbstractList;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * A row's wanted cells in one string, which keeps a large catalog small. The others read as empty.
 */
final class PackedCells extends AbstractList<String> {
  private static final char SEPARATOR = '\0';

  private final String packed;
  private final int size;

  PackedCells(List<String> cells, IntPredicate wanted) {
    StringBuilder text = new StringBuilder();
    size = cells.size();
    for (int i = 0; i < size; i++) {
      text.append(wanted.test(i) ? cells.get(i).replace(SEPARATOR, '\ufffd') : "")
          .append(SEPARATOR);
    }
    packed = text.toString();
  }

  int length() {
    return packed.length();
  }

  @Override
  public String get(int index) {
    int start = 0;
    for (int i = 0; i < index; i++) {
      start = packed.indexOf(SEPARATOR, start) + 1;
    }
    return packed.substring(start, packed.indexOf(SEPARATOR, start));
  }

  @Override
  public int size() {
    return size;
  }
}
