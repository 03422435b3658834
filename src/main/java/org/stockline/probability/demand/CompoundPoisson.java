package org.stockline.probability.demand;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.job.Job;
import org.stockline.internal.math.Bulk;
import org.stockline.internal.math.Fourier;
import org.stockline.internal.text.Text;
import org.stockline.probability.Distribution;

/**
 * Compound Poisson demand with a list of order sizes: D = X_1 + ... + X_N, where N is Poisson and
 * the sizes are independent. With orders of one unit it is the paper's Poisson demand.
 */
public final class CompoundPoisson implements DemandLaw {
  /** Weights this far below the peak are taken as 0. */
  private static final double NEGLIGIBLE_WEIGHT = 1e-26;

  /**
   * Panjer's recursion divides its weights by this whenever one passes it, so that none overflows.
   */
  static final double RESCALE_AT = 1e150;

  /** Past this many products, Panjer's recursion gives way to a Fourier transform. */
  private static final double MOST_PRODUCTS = 1e7;

  /** With up to this many sizes, a step of Panjer's recursion takes hardly longer than with one. */
  private static final int FEW_SIZES = 8;

  // Chernoff's bound is tried at values of t that fall by a fixed ratio. A large t suits few orders
  // and a small one many, so the values span both, in relation to the largest size.
  private static final double CHERNOFF_RATIO = 1.3;
  private static final double LARGEST_T_TIMES_SIZE = 32;
  private static final double SMALLEST_T_TIMES_SIZE = 1e-3;
  private static final double SMALLEST_T = 1e-5;

  /** A Taylor series ends at terms that would not change a sum of probabilities. */
  private static final double NEGLIGIBLE_TERM = Math.ulp(0.01);

  private static final int POLL_EVERY = 1024;

  private final int[] sizes;
  private final double[] chances;
  private final int largest;
  private final double meanSize;
  private final double meanSquare;

  /** A value of t, and E[exp(t X)] - 1 at it. */
  private record ChernoffPoint(double t, double exponent) {}

  private final List<ChernoffPoint> chernoffPoints = new ArrayList<>();

  private final double[] cumulative;

  /** Takes the chances of 1, 2, ... units, which sum to 1. */
  public CompoundPoisson(double[] chanceOfSize) {
    this(
        IntStream.rangeClosed(1, chanceOfSize.length)
            .filter(s -> chanceOfSize[s - 1] > 0)
            .toArray(),
        Arrays.stream(chanceOfSize).filter(chance -> chance > 0).toArray());
  }

  /** Takes sizes in rising order and their chances, which sum to 1. The arrays are not copied. */
  public CompoundPoisson(int[] sizes, double[] chances) {
    this.sizes = sizes;
    this.chances = chances;
    cumulative = chances.clone();
    for (int i = 1; i < cumulative.length; i++) {
      cumulative[i] += cumulative[i - 1];
    }
    largest = sizes[sizes.length - 1];
    meanSize = expect(x -> x);
    meanSquare = expect(x -> x * x);

    for (double t = LARGEST_T_TIMES_SIZE / largest;
        t > Math.min(SMALLEST_T, SMALLEST_T_TIMES_SIZE / largest);
        t /= CHERNOFF_RATIO) {
      chernoffPoints.add(new ChernoffPoint(t, meanExponential(t) - 1));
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
    return DemandLaw.lowestOfOrders(orders * meanSize, orders * meanSquare);
  }

  /** Chernoff's bound: P(D &ge; x) &le; exp(orders (E[exp(t X)] - 1) - t x) for every t &gt; 0. */
  @Override
  public double highest(double orders) {
    if (largest == 1) {
      // Bernstein's inequality, which is nearly as tight for unit orders and needs no search.
      double third = LOG_NEGLIGIBLE / 3;
      return orders + third + Math.sqrt(third * third + 2 * LOG_NEGLIGIBLE * orders);
    }
    double highest = Double.POSITIVE_INFINITY;
    for (ChernoffPoint point : chernoffPoints) {
      highest = Math.min(highest, (orders * point.exponent + LOG_NEGLIGIBLE) / point.t);
    }
    return highest;
  }

  @Override
  public Distribution sum(double orders) {
    if (largest == 1) {
      return poisson(orders);
    }
    return highest(orders) * sizes.length > MOST_PRODUCTS && sizes.length > FEW_SIZES
        ? transformed(orders)
        : panjer(orders);
  }

  @Override
  public boolean isGeometric() {
    return largest == 1;
  }

  @Override
  public boolean countsUpFromZero() {
    return largest > 1;
  }

  @Override
  public double work(double orders) {
    return DemandLaw.super.work(orders) * Math.max(1, sizes.length / (double) FEW_SIZES);
  }

  @Override
  public IntFunction<Complex> exponents(Frequencies frequencies) {
    boolean unitCells =
        frequencies.width() == 1 && frequencies.damping() == 0 && largest <= frequencies.size();
    return unitCells ? exponentsInUnitCells(frequencies) : exponentsInAnyCells(frequencies);
  }

  /**
   * E[exp(s X)] - 1 = (exp(s) - 1) times the sum of P(X > i) exp(s i), which loses no digits to
   * cancellation near s = 0.
   */
  private IntFunction<Complex> exponentsInUnitCells(Frequencies frequencies) {
    double[] tail = Arrays.copyOf(unitsAhead().masses(), frequencies.size());
    Arrays.setAll(tail, i -> tail[i] * meanSize);
    IntFunction<Complex> transform = frequencies.transform(tail);
    return k -> Frequencies.expm1(frequencies.at(k)).multiply(transform.apply(k));
  }

  /**
   * Each size is a whole number of cells plus a remainder. One Fourier transform sums over the
   * cells for each term of the remainder's Taylor series, so the time hardly depends on the number
   * of sizes.
   */
  private IntFunction<Complex> exponentsInAnyCells(Frequencies frequencies) {
    int size = frequencies.size();
    double width = frequencies.width();
    double[] terms = new double[sizes.length];
    Arrays.setAll(terms, i -> chances[i] * Math.exp(-frequencies.damping() * sizes[i]));
    double[] real = new double[size / 2 + 1];
    double[] imaginary = new double[size / 2 + 1];
    Arrays.fill(real, -1);
    double[] powers = new double[size / 2 + 1];
    Arrays.fill(powers, 1);
    for (int degree = 0; Fourier.largest(terms) > NEGLIGIBLE_TERM; degree++) {
      Job.poll();
      double[] data = new double[size];
      for (int i = 0; i < sizes.length; i++) {
        long cell = Math.round(sizes[i] / width);
        data[(int) (cell % size)] += terms[i];
        terms[i] *= Math.PI * (sizes[i] / width - (double) cell) / (degree + 1);
      }
      IntFunction<Complex> transform = frequencies.transform(data);
      // The term has the factor (-i)^degree, and the highest frequency turns by pi in one cell.
      double cos = Math.rint(Math.cos(degree * Math.PI / 2));
      double sin = -Math.rint(Math.sin(degree * Math.PI / 2));
      for (int k = 0; k <= size / 2; k++) {
        Complex value = transform.apply(k);
        real[k] += powers[k] * (value.getReal() * cos - value.getImaginary() * sin);
        imaginary[k] += powers[k] * (value.getReal() * sin + value.getImaginary() * cos);
        powers[k] *= 2.0 * k / size;
      }
    }
    return k -> new Complex(real[k], imaginary[k]);
  }

  @Override
  public Distribution neededByAUnit(Distribution owed) {
    return largest == 1 ? owed.shifted(1) : DemandLaw.super.neededByAUnit(owed);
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
    return Distribution.ofMasses(0, mass);
  }

  /**
   * The Poisson distribution, by P(k) = P(k - 1) mean / k. It works outwards from the mode, so
   * nothing underflows and only the likely values are touched.
   */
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
    return Distribution.ofMasses(from, Bulk.normalised(weights));
  }

