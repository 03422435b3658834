package org.stockline.probability.demand;

import org.stockline.internal.math.Bulk;
import org.stockline.probability.Distribution;

/**
 * The binomial distribution, and binomial thinning: what is left of a count when each of its
 * members is kept with the same chance.
 */
public final class Binomial {
  /**
   * Horner's rule takes the values times the range of the result, so it is used while at most about
   * this many are kept.
   */
  private static final int MOST_KEPT_BY_HORNER = 32;

  /** A weight this far below that of the mode is left out, with all those past it. */
  private static final double NEGLIGIBLE_WEIGHT = Bulk.NEGLIGIBLE / 10;

  /**
   * Horner's rule adds no higher power while its highest term is below this. Even a million such
   * losses are negligible.
   */
  private static final double NEGLIGIBLE_TERM = Bulk.NEGLIGIBLE / 1e6;

  private Binomial() {}

  /**
   * Returns the distribution of the successes in so many trials. It works outwards from the mode,
   * so nothing underflows.
   */
  public static Distribution of(int trials, double chance) {
    if (chance >= 1 || trials == 0) {
      return Distribution.ofMasses(trials, 1.0);
    }
    int mode = (int) Math.min(trials, (trials + 1.0) * chance);
    int reach = reach(trials, chance);
    int from = Math.max(0, mode - reach);
    double odds = chance / (1 - chance);
    double[] weights = new double[Math.min(trials, mode + reach) - from + 1];
    weights[mode - from] = 1;
    for (int i = mode - from + 1; i < weights.length && weights[i - 1] > NEGLIGIBLE_WEIGHT; i++) {
      weights[i] = weights[i - 1] * (odds * (trials - from - i + 1) / (from + i));
    }
    for (int i = mode - from; i > 0 && weights[i] > NEGLIGIBLE_WEIGHT; i--) {
      weights[i - 1] = weights[i] * ((from + i) / (odds * (trials - from - i + 1)));
    }
    return Distribution.ofMasses(from, Bulk.normalised(weights));
  }

  /**
   * Returns a distance from the mean that is passed with negligible probability, by Bernstein's
   * inequality.
   */
  private static int reach(int trials, double chance) {
    double third = DemandLaw.LOG_NEGLIGIBLE / 3;
    return 2
        + (int)
            (third
                + Math.sqrt(
                    third * third + 2 * DemandLaw.LOG_NEGLIGIBLE * trials * chance * (1 - chance)));
  }

  /**
   * Returns the distribution of Binomial(X, chance). If X has only a part of the probability, so
   * has the result.
   */
  public static Distribution thinned(Distribution count, double chance) {
    if (chance >= 1) {
      return count;
    }
    Distribution rest = thinned(count.masses(), 0, count.masses().length, chance);
    return count.min() == 0 ? rest : rest.plus(of(count.min(), chance));
  }

  /**
   * With g(z) = 1 - chance + chance z, the generating function of the result is the sum of P(X = x)
   * g(z)^x. This works it out for the masses of a range, counted from its start. The upper half of
   * a long range is the lower half's problem again, times one power of g.
   */
  public static Distribution thinned(double[] mass, int from, int end, double chance) {
    int count = end - from;
    if (count * chance > MOST_KEPT_BY_HORNER) {
      int half = count / 2;
      return thinned(mass, from, from + half, chance)
          .withAdded(1, thinned(mass, from + half, end, chance).plus(of(half, chance)));
    }
    double[] sum = new double[Math.min(count, (int) (count * chance) + reach(count, chance))];
    for (int x = end - 1, length = 1; x >= from; x--) {
      double lower = 0;
      for (int k = 0; k < length; k++) {
        double own = sum[k];
        sum[k] = (1 - chance) * own + chance * lower;
        lower = own;
      }
      sum[0] += mass[x];
      length += length < sum.length && sum[length - 1] > NEGLIGIBLE_TERM ? 1 : 0;
    }
    return Distribution.ofMasses(0, sum);
  }
}
