package org.stockline.jupyter;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.stockline.internal.text.Note;
import org.stockline.internal.text.Text;

/**
 * The notes that a notebook has shown in full. A result carries the notes of its inputs, so without
 * this each would appear again under every result.
 */
final class ShownNotes {
  /** Older notes are forgotten, and are then shown in full again. */
  private static final int MOST_REMEMBERED = 200;

  /** A note that was shown before is recalled by about this many of its first characters. */
  private static final int REMINDER_LENGTH = 40;

  /** For each note, the heading of the result that it was shown under. */
  private final Map<Note, String> headings = new LinkedHashMap<>();

  synchronized void forget() {
    headings.clear();
  }

  /**
   * Returns those of a result's notes that another has shown, and remembers the rest. The result
   * that showed a note keeps showing it, since running its cell again replaces that output.
   */
  synchronized List<Note> repeatedAmong(List<Note> notes, String heading) {
    List<Note> repeated = notes.stream().filter(note -> wasShownElsewhere(note, heading)).toList();
    notes.stream()
        .filter(note -> !repeated.contains(note))
        .forEach(note -> headings.put(note, heading));
    while (headings.size() > MOST_REMEMBERED) {
      headings.remove(headings.keySet().iterator().next());
    }
    return repeated;
  }

  /** A note counts as shown also if a study has shown it for some of its cases or items. */
  private boolean wasShownElsewhere(Note note, String heading) {
    return !heading.equals(headings.get(note))
        && headings.keySet().stream().anyMatch(shown -> note.repeats(shown) || shown.repeats(note));
  }

  /** Returns one line that recalls these notes by their first words. */
  static String reminder(List<Note> notes) {
    return Text.count(notes.size(), "note")
        + " as before: "
        + notes.stream().map(note -> firstWords(note.toString())).collect(Collectors.joining(" "));
  }

  private static String firstWords(String note) {
    int end = note.indexOf(' ', REMINDER_LENGTH);
    return end < 0 ? note : note.substring(0, end).replaceFirst("[,.;:]$", "") + "…";
  }
}
