package org.stockline.evaluation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.stockline.evaluation.chain.Evaluator;
import org.stockline.evaluation.chain.StageAverages;
import org.stockline.evaluation.network.SiteAverages;
import org.stockline.evaluation.network.SiteBacklog;
import org.stockline.internal.Internal;
import org.stockline.internal.job.Job;
import org.stockline.model.ChainView;
import org.stockline.model.Policy;
import org.stockline.model.SupplyChain;
import org.stockline.model.promise.Promise;
import org.stockline.model.promise.StorePromise;

/**
 * The stock and the service that some levels give, together with the {@link Promise} that they are
 * judged by.
 *
 * @param stocks the averages of each stage
 * @param counted each stage's service, by the measure and window that the search uses for it; NaN
 *     if it has no customers
 * @param shown the same by the measure and window of {@link Promise#targetOf}, which tables show
 * @hidden
 */
@Internal
public record Fulfilment(
    Promise promise, List<StageStock> stocks, List<Double> counted, List<Double> shown) {
  /** Evaluates a local level for each stage. */
  public static Fulfilment of(Promise promise, int[] levels) {
    return of(promise, levels, () -> SiteBacklog.ofFirstSite(promise, /* keepsLevels= */ false));
  }

  /**
   * Does the same. If the stages branch, it starts from the first site given, whose distributions
   * may be cached.
   */
  public static Fulfilment of(Promise promise, int[] levels, Supplier<SiteBacklog> firstSite) {
    ChainView chain = promise.chain().orElse(null);
    if (chain == null) {
      return of(
          promise, levels, Job.run("Evaluating", () -> SiteAverages.of(firstSite.get(), levels)));
    }
    Policy policy = Policy.local(levels);
    chain.checkLevels(policy);
    StorePromise last = promise.atLast();
    Evaluator evaluator = new Evaluator(chain, last.counted().window());
    Evaluator.Performance found = evaluator.evaluate(policy, last.counted().measure());
    double shown =
        last.separate()
            .map(own -> evaluator.within(own.window()).service(policy, own.measure()))
            .orElse(found.service());
    return new Fulfilment(
        promise,
        stocks(chain, levels, found.stages()),
        atLast(levels.length, found.service()),
        atLast(levels.length, shown));
  }

  /** Takes the figures of a chain that has one target. */
  public static Fulfilment of(Promise promise, List<StageStock> stocks, double service) {
    List<Double> services = atLast(stocks.size(), service);
    return new Fulfilment(promise, stocks, services, services);
  }

  /** Takes the averages of a network's sites. */
  static Fulfilment of(Promise promise, int[] levels, List<SiteAverages> sites) {
    List<StageAverages> averages =
        sites.stream().map(site -> new StageAverages(site.onHand(), site.backorders())).toList();
    return new Fulfilment(
        promise,
        stocks(promise.stages(), levels, averages),
        sites.stream().map(SiteAverages::service).toList(),
        sites.stream().map(SiteAverages::ownService).toList());
  }

  /** Gives the averages of each stage its name, its levels and its cost. */
  static List<StageStock> stocks(SupplyChain stages, int[] levels, List<StageAverages> averages) {
    int[] echelon = echelonLevels(stages, levels);
    List<StageStock> stocks = new ArrayList<>();
    for (int j = 0; j < levels.length; j++) {
      double onHand = averages.get(j).onHand();
      double owed = averages.get(j).backorders();
      double cost = onHand * stages.holdingCost(j);
      stocks.add(new StageStock(stages.name(j), levels[j], echelon[j], onHand, owed, cost));
    }
    return List.copyOf(stocks);
  }

  /**
   * Returns each stage's local level plus those of all the stages that it supplies, directly or
   * not.
   */
  public static int[] echelonLevels(SupplyChain stages, int[] localLevels) {
    int[] echelon = localLevels.clone();
    for (int j = echelon.length - 1; j > 0; j--) {
      echelon[stages.supplier(j)] += echelon[j];
    }
    return echelon;
  }

  private static List<Double> atLast(int stages, double service) {
    return IntStream.range(0, stages)
        .mapToObj(j -> j == stages - 1 ? service : Double.NaN)
        .toList();
  }

  public int[] localLevels() {
    return stocks.stream().mapToInt(StageStock::localLevel).toArray();
  }

  /**
   * Returns the stages that have a batch Q and the lowest level that a search allows for it, Q - 1.
   */
  public List<String> stagesHeldByBatch() {
    SupplyChain stages = promise.stages();
    ToIntFunction<StageStock> level =
        stages.hasBranch() ? StageStock::localLevel : StageStock::echelonLevel;
    return IntStream.range(0, stocks.size())
        .filter(j -> stages.lowestLevel(j) > 0)
        .filter(j -> stages.lowestLevel(j) == level.applyAsInt(stocks.get(j)))
        .mapToObj(stages::name)
        .toList();
  }

  public double cost() {
    return stocks.stream().mapToDouble(StageStock::cost).sum();
  }

  /** Returns the service over all units, in which each store counts by its mean demand. */
  public double meanService() {
    return promise.stages().meanOverStores(counted::get);
  }

  /** Returns the index of the store with the lowest service. */
  public int worstStore() {
    return promise.stores().boxed().min(Comparator.comparingDouble(counted::get)).orElseThrow();
  }

  /** Returns the service over all units if they are pooled, and else the lowest of any store. */
  public double service() {
    return promise.isPooled() ? meanService() : counted.get(worstStore());
  }

  /** Returns how many stores give less than is asked of them. */
  public int storesShort() {
    return (int) promise.stores().filter(this::isShort).count();
  }

  private boolean isShort(int store) {
    StorePromise asked = promise.at(store);
    return counted.get(store) < asked.least()
        || asked.separate().filter(own -> !own.isMetBy(shown.get(store))).isPresent();
  }

  /** Returns whether the whole promise is kept. */
  public boolean isComplete() {
    return storesShort() == 0
        && promise.overallTarget().map(target -> target.isMetBy(meanService())).orElse(true);
  }
}
