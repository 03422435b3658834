package org.stockline.engine.recursion;

/**
 * The step between two stages when the later one orders whole batches of Q (Chen 2000). Net stock x
 * loses the fewest batches that bring it to the level t or below, and the earlier stage keeps
 * those. With ample supply, the position is uniform on t - Q + 1 .. t.
 */
final class BatchShipping extends Shipping {
  private final int batch;

  BatchShipping(int batch) {
    this.batch = batch;
  }

  private int position(int supply, int level) {
    return supply <= level ? supply : level - Math.floorMod(level - supply, batch);
  }

  @Override
  Mass position(Mass supply, int level) {
    if (level >= supply.to()) {
      return supply;
    }
    int start = Math.min(supply.from, level - batch + 1);
    double[] mass = new double[level - start + 1];
    for (int i = 0; i < supply.p.length; i++) {
      mass[position(supply.from + i, level) - start] += supply.p[i];
    }
    return new Mass(start, mass);
  }

  /**
   * Under ample supply the position is equally likely to have each remainder modulo Q, so the
   * supply is given Q consecutive values.
   */
  @Override
  Mass ampleSupply(int level) {
    return Mass.uniform(level, batch);
  }

  @Override
  double keptBack(Mass supply, int level) {
    return valueByLevel(supply, 1, Curve.ZERO, level, level)[0];
  }

  /**
   * Lowering the level from t to t - 1 changes only the outcomes whose position was t, which is
   * every supply from t up with t's remainder. They keep one more batch back.
   */
  @Override
  double[] valueByLevel(Mass supply, double h, Curve value, int lo, int hi) {
    double[] massByRemainder = new double[batch];
    double current = supply.sumUpTo(value, hi);
    for (int x = Math.max(supply.from, hi + 1); x <= supply.to(); x++) {
      int position = position(x, hi);
      massByRemainder[Math.floorMod(x, batch)] += supply.probability(x);
      current += supply.probability(x) * (h * (x - position) + value.at(position));
    }
    double[] values = new double[hi - lo + 1];
    for (int t = hi; t >= lo; t--) {
      values[t - lo] = current;
      int remainder = Math.floorMod(t, batch);
      massByRemainder[remainder] += supply.probability(t);
      current += massByRemainder[remainder] * (h * batch + (value.at(t - batch) - value.at(t)));
    }
    return values;
  }

  @Override
  public double valueAt(Curve value, int level) {
    double sum = 0;
    for (int y = level - batch + 1; y <= level; y++) {
      sum += value.at(y);
    }
    return sum / batch;
  }

  /**
   * A level t has the Q positions t - Q + 1 .. t, so this compares the sums of G(y) - h y over
   * them. Each sum follows from the one before, and only their differences matter.
   */
  @Override
  public int bestLevel(Curve value, double h, int lo, int hi) {
    int best = lo;
    double least = value.at(lo);
    double sum = least;
    for (int t = lo + 1; t <= hi; t++) {
      sum += value.at(t) - value.at(t - batch);
      double net = sum - h * batch * (t - lo);
      if (net < least) {
        least = net;
        best = t;
      }
    }
    return best;
  }

  /**
   * Stock is kept back in whole batches, so F(x) follows from F(x - Q). Each remainder modulo Q
   * therefore has a running minimum of its own.
   */
  @Override
  void keepBackWhereCheaper(double[] f, int first, Curve value, double h, int lo, int hi) {
    int highestStart = Math.min(lo, first + f.length - 1);
    for (int start = highestStart - batch + 1; start <= highestStart; start++) {
      keepBackInSteps(f, first, value, h * batch, start, hi, batch);
    }
  }
}
