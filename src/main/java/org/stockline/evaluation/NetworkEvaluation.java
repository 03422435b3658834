package org.stockline.evaluation;

import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.stockline.evaluation.network.SiteAverages;
import org.stockline.internal.Internal;
import org.stockline.internal.job.Job;
import org.stockline.internal.table.Tables;
import org.stockline.internal.text.Checks;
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
 * The part of an {@link Evaluation} that only a network has: each site's own service, and the table
 * that shows it. A network with no branch is evaluated as a chain. Immutable.
 *
 * @hidden
 */
@Internal
public final class NetworkEvaluation {

  final NetworkView network;
  public final Promise promise;
  public final Fulfilment fulfilment;
  private final IntToDoubleFunction fillRates;
  private final IntToDoubleFunction ponis;

  /** Takes the averages of a network with a branch, under this promise. */
  public NetworkEvaluation(Promise promise, int[] levels, List<SiteAverages> averages) {
    this(
        Fulfilment.of(promise, levels, averages),
        site -> averages.get(site).fillRate(),
        site -> averages.get(site).poni());
  }

  private NetworkEvaluation(
      Fulfilment fulfilment, IntToDoubleFunction fillRates, IntToDoubleFunction ponis) {
    this.fulfilment = fulfilment;
    this.fillRates = fillRates;
    this.ponis = ponis;
    promise = fulfilment.promise();
    network = promise.network().orElseThrow();
  }

  /** Evaluates levels in the order of the sites, and judges them by no target. */
  public static NetworkEvaluation of(NetworkView network, int[] levels) {
    return of(Promise.none(network, store -> Criterion.AT_ONCE), levels);
  }

  /** Evaluates levels in the order of the sites, against the promise of a network. */
  public static NetworkEvaluation of(Promise promise, int[] levels) {
    promise.network().orElseThrow().checkUsable();
    return Job.run(
        "Evaluating",
        () ->
            promise
                .chain()
                .map(chain -> ofChain(Fulfilment.of(promise, levels), chain, Policy.local(levels)))
                .orElseGet(
                    () ->
                        new NetworkEvaluation(promise, levels, SiteAverages.of(promise, levels))));
  }

  private static NetworkEvaluation ofChain(Fulfilment found, ChainView chain, Policy policy) {
    double[] fillRates =
        IntStream.range(0, chain.size())
            .mapToDouble(
                j -> Evaluator.ownService(chain, policy, j, ServiceTarget.Measure.FILL_RATE))
            .toArray();
    double poni = Evaluator.ownService(chain, policy, chain.size() - 1, ServiceTarget.Measure.PONI);
    return new NetworkEvaluation(found, site -> fillRates[site], store -> poni);
  }

  double fillRate(int site) {
    return fillRates.applyAsDouble(site);
  }

  /**
   * Returns the service of some stores by any measure and window. The others are left out, since
   * the window may not suit them.
   */
  IntToDoubleFunction services(ServiceTarget.Measure measure, double window, IntPredicate wanted) {
    if (window == 0) {
      return measure == ServiceTarget.Measure.PONI ? ponis : fillRates;
    }
    Criterion asked = new Criterion(measure, Checks.notNegative("window", window));
    return Fulfilment.of(
                Promise.none(network, store -> wanted.test(store) ? asked : Criterion.AT_ONCE),
                fulfilment.stocks().stream().mapToInt(StageStock::localLevel).toArray())
            .counted()
        ::get;
  }

  Table toTable() {
    List<StageStock> stocks = fulfilment.stocks();
    Tables<Integer> table =
        Tables.indexed("Stock by site", stocks.size())
            .text("site", j -> stocks.get(j).stage())
            .text("supplier", j -> j == 0 ? "" : stocks.get(network.supplier(j)).stage());
    StageStock.addLevelsAndStock(table, stocks).share("fill_rate", this::fillRate);
    if (promise.target().isPresent()) {
      table.share("service", fulfilment.shown()::get);
      if (promise.stores().anyMatch(store -> promise.targetOf(store).isPresent())) {
        table.share(
            "target", j -> promise.targetOf(j).map(ServiceTarget::level).orElse(Double.NaN));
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
        .add(
            InputTables.addTargets(
                Tables.indexed("", network.size()),
                site -> promise.targetOf(site).or(() -> network.ownTarget(site))))
        .add(network.toTable())
        .units(List.of(network));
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
