package org.stockline.internal.text;

import java.util.List;
import java.util.stream.Stream;

/**
 * One remark on a result.
 *
 * @param text what was assumed, was left out or looks wrong, as a table's note column also words it
 * @param advice a further sentence that such a column leaves out; often empty
 * @param about the things that it concerns, the widest first, such as the cases of a study and then
 *     their stores; empty if it concerns the whole result
 */
public record Note(String text, String advice, List<Things> about) {
  /** Some items, stores or cases, with the word for one of them. */
  public record Things(String noun, List<String> names) {}

  /** Returns this note as one that is passed on for some wider things. */
  Note within(String noun, List<String> names) {
    return new Note(
        text, advice, Stream.concat(Stream.of(new Things(noun, names)), about.stream()).toList());
  }

  /** Returns whether this is another note, or that note as a study passes it on. */
  public boolean repeats(Note other) {
    int wider = about.size() - other.about.size();
    return text.equals(other.text)
        && wider >= 0
        && about.subList(wider, about.size()).equals(other.about);
  }

  @Override
  public String toString() {
    String words = advice.isEmpty() ? text : text + " " + advice;
    for (int i = about.size() - 1; i >= 0; i--) {
      words = Text.some(about.get(i).noun, about.get(i).names) + ": " + words;
    }
    return words;
  }
}
