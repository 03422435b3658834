package org.stockline.evaluation.network;

import java.util.HashMap;
import java.util.Map;
import org.stockline.internal.math.Bisection;
import org.stockline.internal.text.Limits;
import org.stockline.model.ServiceTarget;
import org.stockline.probability.Distribution;
import org.stockline.probability.demand.Binomial;
import org.stockline.probability.demand.DemandLaw;

/**
 * A store's stock and service at any level s, once the levels above it are fixed. With N orders in
 * the queue, and K ~ Binomial(s, p) the number that s units cover in full:
 *
 * <pre>{@code
 * on hand = E(K - N)+ / p        fill rate = P(N < K)        PONI = P(N <= K)
 * }</pre>
 */
public final class StoreCurves {
  private final double endChance;
  private final Distribution faced;
  private final Distribution beforeTest;

  /** E(k - N)+ for each k in the range of N. */
  private final double[] leftover;

  /**
   * The probability of failure if the stock covers k orders, for each k in the range of the queue
   * that decides service.
   */
  private final double[] failures;

  /**
   * The figures of each level so far. With lumpy demand each takes a sum over K, and searches at
   * nearby prices try the same levels.
   */
  private final Map<Integer, Figures> known = new HashMap<>();

  private record Figures(double onHand, double failure) {}

  /**
   * Takes two queues of the store's one kind of order.
   *
   * @param stock the queue that its stock faces
   * @param service the queue of a test order, which a window shortens
   */
  StoreCurves(OrderQueue stock, OrderQueue service, ServiceTarget.Measure measure) {
    endChance = stock.mix().endChances[0];
    faced = stock.drawn();
    double[] mass = faced.masses();
    leftover = new double[mass.length];
    double atMost = 0;
    for (int i = 1; i < mass.length; i++) {
      atMost += mass[i - 1];
      leftover[i] = leftover[i - 1] + atMost;
    }
    beforeTest = service.drawn();
    mass = beforeTest.masses();
    failures = new double[mass.length];
    double above = 0;
    for (int i = mass.length - 1; i >= 0; i--) {
      double testIsNext = beforeTest.min() + i == 0 ? service.testAlone()[0] : mass[i];
      failures[i] = Math.min(1, above + (measure == ServiceTarget.Measure.PONI ? 0 : testIsNext));
      above += mass[i];
    }
  }

  public double onHand(int level) {
    return endChance == 1 ? leftover(level) : figures(level).onHand;
  }

  /** Returns one less the service. */
  public double failure(int level) {
    return endChance == 1 ? failureIfCovered(level) : figures(level).failure;
  }

  /** Returns the least level that gives a service. */
  public int leastLevel(double service) {
    return service == 0
        ? 0
        : Bisection.least(0, highestUsefulLevel(), level -> 1 - failure(level) >= service);
  }

  /** Returns a level from which the failure is negligible, by Chernoff's bound on K. */
  public int highestUsefulLevel() {
    double orders = beforeTest.max() + 1.0;
    double log = DemandLaw.LOG_NEGLIGIBLE;
    return (int)
        Math.min(
            Limits.MOST_UNITS,
            endChance == 1
                ? orders
                : Math.ceil((orders + log + Math.sqrt(log * log + 2 * log * orders)) / endChance));
  }

  private double leftover(int covered) {
    int last = leftover.length - 1;
    return covered <= faced.min()
        ? 0
        : covered <= faced.max()
            ? leftover[covered - faced.min()]
            : leftover[last] + (covered - faced.max());
  }

  private double failureIfCovered(int covered) {
    return covered < beforeTest.min()
        ? 1
        : covered > beforeTest.max() ? 0 : failures[covered - beforeTest.min()];
  }

  private Figures figures(int level) {
    return known.computeIfAbsent(level, this::meanOverCovered);
  }

  private Figures meanOverCovered(int level) {
    Distribution covered = Binomial.of(level, endChance);
    double[] mass = covered.masses();
    double orders = 0;
    double failure = 0;
    for (int i = 0; i < mass.length; i++) {
      orders += mass[i] * leftover(covered.min() + i);
      failure += mass[i] * failureIfCovered(covered.min() + i);
    }
    return new Figures(orders / endChance, Math.min(1, failure));
  }
}
