package org.stockline.internal.math;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.utils.CommonUtils;
import org.stockline.internal.job.Job;

/**
 * Convolution by fast Fourier transforms where that is faster, and by direct sums where it is not.
 * A transform's rounding error is absolute, so it can swamp a small probability. Each search
 * therefore keeps one instance, which bounds the error of all the convolutions that it has done.
 * docs/why/numerical-tolerance.md derives the bound.
 */
public final class Fourier {
  /**
   * Results below this share of the largest input are taken for noise. It is far above the usual
   * error, and below the bound.
   */
  public static final double NOISE = 2e-15;

  /** No transform is shorter than this, since a shorter one would save no time. */
  public static final int LEAST_SIZE = 64;

  /** Each of the log2(n) passes of a transform adds at most this relative error. */
  private static final double ERROR_PER_PASS = 4 * Math.ulp(1.0);

  /** How many direct products take as long as one element in one pass of a transform. */
  private static final double PRODUCTS_PER_STEP = 4;

  private static final Map<Integer, SoftReference<DoubleFFT_1D>> PLANS = new ConcurrentHashMap<>();

  static {
    // Left alone, the library starts threads of its own, which no interrupt would reach.
    CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
    CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
  }

  private double leastProducts;
  private double error;
  private boolean transformed;

  /** The sum of the square roots of the lengths of the last convolution's blocks. */
  private double blockRoots;

  /**
   * A sequence that is convolved again and again, and so keeps its transform. Not for two threads
   * at once.
   */
  public static final class Filter {
    private final double[] taps;
    private SoftReference<double[]> spectrum = new SoftReference<>(null);

    public Filter(double[] taps) {
      this.taps = taps;
    }

    private double[] spectrum(int size) {
      double[] known = spectrum.get();
      if (known == null || known.length != size) {
        known = Arrays.copyOf(taps, size);
        plan(size).realForward(known);
        spectrum = new SoftReference<>(known);
      }
      return known;
    }
  }

  /** Starts with no error. A convolution of up to this many products is always summed directly. */
  public Fourier(double leastProducts) {
    this.leastProducts = leastProducts;
  }

  /** Sums directly from now on, and forgets the errors made so far. */
  public void stopTransforms() {
    leastProducts = Double.POSITIVE_INFINITY;
    error = 0;
  }

  /**
   * Returns a bound on the error of each convolution so far whose filter was probabilities. It
   * holds for any one value, relative to the largest input. If the input was probabilities too, it
   * also holds for the sum of all values.
   */
  public double error() {
    return error;
  }

  /** Returns whether the last convolution was by transforms. */
  public boolean transformed() {
    return transformed;
  }

  /** Returns the whole convolution of probabilities. */
  public double[] masses(double[] a, Filter b) {
    double[] sum = slice(a, b, 0, a.length + b.taps.length - 1);
    if (transformed) {
      // The 2-norm of a block's error is at most the relative error times the filter's 2-norm.
      error =
          Math.max(
              error,
              2 * NOISE + relativeError(a.length + b.taps.length) * blockRoots * norm(b.taps));
      for (int i = 0; i < sum.length; i++) {
        sum[i] = Math.max(0, sum[i]);
      }
    }
    return sum;
  }

  /**
   * Returns the moving averages of some values, weighted by the filter, at each place where the
   * filter lies wholly within them.
   */
  public double[] means(double[] values, Filter b) {
    double[] means = slice(values, b, b.taps.length - 1, values.length - b.taps.length + 1);
    if (transformed) {
      double largest = largest(values);
      double share =
          largest == 0
              ? 0
              : Math.min(norm(values) / largest, Math.sqrt(size(b.taps.length, means.length)));
      error = Math.max(error, NOISE + relativeError(values.length) * share * norm(b.taps));
    }
    return means;
  }

