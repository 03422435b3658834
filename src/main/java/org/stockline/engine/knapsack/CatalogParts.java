package org.stockline.engine.knapsack;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.stockline.common.Settings;
import org.stockline.internal.job.Job;
import org.stockline.internal.job.Parallel;
import org.stockline.internal.job.TimeBudget;

/**
 * The items of a catalog as the parts of a {@link Knapsack}. A {@link Choice} names a known policy
 * for each item. Under a target, it has their cost and their share of all units that is short.
 * Under a budget the two change places: the shortage is minimised, and the cost is what must fit.
 */
public final class CatalogParts implements Knapsack.Parts {
  /**
   * Under a budget, this is added to the shortage that is minimised. The tolerance is a share of
   * that sum, so it can still be reached when almost nothing is short. A larger offset ends the
   * search sooner, with a less exact shortage.
   */
  public static final double SHORTAGE_OFFSET = 0.01;

  /**
   * Under a budget, an item prices shortage at the inverse of the knapsack's price, which may be 0.
   * This cap, in budgets for each unit of shortage, keeps the item's price finite.
   */
  private static final double HIGHEST_PRICE = 1e12;

  /**
   * The greedy fit starts from a price that is at most this factor below one whose choice meets the
   * allowance. A narrower bracket takes more estimates of every item, and leaves fewer greedy
   * steps.
   */
  private static final double WIDEST_BRACKET = 1.5;

  /** To find that bracket, the price first moves by this factor, which is squared at each step. */
  private static final double FIRST_STRIDE = 1.1;

  /**
   * Past this factor, the search concludes that no price lies on the other side of the allowance.
   */
  private static final double LONGEST_STRIDE = 1e6;

  /**
   * A listing keeps one choice in each small step of cost. It rounds in that way three times for
   * each item: in its policies, in its frontier, and in the sums. So it can lose three steps an
   * item.
   */
  private static final double STEPS_PER_ITEM = 3;

  /**
   * A listing's <em>slack</em> is the distance from its bound to its ceiling. If it has too many
   * choices, it is run again with steps of cost so coarse that it may lose the slack divided by
   * this. Coarser steps make a shorter list, but a weaker bound.
   */
  private static final double FIRST_SLACK_PER_ERROR = 256;

  /** Each further attempt makes the steps this many times coarser. */
  private static final double COARSENING = 4;

  /**
   * The work of a listing grows with the square of the number of items n. So a listing of more than
   * {@link #FEW_ITEMS} starts coarse, and may lose the share n / this of its slack. That gives up a
   * little of the bound, and saves the attempts that would be too long.
   */
  private static final double ITEMS_PER_SLACK = 1000;

  private static final int FEW_ITEMS = 20;

  /**
   * The items are searched at several prices, so one round of searches gets a third of the time
   * that is left. More would give better policies at a price that may still be wrong.
   */
  private static final int ROUNDS_PER_TIME_LEFT = 3;

  /** A further search of one item gets a tenth of the time limit, so that others get a turn. */
  private static final int SEARCHES_PER_TIME_LIMIT = 10;

  private static final String PRICING = "Pricing the items";

  private final TimeBudget time;
  private final List<Part> parts;
  private final List<ItemOptions> options;
  private final double budget;
  private final double tolerance;
  private final Predicate<List<int[]>> isFeasible;

  /** For each price tried so far, how much of the allowance its best choice uses. */
  private final NavigableMap<Double, Double> used = new TreeMap<>();

  private Duration listingTime = Duration.ZERO;
  private double listingTolerance;
  private boolean mayCoarsen;
  private boolean timedOut;

  /**
   * An item, with a first policy. The first policies together must be feasible.
   *
   * @param share its share of all units
   * @param costFactor converts its costs to those of the whole
   */
  public record Part(PricedItem item, PricedItem.Option first, double share, double costFactor) {}

  /**
   * Takes the items.
   *
   * @param budget the most that they may cost, which is then an allowance of 1; NaN under a target
   * @param tolerance the share of its value within which each item is solved
   * @param time what all searches and listings share; once it is spent, only known policies count
   * @param isFeasible settles a close call by evaluating each item's levels
   */
  public CatalogParts(
      List<Part> parts,
      double budget,
      double tolerance,
      TimeBudget time,
      Predicate<List<int[]>> isFeasible) {
    this.time = time;
    this.parts = parts;
    this.budget = budget;
    this.tolerance = tolerance;
    this.isFeasible = isFeasible;
    options =
        parts.stream().map(part -> new ItemOptions(part.item, part.first, tolerance)).toList();
  }

  private boolean hasBudget() {
    return !Double.isNaN(budget);
  }

