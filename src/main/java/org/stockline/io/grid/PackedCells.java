package org.stockline.io.grid;

import java.util.AbstractList;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * The wanted cells of a row, joined in one string so that a large catalog takes little memory. The
 * other cells read as empty.
 */
public final class PackedCells extends AbstractList<String> {
  private static final char SEPARATOR = '\0';

  private final String packed;
  private final int size;

  public PackedCells(List<String> cells, IntPredicate wanted) {
    StringBuilder text = new StringBuilder();
    size = cells.size();
    for (int i = 0; i < size; i++) {
      text.append(wanted.test(i) ? cells.get(i).replace(SEPARATOR, '\ufffd') : "")
          .append(SEPARATOR);
    }
    packed = text.toString();
  }

  /** Returns the number of characters that are stored. */
  public int length() {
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
