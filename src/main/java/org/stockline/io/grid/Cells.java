package org.stockline.io.grid;

import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.stockline.internal.text.Text;
import tech.tablesaw.columns.Column;

/** What a cell's text means, the same for reading and for writing. */
public final class Cells {
  /** As many columns as an Excel sheet has. */
  static final int MAX_COLUMNS = 16_384;

  private static final int LETTERS = 26;

  /** A spreadsheet's error values, in English and as a German or French one writes them to CSV. */
  private static final Pattern ERROR =
      Pattern.compile(
          "#(N/A|NV|NAME\\?|NOM\\?|(DIV/0|REF|BEZUG|VALUE|WERT|VALEUR|NUM|ZAHL|NULL|SPILL|CALC)!)");

  /** Text that a spreadsheet would run as a formula, or that would look escaped already. */
  private static final Pattern FORMULA = Pattern.compile("'*[-=+@\t\r].*", Pattern.DOTALL);

  /** Spaces at either end. The lookbehind keeps the search linear in a long run of inner spaces. */
  private static final Pattern PADDING =
      Pattern.compile(
          "^[\\h\\v\\u200b\\ufeff]+|(?<![\\h\\v\\u200b\\ufeff])[\\h\\v\\u200b\\ufeff]+\\z");

  /** The ways in which databases, spreadsheets, R and pandas write a missing value. */
  private static final Set<String> MISSING =
      Set.of(
          "", "na", "n/a", "#n/a", "nan", "nat", "null", "none", "\\n", "?", "(blank)", "unknown",
          "error");

  /** A longer cell is none of those, and need not be put in lower case. */
  private static final int MAX_MISSING_LENGTH =
      MISSING.stream().mapToInt(String::length).max().orElseThrow();

  private static final String TOTAL =
      "(?:grand|sub)?[- ]?totals?|sum|summe|gesamt(?:summe|ergebnis)?|totale|totaal|total g.n.ral";
  private static final Pattern ONLY_TOTAL = Pattern.compile("(?i)(?:" + TOTAL + ")\\h?:?");
  private static final Pattern WITH_TOTAL = Pattern.compile("(?i)\\b(?:" + TOTAL + ")\\b");

  private Cells() {}

  /** Removes the spaces around a cell, the invisible kinds too. */
  static String trim(String cell) {
    boolean unpadded =
        cell.isEmpty()
            || (isVisibleAscii(cell.charAt(0)) && isVisibleAscii(cell.charAt(cell.length() - 1)));
    return unpadded ? cell : PADDING.matcher(cell).replaceAll("");
  }

  private static boolean isVisibleAscii(char c) {
    return c > ' ' && c < 127;
  }

  /** Returns a table's cell as text, with a decimal point and no more digits than it has. */
  public static String text(Column<?> column, int row) {
    if (column.isMissing(row)) {
      return "";
    }
    Object value = column.get(row);
    return value instanceof Double || value instanceof Float
        ? Text.exact(Double.parseDouble(value.toString()))
        : String.valueOf(value);
  }

  /**
   * Returns text with an apostrophe in front if a spreadsheet would otherwise run it as a formula.
   */
  public static String escapeFormula(String text) {
    return FORMULA.matcher(text).matches() ? "'" + text : text;
  }

  /** Undoes {@link #escapeFormula}. */
  public static String unescapeFormula(String cell) {
    return cell.startsWith("'") && FORMULA.matcher(cell).matches() ? cell.substring(1) : cell;
  }

  /** Returns whether a cell that should have a number or a date says that there is none. */
  public static boolean isMissing(String cell) {
    return cell.length() <= MAX_MISSING_LENGTH && MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  /** Returns whether a cell is a spreadsheet's error value, such as #DIV/0!. */
  public static boolean isError(String cell) {
    return !cell.isEmpty() && cell.charAt(0) == '#' && ERROR.matcher(cell).matches();
  }

  /** Returns whether a cell has only the dash that accountants write for 0. */
  public static boolean isDash(String cell) {
    return cell.equals("-") || cell.equals("–");
  }

  /** Returns the column, counted from 0, of an address such as B2. */
  static int columnOf(String address) {
    int count = 0;
    for (int i = 0; i < address.length() && address.charAt(i) >= 'A' && count <= MAX_COLUMNS; i++) {
      count = count * LETTERS + Character.toUpperCase(address.charAt(i)) - 'A' + 1;
    }
    return Objects.checkIndex(count - 1, MAX_COLUMNS);
  }

  /** Returns an address such as B2, for a row counted from 1 and a column counted from 0. */
  public static String address(int row, int column) {
    StringBuilder letters = new StringBuilder();
    for (int rest = column; rest >= 0; rest = rest / LETTERS - 1) {
      letters.append((char) ('A' + rest % LETTERS));
    }
    return letters.reverse().append(row).toString();
  }

  /** Returns whether a cell is "Total", or another word for it. */
  public static boolean isTotal(String cell) {
    return ONLY_TOTAL.matcher(cell).matches();
  }

  /** Returns whether a cell contains a word for a total, as "March total" does. */
  public static boolean mentionsTotal(String cell) {
    return WITH_TOTAL.matcher(cell).find();
  }
}
