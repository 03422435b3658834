package org.stockline.evaluation;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.stockline.evaluation.chain.Evaluator;
import org.stockline.internal.Internal;
import org.stockline.internal.table.Tables;
import org.stockline.internal.text.Text;
import org.stockline.model.ChainView;
import org.stockline.model.Policy;
import org.stockline.model.Question;
import org.stockline.model.ServiceTarget;
import org.stockline.model.promise.Criterion;
import org.stockline.model.promise.Promise;
import org.stockline.model.report.InputColumns;
import tech.tablesaw.api.Table;

/**
 * The figures of a policy on a chain. Its stock and its service under one target are worked out at
 * once, and any other service when it is asked for.
 *
 * @hidden
 */
@Internal
public final class ChainFigures extends PolicyFigures {
  private final @Nullable ServiceTarget target;

  /**
   * Takes what an {@link Evaluator} found by the measure and the window of a target, if there is
   * one.
   */
  public ChainFigures(
      ChainView chain, Evaluator.Performance found, @Nullable ServiceTarget target) {
    super(
        Fulfilment.of(
            target == null
                ? Promise.none(chain, store -> Criterion.AT_ONCE)
                : Promise.atEveryStore(chain, target, 0),
            Fulfilment.stocks(
                chain,
                found.policy().localLevels().stream().mapToInt(level -> level).toArray(),
                found.stages()),
            target == null ? Double.NaN : found.service()));
    this.target = target;
  }

  /** Evaluates a policy, and finds its service under any target on the way. */
  public static ChainFigures of(ChainView chain, Policy policy, @Nullable ServiceTarget target) {
    chain.checkUsable();
    chain.checkLevels(policy);
    Evaluator evaluator = new Evaluator(chain, target == null ? 0 : target.window());
    return new ChainFigures(
        chain, evaluator.evaluate(policy, target == null ? null : target.measure()), target);
  }

  /** Evaluates what {@link Evaluator#meeting} makes of a policy that was found in a larger unit. */
  public static ChainFigures meeting(
      ChainView chain, Policy policy, ServiceTarget target, BooleanSupplier isHurried) {
    return new ChainFigures(
        chain, new Evaluator(chain, target.window()).meeting(policy, target, isHurried), target);
  }

  @Override
  double service(Criterion criterion) {
    return new Evaluator(chain.orElseThrow(), criterion.window())
        .service(policy(), criterion.measure());
  }

  @Override
  public double service(ServiceTarget asked) {
    return asked.equals(target) ? fulfilment.service() : super.service(asked);
  }

  @Override
  double service(int store, ServiceTarget asked) {
    return service(asked);
  }

  @Override
  double ownFillRate(int stage) {
    return Evaluator.ownService(
        chain.orElseThrow(), policy(), stage, ServiceTarget.Measure.FILL_RATE);
  }

  @Override
  String serviceInWords() {
    String atOnce = "fill rate " + Text.percent(service(Criterion.AT_ONCE));
    return target == null || target.window() == 0
        ? atOnce
        : Question.inWords(target, fulfilment.service(), stages.units()) + "; at once, " + atOnce;
  }

  @Override
  Table toTable() {
    List<StageStock> stocks = fulfilment.stocks();
    Tables<Integer> table =
        Tables.indexed("Stock by stage", stocks.size()).text("stage", stages::name);
    return StageStock.addSafetyAndRule(StageStock.addLevelsAndStock(table, stocks), stocks, stages)
        .leading(
            "local_level", "on_hand", "backorders", "cost", "safety_stock", "cycle_stock", "rule")
        .build();
  }

  @Override
  public void addInputs(InputColumns saved) {
    saved
        .add(stages.toTable())
        .demands(List.of(stages))
        .share("fill_rate", service(Criterion.AT_ONCE))
        .share("poni", service(new Criterion(ServiceTarget.Measure.PONI, 0)));
  }
}
