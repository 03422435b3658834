package org.stockline.study.experiment;

import java.math.BigDecimal;
import java.util.stream.IntStream;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Text;

/** Evenly spaced values, added up in decimal so that 0.1 + 0.2 is 0.3. */
public final class Steps {
  private static final int MOST_VALUES = 100_000;

  /** A last value that rounding leaves this share of a step short is still reached. */
  private static final double ROUNDING = 1e-9;

  private Steps() {}

  public static double[] of(double first, double last, double step) {
    Checks.notNegative("first value", first);
    Checks.notNegative("last value", last);
    Checks.positive("step", step);
    if (last < first) {
      throw Checks.bad(
          "last value", last, "is below the first, " + Text.brief(first) + "; swap them");
    }
    double count = Math.floor((last - first) / step + ROUNDING) + 1;
    if (count > MOST_VALUES) {
      throw Checks.bad(
          "step", step, "gives over " + Text.count(MOST_VALUES) + " values; use a larger one");
    }
    return IntStream.range(0, (int) count)
        .mapToDouble(
            i ->
                BigDecimal.valueOf(step)
                    .multiply(BigDecimal.valueOf(i))
                    .add(BigDecimal.valueOf(first))
                    .doubleValue())
        .toArray();
  }
}