  public static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.abs(value) > largest ? Math.abs(value) : largest;
    }
    return largest;
  }

  /**
   * Returns the relative error of a convolution, which takes three transforms of up to twice its
   * length.
   */
  private static double relativeError(int length) {
    return 3 * ERROR_PER_PASS * (Integer.SIZE + 1 - Integer.numberOfLeadingZeros(length));
  }

  private static double norm(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value * value;
    }
    return Math.sqrt(sum);
  }

  /** Returns about how long a convolution takes when done the faster way, in direct products. */
  public static double work(double length, double taps) {
    int count = (int) (length + taps);
    return Math.min(
        length * taps, steps(size((int) taps, count), (int) taps, count) * PRODUCTS_PER_STEP);
  }

  /**
   * Returns the elements times passes of two transforms for each block, and a share of the
   * filter's.
   */
  private static double steps(int size, int taps, int count) {
    return (2 * Math.ceil(count / (size - taps + 1.0)) + 0.5)
        * size
        * Integer.numberOfTrailingZeros(size);
  }

  /** Returns the size of transform that takes least time for this many outputs. */
  private static int size(int taps, int count) {
    int best = Math.max(LEAST_SIZE, 2 * Integer.highestOneBit(taps));
    for (int size = 2 * best; size < 2 * (taps + count); size *= 2) {
      best = steps(size, taps, count) < steps(best, taps, count) ? size : best;
    }
    return best;
  }

  /**
   * Returns {@code count} terms of the convolution, from index {@code from}. Transforms use the
   * overlap-save method: each block starts with the last taps - 1 inputs of the block before.
   */
  private double[] slice(double[] a, Filter b, int from, int count) {
    int taps = b.taps.length;
    double products = (double) Math.min(a.length, count) * taps;
    transformed =
        products > leastProducts
            && products > steps(size(taps, count), taps, count) * PRODUCTS_PER_STEP;
    if (!transformed) {
      return Convolution.slice(a, b.taps, from, count);
    }
    // A whole convolution that fits in one transform cannot wrap round, and needs no overlap.
    int whole = Math.max(LEAST_SIZE, 2 * Integer.highestOneBit(count - 1));
    int size = size(taps, count);
    boolean single =
        from == 0
            && count == a.length + taps - 1
            && steps(whole, 1, count) <= steps(size, taps, count);
    size = single ? whole : size;
    int overlap = single ? 0 : taps - 1;
    double[] spectrum = b.spectrum(size);
    double[] block = new double[size];
    double[] out = new double[count];
    blockRoots = 0;
    for (int done = 0; done < count; done += size - overlap) {
      Job.poll();
      int start = from + done - overlap;
      int first = Math.max(0, start);
      Arrays.fill(block, 0);
      System.arraycopy(
          a,
          Math.min(first, a.length),
          block,
          first - start,
          Math.max(0, Math.min(a.length, start + size) - first));
      plan(size).realForward(block);
      multiply(block, spectrum);
      plan(size).realInverse(block, true);
      System.arraycopy(block, overlap, out, done, Math.min(size - overlap, count - done));
      blockRoots += Math.sqrt(Math.min(size - overlap, count - done));
    }
    return out;
  }

  /**
   * Multiplies transforms of real data, whose first two elements are real and the rest complex
   * pairs.
   */
  private static void multiply(double[] a, double[] b) {
    a[0] *= b[0];
    a[1] *= b[1];
    for (int i = 2; i < a.length; i += 2) {
      double real = a[i] * b[i] - a[i + 1] * b[i + 1];
      a[i + 1] = a[i] * b[i + 1] + a[i + 1] * b[i];
      a[i] = real;
    }
  }

  /** Returns the transform of real data of this size, a power of two. */
  public static DoubleFFT_1D plan(int size) {
    DoubleFFT_1D plan = PLANS.getOrDefault(size, new SoftReference<>(null)).get();
    if (plan == null) {
      plan = new DoubleFFT_1D(size);
      PLANS.put(size, new SoftReference<>(plan));
    }
    return plan;
  }
}
