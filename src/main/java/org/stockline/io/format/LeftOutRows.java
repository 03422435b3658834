package org.stockline.io.format;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.text.Text;
import org.stockline.io.grid.Messages;

/** Counts the rows of a history that are no sales or cannot be read, and notes them. */
final class LeftOutRows {
  /** Up to one row in this many may be unreadable. More suggests that the file is being misread. */
  private static final int ROWS_PER_UNREADABLE_ROW = 100;

  /** Why a row is no sale. */
  enum Reason {
    UNITS("of units"),
    TOTAL("of totals"),
    REPEATED_HEADER("repeating the header"),
    NO_DATE("with no date"),
    NO_QUANTITY("with no quantity"),
    ERROR("with an error such as #N/A in place of the item"),
    CANCELLED("marked as cancelled or returned"),
    NOT_ORDERED("marked as a draft, a quotation or a failed order"),
    RECEIPT("of stock coming in");

    private final String description;

    Reason(String description) {
      this.description = description;
    }
  }

  private static final class Tally {
    final int firstLine;
    int count;

    Tally(int firstLine) {
      this.firstLine = firstLine;
    }
  }

  private final Messages messages;
  private final Map<Reason, Tally> skipped = new EnumMap<>(Reason.class);
  private int unreadableCount;
  private @Nullable IllegalArgumentException firstUnreadable;

  LeftOutRows(Messages messages) {
    this.messages = messages;
  }

  void skip(Reason reason, int line) {
    skipped.computeIfAbsent(reason, key -> new Tally(line)).count++;
  }

  /** Counts an unreadable row, and gives up as soon as there are more than any file may have. */
  void unreadable(Supplier<IllegalArgumentException> error) {
    if (firstUnreadable == null) {
      firstUnreadable = error.get();
    }
    if (++unreadableCount > Ledger.MAX_ENTRIES / ROWS_PER_UNREADABLE_ROW) {
      throw firstUnreadable;
    }
  }

  Optional<IllegalArgumentException> firstUnreadable() {
    return Optional.ofNullable(firstUnreadable);
  }

  /** Notes the unreadable rows, or refuses the first if they are too many for this many entries. */
  void noteOrRefuseUnreadable(int entries) {
    if (firstUnreadable == null) {
      return;
    }
    if ((long) unreadableCount * ROWS_PER_UNREADABLE_ROW > entries) {
      throw firstUnreadable;
    }
    messages.note(
        "Left out "
            + Text.count(unreadableCount, "row")
            + " that cannot be read, such as "
            + firstUnreadable.getMessage()
            + ".");
  }

  void noteSkipped() {
    if (skipped.isEmpty()) {
      return;
    }
    StringJoiner note = new StringJoiner(", ", "Left out ", ".");
    skipped.forEach(
        (reason, tally) -> {
          String lines = messages.position(tally.firstLine) + (tally.count > 1 ? ", ..." : "");
          note.add(Text.count(tally.count, "row") + " " + reason.description + " (" + lines + ")");
        });
    messages.note(note.toString());
  }
}
