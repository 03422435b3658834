package org.stockline.io.write;

import java.util.Arrays;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.Dimension;
import org.stockline.internal.unit.UnitSystem;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.columns.Column;

/**
 * How a workbook shows a column of a result. The cells keep every digit, and the header its name,
 * so that programs read them as they do in a CSV file.
 *
 * @param cells the number format of the cells
 * @param header the format of the header, which shows the unit after the name
 * @param width the characters that the wider of them needs
 */
record ColumnFormat(String cells, String header, int width) {
  private static final int SIGNIFICANT_DIGITS = 3;
  private static final int MONEY_DECIMALS = 2;

  /** A column that would need more decimals is shown with an exponent. */
  private static final int MOST_DECIMALS = 7;

  private static final int PERCENT = 100;
  private static final int GENERAL_WIDTH = 10;

  /** Returns the format of a column of which nothing is known. */
  static ColumnFormat general(Column<?> column) {
    return new ColumnFormat("General", "General", Math.max(GENERAL_WIDTH, column.name().length()));
  }

  static ColumnFormat of(NumericColumn<?> column, Dimension dimension, UnitSystem units) {
    double[] sizes =
        Arrays.stream(column.asDoubleArray())
            .filter(value -> Double.isFinite(value) && value != 0)
            .map(Math::abs)
            .sorted()
            .toArray();
    double typical = sizes.length == 0 ? 1 : sizes[sizes.length / 2];
    double largest = sizes.length == 0 ? 1 : sizes[sizes.length - 1];
    String unit = units.label(dimension);
    String header = unit.isEmpty() ? "General" : "@" + literal(" (" + unit + ")");
    int headerWidth =
        column.name().length() + (unit.isEmpty() ? 0 : unit.length() + " ()".length());
    if (dimension == Dimension.SHARE) {
      // A service has the digits that tell it apart from 100%.
      double nearest = Arrays.stream(sizes).filter(share -> share < 1).max().orElse(0);
      int decimals = Math.min(MOST_DECIMALS, Math.max(2, decimals(PERCENT * (1 - nearest)) - 2));
      return new ColumnFormat(
          "0" + fraction(decimals) + "%",
          header,
          Math.max(headerWidth, "-100.%".length() + decimals));
    }
    boolean isMoney = dimension == Dimension.COST || dimension == Dimension.MONEY;
    int decimals =
        isMoney
            ? typical >= Text.LARGE_AMOUNT ? 0 : Math.max(MONEY_DECIMALS, decimals(typical))
            : Arrays.stream(sizes).allMatch(size -> size == Math.rint(size))
                ? 0
                : Math.max(1, decimals(typical));
    if (decimals > MOST_DECIMALS) {
      decimals = decimals(largest);
    }
    String number = decimals > MOST_DECIMALS ? "0.00E+00" : "#,##0" + fraction(decimals);
    String currency = isMoney ? units.currency() : "";
    String cells =
        currency.isEmpty()
            ? number
            : UnitSystem.isSign(currency)
                ? literal(currency) + number
                : number + literal(" " + currency);
    int digits =
        Text.count((long) largest).length() + Math.min(decimals, MOST_DECIMALS) + "-. ".length();
    return new ColumnFormat(cells, header, Math.max(headerWidth, digits + currency.length()));
  }

  /** Returns the decimals that give a number of this size its significant digits. */
  private static int decimals(double size) {
    return Text.decimalsFor(size, SIGNIFICANT_DIGITS);
  }

  private static String fraction(int decimals) {
    return decimals == 0 ? "" : "." + "0".repeat(decimals);
  }

  /**
   * A user's currency stays text, so it loses what could end the literal or the file's own markup.
   */
  private static String literal(String text) {
    return '"' + text.replaceAll("[\"\\\\<>&\\p{Cntrl}]", "") + '"';
  }
}
