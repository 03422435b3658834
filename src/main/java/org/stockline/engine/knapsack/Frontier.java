package org.stockline.engine.knapsack;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import org.stockline.internal.job.Job;

/**
 * The choices for some sites that no other beats in both cost and shortage: a Pareto frontier.
 * Immutable.
 */
public final class Frontier {
  public static final Frontier EMPTY = new Frontier(List.of());

  /** A longer frontier, with the levels behind it, might not fit in a small heap. */
  static final int MOST_CHOICES = 100_000;

  /** Costs within this share of each other differ only by the order in which they were added up. */
  private static final double ROUNDING = 1e-14;

  /**
   * A shortage that exceeds the allowance by less than this may do so only through rounding, so its
   * choice is kept.
   */
  private static final double CLOSE_CALL = 2e-12;

  /** By rising shortage, and so by falling cost. */
  public final List<Choice> choices;

  /** Unwinds a listing that has too many choices. */
  public static final class TooLong extends RuntimeException {
    private static final long serialVersionUID = 1;

    public TooLong() {
      super(null, null, false, false);
    }
  }

  private Frontier(List<Choice> choices) {
    this.choices = choices;
  }

  public static Frontier of(List<Choice> any) {
    return of(any, 0);
  }

  /**
   * Returns the frontier of some choices, thinned out. Of those whose costs round down to the same
   * multiple of {@code step}, only the one with the least shortage is kept.
   */
  static Frontier of(List<Choice> any, double step) {
    return EMPTY.with(
        any.stream().sorted(Comparator.comparingDouble(Choice::shortage)).toList(), step);
  }

  public Frontier or(Frontier other) {
    return with(other.choices, 0);
  }

  /**
   * Returns the frontier of all the sums of {@code first} and one choice from each part, whose
   * value at a price is within a ceiling. It starts from the best of each part, and tries the
   * others in their place (Nemhauser and Ullmann 1969).
   *
   * @param allowance if the sums are whole policies, the shortage that they may have. A sum is then
   *     also dropped if moving its shortage to the allowance must take its value past the ceiling
   */
  public static Frontier sum(
      Choice first, List<Frontier> parts, double price, double ceiling, OptionalDouble allowance) {
    return sum(first, parts, price, ceiling, allowance, 0);
  }

  /**
   * Does the same, but keeps only one sum in each step of cost. The cheapest sum that is kept may
   * then cost one step too much for each part that has several choices.
   */
  static Frontier sum(
      Choice first,
      List<Frontier> parts,
      double price,
      double ceiling,
      OptionalDouble allowance,
      double step) {
    if (parts.stream().anyMatch(part -> part.choices.isEmpty())) {
      return EMPTY;
    }
    double toLower = leastRate(parts, price, -1);
    double toRaise = Math.min(price, leastRate(parts, price, 1));
    Predicate<Choice> isNeeded =
        sum -> {
          double excess = sum.shortage() - allowance.orElse(sum.shortage());
          return sum.value(price)
                  + (excess > CLOSE_CALL
                      ? toLower * (excess - CLOSE_CALL)
                      : toRaise * Math.max(0, -excess))
              <= ceiling;
        };
    Choice start = parts.stream().map(part -> part.best(price)).reduce(first, Choice::and);
    Frontier sums = isNeeded.test(start) ? new Frontier(List.of(start)) : EMPTY;
    for (Frontier part : parts) {
      Choice best = part.best(price);
      List<Choice> before = sums.choices;
      for (Choice other : part.choices) {
        if (!other.equals(best)) {
          Job.poll();
          sums =
              sums.with(
                  before.stream().map(sum -> sum.replacing(best, other)).filter(isNeeded).toList(),
                  step);
        }
      }
    }
    return sums;
  }

  /**
   * Returns the least rate at which any part's value rises when it leaves its best choice, for each
   * unit by which its shortage moves in a direction (1 for up, -1 for down).
   */
  private static double leastRate(List<Frontier> parts, double price, int direction) {
    double least = Double.POSITIVE_INFINITY;
    for (Frontier part : parts) {
      Choice best = part.best(price);
      for (Choice other : part.choices) {
        double moved = direction * (other.shortage() - best.shortage());
        least =
            moved > 0 ? Math.min(least, (other.value(price) - best.value(price)) / moved) : least;
      }
    }
    return least;
  }

  private Choice best(double price) {
    return Collections.min(choices, Comparator.comparingDouble(choice -> choice.value(price)));
  }

  /** Merges in more choices, which are in the order of their shortage. */
  private Frontier with(List<Choice> more, double step) {
    if (more.isEmpty()) {
      return this;
    }
    List<Choice> kept = new ArrayList<>(choices.size() + more.size());
    double cheapest = Double.POSITIVE_INFINITY;
    for (int i = 0, k = 0; i < choices.size() || k < more.size(); ) {
      boolean ownFirst =
          k == more.size()
              || (i < choices.size() && choices.get(i).shortage() <= more.get(k).shortage());
      Choice next = ownFirst ? choices.get(i++) : more.get(k++);
      if (step > 0
          ? Math.floor(next.cost() / step) < Math.floor(cheapest / step)
          : next.cost() < cheapest * (1 - ROUNDING)) {
        kept.add(next);
        cheapest = next.cost();
      }
    }
    if (kept.size() > MOST_CHOICES) {
      throw new TooLong();
    }
    return new Frontier(kept);
  }
}
