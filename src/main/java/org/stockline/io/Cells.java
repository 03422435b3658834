package org.stockline.io;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.stockline.internal.Text;
import tech.tablesaw.columns.Column;

/** What a cell's text means, the same for reading and for writing. */
final class Cells {
  /** Text that a spreadsheet would run as a formula, or that would look guarded already. */
  private static final Pattern FORMULA = Pattern.compile("'*[-=+@\t\r].*", Pattern.DOTALL);

  private static final Pattern PADDING =
      Pattern.compile(
          "^[\\h\\v\\u200b\\ufeff]+|(?<![\\h\\v\\u200b\\ufeff])[\\h\\v\\u200b\\ufeff]+\\z");

  private static final Set<String> MISSING =
      Set.of("", "na", "n/a", "#n/a", "nan", "nat", "null", "none", "\\n", "?", "(blank)");

  private static final String TOTAL =
      "(?:grand|sub)?[- ]?totals?|sum|summe|gesamt(?:summe|ergebnis)?|totale|totaal|total g.n.ral";
  private static final Pattern ONLY_TOTAL = Pattern.compile("(?i)(?:" + TOTAL + ")\\h?:?");
  private static final Pattern WITH_TOTAL = Pattern.compile("(?i)\\b(?:" + TOTAL + ")\\b");

  private Cells() {}

  /** Removes the spaces around a cell, the invisible kinds too. */
  static String trim(String cell) {
    boolean plain =
        cell.isEmpty() || (isPlain(cell.charAt(0)) && isPlain(cell.charAt(cell.length() - 1)));
    return plain ? cell : PADDING.matcher(cell).replaceAll("");
  }

  private static boolean isPlain(char c) {
    return c > ' ' && c < 127;
  }

  /** Returns a table's cell as text, with a decimal point and no more digits than it has. */
  static String text(Column<?> column, int row) {
    if (column.isMissing(row)) {
      return "";
    }
    Object value = column.get(row);
    return value instanceof Double || value instanceof Float
        ? Text.exact(Double.parseDouble(value.toString()))
        : String.valueOf(value);
  }

  /** Returns text with an apostrophe in front if a spreadsheet would otherwise run it. */
  static String guarded(String text) {
    return FORMULA.matcher(text).matches() ? "'" + text : text;
  }

  /** Undoes {@link #guarded}. */
  static String unguarded(String cell) {
    return cell.startsWith("'") && FORMULA.matcher(cell).matches() ? cell.substring(1) : cell;
  }

  /** Returns whether a cell that should have a number or a date says that there is none. */
  static boolean isMissing(String cell) {
    return cell.length() < 8 && MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  /** Returns whether a cell is "Total", or another word for it. */
  static boolean isTotal(String cell) {
    return ONLY_TOTAL.matcher(cell).matches();
  }

  /** Returns whether a cell has such a word in it, as "March total" has. */
  static boolean mentionsTotal(String cell) {
    return WITH_TOTAL.matcher(cell).find();
  }
}
