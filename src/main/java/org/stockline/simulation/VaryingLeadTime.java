package org.stockline.simulation;

import java.util.SplittableRandom;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.Well19937c;

/**
 * A lead time that wanders: it decays slowly, and jumps up at random by exponential amounts. At any
 * moment it is gamma, and it never falls as fast as time passes, so no order overtakes another.
 */
final class LeadTime {
  private final SplittableRandom random;
  private final double scale;
  private final double decay;
  private final double jumps;
  private double value;
  private double time;
  private double nextJump = Double.POSITIVE_INFINITY;

  /**
   * Starts in the long-run distribution. Any slower pace has the same, so jumps are kept to this
   * rate.
   */
  LeadTime(double mean, double sd, double mostJumps, SplittableRandom random) {
    this.random = random;
    scale = sd == 0 ? 0 : sd * sd / mean;
    double shape = sd == 0 ? 0 : mean / scale;
    decay = sd == 0 ? 0 : Math.min(1 / (mean + 10 * sd + 12 * scale), mostJumps / shape);
    jumps = decay * shape;
    value = mean;
    if (sd > 0) {
      value = new GammaDistribution(new Well19937c(random.nextLong()), shape, scale).sample();
      nextJump = random.nextExponential() / jumps;
    }
  }

  /** Returns the lead time now. Ask in the order of time. */
  double at(double now) {
    while (nextJump <= now) {
      value = value * StrictMath.exp(-decay * (nextJump - time)) + scale * random.nextExponential();
      time = nextJump;
      nextJump += random.nextExponential() / jumps;
    }
    return decay == 0 ? value : value * StrictMath.exp(-decay * (now - time));
  }
}
