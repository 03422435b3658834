package org.stockline.io.value;

import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads how many units a pack holds, from a pack size or a unit of measure. */
public final class Packs {
  private static final Pattern SINGLE =
      Pattern.compile("|ea|each|pcs?|pieces?|units?|items?|singles?|nos?|stk?|stuck");

  /** One whole number among words, as in "Box of 12" or "CS24", but no measure, as in "750 ml". */
  private static final Pattern COUNTED =
      Pattern.compile(
          "\\D*([1-9]\\d{0,5})(?:[.,]0+)?(?!\\h?(?:[kmc]?[glm]|oz|lbs?)\\b)\\D*",
          Pattern.CASE_INSENSITIVE);

  private static final int DOZEN = 12;

  private Packs() {}

  /** Returns the units in a pack, if the text tells them. An empty text is a single unit. */
  public static OptionalInt units(String text) {
    Matcher counted = COUNTED.matcher(text);
    if (counted.matches()) {
      return OptionalInt.of(Integer.parseInt(counted.group(1)));
    }
    String key = Words.key(text);
    return SINGLE.matcher(key).matches()
        ? OptionalInt.of(1)
        : key.matches("doz(ens?)?|dz") ? OptionalInt.of(DOZEN) : OptionalInt.empty();
  }

  /** Returns the same text for two ways of writing one pack, such as "EA" and "pcs". */
  public static String key(String text) {
    OptionalInt units = units(text);
    return units.isPresent() ? String.valueOf(units.getAsInt()) : Words.spaced(text);
  }
}
