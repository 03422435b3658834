package org.stockline.engine.knapsack;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The multiple-choice knapsack problem: the cheapest choice whose shortage is within an allowance.
 * A price for the shortage, its Lagrange multiplier, splits it into independent parts, and gives
 * the bound
 *
 * <pre>{@code
 * cost of a feasible choice >= its value - price * allowance >= the least value - price * allowance
 * }</pre>
 *
 * <p>So a choice that costs at most C has a value of at most C + price * allowance. At the best
 * price there are few such choices, and listing them proves the optimum.
 */
public final class Knapsack {
  /**
   * At the optimum, the price times the allowance is usually about this share of the cost. That
   * gives the first guess at the price; a poor guess only takes more steps.
   */
  private static final double USUAL_PRICED_SHARE = 0.3;

  /**
   * While every choice so far is feasible, the price is divided by this. A larger factor finds an
   * infeasible choice sooner, but brackets the best price more loosely.
   */
  private static final double PRICE_FALL = 4;

  /** Once the price has fallen below this share of its first value, it is set to 0. */
  private static final double LEAST_PRICE_SHARE = 1e-6;

  /**
   * The search for a price ends once a better one could raise the bound by at most this share of
   * the tolerance. A smaller share tries more prices, and leaves a smaller gap for the listing to
   * close.
   */
  private static final double SHARE_OF_TOLERANCE = 0.1;

  /** The same limit as a share of the cost, for a proof, whose tolerance is nearly 0. */
  private static final double SHARE_OF_COST = 1e-7;

  /**
   * The first listing covers this share of the gap between the bound and the best choice, and each
   * further one twice as much. A smaller share takes more listings, but the last one is shorter.
   */
  private static final double FIRST_SHARE_OF_GAP = 1.0 / 512;

  /** If even the first listing has too many choices, the gap that it covers is divided by this. */
  private static final double RETREAT = 8;

  /**
   * Rounding may put a shortage on the wrong side of the allowance, if it is within this share of
   * the allowance plus {@link #CLOSE_DIFFERENCE}. The exact evaluation then decides.
   */
  private static final double CLOSE_SHARE = 1e-12;

  private static final double CLOSE_DIFFERENCE = 1e-15;

  /** The parts of a knapsack, at any price. */
  public interface Parts {
    /** Returns a good choice quickly. */
    Choice estimate(double price);

    /** Returns a choice near this one that just meets the allowance, if it finds one. */
    Choice adjusted(Choice near, double allowance);

    /** Starts a search with bounds. */
    PricedSearch search(double price);

    /** Returns whether a choice whose shortage is the allowance, but for rounding, is feasible. */
    boolean settle(Choice closeCall);
  }

  private final Parts parts;
  private final double allowance;
  private double tolerance;

  /** The choices that the prices so far have given, and the first one. */
  private final List<Choice> known = new ArrayList<>();

  private Choice best;
  private double price;

  private double lowerBound;

  /** Starts from a feasible choice. */
  public Knapsack(Parts parts, double allowance, Choice feasible) {
    this.parts = parts;
    this.allowance = allowance;
    best = feasible;
    known.add(feasible);
    price = firstPrice(feasible, allowance);
  }

  /** Returns a guess at the price, from a feasible choice. */
  public static double firstPrice(Choice feasible, double allowance) {
    return USUAL_PRICED_SHARE * feasible.cost() / allowance;
  }

  public Choice best() {
    return best;
  }

  public double price() {
    return price;
  }

  public double lowerBound() {
    return lowerBound;
  }

  /**
   * Searches until the best choice costs at most this share more than the bound. Returns false if
   * too many choices nearly tie for that to be shown. It may be called again with a smaller share.
   */
  public boolean solve(double share) {
    tolerance = share;
    double leastPrice = LEAST_PRICE_SHARE * price;
    Choice estimate;
    do {
      estimate = parts.estimate(price);
    } while (reprice(estimate, leastPrice));
    offer(parts.adjusted(estimate, allowance));
    while (!isDone()) {
      PricedSearch current = parts.search(price);
      Choice cheapest;
      try {
        cheapest = current.solve();
      } finally {
        lowerBound = Math.max(lowerBound, current.lowerBound() - price * allowance);
      }
      offer(parts.adjusted(cheapest, allowance));
      if (!reprice(cheapest, leastPrice)) {
        return closeGap(current, cheapest.value(price) - price * allowance);
      }
    }
    return true;
  }

  private double cutoff() {
    return best.cost() / (1 + tolerance);
  }

  private boolean isDone() {
    return lowerBound >= cutoff();
  }

  /**
   * Takes in the choice at the current price, and returns whether another price is worth trying.
   * That is Kelley's cutting-plane method: the next price is the one at which the cheapest mix of
   * two known choices uses up the allowance.
   */
  private boolean reprice(Choice found, double leastPrice) {
    offer(found);
    known.add(found);
    double mixCost = Double.POSITIVE_INFINITY;
    double next = price > leastPrice ? price / PRICE_FALL : 0;
    for (Choice over : known) {
      for (Choice under : known) {
        if (over.shortage() > allowance
            && under.shortage() <= allowance
            && over.cost() < best.cost()) {
          double slope =
              Math.max(0, under.cost() - over.cost()) / (over.shortage() - under.shortage());
          double cost = over.value(slope) - slope * allowance;
          if (cost < mixCost) {
            mixCost = cost;
            next = slope;
          }
        }
      }
    }
    double leastValue =
        known.stream().mapToDouble(choice -> choice.value(price)).min().orElseThrow();
    double gain = Math.min(mixCost, best.cost()) - (leastValue - price * allowance);
    if (next == price
        || gain <= Math.max(SHARE_OF_TOLERANCE * tolerance, SHARE_OF_COST) * best.cost()) {
      return false;
    }
    price = next;
    return true;
  }

  /** Lists the choices under a rising cost ceiling, which starts just above the bound. */
  private boolean closeGap(PricedSearch current, double bound) {
    double slack = FIRST_SHARE_OF_GAP * (best.cost() - bound);
    double listed = 0;
    double tooLong = Double.POSITIVE_INFINITY;
    while (!isDone() && slack < tooLong) {
      double ceiling = Math.min(cutoff(), bound + slack);
      try {
        current
            .within(ceiling + price * allowance, OptionalDouble.of(allowance))
            .choices
            .forEach(this::offer);
        double provable = best.cost() - current.listingError();
        lowerBound = Math.max(lowerBound, Math.min(ceiling, provable));
        listed = slack;
        slack = slack > 0 && ceiling < provable ? 2 * slack : tooLong;
      } catch (Frontier.TooLong e) {
        tooLong = slack;
        slack = listed > 0 || slack < CLOSE_SHARE * bound ? slack : slack / RETREAT;
      }
    }
    return isDone();
  }

  private void offer(Choice choice) {
    double excess = choice.shortage() - allowance;
    if (choice.cost() < best.cost()
        && (Math.abs(excess) > CLOSE_DIFFERENCE + CLOSE_SHARE * allowance
            ? excess < 0
            : parts.settle(choice))) {
      best = choice;
    }
  }
}
