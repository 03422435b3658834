package org.stockline.engine.network;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.stockline.engine.knapsack.Choice;
import org.stockline.engine.knapsack.Knapsack;
import org.stockline.engine.knapsack.PricedSearch;
import org.stockline.engine.recursion.Incumbent;
import org.stockline.evaluation.network.SiteAverages;
import org.stockline.evaluation.network.SiteBacklog;
import org.stockline.internal.text.Text;
import org.stockline.model.NetworkView;
import org.stockline.model.ServiceTarget;
import org.stockline.model.promise.Promise;

/**
 * Finds the cheapest levels of a distribution tree. It can give a feasible policy and a valid bound
 * at every moment, so it may be cut short.
 */
public final class NetworkSearch {
  /** A descent varies this many tiers at a time, since its work grows exponentially with them. */
  private static final int TIERS_AT_A_TIME = 2;

  /**
   * A descent is repeated while it saves at least this share of the value. A lower share gives the
   * proof a better policy to start from, but delays it.
   */
  private static final double LEAST_GAIN = 1e-4;

  private final NetworkView network;
  private final Promise promise;

  /** The target over all units, if there is one. */
  private final @Nullable ServiceTarget overall;

  private final boolean firstSiteAtLowest;
  private final double tolerance;

  private final SiteBacklog first;
  private final int[] tiers;

  /** See {@link Objective#hints}. */
  private final double[] hints;

  private @Nullable Choice best;
  private @Nullable SiteSearch proof;
  private @Nullable Knapsack knapsack;
  private boolean complete;

  /**
   * Prepares the search.
   *
   * @param first the first site of the promise's network
   * @param firstSiteAtLowest whether the first site is held at the lowest level that it may have
   * @param tolerance the share above the optimum that will do
   */
  public NetworkSearch(
      Promise promise, SiteBacklog first, boolean firstSiteAtLowest, double tolerance) {
    this.promise = promise;
    this.firstSiteAtLowest = firstSiteAtLowest;
    overall = promise.overallTarget().orElse(null);
    this.tolerance = Math.max(Incumbent.TOLERANCE, Incumbent.USABLE_TOLERANCE * tolerance);
    this.first = first;
    network = promise.network().orElseThrow();
    tiers = new int[network.size()];
    for (int j = 1; j < tiers.length; j++) {
      tiers[j] = tiers[network.supplier(j)] + 1;
    }
    hints = new double[tiers.length];
  }

  /** Returns a feasible policy. One that meets the target at every store meets it overall too. */
  private Choice firstPolicy(int[] fixed) {
    IntToDoubleFunction floors = store -> Math.max(overallLevel(), floor(store));
    Objective guess =
        new Objective(first, promise, 0, floors, Objective.Effort.GUESS, fixed, hints);
    return new SiteSearch(guess, first, 0).solve();
  }

  private double floor(int store) {
    return promise.at(store).least();
  }

  private double overallLevel() {
    return overall == null ? 0 : overall.level();
  }

  /**
   * Returns the levels to fix for a search of the whole tree: none, unless the first site is held
   * at its lowest.
   */
  private int[] free() {
    int[] levels = Objective.allFree(network);
    levels[0] = firstSiteAtLowest ? first.lowestLevel() : Objective.FREE;
    return levels;
  }

  private Objective objective(double price, Objective.Effort effort, int[] fixed) {
    return new Objective(first, promise, price, this::floor, effort, fixed, hints);
  }

  /** Finds a first policy, with each site at the mean of the demand that it faces. */
  public Choice guess() {
    best = firstPolicy(free());
    return best;
  }

  public void run() {
    Choice guess = guess();
    if (overall != null) {
      knapsack = new Knapsack(new PricedTree(), 1 - overallLevel(), guess);
      complete = knapsack.solve(tolerance);
      return;
    }
    descend(0, found -> best = found.cost() < best().cost() ? found : best());
    // A site measures its tolerance against the cost that it has, and not against the optimum.
    proof =
        new SiteSearch(
            objective(0, Objective.Effort.PROVE, free()), first, tolerance / (1 + tolerance));
    proof.solve();
    complete = true;
  }

