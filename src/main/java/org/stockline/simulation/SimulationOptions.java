package org.stockline.simulation;

import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Text;

/** How to run a simulation. The same options always give the same result. Immutable. */
public final class SimulationOptions {
  private static final long FEWEST_ORDERS = 1000;

  private final long seed;
  private final long orders;
  private final double window;

  private SimulationOptions(long seed, long orders, double window) {
    this.seed = seed;
    this.orders = orders;
    this.window = window;
  }

  /** Returns seed 1, 200,000 orders and no window. */
  public static SimulationOptions defaults() {
    return new SimulationOptions(1, 200_000, 0);
  }

  /** Returns these options with another seed for the random numbers. */
  public SimulationOptions withSeed(long newSeed) {
    return new SimulationOptions(newSeed, orders, window);
  }

  /** Returns these options with another mean number of customer orders to observe. */
  public SimulationOptions withOrders(long count) {
    if (count < FEWEST_ORDERS) {
      throw Checks.bad(
          "orders",
          (double) count,
          "is too few for a confidence interval; give at least " + Text.count(FEWEST_ORDERS));
    }
    return new SimulationOptions(seed, count, window);
  }

  /** Returns these options, counting a unit as on time if it waits no longer than the window. */
  public SimulationOptions withWindow(double timeWindow) {
    return new SimulationOptions(seed, orders, Checks.notNegative("window", timeWindow));
  }

  /** Returns the seed. */
  public long seed() {
    return seed;
  }

  /** Returns the mean number of orders observed, over all replications. */
  public long orders() {
    return orders;
  }

  /** Returns the window. */
  public double window() {
    return window;
  }
}
