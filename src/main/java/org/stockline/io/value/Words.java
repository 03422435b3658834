package org.stockline.io.value;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Normalises headers and names, so that their case, accents and punctuation do not matter. */
public final class Words {
  /** Longer text is no header or name, and is not worth the time that the patterns would take. */
  public static final int MAX_LENGTH = 200;

  /** A part in round or square brackets. */
  public static final Pattern BRACKETS = Pattern.compile("\\(.*\\)|\\[.*]", Pattern.DOTALL);

  private static final Pattern ACCENTS = Pattern.compile("\\p{M}");

  /** A capital within camelCase, or a run of anything but letters, digits and percent signs. */
  private static final Pattern WORD_BREAKS =
      Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})|[^\\p{L}\\p{N}%]+");

  private Words() {}

  /** Returns where a header is among some names, or failing that, where those with its key are. */
  public static List<Integer> indexesOf(String wanted, List<String> names) {
    List<Integer> exact =
        IntStream.range(0, names.size()).filter(i -> names.get(i).equals(wanted)).boxed().toList();
    String key = key(wanted);
    return !exact.isEmpty() || key.isEmpty()
        ? exact
        : IntStream.range(0, names.size())
            .filter(i -> key(names.get(i)).equals(key))
            .boxed()
            .toList();
  }

  /** Does the same, but also finds a column by its place, as "column 3". */
  public static List<Integer> columnsOf(String wanted, List<String> names) {
    List<Integer> found = indexesOf(wanted, names);
    return found.isEmpty()
        ? IntStream.range(0, names.size())
            .filter(i -> placeName(i).equalsIgnoreCase(wanted))
            .boxed()
            .toList()
        : found;
  }

  /** Returns the name of a column, counted from 0, that has no header of its own. */
  public static String placeName(int column) {
    return "column " + (column + 1);
  }

  /** Returns a text's words in lower case, without accents, and with single spaces between them. */
  public static String spaced(String text) {
    String plain = ACCENTS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD)).replaceAll("");
    return WORD_BREAKS.matcher(plain).replaceAll(" ").strip().toLowerCase(Locale.ROOT);
  }

  /**
   * Returns a text's words run together, less any in brackets: "Lead time (days)" is "leadtime".
   */
  public static String key(String text) {
    return text.length() > MAX_LENGTH
        ? ""
        : spaced(BRACKETS.matcher(text).replaceAll("")).replace(" ", "").replace("%", "");
  }
}
