package org.stockline.study.backtest;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.stockline.internal.math.Bisection;

/**
 * Finds the least round target that delivers a wanted service. Each trial is a whole backtest, so
 * it interpolates: on the scale of log odds, what is delivered is about linear in the target.
 */
public final class TargetSearch {
  /** The targets to choose from: whole percentages, and finer steps near 100%. */
  private static final double[] TARGETS =
      DoubleStream.concat(
              IntStream.rangeClosed(1, 96).mapToDouble(percent -> percent / 100.0),
              DoubleStream.of(
                  0.965, 0.97, 0.975, 0.98, 0.985, 0.99, 0.993, 0.995, 0.997, 0.998, 0.999))
          .toArray();

  /**
   * Until there is a trial on either side, that line is taken to have this slope, and then half of
   * it, and so on.
   */
  private static final double FIRST_SLOPE = 0.7;

  /** A search that ends here has found that the target makes no difference. */
  public static final double LOWEST = TARGETS[0];

  private static final double LEAST_MARGIN = 1e-6;

  private TargetSearch() {}

  /**
   * Returns a target that delivers enough while the next lower does not, or else the highest.
   *
   * @param delivered gives what a target delivers
   */
  public static double least(double wanted, DoubleUnaryOperator delivered) {
    int tooLow = -1;
    int enough = TARGETS.length;
    double shortBy = Double.NaN;
    double overBy = Double.NaN;
    double guess = logOdds(wanted);
    for (double slope = FIRST_SLOPE; enough - tooLow > 1; slope /= 2) {
      double aim = guess;
      int trial = Bisection.least(tooLow + 1, enough - 1, i -> logOdds(TARGETS[i]) >= aim);
      double service = delivered.applyAsDouble(TARGETS[trial]);
      double over = logOdds(service) - logOdds(wanted);
      if (service >= wanted) {
        enough = trial;
        overBy = over;
      } else {
        tooLow = trial;
        shortBy = -over;
      }
      guess =
          tooLow < 0 || enough == TARGETS.length
              ? logOdds(TARGETS[trial]) - over / slope
              : logOdds(TARGETS[tooLow])
                  + (logOdds(TARGETS[enough]) - logOdds(TARGETS[tooLow]))
                      * shortBy
                      / (shortBy + overBy);
    }
    return TARGETS[Math.min(enough, TARGETS.length - 1)];
  }

  private static double logOdds(double share) {
    double inside = Math.max(LEAST_MARGIN, Math.min(1 - LEAST_MARGIN, share));
    return Math.log(inside / (1 - inside));
  }
}
