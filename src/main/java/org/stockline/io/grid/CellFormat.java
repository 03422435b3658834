package org.stockline.io.grid;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stockline.internal.text.Text;

/**
 * What a cell's number format says about its value, and the text that the value is read as.
 *
 * @param mask for a format that shows a whole number as a code, such as 007 or SKU-00042, its text
 *     with {@link #DIGIT} for each digit; else empty
 */
record CellFormat(Kind kind, String mask) {
  enum Kind {
    NUMBER,
    PERCENT,
    DATE,
    /** Only a day, which is a number of days unless it is large enough to be a date. */
    DAYS,
    /** A time of day or a duration, both of which are stored in days. */
    TIME
  }

  static final CellFormat GENERAL = new CellFormat(Kind.NUMBER, "");

  /** Marks the place of a digit in a mask. XML cannot hold this character, so no format has it. */
  private static final String DIGIT = "\0";

  /** One part of a format: quoted text, an escaped character, a placeholder, or any character. */
  private static final Pattern TOKEN =
      Pattern.compile("(?is)\"([^\"]*)\"|\\\\(.)|\\[[^]]*]|[_*].|;.*|(#+0?|0|@|General)|(.)");

  /** A code is padded with zeros, or has a word joined to its front. A unit may follow a number. */
  private static final Pattern CODE =
      Pattern.compile("(?s)([^\\x00]*\\x00[-/\\p{L} ]*\\x00|.*\\p{L}[-_/#]?\\x00).*");

  /** The usual currencies that are written in letters may be joined to a number too. */
  private static final Pattern AMOUNT =
      Pattern.compile("(?i)(eur|usd|gbp|chf|[sn]?kr|fr|r[spm]?)\\x00");

  /** The parts of a format that say nothing of the type: literals, colours and later sections. */
  private static final Pattern DECORATION =
      Pattern.compile("(?i)\"[^\"]*\"|\\[(?![hms]+])[^]]*]|[\\\\_*].|General|;.*");

  /** A spreadsheet shows 15 digits, and the rest is binary noise. */
  private static final MathContext SHOWN = new MathContext(15);

  /** A number is taken for noise around a shorter one only if that has at most this many digits. */
  private static final int MAX_DIGITS_UNDER_NOISE = 12;

  /** A time of this many days or more is a date of which only the time of day is shown. */
  private static final int MAX_DAYS_OF_DURATION = 10_000;

  /** The serial number of 1 January 10000, the first day that Excel cannot show. */
  private static final int END_OF_DATES = 2_958_466;

  /** Excel counts a 29 February 1900, which did not exist, as this day. */
  private static final int FALSE_LEAP_DAY = 60;

  private static final int SECONDS_IN_DAY = 86_400;

  static CellFormat of(String code) {
    String bare = DECORATION.matcher(code).replaceAll("").strip().toLowerCase(Locale.ROOT);
    if (bare.matches("dd?")) {
      return new CellFormat(Kind.DAYS, "");
    }
    if (bare.contains("y") || bare.contains("mmm") || (bare.contains("d") && !bare.contains("h"))) {
      return new CellFormat(Kind.DATE, "");
    }
    if (bare.contains("h") || bare.contains("ss") || bare.contains("[")) {
      return new CellFormat(Kind.TIME, "");
    }
    return bare.endsWith("%")
        ? new CellFormat(Kind.PERCENT, "")
        : new CellFormat(Kind.NUMBER, bare.matches("[-/ 0]*|#*0*|@") ? maskOf(code) : "");
  }

  private static String maskOf(String code) {
    String mask =
        TOKEN
            .matcher(code)
            .results()
            .map(
                token ->
                    token.group(3) != null
                        ? DIGIT
                        : Stream.of(token.group(1), token.group(2), token.group(4))
                            .filter(Objects::nonNull)
                            .findFirst()
                            .orElse(""))
            .collect(Collectors.joining())
            .replaceFirst("(?<=\\x00) [^\\x00]*$", "")
            .strip();
    return CODE.matcher(mask).matches() && !AMOUNT.matcher(mask).matches() ? mask : "";
  }

