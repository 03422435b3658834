package org.stockline.engine.recursion;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.math.Bulk;
import org.stockline.internal.math.Fourier;
import org.stockline.probability.Distribution;

/**
 * Probability mass on a range of integers, which may be negative. It is the searches' counterpart
 * of {@link Distribution}: it may sum to less than 1, when outcomes were dropped or set aside, and
 * it never changes its array.
 */
public final class Mass {
  /** Values this close, relative to their size, differ only by rounding. */
  private static final double ROUNDING = 1e-14;

  public final int from;
  public final double[] p;

  /** Caches the Fourier transform of this mass for later convolutions. */
  private Fourier.@Nullable Filter filter;

  Mass(int from, double[] p) {
    this.from = from;
    this.p = p;
  }

  /**
   * Returns the uniform distribution on {@code count} consecutive values that start at {@code
   * from}.
   */
  public static Mass uniform(int from, int count) {
    double[] p = new double[count];
    Arrays.fill(p, 1.0 / count);
    return new Mass(from, p);
  }

  /** Returns a distribution without the tails that have negligible mass. */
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

  /** Returns the mass of X + by. */
  public Mass shifted(int by) {
    return new Mass(from + by, p);
  }

  /** Returns the mass of -X. */
  public Mass negated() {
    double[] reversed = new double[p.length];
    Arrays.setAll(reversed, i -> p[p.length - 1 - i]);
    return new Mass(-to(), reversed);
  }

  /** Returns the mass of X + Y, for an independent Y. */
  public Mass plus(Mass other, double negligible, Fourier fourier) {
    double[] sum = fourier.masses(p, other.filter());
    return trimmed(
        from + other.from,
        sum,
        fourier.transformed() ? Math.max(negligible, Fourier.NOISE) : negligible);
  }

  private Fourier.Filter filter() {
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
    for (int i = 0, remainder = from - start * unit; i < p.length; i++) {
      coarse[bin] += p[i] * (unit - remainder) / unit;
      coarse[bin + 1] += p[i] * remainder / unit;
      if (++remainder == unit) {
        remainder = 0;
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

  /** Returns y -> P(X > y). */
  public Curve tail() {
    double[] tail = new double[p.length + 1];
    for (int i = p.length - 1; i >= 0; i--) {
      tail[i] = tail[i + 1] + p[i];
    }
    return new Curve(from - 1, tail);
  }

  /** Returns y -> h E(y - X)+, the cost of the stock that demand X leaves, for y up to top. */
  public Curve leftoverCost(double h, int top) {
    double[] values = new double[Math.max(1, top - from + 1)];
    double below = 0;
    for (int i = 1; i < values.length; i++) {
      below += i <= p.length ? p[i - 1] : 0;
      values[i] = values[i - 1] + h * below;
    }
    return new Curve(from, values);
  }

  /**
   * Returns y -> E f(y - X) from start on, given the values of f from {@code start - to()} on.
   * Leading values that differ from the first by a negligible amount are not stored.
   */
  public Curve average(double[] f, int start, double negligible, Fourier fourier) {
    double[] g = fourier.means(f, filter());
    double tolerance =
        ROUNDING * Math.abs(g[0])
            + negligible
            + (fourier.transformed() ? Fourier.NOISE * Fourier.largest(f) : 0);
    int flat = 0;
    while (flat + 1 < g.length && Math.abs(g[flat + 1] - g[0]) <= tolerance) {
      flat++;
    }
    return new Curve(start + flat, flat == 0 ? g : Arrays.copyOfRange(g, flat, g.length));
  }

  /** Returns P(X = x). */
  double probability(int x) {
    return x < from || x > to() ? 0 : p[x - from];
  }

  /**
   * Returns the sum of p(x) f(x) over x up to t. It keeps four sums, so that each addition need not
   * wait for the one before.
   */
  double sumUpTo(Curve f, int t) {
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
