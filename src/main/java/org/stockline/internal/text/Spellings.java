package org.stockline.internal.text;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds the name that a reference means, despite letter case and despite the "1.0" that pandas and
 * spreadsheets write for "1". It never chooses between two names.
 */
public final class Spellings {
  private static final Pattern IGNORED_IN_NAMES = Pattern.compile("[-_\\s]|^0+(?=.)|[.,;:]$");

  /** The name of the only stage of an item from a plain list. It means every site of the stock. */
  public static final String ALL_SITES = "All sites";

  private static final Pattern WHOLE_NUMBER_WITH_DECIMALS = Pattern.compile("(\\d+)[.,]0{1,2}");

  private final Set<String> names;

  /** The names by their keys. It is filled only once a reference is not spelled as any name is. */
  private final Map<String, List<String>> byKey = new HashMap<>();

  public Spellings(Collection<String> names) {
    this.names = Set.copyOf(names);
  }

  /** Returns the only name that a reference can mean, or else the reference itself. */
  public String resolve(String reference) {
    if (names.contains(reference)) {
      return reference;
    }
    if (byKey.isEmpty()) {
      names.forEach(name -> byKey.computeIfAbsent(key(name), key -> new ArrayList<>(1)).add(name));
    }
    List<String> meant = byKey.getOrDefault(key(reference), List.of());
    return meant.size() == 1 ? meant.get(0) : reference;
  }

  /**
   * Resolves each of some different references, except any that would then be the same as another.
   */
  public List<String> resolveApart(List<String> references) {
    List<String> meant = references.stream().map(this::resolve).toList();
    if (meant.equals(references)) {
      return meant;
    }
    Map<String, Long> uses =
        meant.stream().collect(Collectors.groupingBy(name -> name, Collectors.counting()));
    return IntStream.range(0, meant.size())
        .mapToObj(i -> uses.getOrDefault(meant.get(i), 0L) == 1 ? meant.get(i) : references.get(i))
        .toList();
  }

  /** Returns a note on the references that were resolved to another spelling, if any were. */
  public static List<String> notes(List<String> references, List<String> resolved, String where) {
    List<Integer> changed =
        IntStream.range(0, references.size())
            .filter(i -> !references.get(i).equals(resolved.get(i)))
            .boxed()
            .toList();
    return changed.stream()
        .limit(1)
        .map(
            i ->
                Text.quote(references.get(i))
                    + " in "
                    + where
                    + " is taken to mean "
                    + Text.quote(resolved.get(i))
                    + (changed.size() > 1
                        ? " (" + Text.count(changed.size()) + " such names)."
                        : "."))
        .toList();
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

  private static String key(String name) {
    Matcher number = WHOLE_NUMBER_WITH_DECIMALS.matcher(name);
    return number.matches() ? number.group(1) : name.toLowerCase(Locale.ROOT);
  }
}