  /**
   * Returns a format that has only an id in the file. Those from 27 to 36 and from 50 are East
   * Asian.
   */
  static CellFormat builtIn(String id) {
    if (id.matches("1[89]|2[01]|3[23]|4[5-7]")) {
      return new CellFormat(Kind.TIME, "");
    }
    if (id.matches("1[4-7]|22|2[7-9]|3[0-6]|5[0-8]")) {
      return new CellFormat(Kind.DATE, "");
    }
    return id.matches("9|10") ? new CellFormat(Kind.PERCENT, "") : GENERAL;
  }

  /** Returns whether this shows a number as a date, a time of day or a duration. */
  boolean showsAsTime(double days) {
    return days < END_OF_DATES
        && switch (kind) {
          case DATE -> days >= 1;
          case DAYS -> days >= MAX_DAYS_OF_DURATION;
          case TIME -> days >= 0;
          case NUMBER, PERCENT -> false;
        };
  }

  /** Returns a duration as 36:00:00, or a date in ISO form with any time of day to the second. */
  String timeText(double days, boolean datesFrom1904) {
    long seconds = Math.round(days * SECONDS_IN_DAY);
    if (kind == Kind.TIME && days < MAX_DAYS_OF_DURATION) {
      return durationText(Duration.ofSeconds(seconds));
    }
    LocalDate zero =
        datesFrom1904
            ? LocalDate.of(1904, 1, 1)
            : LocalDate.of(1899, 12, days < FALSE_LEAP_DAY + 1 ? 31 : 30);
    LocalDateTime time = zero.atStartOfDay().plusSeconds(seconds);
    return seconds % SECONDS_IN_DAY == 0 ? time.toLocalDate().toString() : time.toString();
  }

  /** Returns the same forms for a cell that stores its date or duration as ISO 8601 text. */
  static String isoText(String stored) {
    return stored.matches("P(\\d{1,5}D)?T\\d{1,5}H(\\d\\d?M)?(\\d\\d?(\\.\\d{1,9})?S)?")
        ? durationText(Duration.parse(stored))
        : stored.replaceFirst("T00:00(:00(\\.0+)?)?Z?$", "");
  }

  private static String durationText(Duration time) {
    // String.format would take most of the time of a sheet with a time of day in each row.
    return time.toHours()
        + (time.toMinutesPart() < 10 ? ":0" : ":")
        + time.toMinutesPart()
        + (time.toSecondsPart() < 10 ? ":0" : ":")
        + time.toSecondsPart();
  }

  /** Returns a number as its cell shows it, where that matters: 007, SKU-00042, or 95%. */
  String numberText(double number) {
    if (kind == Kind.PERCENT && Double.isFinite(number)) {
      return BigDecimal.valueOf(withoutNoise(number))
              .scaleByPowerOfTen(2)
              .stripTrailingZeros()
              .toPlainString()
          + "%";
    }
    String text = number == (int) number ? Integer.toString((int) number) : Text.exact(number);
    return !mask.isEmpty() && text.matches("\\d+") ? masked(text) : text;
  }

  /** Fills the mask from the right. Its first place takes any digits that are left over. */
  private String masked(String digits) {
    StringBuilder shown = new StringBuilder(mask);
    int left = digits.length();
    for (int at = mask.lastIndexOf(DIGIT); at >= 0; at = mask.lastIndexOf(DIGIT, at - 1)) {
      int from = at == mask.indexOf(DIGIT) ? 0 : Math.max(0, left - 1);
      shown.replace(at, at + 1, left == 0 ? "0" : digits.substring(from, left));
      left = from;
    }
    return shown.toString();
  }

  /** Returns 110 for 110.00000000000001, and leaves a number such as a third as it is. */
  static double withoutNoise(double number) {
    if (number == Math.rint(number) || !Double.isFinite(number)) {
      return number;
    }
    BigDecimal shown = new BigDecimal(number, SHOWN).stripTrailingZeros();
    return shown.precision() <= MAX_DIGITS_UNDER_NOISE ? shown.doubleValue() : number;
  }
}