  /**
   * Sets how long the listings that follow may take together, and how exact they must be.
   *
   * @param share the share of the cost by which their best choice should at most miss the optimum
   * @param mayMissMore whether a listing that is too long is made coarser, for a bound that is less
   *     close
   */
  public void allowListing(Duration more, double share, boolean mayMissMore) {
    listingTime = more;
    listingTolerance = share;
    mayCoarsen = mayMissMore;
  }

  /** Returns whether a search or a listing ran out of time. */
  public boolean timedOut() {
    return timedOut;
  }

  public Choice first() {
    return whole(item -> 0);
  }

  /** Returns each item's local levels. */
  public List<int[]> levels(Choice choice) {
    int[] picks = choice.toArray(parts.size() + 1);
    return IntStream.range(0, parts.size())
        .mapToObj(i -> options.get(i).known.get(picks[i]).levels())
        .toList();
  }

  private Choice choice(int item, int index) {
    return choice(item, index, options.get(item).known.get(index));
  }

  private Choice choice(int item, int index, PricedItem.Option option) {
    double cost = parts.get(item).costFactor * option.cost();
    double shortage = parts.get(item).share * option.failure();
    return hasBudget()
        ? Choice.of(item, index, shortage, cost / budget)
        : Choice.of(item, index, cost, shortage);
  }

  /**
   * Returns the empty choice, to which the items' choices are added. It uses the index after the
   * last item's.
   */
  private Choice none() {
    return Choice.of(parts.size(), 0, hasBudget() ? SHORTAGE_OFFSET : 0, 0);
  }

  private Choice whole(IntUnaryOperator pick) {
    return IntStream.range(0, parts.size())
        .mapToObj(i -> choice(i, pick.applyAsInt(i)))
        .reduce(none(), Choice::and);
  }

  /** Returns an item's price of failure, in its own costs, for a price of the knapsack. */
  private double ownPrice(int item, double price) {
    return (hasBudget() ? budget * Math.min(HIGHEST_PRICE, 1 / price) : price)
        * parts.get(item).share
        / parts.get(item).costFactor;
  }

  /** Returns the factor that converts an item's own value to the knapsack's. */
  private double valueFactor(int item, double price) {
    return parts.get(item).costFactor * (hasBudget() ? price / budget : 1);
  }

  private int best(int item, double price) {
    return options.get(item).best(ownPrice(item, price));
  }

  private double bound(int item, double price) {
    return valueFactor(item, price) * options.get(item).bound(ownPrice(item, price));
  }

  private boolean isCovered(int item, double price) {
    return options.get(item).isCovered(ownPrice(item, price));
  }

  private double leastValue(double price) {
    return none().cost() + IntStream.range(0, parts.size()).mapToDouble(i -> bound(i, price)).sum();
  }

  /**
   * Returns the highest bound on the cost that any price so far gives. Where time ran out, the
   * items may have been searched less well at the last price than at an earlier one.
   */
  public double boundAtAnyPrice(double allowance) {
    return used.keySet().stream()
        .mapToDouble(price -> leastValue(price) - price * allowance)
        .max()
        .orElse(0);
  }

  @Override
  public Choice estimate(double price) {
    List<Integer> open = uncovered(item -> options.get(item).hasEstimates(), price);
    Parallel.map(
        PRICING,
        open.size(),
        k ->
            time.run(
                time.left(),
                () -> options.get(open.get(k)).estimate(ownPrice(open.get(k), price))));
    return searched(item -> !options.get(item).hasEstimates(), price);
  }

  private List<Integer> uncovered(IntPredicate wanted, double price) {
    return IntStream.range(0, parts.size())
        .filter(item -> wanted.test(item) && !isCovered(item, price))
        .boxed()
        .toList();
  }

  /** Searches some items as far as they need it and time allows, and returns the best choice. */
  private Choice searched(IntPredicate wanted, double price) {
    List<Integer> open = uncovered(wanted, price);
    IntFunction<Boolean> cover =
        k -> {
          options.get(open.get(k)).search(ownPrice(open.get(k), price));
          return isCovered(open.get(k), price);
        };
    timedOut |=
        time.shareOut(
                PRICING,
                open.size(),
                time.left().dividedBy(ROUNDS_PER_TIME_LEFT),
                cover,
                covered -> !covered)
            .contains(false);
    Choice found = whole(i -> best(i, price));
    used.put(price, found.shortage());
    return found;
  }

  @Override
  public Choice adjusted(Choice near, double allowance) {
    double price = priceJustTooLow(allowance);
    if (Double.isNaN(price)) {
      return near;
    }
    List<GreedyFit.Item> items =
        IntStream.range(0, parts.size())
            .<GreedyFit.Item>mapToObj(i -> new Movable(i, best(i, price)))
            .toList();
    int[] picks = GreedyFit.of(items, allowance, tolerance * near.cost() / price);
    return whole(i -> picks[i]);
  }

