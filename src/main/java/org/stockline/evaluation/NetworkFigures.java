package org.stockline.evaluation;

import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.stockline.evaluation.chain.Evaluator;
import org.stockline.evaluation.network.SiteAverages;
import org.stockline.internal.Internal;
import org.stockline.internal.job.Job;
import org.stockline.internal.table.Tables;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Text;
import org.stockline.model.ChainView;
import org.stockline.model.InputTables;
import org.stockline.model.NetworkView;
import org.stockline.model.Policy;
import org.stockline.model.ServiceTarget;
import org.stockline.model.promise.Criterion;
import org.stockline.model.promise.Promise;
import org.stockline.model.report.InputColumns;
import tech.tablesaw.api.Table;

/**
 * The figures of some levels in a network, with each site's own service. A network with no branch
 * is evaluated as a chain.
 *
 * @hidden
 */
@Internal
public final class NetworkFigures extends PolicyFigures {

  private final Promise promise;
  private final IntToDoubleFunction fillRates;
  private final IntToDoubleFunction ponis;

  /** Takes the averages of a network with a branch, under this promise. */
  public NetworkFigures(Promise promise, int[] levels, List<SiteAverages> averages) {
    this(
        Fulfilment.of(promise, levels, averages),
        site -> averages.get(site).fillRate(),
        site -> averages.get(site).poni());
  }

  private NetworkFigures(
      Fulfilment fulfilment, IntToDoubleFunction fillRates, IntToDoubleFunction ponis) {
    super(fulfilment);
    this.fillRates = fillRates;
    this.ponis = ponis;
    promise = fulfilment.promise();
  }

  /** Evaluates levels in the order of the sites, and judges them by no target. */
  public static NetworkFigures of(NetworkView network, int[] levels) {
    return of(Promise.none(network, store -> Criterion.AT_ONCE), levels);
  }

  /** Evaluates levels in the order of the sites, against the promise of a network. */
  public static NetworkFigures of(Promise promise, int[] levels) {
    promise.network().orElseThrow().checkUsable();
    return Job.run(
        "Evaluating",
        () ->
            promise
                .chain()
                .map(chain -> ofChain(Fulfilment.of(promise, levels), chain, Policy.local(levels)))
                .orElseGet(
                    () -> new NetworkFigures(promise, levels, SiteAverages.of(promise, levels))));
  }

  private static NetworkFigures ofChain(Fulfilment found, ChainView chain, Policy policy) {
    double[] fillRates =
        IntStream.range(0, chain.size())
            .mapToDouble(
                j -> Evaluator.ownService(chain, policy, j, ServiceTarget.Measure.FILL_RATE))
            .toArray();
    double poni = Evaluator.ownService(chain, policy, chain.size() - 1, ServiceTarget.Measure.PONI);
    return new NetworkFigures(found, site -> fillRates[site], store -> poni);
  }

  @Override
  double ownFillRate(int site) {
    return fillRates.applyAsDouble(site);
  }

  @Override
  double service(Criterion criterion) {
    return stages.meanOverStores(services(criterion, store -> true));
  }

  @Override
  double service(int store, ServiceTarget target) {
    return services(Criterion.of(target), site -> site == store).applyAsDouble(store);
  }

  @Override
  String serviceInWords() {
    return "fill rate "
        + Text.percent(service(Criterion.AT_ONCE))
        + (stages.hasBranch() ? " over all units" : "");
  }

  /**
   * Returns the service of some stores by any measure and window. The others are left out, since
   * the window may not suit them.
   */
  private IntToDoubleFunction services(Criterion asked, IntPredicate wanted) {
    if (Checks.notNegative("window", asked.window()) == 0) {
      return asked.measure() == ServiceTarget.Measure.PONI ? ponis : fillRates;
    }
    Promise counted = Promise.none(stages, store -> wanted.test(store) ? asked : Criterion.AT_ONCE);
    return Fulfilment.of(counted, fulfilment.localLevels()).counted()::get;
  }

  @Override
  Table toTable() {
    List<StageStock> stocks = fulfilment.stocks();
    Tables<Integer> table =
        Tables.indexed("Stock by site", stocks.size())
            .text("site", stages::name)
            .text("supplier", stages::supplierName);
    StageStock.addLevelsAndStock(table, stocks).share("fill_rate", fillRates::applyAsDouble);
    if (promise.target().isPresent()) {
      table.share("service", fulfilment.shown()::get);
      if (promise.stores().anyMatch(store -> promise.targetOf(store).isPresent())) {
        table.share(
            "target", j -> promise.targetOf(j).map(ServiceTarget::level).orElse(Double.NaN));
      }
    }
    // Without reviews or batches, a rule says no more than its level does.
    return StageStock.addSafetyAndRule(table, stocks, stages)
        .leading(
            "local_level",
            "on_hand",
            "backorders",
            "cost",
            "fill_rate",
            "service",
            "target",
            stages.hasOrdering() ? "rule" : "")
        .build();
  }

  /**
   * Adds the network's own columns, so that the saved table reads back as the network. Each store's
   * target is among them, and a target over all units has columns of its own.
   */
  @Override
  public void addInputs(InputColumns saved) {
    saved
        .add(
            InputTables.addTargets(
                Tables.indexed("", stages.size()),
                site -> promise.targetOf(site).or(() -> stages.ownTarget(site))))
        .add(stages.toTable())
        .units(List.of(stages));
    promise
        .overallTarget()
        .ifPresent(
            target ->
                saved
                    .text("overall_measure", target.measure().name().toLowerCase(Locale.ROOT))
                    .share("overall_target", target.level())
                    .number("overall_window", target.window())
                    .share("overall_service", fulfilment.service()));
  }
}
