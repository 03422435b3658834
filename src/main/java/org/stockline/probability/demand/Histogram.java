package org.stockline.probability.demand;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.stockline.probability.Distribution;

/**
 * The distribution of a count that may be too wide to store value by value. Each cell's probability
 * is uniform over its width, so with cells of width 1 it is exact. The values past some limit may
 * be lumped into the last cell, and the part of the mean that this loses is kept apart. Immutable.
 */
public final class Histogram {
  /** The centre of the first cell. */
  private final double from;

  private final int width;
  private final double[] mass;

  /** The probability of each cell and all those after it. */
  private final double[] tail;

  /** What lumping the highest values into the last cell took off the mean. */
  private final double lumpedMean;

  private final int blur;

  Histogram(double from, int width, double[] mass, double lumpedMean, int blur) {
    this.from = from;
    this.width = width;
    this.mass = mass;
    this.lumpedMean = lumpedMean;
    this.blur = blur;
    tail = new double[mass.length + 1];
    for (int i = mass.length - 1; i >= 0; i--) {
      tail[i] = tail[i + 1] + mass[i];
    }
  }

  /** Returns an exact distribution, with a cell for each value. */
  public static Histogram of(Distribution exact) {
    return new Histogram(exact.min(), 1, exact.masses(), 0, 0);
  }

  /** Returns equal chances for the values from 0 to {@code count - 1}, in a single cell. */
  public static Histogram uniform(int count) {
    return new Histogram((count - 1) / 2.0, count, new double[] {1}, 0, 0);
  }

  /**
   * Returns cells of one width that reach from one value to another. The first takes all below it,
   * and the last all above it.
   *
   * @param above x -> P(X > x)
   * @param excess x -> E(X - x)+
   */
  public static Histogram binned(
      DoubleUnaryOperator above, DoubleUnaryOperator excess, double from, double to, int width) {
    double[] mass = new double[(int) Math.ceil((to - from) / width) + 1];
    int last = mass.length - 1;
    double left = 1;
    for (int i = 0; i < last; i++) {
      double beyond = Math.min(left, above.applyAsDouble(from + (i + 0.5) * width - 0.5));
      mass[i] = left - beyond;
      left = beyond;
    }
    mass[last] = left;
    return new Histogram(
        from,
        width,
        mass,
        excess.applyAsDouble(from + (double) last * width),
        width == 1 ? 0 : width);
  }

  /** Returns the least width with which so many cells cover a range. */
  public static int widthFor(double range, int cells) {
    return (int) Math.max(1, Math.ceil(range / cells));
  }

  public int width() {
    return width;
  }

  /**
   * Returns how far rounding to cells may have moved a value: the width of the coarsest cells that
   * went into this, or 0 if it is exact.
   */
  public int blur() {
    return blur;
  }

  /** Returns a whole number that no value is below. */
  public double min() {
    return Math.floor(from - (width - 1) / 2.0);
  }

  /** Returns a whole number that no cell reaches past. */
  public double max() {
    return Math.ceil(centre(mass.length - 1) + (width - 1) / 2.0);
  }

  private double centre(int cell) {
    return from + (double) cell * width;
  }

  /** Returns P(X &gt; x). */
  public double above(double x) {
    double place = (x + 0.5 - from) / width + 0.5;
    if (place <= 0 || place >= mass.length) {
      return place <= 0 ? 1 : 0;
    }
    int cell = (int) place;
    return Math.min(1, tail[cell + 1] + mass[cell] * (cell + 1 - place));
  }

  /** Returns E f(X), with each cell taken at its centre. */
  public double mean(DoubleUnaryOperator f) {
    double sum = 0;
    for (int i = 0; i < mass.length; i++) {
      sum += mass[i] * f.applyAsDouble(centre(i));
    }
    return sum;
  }

  /** Returns E(X - level)+, for a level below any lumped values. */
  public double excess(double level) {
    return lumpedMean + mean(x -> positivePart(x - level));
  }

  /** Returns E(level - X)+. */
  public double leftover(double level) {
    return mean(x -> positivePart(level - x));
  }

  /** Returns the mean positive part of the values in a cell with this centre. */
  private double positivePart(double centre) {
    double highest = centre + (width - 1) / 2.0;
    return highest >= width - 1
        ? centre
        : highest <= 0 ? 0 : highest * (highest + 1) / (2.0 * width);
  }

  /** Returns the distribution of X + Y in these cells, for an independent Y with none wider. */
  public Histogram plus(Histogram other) {
    Histogram sameWidth = other.width == width ? other : other.inCellsOf(width);
    Distribution sum =
        Distribution.ofMasses(0, mass).plus(Distribution.ofMasses(0, sameWidth.mass));
    return new Histogram(
        from + sameWidth.from + (double) sum.min() * width,
        width,
        sum.masses(),
        lumpedMean + other.lumpedMean,
        Math.max(blur, other.blur));
  }

  /** Returns this in wider cells, placed so that the mean stays. */
  private Histogram inCellsOf(int wider) {
    Histogram coarse = binned(this::above, x -> 0, min(), max(), wider);
    return new Histogram(
        coarse.from + mean(x -> x) - coarse.mean(x -> x), wider, coarse.mass, lumpedMean, wider);
  }

  /**
   * Returns the histogram of weights that rounding errors may have made negative. Each tail
   * probability is kept within 0 and 1, and no lower than the next.
   */
  static Histogram ofSigned(double from, int width, double[] weights, double lumpedMean, int blur) {
    double[] mass = Arrays.copyOf(weights, weights.length);
    double sum = 0;
    double kept = 0;
    for (int i = mass.length - 1; i >= 0; i--) {
      sum += weights[i];
      mass[i] = Math.max(0, (i == 0 ? 1 : Math.min(1, sum)) - kept);
      kept += mass[i];
    }
    return new Histogram(from, width, mass, lumpedMean, blur);
  }
}
