package org.stockline.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Numbers and names for messages, the same in every locale. */
public final class Text {
  private static final int LONGEST_QUOTE = 80;
  private static final int MOST_NAMES_QUOTED = 3;

  /** A number with more digits than this was worked out, and not typed. */
  private static final int MOST_TYPED_DIGITS = 13;

  /** From this size on, a double no longer holds a fraction, and is shown with an exponent. */
  private static final double LARGEST_PLAIN = 1e15;

  private static final double SMALLEST_PLAIN = 1e-7;

  /** A share is told apart from 100% with up to this many decimals. */
  private static final int MOST_PERCENT_DECIMALS = 12;

  private static final int BRIEF_DIGITS = 6;
  private static final int MOST_DECIMALS = 4;
  private static final int LEAST_DIGITS = 3;

  /** Below this, the most decimals would leave fewer than the least digits. */
  private static final double LEAST_WITH_FIXED_DECIMALS = 0.01;

  /** A number with at most so many digits was probably typed, and is shown in full. */
  private static final int SHORT_DIGITS = 4;

  /** A value's digits after these are rounding error. */
  private static final MathContext RELIABLE = new MathContext(MOST_TYPED_DIGITS);

  private static final int CENTS = 2;

  /** From this size on, money is shown without cents. */
  public static final double LARGE_AMOUNT = 1000;

  /** Money below zero starts with a true minus sign, which a hyphen is too short to pass for. */
  public static final String MINUS = "−";

  private Text() {}

  /** Returns the number as a user would type it: 95, not 95.0. */
  public static String exact(double value) {
    double size = Math.abs(value);
    if (!Double.isFinite(value) || size >= LARGEST_PLAIN || (size > 0 && size < SMALLEST_PLAIN)) {
      return Double.toString(value);
    }
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  /**
   * Returns a number for a message. One that was typed is shown as typed. Any other gets six
   * digits, or as many more as it takes not to pass for a whole number.
   */
  public static String brief(double value) {
    return brief(value, RoundingMode.HALF_UP);
  }

  /** Does the same, rounding in one direction, so that a limit given as advice can be typed in. */
  public static String brief(double value, RoundingMode direction) {
    if (!Double.isFinite(value)
        || BigDecimal.valueOf(value).stripTrailingZeros().precision() <= MOST_TYPED_DIGITS) {
      return exact(value);
    }
    for (int digits = BRIEF_DIGITS; ; digits++) {
      double shown =
          BigDecimal.valueOf(value).round(new MathContext(digits, direction)).doubleValue();
      if (shown % 1 != 0
          || shown == value
          || Math.abs(value) >= LARGEST_PLAIN
          || (digits == MOST_TYPED_DIGITS && direction != RoundingMode.HALF_UP)) {
        return exact(shown);
      }
      if (digits == MOST_TYPED_DIGITS) {
        return "just " + (value < shown ? "under " : "over ") + exact(shown);
      }
    }
  }

  /**
   * Returns a number to read: five significant digits, with at most four decimals unless three
   * digits need more.
   */
  public static String rounded(double value) {
    double size = Math.abs(value);
    if (!(size < LARGEST_PLAIN)) {
      return brief(value);
    }
    BigDecimal number = BigDecimal.valueOf(value);
    if (size < LEAST_WITH_FIXED_DECIMALS) {
      return exact(number.round(new MathContext(LEAST_DIGITS)).doubleValue());
    }
    BigDecimal shown = number.setScale(decimals(size), RoundingMode.HALF_UP).stripTrailingZeros();
    return String.format(Locale.ROOT, "%,." + Math.max(0, shown.scale()) + "f", shown);
  }

  /**
   * Returns a number for a sentence: as typed if it is short, and else with three significant
   * digits or its whole part.
   */
  public static String about(double value) {
    return !(Math.abs(value) < LARGEST_PLAIN) || isShort(value, SHORT_DIGITS + 1)
        ? rounded(value)
        : rounded(
            reliable(value)
                .setScale(decimalsFor(Math.abs(value), LEAST_DIGITS), RoundingMode.HALF_UP)
                .doubleValue());
  }

  /**
   * Returns an amount of money: in cents, or without them if it is whole or large. A small amount
   * keeps two significant digits, and a short one that was typed keeps all.
   */
  public static String amount(double value) {
    double size = Math.abs(value);
    if (!(size < LARGEST_PLAIN) || size < SMALLEST_PLAIN) {
      return rounded(value);
    }
    int decimals =
        isShort(value, SHORT_DIGITS)
            ? exactDecimals(value)
            : size >= LARGE_AMOUNT ? 0 : Math.max(CENTS, decimalsFor(size, CENTS));
    return fixed(value, decimals == 1 ? CENTS : decimals);
  }

  private static boolean isShort(double value, int digits) {
    return reliable(value).precision() <= digits;
  }

  private static BigDecimal reliable(double value) {
    return BigDecimal.valueOf(value).round(RELIABLE).stripTrailingZeros();
  }

  /** Returns the decimals that a finite number has, apart from rounding error. */
  public static int exactDecimals(double value) {
    return Math.max(0, reliable(value).scale());
  }

  /** Returns the decimals that give a number of this size so many significant digits. */
  public static int decimalsFor(double size, int digits) {
    return size == 0 ? 0 : Math.max(0, digits - 1 - (int) Math.floor(Math.log10(size)));
  }

  /** Returns a finite number with so many decimals, and commas between thousands. */
  public static String fixed(double value, int decimals) {
    return String.format(
        Locale.ROOT,
        "%,." + decimals + "f",
        BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP));
  }

