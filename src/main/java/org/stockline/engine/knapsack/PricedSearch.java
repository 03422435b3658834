package org.stockline.engine.knapsack;

import java.util.OptionalDouble;

/**
 * A search for the choice with the least value, which is its cost plus a price for its shortage.
 */
public interface PricedSearch {
  /** Runs the search, and returns the best choice that it finds. */
  Choice solve();

  /**
   * Returns a value that no choice is below. It is valid at any moment, also if the search was cut
   * short.
   */
  double lowerBound();

  /**
   * Returns the frontier of all the choices whose value is within a ceiling. If they are whole
   * policies, an allowed shortage may rule more of them out, as in {@link Frontier#sum}.
   */
  Frontier within(double ceiling, OptionalDouble allowance);

  /**
   * A listing may keep one choice in place of several that cost nearly the same. Returns the most
   * by which that can have raised the cost of the best choice in the last listing.
   */
  default double listingError() {
    return 0;
  }
}
