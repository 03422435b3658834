package org.stockline.evaluation;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stockline.evaluation.network.SiteAverages;
import org.stockline.evaluation.network.SiteBacklog;
import org.stockline.evaluation.network.SitePaths;
import org.stockline.internal.Internal;
import org.stockline.internal.Job;
import org.stockline.internal.Tables;
import org.stockline.model.InputColumns;
import org.stockline.model.Network;
import org.stockline.model.Policy;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.model.Stage;
import tech.tablesaw.api.Table;

/**
 * The part of an {@link Evaluation} that only a network has: each site's own service, and the table
 * that shows it. A network with no branch is evaluated as a chain. Immutable.
 *
 * @hidden
 */
@Internal
public final class NetworkEvaluation {
  /** Stands in for the target of a store whose service is not asked for. */
  private static final ServiceTarget ANY_TARGET = ServiceTarget.fillRate(0.5);

  final Network network;
  final List<StageStock> stocks;
  private final List<SiteAverages> averages;

  /** The target that the stores were judged by, if any, unless they have their own. */
  final @Nullable ServiceTarget target;

  /** Whether that target is for all units together. */
  public final boolean overall;

  /** Takes averages whose services are by that target. */
  public NetworkEvaluation(
      Network network,
      int[] levels,
      List<SiteAverages> averages,
      @Nullable ServiceTarget target,
      boolean overall) {
    this.network = network;
    this.averages = averages;
    this.target = target;
    this.overall = overall;
    int[] echelon = levels.clone();
    for (int j = echelon.length - 1; j > 0; j--) {
      echelon[network.supplier(j)] += echelon[j];
    }
    stocks =
        IntStream.range(0, levels.length)
            .mapToObj(
                j -> {
                  Stage site = network.stages().get(j);
                  SiteAverages own = averages.get(j);
                  return new StageStock(
                      site.name(),
                      levels[j],
                      echelon[j],
                      own.onHand(),
                      own.backorders(),
                      own.onHand() * site.holdingCost());
                })
            .toList();
  }

  /**
   * Evaluates levels in the order of the sites, and judges each store by its own target or else by
   * this one, if there is one.
   */
  public static NetworkEvaluation of(
      Network network, int[] levels, @Nullable ServiceTarget target, boolean overall) {
    List<SiteAverages> averages =
        averages(
            network,
            levels,
            store -> target == null ? ANY_TARGET : network.ownTarget(store).orElse(target));
    return new NetworkEvaluation(network, levels, averages, target, overall);
  }

  private static List<SiteAverages> averages(
      Network network, int[] levels, IntFunction<ServiceTarget> targets) {
    network.checkUsable();
    return Job.run(
        "Evaluating",
        () ->
            network
                .asChain()
                .map(
                    chain ->
                        averages(chain, Policy.local(levels), targets.apply(levels.length - 1)))
                .orElseGet(
                    () -> {
                      SitePaths paths = new SitePaths(network, targets);
                      return SiteAverages.of(paths, SiteBacklog.withAmpleSupply(paths, 0), levels);
                    }));
  }

  private static List<SiteAverages> averages(
      SerialChain chain, Policy policy, ServiceTarget target) {
    chain.checkLevels(policy);
    Evaluator.Performance found =
        new Evaluator(chain, target.window()).evaluate(policy, target.measure());
    return IntStream.range(0, chain.size())
        .mapToObj(
            j ->
                new SiteAverages(
                    found.stages().get(j).onHand(),
                    found.stages().get(j).backorders(),
                    Evaluator.ownService(chain, policy, j, ServiceTarget.Measure.FILL_RATE),
                    chain.isStore(j)
                        ? Evaluator.ownService(chain, policy, j, ServiceTarget.Measure.PONI)
                        : Double.NaN,
                    chain.isStore(j) ? found.service() : Double.NaN))
        .toList();
  }

  double fillRate(int site) {
    return averages.get(site).fillRate();
  }

  /** Returns a store's service by the target that it was judged by. */
  public double service(int store) {
    return averages.get(store).service();
  }

  /**
   * Returns the service that the target is about: that over all units, or else the lowest of any
   * store.
   */
  public double service() {
    return overall
        ? network.meanOverStores(this::service)
        : stores().mapToDouble(this::service).min().orElseThrow();
  }

  /**
   * Returns the service of some stores by any measure and window. The others are left out, since
   * the window may not suit them.
   */
  IntToDoubleFunction services(ServiceTarget.Measure measure, double window, IntPredicate wanted) {
    if (window == 0) {
      return store ->
          measure == ServiceTarget.Measure.PONI ? averages.get(store).poni() : fillRate(store);
    }
    ServiceTarget asked = new ServiceTarget(measure, ANY_TARGET.level(), window);
    int[] levels = stocks.stream().mapToInt(StageStock::localLevel).toArray();
    List<SiteAverages> again =
        averages(network, levels, store -> wanted.test(store) ? asked : ANY_TARGET);
    return store -> again.get(store).service();
  }

  private IntStream stores() {
    return IntStream.range(0, stocks.size()).filter(network::isStore);
  }

  /** Returns the target that a site must meet by itself, if any. */
  public Optional<ServiceTarget> targetOf(int site) {
    return network
        .ownTarget(site)
        .or(() -> Optional.ofNullable(overall || !network.isStore(site) ? null : target));
  }

  /** Returns how many stores miss their targets. */
  public int storesShort() {
    return (int)
        stores()
            .filter(
                store -> targetOf(store).filter(own -> !own.isMetBy(service(store))).isPresent())
            .count();
  }

  Table toTable() {
    Tables<Integer> table =
        Tables.indexed("Stock by site", stocks.size())
            .text("site", j -> stocks.get(j).stage())
            .text("supplier", j -> j == 0 ? "" : stocks.get(network.supplier(j)).stage());
    StageStock.addLevelsAndStock(table, stocks).share("fill_rate", this::fillRate);
    if (target != null) {
      table.share("service", this::service);
      if (stores().anyMatch(store -> targetOf(store).isPresent())) {
        table.share("target", j -> targetOf(j).map(ServiceTarget::level).orElse(Double.NaN));
      }
    }
    // Without reviews or batches, a rule says no more than its level does.
    return StageStock.addSafetyAndRule(table, stocks, network)
        .leading(
            "local_level",
            "on_hand",
            "backorders",
            "cost",
            "fill_rate",
            "service",
            "target",
            network.hasOrdering() ? "rule" : "")
        .build();
  }

  /**
   * Adds the network's own columns, so that the saved table reads back as the network. Each store's
   * target is among them, and one for all units stands apart.
   */
  public void addInputs(InputColumns saved) {
    saved
        .add(ServiceTarget.addColumns(Tables.indexed("", stocks.size()), this::targetOf))
        .add(network.toTable())
        .units(List.of(network));
    if (overall && target != null) {
      saved
          .text("overall_measure", target.measure().name().toLowerCase(Locale.ROOT))
          .share("overall_target", target.level())
          .number("overall_window", target.window())
          .share("overall_service", service());
    }
  }
}
