package org.stockline.engine.recursion;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Bulk;
import org.stockline.internal.Fourier;
import org.stockline.probability.Distribution;

/**
 * Probability mass on a run of integers, which may be negative and may sum to less than 1. It is
 * the searches' lean counterpart of {@link Distribution}, and never changes its array.
 */
public final class Mass {
  public final int from;
  public final double[] p;
  private Fourier.@Nullable Filter filter;

  private Mass(int from, double[] p) {
    this.from = from;
    this.p = p;
  }

  /** Returns equal mass on so many values, from this one up. */
  public static Mass even(int from, int count) {
    double[] p = new double[count];
    Arrays.fill(p, 1.0 / count);
    return new Mass(from, p);
  }

  public static Mass of(Distribution distribution, double negligible) {
    return trimmed(distribution.min(), distribution.masses(), negligible);
  }

  private static Mass trimmed(int from, double[] p, double negligible) {
    Bulk bulk = Bulk.of(p, negligible);
    return new Mass(from + bulk.start(), bulk.mass());
  }

  public int to() {
    return from + p.length - 1;
  }

  public Mass shifted(int by) {
    return new Mass(from + by, p);
  }

  public Mass negated() {
    double[] reversed = new double[p.length];
    Arrays.setAll(reversed, i -> p[p.length - 1 - i]);
    return new Mass(-to(), reversed);
  }

  public Mass plus(Mass other, double negligible, Fourier sums) {
    double[] sum = sums.masses(p, other.filter());
    return trimmed(
        from + other.from,
        sum,
        sums.transformed() ? Math.max(negligible, Fourier.NOISE) : negligible);
  }

  Fourier.Filter filter() {
    if (filter == null) {
      filter = new Fourier.Filter(p);
    }
    return filter;
  }

  /**
   * Returns the mass of X / unit, with each value shared between the whole numbers on either side.
   */
  Mass inUnitsOf(int unit) {
    int start = Math.floorDiv(from, unit);
    double[] coarse = new double[Math.floorDiv(to(), unit) - start + 2];
    int bin = 0;
    for (int i = 0, past = from - start * unit; i < p.length; i++) {
      coarse[bin] += p[i] * (unit - past) / unit;
      coarse[bin + 1] += p[i] * past / unit;
      if (++past == unit) {
        past = 0;
        bin++;
      }
    }
    return new Mass(start, coarse);
  }

  /** Returns the mass of min(X, t). */
  public Mass cappedAt(int t) {
    if (t >= to()) {
      return this;
    }
    int start = Math.min(from, t);
    double[] capped = Arrays.copyOf(p, t - start + 1);
    capped[t - start] = above(t - 1);
    return new Mass(start, capped);
  }

  /** Returns the mass of X less the fewest batches that bring it to t or below. */
  public Mass cappedAt(int t, int batch) {
    if (batch == 1 || t >= to()) {
      return cappedAt(t);
    }
    int start = Math.min(from, t - batch + 1);
    double[] capped = new double[t - start + 1];
    for (int i = 0; i < p.length; i++) {
      capped[landing(from + i, t, batch) - start] += p[i];
    }
    return new Mass(start, capped);
  }

  private static int landing(int x, int t, int batch) {
    return x <= t ? x : t - Math.floorMod(t - x, batch);
  }

  /** Returns the mean of the units in those batches. */
  public double excess(int t, int batch) {
    return batch == 1 ? excess(t) : splits(1, Curve.ZERO, t, t, batch)[0];
  }

  /** Returns the part of this mass at t or below, for t at least {@code from}. */
  public Mass upTo(int t) {
    return t >= to() ? this : new Mass(from, Arrays.copyOf(p, t - from + 1));
  }

  /** Returns P(X > t). */
  public double above(int t) {
    double sum = 0;
    for (int i = p.length - 1; i > t - from && i >= 0; i--) {
      sum += p[i];
    }
    return sum;
  }

  /** Returns E(X - t)+. */
  public double excess(int t) {
    double sum = 0;
    for (int i = p.length - 1; i > t - from && i >= 0; i--) {
      sum += p[i] * (from + i - t);
    }
    return sum;
  }

  /** Returns E f(X). */
  public double mean(Curve f) {
    return sumUpTo(f, to());
  }

  /**
   * Returns E[h (X - t)+ + f(min(X, t))] for every t from lo to hi: stock above t stays at cost h,
   * and the rest moves on.
   */
  public double[] splits(double h, Curve f, int lo, int hi) {
    double[] values = new double[hi - lo + 1];
    double above = above(hi);
    double excess = h == 0 ? 0 : excess(hi);
    for (int t = hi; t >= lo; t--) {
      values[t - lo] = h * excess + above * f.at(t);
      above += probability(t);
      excess += above;
    }
    double below = sumUpTo(f, lo - 1);
    for (int t = lo; t <= hi; t++) {
      below += probability(t) * f.at(t);
      values[t - lo] += below;
    }
    return values;
  }

  /** Returns the same where stock stays back in whole batches. */
  public double[] splits(double h, Curve f, int lo, int hi, int batch) {
    if (batch == 1) {
      return splits(h, f, lo, hi);
    }
    // By remainder, the mass that lands in the top batch of positions, and then all that would land
    // on t.
    double[] landed = new double[batch];
    double value = sumUpTo(f, hi);
    for (int x = Math.max(from, hi + 1); x <= to(); x++) {
      int position = landing(x, hi, batch);
      landed[Math.floorMod(x, batch)] += p[x - from];
      value += p[x - from] * (h * (x - position) + f.at(position));
    }
    double[] values = new double[hi - lo + 1];
    for (int t = hi; t >= lo; t--) {
      values[t - lo] = value;
      int remainder = Math.floorMod(t, batch);
      landed[remainder] += probability(t);
      value += landed[remainder] * (h * batch + (f.at(t - batch) - f.at(t)));
    }
    return values;
  }

  private double probability(int x) {
    return x < from || x > to() ? 0 : p[x - from];
  }

  /** Returns the sum of p(x) f(x) over x up to t. */
  private double sumUpTo(Curve f, int t) {
    int end = Math.min(t, to()) - from + 1;
    int shift = from - f.from;
    double[] v = f.values;
    int i = 0;
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    for (int flat = Math.min(end, -shift); i < flat; i++) {
      a += p[i] * v[0];
    }
    for (int stop = Math.min(end, v.length - shift) - 3; i < stop; i += 4) {
      a += p[i] * v[i + shift];
      b += p[i + 1] * v[i + shift + 1];
      c += p[i + 2] * v[i + shift + 2];
      d += p[i + 3] * v[i + shift + 3];
    }
    for (; i < end; i++) {
      a += p[i] * f.at(from + i);
    }
    return a + b + c + d;
  }
}
