package org.stockline.engine.network;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.stockline.engine.knapsack.Choice;
import org.stockline.engine.knapsack.Frontier;
import org.stockline.engine.knapsack.PricedSearch;
import org.stockline.evaluation.network.SiteBacklog;
import org.stockline.evaluation.network.StoreCurves;
import org.stockline.model.ServiceTarget;

/**
 * Chooses a store's level, once those above it are fixed. Its stock rises with the level and its
 * shortage falls. So with no price the least level that meets its floor is the best, and with one,
 * no level between two others has less value than the cost of the lower plus the priced shortage of
 * the higher.
 */
final class StoreSearch implements PricedSearch {
  private final Objective objective;
  final int site;
  private final StoreCurves curves;

  /** The store's share of all units. */
  private final double weight;

  private final double floor;

  /** The least level that meets the floor, and the least that also meets a separate target. */
  private final int leastForFloor;

  private final int least;
  private @Nullable Choice best;

  /** A level, with its cost and its part of the shortage. */
  private record Level(int level, double cost, double shortage) {
    double value(double price) {
      return cost + price * shortage;
    }
  }

  StoreSearch(Objective objective, SiteBacklog backlog) {
    this.objective = objective;
    site = backlog.site;
    curves = backlog.curves();
    weight = objective.network.rate(site) / objective.network.rate(0);
    floor = objective.floors.applyAsDouble(site);
    leastForFloor = curves.leastLevel(floor);
    ServiceTarget own = objective.promise.at(site).separate().orElse(null);
    int leastForOwn =
        own == null ? 0 : backlog.separateCurves().orElseThrow().leastLevel(own.level());
    least = Math.max(leastForFloor, leastForOwn);
  }

  @Override
  public Choice solve() {
    if (best == null) {
      best = toChoice(cheapest(least, objective.price));
    }
    return best;
  }

  @Override
  public double lowerBound() {
    return solve().value(objective.price);
  }

  @Override
  public Frontier within(double ceiling, OptionalDouble allowance) {
    List<Choice> found = new ArrayList<>();
    new Scan(
            objective.price,
            ceiling,
            level -> {
              found.add(toChoice(level));
              return ceiling;
            })
        .from(least);
    return Frontier.of(found);
  }

  /**
   * Returns a bound on the value that also holds if the level varies at random, and the floor is
   * met only on average.
   */
  double boundOnMixtures() {
    return Math.max(0, boundOnMixtures(priceOfFloor()));
  }

  /**
   * Returns such a bound for a price that is at least the objective's. The excess is the Lagrange
   * multiplier of the floor.
   */
  double boundOnMixtures(double price) {
    return cheapest(0, price).value(price) - (price - objective.price) * weight * (1 - floor);
  }

  /**
   * Returns the price at which the least level that meets the floor ties with the one below, or the
   * objective's if that is higher.
   */
  double priceOfFloor() {
    if (leastForFloor == 0) {
      return objective.price;
    }
    Level below = at(leastForFloor - 1);
    Level enough = at(leastForFloor);
    return Math.max(
        objective.price, (enough.cost - below.cost) / (below.shortage - enough.shortage));
  }

  /** Returns whether a level meets the floor, and can be of use. */
  boolean mayHave(int level) {
    return level >= least && level <= curves.highestUsefulLevel();
  }

  Choice choice(int level) {
    return toChoice(at(level));
  }

  private Level cheapest(int lowest, double price) {
    if (price == 0) {
      return at(lowest);
    }
    Level[] found = {null};
    new Scan(
            price,
            Double.POSITIVE_INFINITY,
            level -> {
              found[0] = level;
              return Math.nextDown(level.value(price));
            })
        .from(lowest);
    return found[0];
  }

  private Level at(int level) {
    return new Level(
        level,
        objective.network.holdingCost(site) * curves.onHand(level),
        weight * curves.failure(level));
  }

  private Choice toChoice(Level level) {
    return Choice.of(site, level.level, level.cost, level.shortage);
  }

  /**
   * Visits every level whose value is within a ceiling, by halving the range. The visitor returns
   * the ceiling from then on.
   */
  private final class Scan {
    private final double price;
    private final ToDoubleFunction<Level> visitor;
    private double ceiling;

    Scan(double price, double ceiling, ToDoubleFunction<Level> visitor) {
      this.price = price;
      this.ceiling = ceiling;
      this.visitor = visitor;
    }

    void from(int lowest) {
      Level first = visit(lowest);
      if (lowest < curves.highestUsefulLevel()) {
        between(first, visit(curves.highestUsefulLevel()));
      }
    }

    private Level visit(int level) {
      Level tried = at(level);
      if (tried.value(price) <= ceiling) {
        ceiling = visitor.applyAsDouble(tried);
      }
      return tried;
    }

    private void between(Level low, Level high) {
      if (high.level - low.level > 1 && bound(low, high) <= ceiling) {
        Level middle = visit((low.level + high.level) >>> 1);
        boolean lowerHalfFirst = bound(low, middle) < bound(middle, high);
        between(lowerHalfFirst ? low : middle, lowerHalfFirst ? middle : high);
        between(lowerHalfFirst ? middle : low, lowerHalfFirst ? high : middle);
      }
    }

    private double bound(Level low, Level high) {
      return low.cost + price * high.shortage;
    }
  }
}
