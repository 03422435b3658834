package org.stockline.engine.recursion;

import java.util.Arrays;

/**
 * A function on the integers that is stored on a range of them, and is constant on either side. It
 * never changes its array.
 */
public final class Curve {
  public static final Curve ZERO = new Curve(0, new double[] {0});

  public final int from;
  public final double[] values;

  public Curve(int from, double[] values) {
    this.from = from;
    this.values = values;
  }

  /** Returns the last argument that is stored. */
  public int to() {
    return from + values.length - 1;
  }

  public double at(int y) {
    return values[y <= from ? 0 : Math.min(y - from, values.length - 1)];
  }

  /** Returns this + weight * other, for y up to top. */
  public Curve plus(double weight, Curve other, int top) {
    int start = Math.min(top, Math.min(constantUpTo(), other.constantUpTo()));
    double[] sum = new double[top - start + 1];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = at(start + i) + weight * other.at(start + i);
    }
    return new Curve(start, sum);
  }

  /** Returns an argument up to which this function is constant. */
  int constantUpTo() {
    return values.length == 1 ? Integer.MAX_VALUE : from;
  }

  /** Returns this falling curve as far as its first negligible value, and as 0 from there on. */
  Curve withoutTail(double negligible) {
    int end = 0;
    while (end < values.length - 1 && values[end] >= negligible) {
      end++;
    }
    double[] head = Arrays.copyOf(values, end + 1);
    head[end] = 0;
    return new Curve(from, head);
  }

  /** Returns y -> this(y * unit). */
  Curve inUnitsOf(int unit) {
    int start = Math.floorDiv(from, unit);
    double[] coarse = new double[Math.floorDiv(to(), unit) - start + 2];
    Arrays.setAll(coarse, i -> at((start + i) * unit));
    return new Curve(start, coarse);
  }

  /** Writes the values from first to last at the start of an array. */
  void copyInto(double[] target, int first, int last) {
    int count = Math.max(0, last - first + 1);
    int before = Math.max(0, Math.min(count, from - first));
    int stored = Math.max(before, Math.min(count, to() - first + 1));
    Arrays.fill(target, 0, before, values[0]);
    if (stored > before) {
      System.arraycopy(values, first + before - from, target, before, stored - before);
    }
    Arrays.fill(target, stored, count, values[values.length - 1]);
  }
}