  /**
   * Improves the best policy so far by local search, varying a few tiers at a time, and returns the
   * local minimum.
   */
  private Choice descend(double price, Consumer<Choice> onEach) {
    int lastTop = Math.max(0, Arrays.stream(tiers).max().orElseThrow() - TIERS_AT_A_TIME);
    Choice current = best();
    double before;
    do {
      before = current.value(price);
      for (int top = lastTop; top >= 0; top--) {
        int[] fixed = current.toArray(tiers.length);
        int[] free = free();
        for (int j = 0; j < fixed.length; j++) {
          fixed[j] = tiers[j] >= top && tiers[j] < top + TIERS_AT_A_TIME ? free[j] : fixed[j];
        }
        Choice found =
            new SiteSearch(objective(price, Objective.Effort.DESCEND, fixed), first, 0).solve();
        onEach.accept(found);
        current = found.value(price) < current.value(price) ? found : current;
      }
    } while (lastTop > 0 && current.value(price) < before * (1 - LEAST_GAIN));
    return current;
  }

  /** The tree as the parts of a knapsack. */
  private final class PricedTree implements Knapsack.Parts {
    @Override
    public Choice estimate(double price) {
      return descend(price, found -> {});
    }

    @Override
    public Choice adjusted(Choice near, double allowance) {
      return MarginalAnalysis.adjusted(
          objective(0, Objective.Effort.GUESS, free()), first, near, allowance);
    }

    @Override
    public PricedSearch search(double price) {
      return new SiteSearch(objective(price, Objective.Effort.PROVE, free()), first, tolerance / 2);
    }

    @Override
    public boolean settle(Choice closeCall) {
      List<SiteAverages> averages = SiteAverages.of(first, closeCall.toArray(tiers.length));
      return network.meanOverStores(store -> averages.get(store).service()) >= overallLevel();
    }
  }

  private Choice best() {
    if (knapsack != null) {
      return knapsack.best();
    }
    if (best == null) {
      // Time ran out before the first guess was done. It is finished now only if the first site's
      // backlog is cached. Otherwise all the stock goes to the stores, which is quick to evaluate.
      best = firstPolicy(first.hasKeptLevel() ? free() : Objective.allLowest(network));
    }
    Choice known = best;
    return proof == null
        ? known
        : proof.best().filter(found -> found.cost() < known.cost()).orElse(known);
  }

  /** Returns the best local levels so far, in the order of the sites. */
  public int[] levels() {
    return best().toArray(tiers.length);
  }

  /** Evaluates them, with the distributions that are at hand. */
  public List<SiteAverages> averages() {
    return SiteAverages.of(first, levels());
  }

  /** Returns whether the search ran to its end, and came within its tolerance. */
  public boolean isComplete() {
    return complete;
  }

  /** Returns whether no feasible policy is cheaper. */
  public boolean isProven() {
    return complete
        && (tolerance == Incumbent.TOLERANCE
            || searchedBound() >= best().cost() * (1 - Incumbent.TOLERANCE));
  }

  private double searchedBound() {
    return Math.max(
        0, knapsack != null ? knapsack.lowerBound() : proof != null ? proof.lowerBound() : 0);
  }

  /**
   * Returns a cost that no feasible policy is below. If the search was cut short, that may be what
   * the stores would cost if they never had to wait.
   */
  public double lowerBound() {
    if (complete) {
      return searchedBound();
    }
    double price =
        overall == null
            ? 0
            : knapsack == null ? Knapsack.firstPrice(best(), 1 - overallLevel()) : knapsack.price();
    double stores = QuickBounds.withAmpleSupply(objective(price, Objective.Effort.PROVE, free()));
    return Math.max(searchedBound(), stores - price * (1 - overallLevel()));
  }

  @Override
  public String toString() {
    return best == null
        ? ""
        : "best cost "
            + Text.rounded(best().cost())
            + ", lower bound "
            + Text.rounded(searchedBound());
  }
}
