package org.stockline.io.value;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.time.Duration;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The spellings of one number. A cell is first reduced to its {@link #numeral}, which can then be
 * parsed with a point or a comma as its decimal mark.
 */
public final class Numbers {
  /** Stands for a decimal mark that is not known. */
  public static final char NO_MARK = '\0';

  /** Longer text is no number, and is not worth the time that the patterns would take. */
  private static final int MAX_LENGTH = 60;

  /** Any number with this many digits fits in an int. */
  private static final int MAX_INT_DIGITS = 9;

  /** What may follow a number: a percent sign, a word for pieces, or the ",-" of a round price. */
  private static final Pattern SUFFIX =
      Pattern.compile("(?i)\\h*(?:%|pcs?\\.?|ea|units?|stk\\.?|(?<=\\d)[.,]-)$");

  /** An accountant's negative number: (12), 12- or - 12. */
  private static final Pattern NEGATIVE = Pattern.compile("\\(\\h*(.*?)\\h*\\)|(.*\\d)-|-\\h+(.*)");

  private static final Pattern GROUPING_MARK = Pattern.compile("[^-+\\deE.]");

  private static final String GROUPED_BY_COMMAS = "[1-9]\\d{0,2}(?:[,\\h'’]\\d{3})+";
  private static final String GROUPED_BY_POINTS = "[1-9]\\d{0,2}(?:[.\\h'’]\\d{3})+";

  /** The Indian grouping, as in 12,34,567. */
  private static final String GROUPED_IN_LAKHS = "[1-9]\\d?(?:,\\d\\d)+,\\d{3}";

  private static final Pattern WITH_DECIMAL_POINT =
      numerals("\\.", GROUPED_BY_COMMAS + "|" + GROUPED_IN_LAKHS);
  private static final Pattern WITH_DECIMAL_COMMA = numerals(",", GROUPED_BY_POINTS);

  /** Hours, minutes and perhaps seconds, as in 36:00:00. */
  private static final Pattern DURATION = Pattern.compile("(\\d{1,6}):([0-5]\\d)(?::([0-5]\\d))?");

  private Numbers() {}

  /** Returns the pattern of a sign, a whole part or a fraction or both, and an exponent. */
  private static Pattern numerals(String mark, String groupedDigits) {
    String wholePartFirst = "(?:\\d+|" + groupedDigits + ")(?:" + mark + "\\d*)?";
    String fractionOnly = mark + "\\d+";
    return Pattern.compile(
        "[-+]?(?:" + wholePartFirst + "|" + fractionOnly + ")(?:[eE][-+]?\\d{1,3})?");
  }

  /** Returns whether a cell is a number under either decimal mark, and not a code such as CUP12. */
  public static boolean isNumber(String cell) {
    if (cell.isEmpty()
        || cell.matches("\\p{L}+\\d+")
        || cell.chars().noneMatch(c -> c == '-' || Character.isDigit(c))) {
      return false;
    }
    String numeral = numeral(cell);
    return canParse(numeral, '.') || canParse(numeral, ',');
  }

  /** Returns whether a cell holds only digits, and few enough for {@link Integer#parseInt}. */
  public static boolean isSmallInteger(String cell) {
    return cell.length() <= MAX_INT_DIGITS && isPlain(cell, NO_MARK);
  }

  /** Returns -1, 0 or 1 by the sign of a cell's number, and 0 if it has none. */
  public static int sign(String cell) {
    String numeral = numeral(cell);
    char mark = canParse(numeral, '.') ? '.' : ',';
    return canParse(numeral, mark) ? (int) Math.signum(parse(numeral, mark)) : 0;
  }

  /** Returns the currency in a cell, or the empty text. */
  public static String currency(String cell) {
    return isPlain(cell, '.') ? "" : Currencies.firstIn(cell);
  }

  /**
   * Returns a cell without its currency or suffix. An accountant's (12) becomes -12, and $- becomes
   * 0.
   */
  public static String numeral(String cell) {
    if (cell.isEmpty() || cell.length() > MAX_LENGTH) {
      return "";
    }
    // Most rows of a ledger are negative, so plain negative numbers skip the patterns too.
    if ((isDigit(cell.charAt(0)) && isDigit(cell.charAt(cell.length() - 1)))
        || (cell.charAt(0) == '-' && isPlain(cell.substring(1), '.'))) {
      return cell;
    }
    String normalized = Normalizer.normalize(cell, Normalizer.Form.NFKC).replaceAll("[−–]", "-");
    String text = Currencies.removeFrom(normalized).strip();
    if (text.equals("-") && !normalized.equals("-")) {
      return "0";
    }
    text = SUFFIX.matcher(text).replaceFirst("");
    Matcher negative = NEGATIVE.matcher(text);
    return negative.matches() ? negative.replaceFirst("-$1$2$3") : text;
  }

  /** Returns whether a numeral is valid with this decimal mark. */
  public static boolean canParse(String numeral, char mark) {
    if (isPlain(numeral, mark)) {
      return true;
    }
    // The other mark can only group thousands, and most numbers that have it fail that at a glance.
    char other = mark == '.' ? ',' : '.';
    if (isPlain(numeral, other) && numeral.indexOf(other) != numeral.length() - ".000".length()) {
      return false;
    }
    return (mark == '.' ? WITH_DECIMAL_POINT : WITH_DECIMAL_COMMA).matcher(numeral).matches();
  }

  /** Returns the value of a numeral that {@link #canParse} accepts. */
  public static double parse(String numeral, char mark) {
    if (isPlain(numeral, mark)) {
      return Double.parseDouble(numeral.replace(',', '.'));
    }
    String withPoint = mark == ',' ? numeral.replace(".", "").replace(',', '.') : numeral;
    return Double.parseDouble(GROUPING_MARK.matcher(withPoint).replaceAll(""));
  }

  /** Returns the seconds in a cell such as 36:00:00 or 1:30, if it is a duration. */
  public static OptionalLong secondsOfDuration(String cell) {
    Matcher m = cell.indexOf(':') < 0 ? null : DURATION.matcher(cell);
    if (m == null || !m.matches()) {
      return OptionalLong.empty();
    }
    return OptionalLong.of(
        Duration.ofHours(Long.parseLong(m.group(1)))
            .plusMinutes(Long.parseLong(m.group(2)))
            .plusSeconds(m.group(3) == null ? 0 : Long.parseLong(m.group(3)))
            .toSeconds());
  }

  /** Divides by 100 in decimal, so that 99.9% gives the same double as 0.999. */
  public static double fromPercent(double percent) {
    return Double.isFinite(percent)
        ? BigDecimal.valueOf(percent).movePointLeft(2).doubleValue()
        : percent;
  }

  /**
   * Returns whether a text is digits with at most one decimal mark. Nearly all cells are, and this
   * is much faster than a pattern.
   */
  private static boolean isPlain(String text, char mark) {
    int marks = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == mark && mark != NO_MARK) {
        marks++;
      } else if (!isDigit(c)) {
        return false;
      }
    }
    return marks <= 1 && marks < text.length();
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
