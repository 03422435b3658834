package org.stockline.probability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Internal;
import org.stockline.internal.Job;

/**
 * Sums of a Poisson number of independent order sizes.
 *
 * @hidden
 */
@Internal
public final class CompoundPoisson {
  /** Weights this far below the peak are not computed. */
  private static final double CUTOFF = 1e-26;

  private static final double RESCALE_AT = 1e150;
  private static final double LOG_NEGLIGIBLE = -Math.log(Distribution.NEGLIGIBLE);

  private final int[] sizes;
  private final double[] chances;
  private final int largest;
  private final double meanSize;
  private final double meanSquare;

  /** Pairs of t and E[exp(t X)] - 1, for Chernoff's bound on the upper tail. */
  private final List<double[]> growth = new ArrayList<>();

  /** The costliest sum so far. A solve asks several times for that of the total lead time. */
  private volatile @Nullable Known longest;

  private record Known(double orders, Distribution sum) {}

  /** Takes the chances of 1, 2, ... units, which sum to 1. */
  public CompoundPoisson(double[] chanceOfSize) {
    sizes =
        IntStream.rangeClosed(1, chanceOfSize.length)
            .filter(s -> chanceOfSize[s - 1] > 0)
            .toArray();
    chances = Arrays.stream(sizes).mapToDouble(s -> chanceOfSize[s - 1]).toArray();
    largest = sizes[sizes.length - 1];
    meanSize = expect(x -> x);
    meanSquare = expect(x -> x * x);
    for (double t = 32.0 / largest; t > 1e-5; t /= 1.3) {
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

  /** Returns the mean order size. */
  public double meanSize() {
    return meanSize;
  }

  /** Returns the mean of the squared order size. */
  public double meanSquare() {
    return meanSquare;
  }

  /** Returns a value that the sum falls below with negligible probability. */
  public double lowest(double orders) {
    return Math.max(0, orders * meanSize - Math.sqrt(2 * LOG_NEGLIGIBLE * orders * meanSquare));
  }

  /** Returns a value that the sum exceeds with negligible probability. */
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

  /** Returns the distribution of the sum, for this mean number of orders. */
  public Distribution sum(double orders) {
    if (largest == 1) {
      return poisson(orders);
    }
    Known known = longest;
    if (known != null && known.orders == orders) {
      return known.sum;
    }
    Distribution sum = panjer(orders);
    if (known == null || orders > known.orders) {
      longest = new Known(orders, sum);
    }
    return sum;
  }

  /** Returns the distribution of the units ahead of a random unit within its own order. */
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
    return normalised(from, weights);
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
    return normalised(from, Arrays.copyOfRange(weights, from, weights.length));
  }

  private static Distribution normalised(int from, double[] weights) {
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    for (int i = 0; i < weights.length; i++) {
      weights[i] /= total;
    }
    return Distribution.of(from, weights);
  }
}
