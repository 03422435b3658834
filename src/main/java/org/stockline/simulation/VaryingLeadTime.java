package org.stockline.simulation;

import java.util.SplittableRandom;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.Well19937c;

/**
 * A lead time that varies over time, as a gamma Ornstein-Uhlenbeck process: it decays slowly, and
 * jumps up at Poisson times by exponential amounts. At any moment it is gamma distributed. It does
 * not fall as fast as time passes, so no order overtakes another.
 */
final class VaryingLeadTime {
  // The decay is slow enough for any lead time up to so many sds, plus so many scales, above the
  // mean.
  private static final double TAIL_SDS = 10;
  private static final double TAIL_SCALES = 12;

  private final SplittableRandom random;
  private final double scale;
  private final double decayRate;
  private final double jumpRate;
  private double value;
  private double time;
  private double nextJump = Double.POSITIVE_INFINITY;

  /**
   * Starts in the long-run distribution. That is the same however slowly the process moves, so its
   * jumps are kept below a rate that the simulation can afford.
   */
  VaryingLeadTime(double mean, double sd, double highestJumpRate, SplittableRandom random) {
    this.random = random;
    scale = sd == 0 ? 0 : sd * sd / mean;
    double shape = sd == 0 ? 0 : mean / scale;
    decayRate =
        sd == 0
            ? 0
            : Math.min(1 / (mean + TAIL_SDS * sd + TAIL_SCALES * scale), highestJumpRate / shape);
    jumpRate = decayRate * shape;
    value = mean;
    if (sd > 0) {
      value = new GammaDistribution(new Well19937c(random.nextLong()), shape, scale).sample();
      nextJump = random.nextExponential() / jumpRate;
    }
  }

  /** Returns the lead time now. Ask in the order of time. */
  double at(double now) {
    while (nextJump <= now) {
      value =
          value * StrictMath.exp(-decayRate * (nextJump - time)) + scale * random.nextExponential();
      time = nextJump;
      nextJump += random.nextExponential() / jumpRate;
    }
    return decayRate == 0 ? value : value * StrictMath.exp(-decayRate * (now - time));
  }
}
