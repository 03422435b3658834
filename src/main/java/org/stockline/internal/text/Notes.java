package org.stockline.internal.text;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Puts together the notes that results carry. */
public final class Notes {
  public static final String TIME_LIMIT =
      "The time limit stopped the search, so the cost may be too high. Settings.withTimeLimit gives it longer.";

  public static final String STEADIER_THAN_POISSON =
      "The variance is below the mean. Poisson demand is used, which varies more, so the levels are cautious. Demand.normal, or \"normal\" in a catalog's distribution column, can be steadier.";

  public static final String HELD_BY_BATCH =
      "A reorder point is held at -1, below which the search does not go. A lower one would make some customers wait for a batch to fill, and might cost less.";

  public static final String TWIN_STAGES =
      "Twin stages may be side by side, such as two shops. They are solved as a chain, in which one supplies the other. If one site supplies both, describe a Network, or name that site in a file's supplier column.";

  private static final int MOST_NAMES_QUOTED = 3;
  private static final Pattern IGNORED_IN_NAMES = Pattern.compile("[-_\\s]|^0+(?=.)|[.,;:]$");

  private Notes() {}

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

  /** Returns a note that starts with the things that it is about, unless there are none. */
  public static List<String> on(String noun, List<String> names, String note) {
    return names.isEmpty() ? List.of() : List.of(some(noun, names) + ": " + note);
  }

  /** Returns both lists, each note once. */
  public static List<String> join(List<String> first, List<String> second) {
    return second.isEmpty()
        ? List.copyOf(first)
        : Stream.concat(first.stream(), second.stream()).distinct().toList();
  }

  /**
   * Returns one line for each note that any of many things carries, with their count. One with no
   * name needs none.
   */
  public static <T> List<String> counted(
      String noun, List<T> things, Function<T, String> name, Function<T, List<String>> notes) {
    Map<String, List<String>> names = new LinkedHashMap<>();
    for (T thing : things) {
      for (String note : notes.apply(thing)) {
        names.computeIfAbsent(note, key -> new ArrayList<>()).add(name.apply(thing));
      }
    }
    return names.entrySet().stream()
        .map(
            e ->
                e.getValue().equals(List.of(""))
                    ? e.getKey()
                    : some(noun, e.getValue()) + ": " + e.getKey())
        .toList();
  }

  /** Returns a count with the first few names: 5 items ("A", "B", "C", ...). */
  public static String some(String noun, List<String> names) {
    return Text.count(names.size(), noun) + " (" + Text.quote(names, MOST_NAMES_QUOTED) + ")";
  }

  /** Returns a note if some items' names differ only in case, spacing or leading zeros. */
  public static List<String> nearMatches(List<String> names) {
    Map<String, String> first = new HashMap<>();
    String example = "";
    int count = 0;
    for (String name : names) {
      String twin = first.putIfAbsent(normalisedName(name), name);
      if (twin != null && count++ == 0) {
        example = Text.quote(twin) + " and " + Text.quote(name);
      }
    }
    return count == 0
        ? List.of()
        : List.of(
            example
                + " nearly match, and are taken as different items"
                + (count > 1 ? " (" + Text.count(count) + " such pairs)" : "")
                + ". If they are one, spell them alike.");
  }

  /** Returns what is left of a name without its case, spacing and leading zeros. */
  public static String normalisedName(String name) {
    return IGNORED_IN_NAMES
        .matcher(Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT))
        .replaceAll("");
  }
}
