package org.stockline.io.value;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.stockline.internal.text.Text;
import org.stockline.io.grid.Messages;

/**
 * The distinct texts of a history's times, collected while the rows stream past, each with the cell
 * in which it first appears. A {@code Timeline} reads them at the end.
 */
public final class TimeTexts {
  /** This bounds the memory that is used if the wrong column was taken for the dates. */
  private static final int MAX_TEXTS = 1_000_000;

  private final Messages messages;
  private final Map<String, Integer> indexes = new HashMap<>();
  private final List<String> texts = new ArrayList<>();
  private final IntArrayList lines = new IntArrayList();
  private final IntArrayList columns = new IntArrayList();

  public TimeTexts(Messages messages) {
    this.messages = messages;
  }

  /** Returns the index of a text, which is added if it is new. */
  public int add(String text, int line, int column) {
    Integer index = indexes.get(text);
    if (index == null) {
      index = texts.size();
      if (index == MAX_TEXTS) {
        throw messages.cellError(
            line,
            column,
            text,
            "is past the limit of "
                + Text.count(MAX_TEXTS)
                + " different dates; check that this is the column of dates");
      }
      indexes.put(text, index);
      texts.add(text);
      lines.add(line);
      columns.add(column);
    }
    return index;
  }

  /** Returns the texts in the order of their first appearance. */
  List<String> all() {
    return texts;
  }

  /** Returns an error about the cell in which a text first appears. */
  IllegalArgumentException error(String text, String problem) {
    int index = indexes.getOrDefault(text, 0);
    return messages.cellError(lines.getInt(index), columns.getInt(index), text, problem);
  }

  String position(String text) {
    return messages.position(lines.getInt(indexes.getOrDefault(text, 0)));
  }
}