  /**
   * Panjer's (1981) recursion: n P(D = n) = orders times the sum over i of i P(X = i) P(D = n - i).
   * Its first term exp(-orders) underflows past 745 orders, so it starts from 1 instead, rescales
   * as it grows, and is normalised at the end.
   */
  private Distribution panjer(double orders) {
    double[] coefficients = new double[sizes.length];
    Arrays.setAll(coefficients, i -> orders * sizes[i] * chances[i]);
    double[] weights = new double[(int) highest(orders) + 2];
    weights[0] = 1;
    int from = 0;
    int usable = 0;
    for (int n = 1; n < weights.length; n++) {
      if (n % POLL_EVERY == 0) {
        Job.poll();
      }
      while (usable < sizes.length && sizes[usable] <= n) {
        usable++;
      }
      // Two sums, so that each addition need not wait for the one before.
      double even = usable % 2 == 0 ? 0 : coefficients[usable - 1] * weights[n - sizes[usable - 1]];
      double odd = 0;
      for (int i = 0; i + 1 < usable; i += 2) {
        even += coefficients[i] * weights[n - sizes[i]];
        odd += coefficients[i + 1] * weights[n - sizes[i + 1]];
      }
      weights[n] = (even + odd) / n;
      if (weights[n] > RESCALE_AT) {
        for (int i = from; i <= n; i++) {
          weights[i] /= RESCALE_AT;
        }
        while (from < n - largest && weights[from] < NEGLIGIBLE_WEIGHT) {
          weights[from++] = 0;
        }
      }
    }
    return Distribution.ofMasses(
        from, Bulk.normalised(Arrays.copyOfRange(weights, from, weights.length)));
  }

  /**
   * Inverts the sum's characteristic function exp(orders (phi - 1)), where phi is that of one size.
   * A discrete transform wraps round, which does no harm here, since the range that has mass is no
   * longer than the transform.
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
      double angle = magnitude < NEGLIGIBLE_WEIGHT ? 0 : orders * data[i + 1];
      data[i] = magnitude * Math.cos(angle);
      data[i + 1] = magnitude * Math.sin(angle);
    }
    Fourier.plan(size).realInverse(data, true);
    double[] weights = new double[count];
    Arrays.setAll(weights, i -> Math.max(0, data[(from + i) % size]));
    return Distribution.ofMasses(from, Bulk.normalised(weights));
  }

  @Override
  public double[] sizeChances() {
    double[] bySize = new double[largest];
    for (int i = 0; i < sizes.length; i++) {
      bySize[sizes[i] - 1] = chances[i];
    }
    return bySize;
  }

  @Override
  public int size(double quantile) {
    int found = Arrays.binarySearch(cumulative, 0, cumulative.length - 1, quantile);
    return sizes[found >= 0 ? found : -found - 1];
  }

  @Override
  public Map<Double, Double> sizesInUnitsOf(int unit) {
    return IntStream.range(0, sizes.length)
        .boxed()
        .collect(Collectors.toMap(i -> sizes[i] / (double) unit, i -> chances[i]));
  }

  @Override
  public String inWords(double mean, double variance) {
    return largest == 1
        ? "Poisson demand at rate " + Text.about(mean)
        : DemandLaw.super.inWords(mean, variance);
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
