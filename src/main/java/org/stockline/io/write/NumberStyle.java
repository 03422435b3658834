package org.stockline.io.write;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.regex.Matcher;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.Dimension;
import org.stockline.internal.unit.UnitSystem;

/**
 * How a column of real numbers is written. All of them get the same decimals, so that they align.
 */
public final class NumberStyle {
  /** Numbers show at most this many decimals, unless that would round them up to 1. */
  private static final int MOST_DECIMALS = 4;

  /** Money and percentages show this many, unless they need more. */
  private static final int USUAL_DECIMALS = 2;

  /** A small cost per day, or two close alternatives, may need up to this many. */
  private static final int MOST_DECIMALS_IF_NEEDED = 6;

  /** A quantity shows at least this many significant digits of its column's largest. */
  private static final int DIGITS = 3;

  /** A user's column that reaches this size shows the usual decimals, since more matter little. */
  private static final double LARGE_IN_A_USERS_TABLE = 10_000;

  /** Two values this close, relatively, differ only by rounding error. */
  private static final double TIE = 1e-9;

  /** A distance from 1 below this is rounding error too. */
  private static final double ROUNDING_ERROR = 1e-12;

  /** From here on a double's digits soon run out, so it is shown in scientific notation. */
  private static final double HUGE = 1e15;

  private static final int PERCENT = 100;

  private NumberStyle() {}

  /** Writes a user's own numbers, with all the digits that they may need. */
  public static List<String> plain(double[] values) {
    int needed = decimalsNeeded(values);
    int decimals =
        largest(values) < LARGE_IN_A_USERS_TABLE ? needed : Math.min(needed, USUAL_DECIMALS);
    return write(values, decimals, true, value -> Text.fixed(value, decimals).replace(",", ""));
  }

  /**
   * Writes a result's numbers as what they measure: shares as percentages, and money in cents.
   *
   * @param currency may be empty, and a cost is then a plain number with five digits
   * @param alternatives whether values that differ must also read differently
   */
  public static List<String> of(
      double[] values, Dimension dimension, String currency, boolean alternatives) {
    if (dimension == Dimension.SHARE) {
      return percentages(values, alternatives);
    }
    boolean isCost = dimension == Dimension.COST || dimension == Dimension.MONEY;
    if (isCost && !currency.isEmpty()) {
      return money(values, UnitSystem.isSign(currency) ? currency : "", alternatives);
    }
    double largest = largest(values);
    int needed = decimalsNeeded(values);
    // One poor rule's penalty of 200% must not take the decimals from the others'.
    int least = largest < PERCENT || dimension == Dimension.PERCENT ? USUAL_DECIMALS : 0;
    int enough =
        isCost ? Text.decimals(largest) : Math.max(least, Text.decimalsFor(largest, DIGITS));
    boolean inFull = needed > MOST_DECIMALS && largest <= 1;
    int usual = inFull ? needed : Math.min(needed, enough);
    int decimals = alternatives && isCost ? toTellApart(values, usual) : usual;
    return write(values, decimals, decimals >= MOST_DECIMALS, value -> Text.fixed(value, decimals));
  }

  private static List<String> percentages(double[] shares, boolean alternatives) {
    double[] percents = Arrays.stream(shares).map(share -> PERCENT * share).toArray();
    // Four decimals of a share are two of a percentage.
    int usual = Math.max(0, decimalsNeeded(shares) - USUAL_DECIMALS);
    int decimals = alternatives ? toTellApart(percents, usual) : usual;
    return write(percents, decimals, false, percent -> Text.fixed(percent, decimals) + "%");
  }

  private static List<String> money(double[] amounts, String sign, boolean alternatives) {
    double[] sizes = finite(amounts).map(Math::abs).filter(size -> size > 0).sorted().toArray();
    double typical = sizes.length == 0 ? 1 : sizes[sizes.length / 2];
    int exact = finite(amounts).mapToInt(Text::exactDecimals).max().orElse(0);
    // Amounts with few decimals were typed, such as holding costs, and are shown as they were.
    int needed =
        exact <= MOST_DECIMALS
            ? exact
            : Math.min(MOST_DECIMALS_IF_NEEDED, Text.decimalsFor(typical, USUAL_DECIMALS));
    int usual = typical >= Text.LARGE_AMOUNT ? 0 : Math.max(USUAL_DECIMALS, needed);
    int apart = alternatives ? toTellApart(amounts, usual) : usual;
    int decimals = apart == 1 ? USUAL_DECIMALS : apart;
    return write(
            amounts,
            decimals,
            decimals == MOST_DECIMALS_IF_NEEDED,
            amount ->
                Text.fixed(amount, decimals)
                    .replaceFirst("(?=\\d)", Matcher.quoteReplacement(sign)))
        .stream()
        .map(cell -> cell.replaceFirst("^-", Text.MINUS))
        .toList();
  }

  /**
   * Returns the fewest decimals, from the usual ones on, at which no two different values read
   * alike.
   */
  private static int toTellApart(double[] values, int usual) {
    double[] sorted = finite(values).sorted().toArray();
    double tie = TIE * largest(values);
    return IntStream.rangeClosed(usual, MOST_DECIMALS_IF_NEEDED)
        .filter(
            decimals ->
                IntStream.range(1, sorted.length)
                    .noneMatch(
                        i ->
                            sorted[i] - sorted[i - 1] > tie
                                && Text.fixed(sorted[i], decimals)
                                    .equals(Text.fixed(sorted[i - 1], decimals))))
        .findFirst()
        .orElse(Math.max(usual, MOST_DECIMALS));
  }

  /**
   * Returns how many decimals the values need. A service level such as 0.99999 gets more than
   * usual.
   */
  private static int decimalsNeeded(double[] values) {
    int needed = 0;
    for (double value : finite(values).toArray()) {
      int most = MOST_DECIMALS;
      while (value < 1 - ROUNDING_ERROR && 1 - value < Math.pow(10, -most)) {
        most++;
      }
      needed = Math.max(needed, Math.min(most, Text.exactDecimals(value)));
    }
    return needed;
  }

  private static DoubleStream finite(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite);
  }

  private static double largest(double[] values) {
    return finite(values).map(Math::abs).max().orElse(0);
  }

  /**
   * Writes each value in the usual way, unless it is missing, infinite or huge.
   *
   * @param keepsTiny whether a value that would round to 0 gets an exponent instead
   */
  private static List<String> write(
      double[] values, int decimals, boolean keepsTiny, DoubleFunction<String> usual) {
    List<String> cells = new ArrayList<>();
    for (double value : values) {
      double size = Math.abs(value);
      if (!Double.isFinite(value)) {
        cells.add(Double.isNaN(value) ? "" : value > 0 ? "∞" : "-∞");
      } else if (size >= HUGE || (keepsTiny && size > 0 && size < 0.5 * Math.pow(10, -decimals))) {
        cells.add(String.format(Locale.ROOT, "%.1e", value));
      } else {
        cells.add(usual.apply(value));
      }
    }
    return cells;
  }
}
