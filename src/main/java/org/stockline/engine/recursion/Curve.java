package org.stockline.engine.recursion;

import java.util.Arrays;
import org.stockline.internal.Fourier;

/** A function on the integers that is stored on a run of them and constant on either side. */
public final class Curve {
  public static final Curve ZERO = new Curve(0, new double[] {0});

  /** Values this close, relative to their size, differ only by rounding. */
  private static final double FLAT = 1e-14;

  public final int from;
  public final double[] values;

  public Curve(int from, double[] values) {
    this.from = from;
    this.values = values;
  }

  /** Returns y -> P(X > y). */
  public static Curve tail(Mass x) {
    double[] tail = new double[x.p.length + 1];
    for (int i = x.p.length - 1; i >= 0; i--) {
      tail[i] = tail[i + 1] + x.p[i];
    }
    return new Curve(x.from - 1, tail);
  }

  /** Returns y -> this(y * unit). */
  Curve inUnitsOf(int unit) {
    int start = Math.floorDiv(from, unit);
    double[] coarse = new double[Math.floorDiv(to(), unit) - start + 2];
    Arrays.setAll(coarse, i -> at((start + i) * unit));
    return new Curve(start, coarse);
  }

  /** Returns y -> h E(y - X)+, for y up to top. */
  public static Curve leftover(double h, Mass x, int top) {
    double[] values = new double[Math.max(1, top - x.from + 1)];
    double below = 0;
    for (int i = 1; i < values.length; i++) {
      below += i <= x.p.length ? x.p[i - 1] : 0;
      values[i] = values[i - 1] + h * below;
    }
    return new Curve(x.from, values);
  }

  /**
   * Returns this falling curve as far as the first value below some amount, and as 0 from there on.
   */
  Curve upTo(double negligible) {
    int end = 0;
    while (end < values.length - 1 && values[end] >= negligible) {
      end++;
    }
    double[] head = Arrays.copyOf(values, end + 1);
    head[end] = 0;
    return new Curve(from, head);
  }

  public int to() {
    return from + values.length - 1;
  }

  public double at(int y) {
    return values[y <= from ? 0 : Math.min(y - from, values.length - 1)];
  }

  /** Returns this + weight * other, for y up to top. */
  public Curve plus(double weight, Curve other, int top) {
    int start = Math.min(top, Math.min(firstChange(top), other.firstChange(top)));
    double[] sum = new double[top - start + 1];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = at(start + i) + weight * other.at(start + i);
    }
    return new Curve(start, sum);
  }

  private int firstChange(int top) {
    return values.length == 1 ? top : from;
  }

  /**
   * Steps one stage upstream. If this is the value G(y) of the next stage's position, returns y ->
   * E F(y - demand) for y up to top, where F(x) is the least of h (x - t)+ + G(min(x, t)) over the
   * levels t from lo to hi. With batches, stock stays back in whole ones.
   */
  public Curve upstream(
      double h, int lo, int hi, int batch, Mass demand, int top, double negligible, Fourier sums) {
    int flatUpTo = Math.min(firstChange(Integer.MAX_VALUE), lo);
    int start = (int) Math.min(top, (long) flatUpTo + demand.from);
    int first = start - demand.to();
    double[] f = new double[top - demand.from - first + 1];
    int last = first + f.length - 1;
    copyInto(f, first, Math.min(last, hi));
    // Above lo, stock may be kept back: F is a running minimum, a batch at a stride, and past hi a
    // straight line.
    for (int lowest = Math.min(lo, last) - batch + 1; lowest <= Math.min(lo, last); lowest++) {
      double kept = at(lowest);
      for (int x = lowest + batch; x <= last; x += batch) {
        kept += h * batch;
        if (x <= hi) {
          double passed = at(x);
          if (passed < kept) {
            kept = passed;
          }
        }
        if (x >= first) {
          f[x - first] = kept;
        }
      }
    }
    return averaged(f, demand, start, negligible, sums);
  }

  /** Writes the values from first to last at the start of an array. */
  private void copyInto(double[] target, int first, int last) {
    int count = Math.max(0, last - first + 1);
    int flat = Math.max(0, Math.min(count, from - first));
    int stored = Math.max(flat, Math.min(count, to() - first + 1));
    Arrays.fill(target, 0, flat, values[0]);
    if (stored > flat) {
      System.arraycopy(values, first + flat - from, target, flat, stored - flat);
    }
    Arrays.fill(target, stored, count, values[values.length - 1]);
  }

  /** Returns y -> E f(y - demand) from start on, given f from start - demand.to() on. */
  public static Curve averaged(
      double[] f, Mass demand, int start, double negligible, Fourier sums) {
    double[] g = sums.means(f, demand.filter());
    double tolerance =
        FLAT * Math.abs(g[0])
            + negligible
            + (sums.transformed() ? Fourier.NOISE * Fourier.largest(f) : 0);
    int flat = 0;
    while (flat + 1 < g.length && Math.abs(g[flat + 1] - g[0]) <= tolerance) {
      flat++;
    }
    return new Curve(start + flat, flat == 0 ? g : Arrays.copyOfRange(g, flat, g.length));
  }

  /**
   * Returns the t from lo to hi with the least sum of this(y) - h y over the batch of positions y
   * up to t.
   */
  public int bestLevel(double h, int lo, int hi, int batch) {
    int best = lo;
    double least = at(lo);
    double sum = least;
    for (int t = lo + 1; t <= hi; t++) {
      sum = batch == 1 ? at(t) : sum + (at(t) - at(t - batch));
      double value = sum - h * batch * (t - lo);
      if (value < least) {
        least = value;
        best = t;
      }
    }
    return best;
  }
}
