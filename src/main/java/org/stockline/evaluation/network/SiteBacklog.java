package org.stockline.evaluation.network;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.stockline.internal.job.Job;
import org.stockline.model.NetworkView;
import org.stockline.model.promise.Criterion;
import org.stockline.model.promise.Promise;
import org.stockline.probability.demand.OrderAge;

/**
 * One step of the recursion: a site, once the levels above it are fixed. With lambda_j the rate of
 * all orders below site j, and i one of its receivers:
 *
 * <pre>{@code
 * B_j = (owed to j + D_j - s_j)+        owed to i ~ Binomial(B_j, lambda_i / lambda_j)
 * }</pre>
 *
 * <p>It caches its distributions, so that a search can try many levels. Not for several threads.
 */
public final class SiteBacklog {
  /**
   * The memory for the first site's {@link QueueCheckpoints}, in doubles, which is 64 MB. Each tier
   * below it gets half as much. More memory puts the checkpoints closer together, so that a new
   * level takes a shorter walk.
   */
  private static final double CHECKPOINT_DOUBLES = 8e6;

  /**
   * Stock on hand is a difference of large means. Below this share of them it is rounding error.
   */
  private static final double ROUNDING = 1e-13;

  public final int site;
  final SitePaths paths;
  final NetworkView network;
  private final SitePaths.SiteQueues queues;

  /** What the supplier owes this site, for each of {@link SitePaths.SiteQueues#sources}. */
  private final List<OrderQueue> owed;

  private final double room;
  private final Map<Integer, Coverage> coverages = new HashMap<>();

  private final Map<Criterion, StoreCurves> curves = new HashMap<>();
  private final Map<Integer, SiteBacklog> withAmpleSupply = new HashMap<>();

  /**
   * Whether allocations are cached. The first site caches one for every level tried, and any other
   * site only its latest.
   */
  private final boolean keepsLevels;

  private final Map<Integer, SoftReference<Allocation>> allocations = new HashMap<>();

  private SiteBacklog(
      SitePaths paths, int site, List<OrderQueue> owed, double room, boolean keepsLevels) {
    this.keepsLevels = keepsLevels;
    this.paths = paths;
    this.site = site;
    this.owed = owed;
    this.room = room;
    network = paths.network;
    queues = paths.at(site);
  }

  /**
   * Returns the first site of a network.
   *
   * @param keepsLevels whether to spend memory on levels that will be tried again
   */
  public static SiteBacklog ofFirstSite(Promise promise, boolean keepsLevels) {
    return withAmpleSupply(new SitePaths(promise), 0, keepsLevels);
  }

  /** Returns another site of this network as it would be if its supplier never ran out. */
  public SiteBacklog withAmpleSupply(int other) {
    return keepsLevels
        ? withAmpleSupply.computeIfAbsent(other, key -> withAmpleSupply(paths, key, true))
        : withAmpleSupply(paths, other, false);
  }

  private static SiteBacklog withAmpleSupply(SitePaths paths, int site, boolean keepsLevels) {
    SitePaths.SiteQueues queues = paths.at(site);
    return new SiteBacklog(
        paths,
        site,
        Collections.nCopies(queues.sources.size(), OrderQueue.none(queues.mix)),
        CHECKPOINT_DOUBLES,
        keepsLevels);
  }

  /** Returns the lowest level that the site may have: 0, or with a batch Q, Q - 1. */
  public int lowestLevel() {
    return network.lowestLevel(site);
  }

  /** Returns the mean backlog in units, if the site has its lowest level. */
  public double meanUnits() {
    return coverage(0).longest().meanUnits();
  }

  /**
   * Returns the highest level that surely leaves a backlog in every queue, if all demand is
   * Poisson; else -1.
   */
  public int surelyShortUpTo() {
    if (!queues.mix.isPoisson()) {
      return -1;
    }
    IntUnaryOperator fewestOrders = queue -> coverage(queue).longest().drawn().min();
    int fewest = IntStream.range(0, queues.queues.size()).map(fewestOrders).min().orElseThrow();
    return lowestLevel() - 1 + fewest;
  }

  /**
   * Returns a store's stock and service at each level, by the measure and window that the search
   * uses for it.
   */
  public StoreCurves curves() {
    return curves(paths.promise.at(site).counted());
  }

