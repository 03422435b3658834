package org.stockline.probability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Fourier;
import org.stockline.internal.Internal;
import org.stockline.internal.Job;

/**
 * Sums of a Poisson number of independent order sizes.
 *
 * @hidden
 */
@Internal
public final class CompoundPoisson implements DemandLaw {
  /** Weights this far below the peak are not computed. */
  private static final double CUTOFF = 1e-26;

  private static final double RESCALE_AT = 1e150;

  /** Past this many products, Panjer's recursion gives way to a Fourier transform. */
  private static final double MOST_PRODUCTS = 1e7;

  private final int[] sizes;
  private final double[] chances;
  private final int largest;
  private final double meanSize;
  private final double meanSquare;

  /** Pairs of t and E[exp(t X)] - 1, for Chernoff's bound on the upper tail. */
  private final List<double[]> growth = new ArrayList<>();

  private final double[] atMost;

  /** Takes the chances of 1, 2, ... units, which sum to 1. */
  public CompoundPoisson(double[] chanceOfSize) {
    this(
        IntStream.rangeClosed(1, chanceOfSize.length)
            .filter(s -> chanceOfSize[s - 1] > 0)
            .toArray(),
        Arrays.stream(chanceOfSize).filter(chance -> chance > 0).toArray());
  }

  /** Takes over rising sizes and their chances, which sum to 1. */
  public CompoundPoisson(int[] sizes, double[] chances) {
    this.sizes = sizes;
    this.chances = chances;
    atMost = chances.clone();
    for (int i = 1; i < atMost.length; i++) {
      atMost[i] += atMost[i - 1];
    }
    largest = sizes[sizes.length - 1];
    meanSize = expect(x -> x);
    meanSquare = expect(x -> x * x);
    for (double t = 32.0 / largest; t > Math.min(1e-5, 1e-3 / largest); t /= 1.3) {
      growth.add(new double[] {t, meanExponential(t) - 1});
    }
  }

  private double meanExponential(double t) {
    double step = Math.exp(t);
    double power = 1;
    double sum = 0;
    for (int i = 0; i < sizes.length; i++) {
      power = i > 0 && sizes[i] == sizes[i - 1] + 1 ? power * step : Math.exp(t * sizes[i]);
      sum += chances[i] * power;
    }
    return sum;
  }

  private double expect(DoubleUnaryOperator function) {
    double sum = 0;
    for (int i = 0; i < sizes.length; i++) {
      sum += chances[i] * function.applyAsDouble(sizes[i]);
    }
    return sum;
  }

  @Override
  public double meanSize() {
    return meanSize;
  }

  @Override
  public double meanSquare() {
    return meanSquare;
  }

  @Override
  public double lowest(double orders) {
    return DemandLaw.super.lowest(orders);
  }

  @Override
  public double highest(double orders) {
    if (largest == 1) {
      // Bernstein's inequality, which is nearly as tight for unit orders and needs no search.
      double third = LOG_NEGLIGIBLE / 3;
      return orders + third + Math.sqrt(third * third + 2 * LOG_NEGLIGIBLE * orders);
    }
    double highest = Double.POSITIVE_INFINITY;
    for (double[] point : growth) {
      highest = Math.min(highest, (orders * point[1] + LOG_NEGLIGIBLE) / point[0]);
    }
    return highest;
  }

  @Override
  public Distribution sum(double orders) {
    if (largest == 1) {
      return poisson(orders);
    }
    return highest(orders) * sizes.length > MOST_PRODUCTS && sizes.length > 8
        ? transformed(orders)
        : panjer(orders);
  }

  /**
   * Each size is a whole number of cells and a rest. One Fourier transform sums over the cells for
   * each term of the rest's Taylor series, so the time hardly depends on the number of sizes.
   */
  @Override
  public Complex[] exponents(Frequencies points) {
    int size = points.size();
    double width = points.width();
    double[] terms = new double[sizes.length];
    Arrays.setAll(terms, i -> chances[i] * Math.exp(-points.damping() * sizes[i]));
    double[] real = new double[size / 2 + 1];
    double[] imaginary = new double[size / 2 + 1];
    Arrays.fill(real, -1);
    double[] powers = new double[size / 2 + 1];
    Arrays.fill(powers, 1);
    for (int order = 0; Fourier.largest(terms) > Math.ulp(0.01); order++) {
      Job.poll();
      double[] data = new double[size];
      for (int i = 0; i < sizes.length; i++) {
        long cell = Math.round(sizes[i] / width);
        data[(int) (cell % size)] += terms[i];
        terms[i] *= Math.PI * (sizes[i] / width - (double) cell) / (order + 1);
      }
      Fourier.plan(size).realForward(data);
      // The term has the factor (-i)^order, and the highest frequency turns by pi in one cell.
      double cos = Math.rint(Math.cos(order * Math.PI / 2));
      double sin = -Math.rint(Math.sin(order * Math.PI / 2));
      for (int k = 0; k <= size / 2; k++) {
        double a = data[k < size / 2 ? 2 * k : 1];
        double b = k > 0 && k < size / 2 ? data[2 * k + 1] : 0;
        real[k] += powers[k] * (a * cos - b * sin);
        imaginary[k] += powers[k] * (a * sin + b * cos);
        powers[k] *= 2.0 * k / size;
      }
    }
    return IntStream.rangeClosed(0, size / 2)
        .mapToObj(k -> new Complex(real[k], imaginary[k]))
        .toArray(Complex[]::new);
  }

