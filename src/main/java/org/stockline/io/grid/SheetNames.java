package org.stockline.io.grid;

import java.util.List;

/** Excel's rules for the names of sheets. */
public final class SheetNames {
  private static final int MAX_LENGTH = 31;

  /** Excel keeps this name for its own list of changes. */
  private static final String RESERVED = "History";

  private SheetNames() {}

  /** Returns the nearest name that Excel accepts, and that differs in more than case from these. */
  public static String legal(String wanted, List<String> taken) {
    String allowed = wanted.replaceAll("[/\\\\?*\\[\\]:]", "-").replaceAll("\\p{Cntrl}", " ");
    String name = fitted(allowed, "");
    for (int number = 1;
        name.equalsIgnoreCase(RESERVED) || taken.stream().anyMatch(name::equalsIgnoreCase);
        number++) {
      name = fitted(allowed, "_" + number);
    }
    return name;
  }

  /** Cuts a name to make room for a suffix. It may have no apostrophe at either end. */
  private static String fitted(String name, String suffix) {
    String cut = name.substring(0, Math.min(name.length(), MAX_LENGTH - suffix.length()));
    // The cut may leave half of a character that takes two UTF-16 units.
    String trimmed = cut.replaceAll("^['\\s]+|['\\s\\p{Cs}]+$", "");
    return (trimmed.isEmpty() ? "Table" : trimmed) + suffix;
  }

  /** Returns whether a sheet has the name that a user gave, or the one that it was saved under. */
  static boolean match(String wanted, String name) {
    return name.strip().equalsIgnoreCase(wanted.strip())
        || name.equalsIgnoreCase(legal(wanted, List.of()));
  }
}