  /** Returns the decimals, from 0 to 4, that give a number of this size five significant digits. */
  public static int decimals(double size) {
    return size < 10 ? MOST_DECIMALS : Math.max(0, MOST_DECIMALS - (int) Math.log10(size));
  }

  /** Returns a share as a percentage, with the digits that tell it apart from 100%. */
  public static String percent(double share) {
    int decimals = 2;
    while (decimals < MOST_PERCENT_DECIMALS
        && share < 1
        && 1 - share < Math.pow(10, -decimals - 1)) {
      decimals++;
    }
    BigDecimal percent = BigDecimal.valueOf(share).movePointRight(2);
    return percent.setScale(decimals, RoundingMode.HALF_UP).stripTrailingZeros().toPlainString()
        + "%";
  }

  /** Returns a small share as a percentage with two significant digits, such as 0.0023%. */
  public static String smallPercent(double share) {
    return exact(new BigDecimal(100 * share, new MathContext(2)).doubleValue()) + "%";
  }

  /** Returns a whole number with commas between thousands. */
  public static String count(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  /** Returns "1 stage" or "2 stages". */
  public static String count(long value, String noun) {
    return count(value) + " " + noun + (value == 1 ? "" : "s");
  }

  /** Returns a text with a full stop, unless it has an ending already. */
  public static String sentence(String text) {
    return text.matches("(?s).*[.?!]") ? text : text + ".";
  }

  /** Returns a user's text in quotes, cut if it is long. */
  public static String quote(String text) {
    return '"'
        + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text)
        + '"';
  }

  /** Returns the first few of a user's texts, each in quotes. */
  public static String quote(List<String> texts, int most) {
    return texts.stream().limit(most).map(Text::quote).collect(Collectors.joining(", "))
        + (texts.size() > most ? ", ..." : "");
  }

  /** Returns a count with the first few names: 5 items ("A", "B", "C", ...). */
  public static String some(String noun, List<String> names) {
    return count(names.size(), noun) + " (" + quote(names, MOST_NAMES_QUOTED) + ")";
  }

  /** Returns a thing's kind and its name, as an error starts with them: stage "Plant". */
  public static String named(String kind, String name) {
    return kind + " " + quote(name);
  }
}
