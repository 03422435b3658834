package org.stockline.evaluation.network;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.stockline.probability.Distribution;
import org.stockline.probability.demand.Binomial;

/**
 * A first site that supplies only stores, seen through the number of orders that it owes. Given
 * that number, what each store is owed is binomial, whatever the level. So the stores need to be
 * worked out only for a few counts, and not for each level. Not for several threads.
 */
public final class BacklogByCount {
  private final SiteBacklog first;

  /** The first site's queue from which all the stores are served. */
  private final int queue;

  private final Map<Integer, Left> byLevel = new HashMap<>();
  private final Map<Integer, List<SiteBacklog>> byCount = new HashMap<>();

  /**
   * The first site's mean stock on hand at some level, and the number of orders that it then owes,
   * apart from an oldest one whose kind is known.
   */
  public record Left(double onHand, Distribution orders) {}

  private BacklogByCount(SiteBacklog first, int queue) {
    this.first = first;
    this.queue = queue;
  }

  /**
   * Returns this view, unless the first site supplies a site that is not a store, or the stores see
   * different queues.
   */
  static Optional<BacklogByCount> of(SiteBacklog first) {
    List<Integer> receivers = first.network.receivers(0);
    List<Integer> queues =
        receivers.stream()
            .flatMap(store -> first.paths.at(store).sources.stream())
            .distinct()
            .toList();
    return queues.size() == 1 && receivers.stream().allMatch(first.network::isStore)
        ? Optional.of(new BacklogByCount(first, queues.get(0)))
        : Optional.empty();
  }

  /** Returns the mean number of units in an order. */
  public double meanSize() {
    return first.paths.at(0).mix.meanSize;
  }

  public Left leftBy(int level) {
    return byLevel.computeIfAbsent(
        level,
        key -> {
          OrderQueue left = first.coverage(queue).leftBy(level);
          return new Left(first.onHand(level, left.meanUnits()), left.draws());
        });
  }

  /** Returns each store as it is while the first site owes the given number of orders. */
  public List<SiteBacklog> stores(int orders) {
    return byCount.computeIfAbsent(
        orders,
        key -> first.network.receivers(0).stream().map(store -> store(store, orders)).toList());
  }

  private SiteBacklog store(int store, int orders) {
    if (orders == 0) {
      return first.withAmpleSupply(store);
    }
    OrderMix mix = first.paths.at(store).mix;
    Distribution owed = Binomial.of(orders, mix.orderRate / first.paths.at(0).mix.orderRate);
    return first.receiverOwed(store, List.of(OrderQueue.none(mix).plus(owed)));
  }
}
