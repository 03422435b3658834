package org.stockline.internal.math;

/** Sets a search's bound beside the figure of its answer, which is worked out in another way. */
public final class Bounds {
  /** The two may differ by this share, and by this amount, through rounding and dropped tails. */
  private static final double SHARE = 1e-9;

  private static final double AMOUNT = 1e-12;

  private Bounds() {}

  /**
   * Returns the figure itself if a lower bound passes it only by rounding, and else the bound. One
   * that is clearly too high is a fault, and is not hidden.
   */
  public static double withoutRounding(double lowerBound, double figure) {
    return lowerBound <= figure + SHARE * Math.abs(figure) + AMOUNT
        ? Math.min(lowerBound, figure)
        : lowerBound;
  }
}
