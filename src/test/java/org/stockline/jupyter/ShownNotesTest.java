package org.stockline.jupyter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.stockline.internal.text.Note;
import org.stockline.internal.text.Notes;

/** The display tells notes apart by their data, and not by their wording. */
class ShownNotesTest {
  private static final List<String> OWN = Notes.on("store", List.of("Oslo"), "Keeps its target.");

  private static List<Note> repeated(List<String> first, List<String> second) {
    ShownNotes shown = new ShownNotes();
    shown.repeatedAmong(Notes.of(first), "First");
    return shown.repeatedAmong(Notes.of(second), "Second");
  }

  @Test
  void aNoteThatAStudyPassesOnIsTheSameNote() {
    List<String> study =
        Notes.join(
            List.of("Another."),
            Notes.counted("case", List.of("A", "B"), name -> name, name -> OWN));
    assertThat(study)
        .containsExactly(
            "Another.", "2 cases (\"A\", \"B\"): 1 store (\"Oslo\"): Keeps its target.");
    assertThat(repeated(OWN, study)).map(Note::toString).containsExactly(study.get(1));
    assertThat(repeated(study, OWN)).isEqualTo(Notes.of(OWN));
  }

  @Test
  void theSameWordsOnOtherThingsAreANewNote() {
    assertThat(repeated(OWN, Notes.on("store", List.of("Rome"), "Keeps its target."))).isEmpty();
  }

  @Test
  void aSentenceThatOnlyEndsLikeAnotherIsANewNote() {
    assertThat(repeated(List.of("Sold."), List.of("Column 3 (units): Sold."))).isEmpty();
  }
}