  /** Returns the same by the measure and window of the store's own target, if those differ. */
  public Optional<StoreCurves> separateCurves() {
    return paths.promise.at(site).separate().map(own -> curves(Criterion.of(own)));
  }

  private StoreCurves curves(Criterion criterion) {
    return curves.computeIfAbsent(criterion, this::newCurves);
  }

  private StoreCurves newCurves(Criterion criterion) {
    OrderQueue stock = queue(0);
    int serviceQueue = Objects.requireNonNull(queues.serviceQueues.get(criterion));
    return new StoreCurves(
        stock, serviceQueue == 0 ? stock : queue(serviceQueue), criterion.measure());
  }

  /** Returns what a level leaves of the site's own queue, at a random moment. */
  OrderQueue leftBy(int level) {
    return coverage(0).leftBy(level);
  }

  /** Returns whether an allocation is cached for any level. */
  public boolean hasKeptLevel() {
    return !allocations.isEmpty();
  }

  /** Fixes the level of a site that supplies others. */
  public Allocation allocate(int level) {
    Allocation allocation = allocations.containsKey(level) ? allocations.get(level).get() : null;
    if (allocation == null) {
      allocation = new Allocation(level);
      if (site > 0) {
        allocations.clear();
      }
      if (keepsLevels) {
        allocations.put(level, new SoftReference<>(allocation));
      }
    }
    return allocation;
  }

  SiteBacklog receiverOwed(int receiver, List<OrderQueue> owedToIt) {
    return new SiteBacklog(paths, receiver, owedToIt, room / 2, keepsLevels);
  }

  /**
   * Returns the mean stock on hand: the net stock plus the backorders. A unit that is allocated and
   * waits for its truck is still on hand.
   */
  double onHand(int level, double backorders) {
    double unallocated =
        network.safetyStock(site, level)
            + network.cycleStock(site)
            - network.waitingStock(site)
            - owed.get(0).meanUnits()
            + backorders;
    return network.waitingStock(site)
        + (level == 0 || unallocated < ROUNDING * (level + backorders) ? 0 : unallocated);
  }

  private OrderQueue queue(int index) {
    SitePaths.QueueSource queue = queues.queues.get(index);
    OrderQueue before = owed.get(queue.owed());
    return queue.age().equals(OrderAge.NONE) ? before : before.plus(queues.orders(queue.age()));
  }

  Coverage coverage(int queue) {
    return coverages.computeIfAbsent(
        queue,
        key -> new Coverage(queue(key), network.rule(site).batch(), room / queues.queues.size()));
  }

  /**
   * What one level leaves on hand at the site, and owing to each of its receivers. A receiver's
   * index is its place among them, from 0.
   */
  public final class Allocation {
    private final int level;
    private final List<List<OrderQueue>> owedTo = new ArrayList<>();
    private final Map<Integer, SiteBacklog> receivers = new HashMap<>();
    private final double[] meanOwed;
    private final boolean cleared;

    private Allocation(int level) {
      this.level = level;
      Map<Integer, Sharing> backlogs = new HashMap<>();
      for (int receiver : network.receivers(site)) {
        Job.poll();
        List<OrderQueue> own = new ArrayList<>();
        for (int source : paths.at(receiver).sources) {
          Sharing backlog = backlogs.computeIfAbsent(source, key -> coverage(key).sharing(level));
          own.add(backlog.owedTo(paths.at(receiver).mix));
        }
        owedTo.add(own);
      }
      meanOwed = owedTo.stream().mapToDouble(own -> own.get(0).meanUnits()).toArray();
      cleared = backlogs.values().stream().allMatch(backlog -> backlog.queue().isCleared());
    }

    public SiteBacklog receiver(int index) {
      return keepsLevels ? receivers.computeIfAbsent(index, this::newReceiver) : newReceiver(index);
    }

    private SiteBacklog newReceiver(int index) {
      return receiverOwed(network.receivers(site).get(index), owedTo.get(index));
    }

    /** Returns the mean units owed to a receiver, at the moments when it orders. */
    public double meanOwed(int index) {
      return meanOwed[index];
    }

    /** Returns whether a higher level would change nothing for any receiver. */
    public boolean clearsAll() {
      return cleared;
    }

    /** Returns the mean stock on hand. */
    public double onHand() {
      return SiteBacklog.this.onHand(level, Arrays.stream(meanOwed).sum());
    }
  }
}
