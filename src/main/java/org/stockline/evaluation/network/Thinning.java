package org.stockline.evaluation.network;

import java.util.HashMap;
import java.util.Map;
import org.stockline.probability.Distribution;
import org.stockline.probability.demand.Binomial;

/**
 * Binomial((X - s)+, chance) for one count X, at many levels s and many chances. With g(z) = 1 -
 * chance + chance z, its generating function is P(X &lt; s) plus the <em>tail</em>
 *
 * <pre>{@code
 * T(s) = the sum over x >= s of P(X = x) g(z)^(x - s)
 * }</pre>
 *
 * <p>For t above s, T(s) is the terms below t plus T(t) g(z)^(t - s). So the range of X is cut into
 * a few blocks, and the tail at the end of each is cached. Any level then needs only the terms in
 * its own block. Not for several threads.
 */
final class Thinning {
  /**
   * A chance below this is thinned in two steps: first by the next power of two above it, and then
   * by the rest. Many small receivers share the first step, and it leaves a short distribution for
   * the second. For a larger chance, the second step would cost more than sharing saves.
   */
  private static final double LEAST_UNSHARED_CHANCE = 1.0 / 8;

  /** Joining a block to its tail takes a convolution, which a shorter block would not repay. */
  private static final int SHORTEST_BLOCK = 32;

  private final Distribution count;
  private final int blockLength;
  private final Map<Key, Distribution> atBlockEnds = new HashMap<>();

  /** The last tail that was asked for, by its chance. */
  private final Map<Double, Tail> latest = new HashMap<>();

  private record Key(int level, double chance) {}

  private record Tail(int level, Distribution masses) {}

  /**
   * Takes the distribution of X, and a number of blocks. One block is best if only one level will
   * be asked for.
   */
  Thinning(Distribution count, int blocks) {
    this.count = count;
    blockLength = Math.max(SHORTEST_BLOCK, (count.masses().length - 1) / blocks + 1);
  }

  Distribution of(int level, double chance) {
    if (level >= count.max()) {
      return Distribution.ofMasses(0, count.above(-1));
    }
    double shared =
        chance < LEAST_UNSHARED_CHANCE ? Math.scalb(2.0, Math.getExponent(chance)) : chance;
    int start = Math.max(level, count.min());
    Tail tail = latest.get(shared);
    if (tail == null || tail.level != start) {
      Distribution masses = tail(start, shared);
      tail =
          new Tail(
              start,
              start == count.min()
                  ? masses
                  : masses.withAdded(1, Distribution.ofMasses(0, count.atMost(start - 1))));
      latest.put(shared, tail);
    }
    Distribution kept = Binomial.thinned(tail.masses, chance / shared);
    return start == level ? kept : kept.plus(Binomial.of(start - level, chance));
  }

  private Distribution tail(int level, double chance) {
    int from = level - count.min();
    int end = (from / blockLength + 1) * blockLength;
    double[] mass = count.masses();
    Distribution block = Binomial.thinned(mass, from, Math.min(end, mass.length), chance);
    if (end >= mass.length) {
      return block;
    }
    Key next = new Key(count.min() + end, chance);
    Distribution rest = atBlockEnds.get(next);
    if (rest == null) {
      rest = tail(next.level, chance);
      atBlockEnds.put(next, rest);
    }
    return block.withAdded(1, rest.plus(Binomial.of(end - from, chance)));
  }
}