  /** One item, for the greedy fit. */
  private final class Movable implements GreedyFit.Item {
    private final int item;
    private final int start;

    Movable(int item, int start) {
      this.item = item;
      this.start = start;
    }

    @Override
    public int start() {
      return start;
    }

    @Override
    public List<Choice> choices() {
      return IntStream.range(0, options.get(item).known.size())
          .mapToObj(k -> choice(item, k))
          .toList();
    }

    @Override
    public boolean search(double price) {
      return time.run(
          Settings.current().timeLimit().dividedBy(SEARCHES_PER_TIME_LIMIT),
          () -> options.get(item).search(ownPrice(item, price)));
    }
  }

  /**
   * Returns a price whose best choice exceeds the allowance, and which is just below a price whose
   * choice does not. Returns NaN if the choice at every price is within the allowance.
   */
  private double priceJustTooLow(double allowance) {
    for (double stride = FIRST_STRIDE; ; stride *= stride) {
      Double low =
          used.descendingKeySet().stream()
              .filter(price -> price > 0 && Objects.requireNonNull(used.get(price)) > allowance)
              .findFirst()
              .orElse(null);
      Double high = used.higherKey(low == null ? 0 : low);
      if (low != null && high != null) {
        if (high <= WIDEST_BRACKET * low) {
          return low;
        }
        estimate(Math.sqrt(low * high));
      } else if (stride > LONGEST_STRIDE || (low == null && high == null)) {
        return low == null ? Double.NaN : low;
      } else {
        estimate(low == null ? Objects.requireNonNull(high) / stride : low * stride);
      }
    }
  }

  @Override
  public PricedSearch search(double price) {
    return new Search(price);
  }

  /**
   * The search at one price. Its listing keeps one choice in each small step of cost, for each item
   * and for each sum, since very many differ only in levels that hardly ever bind.
   */
  private final class Search implements PricedSearch {
    private final double price;
    private double error;

    Search(double price) {
      this.price = price;
    }

    @Override
    public Choice solve() {
      return searched(item -> true, price);
    }

    @Override
    public double lowerBound() {
      return leastValue(price);
    }

    @Override
    public double listingError() {
      return error;
    }

    @Override
    public Frontier within(double ceiling, OptionalDouble allowance) {
      if (hasBudget() && price * HIGHEST_PRICE < 1) {
        throw new Frontier.TooLong();
      }
      Frontier[] found = {Frontier.EMPTY};
      long start = System.nanoTime();
      boolean finished;
      try {
        finished =
            Job.finishes(
                start, time.atMost(listingTime), () -> found[0] = list(ceiling, allowance));
      } finally {
        listingTime = listingTime.minusNanos(System.nanoTime() - start);
      }
      if (!finished) {
        timedOut = true;
        throw new Frontier.TooLong();
      }
      return found[0];
    }

    /**
     * Lists the whole choices within a ceiling. The slack is the distance from the sum of the
     * items' bounds to that ceiling, so no item may exceed its own bound by more than the slack.
     */
    private Frontier list(double ceiling, OptionalDouble allowance) {
      double slack = ceiling - lowerBound();
      double cost = Math.max(Double.MIN_NORMAL, ceiling - price * allowance.orElseThrow());
      double steps = STEPS_PER_ITEM * parts.size();
      double finest = listingTolerance * cost / steps;
      List<List<Choice>> all =
          IntStream.range(0, parts.size()).mapToObj(i -> own(i, slack, finest)).toList();
      double affordable =
          mayCoarsen && parts.size() > FEW_ITEMS
              ? slack * Math.min(1 / COARSENING, parts.size() / ITEMS_PER_SLACK)
              : 0;
      for (error = Math.max(Math.max(error, affordable), finest * steps);
          ;
          error = Math.max(COARSENING * error, slack / FIRST_SLACK_PER_ERROR)) {
        double step = error / steps;
        try {
          return Frontier.sum(
              none(),
              all.stream().map(own -> Frontier.of(own, step)).toList(),
              price,
              ceiling + error,
              allowance,
              step);
        } catch (Frontier.TooLong e) {
          if (!mayCoarsen || COARSENING * error > slack) {
            throw e;
          }
        }
      }
    }

    private List<Choice> own(int item, double slack, double step) {
      return options
          .get(item)
          .within(
              ownPrice(item, price),
              (bound(item, price) + slack) / valueFactor(item, price),
              option -> Math.floor(choice(item, 0, option).cost() / step),
              Comparator.comparingDouble(option -> choice(item, 0, option).shortage()))
          .mapToObj(index -> choice(item, index))
          .toList();
    }
  }

  @Override
  public boolean settle(Choice closeCall) {
    return isFeasible.test(levels(closeCall));
  }
}
