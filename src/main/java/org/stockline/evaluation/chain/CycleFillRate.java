package org.stockline.evaluation.chain;

import java.util.List;
import java.util.stream.Stream;
import org.stockline.probability.Distribution;

/**
 * The textbooks' fill rate for a flow under periodic review. A position y leaves this share of a
 * cycle's demand short, which is kept within 0 and 1:
 *
 * <pre>{@code
 * [E(D(L + T) - y)+ - E(D(L) - y)+] / (rate T)
 * }</pre>
 */
final class CycleFillRate {
  private CycleFillRate() {}

  /**
   * Returns the distribution of a variable X for which P(X &gt; y) is that share. The recursion can
   * then treat X as the stock that a unit needs to be served, as it does for other kinds of demand.
   *
   * @param starts the demand up to the start of each part of the cycle, D(L)
   * @param ends the demand up to the end of each part, D(L + T)
   * @param meanDemand the mean demand in all the parts together, rate T
   */
  static Distribution stockNeeded(
      List<Distribution> starts, List<Distribution> ends, double meanDemand) {
    int from =
        Stream.concat(starts.stream(), ends.stream())
            .mapToInt(Distribution::min)
            .min()
            .orElseThrow();
    int to = ends.stream().mapToInt(Distribution::max).max().orElseThrow();
    double[] mass = new double[to - from + 1];
    // E(D - y)+ is the sum of P(D > x) over x from y up, so both are summed from the top down.
    double tailDifference = 0;
    double shortage = 0;
    double shareShort = 0;
    for (int i = mass.length - 1; i > 0; i--) {
      for (int k = 0; k < ends.size(); k++) {
        tailDifference += ends.get(k).probability(from + i) - starts.get(k).probability(from + i);
      }
      shortage += tailDifference;
      mass[i] = Math.max(shareShort, Math.min(1, shortage / meanDemand)) - shareShort;
      shareShort += mass[i];
    }
    mass[0] = Math.max(0, 1 - shareShort);
    return Distribution.ofMasses(from, mass);
  }
}
