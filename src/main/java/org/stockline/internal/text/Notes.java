package org.stockline.internal.text;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * The notes of a result. To a user it is the list of their sentences. It keeps each as a {@link
 * Note}, so that the display can tell what it says from what it is about. Combine such lists with
 * {@link #join}, since a plain copy keeps only the sentences. Immutable.
 */
public final class Notes extends AbstractList<String> {
  public static final String TIME_LIMIT =
      "The time limit stopped the search, so the cost may be too high. Settings.withTimeLimit gives it longer.";

  public static final String STEADIER_THAN_POISSON =
      "The variance is below the mean. Poisson demand is used, which varies more, so the levels are cautious. Demand.normal, or \"normal\" in a catalog's distribution column, can be steadier.";

  public static final String HELD_BY_BATCH =
      "A reorder point is held at -1, below which the search does not go. A lower one would make some customers wait for a batch to fill, and might cost less.";

  public static final String TWIN_STAGES =
      "Twin stages may be side by side, such as two shops. They are solved as a chain, in which one supplies the other. If one site supplies both, describe a Network, or name that site in a file's supplier column.";

  private static final Notes NONE = new Notes(List.of());

  private final List<Note> notes;

  private Notes(List<Note> notes) {
    this.notes = notes;
  }

  @Override
  public String get(int index) {
    return notes.get(index).toString();
  }

  @Override
  public int size() {
    return notes.size();
  }

  /** Returns the notes behind any list. A plain sentence is a note on the whole result. */
  public static List<Note> of(List<String> list) {
    return list instanceof Notes own
        ? own.notes
        : list.stream().map(text -> new Note(text, "", List.of())).toList();
  }

  /** Returns a note on the whole result if a condition holds, and else none. */
  public static List<String> when(boolean condition, String text) {
    return condition ? List.of(text) : NONE;
  }

  /**
   * Returns the sentence that ends a study's text if some of its searches did not finish, or
   * nothing.
   */
  public static String stoppedSearches(long count) {
    return count == 0
        ? ""
        : ". The time limit stopped "
            + Text.count(count)
            + " of the searches, whose costs may be too high";
  }

  /** Returns a note if some stores keep targets of their own while another target changes. */
  public static List<String> onOwnTargets(List<String> stores, String whatever) {
    return on("store", stores, "Keeps its own target, " + whatever + ".");
  }

  /** Returns a note on some things, unless there are none. */
  public static List<String> on(String noun, List<String> names, String text) {
    return on(noun, names, text, "");
  }

  /** Does the same with a sentence of advice after the text. */
  public static List<String> on(String noun, List<String> names, String text, String advice) {
    return names.isEmpty()
        ? NONE
        : new Notes(List.of(new Note(text, advice, List.of()).within(noun, names)));
  }

  /** Returns the notes of all the lists, each once. */
  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only read.
  public static List<String> join(List<String>... lists) {
    return join(Arrays.asList(lists), list -> list);
  }

  /** Returns the notes of many things, each once. */
  public static <T> List<String> join(Collection<T> things, Function<T, List<String>> notes) {
    Map<String, Note> distinct = new LinkedHashMap<>();
    for (T thing : things) {
      of(notes.apply(thing)).forEach(note -> distinct.putIfAbsent(note.toString(), note));
    }
    return distinct.isEmpty() ? NONE : new Notes(List.copyOf(distinct.values()));
  }

  /**
   * Returns each note that any of many things carries, as a note on those things. A single thing
   * with no name is left unnamed.
   */
  public static <T> List<String> counted(
      String noun, List<T> things, Function<T, String> name, Function<T, List<String>> notes) {
    Map<Note, List<String>> names = new LinkedHashMap<>();
    for (T thing : things) {
      for (Note note : of(notes.apply(thing))) {
        names.computeIfAbsent(note, key -> new ArrayList<>()).add(name.apply(thing));
      }
    }
    List<Note> counted = new ArrayList<>();
    names.forEach(
        (note, own) -> counted.add(own.equals(List.of("")) ? note : note.within(noun, own)));
    return new Notes(counted);
  }
}