  @Override
  public Distribution unitsAhead() {
    double[] mass = new double[largest];
    for (int i = 0; i < sizes.length; i++) {
      mass[sizes[i] - 1] = chances[i] / meanSize;
    }
    for (int i = largest - 2; i >= 0; i--) {
      mass[i] += mass[i + 1];
    }
    return Distribution.of(0, mass);
  }

  /** Works outwards from the mode, so nothing underflows and only the mass is touched. */
  private Distribution poisson(double mean) {
    int mode = (int) mean;
    int from = (int) lowest(mean);
    double[] weights = new double[(int) highest(mean) + 2 - from];
    weights[mode - from] = 1;
    for (int i = mode - from + 1; i < weights.length; i++) {
      weights[i] = weights[i - 1] * (mean / (from + i));
    }
    for (int i = mode - from; i > 0; i--) {
      weights[i - 1] = weights[i] * ((from + i) / mean);
    }
    return Distribution.normalised(from, weights);
  }

  /**
   * Panjer's recursion, n f(n) = orders * sum of i p(i) f(n - i). Its first term exp(-orders)
   * underflows past 745 orders, so it starts from 1 instead, rescales as it grows, and is
   * normalised at the end.
   */
  private Distribution panjer(double orders) {
    double[] pull = new double[sizes.length];
    Arrays.setAll(pull, i -> orders * sizes[i] * chances[i]);
    double[] weights = new double[(int) highest(orders) + 2];
    weights[0] = 1;
    int from = 0;
    int usable = 0;
    for (int n = 1; n < weights.length; n++) {
      if (n % 1024 == 0) {
        Job.poll();
      }
      while (usable < sizes.length && sizes[usable] <= n) {
        usable++;
      }
      // Two sums, so that each addition need not wait for the one before.
      double even = usable % 2 == 0 ? 0 : pull[usable - 1] * weights[n - sizes[usable - 1]];
      double odd = 0;
      for (int i = 0; i + 1 < usable; i += 2) {
        even += pull[i] * weights[n - sizes[i]];
        odd += pull[i + 1] * weights[n - sizes[i + 1]];
      }
      weights[n] = (even + odd) / n;
      if (weights[n] > RESCALE_AT) {
        for (int i = from; i <= n; i++) {
          weights[i] /= RESCALE_AT;
        }
        while (from < n - largest && weights[from] < CUTOFF) {
          weights[from++] = 0;
        }
      }
    }
    return Distribution.normalised(from, Arrays.copyOfRange(weights, from, weights.length));
  }

  /**
   * For many sizes, the sum's transform is exp(orders (phi - 1)), with phi that of the sizes. The
   * result wraps round, which does no harm, as the range that has mass is no longer than the
   * transform.
   */
  private Distribution transformed(double orders) {
    int from = (int) lowest(orders);
    int count = (int) highest(orders) + 2 - from;
    int size = 2 * Integer.highestOneBit(count);
    double[] data = new double[size];
    for (int i = 0; i < sizes.length; i++) {
      data[sizes[i] % size] += chances[i];
    }
    Fourier.plan(size).realForward(data);
    double total = data[0];
    data[0] = 1;
    data[1] = Math.exp(orders * (data[1] - total));
    for (int i = 2; i < size; i += 2) {
      double magnitude = Math.exp(orders * (data[i] - total));
      double angle = magnitude < CUTOFF ? 0 : orders * data[i + 1];
      data[i] = magnitude * Math.cos(angle);
      data[i + 1] = magnitude * Math.sin(angle);
    }
    Fourier.plan(size).realInverse(data, true);
    double[] weights = new double[count];
    Arrays.setAll(weights, i -> Math.max(0, data[(from + i) % size]));
    return Distribution.normalised(from, weights);
  }

  @Override
  public double[] sizeChances() {
    double[] dense = new double[largest];
    for (int i = 0; i < sizes.length; i++) {
      dense[sizes[i] - 1] = chances[i];
    }
    return dense;
  }

  @Override
  public int size(double quantile) {
    int found = Arrays.binarySearch(atMost, 0, atMost.length - 1, quantile);
    return sizes[found >= 0 ? found : -found - 1];
  }

  /** Returns the chance of each size, counted in a larger unit. */
  public Map<Double, Double> sizesOver(int unit) {
    return IntStream.range(0, sizes.length)
        .boxed()
        .collect(Collectors.toMap(i -> sizes[i] / (double) unit, i -> chances[i]));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CompoundPoisson that
        && Arrays.equals(sizes, that.sizes)
        && Arrays.equals(chances, that.chances);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(sizes) + Arrays.hashCode(chances);
  }
}
