package org.stockline.engine.recursion;

import org.stockline.internal.math.Fourier;

/**
 * The step between two stages, in echelon terms. The upstream stage has net echelon stock x, which
 * is the <em>supply</em>, and the downstream stage has echelon level t. The downstream position
 * becomes min(x, t), and the upstream stage keeps (x - t)+ on hand at a cost of h a unit. Supply is
 * <em>ample</em> if it is never below the level. {@link BatchShipping} is the same step in whole
 * batches.
 *
 * <p>G(y) stands for any function of the downstream position y, such as the cost or the probability
 * of failure from that stage on.
 */
public class Shipping {
  /** As the {@code bottom} of {@link #upstream}, this asks for every position, however low. */
  public static final int ALL_POSITIONS = Integer.MIN_VALUE;

  static final Shipping UNIT_BY_UNIT = new Shipping();

  Shipping() {}

  /** Returns the net stock of a supplier that can fill any level up to this one. */
  Mass ampleSupply(int level) {
    return Mass.uniform(level, 1);
  }

  /** Returns the distribution of the position, min(X, t). */
  Mass position(Mass supply, int level) {
    return supply.cappedAt(level);
  }

  /** Returns the mean stock that stays behind, E(X - t)+. */
  double keptBack(Mass supply, int level) {
    return supply.excess(level);
  }

  /**
   * Returns E[h (X - t)+ + G(min(X, t))] for every level t from lo to hi. Running sums give all the
   * levels in one sweep down and one sweep up.
   */
  double[] valueByLevel(Mass supply, double h, Curve value, int lo, int hi) {
    double[] values = new double[hi - lo + 1];
    double above = supply.above(hi);
    double excess = h == 0 ? 0 : supply.excess(hi);
    for (int t = hi; t >= lo; t--) {
      values[t - lo] = h * excess + above * value.at(t);
      above += supply.probability(t);
      excess += above;
    }
    double below = supply.sumUpTo(value, lo - 1);
    for (int t = lo; t <= hi; t++) {
      below += supply.probability(t) * value.at(t);
      values[t - lo] += below;
    }
    return values;
  }

  /** Returns the mean of G at this level, under ample supply. */
  public double valueAt(Curve value, int level) {
    return value.at(level);
  }

  /**
   * Returns the level from lo to hi that is best with ample supply: the lowest t with the least
   * G(t) - h t.
   */
  public int bestLevel(Curve value, double h, int lo, int hi) {
    int best = lo;
    double least = value.at(lo);
    for (int t = lo + 1; t <= hi; t++) {
      double net = value.at(t) - h * (t - lo);
      if (net < least) {
        least = net;
        best = t;
      }
    }
    return best;
  }

  /**
   * Turns G into the same function of the upstream stage's position, by one step of the dynamic
   * programme of Clark and Scarf (1960). With lo equal to hi, the level is fixed.
   *
   * <pre>{@code
   * F(x) = the least of h (x - t)+ + G(min(x, t)) over the levels t from lo to hi
   * the result is y -> E F(y - demand), for y from bottom up to top
   * }</pre>
   */
  public final Curve upstream(
      Curve value,
      double h,
      int lo,
      int hi,
      Mass demand,
      int bottom,
      int top,
      double negligible,
      Fourier fourier) {
    int constantUpTo = Math.min(value.constantUpTo(), lo);
    int start = (int) Math.min(top, Math.max(bottom, (long) constantUpTo + demand.from));
    int first = start - demand.to();
    double[] f = new double[top - demand.from - first + 1];
    value.copyInto(f, first, Math.min(first + f.length - 1, hi));
    keepBackWhereCheaper(f, first, value, h, lo, hi);
    return demand.average(f, start, negligible, fourier);
  }

  /**
   * Writes the F(x) of {@link #upstream} into {@code f[x - first]}, for every x above lo. F(x) is
   * the lesser of F(x - 1) + h, which keeps one more unit back, and G(x), which ships all if x is
   * at most hi.
   */
  void keepBackWhereCheaper(double[] f, int first, Curve value, double h, int lo, int hi) {
    keepBackInSteps(f, first, value, h, Math.min(lo, first + f.length - 1), hi, 1);
  }

  /**
   * Does the same for x = start + step, start + 2 step, and so on. Here h is the cost of keeping
   * {@code step} units back.
   */
  static void keepBackInSteps(
      double[] f, int first, Curve value, double h, int start, int hi, int step) {
    double least = value.at(start);
    for (int x = start + step; x < first + f.length; x += step) {
      least += h;
      if (x <= hi) {
        double shipAll = value.at(x);
        if (shipAll < least) {
          least = shipAll;
        }
      }
      if (x >= first) {
        f[x - first] = least;
      }
    }
  }
}
