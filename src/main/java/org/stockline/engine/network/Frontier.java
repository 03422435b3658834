package org.stockline.engine.network;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.stockline.internal.Job;

/**
 * The choices for some sites that no other beats in both cost and shortage: a Pareto frontier.
 * Immutable.
 */
final class Frontier {
  static final Frontier EMPTY = new Frontier(List.of());

  /** A longer frontier, with the levels behind it, might not fit in a small heap. */
  private static final int MOST_CHOICES = 100_000;

  /** Costs within this share of each other differ only by the order in which they were added up. */
  private static final double ROUNDING = 1e-14;

  /** By rising shortage, and so by falling cost. */
  final List<Choice> choices;

  /** Unwinds a listing that has too many choices. */
  static final class TooLong extends RuntimeException {
    private static final long serialVersionUID = 1;

    TooLong() {
      super(null, null, false, false);
    }
  }

  private Frontier(List<Choice> choices) {
    this.choices = choices;
  }

  static Frontier of(List<Choice> any) {
    return EMPTY.with(any.stream().sorted(Comparator.comparingDouble(Choice::shortage)).toList());
  }

  Frontier or(Frontier other) {
    return with(other.choices);
  }

  /**
   * Returns the ways to add one choice of each part to a first, as far as their value at a price
   * stays within a ceiling. It starts from the best of each part, and tries the others in their
   * place (Nemhauser and Ullmann 1969).
   */
  static Frontier sum(Choice first, List<Frontier> parts, double price, double ceiling) {
    if (parts.stream().anyMatch(part -> part.choices.isEmpty())) {
      return EMPTY;
    }
    Choice start = parts.stream().map(part -> part.best(price)).reduce(first, Choice::and);
    Frontier sums = start.value(price) <= ceiling ? new Frontier(List.of(start)) : EMPTY;
    for (Frontier part : parts) {
      Choice best = part.best(price);
      List<Choice> before = sums.choices;
      for (Choice other : part.choices) {
        if (!other.equals(best)) {
          Job.poll();
          double room = ceiling - (other.value(price) - best.value(price));
          sums =
              sums.with(
                  before.stream()
                      .filter(sum -> sum.value(price) <= room)
                      .map(sum -> sum.replacing(best, other))
                      .toList());
        }
      }
    }
    return sums;
  }

  private Choice best(double price) {
    return Collections.min(choices, Comparator.comparingDouble(choice -> choice.value(price)));
  }

  /** Merges in more choices, which are in the order of their shortage. */
  private Frontier with(List<Choice> more) {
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
      if (next.cost() < cheapest * (1 - ROUNDING)) {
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
