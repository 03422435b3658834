package org.stockline.engine.knapsack;

import java.util.function.Consumer;

/**
 * One item of a catalog, as a part of a knapsack. The <em>value</em> of a policy is its holding
 * cost plus a price times its probability of failure, and only policies that meet the item's floor
 * count.
 */
public interface PricedItem {
  /**
   * A policy. Where a search's sums can be off, the cost and the failure are rounded up.
   *
   * @param levels the local level of each stage
   */
  @SuppressWarnings(
      "ArrayRecordComponent") // The levels never change, and options are not compared whole.
  record Option(int[] levels, double cost, double failure) {
    public double value(double price) {
      return cost + price * failure;
    }
  }

  /** The best policy that a search found, a value that none is below, and whether time ran out. */
  record Priced(Option best, double bound, boolean wasCutShort) {}

  /** Searches for the policy with the least value, within the current time limit. */
  Priced solve(double price);

  /** An item that can improve on a known policy far more quickly than it can search. */
  interface WithEstimates extends PricedItem {
    Priced estimate(double price, Option start);
  }

  /**
   * Hands over each policy whose value is within a ceiling. It may leave out any that another
   * beats.
   *
   * @throws Frontier.TooLong if there are too many
   */
  void list(double price, double ceiling, Consumer<Option> onEach);
}
